//! `def`, `class`, `module`, `alias`, `undef` and `END`.

use std::rc::Rc;

use super::arguments::closure;
use super::literals::once;
use super::variables::namespace;
use super::{Code, Compiler, Unit};
use crate::runtime::env::{Env, Nesting};
use crate::runtime::files::is_library;
use crate::runtime::{Call, ClassId, DefaultVisibility, MethodBody, Res, Value, Visibility, Vm, class};
use crate::syntax::ast::{Kind, NodeId};
use crate::syntax::{Sym, sym};
use crate::trace::{CalleeKind, Made, Site};

/// The module that `def`, `alias` and `undef` change.
fn definee(vm: &mut Vm, env: &Env) -> Res<ClassId> {
    let nesting = env.nesting();
    nesting.singleton_of.as_ref().map_or(Ok(nesting.module), |object| vm.singleton_class(object))
}

fn define_method(vm: &mut Vm, env: &Env, name: Sym, body: MethodBody) -> Res<()> {
    let owner = definee(vm, env)?;
    match env.body_nesting().map_or(DefaultVisibility::Plain(Visibility::Public), |nesting| nesting.visibility.get()) {
        DefaultVisibility::Plain(visibility) => vm.add_method(owner, name, visibility, body),
        DefaultVisibility::ModuleFunction => {
            let metaclass = vm.metaclass(owner);
            vm.add_method(owner, name, Visibility::Private, body.clone())?;
            vm.add_method(metaclass, name, Visibility::Public, body)
        }
    }
}

fn run_body(vm: &mut Vm, env: &Env, unit: &Rc<Unit>, module: ClassId) -> Res {
    let (this, nesting) = (vm.module_value(module), Nesting::new(module, true, Some(env.nesting().clone())));
    let scope = vm.new_env(unit, &this, |scope| scope.nesting = Some(Rc::new(nesting)));
    vm.site = unit.site;
    vm.run_scope(scope, &Call::new(&this, unit.name, &[]))
}

/// What `class` or `module` names.
#[derive(Clone, Copy)]
struct Opening {
    outer: ClassId,
    name: Sym,
    is_class: bool,
    superclass: Option<ClassId>,
    scoped: bool,
}

impl Opening {
    fn open(self, vm: &mut Vm) -> Res<ClassId> {
        let existing = match self.outer {
            class::OBJECT => vm.inherited_constant(self.outer, self.name).map(|(_, constant)| constant),
            _ => vm.own_constant(self.outer, self.name),
        };
        let Some(existing) = existing.cloned() else { return self.create(vm) };
        if existing.private && self.scoped {
            return Err(vm.uninitialized_constant(self.outer, self.name));
        }
        let Some(id) = existing.value.as_module().filter(|&id| vm.module(id).is_class == self.is_class) else {
            let (name, kind) = (self.name, if self.is_class { "class" } else { "module" });
            let place = existing.site.map_or(":".into(), |site| vm.place(site));
            return Err(
                vm.type_error(format!("{name} is not a {kind}\n{place}: previous definition of {name} was here"))
            );
        };
        if self.superclass.is_some() && self.superclass != vm.module(id).superclass {
            return Err(vm.type_error(format!("superclass mismatch for class {}", self.name)));
        }
        Ok(id)
    }

    fn create(self, vm: &mut Vm) -> Res<ClassId> {
        let provided = is_library(vm.site);
        if let Some(lack) =
            vm.lacked_constant(self.outer, self.name, false).filter(|_| !provided && self.outer == class::OBJECT)
        {
            return Err(vm.unsupported(format!("reopening {lack}")));
        }
        let superclass = self.is_class.then_some(self.superclass.unwrap_or(class::OBJECT));
        let id = match superclass {
            Some(superclass) => vm.new_class(superclass),
            None => vm.new_module(class::MODULE),
        };
        vm.module_mut(id).provided = provided;
        vm.check_modifiable(self.outer)?;
        vm.set_constant(self.outer, self.name, vm.module_value(id));
        vm.call_hook(&vm.module_value(self.outer), sym!("const_added"), self.name.into())?;
        if let Some(superclass) = superclass {
            vm.call_hook(&vm.module_value(superclass), sym!("inherited"), vm.module_value(id))?;
        }
        Ok(id)
    }
}

impl Compiler<'_> {
    fn unit_for(&self, node: NodeId, kind: CalleeKind, name: Sym) -> Rc<Unit> {
        Unit::new(self.file, node, kind, name, Site(0))
    }

    pub(super) fn def(&self, node: NodeId, singleton: Option<NodeId>, name: Sym) -> Code {
        let (unit, singleton) = (self.unit_for(node, CalleeKind::Method, name), self.optional(singleton));
        Box::new(move |vm, env| {
            let object = singleton.as_ref().map(|object| object(vm, env)).transpose()?;
            let body = MethodBody::Ruby(unit.clone(), env.nesting().clone());
            vm.site = unit.site;
            match object {
                Some(object) => vm
                    .singleton_class(&object)
                    .and_then(|owner| vm.add_method(owner, name, Visibility::Public, body))?,
                None => define_method(vm, env, name, body)?,
            }
            Ok(vm.made(Made::Expression, unit.site, name.into()))
        })
    }

    pub(super) fn module(&self, node: NodeId, path: NodeId, superclass: Option<NodeId>, is_class: bool) -> Code {
        let Kind::Const { scope, name } = *self.program.kind(path) else {
            return super::unsupported(self.site(node), "this name for a class or module".into());
        };
        let label = Sym::new(&format!("<{}:{name}>", if is_class { "class" } else { "module" }));
        let unit = self.unit_for(node, CalleeKind::Class, label);
        let (scope, superclass) = (self.constant_scope(scope), self.optional(superclass));
        Box::new(move |vm, env| {
            let outer = scope.as_ref().map(|scope| scope(vm, env)).transpose()?;
            let superclass = superclass.as_ref().map(|superclass| superclass(vm, env)).transpose()?;
            vm.site = unit.site;
            let outer = outer.map_or(Ok(env.nesting().innermost()), |outer| namespace(vm, &outer))?;
            let superclass = superclass.map(|superclass| vm.inheritable(&superclass)).transpose()?;
            let id = Opening { outer, name, is_class, superclass, scoped: scope.is_some() }.open(vm)?;
            run_body(vm, env, &unit, id)
        })
    }

    pub(super) fn singleton_class(&self, node: NodeId, object: NodeId) -> Code {
        let (unit, object) = (self.unit_for(node, CalleeKind::Class, sym!("singleton class")), self.code(object));
        Box::new(move |vm, env| {
            let object = object(vm, env)?;
            vm.site = unit.site;
            let id = vm.singleton_class(&object)?;
            run_body(vm, env, &unit, id)
        })
    }

    pub(super) fn alias(&self, site: Site, new: NodeId, old: NodeId) -> Code {
        if let (&Kind::Gvar(new), &Kind::Gvar(old)) = (self.program.kind(new), self.program.kind(old)) {
            return Box::new(move |vm, _| {
                vm.alias_global(new, old);
                Ok(vm.made(Made::Expression, site, Value::NIL))
            });
        }
        self.with_names(site, &[new, old], |vm, holder, names| vm.alias_method(holder, names[0], names[1]))
    }

    pub(super) fn undef(&self, site: Site, names: &[NodeId]) -> Code {
        self.with_names(site, names, |vm, holder, names| {
            names.iter().try_for_each(|&name| vm.undef_method(holder, name))
        })
    }

    fn with_names(&self, site: Site, names: &[NodeId], change: fn(&mut Vm, ClassId, &[Sym]) -> Res<()>) -> Code {
        let names = self.all(names);
        Box::new(move |vm, env| {
            let names: Vec<Sym> =
                names.iter().map(|name| name(vm, env).and_then(|name| vm.to_sym(&name))).collect::<Res<_>>()?;
            vm.site = site;
            definee(vm, env).and_then(|holder| change(vm, holder, &names))?;
            Ok(vm.made(Made::Expression, site, Value::NIL))
        })
    }

    pub(super) fn at_exit(&self, site: Site, block: NodeId) -> Code {
        let unit = self.block_unit(block, site);
        once(Box::new(move |vm, env| {
            vm.exit_hooks.push(closure(&unit, env, false));
            Ok(Value::NIL)
        }))
    }
}
