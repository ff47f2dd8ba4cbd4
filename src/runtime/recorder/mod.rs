//! Turns what the evaluator does into steps. When it is switched off the same code runs, and each hook is one
//! comparison.

mod builtin;
mod changes;
mod frames;
mod probe;
mod suite;

use rustc_hash::FxHashMap;

pub use builtin::Fold;

use super::backtrace::Label;
use super::env::Env;
use super::files::LIBRARY_SITES;
use super::flow::Unwind;
use super::{Flow, Value, Vm};
use crate::syntax::ast::NodeId;
use crate::syntax::sym;
use crate::trace::{Callee, CalleeKind, Datum, Event, FrameId, Handle, Made, NilReason, Site, Stamp, StepId, Trace};

/// The most operands that a step keeps.
const MAX_OPERANDS: usize = 254;

#[derive(Default)]
pub struct Recorder {
    pub trace: Trace,
    /// Code whose sites are below this is recorded: none when off, and never a library's.
    recorded_below: u32,
    pub position: Position,
    /// The number of steps at which [`Vm::attend`] has something to do.
    watch_at: StepId,
    /// Running counts, by which a builtin's step learns what the builtin did.
    pub changes: u32,
    writes: u32,
    builtin_callees: FxHashMap<(Label, CalleeKind), u32>,
}

/// Where in the trace's frames the evaluator is. Each fiber has its own.
#[derive(Default)]
pub struct Position {
    pub frame: FrameId,
    /// The builtin that the user's code is calling, while it has no frame.
    pending: Option<builtin::Pending>,
    /// Its receiver and arguments.
    pending_values: Vec<Value>,
    /// The height of the live stack inside the innermost builtin that the user's code called.
    builtin_height: usize,
}

impl Recorder {
    pub fn switch_off(&mut self) {
        self.recorded_below = 0;
    }

    #[inline(always)]
    fn is_on(&self) -> bool {
        self.recorded_below != 0
    }

    /// A new fiber's frames begin in the frame that first resumes it.
    pub fn take_position(&mut self) -> Position {
        let frame = self.position.frame;
        std::mem::replace(&mut self.position, Position { frame, ..Position::default() })
    }

    /// Adds a handling of a value whose object the trace knows.
    #[inline(always)]
    pub fn push(&mut self, value: &Value) -> Stamp {
        self.trace.push_value(value.stamp(), || match value {
            Value::Nil(_) => Datum::Nil,
            Value::False(_) => Datum::Bool(false),
            Value::True(_) => Datum::Bool(true),
            Value::Int(_, n) => Datum::Int(*n),
            Value::Float(_, x) => Datum::Float(*x),
            Value::Sym(_, name) => Datum::Sym(*name),
            Value::Obj(_, object) => object.traced().map_or(Datum::Absent, Datum::Object),
        })
    }

    /// As `push`, and the live value carries the new handle from now on.
    #[inline(always)]
    fn stamp(&mut self, value: &mut Value) -> Handle {
        let stamp = self.push(value);
        value.set_stamp(stamp);
        stamp.handle()
    }
}

impl Vm {
    pub(super) fn boot_recorder(&mut self, root: NodeId) {
        let name = sym!("<main>");
        self.recorder.trace =
            Trace::begin(Callee { kind: CalleeKind::File, name, label: name, body: Some(Site(root.0)) });
        self.recorder.recorded_below = if self.options.record { LIBRARY_SITES } else { 0 };
        self.set_watch();
    }

    /// Whether the code at a site makes steps.
    #[inline(always)]
    pub(super) fn records(&self, site: Site) -> bool {
        site.0 < self.recorder.recorded_below
    }

    /// Adds a step. The caller follows it with [`Vm::after_step`] once the live state matches it.
    #[inline(always)]
    fn push_step(&mut self, event: Event, site: Site, value: &mut Value, first: Option<&Value>, rest: &[Value]) {
        let rest = &rest[..rest.len().min(MAX_OPERANDS)];
        self.sight(value);
        if let Some(operand) = first {
            self.sight(operand);
        }
        for operand in rest {
            self.sight(operand);
        }
        let handle = self.recorder.stamp(value);
        if let Some(operand) = first {
            self.recorder.push(operand);
        }
        for operand in rest {
            self.recorder.push(operand);
        }
        self.recorder.trace.push_step(event, site, self.recorder.position.frame, handle);
    }

    #[inline(always)]
    pub(super) fn after_step(&mut self) {
        if self.recorder.trace.len() >= self.recorder.watch_at {
            self.attend();
        }
    }

    #[inline(never)]
    fn record(&mut self, event: Event, site: Site, value: &mut Value, first: Option<&Value>, rest: &[Value]) {
        self.push_step(event, site, value, first, rest);
        self.after_step();
    }

    #[inline]
    pub(super) fn record_value(
        &mut self,
        made: Made,
        site: Site,
        value: &mut Value,
        first: Option<&Value>,
        rest: &[Value],
    ) {
        self.record(Event::Value(made), site, value, first, rest);
    }

    /// The step of an operator on two small Integers, which is the commonest step by far. Gives the result's stamp.
    #[inline(always)]
    pub(super) fn record_arithmetic(&mut self, site: Site, result: Datum, a: (i64, Stamp), b: (i64, Stamp)) -> Stamp {
        let trace = &mut self.recorder.trace;
        let stamp = trace.push_arithmetic(result, a, b);
        trace.push_step(Event::Value(Made::Call), site, self.recorder.position.frame, stamp.handle());
        self.after_step();
        stamp
    }

    /// Gives back the value of an expression, as a step if its site is recorded.
    #[inline]
    pub(super) fn made(&mut self, made: Made, site: Site, mut value: Value) -> Value {
        if self.records(site) {
            self.record_value(made, site, &mut value, None, &[]);
        }
        value
    }

    /// A condition is a step, unless its expression has just made one.
    #[inline]
    pub(super) fn record_condition(&mut self, site: Site, value: &mut Value, steps_before: StepId) {
        if self.recorder.trace.len() == steps_before || !self.recorder.trace.just_made(value.stamp()) {
            self.record_value(Made::Condition, site, value, None, &[]);
        }
    }

    /// A nil born in the language itself.
    #[inline]
    pub(super) fn nil_at(&mut self, site: Site, reason: NilReason, operand: Option<&Value>) -> Value {
        let mut nil = Value::NIL;
        if self.records(site) {
            self.record_value(Made::Nil(reason), site, &mut nil, operand, &[]);
        }
        nil
    }

    /// The caller stores the value, and then calls [`Vm::after_step`].
    pub(super) fn record_assignment(&mut self, site: Site, value: &mut Value, owner: Option<&Value>) {
        self.push_step(Event::Assign, site, value, owner, &[]);
    }

    pub(super) fn record_binding(&mut self, env: &Env, slot: u32, value: &mut Value) {
        if self.records(env.unit.site) {
            self.sight(value);
            let handle = self.recorder.stamp(value);
            self.recorder.trace.push_binding(env.frame.get(), slot, handle);
        }
    }

    /// An exception becomes a step when it first reaches the user's code, so one that a builtin swallows never does.
    pub(super) fn record_raise(&mut self, flow: &mut Flow) {
        let Unwind::Raise(raised) = &mut *flow.0 else { return };
        if raised.recorded || !self.recorder.is_on() {
            return;
        }
        raised.recorded = true;
        if let Some(exception) = raised.exception.as_exception() {
            let first = exception.first_raised();
            first.set(first.get().or(Some(self.recorder.trace.len())));
        }
        self.record(Event::Raise, raised.site, &mut raised.exception, None, &raised.operands);
    }

    /// `site` is a `rescue` clause, or the call of a builtin.
    pub(super) fn record_rescue(&mut self, flow: Flow, site: Site, exception: &mut Value) {
        if self.recorder.is_on() && matches!(&*flow.0, Unwind::Raise(raised) if raised.recorded) {
            let site = if self.records(site) { site } else { self.user_site() };
            self.record(Event::Rescue, site, exception, None, &[]);
        }
    }

    pub(super) fn record_last_value(&mut self, value: &Value) {
        if self.recorder.is_on() {
            let mut value = value.clone();
            if !self.recorder.trace.just_made(value.stamp()) {
                self.record_value(Made::Expression, self.last_statement(), &mut value, None, &[]);
            }
            self.recorder.trace.last_value = Some(value.stamp().handle());
        }
    }

    fn last_statement(&self) -> Site {
        self.main_env.as_ref().map_or(Site(0), |env| env.unit.compiled().last)
    }

    /// The builtin that is running is a breakpoint.
    pub fn record_breakpoint(&mut self) {
        if self.records(self.site) {
            let trace = &mut self.recorder.trace;
            trace.breakpoints.push(trace.len());
        }
    }
}
