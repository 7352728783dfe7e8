//! Where discs touch flat plates and each other.
//!
//! An edge bears through its [`Edge`](super::edge::Edge), as it does on a ring, so a disc gives the
//! same force on either seat until a face comes down. Faces touch at the points of an [`Outline`].

use nalgebra::Vector3;

use super::body::Body;
use super::outline::{Outline, Place};
use crate::contact::{Contact, Contacts, Friction, Site};
use crate::solver::{Correction, Dof, Profile, System};

/// Pressure over penetration on a face, in units of Young's modulus over the thickness. The
/// elements already give under a smooth pressure, so this stands for the dent that they leave out.
const BEDDING: f64 = 8.0;
/// The slip, in thicknesses, at which friction is fully developed: about what an edge gives.
const ELASTIC_SLIP: f64 = 1e-4;

/// How a disc lies on the one below it.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Lie {
    /// Whether its bore points down.
    pub inverted: bool,
    /// Whether a rigid flat washer lies under it.
    pub on_washer: bool,
}

/// A rigid flat face: a plate or a washer.
#[derive(Debug, Clone, Copy)]
struct Flat {
    dof: Dof,
    free_height: f64,
    rise: f64,
}

#[derive(Debug, Clone, Copy)]
enum Side {
    Flat(usize),
    Disc(Outline),
}

/// Where a contact lies.
#[derive(Debug, Clone, Copy)]
enum Location {
    /// The bearing edges of the upper side and the lower, which meet on a level.
    Edges([Side; 2]),
    /// A point of a face against another side, whose slant distance `home` it faces when free.
    /// `up` is 1 if that side lies below the point, else -1.
    Point { of: Outline, at: f64, against: Side, home: f64, up: f64 },
}

/// Every contact of some discs, listed from the bottom up, between two plates.
#[derive(Debug, Clone)]
pub(super) struct Seating {
    locations: Vec<Location>,
    contacts: Contacts,
    flats: Vec<Flat>,
    committed: Vec<Flat>,
    /// The lower face of each disc as it lies.
    pub undersides: Vec<Outline>,
    /// The unknowns of the discs, and after them one for each washer.
    pub equations: usize,
}

impl Seating {
    /// Lays free discs on each other. The lower plate stands still.
    pub fn new(discs: &[Body], lies: &[Lie], friction: f64) -> Self {
        let mut equations = discs.iter().map(|disc| 2 * disc.displacements.len()).sum();
        let mut flats = vec![Flat { dof: Dof::FIXED, free_height: 0.0, rise: 0.0 }];
        let (mut locations, mut undersides) = (Vec::new(), Vec::new());
        let (mut below, mut top) = (Side::Flat(0), 0.0);
        let mut cover = |below: Side, dof: Dof, free_height: f64, locations: &mut Vec<_>| {
            flats.push(Flat { dof, free_height, rise: 0.0 });
            let flat = Side::Flat(flats.len() - 1);
            join(discs, flat, below, locations);
            flat
        };
        for (index, (disc, lie)) in discs.iter().zip(lies).enumerate() {
            if lie.on_washer {
                below = cover(below, Dof::free(equations), top, &mut locations);
                equations += 1;
            }
            let section = &disc.section;
            let height = section.span()[1] + 2.0 * section.bearing.radius;
            let nested = matches!(below, Side::Disc(face) if face.upper != lie.inverted);
            top += if nested { section.thickness / section.cos } else { height };
            let (level, sign) = if lie.inverted { (top, -1.0) } else { (top - height, 1.0) };
            let underside = Outline { disc: index, upper: lie.inverted, level, sign };
            join(discs, Side::Disc(underside), below, &mut locations);
            undersides.push(underside);
            below = Side::Disc(Outline { upper: !lie.inverted, ..underside });
        }
        cover(below, Dof::driven(-1.0), top, &mut locations);

        let (locations, mut contacts): (Vec<_>, Vec<_>) = locations.into_iter().unzip();
        for (location, contact) in locations.iter().zip(&mut contacts) {
            location.aim(contact, discs, &flats, 0.0);
        }
        let thinnest = discs.iter().map(|disc| disc.section.thickness).fold(f64::MAX, f64::min);
        let friction = (friction > 0.0)
            .then_some(Friction { coefficient: friction, elastic_slip: ELASTIC_SLIP * thinnest });
        let contacts = Contacts::new(contacts, 1e-8 * thinnest, top, friction);
        Self { locations, contacts, committed: flats.clone(), flats, undersides, equations }
    }

    /// Makes room for each disc to touch the next anywhere, and for the washers.
    pub fn couple(&self, discs: &[Body], profile: &mut Profile) {
        let dofs = |disc: &Body| {
            (2 * disc.first_node..2 * (disc.first_node + disc.displacements.len())).map(Dof::free)
        };
        discs.iter().for_each(|disc| profile.couple(dofs(disc)));
        discs.windows(2).for_each(|two| profile.couple(dofs(&two[0]).chain(dofs(&two[1]))));
        self.contacts.all.iter().for_each(|contact| profile.couple(contact.dofs()));
    }

    fn aim(&mut self, discs: &[Body]) {
        for (index, location) in self.locations.iter().enumerate() {
            let load = self.contacts.load(index);
            location.aim(&mut self.contacts.all[index], discs, &self.flats, load);
        }
    }

    /// The normal force on each edge of each disc, and its friction against outward slip.
    fn edge_forces(&self, discs: usize) -> Vec<[[f64; 2]; 2]> {
        let mut forces = vec![[[0.0; 2]; 2]; discs];
        for (index, location) in self.locations.iter().enumerate() {
            let Location::Edges(sides) = location else { continue };
            let force = self.contacts.force(index);
            for (side, sign) in sides.iter().zip([-1.0, 1.0]) {
                if let Side::Disc(face) = side {
                    forces[face.disc][face.edge()] = [force.z, sign * force.x];
                }
            }
        }
        forces
    }

    /// Adds the contacts and the discs' edges.
    pub fn assemble(&mut self, discs: &[Body], system: &mut System) {
        self.aim(discs);
        self.contacts.assemble(system);
        for (disc, forces) in discs.iter().zip(self.edge_forces(discs.len())) {
            for (edge, [force, _]) in disc.edges.iter().zip(forces) {
                edge.assemble_seated(&disc.displacements, force, system);
            }
        }
        for (index, location) in self.locations.iter().enumerate() {
            let load = self.contacts.load(index);
            if let &Location::Point { of, at, against: Side::Disc(other), home, up } = location
                && load != 0.0
            {
                let point = of.at(discs, at);
                let facing = other.nearest(discs, point.position(), home);
                add_turning(&point, &facing, up * load, system);
            }
        }
    }

    pub fn amend(&mut self, correction: Correction) -> f64 {
        self.contacts.amend(correction)
    }

    pub fn apply(&mut self, increment: &[f64], step: f64) {
        self.contacts.apply(increment, step);
        self.flats.iter_mut().for_each(|flat| flat.rise += flat.dof.value(increment, step));
    }

    pub fn commit(&mut self, discs: &mut [Body]) {
        self.aim(discs);
        self.contacts.commit();
        self.committed.copy_from_slice(&self.flats);
        for (forces, disc) in self.edge_forces(discs.len()).into_iter().zip(discs) {
            for (edge, [force, friction]) in disc.edges.iter_mut().zip(forces) {
                edge.seat(force, friction);
            }
        }
    }

    /// Call it once the discs are back in their committed state.
    pub fn restore(&mut self, discs: &[Body]) {
        self.contacts.restore();
        self.flats.copy_from_slice(&self.committed);
        self.aim(discs);
    }

    /// The work of friction so far: at plates and between sets, and then between nested faces.
    pub fn friction_work(&self) -> [f64; 2] {
        let mut sums = [0.0; 2];
        for (index, location) in self.locations.iter().enumerate() {
            let nested = matches!(location, Location::Point { of, against: Side::Disc(other), .. } if of.upper != other.upper);
            sums[usize::from(nested)] += self.contacts.friction_work()[index];
        }
        sums
    }
}

/// Lists the contacts between a side and the one below it.
fn join(discs: &[Body], above: Side, below: Side, locations: &mut Vec<(Location, Contact)>) {
    let nested = matches!((above, below), (Side::Disc(a), Side::Disc(b)) if a.upper != b.upper);
    if !nested {
        locations.push((Location::Edges([above, below]), Contact::new(0.0)));
    }
    let give = |side: Side| match side {
        Side::Disc(face) => {
            let disc = &discs[face.disc];
            disc.section.thickness / (BEDDING * disc.elastic.youngs_modulus)
        }
        Side::Flat(_) => 0.0,
    };
    let give = give(above) + give(below);
    for (side, against, up) in [(above, below, 1.0), (below, above, -1.0)] {
        let Side::Disc(of) = side else { continue };
        let points = of.points(discs);
        let last = points.len() - 1;
        for (index, (at, area)) in points.into_iter().enumerate() {
            let mut home = at;
            if let Side::Disc(other) = against {
                home = other.at_radius(discs, of.at(discs, at).position().x);
                let [inner, outer] = other.ends(discs);
                // Of two faces, the upper offers all its points, and the lower only ends that
                // stop short of the upper's.
                let margin = 1e-9 * outer * up;
                let offered = up > 0.0 || index == 0 || index == last;
                if !offered || !(inner - margin..outer + margin).contains(&home) {
                    continue;
                }
            }
            if nested || index != if of.upper { 0 } else { last } {
                locations.push((
                    Location::Point { of, at, against, home, up },
                    Contact::new(area / give),
                ));
            }
        }
    }
}

impl Location {
    /// Aims its contact, which now carries `load`, at the present state.
    fn aim(&self, contact: &mut Contact, discs: &[Body], flats: &[Flat], load: f64) {
        let flat = |index: usize, height: f64| Site {
            dofs: [flats[index].dof],
            position: Vector3::z() * (height + flats[index].rise),
            slopes: [Vector3::z()],
        };
        let add = |contact: &mut Contact, place: &Place, sign: f64| {
            for (site, weight) in place.sites.iter().zip(place.weights) {
                if weight != 0.0 {
                    contact.add(site, sign * weight);
                }
            }
        };
        match *self {
            Self::Edges(sides) => {
                contact.aim(Vector3::z(), Vector3::x(), 0.0);
                let mut compliance = 0.0;
                for (side, sign) in sides.into_iter().zip([1.0, -1.0]) {
                    match side {
                        Side::Flat(index) => contact.add(&flat(index, 0.0), sign),
                        Side::Disc(face) => {
                            let disc = &discs[face.disc];
                            let (advance, give, slopes) =
                                disc.edges[face.edge()].contact(&disc.displacements, load);
                            let position = Vector3::z() * -advance;
                            contact.add(&Site { dofs: [], position, slopes: [] }, 1.0);
                            for (dof, (slip, advance)) in slopes {
                                contact.add_slope(dof, Vector3::new(sign * slip, 0.0, -advance));
                            }
                            compliance += give;
                        }
                    }
                }
                contact.stiffness = 1.0 / compliance;
            }
            Self::Point { of, at, against, home, up } => {
                let point = of.at(discs, at);
                match against {
                    Side::Flat(index) => {
                        contact.aim(Vector3::z() * up, Vector3::x(), 0.0);
                        contact.add(&flat(index, flats[index].free_height), -1.0);
                    }
                    Side::Disc(other) => {
                        let facing = other.nearest(discs, point.position(), home);
                        let along = facing.tangent().normalize();
                        contact.aim(upward(along) * up, along, 0.0);
                        add(contact, &facing, -1.0);
                    }
                }
                add(contact, &point, 1.0);
            }
        }
    }
}

/// The upward normal of a face that runs outward `along` a direction.
fn upward(along: Vector3<f64>) -> Vector3<f64> {
    Vector3::new(-along.z, 0.0, along.x)
}

/// Adds the stiffness of a `point` that slides on the place `facing` it while that turns, under an
/// upward `force`. It matters where the discs' own rate is near zero.
fn add_turning(point: &Place, facing: &Place, force: f64, system: &mut System) {
    let tangent = facing.tangent();
    let along = tangent.normalize();
    let normal = upward(along) / tangent.norm();
    let (mut dofs, mut slides, mut turns) = ([Dof::FIXED; 12], [0.0; 12], [0.0; 12]);
    for k in 0..12 {
        let (place, node) = (if k < 6 { point } else { facing }, k % 6 / 2);
        let slope = place.sites[node].slopes[k % 2];
        dofs[k] = place.sites[node].dofs[k % 2];
        slides[k] = place.weights[node] * slope.dot(&along);
        if k >= 6 {
            (slides[k], turns[k]) = (-slides[k], place.slopes[node] * slope.dot(&normal));
        }
    }
    let entry =
        |k: usize| force * (turns[k / 12] * slides[k % 12] + slides[k / 12] * turns[k % 12]);
    system.add(&dofs, &[0.0; 12], &std::array::from_fn::<_, 144, _>(entry));
}
