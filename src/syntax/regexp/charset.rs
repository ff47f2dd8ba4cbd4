//! Works out which characters a set has, and writes them as a class for `fancy-regex`.

use std::fmt::Write;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::tree::Set;
use super::unicode::Named;
use super::{Alphabet, Parsed, unsupported};

/// A class with no members.
const NOTHING: &str = "[a&&b]";

pub(super) struct Charsets {
    pub alphabet: Alphabet,
    /// The pattern itself is bytes.
    pub binary: bool,
}

pub(super) fn span(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

impl Charsets {
    /// Bytes above 127 have no case.
    pub fn in_any_case(&self, mut members: ClassUnicode, ignore_case: bool) -> ClassUnicode {
        if ignore_case && self.binary {
            let mut ascii = span('\0', '\x7f');
            ascii.intersect(&members);
            ascii.case_fold_simple();
            members.union(&ascii);
        } else if ignore_case {
            members.case_fold_simple();
        }
        members
    }

    pub fn members(&self, set: &Set, ignore_case: bool) -> Parsed<ClassUnicode> {
        let combine = |sets: &[Set], start: ClassUnicode, with: fn(&mut ClassUnicode, &ClassUnicode)| {
            sets.iter().try_fold(start, |mut all, set| {
                with(&mut all, &self.members(set, ignore_case)?);
                Ok(all)
            })
        };
        match set {
            Set::Range(range) => Ok(self.in_any_case(span(*range.start(), *range.end()), ignore_case)),
            Set::Named(named) => self.named_members(named, ignore_case),
            Set::Not(inner) => self.members(inner, ignore_case).map(|mut members| {
                members.negate();
                members
            }),
            Set::Union(sets) => combine(sets, ClassUnicode::empty(), ClassUnicode::union),
            Set::Intersection(sets) => combine(sets, span('\0', char::MAX), ClassUnicode::intersect),
        }
    }

    fn named_members(&self, named: &Named, ignore_case: bool) -> Parsed<ClassUnicode> {
        let only_ascii = self.alphabet == Alphabet::Bytes || matches!(named, Named::Posix { ascii: true, .. });
        let Some(members) = named.members(only_ascii) else { return unsupported("that Unicode block or version") };
        let mut members = self.in_any_case(members, ignore_case);
        if only_ascii {
            members.intersect(&span('\0', '\x7f'));
        }
        Ok(members)
    }

    pub fn write(&self, mut members: ClassUnicode, out: &mut String) {
        if self.alphabet == Alphabet::Bytes {
            members.intersect(&span('\0', '\u{ff}'));
        }

        let code = |c: char| match self.alphabet {
            Alphabet::Bytes => format!("\\x{:02X}", u32::from(c)),
            Alphabet::Unicode => format!("\\x{{{:X}}}", u32::from(c)),
        };
        match members.ranges() {
            [] => out.push_str(NOTHING),
            [only] if only.len() == 1 && (self.alphabet == Alphabet::Unicode || only.start().is_ascii()) => {
                out.push_str(&code(only.start()));
            }
            ranges => {
                out.push('[');
                ranges.iter().for_each(|range| _ = write!(out, "{}-{}", code(range.start()), code(range.end())));
                out.push(']');
            }
        }
    }
}
