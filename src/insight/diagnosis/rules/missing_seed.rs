//! `missing-seed`: with no seed, the first element became the memo, or an empty list gave nil.
//!
//! ```ruby
//! words.inject { |total, word| total + word.size }
//! ```
//!
//! A block that treats the memo and the element alike needs no seed.

use super::super::evidence::{Crash, Evaluation, Evidence, Fate, Fold, FoldKind, same_family};
use super::super::expr::Expr;
use super::super::origin::{Birth, descends, origin};
use super::super::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::Sym;
use crate::syntax::ast::{AssignOp, CallStyle, Kind};
use crate::trace::{Datum, NilReason, Trace, Val};

/// A builtin fold with no seed, over something that might be empty.
pub fn watches(expr: Expr) -> bool {
    let seedless = expr.args().len() == usize::from(expr.call().is_some_and(|call| call.block.is_none()));
    let is_written_out = expr.receiver().is_some_and(|list| matches!(list.kind(), Kind::Array(_)));
    matches!(expr.method(), "inject" | "reduce") && seedless && !is_written_out
}

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let trace = evidence.trace;
    let crashed = evidence.crashes.iter().filter_map(|crash| {
        let nil = crash.nil()?;
        Some(empty(trace, nil)?.through(origin(trace, nil)).ending_in(Some(crash)))
    });
    let evaluations = evidence.watched(watches).flat_map(|call| evidence.evaluations(call));
    let shown = evaluations.filter_map(|evaluation| empty_and_shown(trace, evaluation));
    let seedless = evidence.folds().filter(|fold| fold.kind == FoldKind::Returning && !fold.is_seeded());
    crashed.chain(shown).chain(seedless.filter_map(|fold| first_element(evidence, &fold))).collect()
}

fn empty(trace: &Trace, nil: Val) -> Option<Finding> {
    let birth = Birth::of(trace, nil).filter(|birth| birth.reason == Some(NilReason::EmptyFold))?;
    let list = birth.expr.receiver().map_or("The collection".into(), words::code);
    let explanation = format!(
        "{list} was empty. With no seed and no first element to start from, `{}` returns nil.",
        birth.expr.method()
    );
    let finding =
        Finding::new(FindingKind::MissingSeed, "an empty fold gave nil", explanation, birth.hop("this has no seed"));
    Some(finding.mended_by(mend::add_seed(birth.expr)))
}

fn empty_and_shown(trace: &Trace, evaluation: Evaluation) -> Option<Finding> {
    let nil = evaluation.value.filter(|value| value.is_nil())?;
    let finding = empty(trace, nil)?;
    let fate = Fate::after(trace, nil, None, evaluation.end);
    fate.surprise().map(|_| finding.through(origin(trace, nil)).through(fate.hop(trace)))
}

fn first_element(evidence: &Evidence, fold: &Fold) -> Option<Finding> {
    let (walk, trace, memo) = (&fold.walk, fold.walk.trace, fold.memo_name()?);
    let crash = evidence.crash_in(walk).filter(|crash| comes_of_first_element(fold, crash));
    let first = words::value(trace, fold.seed().datum, fold.first.start);
    let consequence = match crash {
        Some(crash) => format!(
            "The block does not expect {} there, and Ruby raised {}.",
            words::a_class(trace, fold.seed().datum),
            crash.headline()
        ),
        None => quiet_consequence(fold, memo, &first)?,
    };
    let explanation =
        format!("`{}` was given no seed, so the first element, {first}, became `{memo}`. {consequence}", walk.name());
    let at = Hop::at(walk.call, walk.steps().start, "this has no seed");
    let finding = Finding::new(FindingKind::MissingSeed, "the first element became the memo", explanation, at);
    let path = origin(trace, fold.seed());
    Some(finding.in_loop(walk, fold.first.frame).through(path).ending_in(crash).mended_by(mend::add_seed(walk.call)))
}

fn comes_of_first_element(fold: &Fold, crash: &Crash) -> bool {
    let (trace, first) = (fold.walk.trace, fold.first);
    let involves = |value: Val| crash.operands.iter().any(|&operand| descends(trace, operand, value));
    let alike = same_family(trace, fold.seed().datum, fold.element(first).datum);
    if !crash.is_about_a_class() || !alike {
        return false;
    }
    if let Some(nil) = crash.nil() {
        let searched = Birth::of(trace, nil).and_then(|birth| birth.inputs().first().copied());
        let is_added_to =
            fold.code().zip(fold.memo_name()).is_some_and(|(code, memo)| code.addition_to(memo).is_some());
        return crash.step <= first.end && is_added_to && searched.is_some_and(|it| descends(trace, it, fold.seed()));
    }
    let is_symmetric =
        crash.expr.has_style(CallStyle::Operator) && crash.expr.method() != "<<" && involves(fold.element(first));
    match first.value {
        None => involves(fold.seed()) && !is_symmetric,
        // `a[:price] + b[:price]` survives the first turn, and then finds a number where it expects an element.
        Some(returned) => {
            !same_family(trace, returned.datum, fold.seed().datum) && involves(returned) && reads_alike(fold)
        }
    }
}

/// Whether the block calls one method on both the memo and the element.
fn reads_alike(fold: &Fold) -> bool {
    let calls_on = |param: Option<Expr>| -> Vec<&str> {
        let name = param.and_then(Expr::variable);
        let calls = fold.code().into_iter().flat_map(Expr::descendants);
        calls
            .filter(|call| name.is_some() && call.receiver().and_then(Expr::variable) == name)
            .map(Expr::method)
            .collect()
    };
    calls_on(fold.memo_param()).iter().any(|method| calls_on(fold.element_param()).contains(method))
}

/// How the answer is wrong, where nothing raised.
fn quiet_consequence(fold: &Fold, memo: Sym, first: &str) -> Option<String> {
    let (code, element) = (fold.code()?, fold.element_param()?.variable()?);
    fold.walk.result()?;
    let start = match fold.seed().datum {
        Datum::Int(number) => number as f64,
        Datum::Float(number) => number,
        _ => return written_into(fold, memo, element),
    };
    let tails = code.tails();
    let (operator, operand) = tails.iter().chain(&code.statements()).find_map(|&tail| step_of_sum(tail, memo))?;
    let is_tested = |name| operand.guards().any(|condition| condition.reads(name));
    let is_filtered = is_tested(element) && !is_tested(memo);
    let neutral = if operator == "*" { 1.0 } else { 0.0 };
    match (operator, operand.variable() == Some(element)) {
        ("<<", _) => Some(format!("On an Integer `<<` shifts bits, so no list was built from {first}.")),
        _ if operand.reads(memo)
            || start == neutral
            || !same_family(fold.walk.trace, fold.seed().datum, fold.element(fold.first).datum) =>
        {
            None
        }
        (_, true) if is_filtered => Some("It was counted without the test that the block makes of the others.".into()),
        (_, true) => None,
        (_, false) => {
            let differs = estimate(operand, element, start).map_or(start.abs() > 1.0, |mapped| mapped != start);
            (differs || is_filtered).then(|| {
                format!("It went into the result as it is, and not as {} like the others.", words::code(operand))
            })
        }
    }
}

/// The operator and the other operand of `memo + x`, `x + memo`, `memo += x` and the like.
fn step_of_sum(expr: Expr<'_>, memo: Sym) -> Option<(&'static str, Expr<'_>)> {
    let (operator, left, right) = match expr.kind() {
        Kind::OpAssign { op: AssignOp::Binary(operator), .. } => (operator.as_str(), expr.target()?, expr.assigned()?),
        _ => (expr.method(), expr.receiver()?, expr.args().next()?),
    };
    match (operator, left.variable() == Some(memo), right.variable() == Some(memo)) {
        ("+" | "*" | "<<", true, false) => Some((operator, right.bare())),
        ("+" | "*", false, true) => Some((operator, left)),
        _ => None,
    }
}

/// What simple arithmetic on the element would have made of the first one.
fn estimate(expr: Expr, element: Sym, value: f64) -> Option<f64> {
    let side = |side: Option<Expr>| estimate(side?.bare(), element, value);
    match expr.kind() {
        Kind::Int(number) => Some(*number as f64),
        Kind::Float(number) => Some(*number),
        Kind::Local(local) if local.name == element => Some(value),
        _ => {
            let (left, right) = (side(expr.receiver())?, || side(expr.args().next()));
            match expr.method() {
                "+" => Some(left + right()?),
                "-" => Some(left - right()?),
                "*" => Some(left * right()?),
                "/" => Some(left / right()?),
                "**" => Some(left.powf(right()?)),
                "to_f" | "to_i" | "to_r" => Some(left),
                "abs" => Some(left.abs()),
                _ => None,
            }
        }
    }
}

/// A first record that was used as the table: `table[row[:id]] = row`.
fn written_into(fold: &Fold, memo: Sym, element: Sym) -> Option<String> {
    let write = fold.code()?.addition_to(memo).filter(|write| write.scope() == fold.walk.block)?;
    let key = write.target()?.args().next()?;
    let by_field = key.has_style(CallStyle::Index) && key.receiver()?.variable() == Some(element);
    (by_field && fold.walk.trace.class_name(fold.seed().datum) == "Hash")
        .then(|| "The block wrote the others into that element, which itself was never entered.".into())
}
