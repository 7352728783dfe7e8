//! From designs to rows of `designs.csv`, a chunk at a time.

use std::ops::Range;

use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Fault, Limit, Quantity, Values};
use sprung_springs::springs::{Model, Rejection};
use sprung_springs::table::{Cell, Column, CsvStyle, CsvWriter, Role, UTF8_MARK};

use super::grid::Grid;
use super::tally::Tally;
use crate::evaluate::{self, Judged, Layout, Part, UNSTABLE};
use crate::search::problem::{Aim, SearchProblem};
use crate::study::Study;

/// Microseconds of work in a chunk: far more than handing it out costs, and too few to wait for.
const CHUNK_EFFORT: f64 = 500.0;
/// Microseconds to write one cell. With the above, it bounds the memory of a chunk.
const CELL_EFFORT: f64 = 0.05;

/// Consecutive rows, and what they add to the tally.
pub(super) struct Chunk {
    pub numbers: Range<u64>,
    pub csv: CsvWriter,
    pub tally: Tally,
}

/// Inputs and quantities, and the formula's values after them.
struct Block<'a> {
    layout: Layout<'a>,
    /// The place in [`Values`] of each of the formula's columns.
    beside: Vec<usize>,
}

impl<'a> Block<'a> {
    /// Also adds its headings to `columns`.
    fn new(study: &'a Study, part: Part, columns: &mut Vec<Column>) -> Self {
        let mut layout = Layout::new(study, part);
        // A yield takes a thousand evaluations, so it is worked out only where it is asked for.
        if !study.asks_for(Quantity::Yield) {
            layout.omit(Quantity::Yield);
        }
        let (formula_columns, beside): (Vec<_>, _) = layout.beside().into_iter().unzip();
        columns.extend(layout.columns.iter().cloned().chain(formula_columns));
        Self { layout, beside }
    }

    fn cells(
        &self,
        design: &Design,
        values: Option<&Values>,
        formula: Option<&Values>,
    ) -> impl Iterator<Item = Cell> {
        let beside = move |index: &usize| formula.and_then(|own| own.get(*index)).into();
        self.layout.cells(design, values).chain(self.beside.iter().map(beside))
    }
}

/// The table of a sweep.
pub(super) struct Rows<'a> {
    grid: &'a Grid<'a>,
    first: Block<'a>,
    /// The columns after `reason`. A sweep that the first edition began goes on without them.
    later: Option<Block<'a>>,
    /// The columns after `faults`, for a study that the releases without them could not read.
    newest: Option<Block<'a>>,
    /// Whether one of them says where FE is far from a maker's formula.
    has_maker_gap: bool,
    columns: Vec<Column>,
    /// The rows in a chunk of each candidate. Nothing but the study decides them.
    chunk_rows: Vec<u64>,
    style: CsvStyle,
}

impl<'a> Rows<'a> {
    pub(super) fn new(grid: &'a Grid, style: CsvStyle) -> Self {
        let study = grid.study;
        let text = |name| Column::new(name, Dimension::Number, Role::Note);
        let mut columns = vec![Column::new("index", Dimension::Count, Role::Label)];
        let first = Block::new(study, Part::First, &mut columns);
        columns.extend(["feasible", "reason"].map(text));
        let later = (study.source.rules().full_sweep_table)
            .then(|| Block::new(study, Part::Later, &mut columns));
        let is_quoted = |index: usize| {
            study.has_formula_beside(index)
                && study.candidates[index].spring.features().is_quoted_by_formula
        };
        let has_maker_gap = later.is_some() && (0..study.candidates.len()).any(is_quoted);
        columns.extend(has_maker_gap.then(|| text("maker_gap")));
        columns.extend(later.is_some().then(|| text("faults")));
        let mut own = Vec::new();
        let newest = Block::new(study, Part::Newest, &mut own);
        let is_used = study.states_duty()
            || own.iter().any(|column| matches!(column.role, Role::Objective | Role::Required));
        let newest = is_used.then_some(newest).inspect(|_| columns.append(&mut own));
        let rows = |candidate| {
            let problem =
                SearchProblem::new(study, candidate, &study.requirements, Aim::Objectives(&[]));
            (CHUNK_EFFORT / (problem.effort() + CELL_EFFORT * columns.len() as f64)).ceil() as u64
        };
        let chunk_rows = (0..study.candidates.len()).map(rows).collect();
        Self { grid, first, later, newest, has_maker_gap, columns, chunk_rows, style }
    }

    pub(super) fn header(&self) -> String {
        let mut csv = CsvWriter::new(&self.columns, self.style);
        csv.header(&self.columns);
        let study = self.grid.study;
        // The rows are not known yet, but all that the user wrote in them is.
        let is_ascii = csv.bytes().is_ascii()
            && study.candidates.iter().all(|candidate| {
                let labels = candidate.inputs.list.iter().flat_map(|input| &input.labels);
                labels.chain(&candidate.name).all(|label| label.is_ascii())
            });
        let mark = if is_ascii || !study.source.rules().full_sweep_table { "" } else { UTF8_MARK };
        format!("{mark}{}", String::from_utf8_lossy(csv.bytes()))
    }

    pub(super) fn empty_chunk(&self) -> Chunk {
        let csv = CsvWriter::new(&self.columns, self.style);
        Chunk { numbers: 0..0, csv, tally: Tally::default() }
    }

    /// Where the chunk that begins with this design ends.
    pub(super) fn chunk_end(&self, start: u64) -> u64 {
        let (candidate, end) = self.grid.candidate(start);
        end.min(start + self.chunk_rows[candidate])
    }

    pub(super) fn fill(&self, chunk: &mut Chunk, numbers: Range<u64>) {
        let study = self.grid.study;
        let (candidate, _) = self.grid.candidate(numbers.start);
        let model = study.model(candidate, study.search.fidelity);
        let has_formula_beside = study.has_formula_beside(candidate);
        chunk.csv.clear();
        (chunk.numbers, chunk.tally) = (numbers.clone(), Tally::new(study.requirements.len()));
        for (number, design) in self.grid.designs(numbers) {
            let judged = evaluate::judge(study, &design, model, &study.requirements);
            let (limits, faults): (Vec<Limit>, Vec<_>) =
                judged.iter().flat_map(|judged| evaluate::faults(study, &design, judged)).unzip();
            limits.into_iter().for_each(|limit| chunk.tally.faults[limit as usize] += 1);
            let (values, reason) = match judged {
                Ok(judged) if judged.stable => {
                    let reason = self.weigh(number, &design, &judged, &mut chunk.tally);
                    (Some(judged.values), reason)
                }
                Ok(_) => self.excuse(
                    &design,
                    model,
                    &Rejection::Failed(UNSTABLE.into()),
                    &mut chunk.tally,
                ),
                Err(rejection) => self.excuse(&design, model, &rejection, &mut chunk.tally),
            };
            let formula = has_formula_beside
                .then(|| evaluate::evaluate(study, &design, Model::Formula).ok())
                .flatten();
            let (values, formula) = (values.as_ref(), formula.as_ref());
            let prose = |text: String| Cell::Text(study.units.reword(&text));
            let gap = || {
                study.candidates[candidate].spring.maker_gap(study.case(&design, model), values?)
            };
            chunk.csv.row(
                [Cell::Number((number + 1) as f64)]
                    .into_iter()
                    .chain(self.first.cells(&design, values, formula))
                    .chain([Cell::Flag(reason.is_empty()), Cell::Text(reason)])
                    .chain(
                        self.later.iter().flat_map(|later| later.cells(&design, values, formula)),
                    )
                    .chain(self.has_maker_gap.then(|| gap().map_or(Cell::Empty, prose)))
                    .chain(self.later.is_some().then(|| prose(Fault::in_cell(&faults))))
                    .chain(
                        self.newest
                            .iter()
                            .flat_map(|newest| newest.cells(&design, values, formula)),
                    ),
            );
        }
        chunk.tally.settle();
    }

    /// Counts an evaluated design, and names the requirements that it misses.
    fn weigh(&self, number: u64, design: &Design, judged: &Judged, tally: &mut Tally) -> String {
        let study = self.grid.study;
        let (mut reason, mut shortfall) = (String::new(), 0.0);
        for (requirement, missed) in study.requirements.iter().zip(&mut tally.missed) {
            if !requirement.measure.applies_to(design.candidate) {
                continue;
            }
            let (how, margin) = match judged.standing(design, requirement) {
                Some(standing) if standing.met => continue,
                Some(miss) if miss.value < requirement.limits.min => (" below min", miss.margin),
                Some(miss) => (" above max", miss.margin),
                None => (" not known for this design", f64::NEG_INFINITY),
            };
            reason.reserve(64);
            reason.push_str(if reason.is_empty() { "" } else { "; " });
            let case = if requirement.worst_case { " in the worst case" } else { "" };
            reason.extend([&requirement.measure.name, how, case]);
            *missed += 1;
            shortfall -= margin;
        }
        if reason.is_empty() {
            tally.counts.feasible += 1;
            let costs = study.objectives.iter().map(|aim| aim.cost(design, &judged.values));
            let costs = costs.collect::<Option<Vec<_>>>().filter(|costs| !costs.is_empty());
            let limits = study.constraints[study.requirements.len()..].iter();
            match limits
                .filter_map(|own| judged.standing(design, own))
                .map(|own| -own.margin.min(0.0))
                .sum()
            {
                0.0 => tally.front.extend(costs.map(|costs| (number, costs))),
                excess => tally.offer_miss(number, excess),
            }
        } else {
            tally.counts.infeasible += 1;
            tally.offer_miss(number, shortfall);
        }
        reason
    }

    /// Counts a design that could not be judged, and says why. If only its tolerances are at
    /// fault, its nominal values still stand.
    fn excuse(
        &self,
        design: &Design,
        model: Model,
        rejection: &Rejection,
        tally: &mut Tally,
    ) -> (Option<Values>, String) {
        let study = self.grid.study;
        let (count, kind) = match rejection {
            Rejection::Failed(_) | Rejection::Unsolved(_) => (&mut tally.counts.failures, "failed"),
            _ => (&mut tally.counts.impossible, "impossible"),
        };
        *count += 1;
        let nominal = (study.needs_scatter(&study.requirements))
            .then(|| evaluate::solve_stable(study, design, model).ok())
            .flatten();
        let place = if nominal.is_some() { " within the tolerances: " } else { ": " };
        let cause = match rejection {
            Rejection::Unsolved(cause) => cause.clone(),
            _ => evaluate::reason(study, design, rejection),
        };
        let reason = [kind, place, &cause].concat();
        (nominal.map(|judged| judged.values), reason)
    }
}
