//! The evaluations of chosen expressions. Most programs have none worth watching, and then no step is read.

use std::ops::Range;

use super::survey::site_count;
use crate::insight::diagnosis::expr::Expr;
use crate::trace::{Event, Exit, FrameId, Made, StepId, Trace, Val};

/// How many steps are kept for each expression.
const KEPT: u8 = 24;

/// One run of an expression, after its receiver and arguments were worked out.
#[derive(Clone, Copy)]
pub struct Evaluation {
    pub start: StepId,
    pub end: StepId,
    /// The frame that the expression is in.
    pub frame: FrameId,
    /// `None` if it never finished.
    pub value: Option<Val>,
}

impl Evaluation {
    /// The evaluation that a step is, or begins.
    pub fn from(trace: &Trace, start: StepId) -> Evaluation {
        let step = trace.step(start);
        if !matches!(step.event, Event::Call | Event::Yield) {
            let value = (step.event != Event::Raise).then(|| trace.value(start));
            return Evaluation { start, end: start, frame: step.frame, value };
        }
        let end = trace.last_step_of(step.frame);
        let last = trace.step(end);
        let finished = matches!(last.event, Event::Return(Exit::Normal) | Event::BlockReturn(Exit::Normal));
        let value = (finished && last.frame == step.frame).then(|| trace.value(end));
        Evaluation { start, end, frame: trace.frame(step.frame).parent, value }
    }

    /// The evaluation that a step is, or ends.
    pub fn ending(trace: &Trace, end: StepId) -> Evaluation {
        let returns = matches!(trace.step(end).event, Event::Return(_));
        Evaluation::from(trace, if returns { trace.frame(trace.step(end).frame).start } else { end })
    }

    pub fn steps(&self) -> Range<StepId> {
        self.start..self.end + 1
    }
}

pub struct Watch<'t> {
    pub exprs: Vec<Expr<'t>>,
    /// Sites with their steps, sorted.
    steps: Vec<(u32, StepId)>,
}

impl<'t> Watch<'t> {
    pub fn over(trace: &Trace, exprs: Vec<Expr<'t>>) -> Watch<'t> {
        let mut steps = Vec::new();
        if !exprs.is_empty() {
            let mut room = vec![0; site_count(trace)];
            exprs.iter().for_each(|expr| room[expr.site().0 as usize] = KEPT);
            for (id, step) in (0..).zip(trace.steps()) {
                let room = &mut room[step.site.0 as usize];
                if *room > 0 && evaluates(trace, id) {
                    *room -= 1;
                    steps.push((step.site.0, id));
                }
            }
            steps.sort_unstable();
        }
        Watch { exprs, steps }
    }

    pub fn evaluations(&self, trace: &Trace, expr: Expr) -> Vec<Evaluation> {
        let site = expr.site().0;
        let from = self.steps.partition_point(|&(at, _)| at < site);
        let mut found: Vec<Evaluation> = Vec::new();
        for &(_, step) in self.steps[from..].iter().take_while(|&&(at, _)| at == site) {
            let next = Evaluation::from(trace, step);
            match found.last_mut() {
                Some(last) if step <= last.end => {}
                Some(last) if last.end + 1 == step && is_prelude(trace, last) => {
                    *last = Evaluation { start: last.start, ..next };
                }
                _ => found.push(next),
            }
        }
        found
    }
}

/// Whether a step is the work of its site's expression, and not of a builtin running beneath it.
fn evaluates(trace: &Trace, id: StepId) -> bool {
    let step = trace.step(id);
    let is_users = |frame| trace.callee(frame).body.is_some();
    match step.event {
        Event::Call | Event::Yield => is_users(trace.frame(step.frame).parent),
        Event::Return(Exit::Normal) | Event::BlockReturn(Exit::Normal) => Expr::of_step(trace, id).variable().is_some(),
        Event::Value(_) | Event::Assign | Event::Mutate | Event::Output | Event::Raise => is_users(step.frame),
        _ => false,
    }
}

/// `zip` makes its nils, and `new` runs `initialize`, just before the step that has the result.
fn is_prelude(trace: &Trace, evaluation: &Evaluation) -> bool {
    let step = trace.step(evaluation.end);
    match step.event {
        Event::Value(Made::Nil(_)) => true,
        Event::Return(_) => trace.callee(step.frame).name.as_str() != Expr::of_step(trace, evaluation.start).method(),
        _ => false,
    }
}
