//! The `material` key.

use sprung_analytic::fatigue::DiscLines;
use sprung_analytic::material::{Material as Entry, Stock};
use sprung_input::units::Dimension::{self, Cycles, Density, Number, Stress};
use sprung_springs::design::{
    Domain, Figure, Given, MOST_POISSON_RATIO, Material, Materials, Nominal, Slot, Supply,
    USUAL_POISSON_RATIO,
};
use sprung_springs::keys::{Field, InputReader, Key, Kind, Section};

use super::catalogue::PartMaterials;
use super::heat::{self, MODULUS};
use super::{alloy_hint, flow};

/// A smaller figure was meant in g/cm3.
const DENSITY: Domain = Domain::Between(100.0, 30_000.0);
const POISSON: Domain = Domain::Between(0.0, MOST_POISSON_RATIO);

const LINE: &[Key] = &[
    Key::new("cycles", Kind::Number(Cycles, Domain::Positive), "the life"),
    Key::new(
        "stress",
        Kind::Number(Stress, Domain::Positive),
        "the upper stress allowed for that life when the lower stress is zero",
    ),
];

const FATIGUE: &[Key] = &[
    Key::new("lines", Kind::Blocks(LINE), "two to eight lives, each with its allowed stress"),
    Key::new(
        "slope",
        Kind::Number(Number, Domain::Between(0.0, 0.99)),
        "rise of the allowed upper stress with the lower stress; 0.5 by default",
    ),
    Key::new(
        "cap",
        Kind::Number(Stress, Domain::Positive),
        "the upper stress that no line may pass",
    ),
];

pub(crate) const KEYS: &[Key] = &[
    Key::new("name", Kind::Text, "what results call this material"),
    Key::new("base", Kind::Text, "a library material that supplies the figures not given here"),
    Key::new(
        "youngs_modulus",
        Kind::Number(Stress, MODULUS),
        "Young's modulus at the working temperature",
    ),
    Key::new(
        "shear_modulus",
        Kind::Number(Stress, MODULUS),
        "shear modulus at the working temperature",
    ),
    Key::new("poisson_ratio", Kind::Number(Number, POISSON), "Poisson's ratio"),
    Key::new("density", Kind::Number(Density, DENSITY), "density"),
    Key::new(
        "tensile_strength",
        Kind::Number(Stress, Domain::Positive),
        "least tensile strength at the working temperature",
    ),
    flow::YIELD,
    flow::HARDENING,
    flow::EXPONENT,
    flow::TABLE,
    Key::new(
        "temperature",
        heat::CELSIUS,
        "working temperature of this material, in place of the study's",
    ),
    Key::new(
        "fatigue",
        Kind::Block(FATIGUE),
        "Goodman lines in nominal stress, in place of the built-in fatigue data",
    ),
    heat::TEMPERATURES,
    heat::RELAXATION,
];

/// Reads one material or a list, or takes the material of each catalogue part.
pub(super) fn read(
    field: &Field,
    parts: Option<PartMaterials>,
    (stock, celsius): (Stock, f64),
    inputs: &mut InputReader,
) -> Option<Materials> {
    let mut list: Vec<Material> = match &parts {
        Some(parts) => parts
            .names
            .iter()
            .map(|name| named(&parts.field, name, stock, celsius))
            .collect::<Vec<_>>(),
        None => field.items().iter().map(|item| one(item, stock, celsius)).collect(),
    }
    .into_iter()
    .collect::<Option<_>>()?;
    // Rows name their material, so two that share a name must be told apart.
    for index in 1..list.len() {
        if list[..index].iter().any(|earlier| earlier.name == list[index].name) {
            list[index].name = format!("{} ({})", list[index].name, index + 1);
        }
    }
    let labels: Vec<_> = list.iter().map(|material| material.name.clone()).collect();
    let choice = inputs.choice(
        field,
        if parts.is_some() { labels.iter().take(1).cloned().collect() } else { labels.clone() },
    );
    let input = &mut inputs.inputs.list[choice.0];
    (input.name, input.in_spring, input.labels) = ("material".into(), false, labels);
    if let Some(parts) = parts {
        inputs.inputs.supplies.push(Supply {
            choice: parts.choice,
            slot: choice,
            values: parts.indices,
        });
    }
    let mut slot =
        |key: &str, numeric: (Dimension, Domain), figure: fn(&Material) -> Option<f64>| -> Slot {
            let values = list.iter().map(|material| figure(material).unwrap_or(f64::NAN)).collect();
            let slot = inputs.supply(choice, (field, key), numeric, values);
            let input = &mut inputs.inputs.list[slot.0];
            (input.name, input.in_spring) = (format!("material.{key}"), false);
            slot
        };
    let slots = [
        slot("youngs_modulus", (Stress, MODULUS), |material| Some(material.nominal.youngs_modulus)),
        slot("shear_modulus", (Stress, MODULUS), |material| Some(material.nominal.shear_modulus)),
        slot("poisson_ratio", (Number, POISSON), |material| Some(material.nominal.poisson_ratio)),
        slot("density", (Density, DENSITY), |material| material.density),
        slot("tensile_strength", (Stress, Domain::Positive), |material| {
            material.nominal.tensile_strength
        }),
    ];
    let strength_factor = slot("strength_factor", (Number, Domain::Positive), |_| Some(1.0));
    let mut stated = |key: &str, domain: Domain, figure: fn(&Material) -> Option<f64>| {
        let is_given = list.iter().any(|material| figure(material).is_some());
        is_given.then(|| slot(key, (Stress, domain), figure))
    };
    let flow = [
        stated(flow::YIELD.name, flow::YIELD_STRENGTH, |material| material.nominal.yield_strength),
        stated(flow::HARDENING.name, Domain::NotNegative, |material| material.hardening_modulus),
    ];
    // Only a tolerance moves it, so no study can name it.
    inputs.inputs.list[strength_factor.0].name.clear();
    (!list.is_empty()).then_some(Materials {
        list,
        choice,
        slots,
        strength_factor,
        flow,
        moduli_apart: false,
        by_amount: Vec::new(),
    })
}

fn one(field: &Field, stock: Stock, celsius: f64) -> Option<Material> {
    if field.is_map() {
        own(&field.section(KEYS)?, stock, celsius)
    } else {
        named(field, field.text()?, stock, celsius)
    }
}

fn entry(field: &Field, name: &str, stock: Stock) -> Option<&'static Entry> {
    Entry::find(name, stock).or_else(|| {
        field.refuse(format!("unknown material `{name}`"), alloy_hint::help(name, stock))
    })
}

fn named(field: &Field, name: &str, stock: Stock, celsius: f64) -> Option<Material> {
    let (base, given) = (entry(field, name, stock)?, Given::default());
    Some(Material {
        name: base.name.into(),
        base: Some(base),
        celsius,
        nominal: given.at(Some(base), celsius)?,
        given,
        density: Some(base.density),
        hardening_modulus: None,
        curve: None,
        lines: None,
        relaxation: None,
        own: Vec::new(),
        doubt: None,
    })
}

fn own(section: &Section, stock: Stock, celsius: f64) -> Option<Material> {
    let before = section.field.reader.problem_count();
    let celsius = section.number("temperature").unwrap_or(celsius);
    let base = section.get("base").and_then(|field| entry(field, field.text()?, stock));
    let figures = heat::figures(section);
    let listed = figures.iter().filter(|(_, figure)| matches!(figure, Some(Figure::Listed(_))));
    let plain = KEYS.iter().map(|key| key.name).filter(|key| section.has(key));
    let own: Vec<_> = plain.chain(listed.map(|(key, _)| *key)).collect();
    let [youngs_modulus, shear_modulus, tensile_strength, yield_strength] =
        figures.map(|(_, figure)| figure);
    let [poisson_ratio, density, hardening_modulus] =
        ["poisson_ratio", "density", flow::HARDENING.name].map(|key| section.number(key));
    let given =
        Given { youngs_modulus, shear_modulus, poisson_ratio, tensile_strength, yield_strength };
    let lines = section.block("fatigue").and_then(|fatigue| lines(&fatigue));
    let relaxation = heat::relaxation(section);
    let curve = flow::curve(section);
    let name = section.get("name").and_then(Field::text);
    if section.field.reader.problem_count() > before {
        return None;
    }

    let Some(nominal) = given.at(base, celsius) else {
        return section.field.refuse(
            "has no modulus",
            "give `youngs_modulus`, `shear_modulus` or a `base` material",
        );
    };
    let Nominal { youngs_modulus, shear_modulus, poisson_ratio, .. } = nominal;
    if POISSON.fault(poisson_ratio).is_some() {
        let cause =
            format!("with this Young's modulus it implies a Poisson's ratio of {poisson_ratio:.3}");
        let field = section.get("shear_modulus").or(section.get(heat::TEMPERATURES.name))?;
        return field.refuse(cause, "check both moduli and their units");
    }
    let has_shear = given.shear_modulus.is_some();
    let strengths =
        nominal.yield_strength.zip(given.tensile_strength.as_ref().and(nominal.tensile_strength));
    let doubt = if strengths.is_some_and(|(proof, tensile)| proof > tensile) {
        Some("The `yield_strength` is above the `tensile_strength`; check both.".into())
    } else if has_shear
        && (shear_modulus * 2.0 * (1.0 + poisson_ratio) / youngs_modulus - 1.0).abs() > 0.02
    {
        Some("The two moduli and Poisson's ratio disagree; only a coil uses `shear_modulus` as given.".into())
    } else {
        let is_known = base.is_some()
            || given.poisson_ratio.is_some()
            || (has_shear && given.youngs_modulus.is_some());
        (!is_known)
            .then(|| format!("No `poisson_ratio` is given, so {USUAL_POISSON_RATIO} is assumed."))
    };
    Some(Material {
        name: match (name, &base) {
            (Some(name), _) => name.into(),
            // A row must not pass for the library's material when its figures differ.
            (None, Some(base)) if own.iter().any(|key| *key != "base") => {
                format!("{} (modified)", base.name)
            }
            (None, Some(base)) => base.name.into(),
            (None, None) => "own material".into(),
        },
        base,
        celsius,
        given,
        nominal,
        density: density.or(base.map(|base| base.density)),
        relaxation,
        hardening_modulus,
        curve,
        lines,
        own,
        doubt,
    })
}

fn lines(section: &Section) -> Option<DiscLines> {
    section.need("lines");
    let line = |line: &Section| {
        let (cycles, stress) = (line.need_number("cycles"), line.need_number("stress"));
        Some((cycles?, stress?))
    };
    let lines: Vec<_> = section.blocks("lines").iter().map(line).collect();
    let (slope, cap) = (section.number("slope").unwrap_or(0.5), section.need_number("cap")?);
    match DiscLines::new(&lines.into_iter().collect::<Option<Vec<_>>>()?, slope, cap) {
        Ok(lines) => Some(lines),
        Err(wrong) => {
            section.get("lines")?.refuse(format!("{} {}", wrong.key, wrong.cause), wrong.suggestion)
        }
    }
}
