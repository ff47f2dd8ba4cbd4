//! Parameter lists.

use super::scope::ScopeKind;
use super::variable::check_local_name;
use super::{Cst, Lowered, Lowerer, children};
use crate::source::Span;
use crate::syntax::ast::{Local, NodeId, Params};
use crate::syntax::{Sym, SyntaxError, sym};

const ORDER: &str = "the order is `required, optional = 1, *rest, required, key:, **options, &block`";

/// The parts of a list, in the order that they must come in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Required,
    Optional,
    Rest,
    Post,
    Keywords,
    KeywordRest,
    Block,
}

impl Section {
    /// The section of a parameter that follows one in `self`, if it may.
    fn then(self, kind: &str) -> Option<Section> {
        let (section, latest_before) = match kind {
            "optional_parameter" => (Section::Optional, Section::Optional),
            "splat_parameter" => (Section::Rest, Section::Optional),
            "keyword_parameter" => (Section::Keywords, Section::Keywords),
            "hash_splat_parameter" | "hash_splat_nil" => (Section::KeywordRest, Section::Keywords),
            "block_parameter" => (Section::Block, Section::KeywordRest),
            "forward_parameter" => (Section::Block, Section::Optional),
            _ if self == Section::Required => (Section::Required, Section::Required),
            _ => (Section::Post, Section::Post),
        };
        (self <= latest_before).then_some(section)
    }
}

impl Lowerer<'_> {
    pub(super) fn parameters(&mut self, list: Option<Cst>) -> Lowered<Params> {
        let Some(list) = list else { return Ok(Params::default()) };
        let mut params = Params { span: Some(self.span(list)), ..Params::default() };
        let (mut section, mut past_semicolon) = (Section::Required, false);
        for node in list.children(&mut list.walk()) {
            if self.spelling(node) == ";" {
                past_semicolon = true;
            } else if !node.is_named() {
                let is_last = node.next_sibling().is_some_and(|next| !next.is_named());
                params.trailing_comma |= node.kind() == "," && is_last;
            } else if past_semicolon {
                self.declare_parameter(self.name(node)?, self.span(node))?;
            } else {
                let misplaced = || self.error("unexpected parameter order", node).with_help(ORDER);
                section = section.then(node.kind()).ok_or_else(misplaced)?;
                self.parameter(node, section, &mut params)?;
            }
        }
        if params.trailing_comma && (section != Section::Required || params.required.is_empty()) {
            return Err(self.error("a trailing comma can follow only plain parameters", list));
        }
        Ok(params)
    }

    fn parameter(&mut self, node: Cst, section: Section, params: &mut Params) -> Lowered<()> {
        let default = node.child_by_field_name("value");
        match (section, node.kind()) {
            (Section::Required, _) => params.required.push(self.plain_parameter(node)?),
            (Section::Post, _) => params.post.push(self.plain_parameter(node)?),
            (Section::Optional, _) => {
                let name = self.plain_parameter(self.field(node, "name")?)?;
                params.optional.push((name, self.operand(self.field(node, "value")?)?));
            }
            (Section::Keywords, _) => {
                let (name, span) = self.label_name(node);
                params.keywords.push((self.named_parameter(name, span)?, self.optional(default, Self::operand)?));
            }
            (Section::Rest, _) => params.rest = Some(self.prefixed_parameter(node)?),
            (_, "hash_splat_nil") if params.keywords.is_empty() => params.no_keywords = true,
            (_, "hash_splat_parameter") => params.keyword_rest = Some(self.prefixed_parameter(node)?),
            (_, "block_parameter") => params.block = Some(self.prefixed_parameter(node)?),
            (_, "forward_parameter") if self.scope.kind == ScopeKind::Method => {
                params.rest = Some(self.anonymous_parameter(sym!("*"), node));
                params.keyword_rest = Some(self.anonymous_parameter(sym!("**"), node));
                params.block = Some(self.anonymous_parameter(sym!("&"), node));
            }
            _ => return Err(self.unexpected(node)),
        }
        Ok(())
    }

    fn plain_parameter(&mut self, node: Cst) -> Lowered {
        match node.kind() {
            "identifier" => self.named_parameter(self.name(node)?, self.span(node)),
            "destructured_parameter" if node.named_child_count() > 0 => self.targets(node, Self::plain_parameter),
            _ => Err(self.unexpected(node)),
        }
    }

    fn prefixed_parameter(&mut self, node: Cst) -> Lowered {
        match children(node).first() {
            Some(&name) => self.plain_parameter(name),
            None => Ok(self.anonymous_parameter(Sym::new(self.spelling(node)), node)),
        }
    }

    fn anonymous_parameter(&mut self, name: Sym, node: Cst) -> NodeId {
        let local = self.scope.declare(name);
        self.add_local(local, self.span(node))
    }

    fn named_parameter(&mut self, word: &str, span: Span) -> Lowered {
        let local = self.declare_parameter(word, span)?;
        Ok(self.add_local(local, span))
    }

    fn declare_parameter(&mut self, word: &str, span: Span) -> Lowered<Local> {
        let name = check_local_name(word, span)?;
        if !self.scope.has(name) {
            return Ok(self.scope.declare(name));
        }
        if !word.starts_with('_') {
            return Err(
                SyntaxError::new("duplicated argument name", span).with_help("each parameter needs its own name")
            );
        }
        let slot = self.scope.reserve(Sym::new(&format!("%{word}")));
        Ok(self.scope.local(slot))
    }
}
