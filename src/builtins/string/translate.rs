//! Counting, deleting, squeezing and translating the characters that selectors name.

use super::chars::{Chars, encode};
use super::edit::{Edit, pair};
use super::selector::{Selection, Selector};
use super::{check_valid, common_encoding};
use crate::runtime::{Call, Definer, Res, Str, Value, Vm};

pub fn install(string: &mut Definer) {
    string.method("count", 1.., count);
    pair!(string, "delete", 1.., |vm, text, call| delete(vm, text, call.args));
    pair!(string, "squeeze", 0.., squeeze);
    pair!(string, "tr", 2, |vm, text, call| translate(vm, text, call, false));
    pair!(string, "tr_s", 2, |vm, text, call| translate(vm, text, call, true));
}

fn count(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    let selection = Selection::of(vm, &text, call.args)?;
    let count = Chars::of(&text).codes().filter(|&code| selection.contains(code)).count();
    Ok(count.into())
}

fn retain(text: &Str, mut keep: impl FnMut(u32) -> bool) -> Edit {
    let (mut bytes, encoding) = (Vec::with_capacity(text.len()), text.encoding());
    Chars::of(text).codes().filter(|&code| keep(code)).for_each(|code| encode(code, encoding, &mut bytes));
    Edit::to(text, bytes)
}

fn delete(vm: &mut Vm, text: &Str, selectors: &[Value]) -> Res<Edit> {
    if text.is_empty() {
        return Ok(Edit::Unchanged);
    }
    let selection = Selection::of(vm, text, selectors)?;
    Ok(retain(text, |code| !selection.contains(code)))
}

fn squeeze(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    let (selection, mut previous) = (Selection::of(vm, text, call.args)?, None);
    Ok(retain(text, |code| previous.replace(code) != Some(code) || !selection.contains(code)))
}

fn translate(vm: &mut Vm, text: &Str, call: &Call, squeezing: bool) -> Res<Edit> {
    let (from, to) = (vm.to_str(&call.args[0])?, vm.to_str(&call.args[1])?);
    if text.is_empty() || from.is_empty() {
        return Ok(Edit::Unchanged);
    }
    if to.is_empty() {
        return delete(vm, text, &[from.into()]);
    }
    common_encoding(vm, text, &from)?;
    common_encoding(vm, &from, &to)?;
    let encoding = common_encoding(vm, text, &to)?;
    let (from, to) = (Selector::parse(vm, &from, true)?, Selector::parse(vm, &to, false)?);
    check_valid(vm, text)?;
    let replacement = |code: u32| match (from.position(code), from.negated) {
        (Some(position), false) => to.nth_or_last(position),
        (None, true) => to.nth_or_last(usize::MAX),
        _ => None,
    };
    let (mut bytes, mut ascii_replacements) = (Vec::with_capacity(text.len()), [None; 128]);
    let (mut previous, mut changed) = (None, false);
    for code in Chars::of(text).codes() {
        let new = match ascii_replacements.get_mut(code as usize) {
            Some(known) => *known.get_or_insert_with(|| replacement(code)),
            None => replacement(code),
        };
        if !(squeezing && new.is_some() && new == previous) {
            encode(new.unwrap_or(code), encoding, &mut bytes);
        }
        (previous, changed) = (new, changed || new.is_some());
    }
    Ok(if changed { Edit::Become(bytes, encoding) } else { Edit::Unchanged })
}
