//! Goodman lines for disc springs.

use super::stress::{STATIC_CYCLES, StressRange, safety};
use crate::advice::{Advice, Concern};
use crate::impossible::{Impossible, below, not_negative, positive};
use crate::numeric::interpolate;

const MOST_LINES: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Line {
    log_life: f64,
    intercept: f64,
    slope: f64,
}

/// A family of lines `allowed upper stress = min(intercept + slope x lower stress, cap)`, one for each life.
///
/// The allowed stress is linear in log cycles between the lines, and keeps its first slope at shorter lives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DiscLines {
    /// By rising life.
    lines: [Line; MOST_LINES],
    count: usize,
    longest_life: f64,
    cap: f64,
}

impl DiscLines {
    /// The lines of Schnorr's handbook (2003) for a nominal thickness: 99% survival of unpeened spring steel at room
    /// temperature. They go with nominal stress, and stop at 14 mm; thicker discs get the last.
    pub fn spring_steel(thickness: f64) -> Self {
        use std::f64::consts::{LN_2, LN_10};
        const LOG_LIVES: [f64; 3] = [5.0 * LN_10, 6.0 * LN_10 - LN_2, 6.0 * LN_10 + LN_2];
        let (drawn, cap) = match thickness {
            ..1.25 => ([(977.0, 0.5), (853.0, 0.497), (738.0, 0.504)], 1300.0),
            ..=6.0 => ([(954.0, 0.501), (816.0, 0.509), (708.0, 0.507)], 1254.0),
            _ => ([(823.0, 0.493), (775.0, 0.492), (705.0, 0.492)], 1235.0),
        };
        let mut lines = [Line::default(); MOST_LINES];
        for (index, (intercept, slope)) in drawn.into_iter().enumerate() {
            lines[index] = Line { log_life: LOG_LIVES[index], intercept, slope };
        }
        Self { lines, count: 3, longest_life: 2e6, cap }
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
        let mut lines = [Line::default(); MOST_LINES];
        let mut longest_life = 0.0_f64;
        for (line, &(cycles, stress)) in lines.iter_mut().zip(intercepts) {
            positive("cycles", cycles)?;
            positive("stress", stress)?;
            *line = Line { log_life: libm::log(cycles), intercept: stress, slope };
            longest_life = longest_life.max(cycles);
        }
        lines[..count].sort_unstable_by(|a, b| a.log_life.total_cmp(&b.log_life));
        for pair in lines[..count].windows(2) {
            below(
                pair[0].log_life,
                pair[1].log_life,
                "cycles",
                "is given twice",
                "give each life one line",
            )?;
            below(
                pair[1].intercept,
                pair[0].intercept,
                "stress",
                "must fall as the cycles rise",
                "check the order of the stresses",
            )?;
        }
        Ok(Self { lines, count, longest_life, cap })
    }

    /// The life of the last line, where [`Self::life`] is capped.
    pub fn longest_life(&self) -> f64 {
        self.longest_life
    }

    /// The upper stress allowed for a life, which is held between the static range and the last line.
    pub fn allowed_upper(&self, lower: f64, cycles: f64) -> f64 {
        let log_cycles = libm::log(cycles.max(STATIC_CYCLES).min(self.longest_life));
        let point = |index: usize| (self.lines[index].log_life, self.on_line(index, lower));
        interpolate(self.count, point, log_cycles).min(self.cap)
    }

    /// The upper stress on one line, without the cap. Far off the diagram all run parallel, so that none cross.
    fn on_line(&self, index: usize, lower: f64) -> f64 {
        let (line, drawn) = (self.lines[index], lower.clamp(-self.cap, self.cap));
        line.intercept + line.slope * drawn + self.lines[0].slope * (lower - drawn)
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
        let on_line = |index: usize| self.on_line(index, range.lower);
        let log_life = |upper: f64| {
            interpolate(self.count, |index| (-on_line(index), self.lines[index].log_life), -upper)
        };
        if range.upper > self.cap {
            let fall = log_life(on_line(0) + range.upper - self.cap) - self.lines[0].log_life;
            return libm::exp(log_life(range.upper).min(libm::log(STATIC_CYCLES) + fall))
                .min(self.longest_life);
        }
        if range.upper <= on_line(self.count - 1) {
            return self.longest_life;
        }
        libm::exp(log_life(range.upper)).min(self.longest_life)
    }

    /// A warning if [`Self::spring_steel`] does not reach this thickness.
    #[doc(hidden)]
    pub fn thickness_warning(thickness: f64) -> Option<Advice> {
        (thickness > 14.0).then(|| {
            Concern::ThickForLines.says(format!("The fatigue lines stop at 14 mm thick, so they may overstate life at {thickness:.2} mm."))
        })
    }
}
