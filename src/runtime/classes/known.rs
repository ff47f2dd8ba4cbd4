//! Tells what foldstep lacks from what Ruby lacks, by a table of CRuby's names.
//!
//! `scripts/cruby_names.rb` writes the table. Each line is a module's name, a mark and names: `#` for public
//! instance methods, `-` for private ones, `.` for singleton methods and `::` for constants.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{ClassId, class};
use crate::runtime::{Value, Vm};
use crate::syntax::Sym;

static TABLE: LazyLock<FxHashMap<(&str, &str), &str>> = LazyLock::new(|| {
    let row = |line: &'static str| {
        let (module, rest) = line.split_once(' ')?;
        let (mark, names) = rest.split_once(' ')?;
        Some(((module, mark), names))
    };
    include_str!("cruby_names.txt").lines().filter_map(row).collect()
});

/// A real library that was required, and that foldstep lacks. The run goes on until it uses one of these names.
pub struct SkippedLibrary {
    pub feature: String,
    /// Its top-level constants, and the methods that it adds to core classes.
    pub names: Vec<Sym>,
    /// It adds too many to list, so any name that is not found may be one of them.
    pub is_open: bool,
}

impl Vm {
    fn skipped_owner(&self, name: Sym) -> Option<String> {
        let owner = self.skipped_libraries.iter().find(|library| library.names.contains(&name))?;
        Some(format!("the library {}", owner.feature))
    }

    /// For a name that is about to be an error: the library that may have defined it.
    pub(in crate::runtime) fn perhaps_lacked(&self, name: Sym) -> Option<String> {
        let open = self.skipped_libraries.iter().find(|library| library.is_open)?;
        Some(format!("the library {}, which may define {name}", open.feature))
    }

    /// The module's name, if CRuby's module of that name has `name` under `mark`.
    fn listed(&self, id: ClassId, mark: &'static str, name: Sym) -> Option<&'static str> {
        let module = self.module(id).name.filter(|_| self.module(id).provided)?.as_str();
        let name = name.as_str();
        TABLE.get(&(module, mark))?.split(' ').any(|known| known == name).then_some(module)
    }

    /// For a method that lookup did not find: its name, as `Array#pack`, if CRuby would have found it.
    pub fn lacked_method(&self, class: ClassId, name: Sym, private_too: bool) -> Option<String> {
        if let Some(library) = self.skipped_owner(name) {
            return Some(library);
        }
        let reached = self.ancestors(class).take_while(|&id| self.own_method(id, name).is_none());
        reached.filter(|&id| !self.removed_methods.contains(&(id, name))).find_map(|id| {
            if let Some(attached) = self.module(id).attached.as_ref().and_then(Value::as_module) {
                return self.listed(attached, ".", name).map(|module| format!("{module}.{name}"));
            }
            let module = self.listed(id, "#", name).or_else(|| self.listed(id, "-", name).filter(|_| private_too))?;
            Some(format!("{module}#{name}"))
        })
    }

    /// For a constant that lookup did not find: its path, if CRuby would have found it.
    pub fn lacked_constant(&self, id: ClassId, name: Sym, lexical: bool) -> Option<String> {
        let sees_object =
            id == class::OBJECT || (lexical && (!self.module(id).is_class || self.inherits(id, class::OBJECT)));
        if let Some(library) = self.skipped_owner(name).filter(|_| sees_object) {
            return Some(library);
        }
        let mut holders =
            self.ancestors(id).filter(|&id| id != class::OBJECT).chain(sees_object.then_some(class::OBJECT));
        holders.find(|&holder| self.listed(holder, "::", name).is_some()).map(|holder| self.constant_path(holder, name))
    }
}
