//! Runs tree-sitter.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

/// The tree of a skeleton, or the offset of the first token that cannot follow those before it.
pub fn parse(skeleton: &str) -> Result<Tree, usize> {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_ruby::LANGUAGE.into()).map_err(|_| 0_usize)?;
    if let Some(tree) = parse_until_error(&mut parser, skeleton) {
        return Ok(tree);
    }
    // Error nodes show how the parser recovered, often over half the file. Only its log shows where it got stuck.
    let stuck_at = Arc::new(AtomicUsize::new(0));
    let (furthest, mut stuck) = (Arc::clone(&stuck_at), false);
    parser.reset();
    parser.set_logger(Some(Box::new(move |_, line| {
        // The parser also takes a keyword that is out of place for a name, which in a skeleton is one letter.
        let name_size = line.strip_prefix("lexed_lookahead sym:identifier, size:");
        stuck |= name_size.is_some_and(|size| !matches!(size, "1" | "2"));
        stuck |= line.starts_with("resume version") || line.starts_with("switch from_keyword");
        // A skeleton is one line, so a column is an offset.
        let column = line.strip_prefix("process version").and_then(|line| line.rsplit_once("col:")?.1.parse().ok());
        if let Some(offset) = column.filter(|_| !stuck) {
            furthest.fetch_max(offset, Ordering::Relaxed);
        }
    })));
    parse_until_error(&mut parser, skeleton);
    Err(stuck_at.load(Ordering::Relaxed))
}

/// Recovering from errors can take long, and its result is not wanted.
fn parse_until_error(parser: &mut Parser, text: &str) -> Option<Tree> {
    let mut stop =
        |state: &ParseState| if state.has_error() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
    let tree = parser.parse_with_options(&mut read, None, Some(ParseOptions::new().progress_callback(&mut stop)))?;
    (!tree.root_node().has_error()).then_some(tree)
}
