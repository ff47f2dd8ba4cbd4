//! A Ruby value in sixteen bytes, with the stamp of the step that last touched it.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::object::Body;
use super::{Array, Encoding, Native, Obj, Range, Str};
use crate::runtime::{ClassId, class};
use crate::syntax::Sym;
use crate::trace::Stamp;

/// Pass a value on by cloning it, never by rebuilding it: the clone keeps its origin.
#[repr(u32)]
pub enum Value {
    Nil(Stamp),
    False(Stamp),
    True(Stamp),
    Int(Stamp, i64),
    Float(Stamp, f64),
    Sym(Stamp, Sym),
    Obj(Stamp, Obj),
}

impl Value {
    /// A nil with no stated reason; see [`Vm::nil_because`](crate::runtime::Vm::nil_because).
    pub const NIL: Value = Value::Nil(Stamp::NONE);
    pub const TRUE: Value = Value::True(Stamp::NONE);
    pub const FALSE: Value = Value::False(Stamp::NONE);

    #[inline]
    pub const fn int(n: i64) -> Value {
        Value::Int(Stamp::NONE, n)
    }

    pub fn array(items: Vec<Value>) -> Value {
        Array::new(items).into()
    }

    pub fn pair(first: Value, second: Value) -> Value {
        Value::array(vec![first, second])
    }

    /// A UTF-8 String.
    pub fn str(text: impl Into<Vec<u8>>) -> Value {
        Str::new(text.into(), Encoding::Utf8).into()
    }

    /// A frozen Range, without checking that its ends compare; see [`Vm::range`](crate::runtime::Vm::range).
    pub fn range(from: Value, to: Value, exclusive: bool) -> Value {
        let range = Value::blank_range(class::RANGE);
        range.initialize_range(Range { from, to, exclusive });
        range.freeze();
        range
    }

    /// A Range that `initialize` has not filled yet.
    pub fn blank_range(class: ClassId) -> Value {
        Obj::new(class, Body::Range(Box::default())).into()
    }

    /// False if it was filled already.
    pub fn initialize_range(&self, range: Range) -> bool {
        matches!(self.body(), Some(Body::Range(cell)) if cell.set(range).is_ok())
    }

    /// An object that has only instance variables.
    pub fn plain(class: ClassId) -> Value {
        Obj::new(class, Body::Plain(Default::default())).into()
    }

    /// An object whose contents a builtin keeps.
    pub fn wrap(class: ClassId, contents: impl Native) -> Value {
        Obj::new(class, Body::Native(Box::new(contents))).into()
    }

    #[inline(always)]
    pub fn truthy(&self) -> bool {
        !matches!(self, Value::Nil(_) | Value::False(_))
    }

    #[inline(always)]
    pub fn is_nil(&self) -> bool {
        matches!(self, Value::Nil(_))
    }

    /// `None` for nil.
    pub fn present(&self) -> Option<&Value> {
        (!self.is_nil()).then_some(self)
    }

    /// Ruby's `equal?`.
    #[inline]
    pub fn same(&self, other: &Value) -> bool {
        use Value::{False, Float, Int, Nil, Obj, Sym, True};
        match (self, other) {
            (Nil(_), Nil(_)) | (False(_), False(_)) | (True(_), True(_)) => true,
            (Int(_, a), Int(_, b)) => a == b,
            (Float(_, a), Float(_, b)) => a.to_bits() == b.to_bits(),
            (Sym(_, a), Sym(_, b)) => a == b,
            (Obj(_, a), Obj(_, b)) => a.same(b),
            _ => false,
        }
    }

    /// Where method lookup starts: the singleton class if there is one. For `Kernel#class` see
    /// [`Vm::class_of`](crate::runtime::Vm::class_of).
    #[inline(always)]
    pub fn lookup_class(&self) -> ClassId {
        if let Value::Obj(_, object) = self {
            return object.class();
        }
        // Hidden from the optimiser, which would make one indirect jump of the test above and this table.
        match std::hint::black_box(self) {
            Value::Nil(_) | Value::Obj(..) => class::NIL,
            Value::False(_) => class::FALSE,
            Value::True(_) => class::TRUE,
            Value::Int(..) => class::INTEGER,
            Value::Float(..) => class::FLOAT,
            Value::Sym(..) => class::SYMBOL,
        }
    }

    pub fn is_frozen(&self) -> bool {
        self.as_obj().is_none_or(Obj::is_frozen)
    }

    pub fn freeze(&self) {
        if let Some(object) = self.as_obj() {
            object.freeze();
        }
    }

    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        if let Value::Int(_, n) = self { Some(*n) } else { None }
    }

    #[inline]
    pub fn as_float(&self) -> Option<f64> {
        if let Value::Float(_, x) = self { Some(*x) } else { None }
    }

    #[inline]
    pub fn as_sym(&self) -> Option<Sym> {
        if let Value::Sym(_, name) = self { Some(*name) } else { None }
    }

    #[inline(always)]
    pub fn as_obj(&self) -> Option<&Obj> {
        if let Value::Obj(_, object) = self { Some(object) } else { None }
    }

    /// An Integer that does not fit an `i64`.
    pub fn as_big(&self) -> Option<&BigInt> {
        if let Some(Body::Big(n)) = self.body() { Some(n) } else { None }
    }

    /// An Integer of either size.
    pub fn to_big(&self) -> Option<BigInt> {
        self.as_int().map(BigInt::from).or_else(|| self.as_big().cloned())
    }

    pub fn is_integer(&self) -> bool {
        self.lookup_class() == class::INTEGER
    }

    pub fn as_range(&self) -> Option<&Range> {
        if let Some(Body::Range(range)) = self.body() { range.get() } else { None }
    }

    /// A class or a module.
    pub fn as_module(&self) -> Option<ClassId> {
        if let Some(Body::Module(id)) = self.body() { Some(*id) } else { None }
    }

    /// The contents given to [`Value::wrap`].
    pub fn native<T: Native>(&self) -> Option<&T> {
        let Some(Body::Native(contents)) = self.body() else { return None };
        (&**contents as &dyn std::any::Any).downcast_ref()
    }

    #[inline(always)]
    pub(super) fn body(&self) -> Option<&Body> {
        self.as_obj().map(Obj::body)
    }

    #[inline(always)]
    pub(in crate::runtime) fn stamp(&self) -> Stamp {
        use Value::{False, Float, Int, Nil, Obj, Sym, True};
        let (Nil(stamp) | False(stamp) | True(stamp) | Int(stamp, _) | Float(stamp, _) | Sym(stamp, _) | Obj(stamp, _)) =
            self;
        *stamp
    }

    #[inline(always)]
    pub(in crate::runtime) fn set_stamp(&mut self, new: Stamp) {
        use Value::{False, Float, Int, Nil, Obj, Sym, True};
        let (Nil(stamp) | False(stamp) | True(stamp) | Int(stamp, _) | Float(stamp, _) | Sym(stamp, _) | Obj(stamp, _)) =
            self;
        *stamp = new;
    }
}

/// Field by field. The derived one copies sixteen bytes at once, which stalls the processor when they were written
/// in two parts just before, and they nearly always were.
impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Value {
        let stamp = self.stamp();
        match self {
            Value::Int(_, n) => Value::Int(stamp, *n),
            Value::Obj(_, object) => Value::Obj(stamp, object.clone()),
            // Hidden from the optimiser, which would make one indirect jump of both matches.
            _ => match std::hint::black_box(self) {
                Value::False(_) => Value::False(stamp),
                Value::True(_) => Value::True(stamp),
                Value::Float(_, x) => Value::Float(stamp, *x),
                Value::Sym(_, name) => Value::Sym(stamp, *name),
                Value::Nil(_) | Value::Int(..) | Value::Obj(..) => Value::Nil(stamp),
            },
        }
    }

    /// Each arm writes in place, for the same reason. A variable often gets the object that it had.
    #[inline(always)]
    fn clone_from(&mut self, source: &Value) {
        match (&mut *self, source) {
            (_, &Value::Int(stamp, n)) => *self = Value::Int(stamp, n),
            (Value::Obj(stamp, object), Value::Obj(new_stamp, new)) if object.same(new) => *stamp = *new_stamp,
            (_, Value::Obj(stamp, object)) => *self = Value::Obj(*stamp, object.clone()),
            _ => *self = source.clone(),
        }
    }
}

impl Default for Value {
    fn default() -> Value {
        Value::NIL
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }
}

impl From<i64> for Value {
    #[inline]
    fn from(n: i64) -> Value {
        Value::int(n)
    }
}

impl From<usize> for Value {
    #[inline]
    fn from(n: usize) -> Value {
        Value::int(n as i64)
    }
}

impl From<f64> for Value {
    #[inline]
    fn from(x: f64) -> Value {
        Value::Float(Stamp::NONE, x)
    }
}

impl From<Sym> for Value {
    #[inline]
    fn from(name: Sym) -> Value {
        Value::Sym(Stamp::NONE, name)
    }
}

impl From<Obj> for Value {
    #[inline]
    fn from(object: Obj) -> Value {
        Value::Obj(Stamp::NONE, object)
    }
}

/// The small form whenever it fits.
impl From<BigInt> for Value {
    fn from(n: BigInt) -> Value {
        if let Some(small) = n.to_i64() {
            return Value::int(small);
        }
        let object = Obj::new(class::INTEGER, Body::Big(n));
        object.freeze();
        object.into()
    }
}

impl From<Vec<Value>> for Value {
    fn from(items: Vec<Value>) -> Value {
        Value::array(items)
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Value::str(text)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::NIL, Into::into)
    }
}
