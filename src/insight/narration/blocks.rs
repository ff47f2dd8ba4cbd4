//! Sentences for blocks that begin and end, and for what a fold does with their values.

use super::{Narrator, listed, quote, with};
use crate::insight::moment::{How, handover};
use crate::insight::table::{Filter, Purpose, TableId};
use crate::syntax::Sym;
use crate::syntax::ast::Kind;
use crate::trace::{CalleeKind, Closure, Datum, Event, Exit, FrameId, MemoSource};

impl Narrator<'_> {
    pub(super) fn block_start(&self) -> String {
        let iteration = self.tables.iteration_of(self.frame);
        let prefix = iteration.map_or_else(String::new, |(_, row)| format!("Iteration {}: ", row + 1));
        let runner = iteration.map_or_else(|| self.runner(), |(call, _)| self.name_of(call));
        let arguments = self.operands();
        if let (Some(method), [receiver, rest @ ..]) = (self.symbol(), &arguments[..]) {
            return format!("{prefix}{runner} calls `{method}` on {receiver}{}.", with(rest));
        }
        if self.trace.body_of(self.frame).is_none() {
            let passed = if arguments.is_empty() { "control".into() } else { listed(&arguments) };
            return format!("{prefix}{runner} hands {passed} to {}.", self.block_noun());
        }
        format!("{prefix}{runner} runs {}{}{}.", self.block_noun(), with(&self.parameters()), self.mismatch())
    }

    /// The builtin that runs the block, or the user's `yield` or `call`.
    fn runner(&self) -> String {
        let parent = self.trace.frame(self.frame).parent;
        match self.trace.callee(parent).body {
            None if !self.trace.is_block(parent) => self.name_of(parent),
            _ => self.code(),
        }
    }

    fn symbol(&self) -> Option<Sym> {
        let Closure::Symbol(method) = self.trace.closure(self.trace.frame(self.frame).block()?)? else { return None };
        Some(method)
    }

    fn block_noun(&self) -> String {
        match (self.symbol(), self.trace.callee(self.frame)) {
            (Some(method), _) => format!("`{method}`"),
            (_, callee) if callee.body.is_none() => self.consumer().unwrap_or_else(|| self.builtin_proc()),
            (_, callee) if callee.kind == CalleeKind::Lambda => "the lambda".into(),
            _ => "the block".into(),
        }
    }

    /// The builtin or the `for` that called the user's `each`, if this block is the one that it gave.
    fn consumer(&self) -> Option<String> {
        let trace = self.trace;
        let given = trace.step(trace.object(trace.frame(self.frame).block()?).step);
        let caller = trace.frame(given.frame).parent;
        match trace.kind_at(given.site) {
            _ if given.event != Event::Call || trace.body_of(self.frame).is_some() || self.symbol().is_some() => None,
            Kind::For { .. } => Some("`for`".into()),
            _ => (trace.callee(caller).body.is_none() && !trace.is_block(caller)).then(|| self.name_of(caller)),
        }
    }

    /// As the user passed it, such as `&method(:puts)`.
    fn builtin_proc(&self) -> String {
        let passed = self.tables.iteration_of(self.frame).and_then(|(call, _)| {
            let (program, node) = self.trace.node(self.tables.site(TableId::Call(call)));
            let Kind::Call(call) = program.kind(node) else { return None };
            Some(quote(program.text(call.block?)))
        });
        passed.unwrap_or_else(|| "the Proc".into())
    }

    /// Parameters without arguments, or arguments without parameters.
    fn mismatch(&self) -> String {
        let matches = handover(self.trace, self.at).map(|handover| handover.matches).unwrap_or_default();
        let of = |how| matches.iter().filter(move |matched| matched.how == how);
        let missing: Vec<String> = of(How::Missing).filter_map(|matched| matched.parameter.clone()).collect();
        let dropped: Vec<String> = of(How::Dropped).filter_map(|matched| Some(self.show(matched.value?))).collect();
        if !missing.is_empty() {
            format!("; nothing was passed for {}", listed(&missing))
        } else if !dropped.is_empty() {
            format!("; it has no parameter for {}", listed(&dropped))
        } else {
            String::new()
        }
    }

    pub(super) fn block_return(&self, exit: Exit) -> String {
        let mut noun = self.block_noun();
        match (self.consumer(), exit) {
            (Some(consumer), Exit::Normal) => return format!("{consumer} is ready for the next element."),
            (Some(consumer), Exit::Cut) => return format!("{consumer} has all the elements that it needs."),
            _ => {}
        }
        if exit != Exit::Normal {
            return self.unwinding(&noun, exit);
        }
        noun[..1].make_ascii_uppercase();
        let effect = match self.tables.iteration_of(self.frame) {
            Some((call, _)) if self.tables.purpose(call) != Purpose::Other => self.effect(call),
            _ => self.consequence(),
        };
        format!("{noun} returns {}{effect}.", self.shown())
    }

    /// What the iterator does with the block's value.
    fn effect(&self, call: FrameId) -> String {
        let name = self.name_of(call);
        let element = || {
            let arguments = self.trace.operands(self.trace.frame(self.frame).start);
            arguments.map(|argument| self.show(argument)).collect::<Vec<_>>().join(", ")
        };
        let truthy = self.value.truthy();
        match self.tables.purpose(call) {
            Purpose::Fold { .. } => format!(", which {name} keeps as the next memo"),
            Purpose::WithObject { .. } => format!(", which {name} ignores: the memo stays the same object"),
            Purpose::Sum => format!(", which {name} adds to the total"),
            Purpose::Each => format!(", which {name} ignores"),
            Purpose::Map if self.tables.is_lazy(call) => format!(", which {name} passes on"),
            Purpose::Map => format!(", which {name} puts in its result"),
            Purpose::Key => format!(", which {name} takes as the key for {}", element()),
            Purpose::Filter(Filter::MapAndKeep) => format!(", which {name} {}", if truthy { "keeps" } else { "drops" }),
            Purpose::Filter(filter) => format!(", so {}", verdict(filter, truthy, &name, &element())),
            Purpose::Other => String::new(),
        }
    }

    pub(super) fn memo(&self, source: MemoSource) -> String {
        let mut operands = self.trace.operands(self.at);
        let name = match operands.next().map(|fold| fold.datum) {
            Some(Datum::Int(fold)) => self.name_of(fold as FrameId),
            _ => self.code(),
        };
        let memo = self.shown();
        match source {
            MemoSource::Seed => format!("{name} takes the seed, {memo}, as its first memo."),
            MemoSource::DefaultSeed => format!("{name} has no seed, so it starts from {memo}."),
            MemoSource::FirstElement => format!("{name} has no seed, so its first memo is the first element, {memo}."),
            MemoSource::Block => format!("The memo of {name} is now {memo}."),
            MemoSource::Kept => format!("{name} goes on with the same memo, now {memo}."),
            MemoSource::Sum => {
                let added = operands.next().map_or_else(String::new, |added| self.show(added));
                format!("{name} adds {added}, so the total is {memo}.")
            }
        }
    }
}

fn verdict(filter: Filter, truthy: bool, name: &str, element: &str) -> String {
    match (filter, filter.keeps(truthy)) {
        (Filter::TakeWhile, false) => format!("{name} stops before {element}"),
        (Filter::DropWhile, true) => format!("{name} keeps {element} and all that follow"),
        (Filter::Find, true) => format!("{name} has found {element}"),
        (Filter::Find, false) => format!("{name} passes over {element}"),
        (Filter::Count, true) => format!("{name} counts {element}"),
        (Filter::Count, false) => format!("{name} does not count {element}"),
        (Filter::Test, _) => format!("{element} {} the test of {name}", filter.verdict(truthy)),
        (Filter::Partition, _) => format!("{name} puts {element} in the {}", filter.verdict(truthy)),
        (_, true) => format!("{name} keeps {element}"),
        (_, false) => format!("{name} drops {element}"),
    }
}
