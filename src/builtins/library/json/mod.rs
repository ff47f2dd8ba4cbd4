//! The `json` library.

mod generator;
mod parser;

use generator::State;

use crate::builtins::exception::detail;
use crate::builtins::io::{path_argument, read_whole};
use crate::runtime::{Call, Flow, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};

const DEFAULT_MAX_NESTING: usize = 100;
/// The letter after a backslash, and the character that it stands for.
const ESCAPES: [(char, char); 8] =
    [('"', '"'), ('\\', '\\'), ('/', '/'), ('b', '\u{8}'), ('f', '\u{c}'), ('n', '\n'), ('r', '\r'), ('t', '\t')];

pub fn install(vm: &mut Vm) {
    vm.define_module("JSON")
        .function("parse parse!", 1..=2, parse)
        .function("load", 1..=2, load)
        .function("load_file", 1..=2, load_file)
        .function("generate", 1..=2, |vm, call| {
            State::compact().configured(vm, call.arg(1))?.generate(vm, &call.args[0])
        })
        .function("pretty_generate", 1..=2, |vm, call| {
            State::pretty().configured(vm, call.arg(1))?.generate(vm, &call.args[0])
        })
        .function("dump", 1..=2, dump)
        .class_method("[]", 1..=2, either_way);
    let error = vm.define_class("JSON::JSONError", class::STANDARD_ERROR).id;
    let parser_error = vm.define_class("JSON::ParserError", error).method("line column", 0, detail).id;
    vm.define_class("JSON::NestingError", parser_error);
    vm.define_class("JSON::GeneratorError", error);
    generator::install(vm);
    vm.define(class::KERNEL).private("JSON", 1..=2, either_way);
}

fn error(vm: &Vm, class: &str, message: impl Into<String>) -> Flow {
    let known = Some(vm.class_named(class)).filter(|&id| vm.inherits(id, class::EXCEPTION));
    vm.error(known.unwrap_or(class::RUNTIME_ERROR), message)
}

fn options(vm: &mut Vm, given: Option<&Value>) -> Res<Vec<(Sym, Value)>> {
    let pairs = given.and_then(Value::present).map(|given| vm.to_hash(given)).transpose()?.map(|hash| hash.entries());
    pairs.into_iter().flatten().map(|(name, value)| Ok((vm.to_sym(&name)?, value))).collect()
}

/// Zero and false both mean no limit.
fn nesting_limit(vm: &mut Vm, given: &Value) -> Res<usize> {
    let limit = if given.truthy() { vm.to_int(given)? } else { 0 };
    Ok(usize::try_from(limit).ok().filter(|&limit| limit > 0).unwrap_or(usize::MAX))
}

fn parse(vm: &mut Vm, call: &Call) -> Res {
    let text = vm.to_str(&call.args[0])?.to_vec();
    parser::parse(vm, &text, call.arg(1))
}

fn load(vm: &mut Vm, call: &Call) -> Res {
    let source = vm.try_send(&call.args[0], sym!("read"), &[])?.unwrap_or_else(|| call.args[0].clone());
    if source.is_nil() || source.as_str().is_some_and(|text| text.is_empty()) {
        return Ok(Value::NIL);
    }
    if call.arg(1).is_some_and(|hook| hook.as_proc().is_some()) {
        return Err(vm.unsupported("JSON.load with a proc"));
    }
    let text = vm.to_str(&source)?.to_vec();
    parser::parse(vm, &text, call.arg(1))
}

fn load_file(vm: &mut Vm, call: &Call) -> Res {
    let text = path_argument(vm, &call.args[0]).and_then(|path| read_whole(vm, &path))?.to_vec();
    parser::parse(vm, &text, call.arg(1))
}

fn dump(vm: &mut Vm, call: &Call) -> Res {
    let (settings, io) = match call.arg(1).and_then(Value::present) {
        Some(settings) if settings.as_hash().is_some() => (Some(settings), None),
        io => (None, io),
    };
    let text = State::lenient().configured(vm, settings)?.generate(vm, &call.args[0])?;
    io.map_or(Ok(text.clone()), |io| vm.send(io, sym!("write"), &[text]).map(|_| io.clone()))
}

/// `JSON[…]` parses a String and generates from anything else.
fn either_way(vm: &mut Vm, call: &Call) -> Res {
    if call.args[0].as_str().is_some() {
        return parse(vm, call);
    }
    State::compact().configured(vm, call.arg(1))?.generate(vm, &call.args[0])
}
