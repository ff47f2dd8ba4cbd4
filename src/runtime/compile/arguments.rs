//! Evaluating a list of arguments, and the block that goes with it.

use std::rc::Rc;

use smallvec::SmallVec;

use super::call_site::{CallSite, Receiver};
use super::literals::Pairs;
use super::{Compiler, Operand, Unit};
use crate::runtime::env::Env;
use crate::runtime::files::is_library;
use crate::runtime::flow::JumpKind;
use crate::runtime::{Call, Proc, ProcKind, Res, Signature, Value, Vm, class};
use crate::syntax::ast::{Kind, NodeId};
use crate::syntax::{Sym, sym};
use crate::trace::{CalleeKind, Site};

pub(super) type Values = SmallVec<[Value; 4]>;

enum Argument {
    Plain(Operand),
    Splat(Operand, Site),
    Keywords(Pairs),
}

pub(super) struct Arguments(Vec<Argument>);

impl Arguments {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Appends the values, and tells whether the last is a Hash of keywords.
    #[inline]
    pub(super) fn eval(&self, vm: &mut Vm, env: &Rc<Env>, values: &mut Values) -> Res<bool> {
        let mut keywords = false;
        for argument in &self.0 {
            match argument {
                Argument::Plain(operand) => values.push(operand.eval(vm, env)?),
                Argument::Splat(operand, site) => {
                    let list = operand.eval(vm, env)?;
                    vm.site = *site;
                    values.extend(vm.splat(&list)?);
                    vm.reserve(values.len() * size_of::<Value>())?;
                }
                Argument::Keywords(pairs) => {
                    let hash = pairs.eval(vm, env)?;
                    keywords = !hash.is_empty();
                    values.extend(keywords.then(|| hash.into()));
                }
            }
        }
        Ok(keywords)
    }
}

/// Evaluates a few plain arguments, and gives them to `then`.
#[inline(always)]
pub(super) fn with_values<const N: usize>(
    args: &[Operand; N],
    vm: &mut Vm,
    env: &Rc<Env>,
    then: impl FnOnce(&mut Vm, &[Value]) -> Res,
) -> Res {
    if let [only] = args.as_slice() {
        borrow!(value = only.eval(vm, env));
        return then(vm, std::slice::from_ref(value));
    }
    let mut values = [Value::NIL; N];
    for (value, arg) in values.iter_mut().zip(args) {
        arg.eval_into(vm, env, value)?;
    }
    then(vm, &values)
}

pub(super) enum BlockArgument {
    None,
    Literal(Rc<Unit>),
    Pass(Operand, Site),
}

impl BlockArgument {
    #[inline]
    pub(super) fn eval(&self, vm: &mut Vm, env: &Rc<Env>) -> Res<Option<Proc>> {
        match self {
            BlockArgument::None => Ok(None),
            BlockArgument::Literal(unit) => Ok(Some(closure(unit, env, false))),
            BlockArgument::Pass(operand, site) => {
                let value = operand.eval(vm, env)?;
                vm.site = *site;
                match value.as_sym().filter(|_| vm.has_builtin(&value, sym!("to_proc"), class::SYMBOL)) {
                    Some(name) => Ok(Some(symbol_block(vm, env, name, *site))),
                    None => vm.to_block(&value),
                }
            }
        }
    }

    /// Turns this block's `break` into the value of its call.
    #[inline]
    pub(super) fn catch_break(&self, env: &Env, result: Res) -> Res {
        let BlockArgument::Literal(unit) = self else { return result };
        result.or_else(|mut flow| match flow.jump_to(env.address(), unit.given_to) {
            Some(jump) if jump.kind == JumpKind::Break => Ok(std::mem::take(&mut jump.value)),
            _ => Err(flow),
        })
    }
}

#[inline]
pub(super) fn closure(unit: &Rc<Unit>, env: &Rc<Env>, lambda: bool) -> Proc {
    Proc::new(ProcKind::Code { unit: unit.clone(), env: env.clone() }, lambda, true)
}

/// `&:name`, which sees the refinements of the place where it is written.
fn symbol_block(vm: &Vm, env: &Rc<Env>, name: Sym, site: Site) -> Proc {
    if !vm.classes.any_refinements || env.nesting().refinements_at(site).is_empty() {
        return Proc::new(ProcKind::Symbol(name), true, !is_library(site));
    }
    let (env, target) = (env.clone(), CallSite::new(site, name, Receiver::Explicit));
    Proc::native(true, Signature::anonymous(1, true), move |vm, call| {
        let receiver = call.arg(0).ok_or_else(|| vm.argument_error("no receiver given"))?;
        let call = Call { this: receiver, name, ..call.skip(1) };
        match target.resolve(vm, &env, receiver) {
            Ok(method) => vm.invoke(&method, &call),
            Err(miss) => vm.method_missing(&call, miss),
        }
    })
}

impl Compiler<'_> {
    pub(super) fn arguments(&self, nodes: &[NodeId]) -> Arguments {
        let argument = |&node: &NodeId| match self.program.kind(node) {
            Kind::Splat(list) => Argument::Splat(self.operand(*list), self.site(node)),
            Kind::Keywords(pairs) => Argument::Keywords(self.pairs(self.site(node), pairs)),
            _ => Argument::Plain(self.operand(node)),
        };
        Arguments(nodes.iter().map(argument).collect())
    }

    /// The arguments, if there are exactly `N` and none is a splat or keywords.
    pub(super) fn plain_arguments<const N: usize>(&self, nodes: &[NodeId]) -> Option<[Operand; N]> {
        let nodes: [NodeId; N] = nodes.try_into().ok()?;
        let plain = nodes.iter().all(|&node| !matches!(self.program.kind(node), Kind::Splat(_) | Kind::Keywords(_)));
        plain.then(|| nodes.map(|node| self.operand(node)))
    }

    pub(super) fn block_unit(&self, node: NodeId, call: Site) -> Rc<Unit> {
        Unit::new(self.file, node, CalleeKind::Block, self.unit.name, call)
    }

    pub(super) fn block_argument(&self, block: Option<NodeId>, call: Site) -> BlockArgument {
        match block.map(|node| (node, self.program.kind(node))) {
            None => BlockArgument::None,
            Some((node, Kind::BlockPass(value))) => BlockArgument::Pass(self.operand(*value), self.site(node)),
            Some((node, _)) => BlockArgument::Literal(self.block_unit(node, call)),
        }
    }
}
