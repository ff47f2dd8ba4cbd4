//! The storage of exceptions. What a subclass adds (`name`, `key`, `result`, `status`…) is in hidden instance
//! variables of those names.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::object::{Body, view};
use super::{Obj, Value};
use crate::runtime::{ClassId, Location, Vm};
use crate::trace::{Part, StepId};

view!(Exception, as_exception, Body::Exception(_));

#[derive(Default)]
pub(super) struct ExceptionData {
    pub(super) message: RefCell<Value>,
    pub(super) cause: RefCell<Option<Value>>,
    locations: RefCell<Option<Rc<[Location]>>>,
    backtrace: RefCell<Option<Value>>,
    first_raised: Cell<Option<StepId>>,
}

impl Exception {
    pub fn new(class: ClassId, message: Value) -> Exception {
        let data = ExceptionData { message: RefCell::new(message), ..ExceptionData::default() };
        Exception(Obj::new(class, Body::Exception(Box::new(data))))
    }

    fn data(&self) -> &ExceptionData {
        let Body::Exception(data) = self.0.body() else { unreachable!("an Exception view has an Exception body") };
        data
    }

    /// What was given to `new`: nil, a String or anything else.
    pub fn message(&self) -> Value {
        self.data().message.borrow().clone()
    }

    pub fn set_message(&self, vm: &mut Vm, mut message: Value) {
        vm.record_change(self, Part::Body, 0, 1, std::slice::from_mut(&mut message));
        self.data().message.replace(message);
    }

    /// `None` until it is set or raised.
    pub fn cause(&self) -> Option<Value> {
        self.data().cause.borrow().clone()
    }

    pub fn set_cause(&self, cause: Value) {
        self.data().cause.replace(Some(cause));
    }

    /// The stack when it was first raised, innermost first.
    pub fn locations(&self) -> Option<Rc<[Location]>> {
        self.data().locations.borrow().clone()
    }

    pub fn set_locations(&self, locations: Option<Rc<[Location]>>) {
        self.data().locations.replace(locations);
    }

    /// What `set_backtrace` gave, or else the locations as an Array of Strings, or else nil.
    pub fn backtrace(&self, vm: &Vm) -> Value {
        let mut kept = self.data().backtrace.borrow_mut();
        if kept.is_none() {
            let lines = |all: Rc<[Location]>| all.iter().map(|at| Value::str(vm.backtrace_line(at))).collect();
            *kept = self.locations().map(|locations| Value::array(lines(locations)));
        }
        kept.clone().unwrap_or_default()
    }

    pub fn set_backtrace(&self, lines: Value) {
        self.data().backtrace.replace(Some(lines));
    }

    /// Takes the stack as its backtrace, unless it has one.
    pub(in crate::runtime) fn locate(&self, vm: &Vm) {
        let cleared = self.data().backtrace.borrow().as_ref().map(Value::is_nil);
        if cleared.unwrap_or_else(|| self.locations().is_none()) {
            self.data().backtrace.replace(None);
            self.set_locations(Some(vm.locations().into()));
        }
    }

    pub(in crate::runtime) fn first_raised(&self) -> &Cell<Option<StepId>> {
        &self.data().first_raised
    }
}
