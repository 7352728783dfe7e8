//! The material library, with the origin of its figures and which of them are unconfirmed.

mod entry;
mod hot;
mod library;

#[doc(hidden)]
pub use entry::Family;
pub use entry::{Material, Stock};
#[doc(hidden)]
pub use hot::{HotStrength, Retained};

use crate::Elasticity;
use crate::advice::{Advice, Concern};
use crate::numeric::interpolate;
use entry::Proof;
use library::LIBRARY;

/// Compares names on their letters and digits alone.
fn same_name(first: &str, second: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        name.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase())
    }
    letters(first).eq(letters(second))
}

impl Material {
    /// Every entry: disc materials, then strip, then wire.
    pub fn all() -> &'static [Material] {
        LIBRARY
    }

    /// Looks up a name or alias, ignoring case, spaces and punctuation.
    ///
    /// An alloy's name gives its figures for `stock`, or those of the nearest other form.
    /// The name of one temper or product, such as `A232`, always gives that product.
    pub fn find(name: &str, stock: Stock) -> Option<&'static Material> {
        let order = match stock {
            Stock::Disc => [Stock::Disc, Stock::Strip, Stock::Wire],
            Stock::Strip => [Stock::Strip, Stock::Disc, Stock::Wire],
            Stock::Wire => [Stock::Wire, Stock::Strip, Stock::Disc],
        };
        order.into_iter().find_map(|stock| {
            LIBRARY.iter().find(|entry| {
                entry.stock == stock && entry.names().any(|known| same_name(known, name))
            })
        })
    }

    /// Its name, then its aliases.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        let name = self.name;
        let aliases = self.product.iter().chain(self.alloy).copied();
        std::iter::once(name).chain(aliases.filter(move |alias| !same_name(alias, name)))
    }

    /// The moduli that give the trend with temperature: its own, or the same alloy's as a disc.
    fn trend(&self) -> Option<&'static [f64]> {
        if self.moduli.len() > 1 {
            return Some(self.moduli);
        }
        LIBRARY
            .iter()
            .find(|other| other.moduli.len() > 1 && other.alloy == self.alloy)
            .map(|other| other.moduli)
    }

    fn softening(&self, celsius: f64) -> f64 {
        self.trend().map_or(1.0, |moduli| {
            let point = |index| (table_celsius(index), moduli[index] / moduli[0]);
            interpolate(moduli.len(), point, celsius.clamp(-273.15, 1000.0))
        })
    }

    /// The shares of its strengths that it keeps at a temperature: all of them, if that is not known.
    #[doc(hidden)]
    pub fn retained(&self, celsius: f64) -> Retained {
        self.hot.map_or(Retained::ALL, |hot| hot.at(celsius))
    }

    /// Young's modulus at a temperature, MPa.
    ///
    /// It is extrapolated beyond the listed temperatures, and constant if only one is listed.
    pub fn youngs_modulus(&self, celsius: f64) -> f64 {
        (1000.0 * self.moduli[0]).round() * self.softening(celsius)
    }

    /// Shear modulus at a temperature, MPa.
    pub fn shear_modulus(&self, celsius: f64) -> f64 {
        match self.shear {
            Some(shear) => (1000.0 * shear).round() * self.softening(celsius),
            None => self.elasticity(celsius).shear_modulus(),
        }
    }

    /// Young's modulus and Poisson's ratio at a temperature.
    pub fn elasticity(&self, celsius: f64) -> Elasticity {
        Elasticity {
            youngs_modulus: self.youngs_modulus(celsius),
            poisson_ratio: self.poisson_ratio,
        }
    }

    /// Least tensile strength at room temperature for a thickness or wire diameter, MPa.
    /// Thinner stock than is listed gets no credit; thicker stock continues the last band.
    pub fn tensile_strength(&self, size: f64) -> Option<f64> {
        let band = self.strength.iter().find(|band| size <= band.up_to).or(self.strength.last())?;
        let size_effect =
            if band.exponent == 0.0 { 1.0 } else { libm::pow(size.max(band.over), band.exponent) };
        Some(band.coefficient / size_effect)
    }

    /// Least yield strength at room temperature for a thickness or wire diameter, MPa.
    pub fn yield_strength(&self, size: f64) -> Option<f64> {
        match self.proof {
            Proof::Listed(strength, _) => Some(strength),
            Proof::Share(share) => Some((share * self.tensile_strength(size)?).round()),
        }
    }

    /// Where the yield strength comes from, or `None` if it is unconfirmed.
    pub fn yield_source(&self) -> Option<&'static str> {
        match self.proof {
            Proof::Listed(_, source) => Some(source),
            Proof::Share(_) => None,
        }
    }

    /// The least and greatest tensile strength over the listed sizes, MPa.
    #[doc(hidden)]
    pub fn tensile_range(&self) -> Option<(f64, f64)> {
        let (thinnest, thickest) = self.size_range();
        Some((
            self.tensile_strength(thickest.unwrap_or(f64::MAX))?,
            self.tensile_strength(thinnest.unwrap_or(0.0))?,
        ))
    }

    /// The least and greatest thickness or wire diameter that the figures cover, mm.
    pub fn size_range(&self) -> (Option<f64>, Option<f64>) {
        let thinnest = self.strength.first().map(|band| band.over).filter(|&size| size > 0.0);
        let thickest = self.strength.last().map(|band| band.up_to).filter(|size| size.is_finite());
        (thinnest, self.max_thickness.or(thickest))
    }

    /// The figures that no opened source backs, by their study keys (and `max_celsius`).
    pub fn unconfirmed(&self) -> &'static [&'static str] {
        self.unconfirmed
    }

    /// Where the confirmed figures come from.
    pub fn origin(&self) -> &'static str {
        match self.stock {
            Stock::Disc => "Schnorr's handbook (2003), and other makers' data at second hand",
            Stock::Strip => "wave spring makers' data, at second hand",
            Stock::Wire => "strength constants from Shigley's Mechanical Engineering Design",
        }
    }

    /// What is doubtful about using it as `stock` of this thickness or diameter at this temperature.
    #[doc(hidden)]
    pub fn warnings(&self, stock: Stock, size: f64, celsius: f64) -> Vec<Advice> {
        let name = self.name;
        let mut warnings = Vec::new();
        if stock != self.stock {
            let (listed, wanted) = (self.stock.name(), stock.name());
            warnings.push(Concern::OtherStock.says(format!(
                "The figures for {name} describe {listed} material; as {wanted} material its strength may differ."
            )));
        }
        match self.trend().map(|moduli| table_celsius(moduli.len() - 1)) {
            None if !(0.0..=50.0).contains(&celsius) => warnings.push(Concern::ModulusUnknown.says(format!(
                "The modulus of {name} is known at room temperature only and is used unchanged at {celsius:.0} C."
            ))),
            Some(top) if !(0.0..=top).contains(&celsius) => warnings.push(Concern::ModulusExtrapolated.says(format!(
                "The modulus of {name} is listed from 20 to {top} C and is extrapolated to {celsius:.0} C."
            ))),
            _ => {}
        }
        let (thinnest, thickest) = self.size_range();
        if let Some(limit) = thickest.filter(|&limit| size > limit) {
            warnings.push(Concern::OutsideSizes.says(format!("{name} is listed up to {limit} mm thick; at {size:.3} mm it may be weaker than assumed.")));
        }
        if let Some(limit) = thinnest.filter(|&limit| size < limit) {
            warnings.push(Concern::OutsideSizes.says(format!(
                "{name} is listed from {limit} mm thick; that strength is used for {size:.3} mm."
            )));
        }
        warnings
    }
}

fn table_celsius(index: usize) -> f64 {
    (100.0 * index as f64).max(20.0)
}
