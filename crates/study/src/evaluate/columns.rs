//! The columns of a study's tables, which are the same for every row, and the cells under them.

use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Fault, Locator, Measure, Quantity, Slot, Values};
use sprung_springs::table::{Cell, Column, Role, Table};

use super::assessment::Assessment;
use super::pick;
use crate::study::{Candidate, Fidelity, Study};

/// Scripts may count columns, so those that a release lacked stand apart, after its last.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    First,
    Later,
    Newest,
}

/// One part of the candidate, input and quantity columns of a study.
pub(crate) struct Layout<'a> {
    study: &'a Study,
    part: Part,
    /// Whether its designs have had a plastic solve.
    with_set: bool,
    pub columns: Vec<Column>,
    /// For each input column, its slot in each candidate.
    inputs: Vec<Vec<Option<Slot>>>,
    /// For each quantity column, its place in [`Values`].
    quantities: Vec<usize>,
}

impl<'a> Layout<'a> {
    pub(crate) fn new(study: &'a Study, part: Part) -> Self {
        Self::of_rows(study, part, &[])
    }

    /// With the columns that only exported `rows` have.
    fn of_rows(study: &'a Study, part: Part, rows: &[Assessment]) -> Self {
        let with_set = study.search.fidelity == Fidelity::Plastic
            || study.asked.iter().any(|quantity| quantity.is_plastic())
            || rows.iter().any(|row| row.values.known(Quantity::Set).is_some());
        let mut layout = Self {
            study,
            part,
            with_set,
            columns: Vec::new(),
            inputs: Vec::new(),
            quantities: Vec::new(),
        };
        if part == Part::First && study.candidates[0].name.is_some() {
            layout.columns.push(Column::new("candidate", Dimension::Number, Role::Label));
        }
        layout.add_inputs();
        layout.add_quantities();
        layout
    }

    fn add_inputs(&mut self) {
        let (study, first) = (self.study, self.columns.len());
        // In a stack the input `free_height` is one disc's, and the quantity the whole stack's.
        let stacked =
            study.candidates.len() > 1 || study.candidates[0].spring.features().has_part_height;
        for (index, candidate) in study.candidates.iter().enumerate() {
            for slot in study.shown_inputs(index) {
                let input = &candidate.inputs[slot];
                let is_stated = |other: &Candidate| {
                    other.inputs.slot(&input.name).is_some_and(|slot| !other.inputs[slot].implied)
                };
                let part =
                    if study.candidates.iter().any(is_stated) { Part::First } else { Part::Later };
                if part != self.part || (input.implied && candidate.inputs.fixed[slot.0].is_nan()) {
                    continue;
                }
                let name = if stacked && input.name == "free_height" {
                    "spring.free_height"
                } else {
                    &input.name
                };
                let position = self.columns[first..]
                    .iter()
                    .position(|column| column.name == name)
                    .unwrap_or_else(|| {
                        self.columns.push(Column::new(name, input.dimension, Role::Fixed));
                        self.inputs.push(vec![None; study.candidates.len()]);
                        self.inputs.len() - 1
                    });
                self.inputs[position][index] = Some(slot);
                if candidate.inputs.varies(slot) {
                    self.columns[first + position].role = Role::Variable;
                }
            }
        }
    }

    fn add_quantities(&mut self) {
        let study = self.study;
        let given = |quantity: Quantity| {
            study.candidates.iter().any(|candidate| {
                let known = candidate
                    .materials
                    .list
                    .iter()
                    .any(|material| candidate.lacks(quantity, material).is_none());
                // A mode of its own is solved for a table only if the study asks.
                let is_solved = quantity != Quantity::NaturalFrequency
                    || candidate.spring.own_mode().is_none()
                    || study.asked.contains(&quantity);
                known && is_solved && study.offered(candidate).contains(&quantity)
            }) && (self.with_set || !quantity.is_plastic())
        };
        for (index, (name, dimension)) in study.value_names().enumerate() {
            let is_given = match Quantity::ALL.get(index) {
                Some(quantity) => given(*quantity),
                None => {
                    study.candidates.iter().any(|candidate| candidate.gives_at_point(index))
                        && Values::item(index, study.points.len())
                            .and_then(|(_, item)| Quantity::named(item))
                            .is_none_or(given)
                }
            };
            let vintage =
                if study.derived_at(index).is_some() { 0 } else { Values::vintage(index) };
            if vintage != self.part as usize {
                continue;
            }
            let names = |measure: &Measure| measure.locators.contains(&Some(Locator::Value(index)));
            let role = if study.objectives.iter().any(|objective| names(&objective.measure)) {
                Role::Objective
            } else if study.requirements.iter().any(|own| names(&own.measure) && !own.worst_case) {
                Role::Required
            } else {
                Role::Quantity
            };
            match self.columns.iter_mut().find(|column| column.name == name) {
                Some(input) if role == Role::Objective => input.role = role,
                Some(_) => {}
                None if is_given => {
                    self.columns.push(Column::new(name, dimension, role));
                    self.quantities.push(index);
                }
                None => {}
            }
        }
    }

    /// The columns in which the formula stands beside FE, each with its place in [`Values`].
    pub(crate) fn beside(&self) -> Vec<(Column, usize)> {
        let study = self.study;
        if !(0..study.candidates.len()).any(|candidate| study.has_formula_beside(candidate)) {
            return Vec::new();
        }
        let columns = &self.columns[self.columns.len() - self.quantities.len()..];
        (columns.iter().zip(&self.quantities))
            .filter(|(column, _)| {
                !Quantity::named(&column.name)
                    .is_some_and(|own| own.is_geometric() || own.is_plastic())
            })
            .map(|(column, index)| {
                (Column::derived("formula", &column.name, column.dimension, Role::Formula), *index)
            })
            .collect()
    }

    /// Drops a quantity's column, if it has one.
    pub(crate) fn omit(&mut self, quantity: Quantity) {
        if let Some(place) = self.quantities.iter().position(|index| *index == quantity as usize) {
            self.columns.remove(self.columns.len() - self.quantities.len() + place);
            self.quantities.remove(place);
        }
    }

    /// One cell for each column. A design that has no values still shows its inputs.
    pub(crate) fn cells(
        &self,
        design: &Design,
        values: Option<&Values>,
    ) -> impl Iterator<Item = Cell> {
        let name = self.study.candidates[design.candidate]
            .name
            .as_deref()
            .filter(|_| self.part == Part::First)
            .map(Cell::from);
        let first = usize::from(name.is_some());
        let input =
            move |(slots, column): (&Vec<Option<Slot>>, &Column)| match slots[design.candidate] {
                Some(slot) => self.study.input_cell(design, slot),
                // What one type takes as an input, such as its outer diameter, another may give as a quantity.
                None => Quantity::named(&column.name)
                    .and_then(|quantity| values?.known(quantity))
                    .into(),
            };
        let quantities = self
            .quantities
            .iter()
            .map(move |index| values.and_then(|values| values.get(*index)).into());
        name.into_iter()
            .chain(self.inputs.iter().zip(&self.columns[first..]).map(input))
            .chain(quantities)
    }
}

/// Rows as one table: inputs, quantities, the formula's values, margins and remarks.
pub fn table(study: &Study, name: &'static str, rows: &[Assessment], knee: Option<usize>) -> Table {
    let layout = Layout::new(study, Part::First);
    let mut table = Table::new(name, study.name.as_deref().unwrap_or("Designs"), &[]);
    table.columns = vec![
        Column::new("row", Dimension::Count, Role::Label),
        Column::new("knee", Dimension::Number, Role::Label),
    ];
    table.columns.extend(layout.columns.iter().cloned());
    for (index, row) in rows.iter().enumerate() {
        let labels = [Cell::Number((index + 1) as f64), Cell::Flag(knee == Some(index))];
        table
            .rows
            .push(labels.into_iter().chain(layout.cells(&row.design, Some(&row.values))).collect());
    }
    let mut add = |column: Column, cell: &dyn Fn(&Assessment) -> Cell| {
        table.columns.push(column);
        table.rows.iter_mut().zip(rows).for_each(|(cells, row)| cells.push(cell(row)));
    };
    for (column, _) in layout.beside() {
        add(column.clone(), &|row| row.formula(&column.quantity).into());
    }
    for name in study.requirements.iter().map(|requirement| &requirement.measure.name) {
        let margin = |row: &Assessment| {
            row.verdicts
                .iter()
                .find(|verdict| verdict.name == *name)
                .map(|verdict| verdict.margin)
                .into()
        };
        add(Column::derived("margin", name, Dimension::Share, Role::Margin), &margin);
    }
    let text = |name| Column::new(name, Dimension::Number, Role::Note);
    let joined = |parts: Vec<&str>, between| {
        if parts.is_empty() { Cell::Empty } else { Cell::Text(parts.join(between)) }
    };
    if rows.iter().any(|row| row.notes.nearest_standard.is_some()) {
        add(text("nearest_standard"), &|row| {
            row.notes.nearest_standard.flatten().map_or(Cell::Empty, Cell::from)
        });
    }
    add(text("estimates"), &|row| {
        joined(row.notes.estimates.iter().map(|(name, _)| name.as_str()).collect(), " ")
    });
    add(text("warnings"), &|row| {
        joined(shown_warnings(study, row).iter().map(String::as_str).collect(), " ")
    });
    let later = Layout::of_rows(study, Part::Later, rows);
    for (place, column) in later.columns.iter().enumerate() {
        add(column.clone(), &|row| {
            later.cells(&row.design, Some(&row.values)).nth(place).unwrap_or(Cell::Empty)
        });
    }
    for (column, _) in later.beside() {
        add(column.clone(), &|row| row.formula(&column.quantity).into());
    }
    for Measure { name, dimension, .. } in
        study.requirements.iter().filter(|own| own.worst_case).map(|own| &own.measure)
    {
        let worst = |row: &Assessment| {
            row.verdicts.iter().find(|own| own.name == *name).map(|own| own.value).into()
        };
        add(Column::derived("worst", name, *dimension, Role::WorstCase), &worst);
    }
    add(text("verified"), &|row| Cell::Flag(row.is_verified()));
    add(text("grade"), &|row| row.notes.grade().map_or(Cell::Empty, |grade| grade.name().into()));
    add(text("faults"), &|row| match row.faults() {
        [] => Cell::Empty,
        faults => Cell::Text(study.units.reword(&Fault::in_cell(faults))),
    });
    add(text("unverified"), &|row| {
        let reasons: Vec<_> = row
            .unverified()
            .iter()
            .map(|own| [own.kind, &study.units.reword(&own.message)].join(": "))
            .collect();
        joined(reasons.iter().map(String::as_str).collect(), " ")
    });
    for own in [Quantity::ForcePreload, Quantity::ForceWorking, Quantity::Rate] {
        if rows.iter().any(|row| row.delivered.number(own.name()).is_some()) {
            let is_shown = study.asks_for(own)
                && rows.iter().any(|row| row.judged.is_preset || !row.is_feasible());
            let column = Column::derived(
                "delivered",
                own.name(),
                own.dimension(),
                if is_shown { Role::Required } else { Role::Quantity },
            );
            add(column, &|row| row.delivered.number(own.name()).or(row.values.known(own)).into());
        }
    }
    let newest = Layout::of_rows(study, Part::Newest, rows);
    for (place, column) in newest.columns.iter().enumerate() {
        add(column.clone(), &|row| {
            newest.cells(&row.design, Some(&row.values)).nth(place).unwrap_or(Cell::Empty)
        });
    }
    for (column, _) in newest.beside() {
        add(column.clone(), &|row| row.formula(&column.quantity).into());
    }
    table.columns.push(text("picked"));
    let picked = pick::picked(study, rows, knee);
    for (index, cells) in table.rows.iter_mut().enumerate() {
        cells.push(Cell::Flag(picked == Some(index)));
    }
    table
}

/// A design's warnings in the units that the study shows.
pub fn shown_warnings(study: &Study, row: &Assessment) -> Vec<String> {
    row.warnings().iter().map(|warning| study.units.reword(warning)).collect()
}
