//! Rows of cells under typed columns.

use serde_json::{Map, Value as Json};
use sprung_input::units::{Dimension, Units};

use super::cell::Cell;

/// What a column is to its table, so that a narrow display can choose among them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Role {
    /// Says which row or candidate this is.
    Label,
    /// An input that differs between rows.
    Variable,
    /// An input that every row shares.
    Fixed,
    /// A quantity that is minimised or maximised.
    Objective,
    /// A quantity under `require`.
    Required,
    /// The worst case of a quantity under `require`.
    WorstCase,
    /// Any other quantity.
    Quantity,
    /// The formula's value beside an FE one.
    Formula,
    /// A margin on a requirement.
    Margin,
    /// Remarks.
    Note,
}

/// The heading of a column.
#[derive(Debug, Clone, PartialEq)]
pub struct Column {
    /// Without a unit.
    pub name: String,
    /// What its numbers measure.
    pub dimension: Dimension,
    /// What it is to the table.
    pub role: Role,
    /// The quantity from which its values derive, such as `rate` for `formula_rate`; else its name.
    pub quantity: String,
}

impl Column {
    pub fn new(name: impl Into<String>, dimension: Dimension, role: Role) -> Self {
        let name = name.into();
        Self { quantity: name.clone(), name, dimension, role }
    }

    /// A column named `prefix_quantity`.
    pub fn derived(prefix: &str, quantity: &str, dimension: Dimension, role: Role) -> Self {
        Self { name: format!("{prefix}_{quantity}"), quantity: quantity.into(), dimension, role }
    }

    /// The name and its unit, such as `rate_N_per_mm`.
    pub fn header(&self, units: Units) -> String {
        match self.dimension.unit(units).suffix {
            "" => self.name.clone(),
            suffix => format!("{}_{suffix}", self.name),
        }
    }
}

/// Rows under typed columns.
#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    /// Its key in JSON, and its file name.
    pub name: &'static str,
    /// Its heading for a reader.
    pub title: String,
    /// The headings.
    pub columns: Vec<Column>,
    /// One cell for each column.
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    /// One object for each row.
    pub fn to_records(&self) -> Json {
        let record = |row: &Vec<Cell>| -> Json {
            self.columns
                .iter()
                .zip(row)
                .map(|(column, cell)| (column.name.clone(), cell.to_json(column.dimension)))
                .collect()
        };
        self.rows.iter().map(record).collect()
    }

    /// A table of plain quantities, with no rows yet.
    pub fn new(
        name: &'static str,
        title: impl Into<String>,
        columns: &[(&str, Dimension)],
    ) -> Self {
        let columns = columns
            .iter()
            .map(|(name, dimension)| Column::new(*name, *dimension, Role::Quantity))
            .collect();
        Self { name, title: title.into(), columns, rows: Vec::new() }
    }

    /// Adds a column of numbers, making rows as needed.
    pub fn push_column(&mut self, name: &str, dimension: Dimension, numbers: &[f64]) {
        self.columns.push(Column::new(name, dimension, Role::Quantity));
        self.rows.resize(numbers.len(), Vec::new());
        for (row, number) in self.rows.iter_mut().zip(numbers) {
            row.push((*number).into());
        }
    }

    /// The numbers of a column, if there is one of this name and all its cells are numbers.
    pub fn numbers(&self, name: &str) -> Option<Vec<f64>> {
        let index = self.columns.iter().position(|column| column.name == name)?;
        self.rows.iter().map(|row| row[index].number()).collect()
    }

    /// The same table with only the columns that `keep` accepts.
    #[must_use]
    pub fn select(&self, keep: impl Fn(&Column) -> bool) -> Self {
        let kept: Vec<_> =
            (0..self.columns.len()).filter(|index| keep(&self.columns[*index])).collect();
        Self {
            name: self.name,
            title: self.title.clone(),
            columns: kept.iter().map(|index| self.columns[*index].clone()).collect(),
            rows: self
                .rows
                .iter()
                .map(|row| kept.iter().map(|index| row[*index].clone()).collect())
                .collect(),
        }
    }

    /// One array for each column.
    pub fn to_json(&self) -> Json {
        let array = |(index, column): (usize, &Column)| {
            (
                column.name.clone(),
                self.rows.iter().map(|row| row[index].to_json(column.dimension)).collect(),
            )
        };
        self.columns.iter().enumerate().map(array).collect::<Map<_, _>>().into()
    }
}
