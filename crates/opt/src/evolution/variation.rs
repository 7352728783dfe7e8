//! Makes new designs from the population.

use super::population::Population;
use crate::axis::Kind;
use crate::random::Random;
use crate::space::Space;
use crate::table::Row;

/// A Latin hypercube of `count` designs, end to end.
pub(crate) fn latin_hypercube(space: &Space, count: usize, random: &mut Random) -> Vec<f64> {
    let mut designs = vec![0.0; count * space.axes.len()];
    let mut strata: Vec<usize> = (0..count).collect();
    for (place, axis) in space.axes.iter().enumerate() {
        random.shuffle(&mut strata);
        for (design, &stratum) in designs.chunks_mut(space.axes.len()).zip(&strata) {
            design[place] = axis.at((stratum as f64 + random.share()) / count as f64);
        }
    }
    designs
}

/// How a child comes from its parent.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    /// A step down the surrogate's gradient.
    Gradient,
    /// The same, after a discrete variable has taken another value.
    Hop,
    Mutation,
    Crossover,
    Differential,
}

impl Operator {
    /// Draws an operator by its weight. The order of the weights fixes what each seed gives.
    #[inline]
    pub fn draw(steered: bool, costly: bool, has_bands: bool, random: &mut Random) -> Self {
        use Operator::*;
        // Differences between neighbours follow the bands; without any, crossover gets more of the draws.
        let (crossover, differential) = if has_bands {
            ((Crossover, 4), (Differential, 9))
        } else {
            ((Crossover, 8), (Differential, 5))
        };
        match (steered, costly) {
            (false, _) => random.weighted([(Crossover, 2), (Mutation, 5), crossover, differential]),
            // A cheap search steers few children, so it spends them on the operators that need a gradient.
            (true, false) => random.weighted([(Hop, 2), (Gradient, 2), (Mutation, 1)]),
            (true, true) => {
                random.weighted([(Hop, 2), (Gradient, 2), (Mutation, 3), crossover, differential])
            }
        }
    }
}

/// The variation operators. Each starts from `x`, a copy of a parent, and may leave it between allowed values.
pub(crate) struct Variation<'a> {
    pub space: &'a Space<'a>,
    population: &'a Population,
    pub size: usize,
    movable: Vec<usize>,
    pub discrete: Vec<usize>,
}

impl<'a> Variation<'a> {
    pub fn new(space: &'a Space<'a>, population: &'a Population) -> Self {
        let movable = space.places(&[Kind::Fine, Kind::Coarse, Kind::Unordered]);
        let discrete = space.places(&[Kind::Coarse, Kind::Unordered]);
        Self { space, population, size: population.members.len(), movable, discrete }
    }

    pub fn member(&self, index: usize) -> Row<'a> {
        self.population.members.row(index)
    }

    /// A binary tournament, in which all leaders tie.
    pub fn parent(&self, random: &mut Random) -> usize {
        let (better, leaders) =
            (random.below(self.size).min(random.below(self.size)), self.population.leaders);
        if better >= leaders {
            return better;
        }
        // The two ends get the draws that fall beyond them, since only they can lengthen the front.
        let extra = leaders / 16;
        random.below(leaders + 2 * extra).saturating_sub(extra).min(leaders - 1)
    }

    /// A member near `index` in the order, which for a leader is near along the front.
    fn neighbour(&self, index: usize, random: &mut Random) -> usize {
        let reach = 1 + (random.scale(6) * self.size as f64 * 0.5) as usize;
        let other = if random.below(2) == 0 && index >= reach || index + reach >= self.size {
            index.saturating_sub(reach)
        } else {
            index + reach
        };
        other.min(self.size - 1)
    }

    /// Takes each variable from either parent, blurred by their difference, much as simulated binary crossover does.
    pub fn crossover(&self, x: &mut [f64], random: &mut Random) {
        let mate = self.member(self.parent(random)).x();
        for ((x, &other), axis) in x.iter_mut().zip(mate).zip(&self.space.axes) {
            let bits = random.bits();
            let uniform = f64::from(bits as i32) / f64::from(i32::MAX);
            let blurred = bits >> 63 == 1 && axis.kind != Kind::Unordered;
            let blur =
                f64::from(u8::from(blurred)) * 0.2 * uniform * uniform * uniform * (other - *x);
            *x = [*x, other][usize::from(bits >> 32 & 0xff < 80)] + blur;
        }
        while random.below(2) == 0 {
            self.mutate(x, random);
        }
    }

    /// Moves one variable, by anything from its whole range to a small part of it.
    pub fn mutate(&self, x: &mut [f64], random: &mut Random) {
        let Some(&place) = self.movable.get(random.below(self.movable.len())) else { return };
        let axis = &self.space.axes[place];
        match axis.kind {
            Kind::Fine => {
                let halvings = if random.below(4) == 0 { 12 } else { 5 };
                x[place] +=
                    random.sign() * (0.5 * random.scale(halvings) * axis.range()).max(axis.spacing);
            }
            _ => self.hop_at(x, place, random),
        }
    }

    /// Gives a random discrete variable, of which there must be one, another value. Returns its place.
    pub fn hop(&self, x: &mut [f64], random: &mut Random) -> usize {
        let place = self.discrete[random.below(self.discrete.len())];
        self.hop_at(x, place, random);
        place
    }

    /// Near values are the likeliest, if they have an order.
    fn hop_at(&self, x: &mut [f64], place: usize, random: &mut Random) {
        let axis = &self.space.axes[place];
        let count = axis.count().unwrap_or(1);
        let index = axis.index(x[place]).min(count - 1);
        let reach = match axis.kind {
            Kind::Unordered => return x[place] = axis.at(random.share()),
            _ => 1 + (random.scale(count.ilog2() as usize + 1).powi(2) * count as f64) as u64,
        };
        let down = index == count - 1 || index > 0 && random.below(2) == 0;
        x[place] = axis.value(if down {
            index.saturating_sub(reach)
        } else {
            index.saturating_add(reach)
        });
    }

    /// Adds a share of the difference between two members, as differential evolution does. Between neighbours on
    /// the front that difference runs along whatever bands and bounds hold them.
    pub fn differential(&self, x: &mut [f64], parent: usize, random: &mut Random) {
        let (from, to) = match random.below(3) {
            0 => (random.below(self.size), self.parent(random)),
            1 => (self.neighbour(parent, random), self.neighbour(parent, random)),
            _ => (parent, self.neighbour(parent, random)),
        };
        let share =
            if from == parent { 1.5 * random.share() - 0.6 } else { 0.2 + 0.7 * random.share() };
        let pairs = self.member(from).x().iter().zip(self.member(to).x());
        for ((x, (from, to)), axis) in x.iter_mut().zip(pairs).zip(&self.space.axes) {
            if axis.kind != Kind::Unordered {
                *x += share * (to - from);
            }
        }
    }

    /// Draws every variable afresh.
    pub fn randomise(&self, x: &mut [f64], random: &mut Random) {
        x.iter_mut().zip(&self.space.axes).for_each(|(x, axis)| *x = axis.at(random.share()));
    }
}
