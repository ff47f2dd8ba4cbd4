//! Method calls, `super`, `yield` and lambdas.

use std::rc::Rc;

use super::arguments::{Arguments, BlockArgument, Values, closure, with_values};
use super::call_site::{CallSite, Receiver};
use super::literals::frozen_string;
use super::operators::Operator;
use super::{Code, Compiler, Operand};
use crate::runtime::env::Env;
use crate::runtime::{Call, MethodBody, Miss, Res, Value, Vm, class};
use crate::syntax::ast::{self, CallStyle, Kind, NodeId};
use crate::syntax::sym;
use crate::trace::{Made, NilReason, Site};

impl Compiler<'_> {
    pub(super) fn receiver_of(&self, call: &ast::Call) -> Receiver {
        match call.receiver.map(|receiver| self.program.kind(receiver)) {
            None if call.style == CallStyle::Variable => Receiver::Variable,
            None | Some(Kind::SelfRef) => Receiver::Implicit,
            Some(_) => Receiver::Explicit,
        }
    }

    pub(super) fn call(&self, site: Site, call: &ast::Call) -> Code {
        let written = self.receiver_of(call);
        let receiver = match call.receiver.map(|receiver| (receiver, self.program.kind(receiver))) {
            None => Operand::SelfRef,
            Some((_, Kind::Str(text))) if call.name == sym!("freeze") && !self.program.binary => {
                Operand::Code(frozen_string(text.clone()))
            }
            Some((receiver, _)) => self.operand(receiver),
        };
        let target = CallSite::new(site, call.name, written);
        if call.block.is_none() && !call.safe {
            if call.args.is_empty() {
                return target.compile(receiver, []);
            }
            if let Some([only]) = self.plain_arguments(&call.args) {
                return Operator::new(target).compile(receiver, only);
            }
            if let Some(args) = self.plain_arguments::<2>(&call.args) {
                return target.compile(receiver, args);
            }
        }
        let (args, block, safe) = (self.arguments(&call.args), self.block_argument(call.block, site), call.safe);
        Box::new(move |vm, env| {
            let this = receiver.eval(vm, env)?;
            if safe && this.is_nil() {
                return Ok(vm.nil_at(site, NilReason::SafeNavigation, Some(&this)));
            }
            let mut values = Values::new();
            let keywords = args.eval(vm, env, &mut values)?;
            let given = block.eval(vm, env)?;
            let call = Call { this: &this, name: target.name, args: &values, block: given.as_ref(), keywords };
            block.catch_break(env, target.dispatch(vm, env, &call))
        })
    }

    pub(super) fn call_super(&self, site: Site, args: Option<&[NodeId]>, block: Option<NodeId>) -> Code {
        let (args, block) = (args.map(|args| self.arguments(args)), self.block_argument(block, site));
        Box::new(move |vm, env| call_super(vm, env, site, args.as_ref(), &block))
    }

    pub(super) fn call_yield(&self, site: Site, args: &[NodeId]) -> Code {
        if let Some(plain) = self.plain_arguments::<1>(args) {
            return plain_yield(site, plain);
        }
        if let Some(plain) = self.plain_arguments::<2>(args) {
            return plain_yield(site, plain);
        }
        let args = self.arguments(args);
        Box::new(move |vm, env| {
            let mut values = Values::new();
            let keywords = args.eval(vm, env, &mut values)?;
            yield_values(vm, env, site, &values, keywords)
        })
    }

    pub(super) fn lambda(&self, node: NodeId) -> Code {
        let site = self.site(node);
        let unit = self.block_unit(node, site);
        Box::new(move |vm, env| Ok(vm.made(Made::Expression, site, closure(&unit, env, true).into())))
    }
}

fn plain_yield<const N: usize>(site: Site, args: [Operand; N]) -> Code {
    Box::new(move |vm, env| with_values(&args, vm, env, |vm, args| yield_values(vm, env, site, args, false)))
}

#[inline]
fn yield_values(vm: &mut Vm, env: &Env, site: Site, args: &[Value], keywords: bool) -> Res {
    vm.site = site;
    match &env.home().block {
        Some(block) => vm.call_proc(block, args, keywords, None),
        // Only in an `eval`, whose parser cannot see what is around it.
        None if env.home().method.is_none() => Err(vm.error(class::SYNTAX_ERROR, "Invalid yield")),
        None => Err(vm.no_block_error()),
    }
}

fn call_super(vm: &mut Vm, env: &Rc<Env>, site: Site, args: Option<&Arguments>, block: &BlockArgument) -> Res {
    vm.site = site;
    let Some((scope, method)) = env.method_scope() else {
        let flow = vm.error(class::RUNTIME_ERROR, "super called outside of method");
        return Err(flow.with(sym!("receiver"), env.this.clone()));
    };
    let mut values = Values::new();
    let keywords = match args {
        Some(args) => args.eval(vm, env, &mut values)?,
        None if matches!(method.body, MethodBody::Proc(_)) => {
            let message = "implicit argument passing of super from method defined by define_method() is not \
                           supported. Specify all arguments explicitly.";
            return Err(vm.error(class::RUNTIME_ERROR, message));
        }
        None => scope.unit.compiled().params.current_arguments(vm, scope, &mut values)?,
    };
    let given = if let BlockArgument::None = block { env.home().block.clone() } else { block.eval(vm, env)? };
    vm.site = site;
    if vm.module(method.owner).is_class && !vm.is_a(&env.this, method.owner) {
        let (actual, expected) = (vm.class_name(&env.this), vm.module_name(method.owner));
        return Err(
            vm.type_error(format!("self has wrong type to call super in this context: {actual} (expected {expected})"))
        );
    }
    let call = Call { this: &env.this, name: method.name, args: &values, block: given.as_ref(), keywords };
    let result = match vm.find_super_method(env.this.lookup_class(), method.owner, method.name) {
        Some(above) => vm.forward_to(&above, &call),
        None => vm.method_missing(&call, Miss::Super),
    };
    block.catch_break(env, result)
}
