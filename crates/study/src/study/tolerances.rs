//! The tolerances of a candidate, and the bands that they give a design.

use sprung_springs::design::{Design, Inputs, Slot, Tolerance, couple};
use sprung_springs::springs::{Model, Rejection, Spring};

use super::Samples;

/// The standard sets tolerances on thickness, free height and the two diameters.
const STANDARD_AXES: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Amount {
    Absolute(f64),
    Share(f64),
}

impl Amount {
    pub(crate) fn size(self) -> Self {
        match self {
            Self::Absolute(amount) => Self::Absolute(amount.abs()),
            Self::Share(share) => Self::Share(share.abs()),
        }
    }
}

/// A tolerance that the study gives.
#[derive(Debug, Clone)]
pub(crate) struct Own {
    pub name: String,
    pub slot: Slot,
    /// Above and below.
    pub amounts: [Amount; 2],
}

impl Own {
    /// How far above and below a design's value.
    pub(crate) fn sides(&self, design: &Design) -> [f64; 2] {
        self.amounts.map(|amount| match amount {
            Amount::Absolute(amount) => amount,
            Amount::Share(share) => share * design[self.slot].abs(),
        })
    }
}

/// The tolerances of one candidate.
#[derive(Debug, Clone)]
pub(crate) struct Tolerances {
    pub standard: bool,
    pub own: Vec<Own>,
    pub samples: Samples,
}

impl Tolerances {
    /// The most inputs that these tolerances move.
    pub(crate) fn axes(standard: bool, own: &[Own]) -> usize {
        own.len() + if standard { STANDARD_AXES } else { 0 }
    }

    /// The slots that move by an amount, and not by a share of their value.
    pub(crate) fn by_amount(&self) -> Vec<Slot> {
        let is_amount = |amount: &Amount| matches!(amount, Amount::Absolute(size) if *size != 0.0);
        self.own
            .iter()
            .filter(|own| own.amounts.iter().any(is_amount))
            .map(|own| own.slot)
            .collect()
    }

    /// The bands of a particular design. One that the user gives replaces the standard's.
    pub(crate) fn resolve(
        &self,
        spring: &dyn Spring,
        inputs: &Inputs,
        design: &Design,
    ) -> Result<Vec<Tolerance>, Rejection> {
        let mut tolerances = match spring.standard_tolerances() {
            Some(standard) if self.standard => standard.at(design)?,
            _ => Vec::new(),
        };
        // A part list may mix discs with and without contact flats.
        for own @ Own { name, slot, .. } in
            self.own.iter().filter(|own| design[own.slot].is_finite())
        {
            let sides = own.sides(design);
            match tolerances.iter_mut().find(|standard| {
                standard.slot == *slot
                    || (standard.name == "thickness" && name == "reduced_thickness")
            }) {
                Some(standard) => [standard.plus, standard.minus] = sides,
                None => tolerances.push(Tolerance::new(name, *slot, sides)),
            }
        }
        couple(&mut tolerances, inputs, design);
        Ok(tolerances)
    }

    /// About how many evaluations the scatter of one design takes.
    pub(crate) fn solves(&self, model: Model) -> usize {
        let axes = Self::axes(self.standard, &self.own);
        let around = 2 + 4 * axes + axes * (axes - 1) / 2;
        if model.refinement().is_some() { around } else { around + self.samples.len() }
    }
}
