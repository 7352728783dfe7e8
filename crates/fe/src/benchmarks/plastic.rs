//! Metal that yields against CalculiX 2.20, with linear isotropic hardening.

use super::comparison::{self, Benchmark, listed, numbers};
use crate::disc::{self, Disc, Seat};
use crate::press::Yields;
use crate::wave::{self, Form, Wave};
use crate::{Elastic, Failure, Flow, Plastic, Press, Refinement};

const DISCS: &str = "CalculiX 2.20, 60 x 12 CAX8R, plastic";
const WAVES: &str = "CalculiX 2.20, 4 x 15 x 4 C3D20R, plastic";
const DECKS: &str = "CalculiX 2.20, exported decks, plastic";
/// The mesh on which a study lets a disc yield.
const LAYERED: Refinement = Refinement(2);

pub(super) fn all() -> Vec<Result<Benchmark, Failure>> {
    let presets = cases(include_str!("../../data/disc-preset-calculix.csv")).map(preset);
    let washers = cases(include_str!("../../data/wave-yield-calculix.csv")).map(washer);
    let real = cases(include_str!("../../data/plastic-calculix.csv")).map(real);
    presets.chain(washers).chain(real).flat_map(listed).collect()
}

/// The name and the rows of one case.
type Case = (&'static str, Vec<[f64; 12]>);

fn cases(table: &'static str) -> impl Iterator<Item = Case> {
    comparison::cases(table)
        .into_iter()
        .map(|rows| (rows[0].0, rows.iter().map(|row| numbers(row.1)).collect()))
}

/// A sharp disc on rings, pressed flat and released.
fn preset((name, rows): Case) -> Result<Vec<Benchmark>, Failure> {
    let [outer, inner, thickness, cone, youngs_modulus, poisson_ratio, strength, hardening, ..] =
        rows[0];
    let [.., flat, set, half_way, residual] = rows[0];
    let geometry = disc::Geometry::new(outer, inner, thickness, cone + thickness);
    let disc = Disc::new(&geometry, Elastic { youngs_modulus, poisson_ratio }, LAYERED)?;
    let mut disc = Plastic::new(disc, &Flow::linear(strength, hardening)?)?;
    let forces = [
        (flat, disc.to_deflection(cone)?.force),
        (half_way, disc.to_deflection(0.5 * (cone + set))?.force),
    ];
    let case = |what| format!("disc {name} pressed flat: {what}");
    let (lost, left) = (disc.release()?, disc.part().stresses().ii);
    Ok(vec![
        Benchmark::worst_relative(DISCS, case("force, there and half way back"), &forces, 0.03),
        Benchmark::worst(DISCS, case("set"), &[(set, lost)], (0.005 / set).max(0.1)),
        // It may be near zero, so its tolerance of 60 MPa is counted in the yield strength.
        Benchmark {
            error: (left - residual).abs() / strength,
            ..Benchmark::worst(
                DISCS,
                case("residual stress at II"),
                &[(residual, left)],
                60.0 / strength,
            )
        },
    ])
}

/// A closed washer, pressed and half released.
fn washer((name, rows): Case) -> Result<Vec<Benchmark>, Failure> {
    let [outer, inner, thickness, height, waves, youngs_modulus, poisson_ratio, ..] = rows[0];
    let [.., strength, hardening, _, _, _] = rows[0];
    let geometry = wave::Geometry {
        taper: 0.5,
        ..wave::Geometry::new(outer, inner, thickness, height, waves)
    };
    let washer = Wave::new(&geometry, Elastic { youngs_modulus, poisson_ratio }, Refinement(0))?;
    let mut washer = Plastic::new(washer, &Flow::linear(strength, hardening)?)?;
    let mut forces = Vec::new();
    for [.., deflection, force, _] in rows {
        forces.push((force, washer.to_deflection(deflection)?.force));
    }
    let case = format!("washer {name} past yield: force, there and back");
    Ok(vec![Benchmark::worst(WAVES, case, &forces, 0.03)])
}

/// A rounded disc between plates, or an open ring. The last row is its set.
fn real((name, rows): Case) -> Result<Vec<Benchmark>, Failure> {
    fn stroke(
        name: &str,
        part: impl Yields,
        rows: &[[f64; 12]],
    ) -> Result<Vec<Benchmark>, Failure> {
        let [.., strength, hardening, set, _, _] = rows[rows.len() - 1];
        let mut part = Plastic::new(part, &Flow::linear(strength, hardening)?)?;
        let mut forces = Vec::new();
        for &[.., deflection, force, _] in rows {
            forces.push((force, part.to_deflection(deflection)?.force));
        }
        let case = |what| format!("{name} past yield: {what}");
        Ok(vec![
            Benchmark::worst(DECKS, case("force, there and back"), &forces, 0.03),
            Benchmark::worst(DECKS, case("set"), &[(set, part.release()?)], 0.1),
        ])
    }
    let [outer, inner, thickness, height, shape, youngs_modulus, poisson_ratio, ..] = rows[0];
    let elastic = Elastic { youngs_modulus, poisson_ratio };
    if name.starts_with("disc") {
        let sharp = disc::Geometry::new(outer, inner, thickness, height);
        let geometry = disc::Geometry { edge_radius: shape, seat: Seat::Plates, ..sharp };
        return stroke(name, Disc::new(&geometry, elastic, LAYERED)?, &rows);
    }
    let level = wave::Geometry::new(outer, inner, thickness, height, shape);
    let geometry = wave::Geometry { form: Form::Gap, taper: 0.5, ..level };
    stroke(name, Wave::new(&geometry, elastic, Refinement(0))?, &rows)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::benchmarks::comparison::assert_all_hold;

    #[test]
    fn every_yielding_spring_holds() {
        let results = all();
        assert_eq!(results.len(), 20);
        assert_all_hold(&results);
    }
}
