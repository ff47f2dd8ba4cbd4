//! Chooses a table's columns, and names them as the user did.

use super::{Filter, Purpose, Table, added};
use crate::insight::mentions::variables_in;
use crate::insight::moment::parameter_name;
use crate::syntax::ast::Kind;
use crate::trace::query::{Direction, Variable};
use crate::trace::{FrameId, Site, Trace};

const MOST_VARIABLES: usize = 6;

/// With more variables than this, there is no room to show each both before and after.
const MOST_SHOWN_TWICE: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub title: String,
    pub role: Role,
    pub(super) source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The memo, or an outer variable, going in.
    Memo,
    Element,
    Returned,
    /// The memo, or an outer variable, once the iteration is over.
    After,
    /// What the iteration added to the memo.
    Added,
    /// What the iterator made of the block's value.
    Verdict,
}

/// Where a column's cells come from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    MemoBefore,
    MemoAfter,
    Argument(usize),
    /// The arguments from this one on, without the memo.
    Arguments(usize),
    /// The number that `sum` added, when there is no block.
    Addend,
    Returned,
    Added,
    Verdict(Filter),
    Before(Variable),
    After(Variable),
    /// What a `for` assigned to its target.
    Target(Variable),
}

fn column(title: impl Into<String>, role: Role, source: Source) -> Column {
    Column { title: title.into(), role, source }
}

impl Table<'_> {
    pub(super) fn call_columns(&self, call: FrameId) -> Vec<Column> {
        let (memo, elements) = self.argument_columns();
        let returned = |title| column(title, Role::Returned, Source::Returned);
        let is_symbol = self.runs.first().is_some_and(|&run| self.trace().body_of(run).is_none());
        let block_returned = returned(if is_symbol { "result" } else { "block returned" });
        let after = || column(format!("{memo} after"), Role::After, Source::MemoAfter);
        let outcome = match self.purpose {
            Purpose::Sum if self.trace().frame(call).block().is_none() => vec![after()],
            Purpose::Sum => vec![block_returned, after()],
            Purpose::WithObject { .. } => vec![after()],
            Purpose::Each => vec![returned("value (ignored)")],
            Purpose::Map => vec![returned("result")],
            Purpose::Key => vec![returned("key")],
            Purpose::Filter(filter) => vec![block_returned, column("verdict", Role::Verdict, Source::Verdict(filter))],
            Purpose::Fold { .. } | Purpose::Other => vec![block_returned],
        };
        if self.is_fold() {
            let added = self.has_growing_memo().then(|| column("added", Role::Added, Source::Added));
            let before = column(memo, Role::Memo, Source::MemoBefore);
            return [vec![before], elements, outcome, Vec::from_iter(added)].concat();
        }
        let code = self.runs.first().and_then(|&run| Some((self.trace().callee(run).body?, run)));
        let [before, after] = match code.filter(|_| matches!(self.purpose, Purpose::Each | Purpose::Other)) {
            Some((block, run)) => self.variable_columns(&outer_variables(self.trace(), block, run)),
            None => Default::default(),
        };
        [before, elements, after, outcome].concat()
    }

    pub(super) fn loop_columns(&self, frame: FrameId) -> Vec<Column> {
        let trace = self.trace();
        let (program, node) = trace.node(self.site);
        let targets = match *program.kind(node) {
            Kind::For { target, .. } => variables_in(trace, program, target, frame),
            _ => Vec::new(),
        };
        let mut others = variables_in(trace, program, node, frame);
        others.retain(|variable| !targets.contains(variable));
        let set_before = |&variable: &Variable| self.first > 0 && trace.value_of(variable, self.first - 1).is_some();
        if others.iter().any(|variable| set_before(variable) && self.changes(*variable)) {
            others.retain(set_before);
        }
        let [mut before, after] = self.variable_columns(&others);
        if let Kind::While { condition, .. } = *program.kind(node) {
            // If nothing in the condition changes, that is the story.
            let tested = variables_in(trace, program, condition, frame);
            if !tested.iter().any(|&variable| self.changes(variable)) {
                before.splice(..0, tested.iter().take(MOST_VARIABLES).map(|&variable| self.column_before(variable)));
            }
        }
        let elements =
            targets.into_iter().map(|target| column(self.name_of(target), Role::Element, Source::Target(target)));
        [before, elements.collect(), after].concat()
    }

    /// The memo's name, and a column for each other argument.
    fn argument_columns(&self) -> (String, Vec<Column>) {
        let Some(&run) = self.runs.first() else {
            let memo = if self.purpose == Purpose::Sum { "total" } else { "memo" };
            return (memo.into(), vec![column("element", Role::Element, Source::Addend)]);
        };
        let count = self.trace().operands(self.trace().frame(run).start).len();
        let mut names = parameter_names(self.trace(), run);
        if count == 1 && names.len() > 1 {
            names = vec![names.join(", ")];
        }
        let memo = self.memo_argument();
        let memo_name = memo.and_then(|memo| names.get(memo)).cloned();
        let others: Vec<usize> = (0..count).filter(|&index| Some(index) != memo).collect();
        let columns = others.iter().map(|&index| {
            let unnamed = || if index == others[0] { "element".into() } else { format!("argument {}", index + 1) };
            let source = if others.last() == Some(&index) { Source::Arguments(index) } else { Source::Argument(index) };
            column(names.get(index).cloned().unwrap_or_else(unnamed), Role::Element, source)
        });
        let unnamed = if self.purpose == Purpose::Sum { "total" } else { "memo" };
        (memo_name.unwrap_or_else(|| unnamed.into()), columns.collect())
    }

    fn variable_columns(&self, candidates: &[Variable]) -> [Vec<Column>; 2] {
        let changed: Vec<Variable> =
            candidates.iter().copied().filter(|&variable| self.changes(variable)).take(MOST_VARIABLES).collect();
        let twice = if changed.len() <= MOST_SHOWN_TWICE { &changed[..] } else { &[] };
        let before = twice.iter().map(|&variable| self.column_before(variable));
        let after =
            changed.iter().map(|&it| column(format!("{} after", self.name_of(it)), Role::After, Source::After(it)));
        [before.collect(), after.collect()]
    }

    fn column_before(&self, variable: Variable) -> Column {
        column(self.name_of(variable), Role::Memo, Source::Before(variable))
    }

    fn changes(&self, variable: Variable) -> bool {
        let next = self.trace().change_of_variable(variable, self.first.saturating_sub(1), Direction::Forward);
        next.is_some_and(|step| step < self.last || (step == self.last && self.runs.is_empty()))
    }

    fn name_of(&self, variable: Variable) -> &'static str {
        self.trace().name_of(variable).map_or("", |name| name.as_str())
    }

    fn has_growing_memo(&self) -> bool {
        let first = (!self.is_empty()).then(|| self.memo_before(0).value()).flatten();
        first.and_then(|memo| self.trace().shape_of(memo.datum)).is_some_and(added::can_grow)
    }
}

fn parameter_names(trace: &Trace, run: FrameId) -> Vec<String> {
    let (Some(site), Some(body)) = (trace.callee(run).body, trace.body_of(run)) else { return Vec::new() };
    let (program, _) = trace.node(site);
    let optional = body.params.optional.iter().map(|(name, _)| name);
    body.params.required.iter().chain(optional).map(|&node| parameter_name(program, node)).collect()
}

/// The variables that a block names, other than its own.
fn outer_variables(trace: &Trace, block: Site, run: FrameId) -> Vec<Variable> {
    let (program, node) = trace.node(block);
    let Some(body) = program.body(node) else { return Vec::new() };
    let mut variables = variables_in(trace, program, body.code, run);
    variables.retain(|variable| !matches!(variable, Variable::Local { frame, .. } if *frame == run));
    variables
}
