//! A study's materials: library entries, the user's own figures, or one over the other.

use sprung_analytic::Elasticity;
use sprung_analytic::fatigue::DiscLines;
use sprung_analytic::material::{Material as Entry, Stock};
use sprung_fe::Flow;
use sprung_input::units::Dimension;

use super::notes::Notes;
use super::quantity::Quantity;
use super::soundness::{Audit, Limit};
use super::variables::{Design, Slot};
use super::{Grade, Topic};
use crate::table::{Cell, Table};

/// Celsius at which a study works unless it says otherwise.
pub const ROOM_TEMPERATURE: f64 = 20.0;
/// Celsius between which any spring material serves.
pub(super) const MILD: [f64; 2] = [0.0, 50.0];
/// Grams in a cubic millimetre at one kg/m3.
const GRAMS: f64 = 1e-6;

/// A hardening curve that a study gives in place of a modulus.
#[derive(Debug, Clone)]
pub enum Curve {
    RambergOsgood(f64),
    Table(Flow),
}

/// One material at its working temperature.
#[derive(Debug, Clone)]
pub struct Material {
    pub name: String,
    pub base: Option<&'static Entry>,
    pub celsius: f64,
    pub youngs_modulus: f64,
    pub shear_modulus: f64,
    pub poisson_ratio: f64,
    pub density: Option<f64>,
    /// Set when it does not depend on the size.
    pub tensile_strength: Option<f64>,
    /// The user's own figures for metal that yields.
    pub yield_strength: Option<f64>,
    pub hardening_modulus: Option<f64>,
    pub curve: Option<Curve>,
    /// The user's own fatigue lines.
    pub lines: Option<DiscLines>,
    /// The keys that the user gave, which are therefore not unconfirmed.
    pub own: Vec<&'static str>,
    /// What was assumed or looks wrong in the user's figures.
    pub doubt: Option<String>,
}

impl Material {
    pub fn has_strength(&self) -> bool {
        self.tensile_strength.is_some()
            || self.base.is_some_and(|base| base.tensile_range().is_some())
    }

    /// The service temperature that it works above or below, if it does.
    pub fn passed_temperature(&self) -> Option<f64> {
        let Entry { min_celsius, max_celsius, .. } = self.base?;
        (max_celsius.filter(|most| self.celsius > *most))
            .or(min_celsius.filter(|least| self.celsius < *least))
    }

    /// Holds the working temperature against the service limits.
    pub fn audit(&self, audit: &mut Audit) {
        let celsius = self.celsius;
        if let Some(limit) = self.passed_temperature() {
            let usage = 1.0 + (celsius - limit).abs() / 100.0;
            audit.record(Limit::Temperature, usage, [celsius, limit], |celsius, limit| {
                let (side, result) = match celsius > limit {
                    true => ("above", "it will relax and lose force"),
                    false => ("below", "it may be brittle"),
                };
                format!(
                    "{celsius:.0} C is {side} the material's service limit of {limit} C: {result}."
                )
            });
        }
        let is_known = |side: fn(&Entry) -> Option<f64>| self.base.and_then(side).is_some();
        if (celsius > MILD[1] && !is_known(|base| base.max_celsius))
            || (celsius < MILD[0] && !is_known(|base| base.min_celsius))
        {
            audit.lacks(Limit::Temperature, "service temperature");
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
    /// Whether each modulus has a tolerance of its own, and so does not follow the other.
    pub moduli_apart: bool,
}

impl Materials {
    /// Whether both moduli are among these inputs.
    pub fn has_both_moduli(&self, moved: impl Iterator<Item = Slot> + Clone) -> bool {
        self.slots[..2].iter().all(|modulus| moved.clone().any(|slot| slot == *modulus))
    }

    pub fn of(&self, design: &Design) -> Properties<'_> {
        let material = &self.list[design[self.choice] as usize];
        let [youngs, shear, poisson, density, strength] = self.slots;
        // Moving either modulus moves both, as they scatter together in a real batch.
        let (youngs_scale, shear_scale) = match self.moduli_apart {
            true => (1.0, 1.0),
            false => {
                (design[youngs] / material.youngs_modulus, design[shear] / material.shear_modulus)
            }
        };
        Properties {
            material,
            elasticity: Elasticity {
                youngs_modulus: design[youngs] * shear_scale,
                poisson_ratio: design[poisson],
            },
            shear_modulus: design[shear] * youngs_scale,
            density: design.get(Some(density)),
            strength: design.get(Some(strength)),
            strength_factor: design[self.strength_factor],
            stated_yield: design.get(self.flow[0]),
            hardening: design.get(self.flow[1]),
            is_standard: false,
        }
    }
}

/// The figures of one design's material.
#[derive(Debug, Clone, Copy)]
pub struct Properties<'a> {
    pub material: &'a Material,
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
}

impl Properties<'_> {
    /// The same elastic constants, for an FE model.
    pub fn elastic(&self) -> sprung_fe::Elastic {
        let Elasticity { youngs_modulus, poisson_ratio } = self.elasticity;
        sprung_fe::Elastic { youngs_modulus, poisson_ratio }
    }

    /// For a thickness or wire diameter.
    pub fn tensile_strength(&self, size: f64) -> Option<f64> {
        Some(
            self.strength_factor
                * self.strength.or_else(|| self.material.base?.tensile_strength(size))?,
        )
    }

    /// Grams, for a volume in mm3.
    pub fn mass(&self, volume: f64) -> Option<f64> {
        self.density.map(|density| density * volume * GRAMS)
    }

    /// Notes doubts about using it as `stock` of this size, and labels as estimates the
    /// quantities that rest on an unconfirmed figure. `on_strength` rest on the tensile strength.
    pub fn notes(&self, stock: Stock, size: f64, on_strength: &[Quantity], notes: &mut Notes) {
        let Material { base, celsius, own, doubt, .. } = self.material;
        notes.cautions(Topic::MaterialFigures, doubt.clone());
        notes.cautions(Topic::Heat, self.material.heat_warning());
        let Some(base) = base else { return };
        notes.advise(Grade::Caution, base.warnings(stock, size, *celsius));
        let modulus = if stock == Stock::Wire { "shear_modulus" } else { "youngs_modulus" };
        let resting: [(&str, &str, &[Quantity]); 3] = [
            ("density", "density", &[Quantity::Mass]),
            ("tensile_strength", "tensile strength", on_strength),
            (modulus, "modulus", &[Quantity::Rate, Quantity::ForcePreload, Quantity::ForceWorking]),
        ];
        for (key, words, quantities) in resting {
            if base.unconfirmed().contains(&key) && !own.contains(&key) {
                notes.estimate(quantities, &format!("the {words} of {} is unconfirmed", base.name));
            }
        }
    }
}

/// The material library at a temperature.
pub fn library(celsius: f64) -> Table {
    use Dimension::{Density, Length, Number, Stress, Temperature};
    let columns = [
        ("name", Number),
        ("stock", Number),
        ("youngs_modulus", Stress),
        ("shear_modulus", Stress),
        ("poisson_ratio", Number),
        ("density", Density),
        ("tensile_strength_min", Stress),
        ("tensile_strength_max", Stress),
        ("min_temperature", Temperature),
        ("max_temperature", Temperature),
        ("max_size", Length),
        ("aliases", Number),
        ("unconfirmed", Number),
        ("origin", Number),
        ("yield_strength_min", Stress),
        ("yield_strength_max", Stress),
        ("yield_origin", Number),
    ];
    let mut table = Table::new("materials", format!("Materials at {celsius} C"), &columns);
    let row = |entry: &Entry| {
        let (strength, (thinnest, thickest)) = (entry.tensile_range(), entry.size_range());
        let proof = [thickest.unwrap_or(f64::MAX), thinnest.unwrap_or(0.0)]
            .map(|size| entry.yield_strength(size));
        let unsourced =
            proof[0].filter(|_| entry.yield_source().is_none()).map(|_| &"yield_strength");
        let unconfirmed: Vec<_> = entry.unconfirmed().iter().chain(unsourced).copied().collect();
        vec![
            entry.name.into(),
            entry.stock.name().into(),
            entry.youngs_modulus(celsius).into(),
            entry.shear_modulus(celsius).into(),
            entry.poisson_ratio.into(),
            entry.density.into(),
            strength.map(|range| range.0).into(),
            strength.map(|range| range.1).into(),
            entry.min_celsius.into(),
            entry.max_celsius.into(),
            entry.size_range().1.into(),
            Cell::Text(entry.names().skip(1).collect::<Vec<_>>().join(", ")),
            Cell::Text(unconfirmed.join(", ")),
            entry.origin().into(),
            proof[0].into(),
            proof[1].into(),
            entry.yield_source().map_or(Cell::Empty, Cell::from),
        ]
    };
    table.rows = Entry::all().iter().map(row).collect();
    table
}
