//! Which names are valid for which kind of variable, and Ruby's complaint when one is not.

use crate::runtime::{Res, Value, Vm};
use crate::syntax::{Sym, sym};
use crate::trace::notation::is_identifier;

#[derive(Clone, Copy)]
pub enum NameKind {
    Local,
    Attribute,
    Constant,
    InstanceVariable,
    ClassVariable,
}

impl NameKind {
    pub(super) fn accepts(self, text: &str) -> bool {
        match self {
            NameKind::Local => is_identifier(text) && !text.starts_with(char::is_uppercase),
            NameKind::Attribute => is_identifier(text),
            NameKind::Constant => is_identifier(text) && text.starts_with(char::is_uppercase),
            NameKind::InstanceVariable => text.strip_prefix('@').is_some_and(is_identifier),
            NameKind::ClassVariable => text.strip_prefix("@@").is_some_and(is_identifier),
        }
    }

    fn complaint(self, vm: &Vm, receiver: &Value, name: Sym) -> String {
        match self {
            NameKind::Local => format!("wrong local variable name '{name}' for {}", vm.default_to_s(receiver)),
            NameKind::Attribute => format!("invalid attribute name '{name}'"),
            NameKind::Constant => format!("wrong constant name {name}"),
            NameKind::InstanceVariable => format!("'{name}' is not allowed as an instance variable name"),
            NameKind::ClassVariable => format!("'{name}' is not allowed as a class variable name"),
        }
    }
}

/// A Symbol or String as a name of this kind, or a `NameError` about `receiver`.
pub fn checked_name(vm: &mut Vm, receiver: &Value, given: &Value, kind: NameKind) -> Res<Sym> {
    let name = vm.to_sym(given)?;
    if kind.accepts(name.as_str()) {
        return Ok(name);
    }
    Err(vm.name_error(kind.complaint(vm, receiver, name), name, receiver.clone()).with(sym!("name"), given.clone()))
}
