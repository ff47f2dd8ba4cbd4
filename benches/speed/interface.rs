//! The real interface in a pseudo-terminal: from a key, or the launch, to the frame that answers it.

use std::io::{Read, Write};
use std::time::Instant;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::process::measure;
use crate::{FOLDSTEP, in_project, median, workload};

const COLUMNS: u16 = 140;
const ROWS: u16 = 40;
const PRESSES: usize = 101;

struct Session {
    _terminal: Box<dyn MasterPty + Send>,
    _config: tempfile::TempDir,
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    display: Box<dyn Read + Send>,
    parser: vt100::Parser,
}

impl Session {
    /// Also gives the seconds until the first full frame.
    fn open(args: &[&str]) -> (Session, f64) {
        let pair = native_pty_system().openpty(PtySize { rows: ROWS, cols: COLUMNS, ..PtySize::default() }).unwrap();
        let (mut command, config) = (CommandBuilder::new(FOLDSTEP), tempfile::tempdir().unwrap());
        command.args(args);
        command.env("FOLDSTEP_CONFIG_DIR", config.path());
        let (keyboard, display) = (pair.master.take_writer().unwrap(), pair.master.try_clone_reader().unwrap());
        let parser = vt100::Parser::new(ROWS.try_into().unwrap(), COLUMNS.try_into().unwrap(), 0);
        let start = Instant::now();
        let child = pair.slave.spawn_command(command).unwrap();
        let mut session = Session { _terminal: pair.master, _config: config, child, keyboard, display, parser };
        session.read_until(|session| session.position().is_some() && session.row(ROWS - 1).contains("quit"));
        (session, start.elapsed().as_secs_f64())
    }

    fn row(&self, row: u16) -> String {
        self.parser.screen().contents_between(row, 0, row, COLUMNS)
    }

    /// The header's current step and last step.
    fn position(&self) -> Option<(u64, u64)> {
        let header = self.row(0).replace(',', "");
        let (current, last) = header.split_once(" step ")?.1.split_whitespace().next()?.split_once('/')?;
        Some((current.parse().ok()?, last.parse().ok()?))
    }

    fn read_until(&mut self, done: impl Fn(&Session) -> bool) {
        let mut buffer = [0; 1 << 16];
        while !done(self) {
            let count = self.display.read(&mut buffer).unwrap();
            assert!(count > 0, "the interface ended early:\n{}", self.parser.screen().contents());
            self.parser.process(&buffer[..count]);
        }
    }

    /// Seconds until the header shows another step. A frame is written only once all of it is drawn.
    fn press(&mut self, keys: &str) -> f64 {
        let (before, start) = (self.position(), Instant::now());
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self.read_until(|session| session.position().is_some_and(|now| Some(now) != before));
        start.elapsed().as_secs_f64()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

pub fn launch() {
    let sample = in_project("samples/nil_memo.rb");
    let rounds: Vec<(f64, f64)> =
        (0..21).map(|_| (Session::open(&[&sample]).1, measure(&["ruby", "-e", "0"]).seconds)).collect();
    let milliseconds = median(rounds.iter().map(|(ours, _)| ours * 1e3).collect());
    println!(
        "first frame: {milliseconds:.1} ms, {:.2}x `ruby -e 0`",
        median(rounds.iter().map(|(ours, ruby)| ours / ruby).collect())
    );
}

/// The trace's length, and the milliseconds that each press took: a step, a random jump and an iteration jump.
fn scrub(elements: &str) -> (u64, [Vec<f64>; 3]) {
    let (mut session, _) = Session::open(&[&workload("growing_memo"), elements]);
    let last = session.position().unwrap().1;
    let mut random = rand_mt::Mt64::new(1);
    let mut times = [const { Vec::new() }; 3];
    while times[0].len() < PRESSES {
        // Clear of both ends, so that there is a next step and a next iteration.
        let target = last / 20 + random.next_u64() % (last * 17 / 20);
        if session.position().is_some_and(|(current, _)| current != target) {
            times[1].push(session.press(&format!("{target}\r")) * 1e3);
            times[0].push(session.press("l") * 1e3);
            times[2].push(session.press("]") * 1e3);
        }
    }
    (last, times)
}

pub fn scrubbing() {
    let ((few, small), (many, large)) = (scrub("94"), scrub("940000"));
    println!("{few} steps against {many}; median of {PRESSES} presses, each with its redraw");
    for (name, (small, large)) in
        ["step", "random jump", "iteration jump"].into_iter().zip(small.into_iter().zip(large))
    {
        let worst = large.iter().copied().fold(0.0, f64::max);
        let (small, large) = (median(small), median(large));
        println!("{name:16}{small:6.2} ms {large:6.2} ms  {:.2}x  (worst {worst:.1} ms)", large / small);
    }
}
