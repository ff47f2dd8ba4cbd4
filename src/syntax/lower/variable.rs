//! Single words as values: variables, constants, `it` and `_1`, and keywords such as `self`.

use super::scope::ScopeKind;
use super::{Cst, Lowered, Lowerer};
use crate::source::Span;
use crate::syntax::ast::{Call, CallStyle, ConstScope, Kind, NodeId};
use crate::syntax::mend::is_constant;
use crate::syntax::{Sym, SyntaxError, sym};

/// 3 for `_3`.
fn parameter_number(name: &str) -> Option<usize> {
    match name.as_bytes() {
        [b'_', digit @ b'1'..=b'9'] => Some(usize::from(digit - b'0')),
        _ => None,
    }
}

/// Refuses a name that no local can have.
pub(super) fn check_local_name(name: &str, span: Span) -> Lowered<Sym> {
    if parameter_number(name).is_some() {
        Err(SyntaxError::new(format!("{name} is reserved for numbered parameters"), span))
    } else if name.ends_with(['?', '!']) || is_constant(name) {
        Err(SyntaxError::new(format!("`{name}` cannot be the name of a local variable"), span))
    } else {
        Ok(Sym::new(name))
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn word(&mut self, node: Cst) -> Lowered {
        let token = self.first_token(node);
        if let Some(literal) = &token.literal {
            return self.literal(literal, node);
        }
        let word = self.name(node)?;
        let kind = match word {
            "nil" => Kind::Nil,
            "true" => Kind::True,
            "false" => Kind::False,
            "self" => Kind::SelfRef,
            "__FILE__" => Kind::CurrentFile,
            "__LINE__" => Kind::CurrentLine,
            "__ENCODING__" => Kind::CurrentEncoding,
            _ if word.starts_with("@@") => Kind::Cvar(Sym::new(word)),
            _ if word.starts_with('@') => Kind::Ivar(Sym::new(word)),
            _ if word.starts_with('$') => global(word),
            _ => {
                self.check_assumption(node);
                let implicit =
                    self.scope.kind == ScopeKind::Block && (word == "it" || parameter_number(word).is_some());
                if implicit && self.lookup(Sym::new(word)).is_none() {
                    return self.implicit_parameter(parameter_number(word), token.span);
                }
                return Ok(self.reference(word, token.span));
            }
        };
        self.make(node, kind)
    }

    /// The word at a node. The grammar reads a keyword that is out of place as a name; the skeleton has none such.
    pub(super) fn name(&self, node: Cst) -> Lowered<&'a str> {
        if node.kind() == "identifier" && node.byte_range().len() > 1 {
            return Err(self.unexpected(node));
        }
        Ok(self.spelling(node))
    }

    /// Notes a name that the scanner was wrong about, so that the text is read again.
    pub(super) fn check_assumption(&mut self, node: Cst) {
        let token = self.first_token(node);
        let Some(assumed) = token.assumed_local else { return };
        let name = self.spelling(node);
        let numbered = parameter_number(name).is_some() && self.scope.kind == ScopeKind::Block;
        if assumed != (numbered || self.lookup(Sym::new(name)).is_some()) {
            self.misread.push((token.span.start, !assumed));
        }
    }

    /// What a bare name means here: a constant, a local, or a call.
    pub(super) fn reference(&mut self, word: &str, span: Span) -> NodeId {
        let name = Sym::new(word);
        if is_constant(word) {
            return self.add(span, Kind::Const { scope: ConstScope::Lexical, name });
        }
        if let Some(local) = self.lookup(name) {
            return self.add_local(local, span);
        }
        let style = if word.ends_with(['?', '!']) { CallStyle::Bare } else { CallStyle::Variable };
        let call = Call { receiver: None, name, name_span: span, args: Vec::new(), block: None, safe: false, style };
        self.add(span, Kind::Call(Box::new(call)))
    }

    /// The local that an assignment or a pattern binds, declared if it is new.
    pub(super) fn bind(&mut self, word: &str, span: Span) -> Lowered {
        let name = check_local_name(word, span)?;
        let local = self.lookup(name).unwrap_or_else(|| self.scope.declare(name));
        Ok(self.add_local(local, span))
    }

    /// `_1` and its kin, or `it` when there is no number.
    fn implicit_parameter(&mut self, number: Option<usize>, span: Span) -> Lowered {
        if let Some(message) = self.implicit_parameter_fault(number.is_some()) {
            return Err(SyntaxError::new(message, span));
        }
        self.scope.implicit.numbered = number.is_some();
        let count = number.unwrap_or(1);
        for position in self.scope.implicit.slots.len() + 1..=count {
            let slot = self.scope.reserve(number.map_or(sym!("it"), |_| Sym::new(&format!("_{position}"))));
            self.scope.implicit.slots.push((slot, span));
        }
        let blocks = self.scopes().take_while(|scope| scope.kind == ScopeKind::Block).count();
        for outer in self.outer.iter_mut().rev().take(blocks - 1) {
            outer.implicit.numbered_inside |= number.is_some();
        }
        Ok(self.add_local(self.scope.local(self.scope.implicit.slots[count - 1].0), span))
    }

    fn implicit_parameter_fault(&self, numbered: bool) -> Option<&'static str> {
        let own = &self.scope.implicit;
        let mut enclosing = self.scopes().skip(1).take_while(|scope| scope.kind == ScopeKind::Block);
        Some(match numbered {
            true if own.declared => "numbered parameters are not allowed when an ordinary parameter is defined",
            false if own.declared => "'it' is not allowed when an ordinary parameter is defined",
            false if own.numbered => "'it' is not allowed when a numbered parameter is already used",
            true if !own.numbered && !own.slots.is_empty() => {
                "numbered parameters are not allowed when 'it' is already used"
            }
            true if own.numbered_inside => "numbered parameter is already used in inner block",
            true if enclosing.any(|scope| scope.implicit.numbered) => {
                "numbered parameter is already used in outer block"
            }
            _ => return None,
        })
    }

    /// The parameters that the block being lowered has used without declaring them.
    pub(super) fn implicit_parameters(&mut self) -> Vec<NodeId> {
        let slots = std::mem::take(&mut self.scope.implicit.slots);
        slots.into_iter().map(|(slot, span)| self.add_local(self.scope.local(slot), span)).collect()
    }

    pub(super) fn scoped_constant(&mut self, node: Cst) -> Lowered {
        let scope = self.optional(node.child_by_field_name("scope"), Self::value)?;
        let name = Sym::new(self.spelling(self.field(node, "name")?));
        self.make(node, Kind::Const { scope: scope.map_or(ConstScope::Top, ConstScope::Under), name })
    }
}

fn global(word: &str) -> Kind {
    match word.as_bytes() {
        [_, b'1'..=b'9', ..] => Kind::NthRef(word[1..].parse().unwrap_or(u32::MAX)),
        _ => Kind::Gvar(Sym::new(word)),
    }
}
