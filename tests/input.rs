//! Pasted and unusable input, as a user of the command line meets it.

use std::fs;

use assert_cmd::Command;

struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn run(bytes: impl AsRef<[u8]>) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.rb"), bytes).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_foldstep"));
    let output = command.args(["run", "a.rb"]).current_dir(&folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

#[test]
fn a_repair_is_noted_apart_from_the_programs_output() {
    let outcome = run("puts\u{a0}1 + 2\n");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(0), "3\n"));
    assert_eq!(outcome.stderr, "foldstep: replaced no-break spaces on line 1\n");
}

#[test]
fn an_error_in_markdown_has_the_line_that_the_user_sees() {
    let outcome = run("Why does this fail?\n\n```ruby\nx = nil\nx + 1\n```\n");
    assert!(outcome.stderr.contains("a.rb:5:in '<main>'"), "{}", outcome.stderr);
}

#[test]
fn a_session_carries_on_after_an_entry_that_raises() {
    let outcome = run(">> x = 2\n=> 2\n>> x / 0\nZeroDivisionError: divided by 0\n>> puts x\n2\n=> nil\n");
    assert_eq!(outcome.stdout, "2\n");
    assert!(outcome.stderr.contains("a.rb:3:"), "{}", outcome.stderr);
}

#[test]
fn the_strings_of_a_binary_source_hold_its_bytes() {
    assert_eq!(run(b"# encoding: binary\np '\xff\xfe'.bytes\n").stdout, "[255, 254]\n");
}

#[test]
fn each_kind_of_refusal_has_its_status_and_runs_nothing() {
    let too_deep = format!("puts 1\n{}1{}", "(".repeat(5000), ")".repeat(5000));
    let refusals = [
        ("puts 1\nif true\n", 1, "a.rb:2:1"),
        ("puts 1\n/(/\n", 1, "a.rb:2:1"),
        ("def f(x):\n    print(x)\n", 2, "looks like Python"),
        ("", 2, "is empty"),
        (&too_deep, 3, "nested over 1000 deep"),
    ];
    for (text, status, words) in refusals {
        let outcome = run(text);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(status), ""), "{}", outcome.stderr);
        assert!(outcome.stderr.contains(words), "{}", outcome.stderr);
    }
}
