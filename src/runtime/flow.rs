//! Everything that unwinds the stack: exceptions, jumps, `throw`, and foldstep's own stops.

use super::{Call, ClassId, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::{Site, Stop, StopCause};

pub type Res<T = Value> = Result<T, Flow>;

/// Boxed, so that a [`Res`] is no larger than a [`Value`].
pub struct Flow(pub(super) Box<Unwind>);

/// Returns a fresh result field by field. A plain move reads sixteen bytes at once, which stalls the processor when
/// they were written in parts just before.
#[inline(always)]
#[expect(clippy::needless_match, reason = "the match is what splits the move")]
pub(super) fn relay(result: Res) -> Res {
    match result {
        Ok(Value::Int(stamp, n)) => Ok(Value::Int(stamp, n)),
        Ok(Value::Obj(stamp, object)) => Ok(Value::Obj(stamp, object)),
        other => other,
    }
}

pub(super) enum Unwind {
    Raise(Raised),
    Jump(Jump),
    Throw { tag: Value, value: Value },
    Cut(Cut),
    Stop(Stop),
}

pub(super) struct Raised {
    pub exception: Value,
    pub site: Site,
    /// The receiver and arguments of the innermost call that it came out of.
    pub operands: Vec<Value>,
    pub recorded: bool,
}

pub(super) struct Jump {
    pub kind: JumpKind,
    /// The address of the scope that it is going to.
    pub env: usize,
    /// The loop, call or `begin` in that scope; unused when it leaves the scope.
    pub target: Site,
    /// The keyword.
    pub site: Site,
    pub value: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum JumpKind {
    /// Ends a method, lambda or block with a value.
    Leave,
    /// Ends a loop, or the call that a block was given to.
    Break,
    /// Ends one round of a loop.
    Next,
    Redo,
    Retry,
}

/// A builtin's own way out of an `each` that it started; see [`Vm::new_cut`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cut(u32);

impl Cut {
    /// Unwinds, running `ensure` clauses, until someone asks [`Flow::is_cut`].
    pub fn flow(self) -> Flow {
        Flow(Box::new(Unwind::Cut(self)))
    }
}

impl Flow {
    pub fn exception(&self) -> Option<&Value> {
        if let Unwind::Raise(raised) = &*self.0 { Some(&raised.exception) } else { None }
    }

    pub fn is_cut(&self, cut: Cut) -> bool {
        matches!(*self.0, Unwind::Cut(own) if own == cut)
    }

    /// After a stop no Ruby code may run, not even to clean up.
    pub fn is_stop(&self) -> bool {
        matches!(*self.0, Unwind::Stop(_))
    }

    /// Sets what the exception's reader of that name gives: `key`, `receiver`, `result`…
    pub fn with(self, name: crate::syntax::Sym, value: Value) -> Flow {
        if let Some(exception) = self.exception() {
            exception.set_hidden(name, value);
        }
        self
    }

    /// The jump, if it is going to this place.
    #[inline]
    pub(super) fn jump_to(&mut self, env: usize, target: Site) -> Option<&mut Jump> {
        match &mut *self.0 {
            Unwind::Jump(jump) if jump.env == env && jump.target == target => Some(jump),
            _ => None,
        }
    }

    pub(super) fn blame(mut self, call: &Call) -> Flow {
        self.note_operands(call);
        self
    }

    /// For a library's method, whose own calls are no more the user's business than a builtin's insides.
    pub(super) fn blame_only(mut self, call: &Call) -> Flow {
        if let Unwind::Raise(raised) = &mut *self.0
            && !raised.recorded
        {
            raised.operands.clear();
        }
        self.blame(call)
    }

    /// An exception remembers the innermost call that it came out of.
    #[cold]
    pub(super) fn note_operands(&mut self, call: &Call) {
        if let Unwind::Raise(raised) = &mut *self.0
            && !raised.recorded
            && raised.operands.is_empty()
        {
            raised.operands = std::iter::once(call.this).chain(call.args.iter().take(255)).cloned().collect();
        }
    }
}

impl Vm {
    /// Raises an exception object. It gets its backtrace and its cause here, unless it has them.
    pub fn raise(&self, exception: Value) -> Flow {
        if let Some(raised) = exception.as_exception() {
            raised.locate(self);
            if raised.cause().is_none() {
                let mut causes =
                    std::iter::successors(Some(self.current_exception.clone()), |e| e.as_exception()?.cause());
                let circular = causes.any(|cause| cause.same(&exception));
                raised.set_cause(if circular { Value::NIL } else { self.current_exception.clone() });
            }
        }
        Flow(Box::new(Unwind::Raise(Raised {
            exception,
            site: self.user_site(),
            operands: Vec::new(),
            recorded: false,
        })))
    }

    /// A builtin's `rescue`: the exception if it is of this class, else the flow again.
    pub fn rescue(&mut self, flow: Flow, class: ClassId) -> Res {
        match flow.exception().filter(|exception| self.is_a(exception, class)).cloned() {
            Some(mut exception) => {
                self.record_rescue(flow, self.site, &mut exception);
                Ok(exception)
            }
            None => Err(flow),
        }
    }

    /// The honest stop. `what` completes "foldstep does not support …".
    pub fn unsupported(&self, what: impl Into<String>) -> Flow {
        self.stop(StopCause::Unsupported(what.into()))
    }

    pub fn stop(&self, cause: StopCause) -> Flow {
        let site = self.user_site();
        Flow(Box::new(Unwind::Stop(Stop { cause, site, place: self.shown_place(site) })))
    }

    pub fn new_cut(&mut self) -> Cut {
        self.cuts = self.cuts.wrapping_add(1);
        Cut(self.cuts)
    }

    pub fn catch(&mut self, tag: &Value, body: impl FnOnce(&mut Vm) -> Res) -> Res {
        self.catch_tags.push(tag.clone());
        let result = body(self);
        self.catch_tags.pop();
        result.or_else(|flow| match &*flow.0 {
            Unwind::Throw { tag: thrown, value } if thrown.same(tag) => Ok(value.clone()),
            _ => Err(flow),
        })
    }

    pub fn throw(&mut self, tag: Value, value: Value) -> Res {
        if self.catch_tags.iter().any(|known| known.same(&tag)) {
            return Err(Flow(Box::new(Unwind::Throw { tag, value })));
        }
        let message = format!("uncaught throw {}", self.inspect(&tag)?);
        Err(self.error(class::UNCAUGHT_THROW_ERROR, message).with(sym!("tag"), tag).with(sym!("value"), value))
    }
}
