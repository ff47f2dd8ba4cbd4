//! What a Regexp says about itself: its text, options and names, and whether it equals another.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::compiled::{self, Compiled, EXTENDED, FIXEDENCODING, IGNORECASE, MULTILINE, NOENCODING, Regexp};
use crate::builtins::string::encoding_object;
use crate::runtime::{Call, Definer, Encoding, Hash, Res, Str, Value, Vm};
use crate::syntax::regexp;
use crate::trace::notation;

/// In the order in which Ruby writes them.
pub const LETTERS: [(char, i64); 3] = [('m', MULTILINE), ('i', IGNORECASE), ('x', EXTENDED)];

pub fn install(regexp: &mut Definer) {
    regexp
        .method("source", 0, |vm, call| Ok(receiver(vm, call)?.source.clone().into()))
        .method("options", 0, |vm, call| Ok(receiver(vm, call)?.options.into()))
        .method("casefold?", 0, |vm, call| Ok((receiver(vm, call)?.options & IGNORECASE != 0).into()))
        .method("fixed_encoding?", 0, |vm, call| Ok((receiver(vm, call)?.options & FIXEDENCODING != 0).into()))
        .method("encoding", 0, |vm, call| Ok(encoding_object(vm, receiver(vm, call)?.source.encoding())))
        .method("to_s", 0, |vm, call| Ok(embedded(&*receiver(vm, call)?).into()))
        .method("inspect", 0, |vm, call| {
            let compiled = call.native::<Regexp>(vm)?.0.get();
            Ok(compiled.map_or_else(|| vm.default_to_s(call.this), |compiled| inspect(compiled)).into())
        })
        .method("names", 0, |vm, call| Ok(names(&receiver(vm, call)?.tree.names)))
        .method("named_captures", 0, named_captures)
        .method("== eql?", 1, |vm, call| {
            let own = receiver(vm, call)?;
            Ok(Compiled::of(vm, &call.args[0])?.is_some_and(|other| equal(&own, &other)).into())
        })
        .method("hash", 0, |vm, call| Ok(Value::int(hash(&*receiver(vm, call)?) as i64 >> 2)));
}

pub fn receiver(vm: &Vm, call: &Call) -> Res<Rc<Compiled>> {
    Compiled::of(vm, call.this)?.ok_or_else(|| call.wrong_receiver(vm))
}

pub fn equal(left: &Compiled, right: &Compiled) -> bool {
    (left.options ^ right.options) & !NOENCODING == 0
        && left.source.encoding() == right.source.encoding()
        && *left.source.bytes() == *right.source.bytes()
}

fn hash(compiled: &Compiled) -> u64 {
    FxBuildHasher.hash_one((&*compiled.source.bytes(), compiled.options & !NOENCODING))
}

pub fn names(names: &[(String, Vec<usize>)]) -> Value {
    Value::array(names.iter().map(|(name, _)| name.clone().into()).collect())
}

fn named_captures(vm: &mut Vm, call: &Call) -> Res {
    let compiled = receiver(vm, call)?;
    let numbers = |groups: &[usize]| Value::array(groups.iter().map(|&group| group.into()).collect());
    let pairs = compiled.tree.names.iter().map(|(name, groups)| (name.clone().into(), numbers(groups)));
    Hash::from_pairs(vm, pairs).map(Value::from)
}

fn letters(options: i64) -> String {
    LETTERS.iter().filter(|(_, option)| options & option != 0).map(|(letter, _)| letter).collect()
}

/// The source as it can stand between slashes. `shown` is for `inspect`, which escapes more.
fn between_slashes(source: &[u8], unicode: bool, shown: bool) -> String {
    let plain = source.iter().all(|&byte| byte != b'/' && !byte.is_ascii_control());
    let (mut out, mut escaped) = (String::with_capacity(source.len()), false);
    for chunk in source.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                _ if !c.is_ascii() && !unicode => {
                    notation::escape(&mut out, c.encode_utf8(&mut [0; 4]).as_bytes(), true)
                }
                _ if escaped => out.push(c),
                '/' => out.push_str("\\/"),
                '\t'..='\r' | ' '..='~' => out.push(c),
                '\0'..='\x7f' => out.push_str(&format!("\\x{:02X}", u32::from(c))),
                _ if shown && !plain => out.push_str(&notation::unicode_escape(c)),
                _ => out.push(c),
            }
            escaped = c == '\\' && !escaped;
        }
        notation::escape(&mut out, chunk.invalid(), true);
    }
    out
}

pub fn as_literal(source: &Str, options: i64) -> String {
    let text = between_slashes(&source.bytes(), source.encoding() == Encoding::Utf8, true);
    format!("/{text}/{}", letters(options))
}

pub fn inspect(compiled: &Compiled) -> String {
    as_literal(&compiled.source, compiled.options) + if compiled.options & NOENCODING == 0 { "" } else { "n" }
}

/// After `(?`: the options that `im-x` leaves, and the text that follows it.
fn read_options(source: &[u8], mut options: i64) -> Option<(i64, &[u8])> {
    let (mut rest, mut on) = (source.strip_prefix(b"(?")?, true);
    while let [first, after @ ..] = rest {
        match LETTERS.iter().find(|(letter, _)| *letter == char::from(*first)) {
            Some((_, option)) => options = if on { options | option } else { options & !option },
            None if on && *first == b'-' => on = false,
            None => break,
        }
        rest = after;
    }
    Some((options, rest))
}

/// A source that is all one option group gives up the group, so that embedding twice does not nest.
fn unwrapped(source: &[u8], options: i64, binary: bool) -> (&[u8], i64) {
    let (mut rest, mut current) = (source, options);
    loop {
        match read_options(rest, current) {
            None => return (rest, current),
            Some((inner, [b')', after @ ..])) => (rest, current) = (after, inner),
            Some((inner, [b':', body @ .., b')']))
                if regexp::parse(body, compiled::syntax_options(inner, binary)).is_ok() =>
            {
                return (body, inner);
            }
            Some(_) => return (source, options),
        }
    }
}

/// `Regexp#to_s`: a group that keeps its options wherever it is put.
pub fn embedded(compiled: &Compiled) -> Str {
    let (bytes, encoding) = (compiled.source.bytes(), compiled.source.encoding());
    let (source, options) = unwrapped(&bytes, compiled.options, encoding == Encoding::Binary);
    let (on, off) = (letters(options), letters(!options));
    let text = between_slashes(source, encoding == Encoding::Utf8, false);
    compiled.source.with_bytes(format!("(?{on}{}{off}:{text})", if off.is_empty() { "" } else { "-" }).into())
}
