//! Finding the user's place again after the snippet has been edited.

use std::time::Duration;

use similar::{DiffTag, TextDiff};

use super::motion::Spot;
use crate::trace::{Site, StepId, Trace};

/// Past this, the lines are matched roughly rather than slowly.
const PATIENCE: Duration = Duration::from_millis(200);

/// How the lines of one run's files became those of another's.
pub struct Moves {
    /// For each old file: the new run's index for it, and where each of its lines now is.
    files: Vec<Option<(usize, Vec<u32>)>>,
    /// The lines that only the new files have.
    pub written: Vec<Spot>,
}

impl Moves {
    pub fn between(old: &Trace, new: &Trace) -> Moves {
        let mut moves = Moves { files: Vec::new(), written: Vec::new() };
        for before in (0..old.files.len()).map(|file| old.source(file)) {
            let is_main = moves.files.is_empty();
            let file = (0..new.files.len()).find(|&file| is_main || new.source(file).name() == before.name());
            let moved = file.map(|file| (file, moves.compare(before.text(), file, new.source(file).text())));
            moves.files.push(moved);
        }
        moves
    }

    fn compare(&mut self, old: &str, file: usize, new: &str) -> Vec<u32> {
        let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(old, new);
        let mut moved = Vec::new();
        for (tag, before, after) in diff.ops().iter().map(|op| op.as_tag_tuple()) {
            let furthest = if tag == DiffTag::Delete { 0 } else { after.len().saturating_sub(1) };
            moved.extend((0..before.len()).map(|offset| (after.start + offset.min(furthest)) as u32 + 1));
            if tag != DiffTag::Equal {
                self.written.extend(after.map(|index| Spot { file, line: index as u32 + 1 }));
            }
        }
        moved
    }

    /// `None` when the new run did not load that file.
    pub fn spot(&self, old: Spot) -> Option<Spot> {
        let (file, lines) = self.files.get(old.file)?.as_ref()?;
        let line = lines.get(old.line.saturating_sub(1) as usize).copied().unwrap_or(old.line);
        Some(Spot { file: *file, line })
    }
}

/// The same run of the same expression; failing that, of the same line; failing that, the same step number.
pub fn same_place(old: &Trace, at: StepId, new: &Trace, moves: &Moves) -> StepId {
    let here = old.step(at);
    let spot = Spot::of(old, here.site);
    let opening = old.code_at(here.site).lines().next();
    let find = |exactly: bool| {
        let visits = |trace, spot| {
            let wanted = sites(trace, spot, opening.filter(|_| exactly));
            let steps = (0..).zip(trace.steps());
            let alike = move |event| !exactly || std::mem::discriminant(&event) == std::mem::discriminant(&here.event);
            steps.filter(move |(_, step)| wanted.contains(&step.site) && alike(step.event)).map(|(id, _)| id)
        };
        let earlier = visits(old, spot).take_while(|&id: &StepId| id < at).count();
        visits(new, moves.spot(spot)?).take(earlier + 1).last()
    };
    find(true).or_else(|| find(false)).unwrap_or(at.min(new.len().saturating_sub(1)))
}

/// The nodes on a line, or only those whose code opens in a given way.
fn sites(trace: &Trace, Spot { file, line }: Spot, opening: Option<&str>) -> Vec<Site> {
    let all = trace.files.get(file).map_or(0..0, |file| file.base..file.base + file.program.nodes.len() as u32);
    let on_line = all.map(Site).filter(|&site| trace.line_at(site) == line);
    on_line.filter(|&site| opening.is_none() || trace.code_at(site).lines().next() == opening).collect()
}
