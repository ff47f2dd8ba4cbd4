//! Runs the binary and gathers what it said.

use std::time::Duration;

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

pub struct Finished {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Finished {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).expect("a line of JSON")).collect()
    }
}

/// The timeout only keeps a hang from stalling the suite.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_foldstep"));
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).timeout(Duration::from_secs(120));
    command
}

pub fn finish(command: &mut Command) -> Finished {
    let output = command.output().expect("the binary starts");
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Finished { status: output.status.code(), out: text(&output.stdout), err: text(&output.stderr) }
}

pub fn foldstep(arguments: &[&str]) -> Finished {
    finish(&mut command(arguments))
}

/// Runs a command line such as `folds --all` on some code.
pub fn on_code(words: &str, code: &str) -> Finished {
    foldstep(&words.split(' ').chain(["-e", code]).collect::<Vec<_>>())
}

#[track_caller]
pub fn assert_has(text: &str, wanted: &str) {
    assert!(text.contains(wanted), "wanted {wanted:?} in:\n{text}");
}

/// A folder with files in it, where commands run.
pub struct Project(pub TempDir);

impl Project {
    pub fn with(files: &[(&str, &str)]) -> Project {
        let project = Project(TempDir::new().expect("a folder can be made"));
        files.iter().for_each(|(name, text)| project.write(name, text.as_bytes()));
        project
    }

    pub fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().expect("it is in the folder")).expect("its folder can be made");
        std::fs::write(path, bytes).expect("it can be written");
    }

    /// The words of a command line are between spaces.
    pub fn foldstep(&self, words: &str) -> Finished {
        finish(command(&words.split(' ').collect::<Vec<_>>()).current_dir(&self.0))
    }
}
