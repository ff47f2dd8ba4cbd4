//! The variables pane, and any one value opened as a tree.

use ratatui::text::{Line, Span};
use rustc_hash::FxHashMap;

use super::view::{Row, View};
use super::{Scene, frames, value};
use crate::trace::{ObjectId, Shape, StepId, Trace, Val};
use crate::tui::look::Role;
use crate::tui::state::{Branch, Content, Cursor, Subject, Tree};
use crate::tui::text;

pub(super) fn view(scene: &Scene) -> View {
    let replay = scene.replay;
    let branches = replay.variable_branches(&scene.app.watches);
    let mut view = tree(scene, &branches, &replay.variables, replay.step);
    if branches.is_empty() {
        view.rows.push(Row::plain(scene.span("  none yet", Role::Muted)));
    }
    view.titled("Variables", frames::short_label(replay.trace(), replay.scope()))
}

pub(super) fn of_value(scene: &Scene, subject: &Subject, open: &Tree) -> View {
    let trace = scene.replay.trace();
    let branches = open.grow(trace, subject.at, vec![Branch::of(subject)]);
    let class = trace.class_name(subject.value.datum);
    let size = trace
        .size(subject.value.datum, subject.at)
        .map_or_else(String::new, |size| format!(" of {}", text::grouped(size)));
    let mut view = tree(scene, &branches, open, subject.at);
    if let [only] = &branches[..]
        && only.open.is_none()
    {
        let whole = trace.preview(subject.value.datum, subject.at, scene.width * scene.height);
        let lines = text::hang(vec![text::spaces(2)], &value::coloured(&scene.app.look, &whole), scene.width);
        view.rows = lines.into_iter().map(|line| Row::item(0, line)).collect();
    }
    view.titled("Value", format!("{} · {class}{size} · at step {}", subject.name, text::grouped(subject.at + 1)))
}

fn tree(scene: &Scene, branches: &[Branch], open: &Tree, at: StepId) -> View {
    let trace = scene.replay.trace();
    let selected = branches.iter().position(|branch| Some(&branch.path) == open.selected.as_ref());
    let assigned =
        || trace.assigned_at(at).and_then(|it| branches.iter().position(|branch| branch.variable == Some(it)));
    let home = Cursor { item: selected.or_else(assigned).unwrap_or(0), top: 0 };
    let label_width = |branch: &Branch| 2 * branch.depth() + text::width(&text::visible(&branch.label));
    let labels = branches.iter().map(label_width).filter(|&width| width <= scene.width * 2 / 5).max().unwrap_or(0);
    let rows = Rows { scene, at, labels, holders: holders(trace, branches) };
    let cursor = scene.replay.cursor(scene.pane).unwrap_or(home);
    View::list(cursor, branches.len(), scene.height, |item| Row::item(item, rows.line(&branches[item])))
}

/// The rows that hold each object that can change.
fn holders<'b>(trace: &Trace, branches: &'b [Branch]) -> FxHashMap<ObjectId, Vec<&'b Branch>> {
    let mut holders: FxHashMap<ObjectId, Vec<&Branch>> = FxHashMap::default();
    for branch in branches {
        if let Content::Value(value) = branch.content
            && let Some(object) = value.object()
            && matches!(
                trace.object(object).shape,
                Shape::Plain | Shape::Array | Shape::Hash | Shape::Set | Shape::Struct | Shape::String { .. }
            )
        {
            holders.entry(object).or_default().push(branch);
        }
    }
    holders
}

struct Rows<'a> {
    scene: &'a Scene<'a>,
    at: StepId,
    /// The width of the column of names.
    labels: usize,
    holders: FxHashMap<ObjectId, Vec<&'a Branch>>,
}

impl Rows<'_> {
    fn line(&self, branch: &Branch) -> Line<'static> {
        let scene = self.scene;
        let (sign, role) = match (branch.open, &branch.content) {
            (_, Content::Watch(_)) => ("◆ ", Role::Code),
            (Some(true), _) => ("▾ ", Role::Name),
            (Some(false), _) => ("▸ ", Role::Name),
            (None, _) => ("  ", Role::Name),
        };
        let indent = text::spaces(1 + (2 * branch.depth()).min(scene.width / 3));
        let name = Line::from(vec![indent, scene.span(sign, Role::Muted), scene.span(&branch.label, role)]);
        let mut line = text::clip(name, scene.width * 2 / 3);
        line.push_span(text::spaces((self.labels + 3).saturating_sub(text::line_width(&line))));
        let room = scene.width.saturating_sub(text::line_width(&line) + 2);
        line.extend(match &branch.content {
            Content::Value(value) => self.value(branch, *value, room),
            Content::Range(..) => Vec::new(),
            Content::Watch(index) => std::iter::once(text::spaces(2)).chain(self.watch(*index).spans).collect(),
        });
        line
    }

    fn value(&self, branch: &Branch, value: Val, room: usize) -> Vec<Span<'static>> {
        let (scene, trace) = (self.scene, self.scene.replay.trace());
        let sharers = value.object().and_then(|object| self.holders.get(&object));
        let other = sharers.and_then(|sharers| sharers.iter().find(|other| other.path != branch.path));
        let shared =
            other.map(|other| text::clip(scene.span(format!(" ≡ {}", other.code), Role::Shared).into(), room / 2));
        let room = room.saturating_sub(shared.as_ref().map_or(0, text::line_width));
        let preview = trace.preview(value.datum, self.at, room);
        let (mark, shown) = match self.has_just_changed(branch, value, &preview, room) {
            true => (scene.span(" •", Role::Good), scene.span(preview, Role::Changed).into()),
            false => (text::spaces(2), value::coloured(&scene.app.look, &preview)),
        };
        std::iter::once(mark)
            .chain(text::clip(shown, room).spans)
            .chain(shared.into_iter().flat_map(|it| it.spans))
            .collect()
    }

    /// A change to something nested counts when it shows in the preview, which keeps the cost to what is drawn.
    fn has_just_changed(&self, branch: &Branch, value: Val, preview: &str, room: usize) -> bool {
        let (trace, at) = (self.scene.replay.trace(), self.at);
        if branch.variable.is_some() && branch.variable == trace.assigned_at(at) {
            return true;
        }
        let Some(object) = value.object().filter(|&object| trace.object(object).step <= at) else { return false };
        let mut changes = trace.changes_in(at..at + 1).iter().filter(|change| !change.initial).peekable();
        let is_older = trace.object(object).step < at;
        changes.peek().is_some()
            && (changes.any(|change| change.object == object)
                || (is_older && trace.preview(value.datum, at - 1, room) != preview))
    }

    fn watch(&self, index: usize) -> Line<'static> {
        let (scene, replay) = (self.scene, self.scene.replay);
        match scene.app.watches.answer(index, replay.step, replay.scope()) {
            Some(Ok(answer)) => {
                value::coloured(&scene.app.look, &answer[..answer.floor_char_boundary(4 * scene.width)])
            }
            Some(Err(problem)) => scene.span(problem.lines().next().unwrap_or(""), Role::Warning).into(),
            None => scene.span("…", Role::Muted).into(),
        }
    }
}
