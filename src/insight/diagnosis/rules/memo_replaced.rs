//! `memo-replaced`: the block returned something other than the accumulator.
//!
//! ```ruby
//! words.inject({}) { |lengths, word| lengths[word] = word.size }
//! ```
//!
//! Descending into a tree that is held elsewhere, or a pipeline whose value changes class, is no finding.

use crate::insight::diagnosis::evidence::{Crash, Destination, Evidence, Fold, FoldKind, Turn};
use crate::insight::diagnosis::evidence::{computed_from, deepest_returned_by, destination, returned_by};
use crate::insight::diagnosis::evidence::{is_empty, is_idle, is_mutable, same_family};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::{Birth, descends, origin};
use crate::insight::diagnosis::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::ast::Kind;
use crate::trace::{Datum, Event, Exit, Shape, Trace, Val};

const TURNS: usize = 32;
const CHILDREN: u32 = 200;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let folds = || evidence.folds().filter(|fold| fold.kind == FoldKind::Returning);
    let replaced = folds().filter_map(|fold| {
        let turn = fold.walk.turns().take(TURNS).find(|&turn| drops_accumulator(&fold, turn))?;
        Some(replaced(&fold, turn).ending_in(evidence.crash_in(&fold.walk)))
    });
    let crashed = evidence.crashes.iter().filter_map(|crash| behind_crash(evidence.trace, crash));
    replaced.chain(crashed).chain(folds().filter_map(|fold| ignores_memo(&fold))).collect()
}

fn drops_accumulator(fold: &Fold, turn: Turn) -> bool {
    let (trace, memo) = (fold.walk.trace, fold.memo(turn));
    let Some(returned) = turn.value.filter(|value| !value.is_nil() && value.datum != memo.datum) else { return false };
    let is_number = |value: Val| matches!(value.datum, Datum::Int(_) | Datum::Float(_));
    if is_number(memo) && matches!(returned.datum, Datum::Bool(_)) {
        let mut reads = fold.code().zip(fold.memo_name()).into_iter().flat_map(|(code, name)| code.reads_of(name));
        let expects_false = reads.any(|read| destination(read) == Destination::Tested);
        return fold.is_seeded() && fold.walk.block.is_some() && is_number(fold.element(turn)) && !expects_false;
    }
    let is_accumulator = is_mutable(trace, memo.datum) && memo.datum == fold.seed().datum && fold.is_seeded();
    let changed = is_changed_in(trace, memo, turn);

    if !is_accumulator || !(changed || fold.adds_to_memo()) || holds(trace, returned, memo, turn) {
        return false;
    }
    let (is_alike, goes_on) = (same_family(trace, memo.datum, returned.datum), fold.walk.turn_after(turn).is_some());
    if !is_seed_lost(fold) {
        return changed && !is_alike && goes_on && trace.shape_of(returned.datum) != Some(Shape::Plain);
    }
    if holds(trace, memo, returned, turn) && (changed || is_changed_in(trace, returned, turn)) {
        return true;
    }
    if is_alike {
        let is_what_it_walked = returned_by(trace, turn.end).method().starts_with("each");
        return changed
            && (is_what_it_walked || Birth::of(trace, returned).is_some_and(|birth| birth.step <= turn.start));
    }
    // The last turn may well hand back the answer: `stack.pop`, `parts.join`.
    let is_from_memo = returned_by(trace, turn.end).head().variable() == fold.memo_name();
    (changed || is_empty(trace, memo.datum)) && (goes_on || !is_from_memo)
}

fn is_changed_in(trace: &Trace, value: Val, turn: Turn) -> bool {
    trace.changes_in(turn.steps()).iter().any(|change| Some(change.object) == value.object() && !change.initial)
}

/// Whether `inner` is among the newest children of `outer` when the turn ends.
fn holds(trace: &Trace, outer: Val, inner: Val, turn: Turn) -> bool {
    let size = trace.child_count(outer.datum, turn.end);
    let newest = trace.children(outer.datum, turn.end, size.saturating_sub(CHILDREN)..size);
    newest.iter().any(|child| child.value.datum == inner.datum)
}

/// Whether the fold's memo was the only way to reach its seed, as with `inject({})`.
fn is_seed_lost(fold: &Fold) -> bool {
    let is_fresh = |seed: Expr| seed.variable().is_none() && seed.target().is_none();
    let Some(birth) = Birth::of(fold.walk.trace, fold.seed()) else { return false };
    fold.walk.call.args().any(|seed| is_fresh(seed.bare()) && seed.bare() == birth.expr)
}

/// Ruby objected to a memo whose class had just changed.
fn behind_crash(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let replacing_turn = |handled: Val| {
        let step = trace.place_of(handled.handle)?.step;
        let returned = trace.step(step).event == Event::BlockReturn(Exit::Normal) && trace.value(step) == handled;
        let turn = returned.then(|| Turn::of(trace, trace.step(step).frame))?;
        let fold = Fold::fed_by(trace, turn)?;
        let memo = fold.memo(turn);

        let converted = computed_from(trace, handled, memo, turn.start) && !matches!(handled.datum, Datum::Bool(_));
        let differs = !memo.is_nil() && !same_family(trace, memo.datum, handled.datum);
        (differs && (is_changed_in(trace, memo, turn) || !converted)).then(|| replaced(&fold, turn))
    };
    let suspects = crash.operands.iter().filter(|operand| crash.is_about_a_class() && !operand.is_nil());
    let finding = suspects.flat_map(|&operand| trace.lineage(operand).take(64)).find_map(replacing_turn)?;
    Some(finding.ending_in(Some(crash)))
}

fn replaced(fold: &Fold, turn: Turn) -> Finding {
    let (trace, memo, returned) = (fold.walk.trace, fold.memo(turn), turn.value.unwrap_or(Val::ABSENT));
    let (expr, step) = deepest_returned_by(trace, turn.end);
    let shown = words::value(trace, returned.datum, turn.end);
    let why = if expr.target().is_some() { ": an assignment's value is what it assigned" } else { "" };
    let explanation = format!(
        "{}, but{} the block returned {shown}, the value of {}{why}. \
         `{}` keeps what the block returns, so the memo became {shown}.",
        fold.memo_so_far(turn),
        fold.for_element(turn),
        words::code(expr),
        fold.walk.name(),
    );
    let arrival =
        fold.walk.turn_after(turn).map(|next| fold.memo(next)).filter(|&next| descends(trace, next, returned));
    let path = origin(trace, arrival.or(fold.walk.result()).unwrap_or(returned))
        .into_iter()
        .filter(|hop| hop.step >= turn.start);
    let at = Hop::at(expr, step, format!("this gave {shown}"));
    Finding::new(FindingKind::MemoReplaced, "the memo was replaced", explanation, at)
        .in_loop(&fold.walk, turn.frame)
        .through(path)
        .mended_by(mend::return_accumulator(fold, expr, step, memo))
}

/// The block never looks at its memo, so each turn throws away all the turns before it.
fn ignores_memo(fold: &Fold) -> Option<Finding> {
    let (walk, trace, name) = (&fold.walk, fold.walk.trace, fold.memo_name()?);
    let (code, turn) = (fold.code()?, fold.first);
    let is_copy = |tail: &Expr| {
        matches!(tail.kind(), Kind::Local(_)) && fold.element_param().is_some_and(|it| it.variable() == tail.variable())
    };
    let declared_unused = name.as_str().starts_with('_') && !walk.block?.body()?.params.implicit;
    let picks_a_state = code.tails().len() > 1 && code.tails().iter().all(|tail| matches!(tail.kind(), Kind::Sym(_)));
    if code.reads(name)
        || declared_unused
        || picks_a_state
        || code.tails().iter().all(is_copy)
        || !walk.is_result_used()
    {
        return None;
    }
    let (returned, second) = (turn.value.filter(|value| !value.is_nil())?, walk.turn_after(turn)?);
    if walk.result()?.is_nil() || !is_idle(trace, turn.start..second.end + 1) {
        return None;
    }
    let (expr, result) = (returned_by(trace, turn.end), words::value(trace, walk.result()?.datum, walk.end()));
    let explanation = format!(
        "The block never uses `{name}`: it returns {} alone. `{}` replaces the memo with what the block returns, \
         so only the last iteration counts and the result is {result}.",
        words::code(expr),
        walk.name(),
    );
    let at = Hop::at(expr, turn.end, format!("this leaves `{name}` out"));
    let finding = Finding::new(FindingKind::MemoReplaced, "the block ignores its memo", explanation, at)
        .in_loop(walk, turn.frame);
    let path = origin(trace, fold.memo(second)).into_iter().filter(|hop| hop.step >= turn.start);
    Some(finding.through(path).mended_by(mend::combine_with_memo(fold, expr, returned)))
}
