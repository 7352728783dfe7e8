//! What the library holds for one material.

use super::hot::HotStrength;
use crate::relaxation::Steel;

/// A kind of alloy.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Steel,
    Stainless,
    /// Nickel, cobalt and iron alloys for heat.
    Superalloy,
    Copper,
}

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
pub(super) struct Strength {
    pub(super) over: f64,
    pub(super) up_to: f64,
    pub(super) coefficient: f64,
    pub(super) exponent: f64,
}

/// The stress at 0.2% plastic strain, at room temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Proof {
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
    /// Lowest service temperature, Celsius. Where two makers differ, this is the lower.
    pub min_celsius: Option<f64>,
    /// Highest service temperature, Celsius. Where two makers differ, this is the higher.
    pub max_celsius: Option<f64>,
    /// Whether the built-in disc fatigue lines and the 1600 MPa advice were drawn for it.
    pub spring_steel: bool,
    /// The lowest and highest service temperature of a second maker, where that one allows less.
    #[doc(hidden)]
    pub narrower: [Option<f64>; 2],
    #[doc(hidden)]
    pub family: Family,
    #[doc(hidden)]
    pub hot: Option<&'static HotStrength>,
    /// Which of the handbook's relaxation charts holds for discs of it.
    #[doc(hidden)]
    pub chart: Option<Steel>,
    /// Names of the alloy, shared by its product forms.
    pub(super) alloy: &'static [&'static str],
    /// Names of this temper or product alone.
    pub(super) product: &'static [&'static str],
    /// Young's modulus in GPa at 20 Celsius, then at 100, 200 and so on.
    pub(super) moduli: &'static [f64],
    /// Drawn wire is not isotropic, so its shear modulus is listed apart, in GPa.
    pub(super) shear: Option<f64>,
    pub(super) max_thickness: Option<f64>,
    pub(super) strength: &'static [Strength],
    pub(super) proof: Proof,
    pub(super) unconfirmed: &'static [&'static str],
}
