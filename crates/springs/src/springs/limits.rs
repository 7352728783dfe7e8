//! The soundness limits that several types share, with their figures.

use sprung_input::units::Dimension::Length;

use crate::design::{Audit, Design, Domain, Limit, Quantity, Slot, Values};
use crate::keys::{InputReader, Key, Kind, Section};

/// A preset rectangle carries this many times its yield moment, and makers allow as much then.
pub(super) const PRESET_BENDING: f64 = 1.5;
/// Beyond this share of its travel a waved strip lies on the plates, and its force is anyone's guess.
const SHELL_TRAVEL: f64 = 0.9;

const DIAMETER: Kind = Kind::Input(Length, Domain::Positive);
pub(super) const BORE: Key = Key::new("bore", DIAMETER, "diameter of the bore that it works in");
pub(super) const SHAFT: Key =
    Key::new("shaft", DIAMETER, "diameter of the shaft that it must clear");

/// Holds an elastic stress against `factor` times a strength, if that is known.
pub(super) fn overstress(audit: &mut Audit, stress: f64, strength: Option<f64>, factor: f64) {
    let Some(strength) = strength else {
        return audit.lacks(Limit::Overstress, "`tensile_strength`");
    };
    audit.at_most(Limit::Overstress, stress, factor * strength, |stress, most| {
        format!("The stress of {stress:.0} MPa passes {most:.0} MPa, the most that this material carries even when preset: the spring will take a set and lose force.")
    });
}

/// Holds a share of the travel against the most that leaves room before solid.
pub(super) fn near_solid(audit: &mut Audit, share: f64, most: f64) {
    audit.at_most(Limit::Travel, 100.0 * share, 100.0 * most, |used, most| {
        format!("The spring uses {used:.1}% of its travel; past {most:.0}% it is so near solid that the least error in height locks it.")
    });
}

/// The limits of a sheet that bends between plates, given its nominal bending stress.
pub(super) fn bent_sheet(audit: &mut Audit, stress: f64, strength: Option<f64>, share: f64) {
    overstress(audit, stress, strength, PRESET_BENDING);
    near_solid(audit, share, SHELL_TRAVEL);
}

/// The bore and the shaft that a study states.
#[derive(Debug, Clone, Copy)]
pub(super) struct Guides {
    pub bore: Option<Slot>,
    pub shaft: Option<Slot>,
}

impl Guides {
    pub(super) fn read(section: &Section, inputs: &mut InputReader) -> Self {
        Self {
            bore: inputs.optional(section, BORE.name),
            shaft: inputs.optional(section, SHAFT.name),
        }
    }

    pub(super) fn quantities(self) -> impl Iterator<Item = Quantity> {
        let bore = self.bore.map(|_| Quantity::BoreClearance);
        bore.into_iter().chain(self.shaft.map(|_| Quantity::ShaftClearance))
    }

    pub(super) fn any(self, design: &Design) -> bool {
        design.get(self.bore).or(design.get(self.shaft)).is_some()
    }

    /// Lowers the clearances to those of a part with these greatest outer and least inner diameters.
    pub(super) fn clear(self, design: &Design, [outer, inner]: [f64; 2], values: &mut Values) {
        design.get(self.bore).inspect(|bore| values.lower(Quantity::BoreClearance, bore - outer));
        design
            .get(self.shaft)
            .inspect(|shaft| values.lower(Quantity::ShaftClearance, inner - shaft));
    }

    /// Holds the same diameters against the bore and the shaft.
    pub(super) fn audit(self, design: &Design, [outer, inner]: [f64; 2], audit: &mut Audit) {
        if let Some(bore) = design.get(self.bore) {
            audit.at_most(Limit::Bore, outer, bore, |outer, bore| {
                format!(
                    "The spring grows into its bore, by {:.3} mm on the diameter; it will bind.",
                    outer - bore
                )
            });
        }
        if let Some(shaft) = design.get(self.shaft) {
            audit.at_most(Limit::Shaft, shaft, inner, |shaft, inner| {
                format!("The spring does not clear its shaft, by {:.3} mm on the diameter; it will bind.", shaft - inner)
            });
        }
    }
}
