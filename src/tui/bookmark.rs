//! Finding the user's place again after the snippet has been edited.

use std::time::Duration;

use similar::{DiffTag, TextDiff};

use crate::trace::{Site, StepId, Trace};

/// Past this, the lines are matched roughly rather than slowly.
const PATIENCE: Duration = Duration::from_millis(200);

pub struct LineMap {
    /// Where each line of the old text is in the new.
    moved: Vec<u32>,
    /// The lines that only the new text has.
    pub written: Vec<u32>,
}

impl LineMap {
    pub fn between(old: &str, new: &str) -> LineMap {
        let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(old, new);
        let (mut moved, mut written) = (Vec::new(), Vec::new());
        for (tag, before, after) in diff.ops().iter().map(|op| op.as_tag_tuple()) {
            let furthest = if tag == DiffTag::Delete { 0 } else { after.len().saturating_sub(1) };
            moved.extend((0..before.len()).map(|offset| (after.start + offset.min(furthest)) as u32 + 1));
            written.extend(after.filter(|_| tag != DiffTag::Equal).map(|index| index as u32 + 1));
        }
        LineMap { moved, written }
    }

    pub fn line(&self, old: u32) -> u32 {
        self.moved.get(old.saturating_sub(1) as usize).copied().unwrap_or(old)
    }
}

/// The same run of the same expression; failing that, of the same line; failing that, the same step number.
pub fn same_place(old: &Trace, at: StepId, new: &Trace, lines: &LineMap) -> StepId {
    let here = old.step(at);
    let (file, line, code) = (old.file_of(here.site), old.line_at(here.site), old.code_at(here.site));
    let moved = if file == 0 { lines.line(line) } else { line };
    let opening = code.lines().next();
    let find = |exactly: bool| {
        let visits = |trace, line| {
            let wanted = sites(trace, file, line, opening.filter(|_| exactly));
            let steps = (0..).zip(trace.steps());
            let alike = move |event| !exactly || std::mem::discriminant(&event) == std::mem::discriminant(&here.event);
            steps.filter(move |(_, step)| wanted.contains(&step.site) && alike(step.event)).map(|(id, _)| id)
        };
        let earlier = visits(old, line).take_while(|&id: &StepId| id < at).count();
        visits(new, moved).take(earlier + 1).last()
    };
    find(true).or_else(|| find(false)).unwrap_or(at.min(new.len().saturating_sub(1)))
}

/// The nodes on a line, or only those whose code opens in a given way.
fn sites(trace: &Trace, file: usize, line: u32, opening: Option<&str>) -> Vec<Site> {
    let all = trace.files.get(file).map_or(0..0, |file| file.base..file.base + file.program.nodes.len() as u32);
    let on_line = all.map(Site).filter(|&site| trace.line_at(site) == line);
    on_line.filter(|&site| opening.is_none() || trace.code_at(site).lines().next() == opening).collect()
}
