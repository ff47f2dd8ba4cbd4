//! The findings as one JSON document.

use std::io::{self, Write};

use serde::Serialize;

use super::findings_with_fixes;
use crate::debugger::Recording;
use crate::debugger::fix::Fix;
use crate::insight::diagnosis::{Contrast, Expectation, Finding, Hop, Imitation, Unchecked};
use crate::report::{JSON_VERSION, json_line};
use crate::trace::Trace;

#[derive(Serialize)]
struct Document<'t> {
    version: u32,
    steps: u32,
    findings: Vec<FindingEntry<'t>>,
    expectations: Vec<ExpectationEntry<'t>>,
    unchecked: Vec<UncheckedEntry<'t>>,
    notes: &'t [String],
}

#[derive(Serialize)]
struct FindingEntry<'t> {
    kind: &'static str,
    title: &'t str,
    explanation: &'t str,
    origin: OriginEntry<'t>,
    chain: Vec<HopEntry<'t>>,
    suspects: Vec<OriginEntry<'t>>,
    contrast: Option<ContrastEntry<'t>>,
    imitation: Option<ImitationEntry<'t>>,
    fix: Option<FixEntry<'t>>,
}

#[derive(Serialize)]
struct OriginEntry<'t> {
    file: &'t str,
    line: u32,
    column: u32,
    text: &'t str,
}

#[derive(Serialize)]
struct HopEntry<'t> {
    step: u32,
    file: &'t str,
    line: u32,
    text: &'t str,
}

#[derive(Serialize)]
struct ContrastEntry<'t> {
    wanted: &'t str,
    got: &'t str,
    difference: Option<&'t str>,
}

#[derive(Serialize)]
struct ImitationEntry<'t> {
    method: &'t str,
    builtin: &'t str,
    rows: Vec<RowEntry<'t>>,
}

#[derive(Serialize)]
struct RowEntry<'t> {
    label: &'t str,
    own: &'t str,
    builtin: &'t str,
    first_difference: bool,
}

#[derive(Serialize)]
struct FixEntry<'t> {
    summary: &'t str,
    diff: String,
    verified: bool,
    verdict: &'t str,
    before: &'t str,
    after: &'t str,
}

#[derive(Serialize)]
struct UncheckedEntry<'t> {
    file: &'t str,
    line: u32,
    text: &'t str,
    reason: &'t str,
}

#[derive(Serialize)]
struct ExpectationEntry<'t> {
    line: u32,
    expected: &'t str,
    actual: &'t str,
    holds: bool,
}

pub fn json(out: &mut dyn Write, recording: &Recording) -> io::Result<()> {
    let trace = &recording.trace;
    let findings = findings_with_fixes(recording).map(|(finding, fix)| finding_entry(trace, finding, fix)).collect();
    let expectations = recording.diagnosis().expectations.iter().map(expectation_entry).collect();
    json_line(
        out,
        &Document {
            version: JSON_VERSION,
            steps: trace.len(),
            findings,
            expectations,
            unchecked: recording.diagnosis().unchecked.iter().map(|it| unchecked_entry(trace, it)).collect(),
            notes: &recording.diagnosis().notes,
        },
    )
}

fn finding_entry<'t>(trace: &'t Trace, finding: &'t Finding, fix: Option<&'t Fix>) -> FindingEntry<'t> {
    FindingEntry {
        kind: finding.kind.name(),
        title: &finding.title,
        explanation: &finding.explanation,
        origin: origin_entry(trace, &finding.origin),
        chain: finding.chain.iter().map(|hop| hop_entry(trace, hop)).collect(),
        suspects: finding.suspects.iter().map(|hop| origin_entry(trace, hop)).collect(),
        contrast: finding.contrast.as_ref().map(contrast_entry),
        imitation: finding.imitation.as_ref().map(imitation_entry),
        fix: fix.map(fix_entry),
    }
}

fn origin_entry<'t>(trace: &'t Trace, origin: &Hop) -> OriginEntry<'t> {
    let source = trace.source(origin.file);
    let column = source.position(origin.span.start).column;
    OriginEntry { file: source.label(), line: origin.line, column, text: source.slice(origin.span) }
}

fn contrast_entry(Contrast { wanted, got, difference }: &Contrast) -> ContrastEntry<'_> {
    ContrastEntry { wanted, got, difference: difference.as_deref() }
}

fn imitation_entry(imitation: &Imitation) -> ImitationEntry<'_> {
    let rows = imitation.rows.iter().map(|row| RowEntry {
        label: &row.label,
        own: &row.own,
        builtin: &row.builtin,
        first_difference: row.is_first_difference,
    });
    ImitationEntry { method: imitation.method, builtin: imitation.builtin, rows: rows.collect() }
}

fn fix_entry(fix: &Fix) -> FixEntry<'_> {
    let Fix { summary, verdict, before, after, .. } = fix;
    FixEntry { summary, diff: fix.diff_text(), verified: fix.verified, verdict, before, after }
}

fn unchecked_entry<'t>(trace: &'t Trace, Unchecked { file, line, text, reason }: &'t Unchecked) -> UncheckedEntry<'t> {
    UncheckedEntry { file: trace.source(*file).label(), line: *line, text, reason }
}

fn hop_entry<'t>(trace: &'t Trace, hop: &'t Hop) -> HopEntry<'t> {
    HopEntry { step: hop.step + 1, file: trace.source(hop.file).label(), line: hop.line, text: &hop.text }
}

fn expectation_entry(expectation: &Expectation) -> ExpectationEntry<'_> {
    let Expectation { line, expected, actual, holds, .. } = expectation;
    ExpectationEntry { line: *line, expected, actual, holds: *holds }
}
