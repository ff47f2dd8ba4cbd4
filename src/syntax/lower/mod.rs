//! tree-sitter's tree of a skeleton to our AST, refusing what the grammar accepts and Ruby does not.

mod assignment;
mod call;
mod control;
mod definition;
mod literal;
mod operator;
mod parameters;
mod pattern;
mod scope;
mod variable;

use scope::{Scope, ScopeKind};
use tree_sitter::Node as Cst;

use super::ast::{Kind, Node, NodeId, Params};
use super::mend::{Skeleton, Token};
use super::{MAX_DEPTH, Sym, SyntaxError};
use crate::source::{Span, declared_encoding, is_binary_encoding};

type Lowered<T = NodeId> = Result<T, SyntaxError>;

pub struct Lowerer<'a> {
    text: &'a str,
    skeleton: &'a Skeleton,
    pub nodes: Vec<Node>,
    /// Names that the scanner took for locals and are not, or the reverse: each one's offset and whether it is one.
    pub misread: Vec<(u32, bool)>,
    /// The file has `# encoding: binary`.
    pub binary: bool,
    scope: Scope,
    outer: Vec<Scope>,
    depth: usize,
    /// Inside `defined?`, jumps need no target.
    in_defined: bool,
    /// A pattern test whose pattern has been moved out to an enclosing node.
    hoisted_test: Option<usize>,
    begin_blocks: Vec<NodeId>,
}

impl<'a> Lowerer<'a> {
    /// `outer` holds the locals around an `eval` string, innermost first.
    pub fn new(text: &'a str, skeleton: &'a Skeleton, outer: &[&[Sym]]) -> Self {
        Lowerer {
            text,
            skeleton,
            nodes: Vec::new(),
            misread: Vec::new(),
            binary: declared_encoding(text.as_bytes()).is_some_and(|name| is_binary_encoding(&name)),
            scope: Scope::new(ScopeKind::File),
            outer: outer.iter().rev().map(|names| Scope::around_eval(names)).collect(),
            depth: 0,
            in_defined: false,
            hoisted_test: None,
            begin_blocks: Vec::new(),
        }
    }

    pub fn file(&mut self, root: Cst) -> Lowered {
        let mut statements = self.statements(root)?;
        statements.splice(0..0, std::mem::take(&mut self.begin_blocks));
        let whole = Span::new(0, self.text.len());
        let code = self.sequence_of(statements, whole);
        let body = self.close_scope(Params::default(), code);
        Ok(self.add(whole, Kind::File(body)))
    }

    fn node(&mut self, node: Cst) -> Lowered {
        self.deeper(node, |this| this.dispatch(node))
    }

    fn deeper<T>(&mut self, node: Cst, lower: impl FnOnce(&mut Self) -> Lowered<T>) -> Lowered<T> {
        if self.depth >= MAX_DEPTH {
            return Err(SyntaxError::too_deep(self.first_token(node).span));
        }
        self.depth += 1;
        let lowered = lower(self);
        self.depth -= 1;
        lowered
    }

    fn dispatch(&mut self, node: Cst) -> Lowered {
        match node.kind() {
            "identifier" | "instance_variable" | "constant" | "self" | "nil" | "true" | "false" => self.word(node),
            "scope_resolution" => self.scoped_constant(node),
            "string" | "chained_string" => self.string(node),
            "array" | "right_assignment_list" => self.array(node),
            "hash" => self.hash(node),
            "call" | "super" => self.call(node),
            "element_reference" => self.index(node),
            "yield" => self.yield_call(node),
            "assignment" | "operator_assignment" | "unary" => self.with_test_hoisted(node),
            "binary" => self.binary(node),
            "range" => self.range(node),
            "parenthesized_statements" => self.enclosed(node),
            "if" | "unless" | "elsif" => self.branches(node),
            "if_modifier" | "unless_modifier" => self.branch_modifier(node),
            "conditional" => self.ternary(node),
            "while" | "until" | "while_modifier" | "until_modifier" => self.while_loop(node),
            "for" => self.for_loop(node),
            "case" => self.case_when(node),
            "case_match" => self.case_in(node),
            "match_pattern" | "test_pattern" => self.pattern_test(node),
            "begin" => self.begin(node),
            "rescue_modifier" => self.rescue_modifier(node),
            "return" | "break" | "next" | "redo" | "retry" => self.jump(node),
            "lambda" => self.lambda(node),
            "method" | "singleton_method" => self.def(node),
            "class" | "module" | "singleton_class" => self.class(node),
            "alias" | "undef" => self.alias_or_undef(node),
            "begin_block" | "end_block" => self.begin_or_end_block(node),
            _ => Err(self.unexpected(node)),
        }
    }

    fn add(&mut self, span: Span, kind: Kind) -> NodeId {
        self.nodes.push(Node { span, kind });
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Adds a node that spans the same text as `node`.
    fn make(&mut self, node: Cst, kind: Kind) -> Lowered {
        Ok(self.add(self.span(node), kind))
    }

    fn get(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    fn get_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }

    /// From the start of one node to the end of another.
    fn across(&self, first: NodeId, last: NodeId) -> Span {
        let (first, last) = (self.get(first).span, self.get(last).span);
        Span { start: first.start.min(last.start), end: last.end.max(first.end) }
    }

    fn first_token(&self, node: Cst) -> &'a Token {
        self.skeleton.token_at(node.start_byte())
    }

    fn span(&self, node: Cst) -> Span {
        let start = self.first_token(node).span.start;
        Span { start, end: self.skeleton.token_at(node.end_byte().saturating_sub(1)).span.end.max(start) }
    }

    /// The source's spelling of the node's first token; empty for one that the scanner inserted.
    fn spelling(&self, node: Cst) -> &'a str {
        self.text.get(self.first_token(node).span.range()).unwrap_or("")
    }

    fn error(&self, message: impl Into<String>, node: Cst) -> SyntaxError {
        SyntaxError::new(message, self.span(node))
    }

    fn unexpected(&self, node: Cst) -> SyntaxError {
        super::fault::unexpected_at(self.text, self.skeleton, node.start_byte())
    }

    /// A field that the grammar requires.
    fn field<'t>(&self, node: Cst<'t>, name: &str) -> Lowered<Cst<'t>> {
        node.child_by_field_name(name).ok_or_else(|| self.unexpected(node))
    }

    /// A child that the grammar requires, counting punctuation.
    fn child<'t>(&self, node: Cst<'t>, index: u32) -> Lowered<Cst<'t>> {
        node.child(index).ok_or_else(|| self.unexpected(node))
    }

    fn each(&mut self, nodes: &[Cst], lower: fn(&mut Self, Cst) -> Lowered) -> Lowered<Vec<NodeId>> {
        nodes.iter().map(|&node| lower(self, node)).collect()
    }

    fn optional(&mut self, node: Option<Cst>, lower: fn(&mut Self, Cst) -> Lowered) -> Lowered<Option<NodeId>> {
        node.map(|node| lower(self, node)).transpose()
    }

    fn statements(&mut self, parent: Cst) -> Lowered<Vec<NodeId>> {
        self.each(&children(parent), Self::node)
    }

    /// The statements of a body that may be missing. An empty one takes the span `fallback`.
    fn sequence(&mut self, parent: Option<Cst>, fallback: Span) -> Lowered {
        let statements = parent.map_or(Ok(Vec::new()), |parent| self.statements(parent))?;
        Ok(self.sequence_of(statements, fallback))
    }

    fn sequence_of(&mut self, statements: Vec<NodeId>, fallback: Span) -> NodeId {
        let span = statements.first().zip(statements.last()).map_or(fallback, |(&a, &b)| self.across(a, b));
        self.add(span, Kind::Sequence(statements))
    }

    /// Statements with their delimiters.
    fn enclosed(&mut self, node: Cst) -> Lowered {
        let statements = self.statements(node)?;
        self.make(node, Kind::Sequence(statements))
    }
}

/// The children that are neither punctuation nor empty statements.
fn children(node: Cst) -> Vec<Cst> {
    node.named_children(&mut node.walk()).filter(|child| child.kind() != "empty_statement").collect()
}
