//! Regexp's ways of matching a string.

use super::{Found, Pattern, source};
use crate::builtins::string::Chars;
use crate::runtime::{Call, Definer, Res, Str, Value, Vm};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(regexp: &mut Definer) {
    regexp
        .method("=~", 1, match_position)
        .method("~", 0, match_last_line)
        .method("===", 1, case_equal)
        .method("match", 1..=2, first_match)
        .method("match?", 1..=2, has_match)
        .class_method("last_match", 0..=1, last_match);
}

/// A String, or a Symbol's name.
pub fn subject(vm: &mut Vm, value: &Value) -> Res<Str> {
    if value.as_sym().is_some() { vm.to_s(value) } else { vm.to_str(value) }
}

/// Searches and sets `$~`. `None` for a place stands for one that does not exist.
fn search(vm: &mut Vm, call: &Call, place: Option<(&Str, usize)>) -> Res<Option<(Found, Value)>> {
    let pattern = Pattern::Regexp(call.this.clone(), source::receiver(vm, call)?);
    let Some((text, from)) = place else {
        vm.set_last_match(Value::NIL);
        return Ok(None);
    };
    let found = pattern.find(vm, text, from)?;
    let data = pattern.remember(vm, text, found.as_ref());
    Ok(found.map(|found| (found, data)))
}

fn optional_subject(vm: &mut Vm, call: &Call) -> Res<Option<Str>> {
    call.args[0].present().map(|value| subject(vm, value)).transpose()
}

pub fn match_position(vm: &mut Vm, call: &Call) -> Res {
    let text = optional_subject(vm, call)?;
    let found = search(vm, call, text.as_ref().map(|text| (text, 0)))?;
    Ok(match text.zip(found) {
        Some((text, (found, _))) => Chars::of(&text).index(found.whole.start).into(),
        None => vm.nil_because(NilReason::NoMatch, &[]),
    })
}

fn match_last_line(vm: &mut Vm, call: &Call) -> Res {
    let line = vm.global(sym!("$_"))?.as_str().into();
    match_position(vm, &Call::new(call.this, call.name, &[line]))
}

fn case_equal(vm: &mut Vm, call: &Call) -> Res {
    let value = &call.args[0];
    let text = if value.as_sym().is_some() { Some(vm.to_s(value)?) } else { vm.try_to_str(value)? };
    Ok(search(vm, call, text.as_ref().map(|text| (text, 0)))?.is_some().into())
}

fn start_index(vm: &mut Vm, call: &Call) -> Res<i64> {
    call.arg(1).map_or(Ok(0), |index| vm.to_int(index))
}

pub fn first_match(vm: &mut Vm, call: &Call) -> Res {
    let (index, text) = (start_index(vm, call)?, optional_subject(vm, call)?);
    let place =
        text.as_ref().and_then(|text| Some((text, Chars::of(text).offset(index).or((index > 0).then(|| text.len()))?)));
    match (search(vm, call, place)?, call.block) {
        (Some((_, data)), Some(block)) => vm.yield_one(block, &data),
        (Some((_, data)), None) => Ok(data),
        (None, _) => Ok(vm.nil_because(NilReason::NoMatch, &[])),
    }
}

pub fn has_match(vm: &mut Vm, call: &Call) -> Res {
    let (compiled, index) = (source::receiver(vm, call)?, start_index(vm, call)?);
    let Some(text) = optional_subject(vm, call)? else { return Ok(Value::FALSE) };
    let from = Chars::of(&text).offset(index);
    from.map_or(Ok(false), |from| compiled.matches(vm, &text, from)).map(Value::from)
}

fn last_match(vm: &mut Vm, call: &Call) -> Res {
    match vm.last_match() {
        Value::Nil(_) => Ok(vm.nil_because(NilReason::NoMatch, &[])),
        data if call.args.is_empty() => Ok(data),
        data => super::match_data::element(vm, &Call { this: &data, ..*call }),
    }
}
