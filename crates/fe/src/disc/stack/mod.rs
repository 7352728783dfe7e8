//! A whole stack between flat plates: every disc, in contact with its neighbours.

#[cfg(test)]
mod tests;

use super::body::Body;
use super::seating::{Lie, Seating};
use super::travel::Travel;
use super::{Geometry, Stresses, stress};
use crate::failure::require;
use crate::press::Sealed;
use crate::solver::{Correction, Model, Path, Profile, System};
use crate::{Elastic, Failure, Field, Point, Press, Refinement};

/// The most numbers that a stack's matrix may hold: 400 MB of them.
const MOST_NUMBERS: usize = 50_000_000;
/// The cone height over thickness from which a disc's force peaks.
const PEAKING: f64 = std::f64::consts::SQRT_2;
/// Edges whose diameters differ by more than this share do not meet, and need a washer.
const SAME_DIAMETER: f64 = 0.01;

/// A run of equal discs: `series` sets that face alternate ways, each of `parallel` nested discs.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// Each disc. Its seat and edge friction are not used.
    pub disc: Geometry,
    /// The number of sets.
    pub series: usize,
    /// The discs in each set.
    pub parallel: usize,
}

impl Group {
    /// `series` sets of `parallel` discs.
    pub fn new(disc: Geometry, series: usize, parallel: usize) -> Self {
        Self { disc, series, parallel }
    }
}

/// The present state of one disc of a [`Stack`].
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Member {
    /// Which group it belongs to, from 0.
    pub group: usize,
    /// Which set of the whole stack it belongs to, from 0 at the lower plate.
    pub set: usize,
    /// The height in mm that it has lost between its two bearing edges.
    pub deflection: f64,
    /// Its stresses.
    pub stresses: Stresses,
}

/// One disc's place in a stack.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Layer {
    pub group: usize,
    pub set: usize,
    pub lie: Lie,
}

/// Every disc of some groups, from the bottom up.
pub(crate) fn layers(groups: &[Group]) -> Result<Vec<Layer>, Failure> {
    let count = |group: &Group| group.series.saturating_mul(group.parallel);
    require(
        !groups.is_empty() && groups.iter().all(|group| count(group) > 0),
        "a stack needs at least one disc in each group",
    )?;
    let total = groups.iter().map(count).fold(0, usize::saturating_add);
    if total > Stack::MOST_DISCS {
        let most = Stack::MOST_DISCS;
        return Err(Failure::Model(format!("an assembly has at most {most} discs, not {total}")));
    }
    let (mut layers, mut set) = (Vec::new(), 0);
    for (group, run) in groups.iter().enumerate() {
        let (disc, below) = (&run.disc, &groups[group.saturating_sub(1)].disc);
        // An inverted set stands on its bore.
        let edge = |disc: &Geometry| [disc.outer_diameter, disc.inner_diameter][set % 2];
        let apart = (edge(disc) - edge(below)).abs() > SAME_DIAMETER * edge(disc);
        for index in 0..count(run) {
            let set = set + index / run.parallel;
            let lie = Lie { inverted: set % 2 == 1, on_washer: apart && index == 0 };
            layers.push(Layer { group, set, lie });
        }
        set += run.series;
    }
    Ok(layers)
}

/// Groups of discs on top of each other, with Coulomb friction at every contact.
///
/// The lowest set stands on its outer edge. Discs in series bear on each other directly, so a weak
/// one can pass flat into its neighbour's cone; where their edges differ in diameter, a rigid flat
/// washer of no thickness lies between them. All stay round and on one axis, and touch no guide.
///
/// ```
/// use sprung_fe::disc::{Geometry, Group, Stack};
/// use sprung_fe::{Elastic, Press, Refinement};
///
/// let steel = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };
/// let nested = Group::new(Geometry::new(40.0, 20.4, 1.5, 2.65), 1, 2);
/// let mut stack = Stack::new(&[nested], steel, 0.1, Refinement(0))?;
///
/// let loading = stack.to_deflection(0.5)?.force;
/// stack.to_deflection(0.8)?;
/// assert!(stack.to_deflection(0.5)?.force < 0.95 * loading);
/// # Ok::<(), sprung_fe::Failure>(())
/// ```
#[derive(Debug, Clone)]
pub struct Stack {
    path: Path<StackModel>,
    travel: Travel,
    layers: Vec<Layer>,
    /// Whether it has several sets, and one whose force peaks.
    snaps: bool,
}

impl Stack {
    /// The most discs that it takes.
    pub const MOST_DISCS: usize = 500;

    /// Meshes the free stack. `friction` is the Coulomb coefficient, from 0 to 1.
    pub fn new(
        groups: &[Group],
        elastic: Elastic,
        friction: f64,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        let layers = layers(groups)?;
        let mesh = |group: &Group| {
            Body::new(&Geometry { edge_friction: friction, ..group.disc }, elastic, refinement)
        };
        let kinds = groups.iter().map(mesh).collect::<Result<Vec<_>, _>>()?;
        let numbers = |layer: &Layer| 6 * kinds[layer.group].displacements.len().pow(2);
        require(
            layers.iter().map(numbers).sum::<usize>() <= MOST_NUMBERS,
            "the assembly's matrix would pass 400 MB: use fewer discs or less refinement",
        )?;
        let mut discs: Vec<_> = layers.iter().map(|layer| kinds[layer.group].clone()).collect();
        discs.iter_mut().fold(0, |first, disc| {
            disc.number_from(first);
            first + disc.displacements.len()
        });
        let lies: Vec<Lie> = layers.iter().map(|layer| layer.lie).collect();
        let seating = Seating::new(&discs, &lies, friction);
        let mut profile = Profile::new(seating.equations);
        seating.couple(&discs, &mut profile);

        let most = groups.iter().map(|group| group.series as f64 * group.disc.travel()).sum();
        let travel = Travel::new(most, friction)?;
        let settings = travel.settings(0.25 * most);
        let path = Path::new(StackModel { discs, seating }, profile.into(), settings);
        let peaks = |Group { disc, .. }: &Group| {
            disc.travel() > PEAKING * (disc.free_height - disc.travel())
        };
        let snaps = layers.iter().any(|layer| layer.set > 0) && groups.iter().any(peaks);
        Ok(Self { path, travel, layers, snaps })
    }

    /// Every disc at the present deflection, from the bottom up.
    pub fn members(&self) -> Vec<Member> {
        let member = |(disc, layer): (&Body, &Layer)| Member {
            group: layer.group,
            set: layer.set,
            deflection: disc.deflection(),
            stresses: stress::named(disc, 0.0),
        };
        self.path.model.discs.iter().zip(&self.layers).map(member).collect()
    }

    /// The work in N mm that friction has turned into heat so far, summed over the contacts: at
    /// the plates and between sets, and then between the faces of nested discs.
    pub fn friction_work(&self) -> [f64; 2] {
        self.path.model.seating.friction_work()
    }

    /// Reports a stall as snap-through, in a stack that can snap.
    fn explained(&self, failure: Failure) -> Failure {
        match failure {
            Failure::Stalled { deflection, force } if self.snaps => Failure::Model(format!(
                "the stack has no steady path beyond {force:.1} N at {deflection:.3} mm: the force of its taller cones peaks, so in series they snap through one by one"
            )),
            failure => failure,
        }
    }
}

impl Sealed for Stack {}

impl Press for Stack {
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure> {
        self.travel
            .advance_to(&mut self.path, deflection)
            .map_err(|failure| self.explained(failure))
    }

    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        let point = self.travel.advance_to_force(&mut self.path, force, limit);
        point.map_err(|failure| self.explained(failure))
    }

    fn field(&self) -> Field {
        let StackModel { discs, seating } = &self.path.model;
        let fields = discs.iter().zip(&seating.undersides).map(|(disc, lie)| {
            let mut field = stress::field(disc);
            field.nodes.iter_mut().for_each(|node| node[2] = lie.level + lie.sign * node[2]);
            field.displacements.iter_mut().for_each(|moved| moved[2] *= lie.sign);
            field.cells.iter_mut().for_each(|node| *node += disc.first_node);
            field
        });
        let joined = fields.reduce(|mut all, one| {
            all.nodes.extend(one.nodes);
            all.cells.extend(one.cells);
            all.displacements.extend(one.displacements);
            all.stresses.iter_mut().zip(one.stresses).for_each(|(all, one)| all.1.extend(one.1));
            all
        });
        joined.unwrap_or_else(|| unreachable!("a stack has a disc"))
    }
}

/// The stack as the solver sees it. The control is the upper plate's travel.
#[derive(Debug, Clone)]
struct StackModel {
    discs: Vec<Body>,
    seating: Seating,
}

impl Model for StackModel {
    fn assemble(&mut self, system: &mut System) {
        self.discs.iter_mut().for_each(|disc| disc.assemble_solid(system));
        self.seating.assemble(&self.discs, system);
    }

    fn amend(&mut self, correction: Correction) -> f64 {
        self.seating.amend(correction)
    }

    fn apply(&mut self, increment: &[f64], step: f64) {
        self.seating.apply(increment, step);
        self.discs.iter_mut().for_each(|disc| disc.apply(increment));
    }

    fn commit(&mut self) {
        self.seating.commit(&mut self.discs);
        self.discs.iter_mut().for_each(Body::commit);
    }

    fn restore(&mut self) {
        self.discs.iter_mut().for_each(Body::restore);
        self.seating.restore(&self.discs);
    }
}
