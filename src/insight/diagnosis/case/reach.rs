//! Which expressions ran for a check, and when they first did.

use std::ops::Range;

use crate::insight::diagnosis::checks::{Check, CheckId};
use crate::insight::diagnosis::evidence::site_count;
use crate::insight::diagnosis::expr::Expr;
use crate::syntax::ast::Kind;
use crate::trace::{Event, StepId, Trace};

/// Both lists are by site.
pub struct Reach {
    own: Vec<Option<StepId>>,
    /// The first step of the expression or of any part of it.
    within: Vec<Option<StepId>>,
}

impl Reach {
    /// The check's own steps come first, and then whatever set the scene for it.
    pub fn of(trace: &Trace, check: &Check) -> Reach {
        let scene_ends = match check.id {
            CheckId::Example(_) => trace.examples.first().map_or(0, |first| first.steps.start),
            _ => check.steps.first().map_or(0, |steps| steps.start),
        };
        Reach::over(trace, check.steps.iter().cloned().chain(Some(0..scene_ends)))
    }

    pub fn over(trace: &Trace, stretches: impl Iterator<Item = Range<StepId>>) -> Reach {
        let mut reach = Reach { own: vec![None; site_count(trace)], within: vec![None; site_count(trace)] };
        for id in stretches.flatten().filter(|&id| id < trace.len()) {
            let step = trace.step(id);
            if reach.own[step.site.0 as usize].is_none() {
                reach.own[step.site.0 as usize] = Some(id);
                reach.mark(Expr::at(trace, step.site), id);
            }
            // A body may make no step of its own before it raises, or at all.
            let begins_a_frame = matches!(step.event, Event::Call | Event::Yield);
            if let Some(body) = trace.callee(step.frame).body.filter(|_| begins_a_frame) {
                let next = (id + 1).min(trace.len() - 1);
                Expr::at(trace, body).code().into_iter().for_each(|code| reach.mark(code, next));
            }
        }
        reach
    }

    fn mark(&mut self, expr: Expr, step: StepId) {
        for outer in expr.outwards() {
            let first = &mut self.within[outer.site().0 as usize];
            if first.is_some() {
                return;
            }
            *first = Some(step);
        }
    }

    pub fn own_step(&self, expr: Expr) -> Option<StepId> {
        self.own[expr.site().0 as usize]
    }

    /// Code that makes no step, such as a variable, is taken to have run with the code around it.
    pub fn moment(&self, expr: Expr) -> Option<StepId> {
        if let Some(step) = self.within[expr.site().0 as usize] {
            return Some(step);
        }
        let parent = expr.parent()?;
        match parent.code() {
            Some(code) => self.within[code.site().0 as usize],
            None if expr.is_statement() && expr.descendants().any(makes_a_step) => None,
            None => self.moment(parent),
        }
    }
}

fn makes_a_step(expr: Expr) -> bool {
    expr.is_jump() || expr.target().is_some() || matches!(expr.kind(), Kind::Call(_) | Kind::Yield(_) | Kind::Str(_))
}
