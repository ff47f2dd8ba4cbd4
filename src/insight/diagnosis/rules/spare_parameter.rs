//! `nil-result`: a block names more parameters than its iterator passes, and puts the spare one into a text.
//!
//! ```ruby
//! names.each { |name, index| puts "#{index}. #{name}" }
//! ```

use crate::insight::diagnosis::evidence::{Evidence, Loop};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::origin::Birth;
use crate::insight::diagnosis::{Finding, FindingKind, Hop, Mend, words};
use crate::syntax::ast::Kind;
use crate::trace::NilReason;

const TURNS: usize = 32;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    evidence.loops.iter().filter(|walk| !walk.builtin().is_empty()).filter_map(judge).collect()
}

fn judge(walk: &Loop) -> Option<Finding> {
    let trace = walk.trace;
    let block = walk.block.filter(|block| block.params().count() == 2)?;
    let spare = block.param(1)?;
    let is_in_text = |read: Expr| read.user().is_some_and(|outer| matches!(outer.kind(), Kind::Interpolated(_)));
    let reads: Vec<Expr> = block.code()?.reads_of(spare.variable()?).collect();
    let was_left_nil = |frame| {
        let value =
            trace.variable_named(spare.kind(), frame).and_then(|it| trace.value_of(it, trace.last_step_of(frame)));
        value
            .and_then(|value| Birth::of(trace, value))
            .is_some_and(|birth| birth.reason == Some(NilReason::MissingArgument))
    };
    if reads.is_empty()
        || !reads.iter().copied().all(is_in_text)
        || !walk.turns().take(TURNS).all(|turn| was_left_nil(turn.frame))
    {
        return None;
    }
    let turn = walk.turns().next()?;
    let given = turn.argument(trace, 0)?;
    let explanation = format!(
        "`{}` passes its block one value at a time, here {}. That leaves nothing for {}, so it is nil every time, and \
         nil in a text shows as nothing.",
        walk.name(),
        words::value(trace, given.datum, turn.start),
        words::code(spare)
    );
    let counts = walk.name() == "each" && trace.size(given.datum, turn.start).is_none();
    let counted = edit::rename(walk.call, "each_with_index").filter(|_| counts);
    let at = Hop::at(spare, turn.start, "this is always nil");
    let finding = Finding::new(FindingKind::NilResult, "a parameter is always nil", explanation, at);
    Some(finding.in_loop(walk, turn.frame).mended_by(counted.map(|it| Mend::new(block, "use `each_with_index`", [it]))))
}
