//! One stage of a lazy pipeline, and how items get from the stage before it to the one after.

use crate::builtins::enumerable::{Item, Reply, consume};
use crate::builtins::enumerator::method_call::{MethodCall, Size};
use crate::builtins::enumerator::receiver_size;
use crate::builtins::enumerator::recipe::{Recipe, recipe_as};
use crate::runtime::{Call, Piece, Proc, Res, Value, Vm};
use crate::syntax::sym;

/// Where a stage puts its items.
#[derive(Clone)]
pub struct Outlet {
    consumer: Proc,
    /// Several values stay apart between stages, and become one Array at the end of the pipeline.
    last: bool,
}

impl Outlet {
    #[inline]
    pub fn pass(&self, vm: &mut Vm, item: Item) -> Res<()> {
        if self.last { vm.yield_one(&self.consumer, &item.value()) } else { item.spread(vm, &self.consumer) }.map(drop)
    }

    #[inline]
    pub fn put(&self, vm: &mut Vm, value: &Value) -> Res<()> {
        vm.yield_one(&self.consumer, value).map(drop)
    }

    pub fn consumer(&self) -> &Proc {
        &self.consumer
    }
}

/// How a stage's size follows from that of the stage before.
pub enum StageSize {
    Given(Size),
    Same,
    AtMost(usize),
    Fewer(usize),
}

impl StageSize {
    pub const UNKNOWN: StageSize = StageSize::Given(Size::Unknown);
}

/// Gets the stage's source, the arguments for `each`, and the outlet.
type Work = Box<dyn Fn(&mut Vm, &Value, &[Value], Outlet) -> Res>;

pub struct Stage {
    /// The call that added the stage; its receiver is the source.
    call: MethodCall,
    size: StageSize,
    wants_nothing: bool,
    work: Work,
}

impl Stage {
    /// `step` handles one item. Each run of the pipeline starts from a copy of `state`.
    pub fn new<S: Clone + 'static, R: Into<Reply>>(
        call: &Call,
        size: StageSize,
        state: S,
        step: impl Fn(&mut Vm, &mut S, Item, &Outlet) -> Res<R> + Clone + 'static,
    ) -> Stage {
        let work: Work = Box::new(move |vm, source, extra, outlet| {
            let step = step.clone();
            let visit = move |vm: &mut Vm, state: &mut S, item: Item| step(vm, state, item, &outlet);
            consume(vm, state.clone(), visit, |vm, block| draw(vm, source, extra, block)).map(|_| Value::NIL)
        });
        let earlier = recipe_as::<Stage>(call.this);
        let wants_nothing = matches!(size, StageSize::AtMost(0)) || earlier.is_some_and(|stage| stage.wants_nothing);
        Stage { call: MethodCall::of(call, Size::Unknown), size, wants_nothing, work }
    }

    fn pipe(&self, vm: &mut Vm, extra: &[Value], outlet: Outlet) -> Res {
        vm.check_depth()?;
        (self.work)(vm, &self.call.receiver, extra, outlet)
    }
}

/// Runs `block` on each item of a stage's source.
fn draw(vm: &mut Vm, source: &Value, extra: &[Value], block: &Proc) -> Res {
    match recipe_as::<Stage>(source) {
        Some(earlier) => earlier.pipe(vm, extra, Outlet { consumer: block.clone(), last: false }),
        None => vm.send_block(source, sym!("each"), extra, Some(block)),
    }
}

impl Recipe for Stage {
    fn run(&self, vm: &mut Vm, extra: &[Value], block: &Proc) -> Res {
        let outlet = Outlet { consumer: block.clone(), last: true };
        // CRuby runs a pipeline inside a Generator, and its backtraces say so.
        vm.as_builtin(vm.class_named("Enumerator::Generator"), sym!("each"), |vm| self.pipe(vm, extra, outlet))
    }

    fn size(&self, vm: &mut Vm) -> Res {
        let source = Call::new(&self.call.receiver, sym!("size"), &[]);
        let count = match &self.size {
            StageSize::Given(size) => return size.of(vm, &source),
            StageSize::Same => return receiver_size(vm, &source),
            StageSize::AtMost(count) | StageSize::Fewer(count) => Value::from(*count),
        };
        let size = receiver_size(vm, &source)?;
        if size.is_nil() {
            return Ok(size);
        }
        match (&self.size, vm.compare(&size, &count)?.is_lt()) {
            (StageSize::AtMost(_), short) => Ok(if short { size } else { count }),
            (_, true) => Ok(Value::int(0)),
            (_, false) => vm.send(&size, sym!("-"), &[count]),
        }
    }

    fn wants_nothing(&self) -> bool {
        self.wants_nothing
    }

    fn describe(&self, class: &str) -> Vec<Piece> {
        self.call.describe(class)
    }
}
