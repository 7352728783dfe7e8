//! Goodman lines for disc springs.

use super::stress::{STATIC_CYCLES, StressRange, safety};
use crate::advice::{Advice, Concern};
use crate::impossible::{Impossible, below, not_negative, positive};
use crate::numeric::interpolate;

const MOST_LINES: usize = 8;

/// A family of lines `allowed upper stress = min(intercept + slope x lower stress, cap)`, one for each life.
///
/// The intercept is linear in log cycles between the lines, and keeps its first slope at shorter lives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DiscLines {
    /// The logarithm of each life, rising, with its intercept.
    lines: [(f64, f64); MOST_LINES],
    count: usize,
    longest_life: f64,
    slope: f64,
    cap: f64,
}

impl DiscLines {
    /// The built-in lines for spring steel of a nominal thickness. They are unconfirmed, not having been checked
    /// against the standard's diagrams. They go with nominal stress, and stop at 14 mm; thicker discs get the last.
    pub fn spring_steel(thickness: f64) -> Self {
        use std::f64::consts::{LN_2, LN_10};
        let (intercepts, cap) = match thickness {
            ..1.25 => ([980.0, 840.0, 730.0], 1300.0),
            ..=6.0 => ([950.0, 820.0, 710.0], 1250.0),
            _ => ([770.0, 700.0, 640.0], 1200.0),
        };
        let mut lines = [(0.0, 0.0); MOST_LINES];
        lines[0] = (5.0 * LN_10, intercepts[0]);
        lines[1] = (6.0 * LN_10 - LN_2, intercepts[1]);
        lines[2] = (6.0 * LN_10 + LN_2, intercepts[2]);
        Self { lines, count: 3, longest_life: 2e6, slope: 0.5, cap }
    }

    /// A user's own lines: two to eight pairs of cycles and the upper stress allowed from a lower stress of zero.
    pub fn new(intercepts: &[(f64, f64)], slope: f64, cap: f64) -> Result<Self, Impossible> {
        let count = intercepts.len();
        if !(2..=MOST_LINES).contains(&count) {
            let suggestion = "give the allowed stress at two to eight lives";
            return Err(Impossible::new("fatigue", "needs two to eight lines", suggestion, 1.0));
        }
        not_negative("slope", slope)?;
        below(slope, 1.0, "slope", "must be less than 1", "0.5 is usual for spring steel")?;
        positive("cap", cap)?;
        let mut lines = [(0.0, 0.0); MOST_LINES];
        let mut longest_life = 0.0_f64;
        for (line, &(cycles, stress)) in lines.iter_mut().zip(intercepts) {
            positive("cycles", cycles)?;
            positive("stress", stress)?;
            *line = (libm::log(cycles), stress);
            longest_life = longest_life.max(cycles);
        }
        lines[..count].sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for pair in lines[..count].windows(2) {
            below(pair[0].0, pair[1].0, "cycles", "is given twice", "give each life one line")?;
            below(
                pair[1].1,
                pair[0].1,
                "stress",
                "must fall as the cycles rise",
                "check the order of the stresses",
            )?;
        }
        Ok(Self { lines, count, longest_life, slope, cap })
    }

    /// The life of the last line, where [`Self::life`] is capped.
    pub fn longest_life(&self) -> f64 {
        self.longest_life
    }

    /// The upper stress allowed for a life, which is held between the static range and the last line.
    pub fn allowed_upper(&self, lower: f64, cycles: f64) -> f64 {
        let log_cycles = libm::log(cycles.max(STATIC_CYCLES).min(self.longest_life));
        let intercept = interpolate(self.count, |index| self.lines[index], log_cycles);
        (intercept + self.slope * lower).min(self.cap)
    }

    /// Allowed over actual upper stress, for a life.
    pub fn safety(&self, range: StressRange, cycles: f64) -> f64 {
        safety(self.allowed_upper(range.lower, cycles), range.upper)
    }

    /// Cycles to failure, up to [`Self::longest_life`]. A stress that stays compressive starts no crack.
    ///
    /// Life never rises with the upper stress. It is continuous except at the cap, which all lines share:
    /// there it drops into the static range and goes on falling, so that a search still sees a slope.
    pub fn life(&self, range: StressRange) -> f64 {
        if range.upper <= 0.0 {
            return self.longest_life;
        }
        let log_life = |intercept: f64| {
            interpolate(self.count, |index| (-self.lines[index].1, self.lines[index].0), -intercept)
        };
        let needed = range.upper - self.slope * range.lower;
        if range.upper > self.cap {
            let (first_life, first_stress) = self.lines[0];
            let fall = log_life(first_stress + range.upper - self.cap) - first_life;
            return libm::exp(log_life(needed).min(libm::log(STATIC_CYCLES) + fall))
                .min(self.longest_life);
        }
        if needed <= self.lines[self.count - 1].1 {
            return self.longest_life;
        }
        libm::exp(log_life(needed)).min(self.longest_life)
    }

    /// A warning if [`Self::spring_steel`] does not reach this thickness.
    #[doc(hidden)]
    pub fn thickness_warning(thickness: f64) -> Option<Advice> {
        (thickness > 14.0).then(|| {
            Concern::ThickForLines.says(format!("The fatigue lines stop at 14 mm thick, so they may overstate life at {thickness:.2} mm."))
        })
    }
}
