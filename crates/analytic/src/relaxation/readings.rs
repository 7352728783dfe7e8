//! Loss of force between and beyond listed readings.

use crate::numeric::{SLACK, interpolate};

const ZERO_CELSIUS: f64 = 273.15;
/// Kelvin above the hottest reading from which nothing is estimated.
const FURTHEST_HOTTER: f64 = 100.0;

/// A share of the force that is lost, and how well it is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Loss {
    /// Between readings.
    Within(f64),
    /// Beyond them, and so an estimate.
    Extrapolated(f64),
    /// There are no readings, or none that show a trend in this direction.
    NoData,
}

impl Loss {
    /// From 0 to 1.
    pub fn share(self) -> Option<f64> {
        match self {
            Self::Within(share) | Self::Extrapolated(share) => Some(share),
            Self::NoData => None,
        }
    }

    /// The same, as an estimate.
    pub(super) fn doubted(self) -> Self {
        self.share().map_or(self, Self::Extrapolated)
    }
}

/// The share of its force that a spring lost at one temperature and stress, after one time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    pub celsius: f64,
    /// A positive stress, MPa.
    pub stress: f64,
    /// Positive.
    pub seconds: f64,
    pub loss: f64,
}

/// Readings, which need not fill a grid. Between them the loss is linear in stress, log time and temperature.
#[derive(Clone, Debug, PartialEq)]
pub struct Relaxation {
    /// By temperature, then time, then stress.
    readings: Vec<Reading>,
}

impl Relaxation {
    /// No two readings may share all of temperature, time and stress.
    pub fn new(mut readings: Vec<Reading>) -> Self {
        readings.sort_by(|a, b| {
            (a.celsius.total_cmp(&b.celsius))
                .then(a.seconds.total_cmp(&b.seconds))
                .then(a.stress.total_cmp(&b.stress))
        });
        Self { readings }
    }

    /// The loss after a time at a stress of either sign. Colder than every reading, it is that of the coldest.
    pub fn loss(&self, celsius: f64, stress: f64, seconds: f64) -> Loss {
        let levels: Vec<_> = self.readings.chunk_by(|a, b| a.celsius == b.celsius).collect();
        let at = |level: &[Reading]| against_time(level, stress.abs(), seconds);
        let loss = match levels.iter().position(|level| level[0].celsius >= celsius) {
            _ if levels.is_empty() => Loss::NoData,
            _ if seconds <= 0.0 || stress == 0.0 => Loss::Within(0.0),
            Some(index) if levels[index][0].celsius == celsius => at(levels[index]),
            Some(0) => at(levels[0]).doubted(),
            Some(index) => line(
                [levels[index - 1], levels[index]].map(|level| (level[0].celsius, at(level))),
                celsius,
            ),
            None => (hotter(&levels, celsius).zip(at(levels[levels.len() - 1]).share()))
                .map_or(Loss::NoData, |(factor, share)| Loss::Extrapolated(factor * share)),
        };
        match loss {
            Loss::Extrapolated(share) => Loss::Extrapolated(share.clamp(0.0, 1.0)),
            _ => loss,
        }
    }
}

/// The straight line through two losses, which is known no better than they are.
fn line([(x0, first), (x1, second)]: [(f64, Loss); 2], x: f64) -> Loss {
    let Some((y0, y1)) = first.share().zip(second.share()) else { return Loss::NoData };
    let share = y0 + (y1 - y0) * (x - x0) / (x1 - x0);
    match (first, second) {
        (Loss::Within(_), Loss::Within(_)) if (x0..=x1).contains(&x) => Loss::Within(share),
        // Scatter in the readings must not bring force back as time goes on.
        _ if x > x1 => Loss::Extrapolated(share.max(y1)),
        _ => Loss::Extrapolated(share.max(0.0)),
    }
}

/// The factor on the loss at the hottest level, by Arrhenius' law through the two hottest. A straight line would
/// understate it. One factor, taken at the longest time, keeps the loss rising with time and stress.
fn hotter(levels: &[&[Reading]], celsius: f64) -> Option<f64> {
    let [cool, hot] = levels.last_chunk()?;
    let longest = hot.iter().filter(|reading| reading.seconds == hot[hot.len() - 1].seconds);
    let when_cool = longest.clone().map(|own| against_time(cool, own.stress, own.seconds).share());
    let rise = longest.map(|reading| reading.loss).sum::<f64>() / when_cool.sum::<Option<f64>>()?;
    let [x0, x1, x] =
        [cool[0].celsius, hot[0].celsius, celsius].map(|own| 1.0 / (own + ZERO_CELSIUS));
    (rise.is_finite() && rise > 1.0 && celsius <= hot[0].celsius + FURTHEST_HOTTER)
        .then(|| libm::pow(rise, (x - x1) / (x1 - x0)))
}

/// Among the readings of one temperature. A single time bounds the loss before it, and says nothing of later.
fn against_time(level: &[Reading], stress: f64, seconds: f64) -> Loss {
    let curves: Vec<_> = level.chunk_by(|a, b| a.seconds == b.seconds).collect();
    if let Some(curve) = curves.iter().find(|curve| curve[0].seconds == seconds) {
        return against_stress(curve, stress);
    }
    let later = curves.partition_point(|curve| curve[0].seconds < seconds);
    match curves[..] {
        [only] if later == 0 => against_stress(only, stress).doubted(),
        [_] => Loss::NoData,
        _ => {
            let second = later.clamp(1, curves.len() - 1);
            let point =
                |curve: &[Reading]| (libm::log(curve[0].seconds), against_stress(curve, stress));
            line([curves[second - 1], curves[second]].map(point), libm::log(seconds))
        }
    }
}

/// Among the readings of one temperature and time. No stress loses nothing.
fn against_stress(curve: &[Reading], stress: f64) -> Loss {
    let point = |index: usize| {
        index.checked_sub(1).map_or((0.0, 0.0), |own| (curve[own].stress, curve[own].loss))
    };
    let (share, last) = (interpolate(curve.len() + 1, point, stress), curve[curve.len() - 1]);
    if stress > last.stress * SLACK {
        Loss::Extrapolated(share.max(last.loss))
    } else if stress * SLACK < curve[0].stress {
        Loss::Extrapolated(share)
    } else {
        Loss::Within(share)
    }
}
