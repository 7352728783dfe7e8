//! How far a design is from meeting the bands.

use serde::{Deserialize, Serialize};

use crate::numeric::key;
use crate::problem::Band;
use crate::table::{Outcome, Row, Table, bits};

/// The change from one number to another as a share of their mean size: close to the logarithm of their ratio,
/// but never beyond 2, and cheap.
fn relative_change(from: f64, to: f64) -> f64 {
    let change = 2.0 * (to - from) / (from.abs() + to.abs());
    if change.is_nan() {
        2.0 * f64::from(i8::from(to > from) - i8::from(to < from))
    } else {
        change
    }
}

/// Puts the values of all bands on a like scale.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct ViolationScales {
    /// For each band, a typical size of its value; 0 while ratios will do, as the value has kept its limits' sign.
    #[serde(with = "bits")]
    pub sizes: Vec<f64>,
}

impl ViolationScales {
    pub fn new(bands: usize) -> Self {
        Self { sizes: vec![0.0; bands] }
    }

    /// Changes to a fixed scale for each band whose limit is zero or whose value changes sign, where ratios fail.
    pub fn learn(&mut self, bands: &[Band], batch: &Table) {
        for (place, band) in bands.iter().enumerate() {
            let values = || {
                batch.rows().filter(|row| row.outcome().has_values()).map(|row| row.values()[place])
            };
            let limit = if band.lower.is_finite() { band.lower } else { band.upper };
            let zero_limit = band.lower == 0.0
                || band.upper == 0.0
                || band.upper.is_finite() && limit * band.upper < 0.0;
            if self.sizes[place] == 0.0 && (zero_limit || values().any(|value| value * limit < 0.0))
            {
                let mut sizes: Vec<f64> =
                    values().map(f64::abs).filter(|size| size.is_normal()).collect();
                sizes.sort_by(f64::total_cmp);
                self.sizes[place] = sizes.get(sizes.len() / 2).copied().unwrap_or(0.0);
            }
        }
    }

    /// The change in the value of band `place`, on its scale.
    pub fn change(&self, place: usize, from: f64, to: f64) -> f64 {
        match self.sizes[place] {
            0.0 => relative_change(from, to),
            _ if from == to => 0.0,
            size => ((to - from) / size).clamp(-1e100, 1e100),
        }
    }

    /// How far the values are from meeting all bands.
    pub fn violation(&self, bands: &[Band], values: &[f64]) -> f64 {
        let miss = |(place, (band, &value)): (usize, (&Band, &f64))| match band.contains(value) {
            true => 0.0,
            false => self
                .change(place, value, if value < band.lower { band.lower } else { band.upper })
                .abs(),
        };
        bands.iter().zip(values).enumerate().map(miss).sum()
    }

    /// Sorts designs from feasible, through infeasible and impossible, to failed.
    pub fn rank(&self, bands: &[Band], row: Row) -> (u8, u64) {
        match row.outcome() {
            Outcome::Feasible => (0, 0),
            Outcome::Infeasible => (1, key(self.violation(bands, row.values()))),
            Outcome::Impossible(distance) => (2, key(distance)),
            Outcome::Failed => (3, 0),
        }
    }
}
