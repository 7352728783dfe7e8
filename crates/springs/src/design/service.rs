//! Whether a material serves at a temperature, and which of its figures are in doubt there.

use sprung_analytic::material::{Material as Entry, Stock};

use super::figures::{Figure, MILD, lists_strength};
use super::material::{Material, Properties};
use super::notes::Notes;
use super::quantity::Quantity;
use super::remark::{Grade, Topic};
use super::soundness::{Audit, Limit};

/// Kelvin for which a strength still serves the `overstress` limit above the temperature that it is known at. From
/// room temperature to 100 C, the alloys that have data lose 12% at most.
const STRENGTH_REACH: f64 = 80.0;
/// Kelvin within which a figure counts as given for a temperature.
const NEAR: f64 = 30.0;

/// The end of a range that a temperature is beyond.
fn passed([least, most]: [Option<f64>; 2], celsius: f64) -> Option<f64> {
    most.filter(|most| celsius > *most).or(least.filter(|least| celsius < *least))
}

impl Material {
    /// The service limit that a temperature is above or below, if it is.
    pub fn passed_temperature(&self, celsius: f64) -> Option<f64> {
        passed([self.base?.min_celsius, self.base?.max_celsius], celsius)
    }

    /// The greatest Celsius at which every strength that it uses is known.
    fn strength_known_to(&self) -> f64 {
        let room = super::figures::ROOM_TEMPERATURE;
        let listed = self.base.and_then(|base| base.hot).map_or(room, |hot| hot.hottest());
        let own = |figure: &Figure| match figure {
            Figure::Plain(_) => self.celsius.max(room),
            Figure::Listed(_) => figure.span(self.celsius)[1].max(listed),
        };
        let from_library =
            self.base.filter(|_| self.given.tensile_strength.is_none()).map(|_| listed);
        let of_curve = self.flow_table().map(|_| self.celsius.max(room));
        let given = [&self.given.tensile_strength, &self.given.yield_strength]
            .into_iter()
            .flatten()
            .map(own);
        given.chain(from_library).chain(of_curve).fold(f64::INFINITY, f64::min)
    }
}

impl Properties<'_> {
    /// Holds the temperature against the service limits, and against what is known of the strength.
    pub fn audit(&self, audit: &mut Audit) {
        let (material, celsius) = (self.material, self.celsius);
        if (MILD[0]..=MILD[1]).contains(&celsius) {
            return;
        }
        if let Some(limit) = material.passed_temperature(celsius) {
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
        let side =
            |base: &Entry| if celsius > MILD[1] { base.max_celsius } else { base.min_celsius };
        if material.base.and_then(side).is_none() {
            audit.lacks(Limit::Temperature, "service temperature");
        }
        // The limit still holds the stress against the cooler strength, which hot metal will not exceed.
        if celsius > material.strength_known_to() + STRENGTH_REACH {
            audit.lacks(Limit::Overstress, "strength when hot, which `temperatures` can give");
        }
    }

    /// Notes doubts about using it as `stock` of this size, and labels as estimates the
    /// quantities that rest on an unconfirmed figure. `on_strength` rest on the tensile strength.
    pub fn notes(&self, stock: Stock, size: f64, on_strength: &[Quantity], notes: &mut Notes) {
        let Material { base, own, doubt, .. } = self.material;
        notes.cautions(Topic::MaterialFigures, doubt.clone());
        self.heat_notes(on_strength, notes);
        let Some(base) = base else { return };
        notes.advise(Grade::Caution, base.warnings(stock, size, self.celsius));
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

    /// Whether fatigue data for room temperature are in doubt.
    pub(crate) fn is_hot(&self) -> bool {
        self.celsius > MILD[1]
    }

    /// What is doubtful at this temperature. [`Properties::notes`] includes it.
    pub fn heat_notes(&self, on_strength: &[Quantity], notes: &mut Notes) {
        let (material, celsius) = (self.material, self.celsius);
        if let Some(base) = material.base
            && let Some(limit) = passed(base.narrower, celsius)
            && material.passed_temperature(celsius).is_none()
        {
            notes.caution(Topic::MakersDiffer, format!(
                "Makers differ on {} at {celsius:.0} C: one allows it, and another stops at {limit} C. Ask yours.", base.name
            ));
        }
        for (key, figure) in material.given.figures() {
            let [least, most] = figure.span(material.celsius);
            if !(least - NEAR..=most + NEAR).contains(&celsius) {
                let given = if least == most {
                    format!("at {least:.0} C")
                } else {
                    format!("from {least:.0} to {most:.0} C")
                };
                let follows = matches!(figure, Figure::Listed(_)) && material.base.is_some();
                let used = if follows {
                    "follows the library's trend, if any, to"
                } else {
                    "is used unchanged at"
                };
                notes.caution_on(Topic::Heat, key, format!(
                    "`{key}` is given {given}, and {used} {celsius:.0} C. List it there under `temperatures`."
                ));
            }
        }
        if !self.is_hot() {
            return;
        }
        notes.caution(Topic::Relaxation, format!(
            "Relaxation and creep are not in these forces: at {celsius:.0} C the spring loses force with time. A named point with `after` gives what is left."
        ));
        let Some(base) = material.base.filter(|_| material.given.tensile_strength.is_none()) else {
            return;
        };
        match base.hot.filter(|_| lists_strength(base, celsius)) {
            Some(hot) => notes.estimate(
                on_strength,
                &format!("the hot strength of {} follows {}", base.name, hot.source),
            ),
            None => {
                let used = if base.hot.is_some() {
                    "is extrapolated"
                } else {
                    "its room-temperature value is used"
                };
                let known = format!("strength of {} at {celsius:.0} C is not known", base.name);
                notes.caution_on(Topic::Heat, "strength", format!("The {known}, and {used}."));
                notes.estimate(on_strength, &format!("the {known}"));
            }
        }
    }
}
