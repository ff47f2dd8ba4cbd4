//! Making, copying and freezing strings, and their size.

use super::chars::Chars;
use super::edit::{Edit, pair};
use super::{check_valid, encoding, symbol};
use crate::runtime::{Call, Definer, Encoding, Res, Str, Value, Vm, class};
use crate::syntax::sym;

pub fn install(string: &mut Definer) {
    string
        .allocator(|_, class| {
            let text = Str::new(Vec::new(), Encoding::Binary);
            text.set_class(class);
            Ok(text.into())
        })
        .class_method("try_convert", 1, |vm, call| {
            Ok(vm.try_convert(&call.args[0], class::STRING, sym!("to_str"))?.into())
        })
        .method("initialize", 0.., initialize)
        .method("replace initialize_copy", 1, replace)
        .method("dup", 0, dup)
        .method("clear", 0, |vm, call| call.str(vm)?.splice(vm, 0..usize::MAX, &[]).map(|()| call.this.clone()))
        .method("to_s to_str", 0, to_s)
        .method("to_sym intern", 0, |vm, call| symbol::intern(vm, &call.str(vm)?))
        .method("freeze", 0, |_, call| Ok(frozen(call.this.clone())))
        .method("+@", 0, |vm, call| if call.this.is_frozen() { dup(vm, call) } else { Ok(call.this.clone()) })
        .method("-@ dedup", 0, dedup)
        .method("size length", 0, size)
        .method("empty?", 0, |vm, call| Ok(call.str(vm)?.is_empty().into()))
        .method("ord", 0, ord);
    pair!(string, "reverse", 0, reverse, on_self);
}

fn frozen(value: Value) -> Value {
    value.freeze();
    value
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let [encoding, capacity] = call.options(vm, ["encoding", "capacity"])?;
    match call.positional() {
        [] => {}
        [_] => _ = replace(vm, call)?,
        more => return Err(vm.arity_error(more.len(), 0..=1)),
    }
    if let Some(capacity) = capacity.as_ref().and_then(Value::present) {
        vm.to_int(capacity)?;
    }
    if let Some(encoding) = encoding.as_ref().and_then(Value::present) {
        let encoding = encoding::usable(vm, encoding)?;
        call.str(vm)?.set_encoding(vm, encoding)?;
    }
    Ok(call.this.clone())
}

fn replace(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    text.check_unfrozen(vm)?;
    let other = vm.to_str(&call.args[0])?;
    if !text.same(&other) {
        text.replace(vm, &other.bytes())?;
        text.set_encoding(vm, other.encoding())?;
    }
    Ok(call.this.clone())
}

fn dup(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    vm.reserve(text.len())?;
    let (copy, class) = (text.copy(), vm.class_of(call.this));
    copy.set_class(class);
    let copy = Value::from(copy);
    copy.copy_ivars_from(vm, call.this)?;
    if class != class::STRING {
        vm.send(&copy, sym!("initialize_dup"), std::slice::from_ref(call.this))?;
    }
    Ok(copy)
}

fn to_s(vm: &mut Vm, call: &Call) -> Res {
    if vm.class_of(call.this) == class::STRING { Ok(call.this.clone()) } else { Ok(call.str(vm)?.copy().into()) }
}

fn dedup(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    if text.class() == class::STRING && text.encoding() == Encoding::Utf8 && call.this.ivars().is_empty() {
        return Ok(vm.frozen_string(&text.bytes()));
    }
    if text.is_frozen() { Ok(call.this.clone()) } else { dup(vm, call).map(frozen) }
}

pub fn size(vm: &mut Vm, call: &Call) -> Res {
    Ok(Chars::of(&call.str(vm)?).count().into())
}

fn ord(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    if text.is_empty() {
        return Err(vm.argument_error("empty string"));
    }
    let chars = Chars::of(&text);
    if !text.is_valid() {
        check_valid(vm, &text.part(0..chars.next(0)))?;
    }
    Ok(Value::int(chars.code(0).into()))
}

fn reverse(_: &mut Vm, text: &Str, _: &Call) -> Res<Edit> {
    let chars = Chars::of(text);
    let mut bytes = chars.bytes.to_vec();
    if !chars.is_narrow() {
        chars.spans().for_each(|span| bytes[span].reverse());
    }
    bytes.reverse();
    Ok(Edit::to(text, bytes))
}
