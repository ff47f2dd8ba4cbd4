//! One place that calls a method, and what it found there last time.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::arguments::with_values;
use super::shortcuts::Shortcut;
use super::{Code, Operand};
use crate::runtime::env::Env;
use crate::runtime::flow::relay;
use crate::runtime::{Call, ClassId, Method, MethodBody, Miss, Res, Value, Visibility, Vm};
use crate::syntax::Sym;
use crate::trace::Site;

/// How the receiver is written, which decides what may be called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Receiver {
    Explicit,
    /// None, or `self`.
    Implicit,
    /// None, on a name that could have been a variable.
    Variable,
}

pub(super) struct CallSite {
    pub site: Site,
    pub name: Sym,
    receiver: Receiver,
    /// The receiver's class and the epoch for which `method` holds. No epoch is 0 once the builtins are there.
    key: Cell<(ClassId, u32)>,
    /// Weak, or a method that calls itself would outlive its run, and a search makes thousands of runs.
    method: RefCell<Weak<Method>>,
    shortcut: Cell<Option<Shortcut>>,
}

impl CallSite {
    pub(super) fn new(site: Site, name: Sym, receiver: Receiver) -> CallSite {
        let (key, method, shortcut) = (Cell::new((ClassId(0), 0)), RefCell::default(), Cell::new(None));
        CallSite { site, name, receiver, key, method, shortcut }
    }

    #[inline(always)]
    pub(super) fn resolve(&self, vm: &Vm, env: &Env, this: &Value) -> Result<Rc<Method>, Miss> {
        let key = (this.lookup_class(), vm.classes.method_epoch);
        match self.method.borrow().upgrade() {
            Some(method) if self.key.get() == key => return Ok(method),
            _ => {}
        }
        self.look_up(vm, env, key)
    }

    #[inline(never)]
    fn look_up(&self, vm: &Vm, env: &Env, key: (ClassId, u32)) -> Result<Rc<Method>, Miss> {
        let found = if vm.classes.any_refinements {
            self.find_refined(vm, env, key.0)
        } else {
            vm.find_method(key.0, self.name)
        };
        let method = found.ok_or(if self.receiver == Receiver::Variable { Miss::Variable } else { Miss::Undefined })?;
        match (self.receiver, method.visibility) {
            (Receiver::Explicit, Visibility::Private) => Err(Miss::Private),
            // This depends on the caller's `self` too, so it is not kept.
            (Receiver::Explicit, Visibility::Protected) => {
                if vm.is_a(&env.this, vm.real_class(method.holder)) {
                    Ok(method)
                } else {
                    Err(Miss::Protected)
                }
            }
            _ => {
                self.key.set(key);
                self.shortcut.set(Shortcut::to(&method));
                self.method.replace(Rc::downgrade(&method));
                Ok(method)
            }
        }
    }

    fn find_refined(&self, vm: &Vm, env: &Env, class: ClassId) -> Option<Rc<Method>> {
        let active = env.nesting().refinements_at(self.site);
        let with_refinements = |id: ClassId| {
            let refining = active.iter().filter(move |&&refinement| vm.module(refinement).refines == Some(id));
            refining.flat_map(|&refinement| vm.ancestors(refinement)).chain([id])
        };
        vm.search(vm.ancestors(class).flat_map(with_refinements), self.name)
    }

    #[inline(always)]
    pub(super) fn call(&self, vm: &mut Vm, env: &Env, this: &Value, args: &[Value]) -> Res {
        match self.shortcut.get() {
            Some(shortcut) => self.call_briefly(shortcut, vm, env, this, args),
            None => self.dispatch(vm, env, &Call::new(this, self.name, args)),
        }
    }

    #[inline(always)]
    fn holds_for(&self, vm: &Vm, this: &Value) -> bool {
        self.key.get() == (this.lookup_class(), vm.classes.method_epoch)
    }

    #[inline(never)]
    fn call_briefly(&self, shortcut: Shortcut, vm: &mut Vm, env: &Env, this: &Value, args: &[Value]) -> Res {
        let changes = vm.recorder.changes;
        vm.site = self.site;
        match if self.holds_for(vm, this) { shortcut.take(vm, this, args) } else { None } {
            Some(value) if vm.records(self.site) => vm.record_shortcut(changes, relay(Ok(value))?, this, args),
            Some(value) => relay(Ok(value)),
            None => self.dispatch(vm, env, &Call::new(this, self.name, args)),
        }
    }

    /// The commonest kinds of method are run straight from the cache.
    #[inline(never)]
    pub(super) fn dispatch(&self, vm: &mut Vm, env: &Env, call: &Call) -> Res {
        vm.site = self.site;
        let cached = self.method.borrow().upgrade();
        if let Some(method) = &cached
            && self.holds_for(vm, call.this)
        {
            match &method.body {
                MethodBody::Ruby(unit, _) if vm.records(unit.site) || !vm.records(self.site) => {
                    let scope = vm.method_env(method, unit, call);
                    return vm.run_scope(scope, call);
                }
                &MethodBody::Builtin(run, arity) if !vm.records(self.site) => {
                    let (owner, name) = (method.owner, method.name);
                    return vm.run_builtin(owner, name, arity, call, run);
                }
                _ => {}
            }
        }
        self.dispatch_any(vm, env, call)
    }

    #[inline(never)]
    fn dispatch_any(&self, vm: &mut Vm, env: &Env, call: &Call) -> Res {
        match self.resolve(vm, env, call.this) {
            Ok(method) if vm.records(self.site) => vm.invoke_recorded(&method, call),
            Ok(method) => vm.invoke(&method, call),
            Err(miss) => vm.method_missing(call, miss),
        }
    }

    /// A call with no block, splat or keywords, whose arguments need no list on the heap.
    pub(super) fn compile<const N: usize>(self, receiver: Operand, args: [Operand; N]) -> Code {
        match receiver {
            Operand::SelfRef => {
                Box::new(move |vm, env| with_values(&args, vm, env, |vm, args| self.call(vm, env, &env.this, args)))
            }
            _ => Box::new(move |vm, env| {
                borrow!(this = receiver.eval(vm, env));
                with_values(&args, vm, env, |vm, args| self.call(vm, env, this, args))
            }),
        }
    }
}
