//! The private module `Foldstep`, through which a library written in Ruby reaches the evaluator.

use std::rc::Rc;
use std::sync::Arc;

use super::{gemfile, suite, yaml};
use crate::runtime::{Call, ClassId, MethodBody, Res, Value, Visibility, Vm, class};
use crate::source::Source;
use crate::syntax::{self, sym};

/// An expression that runs on for more lines than this is cut to its first.
const MAX_EXCERPT_LINES: usize = 10;

pub fn install(vm: &mut Vm) {
    if vm.own_constant(class::OBJECT, sym!("Foldstep")).is_some() {
        return;
    }
    let mut module = vm.define_module("Foldstep");
    suite::define(&mut module);
    module
        .class_method("unsupported", 1, |vm, call| {
            Err(vm.to_s(&call.args[0]).map(|what| vm.unsupported(what.text()))?)
        })
        .class_method("lacks", 2, lacks)
        .class_method("hidden_accessor", 1.., hidden_accessor)
        .class_method("unless_cyclic", 1, unless_cyclic)
        .class_method("notice", 1, notice)
        .class_method("gem_features", 0, gemfile::features)
        .class_method("yaml_events", 1, yaml::events)
        .class_method("diff", 2, diff)
        .class_method("code_at", 1, code_at);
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

/// `Foldstep.hidden_accessor(module, :name…)`: attributes that stay out of `inspect` and out of the trace, for what a
/// library keeps in an object of the user's.
fn hidden_accessor(vm: &mut Vm, call: &Call) -> Res {
    let id = call.to(&call.args[0], call.name).module(vm)?;
    for name in &call.args[1..] {
        let name = vm.to_sym(name)?;
        let read = move |_: &mut Vm, call: &Call| Ok(call.this.ivar(name).into());
        let write = move |_: &mut Vm, call: &Call| {
            call.this.set_hidden(name, call.args[0].clone());
            Ok(call.args[0].clone())
        };
        vm.define(id).body(name.as_str(), Visibility::Public, MethodBody::Closure(Rc::new(read), 0.into())).body(
            &format!("{name}="),
            Visibility::Public,
            MethodBody::Closure(Rc::new(write), 1.into()),
        );
    }
    Ok(Value::NIL)
}

/// The block's value, or nil if the object is being inspected already.
fn unless_cyclic(vm: &mut Vm, call: &Call) -> Res {
    let block = call.need_block(vm)?;
    Ok(vm.guard_recursion(sym!("inspect"), &call.args[0], &Value::NIL, |vm| vm.call_block(block, &[]))?.into())
}

fn notice(vm: &mut Vm, call: &Call) -> Res {
    let text = vm.to_s(&call.args[0])?.text();
    vm.notice(text);
    Ok(Value::NIL)
}

/// `Foldstep.diff(old, new)`: the hunks of a unified diff.
fn diff(vm: &mut Vm, call: &Call) -> Res {
    let (old, new) = (vm.to_str(&call.args[0])?.text(), vm.to_str(&call.args[1])?.text());
    Ok(similar::TextDiff::from_lines(&old, &new).unified_diff().to_string().into())
}

/// The user's code where an exception was raised or a block is written: the fewest lines that are whole.
fn code_at(vm: &mut Vm, call: &Call) -> Res {
    let raised = || Some(call.args[0].as_exception()?.locations()?.first()?.site);
    let Some(site) = raised().or_else(|| call.args[0].as_proc()?.site()) else { return Ok(Value::array(Vec::new())) };
    let all: Vec<&str> = vm.source_at(site).text().lines().collect();
    let own: usize = vm.file_and_line(site).1.try_into().unwrap_or(0);
    let first =
        all.iter().take(own).enumerate().rfind(|(_, line)| !line.trim_start().starts_with('.')).map_or(0, |(at, _)| at);
    let lines: Vec<&str> = all.into_iter().skip(first).take(MAX_EXCERPT_LINES).collect();
    let is_whole = |&count: &usize| syntax::parse(Arc::new(Source::new("", lines[..count].join("\n")))).is_ok();
    let count = (own - first..=lines.len()).find(is_whole).unwrap_or(1);
    Ok(Value::array(lines.iter().take(count).map(|&line| Value::str(line)).collect()))
}
