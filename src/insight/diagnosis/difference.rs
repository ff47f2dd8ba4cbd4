//! Where what came first differs from what was wanted, down to the element or the character.

use super::checks::Mismatch;
use super::expectation::literal::{Literal, quoted};
use super::words;
use crate::trace::query::{Label, shortened};
use crate::trace::{Compared, StepId, Trace, Val};

const WIDTH: usize = 60;

/// How much text is shown from the first character that differs.
const SAMPLE: usize = 14;

/// How many entries of a Hash are searched for a key.
const SEARCHED: u32 = 500;

#[derive(Clone)]
enum Turning {
    Index(usize),
    Key(Literal),
}

pub struct Difference {
    /// The way in from the whole value.
    path: Vec<Turning>,
    pub part: Part,
}

pub enum Part {
    Unequal { wanted: Literal, got: Literal },
    Missing(Literal),
    MissingKey(Literal),
    Extra(Literal),
    ExtraKey(Literal),
    Order,
}

impl Difference {
    /// `None` unless both values are literals.
    pub fn of(mismatch: &Mismatch) -> Option<Difference> {
        let wanted = Literal::read(mismatch.wanted.as_ref()?)?;
        let got = Literal::read(&mismatch.got_text)?;
        let whole = |part| Some(Difference { path: Vec::new(), part });
        match (mismatch.subject, &wanted, &got) {
            (Compared::Absence, ..) => None,
            (Compared::Part, Literal::Text(part), Literal::Text(text)) => whole(nearest_line(part, text)?),
            (Compared::Part, _, Literal::List(items)) => {
                let twin = items.iter().find(|item| spelling(item) == spelling(&wanted)).cloned();
                whole(
                    twin.map_or_else(
                        || Part::Missing(wanted.clone()),
                        |got| Part::Unequal { wanted: wanted.clone(), got },
                    ),
                )
            }
            (Compared::Part, ..) => whole(Part::Missing(wanted)),
            (Compared::Members, Literal::List(wanted), Literal::List(got)) => whole(by_membership(wanted, got)?),
            _ => between(&wanted, &got),
        }
    }

    fn within(mut self, turning: Turning) -> Difference {
        self.path.insert(0, turning);
        self
    }

    /// The value that differs, or that holds the difference.
    pub fn locate(&self, trace: &Trace, whole: Val, at: StepId) -> Val {
        let inner = |outer: Val, turning: &Turning| {
            let is_sought = |label: Label| match (label, turning) {
                (Label::Index(index), Turning::Index(sought)) => index as usize == *sought,
                (Label::Key(key), Turning::Key(sought)) => trace.inspect(key.datum, at, 200) == sought.to_string(),
                _ => false,
            };
            let child = trace.children(outer.datum, at, 0..SEARCHED).into_iter().find(|child| is_sought(child.label));
            child.map_or(outer, |child| child.value)
        };
        self.path.iter().fold(whole, inner)
    }

    /// The two texts, if it is texts that differ: what came, and what was wanted.
    pub fn texts(&self) -> Option<(String, String)> {
        let Part::Unequal { wanted: Literal::Text(wanted), got: Literal::Text(got) } = &self.part else { return None };
        Some((String::from_utf8_lossy(got).into(), String::from_utf8_lossy(wanted).into()))
    }

    /// `None` when the two whole values say it all.
    pub fn sentence(&self) -> Option<String> {
        let show = |value: &Literal| shortened(value.to_string(), WIDTH);
        let turning = |turning: &Turning| match turning {
            Turning::Index(index) => format!("[{index}]"),
            Turning::Key(key) => format!("[{}]", show(key)),
        };
        let path: String = self.path.iter().map(turning).collect();
        let place = if path.is_empty() { String::new() } else { format!("at `{path}`, ") };
        let what = match &self.part {
            Part::Missing(element) => format!("{} is missing", show(element)),
            Part::MissingKey(key) => format!("the key {} is missing", show(key)),
            Part::Extra(element) => format!("{} should not be there", show(element)),
            Part::ExtraKey(key) => format!("the key {} should not be there", show(key)),
            Part::Order => "the elements are right, but their order is not".into(),
            Part::Unequal { wanted, got } => match self.texts() {
                Some((got, wanted)) => first_character(&wanted, &got),
                None if spelling(wanted) == spelling(got) => {
                    format!(
                        "{} is {} and {} is {}, and `==` tells them apart",
                        show(got),
                        got.a_class(),
                        show(wanted),
                        wanted.a_class()
                    )
                }
                None if path.is_empty() => return None,
                None => format!("there is {} where {} should be", show(got), show(wanted)),
            },
        };
        Some(words::capitalized(&format!("{place}{what}.")))
    }
}

/// `"2"`, `2` and `:"2"` are spelt alike.
fn spelling(value: &Literal) -> String {
    value.to_string().trim_matches([':', '"']).to_owned()
}

fn between(wanted: &Literal, got: &Literal) -> Option<Difference> {
    if wanted.matches(got) {
        return None;
    }
    let whole = |part| Some(Difference { path: Vec::new(), part });
    match (wanted, got) {
        (Literal::List(wanted), Literal::List(got)) => {
            let by_members = by_membership(wanted, got);
            if wanted.len() != got.len() || by_members.is_none() {
                return whole(by_members.unwrap_or(Part::Order));
            }
            let mut pairs = wanted.iter().zip(got).enumerate();
            pairs.find_map(|(index, (wanted, got))| Some(between(wanted, got)?.within(Turning::Index(index))))
        }
        (Literal::Pairs(wanted), Literal::Pairs(got)) => between_pairs(wanted, got),
        _ => whole(Part::Unequal { wanted: wanted.clone(), got: got.clone() }),
    }
}

fn between_pairs(wanted: &[(Literal, Literal)], got: &[(Literal, Literal)]) -> Option<Difference> {
    let whole = |part| Some(Difference { path: Vec::new(), part });
    let extra = got.iter().map(|(key, _)| key).find(|key| !wanted.iter().any(|(own, _)| own.matches(key)));
    for (key, value) in wanted {
        let Some((_, found)) = got.iter().find(|(own, _)| key.matches(own)) else {
            let twin = extra.filter(|extra| strsim::jaro(&spelling(extra), &spelling(key)) > 0.9);
            return whole(twin.map_or_else(
                || Part::MissingKey(key.clone()),
                |got| Part::Unequal { wanted: key.clone(), got: got.clone() },
            ));
        };
        if let Some(difference) = between(value, found) {
            return Some(difference.within(Turning::Key(key.clone())));
        }
    }
    whole(Part::ExtraKey(extra?.clone()))
}

/// `None` when each has all that the other has.
fn by_membership(wanted: &[Literal], got: &[Literal]) -> Option<Part> {
    let mut extra: Vec<&Literal> = got.iter().collect();
    let mut missing = None;
    for element in wanted {
        match extra.iter().position(|other| element.matches(other)) {
            Some(position) => _ = extra.remove(position),
            None => _ = missing.get_or_insert(element),
        }
    }
    match (missing, extra.first()) {
        (_, Some(&extra)) if got.len() > wanted.len() => Some(Part::Extra(extra.clone())),
        (missing, _) => missing.cloned().map(Part::Missing),
    }
}

/// For text that should include a line: the line that comes nearest to it.
fn nearest_line(part: &[u8], text: &[u8]) -> Option<Part> {
    let (part, text) = (String::from_utf8_lossy(part), String::from_utf8_lossy(text));
    let wanted = part.trim_end_matches('\n');
    let likeness = |line: &&str| (strsim::normalized_levenshtein(line, wanted) * 100.0) as u32;
    let missing = Literal::Text(wanted.into());
    Some(match text.lines().max_by_key(likeness).filter(|line| likeness(line) > 75) {
        Some(line) => Part::Unequal { wanted: missing, got: Literal::Text(line.into()) },
        None => Part::Missing(missing),
    })
}

fn first_character(wanted: &str, got: &str) -> String {
    let same = wanted.chars().zip(got.chars()).take_while(|(one, other)| one == other).count();
    let rest = |text: &str| quoted(&shortened(text.chars().skip(same).collect(), SAMPLE));
    match (wanted.chars().count() == same, got.chars().count() == same) {
        (true, _) => format!("the text has an extra {} at its end", rest(got)),
        (_, true) => format!("the text stops short of {}", rest(wanted)),
        _ => format!(
            "the text differs from character {}: it has {} where {} should be",
            same + 1,
            rest(got),
            rest(wanted)
        ),
    }
}
