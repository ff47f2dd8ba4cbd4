//! Interned names: variables, methods, constants and Ruby's symbols.

use std::fmt;
use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::FxHashMap;

/// A name. The table is shared by the process, so an AST or a trace can move between threads.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Sym(u32);

struct Names {
    texts: Vec<&'static str>,
    ids: FxHashMap<&'static str, Sym>,
}

static NAMES: LazyLock<RwLock<Names>> = LazyLock::new(|| {
    RwLock::new(Names { texts: Vec::new(), ids: FxHashMap::with_capacity_and_hasher(3000, Default::default()) })
});

impl Sym {
    pub fn new(text: &str) -> Sym {
        let mut names = NAMES.write().unwrap_or_else(PoisonError::into_inner);
        if let Some(&known) = names.ids.get(text) {
            return known;
        }
        let (sym, text) = (Sym(names.texts.len() as u32), &*String::from(text).leak());
        names.texts.push(text);
        names.ids.insert(text, sym);
        sym
    }

    pub fn as_str(self) -> &'static str {
        NAMES.read().unwrap_or_else(PoisonError::into_inner).texts[self.0 as usize]
    }

    pub fn index(self) -> u32 {
        self.0
    }

    /// The inverse of [`Sym::index`].
    pub fn from_index(index: u32) -> Sym {
        Sym(index)
    }
}

impl fmt::Display for Sym {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Sym {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, ":{self}")
    }
}

/// The [`Sym`] of a literal, interned once.
macro_rules! sym {
    ($text:literal) => {{
        static SYM: std::sync::LazyLock<$crate::syntax::Sym> =
            std::sync::LazyLock::new(|| $crate::syntax::Sym::new($text));
        *SYM
    }};
}
pub(crate) use sym;
