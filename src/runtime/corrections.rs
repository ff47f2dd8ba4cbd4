//! "Did you mean?": the names near one that was not found.

use super::{ClassId, MethodBody, Value, Visibility, Vm, class};
use crate::syntax::{spelling, sym};

/// Keywords that a misspelling turns into the name of a variable or a method.
const KEYWORDS: &str = "alias break case class else elsif end ensure false module next nil not redo rescue retry \
    return self super then true undef unless until when while yield";

impl Vm {
    /// The likeliest first. Empty for an exception that is not about a name or a key.
    pub(super) fn corrections(&mut self, exception: &Value) -> Vec<String> {
        let Some(receiver) = exception.ivar(sym!("receiver")) else { return Vec::new() };
        if self.is_a(exception, class::KEY_ERROR) {
            return self.near_keys(exception, &receiver).unwrap_or_default();
        }
        let name = exception.ivar(sym!("name")).and_then(|name| name.as_sym());
        let Some(name) = name.filter(|_| self.is_a(exception, class::NAME_ERROR)) else { return Vec::new() };
        let is_constant = name.as_str().starts_with(char::is_uppercase) && exception.ivar(sym!("args")).is_none();
        match receiver.as_module().filter(|_| is_constant) {
            Some(holder) => self.near_constants(name.as_str(), holder),
            None => spelling::corrections(name.as_str(), self.names_for(exception, &receiver)),
        }
    }

    fn near_keys(&mut self, exception: &Value, receiver: &Value) -> Option<Vec<String>> {
        let missing = self.inspect(&exception.ivar(sym!("key"))?).ok()?;
        receiver.as_hash()?;
        let keys = self.send(receiver, sym!("keys"), &[]).ok()?.as_array()?.to_vec();
        let keys: Vec<String> = keys.iter().filter_map(|key| self.inspect(key).ok()).collect();
        Some(spelling::corrections(&missing, keys))
    }

    fn near_constants(&self, name: &str, holder: ClassId) -> Vec<String> {
        let constants = |id: ClassId| self.own_constants(id).into_iter().map(|(name, _)| name.to_string());
        let near = |id: ClassId| {
            let names = spelling::corrections(name, constants(id)).into_iter();
            names.map(move |name| self.constant_path(id, crate::syntax::Sym::new(&name)))
        };
        let holders = self.ancestors(holder).filter(|&id| id != class::OBJECT).chain([class::OBJECT]);
        holders.flat_map(near).collect()
    }

    /// What could have been written in the place of a missing method or variable.
    fn names_for(&mut self, exception: &Value, receiver: &Value) -> Vec<String> {
        let locals = exception.ivar(sym!("locals")).and_then(|locals| locals.as_array());
        let mut names = self.method_names(receiver, locals.is_some());
        if receiver.is_nil() {
            names.clear();
        }
        let Some(locals) = locals else { return names };
        names.extend(KEYWORDS.split(' ').map(String::from));
        if !self.is_a(exception, class::NO_METHOD_ERROR) {
            let ivars = self.send(receiver, sym!("instance_variables"), &[]).ok().and_then(|all| all.as_array());
            let variables = locals.to_vec().into_iter().chain(ivars.iter().flat_map(|all| all.to_vec()));
            names.extend(variables.filter_map(|name| name.as_sym()).map(|name| name.to_string()));
        }
        names
    }

    fn method_names(&self, receiver: &Value, private_too: bool) -> Vec<String> {
        let methods = self.ancestors(receiver.lookup_class()).flat_map(|id| self.own_methods(id));
        let defined = methods.filter(|(_, method)| !matches!(method.body, MethodBody::Undefined));
        let callable = defined.filter(|(_, method)| private_too || method.visibility != Visibility::Private);
        callable.map(|(name, _)| name.to_string()).collect()
    }
}
