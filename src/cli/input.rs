//! Finding the snippet that a command line names.

use std::io::{self, Read};

use super::arguments::Invocation;
use super::status::Failure;
use crate::debugger::{self, Debugger, Snippet};
use crate::source::Source;

pub fn load(invocation: &Invocation) -> Result<(Snippet, Debugger), Failure> {
    let mut words = invocation.words.iter();
    let source = if invocation.code.is_empty() {
        match words.next() {
            None => return Err(Failure::Unusable("give a FILE, - for standard input, or -e CODE".into())),
            Some(dash) if dash == "-" => {
                let mut bytes = Vec::new();
                io::stdin().read_to_end(&mut bytes)?;
                Source::new("-", String::from_utf8_lossy(&bytes))
            }
            Some(path) => debugger::read_source(path.as_ref()).map_err(Failure::Unusable)?,
        }
    } else {
        Source::new("-e", invocation.code.join("\n"))
    };
    let argv = words.map(|word| word.to_string_lossy().into_owned()).collect();
    Ok((Snippet::parse(source).map_err(Failure::Syntax)?, Debugger::new(argv, invocation.limits(), true)))
}
