//! Pattern matching.

use rustc_hash::FxHashSet;

use super::{Cst, Lowered, Lowerer, children};
use crate::syntax::ast::{Arm, HashRest, Kind, NodeId, Pattern};
use crate::syntax::{MAX_DEPTH, Sym, SyntaxError};

/// The grammar reads `x = v in P` and `!v in P` with the test innermost. This finds such a test.
fn trailing_test(mut node: Cst) -> Option<Cst> {
    for _ in 0..MAX_DEPTH {
        node = match node.kind() {
            "assignment" | "operator_assignment" => node.child(2)?,
            "unary" if node.child(0)?.kind() != "not" => node.child(1)?,
            "match_pattern" | "test_pattern" => return Some(node),
            _ => return None,
        };
    }
    None
}

impl Lowerer<'_> {
    /// Lowers an assignment or a unary operator. Ruby applies a pattern after either.
    pub(super) fn with_test_hoisted(&mut self, node: Cst) -> Lowered {
        let lower = if node.kind() == "unary" { Self::unary } else { Self::assignment };
        let Some(test) = trailing_test(node).filter(|test| self.hoisted_test != Some(test.id())) else {
            return lower(self, node);
        };
        let (outside, first) = (self.hoisted_test.replace(test.id()), self.nodes.len());
        let value = lower(self, node)?;
        self.hoisted_test = outside;
        let (whole, value_end) = (self.span(node), self.span(self.child(test, 0)?).end);
        for inner in self.nodes[first..].iter_mut().filter(|inner| inner.span.end == whole.end) {
            inner.span.end = value_end;
        }
        self.test_of(value, test, node)
    }

    pub(super) fn pattern_test(&mut self, node: Cst) -> Lowered {
        let value = self.operand(self.child(node, 0)?)?;
        if self.hoisted_test == Some(node.id()) { Ok(value) } else { self.test_of(value, node, node) }
    }

    fn test_of(&mut self, value: NodeId, test: Cst, whole: Cst) -> Lowered {
        let pattern = Box::new(self.whole_pattern(self.child(test, 2)?)?);
        self.make(whole, Kind::Match { value, pattern, raises: test.kind() == "match_pattern" })
    }

    pub(super) fn case_in(&mut self, node: Cst) -> Lowered {
        let subject = self.value(self.field(node, "value")?)?;
        let clauses = children(node).into_iter().filter(|clause| clause.kind() == "in_clause");
        let arms = clauses.map(|clause| self.arm(clause)).collect::<Lowered<_>>()?;
        let otherwise = self.optional(node.child_by_field_name("else"), Self::clause)?;
        self.make(node, Kind::CaseIn { subject, arms, otherwise })
    }

    fn arm(&mut self, node: Cst) -> Lowered<Arm> {
        let pattern = self.whole_pattern(self.child(node, 1)?)?;
        let guard = match node.child_by_field_name("guard") {
            Some(guard) => Some((self.condition(self.child(guard, 1)?)?, guard.kind() == "if_guard")),
            None => None,
        };
        let body = self.sequence(node.child_by_field_name("body"), self.first_token(node).span)?;
        Ok(Arm { pattern, guard, body })
    }

    fn whole_pattern(&mut self, node: Cst) -> Lowered<Pattern> {
        let pattern = self.pattern(node)?;
        let mut seen = FxHashSet::default();
        match self.meaningful_bindings(&pattern).into_iter().find(|&(name, _)| !seen.insert(name)) {
            Some((_, id)) => Err(SyntaxError::new("duplicated variable name", self.get(id).span)),
            None => Ok(pattern),
        }
    }

    /// The names that a pattern binds, except those that start with an underscore.
    fn meaningful_bindings(&self, pattern: &Pattern) -> Vec<(Sym, NodeId)> {
        let named = pattern.bindings().into_iter().filter_map(|id| match self.get(id).kind {
            Kind::Local(local) => Some((local.name, id)),
            _ => None,
        });
        named.filter(|(name, _)| !name.as_str().starts_with('_')).collect()
    }

    fn pattern(&mut self, node: Cst) -> Lowered<Pattern> {
        self.deeper(node, |this| match node.kind() {
            "identifier" => this.target(node).map(Pattern::Bind),
            "as_pattern" => {
                let pattern = Box::new(this.pattern(this.child(node, 0)?)?);
                Ok(Pattern::Capture(pattern, this.target(this.child(node, 2)?)?))
            }
            "alternative_pattern" => this.alternatives(node),
            "parenthesized_pattern" => this.pattern(this.child(node, 1)?),
            "array_pattern" | "find_pattern" => this.list_pattern(node),
            "hash_pattern" => this.hash_pattern(node),
            "variable_reference_pattern" => this.pinned(this.child(node, 1)?).map(Pattern::Value),
            "expression_reference_pattern" => this.value(this.child(node, 2)?).map(Pattern::Value),
            _ => this.node(node).map(Pattern::Value),
        })
    }

    fn alternatives(&mut self, node: Cst) -> Lowered<Pattern> {
        let either = Pattern::Either(children(node).into_iter().map(|one| self.pattern(one)).collect::<Lowered<_>>()?);
        match self.meaningful_bindings(&either).first() {
            Some(&(_, id)) => Err(SyntaxError::new("variable capture in alternative pattern", self.get(id).span)),
            None => Ok(either),
        }
    }

    fn pinned(&mut self, node: Cst) -> Lowered {
        let value = self.node(node)?;
        match self.get(value).kind {
            Kind::Call(_) => Err(self.error(format!("{}: no such local variable", self.spelling(node)), node)),
            _ => Ok(value),
        }
    }

    /// The constant before a pattern's brackets, and what is inside them.
    fn constant_and_parts<'t>(&mut self, node: Cst<'t>) -> Lowered<(Option<NodeId>, Vec<Cst<'t>>)> {
        let constant = self.optional(node.child_by_field_name("class"), Self::node)?;
        Ok((constant, children(node).split_off(usize::from(constant.is_some()))))
    }

    fn list_pattern(&mut self, node: Cst) -> Lowered<Pattern> {
        let (constant, parts) = self.constant_and_parts(node)?;
        let (mut before, mut rests, mut after) = (Vec::new(), Vec::new(), Vec::new());
        for part in parts {
            if part.kind() == "splat_parameter" {
                rests.push(self.optional(part.named_child(0), Self::target)?);
            } else {
                if rests.is_empty() { &mut before } else { &mut after }.push(self.pattern(part)?);
            }
        }
        Ok(match rests[..] {
            [first, last] => Pattern::Find { constant, before: first, middle: after, after: last },
            _ => Pattern::Array { constant, before, rest: rests.pop(), after },
        })
    }

    fn hash_pattern(&mut self, node: Cst) -> Lowered<Pattern> {
        let (constant, parts) = self.constant_and_parts(node)?;
        let (mut pairs, mut rest) = (Vec::new(), HashRest::Absent);
        for part in parts {
            match part.kind() {
                "hash_splat_nil" => rest = HashRest::Forbidden,
                "hash_splat_parameter" => rest = HashRest::Collected(self.optional(part.named_child(0), Self::target)?),
                _ => {
                    let (key, pattern) = self.keyword_pattern(part)?;
                    if pairs.iter().any(|(earlier, _)| *earlier == key) {
                        return Err(self.error("duplicated key name", part));
                    }
                    pairs.push((key, pattern));
                }
            }
        }
        Ok(Pattern::Hash { constant, pairs, rest })
    }

    fn keyword_pattern(&mut self, node: Cst) -> Lowered<(Sym, Pattern)> {
        let written = self.child(node, 0)?;
        let label = self.label(written)?;
        // The key is kept as a name, so its node is not needed.
        let Some(Kind::Sym(key)) = self.nodes.drain(label.0 as usize..).next().map(|node| node.kind) else {
            return Err(self.error("symbol literal with interpolation is not allowed", written));
        };
        let pattern = match node.child_by_field_name("value") {
            Some(value) => self.pattern(value)?,
            None if written.kind() == "string" => Pattern::Bind(self.bind(key.as_str(), self.span(written))?),
            None => Pattern::Bind(self.bind(key.as_str(), self.label_name(written).1)?),
        };
        Ok((key, pattern))
    }
}
