//! The best design near a given one, in few evaluations: what a limit that moves a little is worth.
//!
//! Each setting of the coarse variables is a branch with a linear model, which rests on the nearest
//! design that is known. The branch that promises most takes the next step, until none promises a gain.

mod branch;
mod known;

pub use known::Neighbourhood;

use super::linear_program::LinearProgram;
use branch::{Branch, Planner};
use known::{Excesses, Known};

/// A promise is worth a step if it beats the best design by this much, and by this share of its gain.
const WORTH: (f64, f64) = (3e-4, 0.03);
/// What a breach of a limit costs, in choosing a design to start from.
const PENALTY: f64 = 10.0;
/// A branch is done with once its steps are this short.
const LEAST_RADIUS: f64 = 1e-4;

impl Neighbourhood {
    /// The least cost of a design that has no other excess above zero, where the cost is the greatest
    /// of the excesses at `costs`. It is that of a design that was evaluated. `None` if
    /// [`evaluations`](Self::evaluations) would pass `most` before no better one is in sight.
    pub fn least(&mut self, costs: &[usize], most: usize, evaluate: Excesses) -> Option<f64> {
        let mut planner = Planner { costs, program: LinearProgram::default() };
        let mut branches = self.branches()?;
        for branch in &mut branches {
            branch.centre = self.home(branch, costs);
            self.review(branch, &mut planner);
        }
        loop {
            let sound =
                self.known.iter().filter(|own| own.is_exact && standing(own, costs)[1] == 0.0);
            let best =
                sound.min_by(|a, b| standing(a, costs)[0].total_cmp(&standing(b, costs)[0]))?;
            let least = standing(best, costs)[0];
            let worth = least - WORTH.0.max(WORTH.1 * least.abs());
            let hopeful = (0..branches.len()).filter(|at| branches[*at].promise < worth);
            let Some(at) =
                hopeful.min_by(|a, b| branches[*a].promise.total_cmp(&branches[*b].promise))
            else {
                let is_cut_short =
                    |own: &Branch| own.is_outermost && self.gap(own, best) == Some(0.0);
                return (!branches.iter().any(is_cut_short)).then_some(least);
            };
            if self.evaluations >= most {
                return None;
            }
            let count = self.known.len();
            self.step(&mut branches[at], &mut planner, worth, evaluate);
            for (place, branch) in branches.iter_mut().enumerate() {
                let gap = self.known.get(count).and_then(|new| self.gap(branch, new));
                let nearer = gap.filter(|gap| branch.centre.is_none_or(|(_, old)| *gap <= old));
                branch.centre = nearer.map(|gap| (count, gap)).or(branch.centre);
                if nearer.is_some() || place == at {
                    self.review(branch, &mut planner);
                }
            }
            // A step that went too far says little. The next, which is shorter, starts from the best design.
            let branch = &mut branches[at];
            if branch.promise >= worth && !branch.is_closed {
                branch.centre = self.home(branch, costs);
                self.review(branch, &mut planner);
            }
        }
    }

    /// The best of the known designs that lie nearest to a branch, and its gap.
    fn home(&self, branch: &Branch, costs: &[usize]) -> Option<(usize, f64)> {
        let merit = |number: usize| {
            let [cost, breach] = standing(&self.known[number], costs);
            cost + PENALTY * breach
        };
        let gaps = self
            .known
            .iter()
            .enumerate()
            .filter_map(|(number, known)| Some((number, self.gap(branch, known)?)));
        // Of two that are equal, the later is the one that was evaluated again.
        gaps.rev()
            .min_by(|a, b| a.1.total_cmp(&b.1).then_with(|| merit(a.0).total_cmp(&merit(b.0))))
    }

    fn review(&self, branch: &mut Branch, planner: &mut Planner) {
        let is_at = |value: &dyn Fn(usize) -> f64| {
            self.coarse.iter().all(|axis| branch.x[*axis] == value(*axis))
        };
        branch.promise = match branch.centre {
            _ if branch.is_closed => f64::INFINITY,
            Some(_) => planner.promise(self, branch),
            // Nothing is known of this choice. It is tried as the start is, and with the most of everything.
            None if is_at(&|axis| self.known[0].x[axis]) => f64::NEG_INFINITY,
            None if is_at(&|axis| known::ends(&self.variables[axis])[1]) => f64::MIN,
            None => f64::INFINITY,
        };
    }

    /// Learns one more thing of a branch, or closes it.
    fn step(&mut self, branch: &mut Branch, planner: &mut Planner, worth: f64, evaluate: Excesses) {
        let (centre, is_own) =
            branch.centre.map_or((0, false), |(number, gap)| (number, gap == 0.0));
        let known = &self.known[centre];
        if is_own && known.is_exact && self.has_far_slopes(known) {
            branch.is_closed = self.measure(centre, &self.fine.clone(), evaluate).is_none();
            return;
        }
        let planned = match branch.centre {
            None => Some(branch.x.clone()),
            Some(_) if is_own && !known.is_exact && self.has_far_slopes(known) => {
                Some(known.x.clone())
            }
            Some(_) => {
                planner.design(self, branch).filter(|(_, cost)| *cost < worth).map(|(x, _)| x)
            }
        };
        let Some(x) = planned else {
            branch.is_closed = true;
            return;
        };
        let steps =
            self.fine.iter().map(|axis| (self.place(*axis, x[*axis]) - known.place[*axis]).abs());
        let length = steps.fold(0.0, f64::max);
        let is_tried =
            self.failed.contains(&x) || self.known.iter().any(|own| own.is_exact && own.x == x);
        let is_step = is_own && x != known.x;
        self.evaluations += usize::from(!is_tried);
        match (!is_tried).then(|| evaluate(&x)).flatten() {
            Some(excesses) => {
                self.add(centre, x, excesses);
                let [cost, breach] = standing(&self.known[self.known.len() - 1], planner.costs);
                if is_step && (breach > 0.0 || cost >= worth) {
                    branch.radius = (0.5 * length).min(0.8 * branch.radius);
                }
            }
            None => {
                self.failed.push(x);
                branch.radius = 0.3 * length.min(branch.radius);
            }
        }
        branch.is_closed = branch.radius < LEAST_RADIUS;
    }
}

/// A design's cost, and its greatest breach of a limit.
fn standing(known: &Known, costs: &[usize]) -> [f64; 2] {
    let mut both = [f64::NEG_INFINITY, 0.0];
    for (place, excess) in known.excesses.iter().enumerate() {
        let own = &mut both[usize::from(!costs.contains(&place))];
        *own = own.max(*excess);
    }
    both
}

#[cfg(test)]
mod tests {
    use super::Neighbourhood;
    use crate::Variable;

    #[test]
    fn a_deeper_bar_is_worth_what_its_closed_form_says() {
        // The lightest bar with width x depth^3 = 1000 is the deepest, and its area is 1000 / depth^2.
        let variables = |count| {
            let width = Variable::Continuous { min: 0.1, max: 40.0, resolution: 0.001 };
            [width, Variable::Stepped { min: 5.0, step: 0.5, count }]
        };
        let excesses =
            |x: &[f64]| Some(vec![(x[0] * x[1] / 10.0).ln(), 1.0 - x[0] * x[1].powi(3) / 1e3]);
        let mut around = Neighbourhood::new(&variables(11), &[1.0, 10.0], &excesses).unwrap();
        assert_eq!(around.least(&[0], 10, &excesses), Some(0.0));

        let mut deeper = around.relaxed(&variables(13), None);
        assert_eq!(deeper.least(&[0], 0, &excesses), None);
        let area = 10.0 * deeper.least(&[0], 15, &excesses).unwrap().exp();
        assert!((0.0..0.05).contains(&(area - 1e3 / 121.0)), "{area}");
    }
}
