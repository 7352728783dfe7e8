//! A test machine's force and deflection, with compression positive and split at its reversals.

use std::ops::RangeInclusive;

use sprung_input::parse::{Column, Guide, InputError, Problem, Table};
use sprung_input::units::Dimension;

use super::contact;
use super::statistics::span;

const FORCE: Column = Column::number("force", Dimension::Force)
    .synonyms(&[
        "load",
        "f",
        "axial_force",
        "axial_load",
        "standard_force",
        "compressive_force",
        "compressive_load",
        "kraft",
        "standardkraft",
    ])
    .phrases(&[
        "compression load",
        "compression force",
        "normal force",
        "p",
        "fz",
        "prüfkraft",
        "载荷",
        "负荷",
        "荷重",
        "試験力",
        "力",
        "하중",
    ]);
const DEFLECTION: Column = Column::number("deflection", Dimension::Length)
    .synonyms(&[
        "displacement",
        "travel",
        "extension",
        "stroke",
        "compression",
        "deformation",
        "position",
        "crosshead",
        "s",
        "x",
        "axial_displacement",
        "standard_travel",
        "compressive_displacement",
        "compressive_extension",
        "weg",
        "federweg",
        "standardweg",
    ])
    .phrases(&[
        "compression displacement",
        "compression extension",
        "lvdt",
        "distance",
        "elongation",
        "verformung",
        "traversenweg",
        "位移",
        "变形",
        "変位",
        "ストローク",
        "변위",
    ]);
const HEIGHT: Column = Column::number("height", Dimension::Length)
    .synonyms(&["length"])
    .phrases(&["loaded height", "loaded length", "platen gap", "gap", "höhe", "länge"]);

/// A move back by this share of the whole stroke is a reversal; a smaller one is noise.
const REVERSAL: f64 = 0.1;
/// Friction takes about this share of the stroke to change direction.
const STICKING: f64 = 0.05;
/// Noise can put a reversal late, by about this share of the stroke.
const TURN_DOUBT: f64 = 0.01;
const LEAST_POINTS: usize = 3;
const MOST_LEGS: usize = 10_000;

#[derive(Debug, Clone, Copy)]
pub(super) struct Sample {
    pub deflection: f64,
    pub force: f64,
    pub loading: bool,
    /// Far enough from a reversal that friction acts fully against the motion.
    pub sliding: bool,
}

/// Motion one way. Neighbouring legs share their turning point.
#[derive(Debug, Clone)]
pub(super) struct Leg {
    pub samples: RangeInclusive<usize>,
    pub loading: bool,
}

pub(super) struct Record {
    pub samples: Vec<Sample>,
    pub legs: Vec<Leg>,
    /// The least deflection that counts: where the force begins, if the platen came through air.
    pub start: f64,
    /// The columns that were used and ignored.
    pub account: String,
    /// The columns that state no unit.
    pub bare: Vec<String>,
    /// How the file's signs were taken.
    pub remarks: Vec<String>,
}

impl Record {
    /// Reads CSV text. A column of heights is measured down from `free_height`.
    pub fn parse(
        file: &str,
        text: &str,
        guide: Guide,
        free_height: f64,
    ) -> Result<Self, InputError> {
        let table = table(file, text, guide)?;
        let column = |name| table.numbers(name).unwrap_or_default();
        let (mut forces, mut deflections, mut remarks) =
            (column("force"), column("deflection"), Vec::new());
        let refuse = |cause: &str, help: &str| Problem::new(file, cause).suggest(help);
        if is_negative(&forces) {
            forces.iter_mut().for_each(|force| *force = -*force);
            remarks.push(
                "The file's forces are negative in compression; their sign was reversed.".into(),
            );
        }
        if deflections.is_empty() {
            deflections = column("height").iter().map(|height| free_height - height).collect();
        } else if falls_under_load(&deflections, &forces) {
            deflections.iter_mut().for_each(|deflection| *deflection = -*deflection);
            remarks.push(
                "The file's deflection falls as the spring is pressed; its sign was reversed."
                    .into(),
            );
        }
        if let Some(row) =
            deflections.iter().zip(&forces).position(|(x, f)| x.abs().max(f.abs()) > 1e12)
        {
            return Err(refuse("a value is too large for any spring", "remove the row")
                .line(table.lines()[row])
                .into());
        }
        let ((low, high), (least, most)) =
            (span(deflections.iter().copied()), span(forces.iter().copied()));
        if forces.len() < LEAST_POINTS || high - low < 1e-9 || most - least < 1e-9 {
            let help = "give at least three rows, over which force and deflection both change";
            return Err(refuse("this is not a curve", help).into());
        }
        let start = contact::after_air(&deflections, &forces).unwrap_or(low);
        let pressed: Vec<_> = deflections.iter().map(|deflection| deflection.max(start)).collect();
        let legs = legs(&pressed, REVERSAL * (high - start));
        if let Some(jump) = jump(&legs).or(legs.get(MOST_LEGS)) {
            let help = "keep the rows in the order measured: up to the peak, then down again";
            let cause = if legs.len() > MOST_LEGS {
                "the deflection reverses more than 10000 times"
            } else {
                "the deflection jumps back here, so loading cannot be told from unloading"
            };
            return Err(refuse(cause, help).line(table.lines()[*jump.samples.end()]).into());
        }
        let sample = |(deflection, force)| Sample {
            deflection,
            force,
            loading: legs[0].loading,
            sliding: true,
        };
        let mut samples: Vec<_> = deflections.into_iter().zip(forces).map(sample).collect();
        for pair in legs.windows(2) {
            mark_reversal(&mut samples, &pair[0], &pair[1], high - start);
        }
        let bare =
            table.used.iter().filter(|used| used.unit.is_none()).map(|used| used.key.clone());
        Ok(Self {
            samples,
            legs,
            start,
            account: table.account(file),
            bare: bare.collect(),
            remarks,
        })
    }

    pub fn stroke(&self) -> f64 {
        span(self.samples.iter().map(|sample| sample.deflection)).1 - self.start
    }

    pub fn peak_force(&self) -> f64 {
        span(self.samples.iter().map(|sample| sample.force)).1
    }

    /// Where the first rise of the force, carried back, meets zero: a guess at the point of contact.
    pub fn contact(&self) -> f64 {
        let peak = self.peak_force();
        let reaching = |share: f64| {
            let above = self.samples.iter().filter(|sample| sample.force >= share * peak);
            above.min_by(|a, b| a.deflection.total_cmp(&b.deflection))
        };
        match reaching(0.1).zip(reaching(0.4)) {
            Some((a, b)) if b.force > a.force => {
                a.deflection - a.force * (b.deflection - a.deflection) / (b.force - a.force)
            }
            _ => span(self.samples.iter().map(|sample| sample.deflection)).0,
        }
    }
}

/// The force with the deflection or, if there is none or the user names the other, with the height.
fn table(file: &str, text: &str, guide: Guide) -> Result<Table, InputError> {
    let keys = [FORCE, DEFLECTION, HEIGHT].map(|column| column.name());
    if let Some(named) = guide.named.iter().find(|named| !keys.contains(&named.key.as_str())) {
        let problem = Problem::new(file, "no such column is read from a curve").key(&named.key);
        return Err(problem.suggest("name `force`, `deflection` or `height`").into());
    }
    let with = |length: Column, guide| Table::parse_guided(file, text, &[length, FORCE], guide);
    let is_named = |column: Column| guide.named.iter().any(|named| named.key == column.name());
    if let Some(length) = [DEFLECTION, HEIGHT].into_iter().find(|column| is_named(*column)) {
        return with(length, guide);
    }
    // A column that is plainly a height comes before one that is only loosely a deflection.
    let is_plain = |length| with(length, Guide { exact_headers: true, ..guide }).is_ok();
    let deflections = with(DEFLECTION, guide);
    match with(HEIGHT, guide) {
        Ok(heights) if deflections.is_err() || (!is_plain(DEFLECTION) && is_plain(HEIGHT)) => {
            Ok(heights)
        }
        _ => deflections,
    }
}

fn is_negative(values: &[f64]) -> bool {
    let (low, high) = span(values.iter().copied());
    -low > high
}

/// A curve that starts unloaded shows which way compression runs. Otherwise only the sign does,
/// since a disc's force may fall as it is pressed.
fn falls_under_load(deflections: &[f64], forces: &[f64]) -> bool {
    let (least, most) = span(forces.iter().copied());
    let at = |force: f64| {
        forces.iter().position(|other| *other == force).map_or(0.0, |row| deflections[row])
    };
    let (low, high) = span(deflections.iter().copied());
    // A disc that snaps through has its least force far from either end, or beyond zero.
    let unloaded =
        least.abs() < 0.2 * most && (at(least) - low).min(high - at(least)) < 0.2 * (high - low);
    let from_zero = low.abs().min(high.abs()) < 0.2 * (high - low);
    contact::air_lies_above(deflections, forces)
        || if unloaded && !from_zero { at(most) < at(least) } else { is_negative(deflections) }
}

/// Splits at each extreme from which the deflection comes back by more than `threshold`.
fn legs(deflections: &[f64], threshold: f64) -> Vec<Leg> {
    let first_move =
        deflections.iter().map(|x| x - deflections[0]).find(|moved| moved.abs() > threshold);
    let mut loading = first_move.is_none_or(|moved| moved > 0.0);
    let (mut legs, mut start, mut extreme) = (Vec::new(), 0, 0);
    for (index, deflection) in deflections.iter().enumerate() {
        let onward = (deflection - deflections[extreme]) * if loading { 1.0 } else { -1.0 };
        if onward > 0.0 {
            extreme = index;
        } else if -onward > threshold {
            legs.push(Leg { samples: start..=extreme, loading });
            (start, extreme, loading) = (extreme, index, !loading);
        }
    }
    legs.push(Leg { samples: start..=deflections.len() - 1, loading });
    legs
}

impl Leg {
    pub fn steps(&self) -> usize {
        self.samples.end() - self.samples.start()
    }
}

/// A return in one step between two measured legs: two branches listed one after the other.
fn jump(legs: &[Leg]) -> Option<&Leg> {
    legs.windows(3)
        .find(|three| three[1].steps() == 1 && three[2].steps() > 1)
        .map(|three| &three[1])
}

fn mark_reversal(samples: &mut [Sample], before: &Leg, after: &Leg, stroke: f64) {
    let turn = samples[*after.samples.start()].deflection;
    let near = |sample: &Sample, share: f64| (sample.deflection - turn).abs() < share * stroke;
    for sample in &mut samples[after.samples.clone()][1..] {
        (sample.loading, sample.sliding) = (after.loading, !near(sample, STICKING));
    }
    // Only dense readings can put the turn late. A sparse record keeps its turning point.
    if before.steps() as f64 * TURN_DOUBT > 0.5 {
        samples[before.samples.clone()]
            .iter_mut()
            .for_each(|sample| sample.sliding &= !near(sample, TURN_DOUBT));
    }
}
