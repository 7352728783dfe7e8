//! Which designs have been paid for already.

use std::collections::HashSet;
use std::hash::{BuildHasherDefault, Hasher};

use serde::{Deserialize, Serialize, Serializer};

/// The most designs remembered: what fits a hash table of 2^20 slots, 9 MB.
const CAPACITY: usize = 900_000;

/// A well-mixed hash of some numbers, the same on every platform.
pub(crate) fn fingerprint(x: &[f64]) -> u64 {
    x.iter().fold(0x243f_6a88_85a3_08d3, |hash, value| {
        let product = u128::from(hash ^ value.to_bits()) * 0x9e37_79b9_7f4a_7c15;
        (product >> 64) as u64 ^ product as u64
    })
}

/// Fingerprints need no second hashing.
#[derive(Default)]
struct Unchanged(u64);

impl Hasher for Unchanged {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| hash << 8 | u64::from(byte));
    }

    fn write_u64(&mut self, value: u64) {
        self.0 = value;
    }
}

/// Fingerprints of evaluated designs. When full it starts afresh, so that memory stays bounded.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(transparent)]
pub(crate) struct Seen(HashSet<u64, BuildHasherDefault<Unchanged>>);

impl Seen {
    pub fn reserve(&mut self, designs: usize) {
        self.0.reserve(designs.min(CAPACITY));
    }

    pub fn contains(&self, x: &[f64]) -> bool {
        self.0.contains(&fingerprint(x))
    }

    /// Whether `x` is new.
    pub fn insert(&mut self, x: &[f64]) -> bool {
        if self.0.len() >= CAPACITY {
            self.0.clear();
        }
        self.0.insert(fingerprint(x))
    }
}

impl Serialize for Seen {
    /// Sorted, so that equal states give equal bytes.
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut sorted: Vec<u64> = self.0.iter().copied().collect();
        sorted.sort_unstable();
        sorted.serialize(serializer)
    }
}
