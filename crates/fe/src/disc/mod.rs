//! A disc spring as an axisymmetric solid, in large deflection.
//!
//! A [`Disc`] lies on rings or between plates, as its [`Seat`] says. A [`Stack`] is any number of
//! discs between plates, in contact with each other.

mod edge;
mod element;
mod face;
mod joints;
mod mesh;
mod model;
mod outline;
mod section;
mod shell;
mod stack;
mod stress;
#[cfg(test)]
mod tests;
mod trail;
mod travel;
mod yielding;

use crate::press::Sealed;
use crate::solver::{Path, Reuse, Settings};
use crate::{Elastic, Failure, Field, Point, Press, Refinement};
use joints::Joints;
use model::DiscModel;
#[doc(hidden)]
pub use shell::ShellDisc;
pub(crate) use stack::layers;
pub use stack::{Group, Member, Stack};
use travel::Travel;

/// The finest mesh that [`Disc::new`] accepts: 32 elements through the thickness.
const FINEST: Refinement = Refinement(5);

/// What presses a disc.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Seat {
    /// Rings that hold the upper inner and the lower outer edge alone. Both hold on when the force
    /// turns negative, and nothing stops the disc at flat.
    #[default]
    Rings,
    /// Flat rigid plates, which the faces may touch anywhere. The force rises steeply near flat,
    /// where the travel ends.
    Plates,
}

/// A disc's overall dimensions in mm, and its edges.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// Outer diameter.
    pub outer_diameter: f64,
    /// Inner diameter.
    pub inner_diameter: f64,
    /// Nominal thickness.
    pub thickness: f64,
    /// Overall height when free.
    pub free_height: f64,
    /// Radius of the section's four corners, at most half the thickness.
    pub edge_radius: f64,
    /// The true thickness of a disc with contact flats, which are a 150th of the outer diameter wide.
    pub reduced_thickness: Option<f64>,
    /// Coulomb coefficient between the loaded edges and the plates.
    pub edge_friction: f64,
    /// What presses it.
    pub seat: Seat,
}

impl Geometry {
    /// A disc with sharp corners, no contact flats and no friction, on rings.
    pub fn new(outer_diameter: f64, inner_diameter: f64, thickness: f64, free_height: f64) -> Self {
        Self {
            outer_diameter,
            inner_diameter,
            thickness,
            free_height,
            edge_radius: 0.0,
            reduced_thickness: None,
            edge_friction: 0.0,
            seat: Seat::Rings,
        }
    }

    /// The deflection at which it is flat.
    pub(crate) fn travel(&self) -> f64 {
        self.free_height - self.reduced_thickness.unwrap_or(self.thickness)
    }
}

/// Hoop stresses in MPa, tension positive, at the points that EN 16984 names.
///
/// A corner's stress is Young's modulus times its engineering hoop strain. At the loaded corners,
/// I and III, that strain is taken from the straight line that best fits the end face, which leaves
/// out the local dent, so the values converge as the mesh is refined. A rounded corner gives the
/// greatest magnitude on its arc.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Stresses {
    /// On the upper face, over the circle about which the section turns.
    pub om: f64,
    /// At the upper inner corner.
    pub i: f64,
    /// At the lower inner corner.
    pub ii: f64,
    /// At the lower outer corner.
    pub iii: f64,
    /// At the upper outer corner.
    pub iv: f64,
}

/// A meshed disc in a press.
#[derive(Debug, Clone)]
pub struct Disc {
    path: Path<DiscModel>,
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
        let mut model = meshed(geometry, elastic, refinement)?;
        let section = model.section;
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
            let (disc, friction) = (std::slice::from_ref(&model), geometry.edge_friction);
            let between = travel.insert(Travel::new(geometry.travel(), friction)?);
            settings = between.settings(settings.step);
            model.plates = Some(Box::new(Joints::new(disc, &[Default::default()], friction)));
        }
        if model.is_smooth() {
            settings.reuse = Reuse::Near;
        }
        let system = model.system();
        Ok(Self { path: Path::new(model, system, settings), travel })
    }

    /// The stresses at the present deflection.
    pub fn stresses(&self) -> Stresses {
        stress::named(&self.path.model, self.path.point().force)
    }

    /// Computes the first four elements' forces and tangents, and returns their energy.
    pub(crate) fn element_kernel(&self) -> impl FnMut() -> f64 + use<> {
        let (model, mut response) = (self.path.model.clone(), element::Response::default());
        move || {
            element::respond(
                &model.mesh.batches[0],
                &model.displacements,
                model.metal(0),
                false,
                &mut response,
            );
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
        stress::field(&self.path.model)
    }
}

/// One free disc.
fn meshed(
    geometry: &Geometry,
    elastic: Elastic,
    refinement: Refinement,
) -> Result<DiscModel, Failure> {
    let section = geometry.section()?;
    let Elastic { youngs_modulus, poisson_ratio } = elastic;
    require(
        youngs_modulus > 0.0 && youngs_modulus.is_finite(),
        "Young's modulus must be positive",
    )?;
    require(
        poisson_ratio > -1.0 && poisson_ratio < 0.5,
        "Poisson's ratio must lie between -1 and 0.5",
    )?;
    require(
        (0.0..=1.0).contains(&geometry.edge_friction),
        "the edge friction must lie between 0 and 1",
    )?;
    require(refinement <= FINEST, "a disc's refinement is at most 5")?;

    Ok(DiscModel::new(section, elastic, geometry.edge_friction, refinement))
}

fn require(holds: bool, otherwise: &str) -> Result<(), Failure> {
    if holds { Ok(()) } else { Err(Failure::Model(otherwise.into())) }
}
