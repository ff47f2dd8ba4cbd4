//! `nil-result`: a block left accidental nils in a result, and they were shown.
//!
//! ```ruby
//! p numbers.map { |n| n * 2 if n.even? }
//! ```
//!
//! Nils that are dropped, tested for or never looked at are no finding.

use crate::insight::diagnosis::evidence::{Evidence, Fate, Fold, Loop, Turn, Usage, method_at};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::{Birth, origin};
use crate::insight::diagnosis::{Finding, FindingKind, mend, words};
use crate::syntax::ast::Kind;
use crate::trace::{NilReason, Part, Trace, Val};

const TURNS: usize = 16;

/// How many of a turn's changes, and how many values of each, are searched for a nil.
const STORES: usize = 16;

/// A nil that a turn left behind.
struct Leftover<'t> {
    turn: Turn,
    nil: Val,
    birth: Birth<'t>,
}

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let returned =
        evidence.samples().filter_map(|(walk, turn)| collected(walk, turn).or_else(|| never_true(walk, turn)));
    let lazy = evidence.strays.iter().filter_map(|&turn| in_lazy_chain(evidence.trace, turn));
    returned.chain(lazy).chain(evidence.loops.iter().filter_map(stored)).collect()
}

/// The block returned the nil to an iterator such as `map`.
fn collected(walk: &Loop, turn: Turn) -> Option<Finding> {
    let nil = turn.value.filter(|value| value.is_nil())?;
    let collects = walk.usage() == Usage::Collects || walk.builtin() == "group_by";
    let result = walk.result().filter(|_| collects && (walk.builtin().ends_with('!') || walk.is_result_used()))?;
    let leftover = Leftover::of(walk.trace, turn, nil)?;
    let fate =
        Some(Fate::after(walk.trace, nil, result.object(), walk.end())).filter(|fate| fate.surprise().is_some())?;
    let rule = format!("`{}` keeps whatever the block returns, so {}", walk.name(), its_result(walk, result));
    Some(leftover.explain("returned", &rule, fate).in_loop(walk, turn.frame))
}

/// The block of a lazy `map` runs long after that call has returned.
fn in_lazy_chain(trace: &Trace, turn: Turn) -> Option<Finding> {
    let nil = turn.value.filter(|value| value.is_nil())?;
    let given = Some(trace.object(trace.frame(turn.frame).block()?).step).filter(|&step| step < trace.len())?;
    let is_lazy = trace.class_name(trace.value(given).datum) == "Enumerator::Lazy";
    let leftover =
        (is_lazy && matches!(method_at(trace, given), "map" | "collect")).then(|| Leftover::of(trace, turn, nil))??;
    let fate = Some(Fate::after(trace, nil, None, turn.end)).filter(|fate| fate.surprise().is_some())?;
    let finding = leftover.explain("returned", "`map` hands on whatever the block returns, nil included.", fate);
    Some(finding.mended_by(mend::leave_out_nils(Expr::of_step(trace, given))))
}

/// The block put the nil into its memo, or into the Array or Hash that it returned.
fn stored(walk: &Loop) -> Option<Finding> {
    let trace = walk.trace;
    let builds = walk.usage() == Usage::Collects || Fold::of(walk).is_some();
    let result = walk.result().filter(|_| builds && walk.is_result_used())?;
    let leftover = walk.turns().take(TURNS).find_map(|turn| {
        let changes = trace.changes_in(turn.steps()).iter().take(STORES).map(|it| (it.object, it.part, it.inserted));
        let returned = turn.value.and_then(Val::object).map(|id| (id, Part::Body, trace.object(id).initial));
        let runs =
            changes.chain(returned).filter(|&(object, part, _)| part == Part::Body && !trace.holds_bytes(object, part));
        let mut nils = runs.flat_map(|(_, _, run)| trace.run(run).take(STORES)).filter(|value| value.is_nil());
        // `key: (value if wanted)` says plainly that nil will do.
        let is_inline = |birth: &Birth| {
            birth.reason == Some(NilReason::NoBranch) && birth.expr.ancestors().any(|it| it.is_parenthesized())
        };
        nils.find_map(|nil| Leftover::of(trace, turn, nil).filter(|it| !is_inline(&it.birth)))
    })?;
    let fate = Some(Fate::after(trace, leftover.nil, None, walk.end())).filter(|fate| fate.surprise().is_some())?;
    let rule = format!("It stayed in what `{}` built: {}", walk.name(), its_result(walk, result));
    Some(leftover.explain("stored", &rule, fate).in_loop(walk, leftover.turn.frame))
}

/// A test that ends with `puts` or a loop can only ever say no.
fn never_true(walk: &Loop, turn: Turn) -> Option<Finding> {
    let nil = turn.value.filter(|value| value.is_nil())?;
    let result = walk.result().filter(|_| walk.usage() == Usage::Tests && walk.builtin() != "filter_map")?;
    let birth =
        Birth::of(walk.trace, nil).filter(|it| matches!(it.reason, Some(NilReason::Printed | NilReason::LoopEnded)))?;
    if walk.block?.code()?.tails() != [birth.expr]
        || walk.block?.descendants().any(Expr::is_jump)
        || !walk.is_result_used()
    {
        return None;
    }
    let rule = format!("`{}` takes nil as no for every element, so {}", walk.name(), its_result(walk, result));
    let finding = Leftover { turn, nil, birth }.explain("returned", &rule, Fate::default());
    Some(
        Finding {
            title: "the block always gives nil".into(),
            mends: Vec::from_iter(mend::answer_last(birth.expr)),
            ..finding
        }
        .in_loop(walk, turn.frame),
    )
}

/// A method says "no result" with a bare `return`, or by running out of a loop that returns what it finds.
fn means_no_result(expr: Expr) -> bool {
    let returns = |expr: Expr| matches!(expr.kind(), Kind::Return(_));
    returns(expr) || (expr.is_loop() && expr.descendants().any(returns))
}

fn its_result(walk: &Loop, result: Val) -> String {
    format!("its result is {}.", words::value(walk.trace, result.datum, walk.end()))
}

impl<'t> Leftover<'t> {
    /// `None` unless the nil was born by accident in this turn, which did not test for it.
    fn of(trace: &'t Trace, turn: Turn, nil: Val) -> Option<Leftover<'t>> {
        let birth = Birth::of(trace, nil).filter(|birth| birth.step >= turn.start)?;
        let is_suspect = (birth.is_accident() && !means_no_result(birth.expr)) || birth.is_misspelling();
        let first = trace.lineage(nil).last().filter(|_| is_suspect)?;
        (!Fate::of(trace, first, None, birth.step..turn.end).expected).then_some(Leftover { turn, nil, birth })
    }

    fn explain(&self, verb: &str, rule: &str, fate: Fate) -> Finding {
        let (trace, birth) = (self.birth.trace, &self.birth);
        let explanation =
            format!("The block {verb} nil{}. {} {rule}", self.turn.for_element(trace, None), birth.sentence());
        Finding::new(
            FindingKind::NilResult,
            "the result has nil in it",
            explanation,
            birth.hop("the nil was born here"),
        )
        .through(origin(trace, self.nil))
        .through(fate.hop(trace))
        .mended_by(mend::avoid_nil(birth, self.nil))
    }
}
