//! Reading variables and constants.

use std::cell::RefCell;

use super::{Code, Compiler};
use crate::runtime::env::Env;
use crate::runtime::{ClassId, Res, Value, Vm, class};
use crate::syntax::ast::{ConstScope, Local};
use crate::syntax::{Sym, sym};
use crate::trace::{NilReason, Site, Stamp};

/// Every recorded assignment leaves a stamp, so a nil without one has never been assigned.
#[inline(always)]
pub(super) fn read_local(vm: &mut Vm, env: &Env, slot: u32, site: Site) -> Value {
    let locals = env.locals.borrow();
    if !matches!(locals[slot as usize], Value::Nil(Stamp::NONE)) {
        return locals[slot as usize].clone();
    }
    drop(locals);
    Value::Nil(vm.nil_at(site, NilReason::UnsetLocal, None).stamp())
}

pub(super) fn local(local: Local, site: Site) -> Code {
    let Local { depth, slot, .. } = local;
    match depth {
        0 => Box::new(move |vm, env| Ok(read_local(vm, env, slot, site))),
        1 => Box::new(move |vm, env| Ok(read_local(vm, env.outer(1), slot, site))),
        _ => Box::new(move |vm, env| Ok(read_local(vm, env.outer(depth), slot, site))),
    }
}

pub(super) fn instance_variable(name: Sym, site: Site) -> Code {
    Box::new(move |vm, env| {
        Ok(env.this.ivar(name).unwrap_or_else(|| vm.nil_at(site, NilReason::UnsetIvar, Some(&env.this))))
    })
}

/// The class whose class variables code in this scope sees.
pub(super) fn class_variable_scope(vm: &Vm, env: &Env) -> Res<ClassId> {
    let found = env.nesting().modules().find(|&id| vm.module(id).attached.is_none());
    found.ok_or_else(|| vm.error(class::RUNTIME_ERROR, "class variable access from toplevel"))
}

pub(super) fn class_variable(name: Sym, site: Site) -> Code {
    Box::new(move |vm, env| {
        vm.site = site;
        let scope = class_variable_scope(vm, env)?;
        vm.class_variable(scope, name)?.ok_or_else(|| vm.uninitialized_class_variable(scope, name))
    })
}

pub(super) fn global(name: Sym, site: Site) -> Code {
    Box::new(move |vm, _| {
        vm.site = site;
        Ok(vm.defined_global(name)?.unwrap_or_else(|| vm.nil_at(site, NilReason::UnsetGlobal, None)))
    })
}

pub(super) fn match_group(group: u32, site: Site) -> Code {
    Box::new(move |vm, _| {
        vm.site = site;
        vm.ask_last_match(sym!("[]"), &[Value::int(group.into())])
    })
}

/// The module before a `::`.
pub(super) fn namespace(vm: &mut Vm, value: &Value) -> Res<ClassId> {
    match value.as_module() {
        Some(id) => Ok(id),
        None => {
            let shown = vm.inspect(value)?;
            Err(vm.type_error(format!("{shown} is not a class/module")))
        }
    }
}

pub(super) fn visible_constant(vm: &Vm, id: ClassId, name: Sym) -> Option<Value> {
    vm.scoped_constant(id, name).filter(|(_, constant)| !constant.private).map(|(_, constant)| constant.value.clone())
}

/// A constant's value, while no constant has changed and the module that the search starts from is the same.
#[derive(Default)]
struct ConstantCache(RefCell<Option<(u32, ClassId, Value)>>);

impl ConstantCache {
    #[inline]
    fn get(&self, vm: &Vm, start: ClassId, find: impl FnOnce() -> Option<Value>) -> Option<Value> {
        let mut cache = self.0.borrow_mut();
        if !cache.as_ref().is_some_and(|(epoch, known, _)| *epoch == vm.classes.constant_epoch && *known == start) {
            *cache = find().map(|value| (vm.classes.constant_epoch, start, value));
        }
        cache.as_ref().map(|(_, _, value)| value.clone())
    }
}

impl Compiler<'_> {
    pub(super) fn constant_scope(&self, scope: ConstScope) -> Option<Code> {
        match scope {
            ConstScope::Lexical => None,
            ConstScope::Top => Some(Box::new(|vm, _| Ok(vm.module_value(class::OBJECT)))),
            ConstScope::Under(outer) => Some(self.code(outer)),
        }
    }

    pub(super) fn constant(&self, site: Site, scope: ConstScope, name: Sym) -> Code {
        let cache = ConstantCache::default();
        let Some(scope) = self.constant_scope(scope) else {
            return Box::new(move |vm, env| {
                let nesting = env.nesting();
                let find = || vm.lexical_constant(nesting, name).map(|constant| constant.value.clone());
                match cache.get(vm, nesting.innermost(), find) {
                    Some(value) => Ok(value),
                    None => {
                        vm.site = site;
                        vm.missing_constant(nesting.innermost(), name, true)
                    }
                }
            });
        };
        Box::new(move |vm, env| {
            let outer = scope(vm, env)?;
            vm.site = site;
            let id = namespace(vm, &outer)?;
            let found = cache.get(vm, id, || visible_constant(vm, id, name));
            found.map_or_else(|| vm.missing_constant(id, name, false), Ok)
        })
    }
}
