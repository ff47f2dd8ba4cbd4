//! `encode` and `scrub`: rewriting what an encoding cannot hold.

use std::ops::Range;

use super::{is_known, name, usable};
use crate::builtins::string::edit::{Edit, on_copy, on_self, pair};
use crate::builtins::string::{Builder, inspect};
use crate::runtime::{Call, Definer, Encoding, Flow, Res, Str, Value, Vm};
use crate::syntax::sym;

pub fn install(string: &mut Definer) {
    pair!(string, "encode", 0..=3, encode, on_self);
    string.method("scrub", 0..=1, |vm, call| on_copy(vm, call, scrub)).method("scrub!", 0..=1, |vm, call| {
        if call.str(vm)?.is_valid() { Ok(call.this.clone()) } else { on_self(vm, call, scrub) }
    });
}

/// A place where a string is not plain ASCII.
enum Oddity {
    Character(char),
    /// A byte of a binary string, above 127.
    Byte,
    Invalid,
}

fn oddities(text: &Str) -> Vec<(Range<usize>, Oddity)> {
    let (bytes, mut found, mut at) = (text.bytes(), Vec::new(), 0);
    if text.encoding() != Encoding::Utf8 {
        let kind = || if text.encoding() == Encoding::Binary { Oddity::Byte } else { Oddity::Invalid };
        return (0..bytes.len()).filter(|&at| !bytes[at].is_ascii()).map(|at| (at..at + 1, kind())).collect();
    }
    for chunk in bytes.utf8_chunks() {
        let wide = chunk.valid().char_indices().filter(|(_, c)| !c.is_ascii());
        found.extend(wide.map(|(offset, c)| (at + offset..at + offset + c.len_utf8(), Oddity::Character(c))));
        let invalid = at + chunk.valid().len();
        at = invalid + chunk.invalid().len();
        found.extend((invalid < at).then_some((invalid..at, Oddity::Invalid)));
    }
    found
}

/// Copies a string, putting in place of each oddity whatever `replace` gives for it.
fn rewrite(
    vm: &mut Vm,
    text: &Str,
    target: Encoding,
    mut replace: impl FnMut(&mut Vm, Range<usize>, Oddity) -> Res<Option<Str>>,
) -> Res<Edit> {
    vm.reserve(text.len() * if text.is_ascii() { 1 } else { size_of::<(Range<usize>, Oddity)>() })?;
    let (mut out, mut copied) = (Builder::new(target), 0);
    for (span, oddity) in oddities(text) {
        if let Some(replacement) = replace(vm, span.clone(), oddity)? {
            out.push_part(vm, text, copied..span.start)?;
            out.push(vm, &replacement)?;
            copied = span.end;
        }
    }
    out.push_part(vm, text, copied..text.len())?;
    Ok(Edit::Become(out.bytes, target))
}

fn replacement(vm: &mut Vm, given: Option<&Value>, encoding: Encoding) -> Res<Str> {
    let Some(given) = given else {
        return Ok(Str::new(if encoding == Encoding::Utf8 { "\u{fffd}" } else { "?" }.into(), encoding));
    };
    let text = vm.to_str(given)?;
    if !text.is_valid() {
        return Err(vm.argument_error(format!("replacement must be valid byte sequence '{}'", inspect(&text))));
    }
    if text.is_ascii() || text.encoding() == encoding {
        Ok(text)
    } else {
        Err(super::incompatible(vm, encoding, text.encoding()))
    }
}

fn scrub(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    let (given, text) = (call.arg(0).and_then(Value::present), text.copy());
    if given.is_some() && call.block.is_some() {
        return Err(vm.argument_error("both of block and replacement given"));
    }
    rewrite(vm, &text, text.encoding(), |vm, span, oddity| {
        let Oddity::Invalid = oddity else { return Ok(None) };
        let answer = call.block.map(|block| vm.yield_one(block, &text.part(span).into())).transpose()?;
        replacement(vm, answer.as_ref().or(given), text.encoding()).map(Some)
    })
}

/// The encodings to convert from and to.
fn route(vm: &mut Vm, text: &Str, args: &[Value]) -> Res<(Encoding, Encoding)> {
    let written = |at: usize| args.get(at).and_then(Value::as_str).map(|name| name.text());
    if (0..2).filter_map(written).any(|name| !is_known(&name)) {
        let from = written(1).unwrap_or_else(|| name(text.encoding()).into());
        let message = format!("code converter not found ({from} to {})", vm.to_s(&args[0])?.text());
        return Err(vm.error(vm.class_named("Encoding::ConverterNotFoundError"), message));
    }
    match args {
        [] => Ok((text.encoding(), text.encoding())),
        [to] => Ok((text.encoding(), usable(vm, to)?)),
        [to, from] => Ok((usable(vm, from)?, usable(vm, to)?)),
        _ => Err(vm.arity_error(args.len(), 0..=2)),
    }
}

fn encode(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    let (from, to) = route(vm, text, call.positional())?;
    let Ok([invalid, undefined, replace]) = call.options(vm, ["invalid", "undef", "replace"]) else {
        return Err(vm.unsupported("options of String#encode other than invalid:, undef: and replace:"));
    };
    let [replace_invalid, replace_undefined] =
        [invalid, undefined].map(|option| option.and_then(|option| option.as_sym()) == Some(sym!("replace")));
    let text = Str::new(text.to_vec(), from);
    rewrite(vm, &text, to, |vm, span, oddity| {
        let broken = matches!(oddity, Oddity::Invalid);
        if (broken && replace_invalid) || (!broken && replace_undefined && from != to) {
            return replacement(vm, replace.as_ref().and_then(Value::present), to).map(Some);
        }
        if from == to { Ok(None) } else { Err(conversion_error(vm, &text, span, &oddity, to)) }
    })
}

fn conversion_error(vm: &Vm, text: &Str, span: Range<usize>, oddity: &Oddity, to: Encoding) -> Flow {
    let shown = |span: Range<usize>| inspect(&Str::new(text.part(span).to_vec(), Encoding::Binary));
    let (bytes, from) = (shown(span.clone()), name(text.encoding()));
    let started = text.encoding() == Encoding::Utf8 && matches!(text.bytes()[span.start], 0xc2..=0xf4);
    let message = match oddity {
        Oddity::Character(c) => format!("U+{:04X} from {from} to {}", u32::from(*c), name(to)),
        Oddity::Byte if to == Encoding::Utf8 => format!("{bytes} from {from} to UTF-8"),
        Oddity::Byte => format!("{bytes} to UTF-8 in conversion from {from} to UTF-8 to {}", name(to)),
        Oddity::Invalid if !started => format!("{bytes} on {from}"),
        Oddity::Invalid if span.end == text.len() => format!("incomplete {bytes} on {from}"),
        Oddity::Invalid => format!("{bytes} followed by {} on {from}", shown(span.end..span.end + 1)),
    };
    let class = if let Oddity::Invalid = oddity { "InvalidByteSequenceError" } else { "UndefinedConversionError" };
    vm.error(vm.class_named(&format!("Encoding::{class}")), message)
}
