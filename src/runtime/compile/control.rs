//! Sequences, branches and loops.

use std::rc::Rc;

use super::arguments::{Arguments, Values};
use super::{Code, Compiler};
use crate::runtime::env::Env;
use crate::runtime::flow::JumpKind;
use crate::runtime::{Flow, Proc, Res, Value, Vm};
use crate::syntax::ast::{IfKeyword, Kind, Local, NodeId, When};
use crate::syntax::sym;
use crate::trace::{Made, NilReason, Site};

/// An expression that decides something, and so is always a step.
pub(super) struct Condition {
    code: Code,
    site: Site,
}

impl Condition {
    /// Whether it holds, for a caller with no use for the value itself.
    #[inline(always)]
    fn holds(&self, vm: &mut Vm, env: &Rc<Env>) -> Res<bool> {
        match self.eval(vm, env) {
            Ok(ref value) => Ok(value.truthy()),
            Err(flow) => Err(flow),
        }
    }
    #[inline(always)]
    pub(super) fn eval(&self, vm: &mut Vm, env: &Rc<Env>) -> Res {
        if !vm.records(self.site) {
            return (self.code)(vm, env);
        }
        let steps = vm.recorder.trace.len();
        let mut result = (self.code)(vm, env);
        if let Ok(value) = &mut result {
            vm.record_condition(self.site, value, steps);
        }
        result
    }
}

/// One round of a loop's body, with its `next` and `redo`.
#[inline(always)]
fn round(vm: &mut Vm, env: &Rc<Env>, site: Site, body: &Code) -> Res {
    loop {
        vm.site = site;
        vm.tick()?;
        let mut flow = match body(vm, env) {
            Err(flow) => flow,
            done => return done,
        };
        match flow.jump_to(env.address(), site) {
            Some(jump) if jump.kind == JumpKind::Next => return Ok(std::mem::take(&mut jump.value)),
            Some(jump) if jump.kind == JumpKind::Redo => {}
            _ => return Err(flow),
        }
    }
}

fn broken(mut flow: Flow, env: &Env, site: Site) -> Res {
    match flow.jump_to(env.address(), site) {
        Some(jump) => Ok(std::mem::take(&mut jump.value)),
        None => Err(flow),
    }
}

impl Compiler<'_> {
    pub(super) fn condition(&self, node: NodeId) -> Condition {
        Condition { code: self.code(node), site: self.site(node) }
    }

    pub(super) fn sequence(&self, site: Site, statements: &[NodeId]) -> Code {
        let Some((&last, leading)) = statements.split_last() else {
            return Box::new(move |vm, _| Ok(vm.nil_at(site, NilReason::EmptyBody, None)));
        };
        let (leading, last): (Vec<Code>, Code) =
            (leading.iter().map(|&node| self.statement(node)).collect(), self.code(last));
        if leading.is_empty() {
            return last;
        }
        Box::new(move |vm, env| {
            for statement in &leading {
                borrow!(_dropped = statement(vm, env));
            }
            last(vm, env)
        })
    }

    /// A variable on a line of its own is there to be looked at, as in `total # => 6`, so it is a step.
    pub(super) fn statement(&self, node: NodeId) -> Code {
        let (code, site) = (self.code(node), self.site(node));
        match self.program.kind(node) {
            Kind::Local(_) | Kind::Ivar(_) | Kind::Cvar(_) | Kind::Gvar(_) | Kind::NthRef(_) | Kind::Const { .. } => {
                Box::new(move |vm, env| code(vm, env).map(|value| vm.made(Made::Expression, site, value)))
            }
            _ => code,
        }
    }

    /// `&&` goes on when the left is truthy, and `||` when it is not.
    pub(super) fn logical(&self, left: NodeId, right: NodeId, goes_on: bool) -> Code {
        let (left, right) = (self.condition(left), self.code(right));
        Box::new(move |vm, env| {
            let value = left.eval(vm, env)?;
            if value.truthy() == goes_on { right(vm, env) } else { Ok(value) }
        })
    }

    pub(super) fn flip_flop(&self, from: NodeId, to: NodeId, exclusive: bool, state: Local) -> Code {
        let (from, to) = (self.condition(from), self.condition(to));
        Box::new(move |vm, env| {
            let scope = env.outer(state.depth);
            let was_on = scope.get(state.slot).truthy();
            if !was_on && !from.holds(vm, env)? {
                return Ok(Value::FALSE);
            }
            let ends = (was_on || !exclusive) && to.holds(vm, env)?;
            scope.set(state.slot, (!ends).into());
            Ok(Value::TRUE)
        })
    }

    pub(super) fn branch(
        &self,
        site: Site,
        keyword: IfKeyword,
        condition: NodeId,
        then: NodeId,
        otherwise: Option<NodeId>,
    ) -> Code {
        let (condition, then, otherwise) = (self.condition(condition), self.code(then), self.optional(otherwise));
        let wanted = keyword != IfKeyword::Unless;
        Box::new(move |vm, env| {
            borrow!(value = condition.eval(vm, env));
            match &otherwise {
                _ if value.truthy() == wanted => then(vm, env),
                Some(otherwise) => otherwise(vm, env),
                None => Ok(vm.nil_at(site, NilReason::NoBranch, Some(value))),
            }
        })
    }

    pub(super) fn repeat(&self, site: Site, until: bool, body_first: bool, condition: NodeId, body: NodeId) -> Code {
        let inside = Compiler { in_loop: Some(site), ..*self };
        let (condition, body) = (inside.condition(condition), inside.code(body));
        let run = move |vm: &mut Vm, env: &Rc<Env>| {
            if body_first {
                round(vm, env, site, &body)?;
            }
            while condition.holds(vm, env)? != until {
                round(vm, env, site, &body)?;
            }
            Ok(vm.nil_at(site, NilReason::LoopEnded, None))
        };
        Box::new(move |vm, env| run(vm, env).or_else(|flow| broken(flow, env, site)))
    }

    pub(super) fn for_loop(&self, site: Site, target: NodeId, collection: NodeId, body: NodeId) -> Code {
        let many = matches!(self.program.kind(target), Kind::Targets { .. });
        let parts = Rc::new((self.target(target), Compiler { in_loop: Some(site), ..*self }.code(body)));
        let collection = self.code(collection);
        Box::new(move |vm, env| {
            let collection = collection(vm, env)?;
            let (parts, scope) = (parts.clone(), env.clone());
            let block = Proc::internal(move |vm, call| {
                let item = if many { call.packed() } else { call.arg(0).cloned().unwrap_or_default() };
                vm.reenter(&scope, |vm| {
                    parts.0.assign(vm, &scope, item).and_then(|_| round(vm, &scope, site, &parts.1))
                })
            });
            vm.site = site;
            vm.send_block(&collection, sym!("each"), &[], Some(&block)).or_else(|flow| broken(flow, env, site))
        })
    }

    pub(super) fn case(&self, site: Site, subject: Option<NodeId>, whens: &[When], otherwise: Option<NodeId>) -> Code {
        let test = |&node: &NodeId| match (self.program.kind(node), subject) {
            (Kind::Splat(_), _) => Test::Splat(self.arguments(&[node])),
            (_, Some(_)) => Test::Pattern(self.code(node), self.site(node)),
            (_, None) => Test::Condition(self.condition(node)),
        };
        let whens: Vec<(Vec<Test>, Code)> =
            whens.iter().map(|when| (when.tests.iter().map(test).collect(), self.code(when.body))).collect();
        let (subject, otherwise) = (subject.map(|subject| self.condition(subject)), self.optional(otherwise));
        Box::new(move |vm, env| {
            let subject = subject.as_ref().map(|subject| subject.eval(vm, env)).transpose()?;
            for (tests, body) in &whens {
                for test in tests {
                    if test.passes(vm, env, subject.as_ref())? {
                        return body(vm, env);
                    }
                }
            }
            match &otherwise {
                Some(otherwise) => otherwise(vm, env),
                None => Ok(vm.nil_at(site, NilReason::NoBranch, subject.as_ref())),
            }
        })
    }
}

/// One of the things after a `when`.
enum Test {
    Pattern(Code, Site),
    Splat(Arguments),
    Condition(Condition),
}

impl Test {
    fn passes(&self, vm: &mut Vm, env: &Rc<Env>, subject: Option<&Value>) -> Res<bool> {
        let fits =
            |vm: &mut Vm, pattern: &Value| subject.map_or(Ok(pattern.truthy()), |subject| vm.matches(pattern, subject));
        match self {
            Test::Condition(condition) => condition.holds(vm, env),
            Test::Pattern(code, site) => {
                let pattern = code(vm, env)?;
                vm.site = *site;
                fits(vm, &pattern)
            }
            Test::Splat(list) => {
                let mut patterns = Values::new();
                list.eval(vm, env, &mut patterns)?;
                patterns.iter().try_fold(false, |found, pattern| Ok(found || fits(vm, pattern)?))
            }
        }
    }
}
