//! Reading a stream by lines, characters and bytes.

use super::handle::Io;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{BuiltinFn, Call, Definer, Encoding, Res, Str, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn define(definer: &mut Definer) {
    definer
        .method("read", 0..=2, read)
        .method("gets", 0..=3, gets)
        .method("readline", 0..=3, |vm, call| required(vm, call, gets))
        .method("readlines", 0..=3, read_lines)
        .method("each_line each", 0..=3, each_line)
        .method("getc", 0, |vm, call| next_char(vm, call).map(|found| or_end_of_input(vm, found)))
        .method("getbyte", 0, |vm, call| next_byte(vm, call).map(|found| or_end_of_input(vm, found)))
        .method("readchar", 0, |vm, call| required(vm, call, |vm, call| Ok(next_char(vm, call)?.into())))
        .method("readbyte", 0, |vm, call| required(vm, call, |vm, call| Ok(next_byte(vm, call)?.into())))
        .method("each_char", 0, |vm, call| each(vm, call, next_char))
        .method("each_byte", 0, |vm, call| each(vm, call, next_byte))
        .method("eof? eof", 0, |vm, call| Ok((Io::readable(vm, call)?.available(vm, 1)? == 0).into()));
}

fn or_end_of_input(vm: &mut Vm, found: Option<Value>) -> Value {
    found.unwrap_or_else(|| vm.nil_because(NilReason::EndOfInput, &[]))
}

/// Reads as `read` does, but the end of the input is an `EOFError`.
pub fn required(vm: &mut Vm, call: &Call, read: BuiltinFn) -> Res {
    let found = read(vm, call)?;
    if found.is_nil() { Err(vm.error(class::EOF_ERROR, "end of file reached")) } else { Ok(found) }
}

pub fn read(vm: &mut Vm, call: &Call) -> Res {
    let io = Io::readable(vm, call)?;
    let length = call.arg(0).and_then(Value::present).map(|length| vm.to_int(length)).transpose()?;
    let text = match length {
        Some(length @ ..0) => return Err(vm.argument_error(format!("negative length {length} given"))),
        Some(length) => Str::new(io.take(io.available(vm, length as usize)?), Encoding::Binary),
        None => Str::new(io.take(io.available(vm, usize::MAX)?), io.encoding()),
    };
    let exhausted = text.is_empty() && length.is_some_and(|length| length > 0);
    let result = match call.arg(1).and_then(Value::present) {
        Some(buffer) => vm.to_str(buffer)?.replace(vm, &text.to_vec()).map(|()| buffer.clone())?,
        None => text.into(),
    };
    Ok(or_end_of_input(vm, (!exhausted).then_some(result)))
}

/// The arguments of `gets` and its kin.
struct LineFormat {
    /// None reads everything, and an empty one reads a paragraph.
    separator: Option<Vec<u8>>,
    limit: usize,
    chomp: bool,
}

impl LineFormat {
    fn of(vm: &mut Vm, call: &Call) -> Res<LineFormat> {
        let chomp = call.keyword_hash().map(|options| options.get(vm, &sym!("chomp").into())).transpose()?.flatten();
        let (separator, limit) = match call.positional() {
            [] => (vm.global(sym!("$/"))?, None),
            [limit] if !limit.is_nil() && vm.try_to_str(limit)?.is_none() => (vm.global(sym!("$/"))?, Some(limit)),
            [separator] => (separator.clone(), None),
            [separator, limit] => (separator.clone(), limit.present()),
            more => return Err(vm.arity_error(more.len(), 0..=2)),
        };
        let separator = separator.present().map(|separator| vm.to_str(separator)).transpose()?;
        let limit = limit.map_or(Ok(-1), |limit| vm.to_int(limit))?.try_into().unwrap_or(usize::MAX);
        Ok(LineFormat {
            separator: separator.map(|text| text.to_vec()),
            limit,
            chomp: chomp.is_some_and(|on| on.truthy()),
        })
    }

    fn for_every_line(vm: &mut Vm, call: &Call) -> Res<LineFormat> {
        let format = LineFormat::of(vm, call)?;
        if format.limit == 0 {
            Err(vm.argument_error(format!("invalid limit: 0 for {}", call.name)))
        } else {
            Ok(format)
        }
    }

    fn next(&self, vm: &mut Vm, call: &Call) -> Res<Option<Value>> {
        let (io, paragraph) = (Io::readable(vm, call)?, self.separator.as_ref().is_some_and(Vec::is_empty));
        let separator = if paragraph { Some(b"\n\n".as_slice()) } else { self.separator.as_deref() };
        if paragraph {
            skip_newlines(vm, io)?;
        }
        let length = match separator {
            Some(separator) => io.span_through(vm, separator)?,
            None => io.available(vm, self.limit)?,
        };
        if length == 0 && self.limit > 0 {
            return Ok(None);
        }
        let mut line = io.take(whole_characters(io, length.min(self.limit)));
        if let Some(kept) = separator.filter(|_| self.chomp).and_then(|separator| line.strip_suffix(separator)) {
            let kept = kept.strip_suffix(b"\r").filter(|_| separator == Some(b"\n")).unwrap_or(kept);
            line.truncate(kept.len());
        }
        if paragraph {
            let skipped = skip_newlines(vm, io)?;
            // Only a StringIO keeps the whole gap after a paragraph.
            line.resize(line.len() + if io.label().is_none() && !self.chomp { skipped } else { 0 }, b'\n');
        }
        io.line_number.set(io.line_number.get().wrapping_add(1));
        vm.set_global(sym!("$."), io.line_number.get().into())?;
        Ok(Some(Str::new(line, io.encoding()).into()))
    }
}

fn skip_newlines(vm: &mut Vm, io: &Io) -> Res<usize> {
    let mut skipped = 0;
    while io.available(vm, 1)? > 0 && io.peek(|unread| unread.starts_with(b"\n")) {
        skipped += io.take(1).len();
    }
    Ok(skipped)
}

/// `length`, extended so that it does not end inside a character.
fn whole_characters(io: &Io, length: usize) -> usize {
    let continuing = |unread: &[u8]| unread.iter().skip(length).take(3).take_while(|&&byte| byte >> 6 == 2).count();
    if io.encoding() == Encoding::Utf8 && length > 0 { length + io.peek(continuing) } else { length }
}

fn gets(vm: &mut Vm, call: &Call) -> Res {
    let line = LineFormat::of(vm, call)?.next(vm, call)?;
    vm.set_global(sym!("$_"), line.clone().into())?;
    Ok(or_end_of_input(vm, line))
}

pub fn read_lines(vm: &mut Vm, call: &Call) -> Res {
    let (format, mut lines) = (LineFormat::for_every_line(vm, call)?, Vec::new());
    while let Some(line) = format.next(vm, call)? {
        vm.tick()?;
        lines.push(line);
    }
    Ok(lines.into())
}

pub fn each_line(vm: &mut Vm, call: &Call) -> Res {
    let format = LineFormat::for_every_line(vm, call)?;
    each(vm, call, |vm, call| format.next(vm, call))
}

fn each(vm: &mut Vm, call: &Call, next: impl Fn(&mut Vm, &Call) -> Res<Option<Value>>) -> Res {
    let block = block_or_enumerator!(vm, call, None);
    while let Some(item) = next(vm, call)? {
        vm.yield_one(block, &item)?;
    }
    Ok(call.this.clone())
}

fn next_char(vm: &mut Vm, call: &Call) -> Res<Option<Value>> {
    let io = Io::readable(vm, call)?;
    Ok((io.available(vm, 1)? > 0).then(|| Str::new(io.take(whole_characters(io, 1)), io.encoding()).into()))
}

fn next_byte(vm: &mut Vm, call: &Call) -> Res<Option<Value>> {
    let io = Io::readable(vm, call)?;
    Ok(io.take(io.available(vm, 1)?).first().map(|&byte| Value::int(byte.into())))
}
