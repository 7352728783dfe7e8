//! One disc in a press.

use super::body::{Body, Yielding};
use super::element::{self, Histories};
use super::model::DiscModel;
use super::seating::Seating;
use super::travel::Travel;
use super::{Geometry, Seat, Stresses, stress};
use crate::material::History;
use crate::press::{Sealed, Yields};
use crate::solver::{Path, Reuse, Settings};
use crate::{Elastic, Failure, Field, Flow, Point, Press, Refinement};

/// The longest step of metal that yields, as a share of the travel. A disc's stresses keep their
/// proportions, so shorter ones change its set by under 0.1%.
const YIELDING_STEP: f64 = 0.25;

/// A meshed disc in a press.
#[derive(Debug, Clone)]
pub struct Disc {
    pub(super) path: Path<DiscModel>,
    /// Between plates, how far it can go.
    travel: Option<Travel>,
}

impl Disc {
    /// Meshes a free disc, at a refinement of 5 at most.
    pub fn new(
        geometry: &Geometry,
        elastic: Elastic,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        let mut model =
            DiscModel::new(Body::new(geometry, elastic, refinement)?, geometry.edge_friction);
        let section = model.body.section;
        // A step turns the section by a tenth of a radian.
        let mut settings = Settings::new(0.1 * section.length);
        settings.longest_step = settings.step;
        settings.tolerance = 1e-4;
        if geometry.edge_friction > 0.0 {
            // An edge's turn from one way of sliding to the other is placed to within a step.
            settings.step = settings.step.min(0.1 * section.thickness);
            settings.longest_step = settings.step;
            settings.tolerance = 1e-7;
            settings.free_iterations = settings.iterations;
        }
        let mut travel = None;
        if geometry.seat == Seat::Plates {
            let (disc, friction) = (std::slice::from_ref(&model.body), geometry.edge_friction);
            let between = travel.insert(Travel::new(geometry.travel(), friction)?);
            settings = between.settings(settings.step);
            model.plates = Some(Seating::new(disc, &[Default::default()], friction));
        }
        if model.is_smooth() {
            settings.reuse = Reuse::Near;
        }
        let system = model.body.system();
        Ok(Self { path: Path::new(model, system, settings), travel })
    }

    /// The stresses at the present deflection.
    pub fn stresses(&self) -> Stresses {
        stress::named(&self.path.model.body, self.path.point().force)
    }

    /// Computes the first four elements' forces and tangents, and returns their energy.
    pub(crate) fn element_kernel(&self) -> impl FnMut() -> f64 + use<> {
        let (body, mut response) = (self.path.model.body.clone(), element::Response::default());
        move || {
            let (batch, metal) = (&body.mesh.batches[0], body.metal(0));
            element::respond(batch, &body.displacements, metal, false, &mut response);
            response.energy
        }
    }
}

impl Sealed for Disc {}

impl Press for Disc {
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure> {
        match &mut self.travel {
            Some(travel) => travel.advance_to(&mut self.path, deflection),
            None => self.path.advance_to(deflection),
        }
    }

    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        match &mut self.travel {
            Some(travel) => travel.advance_to_force(&mut self.path, force, limit),
            None => self.path.advance_to_force(force, limit),
        }
    }

    fn field(&self) -> Field {
        stress::field(&self.path.model.body)
    }
}

impl Yields for Disc {
    fn start_yielding(&mut self, flow: &Flow) {
        let body = &mut self.path.model.body;
        body.yielding = Some(Box::new(Yielding {
            flow: flow.clone(),
            batches: vec![Histories::default(); body.mesh.batches.len()],
            corners: Default::default(),
            upper_face: History::VIRGIN,
        }));
        body.edges.iter_mut().for_each(|edge| edge.flow = Some(flow.clone()));
        self.path.settings.reuse = Reuse::Never;
        self.path.expect_yielding(YIELDING_STEP * self.travel());
    }

    fn set_flow(&mut self, flow: &Flow) {
        let body = &mut self.path.model.body;
        body.yielding.iter_mut().for_each(|yielding| yielding.flow = flow.clone());
        body.edges.iter_mut().for_each(|edge| edge.flow = Some(flow.clone()));
    }

    /// A disc with hardly any cone has rings, which take it past flat.
    fn travel(&self) -> f64 {
        let section = &self.path.model.body.section;
        (section.length * section.sin).max(0.1 * section.thickness)
    }

    fn point(&self) -> Point {
        self.path.point()
    }

    fn plastic_strain(&self) -> f64 {
        let Some(yielding) = &self.path.model.body.yielding else { return 0.0 };
        let inside = yielding.batches.iter().flatten().flatten().map(|point| point.equivalent);
        let corners = yielding.corners.as_flattened().iter().map(|point| point.equivalent);
        inside.chain(corners).fold(0.0, f64::max)
    }
}
