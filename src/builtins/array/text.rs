//! An array as text: `inspect` and `join`.

use std::io::Write;

use crate::runtime::{Array, Call, Definer, Encoding, Flow, Res, Str, Value, Vm, class};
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
    let mut joined = Joined { bytes: Vec::new(), encoding: None, ascii: true, separator };
    joined.add_elements(vm, array)?;
    Ok(Str::new(joined.bytes, joined.encoding.unwrap_or(Encoding::UsAscii)).into())
}

struct Joined {
    bytes: Vec<u8>,
    /// That of the first piece, or else of the first that is not ASCII.
    encoding: Option<Encoding>,
    ascii: bool,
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
            self.encoding.get_or_insert(Encoding::UsAscii);
            _ = write!(self.bytes, "{number}");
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
        vm.reserve(text.len())?;
        let (own, other) = (*self.encoding.get_or_insert(text.encoding()), text.encoding());
        if !text.is_ascii() {
            if !self.ascii && own != other {
                return Err(incompatible(vm, own, other));
            }
            (self.encoding, self.ascii) = (Some(other), false);
        }
        self.bytes.extend_from_slice(&text.bytes());
        Ok(())
    }
}

fn incompatible(vm: &Vm, left: Encoding, right: Encoding) -> Flow {
    let [left, right] = [left, right].map(|encoding| match encoding {
        Encoding::Utf8 => "UTF-8",
        Encoding::UsAscii => "US-ASCII",
        Encoding::Binary => "BINARY (ASCII-8BIT)",
    });
    let message = format!("incompatible character encodings: {left} and {right}");
    vm.error(vm.class_named("Encoding::CompatibilityError"), message)
}
