//! The map and the sort give the results of `std`, on seeded random work.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};

use fastrand::Rng;
use ordered::{OrderedMap, OrderedSet, Sort};

/// Applies the same random steps to both maps. Many keys make many chunks.
fn churn(rng: &mut Rng, keys: u32, steps: u32) -> (OrderedMap<u32, u32>, BTreeMap<u32, u32>) {
    let (mut ours, mut theirs) = (OrderedMap::new(), BTreeMap::new());
    for step in 0..steps {
        let key = rng.u32(..keys);
        match rng.u32(..1000) {
            0 => assert!(ours.values_mut().eq(theirs.values_mut())),
            1..400 => assert_eq!(ours.insert(key, step), theirs.insert(key, step)),
            400..600 => assert_eq!(ours.entry(key).or_insert(7), theirs.entry(key).or_insert(7)),
            600..800 => assert_eq!(ours.remove(&key), theirs.remove(&key)),
            _ => assert_eq!(ours.get(&key), theirs.get(&key)),
        }
    }
    (ours, theirs)
}

#[test]
fn a_map_is_like_a_b_tree() {
    let mut rng = Rng::with_seed(1);
    for (keys, steps) in [(1, 50), (5, 200), (100, 1000), (5000, 20_000)] {
        let (mut ours, mut theirs) = churn(&mut rng, keys, steps);
        assert!(ours.iter().eq(&theirs));
        assert!(ours.clone().into_iter().eq(theirs.clone()));

        let (mut our_keys, mut their_keys) = (ours.keys(), theirs.keys());
        for _ in 0..theirs.len() + 2 {
            assert_eq!(our_keys.len(), their_keys.len());
            match rng.bool() {
                true => assert_eq!(our_keys.next(), their_keys.next()),
                false => assert_eq!(our_keys.next_back(), their_keys.next_back()),
            }
        }

        ours.retain(|key, _| key % 3 > 0);
        theirs.retain(|key, _| key % 3 > 0);
        for (key, value) in theirs {
            assert_eq!(ours.remove(&key), Some(value));
        }
        assert_eq!(ours.iter().next(), None);
    }
}

#[test]
fn sets_compare_and_hash_by_their_members_alone() {
    let (rising, falling) = (OrderedSet::from([1, 2, 3]), OrderedSet::from([3, 2, 1, 2]));
    let hasher = RandomState::new();
    assert_eq!(rising, falling);
    assert_eq!(hasher.hash_one(&rising), hasher.hash_one(&falling));
    assert!(falling < OrderedSet::from([1, 3]) && OrderedSet::from([2, 1]) < falling);
}

#[test]
fn sorting_is_stable() {
    let mut rng = Rng::with_seed(2);
    for len in (0..40).chain([1000]) {
        let mut ours: Vec<(u8, usize)> = (0..len).map(|index| (rng.u8(..9), index)).collect();
        let mut theirs = ours.clone();
        ours.order_by_key(|pair| pair.0);
        theirs.sort_by_key(|pair| pair.0);
        assert_eq!(ours, theirs);
    }
}
