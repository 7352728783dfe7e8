//! Two designs, rows or tables side by side.

use std::path::Path;

use serde::Deserialize;
use serde_json::{Map, Value as Json, json};
use sprung_input::Problem;
use sprung_input::units::{Dimension, Units};
use sprung_springs::design::Design;
use sprung_springs::table::{Cell, Figure, Figures};

use crate::disk::versioned::{self, FORMAT_VERSION};
use crate::error::Error;
use crate::study::{Fidelity, Study};

#[derive(Deserialize)]
struct Saved {
    designs: Vec<SavedRow>,
}

#[derive(Deserialize)]
struct SavedRow {
    #[serde(default)]
    knee: bool,
    picked: Option<bool>,
    quantities: Map<String, Json>,
}

/// An objective over the rows of a table.
struct Aim {
    name: String,
    dimension: Dimension,
    maximise: bool,
    values: Vec<f64>,
}

/// One of the two things compared. A table stands for its picked row, and for its front.
pub struct Rival {
    /// As the user named it.
    pub file: String,
    /// Counted from 1.
    pub row: Option<usize>,
    /// The model that its quantities come from.
    pub fidelity: Fidelity,
    /// Those of its study.
    pub units: Units,
    inputs: Figures,
    quantities: Figures,
    /// The number of rows and their objectives, for a whole table.
    front: Option<(usize, Vec<Aim>)>,
}

impl Rival {
    /// A design, solved at the study's fidelity.
    pub fn of_design(study: &Study) -> Result<Self, Error> {
        let design = study.design()?;
        let solved = study.assess(&design, study.fidelity())?;
        Ok(Self::new(study, &design, solved.fidelity, solved.quantities))
    }

    /// A row of a saved table with its stored numbers, unless it is to be solved at a `fidelity`.
    pub fn of_table(
        path: &Path,
        row: Option<usize>,
        fidelity: Option<Fidelity>,
    ) -> Result<Self, Error> {
        let (study, designs) = Study::load_results(path)?;
        let Saved { designs: rows } = versioned::read(path, "table of results")?;
        let picked = || rows.iter().position(|own| own.picked.unwrap_or(own.knee)).unwrap_or(0);
        let number = row.unwrap_or_else(|| picked() + 1);
        let Some(design) = designs.get(number.wrapping_sub(1)) else {
            let problem = Problem::new(&study.file, format!("has no row {number}"));
            return Err(problem.suggest(format!("it has {} rows", designs.len())).into());
        };
        let stored = |row: &SavedRow| {
            let figure = |(name, dimension): (std::borrow::Cow<str>, Dimension)| {
                let value = row.quantities.get(name.as_ref())?.as_f64()?.into();
                Some(Figure { name: name.into_owned(), dimension, value })
            };
            Figures(study.value_names().filter_map(figure).collect())
        };
        let (used, quantities) = match fidelity {
            Some(asked) => study.assess(design, asked).map(|own| (own.fidelity, own.quantities))?,
            None => {
                let candidate = &study.candidates[design.candidate];
                (candidate.fidelity(study.fidelity()), stored(&rows[number - 1]))
            }
        };
        let aims = study.objectives.iter().filter_map(|objective| {
            let (name, dimension) = (objective.measure.name.clone(), objective.measure.dimension);
            let value = |(row, design): (&SavedRow, &Design)| {
                let input =
                    || design.get(study.candidates[design.candidate].inputs.numeric_slot(&name));
                row.quantities.get(&name).and_then(Json::as_f64).or_else(input)
            };
            let values = rows.iter().zip(&designs).map(value).collect::<Option<_>>()?;
            Some(Aim { name, dimension, maximise: objective.maximise, values })
        });
        let front = row.is_none().then(|| (rows.len(), aims.collect()));
        Ok(Self { row: Some(number), front, ..Self::new(&study, design, used, quantities) })
    }

    fn new(study: &Study, design: &Design, fidelity: Fidelity, quantities: Figures) -> Self {
        let candidate = &study.candidates[design.candidate];
        // Two studies may differ in any input, and not only in those that their rows show.
        let slots = (0..design.values.len()).map(sprung_springs::design::Slot);
        let inputs = slots.filter_map(|slot| {
            let (input, value) = (&candidate.inputs[slot], study.input_cell(design, slot));
            (!input.name.is_empty() && value != Cell::Empty && Some(slot) != candidate.stack_up)
                .then(|| Figure { name: input.name.clone(), dimension: input.dimension, value })
        });
        let (file, inputs) = (study.file.clone(), Figures(inputs.collect()));
        Self { file, row: None, fidelity, units: study.units, inputs, quantities, front: None }
    }
}

/// One figure of both.
pub struct Pair {
    /// The input or quantity.
    pub name: String,
    /// What it measures.
    pub dimension: Dimension,
    /// Empty where one lacks it.
    pub cells: [Cell; 2],
}

impl Pair {
    /// The second's distance from the first, as a share of the first's size.
    pub fn change(&self) -> Option<f64> {
        let (a, b) = self.cells[0].number().zip(self.cells[1].number())?;
        let is_ratio = self.dimension != Dimension::Temperature;
        Some(if a == b { 0.0 } else { (b - a) / a.abs() }).filter(|own| own.is_finite() && is_ratio)
    }
}

/// How two whole tables stand.
pub struct Fronts {
    /// How many each has.
    pub rows: [usize; 2],
    /// The best value in each, of every objective that both have.
    pub best: Vec<Pair>,
    /// How many rows of each are dominated by a row of the other, if their objectives are the same.
    pub dominated: Option<[usize; 2]>,
}

/// What `sprung compare` shows.
pub struct Contrast {
    /// A and B.
    pub rivals: [Rival; 2],
    /// Every input of either.
    pub inputs: Vec<Pair>,
    /// Every quantity of either.
    pub quantities: Vec<Pair>,
    /// If both are whole tables.
    pub fronts: Option<Fronts>,
}

impl Contrast {
    /// Pairs their figures by name.
    pub fn new(a: Rival, b: Rival) -> Self {
        let (inputs, quantities) =
            (pairs(&a.inputs, &b.inputs), pairs(&a.quantities, &b.quantities));
        let fronts = a.front.as_ref().zip(b.front.as_ref()).map(|(a, b)| fronts(a, b));
        Self { rivals: [a, b], inputs, quantities, fronts }
    }

    /// The document that `sprung compare --json` prints.
    pub fn to_json(&self) -> Json {
        let block = |pairs: &[Pair]| -> Map<_, _> {
            let entry = |pair: &Pair| {
                let [a, b] = pair.cells.each_ref().map(|cell| cell.to_json(pair.dimension));
                (pair.name.clone(), json!({ "a": a, "b": b, "change": pair.change() }))
            };
            pairs.iter().map(entry).collect()
        };
        let [a, b] = (self.rivals.each_ref())
            .map(|own| json!({ "file": own.file, "row": own.row, "fidelity": own.fidelity }));
        let mut json = json!({ "version": FORMAT_VERSION, "a": a, "b": b, "inputs": block(&self.inputs), "quantities": block(&self.quantities) });
        if let Some(Fronts { rows, best, dominated }) = &self.fronts {
            let both = |[a, b]: [usize; 2]| json!({ "a": a, "b": b });
            json["fronts"] = json!({ "rows": both(*rows), "best": block(best), "dominated": dominated.map(both) });
        }
        json
    }
}

/// Two studies may derive different kinds of thing under one name, and those are not compared.
fn pairs(a: &Figures, b: &Figures) -> Vec<Pair> {
    let mut pairs: Vec<Pair> = Vec::new();
    for (side, figures) in [a, b].into_iter().enumerate() {
        for Figure { name, dimension, value } in &figures.0 {
            let known = pairs.iter().position(|own| own.name == *name);
            let name = match known {
                Some(place) if pairs[place].dimension == *dimension => {
                    pairs[place].cells[side] = value.clone();
                    continue;
                }
                Some(_) => format!("{name} (b)"),
                None => name.clone(),
            };
            let mut cells = [Cell::Empty, Cell::Empty];
            cells[side] = value.clone();
            pairs.push(Pair { name, dimension: *dimension, cells });
        }
    }
    pairs
}

fn fronts((rows_a, a): &(usize, Vec<Aim>), (rows_b, b): &(usize, Vec<Aim>)) -> Fronts {
    let key = |aim: &Aim| (aim.name.clone(), aim.dimension, aim.maximise);
    let twin = |aim| Some([aim, b.iter().find(|other| key(other) == key(aim))?]);
    let shared: Vec<[&Aim; 2]> = a.iter().filter_map(twin).collect();
    let best = |aims: &[&Aim; 2]| {
        let better = if aims[0].maximise { f64::max } else { f64::min };
        let cells = aims.map(|aim| aim.values.iter().copied().reduce(better).into());
        Pair { name: aims[0].name.clone(), dimension: aims[0].dimension, cells }
    };
    let rows = [*rows_a, *rows_b];
    let dominated = |side: usize| {
        let is_dominated_by = |row: usize, rival: usize| {
            let gains = shared.iter().map(|aims| {
                let rise = aims[1 - side].values[rival] - aims[side].values[row];
                if aims[0].maximise { rise } else { -rise }
            });
            gains.clone().all(|gain| gain >= 0.0) && gains.sum::<f64>() > 0.0
        };
        let rivals = || 0..rows[1 - side];
        (0..rows[side]).filter(|row| rivals().any(|rival| is_dominated_by(*row, rival))).count()
    };
    let is_alike = !shared.is_empty() && [a.len(), b.len()] == [shared.len(); 2];
    let best = shared.iter().map(best).collect();
    Fronts { rows, best, dominated: is_alike.then(|| [0, 1].map(dominated)) }
}
