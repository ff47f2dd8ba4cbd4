//! Ruby code on a native stack of its own, for fibers and external enumerators.
//!
//! The `Vm` is moved to whichever side is running, so neither ever holds a reference that the other uses.

use std::cell::RefCell;
use std::rc::Rc;

use corosensei::stack::DefaultStack;
use corosensei::{CoroutineResult, Yielder};

use super::dispatch::Activation;
use super::recorder::Position;
use super::{Res, Value, Vm, class};
use crate::trace::{Site, StopCause};

/// Address space: only the pages that a fiber touches take memory.
const STACK_SIZE: usize = 256 << 20;
const MAX_LIVE: usize = 10_000;

type Baton = (Box<Vm>, Res);
type Inner = corosensei::Coroutine<Baton, Baton, Baton, DefaultStack>;

// The running coroutine's way back. Each side sets it again around a switch, so that it is right afterwards.
scoped_tls::scoped_thread_local!(static YIELDER: Yielder<Baton, Baton>);

pub struct Coroutine {
    /// Empty while it runs and once it has finished.
    inner: RefCell<Option<Inner>>,
    live: RefCell<Option<Rc<()>>>,
}

/// How a coroutine gave control back.
pub enum Switch {
    Suspended(Value),
    Finished(Value),
}

/// What belongs to one line of execution rather than to the run.
#[derive(Default)]
struct Context {
    stack: Vec<Activation>,
    catch_tags: Vec<Value>,
    current_exception: Value,
    site: Site,
    stack_floor: usize,
    in_fiber: bool,
    position: Position,
}

impl Coroutine {
    /// `body` gets the value of the first `resume`.
    pub fn new(vm: &mut Vm, body: impl FnOnce(&mut Vm, Value) -> Res + 'static) -> Res<Coroutine> {
        let stack = (Rc::strong_count(&vm.fibers) <= MAX_LIVE).then(|| DefaultStack::new(STACK_SIZE).ok()).flatten();
        let Some(stack) = stack else {
            return Err(
                vm.stop(StopCause::Limit(format!("more than {MAX_LIVE} fibers or enumerators are in progress")))
            );
        };
        let inner = Inner::with_stack(stack, |yielder, (mut vm, first): Baton| {
            vm.enter_stack(STACK_SIZE);
            vm.in_fiber = true;
            let result = YIELDER.set(yielder, || first.and_then(|value| body(&mut vm, value)));
            (vm, result)
        });
        Ok(Coroutine { inner: RefCell::new(Some(inner)), live: RefCell::new(Some(vm.fibers.clone())) })
    }

    /// Whether it has yet to finish.
    pub fn is_alive(&self) -> bool {
        self.live.borrow().is_some()
    }

    /// Runs it until it suspends or ends. An `Err` is raised where it is waiting; what it raises comes out here.
    pub fn resume(&self, vm: &mut Vm, input: Res) -> Res<Switch> {
        let Some(mut inner) = self.inner.take() else {
            let state = if self.is_alive() { "the current fiber" } else { "a terminated fiber" };
            return Err(vm.error(class::FIBER_ERROR, format!("attempt to resume {state}")));
        };
        vm.open_builtin_frame();
        let own = vm.take_context();
        let (switch, (back, result)) = match keeping_yielder(|| inner.resume((Box::new(std::mem::take(vm)), input))) {
            CoroutineResult::Yield(baton) => {
                self.inner.replace(Some(inner));
                (Switch::Suspended as fn(Value) -> Switch, baton)
            }
            CoroutineResult::Return(baton) => {
                self.live.take();
                (Switch::Finished as fn(Value) -> Switch, baton)
            }
        };
        *vm = *back;
        vm.restore_context(own);
        result.map(switch)
    }
}

/// Dropping a suspended coroutine unwinds its stack, which is a switch like any other.
impl Drop for Coroutine {
    fn drop(&mut self) {
        keeping_yielder(|| drop(self.inner.take()));
    }
}

fn keeping_yielder<T>(switch: impl FnOnce() -> T) -> T {
    if YIELDER.is_set() { YIELDER.with(|own| YIELDER.set(own, switch)) } else { switch() }
}

impl Vm {
    /// `Fiber.yield`: gives `value` to whoever resumed the running coroutine, and waits for the next `resume`.
    pub fn suspend(&mut self, value: Value) -> Res {
        if !self.in_fiber {
            return Err(self.error(class::FIBER_ERROR, "attempt to yield on a not resumed fiber"));
        }
        let own = self.take_context();
        let baton = (Box::new(std::mem::take(self)), Ok(value));
        let (back, input) = keeping_yielder(|| YIELDER.with(|yielder| yielder.suspend(baton)));
        *self = *back;
        self.restore_context(own);
        input
    }

    fn take_context(&mut self) -> Context {
        Context {
            stack: std::mem::take(&mut self.stack),
            catch_tags: std::mem::take(&mut self.catch_tags),
            current_exception: std::mem::take(&mut self.current_exception),
            site: self.site,
            stack_floor: self.budget.stack_floor,
            in_fiber: self.in_fiber,
            position: self.recorder.take_position(),
        }
    }

    fn restore_context(&mut self, context: Context) {
        (self.stack, self.catch_tags) = (context.stack, context.catch_tags);
        (self.current_exception, self.site) = (context.current_exception, context.site);
        (self.budget.stack_floor, self.in_fiber) = (context.stack_floor, context.in_fiber);
        self.recorder.position = context.position;
    }
}

/// Runs `body` on a native stack of `size` bytes; `None` if the system will not give one. Everything that makes or
/// drops a [`Coroutine`] happens inside this, so the yielder is always put back.
pub(super) fn on_root_stack<T: 'static>(size: usize, body: impl FnOnce() -> T + 'static) -> Option<T> {
    let result = Rc::new(RefCell::new(None));
    let slot = result.clone();
    let mut root = Inner::with_stack(DefaultStack::new(size).ok()?, move |yielder, baton| {
        slot.replace(Some(YIELDER.set(yielder, body)));
        baton
    });
    root.resume((Box::default(), Ok(Value::NIL)));
    result.take()
}
