//! Designs and their results as rows of one flat buffer.

use serde::{Deserialize, Serialize};

use crate::numeric::{Point, point};
use crate::problem::{Error, Solution};

/// The layout of a row: variables, objectives, values, parts, then the [`Outcome`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Shape {
    pub variables: usize,
    pub objectives: usize,
    pub values: usize,
    #[serde(default)]
    pub parts: usize,
}

impl Shape {
    pub fn width(&self) -> usize {
        self.variables + self.objectives + self.values + self.parts + 1
    }
}

/// What became of a design, best first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Outcome {
    Feasible,
    Infeasible,
    Impossible(f64),
    Failed,
}

impl Outcome {
    pub fn encode(self) -> f64 {
        match self {
            Self::Feasible => 0.0,
            Self::Infeasible => -1.0,
            Self::Impossible(distance) => distance.max(f64::MIN_POSITIVE),
            Self::Failed => -2.0,
        }
    }

    pub fn has_values(self) -> bool {
        matches!(self, Self::Feasible | Self::Infeasible)
    }
}

/// One row, borrowed.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    cells: &'a [f64],
    shape: &'a Shape,
}

impl<'a> Row<'a> {
    pub fn x(&self) -> &'a [f64] {
        &self.cells[..self.shape.variables]
    }

    pub fn objectives(&self) -> &'a [f64] {
        &self.cells[self.shape.variables..][..self.shape.objectives]
    }

    pub fn point(&self) -> Point {
        point(self.objectives())
    }

    pub fn values(&self) -> &'a [f64] {
        &self.cells[self.shape.variables + self.shape.objectives..][..self.shape.values]
    }

    /// The objectives, the values and the parts.
    pub fn results(&self) -> &'a [f64] {
        &self.cells[self.shape.variables..self.cells.len() - 1]
    }

    pub fn outcome(&self) -> Outcome {
        match self.cells[self.cells.len() - 1] {
            0.0 => Outcome::Feasible,
            -1.0 => Outcome::Infeasible,
            distance if distance > 0.0 => Outcome::Impossible(distance),
            _ => Outcome::Failed,
        }
    }

    pub fn solution(&self) -> Solution {
        Solution {
            x: self.x().to_vec(),
            objectives: self.objectives().to_vec(),
            values: self.values().to_vec(),
        }
    }
}

/// Rows of one shape.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(try_from = "Saved")]
pub(crate) struct Table {
    pub shape: Shape,
    #[serde(with = "bits")]
    pub cells: Vec<f64>,
}

#[derive(Deserialize)]
struct Saved {
    shape: Shape,
    #[serde(with = "bits")]
    cells: Vec<f64>,
}

impl TryFrom<Saved> for Table {
    type Error = Error;

    fn try_from(Saved { shape, cells }: Saved) -> Result<Self, Self::Error> {
        let sound = (1..=4).contains(&shape.objectives)
            && shape.variables.max(shape.values).max(shape.parts) < 1 << 24
            && cells.len().is_multiple_of(shape.width())
            && !cells.iter().any(|cell| cell.is_nan());
        if sound { Ok(Self { shape, cells }) } else { Err(Error::State) }
    }
}

impl Table {
    pub fn new(shape: Shape) -> Self {
        Self::with_capacity(shape, 0)
    }

    pub fn with_capacity(shape: Shape, rows: usize) -> Self {
        Self { shape, cells: Vec::with_capacity(rows * shape.width()) }
    }

    pub fn len(&self) -> usize {
        self.cells.len() / self.shape.width()
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let width = self.shape.width();
        Row { cells: &self.cells[index * width..][..width], shape: &self.shape }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.cells.chunks_exact(self.shape.width()).map(|cells| Row { cells, shape: &self.shape })
    }

    pub fn push(&mut self, row: Row) {
        self.cells.extend_from_slice(row.cells);
    }

    pub fn replace(&mut self, index: usize, row: Row) {
        self.cells[index * row.cells.len()..][..row.cells.len()].copy_from_slice(row.cells);
    }

    /// Adds a design that awaits evaluation.
    pub fn propose(&mut self, x: &[f64]) {
        self.cells.extend_from_slice(x);
        self.cells
            .resize(self.cells.len() + self.shape.width() - x.len(), Outcome::Failed.encode());
    }

    /// The rows at `indices`, in that order.
    pub fn pick(&self, indices: &[usize]) -> Self {
        let mut picked = Self::with_capacity(self.shape, 2 * indices.len());
        indices.iter().for_each(|&index| picked.push(self.row(index)));
        picked
    }

    pub fn points(&self) -> Vec<Point> {
        self.rows().map(|row| row.point()).collect()
    }
}

/// Saves doubles as their bits, which any format keeps exactly, infinities included.
pub(crate) mod bits {
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(values: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(values.iter().map(|value| value.to_bits()))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
        Ok(Vec::<u64>::deserialize(deserializer)?.into_iter().map(f64::from_bits).collect())
    }
}
