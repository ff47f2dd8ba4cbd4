//! `pp` and `pretty_inspect`: `inspect`, with the places where each kind of object may break across lines.

use super::environment_variable;
use super::layout::Layout;
use super::object::inspected_ivars;
use crate::builtins::io::show_each;
use crate::builtins::library::define_lacking;
use crate::runtime::{Call, Fields, Res, Str, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::notation;

const DEFAULT_COLUMNS: usize = 80;

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL).function("pp", 0.., |vm, call| {
        crate::builtins::library::require_embedded(vm, "pp")?;
        show_each(vm, call, |vm, value| pretty(vm, value, None))
    });
}

/// What `require "pp"` adds. The first `pp` requires it, as in Ruby.
pub fn install_library(vm: &mut Vm) {
    vm.define(class::KERNEL).method("pretty_inspect", 0, |vm, call| Ok((pretty(vm, call.this, None)? + "\n").into()));
    let id = vm.define_class("PP", class::OBJECT).class_method("pp", 1..=3, print_to).id;
    let metaclass = vm.metaclass(id);
    define_lacking(vm, metaclass, "new singleline_pp sharing_detection sharing_detection= width_for");
}

fn default_width(vm: &mut Vm) -> usize {
    let columns = environment_variable(vm, "COLUMNS").and_then(|columns| columns.parse().ok());
    columns.filter(|&columns| columns > 0).unwrap_or(DEFAULT_COLUMNS) - 1
}

fn print_to(vm: &mut Vm, call: &Call) -> Res {
    let out = call.arg(1).cloned().map_or_else(|| vm.global(sym!("$stdout")), Ok)?;
    let width = call.arg(2).map(|width| vm.to_int(width)).transpose()?.map(|width| width.try_into().unwrap_or(0));
    let text = pretty(vm, &call.args[0], width)? + "\n";
    vm.send(&out, sym!("<<"), &[text.into()])
}

fn pretty(vm: &mut Vm, value: &Value, width: Option<usize>) -> Res<String> {
    let mut layout = Layout::new(width.unwrap_or_else(|| default_width(vm)));
    Printer { vm, layout: &mut layout }.value(value)?;
    Ok(layout.finish())
}

struct Printer<'a> {
    vm: &'a mut Vm,
    layout: &'a mut Layout,
}

impl Printer<'_> {
    fn value(&mut self, value: &Value) -> Res<()> {
        if self.vm.find_method(value.lookup_class(), sym!("pretty_print")).is_some() {
            return Err(self.vm.unsupported("a pretty_print method of the program's own"));
        }
        let layout = &mut *self.layout;
        let print = |vm: &mut Vm| Printer { vm, layout }.group(0, "", "", |printer| printer.contents(value));
        if self.vm.guard_recursion(sym!("pp"), value, &Value::NIL, print)?.is_none() {
            self.layout.text(cycle_mark(self.vm, value));
        }
        Ok(())
    }

    fn group(&mut self, indent: usize, open: &str, close: &str, body: impl FnOnce(&mut Self) -> Res<()>) -> Res<()> {
        self.layout.text(open);
        self.layout.begin(indent);
        body(self)?;
        self.layout.end();
        self.layout.text(close);
        Ok(())
    }

    fn list<T>(&mut self, items: &[T], separator: &str, print: impl Fn(&mut Self, &T) -> Res<()>) -> Res<()> {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.layout.text(separator);
                self.layout.breakable(" ");
            }
            print(self, item)?;
        }
        Ok(())
    }

    fn contents(&mut self, value: &Value) -> Res<()> {
        if let Some(array) = value.as_array() {
            self.group(1, "[", "]", |printer| printer.list(&array.to_vec(), ",", Self::value))
        } else if let Some(set) = value.as_set() {
            let open = format!("{}[", self.vm.class_name(value));
            self.group(1, &open, "]", |printer| printer.list(&set.keys(), ",", Self::value))
        } else if let Some(hash) = value.as_hash() {
            self.group(1, "{", "}", |printer| printer.list(&hash.entries(), ",", Self::pair))
        } else if let Some(fields) = value.as_fields() {
            let members: Vec<(Sym, Value)> = fields.members().names.iter().copied().zip(fields.to_vec()).collect();
            self.members(&record_opening(self.vm, value, &fields), &members)
        } else if let Some(lines) = value.as_str().map(|text| lines_of(&text)).filter(|lines| lines.len() > 1) {
            self.group(0, "", "", |printer| printer.list(&lines, " +", Self::value))
        } else if self.vm.has_builtin(value, sym!("inspect"), class::KERNEL) {
            let mut ivars = inspected_ivars(self.vm, value)?;
            ivars.sort_by_key(|(name, _)| name.as_str());
            self.members(self.vm.default_to_s(value).trim_end_matches('>'), &ivars)
        } else {
            self.vm.inspect(value).map(|text| self.layout.text(text))
        }
    }

    fn pair(&mut self, (key, value): &(Value, Value)) -> Res<()> {
        self.group(0, "", "", |printer| {
            match key.as_sym() {
                Some(name) => printer.layout.text(notation::symbol_key(name.as_str())),
                None => printer.value(key).map(|()| printer.layout.text(" =>"))?,
            }
            printer.indented(" ", value)
        })
    }

    fn indented(&mut self, gap: &'static str, value: &Value) -> Res<()> {
        self.group(1, "", "", |printer| {
            printer.layout.breakable(gap);
            printer.value(value)
        })
    }

    fn members(&mut self, open: &str, members: &[(Sym, Value)]) -> Res<()> {
        self.group(1, open, ">", |printer| {
            if !members.is_empty() {
                printer.layout.breakable(" ");
            }
            printer.list(members, ",", |printer, (name, value)| {
                printer.layout.text(format!("{name}="));
                printer.indented("", value)
            })
        })
    }
}

fn lines_of(text: &Str) -> Vec<Value> {
    let line = |line: &[u8]| Str::new(line.to_vec(), text.encoding()).into();
    text.bytes().split_inclusive(|&byte| byte == b'\n').map(line).collect()
}

fn record_opening(vm: &Vm, value: &Value, fields: &Fields) -> String {
    match (fields.members().data, vm.module(vm.class_of(value)).name) {
        (true, Some(name)) => format!("#<data {name}"),
        (true, None) => "#<data".into(),
        (false, name) => format!("#<struct {}", name.map_or("", Sym::as_str)),
    }
}

fn cycle_mark(vm: &Vm, value: &Value) -> String {
    match value.as_fields() {
        Some(fields) => format!("{}:...>", record_opening(vm, value, &fields)),
        None if value.as_array().is_some() => "[...]".into(),
        None if value.as_set().is_some() => format!("{}[...]", vm.class_name(value)),
        None if value.as_hash().is_some() => "{...}".into(),
        None => format!("{} ...>", vm.default_to_s(value).trim_end_matches('>')),
    }
}
