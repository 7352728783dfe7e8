//! One value in base units, with or without its name.

use serde_json::Value as Json;
use sprung_input::units::Dimension;

/// A count is written without a decimal point.
pub fn json_number(value: f64, dimension: Dimension) -> Json {
    let whole = matches!(dimension, Dimension::Count | Dimension::Number)
        && value.fract() == 0.0
        && value.abs() < 1e15;
    if whole { (value as i64).into() } else { value.into() }
}

/// One entry of a table.
#[derive(Debug, Clone, PartialEq)]
pub enum Cell {
    /// Always finite.
    Number(f64),
    /// Text, which may be the user's own.
    Text(String),
    /// Yes or no.
    Flag(bool),
    /// Nothing applies.
    Empty,
}

impl Cell {
    /// The number, if it is one.
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(value) = self { Some(*value) } else { None }
    }

    pub fn to_json(&self, dimension: Dimension) -> Json {
        match self {
            Self::Number(value) => json_number(*value, dimension),
            Self::Text(text) => text.as_str().into(),
            Self::Flag(flag) => (*flag).into(),
            Self::Empty => Json::Null,
        }
    }
}

impl From<f64> for Cell {
    fn from(value: f64) -> Self {
        // Adding zero turns a negative zero into a plain one.
        if value.is_finite() { Self::Number(value + 0.0) } else { Self::Empty }
    }
}

impl From<Option<f64>> for Cell {
    fn from(value: Option<f64>) -> Self {
        value.map_or(Self::Empty, Self::from)
    }
}

impl From<bool> for Cell {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

/// A named value.
#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    /// The quantity or input.
    pub name: String,
    /// What it measures.
    pub dimension: Dimension,
    /// In base units.
    pub value: Cell,
}

/// Named values in their declared order.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Figures(pub Vec<Figure>);

impl Figures {
    /// The value under a name.
    pub fn cell(&self, name: &str) -> Option<&Cell> {
        self.0.iter().find(|figure| figure.name == name).map(|figure| &figure.value)
    }

    /// The number under a name.
    pub fn number(&self, name: &str) -> Option<f64> {
        self.cell(name)?.number()
    }

    pub fn to_json(&self) -> Json {
        self.0
            .iter()
            .map(|figure| (figure.name.clone(), figure.value.to_json(figure.dimension)))
            .collect()
    }
}
