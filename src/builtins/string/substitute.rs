//! `sub`, `gsub` and `scan`: doing something with each match of a pattern.

use super::Builder;
use super::chars::Chars;
use super::edit::{Edit, Editor, in_place, on_copy, pair};
use crate::builtins::enumerator::enumerator;
use crate::builtins::regexp::{self, Found, Pattern, snapshot};
use crate::runtime::{Call, Definer, Hash, Proc, Res, Str, Value, Vm, class};
use crate::syntax::sym;

pub fn install(string: &mut Definer) {
    pair!(string, "sub", 1..=2, |vm, text, call| substitute(vm, text, call, 1))
        .method("gsub", 1..=2, |vm, call| gsub(vm, call, on_copy))
        .method("gsub!", 1..=2, |vm, call| call.str(vm)?.check_unfrozen(vm).and_then(|()| gsub(vm, call, in_place)))
        .method("scan", 1, scan);
}

/// Visits up to `limit` matches from left to right, and leaves the last in `$~`. False if there was none.
fn each_match(
    vm: &mut Vm,
    subject: &Str,
    pattern: &Pattern,
    limit: usize,
    mut visit: impl FnMut(&mut Vm, &Found) -> Res<()>,
) -> Res<bool> {
    if let Pattern::Text(needle) = pattern
        && !needle.is_valid()
    {
        // Ruby refuses it as it would a Regexp's source.
        regexp::from_source(vm, needle)?;
    }
    let (mut from, mut last) = (0, None);
    for _ in 0..limit {
        vm.tick()?;
        let Some(found) = pattern.find(vm, subject, from)? else { break };
        visit(vm, &found)?;
        from = if found.whole.is_empty() { Chars::of(subject).next(found.whole.end) } else { found.whole.end };
        last = Some(found);
    }
    pattern.remember(vm, subject, last.as_ref());
    Ok(last.is_some())
}

/// Runs a block on behalf of `text`, whose length it must leave alone.
fn yield_unchanging(vm: &mut Vm, text: &Str, block: &Proc, value: &Value) -> Res {
    let length = text.len();
    let result = vm.yield_one(block, value)?;
    if text.len() == length { Ok(result) } else { Err(vm.error(class::RUNTIME_ERROR, "string modified")) }
}

enum Replacement<'a> {
    Template(Str),
    Table(Hash),
    Block(&'a Proc),
}

impl<'a> Replacement<'a> {
    fn of(vm: &mut Vm, call: &Call<'a>) -> Res<Replacement<'a>> {
        let Some(value) = call.arg(1) else {
            return call.block.map(Replacement::Block).ok_or_else(|| vm.arity_error(1, 2));
        };
        let table = if value.as_str().is_some() { None } else { vm.try_to_hash(value)? };
        table.map_or_else(|| vm.to_str(value).map(Replacement::Template), |table| Ok(Replacement::Table(table)))
    }
}

fn gsub(vm: &mut Vm, call: &Call, apply: fn(&mut Vm, &Call, Editor) -> Res) -> Res {
    if call.args.len() == 1 && call.block.is_none() {
        return enumerator(vm, call, None);
    }
    apply(vm, call, |vm, text, call| substitute(vm, text, call, usize::MAX))
}

fn substitute(vm: &mut Vm, text: &Str, call: &Call, limit: usize) -> Res<Edit> {
    let (replacement, pattern) = (Replacement::of(vm, call)?, Pattern::of(vm, &call.args[0])?);
    let subject = snapshot(vm, text);
    let (mut out, mut copied) = (Builder::new(subject.encoding()), 0);
    let matched = each_match(vm, &subject, &pattern, limit, |vm, found| {
        out.push_part(vm, &subject, copied..found.whole.start)?;
        copied = found.whole.end;
        let value = match &replacement {
            Replacement::Template(template) => return expand(vm, template, (&pattern, &subject, found), &mut out),
            Replacement::Table(table) => look_up(vm, table, subject.part(found.whole.clone()).into())?,
            Replacement::Block(block) => {
                pattern.remember(vm, &subject, Some(found));
                yield_unchanging(vm, text, block, &subject.part(found.whole.clone()).into())?
            }
        };
        let piece = vm.to_s(&value)?;
        out.push(vm, &piece)
    })?;
    if !matched {
        return Ok(Edit::Unchanged);
    }
    out.push_part(vm, &subject, copied..subject.len())?;
    Ok(Edit::Become(out.bytes, out.encoding))
}

/// A Hash's value or its default, as `Hash#[]` gives them.
pub fn look_up(vm: &mut Vm, table: &Hash, key: Value) -> Res {
    table.get(vm, &key)?.map_or_else(|| vm.send(&table.clone().into(), sym!("default"), &[key]), Ok)
}

/// Writes a replacement, filling in `\1`, `\k<name>`, `\0`, `\&`, `` \` ``, `\'` and `\+`.
fn expand(vm: &mut Vm, template: &Str, matched: (&Pattern, &Str, &Found), out: &mut Builder) -> Res<()> {
    let (pattern, subject, found) = matched;
    let (bytes, mut at) = (template.bytes(), 0);
    while let Some(slash) = memchr::memchr(b'\\', &bytes[at..]).map(|offset| at + offset) {
        out.push_part(vm, template, at..slash)?;
        at = slash + 2;
        let part = match bytes[slash + 1..] {
            [b'0' | b'&', ..] => found.group(0),
            [digit @ b'1'..=b'9', ..] => found.group((digit - b'0').into()).filter(|_| pattern.names().is_empty()),
            [b'`', ..] => Some(0..found.whole.start),
            [b'\'', ..] => Some(found.whole.end..subject.len()),
            [b'+', ..] => (1..found.len()).rev().find_map(|group| found.group(group)),
            [b'k', b'<', ref rest @ ..] => {
                let length = memchr::memchr(b'>', rest)
                    .ok_or_else(|| vm.error(class::RUNTIME_ERROR, "invalid group name reference format"))?;
                at += length + 2;
                found.group(pattern.named_group(vm, found, &String::from_utf8_lossy(&rest[..length]))?)
            }
            ref rest => {
                at -= usize::from(!rest.starts_with(b"\\"));
                out.push_ascii("\\");
                None
            }
        };
        out.push_part(vm, subject, part.unwrap_or_default())?;
    }
    out.push_part(vm, template, at..bytes.len())
}

fn scan(vm: &mut Vm, call: &Call) -> Res {
    let (text, pattern) = (call.str(vm)?, Pattern::of(vm, &call.args[0])?);
    let (subject, mut items) = (snapshot(vm, &text), Vec::new());
    each_match(vm, &subject, &pattern, usize::MAX, |vm, found| {
        let item = match found.len() {
            1 => found.value(vm, &subject, 0),
            count => Value::array((1..count).map(|group| found.value(vm, &subject, group)).collect()),
        };
        match call.block {
            Some(block) => {
                pattern.remember(vm, &subject, Some(found));
                yield_unchanging(vm, &text, block, &item)?;
            }
            None => items.push(item),
        }
        Ok(())
    })?;
    Ok(if call.block.is_some() { call.this.clone() } else { items.into() })
}
