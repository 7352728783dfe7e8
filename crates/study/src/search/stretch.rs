//! Each design has limits of its own, and the optimiser one band for all. This maps the first on the second.

use sprung_springs::design::Limits;

/// Limits that leave less than this share of the band count as crossed.
const LEAST_SHARE: f64 = 0.02;

/// A linear map, or none.
pub(super) struct Stretch(Option<[f64; 3]>);

impl Stretch {
    /// The map from a design's `own` limits to the `band`. Also gives how far they have crossed, as a share of the band.
    pub(super) fn new(own: Limits, band: Limits) -> (Self, f64) {
        let width = band.max - band.min;
        if own == band || width == 0.0 {
            return (Self(None), 0.0);
        }
        if width.is_infinite() {
            let (from, to) =
                if band.min.is_finite() { (own.min, band.min) } else { (own.max, band.max) };
            return (Self(Some([from, to, 1.0])), 0.0);
        }
        let share = (own.max - own.min) / width;
        let middle = |limits: Limits| (limits.min + limits.max) / 2.0;
        (
            Self(Some([middle(own), middle(band), 1.0 / share.max(LEAST_SHARE)])),
            (LEAST_SHARE - share).max(0.0),
        )
    }

    pub(super) fn apply(&self, value: f64) -> f64 {
        self.0.map_or(value, |[from, to, scale]| to + scale * (value - from))
    }
}
