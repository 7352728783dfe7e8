//! The `cam` block: a lift curve or its harmonics, and the speeds at which it runs.

use sprung_analytic::Impossible;
use sprung_analytic::cam::{ArcCam, ArcGeometry, Flank, Lift};
use sprung_analytic::surge::Harmonic;
use sprung_input::units::Dimension::{Angle, Count, Frequency, Length, Number, Speed};

use super::lift_table;
use crate::design::Domain;
use crate::keys::{self, Key, Kind, Section};
use crate::springs::curve::steps;
use crate::table::Table;

/// The highest order taken from a lift curve. Amplitudes fall with the cube of the order.
const MOST_ORDERS: u32 = 100;
/// Orders above this are too weak to matter, whether or not a table resolves them.
pub(super) const STRONG_ORDERS: u32 = 40;
/// Steps of the turn in the table of lift.
const LIFT_STEPS: usize = 180;

const SIZE: Kind = Kind::Number(Length, Domain::Positive);
const FACTOR: Kind = Kind::Number(Number, Domain::Positive);
const DECREMENT: Kind = Kind::Number(Number, Domain::Between(1e-4, 1.0));

const SPEED: &[Key] = &[
    Key::new(
        "from",
        Kind::Number(Speed, Domain::NotNegative),
        "the lowest running speed of the cam; 0 by default",
    ),
    Key::new(
        "to",
        Kind::Number(Speed, Domain::Positive),
        "the highest speed of the cam, which is half the crank's in a four-stroke engine",
    ),
];

const HARMONIC: &[Key] = &[
    Key::new(
        "order",
        Kind::Number(Count, Domain::Between(1.0, 1000.0)),
        "cycles in one turn of the cam",
    ),
    Key::new(
        "amplitude",
        Kind::Number(Length, Domain::NotNegative),
        "amplitude of the lift at the tappet",
    ),
    Key::new(
        "decrement",
        DECREMENT,
        "logarithmic decrement of the surge at this order, typically 0.01 to 0.05",
    ),
];

const ARC: &[Key] = &[
    Key::new("base_radius", SIZE, "radius of the base circle"),
    Key::new("nose_radius", SIZE, "radius of the nose"),
    Key::new("lift", SIZE, "greatest lift of the flat tappet"),
    Key::new(
        "opening_angle",
        Kind::Number(Angle, Domain::Positive),
        "cam angle from the start of lift to full lift",
    ),
    Key::new("opening_radius", SIZE, "radius of the opening flank, in place of its angle"),
    Key::new(
        "closing_angle",
        Kind::Number(Angle, Domain::Positive),
        "cam angle from full lift to its end; as the opening by default",
    ),
    Key::new("closing_radius", SIZE, "radius of the closing flank, in place of its angle"),
];

pub(super) const KEYS: &[Key] = &[
    Key::new("arc", Kind::Block(ARC), "a cam of circular arcs"),
    Key::new("lift_table", Kind::Text, "a CSV file of cam `angle` and tappet `lift`"),
    keys::COLUMNS,
    Key::new("harmonics", Kind::Blocks(HARMONIC), "the Fourier amplitudes of the lift"),
    Key::new("speed", Kind::Block(SPEED), "the cam's running speeds, as `{from, to}`"),
    Key::new("decrement", DECREMENT, "logarithmic decrement of the surge, typically 0.01 to 0.05"),
    Key::new(
        "rocker_ratio",
        FACTOR,
        "valve lift over tappet lift; twice this corrects Kato's equation",
    ),
    Key::new(
        "correction",
        FACTOR,
        "the factor on Kato's equation, in place of twice the rocker ratio",
    ),
    Key::new(
        "model",
        Kind::Word(&["kato", "hussmann"]),
        "the surge equation: `kato` (the default) or `hussmann`",
    ),
    Key::new(
        "measured_frequency",
        Kind::Number(Frequency, Domain::Positive),
        "the spring's measured resonance, in place of the calculated one",
    ),
];

pub(super) struct Cam {
    /// From the highest order down, and so in rising speed.
    pub harmonics: Vec<Harmonic>,
    pub from: f64,
    pub to: f64,
    pub rocker_ratio: Option<f64>,
    /// The factor on Kato's equation, or `None` for Hussmann's.
    pub correction: Option<f64>,
    pub measured_frequency: Option<f64>,
    /// The highest order of a lift table that does not resolve all the strong ones.
    pub coarse_above: Option<u32>,
    /// Absent when the harmonics are given.
    pub lift: Option<Box<dyn Lift + Send + Sync>>,
}

impl Cam {
    pub(super) fn read(cam: &Section) -> Option<Self> {
        let (rocker_ratio, measured_frequency) =
            (cam.number("rocker_ratio"), cam.number("measured_frequency"));
        let kato = cam.word("model") != Some("hussmann");
        if !kato {
            cam.forbid("correction", "applies only to Kato's equation");
        }
        let correction = kato.then(|| {
            cam.number("correction").or(rocker_ratio.map(|ratio| 2.0 * ratio)).unwrap_or(1.0)
        });
        if !cam.has("lift_table") {
            cam.forbid("columns", "needs a `lift_table` to find the columns in");
        }
        let speeds = cam.block("speed").map_or(Some((0.0, f64::INFINITY)), |speed| speeds(&speed));
        let (harmonics, lift) = match cam.one_of(&["arc", "lift_table", "harmonics"])? {
            "harmonics" => (listed(cam)?, None),
            source => {
                cam.need("speed");
                let decrement = cam.need_number("decrement");
                let (lift, orders) = if source == "arc" {
                    arc(&cam.block(source)?)
                } else {
                    table(cam, rocker_ratio)
                }?;
                let harmonic = |order| Harmonic::new(order, lift.amplitude(order), decrement?).ok();
                ((1..=orders).rev().map(harmonic).collect::<Option<_>>()?, Some(lift))
            }
        };
        let (from, to) = speeds?;
        let is_judged = cam.has("lift_table") && cam.field.reader.rules.interprets_files;
        let coarse_above =
            Some(harmonics.len() as u32).filter(|top| is_judged && *top < STRONG_ORDERS);
        Some(Self {
            harmonics,
            from,
            to,
            rocker_ratio,
            correction,
            measured_frequency,
            coarse_above,
            lift,
        })
    }

    pub(super) fn needs_density(&self) -> bool {
        self.measured_frequency.is_none() || self.correction.is_none()
    }

    pub(super) fn lift_table(&self) -> Option<Table> {
        let (lift, angles) = (self.lift.as_ref()?, steps(-180.0, 180.0, LIFT_STEPS));
        let mut table = Table::new("cam_lift", "Tappet lift", &[]);
        table.push_column("angle", Angle, &angles);
        table.push_column(
            "lift",
            Length,
            &angles.iter().map(|angle| lift.lift(*angle)).collect::<Vec<_>>(),
        );
        Some(table)
    }
}

fn speeds(speed: &Section) -> Option<(f64, f64)> {
    let (from, to) = (speed.number("from").unwrap_or(0.0), speed.need_number("to")?);
    if from > to {
        return speed.field.refuse(
            format!("the range is empty: from {from} is above to {to}"),
            "swap `from` and `to`",
        );
    }
    Some((from, to))
}

fn listed(cam: &Section) -> Option<Vec<Harmonic>> {
    let shared = cam.number("decrement");
    let mut harmonics: Vec<Harmonic> = Vec::new();
    let mut read = |entry: &Section| {
        let (order, amplitude) = (entry.need_number("order"), entry.need_number("amplitude"));
        let decrement = if cam.has("decrement") {
            entry.number("decrement").or(shared)
        } else {
            entry.need_number("decrement")
        };
        let harmonic = Harmonic::new(order? as u32, amplitude?, decrement?).ok()?;
        if harmonics.iter().any(|known| known.order == harmonic.order) {
            return entry
                .get("order")?
                .refuse(format!("order {} is given twice", harmonic.order), "keep one of them");
        }
        harmonics.push(harmonic);
        Some(())
    };
    let refused = cam.blocks("harmonics").iter().filter(|entry| read(entry).is_none()).count();
    harmonics.sort_by_key(|harmonic| std::cmp::Reverse(harmonic.order));
    (refused == 0 && !harmonics.is_empty()).then_some(harmonics)
}

/// A lift curve, and the highest order that it can give.
type Curve = (Box<dyn Lift + Send + Sync>, u32);

fn arc(arc: &Section) -> Option<Curve> {
    let [base_radius, nose_radius, lift] =
        ["base_radius", "nose_radius", "lift"].map(|key| arc.need_number(key));
    let flank = |keys: [&'static str; 2]| {
        let key = arc.one_of(&keys)?;
        arc.number(key).map(if key == keys[0] { Flank::Angle } else { Flank::Radius })
    };
    let opening = flank(["opening_angle", "opening_radius"]);
    let closing_keys = ["closing_angle", "closing_radius"];
    let closing =
        if closing_keys.iter().any(|key| arc.has(key)) { flank(closing_keys) } else { opening };
    let mut geometry = ArcGeometry::new(base_radius?, nose_radius?, lift?, opening?);
    geometry.closing = closing?;
    match ArcCam::new(geometry) {
        Ok(cam) => Some((Box::new(cam), MOST_ORDERS)),
        Err(Impossible { key, cause, suggestion, .. }) => {
            arc.get(key).unwrap_or(&arc.field).refuse(cause, suggestion)
        }
    }
}

fn table(cam: &Section, rocker_ratio: Option<f64>) -> Option<Curve> {
    let lift = lift_table::read(cam, rocker_ratio)?;
    let orders = lift.resolved_order().clamp(1, MOST_ORDERS);
    Some((Box::new(lift), orders))
}
