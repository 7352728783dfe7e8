//! Published figures, recomputed by this crate's models.

mod check;
mod damper;
mod disc;
mod schnorr;
mod valve;
mod wave;

pub use check::{Check, Standing};

use crate::Impossible;
use check::RECOMPUTED;

/// Every check that has a source, grouped by spring type. A model that refuses a published design
/// gives a check that misses.
pub fn checks() -> Vec<Check> {
    with_recomputed().into_iter().filter(|check| check.source != RECOMPUTED).collect()
}

pub(crate) fn with_recomputed() -> Vec<Check> {
    type Group = fn(&mut Vec<Check>) -> Result<(), Impossible>;
    let groups: [Group; 10] = [
        disc::standard,
        disc::shin,
        schnorr::fatigue,
        schnorr::relaxation,
        wave::lee_and_wang,
        wave::mohamed,
        valve::statics,
        valve::surge,
        valve::shigley,
        damper::jeong_and_choi,
    ];
    let mut checks = Vec::new();
    for group in groups {
        if let Err(refusal) = group(&mut checks) {
            checks.push(Check::new(
                "Refused designs",
                format!("a published design was refused ({refusal})"),
                1.0,
                0.0,
                0.0,
            ));
        }
    }
    checks
}
