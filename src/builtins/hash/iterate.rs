//! Walking a Hash with a block.

use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Definer, Proc, Res, Value, Vm};

pub fn install(hash: &mut Definer) {
    hash.method("each each_pair", 0, each_pair)
        .method("each_key", 0, |vm, call| each_half(vm, call, |(key, _)| key))
        .method("each_value", 0, |vm, call| each_half(vm, call, |(_, value)| value))
        .method("any?", 0..=1, any);
}

/// Yields `[key, value]`, without making the Array if the block would only take it apart.
pub struct PairYielder<'a> {
    block: &'a Proc,
    spreads: bool,
}

impl PairYielder<'_> {
    pub fn new(block: &Proc) -> PairYielder<'_> {
        PairYielder { block, spreads: !block.is_lambda() && block.arity() > 1 }
    }

    #[inline]
    pub fn give(&self, vm: &mut Vm, key: Value, value: Value) -> Res {
        if self.spreads {
            vm.call_block(self.block, &[key, value])
        } else {
            vm.yield_one(self.block, &Value::pair(key, value))
        }
    }
}

fn each_pair(vm: &mut Vm, call: &Call) -> Res {
    let yielder = PairYielder::new(block_or_enumerator!(vm, call));
    for (key, value) in call.hash(vm)?.iter() {
        yielder.give(vm, key, value)?;
    }
    Ok(call.this.clone())
}

/// Yields the keys or the values. A Set's members are keys.
pub fn each_half(vm: &mut Vm, call: &Call, half: fn((Value, Value)) -> Value) -> Res {
    let block = block_or_enumerator!(vm, call);
    for entry in call.hash(vm)?.iter() {
        vm.yield_one(block, &half(entry))?;
    }
    Ok(call.this.clone())
}

fn any(vm: &mut Vm, call: &Call) -> Res {
    let (hash, yielder) = (call.hash(vm)?, call.block.map(PairYielder::new));
    if !hash.is_empty() && yielder.is_some() && !call.args.is_empty() {
        vm.warn("given block not used")?;
    }
    for (key, value) in hash.iter() {
        let accepted = match (call.arg(0), &yielder) {
            (Some(pattern), _) => vm.matches(pattern, &Value::pair(key, value))?,
            (None, Some(yielder)) => yielder.give(vm, key, value)?.truthy(),
            (None, None) => true,
        };
        if accepted {
            return Ok(Value::TRUE);
        }
    }
    Ok(Value::FALSE)
}
