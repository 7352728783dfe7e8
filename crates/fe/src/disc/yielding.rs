//! Bringing a disc's plastic histories up to an equilibrium.

use super::body::{Body, Yielding};
use super::stress;
use crate::material::{Fibre, Sheet};

/// Accepts the flow that leads to the present state, in which the upper ring has moved by `travel`.
pub(super) fn commit(body: &mut Body, travel: f64) {
    let Some(mut yielding) = body.yielding.take() else { return };
    let Yielding { flow, batches, corners, upper_face } = &mut *yielding;
    for (batch, histories) in body.mesh.batches.iter().zip(batches) {
        batch.commit(&body.displacements, body.elastic.into(), flow, histories);
    }
    body.edges.iter_mut().for_each(|edge| edge.commit_flow(&body.displacements));
    let force = body.edges[0].reaction(&body.displacements, travel);
    let fibre = Fibre::new(body.elastic, Some(flow));
    for (strains, histories) in stress::corner_strains(body, force).into_iter().zip(corners) {
        for (strain, history) in strains.zip(histories) {
            fibre.respond(strain, history);
        }
    }
    Sheet::from(body.elastic).plastic(flow, stress::upper_face_strain(body), upper_face);
    body.yielding = Some(yielding);
}
