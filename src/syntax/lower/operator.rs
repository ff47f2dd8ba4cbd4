//! Operators, and what may be an operand or a condition.

use super::{Cst, Lowered, Lowerer};
use crate::source::Span;
use crate::syntax::ast::{Call, CallStyle, Kind, Node, NodeId};
use crate::syntax::mend::group_names;
use crate::syntax::{Sym, SyntaxError, sym};

fn is_equality(operator: &str) -> bool {
    matches!(operator, "==" | "!=" | "===" | "<=>" | "=~" | "!~")
}

/// Whether this is `a and b` or `a or b`.
fn is_worded(node: Cst) -> bool {
    node.kind() == "binary" && node.child(1).is_some_and(|mark| matches!(mark.kind(), "and" | "or"))
}

impl Lowerer<'_> {
    /// An expression whose value is used, so it cannot be a jump.
    pub(super) fn value(&mut self, node: Cst) -> Lowered {
        let is_jump = matches!(node.kind(), "return" | "break" | "next" | "redo" | "retry");
        let value = if is_jump && !self.in_defined { None } else { Some(self.expression(node)?) };
        value.filter(|&value| self.in_defined || !self.always_jumps(value)).ok_or_else(|| {
            self.error("unexpected void value expression", node)
                .with_help("this gives no value, yet one is needed here")
        })
    }

    /// Part of a statement, so not one of the forms that must be a whole one.
    pub(super) fn expression(&mut self, node: Cst) -> Lowered {
        let is_list = |side| node.child(side).is_some_and(|side| side.kind().ends_with("_assignment_list"));
        match node.kind() {
            "assignment" if is_list(0) || is_list(2) => {
                Err(self.error("a multiple assignment needs parentheses here", node))
            }
            "if_modifier" | "unless_modifier" | "while_modifier" | "until_modifier" => {
                Err(self.unexpected(self.child(node, 1)?))
            }
            "alias" | "undef" => Err(self.unexpected(node)),
            _ => self.node(node),
        }
    }

    fn always_jumps(&self, id: NodeId) -> bool {
        match &self.get(id).kind {
            Kind::Return(_) | Kind::Break(_) | Kind::Next(_) | Kind::Redo | Kind::Retry => true,
            Kind::Match { raises, .. } => *raises,
            Kind::Sequence(statements) => statements.last().is_some_and(|&last| self.always_jumps(last)),
            Kind::Begin(begin) => begin.rescues.is_empty() && self.always_jumps(begin.body),
            Kind::If { then, otherwise: Some(other), .. } => self.always_jumps(*then) && self.always_jumps(*other),
            _ => false,
        }
    }

    /// A value inside a larger expression.
    pub(super) fn operand(&mut self, node: Cst) -> Lowered {
        self.refuse_loose(node)?;
        self.value(node)
    }

    /// A call without parentheses is whole at the `end` of its block, so an operator can follow that.
    pub(super) fn left_operand(&mut self, node: Cst) -> Lowered {
        let has_block = node.kind() == "call" && node.child_by_field_name("block").is_some();
        if has_block { self.value(node) } else { self.operand(node) }
    }

    /// As [`Self::operand`], but it may jump: `found || return`.
    pub(super) fn branch_operand(&mut self, node: Cst) -> Lowered {
        self.refuse_loose(node)?;
        self.expression(node)
    }

    /// Refuses what binds too loosely to be an operand.
    pub(super) fn refuse_loose(&self, node: Cst) -> Lowered<()> {
        const CALL: &str = "inside a larger expression, write `name(argument)` rather than `name argument`";
        match node.kind() {
            _ if self.hoisted_test == Some(node.id()) => Ok(()),
            "call" | "yield" if self.is_command(node) => {
                Err(self.error("this call needs parentheses round its arguments", node).with_help(CALL))
            }
            kind if self.is_command(node) || kind.ends_with("_pattern") || is_worded(node) => {
                Err(self.error("this needs parentheses of its own here", node))
            }
            "unary" if self.is_bare_not(node) => {
                let error = SyntaxError::unexpected("not", self.first_token(node).span);
                Err(error.with_help("inside a larger expression, write `!` or `not(…)`"))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn is_bare_not(&self, node: Cst) -> bool {
        let keyword = self.first_token(node).span;
        node.kind() == "unary" && self.spelling(node) == "not" && !self.text[keyword.end as usize..].starts_with('(')
    }

    pub(super) fn binary(&mut self, node: Cst) -> Lowered {
        let (left, mark, right) = (self.child(node, 0)?, self.child(node, 1)?, self.child(node, 2)?);
        let kind = match mark.kind() {
            "and" | "or" => return self.worded(node, left, right),
            "&&" => Kind::And(self.left_operand(left)?, self.branch_operand(right)?),
            "||" => Kind::Or(self.left_operand(left)?, self.branch_operand(right)?),
            operator => {
                let next = right.child(1).filter(|next| right.kind() == "binary" && is_equality(next.kind()));
                if let Some(next) = next.filter(|_| is_equality(operator)) {
                    let error = self.error(
                        format!("unexpected '{}'; '{operator}' is a non-associative operator", next.kind()),
                        next,
                    );
                    return Err(error.with_help("compare twice and join the two with `&&`, or add parentheses"));
                }
                let (left, right) = (self.left_operand(left)?, self.operand(right)?);
                let call = operator_call(left, Sym::new(operator), self.span(mark), vec![right]);
                if operator == "=~" { self.assigning_groups(call, left, node)? } else { call }
            }
        };
        self.make(node, kind)
    }

    /// `and` or `or`. In `x = a rescue b or c` it belongs to the handler.
    fn worded(&mut self, node: Cst, left: Cst, right: Cst) -> Lowered {
        let join = if self.child(node, 1)?.kind() == "and" { Kind::And } else { Kind::Or };
        let (left, right) = (self.value(left)?, self.expression(right)?);
        let Some((guarded, handler)) = self.assigned_rescue(left) else { return self.make(node, join(left, right)) };
        let Kind::Sequence(statements) = &self.get(handler).kind else { return Ok(left) };
        let first = statements[0];
        let joined = self.add(self.across(first, right), join(first, right));
        self.get_mut(handler).kind = Kind::Sequence(vec![joined]);
        for outer in [handler, guarded, left] {
            self.get_mut(outer).span = self.across(outer, right);
        }
        Ok(left)
    }

    /// For `x = a rescue b`, the value and its handler.
    fn assigned_rescue(&self, id: NodeId) -> Option<(NodeId, NodeId)> {
        let (Kind::Assign { value, .. } | Kind::OpAssign { value, .. }) = self.get(id).kind else { return None };
        let Node { span, kind: Kind::Begin(begin) } = self.get(value) else { return None };
        let handler = begin.rescues.first()?.body;
        (self.get(handler).span.end == span.end).then_some((value, handler))
    }

    /// A regexp literal on the left of `=~` assigns its named groups to locals.
    fn assigning_groups(&mut self, call: Kind, left: NodeId, node: Cst) -> Lowered<Kind> {
        let Kind::Regexp { parts, flags } = &self.get(left).kind else { return Ok(call) };
        let [only] = parts[..] else { return Ok(call) };
        let Kind::Str(pattern) = &self.get(only).kind else { return Ok(call) };
        let (names, span) = (group_names(pattern, flags), self.get(left).span);
        let targets: Vec<_> = names.iter().map(|name| self.bind(name, span)).collect::<Lowered<_>>()?;
        Ok(if targets.is_empty() { call } else { Kind::MatchAssign { call: self.make(node, call)?, targets } })
    }

    /// What is inside any parentheses.
    fn unwrapped(&self, mut id: NodeId) -> NodeId {
        while let Kind::Sequence(statements) = &self.get(id).kind
            && let [only] = statements[..]
        {
            id = only;
        }
        id
    }

    pub(super) fn unary(&mut self, node: Cst) -> Lowered {
        let (mark, operand) = (self.child(node, 0)?, self.child(node, 1)?);
        let (name, operand) = match self.spelling(mark) {
            "" => return self.node(operand),
            "defined?" => {
                let outside = std::mem::replace(&mut self.in_defined, true);
                let operand = self.node(operand)?;
                self.in_defined = outside;
                return self.make(node, Kind::Defined(operand));
            }
            "!" | "not" => (sym!("!"), self.condition(operand)?),
            "-" => (sym!("-@"), self.operand(operand)?),
            "+" => (sym!("+@"), self.operand(operand)?),
            "~" => (sym!("~"), self.operand(operand)?),
            _ => return Err(self.unexpected(mark)),
        };
        self.make(node, operator_call(operand, name, self.span(mark), Vec::new()))
    }

    pub(super) fn range(&mut self, node: Cst) -> Lowered {
        let (from, to) = (node.child_by_field_name("begin"), node.child_by_field_name("end"));
        let mark = self.child(node, u32::from(from.is_some()))?;
        if [from, to].into_iter().flatten().any(|end| end.kind() == "range") {
            return Err(SyntaxError::new("a range cannot be the end of another without parentheses", self.span(mark)));
        }
        let (from, to) = (self.optional(from, Self::left_operand)?, self.optional(to, Self::operand)?);
        self.make(node, Kind::Range { from, to, exclusive: mark.kind() == "..." })
    }

    pub(super) fn condition(&mut self, node: Cst) -> Lowered {
        let condition = self.value(node)?;
        self.read_as_condition(condition);
        Ok(condition)
    }

    /// In a condition a range is a flip-flop, and a regexp is matched against the last line read.
    fn read_as_condition(&mut self, id: NodeId) {
        let id = self.unwrapped(id);
        let span = self.get(id).span;
        match self.get(id).kind {
            Kind::And(left, right) | Kind::Or(left, right) => {
                self.read_as_condition(left);
                self.read_as_condition(right);
            }
            Kind::Range { from: Some(from), to: Some(to), exclusive } => {
                self.read_as_flip_flop_end(from);
                self.read_as_flip_flop_end(to);
                let state = self.home_local(sym!("%flip-flop"));
                self.note_use(state, id);
                self.get_mut(id).kind = Kind::FlipFlop { from, to, exclusive, state };
            }
            Kind::Regexp { .. } => self.compare_with_global(id, sym!("=~"), sym!("$_"), span),
            _ => {}
        }
    }

    /// An integer there is a line number.
    fn read_as_flip_flop_end(&mut self, id: NodeId) {
        match self.get(id).kind {
            Kind::Int(_) => self.compare_with_global(id, sym!("=="), sym!("$."), self.get(id).span),
            _ => self.read_as_condition(id),
        }
    }

    fn compare_with_global(&mut self, id: NodeId, operator: Sym, global: Sym, span: Span) {
        let literal = std::mem::replace(&mut self.get_mut(id).kind, Kind::Nil);
        let (literal, global) = (self.add(span, literal), self.add(span, Kind::Gvar(global)));
        self.get_mut(id).kind = operator_call(literal, operator, span, vec![global]);
    }
}

fn operator_call(receiver: NodeId, name: Sym, name_span: Span, args: Vec<NodeId>) -> Kind {
    let style = CallStyle::Operator;
    Kind::Call(Box::new(Call { receiver: Some(receiver), name, name_span, args, block: None, safe: false, style }))
}
