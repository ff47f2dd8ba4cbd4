//! Opening a file, and the class methods that open one to read or write it whole.

use super::disk::{NULL_DEVICE, entry, failure, open_for_writing, read_whole};
use super::handle::{Access, Device, Io};
use super::paths::path_argument;
use super::reading;
use crate::builtins::enumerator::block_or_enumerator;
use crate::builtins::exception::Errno;
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;

const WRITE_ONLY: i64 = 1;
const READ_WRITE: i64 = 2;
const CREATE: i64 = 64;
const EXCLUSIVE: i64 = 128;
const TRUNCATE: i64 = 512;
const APPEND: i64 = 1024;

pub fn install(vm: &mut Vm) {
    vm.define(class::IO)
        .method("initialize", 0.., |vm, _| Err(vm.unsupported("file descriptors")))
        .class_method("open", 0.., open)
        .class_method("read", 1..=4, |vm, call| read(vm, call, "r"))
        .class_method("binread", 1..=3, |vm, call| read(vm, call, "rb"))
        .class_method("readlines", 1..=4, read_lines)
        .class_method("foreach", 1..=4, foreach)
        .class_method("write binwrite", 2..=4, write);
    vm.define(class::FILE).method("initialize", 1..=4, initialize);
    let constants = vm
        .define_module("File::Constants")
        .constant("NULL", Value::str(NULL_DEVICE))
        .constant("RDONLY", 0_i64)
        .constant("WRONLY", WRITE_ONLY)
        .constant("RDWR", READ_WRITE)
        .constant("CREAT", CREATE)
        .constant("EXCL", EXCLUSIVE)
        .constant("TRUNC", TRUNCATE)
        .constant("APPEND", APPEND)
        .id;
    vm.define(class::IO).include(constants);
    vm.define(class::KERNEL)
        .function("open", 1.., |vm, call| open(vm, &call.to(&vm.module_value(class::FILE), call.name)));
}

/// What a mode such as `"w+"` or `File::RDWR` asks for.
#[derive(Clone, Copy)]
pub struct Mode {
    flags: i64,
    binary: bool,
}

impl Mode {
    pub fn of(vm: &mut Vm, given: &Value) -> Res<Mode> {
        if let Some(flags) = given.as_int() {
            return Ok(Mode { flags, binary: false });
        }
        let text = vm.to_str(given)?.text();
        let (letters, encoding) = text.split_once(':').unwrap_or((&text, "utf-8"));
        let mut flags = match letters.as_bytes() {
            [_, rest @ ..] if !rest.iter().all(|letter| b"+btx".contains(letter)) => None,
            [b'r', ..] => Some(0),
            [b'w', ..] => Some(WRITE_ONLY | CREATE | TRUNCATE),
            [b'a', ..] => Some(WRITE_ONLY | CREATE | APPEND),
            _ => None,
        }
        .ok_or_else(|| vm.argument_error(format!("invalid access mode {text}")))?;
        if letters.contains('+') {
            flags = flags & !WRITE_ONLY | READ_WRITE;
        }
        flags |= if letters.contains('x') { EXCLUSIVE } else { 0 };
        Ok(Mode { flags, binary: is_binary(vm, encoding)? || (letters.contains('b') && !text.contains(':')) })
    }

    pub fn access(self) -> Access {
        let (write, append) = (self.has(WRITE_ONLY | READ_WRITE), self.has(APPEND));
        Access { read: !self.has(WRITE_ONLY), write, append, binary: self.binary }
    }

    pub fn truncates(self) -> bool {
        self.has(TRUNCATE)
    }

    fn has(self, flags: i64) -> bool {
        self.flags & flags != 0
    }
}

pub fn is_binary(vm: &Vm, encoding: &str) -> Res<bool> {
    match encoding.to_lowercase().as_str() {
        "utf-8" | "utf-8:utf-8" => Ok(false),
        "binary" | "ascii-8bit" | "binary (ascii-8bit)" => Ok(true),
        _ => Err(vm.unsupported(format!("files in the encoding {encoding}"))),
    }
}

/// `mode`, or else the `mode:` keyword, or else `default`.
fn chosen_mode(vm: &mut Vm, call: &Call, mode: Option<&Value>, default: &str) -> Res<Mode> {
    let mut option = |name| Ok(call.keyword_hash().map(|all| all.get(vm, &Value::from(name))).transpose()?.flatten());
    let (keyword, encoding): (Option<Value>, Option<Value>) = (option(sym!("mode"))?, option(sym!("encoding"))?);
    let given = mode.and_then(Value::present).cloned().or(keyword);
    let mut mode = Mode::of(vm, &given.unwrap_or_else(|| Value::str(default)))?;
    if let Some(encoding) = encoding.as_ref().and_then(Value::present) {
        let name = vm.to_s(encoding)?.text();
        mode.binary = is_binary(vm, &name)?;
    }
    Ok(mode)
}

fn attach(vm: &mut Vm, io: &Io, path: &Value, mode: Mode) -> Res<()> {
    let path = path_argument(vm, path)?;
    if mode.has(EXCLUSIVE) && entry(vm, &path).is_some() {
        return Err(failure(vm, Errno::Exists, "rb_sysopen", &path));
    }
    let writes = mode.access().write && (mode.has(CREATE) || entry(vm, &path).is_some());
    let text = if writes { open_for_writing(vm, &path, mode.truncates())? } else { read_whole(vm, &path)? };
    io.reopen(Device::File(path), text, mode.access());
    Ok(())
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let mode = chosen_mode(vm, call, call.positional().get(1), "r")?;
    attach(vm, call.native(vm)?, &call.args[0], mode)?;
    Ok(call.this.clone())
}

/// `new`; with a block, the stream is closed after it, and the block's value is the result.
pub fn open(vm: &mut Vm, call: &Call) -> Res {
    let io = vm.instantiate(call.module(vm)?, &Call { block: None, ..*call })?;
    let Some(block) = call.block else { return Ok(io) };
    let result = vm.yield_one(block, &io);
    if !result.as_ref().is_err_and(|flow| flow.is_stop()) {
        vm.send(&io, sym!("close"), &[])?;
    }
    result
}

/// The file that the first argument names, with its `mode:` or else `default`.
fn open_named(vm: &mut Vm, call: &Call, default: &str, offset: Option<&Value>) -> Res {
    let (file, mode) = (Io::closed(class::FILE), chosen_mode(vm, call, None, default)?);
    attach(vm, call.to(&file, call.name).native(vm)?, &call.args[0], mode)?;
    if let Some(offset) = offset.and_then(Value::present) {
        vm.send(&file, sym!("seek"), std::slice::from_ref(offset))?;
    }
    Ok(file)
}

fn read(vm: &mut Vm, call: &Call, mode: &str) -> Res {
    let file = open_named(vm, call, mode, call.positional().get(2))?;
    reading::read(vm, &Call::new(&file, call.name, call.positional().get(1..2).unwrap_or_default()))
}

fn read_lines(vm: &mut Vm, call: &Call) -> Res {
    let file = open_named(vm, call, "r", None)?;
    reading::read_lines(vm, &call.skip(1).to(&file, call.name))
}

fn foreach(vm: &mut Vm, call: &Call) -> Res {
    block_or_enumerator!(vm, call, None);
    let file = open_named(vm, call, "r", None)?;
    reading::each_line(vm, &call.skip(1).to(&file, call.name)).map(|_| Value::NIL)
}

fn write(vm: &mut Vm, call: &Call) -> Res {
    let offset = call.positional().get(2);
    let file = open_named(vm, call, if offset.is_some() { "r+" } else { "w" }, offset)?;
    vm.send(&file, sym!("write"), &call.args[1..2])
}
