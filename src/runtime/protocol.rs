//! The questions that Ruby asks of any object: its text, equality, order and hash.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{Encoding, Res, Str, Value, Vm, class};
use crate::syntax::{Sym, sym};

impl Vm {
    pub fn inspect(&mut self, value: &Value) -> Res<String> {
        let text = self.send(value, sym!("inspect"), &[])?;
        Ok(self.to_s(&text)?.text())
    }

    /// As in interpolation: a String is itself, and a `to_s` that gives something else is passed over.
    #[expect(clippy::wrong_self_convention, reason = "named after the Ruby method that converts the argument")]
    pub fn to_s(&mut self, value: &Value) -> Res<Str> {
        if let Some(text) = value.as_str() {
            return Ok(text);
        }
        let text = self.send(value, sym!("to_s"), &[])?.as_str();
        Ok(text.unwrap_or_else(|| Str::new(self.default_to_s(value).into(), Encoding::Utf8)))
    }

    /// `#<Foo:0x000…>`
    pub fn default_to_s(&self, value: &Value) -> String {
        format!("#<{}:{}>", self.class_name(value), self.address(value))
    }

    /// The `0x…` that stands for an object's address. It is the same in a re-run.
    pub fn address(&self, value: &Value) -> String {
        format!("{:#018x}", 0x7f3a_5c00_0000 + value.as_obj().map_or(0, |object| u64::from(self.serial(object))) * 40)
    }

    /// `==` as collections use it: an object always equals itself.
    #[inline]
    pub fn equal(&mut self, left: &Value, right: &Value) -> Res<bool> {
        match (left, right) {
            (Value::Int(_, a), Value::Int(_, b)) if !self.classes.operators_changed => Ok(a == b),
            _ if left.same(right) => Ok(true),
            (Value::Sym(..), Value::Sym(..)) => Ok(false),
            _ => Ok(self.send(left, sym!("=="), std::slice::from_ref(right))?.truthy()),
        }
    }

    pub fn eql(&mut self, left: &Value, right: &Value) -> Res<bool> {
        match left.plainly_eql(right) {
            Some(known) => Ok(known),
            None => Ok(self.send(left, sym!("eql?"), std::slice::from_ref(right))?.truthy()),
        }
    }

    /// `pattern === value`
    pub fn matches(&mut self, pattern: &Value, value: &Value) -> Res<bool> {
        match (pattern, value) {
            (Value::Int(_, a), Value::Int(_, b)) if !self.classes.operators_changed => Ok(a == b),
            _ => Ok(self.send(pattern, sym!("==="), std::slice::from_ref(value))?.truthy()),
        }
    }

    /// `<=>`, raising "comparison of … failed" when it gives nil.
    #[inline]
    pub fn compare(&mut self, left: &Value, right: &Value) -> Res<Ordering> {
        match (left, right) {
            (Value::Int(_, a), Value::Int(_, b)) if !self.classes.operators_changed => Ok(a.cmp(b)),
            _ => {
                let verdict = self.send(left, sym!("<=>"), std::slice::from_ref(right))?;
                self.ordering(&verdict, left, right)
            }
        }
    }

    /// Reads what `<=>`, or a sorting block, said of `left` and `right`.
    pub fn ordering(&mut self, verdict: &Value, left: &Value, right: &Value) -> Res<Ordering> {
        match verdict {
            Value::Int(_, n) => Ok(n.cmp(&0)),
            Value::Nil(_) => Err(self.comparison_error(left, right)),
            _ if self.send(verdict, sym!(">"), &[Value::int(0)])?.truthy() => Ok(Ordering::Greater),
            _ if self.send(verdict, sym!("<"), &[Value::int(0)])?.truthy() => Ok(Ordering::Less),
            _ => Ok(Ordering::Equal),
        }
    }

    /// A Range literal or `Range.new`: its ends must compare.
    pub fn range(&mut self, from: Value, to: Value, exclusive: bool) -> Res {
        self.check_range_ends(&from, &to)?;
        Ok(Value::range(from, to, exclusive))
    }

    pub fn check_range_ends(&mut self, from: &Value, to: &Value) -> Res<()> {
        let plain = (from.as_int().is_some() && to.as_int().is_some()) || from.is_nil() || to.is_nil();
        if plain || self.try_send(from, sym!("<=>"), std::slice::from_ref(to))?.is_some_and(|order| !order.is_nil()) {
            Ok(())
        } else {
            Err(self.argument_error("bad value for range"))
        }
    }

    /// What `hash` gives for numbers, symbols and strings, and for other objects by identity.
    #[inline]
    pub fn plain_hash(&self, value: &Value) -> i64 {
        let code = match value {
            Value::Float(_, x) => FxBuildHasher.hash_one((x + 0.0).to_bits()),
            Value::Obj(..) => match (value.as_str(), value.as_big()) {
                (Some(text), _) => FxBuildHasher.hash_one(&*text.bytes()),
                (_, Some(big)) => FxBuildHasher.hash_one(big),
                _ => self.identity_hash(value),
            },
            _ => self.identity_hash(value),
        };
        code as i64 >> 2
    }

    #[inline]
    pub(super) fn identity_hash(&self, value: &Value) -> u64 {
        FxBuildHasher.hash_one(match value {
            Value::Int(_, n) => (*n as u64, 0_u8),
            Value::Float(_, x) => (x.to_bits(), 1),
            Value::Sym(_, name) => (name.index().into(), 2),
            Value::Obj(_, object) => (self.serial(object).into(), 3),
            _ => (value.lookup_class().0.into(), 4),
        })
    }

    /// The code under which a Hash files a key, from its `hash`.
    #[inline]
    pub fn hash_code(&mut self, value: &Value) -> Res<u64> {
        let code = if value.as_obj().is_none() || matches!(value.lookup_class(), class::STRING | class::INTEGER) {
            self.plain_hash(value)
        } else {
            let code = self.send(value, sym!("hash"), &[])?;
            let code = self.to_integer(&code)?;
            code.as_int().unwrap_or_else(|| self.plain_hash(&code))
        };
        Ok(FxBuildHasher.hash_one(code))
    }

    /// Runs `body`, or gives `None` if `operation` is already under way on this pair, as in a cycle.
    /// For one object, pass nil as `other`.
    pub fn guard_recursion<T>(
        &mut self,
        operation: Sym,
        value: &Value,
        other: &Value,
        body: impl FnOnce(&mut Vm) -> Res<T>,
    ) -> Res<Option<T>> {
        let address = |value: &Value| value.as_obj().map_or(0, |object| object.address());
        let key = (operation, address(value), address(other));
        self.check_depth()?;
        if !self.in_progress.insert(key) {
            return Ok(None);
        }
        let result = body(self);
        self.in_progress.remove(&key);
        result.map(Some)
    }
}
