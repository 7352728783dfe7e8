//! Life and fatigue safety from nominal stress ranges, and the diagram that shows them.

use sprung_analytic::fatigue::{CoilFatigue, DiscLines, StressRange, WaveFatigue};
use sprung_input::units::Dimension::{Cycles, Number, Stress};

use crate::design::{Quantity, Values};
use crate::table::Table;

/// Points along the limit line of a diagram.
const LINE_INTERVALS: usize = 24;

/// The life from which wire is taken to endure for ever.
const ENDURANCE_CYCLES: f64 = 1e7;

/// The fatigue data that apply to one part.
#[derive(Debug, Clone, Copy)]
pub(super) enum Fatigue {
    Lines(DiscLines),
    Guide(WaveFatigue),
    /// An endurance limit, which gives no count of cycles.
    Wire(CoilFatigue),
}

/// A place in a spring where a crack can start.
pub struct Site {
    pub(super) name: String,
    pub(super) fatigue: Fatigue,
    pub(super) range: StressRange,
}

impl Fatigue {
    /// The life that the safety factor refers to: the required one, within the data's range.
    pub(super) fn cycles(&self, required: Option<f64>) -> f64 {
        let longest = match self {
            Self::Lines(lines) => lines.longest_life(),
            Self::Guide(_) => WaveFatigue::LONGEST_LIFE,
            Self::Wire(_) => return ENDURANCE_CYCLES,
        };
        required.map_or(longest, |required| required.min(longest))
    }

    fn allowed_upper(&self, lower: f64, required: Option<f64>) -> f64 {
        match self {
            Self::Lines(lines) => lines.allowed_upper(lower, self.cycles(required)),
            Self::Guide(guide) => guide.allowed_upper(lower, self.cycles(required)),
            Self::Wire(line) => line.allowed_upper(lower),
        }
    }

    pub(super) fn safety(&self, range: StressRange, required: Option<f64>) -> f64 {
        match self {
            Self::Wire(line) => line.safety(range),
            _ => sprung_analytic::fatigue::safety(
                self.allowed_upper(range.lower, required),
                range.upper,
            ),
        }
    }

    /// Cycles to failure, up to the top of the data.
    pub(super) fn life(&self, range: StressRange) -> Option<f64> {
        match self {
            Self::Lines(lines) => Some(lines.life(range)),
            Self::Guide(guide) => Some(guide.life(range)),
            Self::Wire(_) => None,
        }
    }

    /// Lowers `life` and `fatigue_safety` to those of this stress range, if it is the worst so far.
    pub(super) fn apply(&self, range: StressRange, required: Option<f64>, values: &mut Values) {
        self.life(range).inspect(|life| values.lower(Quantity::Life, *life));
        values.lower(Quantity::FatigueSafety, self.safety(range, required));
    }
}

/// The sites as a table, and the limit line of the one with the least safety.
pub(super) fn diagram(sites: &[Site], required: Option<f64>) -> Vec<Table> {
    let allowed = |site: &Site| site.fatigue.allowed_upper(site.range.lower, required);
    let Some(worst) = sites
        .iter()
        .max_by(|a, b| (a.range.upper / allowed(a)).total_cmp(&(b.range.upper / allowed(b))))
    else {
        return Vec::new();
    };
    let columns = [
        ("site", Number),
        ("lower_stress", Stress),
        ("upper_stress", Stress),
        ("allowed_upper_stress", Stress),
        ("for_life", Cycles),
    ];
    let mut points = Table::new("fatigue", "Fatigue, on nominal stress", &columns);
    for site in sites {
        let numbers =
            [site.range.lower, site.range.upper, allowed(site), site.fatigue.cycles(required)];
        points
            .rows
            .push([site.name.as_str().into()].into_iter().chain(numbers.map(Into::into)).collect());
    }
    // The line ends where it meets the diagonal, at which the stress no longer varies.
    let top = (0..60).fold(0.0, |stress, _| worst.fatigue.allowed_upper(stress, required));
    // A plain limit on the amplitude never meets it.
    let reach = worst.range.upper.max(allowed(worst));
    let top = if matches!(worst.fatigue, Fatigue::Wire(_)) { top.min(reach) } else { top };
    let least = sites.iter().map(|site| site.range.lower).fold(0.0, f64::min);
    let lower = crate::springs::curve::steps(least, top, LINE_INTERVALS);
    let upper: Vec<_> =
        lower.iter().map(|lower| worst.fatigue.allowed_upper(*lower, required)).collect();
    let mut line = Table::new("fatigue_line", "Fatigue limit", &[]);
    line.push_column("lower_stress", Stress, &lower);
    line.push_column("allowed_upper_stress", Stress, &upper);
    vec![points, line]
}
