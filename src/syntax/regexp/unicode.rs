//! The sets of characters that have names: `\w`, `[[:alpha:]]`, `\p{Greek}`.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Posix {
    Alnum,
    Alpha,
    Ascii,
    Blank,
    Control,
    Digit,
    Graph,
    Lower,
    Print,
    Punct,
    Space,
    Upper,
    Word,
    XDigit,
}

/// Each class's name, and its members in all of Unicode, in the notation of `regex-syntax`.
const POSIX: [(Posix, &str, &str); 14] = [
    (Posix::Alnum, "alnum", r"[\p{Alphabetic}\p{Nd}]"),
    (Posix::Alpha, "alpha", r"\p{Alphabetic}"),
    (Posix::Ascii, "ascii", "[[:ascii:]]"),
    (Posix::Blank, "blank", r"[\p{Zs}\t]"),
    (Posix::Control, "cntrl", r"\p{Cc}"),
    (Posix::Digit, "digit", r"\p{Nd}"),
    (Posix::Graph, "graph", r"[^\p{White_Space}\p{Cc}\p{Cn}]"),
    (Posix::Lower, "lower", r"\p{Lowercase}"),
    (Posix::Print, "print", r"[^\p{Cc}\p{Cn}]"),
    (Posix::Punct, "punct", r"[\p{P}[:punct:]]"),
    (Posix::Space, "space", r"\p{White_Space}"),
    (Posix::Upper, "upper", r"\p{Uppercase}"),
    (Posix::Word, "word", r"\w"),
    (Posix::XDigit, "xdigit", "[[:xdigit:]]"),
];

impl Posix {
    pub(super) fn named(name: &str) -> Option<Posix> {
        POSIX.iter().find(|(_, known, _)| *known == name).map(|(class, ..)| *class)
    }
}

pub(super) enum Named {
    Posix {
        class: Posix,
        ascii: bool,
    },
    Property(ClassUnicode),
    /// `\p{InCyrillic}` and the like, for which there is no table here.
    Block,
}

fn lookup(notation: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(notation).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => {
            Some(ClassUnicode::new(str::from_utf8(&only.0).ok()?.chars().map(|c| ClassUnicodeRange::new(c, c))))
        }
        _ => Some(ClassUnicode::empty()),
    }
}

impl Named {
    /// What `\p{name}` stands for.
    pub(super) fn property(name: &str) -> Option<Named> {
        let name = name.replace([' ', '_', '-'], "").to_ascii_lowercase();
        let posix = |class: Posix| Some(Named::Posix { class, ascii: false });
        let notation = match name.split_once('=') {
            Some(("age" | "graphemeclusterbreak", _)) => &name,
            Some(_) => return None,
            None if name == "xposixpunct" => return posix(Posix::Punct),
            None if name == "punct" => "P",
            None if name == "cs" || name == "surrogate" => return Some(Named::Property(ClassUnicode::empty())),
            None if name.starts_with("is") || !name.bytes().all(|byte| byte.is_ascii_alphanumeric()) => return None,
            None => match Posix::named(&name) {
                Some(class) => return posix(class),
                None => &name,
            },
        };
        let found = lookup(&format!("\\p{{{notation}}}")).map(Named::Property);
        found.or((name.starts_with("age=") || (name.starts_with("in") && name.len() > 4)).then_some(Named::Block))
    }

    /// With `ascii`, members beyond ASCII may be left out.
    pub(super) fn members(&self, only_ascii: bool) -> Option<ClassUnicode> {
        match self {
            Named::Posix { class, ascii } => {
                let (_, name, notation) = POSIX.iter().find(|(known, ..)| known == class)?;
                if *ascii || only_ascii { lookup(&format!("[[:{name}:]]")) } else { lookup(notation) }
            }
            Named::Property(members) => Some(members.clone()),
            Named::Block => None,
        }
    }
}

fn contains(class: Option<&ClassUnicode>, c: char) -> bool {
    let ranges = class.map(ClassUnicode::ranges).unwrap_or_default();
    ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|range| range.start() <= c)
}

/// A decimal digit of any script.
pub fn is_digit(c: char) -> bool {
    static DIGITS: LazyLock<Option<ClassUnicode>> = LazyLock::new(|| lookup(r"\p{Nd}"));
    c.is_ascii_digit() || (!c.is_ascii() && contains(DIGITS.as_ref(), c))
}

/// Whether `inspect` shows it as it is.
pub fn is_printable(c: char) -> bool {
    static HIDDEN: LazyLock<Option<ClassUnicode>> = LazyLock::new(|| lookup(r"[\p{Cc}\p{Cn}\p{Zl}\p{Zp}]"));
    // The standard library's tables may be of a later Unicode, so what they would print comes first.
    c.is_alphanumeric() || c.escape_debug().len() == 1 || !contains(HIDDEN.as_ref(), c)
}
