//! The names that well-known libraries define, so that one of them is never taken for a mistake.

const TABLE: &str = include_str!("libraries.txt");

/// A row of the table.
#[derive(Clone, Copy)]
pub struct Library {
    /// What to `require`. Any other path with the same first part counts too.
    pub feature: &'static str,
    pub standing: Standing,
    names: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    BuiltIn,
    /// It comes with Ruby, and foldstep lacks it.
    Standard,
    Gem,
}

impl Library {
    /// Its top-level constants, and the methods that it adds to core classes.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.names.split(' ').filter(|name| !matches!(*name, "" | "*"))
    }

    /// Whether it defines more than the table lists.
    pub fn is_open(self) -> bool {
        self.names.ends_with('*')
    }
}

fn all() -> impl Iterator<Item = Library> {
    TABLE.lines().filter_map(|line| {
        let (standing, rest) = line.split_once(' ')?;
        let (feature, names) = rest.split_once(' ').unwrap_or((rest, ""));
        let standing = match standing {
            "built-in" => Standing::BuiltIn,
            "standard" => Standing::Standard,
            "gem" => Standing::Gem,
            _ => return None,
        };
        Some(Library { feature, standing, names })
    })
}

fn first_part(feature: &str) -> &str {
    feature.split('/').next().unwrap_or(feature)
}

pub fn named(feature: &str) -> Option<Library> {
    all().find(|library| first_part(library.feature) == first_part(feature))
}

/// The library that is best known for a method or a constant.
pub fn defining(name: &str) -> Option<Library> {
    all().find(|library| library.names().any(|known| known == name))
}

/// By convention, `dry-types` defines `Dry` and `tic_tac_toe` defines `TicTacToe`.
pub fn usual_constant(feature: &str) -> String {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    feature.split(['/', '-']).next().unwrap_or(feature).split('_').map(capitalised).collect()
}
