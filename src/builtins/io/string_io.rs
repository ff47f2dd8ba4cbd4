//! StringIO: a stream whose bytes are a String that the program can see.

use super::handle::{Access, Device, Io, empty_text};
use super::opening::{Mode, open};
use super::state::change_access;
use super::{define_stream_methods, file};
use crate::builtins::exception::{Errno, system_call_error};
use crate::builtins::library::define_lacking;
use crate::runtime::{Call, Res, Value, Vm, class};

pub fn install(vm: &mut Vm) {
    let mut definer = vm.define_class("StringIO", class::OBJECT);
    define_stream_methods(&mut definer);
    definer
        .class_method("open", 0.., open)
        .method("initialize reopen", 0..=3, initialize)
        .method("initialize_copy", 1, |vm, _| Err(vm.unsupported("copying a StringIO")))
        .method("string", 0, |vm, call| Ok(call.native::<Io>(vm)?.text().into()))
        .method("string=", 1, |vm, call| initialize(vm, call).map(|_| call.args[0].clone()))
        .method("size length", 0, |vm, call| Ok(call.native::<Io>(vm)?.text().len().into()))
        .method("truncate", 1, file::truncate)
        .method("sync", 0, |_, _| Ok(Value::TRUE))
        .method("fileno", 0, crate::builtins::kernel::nothing)
        .method("ungetc", 1, unget)
        .method("close_read", 0, |vm, call| change_access(vm, call, |access| access.read = false))
        .method("close_write", 0, |vm, call| change_access(vm, call, |access| access.write = false))
        .method("closed_read?", 0, |vm, call| Ok((!call.native::<Io>(vm)?.access.get().read).into()))
        .method("closed_write?", 0, |vm, call| Ok((!call.native::<Io>(vm)?.access.get().write).into()));
    let id = definer.id;
    define_lacking(vm, id, "read_nonblock readpartial sysread write_nonblock");
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    if call.keywords {
        return Err(vm.unsupported("keywords for StringIO.new"));
    }
    let text = call.arg(0).and_then(Value::present).map_or_else(|| Ok(empty_text()), |text| vm.to_str(text))?;
    let mode = call.arg(1).and_then(Value::present).map(|mode| Mode::of(vm, mode)).transpose()?;
    let access = mode.map_or(Access { write: !text.is_frozen(), ..Access::READ }, Mode::access);
    if access.write && text.is_frozen() {
        return Err(system_call_error(vm, Errno::Access, ""));
    }
    if mode.is_some_and(Mode::truncates) {
        text.replace(vm, b"")?;
    }
    call.native::<Io>(vm)?.reopen(Device::Text, text, access);
    Ok(call.this.clone())
}

fn unget(vm: &mut Vm, call: &Call) -> Res {
    let io = Io::readable(vm, call)?;
    if let Some(given) = call.args[0].present() {
        let (bytes, end) = (vm.to_str(given)?.to_vec(), io.position.get());
        io.position.set(end.saturating_sub(bytes.len()));
        io.text().splice(vm, io.position.get()..end, &bytes)?;
    }
    Ok(Value::NIL)
}
