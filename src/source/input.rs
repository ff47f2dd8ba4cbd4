//! From bytes as people have them to a [`Source`]: decoding, then each repair in turn.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use super::error::{Cause, InputError};
use super::{Source, Span, colours, decode, elision, foreign, markdown, numbering, post, transcript, typography};

pub const MAX_BYTES: usize = 4 << 20;

/// What the repairs need to know of Ruby. They ask only about text that shows signs of needing them.
pub trait Grammar {
    fn parses(&self, text: &str) -> bool;

    /// The strings, regexps and comments, in order. The text may be invalid.
    fn quoted_spans(&self, text: &str) -> Vec<Span>;
}

#[derive(Clone, Debug)]
pub struct Input {
    pub source: Source,
    /// A line for each thing that was done to the input.
    pub notices: Vec<String>,
}

/// Text under repair.
pub(super) struct Draft<'a> {
    pub text: String,
    pub notices: Vec<String>,
    pub grammar: &'a dyn Grammar,
}

impl Draft<'_> {
    pub fn is_valid(&self) -> bool {
        self.grammar.parses(&self.text)
    }

    pub fn replace(&mut self, text: String, notice: impl Into<String>) {
        self.text = text;
        self.notices.push(notice.into());
    }
}

/// Reads the file that has this name within a folder.
pub fn read_file(folder: &Path, name: &Path, grammar: &dyn Grammar) -> Result<Input, InputError> {
    let path = folder.join(name);
    let name = name.to_string_lossy();
    let mut bytes = Vec::new();
    let cause = match File::open(&path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)) {
        Ok(_) => return read(&name, &bytes, grammar),
        Err(error) if error.kind() == ErrorKind::NotFound => Cause::Missing,
        Err(error) => Cause::Unreadable(error.kind()),
    };
    Err(InputError { name: name.into(), cause })
}

pub fn read(name: &str, bytes: &[u8], grammar: &dyn Grammar) -> Result<Input, InputError> {
    clean(name, bytes, grammar).map_err(|cause| InputError { name: name.into(), cause })
}

fn clean(name: &str, bytes: &[u8], grammar: &dyn Grammar) -> Result<Input, Cause> {
    if bytes.len() > MAX_BYTES {
        return Err(Cause::TooLarge);
    }
    let decoded = decode::decode(bytes)?;
    let mut draft = Draft { text: decoded.text, notices: decoded.notice.into_iter().collect(), grammar };
    mend_line_ends(&mut draft);
    colours::remove(&mut draft);
    markdown::keep_fenced_ruby(&mut draft)?;
    numbering::remove(&mut draft);
    let is_transcript = transcript::keep_entries(&mut draft);
    if !decoded.raw_bytes {
        typography::repair(&mut draft);
    }
    if !is_transcript {
        post::keep_code(&mut draft);
    }
    elision::remove(&mut draft);
    transcript::comment_out_results(&mut draft);
    foreign::check(&draft)?;
    if draft.text.trim().is_empty() {
        return Err(Cause::Empty);
    }
    let source = Source::new(name, draft.text).read_as(is_transcript, decoded.raw_bytes).saved_as(bytes);
    Ok(Input { source, notices: draft.notices })
}

fn mend_line_ends(draft: &mut Draft) {
    if draft.text.contains("\r\n") {
        draft.replace(draft.text.replace("\r\n", "\n"), "read with Windows line ends (CRLF)");
    }
    // Among lines that end in LF, a CR may be meant.
    if draft.text.contains('\r') && (!draft.text.contains('\n') || !draft.is_valid()) {
        draft.replace(draft.text.replace('\r', "\n"), "read each CR as the end of a line");
    }
}
