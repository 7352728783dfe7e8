//! A two-node beam for rotations of any size short of a full turn.
//!
//! Each node has three displacements and a total rotation vector. The strain measure is the
//! screw `d` that carries one end section into the other, which no rigid motion changes, and the
//! energy is `(d - d0)' K (d - d0) / 2`. `K` comes from the exact flexibility of the curved
//! element, so nothing locks and a few elements follow a turn of a helix.

use super::dual::{Dual, Triple};
use super::rotation::{Turn, conjugate_moment, inverse_jacobian_factor};
use super::screw::{Matrix12, Screw};
use super::section::Section;
use crate::{Elastic, Failure};
use nalgebra::{Matrix3, Matrix6, Rotation3, UnitQuaternion, Vector3, Vector6};

/// Where a section stands and how it is turned.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pose {
    pub position: Vector3<f64>,
    pub axes: UnitQuaternion<f64>,
}

impl Pose {
    /// A section normal to `tangent`, with its width as near to `across` as that allows.
    pub fn new(position: Vector3<f64>, tangent: Vector3<f64>, across: Vector3<f64>) -> Self {
        let along = tangent.normalize();
        let through = along.cross(&across).normalize();
        let axes = Matrix3::from_columns(&[along, through.cross(&along), through]);
        Self { position, axes: Rotation3::from_matrix_unchecked(axes).into() }
    }
}

/// One element in its unloaded state.
#[derive(Debug, Clone)]
pub(crate) struct Beam {
    chord: Vector3<f64>,
    axes: [UnitQuaternion<f64>; 2],
    rest: Screw,
    stiffness: Matrix6<f64>,
    compliance: Vector6<f64>,
    inertia: Vector6<f64>,
}

/// An element's answer to the motion of its nodes.
pub(crate) struct Response {
    pub energy: f64,
    pub forces: [f64; 12],
    pub tangent: Matrix12,
    screw: Screw,
    /// Force and moment on the first section, along its axes.
    load: Vector6<f64>,
}

impl Response {
    /// Tension, two shear forces, torque and two bending moments, a share of the way along.
    pub fn section_forces(&self, share: f64) -> Vector6<f64> {
        self.screw.transfer(share) * self.load
    }
}

/// The screw between the moved ends, with what it was computed from.
struct Motion {
    rotations: [Triple; 2],
    first: Turn,
    chord: Triple,
    advance: Triple,
    bend: Triple,
    factor: (Dual, Dual),
}

impl Motion {
    #[inline]
    fn new(chord: &Vector3<f64>, axes: &[UnitQuaternion<f64>; 2], u: &[f64; 12]) -> Self {
        let chord = Triple::variables([0, 1, 2].map(|i| chord[i] + (u[6 + i] - u[i])), 0);
        let rotations =
            [Triple::variables([u[3], u[4], u[5]], 3), Triple::variables([u[9], u[10], u[11]], 6)];
        let first = Turn::new(rotations[0], &axes[0]);
        let bend = first.rotation_to(Turn::new(rotations[1], &axes[1]));
        let factor = inverse_jacobian_factor(bend.dot(bend));
        let chord = first.to_local(chord);
        let advance = chord.swept(bend, Dual::constant(-0.5), factor.0);
        Self { rotations, first, chord, advance, bend, factor }
    }

    fn screw(&self) -> Screw {
        Screw(values(self.advance, self.bend))
    }
}

fn values(first: Triple, second: Triple) -> Vector6<f64> {
    Vector6::from_iterator(first.0.iter().chain(&second.0).map(|part| part.value))
}

fn degenerate() -> Failure {
    Failure::Model("a beam's length, section and material must be positive and finite".into())
}

impl Beam {
    /// The element between two sections, which should differ by a quarter turn at most.
    pub fn new(
        start: &Pose,
        end: &Pose,
        section: &Section,
        material: Elastic,
    ) -> Result<Self, Failure> {
        material.check_poisson_ratio()?;
        let chord = end.position - start.position;
        // Of the two quaternions for the far end, take the one reached the short way round.
        let sign = start.axes.dot(&end.axes).signum();
        let axes = [start.axes, UnitQuaternion::new_unchecked(*end.axes * sign)];
        let rest = Motion::new(&chord, &axes, &[0.0; 12]).screw();
        let compliance = section.compliance(material);
        let stiffness =
            rest.stiffness(&compliance).filter(|k| k.iter().all(|entry| entry.is_finite()));
        let stiffness = stiffness.ok_or_else(degenerate)?;
        Ok(Self { chord, axes, rest, stiffness, compliance, inertia: section.inertia() })
    }

    /// The same element, turned as a rigid body.
    pub fn turned(&self, turn: UnitQuaternion<f64>) -> Self {
        let (chord, axes) = (turn * self.chord, self.axes.map(|axes| turn * axes));
        // Measured again, so that rounding leaves no force in the free state.
        let rest = Motion::new(&chord, &axes, &[0.0; 12]).screw();
        Self { chord, axes, rest, ..*self }
    }

    /// Energy, its gradient and its Hessian at the nodal values `u`.
    pub fn respond(&self, u: &[f64; 12]) -> Response {
        let motion = Motion::new(&self.chord, &self.axes, u);
        let Motion { chord: p, bend: phi, factor: (g, g_slope), .. } = motion;
        let screw = motion.screw();
        let strain: [Dual; 6] = std::array::from_fn(|i| Dual {
            value: screw.0[i] - self.rest.0[i],
            ..if i < 3 { motion.advance.0[i] } else { phi.0[i - 3] }
        });
        let mean = |i| {
            (1..6).fold(strain[0] * self.stiffness[(i, 0)], |sum, j| {
                sum + strain[j] * self.stiffness[(i, j)]
            })
        };
        let (n, m) = (Triple([0, 1, 2].map(mean)), Triple([3, 4, 5].map(mean)));
        let energy = values(n, m).dot(&(screw.0 - self.rest.0)) / 2.0;

        // Virtual work n . d(advance) + m . d(phi), with advance = J(phi)^-1 p and
        // d(phi) = J(phi)^-1 x the spin of the far end relative to the near one.
        let (phi_p, phi_n, n_p) = (phi.dot(p), phi.dot(n), n.dot(p));
        let along_phi = (g_slope * (phi_p * phi_n - phi.dot(phi) * n_p) - g * n_p) * 2.0;
        let m = m + n.cross(p) * 0.5 + n * (g * phi_p) + p * (g * phi_n) + phi * along_phi;
        let [force, far_moment] = [n, m].map(|mean| mean.swept(phi, Dual::constant(0.5), g));
        let near_moment = far_moment + p.cross(force);
        let load = values(force, near_moment);

        let force = motion.first.to_global(force);
        let near = conjugate_moment(motion.rotations[0], motion.first.to_global(near_moment));
        let far = conjugate_moment(motion.rotations[1], motion.first.to_global(far_moment));
        let blocks = [force * -1.0, near * -1.0, force, far];
        let row = |i: usize| &blocks[i / 3].0[i % 3];
        let tangent = Matrix12::from_fn(|i, j| match j {
            0..3 => -row(i).slopes[j],
            3..6 => row(i).slopes[j],
            6..9 => row(i).slopes[j - 6],
            _ => row(i).slopes[j - 3],
        });
        Response { energy, forces: std::array::from_fn(|i| row(i).value), tangent, screw, load }
    }

    /// The unloaded element's consistent mass for a unit density, along its first section's axes.
    /// Turned copies of an element share it.
    pub fn own_mass(&self) -> Result<Matrix12, Failure> {
        self.rest.mass(&self.compliance, &self.inertia).ok_or_else(degenerate)
    }

    /// A matrix along this element's first axes, rewritten along the global ones.
    pub fn to_global(&self, own: &Matrix12) -> Matrix12 {
        turn_blocks(own, self.axes[0])
    }

    /// The inverse of [`Self::to_global`].
    pub fn to_own(&self, global: &Matrix12) -> Matrix12 {
        turn_blocks(global, self.axes[0].inverse())
    }
}

fn turn_blocks(matrix: &Matrix12, turn: UnitQuaternion<f64>) -> Matrix12 {
    let turn = turn.to_rotation_matrix().into_inner();
    let mut turned = Matrix12::zeros();
    for (row, column) in (0..16).map(|block| (block / 4 * 3, block % 4 * 3)) {
        let block = turn * matrix.fixed_view::<3, 3>(row, column) * turn.transpose();
        turned.fixed_view_mut::<3, 3>(row, column).copy_from(&block);
    }
    turned
}
