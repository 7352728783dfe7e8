//! What a maker is asked to deliver: one design's dimensions, tolerances, test loads and terms.

mod curve;
mod presetting;
mod remarks;
mod required;
mod rig;
mod samples;
mod standard;
mod terms;
mod test_loads;

use serde_json::{Value as Json, json};
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Limit, Quantity, Remark, Slot, Tolerance, Topic};
use sprung_springs::springs::order::{Order, Part, Size, SizeStatus, Test};
use sprung_springs::springs::{Model, Rejection};
use sprung_springs::table::{Cell, Figure, Figures};

use crate::error::Error;
use crate::evaluate::{self, Assessment, Delivery, Presetting, Unverified};
use crate::study::{Candidate, Fidelity, Study, Tolerances};

use rig::Rig;
use standard::Standard;
pub use test_loads::RateTest;

/// Stands for a hardness, a finish or a lubricant of which the study says nothing.
const TO_AGREE: &str = "to be agreed";

/// The quantities that a sheet gives for reference.
const REFERENCE: [Quantity; 6] = [
    Quantity::FreeHeight,
    Quantity::SolidHeight,
    Quantity::Rate,
    Quantity::Stress,
    Quantity::Mass,
    Quantity::ExpandedDiameter,
];

/// The content of a specification sheet, in base units.
#[derive(Debug, Clone)]
pub struct Specification {
    /// Each size of part.
    pub parts: Vec<Part>,
    /// Whether the tolerances of the dimensions are the standard's.
    pub has_standard_tolerances: bool,
    /// The material's name and figures.
    pub material: Figures,
    /// The loads to be measured.
    pub tests: Vec<Test>,
    /// The rate to be measured, if a requirement rests on it.
    pub rate_test: Option<RateTest>,
    /// Of the tests, in Celsius.
    pub test_temperature: f64,
    /// Whether heights are between rings, and not between flat plates.
    pub is_on_rings: bool,
    /// How far the part is pressed before delivery.
    presetting: Presetting,
    /// The model that the loads come from.
    pub fidelity: Fidelity,
    /// The requirements that a part could miss though it passes every test.
    not_held: Vec<String>,
    /// The requirements that discs could miss though they pass the standard's test.
    conflicts: Vec<String>,
    /// Why the design is not verified.
    pub unverified: Vec<Unverified>,
    /// The design's remarks that concern the maker.
    pub remarks: Vec<Remark>,
    /// The whole spring and its duty.
    pub reference: Figures,
    /// Sentences under their headings, with lengths in mm.
    pub terms: Vec<(&'static str, String)>,
}

impl Specification {
    /// The document that `export --json` prints with a sheet.
    pub fn to_json(&self) -> Json {
        let size = |size: &Size| {
            let mut json = json!({ "value": size.value, "status": size.status });
            if let Some([plus, minus]) = size.tolerance {
                (json["plus"], json["minus"]) = (plus.into(), minus.into());
            }
            (size.name.clone(), json)
        };
        let part = |part: &Part| json!({ "name": part.name, "dimensions": part.sizes.iter().map(size).collect::<Json>() });
        let term = |(heading, text): &(&str, String)| json!({ "heading": heading, "text": text });

        json!({
            "parts": self.parts.iter().map(part).collect::<Json>(),
            "material": self.material.to_json(),
            "tests": self.tests,
            "reference": self.reference.to_json(),
            "terms": self.terms.iter().map(term).collect::<Json>(),
            "rate_test": self.rate_test,
            "test_temperature": self.test_temperature,
            "seat": if self.is_on_rings { "rings" } else { "plates" },
            "preset": self.presetting.to_json(),
        "fidelity": self.fidelity,
            "not_held": self.not_held,
            "conflicts": self.conflicts,
            "verified": self.unverified.is_empty(),
            "unverified": self.unverified,
            "remarks": self.remarks.iter().map(|remark| remark.text.as_str()).collect::<Json>(),
        })
    }
}

/// What to order, for a design that is assessed. It is first verified, as the row of a search is.
pub fn specification(study: &Study, row: &mut Assessment) -> Result<Specification, Error> {
    let delivery = verify(study, row);
    let (design, candidate) = (&row.design, &study.candidates[row.design.candidate]);
    let model = study.model(design.candidate, row.fidelity);
    let blame = |fault: Rejection| evaluate::blame(study, design, &fault);
    let elastic = if let Model::Plastic(mesh) = model { Model::Fe(mesh) } else { model };
    let mut order = candidate.spring.order(study.case(design, elastic)).map_err(blame)?;
    if order.parts.is_empty() {
        order.parts = Order::of_one(listed_sizes(candidate, design), Vec::new()).parts;
    }
    let own = rig::of_part(candidate);
    let is_standard = own.as_ref().is_none_or(|own| {
        own.standard && own.own.iter().all(|own| !candidate.inputs[own.slot].in_spring)
    });
    if own.is_some() {
        order
            .parts
            .iter_mut()
            .flat_map(|part| &mut part.sizes)
            .for_each(|size| size.tolerance = None);
    }
    let tolerances = own.or_else(|| rig::of_standard(candidate, design));
    let resolve =
        |all: &Tolerances| all.resolve(candidate.spring.as_ref(), &candidate.inputs, design);
    let bands = tolerances.as_ref().map(resolve).transpose().map_err(blame)?.unwrap_or_default();
    let other_scatter = place_tolerances(design, &bands, &mut order.parts);

    let (loads, metal) =
        (std::mem::take(&mut order.standard_loads), study.case(design, model).material.material);
    let is_stock = metal.is_spring_steel()
        && !loads.is_empty()
        && loads.iter().all(|load| load.is_listed)
        && delivery.as_ref().is_some_and(|own| own.presetting == Presetting::Flat);
    let rig = Rig::new(study, row, tolerances, is_stock)?;
    let (presetting, formed) = match delivery {
        Some(Delivery { presetting, formed_height, .. }) => (presetting, formed_height),
        None => (presetting::by_custom(&rig, &order).map_err(blame)?, None),
    };
    let loads = if candidate.is_tightened { Vec::new() } else { loads };
    let floats = !candidate.is_tightened && rig.points.iter().any(|point| point.floats);
    let is_pressed = floats || (rig.yields && !loads.is_empty());
    let mut part = is_pressed.then(|| rig.part(presetting)).transpose().map_err(blame)?;
    let mut standard = Standard::default();
    for load in loads {
        let delivered = presetting::in_standard_test(&rig, &load, presetting, part.as_deref_mut());
        standard.add(load, delivered.map_err(blame)?, rig.working().to_rig);
    }
    let (required, not_held) = match candidate.is_tightened {
        true => (Vec::new(), samples::not_held(&rig)),
        false => required::required(&rig, part.as_deref_mut()),
    };
    let (conflicts, at_load) = test_loads::conflicts(&required, &standard);
    let mut tests = test_loads::test_loads(&rig, &required, &standard, !is_standard);
    tests.retain(|test| !samples::replaces(&rig, test));
    let (test_temperature, temperature) = terms::temperature(&rig);

    let preset = ("Presetting", presetting::term(&rig, &order, presetting, formed));
    let terms = (terms::free_height(&rig).into_iter().chain(order.terms))
        .chain([preset])
        .chain(samples::term(&rig))
        .chain(temperature)
        .chain(standard.terms)
        .chain(terms::conflict(&conflicts, at_load))
        .chain(terms::not_held(&not_held))
        .chain(other_scatter);
    let sizes = || order.parts.iter().flat_map(|part| &part.sizes);
    let stock = sizes().filter(|size| ["thickness", "wire_diameter"].contains(&size.name.as_str()));
    let remarks = row.notes.remarks().iter().filter(|remark| remarks::concerns_maker(remark));
    Ok(Specification {
        has_standard_tolerances: is_standard && sizes().any(|size| size.tolerance.is_some()),
        material: material_figures(
            study,
            design,
            model,
            stock.map(|size| size.value).reduce(f64::max),
        ),
        parts: order.parts,
        tests,
        rate_test: test_loads::rate_test(&rig, &required),
        test_temperature,
        is_on_rings: order.is_on_rings,
        presetting,
        fidelity: rig.fidelity(),
        not_held,
        conflicts,
        unverified: row.unverified(),
        remarks: remarks.cloned().collect(),
        reference: reference_figures(study, row),
        terms: terms.collect(),
    })
}

/// Gives a row all that `check` would say of it on one finer mesh, and returns how it is delivered.
fn verify(study: &Study, row: &mut Assessment) -> Option<Delivery> {
    row.notes.extend(study.notes.remarks().to_vec());
    evaluate::verify(study, row, false);
    evaluate::measure_set(study, row);
    let has_plastic_model = study.candidates[row.design.candidate].spring.yielding().is_some();
    if row.fidelity != Fidelity::Formula || !has_plastic_model {
        return row.delivery.clone();
    }
    // The formula cannot say which presetting the part survives, or what that leaves of it.
    match evaluate::assess_as_shaped(study, &row.design, Fidelity::Fe) {
        Ok(meshed) => {
            let of_making = meshed.notes.remarks().iter().filter(|own| remarks::is_of_making(own));
            row.notes.extend(of_making.cloned());
            meshed.delivery
        }
        Err(rejection) => {
            let reason = evaluate::reason(study, &row.design, &rejection);
            let text = format!("Whether it survives its presetting is not known: {reason}.");
            row.notes.caution(Topic::Unchecked(Limit::Forming), text);
            None
        }
    }
}

/// Gives each size its tolerance, and words those that belong to no size.
fn place_tolerances(
    design: &Design,
    bands: &[Tolerance],
    parts: &mut [Part],
) -> Option<(&'static str, String)> {
    let mut others = Vec::new();
    for band in bands {
        // A disc's two heights share an input, and so do its two thicknesses.
        let is_its = |size: &&mut Size| {
            size.slots.contains(&band.slot)
                && band.name.ends_with(size.name.trim_start_matches("reduced_"))
        };
        let sizes = parts.iter_mut().flat_map(|part| &mut part.sizes).filter(is_its);
        if sizes.map(|size| size.tolerance = Some([band.plus, band.minus])).count() == 0 {
            let [plus, minus] =
                [band.plus, band.minus].map(|side| 100.0 * side / design[band.slot].abs());
            let name = band.name.replace(['.', '_'], " ");
            others.extend(
                (plus + minus).is_finite().then(|| format!("{name} +{plus:.1}% / -{minus:.1}%")),
            );
        }
    }
    (!others.is_empty())
        .then(|| ("Other scatter", format!("The bands also allow for {}.", others.join(", "))))
}

/// The strength is that of stock of this size.
fn material_figures(study: &Study, design: &Design, model: Model, size: Option<f64>) -> Figures {
    let (candidate, properties) =
        (&study.candidates[design.candidate], study.case(design, model).material);
    let modulus = match candidate.kind.name {
        "coil" => ("shear_modulus", properties.shear_modulus),
        _ => ("youngs_modulus", properties.elasticity.youngs_modulus),
    };
    let at_room = properties.stiffness_at_room().filter(|share| *share != 1.0);
    let own = [
        ("name", Dimension::Number, properties.material.name.as_str().into()),
        (modulus.0, Dimension::Stress, modulus.1.into()),
        (
            "tensile_strength",
            Dimension::Stress,
            size.and_then(|size| {
                properties.at(sprung_springs::design::ROOM_TEMPERATURE).tensile_strength(size)
            })
            .into(),
        ),
        ("temperature", Dimension::Temperature, properties.material.celsius.into()),
        ("modulus_in_test", Dimension::Stress, at_room.map(|share| share * modulus.1).into()),
    ];
    let ordered = study.order.iter().map(|(name, words)| {
        (*name, Dimension::Number, words.as_deref().unwrap_or(TO_AGREE).into())
    });
    figures(own.into_iter().chain(ordered))
}

fn reference_figures(study: &Study, row: &Assessment) -> Figures {
    let input =
        |name, dimension| (name, dimension, row.inputs.cell(name).cloned().unwrap_or(Cell::Empty));
    let named = ["standard", "part"].map(|name| input(name, Dimension::Number));
    let guides = ["bore", "shaft"].map(|name| input(name, Dimension::Length));
    let quantities = REFERENCE
        .map(|quantity| (quantity.name(), quantity.dimension(), row.values.known(quantity).into()));
    let life = ("required_life", Dimension::Cycles, study.cycles.into());
    figures(named.into_iter().chain(quantities).chain(guides).chain([life]))
}

fn figures<'a>(all: impl IntoIterator<Item = (&'a str, Dimension, Cell)>) -> Figures {
    let known = all.into_iter().filter(|(.., value)| *value != Cell::Empty);
    Figures(
        known
            .map(|(name, dimension, value)| Figure { name: name.into(), dimension, value })
            .collect(),
    )
}

/// The spring's own numbers as the study gives them.
fn listed_sizes(candidate: &Candidate, design: &Design) -> Vec<Size> {
    let size = |(index, input): (usize, &sprung_springs::design::Input)| {
        let is_size = input.in_spring
            && input.labels.is_empty()
            && Some(Slot(index)) != candidate.price
            && !input.name.contains('.')
            && !["bore", "shaft"].contains(&input.name.as_str());
        let size = Size::of(&input.name, design, Slot(index)).measuring(input.dimension);
        let adjustable = input.name == "free_height" || input.name == "cone_height";
        (is_size && size.value.is_finite())
            .then(|| size.is(if adjustable { SizeStatus::Adjustable } else { SizeStatus::Held }))
    };
    candidate.inputs.list.iter().enumerate().filter_map(size).collect()
}
