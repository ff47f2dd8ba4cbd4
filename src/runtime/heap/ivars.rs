//! Instance variables. A name without an `@` is hidden: builtins keep their own state under such names.

use std::cell::RefCell;

use super::object::Body;
use super::{Obj, Value};
use crate::runtime::{Res, Vm};
use crate::syntax::Sym;
use crate::trace::Part;

/// In the order of first assignment. Objects have few, so a scan beats a table.
pub(super) type Ivars = Vec<(Sym, Value)>;

pub(super) fn is_visible(name: Sym) -> bool {
    name.as_str().starts_with('@')
}

impl Obj {
    #[inline]
    pub(super) fn ivar_cell(&self) -> Option<&RefCell<Ivars>> {
        match self.body() {
            Body::Plain(ivars) => Some(ivars),
            _ => self.0.ivars.get().map(|ivars| &**ivars),
        }
    }

    #[inline]
    fn store_ivar(&self, name: Sym, value: Value) {
        let mut ivars = self.ivar_cell().unwrap_or_else(|| self.0.ivars.get_or_init(Box::default)).borrow_mut();
        match ivars.iter_mut().find(|(known, _)| *known == name) {
            Some((_, slot)) => *slot = value,
            None => ivars.push((name, value)),
        }
    }

    /// Its place among the visible ones, or their count.
    fn ivar_position(&self, name: Sym) -> Result<usize, usize> {
        let Some(ivars) = self.ivar_cell() else { return Err(0) };
        let ivars = ivars.borrow();
        let before = ivars.iter().take_while(|(known, _)| *known != name);
        let position = before.clone().filter(|(known, _)| is_visible(*known)).count();
        if before.count() < ivars.len() { Ok(position) } else { Err(position) }
    }
}

impl Value {
    #[inline]
    pub fn ivar(&self, name: Sym) -> Option<Value> {
        let ivars = self.as_obj()?.ivar_cell()?.borrow();
        ivars.iter().find(|(known, _)| *known == name).map(|(_, value)| value.clone())
    }

    /// The visible ones.
    pub fn ivars(&self) -> Vec<(Sym, Value)> {
        let Some(ivars) = self.as_obj().and_then(Obj::ivar_cell) else { return Vec::new() };
        ivars.borrow().iter().filter(|(name, _)| is_visible(*name)).cloned().collect()
    }

    /// `name` starts with `@`.
    #[inline]
    pub fn set_ivar(&self, vm: &mut Vm, name: Sym, mut value: Value) -> Res<()> {
        let Some(object) = self.as_obj().filter(|object| !object.is_frozen()) else {
            return Err(vm.frozen_error(self));
        };
        vm.suspects.note_holding(object, std::slice::from_ref(&value));
        if object.traced().is_some() {
            match object.ivar_position(name) {
                Ok(at) => vm.record_change(object, Part::Ivars, at * 2 + 1, 1, std::slice::from_mut(&mut value)),
                Err(count) => {
                    let mut pair = [name.into(), value];
                    vm.record_change(object, Part::Ivars, count * 2, 0, &mut pair);
                    [_, value] = pair;
                }
            }
        }
        object.store_ivar(name, value);
        Ok(())
    }

    /// `name` has no `@`. Freezing does not prevent this, and it is not recorded. Read it with [`Value::ivar`].
    pub fn set_hidden(&self, name: Sym, value: Value) {
        if let Some(object) = self.as_obj() {
            object.store_ivar(name, value);
        }
    }

    pub fn remove_ivar(&self, vm: &mut Vm, name: Sym) -> Res<Option<Value>> {
        let Some(object) = self.as_obj().filter(|object| !object.is_frozen()) else {
            return Err(vm.frozen_error(self));
        };
        let (Some(value), Ok(at), Some(ivars)) = (self.ivar(name), object.ivar_position(name), object.ivar_cell())
        else {
            return Ok(None);
        };
        vm.record_change(object, Part::Ivars, at * 2, 2, &mut []);
        ivars.borrow_mut().retain(|(known, _)| *known != name);
        Ok(Some(value))
    }

    /// Gives a new object all of another's instance variables, hidden ones too, as `dup` does.
    pub fn copy_ivars_from(&self, vm: &mut Vm, original: &Value) -> Res<()> {
        let ivars = original.as_obj().and_then(Obj::ivar_cell).map(|ivars| ivars.borrow().clone());
        for (name, value) in ivars.unwrap_or_default() {
            if is_visible(name) {
                self.set_ivar(vm, name, value)?;
            } else {
                self.set_hidden(name, value);
            }
        }
        Ok(())
    }
}
