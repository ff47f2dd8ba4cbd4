//! Frees cycles, which reference counting alone would keep.
//!
//! A cycle needs a change to close it, so it always passes through a *suspect*: a scope that outlived its call, or an
//! object that was given another to hold. From the suspects, count the references that the reachable objects have to
//! each other. One with more owners than that is held from outside, by the evaluator or by a builtin's local, and so
//! is all that it reaches. The rest is garbage. No roots need to be known, and a reference that this cannot see, as
//! inside a [`Native`](super::Native), only keeps more alive.

use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use super::object::{Body, Object};
use super::{Obj, ProcKind, Value};
use crate::runtime::Vm;
use crate::runtime::env::Env;

/// The fewest new suspects that are worth a search.
const BATCH: usize = 10_000;

enum Suspect {
    Object(Weak<Object>),
    Scope(Weak<Env>),
}

#[derive(Default)]
pub struct Suspects {
    list: Vec<Suspect>,
    /// The last search's cost. The next waits for as many new suspects, so all of them cost linear time.
    patience: usize,
}

enum Node {
    Object(Obj),
    Scope(Rc<Env>),
}

impl Suspect {
    fn node(&self) -> Option<Node> {
        match self {
            Suspect::Object(object) => object.upgrade().map(|object| Node::Object(Obj(object))),
            Suspect::Scope(env) => env.upgrade().map(Node::Scope),
        }
    }
}

impl Value {
    /// Whether a cycle could pass through it.
    #[inline(always)]
    fn container(&self) -> Option<&Obj> {
        self.as_obj().filter(|object| !matches!(object.body(), Body::Str(_) | Body::Big(_) | Body::Module(_)))
    }
}

impl Node {
    fn address(&self) -> usize {
        match self {
            Node::Object(object) => object.address(),
            Node::Scope(env) => env.address(),
        }
    }

    fn owners(&self) -> usize {
        match self {
            Node::Object(object) => Rc::strong_count(&object.0),
            Node::Scope(env) => Rc::strong_count(env),
        }
    }

    /// What it holds. Contents that are being changed right now are passed over.
    fn children(&self, found: &mut Vec<Node>) {
        let mut add = |value: &Value| found.extend(value.container().cloned().map(Node::Object));
        let (block, scope) = match self {
            Node::Scope(env) => {
                env.locals.try_borrow().iter().flat_map(|locals| locals.iter()).for_each(&mut add);
                add(&env.this);
                (env.block.clone(), env.parent.clone())
            }
            Node::Object(object) => {
                let ivars = object.ivar_cell().and_then(|ivars| ivars.try_borrow().ok());
                ivars.iter().flat_map(|ivars| ivars.iter()).for_each(|(_, value)| add(value));
                match object.body() {
                    Body::Array(items) => items.try_borrow().iter().flat_map(|items| items.live()).for_each(add),
                    Body::Fields(data) => {
                        data.values.try_borrow().iter().flat_map(|values| values.iter()).for_each(add)
                    }
                    Body::Hash(table) | Body::Set(table) => {
                        let Ok(table) = table.try_borrow() else { return };
                        table.entries.iter().flatten().flat_map(|entry| [&entry.key, &entry.value]).for_each(add);
                        found.extend(table.default_proc.clone().map(|block| Node::Object(block.0)));
                    }
                    Body::Proc(data) if let ProcKind::Code { env, .. } = &data.kind => {
                        found.push(Node::Scope(env.clone()))
                    }
                    _ => {}
                }
                return;
            }
        };
        found.extend(block.map(|block| Node::Object(block.0)));
        found.extend(scope.map(Node::Scope));
    }

    /// Breaks the cycles through it. The search still holds every node, so this frees none of them yet.
    fn empty(&self) {
        let object = match self {
            Node::Scope(env) => return drop(env.locals.take()),
            Node::Object(object) => object,
        };
        drop(object.ivar_cell().map(|ivars| ivars.take()));
        match object.body() {
            Body::Array(items) => drop(items.take()),
            Body::Hash(table) | Body::Set(table) => drop(table.take()),
            Body::Fields(data) => drop(data.values.take()),
            _ => {}
        }
    }
}

#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    numbers: FxHashMap<usize, u32>,
    /// The children of node `n` are `edges[starts[n]..starts[n + 1]]`.
    edges: Vec<u32>,
    starts: Vec<usize>,
}

impl Graph {
    fn number(&mut self, node: Node) -> u32 {
        *self.numbers.entry(node.address()).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() as u32 - 1
        })
    }

    fn explore(&mut self) {
        let mut children = Vec::new();
        while let Some(node) = self.nodes.get(self.starts.len()) {
            self.starts.push(self.edges.len());
            node.children(&mut children);
            for child in children.drain(..) {
                let number = self.number(child);
                self.edges.push(number);
            }
        }
        self.starts.push(self.edges.len());
    }

    fn alive(&self) -> Vec<bool> {
        // The graph itself is one owner.
        let mut known_owners = vec![1; self.nodes.len()];
        self.edges.iter().for_each(|&child| known_owners[child as usize] += 1);
        let mut alive: Vec<bool> =
            self.nodes.iter().zip(known_owners).map(|(node, known)| node.owners() > known).collect();
        let mut waiting: Vec<usize> = (0..alive.len()).filter(|&node| alive[node]).collect();
        while let Some(node) = waiting.pop() {
            for &child in &self.edges[self.starts[node]..self.starts[node + 1]] {
                if !std::mem::replace(&mut alive[child as usize], true) {
                    waiting.push(child as usize);
                }
            }
        }
        alive
    }
}

impl Suspects {
    pub fn add_scope(&mut self, env: &Rc<Env>) {
        self.list.push(Suspect::Scope(Rc::downgrade(env)));
    }

    /// `holder` is about to be given these values.
    #[inline(always)]
    pub fn note_holding(&mut self, holder: &Obj, values: &[Value]) {
        if values.iter().any(|value| value.container().is_some()) && Rc::weak_count(&holder.0) == 0 {
            self.list.push(Suspect::Object(Rc::downgrade(&holder.0)));
        }
    }

    fn graph(&self) -> Graph {
        let mut graph = Graph::default();
        self.list.iter().filter_map(Suspect::node).for_each(|node| _ = graph.number(node));
        graph.explore();
        graph
    }

    /// Once the evaluator is gone, whatever still holds an object is garbage too.
    pub fn free_all(self) {
        self.graph().nodes.iter().for_each(Node::empty);
    }

    pub fn collect(&mut self) {
        let graph = self.graph();
        let alive = graph.alive();
        graph.nodes.iter().zip(&alive).filter(|(_, alive)| !**alive).for_each(|(node, _)| node.empty());
        drop(graph);
        self.list.retain(|suspect| suspect.node().is_some());
        self.patience = self.list.len() + alive.iter().filter(|alive| **alive).count();
    }
}

impl Vm {
    pub(in crate::runtime) fn collect_cycles_if_due(&mut self) {
        if self.suspects.list.len() > self.suspects.patience + BATCH {
            self.suspects.collect();
        }
    }
}
