//! `format`, `sprintf` and `String#%`.

mod arguments;
mod directive;
mod float;
mod integer;

use arguments::Arguments;
use directive::Directive;
pub use directive::c_int;

use super::chars::Chars;
use super::{Builder, concat};
use crate::runtime::{Call, Encoding, Res, Str, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL).function("format sprintf", 0.., |vm, call| format(vm, call.args).map(Value::from));
    vm.define(class::STRING).method("%", 1, modulo);
}

fn modulo(vm: &mut Vm, call: &Call) -> Res {
    let (template, list) = (call.str(vm)?, vm.try_to_ary(&call.args[0])?.map(|list| list.to_vec()));
    fill(vm, &template, list.as_deref().unwrap_or(call.args)).map(Value::from)
}

/// The template, then its arguments.
pub fn format(vm: &mut Vm, args: &[Value]) -> Res<Str> {
    let (template, values) = args.split_first().ok_or_else(|| vm.argument_error("too few arguments"))?;
    vm.to_str(template).and_then(|template| fill(vm, &template, values))
}

fn fill(vm: &mut Vm, template: &Str, values: &[Value]) -> Res<Str> {
    // A copy, because an argument's `to_s` could change the template.
    let (template, mut arguments) = (template.copy(), Arguments::new(values));
    let (bytes, mut out, mut at) = (template.bytes(), Builder::new(template.encoding()), 0);
    while let Some(percent) = memchr::memchr(b'%', &bytes[at..]).map(|offset| at + offset) {
        out.push_part(vm, &template, at..percent)?;
        let mut rest = &bytes[percent + 1..];
        let directive = Directive::read(vm, &mut rest, &mut arguments)?;
        at = bytes.len() - rest.len();
        write(vm, &directive, &mut arguments, &mut out)?;
    }
    out.push_part(vm, &template, at..bytes.len())?;
    Ok(out.finish())
}

fn write(vm: &mut Vm, directive: &Directive, arguments: &mut Arguments, out: &mut Builder) -> Res<()> {
    if directive.kind == b'%' {
        return out.fill(vm, b'%', 1);
    }
    let value = directive.value.clone().map_or_else(|| arguments.next(vm), Ok)?;
    let (text, precision) = match directive.kind {
        b's' => (vm.to_s(&value)?, directive.precision),
        b'p' => (vm.send(&value, sym!("inspect"), &[]).and_then(|shown| vm.to_s(&shown))?, directive.precision),
        b'c' => (character(vm, &value, out.encoding)?, Some(1)),
        b'f' | b'e' | b'E' | b'g' | b'G' | b'a' | b'A' => {
            return float::render(vm, directive, &value)?.write(vm, directive, out);
        }
        _ => return integer::render(vm, directive, &value)?.write(vm, directive, out),
    };
    let chars = Chars::of(&text);
    let end = precision.and_then(|count| chars.skip(0, count)).unwrap_or(text.len());
    let length = if directive.width > 0 { chars.index(end) } else { 0 };
    directive.pad(vm, out, length, |vm, out| out.push_part(vm, &text, 0..end))
}

fn character(vm: &mut Vm, value: &Value, encoding: Encoding) -> Res<Str> {
    if let Some(text) = vm.try_to_str(value)? {
        return Ok(text);
    }
    let code = vm.to_int(value)?;
    if !(0..=char::MAX as i64).contains(&code) {
        return Err(vm.argument_error("invalid character"));
    }
    concat::character(vm, &code.into(), encoding)
}

/// A number's text, in the parts that padding may come between.
#[derive(Default)]
struct Numeral {
    /// The sign and any `0x` or `..`.
    prefix: String,
    /// What fills the width after the prefix, in place of spaces before it.
    filler: Option<u8>,
    /// A digit that comes before the rest, and how many times.
    leading: (u8, usize),
    digits: String,
    /// Zeros after the digits, for a precision beyond what a number has.
    zeros: usize,
    exponent: String,
}

impl Numeral {
    fn write(&self, vm: &mut Vm, directive: &Directive, out: &mut Builder) -> Res<()> {
        let length = self.prefix.len() + self.leading.1 + self.digits.len() + self.zeros + self.exponent.len();
        let filled = self.filler.map_or(0, |_| directive.width.saturating_sub(length));
        directive.pad(vm, out, length + filled, |vm, out| {
            out.push_ascii(&self.prefix);
            out.fill(vm, self.filler.unwrap_or_default(), filled)?;
            out.fill(vm, self.leading.0, self.leading.1)?;
            out.push_ascii(&self.digits);
            out.fill(vm, b'0', self.zeros)?;
            out.push_ascii(&self.exponent);
            Ok(())
        })
    }
}
