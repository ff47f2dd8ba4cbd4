//! Which code is a test. No fix touches it, and no finding blames it while there is other code to blame.

use std::path::Path;

use super::expectation::{is_a_comparison, is_helper};
use super::expr::Expr;
use super::{Check, Mend};
use crate::syntax::ast::Kind;
use crate::trace::Trace;

const GROUPS: [&str; 7] =
    ["describe", "context", "shared_examples", "shared_examples_for", "shared_context", "configure", "xdescribe"];

pub fn is_test(trace: &Trace, expr: Expr) -> bool {
    is_test_file(trace, expr.file) || expr.outwards().any(opens_tests)
}

/// Whether a mend would change a test.
pub fn touches_a_test(trace: &Trace, mend: &Mend) -> bool {
    let root = Expr::roots(trace).nth(mend.file);
    let mut tests = root.into_iter().flat_map(Expr::descendants).filter(|&expr| opens_tests(expr));
    is_test_file(trace, mend.file) || tests.any(|test| mend.is_within(test.span()))
}

/// All the code that a fix may touch, in the order in which it is written.
pub fn own_code<'t>(trace: &'t Trace, checks: &[Check]) -> Vec<Expr<'t>> {
    let written: Vec<Expr> =
        checks.iter().filter_map(|check| check.statement).map(|site| Expr::at(trace, site)).collect();
    let roots = || Expr::roots(trace).filter(|root| !is_test_file(trace, root.file));
    let methods: Vec<&str> = roots().flat_map(Expr::descendants).filter_map(Expr::defined_name).collect();
    // A statement with an expectation is a test if it calls a method of the user's. If not, it is the program.
    let calls_a_method = |statement: Expr| {
        statement.descendants().any(|part| methods.contains(&part.method()) && part.scope() == statement.scope())
    };
    let is_a_check = |expr: Expr| written.contains(&expr) && calls_a_method(expr);
    let mut code = Vec::new();
    let mut waiting: Vec<Expr> = roots().collect();
    waiting.reverse();
    while let Some(expr) = waiting.pop() {
        if !opens_tests(expr) && !is_a_check(expr) && !is_a_comparison(expr) {
            code.push(expr);
            let first = waiting.len();
            waiting.extend(expr.children());
            waiting[first..].reverse();
        }
    }
    code
}

/// A file that is named as tests are, in a run that has another file for them to test. An `eval` has no file to fix.
pub fn is_test_file(trace: &Trace, file: usize) -> bool {
    let is_named_so = |file: usize| {
        let source = trace.source(file);
        let path = Path::new(source.label());
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut folders = path.parent().into_iter().flatten().rev().take(2);
        ["_spec", "_test", "spec_helper"].iter().any(|ending| name.ends_with(ending))
            || name.starts_with("test_")
            || folders.any(|folder| folder == "spec" || folder == "test")
    };
    let is_eval = |file: usize| trace.source(file).label().starts_with("(eval");
    is_eval(file) || (is_named_so(file) && (0..trace.files.len()).any(|other| !is_named_so(other) && !is_eval(other)))
}

pub fn opens_tests(expr: Expr) -> bool {
    match expr.kind() {
        Kind::Class { superclass: Some(superclass), .. } => {
            let name = expr.beside(*superclass).text();
            ["Test", "TestCase", "Spec"].iter().any(|ending| name.ends_with(ending))
        }
        Kind::Call(_) => {
            let is_on_rspec = expr.receiver().is_none_or(|receiver| receiver.text().starts_with("RSpec"));
            expr.block().is_some() && is_on_rspec && (GROUPS.contains(&expr.method()) || expr.receiver().is_some())
        }
        Kind::Def { .. } => is_helper(expr),
        _ => false,
    }
}
