//! The command line's definition. Help, the man page and completions are all made from it.

use std::ffi::OsString;

use clap::{Args, Parser, Subcommand, ValueHint};
use clap_complete::Shell;

use crate::debugger::Limits;
use crate::report::folds::Selection;

const EXAMPLES: &str = "\
Examples:
  foldstep                         choose a sample, or paste a snippet
  foldstep .                       open an exercise on its first failing example
  foldstep crates.rb               step through a file, in both directions
  pbpaste | foldstep -             the same for what is on the clipboard
  foldstep why crates.rb           what went wrong, and where it began
  foldstep why --expect 6 sum.rb   why the last value is not 6
  foldstep why --diff . | git apply
  foldstep folds -e '(1..4).inject(:*)'
  foldstep trace --json crates.rb  every step, as JSON Lines

Exit status:
  0  fine
  1  a syntax error; for run, an uncaught exception; for why, a finding
  2  wrong usage, or input that cannot be read
  3  stopped by a limit, or by something that foldstep does not support";

#[derive(Parser)]
#[command(version, about, after_help = EXAMPLES, max_term_width = 100)]
#[command(
    override_usage = "foldstep [OPTIONS] [FILE | - | -e CODE] [ARG]...\n       foldstep <COMMAND> [OPTIONS] <FILE | - | -e CODE> [ARG]..."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    #[command(flatten)]
    pub invocation: Invocation,

    /// The interface's theme: the name of a built-in one, or a TOML file
    #[arg(long, value_name = "NAME|FILE")]
    pub theme: Option<String>,

    /// Draw the interface with ASCII characters only
    #[arg(long)]
    pub ascii: bool,

    /// Stop recording after this many steps
    #[arg(long, global = true, help_heading = "Limits", value_name = "N", default_value_t = Limits::default().steps)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1_000_000_000))]
    max_steps: u64,

    /// Stop when the run has taken this many mebibytes of memory
    #[arg(long, global = true, help_heading = "Limits", value_name = "MIB")]
    #[arg(default_value_t = Limits::default().memory >> 20, value_parser = clap::value_parser!(u64).range(1..=1 << 24))]
    max_memory: u64,
}

impl Arguments {
    pub fn limits(&self) -> Limits {
        Limits { steps: self.max_steps, memory: self.max_memory << 20 }
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a snippet as `ruby` would, recording nothing
    Run(Invocation),
    /// Say what went wrong, and where it began
    Why(Why),
    /// Print a table for each fold
    Folds(Folds),
    /// Print every step, with a sentence for each
    Trace(Reporting),
    /// Print a completion script for a shell
    Completions { shell: Shell },
    /// Print the manual page, in roff
    Man,
}

#[derive(Args)]
pub struct Invocation {
    /// Take the snippet from CODE instead of a file; each -e is one line
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true)]
    pub code: Vec<String>,

    /// Add a folder to the load path, as `ruby -I` does
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub load_path: Vec<OsString>,

    /// Require a library first, as `ruby -r` does
    #[arg(short = 'r', value_name = "LIB")]
    pub requires: Vec<String>,

    /// What the snippet's last line should give, or print
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub expect: Option<String>,

    /// A Ruby file, a folder of specs or tests, FILE:LINE for one example, or - for standard input; any words after it
    /// are the snippet's ARGV, which RSpec and minitest read as their own command lines
    #[arg(value_name = "FILE", trailing_var_arg = true, value_hint = ValueHint::AnyPath)]
    pub words: Vec<OsString>,
}

#[derive(Args)]
pub struct Reporting {
    /// Print JSON
    #[arg(long)]
    pub json: bool,

    #[command(flatten)]
    pub invocation: Invocation,
}

#[derive(Args)]
pub struct Why {
    #[command(flatten)]
    pub reporting: Reporting,

    /// Print only the first fix, as a patch for `git apply`
    #[arg(long, conflicts_with = "json")]
    pub diff: bool,

    /// Print one line for each finding, starting with FILE:LINE:COLUMN:
    #[arg(long, conflicts_with_all = ["json", "diff"])]
    pub short: bool,
}

#[derive(Args)]
pub struct Folds {
    #[command(flatten)]
    pub reporting: Reporting,

    /// Print Markdown
    #[arg(long, conflicts_with = "json")]
    pub markdown: bool,

    /// Include the other iterators and the loops, and every run of each
    #[arg(long)]
    pub all: bool,

    /// Leave out the middle of a table that has more rows than this; JSON always has them all
    #[arg(long, value_name = "N", default_value_t = Selection::default().rows as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(2..))]
    pub rows: u32,
}
