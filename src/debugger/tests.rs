//! Re-runs, and the way that other tests get a recording.

use super::{Debugger, Probe, Recording, SAMPLES, Snippet};
use crate::source::Source;
use crate::trace::{StepId, Trace};

pub fn record(code: &str) -> Recording {
    let snippet = Snippet::parse(Source::new("test.rb", code)).expect("valid Ruby");
    Debugger::default().record(&snippet, Default::default())
}

/// The steps whose expression is exactly this code.
pub fn steps_of(trace: &Trace, code: &str) -> Vec<StepId> {
    (0..trace.len()).filter(|&at| trace.code_at(trace.step(at).site) == code).collect()
}

#[test]
fn a_rerun_sees_the_same_clock_seeds_and_files() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "before").unwrap();
    let code = format!("p Time.now.nsec, rand, File.read({:?})", file.path());
    let first = record(&code);
    std::fs::write(&file, "after").unwrap();
    let again = first.rerun(first.snippet.program.clone(), 1000, Default::default());
    assert!(first.trace.output().ends_with(b"\"before\"\n"));
    assert_eq!(again.trace.output(), first.trace.output());
    assert!(first.debugger.record(&first.snippet, Default::default()).trace.output().ends_with(b"\"after\"\n"));
}

#[test]
fn an_expression_is_evaluated_in_the_past() {
    let recording = record("[1, 2, 3].inject([]) { |list, n| list << n }");
    let step = steps_of(&recording.trace, "list << n")[2];
    let expressions = ["list.sum * n", "list.nope"].map(String::from).into();
    let probe = Probe { step, frame: recording.trace.step(step).frame, expressions };
    let answers = recording.evaluate(probe, Default::default());
    assert_eq!(answers[0].as_deref(), Ok("6"));
    assert!(answers[1].as_ref().is_err_and(|message| message.contains("nope")), "{answers:?}");
}

#[test]
fn every_sample_is_embedded_with_its_lesson() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples")).unwrap();
    assert_eq!(files.count(), SAMPLES.len());
    assert!(SAMPLES.iter().all(|sample| sample.text.starts_with(&format!("# {}\n", sample.lesson()))));
}
