//! Symbol. Most of its methods are String's, asked of its name.

use rustc_hash::FxHashMap;

use super::edit::{Editor, on_copy};
use super::{case, comparison, encoding, inspect, search, slice, succ};
use crate::runtime::{BuiltinFn, Call, Encoding, Res, Str, Value, Vm, class};
use crate::syntax::Sym;
use crate::trace::{NilReason, notation};

pub fn install(vm: &mut Vm) {
    vm.define(class::SYMBOL)
        .include(class::COMPARABLE)
        .without_new()
        .method("== ===", 1, |_, call| Ok(call.this.same(&call.args[0]).into()))
        .method("<=>", 1, compare)
        .method("to_s id2name", 0, |vm, call| Ok(name(receiver(vm, call)?).into()))
        .method("name", 0, frozen_name)
        .method("to_sym intern", 0, |_, call| Ok(call.this.clone()))
        .method("inspect", 0, |vm, call| Ok(narrowest(notation::symbol(receiver(vm, call)?.as_str())).into()))
        .method("encoding", 0, |vm, call| ask_name(vm, call, encoding::of_string))
        .method("size length", 0, |vm, call| Ok(receiver(vm, call)?.as_str().chars().count().into()))
        .method("empty?", 0, |vm, call| Ok(receiver(vm, call)?.as_str().is_empty().into()))
        .method("[] slice", 1..=2, |vm, call| ask_name(vm, call, slice::slice))
        .method("start_with?", 0.., |vm, call| ask_name(vm, call, search::start_with))
        .method("end_with?", 0.., |vm, call| ask_name(vm, call, search::end_with))
        .method("=~", 1, |vm, call| ask_name(vm, call, search::match_position))
        .method("match", 1..=2, |vm, call| ask_name(vm, call, search::first_match))
        .method("match?", 1..=2, |vm, call| ask_name(vm, call, search::has_match))
        .method("casecmp", 1, |vm, call| compare_names(vm, call, comparison::casecmp))
        .method("casecmp?", 1, |vm, call| compare_names(vm, call, comparison::equal_when_folded))
        .method("upcase", 0.., |vm, call| rename(vm, call, case::upcase))
        .method("downcase", 0.., |vm, call| rename(vm, call, case::downcase))
        .method("capitalize", 0.., |vm, call| rename(vm, call, case::capitalize))
        .method("swapcase", 0.., |vm, call| rename(vm, call, case::swapcase))
        .method("succ next", 0, |vm, call| rename(vm, call, succ::succ));
}

fn receiver(vm: &Vm, call: &Call) -> Res<Sym> {
    call.this.as_sym().ok_or_else(|| call.wrong_receiver(vm))
}

fn narrowest(text: String) -> Str {
    let encoding = if text.is_ascii() { Encoding::UsAscii } else { Encoding::Utf8 };
    Str::new(text.into(), encoding)
}

/// `Symbol#to_s`
pub fn name(symbol: Sym) -> Str {
    narrowest(symbol.as_str().into())
}

pub fn intern(vm: &Vm, text: &Str) -> Res {
    match str::from_utf8(&text.bytes()) {
        Ok(name) if text.encoding() == Encoding::Utf8 || name.is_ascii() => Ok(Sym::new(name).into()),
        _ if text.is_valid() => Err(vm.unsupported("a Symbol made of binary bytes")),
        _ => {
            let message = format!("invalid symbol in encoding {} :{}", encoding::name(text.encoding()), inspect(text));
            Err(vm.error(class::ENCODING_ERROR, message))
        }
    }
}

#[derive(Default)]
struct FrozenNames(FxHashMap<Sym, Str>);

fn frozen_name(vm: &mut Vm, call: &Call) -> Res {
    let symbol = receiver(vm, call)?;
    let name = vm.state::<FrozenNames>().0.entry(symbol).or_insert_with(|| name(symbol));
    name.freeze();
    Ok(name.clone().into())
}

fn compare(vm: &mut Vm, call: &Call) -> Res {
    Ok(match call.args[0].as_sym() {
        Some(other) => Value::int(receiver(vm, call)?.as_str().cmp(other.as_str()) as i64),
        None => vm.nil_because(NilReason::Incomparable, &[]),
    })
}

fn ask_name(vm: &mut Vm, call: &Call, ask: BuiltinFn) -> Res {
    let text = name(receiver(vm, call)?).into();
    ask(vm, &Call { this: &text, ..*call })
}

fn compare_names(vm: &mut Vm, call: &Call, ask: BuiltinFn) -> Res {
    match call.args[0].as_sym() {
        Some(other) => ask_name(vm, &Call::new(call.this, call.name, &[name(other).into()]), ask),
        None => Ok(vm.nil_because(NilReason::Incomparable, &[])),
    }
}

fn rename(vm: &mut Vm, call: &Call, editor: Editor) -> Res {
    let text = name(receiver(vm, call)?).into();
    let edited = on_copy(vm, &Call { this: &text, ..*call }, editor)?;
    vm.to_str(&edited).and_then(|edited| intern(vm, &edited))
}
