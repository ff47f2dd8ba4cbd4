//! What String's methods search for, plain text or a Regexp, and what a search finds.

use std::ops::Range;
use std::rc::Rc;

use memchr::memmem;
use smallvec::SmallVec;

use super::compiled::{Compiled, Start};
use super::match_data::MatchData;
use crate::builtins::string::{Chars, common_encoding};
use crate::runtime::{Res, Str, Value, Vm, class};
use crate::trace::NilReason;

/// A match, in byte offsets.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Found {
    pub whole: Range<usize>,
    groups: SmallVec<[Option<Range<usize>>; 2]>,
}

impl Found {
    #[inline]
    pub(super) fn new(whole: Range<usize>, groups: impl IntoIterator<Item = Option<Range<usize>>>) -> Found {
        // `\K` in a look-ahead can put the start after the end.
        Found { whole: whole.start.min(whole.end)..whole.end, groups: groups.into_iter().collect() }
    }

    /// The number of groups, with the whole match as group 0.
    pub fn len(&self) -> usize {
        self.groups.len() + 1
    }

    pub fn group(&self, number: usize) -> Option<Range<usize>> {
        number.checked_sub(1).map_or(Some(self.whole.clone()), |index| self.groups.get(index)?.clone())
    }

    /// A negative number counts from the last group, but never reaches the whole match.
    pub fn resolve(&self, number: i64) -> Option<usize> {
        let counted = if number < 0 { Some(number + self.len() as i64).filter(|&n| n > 0)? } else { number };
        Some(counted as usize).filter(|&group| group < self.len())
    }

    /// A group's text, or nil.
    pub fn value(&self, vm: &mut Vm, subject: &Str, number: usize) -> Value {
        self.group(number).map_or_else(|| vm.nil_because(NilReason::NoMatch, &[]), |part| subject.part(part).into())
    }
}

#[derive(Clone)]
pub enum Pattern {
    Text(Str),
    Regexp(Value, Rc<Compiled>),
}

impl Pattern {
    /// `None` for anything but a Regexp.
    #[inline]
    pub fn regexp(vm: &Vm, value: &Value) -> Res<Option<Pattern>> {
        Ok(Compiled::of(vm, value)?.map(|compiled| Pattern::Regexp(value.clone(), compiled)))
    }

    pub fn of(vm: &mut Vm, value: &Value) -> Res<Pattern> {
        if let Some(text) = value.as_str() {
            return Ok(Pattern::Text(text));
        }
        if let Some(regexp) = Pattern::regexp(vm, value)? {
            return Ok(regexp);
        }
        let text = vm.try_to_str(value)?.map(Pattern::Text);
        text.ok_or_else(|| vm.type_error(format!("wrong argument type {} (expected Regexp)", vm.describe_class(value))))
    }

    pub fn is_regexp(&self) -> bool {
        matches!(self, Pattern::Regexp(..))
    }

    /// The first match that starts at or after an offset.
    pub fn find(&self, vm: &mut Vm, text: &Str, from: usize) -> Res<Option<Found>> {
        match self {
            _ if from > text.len() => Ok(None),
            Pattern::Regexp(_, compiled) => compiled.search(vm, text, Start::From(from)),
            Pattern::Text(needle) if !may_occur(vm, text, needle)? => Ok(None),
            Pattern::Text(needle) => {
                let (chars, needle) = (Chars::of(text), needle.bytes());
                let after = |from: usize| Some(from + position(chars.bytes.get(from..)?, &needle)?);
                Ok(first_whole(&chars, needle.len(), after(from), |at| after(at + 1)))
            }
        }
    }

    /// The last match that starts at or before an offset.
    pub fn find_backward(&self, vm: &mut Vm, text: &Str, from: usize) -> Res<Option<Found>> {
        let chars = Chars::of(text);
        match self {
            Pattern::Regexp(_, compiled) if from > 0 && compiled.tree.anchors_to_search() => {
                Err(vm.unsupported("`\\G` in a regexp that searches backwards"))
            }
            Pattern::Regexp(_, compiled) => {
                let mut starts = (0..=from).rev().filter(|&at| chars.is_boundary(at));
                let mut attempt = |at| vm.tick().and_then(|()| compiled.search(vm, text, Start::Exactly(at)));
                starts.find_map(|at| attempt(at).transpose()).transpose()
            }
            Pattern::Text(needle) if !may_occur(vm, text, needle)? => Ok(None),
            Pattern::Text(needle) => {
                let needle = needle.bytes();
                let before = |at: usize| memmem::rfind(&chars.bytes[..text.len().min(at + needle.len())], &needle);
                Ok(first_whole(&chars, needle.len(), before(from), |at| before(at.checked_sub(1)?)))
            }
        }
    }

    /// Sets `$~`, and gives it.
    pub fn remember(&self, vm: &mut Vm, text: &Str, found: Option<&Found>) -> Value {
        let data = found.map_or(Value::NIL, |found| {
            let pattern = match self {
                Pattern::Text(needle) if !needle.is_frozen() => Pattern::Text(text.part(found.whole.clone())),
                _ => self.clone(),
            };
            MatchData::create(pattern, snapshot(vm, text), found.clone())
        });
        vm.set_last_match(data.clone());
        data
    }

    pub fn names(&self) -> &[(String, Vec<usize>)] {
        if let Pattern::Regexp(_, compiled) = self { &compiled.tree.names } else { &[] }
    }

    /// Of the groups with this name, the last that took part in the match.
    pub fn named_group(&self, vm: &Vm, found: &Found, name: &str) -> Res<usize> {
        let groups = self.names().iter().find(|(known, _)| known == name).map_or(&[][..], |(_, groups)| groups);
        let group = groups.iter().rfind(|&&group| found.group(group).is_some()).or(groups.last()).copied();
        group.ok_or_else(|| vm.error(class::INDEX_ERROR, format!("undefined group name reference: {name}")))
    }

    /// The number of a group that is given by name or by number.
    pub fn group_number(&self, vm: &mut Vm, found: &Found, group: &Value) -> Res<i64> {
        let number = match (group.as_sym(), group.as_str()) {
            (Some(name), _) => self.named_group(vm, found, name.as_str()),
            (_, Some(name)) => self.named_group(vm, found, &name.text()),
            _ => return vm.to_int(group),
        };
        number.map(|number| number as i64)
    }
}

/// Invalid bytes are never found.
#[inline]
fn may_occur(vm: &Vm, text: &Str, needle: &Str) -> Res<bool> {
    common_encoding(vm, text, needle).map(|_| needle.is_valid())
}

#[inline]
fn position(bytes: &[u8], needle: &[u8]) -> Option<usize> {
    if let [byte] = needle { memchr::memchr(*byte, bytes) } else { memmem::find(bytes, needle) }
}

/// The first of the places where the bytes were found that cuts no character in two.
#[inline]
fn first_whole(
    chars: &Chars,
    length: usize,
    first: Option<usize>,
    next: impl Fn(usize) -> Option<usize>,
) -> Option<Found> {
    let mut at = first?;
    while !(chars.is_boundary(at) && chars.is_boundary(at + length)) {
        at = next(at)?;
    }
    Some(Found::new(at..at + length, []))
}

#[derive(Default)]
struct LastSnapshot(Option<(Str, u32, Str)>);

/// A frozen String with the same text. Matching again and again on one string copies it once.
pub fn snapshot(vm: &mut Vm, text: &Str) -> Str {
    if text.is_frozen() {
        return text.clone();
    }
    match &mut vm.state::<LastSnapshot>().0 {
        Some((original, revision, copy)) if original.same(text) && *revision == text.revision() => copy.clone(),
        last => {
            let copy = text.copy();
            copy.freeze();
            *last = Some((text.clone(), text.revision(), copy.clone()));
            copy
        }
    }
}
