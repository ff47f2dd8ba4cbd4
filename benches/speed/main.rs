//! foldstep's speed and memory, as ratios to the `ruby` on the path and to itself on small inputs.
//!
//! `cargo bench` runs every part; `cargo bench -- scrubbing` runs one. `docs/performance.md` explains the figures.

mod interface;
mod process;
mod recording;

use std::path::PathBuf;

const FOLDSTEP: &str = env!("CARGO_BIN_EXE_foldstep");

fn in_project(path: &str) -> String {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path).display().to_string()
}

fn workload(name: &str) -> String {
    in_project(&format!("benches/workloads/{name}.rb"))
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() {
    let parts: [(&str, fn()); 6] = [
        ("recording", recording::against_ruby),
        ("rdbg", recording::against_rdbg),
        ("garbage", recording::garbage),
        ("streaming", recording::streaming),
        ("launch", interface::launch),
        ("scrubbing", interface::scrubbing),
    ];
    let wanted: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    for (name, run) in parts.into_iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|arg| arg == name)) {
        println!("\n== {name}");
        run();
    }
}
