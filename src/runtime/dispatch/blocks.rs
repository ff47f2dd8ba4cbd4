//! Running blocks, procs and lambdas.

use std::rc::Rc;

use super::{Call, Running};
use crate::runtime::env::{Env, Nesting};
use crate::runtime::{ClassId, Proc, ProcKind, Res, Value, Vm};

/// Where `def` puts methods in code that runs with another `self`.
#[derive(Clone, Copy)]
pub enum Definee {
    /// `instance_eval`
    Singleton,
    /// `class_eval`
    Module(ClassId),
}

impl Vm {
    /// `yield`, from a builtin.
    #[inline]
    pub fn call_block(&mut self, block: &Proc, args: &[Value]) -> Res {
        self.call_proc(block, args, false, None)
    }

    /// `yield` of one value.
    #[inline]
    pub fn yield_one(&mut self, block: &Proc, value: &Value) -> Res {
        self.call_proc(block, std::slice::from_ref(value), false, None)
    }

    /// `Proc#call`, with a call's arguments, keywords and block.
    #[inline]
    pub fn call_with(&mut self, body: &Proc, call: &Call) -> Res {
        self.call_proc(body, call.args, call.keywords, call.block)
    }

    pub(in crate::runtime) fn call_proc(
        &mut self,
        body: &Proc,
        args: &[Value],
        keywords: bool,
        block: Option<&Proc>,
    ) -> Res {
        let ProcKind::Code { unit, env: outer } = body.kind() else {
            let name = crate::syntax::sym!("call");
            return self.run_native(body, &Call { this: &Value::NIL, name, args, block, keywords });
        };
        let call = Call { this: &outer.this, name: unit.name, args, block, keywords };
        let env =
            self.new_env(unit, call.this, |env| (env.parent, env.lambda) = (Some(outer.clone()), body.is_lambda()));
        if !self.records(unit.site) && self.in_recorded_code() {
            return self.record_native_run(body, &call, |vm, call| vm.run_block_scope(env, call, body));
        }
        self.run_block_scope(env, &call, body)
    }

    /// `instance_exec` and `class_exec`: runs the block with `call.this` as `self`.
    pub fn call_rebound(&mut self, body: &Proc, definee: Definee, call: &Call) -> Res {
        let ProcKind::Code { unit, env: outer } = body.kind() else { return self.run_native(body, call) };
        let nesting = self.rebound_nesting(outer, call.this, definee, false);
        let env = self.new_env(unit, call.this, |env| {
            (env.parent, env.nesting, env.lambda) = (Some(outer.clone()), Some(nesting), body.is_lambda());
        });
        self.run_block_scope(env, call, body)
    }

    pub(in crate::runtime) fn rebound_nesting(
        &self,
        outer: &Env,
        this: &Value,
        definee: Definee,
        lexical: bool,
    ) -> Rc<Nesting> {
        let level = |module: ClassId| Nesting::new(module, lexical, Some(outer.nesting().clone()));
        Rc::new(match definee {
            Definee::Module(module) => level(module),
            Definee::Singleton => Nesting { singleton_of: Some(this.clone()), ..level(this.lookup_class()) },
        })
    }

    pub(super) fn run_native(&mut self, body: &Proc, call: &Call) -> Res {
        self.check_depth()?;
        if (body.is_shown() && self.records(self.site)) || self.in_recorded_code() {
            return self.record_native_run(body, call, |vm, call| vm.run_native_body(body, call));
        }
        self.run_native_body(body, call)
    }

    fn run_native_body(&mut self, body: &Proc, call: &Call) -> Res {
        let site = self.site;
        self.push_activation(site, || Running::NativeBlock);
        let result = match (body.kind(), call.args.first()) {
            (ProcKind::Native { run, .. }, _) => run(self, call),
            (ProcKind::Symbol(name), Some(receiver)) => self.forward_public(&call.skip(1).to(receiver, *name)),
            _ => Err(self.argument_error("no receiver given")),
        };
        self.pop_activation();
        self.site = site;
        result
    }
}
