//! What a program may ask about the interpreter that runs it: its version, its options and its memory.

use super::nothing;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::Site;

/// The release whose behaviour foldstep follows.
const VERSION: &str = "4.0.0";

pub fn install(vm: &mut Vm) {
    // A variable with one of these names that was never set is a call with too few arguments.
    let unsupported = |vm: &mut Vm, call: &Call| Err(vm.unsupported(format!("Kernel#{}", call.name)));
    vm.define(class::KERNEL).function("select", 1..=4, unsupported).function("test", 2..=3, unsupported);
    let platform = format!("{}-{}", std::env::consts::ARCH, std::env::consts::OS);
    let description = format!("ruby {VERSION} (foldstep {}) [{platform}]", env!("CARGO_PKG_VERSION"));
    for (name, text) in [
        ("RUBY_VERSION", VERSION),
        ("RUBY_ENGINE", "ruby"),
        ("RUBY_ENGINE_VERSION", VERSION),
        ("RUBY_PLATFORM", &platform),
        ("RUBY_DESCRIPTION", &description),
    ] {
        let text = Value::str(text);
        text.freeze();
        vm.define(class::OBJECT).constant(name, text);
    }
    vm.define(class::OBJECT).constant("RUBY_PATCHLEVEL", 0_i64);
    define_globals(vm);
    vm.define_module("Process");
    vm.define_module("Signal").function("trap", 1..=2, trap);
    vm.define(class::KERNEL).function("trap", 1..=2, trap);
    vm.define_module("GC").class_method("start", 0..=1, nothing);
    vm.define_module("ObjectSpace").function("garbage_collect", 0..=1, nothing).function(
        "each_object",
        0..=1,
        each_module,
    );
    vm.define_module("Warning").class_method("[]", 1, warning_switch).class_method("[]=", 2, set_warning_switch);
}

fn define_globals(vm: &mut Vm) {
    let script = Value::str(vm.file_and_line(Site(0)).0);
    vm.define_global("$0", script, Some(|vm, name| Ok(vm.to_str(&name)?.copy().into())));
    vm.alias_global(sym!("$PROGRAM_NAME"), sym!("$0"));
    vm.alias_global(sym!("$-w"), sym!("$VERBOSE"));
    vm.define_global("$DEBUG", Value::FALSE, None);
    vm.define_global("$;", Value::NIL, None);
    vm.define_computed_global("$?", |_| Ok(Value::NIL), None);
    vm.define_computed_global("$$", |vm| Err(vm.unsupported("process ids")), None);
}

/// No signal ever reaches a snippet, so only a handler for its own exit can run.
fn trap(vm: &mut Vm, call: &Call) -> Res {
    let handler = call.block.cloned().or_else(|| call.arg(1)?.as_proc());
    if ["EXIT", "SIGEXIT", "0"].contains(&vm.to_s(&call.args[0])?.text().as_str()) {
        vm.exit_hooks.extend(handler);
    }
    Ok(Value::str("DEFAULT"))
}

/// Only classes and modules can be listed: nothing keeps a table of the other objects.
fn each_module(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, None);
    let Some(kind) = call.arg(0).and_then(Value::as_module).filter(|&id| vm.inherits(id, class::MODULE)) else {
        return Err(vm.unsupported("ObjectSpace.each_object for anything but classes and modules"));
    };
    let named = vm.all_modules().filter(|&id| vm.module(id).attached.is_none());
    let found: Vec<Value> = named.map(|id| vm.module_value(id)).filter(|module| vm.is_a(module, kind)).collect();
    for module in found.iter().rev() {
        vm.yield_one(block, module)?;
    }
    Ok(found.len().into())
}

fn warning_category(vm: &mut Vm, call: &Call) -> Res<crate::syntax::Sym> {
    let category = vm.to_sym(&call.args[0])?;
    let known = ["deprecated", "experimental", "performance", "strict_unused_block"].contains(&category.as_str());
    if known { Ok(category) } else { Err(vm.argument_error(format!("unknown category: {category}"))) }
}

fn warning_switch(vm: &mut Vm, call: &Call) -> Res {
    let category = warning_category(vm, call)?;
    Ok(call.this.ivar(category).unwrap_or((category == sym!("experimental")).into()))
}

fn set_warning_switch(vm: &mut Vm, call: &Call) -> Res {
    call.this.set_hidden(warning_category(vm, call)?, call.args[1].truthy().into());
    Ok(call.args[1].clone())
}
