//! The user's own methods, attributes and constants, and which of them nothing uses.

use rustc_hash::FxHashSet;

use super::Case;
use crate::insight::diagnosis::expr::Expr;
use crate::syntax::ast::Kind;

/// A method or an attribute.
#[derive(Clone, Copy)]
pub struct Member<'t> {
    pub declaration: Expr<'t>,
    pub name: &'static str,
    /// How many arguments it needs.
    pub arity: usize,
}

impl<'t> Member<'t> {
    pub fn of(declaration: Expr<'t>) -> Option<Member<'t>> {
        match declaration.kind() {
            Kind::Def { name, .. } if name.as_str().starts_with(char::is_alphabetic) => {
                Some(Member { declaration, name: name.as_str(), arity: declaration.params().count() })
            }
            Kind::Sym(name) => {
                let call = declaration.parent()?;
                let is_a_struct = matches!(call.receiver().map(Expr::text), Some("Struct" | "Data"));
                let has_a_reader = is_a_struct || matches!(call.method(), "attr_reader" | "attr_accessor");
                has_a_reader.then_some(Member { declaration, name: name.as_str(), arity: 0 })
            }
            _ => None,
        }
    }

    /// The method that sets it, if there is one.
    pub fn writer(self) -> Option<&'static str> {
        let is_writable = |call: Expr| call.method() == "attr_accessor" || call.method() == "new";
        match self.declaration.kind() {
            Kind::Sym(_) => self.declaration.parent().is_some_and(is_writable).then_some(self.name),
            _ => self.name.strip_suffix('='),
        }
    }
}

impl<'t> Case<'t> {
    /// Those that an expression can call with no receiver and no arguments, other than the method that it is in.
    pub(in crate::insight::diagnosis) fn bare_members(&self, expr: Expr) -> impl Iterator<Item = Member<'t>> {
        let (holder, own) = (expr.holder(), expr.definition().and_then(Expr::defined_name));
        let is_another = move |it: &Member| it.name != "initialize" && Some(it.name) != own;
        self.members
            .iter()
            .copied()
            .filter(move |it| it.arity == 0 && it.declaration.holder() == holder)
            .filter(is_another)
    }

    /// Whether the user's own code never calls a method of this name.
    pub(in crate::insight::diagnosis) fn is_uncalled(&self, name: &str) -> bool {
        !self.called.contains(name)
    }

    /// Whether not even a test does.
    pub(in crate::insight::diagnosis) fn is_idle(&self, name: &str) -> bool {
        let is_for_ruby = matches!(name, "initialize" | "to_s" | "inspect" | "each" | "hash" | "eql?" | "coerce");
        !self.called_anywhere.contains(name) && !is_for_ruby
    }

    /// The constants that nothing reads, as an expression would have to write them.
    pub(in crate::insight::diagnosis) fn idle_constants(&self, expr: Expr) -> Vec<String> {
        let written = |constant: &Expr| match constant.holder().kind() {
            Kind::Class { path, .. } | Kind::Module { path, .. } if !constant.holder().contains(expr) => {
                format!("{}::{}", constant.beside(*path).text(), constant.text())
            }
            _ => constant.text().into(),
        };
        self.idle_constants.iter().map(written).collect()
    }
}

pub fn idle_constants<'t>(code: &[Expr<'t>]) -> Vec<Expr<'t>> {
    let constants = || code.iter().copied().filter(|it| matches!(it.kind(), Kind::Const { .. }));
    let is_read = |constant: Expr| constants().any(|it| it.variable() == constant.variable() && it != constant);
    constants().filter(|&it| it.with_assignment() != it && !is_read(it)).collect()
}

/// `&:name` calls a method too.
pub fn called_in<'t>(code: impl Iterator<Item = Expr<'t>>) -> FxHashSet<&'static str> {
    let called = |expr: Expr| match expr.kind() {
        Kind::Sym(name) if Member::of(expr).is_none() => name.as_str(),
        _ => expr.method(),
    };
    code.map(called).collect()
}
