//! Reading, replacing and cutting out part of a string, by position, Range, text or pattern.

use std::ops::Range;

use super::chars::Chars;
use super::concat::put;
use crate::builtins::range;
use crate::builtins::regexp::Pattern;
use crate::runtime::{Call, Definer, Flow, Res, Str, Value, Vm, class};
use crate::trace::NilReason;

pub fn install(string: &mut Definer) {
    string.method("[] slice", 1..=2, slice).method("[]=", 2..=3, assign).method("slice!", 1..=2, cut).method(
        "chr",
        0,
        |vm, call| {
            let text = call.str(vm)?;
            let end = Chars::of(&text).next(0);
            Ok(text.part(0..end).into())
        },
    );
}

/// Why a selection names no part of the string.
enum Absence {
    Index(i64),
    NegativeLength(i64),
    Range,
    Text,
    Regexp,
    NoSuchGroup(i64),
    UnmatchedGroup(usize),
}

type Selection = Result<Range<usize>, Absence>;

pub fn outside(vm: &Vm, index: i64) -> Flow {
    vm.error(class::INDEX_ERROR, format!("index {index} out of string"))
}

impl Absence {
    fn nil(&self, vm: &mut Vm) -> Value {
        let reason = match self {
            Absence::Index(_) | Absence::NegativeLength(_) | Absence::Range => NilReason::OutOfRange,
            Absence::Text => NilReason::NotFound,
            Absence::Regexp | Absence::NoSuchGroup(_) | Absence::UnmatchedGroup(_) => NilReason::NoMatch,
        };
        vm.nil_because(reason, &[])
    }

    fn raise<T>(&self, vm: &mut Vm, selector: &Value) -> Res<T> {
        let message = match *self {
            Absence::Index(index) => return Err(outside(vm, index)),
            Absence::Range => {
                let shown = vm.inspect(selector)?;
                return Err(vm.error(class::RANGE_ERROR, format!("{shown} out of range")));
            }
            Absence::NegativeLength(length) => format!("negative length {length}"),
            Absence::Text => "string not matched".into(),
            Absence::Regexp => "regexp not matched".into(),
            Absence::NoSuchGroup(group) => format!("index {group} out of regexp"),
            Absence::UnmatchedGroup(group) => format!("regexp group {group} not matched"),
        };
        Err(vm.error(class::INDEX_ERROR, message))
    }
}

#[inline]
fn by_position(text: &Str, index: i64, length: i64) -> Selection {
    let length = usize::try_from(length).map_err(|_| Absence::NegativeLength(length))?;
    let chars = Chars::of(text);
    let start = chars.offset(index).ok_or(Absence::Index(index))?;
    Ok(start..chars.skip(start, length).unwrap_or(chars.bytes.len()))
}

fn by_regexp(vm: &mut Vm, text: &Str, pattern: &Pattern, group: Option<&Value>) -> Res<Selection> {
    let found = pattern.find(vm, text, 0)?;
    pattern.remember(vm, text, found.as_ref());
    let Some(found) = found else { return Ok(Err(Absence::Regexp)) };
    let number = group.map_or(Ok(0), |group| pattern.group_number(vm, &found, group))?;
    Ok(match found.resolve(number) {
        Some(group) => found.group(group).ok_or(Absence::UnmatchedGroup(group)),
        None => Err(Absence::NoSuchGroup(number)),
    })
}

fn select(vm: &mut Vm, text: &Str, selector: &Value, second: Option<&Value>) -> Res<Selection> {
    if let Some(pattern) = Pattern::regexp(vm, selector)? {
        return by_regexp(vm, text, &pattern, second);
    }
    if let Some(length) = second {
        return Ok(by_position(text, vm.to_int(selector)?, vm.to_int(length)?));
    }
    if let Some(needle) = selector.as_str() {
        return Ok(Pattern::Text(needle).find(vm, text, 0)?.map(|found| found.whole).ok_or(Absence::Text));
    }
    let Some(range) = selector.as_range() else { return Ok(by_position(text, vm.to_int(selector)?, 1)) };
    let count = Chars::of(text).count();
    let part = range::slice(vm, range, count)?.ok_or(Absence::Range);
    Ok(part.and_then(|(start, length)| by_position(text, start as i64, length as i64)))
}

/// As [`select`], but a lone index must have a character: it cannot be the end.
fn select_existing(vm: &mut Vm, text: &Str, call: &Call) -> Res<Selection> {
    let selector = &call.args[0];
    let (lone_index, selection) = match (selector.as_int(), call.arg(1)) {
        (Some(index), None) => (true, by_position(text, index, 1)),
        (_, second) => {
            let spans = [class::RANGE, class::STRING, class::REGEXP].iter().any(|&class| vm.is_a(selector, class));
            (second.is_none() && !spans, select(vm, text, selector, second)?)
        }
    };
    Ok(selection.and_then(|part| if lone_index && part.is_empty() { Err(Absence::Range) } else { Ok(part) }))
}

pub fn slice(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    Ok(select_existing(vm, &text, call)?.map_or_else(|absence| absence.nil(vm), |part| text.part(part).into()))
}

fn cut(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    text.check_unfrozen(vm)?;
    match select_existing(vm, &text, call)? {
        Ok(part) => {
            let removed = text.part(part.clone());
            text.splice(vm, part, &[]).map(|()| removed.into())
        }
        Err(Absence::UnmatchedGroup(_)) => Ok(text.part(0..0).into()),
        Err(absence) => Ok(absence.nil(vm)),
    }
}

fn assign(vm: &mut Vm, call: &Call) -> Res {
    let (text, selector, value) = (call.str(vm)?, &call.args[0], &call.args[call.args.len() - 1]);
    let second = call.arg(1).filter(|_| call.args.len() == 3);
    let part = select(vm, &text, selector, second)?.or_else(|absence| absence.raise(vm, selector))?;
    let replacement = vm.to_str(value)?;
    put(vm, &text, part, &replacement)?;
    Ok(value.clone())
}
