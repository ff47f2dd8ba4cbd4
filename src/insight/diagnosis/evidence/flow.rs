//! How values relate: what a step worked on, and what was computed from what.

use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::{Birth, descends};
use crate::syntax::Sym;
use crate::syntax::ast::{AssignOp, Kind};
use crate::trace::{Datum, Event, Exit, FrameId, Made, Shape, StepId, Trace, Val};

/// How many calls back a value's ingredients are followed.
const DEPTH: u32 = 4;

/// The receiver and arguments of the call that a step is, begins or ends.
pub fn inputs(trace: &Trace, step: StepId) -> Vec<Val> {
    match trace.step(step).event {
        Event::Call => [trace.value(step)].into_iter().chain(trace.operands(step)).collect(),
        Event::Return(_) => inputs(trace, trace.frame(trace.step(step).frame).start),
        _ => trace.operands(step).collect(),
    }
}

/// The name of the method that a step belongs to; empty if there is none.
pub fn method_at(trace: &Trace, at: StepId) -> &'static str {
    let step = trace.step(at);
    match (step.event, trace.kind_at(step.site)) {
        (Event::Call | Event::Return(_), _) => trace.callee(step.frame).name.as_str(),
        (Event::Value(Made::Call), _) if trace.is_block(step.frame) && trace.callee(step.frame).body.is_none() => {
            trace.callee(step.frame).name.as_str()
        }
        (_, Kind::Call(call)) => call.name.as_str(),
        (_, Kind::OpAssign { op: AssignOp::Binary(name), .. }) => name.as_str(),
        _ => "",
    }
}

/// The name of the parameter that takes an argument whole, where the positions plainly agree.
pub fn param_for(trace: &Trace, frame: FrameId, position: usize) -> Option<Sym> {
    let code = Expr::at(trace, trace.callee(frame).body?);
    let spread =
        trace.operands(trace.frame(frame).start).len() == 1 && code.param(1).is_some() && trace.is_block(frame);
    code.param(position).filter(|_| !spread)?.variable()
}

/// The expression whose value a frame of the user's returned at this step: the end of the branch that ran.
pub fn returned_by(trace: &Trace, end: StepId) -> Expr<'_> {
    let statement = Expr::of_step(trace, end);
    let tails = match statement.kind() {
        Kind::Next(Some(value)) | Kind::Return(Some(value)) => statement.beside(*value).tails(),
        _ => statement.tails(),
    };
    let (frame, value) = (trace.step(end).frame, trace.value(end));
    let last = end.checked_sub(1).map(|step| match trace.step(step).event {
        Event::Return(_) | Event::BlockReturn(_) => Expr::of_step(trace, trace.frame(trace.step(step).frame).start),
        _ => Expr::of_step(trace, step),
    });
    let ran = |tail: &&Expr| last.is_some_and(|last| tail.contains(last));
    let holds = |tail: &&Expr| {
        let variable = trace.variable_named(tail.kind(), frame);
        variable.and_then(|variable| trace.value_of(variable, end)).is_some_and(|held| held.datum == value.datum)
    };
    let spells = |tail: &&Expr| tail.is_plain_literal() && tail.text() == trace.inspect(value.datum, end, 40);
    match &tails[..] {
        [only] => *only,
        _ => [tails.iter().find(ran), tails.iter().find(holds), tails.iter().find(spells)]
            .into_iter()
            .find_map(|tail| tail.copied())
            .unwrap_or(statement),
    }
}

/// As [`returned_by`], but inside the user's method when the expression only hands on what that returned.
pub fn deepest_returned_by(trace: &Trace, mut end: StepId) -> (Expr<'_>, StepId) {
    while let Some(inner) = end.checked_sub(1).filter(|&inner| {
        let step = trace.step(inner);
        matches!(step.event, Event::Return(Exit::Normal) | Event::BlockReturn(Exit::Normal))
            && trace.callee(step.frame).body.is_some()
            && trace.value(end).previous == trace.value(inner).handle
    }) {
        end = inner;
    }
    (returned_by(trace, end), end)
}

/// Whether a value is `source`, or was worked out from it at or after the step `since`.
pub fn computed_from(trace: &Trace, value: Val, source: Val, since: StepId) -> bool {
    fn search(trace: &Trace, value: Val, source: Val, since: StepId, depth: u32) -> bool {
        let fresh = |it: &Val| trace.place_of(it.handle).is_some_and(|place| place.step >= since);
        let birth = || trace.lineage(value).take(64).all(|it| fresh(&it)).then(|| Birth::of(trace, value)).flatten();
        descends(trace, value, source)
            || depth > 0
                && birth().is_some_and(|birth| {
                    birth.inputs().into_iter().take(4).any(|input| search(trace, input, source, since, depth - 1))
                })
    }
    search(trace, value, source, since, DEPTH)
}

/// Whether two values are of one class, or both numbers, or both true or false.
pub fn same_family(trace: &Trace, one: Datum, other: Datum) -> bool {
    let family = |datum| match trace.class_name(datum) {
        "Integer" | "Float" | "Rational" | "Complex" => "Numeric",
        "FalseClass" => "TrueClass",
        class => class,
    };
    family(one) == family(other)
}

/// An Array, Hash, Set or String: something that people build up in place.
pub fn is_mutable(trace: &Trace, datum: Datum) -> bool {
    matches!(trace.shape_of(datum), Some(Shape::Array | Shape::Hash | Shape::Set | Shape::String { .. }))
}

/// Whether an Array, Hash, Set or String had nothing in it when it was made.
pub fn is_empty(trace: &Trace, datum: Datum) -> bool {
    matches!(datum, Datum::Object(id) if is_mutable(trace, datum) && trace.object(id).initial.len == 0)
}
