//! The frames pane: the calls that are under way, innermost first.

use ratatui::text::Line;

use super::Scene;
use super::view::{self, Row, View};
use crate::trace::query::Activation;
use crate::trace::{CalleeKind, FrameId, TOP, Trace};
use crate::tui::look::Role;
use crate::tui::text;

/// In a narrower pane, a frame has only its name.
const ROOMY: usize = 32;

pub(super) fn view(scene: &Scene) -> View {
    let (trace, step) = (scene.replay.trace(), scene.replay.step);
    let len = trace.ancestors(trace.step(step).frame).count();
    let (cursor, shown) = view::window(scene.cursor_or(0, scene.height), len, scene.height);
    let stack = shown.clone().zip(trace.stack(step).skip(shown.start));
    let rows = stack.map(|(item, activation)| Row::item(item, line(scene, activation, item == cursor.item))).collect();
    let depth = if len > scene.height { format!("{} deep", text::grouped(len)) } else { String::new() };
    View { rows, len, cursor, ..View::default() }.titled("Frames", depth)
}

/// As in a backtrace, without the noise that a beginner has not met: `Object#` and `<main>`.
pub fn short_label(trace: &Trace, frame: FrameId) -> String {
    let label = trace.callee(frame).label.as_str();
    match label.strip_suffix(" in <main>") {
        _ if frame == TOP => "top level".into(),
        Some(block) => block.into(),
        None => label.strip_prefix("Object#").unwrap_or(label).replace(" in Object#", " in "),
    }
}

fn bare_name(trace: &Trace, frame: FrameId) -> String {
    let callee = trace.callee(frame);
    match callee.kind {
        CalleeKind::Method => callee.name.to_string(),
        CalleeKind::Block | CalleeKind::Lambda if callee.body.is_some() => "block".into(),
        _ => short_label(trace, frame),
    }
}

fn line(scene: &Scene, activation: Activation, is_selected: bool) -> Line<'static> {
    let (trace, frame) = (scene.replay.trace(), activation.frame);
    let role = if trace.body_of(frame).is_some() { Role::Plain } else { Role::Muted };
    let label =
        Some(short_label(trace, frame)).filter(|_| scene.width >= ROOMY).unwrap_or_else(|| bare_name(trace, frame));
    let mut call = Line::from(vec![scene.pointer(is_selected), scene.span(format!(" {label}"), role)]);
    let start = trace.frame(frame).start;
    if trace.callee(frame).kind == CalleeKind::Method && trace.operands(start).len() > 0 {
        let arguments = trace.operands(start).take(6).map(|argument| trace.preview(argument.datum, start, 16));
        call.push_span(scene.span(format!("({})", arguments.collect::<Vec<_>>().join(", ")), Role::Muted));
    }
    // A block's first step is shown at the `yield`, which is its caller's line.
    let site =
        trace.callee(frame).body.filter(|_| start == scene.replay.step && frame != TOP).unwrap_or(activation.site);
    let place = format!(" {}{} ", if scene.width >= ROOMY { "line " } else { ":" }, trace.line_at(site));
    let mut spans = text::fit(call, scene.width.saturating_sub(place.len()));
    spans.push(scene.span(place, Role::LineNumber));
    spans.into()
}
