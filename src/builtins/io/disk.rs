//! The files that a snippet sees: the machine's, under a layer of its own writes that exists only in memory.

use std::io::ErrorKind;

use rustc_hash::FxHashMap;

use super::handle::empty_text;
use super::paths::{absolute, folder_of};
use crate::builtins::exception::{Errno, system_call_error};
use crate::runtime::{Encoding, Entry, Flow, Res, Str, Vm};

pub const NULL_DEVICE: &str = "/dev/null";

#[derive(Clone)]
pub enum Written {
    File(Str),
    Folder,
    Removed,
}

/// By absolute path.
#[derive(Default)]
struct Layer(FxHashMap<String, Written>);

fn written(vm: &mut Vm, path: &str) -> Option<Written> {
    let key = absolute(vm, path);
    vm.state::<Layer>().0.get(&key).cloned()
}

pub fn is_written(vm: &mut Vm, path: &str) -> bool {
    written(vm, path).is_some()
}

pub fn store(vm: &mut Vm, path: &str, contents: Written) {
    vm.notice(format!("changes to {path} were kept in memory; nothing on disk was touched"));
    let key = absolute(vm, path);
    vm.state::<Layer>().0.insert(key, contents);
}

pub fn entry(vm: &mut Vm, path: &str) -> Option<Entry> {
    match written(vm, path) {
        Some(Written::File(text)) => Some(Entry::File { size: text.len() as u64 }),
        Some(Written::Folder) => Some(Entry::Folder),
        Some(Written::Removed) => None,
        None => vm.host().entry(path),
    }
}

/// The names in a folder, sorted.
pub fn list(vm: &mut Vm, folder: &str) -> Result<Vec<String>, ErrorKind> {
    let mut names = match written(vm, folder) {
        Some(Written::Folder) => Vec::new(),
        Some(Written::File(_)) => return Err(ErrorKind::NotADirectory),
        Some(Written::Removed) => return Err(ErrorKind::NotFound),
        None => vm.host().list_folder(folder).map_err(|error| error.kind())?,
    };
    let folder = absolute(vm, folder);
    for (path, contents) in vm.state::<Layer>().0.iter().filter(|(path, _)| folder_of(path) == folder) {
        let name = path.rsplit('/').next().unwrap_or(path);
        names.retain(|known| known != name);
        if !matches!(contents, Written::Removed) {
            names.push(name.into());
        }
    }
    names.sort();
    Ok(names)
}

/// `function` is the part of CRuby that its message names.
pub fn failure(vm: &Vm, errno: Errno, function: &str, path: &str) -> Flow {
    system_call_error(vm, errno, &format!(" @ {function} - {path}"))
}

/// The contents of a file. Those of a written one are shared with every stream that has it open.
pub fn read_whole(vm: &mut Vm, path: &str) -> Res<Str> {
    let problem = match written(vm, path) {
        Some(Written::File(text)) => return Ok(text),
        Some(Written::Folder) => ErrorKind::IsADirectory,
        Some(Written::Removed) => ErrorKind::NotFound,
        None if path == NULL_DEVICE => return Ok(empty_text()),
        None => match vm.host().read_file(path) {
            Ok(bytes) => return vm.reserve(bytes.len()).map(|()| Str::new(bytes, Encoding::Utf8)),
            Err(error) => error.kind(),
        },
    };
    Err(match problem {
        ErrorKind::OutOfMemory => vm.memory_stop(),
        ErrorKind::Unsupported => vm.unsupported(format!("reading {path}, which is not a regular file")),
        ErrorKind::IsADirectory => failure(vm, Errno::IsFolder, "io_fread", path),
        ErrorKind::NotFound => failure(vm, Errno::NoEntry, "rb_sysopen", path),
        ErrorKind::PermissionDenied => failure(vm, Errno::Access, "rb_sysopen", path),
        ErrorKind::NotADirectory => failure(vm, Errno::NotFolder, "rb_sysopen", path),
        _ => failure(vm, Errno::Io, "rb_sysopen", path),
    })
}

/// The contents of a file that is about to be written to. It is made if it is missing.
pub fn open_for_writing(vm: &mut Vm, path: &str, truncate: bool) -> Res<Str> {
    let text = match entry(vm, path) {
        _ if path == NULL_DEVICE => return Ok(empty_text()),
        Some(Entry::Folder) => return Err(failure(vm, Errno::IsFolder, "rb_sysopen", path)),
        Some(Entry::Other) => return Err(vm.unsupported(format!("writing to {path}, which is not a regular file"))),
        None if path.is_empty() || entry(vm, folder_of(path)) != Some(Entry::Folder) => {
            return Err(failure(vm, Errno::NoEntry, "rb_sysopen", path));
        }
        Some(Entry::File { .. }) if !truncate || written(vm, path).is_some() => read_whole(vm, path)?,
        _ => empty_text(),
    };
    if truncate {
        text.replace(vm, b"")?;
    }
    store(vm, path, Written::File(text.clone()));
    Ok(text)
}
