//! Finding `# =>` comments, and the statement that each is about.

use rustc_hash::FxHashMap;

use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::UNPREDICTABLE;
use crate::source::Span;
use crate::syntax::ast::Kind;
use crate::trace::Trace;

pub struct Comment<'t> {
    /// What follows the arrow.
    pub text: &'t str,
    pub line: u32,
    pub statement: Expr<'t>,
    /// How many such comments stand between it and the statement.
    pub position: usize,
    /// Whether it is surely about this statement, and the statement always gives the same.
    pub is_certain: bool,
}

impl<'t> Comment<'t> {
    /// The expressions whose steps have the statement's value.
    pub fn subjects(&self) -> impl Iterator<Item = Expr<'t>> + use<'t> {
        self.statement.tails().into_iter().filter_map(|tail| match tail.target() {
            Some(target) => target.variable().map(|_| target),
            None => (tail.body().is_none()).then_some(tail),
        })
    }
}

pub fn comments(trace: &Trace) -> Vec<Comment<'_>> {
    Expr::roots(trace).flat_map(|root| in_file(root, &trace.files[root.file].program.comments)).collect()
}

fn in_file<'t>(root: Expr<'t>, spans: &[Span]) -> Vec<Comment<'t>> {
    let source = root.source();
    let arrows: Vec<(Span, &str)> =
        spans.iter().filter_map(|&span| Some((span, after_arrow(source.slice(span))?))).collect();
    if arrows.is_empty() {
        return Vec::new();
    }
    let statements = statements_by_end(root);
    let unpredictable =
        root.descendants().filter(|expr| UNPREDICTABLE.has(expr.method())).map(|expr| expr.span().start).min();
    let mut comments: Vec<Comment> = Vec::new();
    for (span, text) in arrows {
        let line = source.line_of(span.start);
        let before = source.text()[..span.start as usize].trim_end_matches([' ', '\t', '\n', '\r', ';']).len() as u32;
        let is_certain = unpredictable.is_none_or(|first| first > span.start);
        match (statements.get(&before), comments.last_mut()) {
            (Some(&statement), _) if source.line_of(before) + 1 >= line => {
                comments.push(Comment { text, line, statement, position: 0, is_certain });
            }
            // A column of them lists lines of output, perhaps of several statements.
            (None, Some(above)) if above.line + 1 == line && source.line_of(before) == above.line => {
                above.is_certain = false;
                let next = Comment { text, line, position: above.position + 1, ..*above };
                comments.push(next);
            }
            _ => {}
        }
    }
    comments
}

fn after_arrow(comment: &str) -> Option<&str> {
    let text = comment.strip_prefix('#')?.trim_start().strip_prefix("=>")?.trim();
    (!text.is_empty()).then_some(text)
}

/// The outermost statement that ends at each offset.
fn statements_by_end(root: Expr<'_>) -> FxHashMap<u32, Expr<'_>> {
    let mut by_end = FxHashMap::default();
    for sequence in root.descendants().filter(|expr| matches!(expr.kind(), Kind::Sequence(_))) {
        for statement in sequence.statements() {
            by_end.entry(statement.span().end).or_insert(statement);
        }
    }
    by_end
}
