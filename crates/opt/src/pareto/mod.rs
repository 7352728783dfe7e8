//! Dominance, indicators of quality, and the choice of points from a front.

pub(crate) mod archive;
pub(crate) mod dominance;
pub(crate) mod epsilon_indicator;
pub(crate) mod hypervolume;
pub(crate) mod spread;
pub(crate) mod thinning;
