//! The time and peak memory of one command.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

/// Output past this is counted and dropped.
const KEPT: u64 = 1 << 16;

pub struct Measured {
    pub seconds: f64,
    pub peak_bytes: f64,
    pub output: Vec<u8>,
    pub output_bytes: u64,
}

pub fn measure(command: &[&str]) -> Measured {
    let start = Instant::now();
    let spawned = Command::new(command[0]).args(&command[1..]).stdin(Stdio::null()).stdout(Stdio::piped()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("the benchmark needs `{}`: {error}", command[0]));
    let (mut stdout, mut output) = (child.stdout.take().unwrap(), Vec::new());
    stdout.by_ref().take(KEPT).read_to_end(&mut output).unwrap();
    let output_bytes = output.len() as u64 + std::io::copy(&mut stdout, &mut std::io::sink()).unwrap();
    let used = child.wait4().unwrap();
    assert!(used.status.success(), "{command:?} ended with {}", used.status);
    Measured { seconds: start.elapsed().as_secs_f64(), peak_bytes: used.rusage.maxrss as f64, output, output_bytes }
}
