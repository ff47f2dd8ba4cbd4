//! Finding the paths that a pattern such as `lib/**/*.{rb,yml}` names.

use glob::Pattern;

use super::disk::{entry, list};
use crate::runtime::{Entry, Res, Vm};

/// A link can lead back to the folder that holds it.
const DEEPEST: usize = 32;

pub struct Search {
    /// The folder that a relative pattern starts from, if not the working one.
    pub base: Option<String>,
    pub hidden_too: bool,
}

impl Search {
    pub fn find(&self, vm: &mut Vm, pattern: &str) -> Res<Vec<String>> {
        vm.check_depth()?;
        if let Some(alternatives) = first_alternatives(pattern) {
            let found = alternatives.iter().map(|pattern| self.find(vm, pattern));
            return Ok(found.collect::<Res<Vec<_>>>()?.concat());
        }
        let mut found = Vec::new();
        let parts: Vec<&str> = pattern.split('/').collect();
        self.descend(vm, "", &parts, &mut found)?;
        found.sort_by(|one, other| one.split('/').cmp(other.split('/')));
        found.dedup();
        Ok(found)
    }

    fn on_disk(&self, path: &str) -> String {
        match &self.base {
            Some(base) if !path.starts_with('/') => format!("{base}/{path}"),
            _ if path.is_empty() => ".".into(),
            _ => path.into(),
        }
    }

    /// `folder` is empty or ends with a slash.
    fn descend(&self, vm: &mut Vm, folder: &str, parts: &[&str], found: &mut Vec<String>) -> Res<()> {
        vm.check_depth()?;
        let Some((&part, rest)) = parts.split_first() else { return Ok(()) };
        let is_any_depth = part == "**" && !rest.is_empty();
        if is_any_depth {
            self.descend(vm, folder, rest, found)?;
        }
        for name in self.names_matching(vm, folder, part) {
            let path = format!("{folder}{name}");
            let is_root = path.is_empty() && !rest.is_empty();
            let kind = if is_root { Some(Entry::Folder) } else { entry(vm, &self.on_disk(&path)) };
            if rest.is_empty() && kind.is_some() && !path.is_empty() {
                found.push(path);
            } else if kind == Some(Entry::Folder) && !(is_any_depth && path.matches('/').count() > DEEPEST) {
                self.descend(vm, &format!("{path}/"), if is_any_depth { parts } else { rest }, found)?;
            }
        }
        Ok(())
    }

    fn names_matching(&self, vm: &mut Vm, folder: &str, part: &str) -> Vec<String> {
        if !part.contains(['*', '?', '[']) {
            return vec![part.replace('\\', "")];
        }
        let Ok(pattern) = Pattern::new(&plain_spelling(part)) else { return Vec::new() };
        let hidden_too = self.hidden_too || part.starts_with('.');
        let mut names = list(vm, &self.on_disk(folder)).unwrap_or_default();
        names.extend((hidden_too && part != "**").then(|| ".".into()));
        names.retain(|name| (hidden_too || !name.starts_with('.')) && pattern.matches(name));
        names
    }
}

/// A part of a pattern as the `glob` crate spells it.
fn plain_spelling(part: &str) -> String {
    let mut spelling = String::new();
    let mut characters = part.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => spelling += &Pattern::escape(&characters.next().map(String::from).unwrap_or_default()),
            '*' if spelling.ends_with('*') => {}
            '^' if spelling.ends_with('[') => spelling.push('!'),
            _ => spelling.push(character),
        }
    }
    spelling
}

/// The patterns that the first `{a,b}` stands for.
fn first_alternatives(pattern: &str) -> Option<Vec<String>> {
    let open = pattern.find('{')?;
    let mut marks = vec![open];
    let mut depth = 0;
    for (at, byte) in pattern.bytes().enumerate().skip(open) {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        if depth == 0 || (depth == 1 && byte == b',') {
            marks.push(at);
        }
        if depth == 0 {
            let spell =
                |ends: &[usize]| [&pattern[..open], &pattern[ends[0] + 1..ends[1]], &pattern[at + 1..]].concat();
            return Some(marks.windows(2).map(spell).collect());
        }
    }
    None
}
