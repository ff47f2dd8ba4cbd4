//! Runs each program under `tests/ruby` and compares its output with CRuby's, which is checked in beside it.
//!
//! `ONLY=array cargo test --test ruby` runs those whose path contains a word. `scripts/answers` writes the answers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

/// A `.rb` file without a `.out` file is something that a program loads.
fn programs(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(programs(&path));
        } else if path.extension().is_some_and(|extension| extension == "rb") && path.with_extension("out").exists() {
            found.push(path);
        }
    }
    found.sort();
    found
}

fn foldstep(args: &[&str], program: &Path) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_foldstep"));
    command.args(args).arg(program.file_name().unwrap()).current_dir(program.parent().unwrap());
    command.stdin(Stdio::null()).output().unwrap()
}

fn check_each(judge: impl Fn(&Path) -> Option<String>) {
    let only = std::env::var("ONLY").unwrap_or_default();
    let mut all = programs(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ruby"));
    all.retain(|path| path.to_string_lossy().contains(&only));
    assert!(!all.is_empty());
    let misses: Vec<String> =
        all.iter().filter_map(|path| Some(format!("{}\n{}", path.display(), judge(path)?))).collect();
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn output_is_crubys() {
    check_each(|program| {
        let (done, expected) = (foldstep(&["run"], program), fs::read(program.with_extension("out")).unwrap());
        let (expected_text, actual_text) = (String::from_utf8_lossy(&expected), String::from_utf8_lossy(&done.stdout));
        let diff =
            similar::TextDiff::from_lines(&expected_text, &actual_text).unified_diff().context_radius(1).to_string();
        (done.stdout != expected).then(|| diff + &String::from_utf8_lossy(&done.stderr))
    });
}

#[test]
fn every_step_can_be_recorded_and_narrated() {
    check_each(|program| unsound(foldstep(&["trace", "--json", "--max-steps", "10000"], program), &[0, 3]));
}

#[test]
fn every_whole_run_can_be_diagnosed() {
    check_each(|program| unsound(foldstep(&["why", "--json"], program), &[0, 1, 3]));
}

fn unsound(done: Output, statuses: &[i32]) -> Option<String> {
    let sound = done.status.code().is_some_and(|code| statuses.contains(&code)) && !done.stdout.is_empty();
    (!sound).then(|| format!("{}: {}", done.status, String::from_utf8_lossy(&done.stderr)))
}
