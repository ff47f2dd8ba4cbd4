//! Finding the snippet that a command line names.

use std::io::{self, Read};

use super::arguments::Invocation;
use super::status::Failure;
use crate::debugger::{Debugger, Limits, Snippet};
use crate::tui::Document;

/// More than any snippet may have, so that the loader is the one to refuse, and an endless input still ends.
const MOST_BYTES: u64 = 64 << 20;

/// The snippet, if one is named, and a debugger that has the remaining words as `ARGV`.
pub fn find(invocation: &Invocation, limits: Limits) -> Result<(Option<Document>, Debugger), Failure> {
    let mut words = invocation.words.iter();
    let input = match invocation.code.as_slice() {
        [] => words.next().map(|word| if word == "-" { standard_input() } else { Ok(Document::File(word.into())) }),
        lines => Some(Ok(Document::Text { name: "-e".into(), bytes: lines.join("\n").into_bytes() })),
    };
    let argv = words.map(|word| word.to_string_lossy().into_owned()).collect();
    let mut debugger = Debugger::new(argv, limits, true);
    let folders = invocation.load_path.iter().flat_map(std::env::split_paths);
    debugger.load_path = folders.map(|folder| folder.to_string_lossy().into_owned()).collect();
    debugger.requires = invocation.requires.clone();
    debugger.expected = invocation.expect.clone();
    Ok((input.transpose()?, debugger))
}

pub fn load(invocation: &Invocation, limits: Limits) -> Result<(Snippet, Debugger), Failure> {
    let (input, debugger) = find(invocation, limits)?;
    let input = input.ok_or_else(|| Failure::Unusable("give a FILE, - for standard input, or -e CODE".into()))?;
    Ok((input.load(&debugger)?, debugger))
}

fn standard_input() -> Result<Document, Failure> {
    let mut bytes = Vec::new();
    let read = io::stdin().take(MOST_BYTES).read_to_end(&mut bytes);
    read.map_err(|error| Failure::Unusable(format!("cannot read standard input: {error}")))?;
    Ok(Document::Text { name: "-".into(), bytes })
}
