//! Global variables, and the ones among them that are views of the evaluator's state.

use rustc_hash::FxHashMap;

use super::{Res, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::NilReason;

type Getter = fn(&mut Vm) -> Res;
/// It may check or convert the value; what it returns is stored.
type Setter = fn(&mut Vm, Value) -> Res;

#[derive(Clone, Default)]
struct Global {
    value: Option<Value>,
    get: Option<Getter>,
    set: Option<Setter>,
    read_only: bool,
}

#[derive(Default)]
pub(super) struct Globals {
    table: FxHashMap<Sym, Global>,
    aliases: FxHashMap<Sym, Sym>,
}

impl Globals {
    fn resolve(&self, name: Sym) -> Sym {
        self.aliases.get(&name).copied().unwrap_or(name)
    }
}

impl Vm {
    /// Nil when it is not set. Names keep their `$`.
    pub fn global(&mut self, name: Sym) -> Res {
        Ok(self.defined_global(name)?.unwrap_or_default())
    }

    pub(super) fn defined_global(&mut self, name: Sym) -> Res<Option<Value>> {
        match self.globals.table.get(&self.globals.resolve(name)) {
            Some(Global { get: Some(get), .. }) => get(self).map(Some),
            found => Ok(found.and_then(|global| global.value.clone())),
        }
    }

    pub fn set_global(&mut self, name: Sym, mut value: Value) -> Res<()> {
        let real = self.globals.resolve(name);
        match self.globals.table.get(&real) {
            Some(Global { read_only: true, .. }) => {
                return Err(self.name_error(format!("{name} is a read-only variable"), name, Value::NIL));
            }
            Some(Global { set: Some(set), .. }) => value = set(self, value)?,
            _ => {}
        }
        self.globals.table.entry(real).or_default().value = Some(value);
        Ok(())
    }

    /// A builtin global that holds a value, with an optional check on assignment.
    pub fn define_global(&mut self, name: &str, value: Value, set: Option<Setter>) {
        self.globals.table.insert(Sym::new(name), Global { value: Some(value), set, ..Global::default() });
    }

    /// A builtin global that is computed. Without a setter it is read-only.
    pub fn define_computed_global(&mut self, name: &str, get: Getter, set: Option<Setter>) {
        self.globals
            .table
            .insert(Sym::new(name), Global { value: None, get: Some(get), set, read_only: set.is_none() });
    }

    pub fn alias_global(&mut self, new: Sym, old: Sym) {
        self.globals.aliases.insert(new, self.globals.resolve(old));
    }

    pub fn global_names(&self) -> Vec<Sym> {
        let mut names: Vec<Sym> = self.globals.table.keys().chain(self.globals.aliases.keys()).copied().collect();
        names.sort_by_key(|name| name.as_str());
        names
    }

    /// `$~` of the Ruby code that is calling.
    pub fn last_match(&self) -> Value {
        self.caller_env().map(|env| env.home().last_match.borrow().clone()).unwrap_or_default()
    }

    pub fn set_last_match(&mut self, found: Value) {
        if let Some(env) = self.caller_env() {
            env.home().last_match.replace(found);
        }
    }

    pub(super) fn ask_last_match(&mut self, name: Sym, args: &[Value]) -> Res {
        match self.last_match() {
            Value::Nil(_) => Ok(self.nil_because(NilReason::NoMatch, &[])),
            found => self.send(&found, name, args),
        }
    }

    pub(super) fn boot_globals(&mut self) {
        self.define_global("$VERBOSE", Value::FALSE, None);
        self.define_computed_global("$~", |vm| Ok(vm.last_match()), Some(assign_last_match));
        self.define_computed_global("$&", |vm| vm.ask_last_match(sym!("[]"), &[Value::int(0)]), None);
        self.define_computed_global("$`", |vm| vm.ask_last_match(sym!("pre_match"), &[]), None);
        self.define_computed_global("$'", |vm| vm.ask_last_match(sym!("post_match"), &[]), None);
        self.define_computed_global("$+", last_group, None);
        self.define_computed_global("$!", |vm| Ok(vm.current_exception.clone()), None);
        self.define_computed_global("$@", current_backtrace, None);
    }
}

fn assign_last_match(vm: &mut Vm, found: Value) -> Res {
    if !found.is_nil() && !vm.is_a(&found, class::MATCH_DATA) {
        return Err(vm.type_error(format!("wrong argument type {} (expected MatchData)", vm.class_name(&found))));
    }
    vm.set_last_match(found);
    Ok(Value::NIL)
}

fn last_group(vm: &mut Vm) -> Res {
    let groups = vm.ask_last_match(sym!("captures"), &[])?.as_array().map(|groups| groups.to_vec());
    Ok(groups.unwrap_or_default().into_iter().rfind(|group| !group.is_nil()).into())
}

fn current_backtrace(vm: &mut Vm) -> Res {
    Ok(vm.current_exception.as_exception().map(|exception| exception.backtrace(vm)).into())
}
