//! The keys of a material that say how it hardens.

use sprung_fe::Flow;
use sprung_input::units::Dimension::{Number, Share, Stress};
use sprung_springs::design::{Curve, Domain};
use sprung_springs::keys::{Key, Kind, Section};

/// No spring material is weaker; a smaller figure was meant in GPa.
pub(super) const YIELD_STRENGTH: Domain = Domain::Between(10.0, 1e9);
/// More than any tensile test is reduced to.
const MOST_POINTS: usize = 200;

const POINT: &[Key] = &[
    Key::new("strain", Kind::Number(Share, Domain::Between(0.0, 1.0)), "plastic strain"),
    Key::new("stress", Kind::Number(Stress, YIELD_STRENGTH), "the true stress there"),
];

pub(super) const YIELD: Key = Key::new(
    "yield_strength",
    Kind::Number(Stress, YIELD_STRENGTH),
    "von Mises yield strength at the working temperature",
);
pub(super) const HARDENING: Key = Key::new(
    "hardening_modulus",
    Kind::Number(Stress, Domain::NotNegative),
    "slope of true stress against plastic strain; 2.5% of Young's modulus by default",
);
pub(super) const EXPONENT: Key = Key::new(
    "ramberg_osgood",
    Kind::Number(Number, Domain::Between(2.0, 100.0)),
    "the exponent n of a Ramberg-Osgood curve, whose 0.2% proof strength is the yield strength",
);
pub(super) const TABLE: Key = Key::new(
    "flow_curve",
    Kind::Blocks(POINT),
    "true stress against plastic strain, from first yield at a strain of 0",
);

/// The curve that a material gives in place of a hardening modulus, if any.
pub(super) fn curve(section: &Section) -> Option<Curve> {
    let ways = [HARDENING.name, EXPONENT.name, TABLE.name];
    if ways.iter().filter(|key| section.has(key)).count() > 1 {
        section.one_of(&ways)?;
    }
    let Some(field) = section.get(TABLE.name) else {
        return section.number(EXPONENT.name).map(Curve::RambergOsgood);
    };
    section.forbid(YIELD.name, "the first point of `flow_curve` is the yield strength");
    let point = |point: &Section| {
        let (strain, stress) = (point.need_number("strain"), point.need_number("stress"));
        Some([strain?, stress?])
    };
    let points: Vec<_> = section.blocks(TABLE.name).iter().map(point).collect();
    if points.len() > MOST_POINTS {
        return field.refuse(format!("has more than {MOST_POINTS} points"), "thin the curve");
    }
    match Flow::table(&points.into_iter().collect::<Option<Vec<_>>>()?) {
        Ok(flow) => Some(Curve::Table(flow)),
        Err(failure) => field.refuse(
            failure.to_string(),
            "list plastic strain and true stress, such as [{strain: 0, stress: 1200}, {strain: 2%, stress: 1400}]",
        ),
    }
}
