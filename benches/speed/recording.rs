//! Running and recording from the command line.

use crate::process::{Measured, measure};
use crate::{FOLDSTEP, median, workload};

const WORKLOADS: [(&str, u32); 6] = [
    ("number_fold", 1_000_000),
    ("growing_memo", 500_000),
    ("word_count", 300_000),
    ("own_iterators", 200_000),
    ("pipeline", 200_000),
    ("recursion", 1_000_000),
];
const ROUNDS: usize = 5;
const MIB: f64 = (1 << 20) as f64;

fn steps_of(why: &Measured) -> f64 {
    serde_json::from_slice::<serde_json::Value>(&why.output).unwrap()["steps"].as_f64().unwrap()
}

fn ratios(name: &str, size: u32) -> [f64; 5] {
    let (file, full, tenth) = (workload(name), size.to_string(), (size / 10).to_string());
    let commands: [&[&str]; 4] = [
        &["ruby", "--disable-gems", &file, &full],
        &[FOLDSTEP, "run", &file, &full],
        &[FOLDSTEP, "why", "--json", &file, &full],
        &[FOLDSTEP, "why", "--json", &file, &tenth],
    ];
    let rounds: Vec<[Measured; 4]> = (0..ROUNDS).map(|_| commands.map(measure)).collect();
    let [ruby, run, why, small] = &rounds[0];
    assert_eq!(run.output, ruby.output, "{name} prints something else than Ruby does");
    let time = |a: usize, b: usize| median(rounds.iter().map(|round| round[a].seconds / round[b].seconds).collect());
    [time(1, 0), time(2, 0), why.peak_bytes / steps_of(why), time(2, 3), why.peak_bytes / small.peak_bytes]
}

pub fn against_ruby() {
    let print =
        |name: &str, cells: [String; 5]| println!("{name:16}{}", cells.map(|cell| format!("{cell:>12}")).concat());
    print("", ["run/ruby", "why/ruby", "bytes/step", "x10 time", "x10 memory"].map(String::from));
    let mut logarithms = [0.0; 5];
    for (name, size) in WORKLOADS {
        let row = ratios(name, size);
        logarithms.iter_mut().zip(row).for_each(|(sum, cell)| *sum += cell.ln());
        print(name, row.map(|cell| format!("{cell:.2}")));
    }
    print("geometric mean", logarithms.map(|sum| format!("{:.2}", (sum / WORKLOADS.len() as f64).exp())));
}

/// ruby/debug's recording is so slow that the workloads run at a small size.
pub fn against_rdbg() {
    let is_installed = |name: &&str| std::process::Command::new(name).arg("--version").output().is_ok();
    let Some(rdbg) = ["rdbg", "rdbg3.1"].into_iter().find(is_installed) else {
        return println!("skipped: `rdbg` is not on the path");
    };
    let mut logarithms = 0.0;
    for file in WORKLOADS.map(|(name, _)| workload(name)) {
        let ours = median((0..ROUNDS).map(|_| measure(&[FOLDSTEP, "why", "--json", &file, "20000"]).seconds).collect());
        logarithms += (measure(&[rdbg, "-e", "record on ;; c", &file, "20000"]).seconds / ours).ln();
    }
    println!("`record on` takes {:.0}x the time of why", (logarithms / WORKLOADS.len() as f64).exp());
}

pub fn garbage() {
    let file = workload("garbage");
    for rounds in ["100000", "10000000"] {
        let (ours, ruby) =
            (measure(&[FOLDSTEP, "run", &file, rounds]), measure(&["ruby", "--disable-gems", &file, rounds]));
        println!(
            "{rounds:>9} rounds: peak {:.1} MiB, {:.2}x Ruby's time",
            ours.peak_bytes / MIB,
            ours.seconds / ruby.seconds
        );
    }
}

pub fn streaming() {
    let file = workload("number_fold");
    let [trace, why] = ["trace", "why"].map(|command| measure(&[FOLDSTEP, command, "--json", &file, "200000"]));
    let (written, peak) = (trace.output_bytes as f64 / MIB, trace.peak_bytes / MIB);
    println!(
        "trace --json wrote {written:.0} MiB with a peak of {peak:.0} MiB, {:.2}x that of why",
        trace.peak_bytes / why.peak_bytes
    );
}
