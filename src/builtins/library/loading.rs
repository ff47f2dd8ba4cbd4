//! Finding the file that `require`, `require_relative` or `load` means, and running it once.

use super::{absent, require_embedded};
use crate::builtins::io::{absolute, entry, folder_of, is_written, path_argument, read_whole};
use crate::runtime::{Array, Call, Entry, Flow, Res, Value, Vm, class};
use crate::source::Source;
use crate::syntax::sym;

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
        // It only chooses a version.
        .private("gem", 1.., |_, _| Ok(Value::TRUE));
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

pub fn add_to_load_path(vm: &mut Vm, folder: &str) -> Res<()> {
    let folder = absolute(vm, folder);
    vm.state::<Lists>().folders.clone().push(vm, folder.into())
}

/// The absolute path of the file, looked for along `$LOAD_PATH` unless its name says where it is.
fn find(vm: &mut Vm, name: &str) -> Res<Option<String>> {
    if ["/", "./", "../"].iter().any(|start| name.starts_with(start)) {
        return Ok(is_file(vm, name).then(|| absolute(vm, name)));
    }
    for folder in vm.state::<Lists>().folders.to_vec() {
        let path = format!("{}/{name}", path_argument(vm, &folder)?);
        if is_file(vm, &path) {
            return Ok(Some(absolute(vm, &path)));
        }
    }
    Ok(None)
}

fn run_file(vm: &mut Vm, path: &str) -> Res {
    let known = vm.options().parsed.iter().find(|program| program.source.name() == path).cloned();
    let program = match known.filter(|_| !is_written(vm, path)) {
        Some(program) => program,
        None => read_source(vm, path).and_then(|source| vm.parse_file(source))?,
    };
    vm.load(program, false)?;
    Ok(Value::TRUE)
}

fn read_source(vm: &mut Vm, path: &str) -> Res<Source> {
    let contents = read_whole(vm, path)?;
    let text = contents.text().trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let project = format!("{}/", vm.host().working_folder().trim_end_matches('/'));
    let whole_path = absolute(vm, path);
    let label = whole_path.strip_prefix(&project).unwrap_or(&whole_path);
    Ok(Source::new(path, text).labelled(label).saved_as(&contents.bytes()))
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
        None if absent::skip(vm, feature)? => Ok(Value::TRUE),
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
