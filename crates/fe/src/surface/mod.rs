//! A user's own mid-surface, as a shell between two flat plates normal to z.
//!
//! The facets are taken as samples of a smooth surface: each quadrilateral becomes a curved
//! nine-node element, and only sharp folds and corners stay sharp.

mod curve;
mod features;
mod patches;
#[cfg(test)]
mod tests;

use crate::failure::require;
use crate::press::Sealed;
use crate::shell::{Bearing, FREEDOMS, Mesh, Rig, ShellPress, check_inputs};
use crate::solver::Constraint;
use crate::{Elastic, Failure, Field, Point, Press, QuadMesh, Refinement};
#[cfg(feature = "files")]
pub(crate) use features::is_kink;
use patches::Patches;

/// The size of a meshed part, in mm.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Dimensions {
    /// The distance between plates that just touch its faces.
    pub free_height: f64,
    /// The deflection that leaves the plates one thickness apart.
    pub flat_deflection: f64,
    /// The area of the mid-surface.
    pub area: f64,
}

impl Dimensions {
    /// Measures a part without preparing to solve it. A part that cannot be pressed is refused.
    pub fn of(mesh: &QuadMesh, thickness: f64) -> Result<Self, Failure> {
        Self::measure(&shell_mesh(mesh, thickness, Refinement(0))?)
    }

    fn measure(mesh: &Mesh) -> Result<Self, Failure> {
        let [lower, upper] = mesh.heights();
        let (free_height, flat_deflection) = (upper - lower, upper - lower - mesh.thickness);
        if flat_deflection <= 1e-6 * mesh.thickness {
            return Err(Failure::Model(
                "the mesh has no height along z to press out: z must be the spring's axis".into(),
            ));
        }
        let area = mesh.cells.iter().flat_map(|cell| mesh.shares(cell)).sum();
        Ok(Self { free_height, flat_deflection, area })
    }
}

/// Stresses in MPa.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stresses {
    /// The greatest tensile principal stress on either face, averaged over a quarter of the
    /// thickness around each point.
    pub peak: f64,
}

/// A meshed part in a press, without friction. Nothing holds it but the plates.
#[derive(Clone)]
pub struct Surface {
    pressed: ShellPress,
    dimensions: Dimensions,
}

impl Surface {
    /// The most elements in a solve. Each level of refinement makes four of every one.
    pub const ELEMENT_LIMIT: usize = 10_000;

    /// Prepares a part that can be pressed from free to flat.
    pub fn new(
        mesh: &QuadMesh,
        thickness: f64,
        material: Elastic,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        check_inputs(material, thickness, 0.0)?;
        let mesh = patches::ordered(shell_mesh(mesh, thickness, refinement)?)?;
        let dimensions = Dimensions::measure(&mesh)?;
        let rig = Rig {
            heights: mesh.heights(),
            travel: dimensions.flat_deflection,
            // A quarter at a time, so that a part which can buckle or snap is not stepped past it.
            step: 0.25,
            copies: 1.0,
            friction: 0.0,
            bearing: Bearing::Faces { between: [0; 2] },
            drifting: drifting(&mesh),
            symmetric: true,
            columns: None,
        };
        let constraints = vec![Constraint::Free; mesh.nodes.len() * FREEDOMS];
        Ok(Self { pressed: ShellPress::new(mesh, material, &constraints, &rig), dimensions })
    }

    /// The distance between the plates in the free state, in mm.
    pub fn free_height(&self) -> f64 {
        self.dimensions.free_height
    }

    /// The greatest deflection, which leaves the plates one thickness apart, in mm.
    pub fn flat_deflection(&self) -> f64 {
        self.dimensions.flat_deflection
    }

    /// The area of the mid-surface in square mm.
    pub fn area(&self) -> f64 {
        self.dimensions.area
    }

    /// The stresses at the present deflection.
    pub fn stresses(&self) -> Stresses {
        Stresses { peak: self.pressed.stresses().peak() }
    }
}

impl Sealed for Surface {}
crate::shell::yields_as_its_shell!(Surface);

impl Press for Surface {
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure> {
        self.pressed.advance_to(deflection)
    }

    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        self.pressed.advance_to_force(force, limit)
    }

    fn field(&self) -> Field {
        self.pressed.field()
    }
}

fn shell_mesh(mesh: &QuadMesh, thickness: f64, refinement: Refinement) -> Result<Mesh, Failure> {
    require(thickness > 0.0 && thickness.is_finite(), "the thickness must be positive")?;
    let (quads, level) = (mesh.quads.len(), refinement.0);
    if quads as f64 * 4_f64.powi(level.into()) > Surface::ELEMENT_LIMIT as f64 {
        let refined =
            if level > 0 { format!(", refined to level {level},") } else { String::new() };
        return Err(Failure::Model(format!(
            "{quads} quadrilaterals{refined} exceed the limit of {} elements; each becomes a curved \
             quadratic element, so a coarse mesh is enough",
            Surface::ELEMENT_LIMIT
        )));
    }
    let patches = (0..level).fold(Patches::through(mesh), |patches, _| patches.split());
    patches.into_shell(thickness)
}

/// Six degrees of freedom, at three nodes far apart in plan, that fix a rigid body.
fn drifting(mesh: &Mesh) -> Vec<usize> {
    let plan = |node: usize| mesh.nodes[node].position.xy();
    let furthest = |distance: &dyn Fn(usize) -> f64| {
        (0..mesh.nodes.len()).max_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
    };
    let first = furthest(&|node| (plan(node) - plan(0)).norm());
    let second = furthest(&|node| (plan(node) - plan(first)).norm());
    let base = plan(second) - plan(first);
    let third = furthest(&|node| base.perp(&(plan(node) - plan(first))).abs());
    let sideways = usize::from(base.x.abs() > base.y.abs());
    [(first, 0), (first, 1), (second, sideways), (first, 2), (second, 2), (third, 2)]
        .map(|(node, axis)| node * FREEDOMS + axis)
        .to_vec()
}
