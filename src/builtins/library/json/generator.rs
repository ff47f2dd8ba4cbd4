//! Ruby values to JSON text.

use std::fmt::Write;

use super::{DEFAULT_MAX_NESTING, error, nesting_limit, options};
use crate::builtins::library::define_lacking;
use crate::runtime::{Call, ClassId, Native, Res, Str, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::notation;

/// Instances of exactly these are written without asking their `to_json`.
const CORE: [ClassId; 8] =
    [class::HASH, class::ARRAY, class::STRING, class::INTEGER, class::FLOAT, class::NIL, class::TRUE, class::FALSE];

/// The layout and the depth so far. A `to_json` of the program's own is given one, and passes it on.
#[derive(Clone, Default)]
pub struct State {
    indent: String,
    space: String,
    space_before: String,
    object_line: String,
    array_line: String,
    allow_nan: bool,
    ascii_only: bool,
    script_safe: bool,
    max_nesting: usize,
    depth: usize,
}

impl Native for State {}

pub fn install(vm: &mut Vm) {
    let state = vm.define_class("JSON::State", class::OBJECT).id;
    let metaclass = vm.metaclass(state);
    define_lacking(vm, state, "[] []= configure depth depth= generate indent max_nesting merge space to_h to_hash");
    define_lacking(vm, metaclass, "new from_state generate");
    for id in CORE.into_iter().chain([class::OBJECT]) {
        vm.define(id).method("to_json", 0.., to_json);
    }
}

fn to_json(vm: &mut Vm, call: &Call) -> Res {
    let mut out = String::new();
    State::compact().configured(vm, call.arg(0))?.write_builtin(vm, call.this, &mut out)?;
    Ok(out.into())
}

impl State {
    pub fn compact() -> State {
        State { max_nesting: DEFAULT_MAX_NESTING, ..State::default() }
    }

    pub fn pretty() -> State {
        let (object_line, array_line) = ("\n".into(), "\n".into());
        State { indent: "  ".into(), space: " ".into(), object_line, array_line, ..State::compact() }
    }

    pub fn lenient() -> State {
        State { allow_nan: true, max_nesting: usize::MAX, ..State::default() }
    }

    /// `given` is a Hash of options, or a state that was passed on.
    pub fn configured(mut self, vm: &mut Vm, given: Option<&Value>) -> Res<State> {
        if let Some(passed) = given.and_then(Value::native::<State>) {
            return Ok(passed.clone());
        }
        for (name, value) in options(vm, given)? {
            match name.as_str() {
                "indent" => self.indent = vm.to_str(&value)?.text(),
                "space" => self.space = vm.to_str(&value)?.text(),
                "space_before" => self.space_before = vm.to_str(&value)?.text(),
                "object_nl" => self.object_line = vm.to_str(&value)?.text(),
                "array_nl" => self.array_line = vm.to_str(&value)?.text(),
                "allow_nan" => self.allow_nan = value.truthy(),
                "ascii_only" => self.ascii_only = value.truthy(),
                "script_safe" | "escape_slash" => self.script_safe = value.truthy(),
                "max_nesting" => self.max_nesting = nesting_limit(vm, &value)?,
                "strict" | "depth" | "as_json" => return Err(vm.unsupported(format!("JSON's option {name}"))),
                _ => {}
            }
        }
        Ok(self)
    }

    pub fn generate(mut self, vm: &mut Vm, value: &Value) -> Res {
        let mut out = String::new();
        self.write(vm, value, &mut out)?;
        Ok(out.into())
    }

    fn write(&mut self, vm: &mut Vm, value: &Value, out: &mut String) -> Res<()> {
        if CORE.contains(&value.lookup_class()) {
            return self.write_builtin(vm, value, out);
        }
        let state = Value::wrap(vm.class_named("JSON::State"), self.clone());
        let text = vm.send(value, sym!("to_json"), &[state])?;
        *out += &vm.to_str(&text)?.text();
        Ok(())
    }

    fn write_builtin(&mut self, vm: &mut Vm, value: &Value, out: &mut String) -> Res<()> {
        match value {
            Value::Nil(_) => *out += "null",
            Value::Float(_, x) if x.is_finite() => *out += &finite_float(*x),
            Value::Float(_, x) if self.allow_nan => *out += &notation::float(*x),
            Value::Float(_, x) => {
                return Err(error(vm, "JSON::GeneratorError", format!("{} not allowed in JSON", notation::float(*x))));
            }
            Value::True(_) | Value::False(_) => *out += &value.truthy().to_string(),
            _ => match (value.to_big(), value.as_array(), value.as_hash()) {
                (Some(integer), ..) => *out += &integer.to_string(),
                (_, Some(array), _) => self.write_list(vm, ['[', ']'], array.iter().map(|item| (None, item)), out)?,
                (.., Some(hash)) => {
                    self.write_list(vm, ['{', '}'], hash.iter().map(|(key, item)| (Some(key), item)), out)?
                }
                _ => vm.to_s(value).and_then(|text| self.write_string(vm, &text, out))?,
            },
        }
        Ok(())
    }

    fn write_list(
        &mut self,
        vm: &mut Vm,
        [open, close]: [char; 2],
        items: impl Iterator<Item = (Option<Value>, Value)>,
        out: &mut String,
    ) -> Res<()> {
        vm.check_depth()?;
        if self.depth >= self.max_nesting {
            let hint = "Did you try to serialize objects with circular references?";
            return Err(error(vm, "JSON::NestingError", format!("nesting of {} is too deep. {hint}", self.depth)));
        }
        let line = if open == '[' { self.array_line.clone() } else { self.object_line.clone() };
        out.push(open);
        self.depth += 1;
        let mut empty = true;
        for (key, item) in items {
            vm.reserve(self.indent.len().saturating_mul(self.depth).saturating_add(size_of::<Value>()))?;
            out.extend([if std::mem::take(&mut empty) { "" } else { "," }, &line, &self.indent.repeat(self.depth)]);
            if let Some(key) = key {
                vm.to_s(&key).and_then(|key| self.write_string(vm, &key, out))?;
                out.extend([&self.space_before, ":", &self.space]);
            }
            self.write(vm, &item, out)?;
        }
        self.depth -= 1;
        if !empty && !line.is_empty() {
            out.extend([line, self.indent.repeat(self.depth)]);
        }
        out.push(close);
        Ok(())
    }

    fn write_string(&self, vm: &mut Vm, text: &Str, out: &mut String) -> Res<()> {
        vm.reserve(text.len())?;
        let text = String::from_utf8(text.to_vec())
            .map_err(|_| error(vm, "JSON::GeneratorError", "source sequence is illegal/malformed utf-8"))?;
        let unsafe_in_script = |c: char| self.script_safe && matches!(c, '\u{2028}' | '\u{2029}');
        out.push('"');
        for c in text.chars() {
            match super::ESCAPES.iter().find(|&&(_, meant)| meant == c && (c != '/' || self.script_safe)) {
                Some(&(letter, _)) => out.extend(['\\', letter]),
                None if c < ' ' || (self.ascii_only && !c.is_ascii()) || unsafe_in_script(c) => {
                    c.encode_utf16(&mut [0; 2]).iter().for_each(|unit| _ = write!(out, "\\u{unit:04x}"));
                }
                None => out.push(c),
            }
        }
        out.push('"');
        Ok(())
    }
}

/// The library turns to an exponent at other sizes than `Float#to_s` does.
fn finite_float(x: f64) -> String {
    if x == 0.0 || (1e-9..1e15).contains(&x.abs()) {
        let text = x.to_string();
        return if text.contains('.') { text } else { text + ".0" };
    }
    let text = format!("{x:e}");
    if text.contains("e-") { text } else { text.replace('e', "e+") }
}
