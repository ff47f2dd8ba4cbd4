//! A value's `inspect` text as of a step. It runs none of the snippet's code, and costs what it shows.

use num_bigint::BigInt;

use super::Contents;
use crate::syntax::Sym;
use crate::trace::{Closure, Datum, ObjectId, Part, Shape, StepId, Trace, notation};

/// Deeper nesting is drawn as `…`, which keeps the recursion within any thread's stack.
const MAX_DEPTH: usize = 256;

impl Trace {
    /// At most `width` characters, the last of them `…` if there is more.
    pub fn preview(&self, datum: Datum, at: StepId, width: usize) -> String {
        shortened(self.inspect(datum, at, width.saturating_add(1)), width)
    }

    /// The first `limit` characters. Unlike Ruby's, the text has no memory addresses, and a Proc's file has no folders.
    pub fn inspect(&self, datum: Datum, at: StepId, limit: usize) -> String {
        let mut printer = Printer { trace: self, at, text: String::new(), room: limit, open: Vec::new() };
        printer.value(datum);
        printer.text
    }

    pub fn class_name(&self, datum: Datum) -> &'static str {
        match datum {
            Datum::Absent | Datum::Nil => "NilClass",
            Datum::Bool(true) => "TrueClass",
            Datum::Bool(false) => "FalseClass",
            Datum::Int(_) => "Integer",
            Datum::Float(_) => "Float",
            Datum::Sym(_) => "Symbol",
            Datum::Object(id) => self.object(id).class.as_str(),
        }
    }

    /// The start of a String's own text or of an exception's message, without quotes or escapes.
    pub fn text_of(&self, datum: Datum, at: StepId, bytes: u32) -> Option<String> {
        let Datum::Object(id) = datum else { return None };
        let body = self.contents(id, Part::Body, at);
        match self.object(id).shape {
            Shape::String { .. } | Shape::Text => Some(String::from_utf8_lossy(&body.bytes(0..bytes)).into_owned()),
            Shape::Exception => {
                let message = body.get(0)?.datum;
                (self.shape_of(message) != Some(Shape::Exception)).then(|| self.text_of(message, at, bytes))?
            }
            _ => None,
        }
    }
}

/// At most `width` characters of a text, the last of them `…` if there is more.
pub fn shortened(mut text: String, width: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(width) {
        text.truncate(end);
        if text.pop().is_some() {
            text.push('…');
        }
    }
    text
}

struct Printer<'t> {
    trace: &'t Trace,
    at: StepId,
    text: String,
    room: usize,
    /// The objects being printed, outermost first.
    open: Vec<ObjectId>,
}

impl Printer<'_> {
    fn write(&mut self, text: &str) {
        for c in text.chars().take(self.room) {
            self.text.push(c);
            self.room -= 1;
        }
    }

    fn write_all(&mut self, texts: &[&str]) {
        texts.iter().for_each(|text| self.write(text));
    }

    fn value(&mut self, datum: Datum) {
        match datum {
            _ if self.room == 0 => {}
            Datum::Absent => {}
            Datum::Nil => self.write("nil"),
            Datum::Bool(truth) => self.write(if truth { "true" } else { "false" }),
            Datum::Int(n) => self.write(&n.to_string()),
            Datum::Float(x) => self.write(&notation::float(x)),
            Datum::Sym(name) => self.write(&notation::symbol(name.as_str())),
            Datum::Object(id) if self.open.contains(&id) => self.cycle(id),
            Datum::Object(_) if self.open.len() == MAX_DEPTH => self.write("…"),
            Datum::Object(id) => {
                self.open.push(id);
                self.object(id);
                self.open.pop();
            }
        }
    }

    fn object(&mut self, id: ObjectId) {
        let object = self.trace.object(id);
        let body = self.trace.contents(id, Part::Body, self.at);
        match object.shape {
            Shape::Plain => self.plain(id, object.class),
            Shape::Array => self.list("[", body.values(), "]", |printer, item| printer.value(item.datum)),
            Shape::Hash => self.list("{", body.pairs(), "}", |printer, (k, v)| printer.entry(k.datum, v.datum)),
            Shape::Set => {
                let (open, close) = set_brackets(object.class);
                self.list(&open, body.pairs(), close, |printer, (member, _)| printer.value(member.datum));
            }
            Shape::Struct => self.record("#<struct ", object.class, &body),
            Shape::Data => self.record("#<data ", object.class, &body),
            Shape::Range { exclusive } => self.range(&body, exclusive),
            Shape::String { binary } => self.write(&notation::string(&body.bytes(0..self.bytes_to_fill()), binary)),
            Shape::Text => self.write(&String::from_utf8_lossy(&body.bytes(0..self.bytes_to_fill()))),
            Shape::Integer => self.write(&BigInt::from_signed_bytes_le(self.trace.bytes(object.initial)).to_string()),
            Shape::Template => self.template(&body),
            Shape::Exception => self.exception(id, object.class),
            Shape::Proc { lambda } => self.closure(id, lambda),
        }
    }

    fn cycle(&mut self, id: ObjectId) {
        let object = self.trace.object(id);
        let class = object.class.as_str();
        match object.shape {
            Shape::Array => self.write("[...]"),
            Shape::Hash => self.write("{...}"),
            Shape::Set => {
                let (open, close) = set_brackets(object.class);
                self.write_all(&[&open, "...", close]);
            }
            Shape::Struct => self.write_all(&["#<struct ", class, ":...>"]),
            Shape::Data => self.write_all(&["#<data ", class, ":...>"]),
            Shape::Template => self.write_all(&["#<", class, ": ...>"]),
            _ => self.write_all(&["#<", class, " ...>"]),
        }
    }

    /// Enough that the text is cut before a character that was split can show.
    fn bytes_to_fill(&self) -> u32 {
        u32::try_from(self.room.saturating_add(2).saturating_mul(4)).unwrap_or(u32::MAX)
    }

    fn list<T>(&mut self, open: &str, items: impl Iterator<Item = T>, close: &str, print: impl Fn(&mut Self, T)) {
        self.write(open);
        for (index, item) in items.enumerate() {
            if self.room == 0 {
                return;
            }
            if index > 0 {
                self.write(", ");
            }
            print(self, item);
        }
        self.write(close);
    }

    fn entry(&mut self, key: Datum, value: Datum) {
        if let Datum::Sym(name) = key {
            self.write_all(&[&notation::symbol_key(name.as_str()), " "]);
        } else {
            self.value(key);
            self.write(" => ");
        }
        self.value(value);
    }

    fn plain(&mut self, id: ObjectId, class: Sym) {
        let mut ivars = self.trace.ivars(id, self.at).peekable();
        self.write_all(&["#<", class.as_str()]);
        self.list(if ivars.peek().is_some() { " " } else { "" }, ivars, ">", |printer, (name, value)| {
            printer.write_all(&[name.as_str(), "="]);
            printer.value(value.datum);
        });
    }

    fn record(&mut self, open: &str, class: Sym, members: &Contents) {
        let name = Some(class.as_str()).filter(|name| !name.starts_with('#')).unwrap_or("");
        self.write_all(&[open, name]);
        let gap = if name.is_empty() || members.is_empty() { "" } else { " " };
        self.list(gap, members.pairs(), ">", |printer, (name, value)| {
            match name.datum {
                Datum::Sym(name) if notation::is_identifier(name.as_str()) => printer.write(name.as_str()),
                other => printer.value(other),
            }
            printer.write("=");
            printer.value(value.datum);
        });
    }

    fn range(&mut self, ends: &Contents, exclusive: bool) {
        let [first, last] = [0, 1].map(|index| ends.get(index).map_or(Datum::Nil, |end| end.datum));
        if first != Datum::Nil || last == Datum::Nil {
            self.value(first);
        }
        self.write(if exclusive { "..." } else { ".." });
        if last != Datum::Nil || first == Datum::Nil {
            self.value(last);
        }
    }

    fn template(&mut self, parts: &Contents) {
        for (index, part) in parts.values().enumerate() {
            match part.datum {
                _ if self.room == 0 => return,
                Datum::Sym(text) if index % 2 == 0 => self.write(text.as_str()),
                value => self.value(value),
            }
        }
    }

    fn exception(&mut self, id: ObjectId, class: Sym) {
        let class = class.as_str();
        match self.trace.text_of(Datum::Object(id), self.at, self.bytes_to_fill()).as_deref().unwrap_or(class) {
            "" => self.write(class),
            lines if lines.contains('\n') => {
                self.write_all(&["#<", class, ":", &notation::string(lines.as_bytes(), false), ">"]);
            }
            message => self.write_all(&["#<", class, ": ", message, ">"]),
        }
    }

    fn closure(&mut self, id: ObjectId, lambda: bool) {
        self.write("#<Proc");
        match self.trace.closure(id) {
            Some(Closure::Code { site, .. }) => {
                let (program, node) = self.trace.node(site);
                let file = program.source.name().rsplit(std::path::is_separator).next().unwrap_or_default();
                self.write(&format!(" {file}:{}", program.line(node)));
            }
            Some(Closure::Symbol(name)) => self.write_all(&["(&", &notation::symbol(name.as_str()), ")"]),
            Some(Closure::Builtin) | None => {}
        }
        self.write(if lambda { " (lambda)>" } else { ">" });
    }
}

/// Subclasses of Set keep the notation that Set had before Ruby 4.0.
fn set_brackets(class: Sym) -> (String, &'static str) {
    match class.as_str() {
        "Set" => ("Set[".into(), "]"),
        name => (format!("#<{name}: {{"), "}>"),
    }
}
