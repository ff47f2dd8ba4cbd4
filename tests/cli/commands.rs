//! Arguments, streams and exit statuses.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use crate::process::{assert_has, command, finish, foldstep, on_code};

const COMMANDS: [&str; 4] = ["run", "why", "folds", "trace"];

#[test]
fn words_after_the_file_are_the_snippets_own() {
    let done = finish(command(&["run", "-", "a", "--json", "-e"]).write_stdin("p ARGV"));
    assert_eq!(done.out, "[\"a\", \"--json\", \"-e\"]\n");
    assert_eq!(foldstep(&["run", "-e", "x = ARGV", "-e", "p x", "run"]).out, "[\"run\"]\n");
}

#[test]
fn a_snippet_reads_standard_input() {
    assert_eq!(finish(command(&["run", "-e", "p gets, gets, gets"]).write_stdin("a\nb")).out, "\"a\\n\"\n\"b\"\nnil\n");
    let done = finish(command(&["folds", "--json", "-e", "$stdin.readlines.sum(&:to_i)"]).write_stdin("3\n4\n"));
    assert_eq!(done.json()["folds"][0]["result"], "7");
}

#[test]
fn exit_statuses_follow_the_contract() {
    for (code, statuses) in [
        ("p 1", [0, 0, 0, 0]),
        ("exit 7", [7, 0, 0, 0]),
        ("raise 'no'", [1, 1, 0, 0]),
        ("def (", [1, 1, 1, 1]),
        ("system 'true'", [3, 3, 3, 3]),
    ] {
        assert_eq!(COMMANDS.map(|name| on_code(name, code).status), statuses.map(Some), "{code}");
    }
}

#[test]
fn wrong_usage_is_status_2() {
    for arguments in [&["run"][..], &[], &["why", "--wat", "x.rb"], &["folds", "--json", "--markdown", "-e", "1"]] {
        let done = foldstep(arguments);
        assert_eq!((done.status, done.out.as_str()), (Some(2), ""), "{arguments:?}");
        assert!(!done.err.is_empty());
    }
}

#[test]
fn input_that_cannot_be_read_is_named_with_its_cause() {
    for (path, cause) in [("no_such_file.rb", "no such file"), ("samples", "has no specs or tests")] {
        let done = foldstep(&["why", path]);
        assert_eq!(done.status, Some(2));
        assert_has(&done.err, path);
        assert_has(&done.err.to_lowercase(), cause);
    }
}

#[test]
fn a_syntax_error_has_its_line_and_a_caret_and_nothing_runs() {
    let done = on_code("run", "puts 1\nx = 1 +* 2");
    assert_eq!(done.out, "");
    for wanted in ["syntax error", "-e:2", "x = 1 +* 2", "^"] {
        assert_has(&done.err, wanted);
    }
}

#[test]
fn only_run_passes_output_through() {
    let code = "print 6 * 7000; warn 7 * 7000; 0";
    let done = on_code("run", code);
    assert_eq!((done.out.as_str(), done.err.as_str()), ("42000", "49000\n"));
    let done = on_code("folds", code);
    assert_eq!((done.out.as_str(), done.err.as_str()), ("This run has no folds, iterators or loops.\n", ""));
}

#[test]
fn the_two_streams_stay_in_order() {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_foldstep"))
        .args(["run", "-e", "puts 1; warn 2; puts 3; raise 'four'"])
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let mut both = String::new();
    reader.read_to_string(&mut both).unwrap();
    child.wait().unwrap();
    assert_eq!(both, "1\n2\n3\n-e:1:in '<main>': four (RuntimeError)\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in [["run", "-e", "loop { puts 1 }"], ["trace", "-e", "20_000.times { }"]] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_foldstep"));
        let mut child = command.args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn without_a_terminal_a_file_gets_folds_and_why() {
    let [bare, folds, why] =
        [&[][..], &["folds"], &["why"]].map(|words| foldstep(&[words, &["samples/nil_memo.rb"]].concat()));
    assert_eq!(bare.out, format!("{}\n{}", folds.out, why.out));
    assert_eq!(bare.status, Some(1));
}

#[test]
fn why_shows_the_last_value_of_a_silent_snippet() {
    assert_has(&on_code("why", "[3, 4].map { |n| n * 111 }").out, "[333, 444]");
}

#[test]
fn help_the_manual_and_completions_know_every_option() {
    assert_eq!(foldstep(&["--version"]).out, format!("foldstep {}\n", env!("CARGO_PKG_VERSION")));
    assert_has(&foldstep(&["--help"]).out, "Examples:");
    let manual = foldstep(&["man"]).out.replace('\\', "");
    let texts = ["bash", "zsh", "fish"].map(|shell| foldstep(&["completions", shell]).out);
    for text in texts.iter().chain([&manual]) {
        ["max-steps", "max-memory", "theme", "ascii", "json", "markdown"]
            .iter()
            .for_each(|flag| assert_has(text, flag));
    }
}
