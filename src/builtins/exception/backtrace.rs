//! The stack as a program sees it: `backtrace`, `caller` and their locations.

use super::receiver;
use crate::runtime::{Appearance, Call, Location, Native, Res, Value, Vm, class};
use crate::syntax::sym;

const LOCATION_CLASS: &str = "Thread::Backtrace::Location";

/// A `Thread::Backtrace::Location`.
struct Line {
    location: Location,
    text: String,
}

impl Native for Line {
    fn appearance(&self) -> Appearance {
        Appearance::Text(format!("{:?}", self.text))
    }
}

pub fn install(vm: &mut Vm) {
    vm.define(class::EXCEPTION)
        .method("backtrace", 0, |vm, call| Ok(receiver(vm, call)?.backtrace(vm)))
        .method("backtrace_locations", 0, backtrace_locations)
        .method("set_backtrace", 1, set_backtrace);
    vm.define(class::KERNEL)
        .function("caller", 0..=2, |vm, call| callers(vm, call, |vm, at| vm.backtrace_line(at).into()))
        .function("caller_locations", 0..=2, |vm, call| callers(vm, call, location_object));
    vm.define_class("Thread::Backtrace", class::OBJECT).without_new();
    vm.define_class(LOCATION_CLASS, class::OBJECT)
        .without_new()
        .method("to_s", 0, |vm, call| Ok(call.native::<Line>(vm)?.text.clone().into()))
        .method("inspect", 0, |vm, call| Ok(vm.inspect(&call.native::<Line>(vm)?.text.clone().into())?.into()))
        .method("path", 0, |vm, call| Ok(Value::str(vm.file_and_line(location(vm, call)?.site).0)))
        .method("absolute_path", 0, absolute_path)
        .method("lineno", 0, |vm, call| Ok(vm.file_and_line(location(vm, call)?.site).1.into()))
        .method("label", 0, |vm, call| Ok(vm.label_text(location(vm, call)?.label).into()))
        .method("base_label", 0, |vm, call| Ok(Value::str(location(vm, call)?.label.name.as_str())));
}

fn location(vm: &Vm, call: &Call) -> Res<Location> {
    Ok(call.native::<Line>(vm)?.location)
}

fn absolute_path(vm: &mut Vm, call: &Call) -> Res {
    let path = vm.file_and_line(location(vm, call)?.site).0.to_string();
    Ok(crate::builtins::io::absolute(vm, &path).into())
}

fn location_object(vm: &Vm, location: &Location) -> Value {
    Value::wrap(vm.class_named(LOCATION_CLASS), Line { location: *location, text: vm.backtrace_line(location) })
}

fn backtrace_locations(vm: &mut Vm, call: &Call) -> Res {
    let locations = receiver(vm, call)?.locations();
    Ok(locations.map(|all| Value::array(all.iter().map(|at| location_object(vm, at)).collect())).into())
}

fn set_backtrace(vm: &mut Vm, call: &Call) -> Res {
    let (exception, given) = (receiver(vm, call)?, &call.args[0]);
    let items = given.as_array().map(|list| list.to_vec());
    let lines: Option<Vec<&Line>> = items.as_ref().and_then(|items| items.iter().map(Value::native).collect());
    let backtrace = match (lines, &items) {
        (Some(lines), _) if !lines.is_empty() => {
            exception.set_locations(Some(lines.iter().map(|line| line.location).collect()));
            Value::array(lines.iter().map(|line| line.text.clone().into()).collect())
        }
        (_, Some(items)) if items.iter().all(|item| item.as_str().is_some()) => given.clone(),
        _ if given.is_nil() => Value::NIL,
        _ if given.as_str().is_some() => Value::array(vec![given.clone()]),
        _ => {
            return Err(
                vm.type_error("backtrace must be an Array of String or an Array of Thread::Backtrace::Location")
            );
        }
    };
    exception.set_backtrace(backtrace.clone());
    Ok(backtrace)
}

fn callers(vm: &mut Vm, call: &Call, describe: fn(&Vm, &Location) -> Value) -> Res {
    let mut locations = vm.locations();
    if locations.first().is_some_and(|own| own.label.owner.is_some() && own.label.name == call.name) {
        locations.remove(0);
    }
    let all = Value::array(locations.iter().map(|at| describe(vm, at)).collect());
    if call.arg(0).is_some_and(|levels| levels.as_range().is_some()) {
        return vm.send(&all, sym!("[]"), &call.args[..1]);
    }
    let level = call.arg(0).map_or(Ok(1), |level| vm.to_int(level))?;
    let size = call.arg(1).and_then(Value::present).map_or(Ok(locations.len() as i64), |size| vm.to_int(size))?;
    match (level, size) {
        (..0, _) => Err(vm.argument_error(format!("negative level ({level})"))),
        (_, ..0) => Err(vm.argument_error(format!("negative size ({size})"))),
        _ => vm.send(&all, sym!("[]"), &[level.into(), size.into()]),
    }
}
