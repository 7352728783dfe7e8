//! The results of a study's jobs, as tables and as JSON.

use std::collections::HashMap;

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value as Json, json};
use sprung_input::parse;
use sprung_input::units::Dimension;
use sprung_springs::table::{Cell, Column, Role, Table};

use super::journal::Record;
use super::line::{JobStatus, Line, Picked};
use super::list::{List, default_of};
use super::sharing::{SHARED, Service, Sharing};
use crate::disk::versioned::{FORMAT_VERSION, MODEL_REVISION};
use crate::documents::nested;
use crate::sweep::Shard;

/// One finished job.
pub struct Finished {
    /// As the table names it.
    pub name: String,
    /// That of its report inside the results, if it has one. It needs no escaping in a path or a link.
    pub folder: Option<String>,
    values: Vec<Option<f64>>,
    line: Line,
}

impl Finished {
    /// How it ended.
    pub fn status(&self) -> JobStatus {
        self.line.status
    }

    /// Why it has no design, or else what is said of its study.
    pub fn message(&self) -> Option<&str> {
        self.line.message.as_deref()
    }

    /// The folder of its report with the shared part.
    pub fn shared_folder(&self) -> Option<String> {
        self.folder.as_ref().map(|own| format!("{own}/{SHARED}"))
    }
}

/// The jobs of a study, or of one shard.
pub struct Family {
    /// In the table's order.
    pub jobs: Vec<Finished>,
    /// How many there are when all are finished.
    pub total: usize,
    /// How many an earlier run had finished.
    pub resumed: usize,
    /// Whether no work is left.
    pub is_finished: bool,
    /// The part of the table that they are.
    pub shard: Shard,
    /// One line on the columns that were read.
    pub account: String,
    /// On the table as a whole.
    pub warnings: Vec<String>,
    parameters: Vec<(String, Dimension)>,
    objectives: Vec<String>,
    sharing: Option<Sharing>,
}

impl Family {
    pub(super) fn new(
        list: &List,
        record: Record,
        sharing: Option<Sharing>,
        has_reports: bool,
        is_finished: bool,
        resumed: usize,
    ) -> Self {
        let finished = |line: Line| {
            let (job, has_run) = (&list.jobs[line.index], line.status != JobStatus::Error);
            let or_default = |((name, dimension), value): (&(String, Dimension), Option<f64>)| {
                let default =
                    || parse::parse_quantity(&default_of(list.study, name), *dimension).ok();
                value.or_else(|| default().filter(|_| has_run))
            };
            Finished {
                name: job.name.clone(),
                folder: (has_reports && has_run).then(|| job.folder.clone()),
                values: list.parameters.iter().zip(list.values(job)).map(or_default).collect(),
                line,
            }
        };
        Self {
            total: record.work.range().len(),
            shard: record.work.shard,
            jobs: record.lines.into_values().map(finished).collect(),
            resumed,
            is_finished,
            account: list.account(),
            warnings: list.warnings.clone(),
            parameters: list.parameters.clone(),
            objectives: list.study.objectives.iter().map(|aim| aim.measure.name.clone()).collect(),
            sharing,
        }
    }

    fn service(&self, job: &Finished) -> Option<&Service> {
        self.sharing.as_ref()?.services.get(&job.line.index)
    }

    /// The jobs that a shared part serves, in the order of [`Family::part_numbers`].
    pub fn served(&self) -> impl Iterator<Item = &Finished> {
        self.jobs.iter().filter(|job| self.service(job).is_some())
    }

    /// Every folder that holds a report.
    pub(super) fn folders(&self) -> impl Iterator<Item = String> {
        let own = self.jobs.iter().filter_map(|job| job.folder.clone());
        own.chain(self.served().filter_map(Finished::shared_folder))
    }

    /// How many parts serve the jobs, how many their own designs are, and whether no fewer can.
    pub fn part_count(&self) -> Option<(usize, usize, bool)> {
        self.sharing.as_ref().map(|own| (own.parts.len(), own.unshared, own.is_proven))
    }

    /// A line for each job: its parameters, and its picked row or why it has none.
    pub fn table(&self) -> Table {
        let mut table = designs("jobs", self.jobs.iter().map(|job| job.line.picked.as_ref()));
        let mut leading = vec![label("job"), label("status")];
        for (name, dimension) in &self.parameters {
            let own = ["status", "blocking", "message", "report"].contains(&name.as_str());
            let is_taken = own || table.columns.iter().any(|column| column.name == *name);
            let name = if is_taken { format!("parameters.{name}") } else { name.clone() };
            leading.push(Column::new(name, *dimension, Role::Label));
        }
        table.columns.splice(0..0, leading);
        let note = |name| Column::new(name, Dimension::Number, Role::Note);
        table.columns.extend(["blocking", "message", "report"].map(note));
        for (cells, job) in table.rows.iter_mut().zip(&self.jobs) {
            let leading = [job.name.as_str(), job.status().name()].map(Cell::from);
            cells.splice(
                0..0,
                leading.into_iter().chain(job.values.iter().map(|own| (*own).into())),
            );
            let blocking = job.line.blocking.as_array().into_iter().flatten();
            let blocking: Vec<_> = blocking.filter_map(|own| own["quantity"].as_str()).collect();
            let report = job.folder.as_ref().map(|own| format!("{own}/report.html"));
            let texts = [Some(blocking.join(" ")), job.line.message.clone(), report];
            cells.extend(
                texts.map(|text| {
                    text.filter(|text| !text.is_empty()).map_or(Cell::Empty, Cell::Text)
                }),
            );
        }
        table
    }

    /// A line for each job that is served: its part, what that costs it, and its row with that part.
    pub fn part_numbers(&self) -> Option<Table> {
        self.sharing.as_ref()?;
        let services: Vec<_> =
            self.jobs.iter().filter_map(|job| Some((job, self.service(job)?))).collect();
        let table = designs("part-numbers", services.iter().map(|(_, own)| Some(&own.picked)));
        let mut table = table.select(|column| column.name != "row");
        let costs = self
            .objectives
            .iter()
            .map(|name| Column::derived("loss", name, Dimension::Share, Role::Objective));
        let leading = [label("job"), Column::new("part_number", Dimension::Count, Role::Label)];
        table.columns.splice(0..0, leading.into_iter().chain(costs));
        for (cells, (job, service)) in table.rows.iter_mut().zip(services) {
            let leading = [job.name.as_str().into(), Cell::Number((service.part + 1) as f64)];
            cells.splice(
                0..0,
                leading.into_iter().chain(service.costs.iter().map(|own| (*own).into())),
            );
        }
        Some(table)
    }

    fn job_json(&self, job: &Finished) -> Json {
        let parameter = |((name, dimension), value): (&(String, Dimension), &Option<f64>)| {
            (name.clone(), Cell::from(*value).to_json(*dimension))
        };
        let mut json = json!({ "job": job.name, "status": job.status() });
        json["parameters"] = self.parameters.iter().zip(&job.values).map(parameter).collect();
        json["design"] = job.line.picked.as_ref().map_or(Json::Null, Picked::design);
        (json["blocking"], json["message"]) = (job.line.blocking.clone(), json!(job.line.message));
        if let Some(Service { part, picked, costs }) = self.service(job) {
            let losses: Json = self.objectives.iter().cloned().zip(costs.iter().copied()).collect();
            json["shared"] =
                json!({ "part_number": part + 1, "losses": losses, "design": picked.design() });
        }
        json
    }

    fn parts_json(&self, sharing: &Sharing) -> Json {
        let part = |(index, part): (usize, &super::part::Part)| {
            let jobs = self
                .jobs
                .iter()
                .filter(|job| self.service(job).is_some_and(|own| own.part == index));
            let jobs: Vec<_> = jobs.map(|job| &job.name).collect();
            json!({ "part_number": index + 1, "inputs": nested(&part.inputs), "jobs": jobs })
        };
        let parts: Json = sharing.parts.iter().enumerate().map(part).collect();
        json!({ "proven_fewest": sharing.is_proven, "unshared": sharing.unshared, "parts": parts })
    }
}

/// The content of `jobs.json`. Only one job at a time is held as a tree.
impl Serialize for Family {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Jobs<'a>(&'a Family);
        impl Serialize for Jobs<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self.0.jobs.iter().map(|job| self.0.job_json(job)))
            }
        }
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("version", &FORMAT_VERSION)?;
        map.serialize_entry("jobs", &Jobs(self))?;
        if let Some(sharing) = &self.sharing {
            map.serialize_entry("part_numbers", &self.parts_json(sharing))?;
        }
        map.serialize_entry("finished", &self.is_finished)?;
        map.serialize_entry("warnings", &self.warnings)?;
        map.serialize_entry("model_revision", &MODEL_REVISION)?;
        map.end()
    }
}

fn label(name: &str) -> Column {
    Column::new(name, Dimension::Number, Role::Label)
}

/// Rows under every column that any of them fills, with those that the study names first.
fn designs<'a>(name: &'static str, rows: impl Iterator<Item = Option<&'a Picked>>) -> Table {
    let (mut table, mut places) = (Table::new(name, "", &[]), HashMap::new());
    let mut first = Vec::new();
    for picked in rows {
        let mut cells = Vec::new();
        for entry in picked.map(Picked::entries).unwrap_or_default() {
            let place = *places.entry(entry.0.clone()).or_insert(table.columns.len());
            if place == table.columns.len() {
                table.columns.push(entry.column());
                first.push(entry.cell());
            }
            // What is fixed in each job may differ between them.
            let column = &mut table.columns[place];
            if column.role == Role::Fixed
                && (entry.2 == Role::Variable || first[place] != entry.cell())
            {
                column.role = Role::Variable;
            }
            cells.resize(cells.len().max(place + 1), Cell::Empty);
            cells[place] = entry.cell();
        }
        table.rows.push(cells);
    }
    let mut order: Vec<_> = (0..table.columns.len()).collect();
    order.sort_by_key(|place| {
        match (table.columns[*place].role, table.columns[*place].name.as_str()) {
            (_, "candidate") | (Role::Variable, _) => 0,
            (Role::Objective | Role::Required | Role::WorstCase, _) => 1,
            (_, "verified" | "grade") => 2,
            _ => 3,
        }
    });
    for cells in &mut table.rows {
        cells.resize(order.len(), Cell::Empty);
        *cells =
            order.iter().map(|place| std::mem::replace(&mut cells[*place], Cell::Empty)).collect();
    }
    table.columns = order.iter().map(|place| table.columns[*place].clone()).collect();
    table
}
