//! `swapped-params`: the block takes the memo and the element in the wrong order.
//!
//! ```ruby
//! words.each_with_object({}) { |lengths, word| lengths[word] = word.size }
//! ```
//!
//! The names play no part: the memo is whichever parameter the block builds on.

use crate::insight::diagnosis::evidence::{
    Crash, Evidence, Fold, FoldKind, Loop, Turn, is_empty, is_mutable, same_family,
};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::ADDING;
use crate::insight::diagnosis::origin::descends;
use crate::insight::diagnosis::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::Sym;
use crate::syntax::ast::{CallStyle, Kind};
use crate::trace::Datum;
use crate::trace::query::{Child, Label};

/// How many of a seed's fields are searched for a name.
const FIELDS: u32 = 32;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let folds = evidence.folds().filter_map(|fold| {
        let crash =
            evidence.crash_in(&fold.walk).filter(|crash| crash.step <= fold.first.end && crash.is_about_a_class());
        let roles = if fold.position == 0 { ["the memo", "the element"] } else { ["the element", "the memo"] };
        is_swapped(&fold, crash).filter(|&swapped| swapped).and_then(|_| explain(&fold.walk, fold.first, roles, crash))
    });
    let counted = evidence.loops.iter().filter_map(|walk| with_index(walk, evidence.crash_in(walk)?));
    folds.chain(counted).collect()
}

fn is_swapped(fold: &Fold, crash: Option<&Crash>) -> Option<bool> {
    let (code, memo, element) = (fold.code()?, fold.memo_param()?, fold.element_param()?.variable()?);

    if fold.adds_to_memo() || !code.reads_param(memo) || !fold.is_seeded() {
        return Some(false);
    }
    let addition = code.addition_to(element).filter(|_| is_mutable(fold.walk.trace, fold.seed().datum));
    let is_swapped = match (addition, crash) {
        (Some(_), Some(_)) => true,
        (Some(addition), None) => fills_the_element(fold, addition, memo),
        (None, Some(crash)) => carries_the_element(fold, memo, element) || asks_the_element(fold, crash),
        (None, None) => false,
    };
    Some(is_swapped && !fold.was_changed(fold.seed()))
}

/// The block adds a part of an empty memo to the element. Adding the whole memo is a way to nest or to join lists.
fn fills_the_element(fold: &Fold, addition: Expr, memo: Expr) -> bool {
    let adds_it_whole = addition.args().any(|added| added.variable() == memo.variable());
    let is_blank = matches!(memo.kind(), Kind::Targets { .. }) || is_empty(fold.walk.trace, fold.seed().datum);
    is_blank && !(adds_it_whole && fold.kind == FoldKind::Returning)
}

/// `sum + word.size` with the parameters reversed: the element is carried on whole, and the memo is looked into.
fn carries_the_element(fold: &Fold, memo: Expr, element: Sym) -> bool {
    let Some(code) = fold.code().filter(|_| fold.kind == FoldKind::Returning) else { return false };
    let carries = |tail: &Expr| {
        let start = tail.receiver().or(tail.target()).unwrap_or(*tail);
        start.variable() == Some(element)
            && !tail.has_style(CallStyle::Index)
            && (start == *tail || tail.reads_param(memo))
    };
    let is_operand = |read: Expr| {
        read.parent().is_some_and(|it| it.has_style(CallStyle::Operator) && it.head().variable() == Some(element))
    };
    let looks_into_memo = memo.variable().is_none_or(|name| !code.reads_of(name).all(is_operand));
    let are_alike = same_family(fold.walk.trace, fold.seed().datum, fold.element(fold.first).datum);
    !are_alike && looks_into_memo && code.tails().iter().all(carries)
}

/// The element was sent a message that the seed would have understood.
fn asks_the_element(fold: &Fold, crash: &Crash) -> bool {
    let (trace, seed, method) = (fold.walk.trace, fold.seed().datum, crash.expr.method());
    let is_to_element = crash.operands.first().is_some_and(|&it| descends(trace, it, fold.element(fold.first)));
    let is_field =
        |child: &Child| matches!(child.label, Label::Name(name) if name.as_str().trim_start_matches('@') == method);
    let fits_seed = (is_empty(trace, seed) && (ADDING.has(method) || method == "merge"))
        || trace.children(seed, fold.first.start, 0..FIELDS).iter().any(is_field);
    crash.class == "NoMethodError" && is_to_element && fits_seed
}

/// `each_with_index { |i, item| item.upcase }`: the index was asked for something that only the element can do.
fn with_index(walk: &Loop, crash: &Crash) -> Option<Finding> {
    let (trace, turn) = (walk.trace, walk.turns().next()?);
    let (element, index) = (turn.argument(trace, 0)?, turn.argument(trace, 1)?);
    let counts = matches!(walk.name(), "each_with_index" | "with_index") && !matches!(element.datum, Datum::Int(_));
    let receiver = *crash.operands.first().filter(|_| counts && crash.step <= turn.end && crash.is_about_a_class())?;
    let index_as_element =
        descends(trace, receiver, index) && (crash.class == "NoMethodError" || crash.expr.has_style(CallStyle::Index));
    let element_as_index = descends(trace, receiver, element)
        && crash.expr.method() == "+"
        && crash
            .operands
            .get(1)
            .is_some_and(|added| matches!(added.datum, Datum::Int(_)) && !descends(trace, *added, index));
    (index_as_element || element_as_index).then(|| explain(walk, turn, ["the element", "its index"], Some(crash)))?
}

fn explain(walk: &Loop, turn: Turn, [one, other]: [&str; 2], crash: Option<&Crash>) -> Option<Finding> {
    let (trace, block) = (walk.trace, walk.block?);
    let params = [block.param(0)?, block.param(1)?];
    let got = |position: usize| {
        let value = turn.argument(trace, position).map(|value| words::value(trace, value.datum, turn.start));
        format!("{} got {}", words::code(params[position]), value.unwrap_or_default())
    };
    let explanation = format!(
        "`{}` passes {one} first and {other} second, so {} and {}. The block uses them the other way round.",
        walk.name(),
        got(0),
        got(1)
    );
    let at = |text: String| {
        Hop::within(block, block.body().and_then(|body| body.params.span).unwrap_or(params[0].span()), turn.start, text)
    };
    let finding = Finding::new(
        FindingKind::SwappedParams,
        "the parameters are swapped",
        explanation,
        at(format!("{one} comes first")),
    );
    let finding = finding.in_loop(walk, turn.frame).through([at(format!("{}, and {}.", got(0), got(1)))]);
    Some(finding.ending_in(crash).mended_by(mend::swap_params(block)))
}
