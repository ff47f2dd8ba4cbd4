//! File names as text: joining, splitting and making them absolute.

use super::disk::{entry, failure};
use crate::builtins::exception::Errno;
use crate::builtins::kernel::environment_variable;
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::FILE)
        .constant("SEPARATOR", Value::str("/"))
        .constant("Separator", Value::str("/"))
        .constant("PATH_SEPARATOR", Value::str(":"))
        .constant("ALT_SEPARATOR", Value::NIL)
        .class_method("path", 1, |vm, call| Ok(first_path(vm, call)?.into()))
        .class_method("basename", 1..=2, basename)
        .class_method("dirname", 1..=2, dirname)
        .class_method("extname", 1, |vm, call| Ok(Value::str(extension(last_name(&first_path(vm, call)?)))))
        .class_method("split", 1, split)
        .class_method("join", 0.., |vm, call| Ok(join(vm, call.args)?.into()))
        .class_method("expand_path", 1..=2, |vm, call| Ok(expand(vm, call, true)?.into()))
        .class_method("absolute_path", 1..=2, |vm, call| Ok(expand(vm, call, false)?.into()))
        .class_method("absolute_path?", 1, |vm, call| Ok(first_path(vm, call)?.starts_with('/').into()))
        .class_method("realpath", 1..=2, realpath);
    vm.define(class::KERNEL).function("__dir__", 0, |vm, _| {
        let file = vm.file_and_line(vm.call_site()).0.to_string();
        Ok(Value::str(folder_of(&absolute(vm, &file))))
    });
}

/// A String, or anything with `to_path` or `to_str`.
pub fn path_argument(vm: &mut Vm, value: &Value) -> Res<String> {
    let given = if value.as_str().is_some() { None } else { vm.try_send(value, sym!("to_path"), &[])? };
    let path = vm.to_str(given.as_ref().unwrap_or(value))?.text();
    if path.contains('\0') { Err(vm.argument_error("path name contains null byte")) } else { Ok(path) }
}

fn first_path(vm: &mut Vm, call: &Call) -> Res<String> {
    path_argument(vm, &call.args[0])
}

/// Without `.` and `..`, from the working folder if it is relative. Links are not followed.
pub fn absolute(vm: &mut Vm, path: &str) -> String {
    let base = if path.starts_with('/') { String::new() } else { vm.host().working_folder() };
    let mut names = Vec::new();
    for name in base.split('/').chain(path.split('/')) {
        match name {
            "" | "." => {}
            ".." => _ = names.pop(),
            _ => names.push(name),
        }
    }
    format!("/{}", names.join("/"))
}

pub fn folder_of(path: &str) -> &str {
    match path.trim_end_matches('/').rsplit_once('/').map(|(folder, _)| folder.trim_end_matches('/')) {
        Some("") | None if path.starts_with('/') => "/",
        Some(folder) => folder,
        None => ".",
    }
}

fn last_name(path: &str) -> &str {
    path.split('/').rfind(|name| !name.is_empty()).unwrap_or(if path.is_empty() { "" } else { "/" })
}

fn extension(name: &str) -> &str {
    let visible = name.trim_start_matches('.');
    visible.rfind('.').map_or("", |dot| &visible[dot..])
}

fn basename(vm: &mut Vm, call: &Call) -> Res {
    let path = first_path(vm, call)?;
    let (name, suffix) = (last_name(&path), call.arg(1).map(|suffix| vm.to_str(suffix)).transpose()?);
    let suffix = suffix.map(|suffix| suffix.text()).unwrap_or_default();
    let stem = name.strip_suffix(if suffix == ".*" { extension(name) } else { &suffix });
    Ok(Value::str(stem.filter(|stem| !stem.is_empty()).unwrap_or(name)))
}

fn dirname(vm: &mut Vm, call: &Call) -> Res {
    let (path, levels) = (first_path(vm, call)?, call.arg(1).map_or(Ok(1), |levels| vm.to_int(levels))?);
    let levels = usize::try_from(levels).map_err(|_| vm.argument_error(format!("negative level: {levels}")))?;
    Ok(Value::str((0..levels.min(path.len() + 1)).fold(path.as_str(), |path, _| folder_of(path))))
}

fn split(vm: &mut Vm, call: &Call) -> Res {
    let path = first_path(vm, call)?;
    Ok(Value::pair(Value::str(folder_of(&path)), Value::str(last_name(&path))))
}

fn join(vm: &mut Vm, parts: &[Value]) -> Res<String> {
    let mut joined = String::new();
    for (index, part) in parts.iter().enumerate() {
        let part = match part.as_array() {
            Some(nested) => vm
                .guard_recursion(sym!("File.join"), part, &Value::NIL, |vm| join(vm, &nested.to_vec()))?
                .ok_or_else(|| vm.argument_error("recursive array"))?,
            None => path_argument(vm, part)?,
        };
        if part.starts_with('/') {
            joined.truncate(joined.trim_end_matches('/').len());
        } else if index > 0 && !joined.ends_with('/') {
            joined.push('/');
        }
        joined += &part;
    }
    Ok(joined)
}

fn with_home(vm: &mut Vm, path: String) -> Res<String> {
    match path.strip_prefix('~') {
        None => Ok(path),
        Some(rest) => match environment_variable(vm, "HOME") {
            Some(home) if rest.is_empty() || rest.starts_with('/') => Ok(home + rest),
            _ => Err(vm.unsupported("looking up a user's home folder")),
        },
    }
}

fn expand(vm: &mut Vm, call: &Call, home_too: bool) -> Res<String> {
    let mut path = String::from(".");
    for part in call.arg(1).and_then(Value::present).into_iter().chain(call.arg(0)) {
        let part = path_argument(vm, part).and_then(|part| if home_too { with_home(vm, part) } else { Ok(part) })?;
        path = if part.starts_with('/') { part } else { format!("{path}/{part}") };
    }
    Ok(absolute(vm, &path))
}

fn realpath(vm: &mut Vm, call: &Call) -> Res {
    let path = expand(vm, call, false)?;
    if entry(vm, &path).is_some() {
        Ok(path.into())
    } else {
        Err(failure(vm, Errno::NoEntry, "rb_realpath_internal", &path))
    }
}
