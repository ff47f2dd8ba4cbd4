//! Blocks, procs and lambdas as objects.

use std::rc::Rc;

use super::object::{Body, view};
use super::{Obj, Value};
use crate::runtime::compile::Unit;
use crate::runtime::env::Env;
use crate::runtime::{Call, ClassId, Res, Signature, Vm, class};
use crate::syntax::Sym;

view!(Proc, as_proc, Body::Proc(_));

pub type NativeFn = Rc<dyn Fn(&mut Vm, &Call) -> Res>;

#[derive(Clone)]
pub enum ProcKind {
    Code {
        unit: Rc<Unit>,
        env: Rc<Env>,
    },
    /// `&:name`
    Symbol(Sym),
    /// `call.this` is nil, unless `instance_exec` or `define_method` gives it a `self`.
    Native {
        run: NativeFn,
        signature: Option<Rc<Signature>>,
    },
}

#[derive(Clone)]
pub(super) struct ProcData {
    pub(super) kind: ProcKind,
    pub(super) lambda: bool,
    /// Whether its runs are recorded even when a builtin calls it.
    shown: bool,
}

impl Proc {
    #[inline]
    pub(in crate::runtime) fn new(kind: ProcKind, lambda: bool, shown: bool) -> Proc {
        Proc(Obj::new(class::PROC, Body::Proc(ProcData { kind, lambda, shown })))
    }

    /// `:name.to_proc`. Each run is recorded as an iteration.
    pub fn symbol(name: Sym) -> Proc {
        Proc::new(ProcKind::Symbol(name), true, true)
    }

    /// A block for a builtin to pass on, as `Enumerable` does to `each`. It takes any arguments, and its runs are
    /// recorded only when the user's code yields to it.
    pub fn internal(run: impl Fn(&mut Vm, &Call) -> Res + 'static) -> Proc {
        Proc::new(ProcKind::Native { run: Rc::new(run), signature: None }, false, false)
    }

    /// As [`Proc::internal`], but with the parameters of another block, which some `each` methods look at.
    pub fn internal_like(model: &Proc, run: impl Fn(&mut Vm, &Call) -> Res + 'static) -> Proc {
        Proc::new(ProcKind::Native { run: Rc::new(run), signature: Some(Rc::new(model.signature())) }, false, false)
    }

    /// A Proc for the user, such as `Method#to_proc` or `f >> g`. Each run is recorded as an iteration. The
    /// signature only describes it; `run` checks its own arguments.
    pub fn native(lambda: bool, signature: Signature, run: impl Fn(&mut Vm, &Call) -> Res + 'static) -> Proc {
        Proc::new(ProcKind::Native { run: Rc::new(run), signature: Some(Rc::new(signature)) }, lambda, true)
    }

    #[inline(always)]
    fn data(&self) -> &ProcData {
        let Body::Proc(data) = self.0.body() else { unreachable!("a Proc view has a Proc body") };
        data
    }

    #[inline(always)]
    pub fn kind(&self) -> &ProcKind {
        &self.data().kind
    }

    #[inline(always)]
    pub fn is_lambda(&self) -> bool {
        self.data().lambda
    }

    pub(in crate::runtime) fn is_shown(&self) -> bool {
        self.data().shown
    }

    /// Another object that runs the same code.
    pub fn copy(&self, class: ClassId, lambda: bool) -> Proc {
        Proc(Obj::new(class, Body::Proc(ProcData { lambda, ..self.data().clone() })))
    }

    /// Ruby's `==`: the same code in the same scope.
    pub fn equals(&self, other: &Proc) -> bool {
        self.is_lambda() == other.is_lambda()
            && match (self.kind(), other.kind()) {
                (ProcKind::Code { unit, env }, ProcKind::Code { unit: other_unit, env: other_env }) => {
                    Rc::ptr_eq(unit, other_unit) && Rc::ptr_eq(env, other_env)
                }
                (ProcKind::Symbol(a), ProcKind::Symbol(b)) => a == b,
                (ProcKind::Native { run: a, .. }, ProcKind::Native { run: b, .. }) => Rc::ptr_eq(a, b),
                _ => false,
            }
    }

    pub fn signature(&self) -> Signature {
        match self.kind() {
            ProcKind::Code { unit, .. } => unit.signature(),
            ProcKind::Symbol(_) => Signature::anonymous(1, true),
            ProcKind::Native { signature, .. } => {
                signature.as_deref().cloned().unwrap_or(Signature::anonymous(0, true))
            }
        }
    }

    pub fn arity(&self) -> i64 {
        match self.kind() {
            ProcKind::Code { unit, .. } => unit.arity(self.is_lambda()),
            _ => self.signature().arity(true),
        }
    }
}
