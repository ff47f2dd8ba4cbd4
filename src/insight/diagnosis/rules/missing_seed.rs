//! `missing-seed`: with no seed, the first element became the memo, or an empty list gave nil.
//!
//! ```ruby
//! words.inject { |total, word| total + word.size }
//! ```
//!
//! A block that treats the memo and the element alike needs no seed.

use crate::insight::diagnosis::evidence::{
    Crash, Evaluation, Evidence, Fate, Fold, FoldKind, Turn, computed_from, is_used, method_at, same_family,
};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::FOLDING;
use crate::insight::diagnosis::origin::{Birth, descends, origin};
use crate::insight::diagnosis::{Claim, Finding, FindingKind, Hop, mend, words};
use crate::syntax::Sym;
use crate::syntax::ast::{AssignOp, CallStyle, Kind};
use crate::trace::{Datum, Event, Made, NilReason, Shape, Trace, Val};

/// How many turns of a fold are looked at.
const TURNS: usize = 64;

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
    // A block that has no name for the element has another mistake.
    walk.block.filter(|block| !block.takes_one_value())?;
    let crash = evidence.crash_in(walk).filter(|crash| comes_of_first_element(fold, crash));
    let first = words::value(trace, fold.seed().datum, fold.first.start);
    let (consequence, claim) = match crash {
        Some(crash) => {
            let class = words::a_class(trace, fold.seed().datum);
            (format!("The block does not expect {class} there, and Ruby raised {}.", crash.headline()), None)
        }
        None => quiet_consequence(fold, memo)?,
    };
    let explanation =
        format!("`{}` was given no seed, so the first element, {first}, became `{memo}`. {consequence}", walk.name());
    let at = Hop::at(walk.call, walk.steps().start, LABEL);
    let finding = Finding::new(FindingKind::MissingSeed, "the first element became the memo", explanation, at);
    let finding = Finding { claim, ..finding };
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
fn quiet_consequence(fold: &Fold, memo: Sym) -> Option<(String, Option<Claim>)> {
    let trace = fold.walk.trace;
    let first = fold.seed().datum;
    let is_alike = trace.class_name(first) == trace.class_name(fold.element(fold.first).datum);
    let lost_its_memo = fold.walk.turns().take(TURNS).any(|turn| turn.value.is_none_or(Val::is_nil));
    if fold.walk.result().is_none() || !is_alike || lost_its_memo {
        return None;
    }
    let is_text = trace.class_name(first) == "String";
    if !is_text && !matches!(first, Datum::Int(_) | Datum::Float(_)) {
        return Some((written_into(fold, memo)?, None));
    }
    let neutral = match fold.walk.turns().take(TURNS).find_map(|turn| operator_of(fold, turn))? {
        _ if is_text => "+\"\"",
        "<<" => return Some(("On an Integer `<<` shifts bits, so no list was built.".into(), None)),
        "*" => "1",
        _ if matches!(first, Datum::Float(_)) => "0.0",
        _ => "0",
    };
    let matters = if is_text { changes_the_first_word } else { |_: &str, _: &str| true };
    let claim = Claim::new(&fold.walk, mend::seed_with(fold.walk.call, neutral)?, matters);
    Some(("It went into the result as it is, without passing through the block like the others.".into(), Some(claim)))
}

/// The operator by which a turn joined the memo with something that does not depend on it.
fn operator_of(fold: &Fold, turn: Turn) -> Option<&'static str> {
    let trace = fold.walk.trace;
    let memo = fold.memo(turn);
    let places = trace.lineage(turn.value?).filter_map(|handled| trace.place_of(handled.handle));
    let mut steps = places.map(|place| place.step).take_while(|&step| step > turn.start);
    let step = steps.find(|&step| matches!(trace.step(step).event, Event::Value(Made::Call) | Event::Mutate))?;
    let operator = Some(method_at(trace, step)).filter(|operator| matches!(*operator, "+" | "*" | "<<"))?;
    let [left, right] = trace.operands(step).collect::<Vec<_>>()[..] else { return None };
    let joins = |one: Val, other: Val| descends(trace, one, memo) && !computed_from(trace, other, memo, turn.start);
    let is_commutative = operator != "<<" && memo.object().is_none();
    (joins(left, right) || (is_commutative && joins(right, left))).then_some(operator)
}

/// A separator or a capital is often meant for all but the first, so only another change counts.
fn changes_the_first_word(unseeded: &str, seeded: &str) -> bool {
    let letters = |text: &str| text.chars().filter(|letter| letter.is_alphanumeric()).collect::<String>();
    let (unseeded, seeded) = (letters(unseeded), letters(seeded));
    !seeded.ends_with(&unseeded) && words::capitalized(&unseeded) != seeded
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
