//! `begin`, `rescue`, `else` and `ensure`.

use std::rc::Rc;

use super::arguments::{Arguments, Values};
use super::assignment::Target;
use super::{Code, Compiler};
use crate::runtime::env::Env;
use crate::runtime::{Flow, Res, Value, Vm, class};
use crate::syntax::ast::{Begin, Rescue};
use crate::trace::Site;

struct Clause {
    /// One list an expression, so that those after a match are not evaluated.
    classes: Vec<Arguments>,
    target: Option<Target>,
    body: Code,
    site: Site,
}

impl Clause {
    fn catches(&self, vm: &mut Vm, env: &Rc<Env>, exception: &Value) -> Res<bool> {
        for list in &self.classes {
            let mut classes = Values::new();
            list.eval(vm, env, &mut classes)?;
            vm.site = self.site;
            for class in &classes {
                if class.as_module().is_none() {
                    return Err(vm.type_error("class or module required for rescue clause"));
                }
                if vm.matches(class, exception)? {
                    return Ok(true);
                }
            }
        }
        Ok(self.classes.is_empty() && vm.is_a(exception, class::STANDARD_ERROR))
    }
}

/// Runs `body` with `$!` set to the flow's exception, if it has one.
fn handling(vm: &mut Vm, mut flow: Flow, site: Site, body: impl FnOnce(&mut Vm, Flow) -> Res) -> Res {
    if vm.records(site) {
        vm.record_raise(&mut flow);
    }
    let current = flow.exception().unwrap_or(&vm.current_exception).clone();
    let outer = std::mem::replace(&mut vm.current_exception, current);
    let result = body(vm, flow);
    vm.current_exception = outer;
    result
}

fn rescue(vm: &mut Vm, env: &Rc<Env>, clauses: &[Clause], flow: Flow) -> Res {
    let Some(mut exception) = flow.exception().cloned() else { return Err(flow) };
    for clause in clauses {
        if clause.catches(vm, env, &exception)? {
            if vm.records(clause.site) {
                vm.site = clause.site;
            }
            vm.record_rescue(flow, clause.site, &mut exception);
            if let Some(target) = &clause.target {
                target.assign(vm, env, exception)?;
            }
            return (clause.body)(vm, env);
        }
    }
    Err(flow)
}

impl Compiler<'_> {
    pub(super) fn begin(&self, site: Site, begin: &Begin) -> Code {
        let body = if begin.rescues.is_empty() { self.code(begin.body) } else { self.rescued(site, begin) };
        let Some(ensure) = self.optional(begin.ensure) else { return body };
        Box::new(move |vm, env| match body(vm, env) {
            Ok(value) => ensure(vm, env).map(|_| value),
            Err(flow) if flow.is_stop() => Err(flow),
            Err(flow) => handling(vm, flow, site, |vm, flow| ensure(vm, env).and(Err(flow))),
        })
    }

    fn rescued(&self, site: Site, begin: &Begin) -> Code {
        let clause = |clause: &Rescue| Clause {
            classes: clause.classes.iter().map(|&class| self.arguments(&[class])).collect(),
            target: clause.target.map(|target| self.target(target)),
            body: Compiler { in_rescue: Some(site), ..*self }.code(clause.body),
            site: self.site(clause.body),
        };
        let clauses: Vec<Clause> = begin.rescues.iter().map(clause).collect();
        let (body, otherwise) = (self.code(begin.body), self.optional(begin.otherwise));
        Box::new(move |vm, env| {
            loop {
                let flow = match (body(vm, env), &otherwise) {
                    (Err(flow), _) => flow,
                    (Ok(_), Some(otherwise)) => return otherwise(vm, env),
                    (done, None) => return done,
                };
                let mut result = handling(vm, flow, site, |vm, flow| rescue(vm, env, &clauses, flow));
                if result.as_mut().err().and_then(|flow| flow.jump_to(env.address(), site)).is_none() {
                    return result;
                }
                vm.tick()?;
            }
        })
    }
}
