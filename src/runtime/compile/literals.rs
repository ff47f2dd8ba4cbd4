//! Literals: strings, regexps, arrays, hashes and ranges.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigInt;

use super::arguments::Values;
use super::{Code, Compiler, Operand, constant};
use crate::runtime::env::Env;
use crate::runtime::{Call, Encoding, Hash, Res, Str, Value, Vm, class};
use crate::syntax::ast::{Kind, NodeId, Pair};
use crate::syntax::{Sym, sym};
use crate::trace::{Made, NilReason, Site};

pub(super) fn nil(site: Site) -> Code {
    Box::new(move |vm, _| Ok(vm.nil_at(site, NilReason::Literal, None)))
}

pub(super) fn rational(parts: &(BigInt, BigInt)) -> Code {
    let (numerator, denominator) = parts.clone();
    once(Box::new(move |vm, _| (vm.literals.rational)(vm, numerator.clone(), denominator.clone())))
}

pub(super) fn source_encoding() -> Code {
    Box::new(|vm, _| vm.send(&Value::str(""), sym!("encoding"), &[]))
}

/// Evaluates to the same object every time.
pub(super) fn once(code: Code) -> Code {
    let kept = OnceCell::<Value>::new();
    Box::new(move |vm, env| match kept.get() {
        Some(value) => Ok(value.clone()),
        None => code(vm, env).map(|value| kept.get_or_init(|| value).clone()),
    })
}

pub(super) fn frozen_string(bytes: Vec<u8>) -> Code {
    once(Box::new(move |vm, _| Ok(vm.frozen_string(&bytes))))
}

enum Part {
    Text(Vec<u8>),
    Code(Operand, Site),
}

/// The parts, and whether the file's own text is binary.
struct Interpolation(Vec<Part>, bool);

impl Interpolation {
    fn expected_len(&self) -> usize {
        self.0.iter().map(|part| if let Part::Text(text) = part { text.len() } else { 6 }).sum()
    }

    /// While recording, the values that were put into the text are added to `shown`.
    fn eval(&self, vm: &mut Vm, env: &Rc<Env>, shown: &mut Values) -> Res<Str> {
        let mut bytes = Vec::with_capacity(self.expected_len());
        // How many bytes above 127 came from binary strings, and where the first such string began.
        let (mut foreign, mut first_foreign) = (0, 0);
        for part in &self.0 {
            match part {
                Part::Text(text) => bytes.extend_from_slice(text),
                Part::Code(code, site) => {
                    let value = code.eval(vm, env)?;
                    vm.site = *site;
                    if vm.records(*site) {
                        shown.push(value.clone());
                    }
                    if let Some(n) = value.as_int().filter(|_| vm.has_builtin(&value, sym!("to_s"), class::INTEGER)) {
                        bytes.extend_from_slice(itoa::Buffer::new().format(n).as_bytes());
                        continue;
                    }
                    let text = vm.to_s(&value)?;
                    vm.reserve(text.len())?;
                    if text.encoding() == Encoding::Binary && !text.is_ascii() {
                        first_foreign = if foreign == 0 { bytes.len() } else { first_foreign };
                        foreign += high_bytes(&text.bytes());
                    }
                    bytes.extend_from_slice(&text.bytes());
                }
            }
        }
        if foreign > 0 && !self.1 && high_bytes(&bytes) > foreign {
            let order = if bytes[..first_foreign].is_ascii() {
                "BINARY (ASCII-8BIT) and UTF-8"
            } else {
                "UTF-8 and BINARY (ASCII-8BIT)"
            };
            return Err(vm.error(
                vm.class_named("Encoding::CompatibilityError"),
                format!("incompatible character encodings: {order}"),
            ));
        }
        let binary = foreign > 0 || (self.1 && std::str::from_utf8(&bytes).is_err());
        Ok(Str::new(bytes, if binary { Encoding::Binary } else { Encoding::Utf8 }))
    }
}

fn high_bytes(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| !byte.is_ascii()).count()
}

pub(super) struct Pairs(Vec<(Option<Operand>, Operand)>, Site);

impl Pairs {
    pub(super) fn eval(&self, vm: &mut Vm, env: &Rc<Env>) -> Res<Hash> {
        let hash = Hash::new();
        for (key, value) in &self.0 {
            let key = key.as_ref().map(|key| key.eval(vm, env)).transpose()?;
            let value = value.eval(vm, env)?;
            vm.site = self.1;
            match key {
                Some(key) => hash.set(vm, key, value)?,
                None if value.is_nil() => {}
                None => {
                    vm.to_hash(&value)?.entries().into_iter().try_for_each(|(key, value)| hash.set(vm, key, value))?
                }
            }
        }
        Ok(hash)
    }
}

impl Compiler<'_> {
    pub(super) fn imaginary(&self, number: NodeId) -> Code {
        let number = self.code(number);
        once(Box::new(move |vm, env| number(vm, env).and_then(|number| (vm.literals.imaginary)(vm, number))))
    }

    pub(super) fn string(&self, node: NodeId, bytes: &[u8]) -> Code {
        let bytes = bytes.to_vec();
        let binary = self.program.binary && !self.program.text(node).contains("\\u");
        let encoding = if binary { Encoding::Binary } else { Encoding::Utf8 };
        match self.program.frozen_strings {
            Some(true) if !binary => frozen_string(bytes),
            Some(true) => {
                once(Box::new(move |_, _| Ok(Str::new(bytes.clone(), encoding).into()).inspect(Value::freeze)))
            }
            _ => Box::new(move |_, _| Ok(Str::new(bytes.clone(), encoding).into())),
        }
    }

    fn interpolation(&self, parts: &[NodeId]) -> Interpolation {
        let part = |&node: &NodeId| match self.program.kind(node) {
            Kind::Str(text) => Part::Text(text.clone()),
            _ => Part::Code(self.operand(node), self.site(node)),
        };
        Interpolation(parts.iter().map(part).collect(), self.program.binary)
    }

    pub(super) fn interpolated_string(&self, site: Site, parts: &[NodeId]) -> Code {
        let parts = self.interpolation(parts);
        Box::new(move |vm, env| {
            let mut shown = Values::new();
            let mut text = parts.eval(vm, env, &mut shown)?.into();
            if vm.records(site) {
                vm.record_value(Made::Expression, site, &mut text, None, &shown);
            }
            Ok(text)
        })
    }

    pub(super) fn interpolated_symbol(&self, site: Site, parts: &[NodeId]) -> Code {
        let parts = self.interpolation(parts);
        Box::new(move |vm, env| {
            let text = parts.eval(vm, env, &mut Values::new())?;
            let name = if text.is_valid() {
                Sym::new(&text.text()).into()
            } else {
                vm.send(&text.into(), sym!("to_sym"), &[])?
            };
            Ok(vm.made(Made::Expression, site, name))
        })
    }

    pub(super) fn regexp(&self, site: Site, parts: &[NodeId], flags: &str) -> Code {
        let implied = if self.program.binary && !flags.contains(['n', 'u']) { "n" } else { "" };
        let (parts, letters) = (self.interpolation(parts), format!("{flags}{implied}"));
        let fixed = flags.contains('o') || parts.0.iter().all(|part| matches!(part, Part::Text(_)));
        let code: Code = Box::new(move |vm, env| {
            let pattern = parts.eval(vm, env, &mut Values::new())?.to_vec();
            vm.site = site;
            (vm.literals.regexp)(vm, &pattern, &letters).inspect(Value::freeze)
        });
        if fixed { once(code) } else { code }
    }

    pub(super) fn array(&self, site: Site, items: &[NodeId]) -> Code {
        if !items.iter().any(|&item| matches!(self.program.kind(item), Kind::Splat(_) | Kind::Keywords(_))) {
            let items: Vec<Operand> = items.iter().map(|&item| self.operand(item)).collect();
            return Box::new(move |vm, env| {
                let mut values: Vec<Value> = items.iter().map(|_| Value::NIL).collect();
                for (value, item) in values.iter_mut().zip(&items) {
                    item.eval_into(vm, env, value)?;
                }
                Ok(vm.made(Made::Expression, site, Value::array(values)))
            });
        }
        let items = self.arguments(items);
        Box::new(move |vm, env| {
            let mut values = Values::with_capacity(items.len());
            items.eval(vm, env, &mut values)?;
            Ok(vm.made(Made::Expression, site, Value::array(values.into_vec())))
        })
    }

    pub(super) fn pairs(&self, site: Site, pairs: &[Pair]) -> Pairs {
        Pairs(
            pairs.iter().map(|pair| (pair.key.map(|key| self.operand(key)), self.operand(pair.value))).collect(),
            site,
        )
    }

    pub(super) fn hash(&self, site: Site, pairs: &[Pair]) -> Code {
        let pairs = self.pairs(site, pairs);
        Box::new(move |vm, env| pairs.eval(vm, env).map(|hash| vm.made(Made::Expression, site, hash.into())))
    }

    pub(super) fn range(&self, site: Site, from: Option<NodeId>, to: Option<NodeId>, exclusive: bool) -> Code {
        let literal = |end: Option<NodeId>| match end.map(|end| self.program.kind(end)) {
            None => Some(Value::NIL),
            Some(Kind::Int(n)) => Some(Value::int(*n)),
            _ => None,
        };
        if let (Some(from), Some(to)) = (literal(from), literal(to)) {
            return constant(Value::range(from, to, exclusive));
        }
        let [from, to] = [from, to].map(|end| self.optional(end).unwrap_or_else(|| constant(Value::NIL)));
        Box::new(move |vm, env| {
            let ends = [from(vm, env)?, to(vm, env)?];
            vm.site = site;
            let range = vm.range(ends[0].clone(), ends[1].clone(), exclusive);
            let range = range.map_err(|flow| flow.blame(&Call::new(&ends[0], sym!(".."), &ends[1..])))?;
            Ok(vm.made(Made::Expression, site, range))
        })
    }
}

#[derive(Default)]
struct FrozenStrings(rustc_hash::FxHashMap<Vec<u8>, Value>);

impl Vm {
    /// The one frozen String with this text, which frozen literals and `-"text"` share.
    pub fn frozen_string(&mut self, bytes: &[u8]) -> Value {
        let strings = &mut self.state::<FrozenStrings>().0;
        let text = strings.entry(bytes.to_vec()).or_insert_with(|| Value::str(bytes));
        text.freeze();
        text.clone()
    }
}
