//! Writing to a stream, moving about in it and closing it.

use super::handle::{Access, Device, Io};
use super::opening::is_binary;
use crate::builtins::exception::{Errno, system_call_error};
use crate::builtins::string::encoding_object;
use crate::runtime::{Call, Definer, Res, Value, Vm};

pub fn define(definer: &mut Definer) {
    definer
        .constant("SEEK_SET", 0_i64)
        .constant("SEEK_CUR", 1_i64)
        .constant("SEEK_END", 2_i64)
        .method("write", 0.., write)
        .method("syswrite", 1, write)
        .method("flush", 0, |vm, call| Io::unclosed(vm, call).map(|_| call.this.clone()))
        .method("fsync", 0, |vm, call| Io::unclosed(vm, call).map(|_| Value::int(0)))
        .method("sync", 0, |vm, call| Ok(Io::unclosed(vm, call)?.sync.get().into()))
        .method("sync=", 1, set_sync)
        .method("tty? isatty", 0, |_, _| Ok(Value::FALSE))
        .method("binmode", 0, |vm, call| {
            change_access(vm, call, |access| access.binary = true).map(|_| call.this.clone())
        })
        .method("external_encoding", 0, external_encoding)
        .method("set_encoding", 1..=2, set_encoding)
        .method("close", 0, |vm, call| change_access(vm, call, |access| *access = Access::default()))
        .method("closed?", 0, |vm, call| Ok(call.native::<Io>(vm)?.access.get().is_closed().into()))
        .method("pos tell", 0, |vm, call| Ok(seekable(vm, call)?.position.get().into()))
        .method("pos=", 1, |vm, call| seek(vm, call).map(|_| call.args[0].clone()))
        .method("seek", 1..=2, seek)
        .method("rewind", 0, rewind)
        .method("lineno", 0, |vm, call| Ok(Io::unclosed(vm, call)?.line_number.get().into()))
        .method("lineno=", 1, set_line_number);
}

fn write(vm: &mut Vm, call: &Call) -> Res {
    let mut count = 0;
    for value in call.args {
        let text = vm.to_s(value)?;
        count += text.len();
        Io::writable(vm, call)?.write(vm, &text)?;
    }
    Ok(count.into())
}

pub fn change_access(vm: &mut Vm, call: &Call, change: fn(&mut Access)) -> Res {
    let io: &Io = call.native(vm)?;
    let mut access = io.access.get();
    change(&mut access);
    io.access.set(access);
    Ok(Value::NIL)
}

/// A stream that is only written to has none.
fn external_encoding(vm: &mut Vm, call: &Call) -> Res {
    let io: &Io = call.native(vm)?;
    let known = io.access.get().read || io.access.get().binary || io.label().is_none();
    Ok(known.then(|| encoding_object(vm, io.encoding())).into())
}

fn set_encoding(vm: &mut Vm, call: &Call) -> Res {
    let (io, name): (&Io, _) = (call.native(vm)?, vm.to_s(&call.args[0])?.text());
    io.access.set(Access { binary: is_binary(vm, &name)?, ..io.access.get() });
    Ok(call.this.clone())
}

fn set_sync(vm: &mut Vm, call: &Call) -> Res {
    Io::unclosed(vm, call)?.sync.set(call.args[0].truthy());
    Ok(call.args[0].clone())
}

fn set_line_number(vm: &mut Vm, call: &Call) -> Res {
    Io::unclosed(vm, call)?.line_number.set(vm.to_int(&call.args[0])?);
    Ok(call.args[0].clone())
}

fn seekable<'a>(vm: &Vm, call: &Call<'a>) -> Res<&'a Io> {
    let io = Io::unclosed(vm, call)?;
    let standard = matches!(*io.device.borrow(), Device::Console(_) | Device::Keyboard);
    if standard { Err(vm.unsupported(format!("IO#{} on a standard stream", call.name))) } else { Ok(io) }
}

fn rewind(vm: &mut Vm, call: &Call) -> Res {
    seekable(vm, call)?.rewind();
    Ok(Value::int(0))
}

fn seek(vm: &mut Vm, call: &Call) -> Res {
    let (io, offset) = (seekable(vm, call)?, vm.to_int(&call.args[0])?);
    let whence = match call.arg(1) {
        Some(Value::Sym(_, name)) => ["SET", "CUR", "END"].iter().position(|known| *known == name.as_str()),
        Some(number) => usize::try_from(vm.to_int(number)?).ok(),
        None => Some(0),
    };
    let base = whence.and_then(|whence| [0, io.position.get(), io.text().len()].get(whence).copied());
    let target = base.and_then(|base| usize::try_from(offset.checked_add(base as i64)?).ok());
    io.position.set(target.ok_or_else(|| system_call_error(vm, Errno::Invalid, ""))?);
    Ok(Value::int(0))
}
