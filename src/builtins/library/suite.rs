//! The methods of `Foldstep` by which a test library learns what to run, and reports how it went.

use std::ops::Range;

use super::rspec_options;
use crate::runtime::{Call, Definer, Res, Value, Vm};
use crate::syntax::sym;
use crate::trace::{StepId, Verdict};

pub fn define(module: &mut Definer) {
    module
        .class_method("rspec_options", 0, options_for_rspec)
        .class_method("locations", 0, locations)
        .class_method("trial?", 0, |vm, _| Ok(vm.options().trial.is_some().into()))
        .class_method("only_example", 0, |vm, _| Ok(vm.options().trial.and_then(|trial| trial.example).into()))
        .class_method("step", 0, |vm, _| Ok(Value::int(vm.steps_so_far().into())))
        .class_method("example", 3.., example)
        .class_method("verdict", 2, verdict)
        .class_method("assertion", 0, assertion)
        .class_method("comparing", 4..=5, comparing)
        .class_method("failure", 2, failure);
}

/// Pairs of a name and a value.
fn options_for_rspec(vm: &mut Vm, _: &Call) -> Res {
    let launched = vm.options().launch.rspec_options.clone();
    let options = launched.unwrap_or_else(|| rspec_options::parse(&vm.options().argv));
    Ok(Value::array(options.into_iter().map(|(name, value)| Value::pair(name.into(), value.into())).collect()))
}

/// Pairs of a file and a line.
fn locations(vm: &mut Vm, _: &Call) -> Res {
    let pair = |(file, line): &(String, u32)| Value::pair(Value::str(file.as_str()), Value::int((*line).into()));
    Ok(Value::array(vm.options().launch.locations.iter().map(pair).collect()))
}

/// `Foldstep.example(name, file, line, [first step, end] of each hook that ran for it…)`
fn example(vm: &mut Vm, call: &Call) -> Res {
    let name = vm.to_s(&call.args[0])?.text();
    let file = vm.to_s(&call.args[1])?.text();
    let line = call.args[2].as_int().unwrap_or(1) as u32;
    vm.record_example_start(name, &file, line, call.args[3..].iter().filter_map(steps).collect());
    Ok(Value::NIL)
}

fn steps(ends: &Value) -> Option<Range<StepId>> {
    let ends = ends.as_array()?.to_vec();
    Some(ends.first()?.as_int()? as StepId..ends.last()?.as_int()? as StepId)
}

/// `Foldstep.verdict(name, :passed)`, or `:failed`, or anything else for one that was skipped.
fn verdict(vm: &mut Vm, call: &Call) -> Res {
    let name = vm.to_s(&call.args[0])?.text();
    let verdict = match vm.to_sym(&call.args[1])?.as_str() {
        "passed" => Verdict::Passed,
        "failed" => Verdict::Failed,
        _ => Verdict::Skipped,
    };
    vm.record_example_end(name, verdict);
    Ok(Value::NIL)
}

fn assertion(vm: &mut Vm, _: &Call) -> Res {
    vm.record_assertion();
    Ok(Value::NIL)
}

/// `Foldstep.comparing(exception, subject, got, phrase, wanted)` gives the exception, which now says what differed.
/// See [`Comparison`](crate::trace::Comparison).
fn comparing(_: &mut Vm, call: &Call) -> Res {
    call.args[0].set_hidden(sym!("comparison"), Value::array(call.args[1..].to_vec()));
    Ok(call.args[0].clone())
}

/// `Foldstep.failure(exception, message)`
fn failure(vm: &mut Vm, call: &Call) -> Res {
    let message = vm.to_s(&call.args[1])?.text();
    vm.record_failure(&call.args[0], message);
    Ok(Value::NIL)
}
