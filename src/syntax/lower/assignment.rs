//! Assignments and their targets.

use super::scope::ScopeKind;
use super::{Cst, Lowered, Lowerer, children};
use crate::syntax::ast::{AssignOp, Kind, Node, NodeId};
use crate::syntax::{Sym, SyntaxError};

impl Lowerer<'_> {
    pub(super) fn assignment(&mut self, node: Cst) -> Lowered {
        let (left, mark, right) = (self.child(node, 0)?, self.child(node, 1)?, self.child(node, 2)?);
        let is_constant = matches!(left.kind(), "constant" | "scope_resolution");
        // `A ||= 1` is allowed in a method, where `A = 1` is not.
        let target = if is_constant && mark.kind() != "=" { self.node(left)? } else { self.target(left)? };
        if left.kind() != "left_assignment_list" {
            self.check_rescued_value(right)?;
        }
        let value = match right.kind() {
            "splat_argument" => {
                let items = vec![self.item(right)?];
                self.make(right, Kind::Array(items))?
            }
            _ => self.value(right)?,
        };
        let op = match mark.kind().trim_end_matches('=') {
            "" => return self.make(node, Kind::Assign { target, value }),
            "&&" => AssignOp::And,
            "||" => AssignOp::Or,
            operator => AssignOp::Binary(Sym::new(operator)),
        };
        self.make(node, Kind::OpAssign { target, op, value })
    }

    pub(super) fn target(&mut self, node: Cst) -> Lowered {
        match node.kind() {
            "identifier" => self.bind(self.name(node)?, self.span(node)),
            "left_assignment_list" | "destructured_left_assignment" => self.targets(node, Self::listed_target),
            _ => {
                let target = self.node(node)?;
                self.check_target(target).map(|()| target)
            }
        }
    }

    fn listed_target(&mut self, node: Cst) -> Lowered {
        let target = self.target(node)?;
        match &self.get(target).kind {
            Kind::Call(call) if call.safe => Err(self.error("&. inside multiple assignment destination", node)),
            _ => Ok(target),
        }
    }

    fn check_target(&self, target: NodeId) -> Lowered<()> {
        let Node { span, kind } = self.get(target);
        let text = self.text.get(span.range()).unwrap_or("");
        let ends_in_keywords =
            |args: &[NodeId]| args.last().is_some_and(|&last| matches!(self.get(last).kind, Kind::Keywords(_)));
        let message = match kind {
            Kind::Const { .. } if self.home() == ScopeKind::Method => {
                let help = "a name that starts with a capital is a constant; inside a method, use a lower-case one";
                return Err(SyntaxError::new("dynamic constant assignment", *span).with_help(help));
            }
            Kind::Call(call) if call.block.is_some() => "unexpected block arg given in index assignment".into(),
            Kind::Call(call) if ends_in_keywords(&call.args) => {
                "unexpected keyword arg given in index assignment".into()
            }
            Kind::Call(call) if call.name.as_str().ends_with(['?', '!']) => "unexpected write target".into(),
            Kind::Gvar(_) if matches!(text, "$&" | "$`" | "$'" | "$+") => format!("Can't set variable {text}"),
            Kind::NthRef(_) => format!("Can't set variable {text}"),
            Kind::Call(_) | Kind::Const { .. } | Kind::Ivar(_) | Kind::Cvar(_) | Kind::Gvar(_) => return Ok(()),
            Kind::SelfRef => "Can't change the value of self".into(),
            _ => format!("Can't assign to {text}"),
        };
        Err(SyntaxError::new(message, *span))
    }

    /// In `x = a rescue b`, `b` can be a call without parentheses only if `a` is one.
    fn check_rescued_value(&self, value: Cst) -> Lowered<()> {
        let handler = value.child(2).filter(|&handler| self.is_command(handler));
        match handler.filter(|_| value.kind() == "rescue_modifier") {
            Some(handler) if !self.is_command(self.child(value, 0)?) => self.refuse_loose(handler),
            _ => Ok(()),
        }
    }

    /// A list of targets or of parameters, each lowered by `lower`, with at most one `*`.
    pub(super) fn targets(&mut self, node: Cst, lower: fn(&mut Self, Cst) -> Lowered) -> Lowered {
        let (mut before, mut rest, mut after) = (Vec::new(), None, Vec::new());
        let listed = children(node);
        let ends_in_comma = listed.last().and_then(Cst::next_sibling).is_some_and(|mark| mark.kind() == ",");
        if let [only] = listed[..]
            && only.kind() == "destructured_left_assignment"
            && !ends_in_comma
        {
            return self.deeper(only, |this| this.targets(only, lower));
        }
        for child in listed {
            if !matches!(child.kind(), "rest_assignment" | "splat_parameter") {
                let target = self.deeper(child, |this| lower(this, child))?;
                if rest.is_none() { before.push(target) } else { after.push(target) }
            } else if rest.is_none() {
                rest = Some(self.optional(child.named_child(0), lower)?);
            } else {
                return Err(self.error("multiple splats in multiple assignment", child));
            }
        }
        if ends_in_comma && rest.is_some() {
            return Err(self.error("a list of names with a `*` cannot end in a comma", node));
        }
        self.make(node, Kind::Targets { before, rest: rest.or(ends_in_comma.then_some(None)), after })
    }
}
