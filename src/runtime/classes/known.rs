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

impl Vm {
    /// The module's name, if CRuby's module of that name has `name` under `mark`.
    fn listed(&self, id: ClassId, mark: &'static str, name: Sym) -> Option<&'static str> {
        let module = self.module(id).name.filter(|_| self.module(id).provided)?.as_str();
        let name = name.as_str();
        TABLE.get(&(module, mark))?.split(' ').any(|known| known == name).then_some(module)
    }

    /// For a method that lookup did not find: its name, as `Array#pack`, if CRuby would have found it.
    pub fn lacked_method(&self, class: ClassId, name: Sym, private_too: bool) -> Option<String> {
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
        let mut holders =
            self.ancestors(id).filter(|&id| id != class::OBJECT).chain(sees_object.then_some(class::OBJECT));
        holders.find(|&holder| self.listed(holder, "::", name).is_some()).map(|holder| self.constant_path(holder, name))
    }
}
