//! Taking things off the ends of a string.

use std::ops::Range;

use super::chars::{Chars, is_space};
use super::edit::{Edit, pair};
use super::iterate::default_separator;
use super::search::{has_prefix, has_suffix};
use super::selector::Selection;
use super::{check_valid, compatibility_error, encoding};
use crate::runtime::{Call, Definer, Res, Str, Vm};

pub fn install(string: &mut Definer) {
    pair!(string, "strip", 0.., |vm, text, call| strip(vm, text, call, Ends::Both));
    pair!(string, "lstrip", 0.., |vm, text, call| strip(vm, text, call, Ends::Front));
    pair!(string, "rstrip", 0.., |vm, text, call| strip(vm, text, call, Ends::Back));
    pair!(string, "chomp", 0..=1, chomp);
    pair!(string, "chop", 0, chop);
    pair!(string, "delete_prefix", 1, delete_prefix);
    pair!(string, "delete_suffix", 1, delete_suffix);
}

#[derive(Clone, Copy, PartialEq)]
enum Ends {
    Front,
    Back,
    Both,
}

fn strip(vm: &mut Vm, text: &Str, call: &Call, ends: Ends) -> Res<Edit> {
    let selection = if call.args.is_empty() { None } else { Some(Selection::of(vm, text, call.args)?) };
    let chars = Chars::of(text);
    let is_blank = |byte: u8| byte == 0 || is_space(byte);
    let goes = |at: usize| selection.as_ref().map_or(is_blank(chars.bytes[at]), |set| set.contains(chars.code(at)));
    let (mut start, mut end) = (0, chars.bytes.len());
    while ends != Ends::Back && start < end && goes(start) {
        start = chars.next(start);
    }
    if !text.is_valid() {
        refuse_broken(vm, text, start..chars.next(start), ends)?;
    }
    while ends != Ends::Front
        && let Some(last) = chars.previous(end).filter(|&last| last >= start && goes(last))
    {
        end = last;
    }
    Ok(Edit::Keep(start..end))
}

/// Invalid bytes matter where `lstrip` stops, and anywhere for `rstrip`.
fn refuse_broken(vm: &Vm, text: &Str, first_kept: Range<usize>, ends: Ends) -> Res<()> {
    if ends != Ends::Back {
        check_valid(vm, &text.part(first_kept))?;
    }
    if ends == Ends::Front {
        return Ok(());
    }
    Err(compatibility_error(vm, format!("invalid byte sequence in {}", encoding::name(text.encoding()))))
}

fn without_newline(bytes: &[u8]) -> Option<&[u8]> {
    bytes.strip_suffix(b"\r\n").or(bytes.strip_suffix(b"\n"))
}

fn chomp(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    let separator = call.arg(0).cloned().map_or_else(|| default_separator(vm), Ok)?;
    if separator.is_nil() {
        return Ok(Edit::Unchanged);
    }
    let (separator, bytes) = (vm.to_str(&separator)?, text.bytes());
    let kept = match &*separator.bytes() {
        b"\n" => without_newline(&bytes).or(bytes.strip_suffix(b"\r")),
        b"" => std::iter::successors(Some(&*bytes), |rest| without_newline(rest)).last(),
        _ => return without_suffix(vm, text, &separator),
    };
    Ok(kept.map_or(Edit::Unchanged, |kept| Edit::Keep(0..kept.len())))
}

fn chop(_: &mut Vm, text: &Str, _: &Call) -> Res<Edit> {
    let chars = Chars::of(text);
    let end = without_newline(&chars.bytes).map(<[u8]>::len).or_else(|| chars.previous(text.len()));
    Ok(Edit::Keep(0..end.unwrap_or(0)))
}

fn delete_prefix(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    let prefix = vm.to_str(&call.args[0])?;
    Ok(if has_prefix(vm, text, &prefix)? { Edit::Keep(prefix.len()..text.len()) } else { Edit::Unchanged })
}

fn delete_suffix(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    vm.to_str(&call.args[0]).and_then(|suffix| without_suffix(vm, text, &suffix))
}

fn without_suffix(vm: &Vm, text: &Str, suffix: &Str) -> Res<Edit> {
    Ok(if has_suffix(vm, text, suffix)? { Edit::Keep(0..text.len() - suffix.len()) } else { Edit::Unchanged })
}
