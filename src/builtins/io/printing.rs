//! `puts`, `print`, `p`, `warn` and their kin, all on top of `write`.

use crate::runtime::{Call, Definer, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL)
        .function("puts", 0.., |vm, call| on_stdout(vm, call, puts))
        .function("putc", 1, |vm, call| on_stdout(vm, call, putc))
        .function("print", 0.., |vm, call| with_stdout(vm, call, print))
        .function("printf", 0.., kernel_printf)
        .function("p", 0.., |vm, call| show_each(vm, call, Vm::inspect))
        .function("warn", 0.., warn)
        .method("display", 0..=1, display);
}

pub fn define(definer: &mut Definer) {
    definer
        .method("puts", 0.., puts)
        .method("print", 0.., print)
        .method("printf", 0.., printf)
        .method("putc", 1, putc)
        .method("<<", 1, |vm, call| write(vm, call.this, call.args[0].clone()).map(|()| call.this.clone()));
}

fn write(vm: &mut Vm, io: &Value, text: Value) -> Res<()> {
    vm.send(io, sym!("write"), &[text]).map(drop)
}

fn printed(vm: &mut Vm) -> Res {
    Ok(vm.nil_because(NilReason::Printed, &[]))
}

fn with_stdout(vm: &mut Vm, call: &Call, run: fn(&mut Vm, &Call) -> Res) -> Res {
    let stdout = vm.global(sym!("$stdout"))?;
    run(vm, &call.to(&stdout, call.name))
}

/// Calls the method of the same name on `$stdout`, or runs `own` if that would only come back here.
fn on_stdout(vm: &mut Vm, call: &Call, own: fn(&mut Vm, &Call) -> Res) -> Res {
    let stdout = vm.global(sym!("$stdout"))?;
    let name = if call.name == sym!("putc") { call.name } else { sym!("puts") };
    let passed_on = call.to(&stdout, name);
    if stdout.same(call.this) { own(vm, &passed_on) } else { vm.dispatch(&passed_on) }
}

/// What `puts` writes for these values.
pub fn put_lines(vm: &mut Vm, io: &Value, values: &[Value]) -> Res<()> {
    values.iter().try_for_each(|value| put_line(vm, io, value))
}

fn put_line(vm: &mut Vm, io: &Value, value: &Value) -> Res<()> {
    let plain = value.as_obj().is_none() || value.as_str().is_some();
    if let Some(list) = if plain { None } else { vm.try_to_ary(value)? } {
        let put_each = |vm: &mut Vm| list.iter().try_for_each(|item| put_line(vm, io, &item));
        let done = vm.guard_recursion(sym!("puts"), value, &Value::NIL, put_each)?;
        return done.map_or_else(|| write(vm, io, Value::str("[...]\n")), Ok);
    }
    let text = vm.to_s(value)?;
    if text.bytes().ends_with(b"\n") {
        return write(vm, io, text.into());
    }
    let line = [&text.bytes(), b"\n".as_slice()].concat();
    write(vm, io, crate::runtime::Str::new(line, text.encoding()).into())
}

fn puts(vm: &mut Vm, call: &Call) -> Res {
    if call.args.is_empty() {
        write(vm, call.this, Value::str("\n"))?;
    }
    put_lines(vm, call.this, call.args)?;
    printed(vm)
}

fn print(vm: &mut Vm, call: &Call) -> Res {
    let (separator, ending) = (vm.global(sym!("$,"))?, vm.global(sym!("$\\"))?);
    if call.args.is_empty() {
        let last_line = vm.global(sym!("$_"))?;
        write(vm, call.this, last_line)?;
    }
    for (index, value) in call.args.iter().enumerate() {
        if index > 0 && !separator.is_nil() {
            write(vm, call.this, separator.clone())?;
        }
        write(vm, call.this, value.clone())?;
    }
    if !ending.is_nil() {
        write(vm, call.this, ending)?;
    }
    printed(vm)
}

fn printf(vm: &mut Vm, call: &Call) -> Res {
    if !call.args.is_empty() {
        let text = crate::builtins::string::format(vm, call.args)?;
        write(vm, call.this, text.into())?;
    }
    printed(vm)
}

fn kernel_printf(vm: &mut Vm, call: &Call) -> Res {
    match call.arg(0).filter(|first| first.as_str().is_none()) {
        Some(io) => printf(vm, &call.skip(1).to(io, call.name)),
        None => with_stdout(vm, call, printf),
    }
}

fn putc(vm: &mut Vm, call: &Call) -> Res {
    let character = match call.args[0].as_str() {
        Some(text) => Value::str(text.text().chars().take(1).collect::<String>()),
        None => Value::str([vm.to_int(&call.args[0])? as u8]),
    };
    write(vm, call.this, character)?;
    Ok(call.args[0].clone())
}

/// `p` and `pp`: a line for each argument, which is also the result.
pub fn show_each(vm: &mut Vm, call: &Call, show: fn(&mut Vm, &Value) -> Res<String>) -> Res {
    for value in call.args {
        let line = show(vm, value)? + "\n";
        let stdout = vm.global(sym!("$stdout"))?;
        write(vm, &stdout, line.into())?;
    }
    if call.args.is_empty() { printed(vm) } else { Ok(call.packed()) }
}

fn display(vm: &mut Vm, call: &Call) -> Res {
    let io = call.arg(0).cloned().map_or_else(|| vm.global(sym!("$stdout")), Ok)?;
    write(vm, &io, call.this.clone())?;
    printed(vm)
}

fn warn(vm: &mut Vm, call: &Call) -> Res {
    let [uplevel, category] = call.options(vm, ["uplevel", "category"])?;
    let muted = category.and_then(|category| category.as_sym()) == Some(sym!("deprecated"));
    if !muted && !call.positional().is_empty() && !vm.global(sym!("$VERBOSE"))?.is_nil() {
        let stderr = vm.global(sym!("$stderr"))?;
        if let Some(level) = uplevel.as_ref().and_then(Value::present) {
            let level = usize::try_from(vm.to_int(level)?)
                .map_err(|_| vm.argument_error("negative level for uplevel option"))?;
            let place = vm.locations().get(level + 1).map(|at| format!("{}: ", vm.place(at.site)));
            write(vm, &stderr, format!("{}warning: ", place.unwrap_or_default()).into())?;
        }
        put_lines(vm, &stderr, call.positional())?;
    }
    printed(vm)
}
