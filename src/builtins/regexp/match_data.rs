//! MatchData: a match's groups and their places.

use std::cell::OnceCell;
use std::hash::BuildHasher;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::{Found, Pattern, creation, source};
use crate::builtins::range;
use crate::builtins::string::{self, Chars};
use crate::runtime::{Appearance, Call, Hash, MethodBody, Native, Res, Str, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::MATCH_DATA)
        .without_new()
        .allocator(|_, class| Ok(Value::wrap(class, MatchData::default())))
        .method("initialize_copy", 1, initialize_copy)
        .method("[]", 1..=2, element)
        .method("values_at", 0.., values_at)
        .method("to_a", 0, |vm, call| Ok(receiver(vm, call)?.values(vm, 0..usize::MAX)))
        .method("captures deconstruct", 0, |vm, call| Ok(receiver(vm, call)?.values(vm, 1..usize::MAX)))
        .method("named_captures", 0..=1, named_captures)
        .method("deconstruct_keys", 1, deconstruct_keys)
        .method("names", 0, |vm, call| Ok(source::names(receiver(vm, call)?.pattern.names())))
        .method("size length", 0, |vm, call| Ok(receiver(vm, call)?.found.len().into()))
        .method("to_s", 0, |vm, call| part(vm, call, Range::clone))
        .method("pre_match", 0, |vm, call| part(vm, call, |whole| 0..whole.start))
        .method("post_match", 0, |vm, call| part(vm, call, |whole| whole.end..usize::MAX))
        .method("string", 0, |vm, call| Ok(receiver(vm, call)?.subject.clone().into()))
        .method("regexp", 0, |vm, call| receiver(vm, call)?.regexp(vm))
        .method("match", 1, |vm, call| about_group(vm, call, |text, part| text.part(part).into()))
        .method("match_length", 1, |vm, call| about_group(vm, call, |text, part| indices(text, part).len().into()))
        .method("begin", 1, |vm, call| about_group(vm, call, |text, part| indices(text, part).start.into()))
        .method("end", 1, |vm, call| about_group(vm, call, |text, part| indices(text, part).end.into()))
        .method("bytebegin", 1, |vm, call| about_group(vm, call, |_, part| part.start.into()))
        .method("byteend", 1, |vm, call| about_group(vm, call, |_, part| part.end.into()))
        .method("offset", 1, |vm, call| offsets(vm, call, |text, part| ends(indices(text, part))))
        .method("byteoffset", 1, |vm, call| offsets(vm, call, |_, part| ends(part)))
        .method("inspect", 0, |vm, call| Ok(receiver(vm, call)?.inspect().into()))
        .method("== eql?", 1, equal)
        .method("hash", 0, |vm, call| {
            let matched = receiver(vm, call)?;
            Ok(Value::int(FxBuildHasher.hash_one((&*matched.subject.bytes(), &matched.found)) as i64 >> 2))
        });
    let metaclass = vm.metaclass(class::MATCH_DATA);
    vm.define(metaclass).body("allocate", Visibility::Public, MethodBody::Undefined);
}

/// Empty only between `allocate` and `initialize_copy`.
#[derive(Default)]
pub struct MatchData(OnceCell<Rc<Match>>);

struct Match {
    pattern: Pattern,
    /// Frozen.
    subject: Str,
    found: Found,
    /// For a search for plain text, made when it is asked for.
    regexp: OnceCell<Value>,
}

impl Native for MatchData {
    fn appearance(&self) -> Appearance {
        self.0.get().map_or(Appearance::Plain, |matched| Appearance::Text(matched.inspect()))
    }
}

impl MatchData {
    pub fn create(pattern: Pattern, subject: Str, found: Found) -> Value {
        let matched = Match { pattern, subject, found, regexp: OnceCell::new() };
        Value::wrap(class::MATCH_DATA, MatchData(Rc::new(matched).into()))
    }
}

fn contents(value: &Value) -> Option<&Rc<Match>> {
    value.native::<MatchData>()?.0.get()
}

fn receiver<'a>(vm: &Vm, call: &Call<'a>) -> Res<&'a Rc<Match>> {
    contents(call.this).ok_or_else(|| call.wrong_receiver(vm))
}

impl Match {
    fn value(&self, vm: &mut Vm, group: usize) -> Value {
        self.found.value(vm, &self.subject, group)
    }

    fn values(&self, vm: &mut Vm, groups: Range<usize>) -> Value {
        Value::array((groups.start..groups.end.min(self.found.len())).map(|group| self.value(vm, group)).collect())
    }

    fn element(&self, vm: &mut Vm, group: &Value) -> Res {
        let number = self.pattern.group_number(vm, &self.found, group)?;
        Ok(match self.found.resolve(number) {
            Some(group) => self.value(vm, group),
            None => vm.nil_because(NilReason::OutOfRange, &[]),
        })
    }

    fn named(&self, vm: &mut Vm, name: &str) -> Res {
        self.pattern.named_group(vm, &self.found, name).map(|group| self.value(vm, group))
    }

    fn by_name(&self, vm: &mut Vm, key: fn(&str) -> Value) -> Res {
        let hash = Hash::new();
        for (name, _) in self.pattern.names() {
            self.named(vm, name).and_then(|value| hash.set(vm, key(name), value))?;
        }
        Ok(hash.into())
    }

    fn regexp(&self, vm: &mut Vm) -> Res {
        match &self.pattern {
            Pattern::Regexp(regexp, _) => Ok(regexp.clone()),
            Pattern::Text(text) => {
                creation::from_source(vm, &creation::escape(text)).map(|made| self.regexp.get_or_init(|| made).clone())
            }
        }
    }

    fn inspect(&self) -> String {
        if !self.pattern.is_regexp() && self.regexp.get().is_none() {
            return format!("#<MatchData: {}>", self.subject.part(self.found.whole.clone()).text());
        }
        let shown =
            |group| self.found.group(group).map_or("nil".into(), |part| string::inspect(&self.subject.part(part)));
        let groups = (1..self.found.len()).map(|group| {
            let named = self.pattern.names().iter().find(|(_, groups)| groups.contains(&group));
            format!(" {}:{}", named.map_or(group.to_string(), |(name, _)| name.clone()), shown(group))
        });
        format!("#<MatchData {}{}>", shown(0), groups.collect::<String>())
    }
}

fn initialize_copy(vm: &mut Vm, call: &Call) -> Res {
    let original =
        contents(&call.args[0]).ok_or_else(|| vm.type_error("initialize_copy should take same class object"))?;
    call.native::<MatchData>(vm)?.0.get_or_init(|| original.clone());
    Ok(call.this.clone())
}

pub fn element(vm: &mut Vm, call: &Call) -> Res {
    let (matched, first) = (receiver(vm, call)?, &call.args[0]);
    let count = matched.found.len();
    let part = match (call.arg(1).and_then(Value::present), first.as_range()) {
        (Some(length), _) => {
            let (start, length) = (vm.to_int(first)?, vm.to_int(length)?);
            let start = usize::try_from(if start < 0 { start + count as i64 } else { start }).ok();
            start.filter(|&start| start <= count).zip(usize::try_from(length).ok())
        }
        (None, Some(range)) => range::slice(vm, range, count)?,
        (None, None) => return matched.element(vm, first),
    };
    Ok(match part {
        Some((start, length)) => matched.values(vm, start..start + length),
        None => vm.nil_because(NilReason::OutOfRange, &[]),
    })
}

fn values_at(vm: &mut Vm, call: &Call) -> Res {
    let (matched, mut values) = (receiver(vm, call)?, Vec::new());
    for selector in call.args {
        match selector.as_range() {
            Some(range) => {
                let (start, length) = range::span(vm, range, matched.found.len())?;
                vm.reserve(length.saturating_mul(size_of::<Value>()))?;
                values.extend((start..start + length).map(|group| matched.value(vm, group)));
            }
            None => values.push(matched.element(vm, selector)?),
        }
    }
    Ok(values.into())
}

fn symbol_key(name: &str) -> Value {
    Sym::new(name).into()
}

fn named_captures(vm: &mut Vm, call: &Call) -> Res {
    let [symbolize] = call.options(vm, ["symbolize_names"])?;
    if !call.positional().is_empty() {
        return Err(vm.arity_error(1, 0));
    }
    let symbolize = symbolize.is_some_and(|symbolize| symbolize.truthy());
    receiver(vm, call)?.by_name(vm, if symbolize { symbol_key } else { |name| Value::str(name) })
}

fn deconstruct_keys(vm: &mut Vm, call: &Call) -> Res {
    let (matched, keys) = (receiver(vm, call)?, &call.args[0]);
    if keys.is_nil() {
        return matched.by_name(vm, symbol_key);
    }
    let wrong = |vm: &Vm, value: &Value, expected: &str| {
        vm.type_error(format!("wrong argument type {} (expected {expected})", vm.describe_class(value)))
    };
    let (keys, names) = (keys.as_array().ok_or_else(|| wrong(vm, keys, "Array"))?, matched.pattern.names());
    let hash = Hash::new();
    for key in keys.iter().filter(|_| keys.len() <= names.len()) {
        let name = key.as_sym().ok_or_else(|| wrong(vm, &key, "Symbol"))?.as_str();
        if names.iter().all(|(known, _)| known != name) {
            break;
        }
        matched.named(vm, name).and_then(|value| hash.set(vm, key, value))?;
    }
    Ok(hash.into())
}

fn part(vm: &Vm, call: &Call, around: fn(&Range<usize>) -> Range<usize>) -> Res {
    let matched = receiver(vm, call)?;
    Ok(matched.subject.part(around(&matched.found.whole)).into())
}

/// Byte offsets as character indices.
fn indices(text: &Str, part: Range<usize>) -> Range<usize> {
    let chars = Chars::of(text);
    chars.index(part.start)..chars.index(part.end)
}

fn ends(part: Range<usize>) -> Value {
    Value::pair(part.start.into(), part.end.into())
}

/// Describes the group that the argument names; nil if it took no part.
fn about_group(vm: &mut Vm, call: &Call, describe: fn(&Str, Range<usize>) -> Value) -> Res {
    let matched = receiver(vm, call)?;
    let number = matched.pattern.group_number(vm, &matched.found, &call.args[0])?;
    let Some(group) = matched.found.resolve(number).filter(|_| number >= 0) else {
        return Err(vm.error(class::INDEX_ERROR, format!("index {number} out of matches")));
    };
    let part = matched.found.group(group);
    Ok(part.map_or_else(|| vm.nil_because(NilReason::NoMatch, &[]), |part| describe(&matched.subject, part)))
}

fn offsets(vm: &mut Vm, call: &Call, describe: fn(&Str, Range<usize>) -> Value) -> Res {
    about_group(vm, call, describe).map(|ends| if ends.is_nil() { Value::pair(ends.clone(), ends) } else { ends })
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    let (own, Some(other)) = (receiver(vm, call)?, contents(&call.args[0])) else { return Ok(Value::FALSE) };
    if own.found != other.found || *own.subject.bytes() != *other.subject.bytes() {
        return Ok(Value::FALSE);
    }
    let (left, right) = (own.regexp(vm)?, other.regexp(vm)?);
    vm.send(&left, sym!("=="), &[right])
}
