//! The sentence for one handling of a value on its way.

use crate::insight::diagnosis::evidence::{method_at, param_for};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::{Hop, words};
use crate::syntax::Sym;
use crate::syntax::ast::Kind;
use crate::trace::query::{Place, Role, Slot};
use crate::trace::{CalleeKind, Datum, Event, Exit, FrameId, Made, MemoSource, ObjectId, StepId, Trace};

/// `None` for a handling that would add nothing to the story.
pub(super) fn hop(trace: &Trace, Place { step, role }: Place) -> Option<Hop> {
    let (event, frame) = (trace.step(step).event, trace.step(step).frame);
    let text = match role {
        Role::Value => as_value(trace, step)?,
        Role::Operand(position) if matches!(event, Event::Call | Event::Yield) => {
            return received(trace, step, frame, param_for(trace, frame, position));
        }
        Role::Operand(position) => as_operand(trace, step, position)?,
        Role::Binding { frame, slot } => {
            return received(trace, step, frame, trace.body_of(frame)?.locals.get(slot as usize).copied());
        }
        Role::Stored { object, slot, .. } => stored(trace, step, object, slot),
        Role::Passing => return None,
    };
    Some(Hop::of_step(trace, step, text))
}

fn as_value(trace: &Trace, step: StepId) -> Option<String> {
    let (expr, frame) = (Expr::of_step(trace, step), trace.step(step).frame);
    let (method, callee) = (method_at(trace, step), trace.callee(frame));
    Some(match trace.step(step).event {
        Event::Call => format!("`{method}` was called on it."),
        Event::Return(Exit::Normal) => format!("`{method}` returned it."),
        Event::BlockReturn(Exit::Normal) if callee.body.is_some() => format!("{} returned it.", the_code(trace, frame)),
        Event::Memo(MemoSource::Seed) => format!("`{method}` took it as the seed."),
        Event::Memo(MemoSource::FirstElement) => format!("With no seed, `{method}` took it as the first memo."),
        Event::Memo(MemoSource::Block) => format!("`{method}` kept it as the memo."),
        Event::Assign => format!("It was assigned to {}.", words::code(expr)),
        Event::Value(Made::Jump) => {
            let keyword = expr.text().split(|letter: char| !letter.is_alphabetic()).next().unwrap_or("");
            return expr.children().next().map(|_| format!("`{keyword}` left with it."));
        }
        Event::Value(Made::Call) | Event::Mutate | Event::Output => format!("It came out of {}.", words::code(expr)),
        Event::Raise => "It was raised.".into(),
        Event::Rescue => "It was rescued.".into(),
        _ => return None,
    })
}

fn as_operand(trace: &Trace, step: StepId, position: usize) -> Option<String> {
    let (expr, method) = (Expr::of_step(trace, step), method_at(trace, step));
    Some(match trace.step(step).event {
        Event::Raise => {
            format!("It reached {}, which raised {}.", words::code(expr), trace.class_name(trace.value(step).datum))
        }
        _ if matches!(expr.kind(), Kind::Interpolated(_)) => "It was put into a string.".into(),
        _ if method.is_empty() => return None,
        Event::Output => format!("`{method}` printed it."),
        _ if position == 0 => format!("`{method}` was called on it."),
        _ => format!("It was passed to `{method}`."),
    })
}

/// Points at the parameter, when it has one.
fn received(trace: &Trace, step: StepId, frame: FrameId, name: Option<Sym>) -> Option<Hop> {
    let callee = trace.callee(frame);
    let Some(code) = callee.body.map(|site| Expr::at(trace, site)) else {
        return (!trace.is_block(frame))
            .then(|| Hop::of_step(trace, step, format!("It was passed to `{}`.", callee.name)));
    };
    let as_name = name.map(|name| format!(" as `{name}`")).unwrap_or_default();
    let text = format!("{} received it{as_name}.", the_code(trace, frame));
    let param = name.and_then(|name| code.descendants().find(|expr| expr.variable() == Some(name)));
    Some(match param.filter(|_| trace.is_block(frame)) {
        Some(param) => Hop::at(param, step, text),
        None => Hop::of_step(trace, step, text),
    })
}

fn the_code(trace: &Trace, frame: FrameId) -> String {
    let callee = trace.callee(frame);
    match callee.kind {
        CalleeKind::Block => "The block".into(),
        CalleeKind::Lambda => "The lambda".into(),
        _ => format!("`{}`", callee.name),
    }
}

fn stored(trace: &Trace, step: StepId, object: ObjectId, slot: Slot) -> String {
    let holder = words::a_class(trace, Datum::Object(object));
    match slot {
        Slot::Element(_) if holder != "an Array" => format!("It became part of {holder}."),
        Slot::Element(index) => format!("It was put at index {index} of {holder}."),
        Slot::Key if holder == "a Set" => "It was put into a Set.".into(),
        Slot::Key => format!("It became a key of {holder}."),
        Slot::Entry(key) => format!("It was put under {} in {holder}.", words::value(trace, key.datum, step)),
        Slot::Member(name) => format!("It became the `{name}` of {holder}."),
        Slot::Ivar(name) => format!("It was stored in `{name}`."),
        Slot::Default => format!("It became the default value of {holder}."),
    }
}
