//! What an expression does with variables: reading, assigning and adding to them.

use super::Expr;
use crate::insight::diagnosis::methods::ADDING;
use crate::syntax::Sym;
use crate::syntax::ast::{CallStyle, Kind, Local};

impl<'t> Expr<'t> {
    /// The name, if this is a variable or a constant.
    pub fn variable(self) -> Option<Sym> {
        match self.kind() {
            Kind::Local(local) => Some(local.name),
            Kind::Ivar(name) | Kind::Cvar(name) | Kind::Gvar(name) | Kind::Const { name, .. } => Some(*name),
            _ => None,
        }
    }

    /// The left side, if this is an assignment.
    pub fn target(self) -> Option<Expr<'t>> {
        match self.kind() {
            Kind::Assign { target, .. } | Kind::OpAssign { target, .. } => Some(self.beside(*target)),
            _ => None,
        }
    }

    /// The right side, if this is an assignment.
    pub fn assigned(self) -> Option<Expr<'t>> {
        match self.kind() {
            Kind::Assign { value, .. } | Kind::OpAssign { value, .. } => Some(self.beside(*value)),
            _ => None,
        }
    }

    /// The whole assignment, if this is its left side.
    pub fn with_assignment(self) -> Expr<'t> {
        self.parent().filter(|parent| parent.target() == Some(self)).unwrap_or(self)
    }

    /// What a chain begins with: `a` in `a[k].b + c` and in `(a[k] ||= []) << c`.
    pub fn head(self) -> Expr<'t> {
        let inner = |expr: &Expr<'t>| expr.receiver().or_else(|| expr.target());
        std::iter::successors(Some(self.bare()), inner).last().unwrap_or(self)
    }

    /// The places where it reads a variable.
    pub fn reads_of(self, name: Sym) -> impl Iterator<Item = Expr<'t>> {
        let overwritten = |expr: Expr| {
            expr.parent().is_some_and(|it| matches!(it.kind(), Kind::Assign { target, .. } if expr.is(*target)))
        };
        self.descendants().filter(move |&expr| expr.variable() == Some(name) && !overwritten(expr))
    }

    pub fn reads(self, name: Sym) -> bool {
        self.reads_of(name).next().is_some()
    }

    /// Whether it reads a variable further on than some expression.
    pub fn reads_after(self, name: Sym, earlier: Expr) -> bool {
        self.reads_of(name).any(|read| read.span().start >= earlier.span().end)
    }

    /// Whether it reads any variable that a parameter binds, or a local that was worked out from one.
    pub fn reads_param(self, param: Expr) -> bool {
        let reads = |code: Expr| param.descendants().filter_map(Expr::variable).any(|name| code.reads(name));
        reads(self) || self.descendants().any(|part| part.meaning() != part && reads(part.meaning()))
    }

    /// For a local that its own scope assigns once, the expression that it names. Anything else is itself.
    pub fn meaning(self) -> Expr<'t> {
        let Kind::Local(Local { name, depth: 0, .. }) = *self.kind() else { return self };
        let Some(scope) = self.scope() else { return self };
        let mut targets = scope.descendants().filter(|it| it.variable() == Some(name) && it.is_target());
        match (targets.next().map(Expr::with_assignment), targets.next()) {
            (Some(only), None) if only.is_statement() && only.span().end <= self.span().start => match only.kind() {
                Kind::Assign { value, .. } => only.beside(*value).bare().meaning(),
                _ => self,
            },
            _ => self,
        }
    }

    /// The variable whose object it adds to, as `list << x`, `h[k] = v` and `h[k].push(x)` do.
    pub fn adds_to(self) -> Option<Sym> {
        let written = match self.target() {
            Some(target) => target.receiver().filter(|_| target.has_style(CallStyle::Index))?,
            None => self.receiver().filter(|_| ADDING.has(self.method()))?,
        };
        written.head().variable()
    }

    /// The first place where it adds to a variable's object.
    pub fn addition_to(self, name: Sym) -> Option<Expr<'t>> {
        self.descendants().find(|expr| expr.adds_to() == Some(name))
    }
}
