//! Calling: sending a message, running a method or a block, and the stack that they run on.

mod blocks;
mod call;
mod invoke;
mod send;

use std::rc::Rc;

pub use blocks::Definee;
pub use call::Call;
pub use send::Miss;

use super::env::Env;
use super::{ClassId, Vm};
use crate::syntax::Sym;
use crate::trace::Site;

/// One frame of the live stack.
pub(super) struct Activation {
    /// Where it was called from.
    pub site: Site,
    pub running: Running,
}

pub(super) enum Running {
    Code(Rc<Env>),
    Builtin(ClassId, Sym),
    NativeBlock,
}

impl Vm {
    /// Unlike `push`, this builds the frame in place; copying a fresh one stalls the processor.
    #[inline(always)]
    fn push_activation(&mut self, site: Site, running: impl FnOnce() -> Running) {
        self.stack.extend(std::iter::once_with(|| Activation { site, running: running() }));
    }

    /// Takes only the field that needs dropping, for the same reason.
    #[inline(always)]
    fn pop_activation(&mut self) {
        if let Some(Activation { running: Running::Code(env), .. }) = self.stack.pop() {
            drop(env);
        }
    }
}
