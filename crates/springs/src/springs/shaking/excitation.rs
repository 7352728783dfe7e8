//! The `excitation` block: the mass on a spring, and how its base moves.

use sprung_analytic::dynamics::{Level, Pulse, Sweep};
use sprung_input::parse::{Column, parse_peer};
use sprung_input::units::Dimension::{Acceleration, Count, Damping, Frequency, Length, Mass, Time};

use crate::design::{Design, Domain, Quantity, Slot};
use crate::keys::{self, InputReader, Key, Kind, Section};
use crate::springs::{Features, Spring, csv_curve};

const DEFAULT_POINTS: f64 = 60.0;
/// The whole force curve costs about as much as this many evaluations.
const CURVE_EFFORT: f64 = 5.0;
const SHAPES: [&str; 5] = ["half_sine", "haversine", "rectangle", "triangle", "sawtooth"];
const PULSES: [Pulse; 5] =
    [Pulse::HalfSine, Pulse::Haversine, Pulse::Rectangle, Pulse::Triangle, Pulse::Sawtooth];

const SWEEP: &[Key] = &[
    Key::new("from", Kind::Number(Frequency, Domain::Positive), "the lowest frequency"),
    Key::new("to", Kind::Number(Frequency, Domain::Positive), "the highest frequency"),
    Key::new(
        "points",
        Kind::Number(Count, Domain::Between(2.0, 1000.0)),
        "frequencies visited each way, in equal ratios; 60 by default",
    ),
    Key::new(
        "amplitude",
        Kind::Input(Length, Domain::Positive),
        "amplitude of the base's displacement",
    ),
    Key::new(
        "acceleration",
        Kind::Input(Acceleration, Domain::Positive),
        "amplitude of the base's acceleration, in place of `amplitude`",
    ),
];

const SHOCK: &[Key] = &[
    Key::new("shape", Kind::Word(&SHAPES), "the pulse's shape; `half_sine` by default"),
    Key::new(
        "peak",
        Kind::Input(Acceleration, Domain::Any),
        "peak acceleration of the base, such as `3 g`; upward is positive",
    ),
    Key::new(
        "duration",
        Kind::Input(Time, Domain::Positive),
        "length of the pulse, such as `11 ms`",
    ),
];

/// The top-level key.
pub const EXCITATION: Key = Key::new(
    "excitation",
    Kind::Block(KEYS),
    "a mass on the spring and the motion of its base, which turn on dynamics",
);

const KEYS: &[Key] = &[
    Key::new(
        "mass",
        Kind::Input(Mass, Domain::Positive),
        "the carried mass, such as `500 kg`; by default the one that weighs as much as the preload",
    ),
    Key::new(
        "direction",
        Kind::Word(&["vertical", "horizontal"]),
        "the axis of the motion: `vertical`, along the spring, by default; only a damper takes `horizontal`",
    ),
    Key::new(
        "damping",
        Kind::Word(&["friction", "equivalent"]),
        "dry `friction` that sticks and slips (the default), or its `equivalent` viscous damping",
    ),
    Key::new(
        "viscous_damping",
        Kind::Input(Damping, Domain::NotNegative),
        "a dashpot beside the spring",
    ),
    Key::new("sweep", Kind::Block(SWEEP), "a sine sweep, up and then down"),
    Key::new("shock", Kind::Block(SHOCK), "a pulse of acceleration"),
    Key::new(
        "record",
        Kind::Text,
        "a CSV or PEER `.AT2` file of the base's `time` and `acceleration`, without gravity, in place of `shock`",
    ),
    keys::COLUMNS,
];

const COLUMNS: [Column; 2] = [
    Column::number("time", Time).synonyms(&["t"]).phrases(&[
        "running time",
        "zeit",
        "时间",
        "時間",
        "시간",
    ]),
    Column::number("acceleration", Acceleration)
        .synonyms(&["accel", "acc", "base_acceleration"])
        .phrases(&[
            "accn",
            "base accel",
            "base acc",
            "floor acceleration",
            "table acceleration",
            "ag",
            "a",
            "beschleunigung",
            "加速度",
            "가속도",
        ]),
];

/// The mass on one candidate, and the motion of its base.
pub struct Excitation {
    pub(super) mass: Option<Slot>,
    pub(super) horizontal: bool,
    /// Whether equivalent viscous damping stands in for friction.
    pub(super) equivalent: bool,
    pub(super) viscous_damping: Option<Slot>,
    pub(super) sweep: Option<SweepSlots>,
    pub(super) transient: Option<Transient>,
    /// Whether `natural_frequency` is that of the spring alone, and so not the mass's.
    pub(super) has_own_mode: bool,
    pub(super) features: Features,
}

pub(super) struct SweepSlots {
    from: f64,
    pub to: f64,
    points: u32,
    level: Slot,
    by_acceleration: bool,
}

pub(super) enum Transient {
    Shock { pulse: Pulse, peak: Slot, duration: Slot },
    Record(Vec<(f64, f64)>),
}

impl Excitation {
    /// Whether the block asks for a motion that only a damper can take.
    pub fn is_sideways(section: &Section) -> bool {
        section.word("direction") == Some("horizontal")
    }

    pub fn read(section: &Section, spring: &dyn Spring, inputs: &mut InputReader) -> Option<Self> {
        let (mass, viscous_damping) =
            (inputs.optional(section, "mass"), inputs.optional(section, "viscous_damping"));
        let horizontal = Self::is_sideways(section);
        let equivalent = section.word("damping") == Some("equivalent");
        let sweep = section.block("sweep").and_then(|sweep| SweepSlots::read(&sweep, inputs));
        if !section.has("record") {
            section.forbid("columns", "needs a `record` to find the columns in");
        }
        let transient = match (section.has("shock"), section.has("record")) {
            (false, false) if section.has("sweep") => None,
            (false, false) => {
                return section.field.refuse("has no motion", "add `sweep`, `shock` or `record`");
            }
            _ => Some(Transient::read(section, inputs)?),
        };
        let has_own_mode = spring.quantities().contains(&Quantity::NaturalFrequency);
        let features = spring.features();
        Some(Self {
            mass,
            horizontal,
            equivalent,
            viscous_damping,
            sweep,
            transient,
            has_own_mode,
            features,
        })
    }

    pub fn quantities(&self) -> Vec<Quantity> {
        use Quantity::*;
        let (swept, struck) = (self.sweep.is_some(), self.transient.is_some());
        let offered = [
            (NaturalFrequency, !self.horizontal),
            (BounceFrequency, !self.horizontal),
            (DeflectionShaken, !self.horizontal),
            (ForceShaken, !self.horizontal),
            (PeakTransmissibility, swept),
            (ResonantFrequency, swept),
            (PeakAcceleration, struck),
            (PeakDisplacement, true),
        ];
        offered.into_iter().filter_map(|(quantity, given)| given.then_some(quantity)).collect()
    }

    /// The rough cost in microseconds, on a spring whose own evaluation costs `own`.
    pub fn effort(&self, own: f64) -> f64 {
        // A damper's cost counts its curves already.
        let curve = if self.features.has_wedge { 0.0 } else { CURVE_EFFORT * own };
        let transient = match &self.transient {
            Some(Transient::Record(record)) => 500.0 + 0.1 * record.len() as f64,
            Some(Transient::Shock { .. }) => 100.0,
            None => 0.0,
        };
        curve + transient + self.sweep.as_ref().map_or(0.0, |sweep| 300.0 * f64::from(sweep.points))
    }
}

impl SweepSlots {
    fn read(sweep: &Section, inputs: &mut InputReader) -> Option<Self> {
        let (from, to) = (sweep.need_number("from"), sweep.need_number("to"));
        let points = sweep.number("points").unwrap_or(DEFAULT_POINTS) as u32;
        let key = sweep.one_of(&["amplitude", "acceleration"])?;
        let (level, from, to) = (inputs.required(sweep, key), from?, to?);
        if from >= to {
            return sweep.field.refuse(
                format!("the range is empty: from {from} is not below to {to}"),
                "give the lower frequency as `from`; the sweep runs both ways",
            );
        }
        Some(Self { from, to, points, level, by_acceleration: key == "acceleration" })
    }

    pub(super) fn of(&self, design: &Design) -> Sweep {
        let level = if self.by_acceleration { Level::Acceleration } else { Level::Displacement };
        Sweep {
            from: self.from,
            to: self.to,
            points: self.points,
            level: level(design[self.level]),
        }
    }

    /// The input to blame when the sweep is too much for the spring.
    pub(super) fn key(&self) -> &'static str {
        if self.by_acceleration {
            "excitation.sweep.acceleration"
        } else {
            "excitation.sweep.amplitude"
        }
    }
}

fn record(section: &Section) -> Option<Vec<(f64, f64)>> {
    let sheet = section.sheet("record", &COLUMNS)?;
    let unit = sheet.named("acceleration").and_then(|named| named.unit.as_deref());
    if let Some(motion) = parse_peer(&sheet.file, &sheet.text, unit) {
        let motion = motion.map_or_else(|problem| sheet.refuse(problem), Some)?;
        sheet.say(motion.account);
        return Some(motion.points);
    }
    let table = sheet.parse(&COLUMNS)?;
    sheet.account_for(&table);
    if table.used("acceleration")?.unit.is_none() {
        let stating = sheet.guide().stating("acceleration", "g");
        sheet.caution(&format!(
            "the acceleration has no unit, so m/s2 is assumed. Many records are in g or gal: state the unit, as with {stating}."
        ));
    }
    csv_curve::rising(&sheet, &table, ["time", "acceleration"])
}

impl Transient {
    fn read(section: &Section, inputs: &mut InputReader) -> Option<Self> {
        if section.one_of(&["shock", "record"])? == "record" {
            let field = section.get("record")?;
            inputs.choice(field, vec![field.text()?.into()]);
            return record(section).map(Self::Record);
        }
        let shock = section.block("shock")?;
        let shape = shock.word("shape");
        let pulse = PULSES[SHAPES.iter().position(|name| Some(*name) == shape).unwrap_or(0)];
        Some(Self::Shock {
            pulse,
            peak: inputs.required(&shock, "peak"),
            duration: inputs.required(&shock, "duration"),
        })
    }

    /// Pairs of time and acceleration.
    pub(super) fn of(&self, design: &Design) -> std::borrow::Cow<'_, [(f64, f64)]> {
        match self {
            Self::Shock { pulse, peak, duration } => {
                pulse.record(design[*peak], design[*duration]).to_vec().into()
            }
            Self::Record(record) => record.into(),
        }
    }

    /// The input to blame when the motion is too much for the spring.
    pub(super) fn key(&self) -> &'static str {
        if matches!(self, Self::Record(_)) { "excitation.record" } else { "excitation.shock.peak" }
    }
}
