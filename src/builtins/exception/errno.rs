//! SystemCallError and the classes under `Errno`, with the numbers and words that Linux gives them.

use super::{detail, receiver};
use crate::runtime::{Call, Flow, Res, Value, Vm, class};
use crate::syntax::sym;

/// The failures that foldstep's own files can have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Errno {
    NoEntry = 2,
    Io = 5,
    Access = 13,
    Exists = 17,
    NotFolder = 20,
    IsFolder = 21,
    Invalid = 22,
}

const ERRORS: &[(&str, i64, &str)] = &[
    ("Errno::EPERM", 1, "Operation not permitted"),
    ("Errno::ENOENT", 2, "No such file or directory"),
    ("Errno::ESRCH", 3, "No such process"),
    ("Errno::EINTR", 4, "Interrupted system call"),
    ("Errno::EIO", 5, "Input/output error"),
    ("Errno::EBADF", 9, "Bad file descriptor"),
    ("Errno::ECHILD", 10, "No child processes"),
    ("Errno::EAGAIN", 11, "Resource temporarily unavailable"),
    ("Errno::ENOMEM", 12, "Cannot allocate memory"),
    ("Errno::EACCES", 13, "Permission denied"),
    ("Errno::EBUSY", 16, "Device or resource busy"),
    ("Errno::EEXIST", 17, "File exists"),
    ("Errno::ENOTDIR", 20, "Not a directory"),
    ("Errno::EISDIR", 21, "Is a directory"),
    ("Errno::EINVAL", 22, "Invalid argument"),
    ("Errno::EMFILE", 24, "Too many open files"),
    ("Errno::ENOSPC", 28, "No space left on device"),
    ("Errno::EROFS", 30, "Read-only file system"),
    ("Errno::EPIPE", 32, "Broken pipe"),
    ("Errno::EDOM", 33, "Numerical argument out of domain"),
    ("Errno::ERANGE", 34, "Numerical result out of range"),
    ("Errno::ENOTEMPTY", 39, "Directory not empty"),
    ("Errno::EADDRINUSE", 98, "Address already in use"),
    ("Errno::ECONNRESET", 104, "Connection reset by peer"),
    ("Errno::ETIMEDOUT", 110, "Connection timed out"),
    ("Errno::ECONNREFUSED", 111, "Connection refused"),
    ("Errno::EHOSTUNREACH", 113, "No route to host"),
];

pub fn install(vm: &mut Vm) {
    vm.define(class::SYSTEM_CALL_ERROR).method("initialize", 0..=3, initialize).method("errno", 0, detail);
    vm.define_module("Errno");
    for &(path, number, _) in ERRORS {
        vm.define_class(path, class::SYSTEM_CALL_ERROR).constant("Errno", number);
    }
}

fn path_and_words(number: i64) -> Option<(&'static str, &'static str)> {
    ERRORS.iter().find(|(_, known, _)| *known == number).map(|&(path, _, words)| (path, words))
}

/// `detail` follows the system's words, and is like " @ rb_sysopen - notes.txt".
pub fn system_call_error(vm: &Vm, errno: Errno, detail: &str) -> Flow {
    let (path, words) = path_and_words(errno as i64).unwrap_or_default();
    let class = Some(vm.class_named(path)).filter(|&id| vm.inherits(id, class::SYSTEM_CALL_ERROR));
    let flow = vm.error(class.unwrap_or(class::SYSTEM_CALL_ERROR), format!("{words}{detail}"));
    flow.with(sym!("errno"), Value::int(errno as i64))
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let (exception, own_class) = (receiver(vm, call)?, vm.class_of(call.this));
    let (message, number, place) = match call.args {
        _ if own_class != class::SYSTEM_CALL_ERROR => {
            let number = vm.inherited_constant(own_class, sym!("Errno")).and_then(|(_, found)| found.value.as_int());
            (call.arg(0), number, call.arg(1))
        }
        [] => return Err(vm.arity_error(0, 1..=3)),
        [Value::Int(_, number)] => (None, Some(*number), None),
        _ => (call.arg(0), call.arg(1).and_then(Value::present).map(|n| vm.to_int(n)).transpose()?, call.arg(2)),
    };
    let mut text = match number.map(|number| (number, path_and_words(number))) {
        None => "unknown error".to_string(),
        Some((number, None)) => return Err(vm.unsupported(format!("error number {number}"))),
        Some((_, Some((path, words)))) => {
            if own_class == class::SYSTEM_CALL_ERROR {
                exception.set_class(vm.class_named(path));
            }
            words.to_string()
        }
    };
    if let Some(message) = message.and_then(Value::present) {
        if let Some(place) = place.and_then(Value::present) {
            text += &format!(" @ {}", vm.to_s(place)?.text());
        }
        text += &format!(" - {}", vm.to_str(message)?.text());
    }
    exception.set_message(vm, text.into());
    call.this.set_hidden(sym!("errno"), number.into());
    Ok(call.this.clone())
}
