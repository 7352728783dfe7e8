//! The parts whose metal can yield, at any height to which a maker might form them.

use sprung_analytic::Impossible;
use sprung_fe::disc::{self, Disc};
use sprung_fe::surface::{Dimensions, Surface};
use sprung_fe::wave::{self, Wave};
use sprung_fe::{
    Elastic, Failure, Flow, Material, Plastic, Point, Press, QuadMesh, Refinement, deck,
};

use crate::springs::fe_state::Meshed;
use crate::springs::{Rejection, State};

/// A disc's elastic mesh is one element thick. This many halvings give it four.
const DISC_HALVINGS: u8 = 2;

/// One part as it is drawn.
#[derive(Clone, Copy)]
pub enum Shape<'a> {
    Disc(disc::Geometry),
    Ring(wave::Geometry),
    Strip(sprung_analytic::expander::Geometry),
    /// A mid-surface and its thickness.
    Mesh(&'a QuadMesh, f64),
}

/// One part in a press.
#[derive(Clone)]
pub(super) enum Part {
    Disc(Box<Plastic<Disc>>),
    Wave(Box<Plastic<Wave>>),
    Surface(Box<Plastic<Surface>>),
}

macro_rules! on_any {
    ($part:expr, $name:ident => $act:expr) => {
        match $part {
            Part::Disc($name) => $act,
            Part::Wave($name) => $act,
            Part::Surface($name) => $act,
        }
    };
}

/// A mesh whose heights are scaled, so that it stands about so much `taller`.
fn raised(mesh: &QuadMesh, thickness: f64, taller: f64) -> Result<QuadMesh, Failure> {
    let scale = 1.0 + taller / Dimensions::of(mesh, thickness)?.flat_deflection;
    let nodes = mesh.nodes().iter().map(|&[x, y, z]| [x, y, scale * z]).collect();
    QuadMesh::new(nodes, mesh.quads().to_vec()).map_err(|error| Failure::Model(error.to_string()))
}

impl Shape<'_> {
    /// The thickness for which the material's strength is listed.
    pub(super) fn thickness(&self) -> f64 {
        match *self {
            Self::Disc(disc) => disc.thickness,
            Self::Ring(ring) => ring.thickness,
            Self::Strip(strip) => strip.thickness,
            Self::Mesh(_, thickness) => thickness,
        }
    }

    /// The deflection at which it is flat, if it is formed so much `taller`.
    pub(super) fn flat(&self, taller: f64) -> Result<f64, Failure> {
        Ok(match *self {
            Self::Disc(disc) => {
                disc.free_height + taller - disc.reduced_thickness.unwrap_or(disc.thickness)
            }
            Self::Ring(ring) => ring.free_height + taller - ring.thickness,
            Self::Strip(strip) => strip.free_height + taller - strip.thickness,
            Self::Mesh(mesh, thickness) => {
                Dimensions::of(&raised(mesh, thickness, taller)?, thickness)?.flat_deflection
            }
        })
    }

    pub(super) fn form(
        &self,
        taller: f64,
        (elastic, flow): (Elastic, &Flow),
        refinement: Refinement,
    ) -> Result<Part, Failure> {
        let wave = |wave: Wave| Ok(Part::Wave(Box::new(Plastic::new(wave, flow)?)));
        match *self {
            Self::Disc(mut disc) => {
                disc.free_height += taller;
                let disc = Disc::new(&disc, elastic, Refinement(refinement.0 + DISC_HALVINGS))?;
                Ok(Part::Disc(Box::new(Plastic::new(disc, flow)?)))
            }
            Self::Ring(mut ring) => {
                ring.free_height += taller;
                wave(Wave::new(&ring, elastic, refinement)?)
            }
            Self::Strip(strip) => wave(Wave::expander(
                strip.length,
                strip.width,
                strip.thickness,
                strip.free_height + taller,
                strip.waves,
                elastic,
                refinement,
            )?),
            Self::Mesh(mesh, thickness) => {
                let mesh = raised(mesh, thickness, taller)?;
                let surface = Surface::new(&mesh, thickness, elastic, refinement)?;
                Ok(Part::Surface(Box::new(Plastic::new(surface, flow)?)))
            }
        }
    }

    pub(super) fn deck(
        &self,
        taller: f64,
        material: Material,
        deflections: &[f64],
        density: Option<deck::Density>,
    ) -> Result<String, Rejection> {
        Ok(match *self {
            Self::Disc(mut disc) => {
                disc.free_height += taller;
                deck::disc(&disc, material, deflections, density)?
            }
            Self::Ring(mut ring) => {
                ring.free_height += taller;
                deck::wave(&ring, material, deflections, density)?
            }
            Self::Mesh(mesh, thickness) => deck::surface(
                &raised(mesh, thickness, taller)?,
                thickness,
                material,
                deflections,
                density,
            )?,
            Self::Strip(_) => {
                let help = "export `.vtu`, or mesh the strip and use `type: mesh`";
                Err(Impossible::new("type", "an expander has no CalculiX deck", help, 1.0))?
            }
        })
    }
}

impl Part {
    pub(super) fn press(&mut self) -> &mut dyn Press {
        on_any!(self, part => part.as_mut())
    }

    /// Takes the load off, and returns the height lost since it was formed.
    pub(super) fn release(&mut self) -> Result<f64, Failure> {
        on_any!(self, part => part.release())
    }

    pub(super) fn set_flow(&mut self, flow: &Flow) {
        on_any!(self, part => part.set_flow(flow))
    }

    pub(super) fn plastic_strain(&self) -> f64 {
        on_any!(self, part => part.plastic_strain())
    }

    pub(super) fn field(&self) -> sprung_fe::Field {
        on_any!(self, part => part.field())
    }

    /// The state at a point that it has just reached. Even when free it may hold stress.
    pub(super) fn state(&self, point: Point) -> State {
        on_any!(self, part => part.part().state(point))
    }
}
