//! What simple arithmetic would give for a number that never went through it.

use crate::insight::diagnosis::expr::Expr;
use crate::syntax::Sym;
use crate::syntax::ast::{IfKeyword, Kind};

/// A deeper expression is not worked out.
const DEPTH: u32 = 16;

/// One variable with a supposed value.
#[derive(Clone, Copy)]
pub struct Supposing {
    pub name: Sym,
    pub value: f64,
}

impl Supposing {
    /// True is 1 and false is 0. `None` for anything but arithmetic on literals and the variable.
    pub fn value_of(self, expr: Expr) -> Option<f64> {
        self.within(expr, DEPTH)
    }

    /// Whether the conditions around an expression would have let it run.
    pub fn reaches(self, expr: Expr) -> Option<bool> {
        let mut lets_through = expr.enclosing().map(|outer| match outer.kind() {
            Kind::If { keyword, condition, then, .. } => {
                let runs_then = (self.value_of(outer.beside(*condition))? != 0.0) != (*keyword == IfKeyword::Unless);
                Some(runs_then == outer.beside(*then).contains(expr))
            }
            Kind::Sequence(_) | Kind::OpAssign { .. } | Kind::Call(_) => Some(true),
            _ => None,
        });
        lets_through.try_fold(true, |so_far, next| Some(so_far && next?))
    }

    fn within(self, expr: Expr, depth: u32) -> Option<f64> {
        let part = |part: Expr| self.within(part, depth.checked_sub(1)?);
        let (expr, truth) = (expr.bare(), |holds: bool| f64::from(u8::from(holds)));
        match expr.kind() {
            Kind::Int(number) => Some(*number as f64),
            Kind::Float(number) => Some(*number),
            Kind::Local(local) if local.name == self.name => Some(self.value),
            Kind::And(left, right) => Some(part(expr.beside(*left))? * part(expr.beside(*right))?),
            Kind::Or(left, right) => Some(part(expr.beside(*left))?.max(part(expr.beside(*right))?)),
            _ => {
                let left = part(expr.receiver()?)?;
                Some(match (expr.method(), expr.args().next().map(part)) {
                    ("to_f" | "to_i" | "to_r", None) => left,
                    ("abs", None) => left.abs(),
                    ("even?", None) => truth(left % 2.0 == 0.0),
                    ("odd?", None) => truth(left % 2.0 != 0.0),
                    ("zero?" | "!", None) => truth(left == 0.0),
                    ("positive?", None) => truth(left > 0.0),
                    ("negative?", None) => truth(left < 0.0),
                    ("+", Some(right)) => left + right?,
                    ("-", Some(right)) => left - right?,
                    ("*", Some(right)) => left * right?,
                    ("/", Some(right)) => left / right?,
                    ("%", Some(right)) => left.rem_euclid(right?),
                    ("**", Some(right)) => left.powf(right?),
                    ("==", Some(right)) => truth(left == right?),
                    ("!=", Some(right)) => truth(left != right?),
                    ("<", Some(right)) => truth(left < right?),
                    (">", Some(right)) => truth(left > right?),
                    ("<=", Some(right)) => truth(left <= right?),
                    (">=", Some(right)) => truth(left >= right?),
                    _ => return None,
                })
            }
        }
    }
}
