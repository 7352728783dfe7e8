//! The fatigue diagrams and relaxation charts of Schnorr's handbook, looked up as a study does: by alloy and size.

use super::check::Check;
use crate::Impossible;
use crate::disc::StandardSize;
use crate::fatigue::DiscLines;
use crate::material::{Material, Stock};

const FATIGUE: &str = include_str!("../../data/schnorr-fatigue.csv");
const RELAXATION: &str = include_str!("../../data/schnorr-relaxation.csv");
/// How closely the charts were read, in MPa and in percent of the force.
const STRESS_READ_TO: f64 = 5.0;
const LOSS_READ_TO: f64 = 0.1;

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split(',').collect())
}

/// A cell that is no number gives a check that misses.
fn number(cell: &str) -> f64 {
    cell.parse().unwrap_or(f64::NAN)
}

pub(super) fn fatigue(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    for row in rows(FATIGUE) {
        let [group, cycles, from_zero, knee, cap] = std::array::from_fn(|cell| number(row[cell]));
        let lines = DiscLines::spring_steel([1.0, 3.0, 10.0][group as usize - 1]);
        // Half way to the knee the cap cannot hide a slope that is too steep.
        for (lower, upper) in [(0.0, from_zero), (knee / 2.0, (from_zero + cap) / 2.0), (knee, cap)]
        {
            let case = format!("group {group}, {cycles} cycles: upper stress from {lower}, MPa");
            let allowed = lines.allowed_upper(lower, cycles);
            checks.push(Check::new(
                "Schnorr's fatigue lines",
                case,
                upper,
                allowed,
                STRESS_READ_TO / upper,
            ));
        }
    }
    Ok(())
}

/// The force that is left is compared, since some losses are zero.
pub(super) fn relaxation(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    for row in rows(RELAXATION) {
        let (steel, size, stress) = (row[0], format!("{}50", row[1]), number(row[2]));
        let states = [(20.0, 48.0), (20.0, 1000.0), (100.0, 48.0), (100.0, 1000.0)];
        for ((celsius, hours), listed) in states.into_iter().zip(&row[3..]) {
            let loss = || {
                let disc = StandardSize::find(&size)?.geometry;
                let chart = Material::find(steel, Stock::Disc)?.chart?;
                chart
                    .loss(disc.outer_diameter / disc.thickness, celsius, stress, 3600.0 * hours)
                    .share()
            };
            let case =
                format!("{steel} {size}, {stress} MPa, {hours} h at {celsius} C: force left, %");
            let (expected, left) =
                (100.0 - number(listed), 100.0 * (1.0 - loss().unwrap_or(f64::NAN)));
            checks.push(Check::new(
                "Schnorr's relaxation",
                case,
                expected,
                left,
                LOSS_READ_TO / expected,
            ));
        }
    }
    Ok(())
}
