//! A chain of calls such as `words.select { }.map { }.reduce(…)`, and what became of each element in it.

mod chain;
mod flow;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use super::table::{Cell, Purpose, Table, TableId, Tables};
use crate::trace::StepId;
use flow::{Traffic, Visit};

pub struct Pipeline {
    pub stages: Vec<Stage>,
    /// Elements go through one at a time, rather than stage by stage.
    pub lazy: bool,
    steps: RangeInclusive<StepId>,
    sources: Vec<Cell>,
    /// By stage.
    traffic: Vec<Traffic>,
}

pub struct Stage {
    pub name: &'static str,
    pub table: Option<TableId>,
    /// `None` for a lazy stage.
    pub result: Option<Cell>,
}

/// What one stage did with one element.
#[derive(Clone, Debug, PartialEq)]
pub struct Passage {
    pub fate: Fate,
    /// What it became, or the memo once it was folded in.
    pub cell: Option<Cell>,
    pub step: Option<StepId>,
    /// Which of the chain's block runs this was, from 1.
    pub order: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Became,
    Kept,
    Dropped,
    /// It is now part of a larger value, in which it cannot be followed.
    Folded,
    Raised,
    NotReached,
}

impl Pipeline {
    /// The innermost chain around a step, or else the nearest. This reads every iteration of the chain.
    pub fn at(tables: Tables, at: StepId) -> Option<Pipeline> {
        let mut candidates = tables.path(at).into_iter().rev().chain(tables.near(at));
        let links = candidates.find_map(|id| chain::through(tables, id))?;
        let lazy = links.iter().any(|link| link.is_lazy(tables.trace));
        let steps = links[0].first..=links[links.len() - 1].last;
        let stages: Vec<Stage> = links.iter().map(|link| link.stage(tables)).collect();
        let head = tables.get(stages[0].table?);
        let sources: Vec<Cell> = flow::elements_into(&head).collect();
        let traffic = flow::follow(tables, &stages, sources.len());
        Some(Pipeline { stages, lazy, steps, sources, traffic })
    }

    pub fn covers(&self, at: StepId) -> bool {
        self.steps.contains(&at)
    }

    /// How many elements entered the first stage.
    pub fn len(&self) -> usize {
        self.sources.len()
    }

    pub fn source(&self, element: usize) -> Cell {
        self.sources[element].clone()
    }

    /// One passage for each stage.
    pub fn journey(&self, tables: Tables, element: usize) -> Vec<Passage> {
        let all: Vec<_> = self.stages.iter().map(|stage| stage.table.map(|id| tables.get(id))).collect();
        let (mut carried, mut folded) = (self.source(element), false);
        let passages = self.stages.iter().zip(&all).zip(&self.traffic).map(|((stage, table), traffic)| {
            let Visit { fate, row } = traffic.visits[element];
            let is_absorbed = std::mem::replace(&mut folded, fate == Fate::Folded);
            if let (Fate::Folded, None, false) = (fate, row, is_absorbed)
                && let Some(memo) = table.as_ref().and_then(Table::first_element)
            {
                return Passage { fate, step: Some(memo.at), cell: Some(memo), order: None };
            }
            let Some((table, row)) = table.as_ref().zip(row.map(|row| row as usize)) else {
                let step = stage.result.as_ref().map(|result| result.at).filter(|_| fate != Fate::NotReached);
                return Passage { fate, cell: (fate == Fate::Kept).then(|| carried.clone()), step, order: None };
            };
            carried = match fate {
                Fate::Folded if table.is_fold() => table.memo_after(row),
                Fate::Kept | Fate::Dropped if table.purpose != Purpose::Key => table.element(row),
                Fate::Kept | Fate::Dropped => carried.clone(),
                _ => table.returned(row),
            };
            let (first, last) = table.steps_of(row).into_inner();
            let order = all.iter().flatten().map(|table| table.rows_begun(first)).sum();
            Passage { fate, cell: Some(carried.clone()), step: Some(last), order: Some(order) }
        });
        passages.collect()
    }

    /// The element that the latest iteration at a step is about.
    pub fn element_at(&self, tables: Tables, at: StepId) -> Option<usize> {
        let begun = self.stages.iter().zip(&self.traffic).filter_map(|(stage, traffic)| {
            let table = tables.get(stage.table?);
            let row = table.rows_begun(at).checked_sub(1)?;
            Some((*table.steps_of(row).start(), row, traffic))
        });
        let (_, row, traffic) = begun.max_by_key(|&(start, ..)| start)?;
        Some((*traffic.sources.get(row)?)? as usize)
    }
}
