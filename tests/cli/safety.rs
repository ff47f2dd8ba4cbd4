//! A snippet cannot harm the machine, and its text cannot drive the terminal.

use std::fs;

use crate::process::{assert_has, command, finish, on_code};

#[test]
fn file_writes_stay_in_memory() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.txt"), "as it was").unwrap();
    let code = "File.write('new.txt', 'a'); File.open('old.txt', 'a') { it << '!' }
        p File.read('new.txt'), File.read('old.txt'); File.delete('old.txt'); p File.exist?('old.txt')";
    let done = finish(command(&["run", "-e", code]).current_dir(&folder));
    assert_eq!(done.out, "\"a\"\n\"as it was!\"\nfalse\n");
    assert_has(&done.err, "memory");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert_eq!(fs::read_to_string(folder.path().join("old.txt")).unwrap(), "as it was");
}

#[test]
fn processes_and_sockets_get_a_stop_that_cannot_be_rescued() {
    let folder = tempfile::tempdir().unwrap();
    let attempts = ["system('touch x')", "`touch x`", "%x(touch x)", "exec('touch x')", "spawn('touch x')", "fork"];
    for attempt in
        attempts.into_iter().chain(["IO.popen('touch x')", "require 'socket'; Socket", "require 'net/http'; Net"])
    {
        let code = format!("begin\n  {attempt}\nrescue Exception\n  puts :rescued\nend");
        let done = finish(command(&["run", "-e", &code]).current_dir(&folder));
        assert_eq!((done.status, done.out.as_str()), (Some(3), ""), "{attempt}");
        assert_has(&done.err, "-e:2: foldstep does not support");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn sleep_only_moves_the_clock() {
    assert_eq!(on_code("run", "start = Time.now; sleep 86_400; p Time.now - start >= 86_400").out, "true\n");
}

#[cfg(unix)]
#[test]
fn reports_draw_escape_sequences_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let name = "a\x1b[31m.rb";
    let faulty = "puts \"\\e[2J\"\n%w[\x1b[1m b].inject { |_, x| warn '\x1b]0;\x07\u{9b}' }.then { raise \"\\e[5m\" }";
    for code in [faulty, "x = '\x1b[2J' +* 1", "system '\x1b[2J'"] {
        fs::write(folder.path().join(name), code).unwrap();
        for words in [&["why"][..], &["folds"], &["folds", "--markdown"], &["trace"], &[]] {
            let done = finish(command(words).arg(name).current_dir(&folder));
            let said = done.out + &done.err;
            assert!(!said.contains(|c: char| c.is_control() && c != '\n'), "{words:?}: {said:?}");
        }
    }
    assert_has(&finish(&mut command(&["why", name])).err, "a\\e[31m.rb");
}

#[test]
fn markdown_escapes_the_users_text() {
    let table = on_code("folds --markdown", "['a|b', '<i>*c*`'].inject(:+)").out;
    assert_has(&table, r#"| 1 | "a\|b" | "\<i\>\*c\*\`" |"#);
}
