//! Making Regexps: literals, `new`, `union` and `escape`.

use std::rc::Rc;

use super::compiled::{Compiled, EXTENDED, FIXEDENCODING, IGNORECASE, MULTILINE, NOENCODING, Regexp};
use super::matching::subject;
use super::source;
use crate::builtins::string::Builder;
use crate::runtime::{Call, Definer, Encoding, Res, Str, Value, Vm, class};
use crate::syntax::sym;

pub fn install(regexp: &mut Definer) {
    regexp
        .allocator(|_, class| Ok(Value::wrap(class, Regexp::default())))
        .constant("IGNORECASE", IGNORECASE)
        .constant("EXTENDED", EXTENDED)
        .constant("MULTILINE", MULTILINE)
        .constant("FIXEDENCODING", FIXEDENCODING)
        .constant("NOENCODING", NOENCODING)
        .method("initialize", 1..=3, initialize)
        .method("initialize_copy", 1, initialize)
        .class_method("compile", 0.., |vm, call| vm.dispatch(&call.to(call.this, sym!("new"))))
        .class_method("escape quote", 1, |vm, call| Ok(escape(&subject(vm, &call.args[0])?).into()))
        .class_method("union", 0.., union)
        .class_method("try_convert", 1, |vm, call| Ok(try_convert(vm, &call.args[0])?.into()))
        .class_method("linear_time?", 1..=3, |vm, call| Ok(described(vm, call)?.tree.is_linear().into()));
}

fn create(vm: &mut Vm, source: &Str, options: i64) -> Res {
    Ok(Value::wrap(class::REGEXP, Regexp(Compiled::new(vm, source, options)?.into())))
}

pub fn from_source(vm: &mut Vm, source: &Str) -> Res {
    create(vm, source, 0)
}

fn option_for(letter: char) -> Option<i64> {
    source::LETTERS.iter().find(|(known, _)| *known == letter).map(|(_, option)| *option)
}

pub fn literal(vm: &mut Vm, source: &[u8], letters: &str) -> Res {
    let encoding = match letters.chars().rfind(|letter| "nesu".contains(*letter)) {
        Some('n') => NOENCODING,
        Some('u') => FIXEDENCODING,
        Some(letter) => return Err(vm.unsupported(format!("the encoding of a /{letter} regexp"))),
        None => 0,
    };
    let options = letters.chars().filter_map(option_for).fold(encoding, |all, option| all | option);
    let binary = encoding == NOENCODING && str::from_utf8(source).is_err();
    create(vm, &Str::new(source.into(), if binary { Encoding::Binary } else { Encoding::Utf8 }), options)
}

fn options_argument(vm: &Vm, given: &Value) -> Res<i64> {
    if let Some(bits) = given.as_int() {
        return Ok(bits & (IGNORECASE | EXTENDED | MULTILINE | FIXEDENCODING | NOENCODING));
    }
    let Some(letters) = given.as_str().map(|letters| letters.text()) else {
        return Ok(if given.truthy() { IGNORECASE } else { 0 });
    };
    let options = letters.chars().try_fold(0, |all, letter| Some(all | option_for(letter)?));
    options.ok_or_else(|| vm.argument_error(format!("unknown regexp option: {letters}")))
}

/// The pattern that the arguments of `Regexp.new` describe.
fn described(vm: &mut Vm, call: &Call) -> Res<Rc<Compiled>> {
    if let [Some(timeout)] = call.options(vm, ["timeout"])?
        && !timeout.is_nil()
    {
        return Err(vm.unsupported("a Regexp's timeout"));
    }
    let (source, options) = match call.positional() {
        [source] => (source, &Value::NIL),
        [source, options] => (source, options),
        others => return Err(vm.arity_error(others.len(), 1..=2)),
    };
    if let Some(compiled) = Compiled::of(vm, source)? {
        if !options.is_nil() {
            vm.warn("flags ignored")?;
        }
        return Ok(compiled);
    }
    let (options, source) = (options_argument(vm, options)?, vm.to_str(source)?);
    Compiled::new(vm, &source, options)
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let (regexp, compiled) = (call.native::<Regexp>(vm)?, described(vm, call)?);
    if call.this.is_frozen() {
        return Err(vm.frozen_error(call.this));
    }
    regexp.0.set(compiled).map_err(|_| vm.type_error("already initialized regexp"))?;
    Ok(call.this.clone())
}

fn try_convert(vm: &mut Vm, value: &Value) -> Res<Option<Value>> {
    vm.try_convert(value, class::REGEXP, sym!("to_regexp"))
}

pub fn escape(text: &Str) -> Str {
    let mut out = Vec::with_capacity(text.len() + 4);
    for &byte in text.bytes().iter() {
        match byte {
            b'\t'..=b'\r' => out.extend([b'\\', b"tnvfr"[usize::from(byte - b'\t')]]),
            _ if br"[]{}()|-*.\?+^$# ".contains(&byte) => out.extend([b'\\', byte]),
            _ => out.push(byte),
        }
    }
    Str::new(out, if text.is_ascii() { Encoding::UsAscii } else { text.encoding() })
}

fn union(vm: &mut Vm, call: &Call) -> Res {
    let list = if let [only] = call.args { vm.try_to_ary(only)? } else { None };
    let parts = list.map_or_else(|| call.args.to_vec(), |list| list.to_vec());
    let mut source = Builder::new(Encoding::Utf8);
    source.push_ascii(if parts.is_empty() { "(?!)" } else { "" });
    for (index, part) in parts.iter().enumerate() {
        let regexp = try_convert(vm, part)?.unwrap_or_default();
        let piece = match Compiled::of(vm, &regexp)? {
            Some(_) if parts.len() == 1 => return Ok(regexp),
            Some(compiled) => source::embedded(&compiled),
            None => escape(&subject(vm, part)?),
        };
        source.push_ascii(if index == 0 { "" } else { "|" });
        if piece.encoding() == Encoding::Binary && source.bytes.is_ascii() {
            source.encoding = Encoding::Binary;
        }
        source.push(vm, &piece)?;
    }
    from_source(vm, &source.finish())
}
