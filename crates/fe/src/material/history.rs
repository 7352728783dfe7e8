//! The state that a point of yielding metal carries from step to step.

/// What a point of the metal remembers.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct History<const N: usize> {
    /// The plastic strain, in the components of its law.
    pub plastic: [f64; N],
    /// The equivalent plastic strain, summed over all its flow.
    pub equivalent: f64,
}

impl<const N: usize> History<N> {
    pub const VIRGIN: Self = Self { plastic: [0.0; N], equivalent: 0.0 };

    pub fn has_yielded(&self) -> bool {
        self.equivalent > 0.0
    }
}

impl<const N: usize> Default for History<N> {
    fn default() -> Self {
        Self::VIRGIN
    }
}
