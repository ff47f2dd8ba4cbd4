//! From what the command line names to a main file and its launch, as `rspec` and `ruby -Ilib` would take it.

mod folder;
mod rspec;

use std::path::{Path, PathBuf};

use super::{Debugger, LoadError};
use crate::runtime::Launch;
use crate::source::Source;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Framework {
    RSpec,
    Minitest,
}

impl Framework {
    fn by_name(file: &Path) -> Option<Framework> {
        let name = file.file_name()?.to_str()?.strip_suffix(".rb")?;
        if name.ends_with("_spec") {
            return Some(Framework::RSpec);
        }
        let is_test = name.ends_with("_test") || (name.starts_with("test_") && name != "test_helper");
        is_test.then_some(Framework::Minitest)
    }

    fn of(source: &Source) -> Option<Framework> {
        let begins = |openings: &[&str]| {
            let mut lines = source.text().lines().map(str::trim_start);
            lines.any(|line| openings.iter().any(|opening| line.starts_with(opening)))
        };
        if begins(&["require 'minitest", "require \"minitest"]) || source.text().contains("< Minitest::") {
            return Some(Framework::Minitest);
        }
        let describes = begins(&["describe ", "describe(", "RSpec.describe"]);
        Framework::by_name(Path::new(source.name())).or(describes.then_some(Framework::RSpec))
    }
}

/// The files that are to run, the main one first.
#[derive(Default)]
pub struct Plan {
    /// The working folder of the run. It is empty for the process's own.
    pub root: PathBuf,
    pub files: Vec<PathBuf>,
    locations: Vec<(String, u32)>,
}

impl Plan {
    /// For a file, a folder or `FILE:LINE`.
    pub fn of(path: &Path) -> Result<Plan, LoadError> {
        if path.is_dir() {
            let (root, files) = folder::tests_in(path)?;
            return Ok(Plan { root, files, locations: Vec::new() });
        }
        let mut plan = Plan::default();
        plan.add_file(path);
        Ok(plan)
    }

    fn add_file(&mut self, path: &Path) {
        let (file, lines) = if self.root.join(path).exists() { (path.into(), Vec::new()) } else { split_lines(path) };
        self.locations.extend(lines.into_iter().map(|line| (file.to_string_lossy().into_owned(), line)));
        if !self.files.contains(&file) {
            self.files.push(file);
        }
    }

    /// Adds a word of the command line if it names more tests, and tells whether it does.
    fn add_tests(&mut self, word: &str) -> Result<bool, LoadError> {
        let path = Path::new(word);
        let (file, _) = split_lines(path);
        if file.extension().is_some_and(|extension| extension == "rb") {
            let within = file.strip_prefix(&self.root).unwrap_or(&file);
            if !self.root.join(within).is_file() {
                return Err(LoadError::Unreadable(format!("{}: no such file", file.display())));
            }
            self.add_file(path.strip_prefix(&self.root).unwrap_or(path));
            return Ok(true);
        }
        let found = folder::test_files(&self.root.join(path), usize::MAX);
        found.iter().for_each(|file| self.add_file(&path.join(file)));
        Ok(!found.is_empty())
    }

    /// Everything that is to happen around the main file, which is the first of `files` or else text without a file.
    pub fn launch(&mut self, main: &Source, debugger: &Debugger) -> Result<Launch, LoadError> {
        let is_relative = |name: &&String| name.starts_with("./") || name.starts_with("../");
        let preload = |name| Some(name).filter(is_relative).map_or_else(|| name.clone(), |path| absolute(path));
        let mut launch = Launch {
            load_path: debugger.load_path.iter().map(|folder| absolute(folder)).collect(),
            preloads: debugger.requires.iter().map(preload).collect(),
            ..Launch::default()
        };
        match Framework::of(main) {
            Some(Framework::RSpec) => rspec::prepare(self, &mut launch, &debugger.argv)?,
            Some(Framework::Minitest) => {
                for word in debugger.argv.iter().take_while(|word| !word.starts_with('-')) {
                    self.add_tests(word)?;
                }
                launch.load_path.extend(self.usual_folders());
            }
            None if self.locations.is_empty() => {}
            None => {
                let name = main.label();
                return Err(LoadError::Unreadable(format!("{name} has no tests for a line to choose; name it alone")));
            }
        }
        let later = self.files.iter().map(|file| file.to_string_lossy().into_owned());
        launch.later_files = later.filter(|file| file != main.name()).collect();
        launch.locations = std::mem::take(&mut self.locations);
        Ok(launch)
    }

    /// The folder that the main file's project is in, from the working folder.
    fn home(&self) -> PathBuf {
        let folder = self.files.first().and_then(|file| file.parent()).unwrap_or(Path::new(""));
        folder::above_tests(folder).unwrap_or(folder).into()
    }

    /// Where a project keeps its code and its tests' helpers: in the working folder, or beside the tests.
    fn usual_folders(&self) -> Vec<String> {
        let mut homes = vec![PathBuf::new(), self.home(), self.home().join("..")];
        homes.dedup();
        let folders = homes.iter().flat_map(|home| ["lib", "spec", "test"].map(|name| home.join(name)));
        folders.filter(|folder| self.root.join(folder).is_dir()).map(|it| it.to_string_lossy().into_owned()).collect()
    }
}

/// The run may have another working folder than the command line had.
fn absolute(path: &str) -> String {
    std::path::absolute(path).map_or_else(|_| path.into(), |path| path.to_string_lossy().into_owned())
}

/// `a_spec.rb:3:9` is a file and two lines.
fn split_lines(path: &Path) -> (PathBuf, Vec<u32>) {
    let Some(mut name) = path.to_str() else { return (path.into(), Vec::new()) };
    let mut lines = Vec::new();
    while let Some((before, line)) = name.rsplit_once(':')
        && let Ok(line) = line.parse()
    {
        lines.insert(0, line);
        name = before;
    }
    (name.into(), lines)
}
