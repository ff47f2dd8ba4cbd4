//! Running the user's editor on the snippet.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::Command;

/// Editors known to read `+LINE`; another would take it for a file's name.
const TAKE_A_LINE: [&str; 9] = ["vi", "vim", "nvim", "nano", "pico", "emacs", "emacsclient", "micro", "kak"];

/// Tried in turn when the user has named none. A beginner can find the way out of nano.
const FALLBACKS: [&str; 3] = ["nano", "vi", "notepad"];

/// Waits for the editor to end.
pub fn edit(path: &Path, line: u32) -> Result<(), String> {
    let named = ["VISUAL", "EDITOR"].into_iter().filter_map(|name| std::env::var(name).ok());
    match named.into_iter().find(|command| !command.trim().is_empty()) {
        Some(command) => run(&command, path, line).map_err(|error| format!("Cannot run `{command}`: {error}")),
        None if FALLBACKS.iter().any(|command| run(command, path, line).is_ok()) => Ok(()),
        None => Err("No editor was found. Set $EDITOR, or save the file from any editor to see it run again.".into()),
    }
}

fn run(command: &str, path: &Path, line: u32) -> io::Result<()> {
    let words = shlex::split(command).unwrap_or_default();
    let (program, arguments) = words.split_first().ok_or_else(|| io::Error::other("its quotes do not match"))?;
    let mut editor = Command::new(program);
    editor.args(arguments);
    if Path::new(program).file_stem().is_some_and(|name| TAKE_A_LINE.iter().any(|known| name == *known)) {
        editor.arg(format!("+{line}"));
    }
    if !io::stdin().is_terminal()
        && let Ok(keyboard) = File::open("/dev/tty")
    {
        editor.stdin(keyboard);
    }
    editor.arg(std::path::absolute(path)?).status().map(drop)
}
