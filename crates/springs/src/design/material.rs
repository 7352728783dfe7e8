//! A study's materials: library entries, the user's own figures, or one over the other.

use sprung_analytic::Elasticity;
use sprung_analytic::fatigue::DiscLines;
use sprung_analytic::material::{Material as Entry, Retained};
use sprung_analytic::relaxation::{Loss, Relaxation};
use sprung_fe::Flow;

use super::figures::{Given, Nominal};
use super::variables::{Design, Slot};

pub const MOST_POISSON_RATIO: f64 = 0.49;
/// Grams in a cubic millimetre at one kg/m3.
const GRAMS: f64 = 1e-6;

/// A hardening curve that a study gives in place of a modulus.
#[derive(Debug, Clone)]
pub enum Curve {
    RambergOsgood(f64),
    Table(Flow),
}

/// One material of a study.
#[derive(Debug, Clone)]
pub struct Material {
    pub name: String,
    pub base: Option<&'static Entry>,
    /// The working temperature.
    pub celsius: f64,
    pub given: Given,
    /// At the working temperature.
    pub nominal: Nominal,
    pub density: Option<f64>,
    /// The user's own figures for metal that yields.
    pub hardening_modulus: Option<f64>,
    pub curve: Option<Curve>,
    /// The user's own fatigue lines.
    pub lines: Option<DiscLines>,
    /// The user's own, which replace the handbook's charts.
    pub relaxation: Option<Relaxation>,
    /// The keys that the user gave, which are therefore not unconfirmed.
    pub own: Vec<&'static str>,
    /// What was assumed or looks wrong in the user's figures.
    pub doubt: Option<String>,
}

impl Material {
    pub fn has_strength(&self) -> bool {
        self.nominal.tensile_strength.is_some()
            || self.base.is_some_and(|base| base.tensile_range().is_some())
    }

    /// Whether [`Properties::relaxation`] has any data, for a plain disc or for another spring.
    pub fn has_relaxation(&self, is_disc: bool) -> bool {
        self.relaxation.is_some() || (is_disc && self.base.is_some_and(|base| base.chart.is_some()))
    }

    /// [`Properties::relaxation`] at any temperature.
    pub fn loss(&self, celsius: f64, stress: f64, seconds: f64, slenderness: Option<f64>) -> Loss {
        match (&self.relaxation, self.base.and_then(|base| base.chart).zip(slenderness)) {
            (Some(own), _) => own.loss(celsius, stress, seconds),
            (None, Some((chart, slenderness))) => chart.loss(slenderness, celsius, stress, seconds),
            (None, None) => Loss::NoData,
        }
    }

    pub fn is_spring_steel(&self) -> bool {
        self.base.is_some_and(|base| base.spring_steel)
    }
}

/// The materials of one candidate. Their figures have slots, so tolerances and fits can move them.
#[derive(Debug, Clone)]
pub struct Materials {
    pub list: Vec<Material>,
    pub choice: Slot,
    /// Young's modulus, shear modulus, Poisson's ratio, density and tensile strength.
    pub slots: [Slot; 5],
    /// One, unless a tolerance moves a strength that depends on the size.
    pub strength_factor: Slot,
    /// The yield strength and the hardening modulus, each if a material states it.
    pub flow: [Option<Slot>; 2],
    /// The slots whose tolerance is an amount, and not a share. It is the same amount at any temperature.
    pub by_amount: Vec<Slot>,
    /// Whether each modulus has a tolerance of its own, and so does not follow the other.
    pub moduli_apart: bool,
}

impl Materials {
    /// Whether both moduli are among these inputs.
    pub fn has_both_moduli(&self, moved: impl Iterator<Item = Slot> + Clone) -> bool {
        self.slots[..2].iter().all(|modulus| moved.clone().any(|slot| slot == *modulus))
    }

    /// At the working temperature.
    pub fn of<'a>(&'a self, design: &'a Design) -> Properties<'a> {
        let material = &self.list[design[self.choice] as usize];
        self.properties(design, material.celsius, &material.nominal, |slot, _| design[slot])
    }

    /// `value` gives a slot's value in this design, from its figure in `nominal`.
    fn properties<'a>(
        &'a self,
        design: &'a Design,
        celsius: f64,
        nominal: &Nominal,
        value: impl Fn(Slot, f64) -> f64,
    ) -> Properties<'a> {
        let [youngs, shear, poisson, density, strength] = self.slots;
        let (youngs, shear) =
            (value(youngs, nominal.youngs_modulus), value(shear, nominal.shear_modulus));
        // Moving either modulus moves both, as they scatter together in a real batch.
        let (youngs_scale, shear_scale) = match self.moduli_apart {
            true => (1.0, 1.0),
            false => (youngs / nominal.youngs_modulus, shear / nominal.shear_modulus),
        };
        let optional = |slot: Option<Slot>, figure: Option<f64>| {
            Some(value(slot?, figure.unwrap_or(f64::NAN))).filter(|value| !value.is_nan())
        };
        Properties {
            material: &self.list[design[self.choice] as usize],
            celsius,
            elasticity: Elasticity {
                youngs_modulus: youngs * shear_scale,
                poisson_ratio: value(poisson, nominal.poisson_ratio),
            },
            shear_modulus: shear * youngs_scale,
            density: design.get(Some(density)),
            strength: optional(Some(strength), nominal.tensile_strength),
            strength_factor: design[self.strength_factor],
            stated_yield: optional(self.flow[0], nominal.yield_strength),
            hardening: design.get(self.flow[1]),
            retained: nominal.retained,
            is_standard: false,
            source: (self, design),
        }
    }

    fn at<'a>(&'a self, design: &'a Design, celsius: f64) -> Properties<'a> {
        let material = &self.list[design[self.choice] as usize];
        let there =
            material.given.at(material.base, celsius).filter(|_| celsius != material.celsius);
        let Some(mut there) = there else { return self.of(design) };
        // One modulus that is held while the other falls could imply a ratio that no solid has.
        there.poisson_ratio = there.poisson_ratio.clamp(0.0, MOST_POISSON_RATIO);
        let (own, [youngs, shear, poisson, _, strength]) = (&material.nominal, self.slots);
        let working = |slot: Slot| match slot {
            _ if slot == youngs => Some(own.youngs_modulus),
            _ if slot == shear => Some(own.shear_modulus),
            _ if slot == poisson => Some(own.poisson_ratio),
            _ if slot == strength => own.tensile_strength,
            _ => own.yield_strength,
        };
        self.properties(design, celsius, &there, |slot, figure| match working(slot) {
            Some(working) if working == 0.0 || self.by_amount.contains(&slot) => {
                figure + (design[slot] - working)
            }
            Some(working) => figure * (design[slot] / working),
            None => design[slot],
        })
    }
}

/// The figures of one design's material at one temperature.
#[derive(Debug, Clone, Copy)]
pub struct Properties<'a> {
    pub material: &'a Material,
    pub celsius: f64,
    pub elasticity: Elasticity,
    pub shear_modulus: f64,
    /// In kg/m3.
    pub density: Option<f64>,
    strength: Option<f64>,
    strength_factor: f64,
    pub(super) stated_yield: Option<f64>,
    pub(super) hardening: Option<f64>,
    /// Whether it is hardened as the standard's discs are.
    pub(super) is_standard: bool,
    /// Of the library's strengths.
    pub(super) retained: Retained,
    source: (&'a Materials, &'a Design),
}

impl Properties<'_> {
    /// The same batch of metal at another temperature: what a study at that one would have.
    #[must_use]
    pub fn at(&self, celsius: f64) -> Self {
        let (materials, design) = self.source;
        Self { is_standard: self.is_standard, ..materials.at(design, celsius) }
    }

    /// The loss of force after a time at this temperature. For a plain disc, `stress` is the nominal one at OM and
    /// `slenderness` is outer diameter over thickness. Any other spring has no slenderness, and so no chart.
    pub fn relaxation(&self, stress: f64, seconds: f64, slenderness: Option<f64>) -> Loss {
        self.material.loss(self.celsius, stress, seconds, slenderness)
    }

    /// The same elastic constants, for an FE model.
    pub fn elastic(&self) -> sprung_fe::Elastic {
        let Elasticity { youngs_modulus, poisson_ratio } = self.elasticity;
        sprung_fe::Elastic { youngs_modulus, poisson_ratio }
    }

    /// For a thickness or wire diameter.
    pub fn tensile_strength(&self, size: f64) -> Option<f64> {
        Some(self.strength_factor * self.strength.or_else(|| self.listed_strength(size))?)
    }

    /// The library's tensile strength.
    pub(super) fn listed_strength(&self, size: f64) -> Option<f64> {
        Some(self.material.base?.tensile_strength(size)? * self.retained.tensile_strength)
    }

    /// Grams, for a volume in mm3.
    pub fn mass(&self, volume: f64) -> Option<f64> {
        self.density.map(|density| density * volume * GRAMS)
    }
}
