//! What a script says that its lines should give, in comments or in code, held against what they gave.

mod comment;
mod comparison;
pub mod literal;
mod reading;

pub use comparison::{is_a_comparison, is_helper};

use super::checks::{CheckId, Mismatch};
use super::evidence::Watch;
use super::expr::Expr;
use crate::trace::{Site, StepId, Trace};
use comment::Comment;

/// A longer value is not compared.
pub const LONGEST: usize = 20_000;

/// How much of the actual value is shown.
const SHOWN: usize = 200;

#[derive(Clone, Debug)]
pub struct Expectation {
    /// An index into [`Trace::files`].
    pub file: usize,
    pub line: u32,
    pub step: StepId,
    pub expected: String,
    pub actual: String,
    pub holds: bool,
    pub(super) id: CheckId,
    pub(super) statement: Site,
    pub(super) mismatch: Option<Mismatch>,
}

/// A comment that looks like an expectation, and could not be held against anything.
#[derive(Clone, Debug)]
pub struct Unchecked {
    pub file: usize,
    pub line: u32,
    pub text: String,
    /// Completes "not checked, because …".
    pub reason: &'static str,
}

#[derive(Default)]
pub struct Expectations {
    /// In the order of their lines.
    pub checked: Vec<Expectation>,
    pub unchecked: Vec<Unchecked>,
    /// Those of the file's own statements that never finished.
    pub unreached: Vec<(CheckId, Site)>,
}

impl Expectations {
    /// `given` is the value of `--expect`.
    pub fn of(trace: &Trace, given: Option<&str>) -> Expectations {
        let mut comments = comment::comments(trace);
        comments.extend(given.and_then(|text| Comment::given(trace, text)));
        let comparisons = comparison::comparisons(trace);
        let subjects = comments.iter().flat_map(Comment::subjects);
        let watch = Watch::over(trace, subjects.chain(comparisons.iter().map(|it| it.test)).collect());

        let mut all = Expectations::default();
        for (index, comparison) in comparisons.iter().enumerate() {
            all.checked.extend(comparison.check(index, trace, &watch));
            if watch.evaluations(trace, comparison.test).iter().all(|run| run.value.is_none()) {
                all.add_unreached(CheckId::Comparison(index, 0), Some(comparison.statement));
            }
        }
        for (index, comment) in comments.iter().enumerate() {
            // `p a == b # => true` is one check, and the comparison says more. So is `p a == b # => 21`.
            let is_checked = |it: &Expectation| comment.statement.is_some_and(|own| own.site() == it.statement);
            if comment.text == "false" || !all.checked.iter().any(is_checked) {
                all.add_comment(trace, &watch, CheckId::Comment(index), comment);
            }
        }
        all.checked.sort_by_key(|it| (it.file, it.line, it.step));
        all.unreached.sort_by_key(|&(_, site)| (trace.file_of(site), trace.span_at(site).start));
        all
    }

    fn add_comment(&mut self, trace: &Trace, watch: &Watch, id: CheckId, comment: &Comment) {
        let reason = match comment.check(id, trace, watch) {
            Ok(expectation) => return self.checked.push(expectation),
            Err(reason) => reason,
        };
        if reason == reading::NEVER_RAN && comment.doubt.is_none() && !comment.text.contains("Error") {
            self.add_unreached(id, comment.statement);
        }
        self.unchecked.push(Unchecked { file: comment.file, line: comment.line, text: comment.text.into(), reason });
    }

    fn add_unreached(&mut self, id: CheckId, statement: Option<Expr>) {
        let outside_methods = statement.filter(|it| it.definition().is_none());
        self.unreached.extend(outside_methods.map(|it| (id, it.site())));
    }
}
