//! `ARGF` and `gets`: the files that `ARGV` names, one after another, or else standard input.

use super::reading::required;
use crate::builtins::enumerator::block_or_enumerator;
use crate::builtins::library::define_lacking;
use crate::runtime::{Array, Call, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::NilReason;

const LACKING: &str = "argv binmode close closed? each_byte each_char file filename fileno getbyte getc lineno= path \
                       pos readbyte readchar readpartial rewind seek set_encoding skip tell to_io";

#[derive(Default)]
struct Input {
    names: Option<Array>,
    file: Option<Value>,
    line_number: i64,
}

pub fn install(vm: &mut Vm) {
    let names = Array::new(vm.options().argv.iter().map(|arg| Value::str(arg.as_str())).collect());
    vm.state::<Input>().names = Some(names.clone());
    let id = vm.new_class(class::OBJECT);
    vm.module_mut(id).name = Some(Sym::new("ARGF.class"));
    let argf = Value::plain(id);
    vm.define_global("$*", names.clone().into(), None);
    vm.define_global("$<", argf.clone(), None);
    vm.define(class::OBJECT).constant("ARGV", names).constant("ARGF", argf);
    vm.define(id)
        .include(class::ENUMERABLE)
        .method("to_s inspect", 0, |_, _| Ok(Value::str("ARGF")))
        .method("gets", 0..=3, gets)
        .method("readline", 0..=3, |vm, call| required(vm, call, gets))
        .method("readlines to_a", 0..=3, read_lines)
        .method("each_line each", 0..=3, each_line)
        .method("read", 0..=2, read)
        .method("lineno", 0, |vm, _| Ok(vm.state::<Input>().line_number.into()))
        .method("eof? eof", 0, |vm, _| current(vm).and_then(|io| vm.send(&io, sym!("eof?"), &[])));
    define_lacking(vm, id, LACKING);
    vm.define(class::KERNEL)
        .function("gets", 0..=3, gets)
        .function("readline", 0..=3, |vm, call| required(vm, call, gets))
        .function("readlines", 0..=3, read_lines);
}

/// False if `ARGV` names no more files.
fn open_next(vm: &mut Vm) -> Res<bool> {
    let Some(name) = vm.state::<Input>().names.clone().map(|names| names.shift(vm)).transpose()?.flatten() else {
        return Ok(false);
    };
    let standard = name.as_str().is_some_and(|name| *name.bytes() == *b"-");
    let file = if standard {
        vm.global(sym!("$stdin"))?
    } else {
        vm.send(&vm.module_value(class::FILE), sym!("new"), &[name])?
    };
    vm.state::<Input>().file = Some(file);
    Ok(true)
}

fn current(vm: &mut Vm) -> Res {
    if vm.state::<Input>().file.is_none() {
        open_next(vm)?;
    }
    vm.state::<Input>().file.clone().map_or_else(|| vm.global(sym!("$stdin")), Ok)
}

fn next_line(vm: &mut Vm, call: &Call) -> Res {
    loop {
        let io = current(vm)?;
        let line = vm.dispatch(&Call { block: None, ..call.to(&io, sym!("gets")) })?;
        if !line.is_nil() {
            vm.state::<Input>().line_number += 1;
        }
        if !line.is_nil() || !open_next(vm)? {
            return Ok(line);
        }
    }
}

fn gets(vm: &mut Vm, call: &Call) -> Res {
    let line = next_line(vm, call)?;
    vm.set_global(sym!("$_"), line.clone())?;
    Ok(line)
}

fn read_lines(vm: &mut Vm, call: &Call) -> Res {
    let mut lines = Vec::new();
    while let Some(line) = next_line(vm, call)?.present() {
        lines.push(line.clone());
    }
    Ok(lines.into())
}

fn each_line(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, None);
    while let Some(line) = next_line(vm, call)?.present() {
        vm.yield_one(block, line)?;
    }
    Ok(call.this.clone())
}

fn read(vm: &mut Vm, call: &Call) -> Res {
    let io = current(vm)?;
    let text = vm.dispatch(&call.to(&io, sym!("read")))?;
    let Some(whole) = text.as_str() else { return Ok(vm.nil_because(NilReason::EndOfInput, &[])) };
    while call.args.is_empty() && open_next(vm)? {
        let more = current(vm).and_then(|io| vm.send(&io, sym!("read"), &[])).and_then(|more| vm.to_str(&more))?;
        whole.append_str(vm, &more)?;
    }
    Ok(text)
}
