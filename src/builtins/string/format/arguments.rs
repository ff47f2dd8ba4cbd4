//! A template's arguments, which it takes in order, by number or by name, but only in one of those ways.

use crate::builtins::string::substitute::look_up;
use crate::runtime::{Res, Value, Vm, class};
use crate::syntax::{Sym, sym};

#[derive(Clone, Copy)]
enum Style {
    /// How many have been taken.
    InOrder(usize),
    Numbered,
    Named,
}

pub struct Arguments<'a> {
    values: &'a [Value],
    style: Style,
}

impl<'a> Arguments<'a> {
    pub fn new(values: &'a [Value]) -> Arguments<'a> {
        Arguments { values, style: Style::InOrder(0) }
    }

    fn get(&self, vm: &Vm, index: usize) -> Res {
        self.values.get(index).cloned().ok_or_else(|| vm.argument_error("too few arguments"))
    }

    pub fn next(&mut self, vm: &Vm) -> Res {
        match self.style {
            Style::InOrder(taken) => {
                self.style = Style::InOrder(taken + 1);
                self.get(vm, taken)
            }
            Style::Numbered => Err(vm.argument_error("unnumbered(1) mixed with numbered")),
            Style::Named => Err(vm.argument_error("unnumbered(1) mixed with named")),
        }
    }

    pub fn numbered(&mut self, vm: &Vm, number: usize) -> Res {
        let problem = match std::mem::replace(&mut self.style, Style::Numbered) {
            Style::InOrder(taken @ 1..) => format!("numbered({number}) after unnumbered({taken})"),
            Style::Named => format!("numbered({number}) after named"),
            _ if number == 0 => "invalid index - 0$".into(),
            _ => return self.get(vm, number - 1),
        };
        Err(vm.argument_error(problem))
    }

    /// `written` is the name in its brackets.
    pub fn named(&mut self, vm: &mut Vm, written: &str) -> Res {
        match std::mem::replace(&mut self.style, Style::Named) {
            Style::InOrder(taken @ 1..) => Err(vm.argument_error(format!("named{written} after unnumbered({taken})"))),
            Style::Numbered => Err(vm.argument_error(format!("named{written} after numbered"))),
            _ => self.look_up(vm, written),
        }
    }

    fn look_up(&self, vm: &mut Vm, written: &str) -> Res {
        let table = if let [only] = self.values { vm.try_to_hash(only)? } else { None };
        let table = table.ok_or_else(|| vm.argument_error("one hash required"))?;
        let key = Value::from(Sym::new(&written[1..written.len() - 1]));
        let value = look_up(vm, &table, key.clone())?;
        if value.is_nil() && !table.contains(vm, &key)? {
            let error = vm.error(class::KEY_ERROR, format!("key{written} not found"));
            return Err(error.with(sym!("key"), key).with(sym!("receiver"), table.into()));
        }
        Ok(value)
    }
}
