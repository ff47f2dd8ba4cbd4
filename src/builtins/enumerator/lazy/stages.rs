//! The methods that add a stage to a lazy pipeline.

use super::eagerly;
use super::stage::{Outlet, Stage, StageSize};
use crate::builtins::enumerable::{Companions, Item, Reply, Source, count_argument};
use crate::builtins::enumerator::methods::advance;
use crate::builtins::enumerator::recipe::Enumerator;
use crate::runtime::{Call, Hash, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::LAZY)
        .method("map collect", 0, map)
        .method("flat_map collect_concat", 0, flat_map)
        .method("filter_map", 0, filter_map)
        .method("select filter find_all", 0, |vm, call| keep(vm, call, "select", true))
        .method("reject", 0, |vm, call| keep(vm, call, "reject", false))
        .method("grep", 1, |vm, call| grep(vm, call, true))
        .method("grep_v", 1, |vm, call| grep(vm, call, false))
        .method("compact", 0, compact)
        .method("uniq", 0, uniq)
        .method("take", 1, take)
        .method("take_while", 0, take_while)
        .method("drop", 1, drop_first)
        .method("drop_while", 0, drop_while)
        .method("zip", 0.., zip)
        .method("with_index", 0..=1, with_index);
}

fn add_stage<S: Clone + 'static, R: Into<Reply>>(
    vm: &Vm,
    call: &Call,
    size: StageSize,
    state: S,
    step: impl Fn(&mut Vm, &mut S, Item, &Outlet) -> Res<R> + Clone + 'static,
) -> Res {
    // These stages take a bare `yield` for a yield of nil.
    let step = move |vm: &mut Vm, state: &mut S, item: Item, out: &Outlet| match item.0 {
        [] => step(vm, state, Item(&[Value::NIL]), out),
        _ => step(vm, state, item, out),
    };
    Ok(Enumerator::make(vm, class::LAZY, Stage::new(call, size, state, step)))
}

fn required_block(vm: &Vm, call: &Call, name: &str) -> Res<Proc> {
    call.block.cloned().ok_or_else(|| vm.argument_error(format!("tried to call lazy {name} without a block")))
}

fn map(vm: &mut Vm, call: &Call) -> Res {
    add_stage(vm, call, StageSize::Same, required_block(vm, call, "map")?, |vm, block, item, out| {
        let result = item.spread(vm, block)?;
        out.put(vm, &result)
    })
}

fn flat_map(vm: &mut Vm, call: &Call) -> Res {
    add_stage(vm, call, StageSize::UNKNOWN, required_block(vm, call, "flat_map")?, |vm, block, item, out| {
        let result = item.spread(vm, block)?;
        if result.as_array().is_none()
            && vm.responds_to(&result, sym!("force"))?
            && vm.responds_to(&result, sym!("each"))?
        {
            return Source::new(vm, &result).each(vm, out.clone(), |vm, out, item| out.pass(vm, item)).map(drop);
        }
        match vm.try_to_ary(&result)? {
            Some(array) => array.iter().try_for_each(|element| out.put(vm, &element)),
            None => out.put(vm, &result),
        }
    })
}

fn filter_map(vm: &mut Vm, call: &Call) -> Res {
    add_stage(vm, call, StageSize::UNKNOWN, required_block(vm, call, "filter_map")?, |vm, block, item, out| {
        let result = item.spread(vm, block)?;
        if result.truthy() { out.put(vm, &result) } else { Ok(()) }
    })
}

fn keep(vm: &mut Vm, call: &Call, name: &str, wanted: bool) -> Res {
    add_stage(vm, call, StageSize::UNKNOWN, required_block(vm, call, name)?, move |vm, block, item, out| {
        if vm.yield_one(block, &item.value())?.truthy() == wanted { out.pass(vm, item) } else { Ok(()) }
    })
}

fn grep(vm: &mut Vm, call: &Call, wanted: bool) -> Res {
    let state = (call.args[0].clone(), call.block.cloned());
    add_stage(vm, call, StageSize::UNKNOWN, state, move |vm, (pattern, block), item, out| {
        let element = item.value();
        match block {
            _ if vm.matches(pattern, &element)? != wanted => Ok(()),
            Some(block) => vm.yield_one(block, &element).and_then(|result| out.put(vm, &result)),
            None => out.pass(vm, item),
        }
    })
}

fn compact(vm: &mut Vm, call: &Call) -> Res {
    add_stage(
        vm,
        call,
        StageSize::UNKNOWN,
        (),
        |vm, (), item, out| {
            if item.value().is_nil() { Ok(()) } else { out.pass(vm, item) }
        },
    )
}

fn uniq(vm: &mut Vm, call: &Call) -> Res {
    add_stage(vm, call, StageSize::UNKNOWN, (call.block.cloned(), None), |vm, (block, seen), item, out| {
        let key = if let Some(block) = block { vm.yield_one(block, &item.value())? } else { item.value() };
        if seen.get_or_insert_with(Hash::new_set).insert_uncopied(vm, key)? { out.pass(vm, item) } else { Ok(()) }
    })
}

fn take(vm: &mut Vm, call: &Call) -> Res {
    let count = count_argument(vm, &call.args[0], "take")?;
    add_stage(vm, call, StageSize::AtMost(count), count, |vm, left, item, out| {
        *left = left.wrapping_sub(1);
        out.pass(vm, item)?;
        Ok(Reply::stop_if(*left == 0))
    })
}

fn take_while(vm: &mut Vm, call: &Call) -> Res {
    add_stage(vm, call, StageSize::UNKNOWN, required_block(vm, call, "take_while")?, |vm, block, item, out| {
        if item.spread(vm, block)?.truthy() { out.pass(vm, item).map(Reply::from) } else { Ok(Reply::Stop) }
    })
}

fn drop_first(vm: &mut Vm, call: &Call) -> Res {
    let count = count_argument(vm, &call.args[0], "drop")?;
    add_stage(vm, call, StageSize::Fewer(count), count, |vm, left, item, out| {
        let Some(fewer) = left.checked_sub(1) else { return out.pass(vm, item) };
        *left = fewer;
        Ok(())
    })
}

fn drop_while(vm: &mut Vm, call: &Call) -> Res {
    let state = (required_block(vm, call, "drop_while")?, true);
    add_stage(vm, call, StageSize::UNKNOWN, state, |vm, (block, dropping), item, out| {
        *dropping = *dropping && item.spread(vm, block)?.truthy();
        if *dropping { Ok(()) } else { out.pass(vm, item) }
    })
}

fn zip(vm: &mut Vm, call: &Call) -> Res {
    if call.block.is_some() {
        return eagerly(vm, call);
    }
    let companions = Companions::new(vm, call.args)?;
    add_stage(vm, call, StageSize::Same, companions, |vm, companions, item, out| {
        let row = companions.row(vm, item.value())?;
        out.put(vm, &row.into())
    })
}

fn with_index(vm: &mut Vm, call: &Call) -> Res {
    let offset = [call.arg(0).and_then(Value::present).cloned().unwrap_or(Value::int(0))];
    let state = (call.block.cloned(), offset[0].clone());
    add_stage(vm, &Call { args: &offset, ..*call }, StageSize::Same, state, |vm, (block, next), item, out| {
        let numbered = [item.value(), advance(vm, next)?];
        match block {
            Some(block) => vm.call_block(block, &numbered).and_then(|_| out.put(vm, &numbered[0])),
            None => out.pass(vm, Item(&numbered)),
        }
    })
}
