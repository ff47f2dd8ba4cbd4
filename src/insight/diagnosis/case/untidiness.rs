//! Signs that a program passes its checks by accident: names that it ignores, and code that it never runs.

use super::members::idle_constants;
use super::reach::Reach;
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::odds::{self, Odds};
use crate::insight::diagnosis::territory;
use crate::syntax::ast::{Kind, Local};
use crate::trace::Trace;

#[derive(Clone, Copy, Debug, Default)]
pub struct Untidiness {
    unread_inputs: Odds,
    /// And constants.
    unread_locals: Odds,
    unrun_statements: Odds,
}

impl Untidiness {
    pub fn of(trace: &Trace) -> Untidiness {
        let reach = Reach::over(trace, std::iter::once(0..trace.len()));
        let code = territory::own_code(trace, &[]);
        let mut found = Untidiness { unread_locals: idle_constants(&code).len() as Odds, ..Untidiness::default() };
        for expr in code {
            let is_a_second_test = expr
                .parent()
                .is_some_and(|it| matches!(it.kind(), Kind::And(_, last) | Kind::Or(_, last) if expr.is(*last)));
            let can_be_skipped = expr.is_statement() || (is_a_second_test && expr.call().is_some());
            found.unrun_statements += Odds::from(can_be_skipped && reach.moment(expr).is_none());
            if is_unread(expr) {
                let is_an_input = is_an_input(expr);
                found.unread_inputs += Odds::from(is_an_input);
                found.unread_locals += Odds::from(!is_an_input);
            }
        }
        found
    }

    /// An edit that makes a method ignore its input is no fix.
    pub fn ignores_more_input_than(self, before: Untidiness) -> bool {
        self.unread_inputs > before.unread_inputs
    }

    /// It is negative when an edit puts an unused name to use.
    pub fn odds_against(self, before: Untidiness) -> Odds {
        let unread = |it: Untidiness| it.unread_inputs + it.unread_locals;
        let unrun = (self.unrun_statements - before.unrun_statements).clamp(0, 2);
        (unread(self) - unread(before)).clamp(-1, 2) * odds::UNREAD_NAME + unrun * odds::UNRUN_STATEMENT
    }

    /// By which runs that all pass are compared with each other.
    pub fn unrun_statements(self) -> Odds {
        self.unrun_statements
    }
}

/// A method's parameter, or the data that a script begins with.
fn is_an_input(local: Expr) -> bool {
    let is_in_the_script = local.scope().is_some_and(|scope| scope.parent().is_none());
    let is_data = local.with_assignment().assigned().is_some_and(|it| it.is_literal() && !it.is_empty_literal());
    (local.is_parameter() && local.scope() == local.definition()) || (is_in_the_script && is_data)
}

fn is_unread(expr: Expr) -> bool {
    let Kind::Local(Local { name, depth: 0, .. }) = *expr.kind() else { return false };
    let Some(scope) = expr.scope().filter(|_| expr.is_target() && !name.as_str().starts_with(['_', '%', '&'])) else {
        return false;
    };
    let mut uses = scope.descendants().filter(|it| it.variable() == Some(name));
    uses.next() == Some(expr) && uses.all(Expr::is_target)
}
