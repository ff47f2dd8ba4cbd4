//! The command line's definition. Help, the man page and completions are all made from it.

use std::ffi::OsString;

use clap::{Args, Parser, Subcommand, ValueHint};

use crate::debugger::Limits;

#[derive(Parser)]
#[command(version, about)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a snippet as `ruby` would, recording nothing
    Run(Invocation),
}

/// A snippet, and how to run it.
#[derive(Args)]
pub struct Invocation {
    /// Take the snippet from CODE instead of a file; each -e is one line
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true)]
    pub code: Vec<String>,

    /// Stop recording after this many steps
    #[arg(long, value_name = "N", default_value_t = Limits::default().steps)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1_000_000_000))]
    max_steps: u64,

    /// Stop when the run has taken this many mebibytes of memory
    #[arg(long, value_name = "MIB", default_value_t = Limits::default().memory >> 20)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1 << 24))]
    max_memory: u64,

    /// The Ruby file, or - for standard input, and then the snippet's own ARGV
    #[arg(value_name = "FILE", trailing_var_arg = true, value_hint = ValueHint::FilePath)]
    pub words: Vec<OsString>,
}

impl Invocation {
    pub fn limits(&self) -> Limits {
        Limits { steps: self.max_steps, memory: self.max_memory << 20 }
    }
}
