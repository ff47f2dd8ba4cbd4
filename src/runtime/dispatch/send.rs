//! Sending a message by name, and what happens when nothing answers to it.

use super::{Call, Running};
use crate::runtime::{Flow, Proc, Res, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};

/// Why a call found no method that it may run.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Miss {
    #[default]
    Undefined,
    /// A bare name, which could have been a variable.
    Variable,
    Private,
    Protected,
    Super,
}

impl Vm {
    /// A builtin's own call to a method, private or not. It makes no step unless it runs the user's code.
    #[inline]
    pub fn send(&mut self, this: &Value, name: Sym, args: &[Value]) -> Res {
        self.dispatch(&Call::new(this, name, args))
    }

    pub fn send_block(&mut self, this: &Value, name: Sym, args: &[Value], block: Option<&Proc>) -> Res {
        self.dispatch(&Call { block, ..Call::new(this, name, args) })
    }

    /// [`Vm::send`] for a call that may have a block and keywords.
    pub fn dispatch(&mut self, call: &Call) -> Res {
        match self.find_method(call.this.lookup_class(), call.name) {
            Some(method) => self.invoke(&method, call),
            None => self.method_missing(call, Miss::Undefined),
        }
    }

    /// For a transparent builtin such as `send`: makes the call, and records it as if the user had written it.
    pub fn forward(&mut self, call: &Call) -> Res {
        match self.find_method(call.this.lookup_class(), call.name) {
            Some(method) => self.forward_to(&method, call),
            None => self.method_missing(call, Miss::Undefined),
        }
    }

    /// [`Vm::forward`] for public methods only, as `public_send` and `&:name` are.
    pub fn forward_public(&mut self, call: &Call) -> Res {
        match self.find_method(call.this.lookup_class(), call.name) {
            Some(method) => match method.visibility {
                Visibility::Public => self.forward_to(&method, call),
                Visibility::Protected => self.method_missing(call, Miss::Protected),
                Visibility::Private => self.method_missing(call, Miss::Private),
            },
            None => self.method_missing(call, Miss::Undefined),
        }
    }

    /// Whether the innermost frame is Ruby code whose steps are recorded.
    #[inline]
    pub(in crate::runtime) fn in_recorded_code(&self) -> bool {
        self.records(self.site) && self.stack.last().is_some_and(|top| matches!(top.running, Running::Code(_)))
    }

    #[cold]
    pub(in crate::runtime) fn method_missing(&mut self, call: &Call, miss: Miss) -> Res {
        if call.block.is_some() && call.this.same(&self.main) && (self.literals.provide)(self, call.name)? {
            return self.forward(call);
        }
        if !matches!(miss, Miss::Private | Miss::Protected)
            && let Some(lack) = self.lacked_method(call.this.lookup_class(), call.name, true)
        {
            return Err(self.unsupported(lack));
        }
        let handler = self.find_method(call.this.lookup_class(), sym!("method_missing"));
        let Some(handler) = handler.filter(|handler| handler.owner != class::BASIC_OBJECT || !handler.is_builtin())
        else {
            return Err(self.no_method_error(call, miss));
        };
        self.last_miss = miss;
        let args: Vec<Value> = std::iter::once(call.name.into()).chain(call.args.iter().cloned()).collect();
        self.forward_to(&handler, &Call { name: sym!("method_missing"), args: &args, ..*call })
    }

    /// What `BasicObject#method_missing` raises, for the call that it stands in for.
    pub fn unanswered(&mut self, call: &Call) -> Flow {
        self.no_method_error(call, self.last_miss)
    }

    fn no_method_error(&self, call: &Call, miss: Miss) -> Flow {
        let (name, receiver) = (call.name, self.describe_receiver(call.this));
        let message = match miss {
            Miss::Undefined => format!("undefined method '{name}' for {receiver}"),
            Miss::Variable => format!("undefined local variable or method '{name}' for {receiver}"),
            Miss::Private => format!("private method '{name}' called for {receiver}"),
            Miss::Protected => format!("protected method '{name}' called for {receiver}"),
            Miss::Super => format!("super: no superclass method '{name}' for {receiver}"),
        };
        if let Some(lack) = self.perhaps_lacked(name).filter(|_| matches!(miss, Miss::Undefined | Miss::Variable)) {
            return self.unsupported(lack);
        }
        let class = if miss == Miss::Variable { class::NAME_ERROR } else { class::NO_METHOD_ERROR };
        let flow = self.error(class, message).with(sym!("name"), name.into()).with(sym!("receiver"), call.this.clone());
        let flow = flow.with(sym!("args"), Value::array(call.args.to_vec())).blame(call);
        if !self.is_call_without_receiver() {
            return flow;
        }
        let locals = self.caller_scope().local_names().into_iter().map(Value::from);
        flow.with(sym!("locals"), Value::array(locals.collect()))
    }

    /// The builtin `respond_to?`. A method that CRuby has and foldstep lacks counts, so that calling it stops honestly.
    pub fn has_method(&mut self, value: &Value, name: Sym, private_too: bool) -> Res<bool> {
        match self.find_method(value.lookup_class(), name) {
            Some(method) if private_too || method.visibility == Visibility::Public => Ok(true),
            None if self.lacked_method(value.lookup_class(), name, private_too).is_some() => Ok(true),
            _ => Ok(self.ask_override(value, sym!("respond_to_missing?"), name, private_too)?.unwrap_or(false)),
        }
    }

    /// `respond_to?` as Ruby's own code asks it: the user's override counts.
    pub fn responds_to(&mut self, value: &Value, name: Sym) -> Res<bool> {
        match self.find_method(value.lookup_class(), sym!("respond_to?")) {
            Some(method) if !method.is_builtin() => Ok(self.send(value, sym!("respond_to?"), &[name.into()])?.truthy()),
            _ => self.has_method(value, name, false),
        }
    }

    /// What the user's own `respond_to?` or `respond_to_missing?` says of a name, if there is one.
    fn ask_override(&mut self, value: &Value, question: Sym, name: Sym, private_too: bool) -> Res<Option<bool>> {
        let Some(method) = self.find_method(value.lookup_class(), question).filter(|method| !method.is_builtin())
        else {
            return Ok(None);
        };
        let args = [name.into(), private_too.into()];
        let count = if method.signature().arity(true) == 1 { 1 } else { 2 };
        Ok(Some(self.invoke(&method, &Call::new(value, question, &args[..count]))?.truthy()))
    }

    /// Sends if the value answers to the name, through `method_missing` too. Conversions go this way.
    pub fn try_send(&mut self, value: &Value, name: Sym, args: &[Value]) -> Res<Option<Value>> {
        if self.ask_override(value, sym!("respond_to?"), name, true)? == Some(false) {
            return Ok(None);
        }
        let (class, call) = (value.lookup_class(), Call::new(value, name, args));
        if let Some(method) = self.find_method(class, name) {
            return self.invoke(&method, &call).map(Some);
        }
        let promised = self.ask_override(value, sym!("respond_to_missing?"), name, true)?;
        if promised == Some(false) || self.find_method(class, sym!("method_missing")).is_none_or(|m| m.is_builtin()) {
            return Ok(None);
        }
        let declined = |vm: &Vm, error: &Value| {
            let about = error.ivar(sym!("name")).and_then(|about| about.as_sym());
            promised.is_none() && vm.is_a(error, class::NO_METHOD_ERROR) && about.is_none_or(|about| about == name)
        };
        match self.method_missing(&call, Miss::Undefined) {
            Err(flow) if flow.exception().is_some_and(|error| declined(self, error)) => {
                self.rescue(flow, class::NO_METHOD_ERROR).map(|_| None)
            }
            result => result.map(Some),
        }
    }
}
