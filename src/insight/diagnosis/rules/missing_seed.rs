//! `missing-seed`: with no seed, the first element became the memo, or an empty list gave nil.
//!
//! ```ruby
//! words.inject { |total, word| total + word.size }
//! ```
//!
//! A block that treats the memo and the element alike needs no seed.

use crate::insight::diagnosis::evidence::{
    Crash, Evaluation, Evidence, Fate, Fold, FoldKind, Supposing, is_used, same_family,
};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::FOLDING;
use crate::insight::diagnosis::origin::{Birth, descends, origin};
use crate::insight::diagnosis::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::Sym;
use crate::syntax::ast::{AssignOp, CallStyle, Kind};
use crate::trace::{Datum, Event, NilReason, Shape, Trace, Val};

const LABEL: &str = "this has no seed";

/// A builtin fold with no seed, over something that might be too short for the block to run.
pub fn watches(expr: Expr) -> bool {
    let seedless = expr.args().len() == usize::from(expr.call().is_some_and(|call| call.block.is_none()));
    let is_written_out = expr.receiver().is_some_and(|list| matches!(list.kind(), Kind::Array(_)));
    FOLDING.has(expr.method()) && seedless && !is_written_out
}

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let trace = evidence.trace;
    let crashed = evidence.crashes.iter().filter_map(|crash| {
        let nil = crash.nil()?;
        Some(empty(trace, nil)?.through(origin(trace, nil)).ending_in(Some(crash)))
    });
    let short = evidence
        .judge_each(watches, |call, run| empty_and_shown(trace, call, run).or_else(|| lone_element(trace, call, run)));
    let seedless = evidence.folds().filter(|fold| fold.kind == FoldKind::Returning && !fold.is_seeded());
    crashed.chain(short).chain(seedless.filter_map(|fold| first_element(evidence, &fold))).collect()
}

fn empty(trace: &Trace, nil: Val) -> Option<Finding> {
    let birth = Birth::of(trace, nil).filter(|birth| birth.reason == Some(NilReason::EmptyFold))?;
    let list = birth.expr.receiver().map_or("The collection".into(), words::code);
    let explanation = format!(
        "{list} was empty. With no seed and no first element to start from, `{}` returns nil.",
        birth.expr.method()
    );
    let finding = Finding::new(FindingKind::MissingSeed, "an empty fold gave nil", explanation, birth.hop(LABEL));
    Some(finding.mended_by(mend::add_seed(birth.expr)))
}

/// Only a sum or a product has an answer for no elements; for the greatest of none, nil is the answer.
fn empty_and_shown(trace: &Trace, call: Expr, evaluation: Evaluation) -> Option<Finding> {
    let adds_up = match call.block() {
        Some(block) => step_of_sum(*block.code()?.tails().first()?, block.param(0)?.variable()?).is_some(),
        None => call.descendants().last().is_some_and(|operator| matches!(operator.text(), ":+" | ":*")),
    };
    let nil = evaluation.value.filter(|value| value.is_nil() && adds_up)?;
    let finding = empty(trace, nil)?;
    let fate = Fate::after(trace, nil, None, evaluation.end);
    fate.surprise().map(|_| finding.through(origin(trace, nil)).through(fate.hop(trace)))
}

/// A block that adds up a part of each element never ran, so the one element came back whole.
fn lone_element(trace: &Trace, call: Expr, run: Evaluation) -> Option<Finding> {
    let (block, element) = (call.block()?, run.value?);
    let (_, part) = step_of_sum(*block.code()?.tails().first()?, block.param(0)?.variable()?)?;
    let is_record = matches!(trace.shape_of(element.datum)?, Shape::Hash | Shape::Struct | Shape::Data);
    let never_ran = !run.steps().any(|step| trace.step(step).event == Event::Yield);
    if !is_record || !never_ran || part.variable().is_some() || !is_used(trace, call, run.frame) {
        return None;
    }
    let explanation = format!(
        "With no seed and only one element, `{}` never runs its block. It returned that element, {}, and not its {}.",
        call.method(),
        words::value(trace, element.datum, run.end),
        words::code(part)
    );
    let finding =
        Finding::new(FindingKind::MissingSeed, "the block never ran", explanation, Hop::at(call, run.start, LABEL));
    Some(finding.through(origin(trace, element)).producing(Some(element)).mended_by(mend::add_seed(call)))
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
        None => quiet_consequence(fold, memo)?,
    };
    let explanation =
        format!("`{}` was given no seed, so the first element, {first}, became `{memo}`. {consequence}", walk.name());
    let at = Hop::at(walk.call, walk.steps().start, LABEL);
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

        return crash.step <= first.end
            && fold.adds_to_memo()
            && searched.is_some_and(|it| descends(trace, it, fold.seed()));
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
fn quiet_consequence(fold: &Fold, memo: Sym) -> Option<String> {
    let (trace, code, first) = (fold.walk.trace, fold.code()?, fold.seed().datum);
    let is_alike = trace.class_name(first) == trace.class_name(fold.element(fold.first).datum);
    fold.walk
        .result()
        .filter(|_| is_alike && !fold.walk.turns().take(64).any(|turn| turn.value.is_none_or(Val::is_nil)))?;
    let step = || code.tails().into_iter().chain(code.statements()).find_map(|tail| step_of_sum(tail, memo));
    let (operator, operand) = match first {
        Datum::Int(_) | Datum::Float(_) => step()?,
        _ if trace.class_name(first) == "String" => step()?,
        _ => return written_into(fold, memo),
    };
    let (name, unchanged) = (fold.element_param()?.variable()?, || {
        format!("It went into the result as it is, and not as {} like the others.", words::code(operand))
    });
    let value = match first {
        Datum::Int(_) if operator == "<<" => {
            return Some("On an Integer `<<` shifts bits, so no list was built.".into());
        }
        Datum::Int(number) => number as f64,
        Datum::Float(number) => number,
        _ => return would_change(operand, name, &trace.text_of(first, fold.first.start, 200)?).then(unchanged),
    };
    let (supposing, neutral) = (Supposing { name, value }, if operator == "*" { 1.0 } else { 0.0 });
    let is_tested = |name| operand.guards().any(|condition| condition.reads(name));
    if operand.reads(memo) || value == neutral {
        return None;
    }
    if is_tested(name) && !is_tested(memo) && supposing.reaches(operand) != Some(true) {
        return Some("It was counted without the test that the block makes of the others.".into());
    }
    supposing.value_of(operand).map_or(value.abs() > 1.0, |mapped| mapped != value).then(unchanged)
}

/// Whether the block shortens or shouts each String, and the first is not already so. Other changes, such as adding
/// a separator or a capital, are often meant for all but the first.
fn would_change(operand: Expr, element: Sym, first: &str) -> bool {
    let mut calls = std::iter::successors(Some(operand), |outer| outer.receiver());
    operand.head().variable() == Some(element)
        && calls.any(|call| match call.method() {
            "upcase" => first.to_uppercase() != first,
            "chr" => first.chars().count() > 1,
            "[]" => first.chars().count() > 1 && call.args().map(Expr::text).eq(["0"]),
            _ => false,
        })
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

/// A first record that was used as the collection: `table[row[:id]] = row`, or `keys << key` for each pair.
fn written_into(fold: &Fold, memo: Sym) -> Option<String> {
    let (write, element) = (fold.code()?.addition_to(memo)?, fold.element_param()?);
    let takes_a_part = match element.variable() {
        Some(_) => write
            .target()?
            .args()
            .any(|key| key.has_style(CallStyle::Index) && key.head().variable() == element.variable()),
        None => element.children().filter_map(Expr::variable).any(|part| !write.reads(part)),
    };
    (takes_a_part && write.scope() == fold.walk.block && fold.was_changed(fold.seed()))
        .then(|| "The block added the others to that element, which itself never went through the block.".into())
}
