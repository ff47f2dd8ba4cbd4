//! An array as text: `inspect` and `join`.

use std::io::Write;

use crate::builtins::string::Builder;
use crate::runtime::{Array, Call, Definer, Encoding, Res, Str, Value, Vm, class};
use crate::syntax::sym;

pub fn install(array: &mut Definer) {
    array.method("inspect to_s", 0, inspect).method("join", 0..=1, |vm, call| join(vm, &call.array(vm)?, call.arg(0)));
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let array = call.array(vm)?;
    if array.is_empty() {
        return Ok(Str::new(b"[]".to_vec(), Encoding::UsAscii).into());
    }
    let list =
        vm.guard_recursion(sym!("inspect"), call.this, &Value::NIL, |vm| listed(vm, array.iter(), Vm::inspect))?;
    Ok(format!("[{}]", list.as_deref().unwrap_or("...")).into())
}

/// What `show` makes of each item, with commas between.
pub fn listed<T>(
    vm: &mut Vm,
    items: impl IntoIterator<Item = T>,
    show: impl Fn(&mut Vm, &T) -> Res<String>,
) -> Res<String> {
    let mut list = String::new();
    for (index, item) in items.into_iter().enumerate() {
        let shown = show(vm, &item)?;
        vm.reserve(shown.len() * 2)?;
        list.extend([if index == 0 { "" } else { ", " }, &shown]);
    }
    Ok(list)
}

pub fn join(vm: &mut Vm, array: &Array, separator: Option<&Value>) -> Res {
    let separator = match separator.and_then(Value::present) {
        Some(separator) => separator.clone(),
        None => vm.global(sym!("$,"))?,
    };
    let separator = separator.present().filter(|_| !array.is_empty()).map(|text| vm.to_str(text)).transpose()?;
    let mut joined = Joined { text: None, separator };
    joined.add_elements(vm, array)?;
    Ok(joined.text.unwrap_or(Builder::new(Encoding::UsAscii)).finish().into())
}

struct Joined {
    /// It starts with the first piece, whose encoding it takes.
    text: Option<Builder>,
    separator: Option<Str>,
}

impl Joined {
    fn add_elements(&mut self, vm: &mut Vm, array: &Array) -> Res<()> {
        let separator = self.separator.clone();
        for (index, item) in array.iter().enumerate() {
            if let Some(separator) = separator.as_ref().filter(|_| index > 0) {
                self.add_text(vm, separator)?;
            }
            self.add(vm, &item)?;
        }
        Ok(())
    }

    fn add(&mut self, vm: &mut Vm, item: &Value) -> Res<()> {
        if let Some(text) = item.as_str() {
            return self.add_text(vm, &text);
        }
        if let Some(number) = item.as_int().filter(|_| vm.has_builtin(item, sym!("to_s"), class::INTEGER)) {
            _ = write!(self.text.get_or_insert(Builder::new(Encoding::UsAscii)).bytes, "{number}");
            return vm.tick();
        }
        if item.as_array().is_none()
            && let Some(text) = vm.try_to_str(item)?
        {
            return self.add_text(vm, &text);
        }
        let Some(inner) = vm.try_to_ary(item)? else {
            let text = vm.to_s(item)?;
            return self.add_text(vm, &text);
        };
        let added = vm.guard_recursion(sym!("join"), item, &Value::NIL, |vm| self.add_elements(vm, &inner))?;
        added.ok_or_else(|| vm.argument_error("recursive array join"))
    }

    fn add_text(&mut self, vm: &mut Vm, text: &Str) -> Res<()> {
        self.text.get_or_insert(Builder::new(text.encoding())).push(vm, text)
    }
}
