//! `nil-memo`: a fold's memo became nil.
//!
//! ```ruby
//! numbers.inject([]) { |evens, n| evens << n if n.even? }
//! ```
//!
//! A nil that the fold or its caller tests for is a state of the fold, and no finding.

use crate::insight::diagnosis::evidence::{Crash, Evidence, Fate, Fold, FoldKind, Turn};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::{Birth, descends, early_steps, origin};
use crate::insight::diagnosis::{Finding, FindingKind, mend, words};
use crate::syntax::ast::Kind;
use crate::trace::{Event, Exit, NilReason, StepId, Trace, Val};

const TITLE: &str = "the memo became nil";
const LABEL: &str = "the nil was born here";

/// How many turns after a sampled nil are searched for one that lost a memo.
const TURNS: usize = 64;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let crashed = evidence.crashes.iter().filter_map(|crash| behind_crash(evidence.trace, crash));
    let nil_turns = evidence.samples().filter(|(_, turn)| turn.value.is_some_and(Val::is_nil));
    let quiet = nil_turns.filter_map(|(walk, turn)| match Fold::of(walk) {
        Some(fold) if fold.kind == FoldKind::Returning => unnoticed(&fold, turn),
        _ => unnoticed_in_variable(walk.trace, turn),
    });
    crashed.chain(quiet).collect()
}

fn behind_crash(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let nil = crash.nil()?;
    let birth = Birth::of(trace, nil)?;
    let in_fold = |(step, event): (StepId, Event)| {
        let turn = (event == Event::BlockReturn(Exit::Normal)).then(|| Turn::of(trace, trace.step(step).frame))?;
        let fold = Fold::fed_by(trace, turn).filter(|fold| !descends(trace, nil, fold.memo(turn)))?;
        // A block that is given nil often returns another. The cause is the turn that still had a memo.
        let first =
            fold.walk.turns().take_while(|earlier| earlier.frame <= turn.frame).filter(|&it| loses(&fold, it)).last();
        let turn = first.filter(|_| fold.memo(turn).is_nil()).unwrap_or(turn);
        let lost = turn.value?;
        let arrival = if descends(trace, nil, lost) { nil } else { fold.memo(fold.walk.turn_after(turn)?) };
        Some(lost_in_fold(&fold, turn, &Birth::of(trace, lost)?).through(origin(trace, arrival)))
    };
    let in_variable = |(step, event)| (event == Event::Assign).then(|| lost_in_variable(trace, step, &birth))?;
    let finding = early_steps(trace, nil)
        .find_map(in_fold)
        .or_else(|| Some(early_steps(trace, nil).find_map(in_variable)?.through(origin(trace, nil))))?;
    Some(finding.ending_in(Some(crash)))
}

fn loses(fold: &Fold, turn: Turn) -> bool {
    turn.value.is_some_and(Val::is_nil) && !fold.memo(turn).is_nil()
}

/// A memo that was lost without any exception.
fn unnoticed(fold: &Fold, sample: Turn) -> Option<Finding> {
    let (walk, trace) = (&fold.walk, fold.walk.trace);

    let turn = walk.turns_from(sample.frame).take(TURNS).find(|&turn| loses(fold, turn))?;
    let nil = turn.value?;
    let birth = Birth::of(trace, nil).filter(|birth| birth.step >= turn.start)?;
    let (next, lost_result) = (walk.turn_after(turn), walk.result().filter(|result| result.is_nil()));
    // A fold written by hand may test for nil only to see whether it has a memo yet, and then it carries on.
    let watched = next.map_or(turn.end..walk.end(), |next| next.steps());
    let inside = Fate::of(trace, nil, None, watched);
    let outside = lost_result.map(|result| Fate::after(trace, result, None, walk.end())).unwrap_or_default();
    let reads_memo = fold.memo_param().zip(fold.code()).is_some_and(|(param, code)| code.reads_param(param));
    let is_mistake = match birth.reason {
        _ if outside.expected => false,
        Some(NilReason::Literal | NilReason::SafeNavigation) => false,
        _ if inside.expected && next.is_none() => birth.is_accident() && lost_result.is_none(),
        _ if inside.expected => birth.is_accident() && starts_over(fold, turn, &birth),
        _ if birth.is_accident() => (next.is_some() && reads_memo) || (lost_result.is_some() && walk.is_result_used()),
        _ => outside.surprise().is_some() && (birth.is_misspelling() || !looks_inside_memo(fold, turn, &birth)),
    };
    let arrival = next.map(|next| fold.memo(next)).or(lost_result).unwrap_or(nil);
    is_mistake.then(|| lost_in_fold(fold, turn, &birth).through(origin(trace, arrival)).through(outside.hop(trace)))
}

/// The same, where the block's last statement is the assignment that lost it.
fn unnoticed_in_variable(trace: &Trace, turn: Turn) -> Option<Finding> {
    let step = Some(turn.end - 1).filter(|&last| trace.step(last).event == Event::Assign)?;
    let nil = Some(trace.value(step)).filter(|value| value.is_nil())?;
    let birth = Birth::of(trace, nil).filter(Birth::is_accident)?;
    let finding = lost_in_variable(trace, step, &birth)?;
    let fate = Fate::after(trace, nil, None, step);
    fate.surprise().map(|_| finding.through(origin(trace, nil)).through(fate.hop(trace)))
}

/// The block copes with a nil memo, but only by beginning again: `x if best.nil? || x > best`.
fn starts_over(fold: &Fold, turn: Turn, birth: &Birth) -> bool {
    let recovers = fold.walk.turns_from(turn.frame).take(TURNS).any(|later| later.value.is_some_and(|it| !it.is_nil()));
    let ranks_memo = |expr: Expr| {
        matches!(expr.method(), "<" | ">" | "<=" | ">=") && fold.memo_name().is_some_and(|memo| expr.reads(memo))
    };
    let keeps_the_best = match birth.expr.kind() {
        Kind::If { condition, .. } => birth.expr.beside(*condition).descendants().any(ranks_memo),
        _ => false,
    };
    if fold.seed().is_nil() { keeps_the_best } else { recovers }
}

/// Digging through nested data, where nil is the answer "not there".
fn looks_inside_memo(fold: &Fold, turn: Turn, birth: &Birth) -> bool {
    let by_name = fold.memo_name().is_some_and(|memo| birth.expr.head().variable() == Some(memo));
    by_name || birth.inputs().first().is_none_or(|&searched| descends(fold.walk.trace, searched, fold.memo(turn)))
}

fn lost_in_fold(fold: &Fold, turn: Turn, birth: &Birth) -> Finding {
    let rule = match fold.walk.builtin() {
        "" => "passes what the block returns back in as the next memo",
        _ => "keeps what the block returns as the next memo",
    };
    let (so_far, element, name) = (fold.memo_so_far(turn), fold.for_element(turn), fold.walk.name());
    let explanation = format!("{so_far}, but{element} the block returned nil. {} `{name}` {rule}.", birth.sentence());
    Finding::new(FindingKind::NilMemo, TITLE, explanation, birth.hop(LABEL))
        .in_loop(&fold.walk, turn.frame)
        .mended_by(mend::keep_memo(birth, fold.memo(turn), turn.start, fold.memo_name()))
}

/// A fold with no block of its own: `total = add(total, item)` in a loop.
fn lost_in_variable(trace: &Trace, step: StepId, birth: &Birth) -> Option<Finding> {
    let target = Expr::of_step(trace, step);
    let (name, value) = (target.variable()?, target.with_assignment().assigned()?.bare());

    let is_passed = value.args().any(|argument| argument.variable() == Some(name)) && birth.expr != value;
    if !target.ancestors().any(Expr::is_loop) || !(is_passed || (birth.is_accident() && value.reads(name))) {
        return None;
    }
    let before = trace.value_of(trace.assigned_at(step)?, step.checked_sub(1)?).filter(|it| !it.is_nil())?;
    let (was, code) = (words::value(trace, before.datum, step), words::code(value));
    let explanation = format!(
        "`{name}` was {was}, but {code} gave nil. {} The loop keeps that in `{name}` for its next turn.",
        birth.sentence()
    );
    let since = trace.frame(trace.step(step).frame).start;
    let finding = Finding::new(FindingKind::NilMemo, TITLE, explanation, birth.hop(LABEL));
    Some(finding.mended_by(mend::keep_memo(birth, before, since, Some(name))))
}
