//! Improves single designs of the front with argmin's Nelder-Mead method.

use std::cell::RefCell;

use argmin::core::{CostFunction, Executor};
use argmin::solver::neldermead::NelderMead;
use rayon::prelude::*;

use crate::axis::Kind;
use crate::evaluate::evaluate_row;
use crate::evolution::population::Population;
use crate::numeric::{Point, key, larger, smaller};
use crate::problem::Problem;
use crate::random::Random;
use crate::seen::Seen;
use crate::surrogate::jacobians::Surrogate;
use crate::surrogate::repair::Repair;
use crate::table::{Outcome, Row, Table};

/// The cost of a design that misses the bands or cannot be evaluated. Finite, as argmin does arithmetic on costs.
const REJECTED: f64 = 1e9;

/// One run of the simplex.
struct Run<'a> {
    start: Row<'a>,
    /// The objective to minimise alone, at an end of the front. Elsewhere all must fall together.
    end: Option<usize>,
    /// The variables that move, and the first step of each.
    steps: Vec<(usize, f64)>,
}

/// Polishes a leader, or several at once if evaluations are costly. Returns all it evaluated: `left` designs at most.
pub(crate) fn polish(
    problem: &(impl Problem + ?Sized),
    surrogate: Surrogate,
    population: &Population,
    seen: &Seen,
    left: usize,
    random: &mut Random,
) -> Table {
    let count = if surrogate.costly { 4.min(left) } else { 1 };
    let mut runs: Vec<Run> = Vec::with_capacity(count);
    for _ in 0..count {
        let run = plan_run(surrogate, population, random);
        if runs.iter().all(|other| other.start.x() != run.start.x()) {
            runs.push(run);
        }
    }
    let scale = population.indicator().scale;
    let each = if surrogate.space.shape.objectives == 1 && !surrogate.costly { 30 } else { 8 };
    let descend = |run: &Run| {
        let allowance = (each * (run.steps.len() + 1)).min(left / runs.len());
        let mut repair = Repair::new(surrogate);
        let repair =
            (!surrogate.space.bands.is_empty() && repair.linearise_at(run.start)).then_some(repair);
        let work = RefCell::new((Table::with_capacity(surrogate.space.shape, allowance), repair));
        let cost =
            Cost { problem, surrogate, seen, run, runs: &runs, scale, allowance, work: &work };
        let vertex = |number: usize| {
            (0..run.steps.len()).map(|axis| f64::from(u8::from(axis + 1 == number))).collect()
        };
        let simplex = NelderMead::new((0..=run.steps.len()).map(vertex).collect());
        // What matters is in the table, however the run ends.
        let _ = Executor::new(cost, simplex)
            .configure(|state| state.max_iters(allowance as u64))
            .timer(false)
            .run();
        work.into_inner().0.cells
    };
    let cells = if runs.len() == 1 {
        descend(&runs[0])
    } else {
        runs.par_iter().flat_map_iter(descend).collect()
    };
    Table { shape: surrogate.space.shape, cells }
}

fn plan_run<'a>(surrogate: Surrogate, population: &'a Population, random: &mut Random) -> Run<'a> {
    let (space, members) = (surrogate.space, &population.members);
    let end =
        Some(random.below(2 * space.shape.objectives)).filter(|&end| end < space.shape.objectives);
    let best =
        end.and_then(|end| population.leading().min_by_key(|row| key(row.objectives()[end])));
    let start = best.unwrap_or_else(|| members.row(random.below(population.leaders)));
    let mut places = space.places(&[Kind::Fine]);
    while places.len() > if space.shape.objectives == 1 { 10 } else { 5 } {
        places.swap_remove(random.below(places.len()));
    }
    // The simplex starts about as large as the gaps in the population, which shrink as it converges.
    let gaps =
        members.rows().map(|row| space.distance(row.x(), start.x())).filter(|&gap| gap > 0.0);
    let size = (8.0 * random.scale(5) * gaps.fold(1.0, f64::min).sqrt()).min(0.2);
    let step = |place: usize| {
        let axis = &space.axes[place];
        let step = (size * axis.range()).max(2.0 * axis.spacing);
        (place, if start.x()[place] + step > axis.max { -step } else { step })
    };
    Run { start, end, steps: places.into_iter().map(step).collect() }
}

/// The problem as argmin sees it: no bounds, no bands and one objective.
struct Cost<'a, 'w, P: ?Sized> {
    problem: &'a P,
    surrogate: Surrogate<'a>,
    seen: &'a Seen,
    run: &'a Run<'a>,
    runs: &'a [Run<'a>],
    scale: Point,
    allowance: usize,
    /// The designs evaluated, and the model that keeps them on the bands.
    work: &'w RefCell<(Table, Option<Repair<'a>>)>,
}

impl<P: Problem + ?Sized> Cost<'_, '_, P> {
    /// The row of `x`, evaluated if need be; `None` if it is not this run's to evaluate.
    fn visit(&self, table: &mut Table, x: &[f64]) -> Option<usize> {
        if let Some(known) = table.rows().position(|row| row.x() == x) {
            return Some(known);
        }
        // Runs in parallel keep to the designs nearest their own start, so that no two evaluate the same one.
        let space = self.surrogate.space;
        let owner = self.runs.iter().min_by_key(|run| key(space.distance(run.start.x(), x)))?;
        if !std::ptr::eq(owner, self.run) || table.len() >= self.allowance || self.seen.contains(x)
        {
            return None;
        }
        let first = table.cells.len();
        table.propose(x);
        evaluate_row(self.problem, space, &mut table.cells[first..]);
        Some(table.len() - 1)
    }

    fn of(&self, row: Row) -> f64 {
        let (point, start) = (row.point(), self.run.start.point());
        let losses: Point =
            std::array::from_fn(|axis| (point[axis] - start[axis]) * self.scale[axis]);
        let losses = &losses[..row.objectives().len()];
        let worst = self
            .run
            .end
            .map_or_else(|| losses.iter().copied().fold(f64::MIN, f64::max), |end| losses[end]);
        match row.outcome() {
            Outcome::Feasible => {
                larger(smaller(worst + 1e-3 * losses.iter().sum::<f64>(), REJECTED), -REJECTED)
            }
            Outcome::Infeasible => {
                let Surrogate { space, scales, .. } = self.surrogate;
                REJECTED * (1.0 + scales.violation(space.bands, row.values()).min(1.0))
            }
            _ => 2.0 * REJECTED,
        }
    }
}

impl<P: Problem + ?Sized> CostFunction for Cost<'_, '_, P> {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, vertex: &Vec<f64>) -> Result<f64, argmin::core::Error> {
        let (table, repair) = &mut *self.work.borrow_mut();
        let start = self.run.start;
        let mut x = start.x().to_vec();
        self.run
            .steps
            .iter()
            .zip(vertex)
            .for_each(|(&(place, step), share)| x[place] += share * step);
        self.surrogate.space.snap(&mut x);
        if x == start.x() {
            return Ok(0.0);
        }
        // The trial is steered onto the bands from the start, and once more from itself if it missed them.
        let mut last = None;
        for _ in 0..2 {
            if let Some(repair) = repair {
                repair.rebase(last.map_or(start, |last| table.row(last)));
                repair.set_trial(&x);
                repair.project_onto_bands(&mut x, |_| false);
            }
            last = self.visit(table, &x).or(last);
            if last.is_none_or(|last| table.row(last).outcome() != Outcome::Infeasible) {
                break;
            }
        }
        // Never an error: argmin panics on one in the first simplex.
        Ok(last.map_or(REJECTED, |last| self.of(table.row(last))))
    }
}
