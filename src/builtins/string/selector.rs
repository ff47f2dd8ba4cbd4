//! Character selectors, such as `"a-z"` and `"^aeiou"`, as `tr`, `count`, `delete` and `squeeze` read them.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::chars::Chars;
use super::{check_valid, common_encoding};
use crate::runtime::{Res, Str, Value, Vm};

pub struct Selector {
    pub negated: bool,
    ranges: SmallVec<[RangeInclusive<u32>; 8]>,
}

impl Selector {
    pub fn parse(vm: &Vm, source: &Str, may_negate: bool) -> Res<Selector> {
        const BACKSLASH: u32 = b'\\' as u32;
        const DASH: u32 = b'-' as u32;
        const CARET: u32 = b'^' as u32;
        check_valid(vm, source)?;
        let codes: SmallVec<[u32; 32]> = Chars::of(source).codes().collect();
        let negated = may_negate && matches!(codes[..], [CARET, _, ..]);
        let (mut rest, mut ranges) = (&codes[usize::from(negated)..], SmallVec::new());
        while let [BACKSLASH, first, after @ ..] | [first, after @ ..] = rest {
            let (last, after) = if let [DASH, last, after @ ..] = after { (last, after) } else { (first, after) };
            if first > last {
                let shown = [*first, *last].map(|code| char::from_u32(code).filter(char::is_ascii));
                return Err(vm.argument_error(match shown {
                    [Some(first), Some(last)] => format!("invalid range \"{first}-{last}\" in string transliteration"),
                    _ => "invalid range in string transliteration".into(),
                }));
            }
            ranges.push(*first..=*last);
            rest = after;
        }
        Ok(Selector { negated, ranges })
    }

    /// Where a character is listed, counting through the ranges. The last mention wins.
    pub fn position(&self, code: u32) -> Option<usize> {
        let (mut before, mut position) = (0, None);
        for range in &self.ranges {
            if range.contains(&code) {
                position = Some(before + (code - range.start()) as usize);
            }
            before += range.size_hint().0;
        }
        position
    }

    /// The character listed at a position, or the last one.
    pub fn nth_or_last(&self, mut position: usize) -> Option<u32> {
        for range in &self.ranges {
            match position.checked_sub(range.size_hint().0) {
                Some(further) => position = further,
                None => return Some(range.start() + position as u32),
            }
        }
        self.ranges.last().map(|range| *range.end())
    }

    fn contains(&self, code: u32) -> bool {
        self.ranges.iter().any(|range| range.contains(&code)) != self.negated
    }

    /// One bit for each ASCII character.
    fn ascii_bits(&self) -> u128 {
        let below = |code: u32| 1_u128.checked_shl(code).unwrap_or(0).wrapping_sub(1);
        let listed = self.ranges.iter().fold(0, |bits, range| bits | (below(range.end() + 1) & !below(*range.start())));
        if self.negated { !listed } else { listed }
    }
}

/// The characters that every one of several selectors has.
pub struct Selection {
    selectors: Vec<Selector>,
    ascii: u128,
}

impl Selection {
    pub fn of(vm: &mut Vm, text: &Str, sources: &[Value]) -> Res<Selection> {
        let mut selectors = Vec::with_capacity(sources.len());
        for source in sources {
            let source = vm.to_str(source)?;
            common_encoding(vm, text, &source)?;
            selectors.push(Selector::parse(vm, &source, true)?);
        }
        check_valid(vm, text)?;
        Ok(Selection { ascii: selectors.iter().fold(u128::MAX, |bits, next| bits & next.ascii_bits()), selectors })
    }

    #[inline]
    pub fn contains(&self, code: u32) -> bool {
        match self.ascii.checked_shr(code) {
            Some(bits) => bits & 1 == 1,
            None => self.selectors.iter().all(|selector| selector.contains(code)),
        }
    }
}
