//! Miner's sum: each kind of cycle uses up its count over its life.

use sprung_analytic::fatigue::{SAFETY_CAP, StressRange};

use super::fatigue::Site;

/// Halvings of the logarithm of a safety factor. They leave it smooth to a search's differences.
const HALVINGS: usize = 44;

/// One kind of cycle, and the places that it tires.
pub struct Wear {
    count: f64,
    sites: Vec<Site>,
}

impl Wear {
    /// `sites` are those at the temperature of one end, and `other` those at the other's, if that differs.
    /// The stress then spans both, and must be borne at either.
    pub fn new(count: f64, mut sites: Vec<Site>, mut other: Vec<Site>) -> Self {
        for (one, other) in sites.iter_mut().zip(&mut other) {
            one.range = StressRange {
                lower: one.range.lower.min(other.range.lower),
                upper: one.range.upper.max(other.range.upper),
            };
            other.range = one.range;
        }
        sites.append(&mut other);
        Self { count, sites }
    }

    /// The life at which the fatigue data end, if they count cycles.
    pub fn longest_life(&self) -> Option<f64> {
        let site = self.sites.first()?;
        site.fatigue.life(site.range).map(|_| site.fatigue.cycles(None))
    }

    /// The life at the worst place, with every upper stress raised by a `factor`.
    pub fn life(&self, factor: f64) -> Option<f64> {
        let life = |Site { fatigue, range, .. }: &Site| {
            fatigue.life(StressRange { upper: factor * range.upper, ..*range })
        };
        self.sites.iter().filter_map(life).reduce(f64::min)
    }

    /// Likewise its share of Miner's sum. The last line of the data is the endurance line.
    pub fn damage(&self, factor: f64) -> Option<f64> {
        let life = self.life(factor)?;
        Some(if life < self.longest_life()? { self.count / life } else { 0.0 })
    }

    pub fn sum(all: &[Self], factor: f64) -> Option<f64> {
        all.iter().map(|own| own.damage(factor)).sum()
    }

    /// The factor on every upper stress at which the sum passes `most`. The sum jumps where a cycle crosses the
    /// endurance line, so it is found by halving.
    pub fn safety(all: &[Self], most: f64) -> Option<f64> {
        let (mut low, mut high) = (1.0 / SAFETY_CAP, SAFETY_CAP);
        if Self::sum(all, high)? <= most {
            return Some(high);
        }
        for _ in 0..HALVINGS {
            let middle = (low * high).sqrt();
            *(if Self::sum(all, middle)? <= most { &mut low } else { &mut high }) = middle;
        }
        Some(low)
    }
}
