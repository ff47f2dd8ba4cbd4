//! Holding a comment against what its line produced.

use super::comment::Comment;
use super::literal::{self, Literal};
use super::{CheckId, Expectation, LONGEST, SHOWN};
use crate::insight::diagnosis::checks::Mismatch;
use crate::insight::diagnosis::evidence::{Evaluation, Watch, inputs};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::PRINTING;
use crate::syntax::ast::Kind;
use crate::trace::query::shortened;
use crate::trace::{Compared, StepId, Trace, Val};

pub const NEVER_RAN: &str = "its line did not run to its end";

/// How many words at the end of a printed line may be the value.
const LAST_WORDS: usize = 12;

/// Unquoted text that shares less than this with the actual text is taken for a remark.
const LEAST_LIKENESS: f64 = 0.5;

/// What one run of a line produced.
struct Produced {
    step: StepId,
    value: Option<Val>,
    /// What the line printed, if that is its purpose.
    printed: Option<String>,
    /// The value's `inspect` text.
    shown: String,
    /// Every text that the comment could fairly be about.
    readings: Vec<String>,
}

impl Produced {
    fn actual(&self) -> String {
        self.printed.as_ref().map_or_else(|| self.shown.clone(), |printed| printed.replace('\n', " "))
    }
}

impl Comment<'_> {
    /// The error is why it cannot be checked.
    pub fn check(&self, id: CheckId, trace: &Trace, watch: &Watch) -> Result<Expectation, &'static str> {
        let statement = self.statement.ok_or("it does not follow a whole statement")?;
        let runs = self.runs(trace, statement, watch);
        let first = runs.first().ok_or(NEVER_RAN)?;
        let is_same = |reading: &String| literal::same_text(self.text, reading);
        let agreeing = runs.iter().find(|run| run.readings.iter().any(is_same));
        let expected = if agreeing.is_some() { None } else { Literal::read(self.text) };
        let is_equal = |reading: &String| expected.as_ref().is_some_and(|it| it.matches_text(reading));
        let agreeing = agreeing.or_else(|| runs.iter().find(|run| run.readings.iter().any(is_equal)));
        let mismatch = match agreeing {
            Some(_) => None,
            None => Some(self.mismatch(trace, &runs, expected.is_some())?),
        };
        let run = agreeing.unwrap_or(first);
        Ok(Expectation {
            file: self.file,
            line: self.line,
            step: run.step,
            expected: self.text.into(),
            actual: shortened(run.actual(), SHOWN),
            holds: agreeing.is_some(),
            id,
            statement: statement.site(),
            mismatch,
        })
    }

    fn mismatch(&self, trace: &Trace, runs: &[Produced], is_literal: bool) -> Result<Mismatch, &'static str> {
        let run = runs.first().ok_or(NEVER_RAN)?;
        let actual = run.actual();
        if let Some(doubt) = self.doubt {
            return Err(doubt);
        }
        if runs.iter().any(|other| other.actual() != actual) {
            return Err("its line gives another value each time");
        }
        if (actual.contains("#<") && !actual.starts_with("#<Enumerator")) || actual.len() >= LONGEST {
            return Err("foldstep cannot compare it with that kind of value");
        }
        let own_text = || trace.text_of(run.value?.datum, run.step, LONGEST as u32);
        let (subject, got_text, wanted) = match run.printed.clone().or_else(own_text) {
            _ if is_literal && !self.statement.is_some_and(is_labelled) => {
                (Compared::Value, run.shown.clone(), self.text.to_owned())
            }
            Some(text) if is_literal || self.is_given || resembles(self.text, &text) => {
                let subject = if run.printed.is_some() { Compared::Output } else { Compared::Value };
                (subject, literal::quoted(&text), self.wanted_text(&text))
            }
            _ if self.is_given => (Compared::Value, run.shown.clone(), literal::quoted(self.text)),
            _ => return Err("it reads as a remark, not as a value"),
        };
        Ok(Mismatch { subject, got: run.value, got_text, wanted: Some(wanted), phrase: String::new() })
    }

    /// The whole text that was wanted, in quotes. `puts "Total: #{n}" # => 6` leaves the label out.
    fn wanted_text(&self, actual: &str) -> String {
        match (Literal::read(self.text), actual.rsplit_once(' ')) {
            (Some(Literal::Text(_)), _) => self.text.into(),
            (Some(Literal::Number(..)), Some((label, _))) => literal::quoted(&format!("{label} {}", self.text)),
            _ => literal::quoted(self.text),
        }
    }

    fn runs(&self, trace: &Trace, statement: Expr, watch: &Watch) -> Vec<Produced> {
        let mut evaluations: Vec<_> = self.subjects().flat_map(|subject| watch.evaluations(trace, subject)).collect();
        // A last line that only names a value makes no step of its own.
        let is_last =
            statement.file == 0 && statement.top_statement() == statement && statement.neighbours().1.is_none();
        let last = trace.last_value.filter(|_| is_last && evaluations.is_empty());
        evaluations
            .extend(last.and_then(|last| trace.place_of(last)).map(|place| Evaluation::ending(trace, place.step)));
        evaluations.into_iter().filter_map(|evaluation| self.produced(trace, statement, evaluation)).collect()
    }

    fn produced(&self, trace: &Trace, statement: Expr, evaluation: Evaluation) -> Option<Produced> {
        let step = evaluation.end;
        let inspect = |value: Val| trace.inspect(value.datum, step, LONGEST);
        let mut value = evaluation.value;
        let mut readings = vec![inspect(value?)];
        readings.extend(trace.text_of(value?.datum, step, LONGEST as u32));

        let output =
            String::from_utf8_lossy(trace.output_in(if self.is_given { 0..step + 1 } else { evaluation.steps() }));
        let output = output.trim_end_matches('\n');
        let output = if self.is_given { output.lines().last().unwrap_or("") } else { output };
        let is_a_print = PRINTING.has(Expr::of_step(trace, evaluation.start).method());
        if is_a_print {
            value = inputs(trace, evaluation.start).last().copied();
            readings.extend(value.map(inspect));
        }
        let is_about_output = !output.is_empty() && (is_a_print || self.may_mean_output(statement, value));
        if is_about_output {
            readings.extend([output.to_string(), output.replace('\n', " "), output.replace('\n', ", ")]);
            readings.extend(output.lines().nth(self.position).map(String::from));
            let last_words = output.rmatch_indices(' ').take(LAST_WORDS).map(|(space, _)| output[space + 1..].into());
            readings.extend(last_words.filter(|_| is_labelled(statement)));
        }
        let is_run_for_output = is_a_print || value.is_some_and(Val::is_nil);
        let printed = (is_about_output && is_run_for_output).then(|| output.to_owned());
        Some(Produced { step, value, printed, shown: inspect(value?), readings })
    }

    /// Printing a value is not returning it. So when a method prints and gives nil, a comment that is written as a
    /// value is about the nil, and only bare text is about the output.
    fn may_mean_output(&self, statement: Expr, value: Option<Val>) -> bool {
        let shows_printing = statement.descendants().any(|part| PRINTING.has(part.method()));
        let is_about_nil = || value.is_some_and(Val::is_nil) && Literal::read(self.text).is_some();
        self.is_given || self.doubt.is_some() || shows_printing || !is_about_nil()
    }
}

/// `puts "Total: #{total}"`
fn is_labelled(statement: Expr) -> bool {
    PRINTING.has(statement.method()) && statement.args().any(|text| matches!(text.kind(), Kind::Interpolated(_)))
}

fn resembles(written: &str, actual: &str) -> bool {
    let are_single_words = ![written, actual].iter().any(|text| text.contains(char::is_whitespace));
    let is_a_class = written.starts_with(char::is_uppercase) && written.ends_with("Error");
    let likeness = strsim::normalized_levenshtein(&written.to_lowercase(), &actual.to_lowercase());
    !actual.contains('\n')
        && !is_a_class
        && (likeness >= LEAST_LIKENESS || (are_single_words && written.len() == actual.len()))
}
