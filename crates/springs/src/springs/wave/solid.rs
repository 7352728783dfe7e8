//! Wave springs and expanders as solids. The thickness is measured along the axis, as the mass takes it.

use std::f64::consts::PI;

use sprung_analytic::wave::{Form, Geometry, Section};
use sprung_analytic::{Impossible, expander};

use crate::springs::drawing::Point;
use crate::springs::solid::{Basis, Ends, Solid, few_enough, polar, round};

/// Turns are this share of the thickness apart, since a solid may not touch itself.
const CLEARANCE: f64 = 0.005;
/// The share of a turn that a gap takes, and an overlap that the study does not state.
const END: f64 = 0.015;
/// The strip starts here, in turns, so that a gap takes nothing from the width along x or y.
const START: f64 = 0.125;
/// For the curve that a taper gives each radius.
const TAPERED: Basis = Basis { degree: 4, spans: 1 };

/// A trough or a crest of the mid-surface.
#[derive(Clone, Copy)]
struct Peak {
    level: f64,
    /// From the level to the outer edge. It is this that tapers.
    swing: f64,
}

/// One length of strip, with a cosine from each peak to the next. Distance is in half waves.
struct Strip {
    peaks: Vec<Peak>,
    ends: [f64; 2],
}

impl Strip {
    /// `share` is what the taper leaves of the swing.
    fn height(&self, along: f64, share: f64) -> f64 {
        let peak = (along as usize).min(self.peaks.len() - 2);
        let [from, to] =
            [peak, peak + 1].map(|peak| self.peaks[peak].level + share * self.peaks[peak].swing);
        from + (to - from) * (1.0 - libm::cos(PI * (along - peak as f64))) / 2.0
    }
}

/// The sign of a peak in a strip that starts in a trough.
fn sign(peak: usize) -> f64 {
    [-1.0, 1.0][peak % 2]
}

struct Winding<'a> {
    spring: &'a Geometry,
    taper: f64,
    /// Half waves in a turn.
    lap: usize,
    /// The thickness with its clearance.
    layer: f64,
    /// The length of a gap or an overlap.
    end: f64,
}

impl Winding<'_> {
    fn shims(&self) -> usize {
        usize::from(self.spring.form == Form::CrestToCrest { shim_ends: true })
    }

    /// Every turn level and on its own, as the models take them.
    fn rings(&self) -> Vec<Strip> {
        let (spring, thickness) = (self.spring, self.spring.thickness());
        let gap = if spring.form == Form::Closed { 0.0 } else { self.end / 2.0 };
        let ring = |level: f64, swing: f64| Strip {
            peaks: (0..=self.lap).map(|peak| Peak { level, swing: sign(peak) * swing }).collect(),
            ends: [gap, self.lap as f64 - gap],
        };
        let height = spring.turn_height();
        let (lowest, swing) =
            (self.shims() as f64 * thickness + height / 2.0, (height - thickness) / 2.0);
        let waved = (0..spring.turns as usize).map(|turn| match spring.form {
            Form::CrestToCrest { .. } => ring(lowest + turn as f64 * height, -sign(turn) * swing),
            _ => ring(lowest + turn as f64 * thickness, swing),
        });
        let flat = [thickness / 2.0, spring.free_height - thickness / 2.0];
        waved.chain(flat.into_iter().take(2 * self.shims()).map(|level| ring(level, 0.0))).collect()
    }

    /// Layers that lie in each other. Each rises on to the next over its last half wave.
    fn layered(&self, length: f64) -> Strip {
        let below = (self.spring.turns - 1.0) * self.layer;
        let swing = (self.spring.free_height - below - self.spring.thickness()) / 2.0;
        let lowest = self.spring.thickness() / 2.0 + swing;
        // With half a wave over, the end is a crest, and clears the start as it is.
        let step = if self.lap.is_multiple_of(2) { self.layer } else { 0.0 };
        let peak = |peak: usize| Peak {
            level: lowest + (peak / self.lap) as f64 * step,
            swing: sign(peak) * swing,
        };
        Strip { peaks: (0..=length.ceil() as usize).map(peak).collect(), ends: [0.0, length] }
    }

    /// Turns that meet on an even helix, with the outer peaks of each end turn on the plate or shim.
    fn crest_to_crest(&self) -> Strip {
        let (lap, last) = (self.lap, self.lap * self.spring.turns as usize);
        let (height, half) = (self.spring.free_height, self.spring.thickness() / 2.0);
        let shim = self.shims() as f64 * self.layer;
        let meeting = |crest: usize| {
            shim + (height - 2.0 * shim) * (2 * crest + lap) as f64 / (2 * last) as f64
        };
        let outer = |peak: usize| match peak % 2 {
            0 if peak < lap => shim + half,
            0 => meeting(peak - lap) + self.layer / 2.0,
            _ if peak + lap > last => height - shim - half,
            _ => meeting(peak) - self.layer / 2.0,
        };
        let waved = (0..=last).map(|peak| {
            let beside = outer(peak.abs_diff(1)) + outer(last - (last - peak).abs_diff(1));
            let swing = (outer(peak) - beside / 2.0) / 2.0;
            Peak { level: outer(peak) - swing, swing }
        });
        let flat = |level: f64| std::iter::repeat_n(Peak { level, swing: 0.0 }, self.shims() * lap);
        let peaks: Vec<_> = flat(half).chain(waved).chain(flat(height - half)).collect();
        Strip { ends: [0.0, (peaks.len() - 1) as f64], peaks }
    }

    fn share(&self, radius: f64) -> f64 {
        libm::pow(2.0 * radius / self.spring.outer_diameter, self.taper)
    }

    /// Whether a strip stays between the plates and clear of itself. One with very low waves cannot.
    fn can_wind(&self, strip: &Strip) -> bool {
        let (thickness, lap, end) = (self.spring.thickness(), self.lap as f64, strip.ends[1]);
        let room = 0.499_999 * thickness..=self.spring.free_height - 0.499_999 * thickness;
        let mut places = (0..strip.peaks.len()).map(|peak| end.min(peak as f64));
        places.all(|along| {
            [self.share(self.spring.inner_diameter / 2.0), 1.0].into_iter().all(|share| {
                let height = strip.height(along, share);
                room.contains(&height)
                    && (along < lap || height - strip.height(along - lap, share) > thickness)
            })
        })
    }

    fn strips(&self) -> Vec<Strip> {
        let lap = self.lap as f64;
        let wound = match self.spring.form {
            Form::Overlap => Some(self.layered(lap + self.end)),
            _ if self.spring.turns == 1.0 && self.shims() == 0 => None,
            Form::Nested => Some(self.layered(lap * self.spring.turns)),
            _ => Some(self.crest_to_crest()),
        };
        wound.filter(|strip| self.can_wind(strip)).map_or_else(|| self.rings(), |strip| vec![strip])
    }

    fn solid(&self, strip: &Strip) -> Solid {
        let (spring, lap, [from, to]) = (self.spring, self.lap as f64, strip.ends);
        // A face that ends at each peak and each axis has its control points within the spring's size.
        let axes = (0..).map(|quarter| lap * (f64::from(quarter) / 4.0 + START));
        let axes = axes.take_while(|along| *along < to).filter(|along| along.fract() != 0.0);
        let peaks = (0..strip.peaks.len()).map(|peak| peak as f64);
        let within = peaks.chain(axes).filter(|along| from < *along && *along < to);
        let mut breaks: Vec<_> = within.chain(strip.ends).collect();
        breaks.sort_by(f64::total_cmp);
        let is_round = matches!(spring.section, Section::Round { .. });
        let basis = |_, side: usize| match side % 2 {
            _ if is_round => Basis::ROUND,
            1 if self.taper > 0.0 => TAPERED,
            _ => Basis::STRAIGHT,
        };
        let ends = if spring.form == Form::Closed { Ends::Joined } else { Ends::Cut };
        Solid::swept(&breaks, ends, basis, |along, side, across| {
            let [out, up] = if is_round { round(side, across) } else { square(side, across) };
            let radius = (spring.mean_diameter() + out * spring.width()) / 2.0;
            let height = strip.height(along, self.share(radius)) + up * spring.thickness() / 2.0;
            polar(along / lap + START, [radius, height])
        })
    }
}

/// A point of the square from -1 to 1, whose first side is the outer one.
fn square(side: usize, across: f64) -> Point {
    let along = 2.0 * across - 1.0;
    [[1.0, along], [-along, 1.0], [-1.0, -along], [along, -1.0]][side]
}

/// One wound strip with exactly the stated turns, or else a ring for each turn. `overlap` is a share
/// of one wave.
pub(super) fn solids(
    spring: &Geometry,
    taper: f64,
    overlap: Option<f64>,
) -> Result<Vec<Solid>, Impossible> {
    let lap = (2.0 * spring.waves).round();
    few_enough("turns", lap * spring.turns)?;
    let clearance = CLEARANCE * spring.thickness().min(spring.travel() / spring.turns);
    let (layer, end) = (
        spring.thickness() + clearance,
        overlap.map_or((END * lap).min(0.25), |share| 2.0 * share),
    );
    let winding = Winding { spring, taper, lap: lap as usize, layer, end };
    Ok(winding.strips().iter().map(|strip| winding.solid(strip)).collect())
}

/// The strip along x, from a trough at the origin.
pub fn expander(strip: &expander::Geometry) -> Solid {
    let &expander::Geometry { length, width, thickness, waves, free_height, .. } = strip;
    let breaks: Vec<_> = (0..=(2.0 * waves) as u32).map(f64::from).collect();
    Solid::swept(
        &breaks,
        Ends::Cut,
        |_, _| Basis::STRAIGHT,
        |along, side, across| {
            let [out, up] = square(side, across);
            let middle = free_height - (free_height - thickness) * libm::cos(PI * along);
            [
                length * along / (2.0 * waves),
                width * (1.0 - out) / 2.0,
                (middle + up * thickness) / 2.0,
            ]
        },
    )
}
