//! Array storage, and the only ways to change it.

use std::cell::{Ref, RefCell};
use std::cmp::Ordering;
use std::ops::Range;

use super::object::{Body, view};
use super::{Obj, Value, read_ahead};
use crate::runtime::{Res, Vm, class};
use crate::trace::{NilReason, Part};

view!(Array, as_array, Body::Array(_));

/// The elements are `slots[start..]`, so that `shift` and `unshift` need not move the rest.
#[derive(Default)]
pub(super) struct Items {
    slots: Vec<Value>,
    start: usize,
}

impl Items {
    #[inline]
    pub(super) fn live(&self) -> &[Value] {
        &self.slots[self.start..]
    }

    pub(super) fn live_mut(&mut self) -> &mut [Value] {
        &mut self.slots[self.start..]
    }

    fn splice(&mut self, range: Range<usize>, values: Vec<Value>) {
        if range.len() == self.live().len() {
            *self = Items { slots: values, start: 0 };
            return;
        }
        if range.start > 0 || range.end == self.live().len() {
            self.slots.splice(self.start + range.start..self.start + range.end, values);
            return;
        }
        self.live_mut()[range.clone()].fill(Value::NIL);
        self.start += range.end;
        if self.start < values.len() {
            let room = values.len() + self.slots.len() / 4;
            self.slots.splice(..0, std::iter::repeat_n(Value::NIL, room));
            self.start += room;
        }
        self.start -= values.len();
        for (slot, value) in self.live_mut().iter_mut().zip(values) {
            *slot = value;
        }
        self.trim();
    }

    fn trim(&mut self) {
        if self.start > 16 && self.start > self.slots.len() / 2 {
            self.slots.drain(..std::mem::take(&mut self.start));
        }
    }
}

impl Array {
    #[inline]
    pub fn new(items: Vec<Value>) -> Array {
        Array(Obj::new(class::ARRAY, Body::Array(RefCell::new(Items { slots: items, start: 0 }))))
    }

    #[inline(always)]
    fn cell(&self) -> &RefCell<Items> {
        let Body::Array(items) = self.0.body() else { unreachable!("an Array view has an Array body") };
        items
    }

    /// Let go of this before anything that takes the `Vm`: Ruby code could change the array meanwhile.
    #[inline(always)]
    pub fn items(&self) -> Ref<'_, [Value]> {
        Ref::map(self.cell().borrow(), Items::live)
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.cell().borrow().live().len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Value> {
        self.cell().borrow().live().get(index).cloned()
    }

    pub fn to_vec(&self) -> Vec<Value> {
        self.items().to_vec()
    }

    /// Reads each element when it gets there, as Ruby's iterators do, so the array may change on the way.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = Value> {
        (0..).map_while(|index| {
            self.read_ahead(index);
            self.get(index)
        })
    }

    /// A walk calls this at each index, so that a long array's objects are fetched in batches.
    #[inline(always)]
    pub fn read_ahead(&self, index: usize) {
        if index.is_multiple_of(read_ahead::BATCH) && index >= read_ahead::LONG {
            read_ahead::fields(self.items().get(index..).unwrap_or_default());
        }
    }

    #[inline]
    pub fn push(&self, vm: &mut Vm, mut value: Value) -> Res<()> {
        self.check_unfrozen(vm)?;
        vm.record_change(self, Part::Body, self.len(), 0, std::slice::from_mut(&mut value));
        self.cell().borrow_mut().slots.push(value);
        Ok(())
    }

    pub fn pop(&self, vm: &mut Vm) -> Res<Option<Value>> {
        self.check_unfrozen(vm)?;
        let Some(last) = self.len().checked_sub(1) else { return Ok(None) };
        vm.record_change(self, Part::Body, last, 1, &mut []);
        Ok(self.cell().borrow_mut().slots.pop())
    }

    pub fn shift(&self, vm: &mut Vm) -> Res<Option<Value>> {
        self.check_unfrozen(vm)?;
        if self.is_empty() {
            return Ok(None);
        }
        vm.record_change(self, Part::Body, 0, 1, &mut []);
        let items = &mut *self.cell().borrow_mut();
        let first = std::mem::take(&mut items.slots[items.start]);
        items.start += 1;
        items.trim();
        Ok(Some(first))
    }

    /// An index past the end pads with nils.
    #[inline]
    pub fn set(&self, vm: &mut Vm, index: usize, mut value: Value) -> Res<()> {
        match index.cmp(&self.len()) {
            Ordering::Greater => return self.splice(vm, index..index, vec![value]),
            Ordering::Equal => return self.push(vm, value),
            Ordering::Less => self.check_unfrozen(vm)?,
        }
        vm.record_change(self, Part::Body, index, 1, std::slice::from_mut(&mut value));
        self.cell().borrow_mut().live_mut()[index] = value;
        Ok(())
    }

    /// Puts `values` in place of a range. The range's end is clamped, and a start past the end pads with nils.
    pub fn splice(&self, vm: &mut Vm, range: Range<usize>, mut values: Vec<Value>) -> Res<()> {
        self.check_unfrozen(vm)?;
        let length = self.len();
        let gap = range.start.saturating_sub(length);
        vm.reserve(gap.saturating_add(values.len()).saturating_mul(size_of::<Value>()))?;
        if gap > 0 {
            values.splice(..0, std::iter::repeat_n(vm.nil_because(NilReason::Padding, &[]), gap));
        }
        let start = range.start.min(length);
        let range = start..range.end.clamp(start, length);
        if !range.is_empty() || !values.is_empty() {
            vm.record_change(self, Part::Body, range.start, range.len(), &mut values);
            self.cell().borrow_mut().splice(range, values);
        }
        Ok(())
    }

    pub fn extend(&self, vm: &mut Vm, values: Vec<Value>) -> Res<()> {
        self.splice(vm, self.len()..self.len(), values)
    }

    /// Only the part that differs is recorded. An equal value with another origin differs.
    pub fn replace(&self, vm: &mut Vm, mut values: Vec<Value>) -> Res<()> {
        let unchanged = |(old, new): &(&Value, &Value)| old.same(new) && old.stamp() == new.stamp();
        let range = {
            let old = self.items();
            let head = old.iter().zip(&values).take_while(unchanged).count();
            let tails = old[head..].iter().rev().zip(values[head..].iter().rev());
            let tail = tails.take_while(unchanged).count();
            values.truncate(values.len() - tail);
            values.drain(..head);
            head..old.len() - tail
        };
        self.splice(vm, range, values)
    }
}
