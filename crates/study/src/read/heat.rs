//! The keys of a material that say what heat and time do to it.

use sprung_analytic::relaxation::{Reading, Relaxation};
use sprung_input::units::Dimension::{Share, Stress, Temperature, Time};
use sprung_springs::design::{Domain, Figure};
use sprung_springs::keys::{Field, Key, Kind, Section};

use super::flow;

/// No solid spring material is softer; a smaller figure was meant in GPa.
pub(super) const MODULUS: Domain = Domain::Between(500.0, 2e6);
pub(super) const CELSIUS: Kind = Kind::Number(Temperature, Domain::Between(-273.15, 1000.0));
/// More than any data sheet lists.
const MOST_ROWS: usize = 200;
/// A smaller time without a unit was meant in hours.
const LEAST_BARE_SECONDS: f64 = 3600.0;

const ROW: &[Key] = &[
    Key::new("temperature", CELSIUS, "the temperature of these figures"),
    Key::new("youngs_modulus", Kind::Number(Stress, MODULUS), "Young's modulus there"),
    Key::new("shear_modulus", Kind::Number(Stress, MODULUS), "shear modulus there"),
    Key::new(
        "tensile_strength",
        Kind::Number(Stress, Domain::Positive),
        "least tensile strength there",
    ),
    Key::new("yield_strength", Kind::Number(Stress, flow::YIELD_STRENGTH), "yield strength there"),
];
pub(super) const TEMPERATURES: Key =
    Key::new("temperatures", Kind::Blocks(ROW), "moduli and strengths against temperature");

const READING: &[Key] = &[
    Key::new("temperature", CELSIUS, "the temperature at which the spring was held"),
    Key::new(
        "stress",
        Kind::Number(Stress, Domain::Any),
        "its nominal stress, which for a disc is that at OM",
    ),
    Key::new(
        "time",
        Kind::Number(Time, Domain::Positive),
        "how long it was held, such as `1000 h`",
    ),
    Key::new(
        "loss",
        Kind::Number(Share, Domain::Between(0.0, 1.0)),
        "the share of its force that it lost",
    ),
];
pub(super) const RELAXATION: Key = Key::new(
    "relaxation",
    Kind::Blocks(READING),
    "loss of force against temperature, stress and time",
);

fn rows<'a>(section: &Section<'a>, key: &Key) -> Vec<Section<'a>> {
    let rows = section.blocks(key.name);
    match section.get(key.name).filter(|_| rows.len() > MOST_ROWS) {
        Some(field) => field
            .refuse(format!("has more than {MOST_ROWS} rows"), "thin the list")
            .unwrap_or_default(),
        None => rows,
    }
}

/// The two moduli and the tensile and yield strength, by their keys. Each is plain or listed, if it is given.
pub(super) fn figures(section: &Section) -> [(&'static str, Option<Figure>); 4] {
    let rows = rows(section, &TEMPERATURES);
    let mut rows: Vec<_> =
        rows.iter().filter_map(|row| Some((row.need_number("temperature")?, row))).collect();
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    for pair in rows.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        pair[1]
            .1
            .field
            .complain("this temperature is listed twice", "give each temperature one row");
    }
    for (_, row) in rows.iter().filter(|(_, row)| !ROW[1..].iter().any(|key| row.has(key.name))) {
        row.field.complain("gives no figure", "add a modulus or a strength at this temperature");
    }
    std::array::from_fn(|index| {
        let key = ROW[index + 1].name;
        let listed: Vec<_> =
            rows.iter().filter_map(|(celsius, row)| Some((*celsius, row.number(key)?))).collect();
        if listed.is_empty() {
            return (key, section.number(key).map(Figure::Plain));
        }
        section.forbid(key, "is also listed under `temperatures`");
        if key == flow::YIELD.name {
            section.forbid(
                flow::TABLE.name,
                "has its own yield strength, which is also listed under `temperatures`",
            );
        }
        (key, Some(Figure::Listed(listed)))
    })
}

pub(super) fn relaxation(section: &Section) -> Option<Relaxation> {
    let mut readings: Vec<Reading> = Vec::new();
    for row in rows(section, &RELAXATION) {
        let [Some(celsius), Some(stress), Some(seconds), Some(loss)] =
            ["temperature", "stress", "time", "loss"].map(|key| row.need_number(key))
        else {
            continue;
        };
        // A disc's stress at OM is compression, and charts print it with either sign.
        let reading = Reading { celsius, stress: stress.abs(), seconds, loss };
        if stress == 0.0 {
            row.field.complain("has a `stress` of zero", "remove the row: no stress loses nothing");
        } else if refuse_bare_time(&row, "time", seconds) {
            continue;
        } else if readings.iter().any(|earlier| Reading { loss, ..*earlier } == reading) {
            row.field.complain(
                "repeats an earlier row's temperature, stress and time",
                "keep the greater loss",
            );
        }
        readings.push(reading);
    }
    (!readings.is_empty()).then(|| Relaxation::new(readings))
}

/// Refuses a time of relaxation that lacks its unit, and says whether it did.
pub(super) fn refuse_bare_time(section: &Section, key: &str, seconds: f64) -> bool {
    let is_bare = |field: &&Field| field.text().is_some_and(|text| text.parse::<f64>().is_ok());
    let bare = section.get(key).filter(is_bare).filter(|_| seconds < LEAST_BARE_SECONDS);
    bare.inspect(|field| {
        field.complain(
            "a bare time is in seconds, which is too short for relaxation",
            format!("give its unit, as in `{seconds} h`"),
        )
    })
    .is_some()
}

#[cfg(test)]
mod tests {
    use sprung_analytic::relaxation::Loss;
    use sprung_springs::design::{Design, Properties};

    use crate::Study;

    fn study(material: &str, celsius: f64, more: &str) -> Study {
        let spring = "spring: {type: disc, standard: B40}\nworking: {travel: 50%}";
        let text = format!("{spring}\nmaterial: {material}\ntemperature: {celsius}\n{more}");
        Study::parse(&text).unwrap()
    }

    /// With every tolerance at its upper end.
    fn design(study: &Study) -> Design {
        let candidate = &study.candidates[0];
        let mut design = candidate.inputs.middle(0);
        if let Some(tolerances) = &candidate.tolerances {
            let bands = tolerances.resolve(candidate.spring.as_ref(), &candidate.inputs, &design);
            bands.unwrap().iter().for_each(|band| band.shift(&mut design, 1.0));
        }
        design
    }

    fn figures(metal: Properties) -> [f64; 6] {
        let strengths = [
            metal.tensile_strength(1.0),
            metal.yield_strength(1.0),
            metal.room_yield_strength(1.0),
        ];
        let [tensile, proof, room] = strengths.map(Option::unwrap);
        [
            metal.elasticity.youngs_modulus,
            metal.elasticity.poisson_ratio,
            metal.shear_modulus,
            tensile,
            proof,
            room,
        ]
    }

    const LISTED: &str = "{base: 51CrV4, temperatures: [{temperature: 20, youngs_modulus: 210 GPa, tensile_strength: 1500, yield_strength: 1400}, {temperature: 120, youngs_modulus: 200 GPa, tensile_strength: 1400}]}";

    #[test]
    fn a_material_at_another_temperature_is_that_of_a_study_there() {
        let materials = [
            "51CrV4",
            "Inconel 718",
            "CH900",
            "{base: 302, youngs_modulus: 2e5, tensile_strength: 1300}",
            LISTED,
        ];
        let tolerances = [
            "",
            "tolerances: {youngs_modulus: 3%, tensile_strength: 5%}",
            "tolerances: {youngs_modulus: 4000, tensile_strength: 50, poisson_ratio: 0.01}",
        ];
        for material in materials {
            for more in tolerances {
                for (working, point) in [(20.0, 180.0), (150.0, 20.0), (70.0, -30.0)] {
                    let [here, there] =
                        [working, point].map(|celsius| study(material, celsius, more));
                    let designs = [design(&here), design(&there)];
                    let moved = figures(here.candidates[0].materials.of(&designs[0]).at(point));
                    let separate = figures(there.candidates[0].materials.of(&designs[1]));
                    let slack = if more.is_empty() { 0.0 } else { 1e-14 };
                    let agree = moved.iter().zip(separate).all(|(a, b)| (a - b).abs() <= slack * b);
                    assert!(agree, "{material} {more}: {moved:?} is not {separate:?}");
                }
            }
        }
    }

    #[test]
    fn listed_figures_are_linear_between_rows_and_follow_the_library_beyond() {
        let study = study(LISTED, 70.0, "");
        let design = design(&study);
        let metal = study.candidates[0].materials.of(&design);
        assert_eq!(
            (metal.elasticity.youngs_modulus, metal.tensile_strength(1.0)),
            (205e3, Some(1450.0))
        );
        // Low-alloy steel keeps 87% of its yield strength at 200 C.
        assert!((metal.at(200.0).yield_strength(1.0).unwrap() - 0.87 * 1400.0).abs() < 1e-9);
        assert_eq!(metal.at(200.0).room_yield_strength(1.0), Some(1400.0));
    }

    #[test]
    fn relaxation_is_the_users_or_the_charts_or_unknown() {
        let loss = |material: &str, slenderness| {
            let study = study(material, 20.0, "");
            study.candidates[0].materials.of(&design(&study)).at(100.0).relaxation(
                -1000.0,
                3.6e6,
                slenderness,
            )
        };
        let own = "{base: 51CrV4, relaxation: [{temperature: 212 F, stress: -1000, time: 1000 h, loss: 2%}]}";
        assert_eq!(loss(own, None), Loss::Within(0.02));
        assert!(
            matches!(loss("51CrV4", Some(28.0)), Loss::Within(share) if (share - 0.038).abs() < 1e-9)
        );
        assert_eq!([loss("51CrV4", None), loss("Inconel 718", Some(28.0))], [Loss::NoData; 2]);
    }
}
