//! Code with a scope of its own: blocks, lambdas, methods and classes. Also `alias` and `undef`.

use super::call::method_name;
use super::scope::ScopeKind;
use super::{Cst, Lowered, Lowerer, children};
use crate::syntax::ast::{Body, Kind, Params};

impl Lowerer<'_> {
    /// `code` is the braces or the `do … end`.
    pub(super) fn block(&mut self, parameters: Option<Cst>, code: Cst) -> Lowered<Box<Body>> {
        self.open_scope(ScopeKind::Block);
        self.scope.implicit.declared = parameters.is_some();
        let mut params = self.parameters(parameters)?;
        let code = self.body_code(code)?;
        if parameters.is_none() {
            params.required = self.implicit_parameters();
            params.implicit = !params.required.is_empty();
        }
        Ok(self.close_scope(params, code))
    }

    pub(super) fn lambda(&mut self, node: Cst) -> Lowered {
        let code = self.field(node, "body")?;
        if let Some(bars) = code.child_by_field_name("parameters") {
            return Err(self.unexpected(bars).with_help("a lambda's parameters go before its body: `->(x) { x }`"));
        }
        let body = self.block(node.child_by_field_name("parameters"), code)?;
        self.make(node, Kind::Lambda(body))
    }

    pub(super) fn def(&mut self, node: Cst) -> Lowered {
        let singleton = self.optional(node.child_by_field_name("object"), Self::singleton)?;
        let written = self.field(node, "name")?;
        let name = method_name(self.spelling(written));
        self.open_scope(ScopeKind::Method);
        let params = self.parameters(node.child_by_field_name("parameters"))?;
        let code = match node.child_by_field_name("body").filter(|body| body.kind() != "body_statement") {
            Some(_) if is_setter(name.as_str()) => {
                return Err(self.error("a setter method cannot be defined in an endless method definition", written));
            }
            Some(expression) => {
                let statements = vec![self.node(expression)?];
                self.make(expression, Kind::Sequence(statements))?
            }
            None => self.body_code(node)?,
        };
        let body = self.close_scope(params, code);
        self.make(node, Kind::Def { singleton, name, body })
    }

    fn singleton(&mut self, node: Cst) -> Lowered {
        let object = self.value(node)?;
        match self.get(object).kind {
            Kind::Int(_) | Kind::Float(_) | Kind::Str(_) | Kind::Interpolated(_) | Kind::Sym(_) => {}
            Kind::Regexp { .. } | Kind::Array(_) | Kind::Lambda(_) => {}
            _ => return Ok(object),
        }
        Err(self.error("cannot define singleton method for literals", node))
    }

    pub(super) fn class(&mut self, node: Cst) -> Lowered {
        if node.kind() == "singleton_class" {
            let object = self.value(self.field(node, "value")?)?;
            let body = self.class_body(node, ScopeKind::SingletonClass)?;
            return self.make(node, Kind::SingletonClass { object, body });
        }
        let written = self.field(node, "name")?;
        if self.home() == ScopeKind::Method {
            let error = self.error(format!("unexpected {} definition in method body", node.kind()), written);
            return Err(error.with_help("move it out of the method, or look for a missing `end` above"));
        }
        let path = self.node(written)?;
        let superclass = self.optional(node.child_by_field_name("superclass").and_then(|s| s.child(1)), Self::value)?;
        let body = self.class_body(node, ScopeKind::Class)?;
        let is_class = node.kind() == "class";
        self.make(node, if is_class { Kind::Class { path, superclass, body } } else { Kind::Module { path, body } })
    }

    fn class_body(&mut self, node: Cst, kind: ScopeKind) -> Lowered<Box<Body>> {
        self.open_scope(kind);
        let code = self.body_code(node)?;
        Ok(self.close_scope(Params::default(), code))
    }

    pub(super) fn alias_or_undef(&mut self, node: Cst) -> Lowered {
        let names = self.each(&children(node), Self::method_symbol)?;
        let kinds = || names.iter().map(|&name| &self.get(name).kind);
        let methods = kinds().all(|kind| !matches!(kind, Kind::Gvar(_) | Kind::NthRef(_)));
        let globals = kinds().all(|kind| matches!(kind, Kind::Gvar(_)));
        match names[..] {
            [new, old] if node.kind() == "alias" && (methods || globals) => self.make(node, Kind::Alias { new, old }),
            _ if methods => self.make(node, Kind::Undef(names)),
            _ => Err(self.error(format!("`{}` cannot be used with these names", node.kind()), node)),
        }
    }

    fn method_symbol(&mut self, node: Cst) -> Lowered {
        match node.kind() {
            "delimited_symbol" => self.string(node),
            "identifier" if self.first_token(node).literal.is_none() => {
                self.make(node, Kind::Sym(method_name(self.spelling(node))))
            }
            _ => self.word(node),
        }
    }

    pub(super) fn begin_or_end_block(&mut self, node: Cst) -> Lowered {
        if node.kind() == "end_block" {
            self.open_scope(ScopeKind::Block);
            let code = self.enclosed(node)?;
            let body = self.close_scope(Params::default(), code);
            let block = self.make(node, Kind::Block(body))?;
            return self.make(node, Kind::AtExit(block));
        }
        if self.depth > 1 {
            return Err(self.error("BEGIN is permitted only at toplevel", node));
        }
        let code = self.enclosed(node)?;
        self.begin_blocks.push(code);
        self.make(node, Kind::Nil)
    }
}

fn is_setter(name: &str) -> bool {
    name.ends_with('=') && !matches!(name, "==" | "===" | "!=" | "<=" | ">=")
}
