//! Hash and Set storage, and the only ways to change it: entries in order, under an index.

use std::cell::RefCell;

use hashbrown::HashTable;
use smallvec::SmallVec;

use super::object::{Body, view};
use super::{Obj, Proc, Value};
use crate::runtime::{Res, Vm, class};
use crate::trace::Part;

view!(
    /// A Hash, or the table of a Set, whose members are the keys.
    Hash,
    as_hash,
    Body::Hash(_)
);

impl Value {
    pub fn as_set(&self) -> Option<Hash> {
        self.as_obj().filter(|object| matches!(object.body(), Body::Set(_))).map(|object| Hash(object.clone()))
    }
}

/// Up to this many entries are searched without an index.
const SMALL: usize = 8;

#[derive(Clone)]
pub(super) struct Entry {
    code: u64,
    pub(super) key: Value,
    pub(super) value: Value,
}

#[derive(Default)]
pub(super) struct Table {
    /// A deleted entry leaves `None`, so that positions hold still for iterators and for the recorder.
    pub(super) entries: Vec<Option<Entry>>,
    index: HashTable<u32>,
    indexed: bool,
    live: usize,
    /// No entry before this position is live.
    first: usize,
    pub(super) default: Value,
    pub(super) default_proc: Option<Proc>,
    by_identity: bool,
    iterators: u32,
}

impl Table {
    #[inline]
    fn entry(&self, position: usize) -> Option<&Entry> {
        self.entries.get(position)?.as_ref()
    }

    /// The first position with this hash code whose key `accept`s.
    #[inline]
    fn search(&self, code: u64, mut accept: impl FnMut(usize, &Value) -> bool) -> Option<usize> {
        let mut fits = |at: usize| self.entry(at).is_some_and(|entry| entry.code == code && accept(at, &entry.key));
        if self.indexed {
            self.index.find(code, |&at| fits(at as usize)).map(|&at| at as usize)
        } else {
            (0..self.entries.len()).find(|&at| fits(at))
        }
    }

    fn push(&mut self, entry: Entry) {
        self.entries.push(Some(entry));
        self.live += 1;
        if self.indexed {
            self.add_to_index(self.entries.len() - 1);
        } else if self.entries.len() > SMALL {
            self.reindex();
        }
    }

    fn add_to_index(&mut self, position: usize) {
        let code_at = |&at: &u32| self.entries[at as usize].as_ref().map_or(0, |entry| entry.code);
        self.index.insert_unique(code_at(&(position as u32)), position as u32, code_at);
    }

    fn reindex(&mut self) {
        self.index.clear();
        self.indexed = self.entries.len() > SMALL;
        for position in 0..self.entries.len() {
            if self.indexed && self.entries[position].is_some() {
                self.add_to_index(position);
            }
        }
    }

    fn take(&mut self, position: usize) -> Option<Entry> {
        let entry = self.entries.get_mut(position)?.take()?;
        if let Ok(found) = self.index.find_entry(entry.code, |&at| at as usize == position) {
            found.remove();
        }
        self.live -= 1;
        while self.entries.get(self.first).is_some_and(Option::is_none) {
            self.first += 1;
        }
        Some(entry)
    }
}

impl Default for Hash {
    fn default() -> Hash {
        Hash(Obj::new(class::HASH, Body::Hash(Box::default())))
    }
}

impl Hash {
    pub fn new() -> Hash {
        Hash::default()
    }

    pub fn new_set() -> Hash {
        Hash(Obj::new(class::SET, Body::Set(Box::default())))
    }

    pub fn from_pairs(vm: &mut Vm, pairs: impl IntoIterator<Item = (Value, Value)>) -> Res<Hash> {
        let hash = Hash::new();
        pairs.into_iter().try_for_each(|(key, value)| hash.set(vm, key, value))?;
        Ok(hash)
    }

    #[inline(always)]
    fn cell(&self) -> &RefCell<Table> {
        let (Body::Hash(table) | Body::Set(table)) = self.0.body() else { unreachable!("a Hash view has a table") };
        table
    }

    pub fn len(&self) -> usize {
        self.cell().borrow().live
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The key's hash code, and its position if it is there. No borrow is held while Ruby's `eql?` runs.
    #[inline]
    fn find(&self, vm: &mut Vm, key: &Value) -> Res<(u64, Option<usize>)> {
        let by_identity = self.compares_by_identity();
        let code = if by_identity { vm.identity_hash(key) } else { vm.hash_code(key)? };
        let mut doubtful = SmallVec::<[(usize, Value); 1]>::new();
        let found = self.cell().borrow().search(code, |at, other| {
            let known = if by_identity { Some(key.same(other)) } else { key.plainly_eql(other) };
            doubtful.extend(known.is_none().then(|| (at, other.clone())));
            known == Some(true)
        });
        if found.is_none() {
            for (at, other) in doubtful {
                if vm.eql(key, &other)? && self.cell().borrow().entry(at).is_some_and(|entry| entry.key.same(&other)) {
                    return Ok((code, Some(at)));
                }
            }
        }
        Ok((code, found))
    }

    /// The stored value; the default plays no part.
    #[inline]
    pub fn get(&self, vm: &mut Vm, key: &Value) -> Res<Option<Value>> {
        let (_, position) = self.find(vm, key)?;
        Ok(position.and_then(|at| Some(self.cell().borrow().entry(at)?.value.clone())))
    }

    pub fn contains(&self, vm: &mut Vm, key: &Value) -> Res<bool> {
        Ok(self.find(vm, key)?.1.is_some())
    }

    /// A new String key is stored as a frozen copy, as in Ruby.
    pub fn set(&self, vm: &mut Vm, key: Value, mut value: Value) -> Res<()> {
        self.check_unfrozen(vm)?;
        let (code, position) = self.find(vm, &key)?;
        let Some(at) = position else { return self.add(vm, code, key, value) };
        vm.record_change(self, Part::Body, at * 2 + 1, 1, std::slice::from_mut(&mut value));
        if let Some(entry) = &mut self.cell().borrow_mut().entries[at] {
            entry.value = value;
        }
        Ok(())
    }

    /// Adds a member to a Set; false if it was there.
    pub fn insert(&self, vm: &mut Vm, member: Value) -> Res<bool> {
        self.check_unfrozen(vm)?;
        match self.find(vm, &member)? {
            (code, None) => self.add(vm, code, member, Value::TRUE).map(|()| true),
            _ => Ok(false),
        }
    }

    fn add(&self, vm: &mut Vm, code: u64, mut key: Value, value: Value) -> Res<()> {
        if self.is_iterating() {
            let set = matches!(self.0.body(), Body::Set(_));
            let what = if set { "item into set" } else { "key into hash" };
            return Err(vm.error(class::RUNTIME_ERROR, format!("can't add a new {what} during iteration")));
        }
        if key.lookup_class() == class::STRING
            && !key.is_frozen()
            && !self.compares_by_identity()
            && let Some(text) = key.as_str()
        {
            key = Value::Obj(key.handle(), text.copy().0);
            key.freeze();
        }
        let slots = self.cell().borrow().entries.len();
        if slots >= SMALL && slots > self.len() * 2 {
            let entries = self.live_entries();
            self.rebuild(vm, entries);
        }
        let (mut pair, at) = ([key, value], self.cell().borrow().entries.len());
        vm.record_change(self, Part::Body, at * 2, 0, &mut pair);
        let [key, value] = pair;
        self.cell().borrow_mut().push(Entry { code, key, value });
        Ok(())
    }

    pub fn remove(&self, vm: &mut Vm, key: &Value) -> Res<Option<Value>> {
        self.check_unfrozen(vm)?;
        let (_, position) = self.find(vm, key)?;
        Ok(position.and_then(|at| self.remove_at(vm, at)).map(|(_, value)| value))
    }

    /// Removes the oldest entry.
    pub fn shift(&self, vm: &mut Vm) -> Res<Option<(Value, Value)>> {
        self.check_unfrozen(vm)?;
        let first = self.cell().borrow().first;
        Ok(self.remove_at(vm, first))
    }

    fn remove_at(&self, vm: &mut Vm, position: usize) -> Option<(Value, Value)> {
        let entry = self.cell().borrow_mut().take(position)?;
        vm.record_deletion(self, position * 2);
        Some((entry.key, entry.value))
    }

    pub fn clear(&self, vm: &mut Vm) -> Res<()> {
        self.check_unfrozen(vm)?;
        self.rebuild(vm, Vec::new());
        Ok(())
    }

    /// Takes another table's entries and its way of comparing keys, but not its default.
    pub fn replace(&self, vm: &mut Vm, other: &Hash) -> Res<()> {
        self.check_unfrozen(vm)?;
        let by_identity = other.compares_by_identity();
        self.cell().borrow_mut().by_identity = by_identity;
        self.rebuild(vm, other.live_entries());
        Ok(())
    }

    /// Hashes every key again, comparing by identity or not.
    pub fn rehash(&self, vm: &mut Vm, by_identity: bool) -> Res<()> {
        self.check_unfrozen(vm)?;
        let fresh = Hash::new();
        fresh.cell().borrow_mut().by_identity = by_identity;
        self.entries().into_iter().try_for_each(|(key, value)| fresh.set(vm, key, value))?;
        self.replace(vm, &fresh)
    }

    fn live_entries(&self) -> Vec<Entry> {
        self.cell().borrow().entries.iter().flatten().cloned().collect()
    }

    fn rebuild(&self, vm: &mut Vm, entries: Vec<Entry>) {
        let slots = self.cell().borrow().entries.len();
        if self.traced().is_some() && slots + entries.len() > 0 {
            let mut flat: Vec<Value> = entries.iter().flat_map(|e| [e.key.clone(), e.value.clone()]).collect();
            vm.record_change(self, Part::Body, 0, slots * 2, &mut flat);
        }
        let table = &mut *self.cell().borrow_mut();
        (table.live, table.first) = (entries.len(), 0);
        table.entries = entries.into_iter().map(Some).collect();
        table.reindex();
    }

    /// A copy of the pairs, in order.
    pub fn entries(&self) -> Vec<(Value, Value)> {
        self.cell().borrow().entries.iter().flatten().map(|entry| (entry.key.clone(), entry.value.clone())).collect()
    }

    pub fn keys(&self) -> Vec<Value> {
        self.cell().borrow().entries.iter().flatten().map(|entry| entry.key.clone()).collect()
    }

    pub fn values(&self) -> Vec<Value> {
        self.cell().borrow().entries.iter().flatten().map(|entry| entry.value.clone()).collect()
    }

    /// Reads each pair when it gets there. While the iterator lives, adding a key raises, as in Ruby.
    pub fn iter(&self) -> Pairs {
        let mut table = self.cell().borrow_mut();
        table.iterators += 1;
        Pairs { hash: self.clone(), next: table.first }
    }

    pub fn is_iterating(&self) -> bool {
        self.cell().borrow().iterators > 0
    }

    #[inline]
    pub fn compares_by_identity(&self) -> bool {
        self.cell().borrow().by_identity
    }

    pub fn default_value(&self) -> Value {
        self.cell().borrow().default.clone()
    }

    pub fn default_proc(&self) -> Option<Proc> {
        self.cell().borrow().default_proc.clone()
    }

    /// Sets both, since each excludes the other.
    pub fn set_default(&self, vm: &mut Vm, mut value: Value, default_proc: Option<Proc>) -> Res<()> {
        self.check_unfrozen(vm)?;
        let (removed, inserted) = (usize::from(!self.default_value().is_nil()), usize::from(!value.is_nil()));
        if removed + inserted > 0 {
            vm.record_change(self, Part::Default, 0, removed, &mut std::slice::from_mut(&mut value)[..inserted]);
        }
        let table = &mut *self.cell().borrow_mut();
        (table.default, table.default_proc) = (value, default_proc);
        Ok(())
    }
}

pub struct Pairs {
    hash: Hash,
    next: usize,
}

impl Iterator for Pairs {
    type Item = (Value, Value);

    fn next(&mut self) -> Option<(Value, Value)> {
        let table = self.hash.cell().borrow();
        loop {
            self.next += 1;
            if let Some(entry) = table.entries.get(self.next - 1)? {
                return Some((entry.key.clone(), entry.value.clone()));
            }
        }
    }
}

impl Drop for Pairs {
    fn drop(&mut self) {
        self.hash.cell().borrow_mut().iterators -= 1;
    }
}

impl Value {
    /// `eql?`, where that can be told without running Ruby code.
    #[inline]
    pub fn plainly_eql(&self, other: &Value) -> Option<bool> {
        match (self.body(), other.body()) {
            (Some(Body::Str(a)), Some(Body::Str(b))) if self.lookup_class() == class::STRING => {
                let (a, b) = (a.borrow(), b.borrow());
                Some(a.bytes == b.bytes && (a.encoding == b.encoding || a.bytes.is_ascii()))
            }
            _ if self.same(other) => Some(true),
            (None, _) => Some(self.as_float().is_some_and(|x| other.as_float() == Some(x))),
            _ => None,
        }
    }
}
