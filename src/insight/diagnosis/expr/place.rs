//! Where an expression stands: in which method and statement, and in what role.

use super::Expr;
use crate::source::Span;
use crate::syntax::ast::{CallStyle, IfKeyword, Kind};

impl<'t> Expr<'t> {
    /// The node itself, and then its ancestors.
    pub fn outwards(self) -> impl Iterator<Item = Expr<'t>> {
        [self].into_iter().chain(self.ancestors())
    }

    /// The `def` that it is, or is in.
    pub fn definition(self) -> Option<Expr<'t>> {
        self.outwards().find(|outer| outer.defined_name().is_some())
    }

    /// Whether it is in a method that says when two objects are the same. Any test passes if that asks for less.
    pub fn decides_equality(self) -> bool {
        matches!(self.definition().and_then(Expr::defined_name), Some("==" | "eql?"))
    }

    /// The class or module that it is in, or else the file.
    pub fn holder(self) -> Expr<'t> {
        let holds = |outer: &Expr| matches!(outer.kind(), Kind::Class { .. } | Kind::Module { .. } | Kind::File(_));
        self.ancestors().find(holds).unwrap_or(self)
    }

    /// Whether it is one of the statements of a body, or of a branch that is written out.
    pub fn is_statement(self) -> bool {
        let Some(list) = self.parent().filter(|list| matches!(list.kind(), Kind::Sequence(_))) else { return false };
        let is_inline = |outer: Expr| match outer.kind() {
            Kind::If { modifier, keyword, .. } => *modifier || *keyword == IfKeyword::Ternary,
            kind => matches!(kind, Kind::Interpolated(_)),
        };
        !list.is_parenthesized() && !list.parent().is_some_and(is_inline)
    }

    /// The innermost statement that it is, or is in.
    pub fn statement(self) -> Expr<'t> {
        self.outwards().find(|outer| outer.is_statement()).unwrap_or(self)
    }

    /// The statement of the file itself that it is in.
    pub fn top_statement(self) -> Expr<'t> {
        self.outwards().filter(|outer| outer.is_statement()).last().unwrap_or(self)
    }

    /// The statements just before and just after this one.
    pub fn neighbours(self) -> (Option<Expr<'t>>, Option<Expr<'t>>) {
        let all = self.parent().map(Expr::statements).unwrap_or_default();
        let Some(position) = all.iter().position(|&it| it == self) else { return (None, None) };
        (position.checked_sub(1).map(|before| all[before]), all.get(position + 1).copied())
    }

    /// What uses its value, past any parentheses.
    pub fn user(self) -> Option<Expr<'t>> {
        self.ancestors().find(|outer| outer.bare() != self.bare() || !matches!(outer.kind(), Kind::Sequence(_)))
    }

    /// The innermost loop or block that it is in, within its method.
    pub fn innermost_loop(self) -> Option<Expr<'t>> {
        self.ancestors().take_while(|outer| outer.defined_name().is_none()).find(|outer| outer.is_loop())
    }

    /// The condition of an `if`, a `while` or one of their kin.
    pub fn condition(self) -> Option<Expr<'t>> {
        match self.kind() {
            Kind::If { condition, .. } | Kind::While { condition, .. } => Some(self.beside(*condition).bare()),
            _ => None,
        }
    }

    /// The two sides of a binary operator, `&&` and `||` included.
    pub fn sides(self) -> Option<(Expr<'t>, Expr<'t>)> {
        match self.kind() {
            Kind::And(left, right) | Kind::Or(left, right) => Some((self.beside(*left), self.beside(*right))),
            Kind::Call(call) if call.style == CallStyle::Operator => {
                Some((self.beside(call.receiver?), self.beside(*call.args.first()?)))
            }
            _ => None,
        }
    }

    /// Whether it is a parameter, or what an assignment or a `for` assigns to.
    pub fn is_target(self) -> bool {
        self.parent().is_some_and(|parent| match parent.kind() {
            Kind::For { target, .. } => self.is(*target),
            Kind::Targets { .. } => true,
            Kind::Class { path, .. } | Kind::Module { path, .. } => self.is(*path),
            _ => parent.target() == Some(self) || self.is_parameter(),
        })
    }

    pub fn is_parameter(self) -> bool {
        let outermost =
            self.outwards().take_while(|it| *it == self || matches!(it.kind(), Kind::Targets { .. })).last();
        let is_listed = |whole: Expr| whole.parent()?.body()?.params.all().find(|&id| whole.is(id));
        outermost.and_then(is_listed).is_some()
    }

    /// The parameter that it is the default value of.
    pub fn defaulted(self) -> Option<Expr<'t>> {
        let optional = &self.parent()?.body()?.params.optional;
        optional.iter().find(|(_, default)| self.is(*default)).map(|&(name, _)| self.beside(name))
    }

    /// A value that is written out in full, collections of such values included.
    pub fn is_literal(self) -> bool {
        match self.kind() {
            Kind::Str(_) => true,
            Kind::Array(_) | Kind::Hash(_) | Kind::Range { .. } => self.children().all(Expr::is_literal),
            Kind::Sequence(_) => self.bare() != self && self.bare().is_literal(),
            _ => self.is_plain_literal(),
        }
    }

    pub fn last_line(self) -> u32 {
        self.source().line_of(self.span().end.saturating_sub(1).max(self.span().start))
    }

    /// The statements of a `while`, of a `for`, or of a call's block.
    pub fn loop_body(self) -> Option<Expr<'t>> {
        match self.kind() {
            Kind::While { body, .. } | Kind::For { body, .. } => Some(self.beside(*body)),
            _ => self.block()?.code(),
        }
    }

    pub fn is_one_line(self) -> bool {
        !self.text().contains('\n')
    }

    /// The whole lines that it takes up, if no other code shares them.
    pub fn own_lines(self) -> Option<Span> {
        let source = self.source();
        let Span { start, end } = self.span();
        let first = source.line_span(source.line_of(start)).start;
        let last = source.line_span(self.last_line()).end;
        let before = source.slice(Span { start: first, end: start });
        let after = source.slice(Span { start: end, end: last }).trim_start_matches([' ', '\t', ';']);
        let has_line_end = (last as usize) < source.text().len();
        let is_alone = before.trim().is_empty() && (after.is_empty() || after.starts_with('#')) && has_line_end;
        is_alone.then_some(Span { start: first, end: last + 1 })
    }

    /// Whether it calls a method of Ruby's own, as far as its file shows.
    pub fn calls_builtin(self) -> bool {
        let root = self.outwards().last().unwrap_or(self);
        self.call().is_some() && !root.descendants().any(|it| it.defined_name() == Some(self.method()))
    }
}
