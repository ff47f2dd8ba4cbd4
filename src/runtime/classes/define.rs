//! How builtins declare themselves: `vm.define(class::ARRAY).method("map collect", 0, map)`.

use super::{Arity, BuiltinFn, ClassId, Method, MethodBody, Visibility, class};
use crate::runtime::{Res, Value, Vm};
use crate::syntax::Sym;

/// Each `names` is a list of aliases, separated by spaces.
pub struct Definer<'vm> {
    pub vm: &'vm mut Vm,
    pub id: ClassId,
}

impl Vm {
    pub fn define(&mut self, id: ClassId) -> Definer<'_> {
        Definer { vm: self, id }
    }

    /// A builtin class that has no fixed id. `path` is like `Enumerator::Chain`.
    pub fn define_class(&mut self, path: &str, superclass: ClassId) -> Definer<'_> {
        let id = self.new_class(superclass);
        self.publish(id, path);
        self.define(id)
    }

    pub fn define_module(&mut self, path: &str) -> Definer<'_> {
        let id = self.new_module(class::MODULE);
        self.publish(id, path);
        self.define(id)
    }

    /// A class or module by its path, such as one from [`Vm::define_class`]. `Object` if the user has removed it.
    pub fn class_named(&self, path: &str) -> ClassId {
        let inner = |outer: ClassId, name: &str| self.own_constant(outer, Sym::new(name))?.value.as_module();
        path.split("::").try_fold(class::OBJECT, inner).unwrap_or(class::OBJECT)
    }
}

impl Definer<'_> {
    fn add(&mut self, owner: ClassId, names: &str, visibility: Visibility, body: &MethodBody) -> &mut Self {
        for name in names.split(' ').map(Sym::new) {
            let visibility = if Vm::is_always_private(name) { Visibility::Private } else { visibility };
            self.vm.store_method(owner, name, Method::new(name, owner, visibility, body.clone()));
        }
        self
    }

    /// `initialize` and its kin are made private, as in Ruby.
    pub fn method(&mut self, names: &str, arity: impl Into<Arity>, run: BuiltinFn) -> &mut Self {
        self.add(self.id, names, Visibility::Public, &MethodBody::Builtin(run, arity.into()))
    }

    pub fn private(&mut self, names: &str, arity: impl Into<Arity>, run: BuiltinFn) -> &mut Self {
        self.add(self.id, names, Visibility::Private, &MethodBody::Builtin(run, arity.into()))
    }

    pub fn class_method(&mut self, names: &str, arity: impl Into<Arity>, run: BuiltinFn) -> &mut Self {
        let metaclass = self.vm.metaclass(self.id);
        self.add(metaclass, names, Visibility::Public, &MethodBody::Builtin(run, arity.into()))
    }

    /// A module function: private on instances, and public on the module.
    pub fn function(&mut self, names: &str, arity: impl Into<Arity>, run: BuiltinFn) -> &mut Self {
        let arity = arity.into();
        self.private(names, arity, run).class_method(names, arity, run)
    }

    /// Any other kind of body, such as [`MethodBody::Transparent`] or [`MethodBody::Undefined`].
    pub fn body(&mut self, names: &str, visibility: Visibility, body: MethodBody) -> &mut Self {
        self.add(self.id, names, visibility, &body)
    }

    pub fn constant(&mut self, name: &str, value: impl Into<Value>) -> &mut Self {
        self.vm.set_constant(self.id, Sym::new(name), value.into());
        self
    }

    pub fn include(&mut self, module: ClassId) -> &mut Self {
        self.vm.weave(self.id, self.id, &[], module, false);
        self.vm.forget_lookups();
        self
    }

    pub fn allocator(&mut self, allocator: impl Fn(&mut Vm, ClassId) -> Res + 'static) -> &mut Self {
        self.vm.set_allocator(self.id, allocator);
        self
    }

    /// For a class such as Integer, which has neither `new` nor an allocator.
    pub fn without_new(&mut self) -> &mut Self {
        let metaclass = self.vm.metaclass(self.id);
        self.allocator(|vm, id| Err(vm.type_error(format!("allocator undefined for {}", vm.module_name(id)))));
        self.add(metaclass, "new", Visibility::Public, &MethodBody::Undefined)
    }
}
