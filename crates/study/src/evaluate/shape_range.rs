//! What the part's unstated shape is worth: its force and rate over the plausible range of shape.

use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Quantity, Values};
use sprung_springs::springs::Model;
use sprung_springs::table::{Cell, Table};

use super::{Assessment, quantities};
use crate::study::{Fidelity, Study};

/// Gives a row from FE its table, for two more solves.
pub(crate) fn add_shape_range(study: &Study, row: &mut Assessment) {
    if row.fidelity != Fidelity::Formula {
        let model = study.model(row.design.candidate, row.fidelity);
        row.notes.tables.extend(shape_range(study, &row.design, model, &row.values));
    }
}

/// A row for each end of the range, around the design's own. `None` if the study states the shape.
fn shape_range(study: &Study, design: &Design, model: Model, nominal: &Values) -> Option<Table> {
    use Quantity::*;
    let candidate = &study.candidates[design.candidate];
    let mut shapes = candidate.spring.shapes(design);
    shapes.retain(|(slot, _)| candidate.inputs[*slot].implied);
    let (first, [least, assumed, greatest]) = *shapes.first()?;
    let input = &candidate.inputs[first];
    let at_end = |end: usize| {
        let mut shaped = design.clone();
        shapes.iter().for_each(|(slot, ends)| shaped[*slot] = ends[end]);
        quantities::evaluate(study, &shaped, model).ok()
    };
    let name = input.name.rsplit('.').next()?;
    let shown = [ForcePreload, ForceWorking, Rate, DeflectionWorking];
    let columns = [("shape", Dimension::Number), (name, input.dimension)].into_iter();
    let columns: Vec<_> = columns.chain(shown.map(|own| (own.name(), own.dimension()))).collect();
    let title = format!("Over the plausible range of `{name}`, which the study does not state");
    let mut table = Table::new("shape_range", title, &columns);
    let rows = [
        ("least", least, at_end(0)),
        ("assumed", assumed, Some(nominal.clone())),
        ("greatest", greatest, at_end(2)),
    ];
    for (label, shape, values) in rows {
        let cells =
            shown.map(|own| Cell::from(values.as_ref().and_then(|values| values.known(own))));
        table.rows.push([label.into(), shape.into()].into_iter().chain(cells).collect());
    }
    Some(table)
}
