//! `inject` and `each_with_object`, which report every memo to the recorder.

use super::each::{Source, each};
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Fold, Proc, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::{MemoSource, NilReason};

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERABLE).method("inject reduce", 0.., inject).method("each_with_object", 1, each_with_object);
}

fn inject(vm: &mut Vm, call: &Call) -> Res {
    match (call.args, call.block) {
        ([], None) | ([_, _, _, ..], None) => Err(vm.arity_error(call.args.len(), 1..=2)),
        ([_, _, _, ..], Some(_)) => Err(vm.arity_error(call.args.len(), 0..=2)),
        ([] | [_], Some(block)) => {
            let (fold, block) = (vm.begin_fold(None), block.clone());
            let source = Source::new(vm, call.this);
            fold_over(vm, call, source, fold, call.arg(0), move |vm, pair| vm.call_block(&block, pair))
        }
        ([seed @ .., operator], block) => {
            if block.is_some() && vm.global(sym!("$VERBOSE"))?.truthy() {
                vm.warn("given block not used")?;
            }
            let operator = vm.to_sym(operator)?;
            inject_operator(vm, call, seed.first(), operator)
        }
    }
}

fn inject_operator(vm: &mut Vm, call: &Call, seed: Option<&Value>, operator: Sym) -> Res {
    let block = Proc::symbol(operator);
    let fold = vm.begin_fold(Some(&block));
    let source = Source::new(vm, call.this).without_frame_for(class::ARRAY);
    if fold.is_recorded() {
        return fold_over(vm, call, source, fold, seed, move |vm, pair| vm.call_block(&block, pair));
    }
    let adds = operator == sym!("+") && vm.has_builtin(&Value::int(0), operator, class::INTEGER);
    fold_over(vm, call, source, fold, seed, move |vm, [memo, element]| {
        let total = memo.as_int().zip(element.as_int()).filter(|_| adds).and_then(|(a, b)| a.checked_add(b));
        match total {
            Some(total) => Ok(total.into()),
            None => vm.forward_public(&Call::new(memo, operator, std::slice::from_ref(element))),
        }
    })
}

/// `combine` gets the memo and the element.
fn fold_over(
    vm: &mut Vm,
    call: &Call,
    source: Source,
    fold: Fold,
    seed: Option<&Value>,
    combine: impl Fn(&mut Vm, &[Value; 2]) -> Res + 'static,
) -> Res {
    let mut seed = seed.cloned();
    if let Some(seed) = &mut seed {
        vm.memo(fold, MemoSource::Seed, seed, None);
    }
    let pair = seed.map(|seed| [seed, Value::NIL]);
    let pair = source.each(vm, pair, move |vm, state, item| {
        let Some(pair) = state else {
            let [first, _] = state.insert([item.value(), Value::NIL]);
            vm.memo(fold, MemoSource::FirstElement, first, None);
            return Ok(());
        };
        match item.0 {
            [one] => pair[1].clone_from(one),
            _ => pair[1] = item.value(),
        }
        match combine(vm, pair) {
            Ok(ref next) => pair[0].clone_from(next),
            Err(flow) => return Err(flow),
        }
        vm.memo(fold, MemoSource::Block, &mut pair[0], None);
        Ok(())
    })?;
    Ok(pair.map_or_else(|| vm.nil_because(NilReason::EmptyFold, &[call.this]), |[memo, _]| memo))
}

fn each_with_object(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let (fold, mut memo) = (vm.begin_fold(None), call.args[0].clone());
    vm.memo(fold, MemoSource::Seed, &mut memo, None);
    each(vm, call, memo, move |vm, memo, item| keep_memo(vm, fold, &block, item.value(), memo))
}

/// One round of `each_with_object` or `with_object`. Gives the block's value, which the memo does not take.
#[inline]
pub fn keep_memo(vm: &mut Vm, fold: Fold, block: &Proc, element: Value, memo: &mut Value) -> Res {
    let result = vm.call_block(block, &[element, memo.clone()])?;
    vm.memo(fold, MemoSource::Kept, memo, None);
    Ok(result)
}
