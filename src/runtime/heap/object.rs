//! A heap object: its class, its flags and one of several bodies.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use num_bigint::BigInt;

use super::Value;
use super::array::Items;
use super::exception::ExceptionData;
use super::fields::FieldData;
use super::hash::Table;
use super::ivars::Ivars;
use super::procs::ProcData;
use super::string::Text;
use crate::runtime::{ClassId, Res, Vm};
use crate::trace::ObjectId;

#[derive(Clone)]
pub struct Obj(pub(super) Rc<Object>);

pub(super) struct Object {
    class: Cell<ClassId>,
    /// Its id in the trace, or 0 while no step has seen it.
    traced: Cell<u32>,
    /// What `object_id` is made from, or 0 until someone asks.
    serial: Cell<u32>,
    frozen: Cell<bool>,
    /// The instance variables, unless the body is `Plain`.
    pub(super) ivars: OnceCell<Box<RefCell<Ivars>>>,
    pub(super) body: Body,
}

pub(super) enum Body {
    Plain(RefCell<Ivars>),
    Str(RefCell<Text>),
    Array(RefCell<Items>),
    Hash(Box<RefCell<Table>>),
    Set(Box<RefCell<Table>>),
    Fields(FieldData),
    Big(BigInt),
    Range(Box<OnceCell<Range>>),
    Proc(ProcData),
    Module(ClassId),
    Exception(Box<ExceptionData>),
    Native(Box<dyn Native>),
}

#[derive(Clone)]
pub struct Range {
    pub from: Value,
    pub to: Value,
    pub exclusive: bool,
}

/// The contents of an object that only its builtins understand. Changes to them are not recorded.
pub trait Native: Any {
    /// How the debugger shows it. This must not run Ruby code.
    fn appearance(&self) -> Appearance {
        Appearance::Plain
    }
}

pub enum Appearance {
    /// `#<Class>`, with any instance variables.
    Plain,
    Text(String),
    /// Text around values that may change, as in `#<Enumerator: [1, 2]:each>`.
    Template(Vec<Piece>),
}

pub enum Piece {
    Text(String),
    Value(Value),
}

impl Obj {
    #[inline]
    pub(super) fn new(class: ClassId, body: Body) -> Obj {
        let (class, frozen) = (Cell::new(class), Cell::new(false));
        Obj(Rc::new(Object { class, traced: Cell::new(0), serial: Cell::new(0), frozen, ivars: OnceCell::new(), body }))
    }

    pub(in crate::runtime) fn for_module(class: ClassId, module: ClassId) -> Obj {
        Obj::new(class, Body::Module(module))
    }

    #[inline(always)]
    pub(super) fn body(&self) -> &Body {
        &self.0.body
    }

    #[inline(always)]
    pub fn class(&self) -> ClassId {
        self.0.class.get()
    }

    /// For making an instance of a subclass, and for singleton classes.
    pub fn set_class(&self, class: ClassId) {
        self.0.class.set(class);
    }

    #[inline]
    pub fn same(&self, other: &Obj) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Unique among live objects, but not the same in a re-run; never show it.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    #[inline]
    pub fn is_frozen(&self) -> bool {
        self.0.frozen.get()
    }

    pub fn freeze(&self) {
        self.0.frozen.set(true);
    }

    #[inline]
    pub fn check_unfrozen(&self, vm: &mut Vm) -> Res<()> {
        if self.is_frozen() { Err(vm.frozen_error(&self.clone().into())) } else { Ok(()) }
    }

    #[inline(always)]
    pub(in crate::runtime) fn traced(&self) -> Option<ObjectId> {
        let id = self.0.traced.get();
        (id != 0).then_some(ObjectId(id))
    }

    pub(super) fn set_traced(&self, id: ObjectId) {
        self.0.traced.set(id.0);
    }
}

impl Vm {
    /// A number for an object, counted in the order of asking, so that it is the same in a re-run.
    pub fn serial(&self, object: &Obj) -> u32 {
        if object.0.serial.get() == 0 {
            self.serials.set(self.serials.get().wrapping_add(1));
            object.0.serial.set(self.serials.get());
        }
        object.0.serial.get()
    }
}

/// Declares a typed view of an [`Obj`] with one kind of body, and the `Value` method that gives it.
macro_rules! view {
    ($(#[$doc:meta])* $name:ident, $cast:ident, $body:pat) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name(pub(super) Obj);

        impl Value {
            #[inline]
            pub fn $cast(&self) -> Option<$name> {
                self.as_obj().filter(|object| matches!(object.body(), $body)).map(|object| $name(object.clone()))
            }
        }

        impl From<$name> for Value {
            #[inline]
            fn from(view: $name) -> Value {
                view.0.into()
            }
        }

        impl std::ops::Deref for $name {
            type Target = Obj;

            #[inline]
            fn deref(&self) -> &Obj {
                &self.0
            }
        }
    };
}
pub(super) use view;
