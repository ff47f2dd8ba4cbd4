//! Sentences for methods that begin and end, and for exceptions.

use super::{Narrator, quote, with};
use crate::insight::mentions::variables_in;
use crate::insight::table::{Cell, Purpose, Table};
use crate::syntax::ast::Kind;
use crate::syntax::sym;
use crate::trace::query::{Variable, shortened};
use crate::trace::{CalleeKind, Closure, Datum, Exit};

const MESSAGE_WIDTH: usize = 160;

impl Narrator<'_> {
    pub(super) fn call(&self) -> String {
        let (trace, callee) = (self.trace, self.trace.callee(self.frame));
        match callee.kind {
            CalleeKind::Class => return format!("The body of {} begins.", self.shown()),
            CalleeKind::File | CalleeKind::Eval => return format!("{} begins to run more code.", self.code()),
            _ => {}
        }
        let parent = trace.frame(self.frame).parent;
        let caller = match trace.callee(parent) {
            builtin if builtin.body.is_none() && !trace.is_block(parent) => format!("`{}` calls", builtin.name),
            _ => "Calls".into(),
        };
        let is_main = self.value.object().is_some_and(|receiver| trace.main_object() == Some(receiver));
        let receiver = if is_main { String::new() } else { format!(" on {}", self.shown()) };
        let mut given = if callee.body.is_some() { self.parameters() } else { self.operands() };
        given.extend(match trace.frame(self.frame).block().and_then(|block| trace.closure(block)) {
            Some(Closure::Symbol(name)) => Some(format!("&:{name}")).filter(|_| !self.is_passed(Datum::Sym(name))),
            other => other.map(|_| "a block".into()),
        });
        format!("{caller} `{}`{receiver}{}.", callee.name, with(&given))
    }

    fn is_passed(&self, datum: Datum) -> bool {
        self.trace.operands(self.at).any(|argument| argument.datum == datum)
    }

    /// `name = value` for each parameter that is set as the frame begins, other than its block.
    pub(super) fn parameters(&self) -> Vec<String> {
        let (Some(site), Some(body)) = (self.trace.callee(self.frame).body, self.trace.body_of(self.frame)) else {
            return Vec::new();
        };
        let (program, node) = self.trace.node(site);
        let written = program.children(node).filter(|&child| child != body.code && Some(child) != body.params.block);
        let mut variables = Vec::new();
        for variable in written.flat_map(|child| variables_in(self.trace, program, child, self.frame)) {
            let is_own = matches!(variable, Variable::Local { frame, .. } if frame == self.frame);
            variables.extend((is_own && !variables.contains(&variable)).then_some(variable));
        }
        let bound = variables.into_iter().filter_map(|variable| {
            let name = self.trace.name_of(variable).filter(|name| !name.as_str().starts_with('%'))?;
            Some(format!("{name} = {}", self.show(self.trace.value_of(variable, self.at)?)))
        });
        bound.collect()
    }

    pub(super) fn method_return(&self, exit: Exit) -> String {
        let (name, value) = (self.name_of(self.frame), self.shown());
        if exit != Exit::Normal {
            return self.unwinding(&name, exit);
        }
        match self.trace.callee(self.frame).kind {
            CalleeKind::Class => {
                return format!(
                    "The body of {} ends.",
                    self.show(self.trace.value(self.trace.frame(self.frame).start))
                );
            }
            CalleeKind::File | CalleeKind::Eval => return format!("That code ends with the value {value}."),
            _ => {}
        }
        if let Some(printed) = self.printed() {
            return format!("{name} prints {printed} and returns {value}.");
        }
        let receiver = self.trace.value(self.trace.frame(self.frame).start);
        if self.trace.callee(self.frame).name == sym!("initialize") {
            return format!("{name} has set up {}.", self.show(receiver));
        }
        let table = self.tables.of_call(self.frame).map(|id| self.tables.get(id));
        match table.filter(|_| !self.was_broken_out_of()) {
            Some(table) if table.is_lazy() => format!("{name} is lazy: it returns at once, and runs its block later."),
            Some(table) if table.is_fold() && !table.is_empty() && self.returns_memo(&table) => {
                format!("{name} is done, and returns the last memo, {value}.")
            }
            Some(table) if table.purpose == Purpose::Each && receiver.datum == self.value.datum => {
                format!("{name} is done, and returns what it was called on, {value}.")
            }
            _ => self.born_nil().unwrap_or_else(|| format!("{name} returns {value}{}.", self.consequence())),
        }
    }

    fn returns_memo(&self, table: &Table) -> bool {
        table.memo_after(table.len() - 1).value().is_some_and(|memo| memo.datum == self.value.datum)
    }

    fn was_broken_out_of(&self) -> bool {
        let last = self.tables.runs(self.frame).last();
        last.is_some_and(|&run| Cell::outcome(self.trace, run).value().is_none())
    }

    /// A frame that is left before it has a value.
    pub(super) fn unwinding(&self, name: &str, exit: Exit) -> String {
        match exit {
            Exit::Raise => format!("The {} cuts {name} short.", self.trace.class_name(self.value.datum)),
            Exit::Break => format!("`break` leaves {name}, carrying {}.", self.shown()),
            Exit::Return => format!("`return` leaves {name} on the way out of its method, carrying {}.", self.shown()),
            Exit::Throw => format!("`throw` leaves {name} on the way to its `catch`."),
            Exit::Cut | Exit::Normal => format!("No more elements are needed, so {name} stops early."),
        }
    }

    pub(super) fn raise(&self) -> String {
        let class = self.trace.class_name(self.value.datum);
        let message = self.trace.text_of(self.value.datum, self.at, MESSAGE_WIDTH as u32 * 4).unwrap_or_default();
        match message.lines().next().filter(|&line| line != class && !line.is_empty()) {
            Some(line) => {
                let line = shortened(line.trim_end_matches('.').into(), MESSAGE_WIDTH);
                format!("{} raises {class}: {line}.", self.code())
            }
            None => format!("{} raises {class}.", self.code()),
        }
    }

    pub(super) fn rescue(&self) -> String {
        let class = self.trace.class_name(self.value.datum);
        let catcher = match self.trace.kind_at(self.site) {
            Kind::Call(call) if self.trace.callee(self.frame).body.is_none() => quote(call.name.as_str()),
            _ => "`rescue`".into(),
        };
        format!("{catcher} catches the {class}, and the program goes on.")
    }
}
