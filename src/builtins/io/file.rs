//! Asking about files, and renaming and removing them in memory.

use super::disk::{Written, entry, failure, read_whole, store};
use super::handle::{Device, Io};
use super::paths::{folder_of, path_argument};
use crate::builtins::exception::{Errno, system_call_error};
use crate::runtime::{Call, Entry, Res, Value, Vm, class};

pub fn install(vm: &mut Vm) {
    vm.define(class::FILE)
        .method("path to_path", 0, path)
        .method("size", 0, |vm, call| Ok(Io::unclosed(vm, call)?.text().len().into()))
        .method("truncate", 1, truncate)
        .class_method("exist?", 1, |vm, call| Ok(named_entry(vm, call)?.is_some().into()))
        .class_method("file?", 1, |vm, call| Ok(size_of(vm, call)?.is_some().into()))
        .class_method("directory?", 1, is_folder)
        .class_method("zero? empty?", 1, |vm, call| Ok((size_of(vm, call)? == Some(0)).into()))
        .class_method("size?", 1, |vm, call| Ok(size_of(vm, call)?.filter(|&size| size > 0).into()))
        .class_method("size", 1, size)
        .class_method("readable?", 1, is_readable)
        .class_method("delete unlink", 0.., delete)
        .class_method("rename", 2, rename);
}

fn path(vm: &mut Vm, call: &Call) -> Res {
    match &*call.native::<Io>(vm)?.device.borrow() {
        Device::File(path) => Ok(Value::str(path.as_str())),
        _ => Ok(Value::NIL),
    }
}

pub fn truncate(vm: &mut Vm, call: &Call) -> Res {
    let (text, length) = (Io::writable(vm, call)?.text(), vm.to_int(&call.args[0])?);
    let length = usize::try_from(length).map_err(|_| system_call_error(vm, Errno::Invalid, " - negative length"))?;
    let padding = length.saturating_sub(text.len());
    vm.reserve(padding)?;
    text.splice(vm, length..usize::MAX, &vec![0; padding])?;
    Ok(Value::int(0))
}

fn named_entry(vm: &mut Vm, call: &Call) -> Res<Option<Entry>> {
    path_argument(vm, &call.args[0]).map(|path| entry(vm, &path))
}

pub(super) fn is_folder(vm: &mut Vm, call: &Call) -> Res {
    Ok((named_entry(vm, call)? == Some(Entry::Folder)).into())
}

/// `None` for anything but a regular file.
fn size_of(vm: &mut Vm, call: &Call) -> Res<Option<i64>> {
    Ok(if let Some(Entry::File { size }) = named_entry(vm, call)? { Some(size as i64) } else { None })
}

fn size(vm: &mut Vm, call: &Call) -> Res {
    let path = path_argument(vm, &call.args[0])?;
    match entry(vm, &path) {
        Some(Entry::File { size }) => Ok(Value::int(size as i64)),
        Some(_) => Err(vm.unsupported("the size of anything but a regular file")),
        None => Err(failure(vm, Errno::NoEntry, "rb_file_s_size", &path)),
    }
}

fn is_readable(vm: &mut Vm, call: &Call) -> Res {
    let path = path_argument(vm, &call.args[0])?;
    match entry(vm, &path) {
        Some(Entry::File { .. }) => read_whole(vm, &path)
            .map(|_| Value::TRUE)
            .or_else(|flow| vm.rescue(flow, class::SYSTEM_CALL_ERROR).map(|_| Value::FALSE)),
        found => Ok(found.is_some().into()),
    }
}

fn delete(vm: &mut Vm, call: &Call) -> Res {
    for path in call.args {
        let path = path_argument(vm, path)?;
        match entry(vm, &path) {
            None => return Err(failure(vm, Errno::NoEntry, "apply2files", &path)),
            Some(Entry::Folder) => return Err(failure(vm, Errno::IsFolder, "apply2files", &path)),
            Some(_) => store(vm, &path, Written::Removed),
        }
    }
    Ok(call.args.len().into())
}

fn rename(vm: &mut Vm, call: &Call) -> Res {
    let (from, to) = (path_argument(vm, &call.args[0])?, path_argument(vm, &call.args[1])?);
    let text = match entry(vm, &from) {
        Some(Entry::File { .. }) if entry(vm, folder_of(&to)) == Some(Entry::Folder) => read_whole(vm, &from)?,
        Some(Entry::Folder | Entry::Other) => return Err(vm.unsupported("renaming anything but a regular file")),
        _ => return Err(failure(vm, Errno::NoEntry, "rb_file_s_rename", &format!("({from}, {to})"))),
    };
    store(vm, &from, Written::Removed);
    store(vm, &to, Written::File(text));
    Ok(Value::int(0))
}
