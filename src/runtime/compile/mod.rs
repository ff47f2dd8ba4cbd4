//! Turns the AST into closures, one scope at a time when it first runs. A closure holds its own caches, and has a
//! small native frame, which a walk over the tree with one large `match` would not.

/// `let name = &result?`, but the value stays where it was written. Moving a fresh one stalls the processor.
macro_rules! borrow {
    ($name:ident = $result:expr) => {
        let result = $result;
        let Ok($name) = &result else { return result };
    };
}

mod arguments;
mod assignment;
mod call_site;
mod calls;
mod control;
mod defined;
mod definitions;
mod elements;
mod jumps;
mod literals;
mod operators;
mod params;
mod patterns;
mod rescue;
mod shortcuts;
mod transcript;
mod unit;
mod variables;

use std::rc::Rc;

pub(super) use params::Params;
pub(super) use unit::{Compiled, Unit};

use super::env::Env;
use super::files::File;
use super::{Res, Value, Vm};
use crate::syntax::ast::{Kind, NodeId};
use crate::syntax::{Program, Sym};
use crate::trace::Site;

pub type Code = Box<dyn Fn(&mut Vm, &Rc<Env>) -> Res>;

#[derive(Clone, Copy)]
struct Compiler<'a> {
    unit: &'a Unit,
    file: &'a Rc<File>,
    program: &'a Program,
    /// What `break`, `next` and `redo` mean here, if not the block.
    in_loop: Option<Site>,
    /// The `begin` that `retry` restarts.
    in_rescue: Option<Site>,
}

/// An expression whose commonest forms are evaluated in place, without a call through a closure.
enum Operand {
    Local(u32, Site),
    /// Depth and slot.
    Outer(u32, u32, Site),
    Int(i64),
    Sym(Sym),
    SelfRef,
    Code(Code),
}

impl Operand {
    #[inline(always)]
    fn eval(&self, vm: &mut Vm, env: &Rc<Env>) -> Res {
        match self {
            Operand::Local(slot, site) => Ok(variables::read_local(vm, env, *slot, *site)),
            Operand::Outer(depth, slot, site) => Ok(variables::read_local(vm, env.outer(*depth), *slot, *site)),
            Operand::Int(n) => Ok(Value::int(*n)),
            Operand::Sym(name) => Ok((*name).into()),
            Operand::SelfRef => Ok(env.this.clone()),
            Operand::Code(code) => code(vm, env),
        }
    }

    /// As `eval`, but a variable's value goes straight to its place.
    #[inline(always)]
    fn eval_into(&self, vm: &mut Vm, env: &Rc<Env>, place: &mut Value) -> Res<()> {
        let (scope, slot, site) = match self {
            Operand::Local(slot, site) => (&**env, *slot, *site),
            Operand::Outer(depth, slot, site) => (env.outer(*depth), *slot, *site),
            Operand::Sym(name) => {
                *place = (*name).into();
                return Ok(());
            }
            _ => {
                return match self.eval(vm, env) {
                    Ok(ref value) => {
                        place.clone_from(value);
                        Ok(())
                    }
                    Err(flow) => Err(flow),
                };
            }
        };
        place.clone_from(&scope.locals.borrow()[slot as usize]);
        if place.is_nil() {
            *place = variables::read_local(vm, scope, slot, site);
        }
        Ok(())
    }
}

fn constant(value: Value) -> Code {
    Box::new(move |_, _| Ok(value.clone()))
}

impl Compiler<'_> {
    fn site(&self, node: NodeId) -> Site {
        self.file.site(node)
    }

    fn all(&self, nodes: &[NodeId]) -> Vec<Code> {
        nodes.iter().map(|&node| self.code(node)).collect()
    }

    fn optional(&self, node: Option<NodeId>) -> Option<Code> {
        node.map(|node| self.code(node))
    }

    fn operand(&self, node: NodeId) -> Operand {
        match self.program.kind(node) {
            Kind::Local(local) if local.depth == 0 => Operand::Local(local.slot, self.site(node)),
            Kind::Local(local) => Operand::Outer(local.depth, local.slot, self.site(node)),
            Kind::Int(n) => Operand::Int(*n),
            Kind::Sym(name) => Operand::Sym(*name),
            Kind::SelfRef => Operand::SelfRef,
            _ => Operand::Code(self.code(node)),
        }
    }

    fn code(&self, node: NodeId) -> Code {
        let site = self.site(node);
        match self.program.kind(node) {
            Kind::Nil => literals::nil(site),
            Kind::True => constant(Value::TRUE),
            Kind::False => constant(Value::FALSE),
            Kind::SelfRef => Box::new(|_, env| Ok(env.this.clone())),
            Kind::Int(n) => constant(Value::int(*n)),
            Kind::BigInt(n) => constant(n.clone().into()),
            Kind::Float(x) => constant((*x).into()),
            Kind::Sym(name) => constant((*name).into()),
            Kind::Rational(parts) => literals::rational(parts),
            Kind::Imaginary(number) => self.imaginary(*number),
            Kind::Str(bytes) => self.string(node, bytes),
            Kind::Interpolated(parts) => self.interpolated_string(site, parts),
            Kind::InterpolatedSym(parts) => self.interpolated_symbol(site, parts),
            Kind::Regexp { parts, flags } => self.regexp(site, parts, flags),
            Kind::Shell(_) => unsupported(site, "running shell commands".into()),
            Kind::Array(items) => self.array(site, items),
            Kind::Splat(_) => self.array(site, &[node]),
            Kind::Hash(pairs) | Kind::Keywords(pairs) => self.hash(site, pairs),
            Kind::Range { from, to, exclusive } => self.range(site, *from, *to, *exclusive),
            Kind::CurrentFile => self.string(node, self.program.source.name().as_bytes()),
            Kind::CurrentLine => constant(self.file.line(node).into()),
            Kind::CurrentEncoding => literals::source_encoding(),

            Kind::Local(local) => variables::local(*local, site),
            Kind::Ivar(name) => variables::instance_variable(*name, site),
            Kind::Cvar(name) => variables::class_variable(*name, site),
            Kind::Gvar(name) => variables::global(*name, site),
            Kind::NthRef(group) => variables::match_group(*group, site),
            Kind::Const { scope, name } => self.constant(site, *scope, *name),

            Kind::Assign { target, value } => self.assign(*target, *value),
            Kind::OpAssign { target, op, value } => self.operator_assign(site, *target, *op, *value),
            Kind::MatchAssign { call, targets } => self.match_assign(*call, targets),

            Kind::Call(call) => self.last_value(call).unwrap_or_else(|| self.call(site, call)),
            Kind::Super { args, block } => self.call_super(site, args.as_deref(), *block),
            Kind::Yield(args) => self.call_yield(site, args),
            Kind::Lambda(_) => self.lambda(node),

            Kind::Sequence(statements) => self.sequence(site, statements),
            Kind::And(left, right) => self.logical(*left, *right, true),
            Kind::Or(left, right) => self.logical(*left, *right, false),
            Kind::Defined(subject) => self.defined(site, *subject),
            Kind::FlipFlop { from, to, exclusive, state } => self.flip_flop(*from, *to, *exclusive, *state),
            Kind::If { keyword, condition, then, otherwise, .. } => {
                self.branch(site, *keyword, *condition, *then, *otherwise)
            }
            Kind::While { until, body_first, condition, body } => {
                self.repeat(site, *until, *body_first, *condition, *body)
            }
            Kind::For { target, collection, body } => self.for_loop(site, *target, *collection, *body),
            Kind::Case { subject, whens, otherwise } => self.case(site, *subject, whens, *otherwise),
            Kind::CaseIn { subject, arms, otherwise } => self.case_in(site, *subject, arms, *otherwise),
            Kind::Match { value, pattern, raises } => self.match_pattern(site, *value, pattern, *raises),
            Kind::Begin(begin) => self.begin(site, begin),
            Kind::Return(value) => self.jump_return(site, *value),
            Kind::Break(value) => self.jump_break(site, *value),
            Kind::Next(value) => self.jump_next(site, *value),
            Kind::Redo => self.jump_redo(site),
            Kind::Retry => self.jump_retry(site),

            Kind::Def { singleton, name, .. } => self.def(node, *singleton, *name),
            Kind::Class { path, superclass, .. } => self.module(node, *path, *superclass, true),
            Kind::Module { path, .. } => self.module(node, *path, None, false),
            Kind::SingletonClass { object, .. } => self.singleton_class(node, *object),
            Kind::Alias { new, old } => self.alias(site, *new, *old),
            Kind::Undef(names) => self.undef(site, names),
            Kind::AtExit(block) => self.at_exit(site, *block),
            Kind::Unsupported(what) => unsupported(site, what.clone()),
            Kind::Targets { .. } | Kind::BlockPass(_) | Kind::Block(_) | Kind::File(_) => {
                unsupported(site, format!("`{}` in this place", self.program.text(node)))
            }
        }
    }
}

fn unsupported(site: Site, what: String) -> Code {
    Box::new(move |vm, _| {
        vm.site = site;
        Err(vm.unsupported(what.as_str()))
    })
}
