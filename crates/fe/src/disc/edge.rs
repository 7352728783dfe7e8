//! A loaded edge: bearing, friction, and the material that radii and flats take away.
//!
//! A force on a corner node would sink in, and raise the stress there, without limit as the mesh is
//! refined. So the edge moves with its end [`Face`], and the local deformation that this leaves out
//! is added from the plane-strain solution for a long strip with a line force on its corner. Those
//! figures are in units of line force over plane-strain modulus; tests/peers/strip_corner.py
//! recomputes them.

use super::face::{Averages, Face, Load, dot};
use super::mesh::Mesh;
use crate::material::{Fibre, History};
use crate::shape::DiscSection;
use crate::solver::{Dof, System};
use crate::{Elastic, Flow};
use std::f64::consts::{FRAC_PI_4, TAU};

/// How far the corner gives along a force that is parallel to either face, and across that force.
/// For a true line force both are infinite; these are for one that enters through an element of
/// a sixth by a twelfth of the thickness.
const CORNER: [f64; 2] = [7.0, 4.7];
/// The first of those for a force well away from the corner, and the inset, in thicknesses, at
/// which half of the corner's excess is left.
const FACE: [f64; 2] = [1.5, 0.025];
/// How far the face's other corner moves inward, beyond the face's straight line, under a force that
/// points into the section along the slant, and under one that pulls on the loaded face.
const FAR_CORNER: [f64; 2] = [0.86, 0.365];

/// A thin hoop of material that is missing from the meshed rectangle.
#[derive(Debug, Clone, Copy, Default)]
struct Cutout {
    /// Derivative of its hoop strain by the face's averages.
    gradient: Averages,
    volume: f64,
    history: History<1>,
}

impl Cutout {
    /// Its length over its free length, and Green's strain.
    fn strain(&self, averages: Averages) -> (f64, f64) {
        let stretch = dot(self.gradient, averages);
        (1.0 + stretch, stretch + 0.5 * stretch * stretch)
    }
}

/// The state of friction at an edge.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Grip {
    /// The slip at which the edge would feel no friction.
    anchor: f64,
    /// The friction force, positive against outward slip.
    force: f64,
}

/// How far an edge has moved toward its plate, g, and its compliance, c. Both vary with the cone
/// angle θ, so each holds a value and its two derivatives by θ.
struct Overlap {
    g: [f64; 3],
    c: [f64; 3],
    /// Derivatives by the face's averages: of g with θ held, of θ, and of the director's length.
    lift: Averages,
    turn: Averages,
    stretch: Averages,
}

impl Overlap {
    fn gradient(&self, force: f64) -> Averages {
        std::array::from_fn(|i| self.lift[i] + (self.g[1] - force * self.c[1]) * self.turn[i])
    }
}

/// An end face and the plate that bears on it.
#[derive(Debug, Clone)]
pub(super) struct Edge {
    pub face: Face,
    /// The face's undeformed director: the axis n.
    director: [f64; 2],
    /// From the middle of the face to the bearing point, inward and toward the plate.
    arm: [f64; 2],
    /// The part of the indentation's gradient that is constant.
    lift: Averages,
    /// Derivative of the contact's radial slip by the averages.
    slip: Averages,
    /// Local compliance in mm/N, as in [`CORNER`] and [`FAR_CORNER`].
    compliance: [f64; 2],
    far_compliance: [f64; 2],
    cutouts: [Cutout; 3],
    elastic: Elastic,
    /// The cut-outs yield as the metal around them does.
    pub flow: Option<Flow>,
    committed: Grip,
    present: Grip,
    /// The direction of sliding as last assembled in this step, or 0.
    sliding: f64,
    /// Between plates, the part of the disc's force that the edge itself bears.
    seated: Option<f64>,
}

impl Edge {
    /// The upper inner edge, under the moving plate, or the lower outer one.
    pub fn new(section: &DiscSection, mesh: &Mesh, elastic: Elastic, outer: bool) -> Self {
        let Elastic { youngs_modulus, poisson_ratio: nu } = elastic;
        let face = Face::new(section, mesh, outer);
        let (bearing, side, half) = (section.bearing, face.inward, 0.5 * section.thickness);
        let centre = face.place(!outer, bearing.inset, bearing.radius);
        let arm = [bearing.inset, half - bearing.radius];
        // A rolling edge slips as the point of it that faces the plate.
        let reach = side * bearing.radius;
        let contact = [centre[0] - reach * section.sin, centre[1] + reach * section.cos];
        let radius = section.position(contact)[0];

        // Hoop strain thins the section, which draws its face away from the plate. The strain is
        // (u + u' n) / r, so the axial displacement gains -nu (u n + u' n² / 2) / r. The face, at
        // n = ±h, is measured from the parabolic average, in which n² has the mean h² / 5. That
        // leaves (h² - h² / 5) / 2 = 0.4 h² as the factor of u'.
        let thinning = -nu * half * section.cos / section.position(face.place(true, 0.0, half))[0];
        let lift = [thinning, 0.4 * side * half * thinning, 0.0, side];

        let unit = (1.0 - nu * nu) / (TAU * radius * youngs_modulus);
        let inset = bearing.inset / section.thickness;
        let share = FACE[1] / (FACE[1] + inset);
        let compliance =
            [unit * (FACE[0] + share * (CORNER[0] - FACE[0])), unit * share * CORNER[1]];
        let far_compliance = FAR_CORNER.map(|figure| unit * figure * (1.0 - 3.0 * inset).max(0.0));

        let rounding = section.edge_radius;
        let spandrel = rounding * rounding * (1.0 - FRAC_PI_4);
        let centroid = rounding * (5.0 / 6.0 - FRAC_PI_4) / (1.0 - FRAC_PI_4);
        let missing = [
            (face.place(true, centroid, centroid), spandrel),
            (face.place(false, centroid, centroid), spandrel),
            (face.place(!outer, (bearing.inset + rounding) / 3.0, 0.0), bearing.ground_area),
        ];
        let cutouts = missing.map(|(place, area)| {
            let r = section.position(place)[0];
            Cutout {
                gradient: face.radial(place).map(|g| g / r),
                volume: TAU * r * area,
                history: History::VIRGIN,
            }
        });
        Self {
            director: [section.sin, section.cos],
            arm,
            lift,
            slip: face.radial(contact),
            compliance,
            far_compliance,
            cutouts,
            elastic,
            flow: None,
            committed: Grip::default(),
            present: Grip::default(),
            sliding: 0.0,
            seated: None,
            face,
        }
    }

    /// Sine and cosine of the cone angle at this face, and the director's length.
    fn attitude(&self, averages: Averages) -> [f64; 3] {
        let (r, z) = (self.director[0] + averages[1], self.director[1] + averages[2]);
        let length = (r * r + z * z).sqrt();
        [r / length, z / length, length]
    }

    /// Adds the edge to the equations. The moving plate's edge, which has a `travel`, comes first,
    /// since friction at both edges is in proportion to its reaction.
    pub fn assemble(
        &mut self,
        displacements: &[[f64; 2]],
        travel: Option<f64>,
        friction: f64,
        system: &mut System,
    ) {
        let averages = self.face.averages(displacements);
        let mut load = self.load(averages, travel);
        if friction > 0.0 {
            system.settled &= self.rub(averages, friction, system.force + load.force, &mut load);
        }
        self.face.spread(&load, system);
    }

    /// The second derivative of the energy, friction aside, as the plate moves by 1 and the nodes
    /// by `direction`.
    pub fn curvature(
        &self,
        displacements: &[[f64; 2]],
        travel: Option<f64>,
        direction: &[[f64; 2]],
    ) -> f64 {
        let (load, moves) =
            (self.load(self.face.averages(displacements), travel), self.face.averages(direction));
        dot(load.tangent.map(|row| dot(row, moves)), moves)
            + 2.0 * dot(load.coupling, moves)
            + load.stiffness
    }

    /// Everything but friction. The bearing's energy is g² / 2c.
    fn load(&self, averages: Averages, travel: Option<f64>) -> Load {
        let overlap = self.overlap(averages);
        let (depth, stiffness) = (overlap.g[0] + travel.unwrap_or(0.0), 1.0 / overlap.c[0]);
        let force = depth * stiffness;
        let gradient = overlap.gradient(force);
        let mut load = self.load_beside_bearing(averages, &overlap, force);
        load.add(gradient, force, stiffness);
        load.energy += 0.5 * force * depth;
        if travel.is_some() {
            load.coupling = gradient.map(|g| stiffness * g);
            (load.force, load.stiffness) = (force, stiffness);
        }
        load
    }

    /// The missing material, and what the turning of the edge adds to a bearing under `force`.
    fn load_beside_bearing(&self, averages: Averages, overlap: &Overlap, force: f64) -> Load {
        let (&Overlap { g, c, turn, stretch, .. }, mut load) = (overlap, Load::default());
        load.add(turn, 0.5 * force * force * c[1], force * (g[2] - 0.5 * force * c[2]));
        let moment = force * (g[1] - 0.5 * force * c[1]);
        load.add_product(turn, stretch, -moment);
        load.add_product(stretch, turn, -moment);
        let fibre = Fibre::new(self.elastic, self.flow.as_ref());
        for cutout in self.cutouts.iter().filter(|cutout| cutout.volume != 0.0) {
            let ((ratio, strain), missing) = (cutout.strain(averages), -cutout.volume);
            let (stress, slope) = fibre.respond(strain, &mut { cutout.history });
            let stiffness = slope * ratio * ratio + stress;
            load.add(cutout.gradient, missing * stress * ratio, missing * stiffness);
            load.energy += 0.5 * missing * stress * stress / fibre.modulus;
        }
        load
    }

    fn overlap(&self, averages: Averages) -> Overlap {
        let [sin, cos, length] = self.attitude(averages);
        let ([inset, level], [direct, cross]) = (self.arm, self.compliance);
        let rise = level * (cos - self.director[1]) - inset * (sin - self.director[0]);
        let (sin2, cos2) = (2.0 * sin * cos, cos * cos - sin * sin);
        Overlap {
            g: [
                dot(self.lift, averages) + rise,
                -level * sin - inset * cos,
                inset * sin - level * cos,
            ],
            c: [direct - cross * sin2, -2.0 * cross * cos2, 4.0 * cross * sin2],
            lift: self.lift,
            turn: [0.0, cos / length, -sin / length, 0.0],
            stretch: [0.0, sin / length, cos / length, 0.0],
        }
    }

    /// How far it has moved toward its seat.
    pub fn advance(&self, displacements: &[[f64; 2]]) -> f64 {
        self.overlap(self.face.averages(displacements)).g[0]
    }

    /// For an edge whose bearing is a one-sided contact under `force`: how far it has moved toward
    /// its seat, its compliance, and each unknown's share in its radial slip and in that move.
    pub fn contact(
        &self,
        displacements: &[[f64; 2]],
        force: f64,
    ) -> (f64, f64, impl Iterator<Item = (Dof, (f64, f64))>) {
        let (face, overlap) = (&self.face, self.overlap(self.face.averages(displacements)));
        let slopes = face.slopes(self.slip).zip(face.slopes(overlap.gradient(force)));
        (overlap.g[0], overlap.c[0], face.dofs().zip(slopes))
    }

    /// Adds all but that contact itself.
    pub fn assemble_seated(&self, displacements: &[[f64; 2]], force: f64, system: &mut System) {
        let averages = self.face.averages(displacements);
        let load = self.load_beside_bearing(averages, &self.overlap(averages), force);
        self.face.spread(&load, system);
    }

    /// Records that contact's normal force, and its friction against outward slip, for the stresses.
    pub fn seat(&mut self, force: f64, friction: f64) {
        (self.seated, self.present.force) = (Some(force), friction);
    }

    /// Coulomb friction by return mapping. An edge that sticks gives by its local compliance.
    /// Returns false if the edge was made to stick for this iteration.
    fn rub(
        &mut self,
        averages: Averages,
        coefficient: f64,
        reaction: f64,
        load: &mut Load,
    ) -> bool {
        let (slip, compliance) = (dot(self.slip, averages), self.compliance[0]);
        let trial = (slip - self.committed.anchor) / compliance;
        let limit = coefficient * reaction.abs();
        let direction = if trial.abs() > limit { trial.signum() } else { 0.0 };
        // The range of sticking is so narrow that Newton's method would jump across it for ever.
        let jumped = direction * self.sliding < 0.0;
        self.sliding = if jumped { 0.0 } else { direction };
        let (force, stiffness) =
            if self.sliding == 0.0 { (trial, 1.0 / compliance) } else { (direction * limit, 0.0) };
        load.add(self.slip, force, stiffness);
        load.drag = Some(self.slip.map(|g| g * self.sliding * coefficient * reaction.signum()));
        load.energy += 0.5 * force * force * compliance;
        self.present = Grip { anchor: slip - force * compliance, force };
        !jumped
    }

    /// The local radial displacement of the face's unloaded corner, under the axial `force`.
    pub fn far_corner_shift(&self, averages: Averages, force: f64) -> f64 {
        let [sin, cos, _] = self.attitude(averages);
        let force = self.seated.unwrap_or(force);
        let push = -self.face.inward * self.committed.force;
        let (along, pull) = (force * sin + push * cos, push * sin - force * cos);
        self.face.inward * cos * (self.far_compliance[0] * along + self.far_compliance[1] * pull)
    }

    /// The force on a ring that has moved by `travel`.
    pub fn reaction(&self, displacements: &[[f64; 2]], travel: f64) -> f64 {
        self.load(self.face.averages(displacements), Some(travel)).force
    }

    /// Accepts the flow that leads to these displacements.
    pub fn commit_flow(&mut self, displacements: &[[f64; 2]]) {
        let fibre = Fibre::new(self.elastic, self.flow.as_ref());
        let averages = self.face.averages(displacements);
        for cutout in &mut self.cutouts {
            fibre.respond(cutout.strain(averages).1, &mut cutout.history);
        }
    }

    pub fn commit(&mut self) {
        (self.committed, self.sliding) = (self.present, 0.0);
    }

    pub fn restore(&mut self) {
        (self.present, self.sliding) = (self.committed, 0.0);
    }
}
