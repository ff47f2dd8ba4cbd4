//! Constants by name.

use super::methods::with_each_name;
use super::{NameKind, checked_name, inherits_too};
use crate::builtins::kernel::{nothing, symbols};
use crate::runtime::{Call, ClassId, Constant, Flow, Res, Value, Vm, class};
use crate::syntax::Sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::MODULE)
        .method("constants", 0..=1, constants)
        .method("const_get", 1..=2, const_get)
        .method("const_defined?", 1..=2, const_defined)
        .method("const_source_location", 1..=2, const_source_location)
        .method("const_set", 2, const_set)
        .method("const_missing", 1, const_missing)
        .method("private_constant", 0.., |vm, call| set_privacy(vm, call, true))
        .method("public_constant", 0.., |vm, call| set_privacy(vm, call, false))
        .method("deprecate_constant", 0.., |vm, call| with_each_name(vm, call, require_constant))
        .private("remove_const", 1, remove_const)
        .private("const_added", 1, nothing);
}

fn constants(vm: &mut Vm, call: &Call) -> Res {
    let own = match call.module(vm)? {
        class::MODULE if call.args.is_empty() => class::OBJECT,
        id => id,
    };
    let holders = vm.ancestors(own).take_while(|&id| id != class::OBJECT || own == class::OBJECT);
    let mut names: Vec<Sym> = Vec::new();
    for (name, constant) in holders.filter(|&id| id == own || inherits_too(call, 0)).flat_map(|id| vm.own_constants(id))
    {
        if !constant.private && !names.contains(&name) {
            names.push(name);
        }
    }
    Ok(symbols(names))
}

/// One name of a path such as `A::B`, and the module to look for it in.
#[derive(Clone, Copy)]
struct Lookup {
    outer: ClassId,
    name: Sym,
    inherit: bool,
    first: bool,
}

impl Lookup {
    fn find(self, vm: &Vm) -> Option<&Constant> {
        match self {
            Lookup { inherit: false, .. } => vm.own_constant(self.outer, self.name),
            Lookup { first: true, .. } => Some(vm.inherited_constant(self.outer, self.name)?.1),
            _ => Some(vm.scoped_constant(self.outer, self.name)?.1),
        }
    }

    fn get(self, vm: &mut Vm) -> Res {
        match self.find(vm) {
            Some(constant) => Ok(constant.value.clone()),
            None => vm.missing_constant(self.outer, self.name, self.first && self.inherit),
        }
    }
}

/// Follows the path in the first argument to its last name. If `lenient`, it stops at the first that is missing.
fn last_lookup(vm: &mut Vm, call: &Call, lenient: bool) -> Res<Lookup> {
    let given = &call.args[0];
    let whole = if let Some(name) = given.as_sym() { name } else { Sym::new(&vm.to_str(given)?.text()) };
    let (outer, path) = match whole.as_str().strip_prefix("::") {
        Some(rest) => (class::OBJECT, rest),
        None => (call.module(vm)?, whole.as_str()),
    };
    if given.as_sym().is_some() || !path.split("::").all(|part| NameKind::Constant.accepts(part)) {
        checked_name(vm, call.this, &whole.into(), NameKind::Constant)?;
    }
    let mut names = path.split("::").map(Sym::new);
    let mut lookup = Lookup { outer, name: names.next().unwrap_or(whole), inherit: inherits_too(call, 1), first: true };
    for name in names {
        if lenient && lookup.find(vm).is_none() {
            break;
        }
        let outer = lookup.get(vm)?.as_module();
        let outer = outer.ok_or_else(|| vm.type_error(format!("{whole} does not refer to class/module")))?;
        lookup = Lookup { outer, name, first: false, ..lookup };
    }
    Ok(lookup)
}

fn const_get(vm: &mut Vm, call: &Call) -> Res {
    last_lookup(vm, call, false)?.get(vm)
}

fn const_defined(vm: &mut Vm, call: &Call) -> Res {
    let lookup = last_lookup(vm, call, true)?;
    let lacked = || vm.lacked_constant(lookup.outer, lookup.name, lookup.first && lookup.inherit).is_some();
    Ok((lookup.find(vm).is_some() || lacked()).into())
}

fn const_source_location(vm: &mut Vm, call: &Call) -> Res {
    let Some(constant) = last_lookup(vm, call, true)?.find(vm) else { return Ok(Value::NIL) };
    let place = constant.site.map(|site| vm.file_and_line(site));
    Ok(place.map_or(Value::array(Vec::new()), |(file, line)| Value::pair(Value::str(file), line.into())))
}

fn const_set(vm: &mut Vm, call: &Call) -> Res {
    let name = checked_name(vm, call.this, &call.args[0], NameKind::Constant)?;
    vm.assign_constant(call.module(vm)?, name, call.args[1].clone())?;
    Ok(call.args[1].clone())
}

fn const_missing(vm: &mut Vm, call: &Call) -> Res {
    let name = vm.to_sym(&call.args[0])?;
    Err(vm.uninitialized_constant(call.module(vm)?, name))
}

fn not_defined(vm: &Vm, id: ClassId, name: Sym) -> Flow {
    vm.name_error(format!("constant {}::{name} not defined", vm.module_name(id)), name, vm.module_value(id))
}

fn require_constant(vm: &mut Vm, id: ClassId, name: Sym) -> Res<()> {
    vm.own_constant(id, name).map(drop).ok_or_else(|| not_defined(vm, id, name))
}

fn set_privacy(vm: &mut Vm, call: &Call, private: bool) -> Res {
    with_each_name(vm, call, |vm, id, name| {
        if vm.set_constant_private(id, name, private) { Ok(()) } else { Err(not_defined(vm, id, name)) }
    })
}

fn remove_const(vm: &mut Vm, call: &Call) -> Res {
    let (id, name) = (call.module(vm)?, checked_name(vm, call.this, &call.args[0], NameKind::Constant)?);
    vm.check_modifiable(id)?;
    vm.remove_constant(id, name).ok_or_else(|| not_defined(vm, id, name))
}
