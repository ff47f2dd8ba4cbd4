//! Pattern matching: `case … in`, `=>` and `in`.

use std::rc::Rc;

use super::assignment::Target;
use super::{Code, Compiler};
use crate::runtime::env::Env;
use crate::runtime::{Flow, Hash, Res, Value, Vm, class};
use crate::syntax::ast::{self, Arm, HashRest, NodeId};
use crate::syntax::{Sym, sym};
use crate::trace::{Made, Site};

enum Pattern {
    Value(Code),
    Bind(Target),
    /// Each must match in turn: a constant and its brackets, or a pattern and its `=> name`.
    All(Vec<Pattern>),
    Either(Vec<Pattern>),
    Array {
        before: Vec<Pattern>,
        rest: Option<Box<Pattern>>,
        after: Vec<Pattern>,
    },
    Find {
        before: Box<Pattern>,
        middle: Vec<Pattern>,
        after: Box<Pattern>,
    },
    Hash {
        pairs: Vec<(Sym, Pattern)>,
        rest: Rest,
    },
}

enum Rest {
    Ignored,
    Forbidden,
    Bound(Target),
}

/// Why a value did not match. Its text is made only for an error.
enum Mismatch {
    Unequal(Value, Value),
    NoMethod(Value, Sym),
    Length(Value, usize, usize, bool),
    NotFound(Value),
    NoKey(Value, Sym),
    Leftover(Value, bool),
    Guard,
}

type Verdict = Res<Result<(), Mismatch>>;

/// Passes on a mismatch as `?` passes on a flow.
macro_rules! must {
    ($verdict:expr) => {
        if let Err(mismatch) = $verdict? {
            return Ok(Err(mismatch));
        }
    };
}

struct Matcher<'a> {
    vm: &'a mut Vm,
    env: &'a Rc<Env>,
    site: Site,
    /// The subject and what `deconstruct` gave for it, which Ruby asks only once in a `case`.
    subject: Value,
    deconstructed: Option<Option<Value>>,
}

impl Matcher<'_> {
    fn test(&mut self, pattern: &Pattern, value: &Value) -> Verdict {
        match pattern {
            Pattern::Value(code) => {
                let expected = code(self.vm, self.env)?;
                self.vm.site = self.site;
                Ok(if self.vm.matches(&expected, value)? {
                    Ok(())
                } else {
                    Err(Mismatch::Unequal(expected, value.clone()))
                })
            }
            Pattern::Bind(target) => target.assign(self.vm, self.env, value.clone()).map(|_| Ok(())),
            Pattern::All(patterns) => self.test_each(patterns, std::iter::repeat(value)),
            Pattern::Either(patterns) => patterns.iter().try_fold(Err(Mismatch::Guard), |verdict, pattern| {
                if verdict.is_ok() { Ok(verdict) } else { self.test(pattern, value) }
            }),
            Pattern::Array { before, rest, after } => self.test_array(before, rest.as_deref(), after, value),
            Pattern::Find { before, middle, after } => self.test_find(before, middle, after, value),
            Pattern::Hash { pairs, rest } => self.test_hash(pairs, rest, value),
        }
    }

    fn test_each<'v>(&mut self, patterns: &[Pattern], values: impl IntoIterator<Item = &'v Value>) -> Verdict {
        for (pattern, value) in patterns.iter().zip(values) {
            must!(self.test(pattern, value));
        }
        Ok(Ok(()))
    }

    fn ask(&mut self, value: &Value, name: Sym, args: &[Value]) -> Res<Option<Value>> {
        self.vm.site = self.site;
        if self.vm.responds_to(value, name)? { self.vm.send(value, name, args).map(Some) } else { Ok(None) }
    }

    /// The elements, if there are `least` of them, or more where `open`.
    fn elements(&mut self, value: &Value, least: usize, open: bool) -> Res<Result<Vec<Value>, Mismatch>> {
        let kept = self.deconstructed.clone().filter(|_| value.same(&self.subject));
        let list = kept.map_or_else(|| self.ask(value, sym!("deconstruct"), &[]), Ok)?;
        if value.same(&self.subject) {
            self.deconstructed = Some(list.clone());
        }
        let Some(list) = list else { return Ok(Err(Mismatch::NoMethod(value.clone(), sym!("deconstruct")))) };
        let items = list.as_array().ok_or_else(|| self.vm.type_error("deconstruct must return Array"))?.to_vec();
        let fits = items.len() == least || (open && items.len() > least);
        Ok(if fits { Ok(items) } else { Err(Mismatch::Length(list, items.len(), least, open)) })
    }

    fn test_array(&mut self, before: &[Pattern], rest: Option<&Pattern>, after: &[Pattern], value: &Value) -> Verdict {
        let items = match self.elements(value, before.len() + after.len(), rest.is_some())? {
            Ok(items) => items,
            Err(mismatch) => return Ok(Err(mismatch)),
        };
        let (middle, tail) = items[before.len()..].split_at(items.len() - before.len() - after.len());
        must!(self.test_each(before, &items));
        if let Some(rest) = rest {
            must!(self.test(rest, &Value::array(middle.to_vec())));
        }
        self.test_each(after, tail)
    }

    fn test_find(&mut self, before: &Pattern, middle: &[Pattern], after: &Pattern, value: &Value) -> Verdict {
        let items = match self.elements(value, middle.len(), true)? {
            Ok(items) => items,
            Err(mismatch) => return Ok(Err(mismatch)),
        };
        for start in 0..=items.len() - middle.len() {
            if self.test_each(middle, &items[start..])?.is_ok() {
                must!(self.test(before, &Value::array(items[..start].to_vec())));
                return self.test(after, &Value::array(items[start + middle.len()..].to_vec()));
            }
        }
        Ok(Err(Mismatch::NotFound(Value::array(items))))
    }

    fn test_hash(&mut self, pairs: &[(Sym, Pattern)], rest: &Rest, value: &Value) -> Verdict {
        let keys = || Value::array(pairs.iter().map(|(key, _)| (*key).into()).collect());
        let wanted = (!matches!(rest, Rest::Bound(_)) && !pairs.is_empty()).then(keys).into();
        let Some(found) = self.ask(value, sym!("deconstruct_keys"), &[wanted])? else {
            return Ok(Err(Mismatch::NoMethod(value.clone(), sym!("deconstruct_keys"))));
        };
        let hash = found.as_hash().ok_or_else(|| self.vm.type_error("deconstruct_keys must return Hash"))?;
        for (key, pattern) in pairs {
            let Some(item) = hash.get(self.vm, &(*key).into())? else { return Ok(Err(Mismatch::NoKey(found, *key))) };
            must!(self.test(pattern, &item));
        }
        let others = |vm: &mut Vm| {
            let unnamed = |(key, _): &(Value, Value)| pairs.iter().all(|(named, _)| key.as_sym() != Some(*named));
            Hash::from_pairs(vm, hash.entries().into_iter().filter(unnamed)).map(Value::from)
        };
        match rest {
            Rest::Forbidden if hash.len() > pairs.len() => {
                Ok(Err(Mismatch::Leftover(others(self.vm)?, !pairs.is_empty())))
            }
            Rest::Bound(target) => {
                others(self.vm).and_then(|others| target.assign(self.vm, self.env, others)).map(|_| Ok(()))
            }
            _ => Ok(Ok(())),
        }
    }

    /// With one pattern Ruby says why it did not match; with several, only what did not.
    fn error(&mut self, mismatch: Option<Mismatch>) -> Res<Flow> {
        let vm = &mut *self.vm;
        vm.site = self.site;
        let subject = vm.inspect(&self.subject)?;
        let reason = match mismatch {
            None => return Ok(vm.error(class::NO_MATCHING_PATTERN_ERROR, subject)),
            Some(Mismatch::NoKey(hash, key)) => {
                let message = format!("{subject}: key not found: {}", vm.inspect(&key.into())?);
                let flow = vm.error(class::NO_MATCHING_PATTERN_KEY_ERROR, message);
                return Ok(flow.with(sym!("key"), key.into()).with(sym!("matchee"), hash));
            }
            Some(Mismatch::Unequal(expected, value)) => {
                format!("{} === {} does not return true", vm.inspect(&expected)?, vm.inspect(&value)?)
            }
            Some(Mismatch::NoMethod(value, name)) => format!("{} does not respond to #{name}", vm.inspect(&value)?),
            Some(Mismatch::Length(list, given, least, open)) => {
                format!(
                    "{} length mismatch (given {given}, expected {least}{})",
                    vm.inspect(&list)?,
                    if open { "+" } else { "" }
                )
            }
            Some(Mismatch::NotFound(list)) => format!("{} does not match to find pattern", vm.inspect(&list)?),
            Some(Mismatch::Leftover(others, rest)) => {
                format!("{}{} is not empty", if rest { "rest of " } else { "" }, vm.inspect(&others)?)
            }
            Some(Mismatch::Guard) => "guard clause does not return true".into(),
        };
        Ok(vm.error(class::NO_MATCHING_PATTERN_ERROR, format!("{subject}: {reason}")))
    }
}

impl Compiler<'_> {
    fn patterns(&self, patterns: &[ast::Pattern]) -> Vec<Pattern> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn pattern(&self, pattern: &ast::Pattern) -> Pattern {
        let bind = |name: Option<NodeId>| {
            Box::new(name.map_or(Pattern::All(Vec::new()), |name| Pattern::Bind(self.target(name))))
        };
        let of_class = |constant: Option<NodeId>, inner: Pattern| match constant {
            Some(constant) => Pattern::All(vec![Pattern::Value(self.code(constant)), inner]),
            None => inner,
        };
        match pattern {
            ast::Pattern::Value(node) => Pattern::Value(self.code(*node)),
            ast::Pattern::Bind(name) => *bind(Some(*name)),
            ast::Pattern::Capture(inner, name) => Pattern::All(vec![self.pattern(inner), *bind(Some(*name))]),
            ast::Pattern::Either(patterns) => Pattern::Either(self.patterns(patterns)),
            ast::Pattern::Array { constant, before, rest, after } => of_class(
                *constant,
                Pattern::Array { before: self.patterns(before), rest: rest.map(bind), after: self.patterns(after) },
            ),
            ast::Pattern::Find { constant, before, middle, after } => of_class(
                *constant,
                Pattern::Find { before: bind(*before), middle: self.patterns(middle), after: bind(*after) },
            ),
            ast::Pattern::Hash { constant, pairs, rest } => {
                let rest = match rest {
                    HashRest::Absent if pairs.is_empty() => Rest::Forbidden,
                    HashRest::Forbidden => Rest::Forbidden,
                    HashRest::Collected(Some(name)) => Rest::Bound(self.target(*name)),
                    _ => Rest::Ignored,
                };
                let pairs = pairs.iter().map(|(key, pattern)| (*key, self.pattern(pattern))).collect();
                of_class(*constant, Pattern::Hash { pairs, rest })
            }
        }
    }

    pub(super) fn case_in(&self, site: Site, subject: NodeId, arms: &[Arm], otherwise: Option<NodeId>) -> Code {
        let arm = |arm: &Arm| {
            (
                self.pattern(&arm.pattern),
                arm.guard.map(|(guard, wanted)| (self.condition(guard), wanted)),
                self.code(arm.body),
            )
        };
        let arms: Vec<_> = arms.iter().map(arm).collect();
        let (subject, otherwise) = (self.condition(subject), self.optional(otherwise));
        Box::new(move |vm, env| {
            let value = subject.eval(vm, env)?;
            let mut matcher = Matcher { vm, env, site, subject: value.clone(), deconstructed: None };
            let mut last = None;
            for (pattern, guard, body) in &arms {
                last = match (matcher.test(pattern, &value)?, guard) {
                    (Err(mismatch), _) => Some(mismatch),
                    (_, Some((guard, wanted))) if guard.eval(matcher.vm, env)?.truthy() != *wanted => {
                        Some(Mismatch::Guard)
                    }
                    _ => return body(vm, env),
                };
            }
            match &otherwise {
                Some(otherwise) => otherwise(vm, env),
                None => Err(matcher.error(last.filter(|_| arms.len() == 1))?),
            }
        })
    }

    pub(super) fn match_pattern(&self, site: Site, value: NodeId, pattern: &ast::Pattern, raises: bool) -> Code {
        let (value, pattern) = (self.code(value), self.pattern(pattern));
        Box::new(move |vm, env| {
            let value = value(vm, env)?;
            let mut matcher = Matcher { vm, env, site, subject: value.clone(), deconstructed: None };
            match matcher.test(&pattern, &value)? {
                Err(mismatch) if raises => Err(matcher.error(Some(mismatch))?),
                _ if raises => Ok(vm.made(Made::Expression, site, Value::NIL)),
                verdict => Ok(vm.made(Made::Expression, site, verdict.is_ok().into())),
            }
        })
    }
}
