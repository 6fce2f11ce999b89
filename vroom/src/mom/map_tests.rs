//! Maps against a list of pairs, and the steps that they take on hostile keys.

use super::{Constants, Header, Heap, Key, Kind, Mutator, Ref, RootSet};
use crate::RunOptions;
use crate::gril::{Counts, Element, R, V};

/// Keeps a map alive, and an array of keys.
struct Roots([Ref; 2]);

impl RootSet for Roots {
    fn visit(&self, visitor: &mut dyn FnMut(Ref)) -> usize {
        self.0.into_iter().for_each(visitor);
        self.0.len()
    }
}

#[derive(Clone)]
enum Sample {
    Int(u32),
    Float(f64),
    Text(String),
    Pair(u32, u32),
}

/// A map with values on V, and the keys to try on it.
struct Bench {
    heap: Heap,
    map: Ref,
    roots: Roots,
    keys: Vec<Key>,
}

impl Bench {
    fn new(samples: &[Sample]) -> Self {
        let mut bench = Bench {
            heap: Heap::new(&Constants::default(), &RunOptions::default()),
            map: Ref::NULL,
            roots: Roots([Ref::NULL; 2]),
            keys: Vec::new(),
        };
        let keys = match samples[0] {
            Sample::Int(_) => Element::Int,
            Sample::Float(_) => Element::Float,
            _ => Element::Reference,
        };
        bench.map = bench.mutator().new_map(Kind::map(keys, V)).unwrap();
        bench.roots.0[0] = bench.map;
        let count = samples.len() as i32;
        let array = bench.mutator().new_array(keys, count, 0).unwrap();
        bench.roots.0[1] = array;
        for (index, sample) in (0..).zip(samples) {
            let key = bench.key(sample);
            bench.heap.set_element(keys, array, index, key.1).unwrap();
            bench.keys.push(key);
        }
        bench
    }

    fn mutator(&mut self) -> Mutator<'_> {
        let (heap, roots) = (&mut self.heap, &self.roots);
        Mutator { heap, roots }
    }

    fn key(&mut self, sample: &Sample) -> Key {
        match *sample {
            Sample::Int(int) => Key(V, int.into()),
            Sample::Float(float) => Key(V, float.to_bits()),
            Sample::Text(ref text) => Key(R, self.mutator().new_string(text).unwrap().bits()),
            Sample::Pair(first, second) => {
                let header = Header::new(Kind::TUPLE, Counts::new(0, 2));
                let bytes = header.bytes_from_header();
                let tuple = self.mutator().allocate(header, bytes).unwrap();
                self.heap.set_value(tuple, 0, first.into()).unwrap();
                self.heap.set_value(tuple, 1, second.into()).unwrap();
                Key(R, tuple.bits())
            }
        }
    }

    fn set(&mut self, key: Key, value: u64) {
        let map = self.map;
        self.mutator().set_entry(map, key, V, value).unwrap();
    }

    fn remove(&mut self, key: Key) -> bool {
        let map = self.map;
        self.mutator().remove_key(map, key).unwrap()
    }

    fn listed_keys(&mut self) -> Vec<u64> {
        let map = self.map;
        let array = self.mutator().map_keys(map).unwrap();
        let element = self.heap.header(array).unwrap().kind().element().unwrap();
        let indices = 0..self.heap.array_length(array).unwrap() as i32;
        let keys = indices.map(|index| self.heap.element(element, array, index).unwrap());
        keys.collect()
    }
}

const KEYS: u32 = 4096;
/// Setting, reading and removing a key visit about five entries in all. If all keys collided, they
/// would visit thousands.
const STEPS_PER_KEY: usize = 12;

fn assert_linear(name: &str, samples: &[Sample]) {
    let mut bench = Bench::new(samples);
    let (map, keys) = (bench.map, bench.keys.clone());
    (0..)
        .zip(&keys)
        .for_each(|(value, &key)| bench.set(key, value));
    for (value, &key) in (0..).zip(&keys) {
        assert_eq!(bench.heap.map_value(map, key, V).unwrap(), value, "{name}");
    }
    assert!(keys.iter().all(|&key| bench.remove(key)));
    let steps = bench.heap.steps.get();
    let expected = 2 * keys.len()..STEPS_PER_KEY * keys.len();
    assert!(expected.contains(&steps), "{name}: {steps} steps");
}

#[test]
fn keys_that_collide_under_well_known_hashes_take_linear_time() {
    // Java's hash of strings gives "Aa" and "BB" one value, and so all strings made of them.
    let blocks = |n: u32| (0..12).map(move |bit| ["Aa", "BB"][(n >> bit & 1) as usize]);
    let families: [(&str, &dyn Fn(u32) -> Sample); 9] = [
        ("neighbours", &|n| Sample::Int(KEYS - n)),
        ("equal low bits", &|n| Sample::Int(n << 20)),
        ("multiples of a table's size less 1", &|n| {
            Sample::Int(n * 8191)
        }),
        ("whole floats", &|n| Sample::Float(n.into())),
        ("blocks", &|n| Sample::Text(blocks(n).collect())),
        ("equal ends", &|n| Sample::Text(format!("{n:x^200}"))),
        ("equal sums", &|n| Sample::Pair(n, KEYS - n)),
        ("equal items", &|n| Sample::Pair(n, n)),
        ("equal under 31x + y", &|n| Sample::Pair(n, 31 * (KEYS - n))),
    ];
    for (name, family) in families {
        assert_linear(name, &Vec::from_iter((0..KEYS).map(family)));
    }
}

#[test]
fn keys_that_collide_in_one_run_do_not_in_the_next() {
    const COUNT: usize = 128;
    let mut known = Bench::new(&[Sample::Int(0)]);
    (0..COUNT as u64)
        .rev()
        .for_each(|key| known.set(Key(V, key), 0));
    let table = known.heap.table(known.map, Element::Int).unwrap();
    let collides = |&key: &u32| known.heap.bucket(table, key) == known.heap.bucket(table, 0);
    let samples = Vec::from_iter((0..).filter(collides).take(COUNT).map(Sample::Int));

    let mut same_run = Bench::new(&samples);
    same_run.heap.secret = known.heap.secret;
    same_run
        .keys
        .clone()
        .into_iter()
        .for_each(|key| same_run.set(key, 0));
    assert!(same_run.heap.steps.get() > COUNT * COUNT / 4);
    assert_linear("chosen for another secret", &samples);
}

#[test]
fn a_map_that_has_shrunk_forgets_its_removed_entries() {
    let mut bench = Bench::new(&[Sample::Int(0)]);
    (0..KEYS).for_each(|key| bench.set(Key(V, key.into()), 0));
    for key in 1..u64::from(KEYS) {
        bench.remove(Key(V, key));
    }
    bench.heap.steps.set(0);
    for key in 1..u64::from(KEYS) {
        bench.set(Key(V, key), 0);
        assert_eq!(bench.listed_keys(), [0, key]);
        bench.remove(Key(V, key));
    }
    assert!(bench.heap.steps.get() < 2 * STEPS_PER_KEY * KEYS as usize);
}

#[test]
fn consecutive_keys_take_no_steps_until_their_sequence_is_broken() {
    // These run from negative numbers through zero.
    let keys = Vec::from_iter((-50..50).map(|n: i32| u64::from(n as u32)));
    for removes in [false, true] {
        let (mut bench, mut expected) = (Bench::new(&[Sample::Int(0)]), keys.clone());
        keys.iter().for_each(|&key| bench.set(Key(V, key), !key));
        assert!(!bench.heap.has_key(bench.map, Key(V, 50)).unwrap() && !bench.remove(Key(V, 50)));
        assert_eq!(bench.heap.map_value(bench.map, Key(V, 49), V).unwrap(), !49);
        assert_eq!(bench.heap.steps.get(), 0);
        assert_eq!(bench.listed_keys(), keys);
        if removes {
            assert!(bench.remove(Key(V, expected.remove(3))));
        } else {
            bench.set(Key(V, 51), !51);
            expected.push(51);
        }
        assert_eq!(bench.listed_keys(), expected);
        for key in expected {
            assert_eq!(
                bench.heap.map_value(bench.map, Key(V, key), V).unwrap(),
                !key
            );
        }
    }
}

#[test]
fn a_map_behaves_as_a_list_of_pairs() {
    const DISTINCT: u32 = 40;
    let families: [fn(u32) -> Sample; 4] = [
        |n| Sample::Int(n.wrapping_mul(0x8000_0040)),
        |n| Sample::Float(f64::from(n) / 3.0),
        |n| Sample::Text("é".repeat(n as usize / 2) + &"x".repeat(n as usize % 2)),
        |n| Sample::Pair(n / 7, n % 7),
    ];
    let mut random = 1_u64;
    for family in families {
        // Each key is there twice, as two objects.
        let mut bench = Bench::new(&Vec::from_iter((0..2 * DISTINCT).map(|n| family(n / 2))));
        let mut pairs: Vec<(usize, u64)> = Vec::new();
        for round in 0..3000 {
            random = random
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            let (chosen, map) = ((random >> 40) as usize % bench.keys.len(), bench.map);
            let key = bench.keys[chosen];
            let position = pairs.iter().position(|pair| pair.0 / 2 == chosen / 2);
            let value = position.map(|at| pairs[at].1);
            assert_eq!(bench.heap.has_key(map, key).unwrap(), value.is_some());
            // Times of growing and of shrinking take turns.
            if random >> 61 < [1, 7][round as usize / 300 % 2] {
                assert_eq!(bench.remove(key), value.is_some());
                pairs.retain(|pair| pair.0 / 2 != chosen / 2);
                assert!(bench.heap.map_value(map, key, V).is_err());
            } else {
                assert_eq!(bench.heap.map_value(map, key, V).ok(), value);
                bench.set(key, round);
                match position {
                    Some(at) => pairs[at].1 = round,
                    None => pairs.push((chosen, round)),
                }
            }
            if round % 16 == 0 {
                bench.heap.collect(&bench.roots);
                let keys = Vec::from_iter(pairs.iter().map(|pair| bench.keys[pair.0].1));
                assert_eq!(bench.listed_keys(), keys);
            }
        }
    }
}
