//! Seeded random numbers.

use rand::seq::SliceRandom;
use rand::{Rng, RngCore};
use rand_pcg::Pcg64Mcg;

/// The random choices of one step.
pub(crate) struct Random(Pcg64Mcg);

impl Random {
    /// Each step has a stream of its own, so a checkpoint needs no generator state.
    pub fn new(seed: u64, step: u64) -> Self {
        let mut seeded: Pcg64Mcg = rand::SeedableRng::seed_from_u64(seed);
        Self(rand::SeedableRng::seed_from_u64(seeded.next_u64() ^ step))
    }

    /// Uniform from 0 to 1.
    pub fn share(&mut self) -> f64 {
        self.0.random()
    }

    /// Uniform below `count`.
    pub fn below(&mut self, count: usize) -> usize {
        ((u128::from(self.0.next_u64()) * count as u128) >> 64) as usize
    }

    /// One of the items, with a chance in proportion to its weight.
    #[inline]
    pub fn weighted<T: Copy, const N: usize>(&mut self, items: [(T, usize); N]) -> T {
        let (drawn, mut total) = (self.below(items.iter().map(|item| item.1).sum()), 0);
        let passed = items.iter().filter(|item| {
            total += item.1;
            total <= drawn
        });
        items[passed.count()].0
    }

    /// Roughly log-uniform from `2^-halvings` to 1.
    pub fn scale(&mut self, halvings: usize) -> f64 {
        (1.0 - 0.5 * self.share()) / (1_u64 << self.below(halvings)) as f64
    }

    /// 64 random bits.
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    pub fn shuffle(&mut self, items: &mut [usize]) {
        items.shuffle(&mut self.0);
    }

    pub fn sign(&mut self) -> f64 {
        self.below(2) as f64 * 2.0 - 1.0
    }
}
