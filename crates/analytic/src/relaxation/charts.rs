//! The permissible relaxation of disc springs in Schnorr's handbook (2003), figures 29 and 30. These are upper limits.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::readings::{Loss, Reading, Relaxation};

/// Outer diameter over thickness in the standard's series A to C.
const CHARTED: RangeInclusive<f64> = 15.0..=42.0;
/// The same ratio between series A and B, and between B and C.
const SERIES_ENDS: [f64; 2] = [22.5, 32.0];
/// Celsius and hours of each column.
const COLUMNS: [(f64, f64); 4] = [(20.0, 48.0), (20.0, 1000.0), (100.0, 48.0), (100.0, 1000.0)];
/// MPa at OM in the first row, and from each row to the next.
const STRESSES: [f64; 2] = [500.0, 250.0];

/// Percent lost in series A, B and C.
type Chart = [&'static [[f64; 4]]; 3];

#[rustfmt::skip]
const CARBON: Chart = [
    &[
        [0.2, 0.4, 1.4, 2.0], [0.3, 0.7, 2.3, 3.2], [0.5, 1.0, 3.3, 4.7],
        [0.7, 1.3, 4.3, 6.2], [0.9, 1.6, 5.5, 8.0], [1.2, 2.1, 6.8, 10.5],
    ],
    &[
        [0.2, 0.5, 1.7, 2.4], [0.3, 0.8, 2.6, 3.7], [0.5, 1.0, 3.6, 5.2],
        [0.8, 1.4, 4.8, 6.9], [1.1, 1.8, 6.2, 9.2],
    ],
    &[
        [0.3, 0.6, 2.2, 3.1], [0.5, 1.0, 3.5, 5.0], [0.8, 1.4, 5.0, 7.2],
        [1.2, 2.1, 6.8, 10.4],
    ],
];
#[rustfmt::skip]
const CHROMIUM: Chart = [
    &[
        [0.0, 0.1, 1.0, 1.4], [0.0, 0.2, 1.7, 2.4], [0.0, 0.4, 2.5, 3.5],
        [0.1, 0.6, 3.3, 4.6], [0.2, 0.8, 4.4, 5.9], [0.3, 1.1, 5.7, 7.5],
    ],
    &[
        [0.0, 0.2, 1.3, 1.7], [0.0, 0.3, 2.0, 2.7], [0.0, 0.5, 2.7, 3.8],
        [0.1, 0.7, 3.7, 5.2], [0.3, 1.0, 5.0, 6.7],
    ],
    &[
        [0.0, 0.2, 1.6, 2.3], [0.0, 0.4, 2.6, 3.6], [0.1, 0.7, 3.9, 5.3],
        [0.3, 1.1, 5.7, 7.4],
    ],
];

static READINGS: LazyLock<[[Relaxation; 3]; 2]> =
    LazyLock::new(|| [CARBON, CHROMIUM].map(|chart| chart.map(readings)));

fn readings(rows: &[[f64; 4]]) -> Relaxation {
    let of_row = |(index, row): (usize, &[f64; 4])| {
        let stress = STRESSES[0] + STRESSES[1] * index as f64;
        COLUMNS.into_iter().zip(*row).map(move |((celsius, hours), percent)| Reading {
            celsius,
            stress,
            seconds: 3600.0 * hours,
            loss: percent / 100.0,
        })
    };
    Relaxation::new(rows.iter().enumerate().flat_map(of_row).collect())
}

/// The steels that have a chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Steel {
    /// Unalloyed (Ck) steel.
    Carbon,
    /// Chromium and chromium-vanadium steel.
    Chromium,
}

impl Steel {
    pub const SOURCE: &str = "Schnorr's handbook (2003)";

    /// The loss of a disc of this outer diameter over thickness, at a nominal stress at OM.
    pub fn loss(self, slenderness: f64, celsius: f64, stress_om: f64, seconds: f64) -> Loss {
        let series = SERIES_ENDS.partition_point(|end| *end < slenderness);
        let loss = READINGS[self as usize][series].loss(celsius, stress_om, seconds);
        if CHARTED.contains(&slenderness) { loss } else { loss.doubted() }
    }
}
