//! A piece of code with a scope of its own: a file, class body, method or block.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::{Code, Compiler, Params};
use crate::runtime::files::File;
use crate::runtime::{ParamKind, Signature};
use crate::syntax::ast::{Body, Kind, NodeId};
use crate::syntax::{Program, Sym, sym};
use crate::trace::{CalleeKind, Site};

pub struct Unit {
    pub file: Rc<File>,
    node: NodeId,
    pub site: Site,
    pub kind: CalleeKind,
    /// A method's name, or the likes of `<main>` and `<class:Shelf>`.
    pub name: Sym,
    /// The call that a block is written on, which its `break` ends.
    pub(super) given_to: Site,
    /// Its entries in the trace's callees, as a proc and as a lambda; 0 until first recorded.
    pub callees: [Cell<u32>; 2],
    arities: OnceCell<[i64; 2]>,
    compiled: OnceCell<Compiled>,
}

pub struct Compiled {
    pub params: Params,
    pub body: Code,
    /// The statement whose value the body has.
    pub last: Site,
}

impl Unit {
    pub(super) fn new(file: &Rc<File>, node: NodeId, kind: CalleeKind, name: Sym, given_to: Site) -> Rc<Unit> {
        let (file, site) = (file.clone(), file.site(node));
        let (callees, arities, compiled) = Default::default();
        Rc::new(Unit { file, node, site, kind, name, given_to, callees, arities, compiled })
    }

    pub fn file(file: Rc<File>, name: Sym) -> Rc<Unit> {
        Unit::new(&file, file.program.root, CalleeKind::File, name, Site(0))
    }

    pub fn eval(file: Rc<File>) -> Rc<Unit> {
        Unit::new(&file, file.program.root, CalleeKind::Eval, sym!("eval"), Site(0))
    }

    #[inline]
    pub fn is_block(&self) -> bool {
        self.kind == CalleeKind::Block
    }

    pub fn body(&self) -> &Body {
        self.file.program.body(self.node).expect("a unit is made only for a node with a body")
    }

    #[inline(always)]
    pub fn compiled(&self) -> &Compiled {
        self.compiled.get_or_init(|| self.compile())
    }

    #[cold]
    fn compile(&self) -> Compiled {
        let (program, body) = (&*self.file.program, self.body());
        let compiler = Compiler { unit: self, file: &self.file, program, in_loop: None, in_rescue: None };
        let last = last_statement(program, body.code).unwrap_or(self.node);
        let code = match program.kind(body.code) {
            Kind::Sequence(entries) if self.kind == CalleeKind::File && program.source.is_transcript() => {
                compiler.entries(entries)
            }
            _ => compiler.code(body.code),
        };
        Compiled { params: compiler.params(body), body: code, last: self.file.site(last) }
    }

    /// The locals that a Binding has, with their slots. `it`, `_1` and anonymous parameters are not among them.
    pub fn named_locals(&self) -> impl Iterator<Item = (u32, Sym)> {
        let body = self.body();
        let implicit = if body.params.implicit { body.params.required.len() } else { 0 };
        (0..)
            .zip(body.locals.iter().copied())
            .skip(implicit)
            .filter(|(_, name)| !name.as_str().starts_with(['%', '*', '&']))
    }

    pub fn signature(&self) -> Signature {
        let declared = &self.body().params;
        let name = |node: NodeId| match self.file.program.kind(node) {
            Kind::Local(local) if declared.implicit && local.name == sym!("it") => None,
            Kind::Local(local) if local.name.as_str().starts_with('%') => Some(Sym::new(self.file.program.text(node))),
            Kind::Local(local) => Some(local.name),
            _ => None,
        };
        let keywords =
            |required: bool| declared.keywords.iter().filter(move |(_, default)| default.is_none() == required);
        let mut params = Vec::new();
        params.extend(declared.required.iter().map(|&node| (ParamKind::Required, name(node))));
        params.extend(declared.optional.iter().map(|&(node, _)| (ParamKind::Optional, name(node))));
        params.extend(declared.rest.map(|node| (ParamKind::Rest, name(node))));
        params.extend(declared.post.iter().map(|&node| (ParamKind::Required, name(node))));
        params.extend(keywords(true).map(|&(node, _)| (ParamKind::RequiredKeyword, name(node))));
        params.extend(keywords(false).map(|&(node, _)| (ParamKind::Keyword, name(node))));
        params.extend(declared.keyword_rest.map(|node| (ParamKind::KeywordRest, name(node))));
        params.extend(declared.no_keywords.then_some((ParamKind::NoKeywords, None)));
        params.extend(declared.block.map(|node| (ParamKind::Block, name(node))));
        Signature { params }
    }

    pub fn arity(&self, strict: bool) -> i64 {
        self.arities.get_or_init(|| [false, true].map(|strict| self.signature().arity(strict)))[usize::from(strict)]
    }
}

fn last_statement(program: &Program, code: NodeId) -> Option<NodeId> {
    match program.kind(code) {
        Kind::Sequence(statements) => statements.last().copied(),
        Kind::Begin(begin) => last_statement(program, begin.otherwise.unwrap_or(begin.body)),
        _ => Some(code),
    }
}
