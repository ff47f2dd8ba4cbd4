//! What happens at a chosen step of a recording: the step limit, and evaluating expressions in the past.

use std::rc::Rc;

use crate::runtime::dispatch::Running;
use crate::runtime::env::Env;
use crate::runtime::flow::Unwind;
use crate::runtime::{Flow, Probe, Scope, Vm};
use crate::trace::{StepId, StopCause};

/// The record is given room from this many steps on, and again each time that they double.
const LONG_RUN: StepId = 20_000;
const MOST_ROOM: u64 = 1 << 25;

impl Vm {
    /// The step count at which the probe or the limit ends the run.
    fn last_count(&self) -> StepId {
        let limit = StepId::try_from(self.options.limits.steps).unwrap_or(StepId::MAX);
        self.options.probe.as_ref().map_or(limit, |probe| probe.step.saturating_add(1))
    }

    pub(super) fn set_watch(&mut self) {
        self.recorder.watch_at = self.last_count().min(self.recorder.trace.len().saturating_mul(2).max(LONG_RUN));
    }

    #[cold]
    pub(super) fn attend(&mut self) {
        if self.recorder.trace.len() < self.last_count() {
            self.recorder.trace.make_room(self.options.limits.steps.min(MOST_ROOM) as usize);
            return self.set_watch();
        }
        let cause = match self.options.probe.take() {
            Some(probe) => {
                self.answer(&probe);
                StopCause::Interrupted
            }
            None => StopCause::Steps(self.options.limits.steps),
        };
        self.recorder.watch_at = StepId::MAX;
        self.halt(cause);
    }

    /// The expressions are recorded like any code, which gives them a step limit; the trace is thrown away.
    fn answer(&mut self, probe: &Probe) {
        self.options.limits.steps = self.options.limits.steps.saturating_add(probe.step.into());
        self.set_watch();
        let (position, site) = (self.recorder.take_position(), self.site);
        let scope = self.probed_env(probe).map(Scope::new).unwrap_or_else(|| self.caller_scope());
        for expression in &probe.expressions {
            self.site = self.user_site();
            let value = self.eval(&scope, expression, Some(("(expression)".into(), 1)), None);
            let answer = value.and_then(|value| self.inspect(&value)).map_err(|flow| self.explain(flow));
            self.answers.push(answer);
        }
        (self.recorder.position, self.site) = (position, site);
    }

    /// The scope of the frame, or for a builtin's frame that of its caller.
    fn probed_env(&self, probe: &Probe) -> Option<&Rc<Env>> {
        self.stack.iter().rev().find_map(|activation| match &activation.running {
            Running::Code(env) if self.records(env.unit.site) && env.frame.get() <= probe.frame => Some(env),
            _ => None,
        })
    }

    fn explain(&mut self, flow: Flow) -> String {
        match *flow.0 {
            Unwind::Raise(raised) => {
                self.detailed_message(&raised.exception).unwrap_or_else(|_| self.class_name(&raised.exception))
            }
            Unwind::Stop(stop) => match stop.cause {
                StopCause::Unsupported(what) => format!("foldstep does not support {what}"),
                StopCause::Interrupted => "cancelled".into(),
                _ => "the expression did not finish within the limits".into(),
            },
            _ => "the expression jumped out of the frame".into(),
        }
    }
}
