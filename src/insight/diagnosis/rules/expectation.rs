//! `expectation`: a `# =>` comment disagrees with the value, or a test's assertion failed.
//!
//! ```ruby
//! [1, 2, 3].inject(:+) # => 7
//! ```

use crate::insight::diagnosis::evidence::{Crash, Evidence};
use crate::insight::diagnosis::origin::origin;
use crate::insight::diagnosis::{Expectation, Finding, FindingKind, Hop};
use crate::trace::{Failure, Trace};

pub fn find(evidence: &Evidence, expectations: &[Expectation]) -> Vec<Finding> {
    let trace = evidence.trace;
    let crashes = Crash::all(trace);
    let is_a_crash = |failure: &Failure| crashes.iter().any(|crash| crash.step == failure.step);
    let failures = trace.failures.iter().filter(|failure| !is_a_crash(failure));
    let mut findings: Vec<_> = expectations.iter().filter(|it| !it.holds).map(|it| mismatch(trace, it)).collect();
    findings.extend(failures.map(|failure| failed(trace, failure)));
    findings.sort_by_key(|finding| (finding.origin.file, finding.origin.span.start));
    findings.dedup_by_key(|finding| (finding.origin.file, finding.origin.span));
    findings
}

fn mismatch(trace: &Trace, expectation: &Expectation) -> Finding {
    let Expectation { expected, actual, step, file, span, .. } = expectation;
    let (gave, line) =
        (if expectation.printed { "printed" } else { "gave" }, trace.files[*file].program.source.line_of(span.start));
    let explanation = format!("The comment expects {expected}, but the line {gave} {actual}.");
    let at = Hop { step: *step, file: *file, span: *span, line, text: format!("this {gave} {actual}") };
    let path = expectation.value.map(|value| origin(trace, value)).unwrap_or_default();
    Finding::new(FindingKind::Expectation, "the value is not the expected one", explanation, at).through(path)
}

fn failed(trace: &Trace, failure: &Failure) -> Finding {
    let at = Hop::of_step(trace, failure.step.min(trace.len() - 1), "this does not hold");
    let lines: Vec<&str> = failure.message.lines().map(str::trim).filter(|line| !line.is_empty()).take(8).collect();
    let explanation = format!("The test reported: {}", lines.join(" "));
    Finding::new(FindingKind::Expectation, "an assertion failed", explanation, at)
}
