//! Constants and class variables.

use super::{ClassId, class};
use crate::runtime::env::Nesting;
use crate::runtime::{Flow, Res, Value, Vm};
use crate::syntax::{Sym, sym};
use crate::trace::Site;

#[derive(Clone)]
pub struct Constant {
    pub value: Value,
    pub private: bool,
    /// Where Ruby code defined it.
    pub site: Option<Site>,
    order: u32,
}

impl Vm {
    pub fn own_constant(&self, id: ClassId, name: Sym) -> Option<&Constant> {
        self.module(id).constants.get(&name)
    }

    /// In the order of definition.
    pub fn own_constants(&self, id: ClassId) -> Vec<(Sym, Constant)> {
        let mut all: Vec<_> = self.module(id).constants.iter().map(|(name, entry)| (*name, entry.clone())).collect();
        all.sort_by_key(|(_, entry)| entry.order);
        all
    }

    /// Stores a constant, and names the module that it holds if that has no name. No check and no hook.
    pub fn set_constant(&mut self, id: ClassId, name: Sym, value: Value) {
        self.name_module_after(&value, id, name);
        let (site, order) = (self.classes.booted.then_some(self.site), self.next_definition());
        self.module_mut(id).constants.insert(name, Constant { value, private: false, site, order });
        self.classes.constant_epoch += 1;
    }

    /// `NAME = value`, with its warning and `const_added`.
    pub fn assign_constant(&mut self, id: ClassId, name: Sym, value: Value) -> Res<()> {
        self.check_modifiable(id)?;
        if let Some(old) = self.own_constant(id, name) {
            let before = old.site.map(|site| self.place(site));
            self.warn(&format!("already initialized constant {}", self.constant_path(id, name)))?;
            if let Some(place) = before {
                self.write_warning(format!("{place}: warning: previous definition of {name} was here\n"))?;
            }
        }
        self.set_constant(id, name, value);
        self.call_hook(&self.module_value(id), sym!("const_added"), name.into())
    }

    fn has_lasting_name(&self, id: ClassId) -> bool {
        self.module(id).name.is_some_and(|name| !name.as_str().starts_with("#<"))
    }

    /// If `value` is a module that has no name, or only a temporary one, it takes the constant's.
    pub(in crate::runtime) fn name_module_after(&mut self, value: &Value, outer: ClassId, name: Sym) {
        let Some(module) = value.as_module() else { return };
        let lasting = self.has_lasting_name(outer);
        if self.module(module).name.is_some() && (self.has_lasting_name(module) || !lasting) {
            return;
        }
        let (old, new) = (self.module_name(module), self.constant_path(outer, name));
        self.module_mut(module).name = Some(Sym::new(&new));
        if let Some(object) = value.as_obj() {
            self.record_text_change(object, 0, old.len(), new.as_bytes());
        }
        for (name, constant) in self.own_constants(module).into_iter().filter(|_| lasting) {
            self.name_module_after(&constant.value, module, name);
        }
    }

    pub fn constant_path(&self, id: ClassId, name: Sym) -> String {
        if id == class::OBJECT { name.to_string() } else { format!("{}::{name}", self.module_name(id)) }
    }

    pub fn remove_constant(&mut self, id: ClassId, name: Sym) -> Option<Value> {
        self.classes.constant_epoch += 1;
        self.module_mut(id).constants.remove(&name).map(|constant| constant.value)
    }

    /// False if there is no such constant.
    pub fn set_constant_private(&mut self, id: ClassId, name: Sym, private: bool) -> bool {
        self.classes.constant_epoch += 1;
        self.module_mut(id).constants.get_mut(&name).map(|constant| constant.private = private).is_some()
    }

    /// Looks in a module and its ancestors, and for a module in `Object` too, as `const_get` does.
    pub fn inherited_constant(&self, id: ClassId, name: Sym) -> Option<(ClassId, &Constant)> {
        let object = (!self.module(id).is_class).then(|| self.ancestors(class::OBJECT));
        self.ancestors(id).chain(object.into_iter().flatten()).find_map(|id| Some((id, self.own_constant(id, name)?)))
    }

    /// `Module::NAME`, which does not see the constants of `Object`.
    pub fn scoped_constant(&self, id: ClassId, name: Sym) -> Option<(ClassId, &Constant)> {
        let found = self.ancestors(id).find_map(|id| Some((id, self.own_constant(id, name)?)));
        found.filter(|&(holder, _)| holder != class::OBJECT || id == class::OBJECT)
    }

    /// A bare `NAME`: the enclosing modules, then the ancestors of the innermost.
    pub(in crate::runtime) fn lexical_constant(&self, nesting: &Nesting, name: Sym) -> Option<&Constant> {
        let innermost = nesting.innermost();
        let attached = self.module(innermost).attached.as_ref().and_then(Value::as_module);
        nesting.modules().find_map(|id| self.own_constant(id, name)).or_else(|| {
            let own = self.ancestors(innermost).take_while(|&id| attached.is_none() || id != class::CLASS);
            let found = own.into_iter().find_map(|id| self.own_constant(id, name));
            found.or_else(|| Some(self.inherited_constant(attached.unwrap_or(innermost), name)?.1))
        })
    }

    /// What happens when a constant is not found: the honest stop if CRuby has it, else `const_missing`.
    pub fn missing_constant(&mut self, id: ClassId, name: Sym, lexical: bool) -> Res {
        if (lexical || id == class::OBJECT)
            && (self.literals.provide)(self, name)?
            && let Some(found) = self.own_constant(class::OBJECT, name)
        {
            return Ok(found.value.clone());
        }
        match self.lacked_constant(id, name, lexical) {
            Some(lack) => Err(self.unsupported(lack)),
            None if self.has_builtin(&self.module_value(id), sym!("const_missing"), class::MODULE) => {
                Err(self.uninitialized_constant(id, name))
            }
            None => self.send(&self.module_value(id), sym!("const_missing"), &[name.into()]),
        }
    }

    pub fn uninitialized_constant(&mut self, id: ClassId, name: Sym) -> Flow {
        if let Some(lack) = self.perhaps_lacked(name) {
            return self.unsupported(lack);
        }
        let (holder, message) = match self.scoped_constant(id, name) {
            Some((holder, constant)) if constant.private => {
                (holder, format!("private constant {}::{name} referenced", self.module_name(holder)))
            }
            _ => match self.name_by_override(id) {
                Ok(Some(own)) => (id, format!("uninitialized constant {own}::{name}")),
                Ok(None) => (id, format!("uninitialized constant {}", self.constant_path(id, name))),
                Err(flow) => return flow,
            },
        };
        self.name_error(message, name, self.module_value(holder))
    }

    /// What a module says of itself, if the program has given it a `name` method.
    fn name_by_override(&mut self, id: ClassId) -> Res<Option<String>> {
        let module = self.module_value(id);
        if self.find_method(module.lookup_class(), sym!("name")).is_none_or(|method| method.is_builtin()) {
            return Ok(None);
        }
        Ok(self.send(&module, sym!("name"), &[])?.as_str().map(|name| name.text()))
    }

    pub fn own_class_variables(&self, id: ClassId) -> &[(Sym, Value)] {
        &self.module(id).class_variables
    }

    /// Those of the ancestors that have this class variable, nearest first.
    fn class_variable_holders(&self, id: ClassId, name: Sym) -> impl Iterator<Item = ClassId> {
        let attached = self.module(id).attached.as_ref().and_then(Value::as_module);
        let all = attached.map(|_| id).into_iter().chain(self.ancestors(attached.unwrap_or(id)));
        all.filter(move |&id| self.own_class_variables(id).iter().any(|(known, _)| *known == name))
    }

    pub fn class_variable(&mut self, id: ClassId, name: Sym) -> Res<Option<Value>> {
        let holders: Vec<ClassId> = self.class_variable_holders(id, name).collect();
        let (Some(&nearest), Some(&furthest)) = (holders.first(), holders.last()) else { return Ok(None) };
        if nearest != furthest {
            let (nearest, furthest) = (self.module_name(nearest), self.module_name(furthest));
            let message = format!("class variable {name} of {nearest} is overtaken by {furthest}");
            return Err(self.error(class::RUNTIME_ERROR, message));
        }
        Ok(self.own_class_variables(nearest).iter().find(|(known, _)| *known == name).map(|(_, value)| value.clone()))
    }

    pub fn uninitialized_class_variable(&mut self, id: ClassId, name: Sym) -> Flow {
        let message = format!("uninitialized class variable {name} in {}", self.module_name(id));
        self.name_error(message, name, self.module_value(id))
    }

    pub fn set_class_variable(&mut self, id: ClassId, name: Sym, value: Value) -> Res<()> {
        let holder = self.class_variable_holders(id, name).last().unwrap_or(id);
        self.check_modifiable(holder)?;
        let variables = &mut self.module_mut(holder).class_variables;
        match variables.iter_mut().find(|(known, _)| *known == name) {
            Some((_, slot)) => *slot = value,
            None => variables.push((name, value)),
        }
        Ok(())
    }

    pub fn remove_class_variable(&mut self, id: ClassId, name: Sym) -> Option<Value> {
        let variables = &mut self.module_mut(id).class_variables;
        let at = variables.iter().position(|(known, _)| *known == name)?;
        Some(variables.remove(at).1)
    }
}
