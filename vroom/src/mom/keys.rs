//! Hashing and comparing the keys of maps.
//!
//! Every hash mixes in a secret that is drawn anew for each run. A map lists its keys in the order
//! of insertion, so a program can never see a hash, and its input cannot be chosen to collide.

use std::hash::{BuildHasher, RandomState};

use super::{AccessError, GRANULE_BYTES, Heap, Kind, Ref};
use crate::gril::MAX_KEY_ITEMS;

/// The random numbers behind one run's hashes.
#[derive(Clone, Copy)]
pub(super) struct Secret([u64; 3]);

impl Secret {
    pub fn random() -> Self {
        let source = RandomState::new();
        Secret([0, 1, 2].map(|number| source.hash_one(number) | 1))
    }

    /// A hash of one word. After one multiplication, evenly spaced words would still give evenly
    /// spaced hashes, which some secrets would crowd into a few buckets. So there are two.
    #[inline(always)]
    pub fn scramble(self, word: u64) -> u64 {
        fold(fold(word ^ self.0[0], self.0[1]), self.0[2])
    }
}

/// Both halves of a product, so that every bit of the result depends on every bit of the factors.
#[inline(always)]
fn fold(one: u64, other: u64) -> u64 {
    let product = u128::from(one) * u128::from(other);
    product as u64 ^ (product >> 64) as u64
}

/// The bits by which a float counts as a key: both zeros are one key, and so are all NaNs.
///
/// A tuple does not say which of its values are floats. But an integer or a boolean fills only the
/// low half of its word, so it looks like neither `-0.0` nor a NaN, and is left as it is.
#[inline(always)]
pub(super) fn canonical(bits: u64) -> u64 {
    match f64::from_bits(bits) {
        float if float.is_nan() => f64::NAN.to_bits(),
        _ if bits << 1 == 0 => 0,
        _ => bits,
    }
}

/// How many more items of tuples a walk over one key may visit. A damaged file can make a tuple
/// that holds itself.
struct Budget(usize);

impl Budget {
    fn spend(&mut self, items: usize) -> Result<(), AccessError> {
        self.0 = self.0.checked_sub(items).ok_or(AccessError::Address)?;
        Ok(())
    }
}

/// Null stands for the empty string, and for a tuple of zeros and nulls. All these hash to 0.
impl Heap {
    /// The hash of a string or a tuple.
    #[inline(always)]
    pub(super) fn hash_key(&self, key: Ref) -> Result<u64, AccessError> {
        self.hash_item(key, &mut Budget(MAX_KEY_ITEMS))
    }

    #[inline(always)]
    fn hash_item(&self, item: Ref, budget: &mut Budget) -> Result<u64, AccessError> {
        match self.header(item)?.kind() {
            Kind::TUPLE => self.hash_tuple(item, budget),
            _ => self.hash_string(item),
        }
    }

    #[inline(always)]
    fn hash_string(&self, string: Ref) -> Result<u64, AccessError> {
        let (text, Secret([start, factor, last_factor])) = (self.text(string)?, self.secret);
        let (mut state, bytes) = (start, &self.bytes()[text.range()]);
        let last_word = match bytes.last_chunk() {
            Some(&last) => {
                for &word in bytes[..bytes.len() - 1].as_chunks().0 {
                    state = fold(state ^ u64::from_le_bytes(word), factor);
                }
                u64::from_le_bytes(last)
            }
            None if bytes.is_empty() => return Ok(0),
            // So short a string is flat, and has a granule to itself.
            None => {
                let granule = u64::from_le_bytes(self.granules[text.start / GRANULE_BYTES]);
                granule & !(u64::MAX << (8 * bytes.len()))
            }
        };
        state = fold(state ^ last_word, factor);
        Ok(fold(state ^ bytes.len() as u64, last_factor))
    }

    fn hash_tuple(&self, tuple: Ref, budget: &mut Budget) -> Result<u64, AccessError> {
        let header = self.header(tuple)?;
        budget.spend(header.values() + header.references())?;
        let mut state = 0_u64;
        for position in 0..header.values() + header.references() {
            let item = match position.checked_sub(header.values()) {
                None => canonical(self.value(tuple, position)?),
                Some(offset) => self.hash_item(self.reference(tuple, offset)?, budget)?,
            };
            if item != 0 {
                let place = self.secret.0[2].wrapping_mul(position as u64);
                state = self.secret.scramble(state.wrapping_add(place) ^ item);
            }
        }
        Ok(state)
    }

    /// Whether two strings, or two tuples of one type, have the same contents.
    #[inline(always)]
    pub(super) fn same_key(&self, one: Ref, other: Ref) -> Result<bool, AccessError> {
        self.same_item(one, other, &mut Budget(MAX_KEY_ITEMS))
    }

    #[inline(always)]
    fn same_item(&self, one: Ref, other: Ref, budget: &mut Budget) -> Result<bool, AccessError> {
        if one == other {
            return Ok(true);
        }
        // Null is the least reference, so the greater tells what the two are.
        let (less, greater) = (Ref(one.0.min(other.0)), Ref(one.0.max(other.0)));
        match self.header(greater)?.kind() {
            Kind::TUPLE => self.same_tuple(greater, less, budget),
            _ => Ok(self.string_bytes(one)? == self.string_bytes(other)?),
        }
    }

    /// Only `other` may be null.
    fn same_tuple(&self, tuple: Ref, other: Ref, budget: &mut Budget) -> Result<bool, AccessError> {
        let header = self.header(tuple)?;
        budget.spend(header.values() + header.references())?;
        for offset in 0..header.values() {
            let theirs = match other {
                Ref::NULL => 0,
                _ => self.value(other, offset)?,
            };
            if canonical(self.value(tuple, offset)?) != canonical(theirs) {
                return Ok(false);
            }
        }
        for offset in 0..header.references() {
            let theirs = match other {
                Ref::NULL => Ref::NULL,
                _ => self.reference(other, offset)?,
            };
            if !self.same_item(self.reference(tuple, offset)?, theirs, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
