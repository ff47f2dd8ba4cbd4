//! External iteration: `next`, `peek` and their kin, which run `each` in a coroutine and pause it at every item.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use smallvec::SmallVec;

use super::method_call::MethodCall;
use super::recipe::{Enumerator, recipe_as, recipe_of};
use crate::builtins::enumerable::{Cursor, Item};
use crate::runtime::{Call, Coroutine, Flow, Proc, Res, Switch, Value, Vm, class};
use crate::syntax::sym;

pub const METHODS: &str = "next next_values peek peek_values feed";

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERATOR)
        .method("next", 0, |vm, call| Ok(Item(&next(vm, call)?).value()))
        .method("next_values", 0, |vm, call| Ok(next(vm, call)?.into_vec().into()))
        .method("peek", 0, |vm, call| Ok(Item(&peek(vm, call)?).value()))
        .method("peek_values", 0, |vm, call| Ok(peek(vm, call)?.into_vec().into()))
        .method("feed", 1, feed)
        .method("rewind", 0, rewind);
}

type Values = SmallVec<[Value; 2]>;

/// How far `next` has got.
#[derive(Default)]
pub struct Reader {
    progress: RefCell<Progress>,
    peeked: Cell<Option<Values>>,
    exchange: Rc<Exchange>,
}

#[derive(Clone, Default)]
enum Progress {
    #[default]
    Unstarted,
    /// A plain collection needs no coroutine. The value is the collection, which its `each` would return.
    Walking(Rc<RefCell<Cursor>>, Value),
    Paused(Rc<Coroutine>),
    /// With what `each` returned.
    Ended(Value),
}

/// What passes between `next` and the paused `each`.
#[derive(Default)]
struct Exchange {
    yielded: Cell<Option<Values>>,
    fed: Cell<Option<Value>>,
}

impl Reader {
    pub fn has_begun(&self) -> bool {
        matches!(*self.progress.borrow(), Progress::Walking(..) | Progress::Paused(_))
    }

    fn read(&self, vm: &mut Vm, enumerator: &Value) -> Res<Values> {
        let progress = self.progress.borrow().clone();
        let result = match progress {
            Progress::Ended(result) => return Err(stop_iteration(vm, result)),
            Progress::Unstarted => {
                self.progress.replace(self.start(vm, enumerator)?);
                return self.read(vm, enumerator);
            }
            Progress::Walking(cursor, collection) => {
                self.exchange.fed.take();
                let mut element = Value::NIL;
                if cursor.borrow_mut().advance(&mut element) {
                    return Ok(std::iter::once(element).collect());
                }
                collection
            }
            Progress::Paused(coroutine) => match coroutine.resume(vm, Ok(Value::NIL)) {
                Ok(Switch::Finished(result)) => result,
                Ok(Switch::Suspended(value)) => {
                    return Ok(self.exchange.yielded.take().unwrap_or_else(|| std::iter::once(value).collect()));
                }
                Err(flow) => {
                    if !coroutine.is_alive() {
                        self.progress.take();
                    }
                    return Err(flow);
                }
            },
        };
        self.progress.replace(Progress::Ended(result.clone()));
        Err(stop_iteration(vm, result))
    }

    fn start(&self, vm: &mut Vm, enumerator: &Value) -> Res<Progress> {
        let plain = vm.has_builtin(enumerator, sym!("each"), class::ENUMERATOR);
        if let Some(call) = recipe_as::<MethodCall>(enumerator)
            && (plain && call.method == sym!("each") && call.args.is_empty())
            && let Some((cursor, _)) = Cursor::over(vm, &call.receiver)
        {
            return Ok(Progress::Walking(Rc::new(RefCell::new(cursor)), call.receiver.clone()));
        }
        let exchange = self.exchange.clone();
        let pause = Proc::internal(move |vm, item| {
            exchange.yielded.set(Some(item.args.iter().cloned().collect()));
            vm.suspend(Value::NIL)?;
            Ok(exchange.fed.take().unwrap_or_default())
        });
        // A coroutine that held the enumerator would keep it, and so itself, alive for ever.
        let (recipe, overridden) = (recipe_of(vm, enumerator)?, (!plain).then(|| enumerator.clone()));
        let coroutine = Coroutine::new(vm, move |vm, _| match overridden {
            Some(enumerator) => vm.send_block(&enumerator, sym!("each"), &[], Some(&pause)),
            None if recipe.wants_nothing() => Ok(Value::NIL),
            None => vm.as_builtin(class::ENUMERATOR, sym!("each"), |vm| recipe.run(vm, &[], &pause)),
        })?;
        Ok(Progress::Paused(Rc::new(coroutine)))
    }
}

fn stop_iteration(vm: &Vm, result: Value) -> Flow {
    vm.error(class::STOP_ITERATION, "iteration reached an end").with(sym!("result"), result)
}

fn reader<'a>(vm: &mut Vm, call: &Call<'a>) -> Res<&'a Reader> {
    if call.this.is_frozen() {
        return Err(vm.frozen_error(call.this));
    }
    Ok(&call.native::<Enumerator>(vm)?.reader)
}

fn next(vm: &mut Vm, call: &Call) -> Res<Values> {
    let reader = reader(vm, call)?;
    reader.peeked.take().map_or_else(|| reader.read(vm, call.this), Ok)
}

fn peek(vm: &mut Vm, call: &Call) -> Res<Values> {
    let values = next(vm, call)?;
    reader(vm, call)?.peeked.set(Some(values.clone()));
    Ok(values)
}

fn feed(vm: &mut Vm, call: &Call) -> Res {
    let fed = &reader(vm, call)?.exchange.fed;
    let earlier = fed.take();
    fed.set(earlier.clone().or_else(|| Some(call.args[0].clone())));
    if earlier.is_some() { Err(vm.type_error("feed value already set")) } else { Ok(Value::NIL) }
}

pub fn rewind(vm: &mut Vm, call: &Call) -> Res {
    let reader = reader(vm, call)?;
    for source in recipe_of(vm, call.this)?.sources() {
        vm.try_send(&source, sym!("rewind"), &[])?;
    }
    reader.progress.take();
    reader.peeked.take();
    reader.exchange.fed.take();
    Ok(call.this.clone())
}
