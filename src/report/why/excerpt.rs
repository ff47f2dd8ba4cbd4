//! The lines of source that a finding points at, marked as rustc would.

use annotate_snippets::{Annotation, AnnotationKind, Snippet};

use crate::insight::diagnosis::{Finding, Hop};
use crate::report::visible;
use crate::source::Span;
use crate::trace::Trace;

/// The origin, and the last hop if that is somewhere else in the same file.
pub fn excerpt<'t>(trace: &'t Trace, finding: &Finding) -> Snippet<'t, Annotation<'t>> {
    let (origin, source) = (&finding.origin, &trace.files[finding.origin.file].program.source);
    let is_elsewhere = |hop: &&Hop| hop.file == origin.file && hop.line != origin.line;
    let symptom = finding.chain.last().filter(is_elsewhere);
    let lines = || [origin].into_iter().chain(symptom).map(|hop| hop.line);
    let (first, last) = (lines().min().unwrap_or(1), lines().max().unwrap_or(1));
    let start = source.line_span(first).start;
    // Escapes are longer than what they stand for, so offsets are measured in the text as drawn.
    let drawn = |end: u32| visible::lines(source.slice(Span { start, end }));
    let mark = |kind: AnnotationKind, hop: &Hop| {
        let label = visible::line(hop.text.trim_end_matches('.')).into_owned();
        kind.span(drawn(hop.span.start).len()..drawn(hop.span.end).len()).label(label)
    };
    Snippet::source(drawn(source.line_span(last).end))
        .line_start(first as usize)
        .path(visible::line(source.label()))
        .fold(true)
        .annotation(mark(AnnotationKind::Primary, origin))
        .annotations(symptom.map(|hop| mark(AnnotationKind::Context, hop)))
}
