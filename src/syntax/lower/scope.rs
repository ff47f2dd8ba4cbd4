//! Scopes of local variables, and their slots.

use rustc_hash::FxHashMap;

use super::Lowerer;
use crate::source::Span;
use crate::syntax::Sym;
use crate::syntax::ast::{Body, Kind, Local, NodeId, Params};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScopeKind {
    File,
    Method,
    Class,
    SingletonClass,
    Block,
    /// A scope of the running program, seen from an `eval` string.
    AroundEval,
}

/// `it`, or `_1` and its kin.
#[derive(Default)]
pub struct Implicit {
    /// Each parameter's slot and the span of the use that made it.
    pub slots: Vec<(u32, Span)>,
    pub numbered: bool,
    pub numbered_inside: bool,
    /// The block has a parameter list, so it can have none of these.
    pub declared: bool,
}

pub struct Scope {
    pub kind: ScopeKind,
    /// How many loops and `rescue` clauses of this scope enclose the code being lowered.
    pub loops: u32,
    pub rescues: u32,
    pub implicit: Implicit,
    slots: Vec<Sym>,
    visible: FxHashMap<Sym, u32>,
    /// The nodes that hold one of these slots.
    uses: Vec<NodeId>,
}

impl Scope {
    pub fn new(kind: ScopeKind) -> Scope {
        let (implicit, visible) = Default::default();
        Scope { kind, loops: 0, rescues: 0, implicit, slots: Vec::new(), visible, uses: Vec::new() }
    }

    pub fn around_eval(names: &[Sym]) -> Scope {
        let visible = names.iter().copied().zip(0..).collect();
        Scope { slots: names.to_vec(), visible, ..Scope::new(ScopeKind::AroundEval) }
    }

    pub fn has(&self, name: Sym) -> bool {
        self.visible.contains_key(&name)
    }

    /// Adds a slot that no name in the code finds.
    pub fn reserve(&mut self, name: Sym) -> u32 {
        self.slots.push(name);
        self.slots.len() as u32 - 1
    }

    pub fn declare(&mut self, name: Sym) -> Local {
        let slot = self.reserve(name);
        self.visible.insert(name, slot);
        Local { name, depth: 0, slot }
    }

    pub fn local(&self, slot: u32) -> Local {
        Local { name: self.slots[slot as usize], depth: 0, slot }
    }
}

impl Lowerer<'_> {
    /// Innermost first.
    pub(super) fn scopes(&self) -> impl Iterator<Item = &Scope> {
        std::iter::once(&self.scope).chain(self.outer.iter().rev())
    }

    fn scope_mut(&mut self, depth: u32) -> &mut Scope {
        let index = self.outer.len() - depth as usize;
        self.outer.get_mut(index).unwrap_or(&mut self.scope)
    }

    /// The kind of the innermost scope that is not a block.
    pub(super) fn home(&self) -> ScopeKind {
        self.scopes().map(|scope| scope.kind).find(|&kind| kind != ScopeKind::Block).unwrap_or(ScopeKind::File)
    }

    pub(super) fn open_scope(&mut self, kind: ScopeKind) {
        self.outer.push(std::mem::replace(&mut self.scope, Scope::new(kind)));
    }

    /// Ends the scope, renumbering its slots so that the parameters come first.
    pub(super) fn close_scope(&mut self, params: Params, code: NodeId) -> Box<Body> {
        let enclosing = self.outer.pop().unwrap_or_else(|| Scope::new(ScopeKind::File));
        let Scope { slots, uses, .. } = std::mem::replace(&mut self.scope, enclosing);
        let mut rank = vec![usize::MAX; slots.len()];
        for (position, parameter) in params.all().enumerate() {
            if let Kind::Local(local) = self.get(parameter).kind {
                rank[local.slot as usize] = position;
            }
        }
        let mut order: Vec<usize> = (0..slots.len()).collect();
        order.sort_by_key(|&slot| rank[slot]);
        for (new, &old) in order.iter().enumerate() {
            rank[old] = new;
        }
        for id in uses {
            if let Kind::Local(local) | Kind::FlipFlop { state: local, .. } = &mut self.get_mut(id).kind {
                local.slot = rank[local.slot as usize] as u32;
            }
        }
        Box::new(Body { params, locals: order.iter().map(|&slot| slots[slot]).collect(), code })
    }

    pub(super) fn lookup(&self, name: Sym) -> Option<Local> {
        for (scope, depth) in self.scopes().zip(0..) {
            if let Some(&slot) = scope.visible.get(&name) {
                return Some(Local { name, depth, slot });
            }
            if matches!(scope.kind, ScopeKind::Method | ScopeKind::Class | ScopeKind::SingletonClass) {
                break;
            }
        }
        None
    }

    pub(super) fn add_local(&mut self, local: Local, span: Span) -> NodeId {
        let id = self.add(span, Kind::Local(local));
        self.note_use(local, id);
        id
    }

    pub(super) fn note_use(&mut self, local: Local, user: NodeId) {
        self.scope_mut(local.depth).uses.push(user);
    }

    /// A new hidden local of the enclosing method or file.
    pub(super) fn home_local(&mut self, name: Sym) -> Local {
        let depth = self.scopes().take_while(|scope| scope.kind == ScopeKind::Block).count() as u32;
        Local { name, depth, slot: self.scope_mut(depth).reserve(name) }
    }
}
