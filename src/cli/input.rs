//! Finding the snippet that a command line names.

use std::io::{self, Read};
use std::path::PathBuf;

use super::arguments::Invocation;
use super::status::Failure;
use crate::debugger::{Debugger, Snippet};

/// More than any snippet may have, so that the loader is the one to refuse, and an endless input still ends.
const MOST_BYTES: u64 = 64 << 20;

pub enum Input {
    File(PathBuf),
    Text { name: String, bytes: Vec<u8> },
}

impl Input {
    pub fn load(&self) -> Result<Snippet, Failure> {
        Ok(match self {
            Input::File(path) => Snippet::read(path)?,
            Input::Text { name, bytes } => Snippet::from_bytes(name, bytes)?,
        })
    }
}

/// The snippet, if one is named, and a debugger that has the remaining words as `ARGV`.
pub fn find(invocation: &Invocation) -> Result<(Option<Input>, Debugger), Failure> {
    let mut words = invocation.words.iter();
    let input = match invocation.code.as_slice() {
        [] => words.next().map(|word| if word == "-" { standard_input() } else { Ok(Input::File(word.into())) }),
        lines => Some(Ok(Input::Text { name: "-e".into(), bytes: lines.join("\n").into_bytes() })),
    };
    let argv = words.map(|word| word.to_string_lossy().into_owned()).collect();
    Ok((input.transpose()?, Debugger::new(argv, invocation.limits(), true)))
}

pub fn load(invocation: &Invocation) -> Result<(Snippet, Debugger), Failure> {
    let (input, debugger) = find(invocation)?;
    let input = input.ok_or_else(|| Failure::Unusable("give a FILE, - for standard input, or -e CODE".into()))?;
    Ok((input.load()?, debugger))
}

fn standard_input() -> Result<Input, Failure> {
    let mut bytes = Vec::new();
    let read = io::stdin().take(MOST_BYTES).read_to_end(&mut bytes);
    read.map_err(|error| Failure::Unusable(format!("cannot read standard input: {error}")))?;
    Ok(Input::Text { name: "-".into(), bytes })
}
