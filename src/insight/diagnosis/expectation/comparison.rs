//! Checks that are written as code: `p total == 6`, and `raise "wrong" unless total == 6`.
//!
//! Each counts only when it holds the result of the user's own code against something else, so that a line which
//! only shows how `==` works is left alone.

use super::{CheckId, Expectation, LONGEST, SHOWN};
use crate::insight::diagnosis::checks::Mismatch;
use crate::insight::diagnosis::evidence::{Evaluation, Watch, method_at};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::PRINTING;
use crate::insight::diagnosis::origin::Birth;
use crate::syntax::ast::{IfKeyword, Kind};
use crate::trace::query::shortened;
use crate::trace::{Compared, Datum, FrameId, Trace, Val};

/// How a method that checks its arguments is named.
const HELPER_NAMES: [&str; 5] = ["assert", "check", "expect", "verify", "test"];

/// How many calls back, and how many handlings, a value is followed in search of the user's code.
const DEPTH: u32 = 3;
const HANDLINGS: usize = 64;

#[derive(Clone, Copy)]
pub struct Comparison<'t> {
    pub statement: Expr<'t>,
    pub test: Expr<'t>,
    /// The truth that the test should have.
    wanted: bool,
}

pub fn comparisons(trace: &Trace) -> Vec<Comparison<'_>> {
    let all = Expr::roots(trace).flat_map(Expr::descendants);
    let found = all.filter_map(|expr| printed(trace, expr).or_else(|| guarded(expr)));
    found.filter(|it| it.statement.definition().is_none_or(is_helper)).collect()
}

/// Whether a method is the user's own way to write a check.
pub fn is_helper(method: Expr) -> bool {
    let is_named_so = |name: &str| HELPER_NAMES.iter().any(|start| name.starts_with(start));
    let is_a_check = |statement: &Expr| guarded(*statement).is_some() || printed_test(*statement).is_some();
    let is_in_a_class = method.holder().parent().is_some();
    let statements = method.code().map(Expr::statements).unwrap_or_default();
    method.defined_name().is_some_and(is_named_so) && !is_in_a_class && statements.iter().any(is_a_check)
}

/// Whether a statement outside any method is written as a check.
pub fn is_a_comparison(statement: Expr) -> bool {
    (guarded(statement).is_some() || printed_test(statement).is_some()) && statement.definition().is_none()
}

fn printed_test(statement: Expr<'_>) -> Option<Expr<'_>> {
    let shown = statement.args().last().filter(|_| PRINTING.has(statement.method()))?.bare();
    let last_part = || shown.children().last().filter(|_| matches!(shown.kind(), Kind::Interpolated(_)));
    Some(last_part().map_or(shown, Expr::bare)).filter(|test| test.method() == "==")
}

fn printed<'t>(trace: &'t Trace, statement: Expr<'t>) -> Option<Comparison<'t>> {
    let test = printed_test(statement)?;
    let source = statement.source();
    let is_beside = |start: u32| (statement.last_line()..=statement.last_line() + 1).contains(&source.line_of(start));
    let mut comments = trace.files[statement.file].program.comments.iter().filter(|span| is_beside(span.start));
    let is_meant_to_be_false = comments.any(|&span| source.slice(span).to_lowercase().contains("false"));
    (!is_meant_to_be_false).then_some(Comparison { statement, test, wanted: true })
}

fn guarded(statement: Expr<'_>) -> Option<Comparison<'_>> {
    let Kind::If { keyword, then, otherwise: None, .. } = statement.kind() else { return None };
    let raises = matches!(statement.beside(*then).bare().method(), "raise" | "fail" | "abort");
    raises.then_some(Comparison { statement, test: statement.condition()?, wanted: *keyword == IfKeyword::Unless })
}

impl Comparison<'_> {
    /// One for each time that it ran.
    pub fn check(&self, index: usize, trace: &Trace, watch: &Watch) -> Vec<Expectation> {
        let runs = watch.evaluations(trace, self.test).into_iter().enumerate();
        runs.filter_map(|(time, run)| self.check_once(CheckId::Comparison(index, time), trace, run)).collect()
    }

    fn check_once(&self, id: CheckId, trace: &Trace, run: Evaluation) -> Option<Expectation> {
        let verdict = run.value?;
        let holds = verdict.truthy() == self.wanted;
        let inspect = |value: Val| trace.inspect(value.datum, run.end, LONGEST);
        let is_theirs = |value: Val| comes_from_users_code(trace, value, run.frame, DEPTH);
        let (got, wanted) = match self.sides(trace, verdict) {
            Some([left, right]) if is_theirs(left) != is_theirs(right) => {
                let (got, wanted) = if is_theirs(left) { (left, right) } else { (right, left) };
                if !holds && shows_rounding(got.datum, wanted.datum) {
                    return None;
                }
                (got, inspect(wanted))
            }
            None if self.statement.condition().is_some() && is_theirs(verdict) => (verdict, self.wanted.to_string()),
            _ => return None,
        };
        // A helper's check belongs to the line that called it.
        let in_helper = self.statement.definition().is_some() && run.frame != crate::trace::TOP;
        let statement = if in_helper { Expr::of_step(trace, trace.frame(run.frame).start) } else { self.statement };
        let (got_text, expected) = (inspect(got), shortened(wanted.clone(), SHOWN));
        let actual = shortened(got_text.clone(), SHOWN);
        let mismatch = Mismatch {
            subject: Compared::Value,
            got: Some(got),
            got_text,
            wanted: Some(wanted),
            phrase: String::new(),
        };
        Some(Expectation {
            file: statement.file,
            line: statement.last_line(),
            step: run.end,
            expected,
            actual,
            holds,
            id,
            statement: statement.site(),
            mismatch: (!holds).then_some(mismatch),
        })
    }

    /// The two values that should be equal.
    fn sides(&self, trace: &Trace, verdict: Val) -> Option<[Val; 2]> {
        let birth = Birth::of(trace, verdict)
            .filter(|birth| birth.expr.definition() == self.test.definition() || birth.expr.definition().is_none())?;
        let asks_for_equality = match method_at(trace, birth.step) {
            "==" | "eql?" => self.wanted,
            "!=" => !self.wanted,
            _ => false,
        };
        birth.inputs().try_into().ok().filter(|_| asks_for_equality)
    }
}

/// `0.1 + 0.2 == 0.3` is a lesson about Floats.
fn shows_rounding(got: Datum, wanted: Datum) -> bool {
    matches!((got, wanted), (Datum::Float(got), Datum::Float(wanted)) if (got - wanted).abs() < 1e-12)
}

/// Whether a method or a block that has ended by now had a part in making a value.
fn comes_from_users_code(trace: &Trace, value: Val, now: FrameId, depth: u32) -> bool {
    let is_finished_code = |step| {
        let frame = trace.step(step).frame;
        let is_users = trace.callee(frame).body.is_some() || trace.frame(frame).block().is_some();
        let is_under_way = || trace.ancestors(now).any(|outer| outer == frame);
        is_users && trace.frame(frame).start != step && !is_under_way()
    };
    let mut handlings = trace.lineage(value).take(HANDLINGS).filter_map(|it| trace.place_of(it.handle));
    let was_filled =
        |id| trace.changes_to(id, 0..trace.len()).any(|it| it.step < trace.len() && is_finished_code(it.step));
    let inputs = || Birth::of(trace, value).map(|birth| birth.inputs()).unwrap_or_default();
    handlings.any(|place| is_finished_code(place.step))
        || (trace.class_name(value.datum) != "Object" && value.object().is_some_and(was_filled))
        || (depth > 0 && inputs().into_iter().take(2).any(|input| comes_from_users_code(trace, input, now, depth - 1)))
}
