//! Assignment: plain, with an operator, and multiple.

use std::rc::Rc;

use super::arguments::{Arguments, Values};
use super::call_site::{CallSite, Receiver};
use super::operators::Operator;
use super::variables::{class_variable_scope, namespace, visible_constant};
use super::{Code, Compiler, Operand};
use crate::runtime::env::Env;
use crate::runtime::flow::relay;
use crate::runtime::{Array, Res, Value, Vm};
use crate::syntax::ast::{AssignOp, Kind, Local, NodeId};
use crate::syntax::{Sym, sym};
use crate::trace::{NilReason, Site};

/// Something that can be assigned to. Its receiver and arguments are evaluated once, before the value.
pub(super) struct Target {
    site: Site,
    place: Place,
}

enum Place {
    Local(Local),
    Ivar(Sym),
    Cvar(Sym),
    Gvar(Sym),
    Const(Option<Code>, Sym),
    Attribute(Box<Attribute>),
    Many(Box<Shape<Target>>),
    Nowhere,
}

struct Attribute {
    receiver: Operand,
    args: Arguments,
    safe: bool,
    reader: CallSite,
    writer: CallSite,
}

/// `a, *b, c`, of targets or of parameters.
pub(super) struct Shape<T> {
    pub before: Vec<T>,
    pub rest: Option<T>,
    pub after: Vec<T>,
}

impl<T> Shape<T> {
    fn all(&self) -> impl Iterator<Item = &T> {
        self.before.iter().chain(&self.rest).chain(&self.after)
    }

    /// Takes `whole` apart. `assign` gets `None` for a target that no element is left for.
    pub(super) fn spread(
        &self,
        vm: &mut Vm,
        whole: &Value,
        mut assign: impl FnMut(&mut Vm, &T, Option<Value>) -> Res<()>,
    ) -> Res<()> {
        let items: Values = match vm.try_to_ary(whole)? {
            Some(array) if self.rest.is_none() => array.iter().take(self.before.len()).collect(),
            Some(array) => array.to_vec().into(),
            None => Values::from_elem(whole.clone(), 1),
        };
        let middle = items.len().saturating_sub(self.before.len() + self.after.len());
        let mut items = items.into_iter();
        self.before.iter().try_for_each(|target| assign(vm, target, items.next()))?;
        if let Some(rest) = &self.rest {
            assign(vm, rest, Some(Array::new(items.by_ref().take(middle).collect()).into()))?;
        }
        self.after.iter().try_for_each(|target| assign(vm, target, items.next()))
    }
}

/// The evaluated receivers and arguments of targets, in order.
type Prepared = smallvec::SmallVec<[Values; 1]>;

/// Stores a value, as a step if the site is recorded.
#[inline(always)]
fn store(
    vm: &mut Vm,
    site: Site,
    mut value: Value,
    owner: Option<&Value>,
    put: impl FnOnce(&mut Vm, Value) -> Res<()>,
) -> Res {
    if !vm.records(site) {
        return put(vm, value.clone()).map(|()| value);
    }
    vm.record_assignment(site, &mut value, owner);
    put(vm, value.clone())?;
    vm.after_step();
    Ok(value)
}

#[inline(always)]
fn store_local(vm: &mut Vm, env: &Env, local: Local, site: Site, value: &Value) -> Res {
    let scope = env.outer(local.depth);
    if vm.records(site) {
        let mut value = value.clone();
        vm.record_assignment(site, &mut value, None);
        scope.update(local.slot, &value);
        vm.after_step();
        return relay(Ok(value));
    }
    scope.update(local.slot, value);
    Ok(value.clone())
}

fn assign_local(local: Local, site: Site, value: Operand) -> Code {
    Box::new(move |vm, env| {
        borrow!(value = value.eval(vm, env));
        store_local(vm, env, local, site, value)
    })
}

/// The change comes first here, so that it shows at the step and a frozen object makes no step.
#[inline]
fn store_ivar(vm: &mut Vm, env: &Env, name: Sym, site: Site, value: Value) -> Res {
    vm.site = site;
    env.this.set_ivar(vm, name, value.clone())?;
    store(vm, site, value, Some(&env.this), |_, _| Ok(()))
}

impl Target {
    /// Evaluates the receiver and arguments.
    fn operands(&self, vm: &mut Vm, env: &Rc<Env>) -> Res<Values> {
        let mut operands = Values::new();
        match &self.place {
            Place::Const(Some(scope), _) => operands.push(scope(vm, env)?),
            Place::Attribute(attribute) => {
                operands.push(attribute.receiver.eval(vm, env)?);
                if !self.is_skipped(&operands) {
                    attribute.args.eval(vm, env, &mut operands)?;
                }
            }
            _ => {}
        }
        Ok(operands)
    }

    /// `nil&.name = value` does nothing.
    fn is_skipped(&self, operands: &[Value]) -> bool {
        matches!(&self.place, Place::Attribute(attribute) if attribute.safe && operands[0].is_nil())
    }

    fn prepare(&self, vm: &mut Vm, env: &Rc<Env>, prepared: &mut Prepared) -> Res<()> {
        match &self.place {
            Place::Many(shape) => shape.all().try_for_each(|target| target.prepare(vm, env, prepared)),
            Place::Attribute(_) | Place::Const(..) => self.operands(vm, env).map(|operands| prepared.push(operands)),
            _ => Ok(()),
        }
    }

    fn finish(&self, vm: &mut Vm, env: &Rc<Env>, prepared: &mut dyn Iterator<Item = Values>, value: Value) -> Res {
        match &self.place {
            Place::Many(shape) => {
                vm.site = self.site;
                shape.spread(vm, &value, |vm, target, item| {
                    let item = item.unwrap_or_else(|| vm.nil_at(target.site, NilReason::MissingElement, Some(&value)));
                    target.finish(vm, env, prepared, item).map(drop)
                })?;
                Ok(value)
            }
            Place::Attribute(_) | Place::Const(..) => {
                self.write(vm, env, &mut prepared.next().unwrap_or_default(), value)
            }
            _ => self.write(vm, env, &mut Values::new(), value),
        }
    }

    /// For a value that is already known, as in `for`, `rescue => e` and patterns.
    pub(super) fn assign(&self, vm: &mut Vm, env: &Rc<Env>, value: Value) -> Res {
        let mut prepared = Prepared::new();
        self.prepare(vm, env, &mut prepared)?;
        self.finish(vm, env, &mut prepared.into_iter(), value)
    }

    fn write(&self, vm: &mut Vm, env: &Rc<Env>, operands: &mut Values, value: Value) -> Res {
        let site = self.site;
        vm.site = site;
        match &self.place {
            Place::Local(local) => store_local(vm, env, *local, site, &value),
            Place::Ivar(name) => store_ivar(vm, env, *name, site, value),
            Place::Gvar(name) => store(vm, site, value, None, |vm, value| vm.set_global(*name, value)),
            Place::Cvar(name) => {
                let scope = class_variable_scope(vm, env)?;
                store(vm, site, value, None, |vm, value| vm.set_class_variable(scope, *name, value))
            }
            Place::Const(_, name) => {
                let scope = operands.first().map_or(Ok(env.nesting().innermost()), |scope| namespace(vm, scope))?;
                // Named first, so that the step shows `Point` and not an anonymous class.
                vm.name_module_after(&value, scope, *name);
                store(vm, site, value, None, |vm, value| vm.assign_constant(scope, *name, value))
            }
            Place::Attribute(attribute) if !self.is_skipped(operands) => {
                operands.push(value.clone());
                attribute.writer.call(vm, env, &operands[0], &operands[1..])?;
                Ok(value)
            }
            _ => Ok(value),
        }
    }

    /// The present value for `op=`; `None` for a constant or class variable that `||=` is to define.
    fn read(&self, vm: &mut Vm, env: &Rc<Env>, operands: &[Value], plain: &Code, lenient: bool) -> Res<Option<Value>> {
        vm.site = self.site;
        match &self.place {
            Place::Attribute(attribute) => attribute.reader.call(vm, env, &operands[0], &operands[1..]).map(Some),
            Place::Const(Some(_), name) => {
                let scope = namespace(vm, &operands[0])?;
                match visible_constant(vm, scope, *name) {
                    None if !lenient => vm.missing_constant(scope, *name, false).map(Some),
                    found => Ok(found),
                }
            }
            Place::Const(None, name) if lenient && vm.lexical_constant(env.nesting(), *name).is_none() => Ok(None),
            Place::Cvar(name) if lenient => {
                class_variable_scope(vm, env).and_then(|scope| vm.class_variable(scope, *name))
            }
            _ => plain(vm, env).map(Some),
        }
    }
}

impl Compiler<'_> {
    pub(super) fn target(&self, node: NodeId) -> Target {
        let site = self.site(node);
        let place = match self.program.kind(node) {
            Kind::Local(local) => Place::Local(*local),
            Kind::Ivar(name) => Place::Ivar(*name),
            Kind::Cvar(name) => Place::Cvar(*name),
            Kind::Gvar(name) => Place::Gvar(*name),
            Kind::Const { scope, name } => Place::Const(self.constant_scope(*scope), *name),
            Kind::Call(call) => {
                let receiver = call.receiver.map_or(Operand::SelfRef, |receiver| self.operand(receiver));
                let written =
                    if matches!(receiver, Operand::SelfRef) { Receiver::Implicit } else { Receiver::Explicit };
                let reader = CallSite::new(site, call.name, written);
                let writer = CallSite::new(site, Sym::new(&format!("{}=", call.name)), written);
                Place::Attribute(Box::new(Attribute {
                    receiver,
                    args: self.arguments(&call.args),
                    safe: call.safe,
                    reader,
                    writer,
                }))
            }
            Kind::Targets { before, rest, after } => {
                let all = |nodes: &[NodeId]| nodes.iter().map(|&node| self.target(node)).collect();
                let rest =
                    rest.map(|rest| rest.map_or(Target { site, place: Place::Nowhere }, |rest| self.target(rest)));
                Place::Many(Box::new(Shape { before: all(before), rest, after: all(after) }))
            }
            _ => Place::Nowhere,
        };
        Target { site, place }
    }

    pub(super) fn assign(&self, target: NodeId, value: NodeId) -> Code {
        if let Some(element) = self.element(target) {
            return element.assign(self.operand(value));
        }
        let (target, value) = (self.target(target), self.operand(value));
        let site = target.site;
        match target.place {
            Place::Local(local) => assign_local(local, site, value),
            Place::Ivar(name) => {
                Box::new(move |vm, env| value.eval(vm, env).and_then(|value| store_ivar(vm, env, name, site, value)))
            }
            Place::Many(_) => Box::new(move |vm, env| {
                let mut prepared = Prepared::new();
                target.prepare(vm, env, &mut prepared)?;
                let value = value.eval(vm, env)?;
                target.finish(vm, env, &mut prepared.into_iter(), value)
            }),
            _ => Box::new(move |vm, env| {
                let mut operands = target.operands(vm, env)?;
                if target.is_skipped(&operands) {
                    return Ok(vm.nil_at(site, NilReason::SafeNavigation, operands.first()));
                }
                let value = value.eval(vm, env)?;
                target.write(vm, env, &mut operands, value)
            }),
        }
    }

    pub(super) fn operator_assign(&self, site: Site, node: NodeId, op: AssignOp, value: NodeId) -> Code {
        let operator = |name| Operator::new(CallSite::new(site, name, Receiver::Explicit));
        if let AssignOp::Binary(name) = op
            && let Some(element) = self.element(node)
        {
            return element.update(operator(name), self.operand(value));
        }
        let (target, value) = (self.target(node), self.operand(value));
        let plain =
            if matches!(target.place, Place::Attribute(_)) { super::constant(Value::NIL) } else { self.code(node) };
        let operator = if let AssignOp::Binary(name) = op { Some(operator(name)) } else { None };
        match (&target.place, operator) {
            (&Place::Local(local), Some(operator)) => {
                assign_local(local, target.site, Operand::Code(operator.compile(self.operand(node), value)))
            }
            (&Place::Ivar(name), Some(operator)) => {
                let new = operator.compile(Operand::Code(plain), value);
                Box::new(move |vm, env| new(vm, env).and_then(|new| store_ivar(vm, env, name, target.site, new)))
            }
            (_, operator) => Box::new(move |vm, env| {
                let mut operands = target.operands(vm, env)?;
                if target.is_skipped(&operands) {
                    return Ok(vm.nil_at(site, NilReason::SafeNavigation, operands.first()));
                }
                let steps = vm.recorder.trace.len();
                let mut old = target.read(vm, env, &operands, &plain, op == AssignOp::Or)?.unwrap_or_default();
                if operator.is_none() && vm.records(site) {
                    vm.record_condition(target.site, &mut old, steps);
                }
                let new = match &operator {
                    Some(operator) => value.eval(vm, env).and_then(|right| operator.apply(vm, env, &old, right))?,
                    None if old.truthy() == (op == AssignOp::Or) => return Ok(old),
                    None => value.eval(vm, env)?,
                };
                target.write(vm, env, &mut operands, new)
            }),
        }
    }

    pub(super) fn match_assign(&self, call: NodeId, targets: &[NodeId]) -> Code {
        let (call, targets): (Code, Vec<Target>) =
            (self.code(call), targets.iter().map(|&node| self.target(node)).collect());
        Box::new(move |vm, env| {
            let position = call(vm, env)?;
            for target in &targets {
                if let Place::Local(local) = target.place {
                    let group = vm.ask_last_match(sym!("[]"), &[local.name.into()])?;
                    target.assign(vm, env, group)?;
                }
            }
            Ok(position)
        })
    }
}
