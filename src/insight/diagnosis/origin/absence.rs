//! Why not: the test that kept an element out of a result.

use crate::insight::diagnosis::evidence::{Loop, Usage, returned_by};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::{Hop, words};
use crate::syntax::ast::{IfKeyword, Kind};
use crate::trace::{Event, Exit, StepId, Trace};

const MOST_STEPS: usize = 50_000;

/// How far before a condition the element is looked for.
const REACH: StepId = 12;

/// `element` is `inspect` text. The sentence names the test, or else says that no step ever had the element.
pub fn absence(trace: &Trace, element: &str, steps: impl Iterator<Item = StepId>) -> Option<Hop> {
    let is_it = |datum, step| trace.inspect(datum, step, element.len() + 1) == element;
    steps.take(MOST_STEPS).find_map(|step| {
        let (test, effect) = filtered_out(trace, step).or_else(|| skipped(trace, step))?;
        let frame = trace.step(step).frame;
        let is_given =
            trace.is_block(frame) && trace.operands(trace.frame(frame).start).any(|it| is_it(it.datum, step));
        let is_tested = || {
            let own = (step.saturating_sub(REACH)..=step).rev().take_while(|&it| is_within(trace, it, test));
            own.flat_map(|it| trace.operands(it).take(1).chain([trace.value(it)])).any(|it| is_it(it.datum, step))
        };
        let outcome = words::value(trace, trace.value(step).datum, step);
        let text = format!("For {element}, {} was {outcome}, so {effect}.", words::code(test));
        (is_given || is_tested()).then(|| Hop::at(test, step, text))
    })
}

/// Whether a step is part of working out a test, in a block that the test yields to if need be.
fn is_within(trace: &Trace, step: StepId, test: Expr) -> bool {
    trace.stack(step).take(3).any(|at| test.contains(Expr::at(trace, at.site)))
}

/// The end of a turn of `select` or its kin that drops its element.
fn filtered_out(trace: &Trace, step: StepId) -> Option<(Expr<'_>, String)> {
    if trace.step(step).event != Event::BlockReturn(Exit::Normal) {
        return None;
    }
    let walk = Loop::around(trace, trace.step(step).frame).filter(|walk| !walk.builtin().is_empty())?;
    let drops_if = match walk.builtin().trim_end_matches('!') {
        "reject" | "delete_if" | "drop_while" => true,
        "select" | "filter" | "find_all" | "keep_if" | "take_while" => false,
        "filter_map" if walk.usage() != Usage::Ignores => false,
        _ => return None,
    };
    let test = if walk.block.is_some() { returned_by(trace, step) } else { walk.call };
    (trace.value(step).truthy() == drops_if).then(|| (test, format!("`{}` left it out", walk.name())))
}

/// A condition that turns the run away from an addition.
fn skipped(trace: &Trace, step: StepId) -> Option<(Expr<'_>, String)> {
    let test = Expr::at(trace, trace.expression_ending_at(step)?);
    let choice = test.user().filter(|choice| choice.condition() == Some(test))?;
    let Kind::If { keyword, then, otherwise, .. } = choice.kind() else { return None };
    let takes_then = trace.value(step).truthy() != (*keyword == IfKeyword::Unless);
    let then = choice.beside(*then);
    if takes_then && then.bare().is_jump() {
        return Some((test, format!("{} ran", words::code(then.bare()))));
    }
    let passed_over = if takes_then { choice.beside((*otherwise)?) } else { then };
    let addition = passed_over.descendants().find(|it| it.adds_to().is_some())?;
    Some((test, format!("{} did not run", words::code(addition))))
}
