//! One run from start to finish: booting, the main file, `at_exit`, and how it ended.

use std::rc::Rc;
use std::sync::Arc;

use super::compile::Unit;
use super::env::Env;
use super::flow::Unwind;
use super::{Flow, Host, Options, Outcome, Res, Value, Vm, class, fiber};
use crate::syntax::{Program, sym};
use crate::trace::{Ending, LoadedFile, Site, Stop, StopCause, Stream, Trace, Uncaught};

/// Address space, enough for the deepest stack that Ruby allows in an unoptimised build.
const STACK_SIZE: usize = 1 << 30;

/// Runs a program to its end on a deep stack of its own. `install` defines the builtins.
pub fn run(program: Arc<Program>, host: Box<dyn Host>, options: Options, install: fn(&mut Vm)) -> Outcome {
    let main = program.clone();
    let outcome = fiber::on_root_stack(STACK_SIZE, move || {
        let mut vm = Box::<Vm>::default();
        (vm.host, vm.options) = (Some(host), options);
        vm.enter_stack(STACK_SIZE);
        vm.boot_recorder(main.root);
        let unit = Unit::file(vm.add_file(main, false, 0), sym!("<main>"));
        vm.main = Value::plain(class::OBJECT);
        vm.boot_classes();
        vm.boot_globals();
        vm.main_env = Some(vm.top_env(&unit));
        install(&mut vm);
        vm.classes.booted = true;
        vm.recorder.trace.ending = vm.run_to_end();
        vm.record_suite_end();
        vm.recorder.trace.calls = vm.ticks();
        let (notices, answers) = (std::mem::take(&mut vm.notices), std::mem::take(&mut vm.answers));
        let trace = std::mem::take(&mut vm.recorder.trace);
        vm.dispose();
        Outcome { trace, notices, answers }
    });
    outcome.unwrap_or_else(|| without_stack(program))
}

fn without_stack(program: Arc<Program>) -> Outcome {
    let cause = StopCause::Limit("the system would not give the evaluator its 1 GiB of address space".into());
    let mut trace = Trace::default();
    trace.ending = Ending::Stopped(Stop { cause, site: Site(0), place: program.source.name().into() });
    trace.files.push(LoadedFile { program, base: 0 });
    Outcome { trace, notices: Vec::new(), answers: Vec::new() }
}

impl Vm {
    /// Freeing a large heap takes time, and is wasted on a process that is about to exit.
    fn dispose(mut self: Box<Vm>) {
        if self.options.last_run {
            return std::mem::forget(self);
        }
        let mut suspects = std::mem::take(&mut self.suspects);
        self.main_env.iter().for_each(|env| suspects.add_scope(env));
        drop(self);
        suspects.free_all();
    }

    fn run_to_end(&mut self) -> Ending {
        let mut failure = self.run_main().err();
        while failure.as_ref().is_none_or(|flow| !flow.is_stop())
            && let Some(hook) = self.exit_hooks.pop()
        {
            self.current_exception = failure.as_ref().and_then(Flow::exception).cloned().unwrap_or_default();
            if let Err(mut flow) = self.call_block(&hook, &[]) {
                // A test library ends the run by `exit`, which is no step of the user's.
                if flow.exception().is_some_and(|exception| !self.is_a(exception, class::SYSTEM_EXIT)) {
                    self.record_raise(&mut flow);
                }
                if let Some(earlier) = failure.replace(flow) {
                    _ = self.report_and_go_on(earlier);
                }
            }
        }
        failure.map_or(Ending::Finished, |flow| self.ending_for(flow))
    }

    fn run_main(&mut self) -> Res<()> {
        let Some(env) = self.main_env.clone() else { return Ok(()) };
        let program = env.unit.file.program.clone();
        if let Some(offset) = program.data_offset {
            let data = (self.literals.data)(self, program.source.text().as_bytes().get(offset..).unwrap_or_default())?;
            self.set_constant(class::OBJECT, sym!("DATA"), data);
        }
        let mut result = self.run_files(env);
        if let Err(flow) = &mut result {
            self.record_raise(flow);
        }
        result
    }

    fn run_files(&mut self, main: Rc<Env>) -> Res<()> {
        (self.literals.before_main)(self)?;
        let value = self.run_main_scope(main)?;
        self.record_last_value(&value);
        (self.literals.after_main)(self)
    }

    /// Prints an uncaught exception that does not end the run. Any other flow is given back.
    pub(super) fn report_and_go_on(&mut self, flow: Flow) -> Res<()> {
        match flow.exception().filter(|exception| !self.is_a(exception, class::SYSTEM_EXIT)) {
            Some(exception) => {
                let report = self.full_message(exception)?;
                self.write(Stream::Stderr, report.as_bytes())
            }
            None => Err(flow),
        }
    }

    fn ending_for(&mut self, flow: Flow) -> Ending {
        let exception = match *flow.0 {
            Unwind::Raise(raised) => raised.exception,
            Unwind::Stop(stop) => return Ending::Stopped(stop),
            Unwind::Jump(_) | Unwind::Throw { .. } | Unwind::Cut(_) => return Ending::Finished,
        };
        if self.is_a(&exception, class::SYSTEM_EXIT) {
            let status = exception.ivar(sym!("status")).and_then(|status| status.as_int());
            return Ending::Exited(status.unwrap_or(0) as i32);
        }
        // The user's own `message` may run now, and that is no part of the story.
        self.recorder.switch_off();
        let class = self.class_name(&exception);
        let message = self.message_of(&exception).unwrap_or_default();
        let report = self.last_words(&exception).unwrap_or_else(|_| format!("{class}\n"));
        let step = exception.as_exception().and_then(|raised| raised.first_raised().get());
        self.record_correction(&exception);
        let invalid = self.invalid_file(&exception);
        Ending::Raised(Uncaught { class, message, report, step, invalid })
    }
}
