//! The interface. `update` turns an `Action` into a new `state` and some effects, `panes` draw that state, and `shell`
//! alone touches the terminal, threads and the clock.

mod action;
mod bookmark;
mod config;
mod job;
mod keys;
mod look;
mod motion;
mod panes;
mod shell;
mod state;
#[cfg(test)]
mod tests;
mod text;
mod toml_file;
mod update;

use anyhow::{Context, Result, bail};

use crate::debugger::{Debugger, LoadError};
use action::Action;
use config::{Environment, Preferences};
pub use state::Document;
use state::{App, Trouble};

pub struct Launch {
    /// `None` opens the samples and the pad.
    pub document: Option<Document>,
    /// A theme's name or path.
    pub theme: Option<String>,
    pub ascii: bool,
    pub debugger: Debugger,
}

/// Runs the interface until the user quits, and tells whether the snippet had a syntax error then. An error's message
/// is ready to print.
pub fn open(launch: Launch) -> Result<bool> {
    let Preferences { look, keymap, mouse } =
        Preferences::load(launch.theme.as_deref(), launch.ascii, &Environment::detect())?;
    let first = match launch.document.map(|document| (document.load(&launch.debugger), document)) {
        Some((Err(LoadError::Unreadable(message)), _)) => bail!(message),
        Some((loaded, document)) => Some(Action::Open(document, loaded)),
        None => None,
    };
    let app = shell::run(App::new(launch.debugger, look, keymap), mouse, first).context("cannot use the terminal")?;
    Ok(matches!(app.trouble, Some(Trouble::NotLoaded(LoadError::Syntax(..)))))
}
