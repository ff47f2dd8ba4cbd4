//! Ruby's implicit conversions: `to_int`, `to_str`, `to_ary` and their kin, with their errors.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::{Array, ClassId, Flow, Hash, Proc, Res, Str, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::notation;

#[expect(clippy::wrong_self_convention, reason = "named after the Ruby method that converts the argument")]
impl Vm {
    /// Converts with `method` if the value has it and it does not give nil. A result of another class is a `TypeError`.
    pub fn try_convert(&mut self, value: &Value, target: ClassId, method: Sym) -> Res<Option<Value>> {
        if self.is_a(value, target) {
            return Ok(Some(value.clone()));
        }
        match self.try_send(value, method, &[])? {
            Some(result) if self.is_a(&result, target) => Ok(Some(result)),
            Some(result) if !result.is_nil() => Err(self.wrong_conversion(value, target, method, &result)),
            _ => Ok(None),
        }
    }

    /// Converts with `method`, or raises a `TypeError`.
    pub fn convert(&mut self, value: &Value, target: ClassId, method: Sym) -> Res {
        if self.is_a(value, target) {
            return Ok(value.clone());
        }
        match self.try_send(value, method, &[])? {
            Some(result) if self.is_a(&result, target) => Ok(result),
            Some(result) => Err(self.wrong_conversion(value, target, method, &result)),
            None => {
                let implicit =
                    ["to_int", "to_str", "to_ary", "to_hash", "to_sym", "to_proc"].contains(&method.as_str());
                let lead = if implicit { "no implicit conversion of" } else { "can't convert" };
                Err(self.type_error(format!("{lead} {} into {}", self.describe_class(value), self.module_name(target))))
            }
        }
    }

    fn wrong_conversion(&self, value: &Value, target: ClassId, method: Sym, result: &Value) -> Flow {
        let (from, to, given) = (self.class_name(value), self.module_name(target), self.class_name(result));
        self.type_error(format!("can't convert {from} to {to} ({from}#{method} gives {given})"))
    }

    fn convert_to<T>(&mut self, value: &Value, target: ClassId, method: Sym, cast: fn(&Value) -> Option<T>) -> Res<T> {
        match cast(value) {
            Some(view) => Ok(view),
            None => cast(&self.convert(value, target, method)?).ok_or_else(|| self.type_error("wrong argument type")),
        }
    }

    /// An Integer of any size, by `to_int`.
    pub fn to_integer(&mut self, value: &Value) -> Res {
        if value.is_integer() { Ok(value.clone()) } else { self.convert(value, class::INTEGER, sym!("to_int")) }
    }

    /// An index or a count, as C's `NUM2LONG`: a Float is truncated, and a big Integer is a `RangeError`.
    #[inline]
    pub fn to_int(&mut self, value: &Value) -> Res<i64> {
        value.as_int().map_or_else(|| self.convert_to_int(value), Ok)
    }

    fn convert_to_int(&mut self, value: &Value) -> Res<i64> {
        match value {
            Value::Nil(_) => Err(self.type_error("no implicit conversion from nil to integer")),
            Value::Float(_, x) => BigInt::from_f64(*x).and_then(|n| n.to_i64()).ok_or_else(|| {
                let shown = notation::float(*x).replace("Infinity", "Inf").replace(".0e", "e");
                self.error(class::RANGE_ERROR, format!("float {shown} out of range of integer"))
            }),
            _ => {
                let integer = self.to_integer(value)?.as_int();
                integer.ok_or_else(|| self.error(class::RANGE_ERROR, "bignum too big to convert into 'long'"))
            }
        }
    }

    /// As C's `NUM2DBL`: any number, or anything but a String that has `to_f`.
    pub fn to_float(&mut self, value: &Value) -> Res<f64> {
        match value {
            Value::Float(_, x) => Ok(*x),
            Value::Int(_, n) => Ok(*n as f64),
            Value::Nil(_) | Value::True(_) | Value::False(_) => {
                Err(self.type_error(format!("no implicit conversion to float from {}", self.describe_class(value))))
            }
            _ if value.as_str().is_some() => Err(self.type_error("no implicit conversion to float from string")),
            _ => self.convert_to(value, class::FLOAT, sym!("to_f"), Value::as_float),
        }
    }

    pub fn to_str(&mut self, value: &Value) -> Res<Str> {
        self.convert_to(value, class::STRING, sym!("to_str"), Value::as_str)
    }

    pub fn try_to_str(&mut self, value: &Value) -> Res<Option<Str>> {
        Ok(self.try_convert(value, class::STRING, sym!("to_str"))?.and_then(|text| text.as_str()))
    }

    pub fn to_ary(&mut self, value: &Value) -> Res<Array> {
        self.convert_to(value, class::ARRAY, sym!("to_ary"), Value::as_array)
    }

    pub fn try_to_ary(&mut self, value: &Value) -> Res<Option<Array>> {
        match value.as_array() {
            Some(array) => Ok(Some(array)),
            None => Ok(self.try_convert(value, class::ARRAY, sym!("to_ary"))?.and_then(|array| array.as_array())),
        }
    }

    pub fn to_hash(&mut self, value: &Value) -> Res<Hash> {
        self.convert_to(value, class::HASH, sym!("to_hash"), Value::as_hash)
    }

    pub fn try_to_hash(&mut self, value: &Value) -> Res<Option<Hash>> {
        Ok(self.try_convert(value, class::HASH, sym!("to_hash"))?.and_then(|hash| hash.as_hash()))
    }

    /// The name of a method, variable or constant, given as a Symbol or a String.
    pub fn to_sym(&mut self, value: &Value) -> Res<Sym> {
        if let Some(name) = value.as_sym() {
            return Ok(name);
        }
        match self.try_to_str(value)? {
            Some(text) => Ok(Sym::new(&text.text())),
            None => {
                let shown = self.inspect(value)?;
                Err(self.type_error(format!("{shown} is not a symbol nor a string")))
            }
        }
    }

    /// What `&value` passes; `None` for nil.
    pub fn to_block(&mut self, value: &Value) -> Res<Option<Proc>> {
        value.present().map(|value| self.convert_to(value, class::PROC, sym!("to_proc"), Value::as_proc)).transpose()
    }

    /// What `*value` spreads into.
    pub fn splat(&mut self, value: &Value) -> Res<Vec<Value>> {
        if value.is_nil() {
            return Ok(Vec::new());
        }
        let array = self.try_convert(value, class::ARRAY, sym!("to_a"))?.and_then(|array| array.as_array());
        Ok(array.map_or_else(|| vec![value.clone()], |array| array.to_vec()))
    }
}
