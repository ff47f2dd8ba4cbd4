//! Looking for text or a pattern in a string.

use super::chars::Chars;
use super::{bytes, common_encoding};
use crate::builtins::regexp::{self, Found, Pattern};
use crate::runtime::{Call, Definer, Res, Str, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(string: &mut Definer) {
    string
        .method("include?", 1, include)
        .method("index", 1..=2, |vm, call| position(vm, call, Direction::Forward, Unit::Character))
        .method("rindex", 1..=2, |vm, call| position(vm, call, Direction::Backward, Unit::Character))
        .method("byteindex", 1..=2, |vm, call| position(vm, call, Direction::Forward, Unit::Byte))
        .method("byterindex", 1..=2, |vm, call| position(vm, call, Direction::Backward, Unit::Byte))
        .method("partition", 1, |vm, call| partition(vm, call, Direction::Forward))
        .method("rpartition", 1, |vm, call| partition(vm, call, Direction::Backward))
        .method("start_with?", 0.., start_with)
        .method("end_with?", 0.., end_with)
        .method("=~", 1, match_position)
        .method("match", 1..=2, first_match)
        .method("match?", 1..=2, has_match);
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Character,
    Byte,
}

fn include(vm: &mut Vm, call: &Call) -> Res {
    let (text, needle) = (call.str(vm)?, vm.to_str(&call.args[0])?);
    Ok(Pattern::Text(needle).find(vm, &text, 0)?.is_some().into())
}

fn text_or_regexp(vm: &mut Vm, value: &Value) -> Res<Pattern> {
    Pattern::regexp(vm, value)?.map_or_else(|| vm.to_str(value).map(Pattern::Text), Ok)
}

/// Searches from an offset, if there is one. Only a Regexp sets `$~`.
fn search(vm: &mut Vm, text: &Str, pattern: &Pattern, from: Option<usize>, direction: Direction) -> Res<Option<Found>> {
    let found = match (from, direction) {
        (None, _) => None,
        (Some(from), Direction::Forward) => pattern.find(vm, text, from)?,
        (Some(from), Direction::Backward) => pattern.find_backward(vm, text, from)?,
    };
    if pattern.is_regexp() {
        pattern.remember(vm, text, found.as_ref());
    }
    Ok(found)
}

fn position(vm: &mut Vm, call: &Call, direction: Direction, unit: Unit) -> Res {
    let (text, backward) = (call.str(vm)?, direction == Direction::Backward);
    let index = call.arg(1).map_or(Ok(if backward { i64::MAX } else { 0 }), |index| vm.to_int(index))?;
    let pattern = text_or_regexp(vm, &call.args[0])?;
    let from = if unit == Unit::Byte { bytes::offset(&text, index) } else { Chars::of(&text).offset(index) };
    let from = from.or((backward && index > 0).then(|| text.len()));
    from.map_or(Ok(()), |from| bytes::check_boundary(vm, &text, from))?;
    Ok(match search(vm, &text, &pattern, from, direction)? {
        Some(found) if unit == Unit::Byte => found.whole.start.into(),
        Some(found) => Chars::of(&text).index(found.whole.start).into(),
        None => vm.nil_because(if pattern.is_regexp() { NilReason::NoMatch } else { NilReason::NotFound }, &[]),
    })
}

fn partition(vm: &mut Vm, call: &Call, direction: Direction) -> Res {
    let (text, pattern) = (call.str(vm)?, Pattern::of(vm, &call.args[0])?);
    let (from, otherwise) = if direction == Direction::Forward { (0, text.len()) } else { (text.len(), 0) };
    let middle = search(vm, &text, &pattern, Some(from), direction)?.map_or(otherwise..otherwise, |found| found.whole);
    let parts = [0..middle.start, middle.clone(), middle.end..text.len()];
    Ok(Value::array(parts.map(|part| text.part(part).into()).into()))
}

pub fn has_prefix(vm: &Vm, text: &Str, prefix: &Str) -> Res<bool> {
    common_encoding(vm, text, prefix)?;
    Ok(text.bytes().starts_with(&prefix.bytes()) && Chars::of(text).is_boundary(prefix.len()))
}

pub fn has_suffix(vm: &Vm, text: &Str, suffix: &Str) -> Res<bool> {
    common_encoding(vm, text, suffix)?;
    Ok(text.bytes().ends_with(&suffix.bytes()) && Chars::of(text).is_boundary(text.len() - suffix.len()))
}

pub fn start_with(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    for candidate in call.args {
        let starts = match text_or_regexp(vm, candidate)? {
            Pattern::Text(prefix) => has_prefix(vm, &text, &prefix)?,
            regexp => search(vm, &text, &regexp, Some(0), Direction::Backward)?.is_some(),
        };
        if starts {
            return Ok(Value::TRUE);
        }
    }
    Ok(Value::FALSE)
}

pub fn end_with(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    for candidate in call.args {
        let suffix = vm.to_str(candidate)?;
        if has_suffix(vm, &text, &suffix)? {
            return Ok(Value::TRUE);
        }
    }
    Ok(Value::FALSE)
}

pub fn match_position(vm: &mut Vm, call: &Call) -> Res {
    let other = &call.args[0];
    if other.as_str().is_some() {
        return Err(vm.type_error("type mismatch: String given"));
    }
    let swapped = Call::new(other, sym!("=~"), std::slice::from_ref(call.this));
    if vm.is_a(other, class::REGEXP) { regexp::match_position(vm, &swapped) } else { vm.dispatch(&swapped) }
}

/// Turns `text.match(pattern, position)` into `regexp.match(text, position)`.
fn ask_regexp(vm: &mut Vm, call: &Call, ask: fn(&mut Vm, &Call) -> Res) -> Res {
    let regexp = match Pattern::of(vm, &call.args[0])? {
        Pattern::Text(source) => regexp::from_source(vm, &source)?,
        Pattern::Regexp(..) => call.args[0].clone(),
    };
    let args = [call.this.clone(), call.arg(1).cloned().unwrap_or_default()];
    ask(vm, &Call { this: &regexp, args: &args[..call.args.len()], keywords: false, ..*call })
}

pub fn first_match(vm: &mut Vm, call: &Call) -> Res {
    let found = ask_regexp(vm, call, |vm, call| match call.this.lookup_class() {
        class::REGEXP => regexp::first_match(vm, &Call { block: None, ..*call }),
        _ => vm.send(call.this, sym!("match"), call.args),
    })?;
    match call.block {
        Some(block) if !found.is_nil() => vm.yield_one(block, &found),
        _ => Ok(found),
    }
}

pub fn has_match(vm: &mut Vm, call: &Call) -> Res {
    ask_regexp(vm, call, regexp::has_match)
}
