//! Keeping some elements: by a block, a pattern, position or novelty.

use super::arguments::count_argument;
use super::each::{Reply, Source, each};
use super::share_with_array;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Hash, Res, Value, Vm, class};
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERABLE)
        .method("select filter find_all", 0, |vm, call| keep(vm, call, true))
        .method("reject", 0, |vm, call| keep(vm, call, false))
        .method("grep", 1, |vm, call| grep(vm, call, true))
        .method("grep_v", 1, |vm, call| grep(vm, call, false))
        .method("compact", 0, compact)
        .method("uniq", 0, uniq)
        .method("first", 0..=1, first)
        .method("take", 1, take)
        .method("drop", 1, drop);
    share_with_array(vm, "take_while", 0, take_while);
    share_with_array(vm, "drop_while", 0, drop_while);
}

fn keep(vm: &mut Vm, call: &Call, wanted: bool) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let kept = each(vm, call, Vec::new(), move |vm, kept, item| {
        let (element, verdict) = item.offer(vm, &block)?;
        kept.extend((verdict.truthy() == wanted).then_some(element));
        Ok(())
    })?;
    Ok(kept.into())
}

fn grep(vm: &mut Vm, call: &Call, wanted: bool) -> Res {
    let (pattern, block) = (call.args[0].clone(), call.block.cloned());
    // With no block to read it, a Regexp leaves `$~` alone.
    let last_match = (block.is_none() && pattern.lookup_class() == class::REGEXP).then(|| vm.last_match());
    let kept = each(vm, call, Vec::new(), move |vm, kept, item| {
        let element = item.value();
        if vm.matches(&pattern, &element)? == wanted {
            kept.push(if let Some(block) = &block { item.offer(vm, block)?.1 } else { element });
        }
        Ok(())
    });
    if let Some(last_match) = last_match {
        vm.set_last_match(last_match);
    }
    Ok(kept?.into())
}

fn compact(vm: &mut Vm, call: &Call) -> Res {
    let kept = each(vm, call, Vec::new(), |_, kept, item| {
        kept.extend(item.value().present().cloned());
        Ok(())
    })?;
    Ok(kept.into())
}

fn uniq(vm: &mut Vm, call: &Call) -> Res {
    let (block, seen) = (call.block.cloned(), Hash::new_set());
    let kept = each(vm, call, Vec::new(), move |vm, kept, item| {
        let element = item.value();
        let key = if let Some(block) = &block { item.spread(vm, block)? } else { element.clone() };
        kept.extend(seen.insert_uncopied(vm, key)?.then_some(element));
        Ok(())
    })?;
    Ok(kept.into())
}

fn first(vm: &mut Vm, call: &Call) -> Res {
    if !call.args.is_empty() {
        return take(vm, call);
    }
    let first = each(vm, call, None, |_, first, item| {
        *first = Some(item.value());
        Ok(Reply::Stop)
    })?;
    Ok(first.unwrap_or_else(|| vm.nil_because(NilReason::Empty, &[call.this])))
}

fn take(vm: &mut Vm, call: &Call) -> Res {
    let count = count_argument(vm, &call.args[0], "take")?;
    Ok(first_few(vm, call.this, count)?.into())
}

/// At most `count` elements, asking `each` for no more than that.
pub fn first_few(vm: &mut Vm, collection: &Value, count: usize) -> Res<Vec<Value>> {
    if count == 0 {
        return Ok(Vec::new());
    }
    Source::new(vm, collection).each(vm, Vec::new(), move |_, taken, item| {
        taken.push(item.value());
        Ok(Reply::stop_if(taken.len() >= count))
    })
}

fn drop(vm: &mut Vm, call: &Call) -> Res {
    let count = count_argument(vm, &call.args[0], "drop")?;
    let (rest, _) = each(vm, call, (Vec::new(), count), |_, (rest, to_drop), item| {
        match to_drop.checked_sub(1) {
            Some(fewer) => *to_drop = fewer,
            None => rest.push(item.value()),
        }
        Ok(())
    })?;
    Ok(rest.into())
}

fn take_while(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, None).clone();
    let taken = each(vm, call, Vec::new(), move |vm, taken, item| {
        let goes_on = item.spread(vm, &block)?.truthy();
        taken.extend(goes_on.then(|| item.value()));
        Ok(Reply::stop_if(!goes_on))
    })?;
    Ok(taken.into())
}

fn drop_while(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, None).clone();
    let rest = each(vm, call, Vec::new(), move |vm, rest, item| {
        if !rest.is_empty() || !item.offer(vm, &block)?.1.truthy() {
            rest.push(item.value());
        }
        Ok(())
    })?;
    Ok(rest.into())
}
