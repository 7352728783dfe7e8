//! Where the elements of the coarsest mesh begin and end.

use super::geometry::Outline;
use super::strip::knob;

pub(super) fn borders(outline: &Outline) -> (Vec<f64>, Vec<f64>) {
    let n = knob("NA", 4.0) as usize;
    let along = (0..=n).map(|k| (k as f64 / n as f64).powf(knob("POW", 1.6))).collect();
    let half = 0.5 * outline.width;
    let edge =
        1.0 / (1.0 / (knob("EDGE", 2.0) * outline.thickness) + knob("EW", 3.0) / outline.width);
    let across = if knob("NW", 3.0) == 3.0 {
        vec![-half, edge - half, half - edge, half]
    } else {
        vec![-half, edge - half, 0.0, half - edge, half]
    };
    (along, across)
}
