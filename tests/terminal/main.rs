//! The real binary in a pseudo-terminal: the flows that need one, and that it leaves the terminal as it found it.
#![cfg(unix)]

mod pty;

use std::path::PathBuf;

use portable_pty::CommandBuilder;
use tempfile::TempDir;

use pty::Pty;

const FOLDSTEP: &str = env!("CARGO_BIN_EXE_foldstep");
const SUM: &str = "total = [1, 2, 3].inject(0) { |sum, n| sum + n }\nputs \"total #{total}\"\n";
const CTRL_C: &str = "\x03";

/// A working folder that holds `sum.rb`, and is also the config's folder.
struct Desk(TempDir);

impl Desk {
    fn new() -> Desk {
        let desk = Desk(tempfile::tempdir().unwrap());
        desk.write("sum.rb", SUM);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    /// Runs a line of the shell at 80×24, in which `"$0"` is foldstep.
    fn run(&self, line: &str) -> Pty {
        let mut command = CommandBuilder::new("/bin/sh");
        command.args(["-c", line, FOLDSTEP]);
        command.cwd(self.0.path());
        command.env_clear();
        command.env("HOME", self.0.path());
        command.env("PATH", "/usr/bin:/bin");
        command.env("FOLDSTEP_CONFIG_DIR", self.0.path());
        Pty::spawn(command, 80, 24)
    }

    fn open(&self, line: &str) -> Pty {
        let mut pty = self.run(line);
        pty.wait_for("step 1/");
        pty
    }
}

#[test]
fn q_and_ctrl_c_restore_the_terminal() {
    let desk = Desk::new();
    for key in ["q", CTRL_C] {
        let mut pty = desk.open(r#"exec "$0" sum.rb"#);
        assert!(pty.screen().alternate_screen() && pty.screen().bracketed_paste());
        pty.send(key);
        assert_eq!(pty.ends_restored(), 0);
    }
}

#[test]
fn being_terminated_restores_the_terminal() {
    let desk = Desk::new();
    let mut pty = desk.open(r#"echo $$ > pid; exec "$0" sum.rb"#);
    assert_eq!(desk.run("kill $(cat pid)").ends_restored(), 0);
    assert_ne!(pty.ends_restored(), 0);
}

#[test]
fn a_piped_snippet_takes_its_keys_from_the_terminal() {
    let desk = Desk::new();
    let mut pty = desk.open(r#"cat sum.rb | "$0" -"#);
    pty.send("]]");
    pty.wait_for("iteration 2 of 3");
    pty.send("q");
    assert_eq!(pty.ends_restored(), 0);
}

#[test]
fn a_pasted_snippet_runs_and_can_be_saved() {
    let desk = Desk::new();
    let mut pty = desk.run(r#"exec "$0""#);
    pty.wait_for("Samples");
    pty.send("\x1b[200~q = 6\rputs \"got #{q * 7}\"\x1b[201~\x12");
    pty.wait_for("step 1/");
    pty.send("G");
    pty.wait_for("got 42");
    pty.send("qs~/mine.rb\r");
    assert_eq!(pty.ends_restored(), 0);
    assert_eq!(std::fs::read_to_string(desk.path("mine.rb")).unwrap(), "q = 6\nputs \"got #{q * 7}\"\n");
}

#[test]
fn a_resize_lays_the_screen_out_again() {
    let desk = Desk::new();
    let mut pty = desk.open(r#"exec "$0" sum.rb"#);
    pty.wait_for("quit");
    pty.resize(50, 20);
    pty.wait_for("[Table] Variables");
}

#[test]
fn the_editor_gets_the_terminal_and_its_keys() {
    let desk = Desk::new();
    desk.write("editor.sh", "echo editing; read line; echo \"$line\" >> \"$1\"\n");
    let mut pty = desk.open(r#"VISUAL='sh editor.sh' EDITOR=false exec "$0" sum.rb"#);
    pty.send("e");
    pty.wait_for("editing");
    assert!(!pty.screen().alternate_screen());
    pty.send("p :appended\r");
    pty.wait_until("the new line", |screen| screen.alternate_screen() && screen.contents().contains("p :appended"));
    pty.send("q");
    assert_eq!(pty.ends_restored(), 0);
}

#[test]
fn a_save_from_elsewhere_is_recorded_again() {
    let desk = Desk::new();
    let mut pty = desk.open(r#"exec "$0" sum.rb"#);
    pty.send("]]");
    pty.wait_for("iteration 2 of 3");
    desk.write("sum.tmp", &SUM.replace("3]", "3, 4]"));
    std::fs::rename(desk.path("sum.tmp"), desk.path("sum.rb")).unwrap();
    pty.wait_for("iteration 2 of 4");
    desk.write("sum.rb", "puts 1)\n");
    pty.wait_until("the error above the run", |screen| {
        screen.contents().contains("Syntax error on line 1") && screen.contents().contains("iteration 2 of 4")
    });
}

#[test]
fn an_endless_recording_can_be_stopped_and_browsed() {
    let desk = Desk::new();
    let mut pty = desk.run(r#"exec "$0" --max-steps 100000000 -e 'loop { "ab" * 5000 =~ /c/ }'"#);
    pty.wait_for("steps so far");
    pty.send(CTRL_C);
    pty.wait_for("stopped at your request");
    pty.send("g]]");
    pty.wait_for("iteration 2 of");
}

#[test]
fn a_runaway_expression_can_be_cancelled() {
    let desk = Desk::new();
    let mut pty = desk.open(r#"exec "$0" sum.rb"#);
    pty.send(":loop { 'ab' * 5000 =~ /c/ }\r");
    pty.wait_for("Evaluating");
    pty.send(CTRL_C);
    pty.wait_for("Cancelled");
    pty.send(":6 * 7\r");
    pty.wait_for("⇒ 42");
}

#[test]
fn no_color_and_the_config_are_respected() {
    let desk = Desk::new();
    desk.write("config.toml", "theme = 'light'\nascii = true\nmouse = false\n[keys]\nquit = 'Q'\n");
    let mut pty = desk.open(r#"NO_COLOR=1 exec "$0" sum.rb"#);
    pty.wait_for("Q quit");
    let screen = pty.screen();
    let mut cells = (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    assert!(cells.all(|cell| [cell.fgcolor(), cell.bgcolor()] == [vt100::Color::Default; 2]));
    assert!(screen.contents().is_ascii());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
}

#[test]
fn what_cannot_be_opened_is_said_before_the_screen_is_taken() {
    let desk = Desk::new();
    let complaint = |line: &str| {
        let mut pty = desk.run(line);
        assert_eq!(pty.ends_restored(), 2);
        pty.screen().contents()
    };
    assert!(complaint(r#"exec "$0" missing.rb"#).contains("missing.rb"));
    assert!(complaint(r#"exec "$0" --theme sepia sum.rb"#).contains("no theme `sepia`"));
    desk.write("config.toml", "[keys]\nqiut = 'Q'\n");
    assert!(complaint(r#"exec "$0" sum.rb"#).contains("config.toml:2: unknown command `qiut`"));
}
