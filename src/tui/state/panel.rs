//! What can open in place of the panes, beside the source.

use super::Subject;
use super::tree::Tree;
use crate::debugger::fix::Fix;
use crate::insight::diagnosis::Hop;
use crate::insight::pipeline::Pipeline;
use crate::trace::StepId;
use crate::tui::look::Role;
use crate::tui::motion::Spot;

pub enum Panel {
    Sheet(Sheet),
    /// Every fold, iterator call and loop of the run.
    Folds,
    /// Every example of the suite, with its verdict.
    Examples,
    Pipeline(Pipeline),
    Value(Subject, Tree),
}

impl Panel {
    /// Whether it still has something true to say after a move to this step.
    pub fn outlasts(&self, step: StepId) -> bool {
        matches!(self, Panel::Pipeline(pipeline) if pipeline.covers(step))
    }
}

/// Something to read: an explanation with its hops, a fix, or a long answer.
pub struct Sheet {
    pub title: String,
    pub entries: Vec<Entry>,
    /// What the copy key takes, if not [`Sheet::text`].
    pub copy: Option<String>,
}

pub enum Entry {
    Blank,
    Prose(Role, String),
    /// Text whose spacing matters, such as a line of a diff.
    Verbatim(Role, String),
    /// With the index of the finding that it belongs to.
    Hop(Hop, Option<usize>),
    /// A value that another was computed from, which can be asked about in its turn.
    Source(Hop, Subject),
}

impl Sheet {
    /// The entries that the cursor stops at: the hops, or every entry if there are none.
    pub fn stops(&self) -> Vec<usize> {
        let all = 0..self.entries.len();
        let hops: Vec<usize> =
            all.clone().filter(|&at| matches!(self.entries[at], Entry::Hop(..) | Entry::Source(..))).collect();
        if hops.is_empty() { all.collect() } else { hops }
    }

    pub fn text(&self) -> String {
        let line = |entry: &Entry| match entry {
            Entry::Blank => "\n".into(),
            Entry::Prose(_, text) | Entry::Verbatim(_, text) => format!("{text}\n"),
            Entry::Hop(hop, _) | Entry::Source(hop, _) => format!("line {}: {}\n", hop.line, hop.text),
        };
        self.entries.iter().map(line).collect()
    }

    pub fn hop(&self, stop: usize) -> Option<(&Hop, Option<usize>)> {
        match &self.entries[*self.stops().get(stop)?] {
            Entry::Hop(hop, finding) => Some((hop, *finding)),
            Entry::Source(hop, _) => Some((hop, None)),
            _ => None,
        }
    }

    pub fn source(&self, stop: usize) -> Option<&Subject> {
        match &self.entries[*self.stops().get(stop)?] {
            Entry::Source(_, subject) => Some(subject),
            _ => None,
        }
    }

    pub fn is_about_findings(&self) -> bool {
        self.entries.iter().any(|entry| matches!(entry, Entry::Hop(_, Some(_))))
    }
}

/// A fix that has been tried.
pub struct Mended {
    /// Its index among the original run's findings.
    pub finding: usize,
    pub fix: Fix,
    /// The lines of the new text that it wrote.
    pub lines: Vec<Spot>,
}
