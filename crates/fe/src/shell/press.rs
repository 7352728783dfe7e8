//! A shell between two plates: what every shell spring shares.

use nalgebra::Vector3;

use super::{Bearing, FREEDOMS, FaceStresses, Layout, Mesh, Shell, faces};
use crate::contact::{Friction, Plates};
use crate::failure::require;
use crate::press::{check_travel, search_limit};
use crate::solver::{Constraint, Model, Path, Reuse, Settings};
use crate::{CellKind, Elastic, Failure, Field, Flow, Point};

/// The share of the travel below which the spring is taken as linear. With no load at all the
/// contact points are not defined, so the free state's rate is found here.
const FIRST_TOUCH: f64 = 1e-4;

/// The longest step of metal that yields, as a share of the travel.
const YIELDING_STEP: f64 = 0.1;

/// How a mesh sits in the press.
pub(crate) struct Rig {
    /// Heights of the lower and the upper plate in the free state.
    pub heights: [f64; 2],
    /// The greatest deflection.
    pub travel: f64,
    /// The first step, as a share of `travel`.
    pub step: f64,
    /// How many such meshes make the whole spring.
    pub copies: f64,
    /// Coulomb's coefficient.
    pub friction: f64,
    pub bearing: Bearing,
    /// Degrees of freedom that, if held, would just stop the mesh from drifting.
    pub drifting: Vec<usize>,
    /// Whether the mesh may have a symmetry that buckling could break.
    pub symmetric: bool,
    /// The columns of nodes, if the mesh is an open [`Mesh::grid`].
    pub columns: Option<usize>,
}

/// Refuses a material, thickness or friction coefficient that cannot be solved.
pub(crate) fn check_inputs(
    material: Elastic,
    thickness: f64,
    friction: f64,
) -> Result<(), Failure> {
    material.check_modulus()?;
    material.check_poisson_ratio()?;
    require(thickness > 0.0 && thickness.is_finite(), "the thickness must be positive")?;
    require((0.0..=1.0).contains(&friction), "the friction coefficient must be from 0 to 1")
}

/// Nine-node cells as VTK's eight-node ones.
pub(crate) fn quadratic_cells(cells: &[[usize; 9]]) -> Vec<usize> {
    cells.iter().flat_map(|cell| [0, 2, 8, 6, 1, 5, 7, 3].map(|k| cell[k])).collect()
}

/// A shell, or a model built on one, with the plates that press it.
#[derive(Clone)]
pub(crate) struct ShellPress<M = Shell> {
    path: Path<M>,
    /// With friction, the free state: a full release forgets how the contacts slid.
    released: Option<Box<Path<M>>>,
    pub travel: f64,
    /// The asked state over the solved one: 1, but less below [`FIRST_TOUCH`].
    share: f64,
}

impl ShellPress {
    pub fn new(mesh: Mesh, material: Elastic, constraints: &[Constraint], rig: &Rig) -> Self {
        let layout = Layout::sparse(&mesh, constraints, rig.columns);
        let (mut shell, system) = Shell::laid_out(mesh, material, layout);
        let friction = (rig.friction > 0.0)
            .then_some(Friction { coefficient: rig.friction, elastic_slip: 1e-4 * rig.travel });
        let sites = faces::sites(&shell.mesh, &shell.dofs, &shell.poses);
        let contacts = rig.bearing.contacts(&shell.mesh, material.youngs_modulus);
        shell.bonded = matches!(rig.bearing, Bearing::Edges { .. });
        shell.plates = Some(Plates::new(sites, contacts, rig.heights, 1e-5 * rig.travel, friction));

        let first = shell.mesh.nodes[0].position;
        let span = shell.mesh.nodes.iter().map(|node| (node.position - first).norm_squared());
        let bending =
            material.youngs_modulus * shell.mesh.thickness.powi(3) / span.fold(0.0, f64::max);
        // Where the plates resist a drift, the springs must be too weak to slow the iteration.
        let sideways = if friction.is_some() { 1e-3 } else { 1e3 };
        let spring = |&at: &usize| (at, bending * if at % FREEDOMS == 2 { 1e-6 } else { sideways });
        shell.steadying = rig.drifting.iter().map(spring).collect();

        // Friction depends on the path, and converges only linearly.
        let (step, growth, tolerance, iterations) = if friction.is_some() {
            (rig.step.min(0.05), 1.0, 1e-5, 50)
        } else {
            (rig.step, 2.0, 3e-4, 16)
        };
        let settings = Settings {
            longest_step: growth * step * rig.travel,
            tolerance,
            iterations,
            // Full corrections throughout: `amend` has already settled the contact.
            free_iterations: iterations,
            reuse: match friction {
                Some(_) => Reuse::Never,
                None if rig.symmetric => Reuse::Near,
                None => Reuse::Any,
            },
            force_scale: rig.copies,
            ..Settings::new(step * rig.travel)
        };
        let forgets = friction.is_some() && !shell.bonded;
        Self::along(Path::new(shell, system, settings), rig.travel, forgets)
    }

    /// Lets the metal of the free shell yield.
    pub fn start_yielding(&mut self, flow: &Flow) {
        for path in std::iter::once(&mut self.path).chain(self.released.as_deref_mut()) {
            let Shell { body, mesh, poses, material, .. } = &mut path.model;
            body.start_yielding(mesh, poses, *material, flow);
            path.expect_yielding(YIELDING_STEP * self.travel);
        }
    }

    /// Replaces the flow curve, and keeps the history.
    pub fn set_flow(&mut self, flow: &Flow) {
        for path in std::iter::once(&mut self.path).chain(self.released.as_deref_mut()) {
            path.model.body.layers.iter_mut().for_each(|layers| layers.section.flow = flow.clone());
        }
    }

    /// The last equilibrium.
    pub fn point(&self) -> Point {
        self.path.point()
    }

    /// The greatest equivalent plastic strain.
    pub fn plastic_strain(&self) -> f64 {
        self.shell().plastic_strain().into_iter().flatten().fold(0.0, f64::max)
    }
}

impl<M: Model + AsRef<Shell> + Clone> ShellPress<M> {
    /// A free model whose plates each move by half of the control. One that `forgets` starts
    /// afresh when it is released.
    pub(super) fn along(path: Path<M>, travel: f64, forgets: bool) -> Self {
        let released = forgets.then(|| Box::new(path.clone()));
        Self { path, released, travel, share: 1.0 }
    }

    pub fn model(&self) -> &M {
        &self.path.model
    }

    /// Assembles the present state, and returns its energy.
    pub fn assemble(&mut self) -> f64 {
        self.path.system().energy
    }

    pub fn shell(&self) -> &Shell {
        self.path.model.as_ref()
    }

    pub fn advance_to(&mut self, deflection: f64) -> Result<Point, Failure> {
        check_travel(deflection, self.travel)?;
        self.share = 1.0;
        let least = FIRST_TOUCH * self.travel;
        if deflection < least {
            let point = self.first_touch()?;
            return Ok(self.scaled(point, deflection / least));
        }
        self.path.advance_to(deflection)
    }

    pub fn advance_to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        let limit = search_limit(force, limit, self.travel)?;
        self.share = 1.0;
        let least = FIRST_TOUCH * self.travel;
        let now = self.path.point();
        if (force <= FIRST_TOUCH * now.force && !self.shell().bonded) || now.deflection <= least {
            let point = self.first_touch()?;
            if force <= point.force {
                return Ok(self.scaled(point, force / point.force));
            }
        }
        self.path.advance_to_force(force, limit)
    }

    fn first_touch(&mut self) -> Result<Point, Failure> {
        if let Some(released) = &self.released {
            self.path.clone_from(released);
        }
        self.path.advance_to(FIRST_TOUCH * self.travel)
    }

    fn scaled(&mut self, point: Point, share: f64) -> Point {
        self.share = share.max(0.0);
        Point {
            deflection: point.deflection * self.share,
            force: point.force * self.share,
            energy: point.energy * self.share * self.share,
            ..point
        }
    }

    /// A node's displacement along its own axes.
    pub fn displacement(&self, node: usize) -> [f64; 3] {
        let values = self.shell().values(node);
        [0, 1, 2].map(|axis| values[axis] * self.share)
    }

    pub fn stresses(&self) -> FaceStresses<'_> {
        FaceStresses::of(self.shell(), self.share)
    }

    /// For the lower plate and the upper: the sum of contact force times a nodal `measure`, and of the force.
    pub fn contact_sums(&self, measure: impl Fn(usize) -> f64) -> [(f64, f64); 2] {
        let mut sums = [(0.0, 0.0); 2];
        for (contact, load) in self.shell().plates.iter().flat_map(Plates::reactions) {
            let sum = &mut sums[usize::from(contact.side > 0.0)];
            let value = contact.blend(|site| measure(faces::locate(site, &self.shell().mesh).0));
            *sum = (sum.0 + load * value, sum.1 + load);
        }
        sums
    }

    /// The mesh as solved, with the lower plate at rest.
    pub fn field(&self) -> Field {
        let mesh = &self.shell().mesh;
        let lowered = Vector3::z() * self.lowering();
        let moved = mesh
            .nodes
            .iter()
            .enumerate()
            .map(|(index, node)| node.global(&self.displacement(index)) - lowered);
        Field {
            nodes: mesh.nodes.iter().map(|node| node.position.into()).collect(),
            kind: CellKind::Quad8,
            cells: quadratic_cells(&mesh.cells),
            displacements: moved.map(Into::into).collect(),
            stresses: FaceStresses::named(self.stresses().tension(), self.shell().plastic_strain()),
        }
    }

    /// How far the lower plate has risen in the solve, where both plates move.
    pub fn lowering(&self) -> f64 {
        0.5 * self.path.point().deflection * self.share
    }
}

/// Lets a part yield whose field `pressed` is a [`ShellPress`].
macro_rules! yields_as_its_shell {
    ($part:ty) => {
        impl $crate::press::Yields for $part {
            fn start_yielding(&mut self, flow: &$crate::Flow) {
                self.pressed.start_yielding(flow);
            }

            fn set_flow(&mut self, flow: &$crate::Flow) {
                self.pressed.set_flow(flow);
            }

            fn travel(&self) -> f64 {
                self.pressed.travel
            }

            fn point(&self) -> $crate::Point {
                self.pressed.point()
            }

            fn plastic_strain(&self) -> f64 {
                self.pressed.plastic_strain()
            }
        }
    };
}
pub(crate) use yields_as_its_shell;
