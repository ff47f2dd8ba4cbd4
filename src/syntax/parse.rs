//! Runs the stages from text to a [`Program`].

use std::sync::{Arc, OnceLock};

use corosensei::stack::DefaultStack;

use super::lower::Lowerer;
use super::mend::{KnownNames, Scanner};
use super::{Program, Sym, SyntaxError, fault, grammar};
use crate::source::{Source, Span};

/// How deep code may nest. Each link of a chain such as `a + b + c` or `a.b.c` counts.
pub const MAX_DEPTH: usize = 1000;

/// Room to lower [`MAX_DEPTH`] levels in an unoptimised build. Only the pages touched cost anything.
const STACK_BYTES: usize = 32 << 20;

/// Each attempt settles at least one name, and nearly always all of them.
const MAX_ATTEMPTS: usize = 16;

/// Parses a file.
pub fn parse(source: Arc<Source>) -> Result<Program, SyntaxError> {
    parse_eval(source, &[])
}

/// Parses an `eval` string. Its `File` body is like a block inside `outer`, the locals of the enclosing scopes,
/// innermost first: `outer[0]` has depth 1.
pub fn parse_eval(source: Arc<Source>, outer: &[&[Sym]]) -> Result<Program, SyntaxError> {
    // The caller may be deep in a Ruby program, or on a fiber's small stack.
    let stack = DefaultStack::new(STACK_BYTES).map_err(|_| limit("parsing with so little memory free"))?;
    corosensei::on_stack(stack, || {
        let mut known = KnownNames::default();
        for _ in 0..MAX_ATTEMPTS {
            if let Some(outcome) = attempt(&source, outer, &mut known).transpose() {
                return outcome;
            }
        }
        Err(limit("code whose reading turns on so many names being locals"))
    })
}

/// Gives `None` when the scanner was wrong about some names being locals, having put those right in `known`.
fn attempt(source: &Arc<Source>, outer: &[&[Sym]], known: &mut KnownNames) -> Result<Option<Program>, SyntaxError> {
    let text = source.text();
    let locals = outer.iter().flat_map(|names| names.iter().map(|name| name.as_str()));
    let scan = Scanner::new(text).with_locals(locals, known).with_raw_bytes(source.has_raw_bytes()).run();
    if let Some(error) = scan.error {
        return Err(error);
    }
    let tree =
        grammar::parse(scan.skeleton.text()).map_err(|offset| fault::unexpected_at(text, &scan.skeleton, offset))?;
    let mut lowerer = Lowerer::new(text, &scan.skeleton, outer);
    let root = lowerer.file(tree.root_node());
    if !lowerer.misread.is_empty() {
        known.extend(lowerer.misread);
        return Ok(None);
    }
    Ok(Some(Program {
        source: Arc::clone(source),
        nodes: lowerer.nodes,
        root: root?,
        data_offset: scan.data_offset,
        frozen_strings: frozen_strings(source, &scan.comments),
        binary: lowerer.binary,
        comments: scan.comments,
        parents: OnceLock::new(),
    }))
}

fn limit(what: &str) -> SyntaxError {
    SyntaxError::limit(what.into(), Span::default())
}

/// The magic comment counts only before the first token.
fn frozen_strings(source: &Source, comments: &[Span]) -> Option<bool> {
    let mut end = 0;
    let leading = comments.iter().take_while(|comment| {
        let gap = Span { start: std::mem::replace(&mut end, comment.end), end: comment.start };
        source.slice(gap).trim().is_empty()
    });
    let settings = leading.flat_map(|&comment| source.slice(comment).split([';', '#']));
    let values = settings.filter_map(|setting| {
        let setting = setting.replace("-*-", "").replace('-', "_").to_ascii_lowercase();
        setting.trim().strip_prefix("frozen_string_literal")?.trim_start().strip_prefix(':')?.trim().parse().ok()
    });
    values.last()
}
