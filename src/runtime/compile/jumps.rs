//! `return`, `break`, `next`, `redo` and `retry`.

use std::rc::Rc;

use super::{Code, Compiler};
use crate::runtime::dispatch::{Activation, Running};
use crate::runtime::env::Env;
use crate::runtime::flow::{Jump, JumpKind, Unwind};
use crate::runtime::{Flow, Value, Vm};
use crate::syntax::ast::NodeId;
use crate::syntax::sym;
use crate::trace::{CalleeKind, Made, NilReason, Site};

fn jump(kind: JumpKind, env: &Env, target: Site, site: Site, value: Value) -> Flow {
    Flow(Box::new(Unwind::Jump(Jump { kind, env: env.address(), target, site, value })))
}

fn leave(env: &Env, site: Site, value: Value) -> Flow {
    jump(JumpKind::Leave, env, env.unit.site, site, value)
}

fn runs(activation: &Activation, env: &Env) -> bool {
    matches!(&activation.running, Running::Code(running) if running.address() == env.address())
}

/// The scope that `break` and `next` belong to, past any `eval`.
fn enclosing(env: &Env) -> &Env {
    env.scopes().find(|scope| scope.unit.kind != CalleeKind::Eval).unwrap_or(env)
}

impl Compiler<'_> {
    /// `go` gets the value, once it has been recorded.
    fn jump_with(
        &self,
        site: Site,
        value: Option<NodeId>,
        go: impl Fn(&Vm, &Rc<Env>, Value) -> Flow + 'static,
    ) -> Code {
        let value = value.map(|value| self.operand(value));
        Box::new(move |vm, env| {
            let value = match &value {
                Some(value) => value.eval(vm, env).map(|value| vm.made(Made::Jump, site, value))?,
                None => vm.nil_at(site, NilReason::BareJump, None),
            };
            vm.site = site;
            Err(go(vm, env, value))
        })
    }

    pub(super) fn jump_return(&self, site: Site, value: Option<NodeId>) -> Code {
        if self.unit.kind == CalleeKind::Method {
            return self.jump_with(site, value, move |_, env, value| leave(env, site, value));
        }
        self.jump_with(site, value, move |vm, env, value| {
            let target = env.scopes().find(|scope| scope.lambda).unwrap_or(env.home());
            let Some(at) = vm.stack.iter().rposition(|activation| runs(activation, target)) else {
                return vm.local_jump_error("unexpected return", sym!("return"), value);
            };
            // `class << self` in a method has no method of its own to leave.
            let mut callers = vm.stack[..=at].iter().rev().filter_map(|activation| match &activation.running {
                Running::Code(env) => Some(env),
                _ => None,
            });
            match callers.find(|env| env.unit.kind != CalleeKind::Class) {
                Some(outer) if target.unit.kind != CalleeKind::Class || !env.unit.is_block() => {
                    leave(outer, site, value)
                }
                _ => vm.local_jump_error("unexpected return", sym!("return"), value),
            }
        })
    }

    pub(super) fn jump_break(&self, site: Site, value: Option<NodeId>) -> Code {
        if let Some(target) = self.in_loop {
            return self.jump_with(site, value, move |_, env, value| jump(JumpKind::Break, env, target, site, value));
        }
        self.jump_with(site, value, move |vm, env, value| {
            let block = enclosing(env);
            let (caller, call) = (block.outer(1), block.unit.given_to);
            if block.lambda {
                leave(block, site, value)
            } else if vm.stack.windows(2).rev().any(|pair| runs(&pair[0], caller) && pair[1].site == call) {
                jump(JumpKind::Break, caller, call, site, value)
            } else {
                vm.local_jump_error("break from proc-closure", sym!("break"), value)
            }
        })
    }

    pub(super) fn jump_next(&self, site: Site, value: Option<NodeId>) -> Code {
        match self.in_loop {
            Some(target) => {
                self.jump_with(site, value, move |_, env, value| jump(JumpKind::Next, env, target, site, value))
            }
            None => self.jump_with(site, value, move |_, env, value| leave(enclosing(env), site, value)),
        }
    }

    pub(super) fn jump_redo(&self, site: Site) -> Code {
        restart(JumpKind::Redo, self.in_loop.unwrap_or(self.unit.site), site)
    }

    pub(super) fn jump_retry(&self, site: Site) -> Code {
        match self.in_rescue {
            Some(target) => restart(JumpKind::Retry, target, site),
            None => super::unsupported(site, "`retry` in this place".into()),
        }
    }
}

fn restart(kind: JumpKind, target: Site, site: Site) -> Code {
    Box::new(move |vm, env| {
        vm.site = site;
        Err(jump(kind, env, target, site, Value::NIL))
    })
}
