//! The names that an expression could have used.

use super::Case;
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::frame_of_code;
use crate::syntax::Sym;
use crate::syntax::ast::{CallStyle, Kind, Local};
use crate::trace::{StepId, Val};

/// The first place where a local is given a value.
pub struct Declaration<'t> {
    name: Sym,
    scope: Expr<'t>,
    method: Option<Expr<'t>>,
    /// The offset from which it has its value.
    from: u32,
    is_read: bool,
    is_reassigned: bool,
    is_parameter: bool,
}

#[derive(Clone)]
pub struct Name {
    pub text: &'static str,
    pub value: Option<Val>,
    /// Empty if it is not known.
    pub class: &'static str,
    pub is_unread: bool,
    /// A local that is set once, and that nothing changes afterwards.
    pub is_stale: bool,
    pub is_parameter: bool,
    /// It is a local of the innermost block or method.
    pub is_near: bool,
}

impl<'t> Declaration<'t> {
    pub fn all(code: &[Expr<'t>]) -> Vec<Declaration<'t>> {
        let mut all: Vec<Declaration> = Vec::new();
        for &target in code.iter().filter(|expr| expr.is_target()) {
            let (&Kind::Local(Local { name, depth: 0, .. }), Some(scope)) = (target.kind(), target.scope()) else {
                continue;
            };
            if !name.as_str().starts_with(['%', '*', '&']) && !all.iter().any(|it| it.name == name && it.scope == scope)
            {
                all.push(Declaration::of(name, target, scope));
            }
        }
        all
    }

    fn of(name: Sym, target: Expr<'t>, scope: Expr<'t>) -> Declaration<'t> {
        let uses = || scope.descendants().filter(move |it| it.variable() == Some(name) && *it != target);
        let changes = |it: Expr| it.is_target() || it.user().is_some_and(|user| user.adds_to() == Some(name));
        Declaration {
            name,
            scope,
            method: target.definition(),
            from: target.with_assignment().span().end,
            is_read: uses().any(|it| !it.is_target()),
            is_reassigned: uses().any(changes) || scope.addition_to(name).is_some(),
            is_parameter: target.is_parameter(),
        }
    }
}

impl<'t> Case<'t> {
    /// The locals, and then the instance variables or their readers, that are in reach where an expression starts.
    pub(in crate::insight::diagnosis) fn names(&self, expr: Expr) -> Vec<Name> {
        self.moment(expr).map(|step| self.names_at(expr, expr.span().start, step)).unwrap_or_default()
    }

    /// As [`Case::names`], just after a statement.
    pub(in crate::insight::diagnosis) fn names_after(&self, expr: Expr) -> Vec<Name> {
        let Some(step) = self.moment(expr) else { return Vec::new() };
        let frame = frame_of_code(self.trace, step);
        let end = self.trace.last_step_of(frame);
        let is_its_own = frame_of_code(self.trace, end) == frame;
        self.names_at(expr, expr.span().end, if is_its_own { end } else { step })
    }

    fn names_at(&self, expr: Expr, offset: u32, step: StepId) -> Vec<Name> {
        let trace = self.trace;
        let frame = frame_of_code(trace, step);
        let locals = trace.locals(frame, step);
        let (method, holder) = (expr.definition(), expr.holder());
        let is_visible = |it: &&Declaration| {
            it.from <= offset && it.method == method && it.scope.contains(expr) && holder.contains(it.scope)
        };
        let local = |it: &Declaration| {
            let value = locals.iter().find(|local| local.name == it.name).and_then(|local| local.value);
            Name {
                is_unread: !it.is_read && !it.name.as_str().starts_with('_'),
                is_stale: !it.is_reassigned && !it.is_parameter,
                is_parameter: it.is_parameter,
                is_near: Some(it.scope) == expr.scope(),
                ..self.name(it.name.as_str(), value)
            }
        };
        let mut names: Vec<Name> = self.declarations.iter().rev().filter(is_visible).map(local).collect();
        let object =
            trace.self_of(frame).and_then(Val::object).filter(|_| method.is_some() && holder.parent().is_some());
        for (ivar, value) in object.into_iter().flat_map(|object| trace.ivars(object, step)) {
            let reader = ivar.as_str().trim_start_matches('@');
            let is_called = holder.descendants().any(|it| it.has_style(CallStyle::Variable) && it.method() == reader);
            let is_hidden = names.iter().any(|name| name.text == reader);
            names.push(self.name(if is_called && !is_hidden { reader } else { ivar.as_str() }, Some(value)));
        }
        names
    }

    fn name(&self, text: &'static str, value: Option<Val>) -> Name {
        let class = value.map_or("", |value| self.trace.class_name(value.datum));
        Name { text, value, class, is_unread: false, is_stale: false, is_parameter: false, is_near: false }
    }

    /// Whether a local is never read, in the scope that it belongs to.
    pub(in crate::insight::diagnosis) fn is_unread(&self, local: Expr) -> bool {
        let is_it = |it: &&Declaration| Some(it.name) == local.variable() && it.scope.contains(local);
        self.declarations.iter().rfind(is_it).is_some_and(|it| !it.is_read)
    }
}
