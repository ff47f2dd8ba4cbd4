//! `defined?`

use std::rc::Rc;

use super::call_site::CallSite;
use super::variables::visible_constant;
use super::{Code, Compiler};
use crate::runtime::env::Env;
use crate::runtime::{Res, Value, Vm, class};
use crate::syntax::ast::{self, ConstScope, Kind, NodeId};
use crate::syntax::{Sym, sym};
use crate::trace::{Made, Site};

type Check = Box<dyn Fn(&mut Vm, &Rc<Env>) -> Res<bool>>;

fn always() -> Check {
    Box::new(|_, _| Ok(true))
}

impl Compiler<'_> {
    pub(super) fn defined(&self, site: Site, subject: NodeId) -> Code {
        let (word, check) = self.definition(subject);
        Box::new(move |vm, env| {
            let defined = check(vm, env).or_else(|flow| vm.rescue(flow, class::EXCEPTION).map(|_| false))?;
            let answer = if defined { vm.frozen_string(word.as_bytes()) } else { Value::NIL };
            Ok(vm.made(Made::Expression, site, answer))
        })
    }

    /// The word for an expression, and the test of whether it is defined.
    fn definition(&self, node: NodeId) -> (&'static str, Check) {
        match *self.program.kind(node) {
            Kind::Nil => ("nil", always()),
            Kind::SelfRef => ("self", always()),
            Kind::True => ("true", always()),
            Kind::False => ("false", always()),
            Kind::Local(_) => ("local-variable", always()),
            Kind::Assign { target, .. } if let Kind::Call(reader) = self.program.kind(target) => {
                let writer = ast::Call { name: Sym::new(&format!("{}=", reader.name)), ..ast::Call::clone(reader) };
                ("method", self.method_exists(self.site(target), &writer))
            }
            Kind::Assign { .. } | Kind::OpAssign { .. } => ("assignment", always()),
            Kind::Ivar(name) => ("instance-variable", Box::new(move |_, env| Ok(env.this.ivar(name).is_some()))),
            Kind::Cvar(name) => ("class variable", class_variable_is_set(name)),
            Kind::Gvar(name) => ("global-variable", global_is_set(name)),
            Kind::NthRef(_) => {
                let group = self.code(node);
                ("global-variable", Box::new(move |vm, env| Ok(!group(vm, env)?.is_nil())))
            }
            Kind::Const { scope, name } => ("constant", self.constant_exists(scope, name)),
            Kind::Call(ref call)
                if call.block.is_none_or(|block| matches!(self.program.kind(block), Kind::BlockPass(_))) =>
            {
                ("method", self.method_exists(self.site(node), call))
            }
            Kind::MatchAssign { call, .. } => self.definition(call),
            Kind::Yield(_) => ("yield", Box::new(|_, env| Ok(env.home().block.is_some()))),
            Kind::Super { .. } => ("super", Box::new(super_exists)),
            Kind::Sequence(ref statements) => match statements.as_slice() {
                [] => ("nil", always()),
                [only] => self.definition(*only),
                _ => ("expression", always()),
            },
            Kind::Begin(ref begin) if begin.rescues.is_empty() && begin.ensure.is_none() => self.definition(begin.body),
            Kind::Array(ref items) => ("expression", self.all_defined(items.iter().copied())),
            Kind::Splat(list) => ("expression", self.definition(list).1),
            Kind::Hash(ref pairs) | Kind::Keywords(ref pairs) => {
                ("expression", self.all_defined(pairs.iter().flat_map(|pair| pair.key.into_iter().chain([pair.value]))))
            }
            _ => ("expression", always()),
        }
    }

    fn all_defined(&self, nodes: impl Iterator<Item = NodeId>) -> Check {
        let checks: Vec<Check> = nodes.map(|node| self.definition(node).1).collect();
        Box::new(move |vm, env| checks.iter().try_fold(true, |so_far, check| Ok(so_far && check(vm, env)?)))
    }

    fn constant_exists(&self, scope: ConstScope, name: Sym) -> Check {
        let outer_exists = if let ConstScope::Under(outer) = scope { self.definition(outer).1 } else { always() };
        let scope = self.constant_scope(scope);
        Box::new(move |vm, env| {
            let Some(scope) = &scope else {
                let lacked = || vm.lacked_constant(env.nesting().innermost(), name, true);
                return Ok(vm.lexical_constant(env.nesting(), name).is_some() || lacked().is_some());
            };
            let outer = if outer_exists(vm, env)? { scope(vm, env)?.as_module() } else { None };
            Ok(outer.is_some_and(|id| {
                visible_constant(vm, id, name).is_some() || vm.lacked_constant(id, name, false).is_some()
            }))
        })
    }

    fn method_exists(&self, site: Site, call: &ast::Call) -> Check {
        let parts = self.all_defined(call.args.iter().copied().chain(call.receiver));
        let (receiver, target) = (self.optional(call.receiver), CallSite::new(site, call.name, self.receiver_of(call)));
        Box::new(move |vm, env| {
            if !parts(vm, env)? {
                return Ok(false);
            }
            let this = receiver.as_ref().map_or_else(|| Ok(env.this.clone()), |receiver| receiver(vm, env))?;
            Ok(target.resolve(vm, env, &this).is_ok() || vm.has_method(&this, target.name, receiver.is_none())?)
        })
    }
}

fn class_variable_is_set(name: Sym) -> Check {
    Box::new(move |vm, env| {
        let scope = env.nesting().modules().find(|&id| vm.module(id).attached.is_none());
        Ok(vm.class_variable(scope.unwrap_or(class::OBJECT), name)?.is_some())
    })
}

fn global_is_set(name: Sym) -> Check {
    let of_match = [sym!("$&"), sym!("$`"), sym!("$'"), sym!("$+")].contains(&name);
    Box::new(move |vm, _| Ok(vm.defined_global(name)?.is_some_and(|value| !of_match || !value.is_nil())))
}

fn super_exists(vm: &mut Vm, env: &Rc<Env>) -> Res<bool> {
    let class = env.this.lookup_class();
    Ok(env.method_scope().is_some_and(|(_, method)| vm.find_super_method(class, method.owner, method.name).is_some()))
}
