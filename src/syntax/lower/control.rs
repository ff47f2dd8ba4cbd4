//! Branches, loops, `rescue` and jumps.

use super::call::argument_list;
use super::scope::ScopeKind;
use super::{Cst, Lowered, Lowerer, children};
use crate::source::Span;
use crate::syntax::SyntaxError;
use crate::syntax::ast::{Begin, IfKeyword, Kind, Node, NodeId, Rescue, When};

fn is_clause(node: &Cst) -> bool {
    matches!(node.kind(), "rescue" | "else" | "ensure")
}

impl Lowerer<'_> {
    pub(super) fn branches(&mut self, node: Cst) -> Lowered {
        let keyword = match node.kind() {
            "if" => IfKeyword::If,
            "elsif" => IfKeyword::Elsif,
            _ => IfKeyword::Unless,
        };
        let condition = self.condition(self.field(node, "condition")?)?;
        let then = self.sequence(node.child_by_field_name("consequence"), self.first_token(node).span)?;
        let otherwise = match node.child_by_field_name("alternative") {
            Some(other) if other.kind() == "else" => Some(self.clause(other)?),
            Some(other) if keyword == IfKeyword::Unless => return Err(self.error("`unless` takes no `elsif`", other)),
            other => self.optional(other, Self::node)?,
        };
        self.make(node, Kind::If { keyword, modifier: false, condition, then, otherwise })
    }

    /// The statements of an `else` or an `ensure`.
    pub(super) fn clause(&mut self, node: Cst) -> Lowered {
        self.sequence(Some(node), self.first_token(node).span)
    }

    pub(super) fn branch_modifier(&mut self, node: Cst) -> Lowered {
        let keyword = if node.kind() == "if_modifier" { IfKeyword::If } else { IfKeyword::Unless };
        let then = self.node(self.child(node, 0)?)?;
        let condition = self.condition(self.child(node, 2)?)?;
        self.make(node, Kind::If { keyword, modifier: true, condition, then, otherwise: None })
    }

    pub(super) fn ternary(&mut self, node: Cst) -> Lowered {
        let condition = self.condition(self.field(node, "condition")?)?;
        let then = self.branch_operand(self.field(node, "consequence")?)?;
        let otherwise = Some(self.branch_operand(self.field(node, "alternative")?)?);
        self.make(node, Kind::If { keyword: IfKeyword::Ternary, modifier: false, condition, then, otherwise })
    }

    pub(super) fn while_loop(&mut self, node: Cst) -> Lowered {
        let (test, code) = (self.field(node, "condition")?, self.field(node, "body")?);
        self.scope.loops += 1;
        let (condition, body) = if code.kind() == "do" {
            (self.condition(test)?, self.sequence(Some(code), self.first_token(node).span)?)
        } else {
            let body = self.node(code)?;
            (self.condition(test)?, body)
        };
        self.scope.loops -= 1;
        let (until, body_first) = (node.kind().starts_with("until"), code.kind() == "begin");
        self.make(node, Kind::While { until, body_first, condition, body })
    }

    pub(super) fn for_loop(&mut self, node: Cst) -> Lowered {
        let target = self.target(self.field(node, "pattern")?)?;
        let collection = self.value(self.child(self.field(node, "value")?, 1)?)?;
        self.scope.loops += 1;
        let body = self.sequence(node.child_by_field_name("body"), self.first_token(node).span)?;
        self.scope.loops -= 1;
        self.make(node, Kind::For { target, collection, body })
    }

    pub(super) fn case_when(&mut self, node: Cst) -> Lowered {
        let subject = self.optional(node.child_by_field_name("value"), Self::value)?;
        let (mut whens, mut otherwise) = (Vec::new(), None);
        for clause in children(node).into_iter().skip(usize::from(subject.is_some())) {
            if clause.kind() == "else" {
                otherwise = Some(self.clause(clause)?);
                continue;
            }
            let tests = children(clause).into_iter().filter(|test| test.kind() == "pattern");
            let tests = self.each(&tests.filter_map(|test| test.child(0)).collect::<Vec<_>>(), Self::item)?;
            let body = self.sequence(clause.child_by_field_name("body"), self.first_token(clause).span)?;
            whens.push(When { tests, body });
        }
        if whens.is_empty() {
            return Err(SyntaxError::new("expected a `when` or `in` clause after `case`", self.first_token(node).span));
        }
        self.make(node, Kind::Case { subject, whens, otherwise })
    }

    pub(super) fn begin(&mut self, node: Cst) -> Lowered {
        let begin = self.guarded(&children(node), self.span(node))?;
        self.make(node, Kind::Begin(Box::new(begin)))
    }

    /// The body of a method, class or block: a `Begin` only when it has clauses.
    pub(super) fn body_code(&mut self, owner: Cst) -> Lowered {
        let (body, whole) = (owner.child_by_field_name("body"), self.span(owner));
        let parts = body.map_or(Vec::new(), children);
        let begin = self.guarded(&parts, whole)?;
        match body.filter(|_| parts.last().is_some_and(is_clause)) {
            Some(body) => self.make(body, Kind::Begin(Box::new(begin))),
            None => Ok(begin.body),
        }
    }

    fn guarded(&mut self, parts: &[Cst], fallback: Span) -> Lowered<Begin> {
        let (statements, clauses) = parts.split_at(parts.iter().position(is_clause).unwrap_or(parts.len()));
        let statements = self.each(statements, Self::node)?;
        let body = self.sequence_of(statements, fallback);
        let mut begin = Begin { body, rescues: Vec::new(), otherwise: None, ensure: None };
        for &clause in clauses {
            match clause.kind() {
                _ if begin.ensure.is_some() => return Err(self.unexpected(clause)),
                "ensure" => begin.ensure = Some(self.clause(clause)?),
                _ if begin.otherwise.is_some() => return Err(self.unexpected(clause)),
                "rescue" => begin.rescues.push(self.rescue_clause(clause)?),
                _ if begin.rescues.is_empty() => {
                    let error = SyntaxError::new("else without rescue is useless", self.first_token(clause).span);
                    return Err(error.with_help("there is no open `if`, `case` or `rescue` for it to belong to"));
                }
                _ => begin.otherwise = Some(self.clause(clause)?),
            }
        }
        Ok(begin)
    }

    fn rescue_clause(&mut self, node: Cst) -> Lowered<Rescue> {
        let classes = self.each(&node.child_by_field_name("exceptions").map_or(Vec::new(), children), Self::item)?;
        let target = self.optional(node.child_by_field_name("variable").and_then(|v| v.child(1)), Self::target)?;
        self.scope.rescues += 1;
        let statements = node.child_by_field_name("body").map_or(Ok(Vec::new()), |body| self.statements(body))?;
        self.scope.rescues -= 1;
        Ok(Rescue { classes, target, body: self.make(node, Kind::Sequence(statements))? })
    }

    pub(super) fn rescue_modifier(&mut self, node: Cst) -> Lowered {
        let (guarded, keyword) = (self.child(node, 0)?, self.child(node, 1)?);
        let body = self.node(guarded)?;
        self.scope.rescues += 1;
        let handler = self.expression(self.child(node, 2)?)?;
        self.scope.rescues -= 1;
        let clause = Span { start: self.span(keyword).start, end: self.span(node).end };
        let handler = self.add(clause, Kind::Sequence(vec![handler]));
        let guard = |this: &mut Self, body: NodeId| {
            let rescues = vec![Rescue { classes: Vec::new(), target: None, body: handler }];
            let begin = Begin { body, rescues, otherwise: None, ensure: None };
            this.add(this.across(body, handler), Kind::Begin(Box::new(begin)))
        };
        match self.get(body).kind {
            // After a multiple assignment, `rescue` guards only the values.
            Kind::Assign { target, value } if matches!(self.get(target).kind, Kind::Targets { .. }) => {
                let (value, span) = (guard(self, value), self.span(node));
                *self.get_mut(body) = Node { span, kind: Kind::Assign { target, value } };
                Ok(body)
            }
            _ => Ok(guard(self, body)),
        }
    }

    pub(super) fn jump(&mut self, node: Cst) -> Lowered {
        self.check_jump(node)?;
        let values = self.values_of(node)?;
        let value = match (&values[..], argument_list(node)) {
            (&[only], _) => self.lone_jump_value(only),
            (_, Some(list)) => Some(self.make(list, Kind::Array(values))?),
            (_, None) => None,
        };
        let kind = match node.kind() {
            "return" => Kind::Return(value),
            "break" => Kind::Break(value),
            "next" => Kind::Next(value),
            _ if value.is_some() => return Err(self.unexpected(self.child(node, 1)?)),
            "redo" => Kind::Redo,
            _ => Kind::Retry,
        };
        self.make(node, kind)
    }

    fn lone_jump_value(&mut self, value: NodeId) -> Option<NodeId> {
        let node = self.get_mut(value);
        match &mut node.kind {
            Kind::Splat(_) => {
                let span = node.span;
                return Some(self.add(span, Kind::Array(vec![value])));
            }
            Kind::Keywords(pairs) => node.kind = Kind::Hash(std::mem::take(pairs)),
            _ => {}
        }
        Some(value)
    }

    /// The body of a `class << self` inside a method counts as the method's.
    fn in_class_body(&self) -> bool {
        let beyond = self.scopes().map(|scope| scope.kind).find(|&kind| kind != ScopeKind::SingletonClass);
        match self.scope.kind {
            ScopeKind::SingletonClass => matches!(beyond, Some(ScopeKind::File | ScopeKind::Class)),
            kind => kind == ScopeKind::Class,
        }
    }

    fn check_jump(&self, node: Cst) -> Lowered<()> {
        let (keyword, scope) = (node.kind(), &self.scope);
        let (allowed, place, help) = match keyword {
            "return" => (!self.in_class_body(), " in class/module body", "it belongs in a method"),
            "retry" => (scope.rescues > 0, " without rescue", "it belongs directly in a `rescue` clause"),
            _ => {
                let help = "it belongs in a loop or a block; to leave a method, use `return`";
                (scope.loops > 0 || scope.kind == ScopeKind::Block, "", help)
            }
        };
        if allowed || self.in_defined {
            return Ok(());
        }
        Err(SyntaxError::new(format!("Invalid {keyword}{place}"), self.first_token(node).span).with_help(help))
    }
}
