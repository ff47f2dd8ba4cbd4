//! The commonest small methods, done at the call itself when nothing can go wrong. They record the step that the
//! method would.

use crate::runtime::{Method, MethodBody, Value, Vm, class};
use crate::syntax::Sym;

#[derive(Clone, Copy)]
pub(super) enum Shortcut {
    Length,
    Element,
    Store,
    Append,
    Field(u32),
    Reader(Sym),
}

impl Shortcut {
    pub(super) fn to(method: &Method) -> Option<Shortcut> {
        match method.body {
            MethodBody::Field(index) => index.try_into().ok().map(Shortcut::Field),
            MethodBody::Reader(name) => Some(Shortcut::Reader(name)),
            MethodBody::Builtin(..) if method.owner == class::ARRAY => match method.name.as_str() {
                "length" | "size" => Some(Shortcut::Length),
                "[]" => Some(Shortcut::Element),
                "[]=" => Some(Shortcut::Store),
                "<<" => Some(Shortcut::Append),
                _ => None,
            },
            _ => None,
        }
    }

    /// `None` leaves it to the method, with nothing done.
    #[inline(always)]
    pub(super) fn take(self, vm: &mut Vm, this: &Value, args: &[Value]) -> Option<Value> {
        match (self, args) {
            (Shortcut::Length, []) => Some(this.as_array()?.len().into()),
            (Shortcut::Element, &[Value::Int(_, index)]) => this.as_array()?.get(index.try_into().ok()?),
            (Shortcut::Store, [Value::Int(_, index), item]) => {
                let (array, index) = (this.as_array()?, usize::try_from(*index).ok()?);
                (index < array.len() && !array.is_frozen()).then(|| array.set(vm, index, item.clone()))?.ok()?;
                Some(item.clone())
            }
            (Shortcut::Append, [item]) => {
                this.as_array().filter(|array| !array.is_frozen())?.push(vm, item.clone()).ok()?;
                Some(this.clone())
            }
            (Shortcut::Field(index), []) => Some(this.as_fields()?.get(index as usize)),
            (Shortcut::Reader(name), []) => this.ivar(name),
            _ => None,
        }
    }
}
