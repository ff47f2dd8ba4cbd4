//! Random, and `rand`.

mod twister;

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

use self::twister::Twister;
use crate::runtime::{Call, Encoding, Native, Range, Res, Str, Value, Vm, class};
use crate::syntax::sym;

#[derive(Clone)]
struct Generator(Rc<RefCell<Twister>>);

impl Native for Generator {}

/// The generator behind `rand`, seeded when it is first used.
#[derive(Default)]
struct Shared(Option<Generator>);

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL).function("rand", 0..=1, kernel_rand).function("srand", 0..=1, reseed);
    vm.define(class::RANDOM)
        .allocator(|_, class| Ok(Value::wrap(class, Generator::new(BigInt::ZERO))))
        .method("initialize", 0..=1, |vm, call| {
            seed_from(vm, call).and_then(|seed| start(vm, call, Twister::new(seed)))
        })
        .method("initialize_copy", 1, |vm, call| {
            let original = Generator::of(vm, &call.args[0]).0.borrow().clone();
            start(vm, call, original)
        })
        .method("rand", 0..=1, rand)
        .method("random_number", 0..=1, random_number)
        .method("bytes", 1, bytes)
        .method("seed", 0, seed)
        .method("==", 1, |vm, call| {
            Ok((call.args[0].native::<Generator>().map(|other| &other.0) == Some(&call.native::<Generator>(vm)?.0))
                .into())
        })
        .class_method("rand", 0..=1, rand)
        .class_method("random_number", 0..=1, random_number)
        .class_method("bytes urandom", 1, bytes)
        .class_method("seed", 0, seed)
        .class_method("srand", 0..=1, reseed)
        .class_method("new_seed", 0, |vm, _| Ok(new_seed(vm).into()));
}

impl Generator {
    fn new(seed: BigInt) -> Generator {
        Generator(Rc::new(RefCell::new(Twister::new(seed))))
    }

    /// The value's own if it is a Random, and otherwise the shared one.
    fn of(vm: &mut Vm, value: &Value) -> Generator {
        if let Some(known) = value.native::<Generator>().or(vm.state::<Shared>().0.as_ref()) {
            return known.clone();
        }
        let fresh = Generator::new(new_seed(vm));
        vm.state::<Shared>().0.insert(fresh).clone()
    }

    /// A number from 0 below a positive limit, or in a range; `None` if there is none.
    fn draw(&self, vm: &mut Vm, limit: &Value) -> Res<Option<Value>> {
        if let Some(range) = limit.as_range() {
            return self.draw_in(vm, range);
        }
        match limit.as_float() {
            Some(x) => Ok((finite(vm, x)? > 0.0).then(|| (self.0.borrow_mut().real() * x).into())),
            None => Ok(vm.to_integer(limit)?.to_big().and_then(|count| self.up_to(count - 1)).map(Value::from)),
        }
    }

    fn up_to(&self, limit: BigInt) -> Option<BigInt> {
        limit.to_biguint().map(|limit| self.0.borrow_mut().up_to(&limit).into())
    }

    fn draw_in(&self, vm: &mut Vm, range: &Range) -> Res<Option<Value>> {
        if range.from.is_nil() || range.to.is_nil() {
            finite(vm, f64::INFINITY)?;
        }
        let Some(width) = vm.try_send(&range.to, sym!("-"), std::slice::from_ref(&range.from))? else {
            return Ok(None);
        };
        let offset: Option<Value> = match width.as_float() {
            Some(x) if finite(vm, x)? < 0.0 || (x == 0.0 && range.exclusive) => None,
            Some(x) if range.exclusive => Some((self.0.borrow_mut().real() * x).into()),
            Some(x) => Some((self.0.borrow_mut().real_inclusive() * x).into()),
            None => vm
                .to_integer(&width)?
                .to_big()
                .and_then(|n| self.up_to(n - i64::from(range.exclusive)))
                .map(Value::from),
        };
        offset.map(|offset| vm.send(&range.from, sym!("+"), &[offset])).transpose()
    }

    fn real(&self) -> Value {
        self.0.borrow_mut().real().into()
    }
}

fn finite(vm: &Vm, x: f64) -> Res<f64> {
    if x.is_finite() { Ok(x) } else { Err(vm.error(vm.class_named("Errno::EDOM"), "Numerical argument out of domain")) }
}

fn new_seed(vm: &mut Vm) -> BigInt {
    BigInt::from(vm.host().entropy()) << 64 | BigInt::from(vm.host().entropy())
}

fn seed_from(vm: &mut Vm, call: &Call) -> Res<BigInt> {
    match call.arg(0) {
        Some(seed) => Ok(vm.to_integer(seed)?.to_big().unwrap_or_default()),
        None => Ok(new_seed(vm)),
    }
}

fn start(vm: &mut Vm, call: &Call, twister: Twister) -> Res {
    call.native::<Generator>(vm)?.0.replace(twister);
    Ok(call.this.clone())
}

fn seed(vm: &mut Vm, call: &Call) -> Res {
    Ok(Generator::of(vm, call.this).0.borrow().seed.clone().into())
}

fn reseed(vm: &mut Vm, call: &Call) -> Res {
    let seed = seed_from(vm, call)?;
    Ok(Generator::of(vm, &Value::NIL).0.replace(Twister::new(seed)).seed.into())
}

fn rand(vm: &mut Vm, call: &Call) -> Res {
    let generator = Generator::of(vm, call.this);
    let Some(limit) = call.arg(0) else { return Ok(generator.real()) };
    match limit.present().map(|limit| generator.draw(vm, limit)).transpose()?.flatten() {
        Some(number) => Ok(number),
        None => vm.to_s(limit).and_then(|shown| Err(vm.argument_error(format!("invalid argument - {}", shown.text())))),
    }
}

fn random_number(vm: &mut Vm, call: &Call) -> Res {
    let generator = Generator::of(vm, call.this);
    let drawn = call.arg(0).and_then(Value::present).map(|limit| generator.draw(vm, limit)).transpose()?;
    Ok(drawn.flatten().unwrap_or_else(|| generator.real()))
}

fn kernel_rand(vm: &mut Vm, call: &Call) -> Res {
    let generator = Generator::of(vm, &Value::NIL);
    let Some(limit) = call.arg(0).filter(|limit| limit.truthy()) else { return Ok(generator.real()) };
    if let Some(range) = limit.as_range() {
        return Ok(generator.draw_in(vm, range)?.into());
    }
    let count = vm.to_integer(limit)?.to_big().unwrap_or_default().abs();
    Ok(generator.up_to(count - 1).map_or_else(|| generator.real(), Value::from))
}

fn bytes(vm: &mut Vm, call: &Call) -> Res {
    let count = usize::try_from(vm.to_int(&call.args[0])?)
        .map_err(|_| vm.argument_error("negative string size (or size too big)"))?;
    vm.reserve(count)?;
    Ok(Str::new(Generator::of(vm, call.this).0.borrow_mut().bytes(count), Encoding::Binary).into())
}

/// Where `shuffle` and `sample` get their numbers: a Random, or any object with `rand`.
pub struct Source(Result<Generator, Value>);

impl Source {
    /// `option` is the value of the `random:` keyword.
    pub fn for_call(vm: &mut Vm, option: Option<Value>) -> Res<Source> {
        Ok(Source(match option {
            Some(own) if own.native::<Generator>().is_none() && own.as_module() != Some(class::RANDOM) => Err(own),
            option => Ok(Generator::of(vm, &option.unwrap_or_default())),
        }))
    }

    /// From 0 up to, but not including, `count`.
    pub fn below(&self, vm: &mut Vm, count: usize) -> Res<usize> {
        let object = match &self.0 {
            _ if count <= 1 => return Ok(0),
            Ok(generator) => {
                return Ok(generator.0.borrow_mut().up_to(&BigUint::from(count - 1)).to_usize().unwrap_or(0));
            }
            Err(object) => object,
        };
        let drawn = vm.send(object, sym!("rand"), &[count.into()])?;
        let drawn = vm.to_integer(&drawn).and_then(|drawn| vm.to_int(&drawn))?;
        usize::try_from(drawn).ok().filter(|&index| index < count).ok_or_else(|| {
            vm.error(
                class::RANGE_ERROR,
                format!("random number too {} {drawn}", if drawn < 0 { "small" } else { "big" }),
            )
        })
    }
}
