//! The `pick` block.

use sprung_input::units::Dimension;
use sprung_springs::design::Domain;
use sprung_springs::keys::{Key, Kind, Section};

use crate::study::Study;

pub(super) const PICK: Key = Key::new(
    "pick",
    Kind::NamedNumbers,
    "weights on the objectives, which choose the row that results lead with; the knee by default",
);

/// The weight of each objective, if the study gives any.
pub(super) fn weights(study: &Study, top: &Section) -> Option<Vec<f64>> {
    // An objective that was refused would be reported here again.
    let block = top.get(PICK.name).filter(|block| block.reader.problem_count() == 0)?;
    let names: Vec<_> = study.objective_names().into_iter().map(|(name, _)| name).collect();
    if names.is_empty() {
        return block
            .refuse("weighs objectives, and the study has none", "add `minimise` or `maximise`");
    }
    let mut weights = vec![0.0; names.len()];
    for (name, field) in block.entries()? {
        let Some(place) = names.iter().position(|known| *known == name) else {
            return field.unknown("objective", &name, &names);
        };
        let dimension = if field.is_percent() { Dimension::Share } else { Dimension::Number };
        weights[place] = field.number(dimension, Domain::NotNegative)?;
    }
    if weights.iter().all(|weight| *weight == 0.0) {
        return block.refuse("has no weight above zero", format!("write `{{{}: 1}}`", names[0]));
    }
    Some(weights)
}
