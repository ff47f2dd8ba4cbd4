//! What the `rspec` command does before any example runs: `.rspec`, the load path, and the files to load.

use std::io::ErrorKind;
use std::path::Path;

use super::Plan;
use crate::builtins::rspec_options::{self, PATH};
use crate::debugger::LoadError;
use crate::runtime::Launch;

pub fn prepare(plan: &mut Plan, launch: &mut Launch, argv: &[String]) -> Result<(), LoadError> {
    let mut options = rspec_options::parse(&saved_words(plan)?);
    options.extend(rspec_options::parse(argv));
    let mut left = Vec::new();
    for (name, value) in options {
        match name.as_str() {
            "-I" => launch.load_path.extend(std::env::split_paths(&value).map(|it| it.to_string_lossy().into_owned())),
            "--require" => launch.preloads.push(value),
            PATH if plan.add_tests(&value)? => {}
            _ => left.push((name, value)),
        }
    }
    launch.load_path.extend(plan.usual_folders());
    launch.rspec_options = Some(left);
    Ok(())
}

/// The words of the project's `.rspec`, or else of the working folder's.
fn saved_words(plan: &Plan) -> Result<Vec<String>, LoadError> {
    if plan.files.is_empty() {
        return Ok(Vec::new());
    }
    for folder in [plan.home().as_path(), Path::new("")] {
        let path = plan.root.join(folder).join(".rspec");
        let problem = match std::fs::read_to_string(&path).map(|text| words_in(&text)) {
            Ok(Ok(words)) => return Ok(words),
            Ok(Err(problem)) => problem.into(),
            Err(error) if error.kind() == ErrorKind::NotFound => continue,
            Err(error) if error.kind() == ErrorKind::InvalidData => "it is not UTF-8 text".into(),
            Err(error) => error.kind().to_string(),
        };
        return Err(LoadError::Unreadable(format!("cannot read {}: {problem}", path.display())));
    }
    Ok(Vec::new())
}

fn words_in(text: &str) -> Result<Vec<String>, &'static str> {
    if text.contains("<%") {
        return Err("foldstep does not support ERB in it");
    }
    if text.contains('\0') {
        return Err("it is not UTF-8 text");
    }
    let lines = text.trim_start_matches('\u{feff}').lines().map(shlex::split);
    Ok(lines.collect::<Option<Vec<_>>>().ok_or("its quotes do not match")?.concat())
}
