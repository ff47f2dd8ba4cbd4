//! `# => value` comments, checked against what their lines produced.

mod comment;
mod literal;

pub use comment::comments;

use super::evidence::{Evaluation, Evidence, inputs};
use super::expr::Expr;
use super::methods::PRINTING;
use crate::source::Span;
use crate::syntax::ast::Kind;
use crate::trace::query::shortened;
use crate::trace::{StepId, Trace, Val};
use comment::Comment;
use literal::Literal;

/// A longer value is not compared.
const LONGEST: usize = 20_000;

/// How many words at the end of a printed line may be the value.
const LAST_WORDS: usize = 12;

/// How much of the actual value is shown.
const SHOWN: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Expectation {
    /// An index into [`Trace::files`].
    pub file: usize,
    /// The comment's line.
    pub line: u32,
    pub step: StepId,
    pub expected: String,
    pub actual: String,
    pub holds: bool,
    /// The expression that the comment is about.
    pub(super) span: Span,
    /// Whether `actual` is what the line printed, and not its value.
    pub(super) printed: bool,
    pub(super) value: Option<Val>,
}

/// What one run of a line produced.
struct Produced {
    step: StepId,
    value: Option<Val>,
    /// The text to show: what `p` or `puts` printed, or else the value.
    actual: String,
    /// Every text that the comment could fairly be about.
    readings: Vec<String>,
}

impl Comment<'_> {
    /// `None` for prose, for a line that never ran, and wherever a mismatch would prove nothing.
    pub fn check(&self, evidence: &Evidence) -> Option<Expectation> {
        let trace = evidence.trace;
        let evaluations = self.subjects().flat_map(|subject| evidence.evaluations(subject));
        let runs: Vec<Produced> = evaluations.filter_map(|evaluation| self.produced(trace, evaluation)).collect();
        let expected = Literal::read(self.text);
        let agrees = |reading: &String| {
            literal::same_text(self.text, reading) || expected.as_ref().is_some_and(|it| it.matches_text(reading))
        };
        let agreeing = runs.iter().find(|run| run.readings.iter().any(agrees));
        let run = agreeing.or(runs.first())?;
        let is_comparable = !run.actual.contains("#<") || run.actual.starts_with("#<Enumerator");
        let is_refuted = expected.is_some()
            && self.is_certain
            && is_comparable
            && run.actual.len() < LONGEST
            && runs.iter().all(|other| other.actual == run.actual);
        (agreeing.is_some() || is_refuted).then(|| Expectation {
            file: self.statement.file,
            line: self.line,
            step: run.step,
            expected: self.text.into(),
            actual: shortened(run.actual.clone(), SHOWN),
            holds: agreeing.is_some(),
            span: self.statement.headline(),
            printed: prints(self.statement),
            value: run.value,
        })
    }

    fn produced(&self, trace: &Trace, evaluation: Evaluation) -> Option<Produced> {
        let (value, step) = (evaluation.value?, evaluation.end);
        let inspect = |value: Val| trace.inspect(value.datum, step, LONGEST);
        let output = String::from_utf8_lossy(trace.output_in(evaluation.steps()));
        let output = output.trim_end_matches('\n');
        let mut readings = vec![inspect(value)];
        readings.extend(trace.text_of(value.datum, step, LONGEST as u32));
        if !output.is_empty() {
            readings.extend([output.to_string(), output.replace('\n', " "), output.replace('\n', ", ")]);
            readings.extend(output.lines().nth(self.position).map(String::from));
            // `puts "Total: #{total}" # => 6` is about the value, not the label.
            readings.extend(
                output
                    .rmatch_indices(' ')
                    .take(LAST_WORDS)
                    .map(|(space, _)| output[space + 1..].to_string())
                    .filter(|_| is_labelled(trace, evaluation)),
            );
        }
        if !prints(Expr::of_step(trace, evaluation.start)) {
            return Some(Produced { step, value: Some(value), actual: inspect(value), readings });
        }
        let argument = inputs(trace, evaluation.start).last().copied();
        readings.extend(argument.map(inspect));
        let actual = if output.is_empty() { argument.map(inspect)? } else { output.replace('\n', " ") };
        Some(Produced { step, value: argument, actual, readings })
    }
}

fn is_labelled(trace: &Trace, evaluation: Evaluation) -> bool {
    Expr::of_step(trace, evaluation.start).args().any(|text| matches!(text.kind(), Kind::Interpolated(_)))
}

fn prints(expr: Expr) -> bool {
    PRINTING.has(expr.method())
}
