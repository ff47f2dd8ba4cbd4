//! `Data.define`, and the making of its frozen instances, which always passes keywords to `initialize`.

use std::rc::Rc;

use super::contents::pairs;
use super::layout::{finish_class, member_names, new_record_class, position_of, singleton};
use crate::runtime::{Call, Definer, Fields, Flow, Hash, Members, MethodBody, Res, Value, Visibility, Vm, class};
use crate::syntax::sym;

pub fn install(data: &mut Definer) {
    data.without_new().class_method("define", 0.., define).method("initialize", 0.., initialize).method(
        "with",
        0..,
        with,
    );
}

fn define(vm: &mut Vm, call: &Call) -> Res {
    let names = member_names(vm, call.args)?;
    if let Some(name) = names.iter().find(|name| name.as_str().ends_with('=')) {
        return Err(vm.argument_error(format!("invalid data member: {name}")));
    }
    let class = new_record_class(vm, call, &Rc::new(Members { names, data: true, keyword_init: None }))?;
    singleton(vm, class)
        .method("new []", 0.., new)
        .method("inspect", 0, |vm, call| Ok(vm.module_name(call.module(vm)?).into()))
        .body("define", Visibility::Public, MethodBody::Undefined);
    finish_class(vm, call, class)
}

fn new(vm: &mut Vm, call: &Call) -> Res {
    let instance = vm.allocate(call.module(vm)?)?;
    let initialize = call.to(&instance, sym!("initialize"));
    let fields = initialize.fields(vm)?;
    if call.keywords {
        if call.args.len() > 1 {
            return Err(vm.arity_error(call.args.len(), 0));
        }
        vm.dispatch(&initialize)?;
    } else if call.args.len() > fields.len() {
        return Err(vm.arity_error(call.args.len(), 0..=fields.len()));
    } else if call.args.len() == fields.len() && vm.has_builtin(&instance, initialize.name, class::DATA) {
        call.args.iter().enumerate().try_for_each(|(index, value)| fields.set(vm, index, value.clone()))?;
        fields.freeze();
    } else {
        let names = fields.members().names.iter().map(|&name| name.into());
        let keywords = Hash::from_pairs(vm, names.zip(call.args.iter().cloned()))?;
        initialize_with(vm, &initialize, keywords)?;
    }
    Ok(instance)
}

fn initialize_with(vm: &mut Vm, initialize: &Call, keywords: Hash) -> Res {
    let args = if keywords.is_empty() { &[][..] } else { &[keywords.into()] };
    vm.dispatch(&Call { args, keywords: !args.is_empty(), ..*initialize })
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let fields = call.fields(vm)?;
    fields.check_unfrozen(vm)?;
    let given = match call.args {
        [] => Some(Hash::new()),
        [only] => only.as_hash(),
        _ => None,
    };
    let given = given.ok_or_else(|| vm.arity_error(call.args.len(), fields.len()))?;
    if given.len() < fields.len() {
        return Err(missing_keywords(vm, &fields, &given));
    }
    let mut unknown = Vec::new();
    for (key, value) in given.iter() {
        match position_of(vm, fields.members(), &key)? {
            Some(position) => fields.set(vm, position, value)?,
            None => unknown.push(key),
        }
    }
    fields.freeze();
    if unknown.is_empty() { Ok(Value::NIL) } else { Err(vm.keyword_error("unknown", &unknown)) }
}

fn missing_keywords(vm: &mut Vm, fields: &Fields, given: &Hash) -> Flow {
    let keys = given.keys();
    let missing = pairs(fields).map(|(name, _)| name).filter(|name| !keys.iter().any(|key| key.same(name)));
    vm.keyword_error("missing", &missing.collect::<Vec<_>>())
}

fn with(vm: &mut Vm, call: &Call) -> Res {
    if !call.positional().is_empty() {
        return Err(vm.arity_error(call.positional().len(), 0));
    }
    let Some(changes) = call.keyword_hash() else { return Ok(call.this.clone()) };
    let keywords = Hash::from_pairs(vm, pairs(&call.fields(vm)?).chain(changes.iter()))?;
    let copy = vm.allocate(vm.class_of(call.this))?;
    initialize_with(vm, &Call::new(&copy, sym!("initialize"), &[]), keywords)?;
    Ok(copy)
}
