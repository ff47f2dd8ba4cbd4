//! Making numbers from text and other objects: `Integer()`, `Float()`, `Rational()`, `Complex()`, `to_i` and its kin.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::coercion::apply;
use super::complex::{Complex, complex, is_real, polar};
use super::parse::Reader;
use super::rational::fraction;
use super::tower::{approximate, exact, float_to_exact, float_to_integer, rational};
use crate::runtime::{Call, Flow, Res, Str, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::{NilReason, notation};

pub(super) fn install(vm: &mut Vm) {
    vm.define(class::KERNEL)
        .function("Integer", 1..=3, |vm, call| strictly(vm, call, 2, kernel_integer))
        .function("Float", 1..=2, |vm, call| {
            strictly(vm, call, 1, |vm, value, _| float_from(vm, value).map(Value::from))
        })
        .function("Rational", 1..=3, |vm, call| strictly(vm, call, 2, kernel_rational))
        .function("Complex", 1..=3, |vm, call| strictly(vm, call, 2, kernel_complex));
    vm.define(class::STRING)
        .method("to_i", 0..=1, string_to_i)
        .method("hex", 0, |vm, call| Ok(leading_integer(&call.str(vm)?, 16, false)))
        .method("oct", 0, |vm, call| Ok(leading_integer(&call.str(vm)?, 8, true)))
        .method("to_f", 0, |vm, call| {
            Ok(Reader::new(&call.str(vm)?.bytes()).decimal().map_or(0.0, |x| x.float()).into())
        })
        .method("to_r", 0, string_to_r)
        .method("to_c", 0, string_to_c);
    vm.define(class::NIL)
        .method("rationalize", 0..=1, |_, _| Ok(rational(BigRational::zero())))
        .method("to_r", 0, |_, _| Ok(rational(BigRational::zero())))
        .method("to_c", 0, |_, _| Ok(complex(Value::int(0), Value::int(0))));
}

/// Handles `exception: false`.
fn strictly(vm: &mut Vm, call: &Call, most: usize, convert: fn(&mut Vm, &Value, Option<&Value>) -> Res) -> Res {
    let ([exception], args) = (call.options(vm, ["exception"])?, call.positional());
    if !(1..=most).contains(&args.len()) {
        return Err(vm.arity_error(args.len(), 1..=most));
    }
    match convert(vm, &args[0], args.get(1)) {
        Err(flow) if exception.is_some_and(|wanted| !wanted.truthy()) => {
            vm.rescue(flow, class::STANDARD_ERROR).map(|_| vm.nil_because(NilReason::NoMatch, &[]))
        }
        result => result,
    }
}

fn invalid(vm: &Vm, function: &str, text: &[u8]) -> Flow {
    vm.argument_error(format!("invalid value for {function}(): {}", notation::string(text, false)))
}

fn cannot_convert(vm: &Vm, value: &Value, target: &str) -> Flow {
    vm.type_error(format!("can't convert {} into {target}", vm.describe_class(value)))
}

/// The radix to read in, and whether a prefix may choose another.
fn radix(vm: &Vm, given: i64) -> Res<(u32, bool)> {
    match given {
        0 | -1 => Ok((10, true)),
        2..=36 | -36..=-2 => Ok((given.unsigned_abs() as u32, given < 0)),
        _ => Err(vm.argument_error(format!("invalid radix {}", given.unsigned_abs()))),
    }
}

fn leading_integer(text: &Str, radix: u32, guess: bool) -> Value {
    Reader::new(&text.bytes()).integer(radix, guess).unwrap_or(Value::int(0))
}

fn string_to_i(vm: &mut Vm, call: &Call) -> Res {
    let given = call.arg(0).map_or(Ok(10), |radix| vm.to_int(radix))?;
    if given < 0 {
        return Err(vm.argument_error(format!("invalid radix {given}")));
    }
    let (radix, guess) = radix(vm, given)?;
    Ok(leading_integer(&call.str(vm)?, radix, guess))
}

fn whole_integer(vm: &Vm, text: &Str, given_radix: i64) -> Res {
    let ((radix, guess), bytes) = (radix(vm, given_radix)?, text.bytes());
    let mut reader = Reader::new(&bytes);
    reader.integer(radix, guess).filter(|_| reader.is_done()).ok_or_else(|| invalid(vm, "Integer", &bytes))
}

fn kernel_integer(vm: &mut Vm, value: &Value, radix: Option<&Value>) -> Res {
    let Some(radix) = radix.and_then(Value::present) else { return integer_from(vm, value) };
    let text = vm.try_to_str(value)?.ok_or_else(|| vm.argument_error("base specified for non string value"))?;
    vm.to_int(radix).and_then(|radix| whole_integer(vm, &text, radix))
}

/// `Integer(value)`
pub fn integer_from(vm: &mut Vm, value: &Value) -> Res {
    match (value, value.as_str()) {
        (Value::Nil(_), _) => Err(cannot_convert(vm, value, "Integer")),
        (Value::Float(_, x), _) => float_to_integer(vm, *x),
        (_, Some(text)) => whole_integer(vm, &text, 0),
        _ => match vm.try_send(value, sym!("to_int"), &[])?.filter(Value::is_integer) {
            Some(integer) => Ok(integer),
            None => match vm.try_to_str(value)? {
                Some(text) => whole_integer(vm, &text, 0),
                None => vm.convert(value, class::INTEGER, sym!("to_i")),
            },
        },
    }
}

/// `Float(value)`
pub fn float_from(vm: &mut Vm, value: &Value) -> Res<f64> {
    if let Some(x) = approximate(value) {
        return Ok(x);
    }
    if value.as_obj().is_none() {
        return Err(cannot_convert(vm, value, "Float"));
    }
    let Some(text) = vm.try_to_str(value)? else { return vm.to_float(value) };
    let bytes = text.bytes();
    let mut reader = Reader::new(&bytes);
    let number = reader.hexadecimal_float().or_else(|| Some(reader.decimal()?.float()));
    number.filter(|_| reader.is_done()).ok_or_else(|| invalid(vm, "Float", &bytes))
}

fn read_rational(vm: &Vm, reader: &mut Reader) -> Res<Option<Value>> {
    let Some(number) = reader.decimal() else { return Ok(None) };
    fraction(vm, number.exact(), reader.denominator().unwrap_or(BigRational::one())).map(Some)
}

fn string_to_r(vm: &mut Vm, call: &Call) -> Res {
    Ok(read_rational(vm, &mut Reader::new(&call.str(vm)?.bytes()))?.unwrap_or_else(|| rational(BigRational::zero())))
}

fn exact_from(vm: &mut Vm, value: &Value) -> Res<BigRational> {
    let converted = match (value, value.as_str()) {
        (Value::Nil(_), _) => return Err(cannot_convert(vm, value, "Rational")),
        (Value::Float(_, x), _) => return float_to_exact(vm, *x),
        (_, Some(text)) => {
            let bytes = text.bytes();
            let mut reader = Reader::new(&bytes);
            read_rational(vm, &mut reader)?
                .filter(|_| reader.is_done())
                .ok_or_else(|| invalid(vm, "convert", &bytes))?
        }
        _ => vm.convert(value, class::RATIONAL, sym!("to_r"))?,
    };
    Ok(exact(&converted).unwrap_or_default())
}

fn kernel_rational(vm: &mut Vm, numerator: &Value, denominator: Option<&Value>) -> Res {
    let numerator = exact_from(vm, numerator)?;
    let denominator = denominator.map_or(Ok(BigRational::one()), |denominator| exact_from(vm, denominator))?;
    fraction(vm, numerator, denominator)
}

/// One part of a Complex, as an Integer, Float or Rational according to how it is written.
fn read_part(vm: &Vm, reader: &mut Reader) -> Res<Option<Value>> {
    let Some(number) = reader.decimal() else { return Ok(None) };
    Ok(Some(match number.whole.then(|| reader.denominator()).flatten() {
        Some(denominator) => fraction(vm, number.exact(), denominator)?,
        None if number.whole => number.exact().to_integer().into(),
        None => number.float().into(),
    }))
}

/// A part followed by `i`, or just a signed `i`.
fn read_imaginary(vm: &Vm, reader: &mut Reader) -> Res<Option<Value>> {
    let mut ahead = *reader;
    let part =
        read_part(vm, &mut ahead)?.unwrap_or_else(|| Value::int(if ahead.eat(b"+-") == Some(b'-') { -1 } else { 1 }));
    Ok(ahead.eat(b"ij").map(|_| *reader = ahead).map(|()| part))
}

fn read_complex(vm: &mut Vm, reader: &mut Reader) -> Res<Option<Value>> {
    if let Some(imaginary) = read_imaginary(vm, reader)? {
        return Ok(Some(complex(Value::int(0), imaginary)));
    }
    let Some(real) = read_part(vm, reader)? else { return Ok(None) };
    let mut ahead = *reader;
    match ahead.eat(b"+-@") {
        Some(b'@') if let Some(angle) = read_part(vm, &mut ahead)? => {
            *reader = ahead;
            polar(vm, real, &angle).map(Some)
        }
        Some(_) => Ok(Some(complex(real, read_imaginary(vm, reader)?.unwrap_or(Value::int(0))))),
        None => Ok(Some(complex(real, Value::int(0)))),
    }
}

fn string_to_c(vm: &mut Vm, call: &Call) -> Res {
    let bytes = call.str(vm)?.to_vec();
    Ok(read_complex(vm, &mut Reader::new(&bytes))?.unwrap_or_else(|| complex(Value::int(0), Value::int(0))))
}

/// A number as it is, or a String as a Complex; one on the real line counts as its real part.
fn complex_operand(vm: &mut Vm, value: &Value) -> Res {
    let number = match value.as_str().map(|text| text.to_vec()) {
        Some(bytes) => {
            let mut reader = Reader::new(&bytes);
            read_complex(vm, &mut reader)?.filter(|_| reader.is_done()).ok_or_else(|| invalid(vm, "convert", &bytes))?
        }
        None if value.is_nil() => return Err(cannot_convert(vm, value, "Complex")),
        None if vm.is_a(value, class::NUMERIC) => value.clone(),
        None => vm.convert(value, class::COMPLEX, sym!("to_c"))?,
    };
    Ok(if let Some(Complex(real, Value::Int(_, 0))) = number.native() { real.clone() } else { number })
}

fn kernel_complex(vm: &mut Vm, real: &Value, imaginary: Option<&Value>) -> Res {
    let real = complex_operand(vm, real)?;
    let imaginary = imaginary.map_or(Ok(Value::int(0)), |imaginary| complex_operand(vm, imaginary))?;
    if is_real(vm, &real)? && is_real(vm, &imaginary)? {
        return Ok(complex(real, imaginary));
    }
    let turned = apply(vm, &imaginary, sym!("*"), &complex(Value::int(0), Value::int(1)))?;
    apply(vm, &real, sym!("+"), &turned)
}
