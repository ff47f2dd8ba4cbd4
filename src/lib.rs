//! A terminal debugger for Ruby folds and blocks. `docs/architecture.md` has the map.
//!
//! The command line is the product's interface; this library offers nothing else.

mod builtins;
mod cli;
mod debugger;
mod insight;
mod report;
mod runtime;
mod source;
mod syntax;
mod trace;
mod tui;

pub use cli::main;
