//! Binding arguments to parameters, strictly for methods and lambdas and loosely for blocks.

use std::rc::Rc;

use super::arguments::Values;
use super::assignment::Shape;
use super::{Code, Compiler};
use crate::runtime::env::Env;
use crate::runtime::{Arity, Call, Hash, Res, Value, Vm};
use crate::syntax::Sym;
use crate::syntax::ast::{Body, Kind, NodeId};
use crate::trace::{NilReason, Site};

pub struct Params {
    locals: usize,
    /// How many arguments become the first locals as they are; `usize::MAX` if the list is not that simple.
    direct: usize,
    /// A block with these parameters takes a lone Array apart.
    spreads: bool,
    required: Vec<Param>,
    optional: Vec<(Param, Code)>,
    rest: Option<Param>,
    post: Vec<Param>,
    keywords: Vec<(Sym, Param, Option<Code>)>,
    keyword_rest: Option<Param>,
    no_keywords: bool,
    block: Option<Param>,
}

/// The value given for each keyword parameter, and the other pairs.
type Keywords = (Vec<Option<Value>>, Vec<(Value, Value)>);

struct Param {
    site: Site,
    place: Place,
}

enum Place {
    Slot(u32),
    Nested(Box<Shape<Param>>),
    Nowhere,
}

impl Param {
    fn bind(&self, vm: &mut Vm, env: &Env, mut value: Value) -> Res<()> {
        match &self.place {
            Place::Slot(slot) => {
                vm.record_binding(env, *slot, &mut value);
                env.set(*slot, value);
                Ok(())
            }
            Place::Nested(shape) => shape.spread(vm, &value, |vm, param, item| {
                let item = item.unwrap_or_else(|| vm.nil_at(param.site, NilReason::MissingElement, Some(&value)));
                param.bind(vm, env, item)
            }),
            Place::Nowhere => Ok(()),
        }
    }

    fn bind_or_nil(&self, vm: &mut Vm, env: &Env, value: Option<Value>, reason: NilReason) -> Res<()> {
        let value = value.unwrap_or_else(|| vm.nil_at(self.site, reason, None));
        self.bind(vm, env, value)
    }

    fn current(&self, env: &Env) -> Value {
        if let Place::Slot(slot) = self.place { env.get(slot) } else { Value::NIL }
    }
}

impl Params {
    #[inline(always)]
    pub fn takes_directly(&self, call: &Call) -> bool {
        call.args.len() == self.direct
    }

    #[inline(always)]
    pub fn bind_directly(&self, env: &Env, args: &[Value]) {
        let mut locals = env.locals.borrow_mut();
        for arg in args {
            // With room assured and the kind known, the clone is written straight into it.
            locals.reserve(1);
            match arg {
                &Value::Int(stamp, n) if locals.len() < locals.capacity() => locals.push(Value::Int(stamp, n)),
                Value::Obj(stamp, it) if locals.len() < locals.capacity() => {
                    locals.push(Value::Obj(*stamp, it.clone()))
                }
                _ => locals.extend_from_slice(std::slice::from_ref(arg)),
            }
        }
        if args.len() < self.locals {
            locals.resize_with(self.locals, || Value::NIL);
        }
    }

    #[inline(always)]
    pub fn bind(&self, vm: &mut Vm, env: &Rc<Env>, call: &Call) -> Res<()> {
        if self.takes_directly(call) {
            self.bind_directly(env, call.args);
            return Ok(());
        }
        self.bind_by_rule(vm, env, call).map_err(|flow| flow.blame(call))
    }

    /// Raises what binding would, for a lambda that has not begun: one that refuses its arguments never runs.
    pub fn admit(&self, vm: &mut Vm, env: &Env, call: &Call) -> Res<()> {
        self.sort_arguments(vm, env, call).map(drop).map_err(|flow| flow.blame(call))
    }

    /// The positional arguments and the keywords, if they fit.
    fn sort_arguments<'a>(&self, vm: &mut Vm, env: &Env, call: &Call<'a>) -> Res<(&'a [Value], Option<Keywords>)> {
        if call.keywords && self.no_keywords {
            return Err(vm.argument_error("no keywords accepted"));
        }
        let keywords = call.keyword_hash().filter(|_| self.takes_keywords());
        let args = if keywords.is_some() { call.positional() } else { call.args };
        if env.lambda {
            self.check_count(vm, args.len(), keywords.is_some())?;
        }
        Ok((args, self.sort_keywords(vm, keywords)?))
    }

    #[inline(never)]
    fn bind_by_rule(&self, vm: &mut Vm, env: &Rc<Env>, call: &Call) -> Res<()> {
        self.bind_directly(env, &[]);
        vm.site = env.unit.site;
        let (args, keywords) = self.sort_arguments(vm, env, call)?;
        let spread: Option<Values> = match args {
            [only] if self.spreads && !env.lambda && !call.keywords => {
                vm.try_to_ary(only)?.map(|array| array.iter().collect())
            }
            _ => None,
        };
        if let Some(block) = &self.block {
            block.bind_or_nil(vm, env, call.block.cloned().map(Value::from), NilReason::NoBlock)?;
        }
        self.bind_positional(vm, env, spread.as_deref().unwrap_or(args))?;
        keywords.map_or(Ok(()), |(values, others)| self.bind_keywords(vm, env, values, others))
    }

    fn takes_keywords(&self) -> bool {
        !self.keywords.is_empty() || self.keyword_rest.is_some()
    }

    fn check_count(&self, vm: &Vm, given: usize, with_keywords: bool) -> Res<()> {
        let min = self.required.len() + self.post.len();
        let arity = Arity { min, max: if self.rest.is_some() { usize::MAX } else { min + self.optional.len() } };
        if (arity.min..=arity.max).contains(&given) {
            return Ok(());
        }
        let needed =
            self.keywords.iter().filter(|(_, _, default)| default.is_none() && (!with_keywords || given < min));
        let needed: Vec<&str> = needed.map(|(name, ..)| name.as_str()).collect();
        let note = match needed.as_slice() {
            [] => String::new(),
            [one] => format!("; required keyword: {one}"),
            many => format!("; required keywords: {}", many.join(", ")),
        };
        Err(vm.argument_error(format!("wrong number of arguments (given {given}, expected {arity}{note})")))
    }

    fn bind_positional(&self, vm: &mut Vm, env: &Rc<Env>, args: &[Value]) -> Res<()> {
        let spare = args.len().saturating_sub(self.required.len() + self.post.len());
        let filled = spare.min(self.optional.len());
        let mut args = args.iter().cloned();
        for param in &self.required {
            param.bind_or_nil(vm, env, args.next(), NilReason::MissingArgument)?;
        }
        for ((param, _), value) in self.optional[..filled].iter().zip(&mut args) {
            param.bind(vm, env, value)?;
        }
        if let Some(rest) = &self.rest {
            rest.bind(vm, env, Value::array(args.by_ref().take(spare - filled).collect()))?;
        }
        for param in &self.post {
            param.bind_or_nil(vm, env, args.next(), NilReason::MissingArgument)?;
        }
        for (param, default) in &self.optional[filled..] {
            default(vm, env).and_then(|value| param.bind(vm, env, value))?;
        }
        Ok(())
    }

    /// `None` if it takes no keywords.
    fn sort_keywords(&self, vm: &mut Vm, given: Option<Hash>) -> Res<Option<Keywords>> {
        if !self.takes_keywords() {
            return Ok(None);
        }
        let (mut values, mut others) = (vec![None; self.keywords.len()], Vec::new());
        for (key, value) in given.map(|hash| hash.entries()).unwrap_or_default() {
            match self.keywords.iter().position(|(name, ..)| key.as_sym() == Some(*name)) {
                Some(at) => values[at] = Some(value),
                None => others.push((key, value)),
            }
        }
        let unfilled =
            self.keywords.iter().zip(&values).filter(|((_, _, default), value)| default.is_none() && value.is_none());
        let missing: Vec<Value> = unfilled.map(|((name, ..), _)| (*name).into()).collect();
        if !missing.is_empty() {
            return Err(vm.keyword_error("missing", &missing));
        }
        if !others.is_empty() && self.keyword_rest.is_none() {
            return Err(vm.keyword_error("unknown", &others.into_iter().map(|(key, _)| key).collect::<Vec<_>>()));
        }
        Ok(Some((values, others)))
    }

    fn bind_keywords(
        &self,
        vm: &mut Vm,
        env: &Rc<Env>,
        values: Vec<Option<Value>>,
        others: Vec<(Value, Value)>,
    ) -> Res<()> {
        let mut defaults = Vec::new();
        for ((_, param, default), value) in self.keywords.iter().zip(values) {
            match value {
                Some(value) => param.bind(vm, env, value)?,
                None => defaults.extend(default.as_ref().map(|default| (param, default))),
            }
        }
        if let Some(rest) = &self.keyword_rest {
            Hash::from_pairs(vm, others).and_then(|hash| rest.bind(vm, env, hash.into()))?;
        }
        defaults
            .into_iter()
            .try_for_each(|(param, default)| default(vm, env).and_then(|value| param.bind(vm, env, value)))
    }

    /// What a bare `super` passes: the parameters as they are now. Tells whether the last is a Hash of keywords.
    pub(super) fn current_arguments(&self, vm: &mut Vm, env: &Env, values: &mut Values) -> Res<bool> {
        values.extend(
            self.required.iter().chain(self.optional.iter().map(|(param, _)| param)).map(|param| param.current(env)),
        );
        if let Some(rest) = &self.rest {
            values.extend(vm.splat(&rest.current(env))?);
        }
        values.extend(self.post.iter().map(|param| param.current(env)));
        let mut pairs = match &self.keyword_rest {
            Some(rest) => vm.to_hash(&rest.current(env))?.entries(),
            None => Vec::new(),
        };
        pairs.extend(self.keywords.iter().map(|(name, param, _)| ((*name).into(), param.current(env))));
        if pairs.is_empty() {
            return Ok(false);
        }
        values.push(Hash::from_pairs(vm, pairs)?.into());
        Ok(true)
    }
}

impl Compiler<'_> {
    fn param(&self, node: NodeId) -> Param {
        let site = self.site(node);
        let place = match self.program.kind(node) {
            Kind::Local(local) => Place::Slot(local.slot),
            Kind::Targets { before, rest, after } => {
                let rest = rest.map(|rest| rest.map_or(Param { site, place: Place::Nowhere }, |rest| self.param(rest)));
                Place::Nested(Box::new(Shape { before: self.param_list(before), rest, after: self.param_list(after) }))
            }
            _ => Place::Nowhere,
        };
        Param { site, place }
    }

    fn param_list(&self, nodes: &[NodeId]) -> Vec<Param> {
        nodes.iter().map(|&node| self.param(node)).collect()
    }

    pub(super) fn params(&self, body: &Body) -> Params {
        let declared = &body.params;
        let positional = declared.required.len() + declared.optional.len() + declared.post.len();
        let keyword = |&(node, default): &(NodeId, Option<NodeId>)| {
            let name = if let Kind::Local(local) = self.program.kind(node) { local.name } else { Sym::new("") };
            (name, self.param(node), self.optional(default))
        };
        let mut params = Params {
            locals: body.locals.len(),
            direct: usize::MAX,
            spreads: positional > 1 || declared.trailing_comma || (positional == 1 && declared.rest.is_some()),
            required: self.param_list(&declared.required),
            optional: declared.optional.iter().map(|&(node, default)| (self.param(node), self.code(default))).collect(),
            rest: declared.rest.map(|node| self.param(node)),
            post: self.param_list(&declared.post),
            keywords: declared.keywords.iter().map(keyword).collect(),
            keyword_rest: declared.keyword_rest.map(|node| self.param(node)),
            no_keywords: declared.no_keywords,
            block: declared.block.map(|node| self.param(node)),
        };
        let in_order =
            (0..).zip(&params.required).all(|(at, param)| matches!(param.place, Place::Slot(slot) if slot == at));
        let others = params.rest.is_some() || params.block.is_some() || params.takes_keywords() || params.no_keywords;
        if in_order && positional == params.required.len() && !others && !declared.trailing_comma {
            params.direct = positional;
        }
        params
    }
}
