//! The two longest tables, steps and values, in as few bits as they need.

use strum::VariantArray;

use super::{Datum, Event, Exit, FrameId, Handle, Made, MemoSource, NilReason, ObjectId, Site, Stamp, Step, Val};
use crate::syntax::Sym;

const HANDLE_BITS: u32 = 29;
const FRAME_BITS: u32 = 27;
const EVENT_BITS: u32 = 6;

/// Recording stops at half of what the fields hold, since it cannot stop at once.
pub(super) const MOST_VALUES: usize = 1 << (HANDLE_BITS - 1);
pub(super) const MOST_FRAMES: usize = 1 << (FRAME_BITS - 1);
pub(super) const MOST_SITES: u32 = 1 << (u32::BITS - EVENT_BITS - 1);

/// Twelve bytes.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct PackedStep {
    /// From the top: the number of operands, the frame, the value's handle.
    place: u64,
    /// The site above the event's code.
    what: u32,
}

impl PackedStep {
    #[inline(always)]
    pub fn new(step: Step) -> PackedStep {
        debug_assert!(step.site.0 < 2 * MOST_SITES, "a step is in the user's code");
        let frame = u64::from(step.operand_count) << FRAME_BITS | u64::from(step.frame);
        let what = step.site.0 << EVENT_BITS | code_of(step.event) as u32;
        PackedStep { place: frame << HANDLE_BITS | u64::from(step.first_value), what }
    }

    #[inline(always)]
    pub fn unpack(self) -> Step {
        Step {
            event: EVENTS[self.what as usize % EVENTS.len()],
            site: Site(self.what >> EVENT_BITS),
            frame: (self.place >> HANDLE_BITS) as FrameId % (1 << FRAME_BITS),
            first_value: self.place as u32 % (1 << HANDLE_BITS),
            operand_count: (self.place >> (HANDLE_BITS + FRAME_BITS)) as u8,
        }
    }
}

const RETURNS: usize = 11;
const BLOCK_RETURNS: usize = RETURNS + Exit::VARIANTS.len();
const MEMOS: usize = BLOCK_RETURNS + Exit::VARIANTS.len();
const NILS: usize = MEMOS + MemoSource::VARIANTS.len();

#[inline(always)]
const fn code_of(event: Event) -> usize {
    match event {
        Event::Call => 0,
        Event::Yield => 1,
        Event::Assign => 2,
        Event::Mutate => 3,
        Event::Output => 4,
        Event::Raise => 5,
        Event::Rescue => 6,
        Event::Value(Made::Call) => 7,
        Event::Value(Made::Expression) => 8,
        Event::Value(Made::Condition) => 9,
        Event::Value(Made::Jump) => 10,
        Event::Return(exit) => RETURNS + exit as usize,
        Event::BlockReturn(exit) => BLOCK_RETURNS + exit as usize,
        Event::Memo(source) => MEMOS + source as usize,
        Event::Value(Made::Nil(reason)) => NILS + reason as usize,
    }
}

/// The inverse of [`code_of`]. The build fails if they disagree, or if the codes outgrow their bits.
static EVENTS: [Event; 1 << EVENT_BITS] = {
    let (mut events, mut code) = ([Event::Call; 1 << EVENT_BITS], 0);
    while code < NILS + NilReason::VARIANTS.len() {
        events[code] = match code {
            0 => Event::Call,
            1 => Event::Yield,
            2 => Event::Assign,
            3 => Event::Mutate,
            4 => Event::Output,
            5 => Event::Raise,
            6 => Event::Rescue,
            7 => Event::Value(Made::Call),
            8 => Event::Value(Made::Expression),
            9 => Event::Value(Made::Condition),
            10 => Event::Value(Made::Jump),
            RETURNS..BLOCK_RETURNS => Event::Return(Exit::VARIANTS[code - RETURNS]),
            BLOCK_RETURNS..MEMOS => Event::BlockReturn(Exit::VARIANTS[code - BLOCK_RETURNS]),
            MEMOS..NILS => Event::Memo(MemoSource::VARIANTS[code - MEMOS]),
            _ => Event::Value(Made::Nil(NilReason::VARIANTS[code - NILS])),
        };
        assert!(code_of(events[code]) == code);
        code += 1;
    }
    events
};

const TAG_BITS: u32 = u32::BITS - HANDLE_BITS;
const LINK: u32 = 0;
const RESTATED: u32 = 1;
const CONSTANT: u32 = 2;
const SMALL_INT: u32 = 3;
const WIDE_INT: u32 = 4;
const FLOAT: u32 = 5;
const SYM: u32 = 6;
const OBJECT: u32 = 7;

/// Every handling of a value, in four bytes: a payload above a tag.
///
/// A birth has a datum and no earlier handling. Any other handling has the datum of the one before it, so it keeps
/// only that link. When a [`Stamp`] allows no more links, both are restated, which bounds the walk to a datum.
#[derive(Default)]
pub(super) struct Values {
    pub entries: Vec<u32>,
    /// Large numbers, and each restatement: its link above its datum's entry.
    pub wide: Vec<u64>,
}

impl Values {
    #[inline(always)]
    pub fn push(&mut self, from: Stamp, datum: impl Fn() -> Datum) -> Stamp {
        let (handle, entry) = (Handle(self.entries.len() as u32), self.entry(from, datum));
        self.entries.push(entry);
        from.followed_by(handle)
    }

    #[inline(always)]
    pub fn entry(&mut self, from: Stamp, datum: impl Fn() -> Datum) -> u32 {
        debug_assert!(!from.allows_a_link() || same_bits(self.get(from.handle()).datum, datum()));
        match from {
            _ if from.allows_a_link() => tagged(LINK, from.handle().0),
            Stamp::NONE => self.birth(datum()),
            _ => self.restate(from.handle(), datum()),
        }
    }

    #[inline(always)]
    fn birth(&mut self, datum: Datum) -> u32 {
        match datum {
            Datum::Absent => tagged(CONSTANT, 0),
            Datum::Nil => tagged(CONSTANT, 1),
            Datum::Bool(truth) => tagged(CONSTANT, 2 + u32::from(truth)),
            Datum::Int(n) if (-1 << (HANDLE_BITS - 1)..1 << (HANDLE_BITS - 1)).contains(&n) => {
                tagged(SMALL_INT, n as u32)
            }
            Datum::Int(n) => self.spill(WIDE_INT, n as u64),
            Datum::Float(x) => self.spill(FLOAT, x.to_bits()),
            Datum::Sym(name) => tagged(SYM, name.index()),
            Datum::Object(id) => tagged(OBJECT, id.0),
        }
    }

    #[inline(never)]
    fn restate(&mut self, previous: Handle, datum: Datum) -> u32 {
        let stated = self.birth(datum);
        self.spill(RESTATED, u64::from(previous.0) << u32::BITS | u64::from(stated))
    }

    #[inline(never)]
    fn spill(&mut self, tag: u32, bits: u64) -> u32 {
        self.wide.push(bits);
        tagged(tag, self.wide.len() as u32 - 1)
    }

    #[inline]
    pub fn get(&self, handle: Handle) -> Val {
        let own = self.entries[handle.0 as usize];
        let previous = match parts(own) {
            (LINK, previous) => Handle(previous),
            (RESTATED, at) => Handle((self.wide[at as usize] >> u32::BITS) as u32),
            _ => Handle::NONE,
        };
        Val { datum: self.datum(own), handle, previous }
    }

    #[inline]
    fn datum(&self, mut entry: u32) -> Datum {
        loop {
            entry = match parts(entry) {
                (LINK, previous) => self.entries[previous as usize],
                (RESTATED, at) => self.wide[at as usize] as u32,
                (CONSTANT, 0) => return Datum::Absent,
                (CONSTANT, 1) => return Datum::Nil,
                (CONSTANT, truth) => return Datum::Bool(truth == 3),
                (SMALL_INT, _) => return Datum::Int(i64::from(entry as i32 >> TAG_BITS)),
                (WIDE_INT, at) => return Datum::Int(self.wide[at as usize] as i64),
                (FLOAT, at) => return Datum::Float(f64::from_bits(self.wide[at as usize])),
                (SYM, index) => return Datum::Sym(Sym::from_index(index)),
                (_, id) => return Datum::Object(ObjectId(id)),
            };
        }
    }
}

#[inline(always)]
fn tagged(tag: u32, payload: u32) -> u32 {
    payload << TAG_BITS | tag
}

#[inline(always)]
fn parts(entry: u32) -> (u32, u32) {
    (entry % (1 << TAG_BITS), entry >> TAG_BITS)
}

fn same_bits(one: Datum, other: Datum) -> bool {
    one == other || matches!((one, other), (Datum::Float(a), Datum::Float(b)) if a.to_bits() == b.to_bits())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_keeps_its_largest_fields() {
        let step = Step {
            event: Event::Value(Made::Nil(NilReason::EndOfInput)),
            site: Site(2 * MOST_SITES - 1),
            frame: 2 * MOST_FRAMES as u32 - 1,
            first_value: 2 * MOST_VALUES as u32 - 1,
            operand_count: u8::MAX,
        };
        assert_eq!(PackedStep::new(step).unpack(), step);
        assert_eq!(size_of::<PackedStep>(), 12);
    }

    #[test]
    fn a_long_path_keeps_its_datum_and_every_link() {
        let integers = [0, -1, (1 << 28) - 1, 1 << 28, -(1 << 28), -(1 << 28) - 1, i64::MIN].map(Datum::Int);
        let others = [Datum::Nil, Datum::Bool(false), Datum::Bool(true), Datum::Float(0.5), Datum::Object(ObjectId(9))];
        let mut values = Values::default();
        values.push(Stamp::NONE, || Datum::Absent);
        for datum in integers.into_iter().chain(others) {
            let mut stamp = Stamp::NONE;
            for _ in 0..30 {
                let previous = stamp.handle();
                stamp = values.push(stamp, || datum);
                assert_eq!(values.get(stamp.handle()), Val { datum, handle: stamp.handle(), previous });
            }
        }
    }
}
