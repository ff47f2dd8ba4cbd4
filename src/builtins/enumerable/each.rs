//! The one loop under all of Enumerable: `each`, or a direct walk where `each` is known to be the builtin.

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

use crate::builtins::range;
use crate::runtime::{Array, Call, ClassId, Flow, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

/// What one `yield` gave: usually one value, but it may be none or several.
#[derive(Clone, Copy)]
pub struct Item<'a>(pub &'a [Value]);

impl Item<'_> {
    /// The element: several values make an Array.
    #[inline]
    pub fn value(self) -> Value {
        match self.0 {
            [one] => one.clone(),
            [] => Value::NIL,
            many => Value::array(many.to_vec()),
        }
    }

    /// Runs the block with the values as they were yielded, as `map` does.
    #[inline]
    pub fn spread(self, vm: &mut Vm, block: &Proc) -> Res {
        vm.call_block(block, self.0)
    }

    /// Runs the block with the element, as `select` does. Gives the element and the block's value.
    #[inline]
    pub fn offer(self, vm: &mut Vm, block: &Proc) -> Res<(Value, Value)> {
        let element = self.value();
        let spreads = self.0.is_empty() || (self.0.len() > 1 && block.is_lambda() && takes_several(block));
        let result = if spreads { self.spread(vm, block)? } else { vm.yield_one(block, &element)? };
        Ok((element, result))
    }
}

/// Whether a block needs more than one argument.
fn takes_several(block: &Proc) -> bool {
    !(-2..=1).contains(&block.arity())
}

/// What a visitor says after an item.
pub enum Reply {
    /// The value is what the `yield` in `each` gives.
    Go(Value),
    Stop,
}

impl Reply {
    #[inline]
    pub fn stop_if(done: bool) -> Reply {
        if done { Reply::Stop } else { Reply::Go(Value::NIL) }
    }
}

impl From<()> for Reply {
    #[inline]
    fn from((): ()) -> Reply {
        Reply::Go(Value::NIL)
    }
}

impl From<Value> for Reply {
    #[inline]
    fn from(value: Value) -> Reply {
        Reply::Go(value)
    }
}

/// A place in a collection that can be walked without calling its `each`.
pub enum Cursor {
    Array(Array, usize),
    Integers(RangeInclusive<i64>),
    Table(Box<dyn Iterator<Item = Value>>),
}

impl Cursor {
    /// With the class whose `each` it stands in for.
    pub fn over(vm: &Vm, receiver: &Value) -> Option<(Cursor, ClassId)> {
        let method = vm.find_method(receiver.lookup_class(), sym!("each")).filter(|method| method.is_builtin())?;
        let cursor = match method.owner {
            _ if method.name != sym!("each") => return None,
            class::ARRAY => Cursor::Array(receiver.as_array()?, 0),
            class::RANGE => Cursor::Integers(range::integers(receiver.as_range()?)?),
            class::HASH => Cursor::Table(Box::new(receiver.as_hash()?.iter().map(|(k, v)| Value::pair(k, v)))),
            class::SET => Cursor::Table(Box::new(receiver.as_set()?.iter().map(|(member, _)| member))),
            _ => return None,
        };
        Some((cursor, method.owner))
    }

    /// Puts the next element in place of the last, if there is one.
    #[inline]
    pub fn advance(&mut self, element: &mut Value) -> bool {
        match self {
            Cursor::Array(array, index) => {
                array.read_ahead(*index);
                let found = array.items().get(*index).map(|next| element.clone_from(next)).is_some();
                *index += usize::from(found);
                found
            }
            Cursor::Integers(integers) => integers.next().map(|next| element.clone_from(&Value::int(next))).is_some(),
            Cursor::Table(entries) => entries.next().map(|next| *element = next).is_some(),
        }
    }
}

/// Where the items come from.
pub enum Source<'a> {
    /// A backtrace shows the `each` of the class, if there is one.
    Direct(Cursor, Option<ClassId>),
    /// The call of `each`. Its block, if any, is only a model for the arity of the real one.
    Each(Call<'a>),
}

impl<'a> Source<'a> {
    pub fn new(vm: &Vm, receiver: &'a Value) -> Source<'a> {
        match Cursor::over(vm, receiver) {
            Some((cursor, owner)) => Source::Direct(cursor, Some(owner)),
            None => Source::Each(Call::new(receiver, sym!("each"), &[])),
        }
    }

    /// The receiver of a call. Array's own versions of these methods never call `each`.
    pub fn of(vm: &Vm, call: &Call<'a>) -> Source<'a> {
        match own_array(vm, call) {
            Some(array) => Source::Direct(Cursor::Array(array, 0), None),
            None => Source::new(vm, call.this),
        }
    }

    /// For the methods that hand their arguments on to `each`.
    pub fn passing_arguments(vm: &Vm, call: &Call<'a>) -> Source<'a> {
        let each = Call { block: None, name: sym!("each"), ..*call };
        if call.args.is_empty() { Source::new(vm, call.this) } else { Source::Each(each) }
    }

    /// `each` sees a block with the arity of the call's own, as from `map` and `find`. That is how a lambda or a method
    /// with two parameters gets a Hash's key and value apart.
    pub fn showing_arity(vm: &Vm, call: &Call<'a>) -> Source<'a> {
        let splits_pairs = || call.block.is_some_and(|block| block.is_lambda() && takes_several(block));
        match Source::of(vm, call) {
            Source::Direct(cursor, owner) if owner != Some(class::HASH) || !splits_pairs() => {
                Source::Direct(cursor, owner)
            }
            _ => Source::Each(Call { block: call.block, ..Call::new(call.this, sym!("each"), &[]) }),
        }
    }

    /// For a method in which CRuby walks this class without calling `each`.
    pub fn without_frame_for(self, class: ClassId) -> Source<'a> {
        match self {
            Source::Direct(cursor, owner) => Source::Direct(cursor, owner.filter(|&owner| owner != class)),
            each => each,
        }
    }

    /// Visits each item, and gives the state back.
    #[inline]
    pub fn each<S: 'static, R: Into<Reply>>(
        self,
        vm: &mut Vm,
        mut state: S,
        visit: impl Fn(&mut Vm, &mut S, Item) -> Res<R> + 'static,
    ) -> Res<S> {
        let (mut cursor, owner) = match self {
            Source::Direct(cursor, owner) => (cursor, owner),
            Source::Each(call) => {
                let start = |vm: &mut Vm, block: &Proc| vm.dispatch(&Call { block: Some(block), ..call });
                return consume_as(vm, call.block, state, visit, start);
            }
        };
        let walk = |vm: &mut Vm| {
            let mut element = Value::NIL;
            while cursor.advance(&mut element) {
                vm.tick()?;
                if let Reply::Stop = visit(vm, &mut state, Item(std::slice::from_ref(&element)))?.into() {
                    break;
                }
            }
            Ok(state)
        };
        match owner {
            Some(owner) => vm.as_builtin(owner, sym!("each"), walk),
            None => walk(vm),
        }
    }
}

/// The receiver, if it is an Array and the method is one that Array declares for itself.
pub fn own_array(vm: &Vm, call: &Call) -> Option<Array> {
    call.this.as_array().filter(|_| vm.own_method(class::ARRAY, call.name).is_some_and(|method| method.is_builtin()))
}

/// Visits each item of a call's receiver.
#[inline]
pub fn each<S: 'static, R: Into<Reply>>(
    vm: &mut Vm,
    call: &Call,
    state: S,
    visit: impl Fn(&mut Vm, &mut S, Item) -> Res<R> + 'static,
) -> Res<S> {
    Source::of(vm, call).each(vm, state, visit)
}

/// Visits whatever is yielded to the block that `start` is given, and gives the state back.
pub fn consume<S: 'static, R: Into<Reply>>(
    vm: &mut Vm,
    state: S,
    visit: impl Fn(&mut Vm, &mut S, Item) -> Res<R> + 'static,
    start: impl FnOnce(&mut Vm, &Proc) -> Res,
) -> Res<S> {
    consume_as(vm, None, state, visit, start)
}

fn consume_as<S: 'static, R: Into<Reply>>(
    vm: &mut Vm,
    model: Option<&Proc>,
    state: S,
    visit: impl Fn(&mut Vm, &mut S, Item) -> Res<R> + 'static,
    start: impl FnOnce(&mut Vm, &Proc) -> Res,
) -> Res<S> {
    let (shared, cut) = (Rc::new(RefCell::new(Some(state))), vm.new_cut());
    let slot = shared.clone();
    let run = move |vm: &mut Vm, call: &Call| {
        let mut held = slot.try_borrow_mut().ok();
        let Some(state) = held.as_mut().and_then(|held| held.as_mut()) else { return Err(out_of_turn(vm)) };
        match visit(vm, state, Item(call.args))?.into() {
            Reply::Go(value) => Ok(value),
            Reply::Stop => Err(cut.flow()),
        }
    };
    let block = if let Some(model) = model { Proc::internal_like(model, run) } else { Proc::internal(run) };
    start(vm, &block).or_else(|flow| if flow.is_cut(cut) { Ok(Value::NIL) } else { Err(flow) })?;
    let state = shared.try_borrow_mut().ok().and_then(|mut held| held.take());
    state.ok_or_else(|| out_of_turn(vm))
}

fn out_of_turn(vm: &Vm) -> Flow {
    vm.unsupported("running the block that Enumerable gave to `each` from inside itself, or after `each` has returned")
}
