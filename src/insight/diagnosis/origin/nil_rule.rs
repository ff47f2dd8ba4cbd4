//! The sentence that says which rule of Ruby made a nil.

use super::{Birth, missing};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::words::{self, code};
use crate::syntax::ast::{IfKeyword, Kind};
use crate::trace::{Datum, Event, Handle, NilReason, StepId, Trace};

/// Why the step's value is nil, if that nil was born at this step.
pub fn nil_birth(trace: &Trace, step: StepId) -> Option<String> {
    let value = trace.value(step);
    let born = value.is_nil() && value.previous == Handle::NONE;
    let has_a_result = !matches!(trace.step(step).event, Event::Call | Event::Yield);
    (born && has_a_result).then(|| Birth::of(trace, value)).flatten().map(|birth| sentence(&birth))
}

/// The reason for a nil that the record gives none for, where the code leaves no doubt.
pub(super) fn evident_reason(trace: &Trace, step: StepId, expr: Expr) -> Option<NilReason> {
    match expr.kind() {
        Kind::Nil => Some(NilReason::Literal),
        Kind::Next(None) | Kind::Break(None) | Kind::Return(None) => Some(NilReason::BareJump),
        _ if trace.step(step).event == Event::Output => Some(NilReason::Printed),
        _ => None,
    }
}

pub(super) fn sentence(birth: &Birth) -> String {
    let (expr, code) = (birth.expr, code(birth.expr));
    let input = |position: usize| {
        let input = birth.inputs().get(position).copied();
        input.map(|input| words::value(birth.trace, input.datum, birth.step))
    };
    let receiver = || input(0).unwrap_or_else(|| "it".into());
    let Some(reason) = birth.reason else { return format!("{code} returned nil.") };
    match reason {
        NilReason::Literal => "This nil is written in the code.".into(),
        NilReason::LoopEnded => {
            let keyword = if matches!(expr.kind(), Kind::While { until: true, .. }) { "until" } else { "while" };
            format!("The `{keyword}` loop ended, and a loop's value is nil.")
        }
        NilReason::NoBranch => no_branch(birth),
        NilReason::EmptyBody => format!("{} is empty, so its value is nil.", empty_thing(expr)),
        NilReason::BareJump => match expr.kind() {
            Kind::Break(_) => "`break` with no value makes the whole call return nil.".into(),
            Kind::Return(_) => "`return` with no value returns nil.".into(),
            _ => "`next` with no value makes the block return nil.".into(),
        },
        NilReason::SafeNavigation => {
            let receiver = expr.receiver().map_or("the receiver".into(), words::code);
            format!("`&.` skipped the call because {receiver} was nil, and gave nil itself.")
        }
        NilReason::UnsetLocal => format!("No assignment to {code} had run yet, and until one does a variable is nil."),
        NilReason::UnsetIvar => missing::ivar(birth),
        NilReason::UnsetGlobal => format!("{code} was never set, and an unset global variable is nil."),
        NilReason::MissingArgument => missing::argument(birth),
        NilReason::MissingElement => format!("{} had nothing left for {code}, so it is nil.", receiver()),
        NilReason::NoBlock => format!("No block was given, so {code} is nil."),
        NilReason::KeyMissing => missing::key(birth),
        NilReason::OutOfRange => missing::index(birth),
        NilReason::Empty => {
            let list = expr.receiver().map_or("The collection".into(), words::code);
            format!("{list} was empty, so `{}` gave nil.", called(expr))
        }
        NilReason::EmptyFold => format!("{code} had no elements and no seed, so it returned nil."),
        NilReason::NotFound => format!("{code} found no match in {}, so it returned nil.", receiver()),
        NilReason::NoMatch => missing::pattern(birth),
        NilReason::Unchanged => {
            format!("`{}` had nothing to change in {}, and then it returns nil.", called(expr), receiver())
        }
        NilReason::RanShort => format!("{} ran short, so `zip` filled the gap with nil.", receiver()),
        NilReason::Padding => format!("{code} left a place without a value, and Ruby fills such a gap with nil."),
        NilReason::Printed => format!("`{}` prints its text, and returns nil.", called(expr)),
        NilReason::Incomparable => format!("{code} is nil because the two values have no order."),
        NilReason::EndOfInput => format!("{code} returned nil because the input had ended."),
    }
}

/// The method's name, which for `map(&:uniq!)` or `send(:uniq!)` is the Symbol's.
fn called(expr: Expr) -> &'static str {
    let passed = match expr.method() {
        "send" | "public_send" => expr.args().next(),
        _ => expr.call().and_then(|call| expr.beside(call.block?).children().next()),
    };
    match passed.map(Expr::kind) {
        Some(Kind::Sym(name)) if !expr.method().ends_with('!') => name.as_str(),
        _ => expr.method(),
    }
}

fn empty_thing(expr: Expr) -> String {
    match expr.kind() {
        Kind::Def { name, .. } => format!("The method `{name}`"),
        Kind::Block(_) => "The block".into(),
        Kind::Lambda(_) => "The lambda's body".into(),
        _ if expr.text() == "()" => "`()`".into(),
        _ => "The branch that ran".into(),
    }
}

fn no_branch(birth: &Birth) -> String {
    let operand = birth.inputs().first().map(|operand| operand.datum);
    let shown = |datum: Datum| words::value(birth.trace, datum, birth.step);
    match birth.expr.kind() {
        Kind::If { otherwise: Some(_), .. } => {
            "No condition of the `if` was true and it has no `else`, so its value is nil.".into()
        }
        Kind::If { keyword, condition, .. } => {
            let unless = *keyword == IfKeyword::Unless;
            let (keyword, was) = (if unless { "unless" } else { "if" }, shown(operand.unwrap_or(Datum::Bool(unless))));
            let condition = code(birth.expr.beside(*condition));
            format!("The `{keyword}` had no branch to run because {condition} was {was}, so its value is nil.")
        }
        Kind::Case { subject: Some(_), .. } if let Some(subject) = operand => {
            format!("The `case` has no `when` for {} and no `else`, so its value is nil.", shown(subject))
        }
        _ => "No `when` of the `case` applied and it has no `else`, so its value is nil.".into(),
    }
}
