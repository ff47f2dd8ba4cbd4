//! Finding the comments that say what a line gives, and the statement that each is about.

use rustc_hash::FxHashMap;

use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::UNPREDICTABLE;
use crate::source::{Span, leading_value, wanted_value};
use crate::syntax::ast::Kind;
use crate::trace::Trace;

const ARROWS: [&str; 4] = ["=>", "==>", "->", "→"];

/// Words that do for an arrow beside a statement of the file itself, when a literal follows.
const VERBS: [&str; 6] = ["returns", "prints", "outputs", "output:", "gives", "result:"];

#[derive(Clone, Copy)]
pub struct Comment<'t> {
    /// What the line should give.
    pub text: &'t str,
    pub file: usize,
    pub line: u32,
    pub statement: Option<Expr<'t>>,
    /// How many such comments stand between it and the statement.
    pub position: usize,
    /// Why a mismatch would prove nothing.
    pub doubt: Option<&'static str>,
    /// It comes from `--expect`, and is about the last value or the last printed line.
    pub is_given: bool,
}

impl<'t> Comment<'t> {
    /// The expressions whose steps have the statement's value.
    pub fn subjects(&self) -> impl Iterator<Item = Expr<'t>> + use<'t> {
        self.statement.into_iter().flat_map(Expr::tails).filter_map(|tail| match tail.target() {
            Some(target) => target.variable().map(|_| target),
            None => (tail.body().is_none()).then_some(tail),
        })
    }

    /// For `--expect`.
    pub fn given(trace: &'t Trace, text: &'t str) -> Option<Comment<'t>> {
        let last = Expr::roots(trace).next()?.code()?.statements().pop()?;
        let line = last.last_line();
        Some(Comment { text, file: 0, line, statement: Some(last), position: 0, doubt: None, is_given: true })
    }
}

pub fn comments(trace: &Trace) -> Vec<Comment<'_>> {
    Expr::roots(trace).flat_map(|root| in_file(root, &trace.files[root.file].program.comments)).collect()
}

fn in_file<'t>(root: Expr<'t>, spans: &[Span]) -> Vec<Comment<'t>> {
    let source = root.source();
    let wishes: Vec<(Span, Wish)> = spans.iter().filter_map(|&span| Some((span, wish(source.slice(span))?))).collect();
    if wishes.is_empty() {
        return Vec::new();
    }
    let statements = statements_by_end(root);
    let is_unpredictable = |expr: &Expr| UNPREDICTABLE.has(expr.method()) && expr.calls_builtin();
    let first_unpredictable = root.descendants().filter(is_unpredictable).map(|expr| expr.span().start).min();
    let mut comments: Vec<Comment> = Vec::new();
    for (span, Wish { text, has_arrow }) in wishes {
        let line = source.line_of(span.start);
        let before = source.text()[..span.start as usize].trim_end_matches([' ', '\t', '\n', '\r', ';']).len() as u32;
        let lines_up = line - source.line_of(before);
        let statement = statements.get(&before).copied().filter(|_| lines_up <= 1);
        if !has_arrow && !statement.is_some_and(|it| lines_up == 0 && it.top_statement() == it && it.body().is_none()) {
            continue;
        }
        let is_unsettled = first_unpredictable.is_some_and(|first| first < span.start);
        let doubt = is_unsettled.then_some("the value may depend on chance or the clock");
        let comment = Comment { text, file: root.file, line, statement, position: 0, doubt, is_given: false };
        let is_above = |above: &&mut Comment| above.line + 1 == line && lines_up == 1 && statement.is_none();
        let in_column = comments.last_mut().filter(is_above).map(|above| {
            above.doubt = Some("it is one of several lines of output");
            Comment { text, line, position: above.position + 1, ..*above }
        });
        comments.push(in_column.unwrap_or(comment));
    }
    comments
}

struct Wish<'t> {
    text: &'t str,
    has_arrow: bool,
}

fn wish(comment: &str) -> Option<Wish<'_>> {
    let words = comment.strip_prefix('#')?.trim();
    let after_arrow = ARROWS.iter().find_map(|arrow| words.strip_prefix(arrow)).map(str::trim);
    let words = after_arrow.unwrap_or(words);
    let after_verb = || VERBS.iter().find_map(|verb| leading_value(words.strip_prefix(verb)?.trim_start()));
    let before_remark = || leading_value(words).filter(|value| words[value.len()..].trim_start().starts_with('('));
    // `# => 5, but I expected 6` wants the 6. The words of a String are no such remark.
    let stated = wanted_value(words, "").filter(|_| leading_value(words) != Some(words)).or_else(after_verb);
    let text = stated.or_else(|| after_arrow.map(|text| before_remark().unwrap_or(text)))?;
    (!text.is_empty()).then_some(Wish { text, has_arrow: after_arrow.is_some() })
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
