//! A material's figures against temperature: the user's own, over those of the library.

use sprung_analytic::material::{Material as Entry, Retained};

/// Celsius at which a study works unless it says otherwise.
pub const ROOM_TEMPERATURE: f64 = 20.0;
/// Celsius between which any spring material serves, with its figures for room temperature.
pub(super) const MILD: [f64; 2] = [0.0, 50.0];
pub const USUAL_POISSON_RATIO: f64 = 0.3;

/// Whether the library knows an entry's strength at a temperature.
pub(super) fn lists_strength(entry: &Entry, celsius: f64) -> bool {
    celsius <= entry.hot.map_or(MILD[1], |hot| hot.hottest())
}

/// One figure that the user gives.
#[derive(Debug, Clone)]
pub enum Figure {
    /// At the working temperature. A study at any other would use it unchanged, so a point does too.
    Plain(f64),
    /// By rising Celsius, and not empty.
    Listed(Vec<(f64, f64)>),
}

impl Figure {
    /// Linear between listed temperatures. Beyond them it follows `trend` from the nearest.
    fn at(&self, celsius: f64, trend: impl Fn(f64) -> f64) -> f64 {
        let rows = match self {
            Self::Plain(value) => return *value,
            Self::Listed(rows) => rows,
        };
        let above = rows.partition_point(|row| row.0 <= celsius);
        match (rows[..above].last(), rows.get(above)) {
            (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (celsius - x0) / (x1 - x0),
            (below, _) => {
                let (nearest, value) = below.unwrap_or(&rows[0]);
                value * (trend(celsius) / trend(*nearest))
            }
        }
    }

    /// The least and greatest Celsius for which it was given.
    pub(super) fn span(&self, working: f64) -> [f64; 2] {
        match self {
            Self::Plain(_) => [working; 2],
            Self::Listed(rows) => [rows[0].0, rows[rows.len() - 1].0],
        }
    }
}

/// The user's figures that can change with temperature, or that bear on those.
#[derive(Debug, Clone, Default)]
pub struct Given {
    pub youngs_modulus: Option<Figure>,
    pub shear_modulus: Option<Figure>,
    pub poisson_ratio: Option<f64>,
    pub tensile_strength: Option<Figure>,
    pub yield_strength: Option<Figure>,
}

/// A material's figures at one temperature, before any tolerance.
#[derive(Debug, Clone, Copy)]
pub struct Nominal {
    pub youngs_modulus: f64,
    pub shear_modulus: f64,
    pub poisson_ratio: f64,
    /// Set when it does not depend on the size.
    pub tensile_strength: Option<f64>,
    /// The user's own.
    pub yield_strength: Option<f64>,
    /// Of the library's strengths.
    pub(super) retained: Retained,
}

impl Given {
    /// `None` if there is no modulus.
    pub fn at(&self, base: Option<&Entry>, celsius: f64) -> Option<Nominal> {
        let stiffness = |celsius| base.map_or(1.0, |base| base.youngs_modulus(celsius));
        let kept = |celsius| base.map_or(Retained::ALL, |base| base.retained(celsius));
        let own = |figure: &Option<Figure>, trend: &dyn Fn(f64) -> f64| {
            figure.as_ref().map(|figure| figure.at(celsius, trend))
        };
        let (youngs, shear) =
            (own(&self.youngs_modulus, &stiffness), own(&self.shear_modulus, &stiffness));
        let listed_youngs = base.map(|base| base.youngs_modulus(celsius));
        let implied =
            youngs.or(listed_youngs).zip(shear).map(|(youngs, shear)| youngs / (2.0 * shear) - 1.0);
        let poisson_ratio =
            (self.poisson_ratio.or(implied).or(base.map(|base| base.poisson_ratio)))
                .unwrap_or(USUAL_POISSON_RATIO);
        let ratio = 2.0 * (1.0 + poisson_ratio);
        let youngs_modulus = youngs.or(shear.map(|shear| shear * ratio)).or(listed_youngs)?;
        let listed_shear = base
            .filter(|_| youngs.is_none() && self.poisson_ratio.is_none())
            .map(|base| base.shear_modulus(celsius));
        let retained = kept(celsius);
        let listed_strength = base
            .and_then(Entry::tensile_range)
            .and_then(|(least, most)| (least == most).then_some(least * retained.tensile_strength));
        Some(Nominal {
            youngs_modulus,
            shear_modulus: shear.or(listed_shear).unwrap_or(youngs_modulus / ratio),
            poisson_ratio,
            tensile_strength: own(&self.tensile_strength, &|celsius| {
                kept(celsius).tensile_strength
            })
            .or(listed_strength),
            yield_strength: own(&self.yield_strength, &|celsius| kept(celsius).yield_strength),
            retained,
        })
    }

    /// Each that is given, by its key.
    pub(super) fn figures(&self) -> impl Iterator<Item = (&'static str, &Figure)> {
        [
            ("youngs_modulus", &self.youngs_modulus),
            ("shear_modulus", &self.shear_modulus),
            ("tensile_strength", &self.tensile_strength),
            ("yield_strength", &self.yield_strength),
        ]
        .into_iter()
        .filter_map(|(key, figure)| Some((key, figure.as_ref()?)))
    }
}
