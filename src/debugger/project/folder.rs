//! Finding the tests in a folder, or saying what it holds instead.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::Framework;
use crate::debugger::LoadError;

const TEST_FOLDERS: [&str; 4] = ["spec", "specs", "test", "tests"];

/// Folders of other people's code, or of none.
const FOREIGN_FOLDERS: [&str; 5] = ["vendor", "node_modules", "target", "tmp", "coverage"];

/// A folder without tests of its own may be a home folder, so it is searched no further than this.
const GLANCE_DEPTH: usize = 4;
const MOST_ENTRIES: usize = 20_000;

const NAMES_SHOWN: usize = 4;

/// The project's folder, and the test files within it.
pub fn tests_in(folder: &Path) -> Result<(PathBuf, Vec<PathBuf>), LoadError> {
    let (root, files) = match above_tests(folder).filter(|_| !has_test_folder(folder)) {
        Some(root) => {
            let within = folder.strip_prefix(root).unwrap_or(folder);
            (root, test_files(folder, usize::MAX).iter().map(|file| within.join(file)).collect())
        }
        None => (folder, own_tests(folder)),
    };
    if files.is_empty() {
        return Err(LoadError::Unreadable(describe(folder)));
    }
    let is_spec = |file: &PathBuf| Framework::by_name(file) == Some(Framework::RSpec);
    let has_specs = files.iter().any(is_spec);
    let root = if root == Path::new(".") { Path::new("") } else { root };
    Ok((root.into(), files.into_iter().filter(|file| !has_specs || is_spec(file)).collect()))
}

/// The folder that holds the `spec` or `test` folder which this one is, or is in.
pub fn above_tests(folder: &Path) -> Option<&Path> {
    let is_for_tests = |it: &&Path| it.file_name().is_some_and(|name| TEST_FOLDERS.iter().any(|known| name == *known));
    folder.ancestors().find(is_for_tests)?.parent()
}

fn has_test_folder(folder: &Path) -> bool {
    TEST_FOLDERS.iter().any(|name| folder.join(name).is_dir())
}

/// Those in its test folders or, with none there, those in the folder itself.
fn own_tests(root: &Path) -> Vec<PathBuf> {
    let below = |name: &&str| {
        let folder = PathBuf::from(name);
        test_files(&root.join(name), usize::MAX).into_iter().map(move |file| folder.join(file))
    };
    let files: Vec<PathBuf> = TEST_FOLDERS.iter().flat_map(below).collect();
    if files.is_empty() { test_files(root, 1) } else { files }
}

pub fn test_files(folder: &Path, depth: usize) -> Vec<PathBuf> {
    ruby_files(folder, depth).into_iter().filter(|file| Framework::by_name(file).is_some()).collect()
}

/// Sorted, and named from the folder.
fn ruby_files(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let is_theirs = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || FOREIGN_FOLDERS.contains(&&*name))
    };
    let entries = WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter().filter_entry(is_theirs);
    let paths = entries.take(MOST_ENTRIES).filter_map(Result::ok).map(DirEntry::into_path);
    let files = paths.filter(|path| path.extension().is_some_and(|extension| extension == "rb") && path.is_file());
    files.filter_map(|path| Some(path.strip_prefix(folder).ok()?.to_owned())).collect()
}

/// One sentence on a folder that has no tests of its own.
fn describe(folder: &Path) -> String {
    let name = if folder == Path::new(".") { "this folder".into() } else { folder.display().to_string() };
    if let Err(error) = folder.read_dir() {
        return format!("cannot read {name}: {}", error.kind());
    }
    let files = ruby_files(folder, GLANCE_DEPTH);
    let homes = files.iter().filter(|file| Framework::by_name(file).is_some()).filter_map(|file| file.parent());
    let mut exercises: Vec<&Path> = homes.map(|home| above_tests(home).unwrap_or(home)).collect();
    exercises.dedup();
    let shown = |path: &Path| {
        let whole = folder.join(path);
        whole.strip_prefix(".").unwrap_or(&whole).display().to_string()
    };
    if !exercises.is_empty() {
        let names = listed(exercises.into_iter().map(shown).collect());
        return format!("{name} has no tests of its own; name a folder in it that has some: {names}");
    }
    if files.is_empty() {
        return format!("{name} has no Ruby files in it");
    }
    let names = listed(files.iter().map(|file| shown(file)).collect());
    format!("{name} has no specs or tests; name the Ruby file to run: {names}")
}

fn listed(names: Vec<String>) -> String {
    let shown = names[..names.len().min(NAMES_SHOWN)].join(", ");
    match names.len().saturating_sub(NAMES_SHOWN) {
        0 => shown,
        more => format!("{shown} or {more} more"),
    }
}
