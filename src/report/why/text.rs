//! The findings for a person to read.

use std::io::{self, Write};

use annotate_snippets::{Level, Renderer};
use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::excerpt::excerpt;
use super::{findings_with_fixes, imitation_lines};
use crate::debugger::Recording;
use crate::debugger::fix::Fix;
use crate::insight::diagnosis::{Contrast, Diagnosis, Expectation, Finding, FoldResult, Hop, Imitation, Unchecked};
use crate::report::visible;
use crate::trace::{Ending, Trace};

/// Later findings get a line each.
const IN_FULL: usize = 3;

const WIDTH: usize = 100;
const RESULT_WIDTH: usize = 64;
const VALUE_WIDTH: usize = 200;

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const RED: Style = AnsiColor::Red.on_default();
const GREEN: Style = AnsiColor::Green.on_default();
const HEADING: Style = AnsiColor::BrightCyan.on_default().bold();

struct Page<'t> {
    out: &'t mut dyn Write,
    trace: &'t Trace,
    colour: bool,
}

pub fn text(out: &mut dyn Write, recording: &Recording, colour: bool) -> io::Result<()> {
    let (mut page, diagnosis) = (Page { out, trace: &recording.trace, colour }, recording.diagnosis());
    for (index, (finding, fix)) in findings_with_fixes(recording).take(IN_FULL).enumerate() {
        page.out.write_all(if index > 0 { b"\n" } else { b"" })?;
        page.finding(finding)?;
        fix.iter().try_for_each(|fix| page.fix(fix))?;
        page.suspects(&finding.suspects)?;
    }
    page.in_brief(recording.findings().get(IN_FULL..).unwrap_or_default())?;
    if recording.findings().is_empty() {
        page.all_clear(recording)?;
    }
    for note in &diagnosis.notes {
        writeln!(page.out, "{}", wrapped(&visible::line(note), WIDTH))?;
    }
    page.expectations(diagnosis)
}

impl Page<'_> {
    /// The user's text made safe, in a style.
    fn styled(&self, style: Style, text: &str) -> String {
        let style = if self.colour { style } else { Style::new() };
        format!("{style}{}{style:#}", visible::lines(text))
    }

    fn heading(&mut self, word: &str, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}: {}", self.styled(HEADING, word), visible::line(text))
    }

    /// "line 4", with the file's name if there are several.
    fn place(&self, file: usize, line: u32) -> String {
        match self.trace.files.len() {
            1 => format!("line {line}"),
            _ => format!("{}:{line}", visible::line(self.trace.files[file].program.source.label())),
        }
    }

    fn finding(&mut self, finding: &Finding) -> io::Result<()> {
        let title = Level::ERROR.primary_title(visible::line(&finding.title)).id(finding.kind.name());
        let explanation = Level::NOTE.no_name().message(wrapped(&visible::line(&finding.explanation), WIDTH - 6));
        let renderer = if self.colour { Renderer::styled() } else { Renderer::plain() };
        let group = title.element(excerpt(self.trace, finding)).element(explanation);
        writeln!(self.out, "{}", renderer.render(&[group]))?;
        finding.contrast.iter().try_for_each(|contrast| self.contrast(contrast))?;
        finding.imitation.iter().try_for_each(|imitation| self.imitation(imitation))?;
        if finding.chain.len() > 1 { self.chain(&finding.chain) } else { Ok(()) }
    }

    fn contrast(&mut self, Contrast { wanted, got, difference }: &Contrast) -> io::Result<()> {
        writeln!(self.out, "  {} {}", self.styled(BOLD, "wanted:"), self.styled(GREEN, &visible::line(wanted)))?;
        writeln!(self.out, "  {} {}", self.styled(BOLD, "   got:"), self.styled(RED, &visible::line(got)))?;
        difference.iter().try_for_each(|sentence| writeln!(self.out, "          {}", visible::line(sentence)))
    }

    fn imitation(&mut self, imitation: &Imitation) -> io::Result<()> {
        self.heading("note", &imitation.sentence)?;
        for (line, differs) in imitation_lines(imitation) {
            writeln!(self.out, "  {}", self.styled(if differs { RED } else { Style::new() }, &line))?;
        }
        Ok(())
    }

    fn suspects(&mut self, suspects: &[Hop]) -> io::Result<()> {
        if !suspects.is_empty() {
            self.heading("note", "the mistake could also be here")?;
        }
        for hop in suspects {
            let (place, code) = (self.place(hop.file, hop.line), self.trace.source(hop.file).slice(hop.span));
            writeln!(self.out, "  {}  {}", self.styled(DIM, &place), visible::line(code))?;
        }
        Ok(())
    }

    fn in_brief(&mut self, findings: &[Finding]) -> io::Result<()> {
        if !findings.is_empty() {
            writeln!(self.out, "\n{}", self.styled(BOLD, "Also"))?;
        }
        for Finding { origin, title, .. } in findings {
            let (mark, place) = (self.styled(RED, "✗"), self.place(origin.file, origin.line));
            writeln!(self.out, "  {mark} {place}: {}", visible::line(title))?;
        }
        Ok(())
    }

    fn chain(&mut self, hops: &[Hop]) -> io::Result<()> {
        self.heading("note", "how it got there")?;
        let steps = hops.iter().map(|hop| (hop.step + 1).to_string().len()).max().unwrap_or(0);
        let places = hops.iter().map(|hop| self.place(hop.file, hop.line).width()).max().unwrap_or(0);
        for hop in hops {
            let margin = format!("  step {:>steps$}  {:places$}  ", hop.step + 1, self.place(hop.file, hop.line));
            let text = wrapped(&visible::line(&hop.text), WIDTH.saturating_sub(margin.width()).max(WIDTH / 2));
            let text = text.replace('\n', &format!("\n{}", " ".repeat(margin.width())));
            writeln!(self.out, "{}{text}", self.styled(DIM, &margin))?;
        }
        Ok(())
    }

    fn fix(&mut self, fix: &Fix) -> io::Result<()> {
        self.heading("help", &fix.summary)?;
        for line in fix.diff_text().lines().skip(2) {
            let style = match line.as_bytes().first() {
                Some(b'-') => RED,
                Some(b'+') => GREEN,
                Some(b'@') => DIM,
                _ => Style::new(),
            };
            writeln!(self.out, "{}", format!("  {}", self.styled(style, line)).trim_end())?;
        }
        for (label, result) in [("before:", &fix.before), ("after: ", &fix.after)] {
            let result = visible::lines(result).replace('\n', "\n          ");
            writeln!(self.out, "  {} {result}", self.styled(BOLD, label))?;
        }
        let (style, mark) = if fix.verified { (GREEN, "✓") } else { (RED, "✗") };
        writeln!(self.out, "  {}", self.styled(style, &format!("{mark} {}", fix.verdict)))
    }

    fn all_clear(&mut self, recording: &Recording) -> io::Result<()> {
        let trace = self.trace;
        let steps = format!("{} step{}", trace.len(), if trace.len() == 1 { "" } else { "s" });
        let verdict = match trace.ending {
            Ending::Stopped(_) => format!("No finding in the {steps} that were recorded."),
            _ => format!("No finding in {steps}."),
        };
        writeln!(self.out, "{}", self.styled(BOLD, &verdict))?;
        for &FoldResult { name, file, line, step, value } in &recording.diagnosis().folds {
            let result = format!("{name} returned {}", trace.preview(value.datum, step, RESULT_WIDTH));
            writeln!(self.out, "  {}: {}", self.place(file, line), visible::line(&result))?;
        }
        match trace.last_value.filter(|_| trace.output().is_empty()) {
            Some(last) => {
                let value = trace.preview(trace.val(last).datum, trace.len().saturating_sub(1), VALUE_WIDTH);
                writeln!(self.out, "The snippet printed nothing. Its last value is {}.", visible::line(&value))
            }
            None => Ok(()),
        }
    }

    fn expectations(&mut self, Diagnosis { expectations, unchecked, .. }: &Diagnosis) -> io::Result<()> {
        if !expectations.is_empty() || !unchecked.is_empty() {
            writeln!(self.out, "\n{}", self.styled(BOLD, "Expected values"))?;
        }
        for Expectation { file, line, expected, actual, holds, .. } in expectations {
            let (mark, text) = match holds {
                true => (self.styled(GREEN, "✓"), expected.clone()),
                false => (self.styled(RED, "✗"), format!("expected {expected}, got {actual}")),
            };
            writeln!(self.out, "  {mark} {}: {}", self.place(*file, *line), visible::line(&text))?;
        }
        for Unchecked { file, line, text, reason } in unchecked {
            let (mark, place) = (self.styled(DIM, "?"), self.place(*file, *line));
            writeln!(self.out, "  {mark} {place}: {} was not checked, because {reason}", visible::line(text))?;
        }
        Ok(())
    }
}

/// Breaks a line at spaces.
fn wrapped(text: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.width() + 1 + word.width() <= width => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n")
}
