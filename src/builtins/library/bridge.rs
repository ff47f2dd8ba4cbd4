//! The private module `Foldstep`, through which a library written in Ruby reaches the evaluator.

use std::rc::Rc;
use std::sync::Arc;

use crate::runtime::{Call, ClassId, MethodBody, Res, Value, Visibility, Vm, class};
use crate::source::Source;
use crate::syntax::{self, sym};

/// An expression that runs on for more lines than this is cut to its first.
const MAX_EXCERPT_LINES: usize = 10;

pub fn install(vm: &mut Vm) {
    if vm.own_constant(class::OBJECT, sym!("Foldstep")).is_some() {
        return;
    }
    vm.define_module("Foldstep")
        .class_method("unsupported", 1, |vm, call| {
            Err(vm.to_s(&call.args[0]).map(|what| vm.unsupported(what.text()))?)
        })
        .class_method("lacks", 2, lacks)
        .class_method("assertion", 0, assertion)
        .class_method("failure", 2, failure);
    vm.set_constant_private(class::OBJECT, sym!("Foldstep"), true);
}

/// Defines methods that the real class has and foldstep's lacks, so that calling one is the honest stop.
pub fn define_lacking(vm: &mut Vm, id: ClassId, names: &str) {
    let stop = move |vm: &mut Vm, call: &Call| {
        let label = match &vm.module(id).attached {
            Some(attached) => vm.to_s(&attached.clone())?.text() + ".",
            None => vm.module_name(id) + "#",
        };
        Err(vm.unsupported(format!("{label}{}", call.name)))
    };
    vm.define(id).body(names, Visibility::Public, MethodBody::Closure(Rc::new(stop), (0..).into()));
}

/// `Foldstep.lacks(module, "name name")`
fn lacks(vm: &mut Vm, call: &Call) -> Res {
    let (id, names) = (call.to(&call.args[0], call.name).module(vm)?, vm.to_str(&call.args[1])?.text());
    define_lacking(vm, id, &names.split_whitespace().collect::<Vec<_>>().join(" "));
    Ok(Value::NIL)
}

fn assertion(vm: &mut Vm, _: &Call) -> Res {
    vm.record_assertion();
    Ok(Value::NIL)
}

/// `Foldstep.failure(exception, message)`
fn failure(vm: &mut Vm, call: &Call) -> Res {
    let message = vm.to_s(&call.args[1])?.text();
    vm.record_failure(&call.args[0], message);
    Ok(Value::NIL)
}
