//! The user's place in a run: the step, the focus and what is selected.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::tree::Tree;
use super::{Mended, Panel, Run, Subject};
use crate::insight::table::{Table, TableId};
use crate::trace::query::Activation;
use crate::trace::{FrameId, StepId, TOP, Trace};
use crate::tui::motion::Spot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Source,
    Table,
    Variables,
    Frames,
    Output,
    /// Whatever [`Replay::panel`] holds.
    Panel,
}

/// A list's selected item, and the first that shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    pub item: usize,
    pub top: usize,
}

pub struct Replay {
    pub run: Arc<Run>,
    pub step: StepId,
    /// The pane that has the keys when no panel is open.
    pub focus: Pane,
    /// The pane beside the source when there is room for only one.
    pub tab: Pane,
    pub zoomed: bool,
    pub panel: Option<Panel>,
    /// By [`Pane`]. Without one, a pane follows the step, so a step always looks the same however it was reached.
    cursors: [Option<Cursor>; 6],
    /// The selected column of the table or the pipeline.
    pub column: Option<usize>,
    pub variables: Tree,
    /// What the last key followed to its next change; the same key follows it on, in or out of scope.
    pub followed: Option<Subject>,
    pub breakpoints: BTreeSet<Spot>,
    /// The steps that jumps left, oldest first.
    pub jumps: Vec<StepId>,
    pub playing: bool,
    pub notices_read: bool,
    /// Set when this is the run with a fix in it.
    pub mended: Option<Mended>,
}

impl Replay {
    /// The run must have steps.
    pub fn new(run: Arc<Run>) -> Replay {
        let step = run.opening_step();
        Replay {
            run,
            step,
            focus: Pane::Source,
            tab: Pane::Table,
            zoomed: false,
            panel: None,
            cursors: [None; 6],
            column: None,
            variables: Tree::default(),
            followed: None,
            breakpoints: BTreeSet::new(),
            jumps: Vec::new(),
            playing: false,
            notices_read: false,
            mended: None,
        }
    }

    /// Takes over the focus and the open branches from another run of the same snippet.
    pub fn keep_arrangement(&mut self, other: &Replay) {
        if self.panes().contains(&other.focus) {
            self.set_focus(other.focus);
            self.zoomed = other.zoomed;
        }
        self.variables = other.variables.clone();
    }

    pub fn trace(&self) -> &Trace {
        self.run.trace()
    }

    pub fn last_step(&self) -> StepId {
        self.trace().len() - 1
    }

    pub fn go(&mut self, step: StepId) {
        self.step = step.min(self.last_step());
        self.cursors = [None; 6];
        self.panel.take_if(|panel| !panel.outlasts(self.step));
    }

    /// Goes to a step in a way that can be undone.
    pub fn jump(&mut self, step: StepId) {
        if step != self.step {
            self.jumps.push(self.step);
        }
        self.go(step);
    }

    pub fn open(&mut self, panel: Panel) {
        self.panel = Some(panel);
        self.column = None;
        self.set_cursor(Pane::Panel, None);
    }

    /// The pane that has the keys.
    pub fn active(&self) -> Pane {
        if self.panel.is_some() { Pane::Panel } else { self.focus }
    }

    pub fn set_focus(&mut self, pane: Pane) {
        if pane != self.active() {
            self.column = None;
        }
        if pane != Pane::Panel {
            self.panel = None;
            self.focus = pane;
        }
        if !matches!(pane, Pane::Panel | Pane::Source) {
            self.tab = pane;
        }
    }

    /// The panes that this run has a use for, in the order in which Tab visits them.
    pub fn panes(&self) -> Vec<Pane> {
        let all = [Pane::Source, Pane::Table, Pane::Variables, Pane::Frames, Pane::Output];
        let has_tables = !self.run.recording.tables().all().is_empty();
        all.into_iter().filter(|pane| has_tables || *pane != Pane::Table).collect()
    }

    pub fn cursor(&self, pane: Pane) -> Option<Cursor> {
        self.cursors[pane as usize]
    }

    pub fn set_cursor(&mut self, pane: Pane, cursor: Option<Cursor>) {
        self.cursors[pane as usize] = cursor;
    }

    /// The selected frame, which is the innermost unless the user chose another.
    pub fn activation(&self) -> Activation {
        let depth = self.cursor(Pane::Frames).map_or(0, |cursor| cursor.item);
        let innermost = Activation { frame: TOP, site: self.trace().step(self.step).site };
        self.trace().stack(self.step).take(depth + 1).last().unwrap_or(innermost)
    }

    /// The frame whose variables show. A builtin has none, so for one it is the user's code that called it.
    pub fn scope(&self) -> FrameId {
        let trace = self.trace();
        trace.ancestors(self.activation().frame).find(|&frame| trace.body_of(frame).is_some()).unwrap_or(TOP)
    }

    /// The table that shows: the innermost around the step that has something to say, or else the nearest. Where a
    /// finding begins, it is the one with the iteration that went wrong.
    pub fn table(&self) -> Option<Table<'_>> {
        let (tables, step) = (self.run.recording.tables(), self.step);
        let around = || tables.path(step).into_iter().rev().map(|id| tables.get(id));
        let mut beginning = self.run.findings().iter().filter(|finding| finding.origin.step == step);
        let blamed = beginning.find_map(|finding| tables.iteration_of(finding.iteration?));
        let is_spent =
            |table: &Table| table.columns.is_empty() || (matches!(table.id, TableId::Loop(_)) && step >= table.last);
        let blamed = blamed.and_then(|(call, _)| around().find(|table| table.id == TableId::Call(call)));
        blamed.or_else(|| {
            let innermost = tables.get(tables.near(step)?);
            Some(if is_spent(&innermost) {
                around().find(|table| !is_spent(table)).unwrap_or(innermost)
            } else {
                innermost
            })
        })
    }
}
