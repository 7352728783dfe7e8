//! Keeps free dimensions to figures that a drawing states, so that the row verified is the row ordered.

use sprung_input::parse;
use sprung_input::units::{Dimension, Units};
use sprung_opt::Variable;
use sprung_springs::design::{Domain, Input, InputRole};
use sprung_springs::keys::{Field, Key, Kind, Section};

use crate::study::Study;

pub(super) const PRECISION: Key = Key::new(
    "precision",
    Kind::Text,
    "what every length that has a range and no step is a multiple of: a length, or `drawing` for 0.01 mm or 0.001 in",
);

/// A drawing's last figure in mm, in a metric study and in one in inches.
const DRAWING: [f64; 2] = [0.01, 0.0254];

/// The length that `search.precision` gives.
fn read(field: &Field, units: Units) -> Option<f64> {
    let text = field.text()?;
    if parse::fold(text) == "drawing" {
        return Some(DRAWING[usize::from(units == Units::Inch)]);
    }
    if parse::expression_in(text).is_none()
        && parse::parse_quantity(text, Dimension::Length).is_err()
    {
        let cause = format!("`{text}` is neither `drawing` nor a length");
        return field.refuse(cause, "write `drawing`, or a length such as `0.05 mm` or `0.001 in`");
    }
    field.number(Dimension::Length, Domain::Positive)
}

/// What a drawing would round an input to, beside lengths that it rounds to `length`.
fn resolution(input: &Input, length: f64) -> Option<f64> {
    match input.dimension {
        Dimension::Length => Some(length),
        Dimension::Angle => Some(0.1),
        _ if input.role == InputRole::Coils => Some(0.1),
        _ => None,
    }
}

/// Reads `search.precision`, and coarsens every range that has no step.
pub(super) fn apply(study: &mut Study, top: &Section) {
    let stated =
        top.block("search").and_then(|search| read(search.get(PRECISION.name)?, study.units));
    study.search.precision = stated;
    let Some(length) = stated else { return };
    for inputs in study.candidates.iter_mut().map(|candidate| &mut candidate.inputs) {
        for (variable, slot) in inputs.variables.iter_mut().zip(&inputs.varied) {
            let Variable::Continuous { min, max, resolution: own } = variable else { continue };
            let input = &inputs.list[slot.0];
            let Some(step) = resolution(input, length) else { continue };
            *own = step;
            if (*max / step + 1e-9).floor() < (*min / step - 1e-9).ceil() {
                let mut problem = input
                    .place
                    .clone()
                    .suggest("widen the range, give it a `step`, or make `search.precision` finer");
                problem.cause = "the range holds no value that `search.precision` allows".into();
                top.field.reader.report(&problem.into());
            }
        }
    }
}
