//! The lowest frequency of closed washers against CalculiX 2.20. `tests/peers/washer_modes.py` makes the table.

use super::comparison::{Benchmark, cases, numbers};
use crate::wave::{Geometry, lowest_frequency};
use crate::{Elastic, Failure, Refinement};

const SOURCE: &str = "CalculiX 2.20, C3D20R, natural frequency";
const TABLE: &str = include_str!("../../data/wave-modes-calculix.csv");

/// On the mesh that searches use.
pub(super) fn all() -> Vec<Result<Benchmark, Failure>> {
    let washer = |(name, row): (&str, &str)| {
        let [
            outer,
            inner,
            thickness,
            height,
            waves,
            taper,
            youngs_modulus,
            poisson_ratio,
            density,
            expected,
            ..,
        ] = numbers(row);
        let geometry = Geometry { taper, ..Geometry::new(outer, inner, thickness, height, waves) };
        let computed = lowest_frequency(
            &geometry,
            Elastic { youngs_modulus, poisson_ratio },
            density,
            Refinement(0),
        )?;
        Ok(Benchmark::worst(
            SOURCE,
            format!("{name} washer: lowest frequency, Hz"),
            &[(expected, computed)],
            0.03,
        ))
    };
    cases(TABLE).into_iter().flatten().map(washer).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_reference_washers_ring_as_solids_do() {
        let results = super::all();
        assert_eq!(results.len(), 4);
        crate::benchmarks::comparison::assert_all_hold(&results);
    }
}
