//! The gems that a project's Gemfile lists. Nothing is installed or resolved, so only their names are read.

use crate::builtins::io::{absolute, entry, folder_of, read_whole};
use crate::runtime::{Call, Entry, Res, Value, Vm};
use crate::trace::Site;

pub struct Gem {
    pub name: String,
    /// What `Bundler.require` loads for it.
    pub feature: Option<String>,
}

/// From the nearest Gemfile: in or above the working folder, or else the main file's.
pub fn gems(vm: &mut Vm) -> Res<Vec<Gem>> {
    let script = vm.file_and_line(Site(0)).0.to_owned();
    for start in [absolute(vm, "."), absolute(vm, folder_of(&script))] {
        for folder in std::iter::successors(Some(start.as_str()), |&it| (it != "/").then(|| folder_of(it))) {
            let path = format!("{folder}/Gemfile");
            if matches!(entry(vm, &path), Some(Entry::File { .. })) {
                return Ok(read_whole(vm, &path)?.text().lines().filter_map(gem_on).collect());
            }
        }
    }
    Ok(Vec::new())
}

fn gem_on(line: &str) -> Option<Gem> {
    let arguments = line.split('#').next()?.trim().strip_prefix("gem")?.strip_prefix([' ', '('])?;
    let first_string = |text: &str| text.split(['"', '\'']).nth(1).map(String::from);
    let name = first_string(arguments)?;
    let feature = match arguments.split_once("require") {
        Some((_, value)) if value.trim_start_matches([':', ' ', '=', '>']).starts_with(['f', 'n']) => None,
        Some((_, value)) => first_string(value).or(Some(name.clone())),
        None => Some(name.clone()),
    };
    Some(Gem { name, feature })
}

/// `Foldstep.gem_features`
pub fn features(vm: &mut Vm, _: &Call) -> Res {
    Ok(Value::array(gems(vm)?.into_iter().filter_map(|gem| gem.feature).map(Value::from).collect()))
}
