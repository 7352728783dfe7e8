//! `type: mesh`: the user's own mid-surface, pressed between flat plates.

use sprung_analytic::Impossible;
use sprung_analytic::fatigue::safety;
use sprung_analytic::material::Stock;
use sprung_fe::surface::Surface;
use sprung_fe::{Point, Press, QuadMesh, Refinement, files};

use super::rig::first_at_force;
use super::{Case, Duty, Extent, Fault, Model, Models, Response, Spring, SpringType, State};
use crate::input::Dimension::Length;
use crate::input::Problem;
use crate::inputs::Slot;
use crate::notes::Notes;
use crate::quantity::{Quantity, Values};
use crate::read::{Domain, InputReader, Key, Kind, Section};

const KEYS: &[Key] = &[
    Key::new("file", Kind::Text, "a mid-surface of quadrilaterals in mm with z as its axis: gmsh `.msh`, legacy `.vtk` or `.obj`"),
    Key::new("thickness", Kind::Input(Length, Domain::Positive), "thickness of the shell"),
];

pub(super) const TYPE: SpringType = SpringType { name: "mesh", keys: KEYS, blocks: &[], read };

struct Shell {
    mesh: QuadMesh,
    thickness: Slot,
}

fn read(section: &Section, _: &Section, inputs: &mut InputReader) -> Option<Box<dyn Spring>> {
    let file = section.need("file").and_then(|field| {
        inputs.choice(field, vec![field.text()?.into()]);
        field.file(files::LIMIT_BYTES)
    });
    let thickness = inputs.required(section, "thickness");
    let (name, bytes) = file?;
    match files::parse_mesh(&bytes) {
        Ok(mesh) => Some(Box::new(Shell { mesh, thickness })),
        Err(error) => {
            let mut problem = Problem::new(name, error.cause).line(error.line);
            problem.suggestion = error.suggestion;
            section.field.reader.report(&problem.into());
            None
        }
    }
}

impl Spring for Shell {
    fn stock(&self) -> Stock {
        Stock::Disc
    }

    fn models(&self) -> Models {
        Models::FeOnly
    }

    fn quantities(&self) -> Vec<Quantity> {
        vec![Quantity::Mass, Quantity::StaticSafety]
    }

    fn effort(&self, _: Model) -> f64 {
        1000.0 * self.mesh.quads().len() as f64
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Fault> {
        let refinement = if let Model::Fe(refinement) = case.model { refinement } else { Refinement(0) };
        let thickness = case.design[self.thickness];
        let surface = Surface::new(&self.mesh, thickness, case.material.elastic(), refinement)?;
        let (free_height, travel) = (surface.free_height(), surface.travel());
        if travel <= 1e-6 * thickness {
            return Err(Impossible::new("file", "the surface is flat in z, so plates cannot press it", "turn the mesh so that z is the spring's axis", 1.0).into());
        }
        let extent = Extent { free_height, solid_height: free_height - travel, travel, limit: travel };
        Ok(Box::new(Pressed { case, surface, thickness, extent, last: None }))
    }

    fn deck(&self, case: Case, deflections: &[f64], density: Option<[usize; 3]>) -> Result<String, Fault> {
        Ok(sprung_fe::deck::surface(&self.mesh, case.design[self.thickness], case.material.elastic(), deflections, density)?)
    }
}

struct Pressed<'a> {
    case: Case<'a>,
    surface: Surface,
    thickness: f64,
    extent: Extent,
    last: Option<State>,
}

impl Pressed<'_> {
    fn state(&mut self, point: Point) -> State {
        *self.last.insert(State::of(point, self.surface.stresses().peak, [0.0; 5]))
    }
}

impl Response for Pressed<'_> {
    fn extent(&self) -> Extent {
        self.extent
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Fault> {
        let point = self.surface.to_deflection(deflection)?;
        Ok(self.state(point))
    }

    fn at_force(&mut self, force: f64) -> Result<Option<State>, Fault> {
        let point = first_at_force(&mut self.surface, self.last, force, self.extent.limit)?;
        Ok(point.map(|point| self.state(point)))
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Fault> {
        let material = self.case.material;
        values.set_known(Quantity::Mass, material.mass(self.surface.area() * self.thickness));
        values.set_known(Quantity::StaticSafety, material.tensile_strength(self.thickness).map(|strength| safety(strength, duty.working.stress)));
        Ok(())
    }

    fn notes(&mut self, _: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Fault> {
        if values.known(Quantity::StaticSafety).is_some_and(|safety| safety < 1.0) {
            notes.warnings.push("The peak stress passes the tensile strength: the spring will take a set and lose force.".into());
        }
        self.case.material.notes(Stock::Disc, self.thickness, &[Quantity::StaticSafety], notes);
        notes.assumptions.push("The mesh is an elastic shell between flat, rigid, frictionless plates, and is only as true as its cells are fine.".into());
        Ok(())
    }

    fn field(&self) -> Option<sprung_fe::Field> {
        Some(self.surface.field())
    }
}
