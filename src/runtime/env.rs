//! A running scope: its locals, its `self`, and the modules that it is written in.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::compile::Unit;
use super::{ClassId, Method, MethodBody, Proc, Value, Visibility, Vm, class};
use crate::syntax::Sym;
use crate::trace::{FrameId, Site, TOP};

/// More spare scopes than this are freed, so that one deep recursion does not hold memory for good.
const MAX_SPARE: usize = 256;

pub struct Env {
    pub locals: RefCell<Vec<Value>>,
    pub this: Value,
    pub unit: Rc<Unit>,
    /// The scope that a block or an `eval` is written in.
    pub parent: Option<Rc<Env>>,
    /// Set for a method, and for a block that `define_method` made one.
    pub method: Option<Rc<Method>>,
    /// The name that `method` was called by.
    pub called: Sym,
    pub block: Option<Proc>,
    /// Set where it differs from that of the method or the parent.
    pub nesting: Option<Rc<Nesting>>,
    /// Arguments are strict, and `return` stops here.
    pub lambda: bool,
    pub frame: Cell<FrameId>,
    /// `$~`, kept in the home scope.
    pub last_match: RefCell<Value>,
}

/// One level of `class`, `module`, `class_eval` or `instance_eval` around some code.
pub struct Nesting {
    pub module: ClassId,
    /// In `instance_eval`, `def` goes to this object's singleton class, which is made only then.
    pub singleton_of: Option<Value>,
    /// Whether constants are looked up here; not so for a block given to `class_eval`.
    pub lexical: bool,
    pub parent: Option<Rc<Nesting>>,
    pub visibility: Cell<DefaultVisibility>,
    /// Each applies to the code after its site.
    pub refinements: RefCell<Vec<(Site, ClassId)>>,
}

/// What a bare `private` or `module_function` has made of the `def`s that follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DefaultVisibility {
    Plain(Visibility),
    ModuleFunction,
}

impl Nesting {
    pub fn new(module: ClassId, lexical: bool, parent: Option<Rc<Nesting>>) -> Nesting {
        let visibility = if parent.is_some() { Visibility::Public } else { Visibility::Private };
        let visibility = Cell::new(DefaultVisibility::Plain(visibility));
        Nesting { module, singleton_of: None, lexical, parent, visibility, refinements: RefCell::default() }
    }

    pub fn levels(&self) -> impl Iterator<Item = &Nesting> {
        std::iter::successors(Some(self), |level| level.parent.as_deref())
    }

    /// `Module.nesting`
    pub fn modules(&self) -> impl Iterator<Item = ClassId> {
        self.levels().filter(|level| level.lexical && level.parent.is_some()).map(|level| level.module)
    }

    /// Where a bare constant is assigned.
    pub fn innermost(&self) -> ClassId {
        self.modules().next().unwrap_or(class::OBJECT)
    }

    /// The refinements in force at a site, the latest first.
    pub fn refinements_at(&self, site: Site) -> Vec<ClassId> {
        let active = |level: &Nesting| level.refinements.borrow().clone().into_iter().rev();
        self.levels().flat_map(active).filter(|&(from, _)| from <= site).map(|(_, refinement)| refinement).collect()
    }
}

impl Env {
    /// This scope and those around it, outwards.
    #[inline]
    pub fn scopes(&self) -> impl Iterator<Item = &Env> {
        std::iter::successors(Some(self), |env| env.parent.as_deref())
    }

    #[inline(always)]
    pub fn outer(&self, depth: u32) -> &Env {
        (0..depth).fold(self, |env, _| env.parent.as_deref().unwrap_or(env))
    }

    /// The method, class body or file that this scope is written in.
    #[inline]
    pub fn home(&self) -> &Env {
        self.scopes().last().unwrap_or(self)
    }

    /// The scope of the method that `super` and `__method__` mean.
    pub fn method_scope(&self) -> Option<(&Env, &Rc<Method>)> {
        self.scopes().find_map(|env| Some((env, env.method.as_ref()?)))
    }

    #[inline]
    pub fn nesting(&self) -> &Rc<Nesting> {
        let found = self.scopes().find_map(|env| match (&env.nesting, env.method.as_deref()) {
            (Some(nesting), _) | (_, Some(Method { body: MethodBody::Ruby(_, nesting), .. })) => Some(nesting),
            _ => None,
        });
        found.expect("a file, a class body and a method each have a nesting")
    }

    /// The nesting whose default visibility applies here; there is none inside a method.
    pub fn body_nesting(&self) -> Option<&Rc<Nesting>> {
        self.scopes().find(|env| env.nesting.is_some() || env.method.is_some())?.nesting.as_ref()
    }

    #[inline(always)]
    pub fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    #[inline(always)]
    pub fn get(&self, slot: u32) -> Value {
        self.locals.borrow()[slot as usize].clone()
    }

    #[inline(always)]
    pub fn set(&self, slot: u32, value: Value) {
        self.locals.borrow_mut()[slot as usize] = value;
    }

    #[inline(always)]
    pub fn update(&self, slot: u32, value: &Value) {
        self.locals.borrow_mut()[slot as usize].clone_from(value);
    }
}

impl Vm {
    /// A scope with no locals yet. `fill` sets whatever else it has.
    #[inline(always)]
    pub(super) fn new_env(&mut self, unit: &Rc<Unit>, this: &Value, fill: impl FnOnce(&mut Env)) -> Rc<Env> {
        let mut env = self.spare_envs.pop().unwrap_or_else(|| blank_env(unit));
        let fresh = Rc::get_mut(&mut env).expect("a spare scope has no other owner");
        if !Rc::ptr_eq(&fresh.unit, unit) {
            fresh.unit = unit.clone();
        }
        fresh.this.clone_from(this);
        fill(fresh);
        env
    }

    #[inline(always)]
    pub(super) fn release_env(&mut self, mut env: Rc<Env>) {
        let Some(spent) = Rc::get_mut(&mut env) else { return self.suspects.add_scope(&env) };
        if self.spare_envs.len() < MAX_SPARE {
            spent.locals.get_mut().clear();
            (spent.parent, spent.method, spent.lambda) = (None, None, false);
            if spent.block.is_some() || spent.nesting.is_some() || !spent.last_match.get_mut().is_nil() {
                (spent.block, spent.nesting, *spent.last_match.get_mut()) = (None, None, Value::NIL);
            }
            // `this` stays until the next use, which saves a store on every call.
            self.spare_envs.push(env);
        }
    }
}

fn blank_env(unit: &Rc<Unit>) -> Rc<Env> {
    Rc::new(Env {
        locals: RefCell::default(),
        this: Value::NIL,
        unit: unit.clone(),
        parent: None,
        method: None,
        called: unit.name,
        block: None,
        nesting: None,
        lambda: false,
        frame: Cell::new(TOP),
        last_match: RefCell::default(),
    })
}
