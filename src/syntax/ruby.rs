//! Answers what the input cleaner asks about Ruby.

use std::sync::Arc;

use super::mend::Scanner;
use super::parse;
use crate::source::{Grammar, Source, Span};

pub struct Ruby;

impl Grammar for Ruby {
    /// Text past a limit may be valid, and so is left alone.
    fn parses(&self, text: &str) -> bool {
        parse(Arc::new(Source::new("", text))).err().is_none_or(|error| error.is_limit)
    }

    fn quoted_spans(&self, text: &str) -> Vec<Span> {
        let scan = Scanner::new(text).highlighting().run();
        let mut spans = [scan.quoted, scan.comments].concat();
        spans.extend(scan.data_offset.map(|start| Span::new(start, text.len())));
        spans.sort_by_key(|span| span.start);
        spans
    }
}
