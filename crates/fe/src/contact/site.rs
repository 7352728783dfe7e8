//! What a model offers of its surface.

use nalgebra::Vector3;

use crate::solver::Dof;

/// A point of the surface that may touch something.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Site<const N: usize> {
    pub dofs: [Dof; N],
    pub position: Vector3<f64>,
    /// Derivative of the position by each degree of freedom.
    pub slopes: [Vector3<f64>; N],
}

impl<const N: usize> Site<N> {
    pub(super) fn movement(&self, increment: &[f64], step: f64) -> Vector3<f64> {
        self.dofs
            .iter()
            .zip(&self.slopes)
            .map(|(dof, slope)| slope * dof.value(increment, step))
            .sum()
    }
}
