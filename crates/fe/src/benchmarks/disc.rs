//! Discs against CalculiX 2.20: 40 x 6 CAX8R, large deflection, sharp corners, no friction.
//!
//! The tables' stress is Young's modulus times the hoop strain of the lower inner corner.

use super::Benchmark;
use crate::disc::{Disc, Geometry};
use crate::{Elastic, Failure, Press, Refinement};

const SOURCE: &str = "CalculiX 2.20, 40 x 6 CAX8R";

/// Force and stress along each curve, on the mesh that searches use.
pub(super) fn all() -> Vec<Result<Benchmark, Failure>> {
    let tables = [
        include_str!("../../data/disc-calculix.csv"),
        include_str!("../../data/disc-calculix-extremes.csv"),
    ];
    tables.into_iter().flat_map(compare).collect()
}

fn compare(table: &str) -> Vec<Result<Benchmark, Failure>> {
    let rows: Vec<_> = table.lines().skip(1).filter_map(|line| line.split_once(',')).collect();
    let case = |rows| match curve(rows) {
        Ok(pair) => pair.map(Ok).to_vec(),
        Err(failure) => vec![Err(failure)],
    };
    rows.chunk_by(|a, b| a.0 == b.0).flat_map(case).collect()
}

fn curve(rows: &[(&str, &str)]) -> Result<[Benchmark; 2], Failure> {
    let [outer, inner, thickness, cone, youngs_modulus, poisson_ratio, ..] = numbers(rows[0].1);
    let geometry = Geometry::new(outer, inner, thickness, cone + thickness);
    let mut disc = Disc::new(&geometry, Elastic { youngs_modulus, poisson_ratio }, Refinement(0))?;
    let (mut forces, mut stresses) = (Vec::new(), Vec::new());
    for (_, row) in rows {
        let [.., deflection, force, stress] = numbers(row);
        forces.push((force, disc.to_deflection(deflection)?.force));
        stresses.push((stress, disc.stresses().ii));
    }
    let name = rows[0].0;
    Ok([
        Benchmark::worst(SOURCE, format!("disc {name}: force"), &forces, 0.01),
        Benchmark::worst(SOURCE, format!("disc {name}: stress at II"), &stresses, 0.02),
    ])
}

/// A cell that is missing or no number reads as NaN, which fails its benchmark.
fn numbers(row: &str) -> [f64; 9] {
    let mut cells = row.split(',');
    std::array::from_fn(|_| cells.next().and_then(|cell| cell.parse().ok()).unwrap_or(f64::NAN))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::benchmarks::assert_all_hold;

    #[test]
    fn every_disc_holds() {
        let results = all();
        assert_eq!(results.len(), 60);
        assert_all_hold(&results);
    }
}
