//! Finding the file that `require`, `require_relative` or `load` means, and running it once.

use super::{absent, require_embedded};
use crate::builtins::io::{absolute, entry, folder_of, path_argument, read_whole};
use crate::runtime::{Array, Call, Entry, Flow, Res, Value, Vm, class};
use crate::source::Source;
use crate::syntax::sym;
use crate::trace::Site;

/// `$LOAD_PATH` and `$LOADED_FEATURES`.
#[derive(Clone)]
struct Lists {
    folders: Array,
    features: Array,
}

impl Default for Lists {
    fn default() -> Lists {
        Lists { folders: Array::new(Vec::new()), features: Array::new(Vec::new()) }
    }
}

pub fn install(vm: &mut Vm) {
    vm.define_computed_global("$:", |vm| Ok(vm.state::<Lists>().folders.clone().into()), None);
    vm.define_computed_global("$\"", |vm| Ok(vm.state::<Lists>().features.clone().into()), None);
    vm.alias_global(sym!("$LOAD_PATH"), sym!("$:"));
    vm.alias_global(sym!("$LOADED_FEATURES"), sym!("$\""));
    vm.define(class::KERNEL)
        .function("require", 1, require)
        .function("require_relative", 1, require_relative)
        .function("load", 1..=2, load)
        .private("gem", 1.., gem);
}

fn not_found(vm: &Vm, name: &str) -> Flow {
    vm.error(class::LOAD_ERROR, format!("cannot load such file -- {name}")).with(sym!("path"), Value::str(name))
}

fn with_extension(name: &str) -> String {
    format!("{}.rb", name.strip_suffix(".rb").unwrap_or(name))
}

fn is_file(vm: &mut Vm, path: &str) -> bool {
    matches!(entry(vm, path), Some(Entry::File { .. }))
}

/// `$LOAD_PATH`, and for a spec file the `lib` and `spec` folders that the `rspec` command would add.
fn search_folders(vm: &mut Vm) -> Res<Vec<String>> {
    let listed = vm.state::<Lists>().folders.to_vec();
    let mut folders: Vec<String> = listed.iter().map(|folder| path_argument(vm, folder)).collect::<Res<_>>()?;
    let script = vm.file_and_line(Site(0)).0;
    if script.ends_with("_spec.rb") {
        let beside = folder_of(script);
        folders.extend(["lib".into(), "spec".into(), format!("{beside}/../lib"), format!("{beside}/../spec")]);
    }
    Ok(folders)
}

/// The absolute path of the file, looked for along `$LOAD_PATH` unless its name says where it is.
fn find(vm: &mut Vm, name: &str) -> Res<Option<String>> {
    if ["/", "./", "../"].iter().any(|start| name.starts_with(start)) {
        return Ok(is_file(vm, name).then(|| absolute(vm, name)));
    }
    for folder in search_folders(vm)? {
        let path = format!("{folder}/{name}");
        if is_file(vm, &path) {
            return Ok(Some(absolute(vm, &path)));
        }
    }
    Ok(None)
}

fn run_file(vm: &mut Vm, path: &str) -> Res {
    let text = read_whole(vm, path)?.text();
    vm.load(Source::new(path, text.trim_start_matches('\u{feff}').replace("\r\n", "\n")), false)?;
    Ok(Value::TRUE)
}

/// A file counts as loaded from its first line on, so that two files may require each other.
fn run_once(vm: &mut Vm, path: &str) -> Res {
    let features = vm.state::<Lists>().features.clone();
    let position = || features.iter().position(|known| known.as_str().is_some_and(|known| known.text() == path));
    if position().is_some() {
        return Ok(Value::FALSE);
    }
    features.push(vm, Value::str(path))?;
    let result = run_file(vm, path);
    if let Some(at) = position().filter(|_| result.is_err()) {
        features.splice(vm, at..at + 1, Vec::new())?;
    }
    result
}

fn require(vm: &mut Vm, call: &Call) -> Res {
    let name = path_argument(vm, &call.args[0])?;
    if let Some(path) = find(vm, &with_extension(&name))? {
        return run_once(vm, &path);
    }
    let feature = name.strip_suffix(".rb").unwrap_or(&name);
    match require_embedded(vm, feature)? {
        Some(fresh) => Ok(fresh.into()),
        None if absent::is_known(feature) => Err(vm.unsupported(format!("the library {feature}"))),
        None => Err(not_found(vm, &name)),
    }
}

fn require_relative(vm: &mut Vm, call: &Call) -> Res {
    let name = path_argument(vm, &call.args[0])?;
    let base = if name.starts_with('/') { "" } else { folder_of(vm.file_and_line(vm.call_site()).0) };
    let wanted = format!("{base}/{name}");
    let wanted = absolute(vm, &wanted);
    let path = with_extension(&wanted);
    if is_file(vm, &path) { run_once(vm, &path) } else { Err(not_found(vm, &wanted)) }
}

fn load(vm: &mut Vm, call: &Call) -> Res {
    if call.arg(1).is_some_and(Value::truthy) {
        return Err(vm.unsupported("loading a file into a wrapping module"));
    }
    let name = path_argument(vm, &call.args[0])?;
    match find(vm, &name)? {
        Some(path) if !name.starts_with('.') => run_file(vm, &path),
        _ if is_file(vm, &name) => run_file(vm, &name),
        _ => Err(not_found(vm, &name)),
    }
}

/// Exercises often open with `gem "minitest"`, which only chooses a version.
fn gem(vm: &mut Vm, call: &Call) -> Res {
    match vm.to_str(&call.args[0])?.text().as_str() {
        "minitest" | "rspec" => Ok(Value::TRUE),
        other => Err(vm.unsupported(format!("the gem {other}"))),
    }
}
