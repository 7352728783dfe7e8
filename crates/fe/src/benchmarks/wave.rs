//! Wave washers against CalculiX 2.20: C3D20R solids between frictionless rigid plates.
//!
//! Near 80% of its travel, the free end of a gap ring rises to the upper plate. The tabled runs let
//! it pass: solved again in CalculiX with contact at the crests and troughs alone, `gap-3` gives
//! 70.4 N there (tabled, 70.2 N) with its end 0.08 mm inside the plate. So those curves are compared
//! like for like, and [`STOPPED_END`] checks the ring as the product solves it.

use super::{Benchmark, numbers};
use crate::wave::{Form, Geometry, Wave};
use crate::{Elastic, Failure, Press, Refinement};

const SOURCE: &str = "CalculiX 2.20, C3D20R between rigid plates";

/// Deflection and force of `gap-3` from CalculiX 2.20, with the end's contact: 2 x 36 C3D20R on half the ring.
const STOPPED_END: (f64, f64) = (2.04, 75.06);

/// Force and both stresses along each curve, on the mesh that searches use.
pub(super) fn all() -> Vec<Result<Benchmark, Failure>> {
    let table = include_str!("../../data/wave-calculix.csv");
    let rows: Vec<_> = table.lines().skip(1).filter_map(|line| line.split_once(',')).collect();
    let case =
        |rows| curve(rows).map_or_else(|failure| vec![Err(failure)], |all| all.map(Ok).to_vec());
    rows.chunk_by(|a, b| a.0 == b.0).flat_map(case).chain([stopped_end()]).collect()
}

fn curve(rows: &[(&str, &str)]) -> Result<[Benchmark; 3], Failure> {
    let (name, first) = rows[0];
    let [_, outer, inner, thickness, height, waves, youngs_modulus, poisson_ratio, ..] =
        numbers(first);
    let gap = first.starts_with("gap");
    let geometry = Geometry {
        form: if gap { Form::Gap } else { Form::Closed },
        ends_stopped: false,
        ..Geometry::new(outer, inner, thickness, height, waves)
    };
    let mut wave = Wave::new(&geometry, Elastic { youngs_modulus, poisson_ratio }, Refinement(0))?;
    let (mut forces, mut means, mut peaks) = (Vec::new(), Vec::new(), Vec::new());
    for (_, row) in rows {
        let [.., deflection, force, mean, peak] = numbers(row);
        forces.push((force, wave.to_deflection(deflection)?.force));
        let stresses = wave.stresses();
        means.push((mean, stresses.mean));
        peaks.push((peak, stresses.peak));
    }
    let ends = if gap { ", ends not stopped by the upper plate" } else { "" };
    let compare = |what: &str, pairs: &[(f64, f64)], tolerance| {
        Benchmark::worst_relative(SOURCE, format!("wave {name}{ends}: {what}"), pairs, tolerance)
    };
    Ok([
        compare("force", &forces, if gap { 0.03 } else { 0.02 }),
        compare("mean stress", &means, 0.04),
        compare("peak stress", &peaks, 0.15),
    ])
}

fn stopped_end() -> Result<Benchmark, Failure> {
    let geometry = Geometry { form: Form::Gap, ..Geometry::new(43.6, 36.4, 0.45, 3.0, 3.0) };
    let steel = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };
    let force = Wave::new(&geometry, steel, Refinement(0))?.to_deflection(STOPPED_END.0)?.force;
    let case = "wave gap-3, ends against the upper plate: force";
    Ok(Benchmark::worst(SOURCE, case, &[(STOPPED_END.1, force)], 0.03))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_eight_reference_washers_hold_at_every_point() {
        let results = super::all();
        assert_eq!(results.len(), 25);
        crate::benchmarks::assert_all_hold(&results);
    }
}
