//! The first and last steps of frames.

use std::rc::Rc;

use smallvec::SmallVec;

use super::MAX_OPERANDS;
use crate::runtime::backtrace::Label;
use crate::runtime::compile::Params;
use crate::runtime::env::Env;
use crate::runtime::flow::{JumpKind, Unwind};
use crate::runtime::{Call, Flow, Proc, ProcKind, Res, Value, Vm};
use crate::syntax::{Sym, sym};
use crate::trace::{Callee, CalleeKind, Event, Exit, FrameId, ObjectId, Site, Sort, TOP};

/// How a frame begins.
pub(super) struct Entry<'a> {
    pub event: Event,
    pub site: Site,
    pub callee: u32,
    /// The block that is given, or that is running.
    pub block: Option<&'a Proc>,
    pub direct: bool,
}

impl Vm {
    /// Adds a frame and its first step, and gives the frame that was current. The arguments take their handles.
    #[inline(always)]
    pub(super) fn enter_frame(&mut self, entry: Entry, this: &Value, args: &mut [Value]) -> FrameId {
        let block: Option<ObjectId> =
            entry.block.map(|block| block.traced().unwrap_or_else(|| self.sight_object(block)));
        let kept = args.len().min(MAX_OPERANDS);
        self.sight(this);
        for arg in &args[..kept] {
            self.sight(arg);
        }
        let recorder = &mut self.recorder;
        let outer = recorder.position.frame;
        recorder.position.frame = recorder.trace.push_frame(outer, entry.callee, block, entry.direct);
        let value = recorder.push(this).handle();
        for arg in &mut args[..kept] {
            recorder.stamp(arg);
        }
        recorder.trace.push_step(entry.event, entry.site, recorder.position.frame, value);
        outer
    }

    /// Begins the frame of a scope in the user's code, and binds its parameters.
    #[inline]
    pub(in crate::runtime) fn enter_scope(
        &mut self,
        env: &Rc<Env>,
        params: &Params,
        call: &Call,
        running: Option<&Proc>,
    ) -> (FrameId, Res<()>) {
        self.open_builtin_frame();
        let entry = Entry {
            event: if running.is_some() { Event::Yield } else { Event::Call },
            site: if self.records(self.site) { self.site } else { self.caller_of_library(env) },
            callee: self.scope_callee(env),
            block: running.or(call.block),
            direct: params.takes_directly(call) && call.args.len() <= MAX_OPERANDS,
        };
        let (outer, bound) = if entry.direct {
            params.bind_directly(env, call.args);
            let outer = self.enter_frame(entry, call.this, &mut env.locals.borrow_mut()[..call.args.len()]);
            env.frame.set(self.recorder.position.frame);
            (outer, Ok(()))
        } else {
            let mut args: SmallVec<[Value; 4]> = call.args.iter().cloned().collect();
            let outer = self.enter_frame(entry, call.this, &mut args);
            env.frame.set(self.recorder.position.frame);
            (outer, params.bind(self, env, &Call { args: &args, ..*call }))
        };
        if let Some(parent) = env.parent.as_ref().filter(|_| env.unit.kind == CalleeKind::Eval) {
            self.recorder.trace.set_eval_scope(env.frame.get(), parent.frame.get());
        }
        self.after_step();
        (outer, bound)
    }

    /// When a library runs the user's code, the step is at the user's call of the library, or else at the code itself.
    fn caller_of_library(&self, env: &Env) -> Site {
        if self.recorder.position.frame == TOP { env.unit.site } else { self.user_site() }
    }

    #[inline]
    fn scope_callee(&mut self, env: &Env) -> u32 {
        let known = &env.unit.callees[usize::from(env.lambda)];
        if known.get() == 0 {
            let (label, unit) = (Label::of(env), &env.unit);
            let kind = if unit.is_block() && env.lambda { CalleeKind::Lambda } else { unit.kind };
            let name = if env.method.is_some() { env.called } else { label.name };
            let callee = Callee { kind, name, label: Sym::new(&self.label_text(label)), body: Some(unit.site) };
            known.set(self.recorder.trace.push_callee(callee));
        }
        known.get()
    }

    pub(super) fn builtin_callee(&mut self, label: Label, kind: CalleeKind) -> u32 {
        if let Some(&known) = self.recorder.builtin_callees.get(&(label, kind)) {
            return known;
        }
        let text = if label.levels == 0 && kind == CalleeKind::Block {
            format!("&:{}", label.name)
        } else {
            self.label_text(label)
        };
        let callee =
            self.recorder.trace.push_callee(Callee { kind, name: label.name, label: Sym::new(&text), body: None });
        self.recorder.builtin_callees.insert((label, kind), callee);
        callee
    }

    /// One run of a block that is not the user's code, as an iteration.
    pub(in crate::runtime) fn record_native_run(
        &mut self,
        body: &Proc,
        call: &Call,
        run: impl FnOnce(&mut Vm, &Call) -> Res,
    ) -> Res {
        self.open_builtin_frame();
        let label = match body.kind() {
            ProcKind::Symbol(name) => Label { owner: None, name: *name, levels: 0 },
            _ => Label { owner: None, name: sym!("a builtin"), levels: 1 },
        };
        let (site, callee) = (self.site, self.builtin_callee(label, CalleeKind::Block));
        let mut args: SmallVec<[Value; 4]> = call.args.iter().cloned().collect();
        let outer = self.enter_frame(
            Entry { event: Event::Yield, site, callee, block: Some(body), direct: false },
            call.this,
            &mut args,
        );
        self.after_step();
        let mut result = run(self, &Call { args: &args, ..*call });
        self.leave_frame(outer, true, (site, site), &mut result);
        result
    }

    /// Ends the current frame. `sites` are its call, and the place of its last step.
    #[inline(always)]
    pub(in crate::runtime) fn leave_frame(
        &mut self,
        outer: FrameId,
        block: bool,
        sites: (Site, Site),
        result: &mut Res,
    ) {
        match result {
            Ok(value) => self.end_frame(block, Exit::Normal, sites.1, value),
            Err(flow) => self.unwind_frame(block, sites, flow),
        }
        self.recorder.position.frame = outer;
    }

    fn unwind_frame(&mut self, block: bool, (call_site, last): (Site, Site), flow: &mut Flow) {
        self.record_raise(flow);
        let (exit, value) = match &mut *flow.0 {
            Unwind::Raise(raised) => (Exit::Raise, &mut raised.exception),
            Unwind::Jump(jump) if jump.kind == JumpKind::Leave => (Exit::Return, &mut jump.value),
            Unwind::Jump(jump) if !block && jump.target == call_site => (Exit::Normal, &mut jump.value),
            Unwind::Jump(jump) => (Exit::Break, &mut jump.value),
            Unwind::Throw { value, .. } => (Exit::Throw, value),
            Unwind::Cut(_) => (Exit::Cut, &mut Value::default()),
            Unwind::Stop(_) => return,
        };
        // The frame's own expression that is being left, rather than a last statement that never ran.
        self.end_frame(block, exit, if self.records(self.site) { self.site } else { last }, value);
    }

    #[inline(always)]
    fn end_frame(&mut self, block: bool, exit: Exit, site: Site, value: &mut Value) {
        let gave = match value {
            Value::Nil(_) => Sort::Nil,
            Value::False(_) | Value::True(_) => Sort::Bool,
            Value::Int(..) | Value::Float(..) => Sort::Number,
            Value::Sym(..) => Sort::Symbol,
            Value::Obj(..) => Sort::Object,
        };
        self.recorder.trace.end_frame(self.recorder.position.frame, gave);
        self.push_step(if block { Event::BlockReturn(exit) } else { Event::Return(exit) }, site, value, None, &[]);
        self.after_step();
    }
}
