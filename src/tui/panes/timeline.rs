//! The timeline: the depth of the stack over the whole run, with the step and the findings marked on it.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::canvas::Canvas;
use crate::trace::{Ending, StepId};
use crate::tui::look::Role;
use crate::tui::state::Replay;

const BARS: [&str; 8] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

/// A shallow run is not stretched to the full height.
const LEAST_DEPTH: u16 = 6;

/// For a fraction from 0 to 1.
pub fn bar(fraction: f64) -> &'static str {
    BARS[((fraction * 7.0).round() as usize).min(7)]
}

fn track(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// Maps `0..from` onto `0..to`, first to first and last to last.
fn scale(position: u64, from: u64, to: u64) -> u64 {
    let (from, to) = (from.saturating_sub(1), to.saturating_sub(1));
    (position * to + from / 2).checked_div(from).unwrap_or(0).min(to)
}

pub fn step_at(replay: &Replay, area: Rect, x: u16) -> StepId {
    let track = track(area);
    scale(x.saturating_sub(track.x).into(), track.width.into(), replay.trace().len().into()) as StepId
}

pub(super) fn draw(canvas: &mut Canvas, replay: &Replay, area: Rect) {
    let (track, depths) = (track(area), &replay.run.depths);
    let width = u64::from(track.width);
    let column_of = |step: StepId| scale(step.into(), replay.trace().len().into(), width);
    let sample_of = |column: u64| scale(column, width, depths.len() as u64) as usize;
    let deepest = depths.iter().copied().max().unwrap_or(0).max(LEAST_DEPTH);
    let (here, faults) = (column_of(replay.step), replay.run.faults().map(column_of).collect::<Vec<_>>());
    let stopped = matches!(replay.trace().ending, Ending::Stopped(_));
    let cell = |column: u64| {
        let samples = &depths[sample_of(column)..sample_of(column + 1).max(sample_of(column) + 1)];
        let height = bar(f64::from(samples.iter().copied().max().unwrap_or(0)) / f64::from(deepest));
        let (symbol, role) = match column {
            _ if column == here => ("●", Role::Step),
            _ if faults.contains(&column) => ("✗", Role::Bad),
            _ if stopped && column + 1 == width => ("!", Role::Warning),
            _ if column < here => (height, Role::TimelinePast),
            _ => (height, Role::TimelineFuture),
        };
        canvas.look.span(symbol, role)
    };
    let line: Line = (0..width).map(cell).collect();
    canvas.line(track, line);
}
