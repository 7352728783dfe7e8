//! The shape of one element: a screw motion of its first section, so a line, an arc or a piece of
//! a helix, with any uniform twist. Everything here is along the axes of that first section.

use super::rotation::Stumpff;
use nalgebra::{Matrix3, Matrix6, SMatrix, Vector3, Vector6};

/// A matrix over both nodes' displacements and rotations.
pub(crate) type Matrix12 = SMatrix<f64, 12, 12>;

/// Four Gauss points on 0 to 1, with their weights.
const GAUSS: [(f64, f64); 4] = [
    (0.069_431_844_202_973_71, 0.173_927_422_568_726_93),
    (0.330_009_478_207_571_87, 0.326_072_577_431_273_07),
    (0.669_990_521_792_428_1, 0.326_072_577_431_273_07),
    (0.930_568_155_797_026_3, 0.173_927_422_568_726_93),
];

/// The advance and the rotation from one end to the other, each summed in the moving section.
#[derive(Debug, Clone, Copy)]
pub(super) struct Screw(pub Vector6<f64>);

impl Screw {
    fn length(&self) -> f64 {
        self.0.fixed_rows::<3>(0).norm()
    }

    /// Place and axes of the section at a share of the way along.
    fn section(&self, share: f64) -> (Vector3<f64>, Matrix3<f64>) {
        let rotation = self.0.fixed_rows::<3>(3) * share;
        let c = Stumpff::new(rotation.norm_squared());
        let once = rotation.cross_matrix();
        let series = |k| Matrix3::identity() + once * c.value(k) + once * once * c.value(k + 1);
        (series(2) * self.0.fixed_rows::<3>(0) * share, series(1))
    }

    /// Statics: the force and moment on a section, along its own axes, from those on the first.
    pub fn transfer(&self, share: f64) -> Matrix6<f64> {
        let (place, axes) = self.section(share);
        carry(&axes.transpose(), &place)
    }

    /// Flexibility of the part up to `share`, by complementary energy.
    fn flexibility(&self, compliance: &Vector6<f64>, share: f64) -> Matrix6<f64> {
        let weighted = GAUSS.iter().map(|&(at, weight)| {
            let transfer = self.transfer(at * share);
            transfer.transpose() * Matrix6::from_diagonal(compliance) * transfer * weight
        });
        weighted.sum::<Matrix6<f64>>() * (share * self.length())
    }

    fn end_stiffness(&self, compliance: &Vector6<f64>) -> Option<Matrix6<f64>> {
        Some(self.flexibility(compliance, 1.0).cholesky()?.inverse())
    }

    /// Mean section forces for a unit change of the screw. It is exact for small end loads.
    pub fn stiffness(&self, compliance: &Vector6<f64>) -> Option<Matrix6<f64>> {
        let mean: Matrix6<f64> = GAUSS.iter().map(|&(at, weight)| self.transfer(at) * weight).sum();
        let stiffness = mean * self.end_stiffness(compliance)? * mean.transpose();
        Some((stiffness + stiffness.transpose()) / 2.0)
    }

    /// The consistent mass: between its ends the beam moves as it would under end loads alone.
    pub fn mass(&self, compliance: &Vector6<f64>, inertia: &Vector6<f64>) -> Option<Matrix12> {
        // Motions add once each is written as that of a rigid body at the origin.
        let to_origin = carry(&Matrix3::identity(), &self.section(1.0).0).transpose();
        let stiffness = self.end_stiffness(compliance)?;
        let weighted = GAUSS.iter().map(|&(at, weight)| {
            let (place, axes) = self.section(at);
            let to_section = carry(&axes, &Vector3::zeros()).transpose()
                * carry(&Matrix3::identity(), &-place).transpose();
            let from_end = to_section * self.flexibility(compliance, at) * stiffness;
            let mut shape = SMatrix::<f64, 6, 12>::zeros();
            shape.fixed_columns_mut::<6>(0).copy_from(&(to_section - from_end));
            shape.fixed_columns_mut::<6>(6).copy_from(&(from_end * to_origin));
            shape.transpose() * Matrix6::from_diagonal(inertia) * shape * weight
        });
        Some(weighted.sum::<Matrix12>() * self.length())
    }
}

/// Moves a force and a moment from the origin to `place`, then turns both.
fn carry(turn: &Matrix3<f64>, place: &Vector3<f64>) -> Matrix6<f64> {
    let mut matrix = Matrix6::zeros();
    matrix.fixed_view_mut::<3, 3>(0, 0).copy_from(turn);
    matrix.fixed_view_mut::<3, 3>(3, 3).copy_from(turn);
    matrix.fixed_view_mut::<3, 3>(3, 0).copy_from(&-(turn * place.cross_matrix()));
    matrix
}
