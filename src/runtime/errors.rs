//! The exceptions that the evaluator and the builtins raise, in Ruby's words.

use super::{Arity, Call, ClassId, Exception, Flow, Value, Vm, class};
use crate::syntax::{Sym, sym};

impl Vm {
    #[cold]
    pub fn error(&self, class: ClassId, message: impl Into<String>) -> Flow {
        self.raise(Exception::new(class, message.into().into()).into())
    }

    pub fn type_error(&self, message: impl Into<String>) -> Flow {
        self.error(class::TYPE_ERROR, message)
    }

    pub fn argument_error(&self, message: impl Into<String>) -> Flow {
        self.error(class::ARGUMENT_ERROR, message)
    }

    pub fn name_error(&self, message: impl Into<String>, name: Sym, receiver: Value) -> Flow {
        self.error(class::NAME_ERROR, message).with(sym!("name"), name.into()).with(sym!("receiver"), receiver)
    }

    /// `reason` is what `LocalJumpError#reason` gives.
    pub fn local_jump_error(&self, message: &str, reason: Sym, value: Value) -> Flow {
        self.error(class::LOCAL_JUMP_ERROR, message).with(sym!("reason"), reason.into()).with(sym!("exit_value"), value)
    }

    pub fn no_block_error(&self) -> Flow {
        self.local_jump_error("no block given (yield)", sym!("noreason"), Value::NIL)
    }

    pub fn arity_error(&self, given: usize, arity: impl Into<Arity>) -> Flow {
        self.argument_error(format!("wrong number of arguments (given {given}, expected {})", arity.into()))
    }

    #[cold]
    pub fn frozen_error(&mut self, value: &Value) -> Flow {
        let shown = self.guard_recursion(sym!("frozen"), value, &Value::NIL, |vm| vm.inspect(value));
        match shown {
            Ok(shown) => {
                let class = self.class_name(value);
                let message = format!("can't modify frozen {class}: {}", shown.as_deref().unwrap_or(" ..."));
                self.error(class::FROZEN_ERROR, message).with(sym!("receiver"), value.clone())
            }
            Err(flow) => flow,
        }
    }

    /// "comparison of A with B failed"
    pub fn comparison_error(&mut self, left: &Value, right: &Value) -> Flow {
        let shown = if right.as_obj().is_none() { self.inspect(right) } else { Ok(self.class_name(right)) };
        let message = |shown: String| format!("comparison of {} with {shown} failed", self.class_name(left));
        let flow = shown.map_or_else(|flow| flow, |shown| self.argument_error(message(shown)));
        flow.blame(&Call::new(left, sym!("<=>"), std::slice::from_ref(right)))
    }

    /// `nil`, `true`, `false`, or else the name of the value's class, as conversion errors put it.
    pub fn describe_class(&self, value: &Value) -> String {
        keyword(value).map_or_else(|| self.class_name(value), String::from)
    }

    /// `nil`, `true`, `false`, or else "an instance of Foo".
    pub fn describe_instance(&self, value: &Value) -> String {
        keyword(value).map_or_else(|| format!("an instance of {}", self.class_name(value)), String::from)
    }

    /// The receiver as a `NoMethodError` names it.
    pub fn describe_receiver(&self, value: &Value) -> String {
        match value.as_module() {
            Some(id) => {
                format!("{} {}", if self.module(id).is_class { "class" } else { "module" }, self.module_name(id))
            }
            None if value.same(&self.main) => "main".into(),
            None if self.existing_singleton(value).is_some() => self.default_to_s(value),
            None => self.describe_instance(value),
        }
    }
}

fn keyword(value: &Value) -> Option<&'static str> {
    match value {
        Value::Nil(_) => Some("nil"),
        Value::True(_) => Some("true"),
        Value::False(_) => Some("false"),
        _ => None,
    }
}

impl std::fmt::Display for Arity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Arity { min, max } if min == max => write!(f, "{min}"),
            Arity { min, max: usize::MAX } => write!(f, "{min}+"),
            Arity { min, max } => write!(f, "{min}..{max}"),
        }
    }
}
