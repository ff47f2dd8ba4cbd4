//! The selected value: what `why`, `change`, `view` and `copy` act on.

use super::{App, Branch, Content, Pane, Panel, Replay};
use crate::insight::table::{Cell, Role, Table};
use crate::trace::query::Variable;
use crate::trace::{StepId, Val};

#[derive(Clone, Debug, PartialEq)]
pub struct Subject {
    /// Fits in a sentence: "`memo[0]`", "the element of iteration 2".
    pub name: String,
    pub value: Val,
    /// The step as of which its contents are meant.
    pub at: StepId,
    pub variable: Option<Variable>,
}

impl Subject {
    fn in_cell(name: String, cell: &Cell) -> Option<Subject> {
        Some(Subject { name, value: cell.value()?, at: cell.at, variable: None })
    }
}

impl App {
    /// The rows of the tree that has the keys, if a tree has them, and the step that they are as of.
    pub fn branches(&self) -> Option<(Vec<Branch>, StepId)> {
        let replay = self.replay.as_ref()?;
        match (&replay.panel, replay.focus) {
            (Some(Panel::Value(subject, tree)), _) => {
                Some((tree.grow(replay.trace(), subject.at, vec![Branch::of(subject)]), subject.at))
            }
            (None, Pane::Variables) => Some((replay.variable_branches(&self.watches), replay.step)),
            _ => None,
        }
    }

    /// The value at an item of the pane that has the keys.
    pub fn subject(&self, item: usize) -> Option<Subject> {
        let replay = self.replay.as_ref()?;
        if let Some((branches, at)) = self.branches() {
            let branch = branches.get(item)?;
            let Content::Value(value) = branch.content else { return None };
            return Some(Subject { name: format!("`{}`", branch.code), value, at, variable: branch.variable });
        }
        match (&replay.panel, replay.focus) {
            (Some(Panel::Pipeline(_)), _) => in_pipeline(replay, item),
            (None, Pane::Table) => in_table(&replay.table()?, item, replay.column),
            _ => None,
        }
    }
}

/// With no cell selected, a row stands for what its block returned.
fn in_table(table: &Table, index: usize, column: Option<usize>) -> Option<Subject> {
    let row = (index < table.len()).then(|| table.row(index))?;
    let has_value = |&at: &usize| row.cells.get(at).is_some_and(|cell| cell.value().is_some());
    let returned = table.columns.iter().position(|column| column.role == Role::Returned).filter(has_value);
    let column = column.or(returned).or_else(|| (0..table.columns.len()).find(has_value))?;
    let name = format!("`{}` in iteration {}", table.columns.get(column)?.title, index + 1);
    Subject::in_cell(name, row.cells.get(column)?)
}

/// With no cell selected, a row stands for the last thing that its element became.
fn in_pipeline(replay: &Replay, index: usize) -> Option<Subject> {
    let Some(Panel::Pipeline(pipeline)) = &replay.panel else { return None };
    let source = (index < pipeline.len()).then(|| pipeline.source(index))?;
    let name = format!("element {}", index + 1);
    let journey = pipeline.journey(replay.run.recording.tables(), index);
    let later = journey
        .iter()
        .zip(&pipeline.stages)
        .map(|(passage, stage)| Subject::in_cell(format!("{name} after `{}`", stage.name), passage.cell.as_ref()?));
    let mut cells = std::iter::once(Subject::in_cell(name.clone(), &source)).chain(later);
    match replay.column {
        Some(column) => cells.nth(column)?,
        None => cells.flatten().last(),
    }
}
