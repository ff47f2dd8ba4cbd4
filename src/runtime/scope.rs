//! Bindings, `eval` and `load`, and what a builtin may ask about the code that called it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use super::compile::Unit;
use super::dispatch::Running;
use super::env::{Env, Nesting};
use super::files::is_library;
use super::{
    Call, ClassId, DefaultVisibility, Definee, Method, Native, Proc, ProcKind, Res, Value, Visibility, Vm, class,
};
use crate::source::Source;
use crate::syntax::ast::Kind;
use crate::syntax::{self, InvalidSyntax, Sym, sym};
use crate::trace::Site;

/// The contents of a `Binding`. A variable that `eval` makes in it stays in it.
#[derive(Clone)]
pub struct Scope(RefCell<Rc<Env>>);

impl Native for Scope {}

impl Scope {
    pub(super) fn new(env: &Rc<Env>) -> Scope {
        Scope(RefCell::new(env.clone()))
    }

    fn env(&self) -> Rc<Env> {
        self.0.borrow().clone()
    }

    pub fn receiver(&self) -> Value {
        self.env().this.clone()
    }

    /// The block that `yield` would run.
    pub fn block(&self) -> Option<Proc> {
        self.env().home().block.clone()
    }

    /// The method that is running, and the name that it was called by.
    pub fn method(&self) -> Option<(Rc<Method>, Sym)> {
        self.env().method_scope().map(|(env, method)| (method.clone(), env.called))
    }

    /// `Module.nesting`
    pub fn modules(&self) -> Vec<ClassId> {
        self.env().nesting().modules().collect()
    }

    /// What `def` and `attr_reader` would make here, for methods of `module`.
    pub fn default_visibility(&self, module: ClassId) -> DefaultVisibility {
        let env = self.env();
        let nesting = env.body_nesting().filter(|nesting| nesting.module == module);
        nesting.map_or(DefaultVisibility::Plain(Visibility::Public), |nesting| nesting.visibility.get())
    }

    pub fn set_default_visibility(&self, visibility: DefaultVisibility) {
        if let Some(nesting) = self.env().body_nesting() {
            nesting.visibility.set(visibility);
        }
    }

    pub fn local_names(&self) -> Vec<Sym> {
        let mut names: Vec<Sym> = Vec::new();
        for (_, name) in self.env().scopes().flat_map(|env| env.unit.named_locals()) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    fn with_local<T>(&self, name: Sym, action: impl FnOnce(&Env, u32) -> T) -> Option<T> {
        let innermost = self.env();
        let slot_in = |env: &Env| env.unit.named_locals().find(|&(_, known)| known == name).map(|(slot, _)| slot);
        let (env, slot) = innermost.scopes().find_map(|env| Some((env, slot_in(env)?)))?;
        Some(action(env, slot))
    }

    pub fn local(&self, name: Sym) -> Option<Value> {
        self.with_local(name, Env::get)
    }

    /// Makes the variable if there is none.
    pub fn set_local(&self, vm: &mut Vm, name: Sym, mut value: Value) -> Res<()> {
        if self.local(name).is_none() {
            let program = vm.parse(Source::new("(binding)", format!("{name} = nil")), None)?;
            let file = vm.add_file(program, true, 0);
            vm.run_eval(self, Unit::eval(file), None)?;
        }
        self.with_local(name, |env, slot| {
            vm.record_binding(env, slot, &mut value);
            env.set(slot, value);
        });
        Ok(())
    }
}

impl Proc {
    pub fn scope(&self) -> Option<Scope> {
        if let ProcKind::Code { env, .. } = self.kind() { Some(Scope::new(env)) } else { None }
    }
}

impl Vm {
    #[inline]
    pub(super) fn caller_env(&self) -> Option<&Rc<Env>> {
        let running = self.stack.iter().rev().find_map(|activation| match &activation.running {
            Running::Code(env) => Some(env),
            _ => None,
        });
        running.or(self.main_env.as_ref())
    }

    /// The scope of the Ruby code that called this builtin.
    pub fn caller_scope(&self) -> Scope {
        Scope::new(self.caller_env().expect("builtins run only after the main file has begun"))
    }

    /// Whether the call that is running was written with braces or `do`, rather than with `&`.
    pub fn has_literal_block(&self) -> bool {
        let (file, node) = self.node_at(self.site);
        let (Kind::Call(call), program) = (file.program.kind(node), &file.program) else { return false };
        call.block.is_some_and(|block| matches!(program.kind(block), Kind::Block(_)))
    }

    pub(super) fn is_call_without_receiver(&self) -> bool {
        let (file, node) = self.node_at(self.site);
        matches!(file.program.kind(node), Kind::Call(call) if call.receiver.is_none())
    }

    /// Whether the call that is running is written on an Array literal that is not all constants, as in `[a, b].max`.
    pub fn has_literal_receiver(&self) -> bool {
        let (file, node) = self.node_at(self.site);
        let kind = |node| file.program.kind(node);
        let Kind::Call(call) = kind(node) else { return false };
        let Some(Kind::Array(items)) = call.receiver.map(kind) else { return false };
        let fixed = |item: &Kind| {
            matches!(
                item,
                Kind::Nil | Kind::True | Kind::False | Kind::Int(_) | Kind::BigInt(_) | Kind::Float(_) | Kind::Sym(_)
            )
        };
        !items.iter().any(|&item| matches!(kind(item), Kind::Splat(_))) && !items.iter().all(|&item| fixed(kind(item)))
    }

    /// `using module`, for the code after the caller's.
    pub fn use_refinements(&mut self, module: ClassId) {
        let mut modules: Vec<ClassId> = self.ancestors(module).collect();
        modules.reverse();
        let refinements = modules.iter().flat_map(|&id| &self.module(id).refinements).map(|&id| (self.site, id));
        if let Some(env) = self.caller_env() {
            env.nesting().refinements.borrow_mut().extend(refinements);
        }
        self.forget_lookups();
    }

    /// `refine target do … end` inside `module`. Gives the refinement.
    pub fn refine(&mut self, module: ClassId, target: ClassId, block: &Proc) -> Res {
        let known = self.module(module).refinements.iter().find(|&&id| self.module(id).refines == Some(target));
        let refinement = known.copied().unwrap_or_else(|| {
            let id = self.new_module(class::REFINEMENT);
            self.module_mut(id).refines = Some(target);
            self.module_mut(module).refinements.push(id);
            id
        });
        self.classes.any_refinements = true;
        if let ProcKind::Code { env, .. } = block.kind() {
            env.nesting().refinements.borrow_mut().push((Site(0), refinement));
        }
        let this = self.module_value(refinement);
        self.call_rebound(block, Definee::Module(refinement), &Call::new(&this, sym!("refine"), &[]))?;
        Ok(this)
    }

    fn parse(&mut self, source: Source, inside: Option<&Env>) -> Res<Arc<syntax::Program>> {
        let source = Arc::new(source);
        let parsed = match inside {
            Some(env) => {
                let outer: Vec<&[Sym]> = env.scopes().map(|env| env.unit.body().locals.as_slice()).collect();
                syntax::parse_eval(source.clone(), &outer)
            }
            None => syntax::parse(source.clone()),
        };
        parsed.map(Arc::new).map_err(|error| {
            let place = format!("{}:{}", source.name(), source.line_of(error.span.start));
            let flow = self.error(class::SYNTAX_ERROR, format!("{place}: syntax error found: {}", error.message));
            if inside.is_none() {
                self.files.last_invalid = Some(InvalidSyntax { source: source.clone(), error });
            }
            flow.with(sym!("path"), Value::str(source.name()))
        })
    }

    pub fn parse_file(&mut self, source: Source) -> Res<Arc<syntax::Program>> {
        self.parse(source, None)
    }

    /// `eval`, and with `rebind` the string forms of `instance_eval` and `class_eval`. `place` is a file and a line.
    pub fn eval(
        &mut self,
        scope: &Scope,
        code: &str,
        place: Option<(String, i64)>,
        rebind: Option<(&Value, Definee)>,
    ) -> Res {
        let (name, line) = place.unwrap_or_else(|| (format!("(eval at {})", self.place(self.site)), 1));
        let program = self.parse(Source::new(name, code), Some(&scope.env()))?;
        let file = self.add_file(program, is_library(self.site), line.saturating_sub(1).clamp(-1 << 40, 1 << 40));
        self.run_eval(scope, Unit::eval(file), rebind)
    }

    fn run_eval(&mut self, scope: &Scope, unit: Rc<Unit>, rebind: Option<(&Value, Definee)>) -> Res {
        let outer = scope.env();
        let nesting = rebind.map(|(this, definee)| self.rebound_nesting(&outer, this, definee, true));
        let this = rebind.map_or(&outer.this, |(this, _)| this);
        let env = self.new_env(&unit, this, |env| (env.parent, env.nesting) = (Some(outer.clone()), nesting));
        if !unit.body().locals.is_empty() && rebind.is_none() {
            scope.0.replace(env.clone());
        }
        self.run_scope(env, &Call::new(this, unit.name, &[]))
    }

    /// Runs a file at the top level. An embedded `library` is stepped over like a builtin.
    pub fn load(&mut self, program: Arc<syntax::Program>, library: bool) -> Res {
        let unit = Unit::file(self.add_file(program, library, 0), sym!("<top (required)>"));
        let (env, main) = (self.top_env(&unit), self.main.clone());
        self.run_scope(env, &Call::new(&main, unit.name, &[]))
    }

    pub(super) fn top_env(&mut self, unit: &Rc<Unit>) -> Rc<Env> {
        let nesting = Rc::new(Nesting::new(class::OBJECT, true, None));
        self.new_env(unit, &self.main.clone(), |env| env.nesting = Some(nesting))
    }
}
