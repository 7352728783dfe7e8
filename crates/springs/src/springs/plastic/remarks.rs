//! What a plastic solve has to say beside its numbers.

use sprung_analytic::advice::Concern;
use sprung_input::units::Dimension::{Count, Length};

use super::Yielded;
use super::delivered::Delivered;
use super::run::MOST_STRAIN;
use super::service::weakest;
use crate::design::{Notes, Quantity, Topic, Values};
use crate::table::{Cell, Table};

/// A set under this share of the working deflection costs less force than the model's own error.
const SLIGHT: f64 = 0.005;

impl Yielded<'_> {
    /// Whether a piece of handbook advice guesses at a set that this solve measures.
    pub(super) fn answers(&self, topic: Topic) -> bool {
        let is_flattened =
            |part: &Delivered| part.preset.is_some_and(|depth| depth >= 0.999 * part.flat);
        match topic {
            Topic::MayYield | Topic::Handbook(Concern::PassesStrength | Concern::NearStrength) => {
                true
            }
            Topic::Handbook(Concern::SetWhenFlat) => self.series.parts.iter().all(is_flattened),
            _ => false,
        }
    }

    /// Remarks on the stroke that [`Yielded::stroke`] has put in `values`.
    pub fn remarks(&self, values: &Values, notes: &mut Notes) {
        use Quantity::*;
        let parts = &self.series.parts;
        let (set, is_preset) = (values[Set], parts.iter().all(|part| part.preset.is_some()));
        if set > 0.0 {
            let height = values[FreeHeight] - values.furthest()[0];
            let left = match values[DeflectionPreload] > 0.0 {
                true => {
                    format!(", and {:.1} N is left at the preload", values[ForcePreloadAfterSet])
                }
                false => String::new(),
            };
            let loss = format!("its first stroke takes a set of {set:.3} mm{left}");
            match (set < SLIGHT * values[DeflectionWorking], is_preset) {
                (true, _) => notes.note(Topic::Set, format!("The metal just passes yield: {loss}. Order it preset if that matters.")),
                (false, true) if weakest(&[parts[0].run], self.case) < 1.0 => notes.caution(Topic::Set, format!(
                    "Heat weakens the metal, so {loss}. Preset it well beyond a height of {height:.3} mm, or have it set hot."
                )),
                (false, true) => notes.caution(Topic::Set, format!(
                    "The spring works beyond its preset, so {loss}. It must be preset to a height of {height:.3} mm or less."
                )),
                // Its sheet orders that, so it is no reason to pass the design over.
(false, false) => notes.note(Topic::Set, format!(
                    "The metal passes yield: {loss}. It must be ordered preset, to a height of {height:.3} mm or less, as its sheet does."
                )),
            }
        }
        if values[PlasticStrain] > MOST_STRAIN {
            notes.caution(Topic::MayCrack, format!(
                "The plastic strain reaches {:.1}%; past {:.0}% a spring temper may crack, and the model no longer holds.",
                100.0 * values[PlasticStrain],
                100.0 * MOST_STRAIN
            ));
        }
        if parts.iter().any(|part| part.run.is_standard) {
            notes.assumptions.push(
                "A standard size is delivered preset to flat, unless the study gives a `preset`."
                    .into(),
            );
        }
        if parts.len() > 1 && parts.iter().any(|part| part.preset.is_some()) {
            let columns = [("group", Count), ("formed_height", Length)];
            let mut table =
                Table::new("formed_heights", "Height to form one disc of each group", &columns);
            for (index, part) in parts.iter().enumerate() {
                table
                    .rows
                    .push(vec![Cell::Number((index + 1) as f64), self.formed_height(part).into()]);
            }
            notes.tables.push(table);
        }
        if values[PlasticStrain] > 0.0 {
            let resting =
                [Set, ForcePreloadAfterSet, FormedHeight, ResidualStressIi, PlasticStrain];
            let given: Vec<_> =
                resting.into_iter().filter(|own| values.known(*own).is_some()).collect();
            parts[0].run.metal(self.case).flow_notes(parts[0].run.shape.thickness(), &given, notes);
        }
    }
}
