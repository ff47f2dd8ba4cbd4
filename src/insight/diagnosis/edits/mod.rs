//! Small edits that may mend a failed check, one file for each family. Nothing here runs them.

mod arguments;
mod brackets;
mod calls;
mod conditions;
mod containers;
mod definitions;
mod dropped_values;
mod first_values;
mod glossary;
mod indexes;
mod lost_calls;
mod numbers;
mod operators;
mod parameters;
mod printing;
mod results;
mod siblings;
mod statements;
mod terms;
mod texts;
mod unknown_names;
mod updates;
mod variables;

use rustc_hash::FxHashSet;

pub use results::last_value_lesson;

use super::expr::Expr;
use super::mend::edit::Edit;
use super::methods::PRINTING;
use super::odds::{self, Odds};
use super::{Case, FindingKind, Mend, words};
use crate::source::Span;
use crate::syntax::ast::Kind;
use crate::trace::Site;

/// The edits of one sort for an expression that ran. `None` where the sort does not apply.
type Proposer = fn(&Case, Expr) -> Option<Vec<Candidate>>;

const FAMILIES: &[&[Proposer]] = &[
    unknown_names::EDITS,
    definitions::EDITS,
    results::EDITS,
    printing::EDITS,
    operators::EDITS,
    conditions::EDITS,
    siblings::EDITS,
    numbers::EDITS,
    variables::EDITS,
    texts::EDITS,
    containers::EDITS,
    dropped_values::EDITS,
    arguments::EDITS,
    brackets::EDITS,
    parameters::EDITS,
    calls::EDITS,
    indexes::EDITS,
    terms::EDITS,
    first_values::EDITS,
    updates::EDITS,
    lost_calls::EDITS,
    statements::EDITS,
];

/// An edit, and what to say if it turns out to be the fix.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub mend: Mend,
    pub odds: Odds,
    /// The expression that it blames, and the part of one line to point at.
    pub(super) site: Site,
    pub(super) span: Span,
    pub(super) kind: FindingKind,
    pub(super) title: String,
    /// What the code does as it is written, and by which rule of Ruby.
    pub(super) lesson: String,
    /// The lesson needs no values from the two runs to back it.
    pub is_self_evident: bool,
}

impl Candidate {
    fn new(blamed: Expr, odds: Odds, summary: String, edits: impl IntoIterator<Item = Edit>) -> Candidate {
        Candidate {
            mend: Mend::new(blamed, summary, edits),
            odds,
            site: blamed.site(),
            span: blamed.headline(),
            kind: FindingKind::WrongValue,
            title: format!("{} gives the wrong value", words::code(blamed)),
            lesson: String::new(),
            is_self_evident: false,
        }
    }

    fn saying(self, title: impl Into<String>, lesson: impl Into<String>) -> Candidate {
        Candidate { title: title.into(), lesson: lesson.into(), ..self }
    }

    fn of_kind(self, kind: FindingKind) -> Candidate {
        Candidate { kind, ..self }
    }

    fn pointing_at(self, span: Span) -> Candidate {
        Candidate { span, ..self }
    }

    fn self_evident(self) -> Candidate {
        Candidate { is_self_evident: true, ..self }
    }

    /// Whether the code and its error are reason enough for the edit.
    fn speaks_for_itself(&self) -> bool {
        self.odds <= odds::LIKELY && (self.is_self_evident || self.kind == FindingKind::Misspelling)
    }

    pub(super) fn summary(&self) -> String {
        self.mend.summary.clone()
    }
}

impl Case<'_> {
    /// The likeliest first. The order depends on nothing but the run.
    pub fn candidates(&self) -> Vec<Candidate> {
        let mut all = Vec::new();
        for &expr in &self.exprs {
            for propose in FAMILIES.iter().copied().flatten() {
                all.extend(propose(self, expr).unwrap_or_default());
            }
        }
        // Without an expectation, nearly any edit that avoids the error would pass.
        all.retain(|candidate| self.has_an_expectation() || candidate.speaks_for_itself());
        for candidate in &mut all {
            candidate.odds += self.distance(Expr::at(self.trace, candidate.site));
        }
        all.sort_by_key(|candidate| (candidate.odds, candidate.mend.file, candidate.span.start));
        let mut seen = FxHashSet::default();
        all.retain(|candidate| seen.insert(candidate.mend.identity()));
        all
    }
}

/// Whether values of two classes could stand in for each other. An unknown class could be any.
fn are_alike(one: &str, other: &str) -> bool {
    let family = |class| match class {
        "Float" | "Rational" => "Integer",
        "FalseClass" => "TrueClass",
        class => class,
    };
    one.is_empty() || other.is_empty() || family(one) == family(other)
}

fn is_number(class: &str) -> bool {
    matches!(class, "Integer" | "Float" | "Rational")
}

/// Whether an expression is read for its value: not a target, a statement list, a `puts` or a piece of a longer text.
fn is_read(expr: Expr) -> bool {
    let is_a_piece = matches!(expr.kind(), Kind::Str(_)) && !expr.text().starts_with(['"', '\'']);
    let is_implicit = expr.span().start == expr.span().end;
    !expr.is_target()
        && !is_a_piece
        && !is_implicit
        && !PRINTING.has(expr.method())
        && !matches!(expr.kind(), Kind::Sequence(_))
        && expr.body().is_none()
}

/// Whether an expression is one item of a collection that is written out. Changing data is seldom a fix.
fn is_data(expr: Expr) -> bool {
    let is_a_table = |outer: Expr| matches!(outer.kind(), Kind::Array(_) | Kind::Hash(_)) && outer.is_literal();
    expr.parent().is_some_and(is_a_table) && expr.definition().is_none() && expr.holder().parent().is_none()
}
