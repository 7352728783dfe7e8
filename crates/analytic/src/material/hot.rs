//! How strength falls with temperature. Every curve is at second hand, and for a related product, so it is an estimate.

use crate::numeric::interpolate;

/// A curve that is continued far past its end stops at this share, so that a strength stays positive.
const LEAST_SHARE: f64 = 0.05;

/// Strengths over their values at room temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Retained {
    /// A share.
    pub yield_strength: f64,
    /// A share.
    pub tensile_strength: f64,
}

impl Retained {
    /// As at room temperature.
    pub const ALL: Self = Self { yield_strength: 1.0, tensile_strength: 1.0 };
}

/// One alloy's strengths against temperature.
#[derive(Debug, PartialEq)]
pub struct HotStrength {
    /// Where the curve is printed, and what it was measured on.
    pub source: &'static str,
    /// Celsius, with the shares of the yield and the tensile strength.
    shares: &'static [[f64; 3]],
}

impl HotStrength {
    /// The last temperature that is listed.
    pub fn hottest(&self) -> f64 {
        self.shares[self.shares.len() - 1][0]
    }

    /// Cold gets no credit.
    pub(super) fn at(&self, celsius: f64) -> Retained {
        let share = |column: usize| {
            let point = |row: usize| (self.shares[row][0], self.shares[row][column]);
            interpolate(self.shares.len(), point, celsius).clamp(LEAST_SHARE, 1.0)
        };
        Retained { yield_strength: share(1), tensile_strength: share(2) }
    }
}

#[rustfmt::skip]
pub(super) const LOW_ALLOY: HotStrength = HotStrength {
    source: "MIL-HDBK-5J figure 2.3.1.1.1, for low-alloy steels in general",
    shares: &[
        [20.0, 1.0, 1.0], [100.0, 0.94, 0.98], [150.0, 0.9, 0.97], [200.0, 0.87, 0.95],
        [250.0, 0.84, 0.93], [300.0, 0.8, 0.89], [400.0, 0.72, 0.81],
    ],
};

#[rustfmt::skip]
pub(super) const PH_17_7: HotStrength = HotStrength {
    source: "MIL-HDBK-5J figure 2.6.10.1.1, for 17-7PH in condition TH1050",
    shares: &[
        [20.0, 1.0, 1.0], [100.0, 0.95, 0.95], [150.0, 0.92, 0.92], [200.0, 0.9, 0.9],
        [250.0, 0.88, 0.88], [300.0, 0.86, 0.86], [400.0, 0.78, 0.76],
    ],
};

#[rustfmt::skip]
pub(super) const HALF_HARD_301: HotStrength = HotStrength {
    source: "MIL-HDBK-5J figure 2.7.1.3.1, for AISI 301 half hard",
    shares: &[
        [20.0, 1.0, 1.0], [100.0, 0.91, 0.88], [150.0, 0.88, 0.84], [200.0, 0.86, 0.79],
        [250.0, 0.85, 0.76], [300.0, 0.84, 0.73], [400.0, 0.81, 0.69],
    ],
};

#[rustfmt::skip]
pub(super) const FULL_HARD_301: HotStrength = HotStrength {
    source: "MIL-HDBK-5J figure 2.7.1.5.1, for AISI 301 full hard",
    shares: &[
        [20.0, 1.0, 1.0], [100.0, 0.95, 0.95], [150.0, 0.93, 0.93], [200.0, 0.91, 0.91],
        [250.0, 0.9, 0.9], [300.0, 0.86, 0.86], [400.0, 0.77, 0.77],
    ],
};

#[rustfmt::skip]
pub(super) const ALLOY_X750: HotStrength = HotStrength {
    source: "Special Metals SMC-067 table 13, for aged bar",
    shares: &[
        [20.0, 1.0, 1.0], [427.0, 0.94, 0.88], [538.0, 0.91, 0.86], [649.0, 0.88, 0.73],
        [732.0, 0.76, 0.58],
    ],
};

#[rustfmt::skip]
pub(super) const ALLOY_718: HotStrength = HotStrength {
    source: "Special Metals SMC-045 table 20, for aged bar",
    shares: &[
        [20.0, 1.0, 1.0], [649.0, 0.94, 0.86], [704.0, 0.87, 0.76],
    ],
};
