//! Making procs out of other callables: `curry`, `>>` and `<<`.

use super::method::as_proc;
use crate::runtime::{Arity, Call, ParamKind, Proc, Res, Signature, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    for owner in [class::PROC, class::METHOD] {
        vm.define(owner)
            .method("curry", 0..=1, curry)
            .method(">>", 1, |vm, call| compose(vm, call, call.this, &call.args[0]))
            .method("<<", 1, |vm, call| compose(vm, call, &call.args[0], call.this));
    }
}

fn call_any(vm: &mut Vm, callable: &Value, call: &Call) -> Res {
    match callable.as_proc() {
        Some(body) => vm.call_with(&body, call),
        None => vm.dispatch(&call.to(callable, sym!("call"))),
    }
}

/// The result takes its arguments as `first` does, so it is a lambda unless `first` is a plain proc.
fn compose(vm: &mut Vm, call: &Call, first: &Value, second: &Value) -> Res {
    if call.args[0].as_proc().is_none() && !vm.has_method(&call.args[0], sym!("call"), true)? {
        return Err(vm.type_error("callable object is expected"));
    }
    let (lambda, first, second) =
        (first.as_proc().is_none_or(|first| first.is_lambda()), first.clone(), second.clone());
    let composed = Proc::native(lambda, Signature::anonymous(0, true), move |vm, call| {
        let between = call_any(vm, &first, call)?;
        call_any(vm, &second, &Call::new(&second, sym!("call"), &[between]))
    });
    Ok(composed.into())
}

/// How many arguments a signature takes; keywords count as one.
fn argument_counts(signature: &Signature) -> Arity {
    let count = |kinds: &[ParamKind]| signature.params.iter().filter(|(kind, _)| kinds.contains(kind)).count();
    let keywords = count(&[ParamKind::RequiredKeyword, ParamKind::Keyword, ParamKind::KeywordRest]).min(1);
    let most = count(&[ParamKind::Required, ParamKind::Optional]) + keywords;
    Arity {
        min: count(&[ParamKind::Required]) + count(&[ParamKind::RequiredKeyword]).min(1),
        max: if count(&[ParamKind::Rest]) > 0 { usize::MAX } else { most },
    }
}

fn curry(vm: &mut Vm, call: &Call) -> Res {
    let body = call.this.as_proc().map_or_else(|| as_proc(vm, call.this), Ok)?;
    let counts = argument_counts(&body.signature());
    let Some(wanted) = call.arg(0).and_then(Value::present) else { return Ok(curried(body, counts.min, Vec::new())) };
    let wanted = usize::try_from(vm.to_int(wanted)?).unwrap_or(0);
    if body.is_lambda() && !(counts.min..=counts.max).contains(&wanted) {
        return Err(vm.arity_error(wanted, counts));
    }
    Ok(curried(body, wanted, Vec::new()))
}

fn curried(body: Proc, wanted: usize, given: Vec<Value>) -> Value {
    let gather = Proc::native(body.is_lambda(), Signature::anonymous(0, true), move |vm, call| {
        let args = [&given, call.args].concat();
        if args.len() < wanted {
            return Ok(curried(body.clone(), wanted, args));
        }
        vm.call_with(&body, &Call { args: &args, keywords: false, ..*call })
    });
    gather.into()
}
