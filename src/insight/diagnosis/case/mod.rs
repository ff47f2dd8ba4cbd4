//! One failed check under inquiry: the code that it ran, what that code had in reach, and how far to doubt it.

mod accusation;
mod doubt;
mod guess;
mod members;
mod names;
mod nearness;
mod parting;
mod reach;
mod tally;
mod untidiness;

pub use accusation::Rerun;
pub use names::Name;
pub use nearness::Nearness;
pub use tally::Tally;
pub use untidiness::Untidiness;

use rustc_hash::FxHashSet;

use super::checks::{Check, CheckId, Miss, Symptom};
use super::difference::Difference;
use super::evidence::{Crash, Evaluation};
use super::expectation::literal::Literal;
use super::expr::Expr;
use super::origin::{Birth, frame_of_code};
use super::{symptom, territory};
use crate::syntax::ast::Kind;
use crate::trace::{Datum, NilReason, StepId, Trace, Val};
use doubt::Doubt;
use members::Member;
use names::Declaration;
use reach::Reach;

/// Edits are proposed for this many expressions, the most doubtful ones.
const MOST_EXPRESSIONS: usize = 1500;

const LONGEST_TEXT: u32 = 2000;

pub struct Case<'t> {
    pub(super) trace: &'t Trace,
    pub(super) check: &'t Check,
    pub(super) miss: &'t Miss,
    pub(super) crash: Option<Crash<'t>>,
    pub(super) difference: Option<Difference>,
    /// The user's own expressions that ran, the most doubtful first.
    pub(super) exprs: Vec<Expr<'t>>,
    /// All of the user's own code, run or not.
    pub(super) code: Vec<Expr<'t>>,
    pub(super) members: Vec<Member<'t>>,
    /// The names of the methods that the user's own code calls, and that any code does.
    called: FxHashSet<&'static str>,
    called_anywhere: FxHashSet<&'static str>,
    idle_constants: Vec<Expr<'t>>,
    declarations: Vec<Declaration<'t>>,
    reach: Reach,
    doubt: Doubt,
}

impl<'t> Case<'t> {
    /// `None` for a check that holds, or that foldstep itself stopped.
    pub fn open(trace: &'t Trace, checks: &'t [Check], check: &'t Check) -> Option<Case<'t>> {
        let miss = check.miss.as_ref()?;
        if matches!(&miss.symptom, Symptom::Message(message) if message.is_empty()) {
            return None;
        }
        let code = territory::own_code(trace, checks);
        let reach = Reach::of(trace, check);
        let doubt = Doubt::of(trace, checks, check);
        let mut case = Case {
            trace,
            check,
            miss,
            crash: check.crash(trace),
            difference: check.mismatch().and_then(Difference::of),
            exprs: Vec::new(),
            members: code.iter().copied().filter_map(Member::of).collect(),
            called: members::called_in(code.iter().copied()),
            called_anywhere: members::called_in(Expr::roots(trace).flat_map(Expr::descendants)),
            idle_constants: members::idle_constants(&code),
            declarations: Declaration::all(&code),
            code,
            reach,
            doubt,
        };
        let mut exprs: Vec<Expr> = case.code.iter().copied().filter(|&expr| case.moment(expr).is_some()).collect();
        exprs.sort_by_cached_key(|&expr| case.distance(expr));
        exprs.truncate(MOST_EXPRESSIONS);
        case.exprs = exprs;
        Some(case)
    }

    /// Whether anything says what the code should give, and not only that it should not raise.
    pub fn has_an_expectation(&self) -> bool {
        self.check.id != CheckId::Ending
    }

    /// A step at which an expression ran for the check. For a statement that raised, it is the raise.
    pub(super) fn moment(&self, expr: Expr) -> Option<StepId> {
        let first = self.reach.moment(expr)?;
        let raised_there = self.crash.as_ref().filter(|crash| crash.expr.statement() == expr.statement());
        Some(raised_there.map_or(first, |crash| crash.step))
    }

    /// The first step that is the expression's own.
    pub(super) fn reach_of(&self, expr: Expr) -> Option<StepId> {
        self.reach.own_step(expr)
    }

    pub(super) fn has_run(&self, expr: Expr) -> bool {
        self.reach.moment(expr).is_some()
    }

    /// A value that the expression had.
    pub(super) fn value(&self, expr: Expr) -> Option<Val> {
        let expr = expr.bare();
        if expr.variable().is_some() {
            let step = self.moment(expr)?;
            let variable = self.trace.variable_named(expr.kind(), frame_of_code(self.trace, step))?;
            let before = step.saturating_sub(StepId::from(self.trace.assigned_at(step) == Some(variable)));
            return self.trace.value_of(variable, before).or_else(|| self.trace.value_of(variable, step));
        }
        Evaluation::from(self.trace, self.reach.own_step(expr)?).value
    }

    /// The name of that value's class; empty if it is not known.
    pub(super) fn class_of(&self, expr: Expr) -> &'static str {
        match expr.bare().kind() {
            Kind::Int(_) => "Integer",
            Kind::Float(_) => "Float",
            Kind::Str(_) | Kind::Interpolated(_) => "String",
            Kind::Sym(_) => "Symbol",
            Kind::True => "TrueClass",
            Kind::False => "FalseClass",
            _ => self.value(expr).map_or("", |value| self.trace.class_name(value.datum)),
        }
    }

    /// The class of the value that was wanted, where it is written out.
    pub(super) fn wanted_class(&self) -> Option<&'static str> {
        Some(self.wanted()?.class_name())
    }

    pub(super) fn wanted(&self) -> Option<Literal> {
        Literal::read(self.check.mismatch()?.wanted.as_ref()?)
    }

    /// A text that the code made, and the text that it should have made. A key that was not found counts too.
    pub(super) fn texts(&self) -> Option<(String, String)> {
        let missed_key = || {
            let birth = Birth::of(self.trace, self.wrong_values().into_iter().find(|value| value.is_nil())?)?;
            let sought = birth.inputs().get(1).copied().filter(|_| birth.reason == Some(NilReason::KeyMissing))?;
            let text = |datum: Datum| self.trace.text_of(datum, birth.step, LONGEST_TEXT);
            Some((text(birth.nearest_key()?)?, text(sought.datum)?))
        };
        self.difference.as_ref().and_then(Difference::texts).or_else(missed_key)
    }

    /// The values that the check tripped over.
    pub(super) fn wrong_values(&self) -> Vec<Val> {
        symptom::wrong_values(self.trace, self.check)
    }

    /// The class of the exception that a test wanted, when none was raised.
    pub(super) fn unraised_error(&self) -> Option<&'t str> {
        let Symptom::Message(message) = &self.miss.symptom else { return None };
        let (wish, _) = message.split_once("but nothing was raised")?;
        let is_a_class =
            |word: &&str| word.starts_with(char::is_uppercase) && (word.ends_with("Error") || word.contains("::"));
        Some(wish.split_whitespace().find(is_a_class).unwrap_or("StandardError"))
    }

    pub(super) fn raised_at(&self, expr: Expr) -> bool {
        self.crash.as_ref().is_some_and(|crash| crash.expr == expr)
    }
}
