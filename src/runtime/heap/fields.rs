//! The storage of Struct and Data instances.

use std::cell::RefCell;
use std::rc::Rc;

use super::object::{Body, view};
use super::{Obj, Value};
use crate::runtime::{ClassId, Res, Vm};
use crate::syntax::Sym;
use crate::trace::Part;

view!(Fields, as_fields, Body::Fields(_));

/// What the instances of one Struct or Data class share.
pub struct Members {
    pub names: Vec<Sym>,
    pub data: bool,
    /// What `Struct.new` was told, if anything.
    pub keyword_init: Option<bool>,
}

pub(super) struct FieldData {
    pub(super) members: Rc<Members>,
    pub(super) values: RefCell<Box<[Value]>>,
}

impl Fields {
    /// Every field starts as nil.
    pub fn new(class: ClassId, members: Rc<Members>) -> Fields {
        let values = RefCell::new(members.names.iter().map(|_| Value::NIL).collect());
        Fields(Obj::new(class, Body::Fields(FieldData { members, values })))
    }

    #[inline(always)]
    fn data(&self) -> &FieldData {
        let Body::Fields(data) = self.0.body() else { unreachable!("a Fields view has a Fields body") };
        data
    }

    pub fn members(&self) -> &Rc<Members> {
        &self.data().members
    }

    /// Nil past the last field.
    #[inline]
    pub fn get(&self, index: usize) -> Value {
        self.data().values.borrow().get(index).cloned().unwrap_or_default()
    }

    pub fn len(&self) -> usize {
        self.members().names.len()
    }

    /// Reads each field when it gets there.
    pub fn iter(&self) -> impl Iterator<Item = Value> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn to_vec(&self) -> Vec<Value> {
        self.data().values.borrow().to_vec()
    }

    /// Does nothing past the last field.
    pub fn set(&self, vm: &mut Vm, index: usize, mut value: Value) -> Res<()> {
        self.check_unfrozen(vm)?;
        if index < self.len() {
            vm.record_change(self, Part::Body, index * 2 + 1, 1, std::slice::from_mut(&mut value));
            self.data().values.borrow_mut()[index] = value;
        }
        Ok(())
    }
}
