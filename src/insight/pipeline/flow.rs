//! Follows every element through the stages of a chain.
//!
//! Most stages keep their order, so the n-th element out of one is the n-th into the next. After a stage that may
//! reorder, elements are matched by identity, and equal numbers in their order.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Fate, Stage};
use crate::insight::table::{Cell, Filter, Purpose, Table, Tables};
use crate::trace::{Datum, Part, Shape, Trace};

/// Without a block, these give the same elements in the same order.
const PASSING: &str = "lazy eager each each_entry each_with_index with_index with_object each_with_object map to_enum";

/// These give some of the same elements.
const PICKING: &str = "first last take drop uniq compact min max sample min_by max_by minmax minmax_by";

#[derive(Clone, Copy)]
pub struct Visit {
    pub fate: Fate,
    pub row: Option<u32>,
}

/// An element on its way between two stages.
#[derive(Clone, Copy)]
struct Traveller {
    /// `None` for one that joined along the way.
    source: Option<u32>,
    datum: Datum,
}

/// What went through one stage.
pub struct Traffic {
    /// By source element.
    pub visits: Vec<Visit>,
    /// The source element of each row of the stage's table.
    pub sources: Vec<Option<u32>>,
}

pub fn follow(tables: Tables, stages: &[Stage], count: usize) -> Vec<Traffic> {
    let travellers = (0..count as u32).map(|source| Traveller { source: Some(source), datum: Datum::Absent });
    let mut flow = Flow { trace: tables.trace, travellers: travellers.collect(), in_order: true, visits: Vec::new() };
    let mut all: Vec<Traffic> = Vec::new();
    for stage in stages {
        let still = |before: Option<Fate>| match before {
            Some(Fate::Folded) => Visit { fate: Fate::Folded, row: None },
            _ => Visit { fate: Fate::NotReached, row: None },
        };
        flow.visits = (0..count).map(|source| still(all.last().map(|before| before.visits[source].fate))).collect();
        let sources = match stage.table {
            Some(id) => flow.through_block(&tables.get(id), stage),
            None => {
                flow.through_result(stage);
                Vec::new()
            }
        };
        all.push(Traffic { visits: std::mem::take(&mut flow.visits), sources });
    }
    all
}

/// What a stage received, in order. An unseeded fold takes one element before its first row.
pub fn elements_into<'a>(table: &'a Table) -> impl Iterator<Item = Cell> + 'a {
    table.first_element().into_iter().chain((0..table.len()).map(|row| table.element(row)))
}

struct Flow<'t> {
    trace: &'t Trace,
    travellers: Vec<Traveller>,
    /// Whether the next stage receives exactly the travellers.
    in_order: bool,
    /// Of the current stage, by source.
    visits: Vec<Visit>,
}

impl Flow<'_> {
    /// An element that `flat_map` made into several is shown by the first of them that is not dropped.
    fn note(&mut self, traveller: Traveller, fate: Fate, row: Option<usize>) {
        let Some(visit) = traveller.source.map(|source| &mut self.visits[source as usize]) else { return };
        if visit.fate == Fate::NotReached || (visit.fate == Fate::Dropped && fate != Fate::Dropped) {
            *visit = Visit { fate, row: row.map(|row| row as u32) };
        }
    }

    /// Gives the source of each row.
    fn through_block(&mut self, table: &Table, stage: &Stage) -> Vec<Option<u32>> {
        let mut arrived =
            self.arrive(elements_into(table).map(|cell| cell.value().map_or(Datum::Absent, |it| it.datum)));
        if table.first_element().is_some() && !arrived.is_empty() {
            self.note(arrived.remove(0), Fate::Folded, None);
        }
        let unseen = arrived.split_off(table.len().min(arrived.len()));
        for (row, &traveller) in arrived.iter().enumerate() {
            let fate = self.pass_row(table, row, traveller, stage);
            self.note(traveller, fate, Some(row));
        }
        if table.purpose == Purpose::Filter(Filter::DropWhile) {
            unseen.iter().for_each(|&traveller| self.note(traveller, Fate::Kept, None));
            self.travellers.extend(unseen);
        }
        if matches!(table.purpose, Purpose::Key | Purpose::Other) {
            self.reorder_as(stage);
        }
        arrived.into_iter().map(|traveller| traveller.source).collect()
    }

    /// The travellers in the order in which a stage sees these elements, and then those that it never saw.
    fn arrive(&mut self, elements: impl Iterator<Item = Datum>) -> Vec<Traveller> {
        let mut waiting = std::mem::take(&mut self.travellers);
        if !std::mem::replace(&mut self.in_order, true) {
            return match_up(&waiting, elements);
        }
        waiting.iter_mut().zip(elements).for_each(|(traveller, datum)| traveller.datum = datum);
        waiting
    }

    fn pass_row(&mut self, table: &Table, row: usize, traveller: Traveller, stage: &Stage) -> Fate {
        let returned = table.returned(row);
        let Some(value) = returned.value() else { return if table.raised(row) { Fate::Raised } else { Fate::Dropped } };
        let became = |datum| Traveller { datum, ..traveller };
        let (fate, onward) = match table.purpose {
            Purpose::Map if matches!(table.name, "flat_map" | "collect_concat") => {
                let parts = elements_of(self.trace, &returned).unwrap_or_else(|| vec![value.datum]);
                self.travellers.extend(parts.into_iter().map(became));
                return Fate::Became;
            }
            Purpose::Map => (Fate::Became, became(value.datum)),
            Purpose::Filter(Filter::Partition) => return Fate::Folded,
            Purpose::Filter(filter) if !filter.keeps(value.truthy()) => return Fate::Dropped,
            Purpose::Filter(Filter::Count | Filter::Test) => return Fate::Folded,
            Purpose::Filter(Filter::MapAndKeep) => (Fate::Became, became(value.datum)),
            Purpose::Other if self.collects_values(table, stage) => (Fate::Became, became(value.datum)),
            Purpose::Filter(_) | Purpose::Each | Purpose::Key | Purpose::Other => (Fate::Kept, traveller),
            Purpose::Fold { .. } | Purpose::WithObject { .. } | Purpose::Sum => return Fate::Folded,
        };
        self.travellers.push(onward);
        fate
    }

    /// Whether a method written in Ruby gives an Array of its block's values, as `map` does.
    fn collects_values(&self, table: &Table, stage: &Stage) -> bool {
        let Some((result, at)) = stage.result.as_ref().and_then(|cell| Some((cell.value()?.object()?, cell.at))) else {
            return false;
        };
        let items = self.trace.contents(result, Part::Body, at);
        let holds =
            |row: usize| items.get(row as u32).map(|it| it.datum) == table.returned(row).value().map(|it| it.datum);
        self.trace.object(result).shape == Shape::Array
            && items.len() as usize == table.len()
            && holds(0)
            && holds(table.len() - 1)
    }

    fn through_result(&mut self, stage: &Stage) {
        for traveller in self.travellers.clone() {
            self.note(traveller, Fate::Kept, None);
        }
        let result = stage.result.as_ref().and_then(Cell::value).map(|result| self.trace.class_name(result.datum));
        if stage.result.is_none() || result == Some("Enumerator") {
            self.in_order &= is_among(PASSING, stage.name);
        } else {
            self.reorder_as(stage);
        }
    }

    /// Keeps the travellers that are in the stage's result, in its order. The rest were dropped, or if the stage is
    /// not one that picks and none is left, folded into the result.
    fn reorder_as(&mut self, stage: &Stage) {
        let Some(result) = &stage.result else { return self.in_order = false };
        let picks = is_among(PICKING, stage.name);
        let single = || result.value().filter(|_| picks).map(|value| value.datum).into_iter().collect();
        let elements = elements_of(self.trace, result).unwrap_or_else(single);
        let waiting = std::mem::take(&mut self.travellers);
        self.travellers = match_up(&waiting, elements.into_iter());
        let mut survives = vec![false; self.visits.len()];
        self.travellers
            .iter()
            .filter_map(|traveller| traveller.source)
            .for_each(|source| survives[source as usize] = true);
        let fate = match result.value() {
            None => Fate::NotReached,
            Some(_) if picks || survives.contains(&true) => Fate::Dropped,
            Some(_) => Fate::Folded,
        };
        for source in waiting.iter().filter_map(|traveller| traveller.source).filter(|&it| !survives[it as usize]) {
            self.visits[source as usize].fate = fate;
        }
        self.in_order = true;
    }
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

fn elements_of(trace: &Trace, cell: &Cell) -> Option<Vec<Datum>> {
    let collection = cell.value()?.object()?;
    let contents = trace.contents(collection, Part::Body, cell.at);
    match trace.object(collection).shape {
        Shape::Array => Some(contents.values().map(|element| element.datum).collect()),
        Shape::Set => Some(contents.pairs().map(|(member, _)| member.datum).collect()),
        _ => None,
    }
}

/// A traveller for each element: one of those waiting, or else a stranger.
fn match_up(waiting: &[Traveller], elements: impl Iterator<Item = Datum>) -> Vec<Traveller> {
    let mut queues: FxHashMap<(u8, u64), VecDeque<Traveller>> = FxHashMap::default();
    waiting.iter().for_each(|&traveller| queues.entry(identity(traveller.datum)).or_default().push_back(traveller));
    let mut known = |datum| queues.get_mut(&identity(datum))?.pop_front();
    elements.map(|datum| known(datum).unwrap_or(Traveller { source: None, datum })).collect()
}

fn identity(datum: Datum) -> (u8, u64) {
    match datum {
        Datum::Absent => (0, 0),
        Datum::Nil => (1, 0),
        Datum::Bool(truth) => (2, truth.into()),
        Datum::Int(n) => (3, n as u64),
        Datum::Float(x) => (4, x.to_bits()),
        Datum::Sym(name) => (5, name.index().into()),
        Datum::Object(id) => (6, id.0.into()),
    }
}
