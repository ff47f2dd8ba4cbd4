//! Sentences for a nil that stands for something missing, with what was there instead.

use super::Birth;
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::words::{self, code};
use crate::syntax::ast::Kind;
use crate::trace::{Datum, NilReason, Part, Shape, Val};

const KEYS_SHOWN: usize = 5;
const KEYS_SEARCHED: usize = 500;

impl Birth<'_> {
    /// Whether the nil comes of a name that is nearly right: `"a"` for `:a`, `@totl` for `@total`.
    pub fn is_misspelling(&self) -> bool {
        self.intended().is_some()
    }

    /// The key or the instance variable that was probably meant, as it is written.
    pub fn intended(&self) -> Option<String> {
        match self.reason? {
            NilReason::KeyMissing => {
                let lookup = Lookup::of(self)?;
                let is_written = self.expr.args().any(|key| matches!(key.kind(), Kind::Sym(_) | Kind::Str(_)));
                lookup.twin(self).or_else(|| lookup.near(self).filter(|_| is_written)).map(|key| self.shown(key))
            }
            NilReason::UnsetIvar => near_ivar(self).map(String::from),
            _ => None,
        }
    }

    /// For a key that was not found, the key that is most like it.
    pub fn nearest_key(&self) -> Option<Datum> {
        let lookup = Lookup::of(self)?;
        lookup.twin(self).or_else(|| lookup.near(self))
    }

    fn shown(&self, datum: Datum) -> String {
        words::value(self.trace, datum, self.step)
    }

    /// The text of a String, a Symbol or an Integer.
    fn spelling(&self, datum: Datum) -> Option<String> {
        match datum {
            Datum::Sym(name) => Some(name.to_string()),
            Datum::Int(number) => Some(number.to_string()),
            _ => self.trace.text_of(datum, self.step, 200),
        }
    }
}

/// A key that a Hash does not have, and those that it has.
struct Lookup {
    wanted: Datum,
    keys: Vec<Datum>,
}

impl Lookup {
    fn of(birth: &Birth) -> Option<Lookup> {
        let [hash, wanted] = birth.inputs()[..] else { return None };
        let id = hash.object().filter(|&id| birth.trace.object(id).shape == Shape::Hash)?;
        let pairs = birth.trace.contents(id, Part::Body, birth.step).pairs();
        Some(Lookup { wanted: wanted.datum, keys: pairs.take(KEYS_SEARCHED).map(|(key, _)| key.datum).collect() })
    }

    /// A key with the same letters and another class.
    fn twin(&self, birth: &Birth) -> Option<Datum> {
        let (wanted, class) = (birth.spelling(self.wanted)?, birth.trace.class_name(self.wanted));
        let is_twin =
            |&key: &Datum| birth.trace.class_name(key) != class && birth.spelling(key).as_ref() == Some(&wanted);
        self.keys.iter().copied().find(is_twin)
    }

    fn near(&self, birth: &Birth) -> Option<Datum> {
        let wanted = birth.spelling(self.wanted).filter(|_| !matches!(self.wanted, Datum::Int(_)))?;
        self.keys.iter().copied().find(|&key| birth.spelling(key).is_some_and(|key| is_near(&key, &wanted)))
    }
}

fn is_near(one: &str, other: &str) -> bool {
    let length = one.chars().count().min(other.chars().count());
    let (one, other) = (one.trim().to_lowercase(), other.trim().to_lowercase());
    let numbered = |name: &str| name.ends_with(|last: char| last.is_ascii_digit());
    let allowed = if numbered(&one) { 0 } else { (length / 4).min(2) };
    strsim::osa_distance(&one, &other) <= allowed
}

pub(super) fn key(birth: &Birth) -> String {
    let Some(lookup) = Lookup::of(birth) else {
        return format!("{} asked for a key that is not there, and a missing key gives nil.", code(birth.expr));
    };
    let (start, wanted) = (format!("{} gave nil because", code(birth.expr)), birth.shown(lookup.wanted));
    if let Some(twin) = lookup.twin(birth) {
        let classes = [lookup.wanted, twin].map(|key| words::a_class(birth.trace, key)).join(" and ");
        return format!("{start} the Hash has {} but not {wanted}: {classes} are different keys.", birth.shown(twin));
    }
    if let Some(near) = lookup.near(birth) {
        return format!("{start} the Hash has no key {wanted}; the nearest is {}.", birth.shown(near));
    }
    let mut keys: Vec<String> = lookup.keys.iter().take(KEYS_SHOWN).map(|&key| birth.shown(key)).collect();
    if lookup.keys.len() > KEYS_SHOWN {
        keys.push("more".into());
    }
    match keys.len() {
        0 => format!("{start} the Hash was empty, so it had no key {wanted}."),
        1 => format!("{start} the Hash has no key {wanted}; its only key is {}.", keys[0]),
        _ => format!("{start} the Hash has no key {wanted}; its keys are {}.", words::list(&keys)),
    }
}

pub(super) fn index(birth: &Birth) -> String {
    let code = code(birth.expr);
    let (whole, index) = match birth.inputs()[..] {
        [whole, Val { datum: Datum::Int(index), .. }] => (whole.datum, index),
        [whole, ..] => return format!("{code} reached outside {}, so it gave nil.", birth.shown(whole.datum)),
        [] => return format!("{code} reached past the end, so it gave nil."),
    };
    let start = format!("{code} gave nil because index {index} is");
    match birth.trace.size(whole, birth.step) {
        Some(0) => format!("{start} not in the empty {}.", birth.trace.class_name(whole)),
        _ if index < 0 => format!("{start} before the start of {}.", birth.shown(whole)),
        Some(size) => format!("{start} past the end of {}, whose last index is {}.", birth.shown(whole), size - 1),
        None => format!("{start} past the end of {}.", birth.shown(whole)),
    }
}

pub(super) fn pattern(birth: &Birth) -> String {
    let mut inputs = birth.inputs().into_iter().map(|input| input.datum);
    match inputs.find(|&input| matches!(birth.trace.class_name(input), "String" | "MatchData")) {
        Some(text) => format!("{} matched nothing in {}, so it gave nil.", code(birth.expr), birth.shown(text)),
        None => format!("{} matched nothing, so it gave nil.", code(birth.expr)),
    }
}

pub(super) fn argument(birth: &Birth) -> String {
    let (trace, name) = (birth.trace, code(birth.expr));
    let frame = trace.step(birth.step).frame;
    let passed = trace.operands(trace.frame(frame).start).map(|argument| birth.shown(argument.datum));
    match passed.collect::<Vec<_>>() {
        _ if !trace.is_block(frame) => format!("The block was given no value for {name}, so it is nil."),
        passed if passed.is_empty() => format!("The block was given no values, so {name} is nil."),
        passed => format!("The block was given only {}, which leaves {name} nil.", words::list(&passed)),
    }
}

pub(super) fn ivar(birth: &Birth) -> String {
    let name =
        birth.expr.variable().map_or_else(|| format!("What {} reads", code(birth.expr)), |name| format!("`{name}`"));
    let hint = near_ivar(birth).map(|near| format!("; did you mean `{near}`?"));
    let hint = hint.or_else(|| Some(format!("; `new` runs `initialize`, but not `{}`.", misspelt_initialize(birth)?)));
    format!("{name} had not been set, and an unset instance variable is nil{}", hint.as_deref().unwrap_or("."))
}

/// A method of the object's class whose name is nearly `initialize`.
fn misspelt_initialize(birth: &Birth) -> Option<&'static str> {
    let class = birth.trace.class_name(birth.inputs().first()?.datum);
    let is_its_class =
        |expr: &Expr| matches!(expr.kind(), Kind::Class { path, .. } if expr.beside(*path).text() == class);
    let classes = Expr::roots(birth.trace).flat_map(Expr::descendants).filter(is_its_class);
    classes.flat_map(Expr::descendants).find_map(|expr| match expr.kind() {
        Kind::Def { name, .. } => {
            Some(name.as_str()).filter(|&name| name != "initialize" && is_near(name, "initialize"))
        }
        _ => None,
    })
}

fn near_ivar(birth: &Birth) -> Option<&'static str> {
    let wanted = birth.expr.variable().map_or(birth.expr.method(), |name| name.as_str()).trim_start_matches('@');
    let mut names = birth.trace.ivars(birth.inputs().first()?.object()?, birth.step).map(|(name, _)| name.as_str());
    names.find(|name| is_near(name.trim_start_matches('@'), wanted))
}
