//! Hash and Set storage, and the only ways to change it.

mod table;

use std::cell::RefCell;

use smallvec::SmallVec;

use self::table::Entry;
pub(super) use self::table::Table;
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

    /// An empty Hash, or Set, that compares keys as this one does.
    pub fn blank(&self) -> Hash {
        let blank = if self.is_set() { Hash::new_set() } else { Hash::new() };
        blank.cell().borrow_mut().by_identity = self.compares_by_identity();
        blank
    }

    /// A plain one with the same entries and no default. No key is hashed again.
    pub fn copy(&self, vm: &mut Vm) -> Res<Hash> {
        vm.reserve(self.len() * size_of::<Entry>())?;
        let copy = self.blank();
        *copy.cell().borrow_mut() = self.cell().borrow().copy();
        Ok(copy)
    }

    /// [`Hash::copy`], with the values that `revise` gives for each key and value, and without those it gives none.
    pub fn filter_map(&self, mut revise: impl FnMut(&Value, Value) -> Res<Option<Value>>) -> Res<Hash> {
        let (copy, entries) = (self.blank(), self.live_entries());
        let revised = entries.into_iter().filter_map(|Entry { code, key, value }| {
            revise(&key, value).map(|value| value.map(|value| Entry { code, key, value })).transpose()
        });
        let revised = revised.collect::<Res<_>>()?;
        copy.cell().borrow_mut().refill(revised);
        Ok(copy)
    }

    fn is_set(&self) -> bool {
        matches!(self.0.body(), Body::Set(_))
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
            if known.is_none() {
                doubtful.push((at, other.clone()));
            }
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
    pub fn set(&self, vm: &mut Vm, key: Value, value: Value) -> Res<()> {
        self.check_unfrozen(vm)?;
        match self.find(vm, &key)? {
            (code, None) => self.add(vm, code, self.own_key(vm, key), value),
            (_, Some(position)) => self.set_at(vm, position, value),
        }
    }

    /// Does nothing if the entry has been deleted.
    #[inline]
    fn set_at(&self, vm: &mut Vm, position: usize, mut value: Value) -> Res<()> {
        self.check_unfrozen(vm)?;
        if self.cell().borrow().entry(position).is_some() {
            vm.record_change(self, Part::Body, position * 2 + 1, 1, std::slice::from_mut(&mut value));
        }
        if let Some(Some(entry)) = self.cell().borrow_mut().entries.get_mut(position) {
            entry.value = value;
        }
        Ok(())
    }

    /// Replaces each value in turn.
    pub fn update_values(&self, vm: &mut Vm, mut revise: impl FnMut(&mut Vm, Value) -> Res) -> Res<()> {
        self.check_unfrozen(vm)?;
        let mut pairs = self.iter();
        while let Some((_, value)) = pairs.next() {
            let value = revise(vm, value)?;
            self.set_at(vm, pairs.next - 1, value)?;
        }
        Ok(())
    }

    /// Adds a member to a Set; false if it was there.
    pub fn insert(&self, vm: &mut Vm, member: Value) -> Res<bool> {
        self.insert_as(vm, member, Hash::own_key)
    }

    /// [`Hash::insert`] for a builtin's own short-lived Set, which need not copy Strings.
    pub fn insert_uncopied(&self, vm: &mut Vm, member: Value) -> Res<bool> {
        self.insert_as(vm, member, |_, _, member| member)
    }

    fn insert_as(&self, vm: &mut Vm, member: Value, stored: impl Fn(&Hash, &Vm, Value) -> Value) -> Res<bool> {
        self.check_unfrozen(vm)?;
        match self.find(vm, &member)? {
            (code, None) => self.add(vm, code, stored(self, vm, member), Value::TRUE).map(|()| true),
            _ => Ok(false),
        }
    }

    fn own_key(&self, vm: &Vm, key: Value) -> Value {
        let may_change = !key.is_frozen() && vm.class_of(&key) == class::STRING && !self.compares_by_identity();
        let Some(text) = key.as_str().filter(|_| may_change) else { return key };
        let copy = Value::Obj(key.stamp().for_a_copy(), text.copy().0);
        copy.freeze();
        copy
    }

    fn add(&self, vm: &mut Vm, code: u64, key: Value, value: Value) -> Res<()> {
        if self.is_iterating() {
            let what = if self.is_set() { "item into set" } else { "key into hash" };
            return Err(vm.error(class::RUNTIME_ERROR, format!("can't add a new {what} during iteration")));
        }
        vm.tick()?;
        if self.cell().borrow().is_sparse() {
            self.rebuild(vm, self.live_entries());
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

    /// Removes each entry as soon as `keep` rejects it, and tells whether any went.
    pub fn retain(&self, vm: &mut Vm, mut keep: impl FnMut(&mut Vm, Value, Value) -> Res<bool>) -> Res<bool> {
        self.check_unfrozen(vm)?;
        let (mut pairs, size) = (self.iter(), self.len());
        while let Some((key, value)) = pairs.next() {
            if !keep(vm, key, value)? {
                self.check_unfrozen(vm)?;
                self.remove_at(vm, pairs.next - 1);
            }
        }
        Ok(self.len() != size)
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
        vm.reserve(other.len() * size_of::<Entry>())?;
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
        self.cell().borrow().live_entries()
    }

    fn rebuild(&self, vm: &mut Vm, entries: Vec<Entry>) {
        let slots = self.cell().borrow().entries.len();
        if self.traced().is_some() && slots + entries.len() > 0 {
            let mut flat: Vec<Value> = entries.iter().flat_map(|e| [e.key.clone(), e.value.clone()]).collect();
            vm.record_change(self, Part::Body, 0, slots * 2, &mut flat);
        }
        self.cell().borrow_mut().refill(entries);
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
