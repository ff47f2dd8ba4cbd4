//! Questions about the elements: which, where, how many, and whether any or all.

use super::arguments::instead_of_block;
use super::each::{Item, Reply, Source, each, own_array};
use super::share_with_array;
use crate::builtins::enumerator::{block_or_enumerator, enumerator};
use crate::runtime::{Call, Proc, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    share_with_array(vm, "find detect", 0..=1, find);
    share_with_array(vm, "find_index", 0..=1, find_index);
    share_with_array(vm, "count", 0..=1, count);
    share_with_array(vm, "all?", 0..=1, |vm, call| Ok((tally_up_to(vm, call, false, 1)? == 0).into()));
    share_with_array(vm, "any?", 0..=1, |vm, call| Ok((tally_up_to(vm, call, true, 1)? == 1).into()));
    share_with_array(vm, "none?", 0..=1, |vm, call| Ok((tally_up_to(vm, call, true, 1)? == 0).into()));
    share_with_array(vm, "one?", 0..=1, |vm, call| Ok((tally_up_to(vm, call, true, 2)? == 1).into()));
    vm.define(class::ARRAY).method("index", 0..=1, find_index);
    vm.define(class::ENUMERABLE).method("include? member?", 1, include);
}

/// What an element must do to count.
enum Test {
    Equal(Value),
    Match(Value),
    Block(Proc),
    Truthy,
}

impl Test {
    /// `by_argument` says what an argument means to this method.
    fn of(vm: &mut Vm, call: &Call, by_argument: fn(Value) -> Test) -> Res<Test> {
        let argument = instead_of_block(vm, call)?.cloned();
        Ok(argument.map(by_argument).or(call.block.cloned().map(Test::Block)).unwrap_or(Test::Truthy))
    }

    #[inline]
    fn passes(&self, vm: &mut Vm, item: Item) -> Res<bool> {
        match self {
            Test::Equal(wanted) => vm.equal(&item.value(), wanted),
            Test::Match(pattern) => vm.matches(pattern, &item.value()),
            Test::Block(block) => Ok(item.spread(vm, block)?.truthy()),
            Test::Truthy => Ok(item.value().truthy()),
        }
    }
}

fn find(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, None).clone();
    let found = Source::showing_arity(vm, call).each(vm, None, move |vm, found, item| {
        let (element, verdict) = item.offer(vm, &block)?;
        *found = verdict.truthy().then_some(element);
        Ok(Reply::stop_if(found.is_some()))
    })?;
    match (found, call.arg(0).and_then(Value::present)) {
        (Some(found), _) => Ok(found),
        (None, Some(if_none)) => vm.send(if_none, sym!("call"), &[]),
        (None, None) => Ok(vm.nil_because(NilReason::NotFound, &[call.this])),
    }
}

fn position(vm: &mut Vm, call: &Call, test: Test) -> Res<Option<usize>> {
    let (passed_over, found) = each(vm, call, (0, false), move |vm, (passed_over, found), item| {
        *found = test.passes(vm, item)?;
        *passed_over += usize::from(!*found);
        Ok(Reply::stop_if(*found))
    })?;
    Ok(found.then_some(passed_over))
}

fn find_index(vm: &mut Vm, call: &Call) -> Res {
    match Test::of(vm, call, Test::Equal)? {
        Test::Truthy => enumerator(vm, call, None),
        test => Ok(position(vm, call, test)?.map_or_else(|| vm.nil_because(NilReason::NotFound, &[]), Value::from)),
    }
}

fn include(vm: &mut Vm, call: &Call) -> Res {
    Ok(position(vm, call, Test::Equal(call.args[0].clone()))?.is_some().into())
}

fn count(vm: &mut Vm, call: &Call) -> Res {
    let count = match (Test::of(vm, call, Test::Equal)?, own_array(vm, call)) {
        (Test::Truthy, Some(array)) => array.len(),
        (Test::Truthy, None) => each(vm, call, 0, |_, count, _| {
            *count += 1;
            Ok(())
        })?,
        (test, _) => count_verdicts(vm, call, test, true, usize::MAX)?,
    };
    Ok(count.into())
}

/// How many elements pass (or fail) the call's pattern or block, looking no further than `enough` of them.
fn tally_up_to(vm: &mut Vm, call: &Call, verdict: bool, enough: usize) -> Res<usize> {
    let test = Test::of(vm, call, Test::Match)?;
    count_verdicts(vm, call, test, verdict, enough)
}

fn count_verdicts(vm: &mut Vm, call: &Call, test: Test, verdict: bool, enough: usize) -> Res<usize> {
    each(vm, call, 0, move |vm, count, item| {
        *count += usize::from(test.passes(vm, item)? == verdict);
        Ok(Reply::stop_if(*count >= enough))
    })
}
