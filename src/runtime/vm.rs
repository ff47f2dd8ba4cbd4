//! The state of one run.

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::Classes;
use super::dispatch::Activation;
use super::env::Env;
use super::files::Files;
use super::globals::Globals;
use super::heap::Suspects;
use super::limits::Budget;
use super::recorder::Recorder;
use super::{ClassId, Host, Miss, Options, Proc, Res, SkippedLibrary, Value};
use crate::syntax::{Sym, sym};
use crate::trace::{Site, StopCause, Stream};

/// `default()` is a hollow one, which stands in while a fiber has the real one.
#[derive(Default)]
pub struct Vm {
    /// The expression that is calling, raising or being recorded.
    pub(super) site: Site,
    pub(super) stack: Vec<Activation>,
    /// Scopes that nothing captured, kept so that a call need not allocate.
    pub(super) spare_envs: Vec<Rc<Env>>,
    pub(super) classes: Classes,
    pub(super) recorder: Recorder,
    pub(super) budget: Budget,
    pub(super) suspects: Suspects,
    pub(super) files: Files,
    pub(super) globals: Globals,
    pub(super) options: Options,
    pub(super) serials: Cell<u32>,
    pub(super) removed_methods: Vec<(ClassId, Sym)>,
    /// Why `method_missing` was last called, for the error that its `super` raises.
    pub(super) last_miss: Miss,
    pub(super) catch_tags: Vec<Value>,
    pub(super) in_progress: FxHashSet<(Sym, usize, usize)>,
    pub(super) cuts: u32,
    pub(super) fibers: Rc<()>,
    pub(super) in_fiber: bool,
    pub(super) main_env: Option<Rc<Env>>,
    pub(super) notices: Vec<String>,
    pub(super) answers: Vec<Result<String, String>>,
    pub(super) host: Option<Box<dyn Host>>,
    states: FxHashMap<TypeId, Box<dyn Any>>,
    /// The top-level `self`.
    pub main: Value,
    /// `$!`
    pub current_exception: Value,
    /// Run last to first when the program ends.
    pub exit_hooks: Vec<Proc>,
    pub literals: Literals,
    pub skipped_libraries: Vec<SkippedLibrary>,
}

/// What the evaluator needs from the builtins, which set these as they are installed.
pub struct Literals {
    /// The pattern's bytes and the letters after it.
    pub regexp: fn(&mut Vm, &[u8], &str) -> Res,
    /// Numerator and denominator.
    pub rational: fn(&mut Vm, BigInt, BigInt) -> Res,
    pub imaginary: fn(&mut Vm, Value) -> Res,
    /// `DATA`, from the text after `__END__`.
    pub data: fn(&mut Vm, &[u8]) -> Res,
    /// Asked before an unknown top-level constant or method is an error; true if it loaded a library that has the name.
    pub provide: fn(&mut Vm, Sym) -> Res<bool>,
    /// These two load what the [`Launch`](super::Launch) names.
    pub before_main: fn(&mut Vm) -> Res<()>,
    pub after_main: fn(&mut Vm) -> Res<()>,
}

impl Default for Literals {
    fn default() -> Literals {
        Literals {
            regexp: |vm, _, _| Err(vm.unsupported("Regexp")),
            rational: |vm, _, _| Err(vm.unsupported("Rational")),
            imaginary: |vm, _| Err(vm.unsupported("Complex")),
            data: |_, _| Ok(Value::NIL),
            provide: |_, _| Ok(false),
            before_main: |_| Ok(()),
            after_main: |_| Ok(()),
        }
    }
}

impl Vm {
    /// A builtin's own state for this run, one of each type.
    pub fn state<T: Default + 'static>(&mut self) -> &mut T {
        let state = self.states.entry(TypeId::of::<T>()).or_insert_with(|| Box::new(T::default()));
        state.downcast_mut().expect("a state is filed under its own type")
    }

    pub fn host(&mut self) -> &mut dyn Host {
        self.host.as_deref_mut().expect("only a hollow Vm has no host, and it runs nothing")
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Writes to the real stream, whatever `$stdout` has been set to.
    pub fn write(&mut self, stream: Stream, bytes: &[u8]) -> Res<()> {
        self.reserve(bytes.len())?;
        self.record_output(stream, bytes);
        self.host().write(stream, bytes).map_err(|_| self.stop(StopCause::OutputClosed))
    }

    /// A warning of Ruby's own, with the place, on `$stderr`.
    pub fn warn(&mut self, message: &str) -> Res<()> {
        self.write_warning(format!("{}: warning: {message}\n", self.place(self.user_site())))
    }

    pub(super) fn write_warning(&mut self, line: String) -> Res<()> {
        if !self.global(sym!("$VERBOSE"))?.is_nil() {
            let stderr = self.global(sym!("$stderr"))?;
            self.send(&stderr, sym!("write"), &[line.into()])?;
        }
        Ok(())
    }

    /// Something that foldstep, not the snippet, has to say. Repeats are dropped.
    pub fn notice(&mut self, text: String) {
        if !self.notices.contains(&text) {
            self.notices.push(text);
        }
    }
}
