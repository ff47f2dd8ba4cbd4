//! A string's bytes, characters, graphemes and lines: as an Array, or one at a time to a block.

use std::ops::Range;

use memchr::memmem;
use unicode_segmentation::UnicodeSegmentation;

use super::chars::Chars;
use super::{bytes, check_valid, common_encoding, creation};
use crate::builtins::enumerator::enumerator;
use crate::builtins::regexp::snapshot;
use crate::runtime::{BuiltinFn, Call, Definer, Encoding, Res, Str, Value, Vm};
use crate::syntax::sym;

pub fn install(string: &mut Definer) {
    string
        .method("bytes", 0, each_byte)
        .method("chars", 0, each_char)
        .method("codepoints", 0, each_codepoint)
        .method("grapheme_clusters", 0, each_grapheme)
        .method("lines", 0.., each_line)
        .method("each_byte", 0, |vm, call| with_block(vm, call, each_byte, Some(bytes::bytesize)))
        .method("each_char", 0, |vm, call| with_block(vm, call, each_char, Some(creation::size)))
        .method("each_codepoint", 0, |vm, call| with_block(vm, call, each_codepoint, Some(creation::size)))
        .method("each_grapheme_cluster", 0, |vm, call| {
            with_block(vm, call, each_grapheme, Some(|vm, call| Ok(graphemes(&call.str(vm)?).len().into())))
        })
        .method("each_line", 0.., |vm, call| with_block(vm, call, each_line, None));
}

fn with_block(vm: &mut Vm, call: &Call, each: BuiltinFn, size: Option<BuiltinFn>) -> Res {
    if call.block.is_some() { each(vm, call) } else { enumerator(vm, call, size) }
}

/// Yields each item and gives the receiver, or without a block gives the items.
pub fn deliver(vm: &mut Vm, call: &Call, mut items: impl Iterator<Item = Value>) -> Res {
    if let Some(block) = call.block {
        return items.try_for_each(|item| vm.yield_one(block, &item).map(drop)).map(|()| call.this.clone());
    }
    let mut all = Vec::with_capacity(items.size_hint().0.min(1 << 16));
    for item in items {
        vm.tick()?;
        all.push(item);
    }
    Ok(all.into())
}

/// The receiver, safe from whatever the block does to it.
fn steady(vm: &mut Vm, call: &Call) -> Res<Str> {
    let text = call.str(vm)?;
    Ok(if call.block.is_some() { snapshot(vm, &text) } else { text })
}

fn each_byte(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    deliver(vm, call, (0..).map_while(|at| text.bytes().get(at).map(|&byte| Value::int(byte.into()))))
}

fn each_char(vm: &mut Vm, call: &Call) -> Res {
    let text = steady(vm, call)?;
    let chars = Chars::of(&text);
    deliver(vm, call, chars.spans().map(|span| text.part(span).into()))
}

fn each_codepoint(vm: &mut Vm, call: &Call) -> Res {
    let text = steady(vm, call)?;
    if text.encoding() == Encoding::Utf8 {
        check_valid(vm, &text)?;
    }
    let chars = Chars::of(&text);
    deliver(vm, call, chars.codes().map(|code| Value::int(code.into())))
}

/// The length in bytes of each grapheme cluster.
fn graphemes(text: &Str) -> Vec<usize> {
    if text.encoding() != Encoding::Utf8 {
        return vec![1; text.len()];
    }
    let bytes = text.bytes();
    let lengths = bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().graphemes(true).map(str::len).chain(std::iter::repeat_n(1, chunk.invalid().len()))
    });
    lengths.collect()
}

fn each_grapheme(vm: &mut Vm, call: &Call) -> Res {
    let (text, mut end) = (steady(vm, call)?, 0);
    let clusters = graphemes(&text).into_iter().map(|length| {
        end += length;
        text.part(end - length..end).into()
    });
    deliver(vm, call, clusters)
}

/// A line's terminator, and where the next line starts.
struct LineEnd {
    terminator: Range<usize>,
    next: usize,
}

fn newline_length(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'\n', ..] => Some(1),
        [b'\r', b'\n', ..] => Some(2),
        _ => None,
    }
}

/// Two newlines end a paragraph, and any more are dropped.
fn paragraph_end(bytes: &[u8], from: usize) -> Option<LineEnd> {
    let after_newline = |at: usize| Some(at + newline_length(&bytes[at..])?);
    let terminator = (from..bytes.len()).find_map(|at| Some(at..after_newline(after_newline(at)?)?))?;
    let next = std::iter::successors(Some(terminator.end), |&at| after_newline(at)).last()?;
    Some(LineEnd { terminator, next })
}

fn line_end(chars: &Chars, from: usize, separator: &[u8]) -> Option<LineEnd> {
    if separator.is_empty() {
        return paragraph_end(&chars.bytes, from);
    }
    let mut starts = memmem::find_iter(&chars.bytes[from..], separator).map(|offset| from + offset);
    let start = starts.find(|&start| chars.is_boundary(start))?;
    let carriage_return = separator == b"\n" && chars.bytes[from..start].ends_with(b"\r");
    let next = start + separator.len();
    Some(LineEnd { terminator: start - usize::from(carriage_return)..next, next })
}

/// `$/`, which is a newline unless the program has changed it.
pub fn default_separator(vm: &mut Vm) -> Res {
    vm.global(sym!("$/"))
}

fn each_line(vm: &mut Vm, call: &Call) -> Res {
    let [chomp] = call.options(vm, ["chomp"])?;
    let chomp = chomp.is_some_and(|chomp| chomp.truthy());
    let separator = match call.positional() {
        [] => default_separator(vm)?,
        [separator] => separator.clone(),
        more => return Err(vm.arity_error(more.len(), 0..=1)),
    };
    if separator.is_nil() {
        return deliver(vm, call, std::iter::once(call.this.clone()));
    }
    let (separator, text) = (vm.to_str(&separator)?, steady(vm, call)?);
    common_encoding(vm, &text, &separator)?;
    let (separator, chars, mut from) = (separator.to_vec(), Chars::of(&text), 0);
    let lines = std::iter::from_fn(|| {
        let (start, length) = (from, chars.bytes.len());
        let end = line_end(&chars, start, &separator).unwrap_or(LineEnd { terminator: length..length, next: length });
        from = end.next;
        (start < length).then(|| text.part(start..if chomp { end.terminator.start } else { end.terminator.end }).into())
    });
    deliver(vm, call, lines)
}
