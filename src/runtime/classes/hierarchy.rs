//! The table of classes and modules: making them, naming them, and the order of their ancestors.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::class::{self, Core};
use super::{Constant, Method};
use crate::runtime::{Exception, Obj, Res, Value, Vm};
use crate::syntax::{Sym, sym};

/// A class or a module. They live as long as the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassId(pub(in crate::runtime) u32);

type Allocator = Rc<dyn Fn(&mut Vm, ClassId) -> Res>;

pub struct Module {
    object: Obj,
    pub is_class: bool,
    pub superclass: Option<ClassId>,
    /// With its path. It starts with `#<` while an enclosing module is anonymous.
    pub name: Option<Sym>,
    /// The one instance of a singleton class.
    pub attached: Option<Value>,
    /// What a refinement refines.
    pub refines: Option<ClassId>,
    /// The refinements that `using` this module brings.
    pub refinements: Vec<ClassId>,
    /// It stands for a class of CRuby or its libraries, so a missing method may be foldstep's lack.
    pub provided: bool,
    /// Prepended modules, this one, then included modules.
    pub(super) chain: Vec<ClassId>,
    pub(super) methods: FxHashMap<Sym, (u32, Rc<Method>)>,
    pub(super) constants: FxHashMap<Sym, Constant>,
    pub(super) class_variables: Vec<(Sym, Value)>,
    allocator: Option<Allocator>,
}

/// What looking a name up from a class has given.
type Lookups = FxHashMap<(ClassId, Sym), Option<Rc<Method>>>;

#[derive(Default)]
pub struct Classes {
    modules: Vec<Module>,
    /// Changes whenever a method lookup could give another answer; caches compare it.
    pub(in crate::runtime) method_epoch: u32,
    pub(in crate::runtime) constant_epoch: u32,
    pub(super) found: std::cell::RefCell<Lookups>,
    /// Counts definitions, so that methods and constants are listed in order.
    pub(super) definitions: Cell<u32>,
    /// An operator of Integer or Float is no longer the builtin, so the evaluator may not compute it in place.
    pub(in crate::runtime) operators_changed: bool,
    pub(in crate::runtime) any_refinements: bool,
    pub(in crate::runtime) booted: bool,
}

impl Vm {
    pub(in crate::runtime) fn boot_classes(&mut self) {
        for core in class::ALL {
            match *core {
                Core::Class(_, superclass) => self.push_module(class::CLASS, true, superclass),
                Core::Module(_) => self.push_module(class::MODULE, false, None),
            };
        }
        for (id, core) in (0..).map(ClassId).zip(class::ALL) {
            let (Core::Class(path, _) | Core::Module(path)) = *core;
            self.publish(id, path);
        }
        let of_metaclasses = self.metaclass(class::CLASS);
        self.classes.modules[class::ALL.len()..]
            .iter()
            .for_each(|metaclass| metaclass.object.set_class(of_metaclasses));
        self.set_constant(class::BASIC_OBJECT, sym!("BasicObject"), self.module_value(class::BASIC_OBJECT));
        self.module_mut(class::OBJECT).chain.push(class::KERNEL);
        self.set_allocator(class::BASIC_OBJECT, |_, class| Ok(Value::plain(class)));
        self.set_allocator(class::EXCEPTION, |_, class| Ok(Exception::new(class, Value::NIL).into()));
    }

    /// Names a builtin class or module by its path, and makes it a constant.
    pub(super) fn publish(&mut self, id: ClassId, path: &str) {
        let (outer, name) =
            path.rsplit_once("::").map_or((class::OBJECT, path), |(outer, name)| (self.class_named(outer), name));
        self.module_mut(id).name = Some(Sym::new(path));
        self.module_mut(id).provided = true;
        self.set_constant(outer, Sym::new(name), self.module_value(id));
        if self.module(id).is_class {
            self.metaclass(id);
        }
    }

    fn push_module(&mut self, class: ClassId, is_class: bool, superclass: Option<ClassId>) -> ClassId {
        let id = ClassId(self.classes.modules.len() as u32);
        self.classes.modules.push(Module {
            object: Obj::for_module(class, id),
            is_class,
            superclass,
            name: None,
            attached: None,
            refines: None,
            refinements: Vec::new(),
            provided: false,
            chain: vec![id],
            methods: FxHashMap::default(),
            constants: FxHashMap::default(),
            class_variables: Vec::new(),
            allocator: None,
        });
        id
    }

    /// An anonymous class. `inherited` is not called.
    pub fn new_class(&mut self, superclass: ClassId) -> ClassId {
        let id = self.push_module(class::CLASS, true, Some(superclass));
        self.metaclass(id);
        id
    }

    /// An anonymous module, as an instance of `Module` or of a subclass of it.
    pub fn new_module(&mut self, class: ClassId) -> ClassId {
        self.push_module(class, false, None)
    }

    /// The class that `value` is, if it may be inherited from.
    pub fn inheritable(&mut self, value: &Value) -> Res<ClassId> {
        let Some(id) = value.as_module().filter(|&id| self.module(id).is_class) else {
            let given = self.describe_instance(value);
            return Err(self.type_error(format!("superclass must be an instance of Class (given {given})")));
        };
        match id {
            class::CLASS => Err(self.type_error("can't make subclass of Class")),
            _ if self.module(id).attached.is_some() => Err(self.type_error("can't make subclass of singleton class")),
            _ => Ok(id),
        }
    }

    /// A module with the same methods, constants and ancestors, for `dup` and `clone`. It has no name.
    pub fn copy_module(&mut self, original: ClassId) -> ClassId {
        let source = self.module(original);
        let copy = self.push_module(self.real_class(source.object.class()), source.is_class, source.superclass);
        self.copy_contents(original, copy);
        let (from, to) = (self.module_value(original), self.module_value(copy));
        self.copy_singleton(&from, &to);
        copy
    }

    /// Gives `copy` the singleton methods of `original`, as `clone` does.
    pub fn copy_singleton(&mut self, original: &Value, copy: &Value) {
        if let Some(singleton) = self.existing_singleton(original)
            && let Ok(target) = self.singleton_class(copy)
        {
            self.copy_contents(singleton, target);
        }
    }

    fn copy_contents(&mut self, from: ClassId, to: ClassId) {
        let source = self.module(from);
        let chain = source.chain.iter().map(|&id| if id == from { to } else { id }).collect();
        let moved = |(name, (order, method)): (&Sym, &(u32, Rc<Method>))| {
            let owner = if method.owner == from { to } else { method.owner };
            (*name, (*order, Rc::new(Method { owner, holder: to, ..Method::clone(method) })))
        };
        let methods = source.methods.iter().map(moved).collect();
        let rest = (source.constants.clone(), source.class_variables.clone(), source.allocator.clone());
        let target = self.module_mut(to);
        (target.chain, target.methods) = (chain, methods);
        (target.constants, target.class_variables, target.allocator) = rest;
        self.forget_lookups();
    }

    #[inline]
    pub fn module(&self, id: ClassId) -> &Module {
        &self.classes.modules[id.0 as usize]
    }

    pub fn module_mut(&mut self, id: ClassId) -> &mut Module {
        &mut self.classes.modules[id.0 as usize]
    }

    pub fn all_modules(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.modules.len() as u32).map(ClassId)
    }

    pub fn module_value(&self, id: ClassId) -> Value {
        self.module(id).object.clone().into()
    }

    /// `Kernel#class`: past any singleton class.
    pub fn class_of(&self, value: &Value) -> ClassId {
        self.real_class(value.lookup_class())
    }

    #[inline]
    pub fn real_class(&self, mut id: ClassId) -> ClassId {
        while let Module { attached: Some(_), superclass: Some(superclass), .. } = self.module(id) {
            id = *superclass;
        }
        id
    }

    pub fn existing_singleton(&self, value: &Value) -> Option<ClassId> {
        let class = value.lookup_class();
        self.module(class).attached.as_ref().is_some_and(|attached| attached.same(value)).then_some(class)
    }

    pub fn singleton_class(&mut self, value: &Value) -> Res<ClassId> {
        match value {
            Value::Nil(_) | Value::True(_) | Value::False(_) => Ok(value.lookup_class()),
            Value::Obj(_, object) if !value.is_integer() => Ok(self.singleton_of(object)),
            _ => Err(self.type_error("can't define singleton")),
        }
    }

    /// The singleton class of a class or module.
    pub fn metaclass(&mut self, id: ClassId) -> ClassId {
        self.singleton_of(&self.module(id).object.clone())
    }

    fn singleton_of(&mut self, object: &Obj) -> ClassId {
        let value = Value::from(object.clone());
        if let Some(existing) = self.existing_singleton(&value) {
            return existing;
        }
        let inherited = value.as_module().and_then(|id| self.module(id).superclass);
        let superclass = inherited.map_or(object.class(), |parent| self.metaclass(parent));
        // Until it needs a singleton class of its own, a singleton class answers as its superclass does.
        let id = self.push_module(self.module(superclass).object.class(), true, Some(superclass));
        if object.is_frozen() {
            self.module(id).object.freeze();
        }
        self.module_mut(id).attached = Some(value);
        object.set_class(id);
        id
    }

    /// In the order of method lookup.
    pub fn ancestors(&self, id: ClassId) -> impl Iterator<Item = ClassId> {
        let classes = std::iter::successors(Some(id), |&id| self.module(id).superclass);
        classes.flat_map(|id| self.module(id).chain.iter().copied())
    }

    /// Ruby's `id <= ancestor`.
    pub fn inherits(&self, id: ClassId, ancestor: ClassId) -> bool {
        id == ancestor || self.ancestors(id).any(|other| other == ancestor)
    }

    pub fn is_a(&self, value: &Value, module: ClassId) -> bool {
        self.inherits(value.lookup_class(), module)
    }

    /// `append_features`: no hook is called.
    pub fn include(&mut self, target: ClassId, module: ClassId) -> Res<()> {
        self.mix_in(target, module, false)
    }

    /// `prepend_features`: no hook is called.
    pub fn prepend(&mut self, target: ClassId, module: ClassId) -> Res<()> {
        self.classes.operators_changed |= matches!(target, class::INTEGER | class::FLOAT);
        self.mix_in(target, module, true)
    }

    fn mix_in(&mut self, target: ClassId, module: ClassId, before: bool) -> Res<()> {
        self.check_modifiable(target)?;
        if self.inherits(module, target) {
            return Err(self.argument_error(format!("cyclic {} detected", if before { "prepend" } else { "include" })));
        }
        let old = self.module(target).chain.clone();
        self.weave(target, target, &old, module, before);
        if !self.module(target).is_class {
            for user in self.all_modules().filter(|&user| user != target) {
                if self.module(user).chain.contains(&target) {
                    self.weave(user, target, &old, module, before);
                }
            }
        }
        self.forget_lookups();
        self.classes.constant_epoch += 1;
        Ok(())
    }

    /// Puts `module` and its own ancestors beside `target` in the chain of `user`.
    pub(super) fn weave(&mut self, user: ClassId, target: ClassId, old: &[ClassId], module: ClassId, before: bool) {
        let mut chain = self.module(user).chain.clone();
        let position = |chain: &[ClassId], id: ClassId| chain.iter().position(|&other| other == id);
        let mut at = position(&chain, target).unwrap_or(0) + 1;
        if before {
            at = old.first().and_then(|&first| position(&chain, first)).unwrap_or(0);
        }
        for added in self.module(module).chain.clone() {
            let own = position(&chain, target).unwrap_or(0);
            let inherited = self.module(user).superclass.is_some_and(|parent| self.inherits(parent, added));
            match position(&chain, added) {
                Some(found) if !before || found < own => at = at.max(found + 1),
                None if inherited && !before => {}
                _ => {
                    chain.insert(at, added);
                    at += 1;
                }
            }
        }
        self.module_mut(user).chain = chain;
    }

    /// Raises if the module, or the object of a singleton class, is frozen.
    pub fn check_modifiable(&mut self, id: ClassId) -> Res<()> {
        let module = self.module(id);
        let subject = module.attached.clone().unwrap_or_else(|| self.module_value(id));
        if subject.is_frozen() || module.object.is_frozen() { Err(self.frozen_error(&subject)) } else { Ok(()) }
    }

    /// How `allocate` and `new` make an empty instance of this class and its subclasses.
    pub fn set_allocator(&mut self, id: ClassId, allocator: impl Fn(&mut Vm, ClassId) -> Res + 'static) {
        self.module_mut(id).allocator = Some(Rc::new(allocator));
    }

    pub fn allocate(&mut self, id: ClassId) -> Res {
        if self.module(id).attached.is_some() {
            return Err(self.type_error("can't create instance of singleton class"));
        }
        let mut classes = std::iter::successors(Some(id), |&id| self.module(id).superclass);
        match classes.find_map(|id| self.module(id).allocator.clone()) {
            Some(allocator) => allocator(self, id),
            None => Err(self.type_error("can't instantiate uninitialized class")),
        }
    }

    /// `Module#to_s`, without running Ruby code.
    pub fn module_name(&self, id: ClassId) -> String {
        let module = self.module(id);
        match (&module.attached, module.name) {
            (Some(attached), _) => match attached.as_module() {
                Some(inner) => format!("#<Class:{}>", self.module_name(inner)),
                None => format!("#<Class:{}>", self.default_to_s(attached)),
            },
            (None, Some(name)) => name.to_string(),
            (None, None) => self.default_to_s(&module.object.clone().into()),
        }
    }

    pub(in crate::runtime) fn class_symbol(&self, id: ClassId) -> Sym {
        self.module(id).name.unwrap_or_else(|| Sym::new(&self.module_name(id)))
    }

    /// The name of a value's class.
    pub fn class_name(&self, value: &Value) -> String {
        self.module_name(self.class_of(value))
    }
}
