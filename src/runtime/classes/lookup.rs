//! Finding, adding and removing methods.

use std::rc::Rc;

use super::{ClassId, Method, MethodBody, Visibility, class};
use crate::runtime::{Flow, Res, Value, Vm};
use crate::syntax::{Sym, sym};

impl Vm {
    pub fn find_method(&self, class: ClassId, name: Sym) -> Option<Rc<Method>> {
        let mut found = self.classes.found.borrow_mut();
        found.entry((class, name)).or_insert_with(|| self.search(self.ancestors(class), name)).clone()
    }

    /// What `super` finds for an instance of `class`, from a method of `owner`.
    pub fn find_super_method(&self, class: ClassId, owner: ClassId, name: Sym) -> Option<Rc<Method>> {
        match self.module(owner).refines {
            Some(refined) => self.search(self.ancestors(class).skip_while(|&id| id != refined), name),
            None if self.inherits(class, owner) => {
                self.search(self.ancestors(class).skip_while(|&id| id != owner).filter(|&id| id != owner), name)
            }
            None => self.find_method(class, name),
        }
    }

    pub(in crate::runtime) fn search(&self, mut among: impl Iterator<Item = ClassId>, name: Sym) -> Option<Rc<Method>> {
        let method = among.find_map(|id| self.own_method(id, name))?;
        (!matches!(method.body, MethodBody::Undefined)).then(|| method.clone())
    }

    /// Whether calling `name` on `value` would run a builtin of `owner`; a fast path may stand in only if so.
    pub fn has_builtin(&self, value: &Value, name: Sym, owner: ClassId) -> bool {
        self.find_method(value.lookup_class(), name).is_some_and(|method| method.owner == owner && method.is_builtin())
    }

    /// It may be [`MethodBody::Undefined`].
    pub fn own_method(&self, id: ClassId, name: Sym) -> Option<&Rc<Method>> {
        self.module(id).methods.get(&name).map(|(_, method)| method)
    }

    /// In the order of definition, [`MethodBody::Undefined`] ones included.
    pub fn own_methods(&self, id: ClassId) -> Vec<(Sym, Rc<Method>)> {
        let mut methods: Vec<_> = self.module(id).methods.iter().collect();
        methods.sort_by_key(|(_, (order, _))| *order);
        methods.into_iter().map(|(name, (_, method))| (*name, method.clone())).collect()
    }

    pub(in crate::runtime) fn forget_lookups(&mut self) {
        self.classes.method_epoch += 1;
        self.classes.found.get_mut().clear();
    }

    pub(super) fn next_definition(&self) -> u32 {
        self.classes.definitions.replace(self.classes.definitions.get().wrapping_add(1))
    }

    pub(super) fn is_always_private(name: Sym) -> bool {
        let initializers =
            [sym!("initialize"), sym!("initialize_copy"), sym!("initialize_dup"), sym!("initialize_clone")];
        initializers.contains(&name) || name == sym!("respond_to_missing?")
    }

    /// Puts a method in a table, with no check and no hook.
    pub fn store_method(&mut self, holder: ClassId, name: Sym, method: Method) {
        self.note_change(holder, name);
        let order = self.next_definition();
        self.module_mut(holder).methods.insert(name, (order, Rc::new(Method { holder, ..method })));
    }

    fn note_change(&mut self, holder: ClassId, name: Sym) {
        let changed = self.module(holder).refines.unwrap_or(holder);
        if self.classes.booted && matches!(changed, class::INTEGER | class::FLOAT) {
            self.classes.operators_changed |= !name.as_str().starts_with(|c: char| c.is_alphabetic() || c == '_');
        }
        self.forget_lookups();
    }

    /// Defines a method as `def` does: checks for freezing, and calls `method_added`.
    pub fn add_method(&mut self, owner: ClassId, name: Sym, mut visibility: Visibility, body: MethodBody) -> Res<()> {
        self.check_modifiable(owner)?;
        if Vm::is_always_private(name) && self.module(owner).attached.is_none() {
            visibility = Visibility::Private;
        }
        self.store_method(owner, name, Method::new(name, owner, visibility, body));
        self.call_method_hook(owner, "added", name)
    }

    fn call_method_hook(&mut self, holder: ClassId, event: &str, name: Sym) -> Res<()> {
        let (receiver, prefix) = match &self.module(holder).attached {
            Some(attached) => (attached.clone(), "singleton_"),
            None => (self.module_value(holder), ""),
        };
        self.call_hook(&receiver, Sym::new(&format!("{prefix}method_{event}")), name.into())
    }

    /// Calls a hook such as `inherited`, unless it is the builtin, which does nothing.
    pub fn call_hook(&mut self, receiver: &Value, hook: Sym, argument: Value) -> Res<()> {
        if !self.find_method(receiver.lookup_class(), hook).is_some_and(|method| method.is_builtin()) {
            self.send(receiver, hook, &[argument])?;
        }
        Ok(())
    }

    /// The method that `alias`, `private`, `undef` and `instance_method` mean by a name; a `NameError` if none.
    pub fn instance_method(&mut self, holder: ClassId, name: Sym) -> Res<Rc<Method>> {
        let fallback = self.module(holder).refines.or((!self.module(holder).is_class).then_some(class::OBJECT));
        let found = self.find_method(holder, name).or_else(|| self.find_method(fallback?, name));
        found.ok_or_else(|| self.undefined_in(holder, name))
    }

    fn undefined_in(&mut self, holder: ClassId, name: Sym) -> Flow {
        if let Some(lack) = self.lacked_method(holder, name, true) {
            return self.unsupported(lack);
        }
        let kind = if self.module(holder).is_class { "class" } else { "module" };
        let message = format!("undefined method '{name}' for {kind} '{}'", self.module_name(holder));
        self.name_error(message, name, self.module_value(holder))
    }

    pub fn alias_method(&mut self, holder: ClassId, new: Sym, old: Sym) -> Res<()> {
        self.check_modifiable(holder)?;
        let mut method = Method::clone(&*self.instance_method(holder, old)?);
        if Vm::is_always_private(new) {
            method.visibility = Visibility::Private;
        }
        self.store_method(holder, new, method);
        self.call_method_hook(holder, "added", new)
    }

    pub fn set_visibility(&mut self, holder: ClassId, name: Sym, visibility: Visibility) -> Res<()> {
        self.check_modifiable(holder)?;
        let own = self.search(std::iter::once(holder), name);
        let method = own.map_or_else(|| self.instance_method(holder, name), Ok)?;
        if method.visibility != visibility {
            self.store_method(holder, name, Method { visibility, ..Method::clone(&method) });
        }
        Ok(())
    }

    pub fn undef_method(&mut self, holder: ClassId, name: Sym) -> Res<()> {
        self.check_modifiable(holder)?;
        if self.lacked_method(holder, name, true).is_none() {
            self.instance_method(holder, name)?;
        }
        self.store_method(holder, name, Method::new(name, holder, Visibility::Public, MethodBody::Undefined));
        self.call_method_hook(holder, "undefined", name)
    }

    pub fn remove_method(&mut self, holder: ClassId, name: Sym) -> Res<()> {
        self.check_modifiable(holder)?;
        if self.search(std::iter::once(holder), name).is_none() {
            let message = format!("method '{name}' not defined in {}", self.module_name(holder));
            return Err(self.name_error(message, name, self.module_value(holder)));
        }
        self.module_mut(holder).methods.remove(&name);
        self.removed_methods.push((holder, name));
        self.note_change(holder, name);
        self.call_method_hook(holder, "removed", name)
    }
}
