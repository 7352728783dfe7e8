//! The `material` key.

use sprung_analytic::fatigue::DiscLines;
use sprung_analytic::material::{Material as Entry, Stock};
use sprung_input::units::Dimension::{self, Cycles, Density, Number, Stress, Temperature};
use sprung_springs::design::{Domain, Material, Materials, Slot, Supply};
use sprung_springs::keys::{Field, InputReader, Key, Kind, Section};

use super::catalogue::PartMaterials;
use super::flow;

/// No solid spring material is softer; a smaller figure was meant in GPa.
const MODULUS: Domain = Domain::Between(500.0, 2e6);
/// A smaller figure was meant in g/cm3.
const DENSITY: Domain = Domain::Between(100.0, 30_000.0);
const POISSON: Domain = Domain::Between(0.0, 0.49);
pub(super) const CELSIUS: Kind = Kind::Number(Temperature, Domain::Between(-273.15, 1000.0));
const USUAL_POISSON_RATIO: f64 = 0.3;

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
    Key::new("tensile_strength", Kind::Number(Stress, Domain::Positive), "least tensile strength"),
    flow::YIELD,
    flow::HARDENING,
    flow::EXPONENT,
    flow::TABLE,
    Key::new(
        "temperature",
        CELSIUS,
        "working temperature of this material, in place of the study's",
    ),
    Key::new(
        "fatigue",
        Kind::Block(FATIGUE),
        "Goodman lines in nominal stress, in place of the built-in fatigue data",
    ),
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
        slot("youngs_modulus", (Stress, MODULUS), |material| Some(material.youngs_modulus)),
        slot("shear_modulus", (Stress, MODULUS), |material| Some(material.shear_modulus)),
        slot("poisson_ratio", (Number, POISSON), |material| Some(material.poisson_ratio)),
        slot("density", (Density, DENSITY), |material| material.density),
        slot("tensile_strength", (Stress, Domain::Positive), |material| material.tensile_strength),
    ];
    let strength_factor = slot("strength_factor", (Number, Domain::Positive), |_| Some(1.0));
    let mut stated = |key: &str, domain: Domain, figure: fn(&Material) -> Option<f64>| {
        let is_given = list.iter().any(|material| figure(material).is_some());
        is_given.then(|| slot(key, (Stress, domain), figure))
    };
    let flow = [
        stated(flow::YIELD.name, flow::YIELD_STRENGTH, |material| material.yield_strength),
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
    })
}

fn one(field: &Field, stock: Stock, celsius: f64) -> Option<Material> {
    if field.is_map() {
        own(&field.section(KEYS)?, stock, celsius)
    } else {
        named(field, field.text()?, stock, celsius)
    }
}

fn named(field: &Field, name: &str, stock: Stock, celsius: f64) -> Option<Material> {
    let Some(base) = Entry::find(name, stock) else {
        let near = sprung_input::parse::closest(name, Entry::all().iter().flat_map(Entry::names));
        let guess = near.map(|near| format!("did you mean `{near}`? ")).unwrap_or_default();
        return field.refuse(
            format!("unknown material `{name}`"),
            format!("{guess}`sprung materials` lists the library"),
        );
    };
    Some(Material {
        name: base.name.into(),
        base: Some(base),
        celsius,
        youngs_modulus: base.youngs_modulus(celsius),
        shear_modulus: base.shear_modulus(celsius),
        poisson_ratio: base.poisson_ratio,
        density: Some(base.density),
        tensile_strength: base
            .tensile_range()
            .and_then(|(least, most)| (least == most).then_some(least)),
        yield_strength: None,
        hardening_modulus: None,
        curve: None,
        lines: None,
        own: Vec::new(),
        doubt: None,
    })
}

fn own(section: &Section, stock: Stock, celsius: f64) -> Option<Material> {
    let before = section.field.reader.problem_count();
    let celsius = section.number("temperature").unwrap_or(celsius);
    let base = section.get("base").and_then(|field| named(field, field.text()?, stock, celsius));
    let [youngs, shear, poisson, density, strength] =
        ["youngs_modulus", "shear_modulus", "poisson_ratio", "density", "tensile_strength"]
            .map(|key| section.number(key));
    let lines = section.block("fatigue").and_then(|fatigue| lines(&fatigue));
    let [yield_strength, hardening_modulus] =
        [flow::YIELD, flow::HARDENING].map(|key| section.number(key.name));
    let curve = flow::curve(section);
    let name = section.get("name").and_then(Field::text);
    if section.field.reader.problem_count() > before {
        return None;
    }

    let mut doubt = None;
    let base_youngs = base.as_ref().map(|base| base.youngs_modulus);
    let poisson_ratio = match (poisson, youngs.or(base_youngs), shear, &base) {
        (Some(ratio), ..) => ratio,
        (None, Some(youngs), Some(shear), _) => youngs / (2.0 * shear) - 1.0,
        (None, _, _, Some(base)) => base.poisson_ratio,
        (None, ..) => {
            doubt =
                Some(format!("No `poisson_ratio` is given, so {USUAL_POISSON_RATIO} is assumed."));
            USUAL_POISSON_RATIO
        }
    };
    if POISSON.fault(poisson_ratio).is_some() {
        let cause =
            format!("with this Young's modulus it implies a Poisson's ratio of {poisson_ratio:.3}");
        return section.get("shear_modulus")?.refuse(cause, "check both moduli and their units");
    }
    let ratio = 2.0 * (1.0 + poisson_ratio);
    let Some(youngs_modulus) = youngs.or(shear.map(|shear| shear * ratio)).or(base_youngs) else {
        return section.field.refuse(
            "has no modulus",
            "give `youngs_modulus`, `shear_modulus` or a `base` material",
        );
    };
    let listed_shear = base
        .as_ref()
        .filter(|_| youngs.is_none() && poisson.is_none())
        .map(|base| base.shear_modulus);
    let shear_modulus = shear.or(listed_shear).unwrap_or(youngs_modulus / ratio);
    if shear.is_some() && (shear_modulus * ratio / youngs_modulus - 1.0).abs() > 0.02 {
        doubt = Some("The two moduli and Poisson's ratio disagree; only a coil uses `shear_modulus` as given.".into());
    }
    if yield_strength.zip(strength).is_some_and(|(proof, tensile)| proof > tensile) {
        doubt = Some("The `yield_strength` is above the `tensile_strength`; check both.".into());
    }
    let own: Vec<_> = KEYS.iter().map(|key| key.name).filter(|key| section.has(key)).collect();
    Some(Material {
        name: match (name, &base) {
            (Some(name), _) => name.into(),
            // A row must not pass for the library's material when its figures differ.
            (None, Some(base)) if own.iter().any(|key| *key != "base") => {
                format!("{} (modified)", base.name)
            }
            (None, Some(base)) => base.name.clone(),
            (None, None) => "own material".into(),
        },
        base: base.as_ref().and_then(|base| base.base),
        celsius,
        youngs_modulus,
        shear_modulus,
        poisson_ratio,
        density: density.or(base.as_ref().and_then(|base| base.density)),
        tensile_strength: strength.or(base.and_then(|base| base.tensile_strength)),
        yield_strength,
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
