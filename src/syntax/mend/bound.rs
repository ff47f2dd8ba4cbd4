//! The scanner's guess at which names are locals. Lowering, which knows, checks each use made of it.

use rustc_hash::FxHashMap;

/// A stack of names that look bound.
#[derive(Default)]
pub(super) struct BoundNames<'a> {
    /// Each name, with the position of the one that it shadows.
    stack: Vec<(&'a str, Option<usize>)>,
    latest: FxHashMap<&'a str, usize>,
}

impl<'a> BoundNames<'a> {
    pub fn len(&self) -> usize {
        self.stack.len()
    }

    pub fn push(&mut self, name: &'a str) {
        let shadowed = self.latest.insert(name, self.stack.len());
        self.stack.push((name, shadowed));
    }

    pub fn truncate(&mut self, length: usize) {
        for (name, shadowed) in self.stack.drain(length.min(self.stack.len())..).rev() {
            match shadowed {
                Some(position) => self.latest.insert(name, position),
                None => self.latest.remove(name),
            };
        }
    }

    pub fn has_from(&self, first: usize, name: &str) -> bool {
        self.latest.get(name).is_some_and(|&position| position >= first)
    }
}
