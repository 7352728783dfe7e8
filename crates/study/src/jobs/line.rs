//! What is kept of a finished job.

use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};
use sprung_input::units::Dimension;
use sprung_springs::design::Design;
use sprung_springs::table::{Cell, Column, Role};

use crate::evaluate;
use crate::search::Outcome;
use crate::study::Study;

/// The designs of a front that may be offered to other jobs.
const MOST_OFFERED: usize = 8;

/// How a job ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum JobStatus {
    /// It has a design.
    Ok,
    /// No design meets its requirements.
    Infeasible,
    /// Its line is wrong, or its search failed.
    Error,
}

impl JobStatus {
    /// As the results call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Infeasible => "infeasible",
            Self::Error => "error",
        }
    }
}

/// A cell that is not empty, under its column.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Entry(pub String, pub Dimension, pub Role, pub Json);

impl Entry {
    pub(super) fn column(&self) -> Column {
        Column::new(&self.0, self.1, self.2)
    }

    pub(super) fn cell(&self) -> Cell {
        match &self.3 {
            Json::String(text) => text.as_str().into(),
            Json::Bool(flag) => (*flag).into(),
            number => number.as_f64().into(),
        }
    }
}

/// The picked row of an outcome. Both parts are JSON text, which takes a tenth of the memory of its tree.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Picked {
    /// Its entry of `designs`.
    design: String,
    /// Its [`Entry`]s.
    cells: String,
}

impl Picked {
    pub(super) fn new(study: &Study, outcome: &Outcome) -> Option<Self> {
        let picked = outcome.picked?;
        let table = evaluate::table(study, "pareto", &outcome.rows, outcome.knee);
        let cells = table.columns.into_iter().zip(&table.rows[picked]);
        let cells = cells.filter(|(column, cell)| {
            **cell != Cell::Empty && !["knee", "picked"].contains(&column.name.as_str())
        });
        let entry = |(column, cell): (Column, &Cell)| {
            Entry(column.name, column.dimension, column.role, cell.to_json(column.dimension))
        };
        Some(Self {
            design: outcome.to_json(study)["designs"][picked].to_string(),
            cells: json!(cells.map(entry).collect::<Vec<_>>()).to_string(),
        })
    }

    pub(super) fn design(&self) -> Json {
        self.design.parse().unwrap_or_default()
    }

    pub(super) fn entries(&self) -> Vec<Entry> {
        serde_json::from_str(&self.cells).unwrap_or_default()
    }
}

/// A design as JSON can hold it, which has no NaN.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Saved(usize, Vec<Option<f64>>);

impl Saved {
    pub(super) fn design(&self) -> Design {
        let values = self.1.iter().map(|value| value.unwrap_or(f64::NAN)).collect();
        Design { candidate: self.0, values }
    }
}

/// A finished job.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Line {
    /// Its place among all the jobs.
    pub index: usize,
    pub status: JobStatus,
    pub picked: Option<Picked>,
    /// As in `pareto.json`.
    pub blocking: Json,
    /// Why it has no design, or else what is said of its study.
    pub message: Option<String>,
    /// Its picked design and some others of its front, if parts are to be shared.
    pub offered: Vec<Saved>,
}

impl Line {
    pub(super) fn failed(index: usize, message: String) -> Self {
        let (status, message) = (JobStatus::Error, Some(message));
        Self { index, status, picked: None, blocking: json!([]), message, offered: Vec::new() }
    }

    pub(super) fn new(index: usize, study: &Study, outcome: &Outcome, message: String) -> Self {
        let picked = Picked::new(study, outcome);
        Self {
            index,
            status: if picked.is_some() { JobStatus::Ok } else { JobStatus::Infeasible },
            blocking: match picked {
                Some(_) => json!([]),
                None => outcome.to_json(study)["blocking"].take(),
            },
            picked,
            message: Some(message).filter(|text| !text.is_empty()),
            offered: Vec::new(),
        }
    }

    pub(super) fn offer(&mut self, outcome: &Outcome) {
        let along =
            (0..outcome.rows.len()).step_by(outcome.rows.len().div_ceil(MOST_OFFERED).max(1));
        let save = |row: usize| {
            let Design { candidate, values } = &outcome.rows[row].design;
            Saved(*candidate, values.iter().map(|own| own.is_finite().then_some(*own)).collect())
        };
        self.offered = outcome.picked.into_iter().chain(along).map(save).collect();
    }
}
