//! What a disc remembers once its metal can yield.

use super::Disc;
use super::element::Histories;
use super::model::DiscModel;
use super::stress::{self, ARC};
use crate::material::{Fibre, History, Sheet};
use crate::press::Yields;
use crate::solver::Reuse;
use crate::{Flow, Point};

/// The longest step, as a share of the travel. A disc's stresses keep their proportions, so shorter
/// ones change its set by under 0.1%.
const STEP: f64 = 0.25;

#[derive(Debug, Clone)]
pub(super) struct Yielding {
    pub flow: Flow,
    /// At the Gauss points of each batch.
    pub batches: Vec<Histories>,
    /// The named stresses lie on the surface, which yields before any Gauss point. So each has a
    /// history of its own, which follows the strain there and carries no load.
    pub corners: [[History<1>; ARC.len()]; 4],
    pub upper_face: History<3>,
}

impl Yields for Disc {
    fn start_yielding(&mut self, flow: &Flow) {
        let model = &mut self.path.model;
        model.yielding = Some(Box::new(Yielding {
            flow: flow.clone(),
            batches: vec![Histories::default(); model.mesh.batches.len()],
            corners: Default::default(),
            upper_face: History::VIRGIN,
        }));
        model.edges.iter_mut().for_each(|edge| edge.flow = Some(flow.clone()));
        self.path.settings.reuse = Reuse::Never;
        self.path.expect_yielding(STEP * self.travel());
    }

    /// A disc with hardly any cone has rings, which take it past flat.
    fn travel(&self) -> f64 {
        let section = &self.path.model.section;
        (section.length * section.sin).max(0.1 * section.thickness)
    }

    fn point(&self) -> Point {
        self.path.point()
    }

    fn plastic_strain(&self) -> f64 {
        let Some(yielding) = &self.path.model.yielding else { return 0.0 };
        let inside = yielding.batches.iter().flatten().flatten().map(|point| point.equivalent);
        let corners = yielding.corners.as_flattened().iter().map(|point| point.equivalent);
        inside.chain(corners).fold(0.0, f64::max)
    }
}

impl DiscModel {
    /// Accepts the flow that leads to the present state, in which the rings carry `force`.
    pub fn commit_flow(&mut self, force: impl FnOnce(&Self) -> f64) {
        let Some(mut yielding) = self.yielding.take() else { return };
        let Yielding { flow, batches, corners, upper_face } = &mut *yielding;
        for (batch, histories) in self.mesh.batches.iter().zip(batches) {
            batch.commit(&self.displacements, self.elastic.into(), flow, histories);
        }
        self.edges.iter_mut().for_each(|edge| edge.commit_flow(&self.displacements));
        let fibre = Fibre::new(self.elastic, Some(flow));
        for (strains, histories) in
            stress::corner_strains(self, force(self)).into_iter().zip(corners)
        {
            for (strain, history) in strains.zip(histories) {
                fibre.respond(strain, history);
            }
        }
        Sheet::from(self.elastic).plastic(flow, stress::upper_face_strain(self), upper_face);
        self.yielding = Some(yielding);
    }
}
