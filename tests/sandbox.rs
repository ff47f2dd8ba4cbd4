//! What a snippet may do to the world outside: read it, and nothing more.

use std::fs;

use assert_cmd::Command;
use tempfile::TempDir;

struct Run {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

/// A folder with these files in it.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn foldstep(folder: &TempDir, args: &[&str], stdin: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_foldstep"));
    let output = command.current_dir(folder.path()).args(args).write_stdin(stdin).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

fn run(code: &str) -> Run {
    foldstep(&folder(&[]), &["run", "-e", code], "")
}

#[test]
fn writes_are_seen_by_the_snippet_and_never_reach_the_disk() {
    let folder = folder(&[("kept.txt", "old\n"), ("doomed.txt", "alive\n")]);
    let code = r#"
        File.open("kept.txt", "a") { |file| file.puts "new" }
        Dir.mkdir("out")
        File.write("out/made.txt", "made")
        File.rename("out/made.txt", "moved.txt")
        File.delete("doomed.txt")
        p File.read("kept.txt"), File.read("./moved.txt"), File.exist?("doomed.txt"), File.exist?("out/made.txt")
    "#;
    let done = foldstep(&folder, &["run", "-e", code], "");
    assert_eq!(done.stdout, "\"old\\nnew\\n\"\n\"made\"\nfalse\nfalse\n");
    assert!(done.stderr.contains("changes to kept.txt were kept in memory"), "{}", done.stderr);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    assert_eq!(fs::read_to_string(folder.path().join("kept.txt")).unwrap(), "old\n");
    assert_eq!(fs::read_to_string(folder.path().join("doomed.txt")).unwrap(), "alive\n");
}

#[test]
fn processes_sockets_and_threads_are_a_stop_that_cannot_be_rescued() {
    let attempts = ["system('touch made')", "`touch made`", "spawn('touch made')", "exec('touch made')", "fork {}"];
    for attempt in attempts.into_iter().chain(["IO.popen('touch made')", "require 'socket'; Socket", "Thread.new {}"]) {
        let folder = folder(&[]);
        let code = format!("begin; {attempt}; rescue Exception; puts 'rescued'; ensure; puts 'ensured'; end");
        let done = foldstep(&folder, &["run", "-e", &code], "");
        assert_eq!((done.status, done.stdout.as_str()), (Some(3), ""), "{attempt}");
        assert!(done.stderr.contains("foldstep does not support"), "{attempt}: {}", done.stderr);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}

#[cfg(unix)]
#[test]
fn an_endless_device_is_not_read() {
    let done = run("File.read('/dev/zero')");
    assert_eq!(done.status, Some(3));
    assert!(done.stderr.contains("not a regular file"), "{}", done.stderr);
}

#[test]
fn only_a_library_that_ruby_lacks_too_is_a_load_error() {
    assert_eq!(run("begin; require 'logger'; Logger; rescue LoadError; end").status, Some(3));
    assert_eq!(run("begin; require 'yamll'; rescue LoadError => e; puts e.path; end").stdout, "yamll\n");
}

#[test]
fn what_a_test_library_lacks_is_a_stop_rather_than_a_failed_test() {
    let minitest = "require 'minitest/autorun'; class T < Minitest::Test; def test_a = capture_subprocess_io {}; end";
    for code in [minitest, "describe('a') { it('b') { expect(1).to receive(:c).ordered } }"] {
        assert_eq!(run(code).status, Some(3), "{code}");
    }
}

#[test]
fn gets_reads_standard_input_or_the_files_in_argv() {
    let folder = folder(&[("a.txt", "one\n"), ("b.txt", "two\nthree"), ("main.rb", "p gets, ARGF.read, gets")]);
    assert_eq!(foldstep(&folder, &["run", "main.rb"], "typed\nmore\n").stdout, "\"typed\\n\"\n\"more\\n\"\nnil\n");
    let from_files = foldstep(&folder, &["run", "main.rb", "a.txt", "b.txt"], "");
    assert_eq!(from_files.stdout, "\"one\\n\"\n\"two\\nthree\"\nnil\n");
}

#[test]
fn data_is_the_text_after_the_end_marker() {
    let folder = folder(&[("main.rb", "p DATA.each_line.map(&:chomp), DATA.lineno\n__END__\na\nb\n")]);
    assert_eq!(foldstep(&folder, &["run", "main.rb"], "").stdout, "[\"a\", \"b\"]\n4\n");
}

#[test]
fn sleep_only_moves_the_clock() {
    assert_eq!(run("before = Time.now; sleep 86_400; p ((Time.now - before) / 3600).round").stdout, "24\n");
}

#[test]
fn a_spec_file_runs_as_under_rspec() {
    let spec = "require 'cat'\ndescribe(Cat) { it { is_expected.to be_a Cat }; it { is_expected.to be_nil } }";
    let folder = folder(&[("lib/cat.rb", "class Cat; end"), ("spec/cat_spec.rb", spec)]);
    let done = foldstep(&folder, &["run", "spec/cat_spec.rb"], "");
    assert_eq!(done.status, Some(1));
    assert!(done.stdout.contains("2 examples, 1 failure"), "{}{}", done.stdout, done.stderr);
}
