//! Running a method that has been found, and the one path by which any Ruby scope runs.

use std::rc::Rc;

use super::{Call, Running};
use crate::runtime::backtrace::Label;
use crate::runtime::compile::{Compiled, Unit};
use crate::runtime::env::Env;
use crate::runtime::flow::{JumpKind, Unwind, relay};
use crate::runtime::{Arity, ClassId, Method, MethodBody, Miss, Proc, ProcKind, Res, Value, Vm};
use crate::syntax::{Sym, sym};
use crate::trace::{Made, NilReason, Site};

impl Vm {
    /// Runs a method. A builtin makes no step this way.
    #[inline]
    pub fn invoke(&mut self, method: &Rc<Method>, call: &Call) -> Res {
        match &method.body {
            MethodBody::Ruby(unit, _) => {
                let env = self.method_env(method, unit, call);
                self.run_scope(env, call)
            }
            MethodBody::Builtin(run, arity) => self.run_builtin(method.owner, method.name, *arity, call, run),
            _ => self.invoke_other(method, call),
        }
    }

    #[inline(always)]
    pub(in crate::runtime) fn method_env(&mut self, method: &Rc<Method>, unit: &Rc<Unit>, call: &Call) -> Rc<Env> {
        self.new_env(unit, call.this, |env| {
            (env.method, env.called) = (Some(method.clone()), call.name);
            (env.block, env.lambda) = (call.block.cloned(), true);
        })
    }

    fn invoke_other(&mut self, method: &Rc<Method>, call: &Call) -> Res {
        match &method.body {
            MethodBody::Ruby(..) | MethodBody::Builtin(..) => self.invoke(method, call),
            MethodBody::Closure(run, arity) => self.run_builtin(method.owner, method.name, *arity, call, &**run),
            MethodBody::Transparent(run, arity) => {
                self.check_depth()?;
                self.check_arity(call, *arity)?;
                run(self, call).map_err(|flow| flow.blame(call))
            }
            MethodBody::Proc(body) => {
                let ProcKind::Code { unit, env: outer } = body.kind() else { return self.run_native(body, call) };
                let env = self.new_env(unit, call.this, |env| {
                    (env.method, env.called) = (Some(method.clone()), call.name);
                    (env.parent, env.lambda) = (Some(outer.clone()), true);
                });
                self.run_block_scope(env, call, body)
            }
            MethodBody::Reader(name) => {
                self.check_arity(call, 0.into())?;
                let unset = |vm: &mut Vm| vm.nil_because(NilReason::UnsetIvar, &[call.this]);
                Ok(call.this.ivar(*name).unwrap_or_else(|| unset(self)))
            }
            MethodBody::Writer(name) => {
                self.check_arity(call, 1.into())?;
                call.this.set_ivar(self, *name, call.args[0].clone())?;
                Ok(call.args[0].clone())
            }
            MethodBody::Field(index) => {
                self.check_arity(call, 0.into())?;
                Ok(call.fields(self)?.get(*index))
            }
            MethodBody::Undefined => self.method_missing(call, Miss::Undefined),
        }
    }

    /// Runs a method that the user's own code calls, while recording.
    pub(in crate::runtime) fn invoke_recorded(&mut self, method: &Rc<Method>, call: &Call) -> Res {
        if self.records_itself(method) {
            return self.invoke(method, call);
        }
        self.record_builtin(Label::method(method.owner, call.name), call, |vm| match method.body {
            MethodBody::Ruby(..) => vm.invoke(method, call).map_err(|flow| flow.blame_only(call)),
            _ => vm.invoke(method, call),
        })
    }

    #[inline]
    fn records_itself(&self, method: &Method) -> bool {
        matches!(method.body, MethodBody::Transparent(..)) || method.site().is_some_and(|site| self.records(site))
    }

    /// [`Vm::forward`] to a method that has been found, as `Method#call` does.
    #[inline]
    pub fn forward_to(&mut self, method: &Rc<Method>, call: &Call) -> Res {
        if self.in_recorded_code() { self.invoke_recorded(method, call) } else { self.invoke(method, call) }
    }

    /// `Class#new`, which is transparent: the step or frame is that of `initialize`, and gives the object.
    pub fn instantiate(&mut self, class: ClassId, call: &Call) -> Res {
        let mut object = self.allocate(class)?;
        let initialize = call.to(&object, sym!("initialize"));
        let method = self.find_method(object.lookup_class(), initialize.name);
        let Some(method) = method.filter(|_| self.in_recorded_code()) else {
            self.dispatch(&initialize)?;
            return Ok(object);
        };
        if self.records_itself(&method) {
            self.invoke(&method, &initialize)?;
            self.record_value(Made::Call, self.site, &mut object, Some(call.this), call.args);
            return Ok(object);
        }
        let label = Label::method(call.this.lookup_class(), call.name);
        self.record_builtin(label, call, |vm| vm.invoke(&method, &initialize).map(|_| object.clone()))
    }

    #[inline(always)]
    fn check_arity(&self, call: &Call, arity: Arity) -> Res<()> {
        let given = call.args.len();
        if (arity.min..=arity.max).contains(&given) { Ok(()) } else { Err(self.arity_error(given, arity).blame(call)) }
    }

    #[inline(always)]
    pub(in crate::runtime) fn run_builtin(
        &mut self,
        owner: ClassId,
        name: Sym,
        arity: Arity,
        call: &Call,
        run: impl Fn(&mut Vm, &Call) -> Res,
    ) -> Res {
        self.check_depth()?;
        let site = self.site;
        self.push_activation(site, || Running::Builtin(owner, name));
        let mut result = if (arity.min..=arity.max).contains(&call.args.len()) {
            run(self, call)
        } else {
            Err(self.arity_error(call.args.len(), arity))
        };
        self.pop_activation();
        self.site = site;
        if let Err(flow) = &mut result {
            flow.note_operands(call);
        }
        relay(result)
    }

    /// Runs `body` under the name of a builtin, so that a fast path leaves the backtrace as Ruby has it.
    #[inline]
    pub fn as_builtin<T>(&mut self, owner: ClassId, name: Sym, body: impl FnOnce(&mut Vm) -> Res<T>) -> Res<T> {
        self.push_activation(self.site, || Running::Builtin(owner, name));
        let result = body(self);
        self.pop_activation();
        result
    }

    /// Runs a method body, class body, file or `eval` in a fresh scope.
    #[inline]
    pub(in crate::runtime) fn run_scope(&mut self, env: Rc<Env>, call: &Call) -> Res {
        self.run_framed(env, call, None)
    }

    #[inline]
    pub(super) fn run_block_scope(&mut self, env: Rc<Env>, call: &Call, block: &Proc) -> Res {
        self.run_framed(env, call, Some(block))
    }

    fn run_framed(&mut self, env: Rc<Env>, call: &Call, running: Option<&Proc>) -> Res {
        self.check_depth()?;
        let (site, compiled) = (self.site, env.unit.compiled());
        self.push_activation(site, || Running::Code(env.clone()));
        let mut result = if self.records(env.unit.site) {
            self.run_recorded(&env, compiled, call, running)
        } else {
            match compiled.params.bind(self, &env, call) {
                Ok(()) => (compiled.body)(self, &env),
                Err(flow) => Err(flow),
            }
        };
        if result.is_err() {
            self.catch_jump(&env, compiled, &mut Site(0), &mut result);
        }
        self.pop_activation();
        self.site = site;
        self.release_env(env);
        relay(result)
    }

    #[inline(never)]
    fn run_recorded(&mut self, env: &Rc<Env>, compiled: &Compiled, call: &Call, running: Option<&Proc>) -> Res {
        let (call_site, mut last) = (self.site, compiled.last);
        if running.is_some() && env.lambda && !compiled.params.takes_directly(call) {
            compiled.params.admit(self, env, call)?;
        }
        let (outer, bound) = self.enter_scope(env, &compiled.params, call, running);
        let mut result = match bound {
            Ok(()) => (compiled.body)(self, env),
            Err(flow) => Err(flow),
        };
        if result.is_err() {
            self.catch_jump(env, compiled, &mut last, &mut result);
        }
        self.leave_frame(outer, running.is_some(), (call_site, last), &mut result);
        relay(result)
    }

    /// `last` becomes the keyword, if the jump ends the body.
    #[inline(never)]
    fn catch_jump(&mut self, env: &Rc<Env>, compiled: &Compiled, last: &mut Site, result: &mut Res) {
        while let Some(jump) = result.as_mut().err().and_then(|flow| flow.jump_to(env.address(), env.unit.site)) {
            *result = if jump.kind == JumpKind::Redo {
                self.tick().and_then(|()| (compiled.body)(self, env))
            } else {
                *last = jump.site;
                Ok(std::mem::take(&mut jump.value))
            };
        }
    }

    /// The main file has the trace's top frame, which no step begins or ends.
    pub(in crate::runtime) fn run_main_scope(&mut self, env: Rc<Env>) -> Res {
        self.push_activation(env.unit.site, || Running::Code(env.clone()));
        let compiled = env.unit.compiled();
        env.locals.borrow_mut().resize(env.unit.body().locals.len(), Value::NIL);
        let mut result = (compiled.body)(self, &env);
        self.catch_jump(&env, compiled, &mut Site(0), &mut result);
        self.pop_activation();
        result
    }

    /// Runs the body of a `for`, which is in its caller's scope although `each` is on the stack.
    pub(in crate::runtime) fn reenter(&mut self, env: &Rc<Env>, body: impl FnOnce(&mut Vm) -> Res) -> Res {
        let (site, frame) = (self.site, self.recorder.position.frame);
        if self.records(env.unit.site) {
            self.recorder.position.frame = env.frame.get();
        }
        self.push_activation(site, || Running::Code(env.clone()));
        let mut result = body(self);
        if let Err(flow) = &mut result
            && matches!(*flow.0, Unwind::Raise(_))
            && self.records(env.unit.site)
        {
            self.record_raise(flow);
        }
        self.pop_activation();
        (self.site, self.recorder.position.frame) = (site, frame);
        result
    }
}
