//! Published cantilever problems, solved with beams.

use super::Benchmark;
use crate::beam::{Frame, PER_NODE, Pose, Section};
use crate::solver::{Constraint, Path, Settings};
use crate::{Elastic, Failure};
use nalgebra::Vector3;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, TAU};

pub(super) const LINEAR: &str = "MacNeal and Harder 1985";
pub(super) const LARGE: &str = "Sze, Liu and Lo 2004";
const BEND: &str = "Bathe and Bolourchi 1979; Simo and Vu-Quoc 1986";
const BEAMS: usize = 12;

/// Solves every beam benchmark.
pub(super) fn all() -> Vec<Result<Benchmark, Failure>> {
    vec![
        twisted(2, "along", 0.005424),
        twisted(1, "across", 0.001754),
        curved(0, "in", 0.0886),
        curved(2, "out of", 0.5022),
        end_shear(),
        end_moment(),
        bend(300.0, [22.33, 58.84, 40.08]),
        bend(600.0, [15.79, 47.23, 53.37]),
    ]
}

/// A beam that is clamped at one end and loaded at the other.
struct Cantilever {
    /// The section at a share of the way along.
    shape: fn(f64) -> Pose,
    section: Section,
    material: Elastic,
    /// Whether it is held in the x-y plane.
    planar: bool,
}

impl Cantilever {
    fn new(
        shape: fn(f64) -> Pose,
        [width, thickness]: [f64; 2],
        youngs_modulus: f64,
        poisson_ratio: f64,
    ) -> Self {
        let material = Elastic { youngs_modulus, poisson_ratio };
        Self { shape, section: Section::rectangle(width, thickness), material, planar: false }
    }

    /// The tip's displacement under each of some loads on one of its degrees of freedom.
    fn tips(
        &self,
        beams: usize,
        component: usize,
        loads: &[f64],
    ) -> Result<Vec<Vector3<f64>>, Failure> {
        let poses: Vec<Pose> = (0..=beams).map(|i| (self.shape)(i as f64 / beams as f64)).collect();
        let held = |at| at < PER_NODE || (self.planar && matches!(at % PER_NODE, 2..=4));
        let constraint = |at| if held(at) { Constraint::Fixed } else { Constraint::Free };
        let constraints: Vec<_> = (0..poses.len() * PER_NODE).map(constraint).collect();
        let mut frame = Frame::through(&poses, &self.section, self.material, &constraints)?;
        frame.loads.push((beams * PER_NODE + component, 1.0));
        let system = frame.system();
        let mut path = Path::new(frame, system, Settings::new(loads[0] / 4.0));
        loads
            .iter()
            .map(|&load| path.advance_to(load).map(|_| path.model.displacement(beams)))
            .collect()
    }

    /// Tip travel for a unit of a force that is small enough to be linear.
    fn compliance(&self, component: usize) -> Result<f64, Failure> {
        Ok(self.tips(BEAMS, component, &[1e-2])?[0][component] / 1e-2)
    }
}

/// A section on an arc that leaves the origin along y and turns toward x.
fn on_arc(radius: f64, angle: f64) -> Pose {
    let (sin, cos) = libm::sincos(angle);
    Pose::new(
        Vector3::new(1.0 - cos, sin, 0.0) * radius,
        [sin, cos, 0.0].into(),
        [-cos, sin, 0.0].into(),
    )
}

/// A section on the x axis, with its width turned from z toward -y.
fn on_axis(x: f64, twist: f64) -> Pose {
    Pose::new(Vector3::x() * x, Vector3::x(), [0.0, -libm::sin(twist), libm::cos(twist)].into())
}

fn twisted(component: usize, direction: &str, expected: f64) -> Result<Benchmark, Failure> {
    let beam =
        Cantilever::new(|s| on_axis(12.0 * s, FRAC_PI_2 * (1.0 - s)), [1.1, 0.32], 29e6, 0.22);
    let case = format!("beam: twisted cantilever, force {direction} the tip's width");
    Ok(Benchmark::worst(LINEAR, case, &[(expected, beam.compliance(component)?)], 0.02))
}

fn curved(component: usize, direction: &str, expected: f64) -> Result<Benchmark, Failure> {
    // Starting a quarter turn back leaves the tip's radius along x.
    let beam = Cantilever::new(|s| on_arc(4.22, FRAC_PI_2 * (s - 1.0)), [0.2, 0.1], 1e7, 0.25);
    let case = format!("beam: curved cantilever, force {direction} plane");
    Ok(Benchmark::worst(LINEAR, case, &[(expected, beam.compliance(component)?)], 0.02))
}

/// Draw-in and lift of the tip under forces of 1 to 4.
pub(super) const ELASTICA: [[f64; 2]; 4] =
    [[0.5643, 3.0172], [1.6064, 4.9346], [2.5442, 6.0325], [3.2894, 6.6996]];

fn sheared_strip() -> Cantilever {
    Cantilever::new(|s| on_axis(10.0 * s, 0.0), [1.0, 0.1], 1.2e6, 0.0)
}

/// The worst of a strip's draw-in and lift, each relative to its own expected value or to `floor`.
fn strip_benchmark(
    case: &str,
    expected: &[[f64; 2]],
    tips: &[Vector3<f64>],
    floor: f64,
) -> Benchmark {
    let pairs = expected.iter().zip(tips).flat_map(|(&[u, w], tip)| [(u, -tip.x), (w, tip.y)]);
    let each = pairs.map(|pair| Benchmark::worst(LARGE, case, &[(floor, floor), pair], 0.005));
    each.max_by(|a, b| a.error.total_cmp(&b.error))
        .unwrap_or_else(|| Benchmark::worst(LARGE, case, &[], 0.0))
}

fn end_shear() -> Result<Benchmark, Failure> {
    let tips = sheared_strip().tips(BEAMS, 1, &[1.0, 2.0, 3.0, 4.0])?;
    Ok(strip_benchmark("beam: cantilever under end shear, tip travel", &ELASTICA, &tips, 0.0))
}

fn end_moment() -> Result<Benchmark, Failure> {
    let (length, rigidity) = (12.0, 100.0);
    // A rotation vector cannot steer out of the plane at exactly one full turn.
    let strip = Cantilever { shape: |s| on_axis(12.0 * s, 0.0), planar: true, ..sheared_strip() };
    let angles = [0.25, 0.5, 0.75, 1.0].map(|turns| turns * TAU);
    let tips = strip.tips(BEAMS, 5, &angles.map(|a| a * rigidity / length))?;
    let expected =
        angles.map(|a| [length * (1.0 - libm::sin(a) / a), length * (1.0 - libm::cos(a)) / a]);
    Ok(strip_benchmark(
        "beam: cantilever rolled up by an end moment, tip travel",
        &expected,
        &tips,
        1.0,
    ))
}

fn bend(force: f64, expected: [f64; 3]) -> Result<Benchmark, Failure> {
    let mut beam = Cantilever::new(|s| on_arc(100.0, FRAC_PI_4 * s), [1.0, 1.0], 1e7, 0.0);
    beam.section.torsion_constant = 1.0 / 6.0;
    let tip = (beam.shape)(1.0).position + beam.tips(BEAMS, 2, &[force])?[0];
    let case = format!("beam: 45 degree bend under {force}, tip position");
    let tolerance = 0.3 / Vector3::from(expected).max();
    Ok(Benchmark::worst(BEND, case, &[0, 1, 2].map(|i| (expected[i], tip[i])), tolerance))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_published_beam_problems_hold() {
        crate::benchmarks::comparison::assert_all_hold(&all());
    }

    #[test]
    fn the_error_falls_at_least_with_the_square_of_the_element_size() {
        let tip = |beams| sheared_strip().tips(beams, 1, &[4.0]).unwrap()[0];
        let errors = [3, 6, 12].map(|beams| (tip(beams) - tip(96)).norm());
        assert!(errors[0] > 3.7 * errors[1] && errors[1] > 3.7 * errors[2], "{errors:?}");
    }
}
