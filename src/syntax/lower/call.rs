//! Calls and their arguments.

use super::scope::ScopeKind;
use super::{Cst, Lowered, Lowerer, children};
use crate::source::Span;
use crate::syntax::ast::{Call, CallStyle, Kind, Local, NodeId, Pair};
use crate::syntax::{Sym, SyntaxError, sym};

#[derive(Default)]
struct Arguments {
    values: Vec<NodeId>,
    block: Option<NodeId>,
}

/// The method that a name or an operator calls.
pub(super) fn method_name(spelling: &str) -> Sym {
    Sym::new(if matches!(spelling, "!@" | "~@") { &spelling[..1] } else { spelling })
}

/// The arguments of a call, a `yield` or a jump.
pub(super) fn argument_list(node: Cst) -> Option<Cst> {
    match node.kind() {
        "call" => node.child_by_field_name("arguments"),
        "yield" | "return" | "break" | "next" | "redo" | "retry" => node.named_child(0),
        _ => None,
    }
}

impl Lowerer<'_> {
    pub(super) fn call(&mut self, node: Cst) -> Lowered {
        let method = if node.kind() == "super" { Some(node) } else { node.child_by_field_name("method") };
        let receiver = self.optional(node.child_by_field_name("receiver"), Self::value)?;
        if let (None, Some(method)) = (receiver, method) {
            self.name(method)?;
            self.check_assumption(method);
        }
        let list = argument_list(node);
        let Arguments { values: args, block } = self.arguments_and_block(list, node)?;
        let (name, name_span) = match method {
            Some(method) if method.kind() == "super" => {
                return self.make(node, Kind::Super { args: list.map(|_| args), block });
            }
            Some(method) if matches!(method.kind(), "identifier" | "constant") => {
                (method_name(self.name(method)?), self.span(method))
            }
            Some(method) => return Err(self.unexpected(method.next_sibling().unwrap_or(method))),
            None => (sym!("call"), self.span(self.child(node, 1)?)),
        };
        let safe = receiver.is_some() && self.child(node, 1)?.kind() == "&.";
        let style = match list {
            None => CallStyle::Bare,
            Some(_) if self.is_command(node) => CallStyle::Command,
            Some(_) => CallStyle::Parens,
        };
        self.make(node, Kind::Call(Box::new(Call { receiver, name, name_span, args, block, safe, style })))
    }

    pub(super) fn index(&mut self, node: Cst) -> Lowered {
        let receiver = Some(self.value(self.field(node, "object")?)?);
        let name_span = self.span(self.child(node, 1)?);
        let written = children(node);
        let count = written.len() - usize::from(node.child_by_field_name("block").is_some());
        let mut arguments = self.arguments(&written[1..count])?;
        self.attach_block(&mut arguments, node)?;
        let Arguments { values: args, block } = arguments;
        let call = Call { receiver, name: sym!("[]"), name_span, args, block, safe: false, style: CallStyle::Index };
        self.make(node, Kind::Call(Box::new(call)))
    }

    pub(super) fn yield_call(&mut self, node: Cst) -> Lowered {
        let in_eval = self.home() == ScopeKind::File && self.scopes().any(|scope| scope.kind == ScopeKind::AroundEval);
        if self.home() != ScopeKind::Method && !in_eval && !self.in_defined {
            let error = SyntaxError::new("Invalid yield", self.first_token(node).span);
            return Err(error.with_help("`yield` calls the block given to a method, so it belongs inside a `def`"));
        }
        let values = self.values_of(node)?;
        self.make(node, Kind::Yield(values))
    }

    /// The arguments of a `yield` or a jump, which take no block.
    pub(super) fn values_of(&mut self, node: Cst) -> Lowered<Vec<NodeId>> {
        match self.arguments_and_block(argument_list(node), node)? {
            Arguments { values, block: None } => Ok(values),
            _ => Err(self.error("block argument should not be given", node)),
        }
    }

    /// Whether the source has arguments here without parentheses.
    pub(super) fn is_command(&self, node: Cst) -> bool {
        argument_list(node).is_some_and(|list| self.spelling(list).is_empty())
    }

    fn arguments_and_block(&mut self, list: Option<Cst>, call: Cst) -> Lowered<Arguments> {
        let mut arguments = Arguments::default();
        if let Some(list) = list {
            // The skeleton has parentheses round every list, so one without is two values side by side.
            if self.child(list, 0)?.kind() != "(" {
                return Err(self.unexpected(list));
            }
            let last_mark = self.child(list, list.child_count().saturating_sub(2))?;
            let written = children(list);
            let ends_in_block = || written.last().is_some_and(|last| last.kind() == "block_argument");
            if last_mark.kind() == "," && (self.is_command(call) || ends_in_block()) {
                return Err(self.error("this `,` has no argument after it", last_mark));
            }
            arguments = self.arguments(&written)?;
        }
        self.attach_block(&mut arguments, call)?;
        Ok(arguments)
    }

    fn attach_block(&mut self, arguments: &mut Arguments, call: Cst) -> Lowered<()> {
        let Some(block) = call.child_by_field_name("block") else { return Ok(()) };
        if arguments.block.is_some() {
            return Err(self.error("both block arg and actual block given; only one block is allowed", block));
        }
        let body = self.block(block.child_by_field_name("parameters"), block)?;
        arguments.block = Some(self.make(block, Kind::Block(body))?);
        Ok(())
    }

    fn arguments(&mut self, nodes: &[Cst]) -> Lowered<Arguments> {
        match *nodes {
            [only] if self.is_command(only) => Ok(Arguments { values: vec![self.value(only)?], block: None }),
            [ref leading @ .., last] if last.kind() == "block_argument" => {
                let values = self.items(leading)?;
                let passed = self.passed(last, sym!("&"))?;
                Ok(Arguments { values, block: Some(self.make(last, Kind::BlockPass(passed))?) })
            }
            [ref leading @ .., last] if last.kind() == "forward_argument" => {
                let mut values = self.items(leading)?;
                let [rest, keywords, block] = self.forwarded(last)?;
                values.push(self.make(last, Kind::Splat(rest))?);
                values.push(self.make(last, Kind::Keywords(vec![Pair { key: None, value: keywords }]))?);
                Ok(Arguments { values, block: Some(self.make(last, Kind::BlockPass(block))?) })
            }
            _ => Ok(Arguments { values: self.items(nodes)?, block: None }),
        }
    }

    /// Values and splats, then any pairs.
    pub(super) fn items(&mut self, nodes: &[Cst]) -> Lowered<Vec<NodeId>> {
        let (mut items, mut pairs, mut pairs_span) = (Vec::new(), Vec::new(), None::<Span>);
        let mut nodes = nodes.iter().copied().peekable();
        while let Some(node) = nodes.next() {
            // The skeleton has `key => value` as two items.
            let arrow = nodes.next_if(|&next| self.spelling(next) == "=>");
            match arrow {
                Some(arrow) => pairs.push(self.arrow_pair(node, arrow)?),
                None if matches!(node.kind(), "pair" | "hash_splat_argument") => pairs.push(self.pair(node)?),
                None if pairs.is_empty() => {
                    items.push(self.item(node)?);
                    continue;
                }
                None => return Err(self.error("a plain argument cannot follow `key: value` pairs", node)),
            }
            let start = pairs_span.unwrap_or(self.span(node)).start;
            pairs_span = Some(Span { start, end: self.span(arrow.unwrap_or(node)).end });
        }
        items.extend(pairs_span.map(|span| self.add(span, Kind::Keywords(pairs))));
        Ok(items)
    }

    fn arrow_pair(&mut self, key: Cst, arrow: Cst) -> Lowered<Pair> {
        let value =
            arrow.child_by_field_name("value").ok_or_else(|| self.error("expected a value after `=>`", arrow))?;
        Ok(Pair { key: Some(self.operand(key)?), value: self.operand(value)? })
    }

    pub(super) fn item(&mut self, node: Cst) -> Lowered {
        match node.kind() {
            "splat_argument" => {
                let value = self.passed(node, sym!("*"))?;
                self.make(node, Kind::Splat(value))
            }
            "block_argument" => Err(self.error("a `&` argument must be the last one of a call", node)),
            _ if self.is_bare_not(node) => self.value(node),
            _ => self.operand(node),
        }
    }

    /// What follows `*`, `**` or `&`, or else the anonymous parameter of that name.
    pub(super) fn passed(&mut self, node: Cst, anonymous: Sym) -> Lowered {
        match node.named_child(0) {
            Some(value) => self.operand(value),
            None => self.anonymous(anonymous, node),
        }
    }

    fn forwarded(&mut self, node: Cst) -> Lowered<[NodeId; 3]> {
        Ok([self.anonymous(sym!("*"), node)?, self.anonymous(sym!("**"), node)?, self.anonymous(sym!("&"), node)?])
    }

    fn anonymous(&mut self, name: Sym, node: Cst) -> Lowered {
        let of_method =
            |local: &Local| self.scopes().nth(local.depth as usize).is_some_and(|scope| scope.kind != ScopeKind::Block);
        let role = match name.as_str() {
            "*" => "rest",
            "**" => "keyword rest",
            _ => "block",
        };
        let message = match self.lookup(name) {
            Some(local) if of_method(&local) => return Ok(self.add_local(local, self.span(node))),
            _ if node.kind() == "forward_argument" => "unexpected ... when the parent method is not forwarding".into(),
            Some(_) => format!("unexpected `{name}`; anonymous {role} parameter is also used within block"),
            None => format!("unexpected `{name}`; no anonymous {role} parameter"),
        };
        Err(self.error(message, node))
    }
}
