//! The material library, with the origin of its figures and which of them are unconfirmed.

mod library;

use crate::Elasticity;
use crate::advice::{Advice, Concern};
use crate::numeric::interpolate;
use library::LIBRARY;

/// The product form that a spring is made from. One alloy has different figures in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stock {
    /// Sheet or forgings for disc springs.
    Disc,
    /// Flat wire and strip for wave springs.
    Strip,
    /// Round wire for coils.
    Wire,
}

impl Stock {
    /// `disc`, `strip` or `wire`.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Disc => "disc",
            Self::Strip => "strip",
            Self::Wire => "wire",
        }
    }
}

/// Tensile strength `coefficient / size^exponent` for sizes above `over` and up to `up_to`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Strength {
    over: f64,
    up_to: f64,
    coefficient: f64,
    exponent: f64,
}

/// The stress at 0.2% plastic strain, at room temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Proof {
    /// In MPa, with its source.
    Listed(f64, &'static str),
    /// A usual share of the tensile strength, which no opened source backs.
    Share(f64),
}

/// One alloy in one product form.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// The name it is listed under.
    pub name: &'static str,
    /// The product form that the figures describe.
    pub stock: Stock,
    /// Poisson's ratio.
    pub poisson_ratio: f64,
    /// Density, kg/m3.
    pub density: f64,
    /// Lowest service temperature, Celsius.
    pub min_celsius: Option<f64>,
    /// Highest service temperature, Celsius.
    pub max_celsius: Option<f64>,
    /// Whether the built-in disc fatigue lines and the 1600 MPa advice were drawn for it.
    pub spring_steel: bool,
    /// Names of the alloy, shared by its product forms.
    alloy: &'static [&'static str],
    /// Names of this temper or product alone.
    product: &'static [&'static str],
    /// Young's modulus in GPa at 20 Celsius, then at 100, 200 and so on.
    moduli: &'static [f64],
    /// Drawn wire is not isotropic, so its shear modulus is listed apart, in GPa.
    shear: Option<f64>,
    max_thickness: Option<f64>,
    strength: &'static [Strength],
    proof: Proof,
}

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
        match self.stock {
            Stock::Wire => {
                &["youngs_modulus", "shear_modulus", "poisson_ratio", "density", "max_celsius"]
            }
            // EN 16983 computes its table for spring steel with 0.3.
            Stock::Disc if self.spring_steel => &["tensile_strength", "density"],
            Stock::Disc | Stock::Strip => {
                &["tensile_strength", "density", "poisson_ratio", "shear_modulus"]
            }
        }
    }

    /// Where the confirmed figures come from.
    pub fn origin(&self) -> &'static str {
        match self.stock {
            Stock::Disc => "disc spring makers' data, at second hand",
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
