//! Sentences for values, assignments, changes in place and output.

use super::{Narrator, VALUE_WIDTH, quote};
use crate::insight::diagnosis::nil_birth;
use crate::insight::moment::decision;
use crate::syntax::ast::{AssignOp, CallStyle, IfKeyword, Kind};
use crate::syntax::sym;
use crate::trace::query::shortened;
use crate::trace::{Made, Part, Val, notation};

impl Narrator<'_> {
    pub(super) fn assignment(&self) -> String {
        let variable = self.trace.assigned_at(self.at);
        let before = self.at.checked_sub(1).and_then(|before| Some((self.trace.value_of(variable?, before)?, before)));
        let (name, value, consequence) = (self.code(), self.shown(), self.consequence());
        match before {
            Some((old, _)) if old.datum == self.value.datum => format!("{name} stays {value}{consequence}."),
            Some((old, before)) => {
                let old = self.trace.preview(old.datum, before, VALUE_WIDTH);
                format!("{name} changes from {old} to {value}{consequence}.")
            }
            None => format!("{name} is set to {value}{consequence}."),
        }
    }

    pub(super) fn mutation(&self) -> String {
        let (trace, (program, node)) = (self.trace, self.trace.node(self.site));
        let is_target = |&parent: &_| matches!(*program.kind(parent), Kind::Assign { target, .. } | Kind::OpAssign { target, .. } if target == node);
        let code = quote(program.text(program.parent(node).filter(is_target).unwrap_or(node)));
        let changed = |receiver: &Val| {
            receiver.object().is_some_and(|object| trace.changes_to(object, self.at..self.at + 1).next().is_some())
        };
        let Some(receiver) = trace.operands(self.at).next().filter(changed) else {
            return format!("{code} changes an object in place, and gives {}.", self.shown());
        };
        let subject = match program.kind(node) {
            Kind::Call(call) => call.receiver.map_or_else(|| "`self`".into(), |receiver| quote(program.text(receiver))),
            _ => "the object".into(),
        };
        let is_own_value = receiver.datum == self.value.datum || program.parent(node).is_some_and(|it| is_target(&it));
        let gives = if is_own_value { String::new() } else { format!("gives {} and ", self.shown()) };
        format!("{code} {gives}changes {subject} in place, to {}.", self.show(receiver))
    }

    pub(super) fn expression(&self, made: Made) -> String {
        if self.printed().is_some() {
            return self.output();
        }
        let (code, value) = (self.code(), self.shown());
        match (made, self.trace.kind_at(self.site)) {
            (Made::Jump, Kind::Next(_)) => format!("{code} ends this iteration early, with the value {value}."),
            (Made::Jump, Kind::Break(_)) => format!("{code} ends the whole loop, whose value will be {value}."),
            (Made::Jump, _) => format!("{code} leaves with the value {value}."),
            (_, Kind::Def { name, .. }) => format!("The method `{name}` is defined; its body runs only when called."),
            (_, Kind::Lambda(_)) => format!("{code} makes a lambda; its body runs only when called."),
            (Made::Expression, Kind::Array(_) | Kind::Hash(_) | Kind::Range { .. }) => self.literal(),
            (Made::Call, Kind::Call(_)) if self.class() == "Enumerator::Yielder" && self.operands().len() == 2 => {
                format!("{code} hands {} to whatever is reading the enumerator.", self.operands()[1])
            }
            (Made::Expression, Kind::Str(_)) => self.literal(),
            (Made::Expression, _) if self.trace.code_at(self.site) == value => format!("The value is {value}."),
            (_, kind) => {
                let consequence = self.consequence();
                let born = self.born_nil().filter(|_| consequence.is_empty());
                let (verb, working, default) = (verb(kind), self.working(made), self.default());
                born.unwrap_or_else(|| format!("{code} {verb} {working}{value}{default}{consequence}."))
            }
        }
    }

    fn class(&self) -> &str {
        self.trace.class_name(self.value.datum)
    }

    /// The value is left out where it would only repeat the code.
    fn literal(&self) -> String {
        let (code, class) = (self.trace.code_at(self.site), self.class());
        let bare = |text: &str| text.replace(char::is_whitespace, "").replace('\'', "\"").replace(",]", "]");
        let repeats = bare(code) == bare(&self.trace.inspect(self.value.datum, self.at, code.len() * 2));
        let value = if repeats { String::new() } else { format!(": {}", self.shown()) };
        format!("{} makes a new {class}{value}{}.", self.code(), self.consequence())
    }

    /// A new Hash's default, which its `inspect` hides.
    fn default(&self) -> String {
        let new = self.value.object().filter(|&object| self.trace.object(object).step == self.at);
        let default = new.and_then(|hash| self.trace.contents(hash, Part::Default, self.at).get(0));
        default.map_or_else(String::new, |default| format!(", with the default {}", self.show(default)))
    }

    /// An operator with its operands filled in, such as `3 + 4, which is `.
    fn working(&self, made: Made) -> String {
        let operator = match self.trace.kind_at(self.site) {
            Kind::Call(call) if call.style == CallStyle::Operator => call.name,
            Kind::OpAssign { op: AssignOp::Binary(operator), .. } => *operator,
            _ => return String::new(),
        };
        let [left, right] = &self.operands()[..] else { return String::new() };
        let working = format!("{left} {operator} {right}");
        let adds_nothing =
            made != Made::Call || working == self.trace.code_at(self.site) || working.chars().count() > VALUE_WIDTH;
        if adds_nothing { String::new() } else { working + ", which is " }
    }

    pub(super) fn output(&self) -> String {
        let printed = self.printed().unwrap_or_else(|| "nothing".into());
        format!("{} prints {printed} and gives {}.", self.code(), self.shown())
    }

    /// What the step printed, without the final newline.
    pub(super) fn printed(&self) -> Option<String> {
        let printed = Some(self.trace.output_in(self.at..self.at + 1)).filter(|printed| !printed.is_empty())?;
        let line = printed.strip_suffix(b"\n").unwrap_or(printed);
        let start = &line[..line.len().min(VALUE_WIDTH * 8)];
        Some(match start {
            [] => "an empty line".into(),
            _ if start.contains(&b'\n') => shortened(notation::string(start, false), VALUE_WIDTH),
            _ => quote(&String::from_utf8_lossy(start)),
        })
    }

    pub(super) fn born_nil(&self) -> Option<String> {
        self.value.is_nil().then(|| nil_birth(self.trace, self.at)).flatten()
    }

    /// What follows if the step's value settles a condition, such as `, so the loop ends`.
    pub(super) fn consequence(&self) -> String {
        let site = self.trace.expression_ending_at(self.at);
        let Some(decision) = site.and_then(|site| decision(self.trace, site, self.value.truthy())) else {
            return String::new();
        };
        let keyword = match *self.trace.kind_at(decision.site) {
            Kind::If { keyword: IfKeyword::Ternary, then, otherwise, .. } => {
                let chosen = otherwise.filter(|_| !decision.enters).unwrap_or(then);
                return format!(", so {} is chosen", quote(self.trace.node(decision.site).0.text(chosen)));
            }
            Kind::If { keyword: IfKeyword::Unless, .. } => "unless",
            Kind::If { keyword: IfKeyword::Elsif, .. } => "elsif",
            Kind::If { .. } => "if",
            _ => return if decision.enters { ", so the loop goes on" } else { ", so the loop ends" }.into(),
        };
        format!(", so the `{keyword}` branch {}", if decision.enters { "runs" } else { "is skipped" })
    }
}

fn verb(expression: &Kind) -> &'static str {
    match expression {
        Kind::Call(call) if call.name == sym!("new") => "makes",
        Kind::Call(call) if matches!(call.style, CallStyle::Operator | CallStyle::Index) => "is",
        Kind::Call(call) if !call.name.as_str().ends_with('?') => "gives",
        _ => "is",
    }
}
