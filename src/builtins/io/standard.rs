//! The standard streams, `DATA`, and the globals that steer reading and printing.

use super::handle::{Access, Device, Io, empty_text};
use crate::builtins::kernel::itself;
use crate::runtime::{Call, Encoding, Res, Str, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::Stream;

pub fn install(vm: &mut Vm) {
    let [stdin, stdout, stderr] = [
        ("STDIN", Device::Keyboard, Access::READ),
        ("STDOUT", Device::Console(Stream::Stdout), Access::WRITE),
        ("STDERR", Device::Console(Stream::Stderr), Access::WRITE),
    ]
    .map(|(name, device, access)| {
        let io = Io::open(class::IO, device, empty_text(), access);
        vm.define(class::OBJECT).constant(name, io.clone());
        io
    });
    vm.define_global("$stdin", stdin, None);
    vm.define_global("$stdout", stdout, Some(|vm, io| check_writer(vm, "$stdout", io)));
    vm.define_global("$stderr", stderr, Some(|vm, io| check_writer(vm, "$stderr", io)));
    vm.alias_global(sym!("$>"), sym!("$stdout"));
    let newline = Value::str("\n");
    newline.freeze();
    vm.define_global("$/", newline, Some(|vm, text| check_text(vm, "$/", text)));
    vm.define_global("$\\", Value::NIL, Some(|vm, text| check_text(vm, "$\\", text)));
    vm.define_global("$,", Value::NIL, Some(|vm, text| check_text(vm, "$,", text)));
    vm.define_global("$.", Value::int(0), None);
    vm.define_global("$_", Value::NIL, None);
    vm.define(class::IO).method("to_io", 0, itself).method("inspect", 0, inspect).method("fileno to_i", 0, descriptor);
    vm.literals.data = data;
}

fn check_writer(vm: &mut Vm, name: &str, io: Value) -> Res {
    if vm.responds_to(&io, sym!("write"))? {
        return Ok(io);
    }
    Err(vm.type_error(format!("{name} must have write method, {} given", vm.class_name(&io))))
}

fn check_text(vm: &mut Vm, name: &str, text: Value) -> Res {
    let fits = text.is_nil() || text.as_str().is_some();
    if fits { Ok(text) } else { Err(vm.type_error(format!("value of {name} must be String"))) }
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    Ok(call.native::<Io>(vm)?.label().unwrap_or_else(|| vm.default_to_s(call.this)).into())
}

fn descriptor(vm: &mut Vm, call: &Call) -> Res {
    match *Io::unclosed(vm, call)?.device.borrow() {
        Device::Keyboard => Ok(Value::int(0)),
        Device::Console(Stream::Stdout) => Ok(Value::int(1)),
        Device::Console(Stream::Stderr) => Ok(Value::int(2)),
        _ => Err(vm.unsupported("file descriptors")),
    }
}

/// As in Ruby, `DATA` is the script's own file, open just past `__END__`.
fn data(vm: &mut Vm, rest: &[u8]) -> Res {
    let source = vm.source_at(vm.call_site());
    let (device, whole) = (Device::File(source.name().into()), source.text().as_bytes());
    let file = Io::open(class::FILE, device, Str::new(whole.to_vec(), Encoding::Utf8), Access::READ);
    if let Some(io) = file.native::<Io>() {
        let before = io.take(whole.len().saturating_sub(rest.len()));
        io.line_number.set(memchr::memchr_iter(b'\n', &before).count() as i64);
    }
    Ok(file)
}
