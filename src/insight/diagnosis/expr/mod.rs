//! A node of the user's code together with its file, and the questions that the rules ask about it.

mod call;
mod place;
mod variable;

use crate::source::{Source, Span};
use crate::syntax::Program;
use crate::syntax::ast::{Body, IfKeyword, Kind, NodeId};
use crate::trace::{Site, StepId, Trace};

#[derive(Clone, Copy)]
pub struct Expr<'t> {
    program: &'t Program,
    id: NodeId,
    base: u32,
    pub file: usize,
}

impl PartialEq for Expr<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.site() == other.site()
    }
}

impl<'t> Expr<'t> {
    pub fn at(trace: &'t Trace, site: Site) -> Expr<'t> {
        let (program, id) = trace.node(site);
        Expr { program, id, base: site.0 - id.0, file: trace.file_of(site) }
    }

    pub fn of_step(trace: &'t Trace, step: StepId) -> Expr<'t> {
        Expr::at(trace, trace.step(step).site)
    }

    /// The root of each file.
    pub fn roots(trace: &'t Trace) -> impl Iterator<Item = Expr<'t>> {
        let files = trace.files.iter().enumerate();
        files.map(|(file, it)| Expr { program: &it.program, id: it.program.root, base: it.base, file })
    }

    /// Another node of the same file.
    pub fn beside(self, id: NodeId) -> Expr<'t> {
        Expr { id, ..self }
    }

    pub fn site(self) -> Site {
        Site(self.base + self.id.0)
    }

    pub fn is(self, id: NodeId) -> bool {
        self.id == id
    }

    pub fn kind(self) -> &'t Kind {
        self.program.kind(self.id)
    }

    pub fn span(self) -> Span {
        self.program.span(self.id)
    }

    pub fn text(self) -> &'t str {
        self.program.text(self.id)
    }

    pub fn source(self) -> &'t Source {
        &self.program.source
    }

    pub fn line(self) -> u32 {
        self.program.line(self.id)
    }

    pub fn contains(self, inner: Expr) -> bool {
        self.file == inner.file && self.span().contains(inner.span())
    }

    pub fn parent(self) -> Option<Expr<'t>> {
        self.program.parent(self.id).map(|id| self.beside(id))
    }

    /// Innermost first, without the node itself.
    pub fn ancestors(self) -> impl Iterator<Item = Expr<'t>> {
        std::iter::successors(self.parent(), |expr| expr.parent())
    }

    pub fn children(self) -> impl Iterator<Item = Expr<'t>> {
        self.program.children(self.id).map(move |id| self.beside(id))
    }

    /// The ancestors within its own block or method.
    pub fn enclosing(self) -> impl Iterator<Item = Expr<'t>> {
        self.ancestors().take_while(|outer| outer.body().is_none())
    }

    /// The node and everything in it.
    pub fn descendants(self) -> impl Iterator<Item = Expr<'t>> {
        let mut waiting = vec![self.id];
        std::iter::from_fn(move || {
            let id = waiting.pop()?;
            let first = waiting.len();
            waiting.extend(self.program.children(id));
            waiting[first..].reverse();
            Some(self.beside(id))
        })
    }

    /// The block, method, class or file that this is written in.
    pub fn scope(self) -> Option<Expr<'t>> {
        self.ancestors().find(|expr| expr.body().is_some())
    }

    pub fn body(self) -> Option<&'t Body> {
        self.program.body(self.id)
    }

    /// The name, if this is a `def`.
    pub fn defined_name(self) -> Option<&'static str> {
        match self.kind() {
            Kind::Def { name, .. } => Some(name.as_str()),
            _ => None,
        }
    }

    /// Whether this is the definition of a method, class or module with this name.
    pub fn defines(self, name: &str) -> bool {
        match self.kind() {
            Kind::Class { path, .. } | Kind::Module { path, .. } => self.beside(*path).text() == name,
            _ => self.defined_name() == Some(name),
        }
    }

    /// The statements of a block, a method or a file.
    pub fn code(self) -> Option<Expr<'t>> {
        self.body().map(|body| self.beside(body.code))
    }

    pub fn param(self, position: usize) -> Option<Expr<'t>> {
        self.body()?.params.required.get(position).map(|&id| self.beside(id))
    }

    pub fn params(self) -> impl Iterator<Item = Expr<'t>> {
        (0..).map_while(move |position| self.param(position))
    }

    /// Whether it names one parameter, and has no place for more.
    pub fn takes_one_value(self) -> bool {
        self.body().is_some_and(|body| body.params.all().count() == 1) && self.param(0).is_some()
    }

    /// A block or a method with no statements.
    pub fn is_empty_body(self) -> bool {
        self.code().is_some_and(|code| code.statements().is_empty())
    }

    /// Statements in parentheses.
    pub fn is_parenthesized(self) -> bool {
        matches!(self.kind(), Kind::Sequence(_))
            && self
                .children()
                .next()
                .is_some_and(|first| first.span().start > self.span().start && self.text().starts_with('('))
    }

    pub fn is_jump(self) -> bool {
        matches!(self.kind(), Kind::Next(_) | Kind::Break(_) | Kind::Return(_))
    }

    /// A block, a `while` or a `for`.
    pub fn is_loop(self) -> bool {
        matches!(self.kind(), Kind::Block(_) | Kind::While { .. } | Kind::For { .. })
    }

    pub fn statements(self) -> Vec<Expr<'t>> {
        match self.kind() {
            Kind::Sequence(items) => items.iter().map(|&id| self.beside(id)).collect(),
            Kind::Begin(begin) => self.beside(begin.body).statements(),
            _ => vec![self],
        }
    }

    /// Without the parentheses around it.
    pub fn bare(self) -> Expr<'t> {
        let inner = |expr: &Expr<'t>| match expr.kind() {
            Kind::Sequence(items) if items.len() == 1 => Some(expr.beside(items[0])),
            _ => None,
        };
        std::iter::successors(Some(self), inner).last().unwrap_or(self)
    }

    /// The last expression of each branch: those that can give this one its value.
    pub fn tails(self) -> Vec<Expr<'t>> {
        let (mut tails, mut waiting) = (Vec::new(), vec![self.id]);
        while let Some(id) = waiting.pop() {
            match self.program.kind(id) {
                Kind::Sequence(items) => waiting.extend(items.last()),
                Kind::If { then, otherwise, .. } => waiting.extend(otherwise.iter().chain([then])),
                Kind::Case { whens, otherwise, .. } => {
                    waiting.extend(otherwise.iter().chain(whens.iter().rev().map(|when| &when.body)));
                }
                Kind::CaseIn { arms, otherwise, .. } => {
                    waiting.extend(otherwise.iter().chain(arms.iter().rev().map(|arm| &arm.body)));
                }
                Kind::Begin(begin) => {
                    waiting.extend(begin.rescues.iter().map(|rescue| rescue.body));
                    waiting.push(begin.otherwise.unwrap_or(begin.body));
                }
                _ => tails.push(self.beside(id)),
            }
        }
        tails
    }

    /// The `if` that an `elsif` belongs to; anything else is itself.
    pub fn whole_if(self) -> Expr<'t> {
        let outer = |link: &Expr<'t>| {
            let is_elsif = matches!(link.kind(), Kind::If { keyword: IfKeyword::Elsif, .. });
            link.ancestors().find(|outer| is_elsif && matches!(outer.kind(), Kind::If { .. }))
        };
        std::iter::successors(Some(self), outer).last().unwrap_or(self)
    }

    /// The conditions of the branches that this is in, within its scope.
    pub fn guards(self) -> impl Iterator<Item = Expr<'t>> {
        self.enclosing().filter_map(|outer| match outer.kind() {
            Kind::If { condition, .. } | Kind::And(condition, _) | Kind::Or(condition, _) => {
                Some(outer.beside(*condition))
            }
            Kind::While { condition, .. } | Kind::CaseIn { subject: condition, .. } => Some(outer.beside(*condition)),
            Kind::Case { subject, .. } => Some(subject.map_or(outer, |subject| outer.beside(subject))),
            _ => None,
        })
    }

    /// A literal whose value can never change.
    pub fn is_plain_literal(self) -> bool {
        use Kind::{BigInt, False, Float, Int, Nil, Sym, True};
        matches!(self.kind(), Nil | True | False | Int(_) | BigInt(_) | Float(_) | Sym(_))
    }

    /// `[]`, `{}` or `""`.
    pub fn is_empty_literal(self) -> bool {
        match self.kind() {
            Kind::Array(items) => items.is_empty(),
            Kind::Hash(pairs) => pairs.is_empty(),
            Kind::Str(bytes) => bytes.is_empty(),
            _ => false,
        }
    }
}
