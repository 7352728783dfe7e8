//! A material's strength as it yields.

use sprung_fe::Flow;

use super::figures::{Figure, ROOM_TEMPERATURE};
use super::material::{Curve, Material, Properties};
use super::notes::Notes;
use super::quantity::Quantity;

/// The hardening modulus over Young's, where none is given. No opened source backs it.
const USUAL_HARDENING: f64 = 0.025;

/// The plastic strain at which a table's yield strength is read.
const PROOF_STRAIN: f64 = 0.002;
/// Three standard sizes cannot be formed at the library's least yield strength for spring steel.
/// All are made, and all can be formed at this one, which no opened source backs either.
const STANDARD_YIELD: f64 = 1400.0;
/// A waved strip can be preset up to an elastic stress of twice its yield strength, which is 1.5
/// times this share of it.
const BENDING_OVER_YIELD: f64 = 4.0 / 3.0;

impl Material {
    pub fn has_yield_strength(&self) -> bool {
        self.states_yield() || self.base.is_some_and(|base| base.yield_strength(1.0).is_some())
    }

    pub(super) fn states_yield(&self) -> bool {
        self.given.yield_strength.is_some() || self.flow_table().is_some()
    }

    pub(super) fn flow_table(&self) -> Option<&Flow> {
        if let Some(Curve::Table(flow)) = &self.curve { Some(flow) } else { None }
    }
}

impl Properties<'_> {
    /// The metal of a disc that may be a standard size.
    pub(crate) fn of_disc(mut self, is_standard: bool) -> Self {
        self.is_standard = is_standard && self.material.is_spring_steel();
        self
    }

    /// The strength in which a disc's overstress limits are counted.
    pub(crate) fn disc_strength(&self, size: f64) -> Option<f64> {
        self.yield_strength(size).or(self.tensile_strength(size))
    }

    /// The same for a sheet that bends.
    pub(crate) fn bending_strength(&self, size: f64) -> Option<f64> {
        let formable = self.yield_strength(size).map(|strength| BENDING_OVER_YIELD * strength);
        formable.into_iter().chain(self.tensile_strength(size)).reduce(f64::min)
    }

    /// The study's own yield strength, or else the library's, which moves with the tensile strength.
    pub fn yield_strength(&self, size: f64) -> Option<f64> {
        if let Some(flow) = self.material.flow_table() {
            return Some(flow.stress(PROOF_STRAIN));
        }
        self.stated_yield.or_else(|| {
            let base = self.material.base?;
            let tensile = self.tensile_strength(size).zip(self.listed_strength(size));
            let listed =
                base.yield_strength(size)?.max(if self.is_standard { STANDARD_YIELD } else { 0.0 });
            Some(
                listed
                    * self.retained.yield_strength
                    * tensile.map_or(1.0, |(own, listed)| own / listed),
            )
        })
    }

    /// The yield strength with which a part is formed and preset.
    pub fn room_yield_strength(&self, size: f64) -> Option<f64> {
        self.at(ROOM_TEMPERATURE).yield_strength(size)
    }

    /// Young's modulus at room temperature over that at this one, if it is known.
    pub fn stiffness_at_room(&self) -> Option<f64> {
        let (Material { base, given, .. }, celsius) = (self.material, self.celsius);
        if let Some(Figure::Listed(_)) = given.youngs_modulus {
            return Some(
                self.at(ROOM_TEMPERATURE).elasticity.youngs_modulus
                    / self.elasticity.youngs_modulus,
            );
        }
        let listed =
            base.map(|base| base.youngs_modulus(ROOM_TEMPERATURE) / base.youngs_modulus(celsius));
        listed.or((celsius == ROOM_TEMPERATURE).then_some(1.0))
    }

    /// The strain at which it yields at this temperature, over that at which it was formed. It is below one where
    /// heat takes more of the strength than of the modulus, and no temperature gets credit for the reverse.
    pub fn weakening(&self, size: f64) -> f64 {
        let is_plain = matches!(self.material.given.yield_strength, Some(Figure::Plain(_)));
        if self.celsius <= ROOM_TEMPERATURE || is_plain || self.material.flow_table().is_some() {
            return 1.0;
        }
        let strengths = self.yield_strength(size).zip(self.room_yield_strength(size));
        strengths.map_or(1.0, |(hot, cold)| {
            (hot / cold * self.stiffness_at_room().unwrap_or(1.0)).min(1.0)
        })
    }

    /// The curve with which a part of this thickness is formed. `None` if the yield strength is not known.
    pub fn flow(&self, size: f64) -> Option<Flow> {
        self.weakened_flow(size, 1.0)
    }

    /// The same after a [`Properties::weakening`].
    pub fn weakened_flow(&self, size: f64, weakening: f64) -> Option<Flow> {
        // A part is formed cold. Scaling the strength with the modulus gives the same strains at any temperature.
        let is_plain = matches!(self.material.given.yield_strength, Some(Figure::Plain(_)));
        let cooling = self.stiffness_at_room().filter(|_| !is_plain).unwrap_or(1.0);
        let strength = || Some(weakening * self.room_yield_strength(size)? / cooling);
        let usual = USUAL_HARDENING * self.elasticity.youngs_modulus;
        match &self.material.curve {
            Some(Curve::Table(flow)) => Some(flow.clone()),
            Some(Curve::RambergOsgood(exponent)) => {
                Flow::ramberg_osgood(strength()?, *exponent).ok()
            }
            None => Flow::linear(strength()?, self.hardening.unwrap_or(usual)).ok(),
        }
    }

    /// Labels the quantities that rest on a flow curve as estimates, unless the study gives all of it.
    pub(crate) fn flow_notes(&self, size: f64, resting: &[Quantity], notes: &mut Notes) {
        let material = self.material;
        if let (false, Some(base), Some(strength)) =
            (material.states_yield(), material.base, self.room_yield_strength(size))
        {
            let source =
                base.yield_source().filter(|_| base.yield_strength(size) == Some(strength));
            notes.assumptions.push(format!(
                "The yield strength is taken as {strength:.0} MPa ({}). That is a least value: stronger metal sets less.",
                source.unwrap_or("a usual figure")
            ));
            if source.is_none() {
                notes.estimate(
                    resting,
                    &format!("the yield strength of {} is unconfirmed", base.name),
                );
            }
        }
        if material.curve.is_none() && self.hardening.is_none() {
            notes.estimate(resting, "the hardening modulus is an unconfirmed 2.5% of Young's");
        }
    }
}
