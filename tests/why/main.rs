//! `foldstep why`: findings, their fixes, and the report.

mod cases;
mod origins;
mod report;
mod respelling;
mod search;

use std::process::{Command, Stdio};

use serde_json::Value;

/// The text that `why` prints for some code, and its exit status.
fn why(options: &[&str], code: &str) -> (String, Option<i32>) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_foldstep"));
    let done =
        command.arg("why").args(options).args(["-e", code]).stdin(Stdio::null()).output().expect("foldstep runs");
    (String::from_utf8_lossy(&done.stdout).into_owned(), done.status.code())
}

fn json(code: &str) -> Value {
    let (text, _) = why(&["--json"], code);
    serde_json::from_str(&text).unwrap_or_else(|error| panic!("{error} in {text:?} for:\n{code}"))
}

fn findings(code: &str) -> Vec<Value> {
    json(code)["findings"].as_array().cloned().expect("findings is a list")
}
