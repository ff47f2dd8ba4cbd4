//! `Dir`: listing folders, and making them in memory.

use std::io::ErrorKind;

use super::disk::{self, Written, entry, failure, store};
use super::file::is_folder;
use super::glob;
use super::paths::{folder_of, path_argument};
use crate::builtins::exception::Errno;
use crate::builtins::kernel::environment_variable;
use crate::runtime::{Call, Entry, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

const DOT_MATCH: i64 = 4;
const EXTENDED_GLOB: i64 = 16;

pub fn install(vm: &mut Vm) {
    vm.define(class::FILE).constant("FNM_DOTMATCH", DOT_MATCH).constant("FNM_EXTGLOB", EXTENDED_GLOB);
    vm.define_class("Dir", class::OBJECT)
        .allocator(|vm, _| Err(vm.unsupported("an open Dir")))
        .class_method("pwd getwd", 0, |vm, _| Ok(vm.host().working_folder().into()))
        .class_method("home", 0, |vm, _| Ok(environment_variable(vm, "HOME").into()))
        .class_method("exist?", 1, is_folder)
        .class_method("empty?", 1, is_empty)
        .class_method("mkdir", 1..=2, make_folder)
        .class_method("children", 1..=2, |vm, call| Ok(strings(children(vm, call)?)))
        .class_method("entries", 1..=2, |vm, call| Ok(strings(entries(vm, call)?)))
        .class_method("each_child", 1..=2, |vm, call| children(vm, call).and_then(|names| each(vm, call, names)))
        .class_method("foreach", 1..=2, |vm, call| entries(vm, call).and_then(|names| each(vm, call, names)))
        .class_method("[]", 0.., |vm, call| Ok(strings(matches(vm, call, call.positional(), None)?)))
        .class_method("glob", 1..=3, glob);
}

fn strings(names: Vec<String>) -> Value {
    Value::array(names.into_iter().map(Value::from).collect())
}

fn children(vm: &mut Vm, call: &Call) -> Res<Vec<String>> {
    let path = path_argument(vm, &call.args[0])?;
    disk::list(vm, &path).map_err(|problem| {
        let errno = match problem {
            ErrorKind::NotFound => Errno::NoEntry,
            ErrorKind::NotADirectory => Errno::NotFolder,
            ErrorKind::PermissionDenied => Errno::Access,
            _ => Errno::Io,
        };
        failure(vm, errno, "dir_initialize", &path)
    })
}

fn entries(vm: &mut Vm, call: &Call) -> Res<Vec<String>> {
    Ok([vec![".".into(), "..".into()], children(vm, call)?].concat())
}

fn is_empty(vm: &mut Vm, call: &Call) -> Res {
    let path = path_argument(vm, &call.args[0])?;
    match entry(vm, &path) {
        Some(Entry::Folder) => Ok(children(vm, call)?.is_empty().into()),
        Some(_) => Ok(Value::FALSE),
        None => Err(failure(vm, Errno::NoEntry, "rb_dir_s_empty_p", &path)),
    }
}

fn each(vm: &mut Vm, call: &Call, names: Vec<String>) -> Res {
    let Some(block) = call.block else { return vm.send(&strings(names), sym!("each"), &[]) };
    for name in names {
        vm.call_block(block, &[name.into()])?;
    }
    Ok(vm.nil_because(NilReason::LoopEnded, &[]))
}

fn glob(vm: &mut Vm, call: &Call) -> Res {
    let Some((pattern, flags)) = call.positional().split_first() else { return Err(vm.arity_error(0, 1..=2)) };
    let names = matches(vm, call, std::slice::from_ref(pattern), flags.first())?;
    if call.block.is_some() { each(vm, call, names) } else { Ok(strings(names)) }
}

fn matches(vm: &mut Vm, call: &Call, patterns: &[Value], flags: Option<&Value>) -> Res<Vec<String>> {
    let [base, named_flags, _sort] = call.options(vm, ["base", "flags", "sort"])?;
    let flags = flags.or(named_flags.as_ref()).map_or(Ok(0), |flags| vm.to_int(flags))?;
    if flags & !(DOT_MATCH | EXTENDED_GLOB) != 0 {
        return Err(vm.unsupported("that flag of Dir.glob"));
    }
    let base = base.filter(|base| !base.is_nil()).map(|base| path_argument(vm, &base)).transpose()?;
    let search = glob::Search { base: base.filter(|base| !base.is_empty()), hidden_too: flags & DOT_MATCH != 0 };
    let patterns = patterns.iter().flat_map(|it| it.as_array().map_or_else(|| vec![it.clone()], |all| all.to_vec()));
    let mut found = Vec::new();
    for pattern in patterns.collect::<Vec<_>>() {
        let pattern = path_argument(vm, &pattern)?;
        found.extend(search.find(vm, &pattern)?);
    }
    Ok(found)
}

fn make_folder(vm: &mut Vm, call: &Call) -> Res {
    let path = path_argument(vm, &call.args[0])?;
    match (entry(vm, &path), entry(vm, folder_of(&path))) {
        (Some(_), _) => return Err(failure(vm, Errno::Exists, "dir_s_mkdir", &path)),
        (None, Some(Entry::Folder)) => store(vm, &path, Written::Folder),
        _ => return Err(failure(vm, Errno::NoEntry, "dir_s_mkdir", &path)),
    }
    Ok(Value::int(0))
}
