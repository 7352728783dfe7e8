//! `type: mesh`: the user's own mid-surface, pressed between flat plates.

mod drawing;
mod file;

use sprung_analytic::fatigue::safety;
use sprung_analytic::material::Stock;
use sprung_fe::surface::Surface;
use sprung_fe::{Press, QuadMesh, Refinement};
use sprung_input::units::Dimension::Length;

use super::drawing::View;
use super::fe_state::FeCurve;
use super::limits::bent_sheet;
use super::plastic::{Run, Shape, Yielding};
use super::response::ForceCurve;
use super::spring::{Described, Features};
use super::{
    Accuracy, Case, Duty, Extent, Model, Reach, Rejection, Response, Spring, SpringType, State,
};
use crate::design::{Audit, Design, Domain, Notes, Quantity, Slot, Topic, Values};
use crate::keys::{InputReader, Key, Kind, Section};
use crate::springs::Relaxing;
use crate::springs::Site;

const KEYS: &[Key] = &[
    Key::new(
        "file",
        Kind::Text,
        "a mid-surface of quadrilaterals or triangles: gmsh `.msh`, legacy `.vtk` or `.obj`",
    ),
    Key::new(
        "unit",
        Kind::Text,
        "the unit of the file's coordinates, such as `m` or `in`; mm by default",
    ),
    Key::new(
        "axis",
        Kind::Word(&file::AXES),
        "the file's axis along which the plates move; `z` by default",
    ),
    Key::new("thickness", Kind::Input(Length, Domain::Positive), "thickness of the shell"),
];

pub(super) const TYPE: SpringType = SpringType {
    name: "mesh",
    title: "Meshed spring",
    starter: include_str!("starter.yaml"),
    keys: KEYS,
    blocks: &[],
    read,
};

struct Shell {
    mesh: QuadMesh,
    thickness: Slot,
}

fn read(section: &Section, _: &Section, inputs: &mut InputReader) -> Option<Box<dyn Spring>> {
    let bytes = section.need("file").and_then(|field| file::bytes(field, inputs));
    let thickness = inputs.required(section, "thickness");
    let mesh = file::mesh(section, bytes?, inputs.inputs.least(thickness))?;
    Some(Box::new(Shell { mesh, thickness }))
}

impl Yielding for Shell {
    fn runs(&self, case: Case) -> Result<Vec<Run<'_>>, Rejection> {
        Ok(vec![Run::single(Shape::Mesh(&self.mesh, case.design[self.thickness]))])
    }
}

impl Spring for Shell {
    fn features(&self) -> Features {
        Features { has_formula: false, refines_slowly: true, ..Features::of(Stock::Disc) }
    }

    fn quantities(&self) -> Vec<Quantity> {
        vec![Quantity::Mass, Quantity::StaticSafety]
    }

    fn effort(&self, _: Model) -> f64 {
        1000.0 * self.mesh.quads().len() as f64
    }

    fn accuracy(&self, _: &Design) -> Accuracy {
        super::bending::SHELL_ACCURACY
    }

    fn yielding(&self) -> Option<&dyn Yielding> {
        Some(self)
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection> {
        let refinement =
            if let Model::Fe(refinement) = case.model { refinement } else { Refinement(0) };
        let thickness = case.design[self.thickness];
        let surface = Surface::new(&self.mesh, thickness, case.material.elastic(), refinement)?;
        let (free_height, travel) = (surface.free_height(), surface.flat_deflection());
        let extent =
            Extent { free_height, solid_height: free_height - travel, travel, limit: travel };
        Ok(Box::new(MeshResponse { case, surface: FeCurve::new(surface), thickness, extent }))
    }
}

impl Described for Shell {
    fn drawing(&self, case: Case, values: &Values) -> Result<Vec<View>, Rejection> {
        let (thickness, height) = (case.design[self.thickness], values[Quantity::FreeHeight]);
        Ok(drawing::views(&self.mesh, thickness, height))
    }

    fn deck(
        &self,
        case: Case,
        deflections: &[f64],
        density: Option<[usize; 3]>,
    ) -> Result<String, Rejection> {
        Ok(sprung_fe::deck::surface(
            &self.mesh,
            case.design[self.thickness],
            case.material.elastic(),
            deflections,
            density,
        )?)
    }
}

struct MeshResponse<'a> {
    case: Case<'a>,
    surface: Box<FeCurve<Surface>>,
    thickness: f64,
    extent: Extent,
}

impl ForceCurve for MeshResponse<'_> {
    fn extent(&self) -> Extent {
        self.extent
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        self.surface.at_deflection(deflection)
    }

    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        self.surface.at_force(force, self.extent.limit)
    }

    fn field(&self) -> Option<sprung_fe::Field> {
        Some(self.surface.press.field())
    }
}

impl Response for MeshResponse<'_> {
    fn static_safety(&mut self, state: &State) -> Result<Option<f64>, Rejection> {
        Ok(self
            .case
            .material
            .tensile_strength(self.thickness)
            .map(|strength| safety(strength, state.stress)))
    }

    fn relaxing(&mut self, state: &State) -> Result<Vec<Relaxing>, Rejection> {
        Ok(Relaxing::uncharted(state.stress))
    }

    fn tiring(&mut self, _stroke: &Duty, _values: &Values) -> Result<Vec<Site>, Rejection> {
        Ok(Vec::new())
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection> {
        let material = self.case.material;
        values.set_known(Quantity::Mass, material.mass(self.surface.press.area() * self.thickness));
        values.set_known(Quantity::StaticSafety, self.static_safety(&duty.working)?);
        Ok(())
    }

    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection> {
        let strength = self.case.material.bending_strength(self.thickness);
        bent_sheet(
            audit,
            reach.state.stress,
            strength,
            reach.state.deflection / self.extent.travel,
        );
        Ok(())
    }

    fn notes(&mut self, _: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        if values.known(Quantity::StaticSafety).is_some_and(|safety| safety < 1.0) {
            notes.caution(Topic::MayYield, "The peak stress passes the tensile strength: the spring will take a set and lose force.");
        }
        self.case.material.notes(Stock::Disc, self.thickness, &[Quantity::StaticSafety], notes);
        notes.assumptions.push("The mesh is a shell between flat, rigid, frictionless plates, and is only as true as its cells are fine.".into());
        Ok(())
    }
}
