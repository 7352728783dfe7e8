//! Published shell problems under dead loads.

use std::f64::consts::{FRAC_PI_2, TAU};

use nalgebra::Vector3;

use super::beam::{ELASTICA, LARGE, LINEAR};
use super::comparison::{Benchmark, listed};
use crate::shell::{FREEDOMS, Mesh, Node, Shell};
use crate::solver::{Arc, Constraint, Event, Path, Settings};
use crate::{Elastic, Failure};

const CLAMPED: &[usize] = &[0, 1, 2, 3, 4];

/// Solves every shell benchmark.
pub(super) fn all() -> Vec<Result<Benchmark, Failure>> {
    let mut results = vec![
        twisted(2, "along", 0.005424),
        twisted(1, "across", 0.001754),
        scordelis_lo(),
        pinched_hemisphere(),
        end_shear(),
        end_moment(),
        slit_plate(),
        crushed_hemisphere(),
    ];
    results.extend([thick_roof(), thin_roof()].into_iter().flat_map(listed));
    results
}

/// A grid of elements with its supports and loads.
struct Problem {
    mesh: Mesh,
    /// The last row and column of nodes.
    last: [usize; 2],
    constraints: Vec<Constraint>,
    loads: Vec<(usize, f64)>,
}

impl Problem {
    /// `node` is given shares of the way along and across.
    fn new(size: [usize; 2], thickness: f64, node: impl Fn(f64, f64) -> Node) -> Self {
        let last = size.map(|elements| 2 * elements);
        let share = |index: usize, direction: usize| index as f64 / last[direction] as f64;
        let mesh =
            Mesh::grid(size, false, thickness, |row, column| node(share(row, 0), share(column, 1)));
        let constraints = vec![Constraint::Free; mesh.nodes.len() * FREEDOMS];
        Self { mesh, last, constraints, loads: Vec::new() }
    }

    /// The node at the start (0) or the end (1) of each direction.
    fn corner(&self, [along, across]: [usize; 2]) -> usize {
        along * self.last[0] * (self.last[1] + 1) + across * self.last[1]
    }

    /// Holds some freedoms of the nodes from one corner to the next.
    fn hold(&mut self, from: [usize; 2], to: [usize; 2], freedoms: &[usize]) {
        let stride = if from[0] == to[0] { 1 } else { self.last[1] + 1 };
        for node in (self.corner(from)..=self.corner(to)).step_by(stride) {
            freedoms.iter().for_each(|k| self.constraints[node * FREEDOMS + k] = Constraint::Fixed);
        }
    }

    fn push(&mut self, corner: [usize; 2], freedom: usize, force: f64) {
        self.loads.push((self.corner(corner) * FREEDOMS + freedom, force));
    }

    /// Clamps the first row, and spreads `total` evenly along the last.
    fn cantilever(mut self, freedom: usize, total: f64) -> Self {
        self.hold([0, 0], [0, 1], CLAMPED);
        let part = total / (3 * self.last[1]) as f64;
        for first in (self.corner([1, 0])..self.corner([1, 1])).step_by(2) {
            let simpson = [1.0, 4.0, 1.0].into_iter().enumerate();
            self.loads.extend(
                simpson.map(|(k, weight)| ((first + k) * FREEDOMS + freedom, weight * part)),
            );
        }
        self
    }

    fn path(self, [youngs_modulus, poisson_ratio]: [f64; 2], step: f64) -> Path<Shell> {
        let (mut shell, system) =
            Shell::new(self.mesh, Elastic { youngs_modulus, poisson_ratio }, &self.constraints);
        shell.loads = self.loads;
        Path::new(
            shell,
            system,
            Settings { tolerance: 1e-4, free_iterations: 25, ..Settings::new(step) },
        )
    }

    /// At each load factor, the movement of each of some corners along one of its own axes.
    fn solve<const N: usize>(
        self,
        material: [f64; 2],
        factors: &[f64],
        watched: [([usize; 2], usize); N],
    ) -> Result<Vec<[f64; N]>, Failure> {
        let watched = watched.map(|(corner, axis)| (self.corner(corner), axis));
        let mut path = self.path(material, factors[0]);
        let at = |&factor| {
            path.advance_to(factor)?;
            Ok(watched.map(|(node, axis)| path.model.values(node)[axis]))
        };
        factors.iter().map(at).collect()
    }

    /// The size of one movement for a unit load factor, from a load small enough to be linear.
    fn linear(
        self,
        case: &str,
        material: [f64; 2],
        watched: ([usize; 2], usize),
        expected: f64,
    ) -> Result<Benchmark, Failure> {
        let computed = self.solve(material, &[1e-4], [watched])?[0][0].abs() / 1e-4;
        Ok(Benchmark::worst(LINEAR, format!("shell: {case}"), &[(expected, computed)], 0.02))
    }
}

fn large(case: &str, expected: &[[f64; 2]], computed: &[[f64; 2]], tolerance: f64) -> Benchmark {
    let pairs = expected.as_flattened().iter().zip(computed.as_flattened());
    let pairs: Vec<_> = pairs.map(|(&expected, computed)| (expected, computed.abs())).collect();
    Benchmark::worst_relative(LARGE, format!("shell: {case}"), &pairs, tolerance)
}

fn twisted(axis: usize, direction: &str, expected: f64) -> Result<Benchmark, Failure> {
    let beam = Problem::new([12, 2], 0.32, |along, across| {
        let ((sin, cos), offset) = (libm::sincos(FRAC_PI_2 * along), 1.1 * (across - 0.5));
        let (width, face) = (Vector3::new(0.0, cos, sin), Vector3::new(0.0, -sin, cos));
        let normal = face - Vector3::x() * (offset * FRAC_PI_2 / 12.0);
        Node::new(Vector3::x() * (12.0 * along) + width * offset, normal, Vector3::x())
    });
    let case = format!("twisted cantilever, force {direction} the tip's width");
    beam.cantilever(axis, 1.0).linear(&case, [29e6, 0.22], ([1, 0], axis), expected)
}

/// A quarter of a cylindrical roof along x, from its middle and its ridge, with their symmetry.
fn roof(radius: f64, length: f64, half_angle: f64, thickness: f64, elements: usize) -> Problem {
    let mut roof = Problem::new([elements; 2], thickness, |along, across| {
        let (sin, cos) = libm::sincos(half_angle * across);
        let normal = Vector3::new(0.0, sin, cos);
        Node::new(Vector3::x() * (0.5 * length * along) + normal * radius, normal, Vector3::x())
    });
    roof.hold([0, 0], [0, 1], &[0, 3]);
    roof.hold([0, 0], [1, 0], &[1, 4]);
    roof
}

fn scordelis_lo() -> Result<Benchmark, Failure> {
    let mut roof = roof(25.0, 50.0, 40_f64.to_radians(), 0.25, 6);
    roof.hold([1, 0], [1, 1], &[1, 2]);
    for cell in &roof.mesh.cells {
        let weights = cell.iter().zip(roof.mesh.shares(cell));
        roof.loads.extend(weights.map(|(node, area)| (node * FREEDOMS + 2, -90.0 * area)));
    }
    roof.linear("Scordelis-Lo roof", [4.32e8, 0.0], ([0, 1], 2), 0.3024)
}

const HEMISPHERE: [f64; 2] = [6.825e7, 0.3];

/// A quarter, pulled out at one corner of its equator and pushed in at the other.
fn hemisphere(force: f64, elements: usize) -> Problem {
    let mut quarter = Problem::new([elements; 2], 0.04, |along, across| {
        let (sin, cos) = libm::sincos(72_f64.to_radians() * across);
        Node::polar(10.0 * cos, FRAC_PI_2 * along, 10.0 * sin, [cos, 0.0, sin])
    });
    quarter.hold([0, 0], [0, 1], &[1, 4]);
    quarter.hold([1, 0], [1, 1], &[1, 4]);
    quarter.hold([0, 1], [0, 1], &[2]);
    quarter.push([0, 0], 0, force);
    quarter.push([1, 0], 0, -force);
    quarter
}

fn pinched_hemisphere() -> Result<Benchmark, Failure> {
    hemisphere(1.0, 8).linear("pinched hemisphere", HEMISPHERE, ([0, 0], 0), 0.093)
}

const LOAD_SHARES: [f64; 6] = [0.1, 0.2, 0.4, 0.6, 0.8, 1.0];

fn crushed_hemisphere() -> Result<Benchmark, Failure> {
    let expected = [
        [1.499, 1.840],
        [2.321, 3.261],
        [3.158, 5.196],
        [3.598, 6.497],
        [3.875, 7.448],
        [4.067, 8.178],
    ];
    let moves =
        hemisphere(200.0, 10).solve(HEMISPHERE, &LOAD_SHARES, [([0, 0], 0), ([1, 0], 0)])?;
    Ok(large("hemisphere in large deflection", &expected, &moves, 0.02))
}

fn slit_plate() -> Result<Benchmark, Failure> {
    let expected = [
        [4.277, 5.876],
        [6.725, 9.160],
        [9.529, 12.661],
        [11.257, 14.674],
        [12.642, 16.202],
        [13.891, 17.528],
    ];
    let plate = Problem::new([24, 4], 0.03, |along, across| {
        Node::polar(6.0 + 4.0 * across, TAU * along, 0.0, [0.0, 0.0, 1.0])
    });
    let lifts = plate.cantilever(2, 0.8 * 4.0).solve(
        [21e6, 0.0],
        &LOAD_SHARES,
        [([1, 0], 2), ([1, 1], 2)],
    )?;
    Ok(large("slit annular plate", &expected, &lifts, 0.02))
}

/// Draw-in and lift of the tip of a strip that bends in the x-z plane.
fn strip(length: f64, freedom: usize, loads: &[f64]) -> Result<Vec<[f64; 2]>, Failure> {
    let mut strip = Problem::new([24, 1], 0.1, |along, across| {
        Node::new(Vector3::new(length * along, across, 0.0), Vector3::z(), Vector3::x())
    });
    // After a half turn a director cannot lean sideways, so that freedom would have no stiffness.
    for node in strip.constraints.chunks_mut(FREEDOMS) {
        node[4] = Constraint::Fixed;
    }
    strip.cantilever(freedom, 1.0).solve([1.2e6, 0.0], loads, [([1, 0], 0), ([1, 0], 2)])
}

fn end_shear() -> Result<Benchmark, Failure> {
    Ok(large(
        "cantilever under end shear",
        &ELASTICA,
        &strip(10.0, 2, &[1.0, 2.0, 3.0, 4.0])?,
        0.005,
    ))
}

/// The lift returns to zero, so errors are shares of the greatest movement.
fn end_moment() -> Result<Benchmark, Failure> {
    let (length, rigidity) = (12.0, 100.0);
    let angles: Vec<f64> = (1..=16).map(|step| TAU * f64::from(step) / 16.0).collect();
    let moments: Vec<f64> = angles.iter().map(|angle| angle * rigidity / length).collect();
    let pairs = angles.iter().zip(strip(length, 3, &moments)?).flat_map(|(a, [u, w])| {
        [(length * (1.0 - libm::sin(*a) / a), -u), (length * (1.0 - libm::cos(*a)) / a, -w)]
    });
    Ok(Benchmark::worst(
        LARGE,
        "shell: cantilever rolled into a circle",
        &pairs.collect::<Vec<_>>(),
        0.005,
    ))
}

/// The drop of a hinged roof's middle and the force there, and what the path has just passed.
type RoofPoint = ([f64; 2], Option<Event>);

/// The path to past the trough.
fn hinged_roof(thickness: f64, step: f64) -> Result<Vec<RoofPoint>, Failure> {
    let mut roof = roof(2540.0, 508.0, 0.1, thickness, 4);
    roof.hold([0, 1], [1, 1], &[0, 1, 2]);
    roof.push([0, 0], 2, -0.25);
    let (mut path, mut arc, mut points) =
        (roof.path([3102.75, 0.3], step), Arc::new(step), Vec::new());
    for _ in 0..2000 {
        let event = path.advance_along(&mut arc)?;
        let drop = -path.model.values(0)[2];
        points.push(([drop, path.point().deflection], event));
        if drop > 25.0 {
            break;
        }
    }
    Ok(points)
}

/// The force at the published drops of the peak and of the trough. Those are points of a table,
/// close to where the curve is level, so they fix the force there and not the place of the turn.
fn limit_points(thickness: f64, points: &[RoofPoint], expected: [[f64; 2]; 2]) -> Vec<Benchmark> {
    let mut turns = (0..points.len()).filter(|&at| points[at].1 == Some(Event::ControlTurns));
    let compare = |(name, [drop, force]): (&str, [f64; 2])| {
        let crossings = (1..points.len())
            .filter(|&at| (points[at - 1].0[0] - drop) * (points[at].0[0] - drop) <= 0.0);
        let nearest = turns.next().and_then(|turn| crossings.min_by_key(|at| at.abs_diff(turn)));
        let computed = nearest.map_or(f64::NAN, |at| {
            let ([x0, y0], [x1, y1]) = (points[at - 1].0, points[at].0);
            y0 + (y1 - y0) * (drop - x0) / (x1 - x0)
        });
        let case =
            format!("shell: hinged roof {thickness} thick, {name} force at a drop of {drop}");
        Benchmark::worst(LARGE, case, &[(force, computed)], 0.02)
    };
    ["peak", "trough"].into_iter().zip(expected).map(compare).collect()
}

fn thick_roof() -> Result<Vec<Benchmark>, Failure> {
    Ok(limit_points(12.7, &hinged_roof(12.7, 100.0)?, [[11.293, 2226.0], [19.852, 519.0]]))
}

fn thin_roof() -> Result<Vec<Benchmark>, Failure> {
    let points = hinged_roof(6.35, 60.0)?;
    let mut results = limit_points(6.35, &points, [[12.892, 586.0], [15.778, -386.0]]);
    let drops: Vec<f64> = points.iter().map(|point| point.0[0]).collect();
    let mut turns = drops.windows(3).filter(|w| (w[1] - w[0]) * (w[2] - w[1]) < 0.0).map(|w| w[1]);
    for (name, expected) in [("back", 17.008), ("on again", 14.451)] {
        let case = format!("shell: hinged roof 6.35 thick, drop where it turns {name}");
        results.push(Benchmark::worst(
            LARGE,
            case,
            &[(expected, turns.next().unwrap_or(f64::NAN))],
            0.02,
        ));
    }
    Ok(results)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_published_shell_problems_hold() {
        let results = super::all();
        assert_eq!(results.len(), 14);
        crate::benchmarks::comparison::assert_all_hold(&results);
    }
}
