//! What a maker is asked to deliver: one design's dimensions, tolerances, test loads and terms.

mod test_loads;

use serde_json::{Value as Json, json};
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Quantity, Slot, Tolerance};
use sprung_springs::springs::order::{Order, Part, Size, SizeStatus, Test};
use sprung_springs::springs::{Model, Rejection};
use sprung_springs::table::{Cell, Figure, Figures};

use crate::error::Error;
use crate::evaluate::{self, Assessment};
use crate::study::{By, Candidate, Fidelity, Study, Tolerances};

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
        })
    }
}

/// What to order, for a design that is assessed.
pub fn specification(study: &Study, row: &Assessment) -> Result<Specification, Error> {
    let (design, candidate) = (&row.design, &study.candidates[row.design.candidate]);
    let model = study.model(design.candidate, row.fidelity);
    let blame = |fault: Rejection| evaluate::blame(study, design, &fault);
    let mut order = candidate.spring.order(study.case(design, model)).map_err(blame)?;
    if order.parts.is_empty() {
        order.parts = Order::of_one(listed_sizes(candidate, design), Vec::new()).parts;
    }
    let own = test_loads::of_part(candidate);
    let has_standard_tolerances = own.as_ref().is_none_or(|own| {
        own.standard && own.own.iter().all(|own| !candidate.inputs[own.slot].in_spring)
    });
    if own.is_some() {
        order
            .parts
            .iter_mut()
            .flat_map(|part| &mut part.sizes)
            .for_each(|size| size.tolerance = None);
    }
    let tolerances = own.or_else(|| test_loads::standard(candidate, design));
    let resolve =
        |all: &Tolerances| all.resolve(candidate.spring.as_ref(), &candidate.inputs, design);
    let bands = tolerances.as_ref().map(resolve).transpose().map_err(blame)?.unwrap_or_default();
    let (mut tests, lowest) = test_loads::test_loads(study, row, tolerances)?;
    let mut terms = order.terms;
    terms.push((
        "Presetting",
        presetting(study, row, order.is_pressed_flat, lowest).map_err(blame)?,
    ));
    terms.extend(place_tolerances(design, &bands, &mut order.parts));
    tests.append(&mut order.tests);
    let sizes = || order.parts.iter().flat_map(|part| &part.sizes);
    let stock = sizes().filter(|size| ["thickness", "wire_diameter"].contains(&size.name.as_str()));
    Ok(Specification {
        has_standard_tolerances: has_standard_tolerances
            && sizes().any(|size| size.tolerance.is_some()),
        material: material_figures(
            study,
            design,
            model,
            stock.map(|size| size.value).reduce(f64::max),
        ),
        parts: order.parts,
        tests,
        reference: reference_figures(study, row),
        terms,
    })
}

/// By the study's `preset`; else as is usual, given the `lowest` height at which it works.
fn presetting(
    study: &Study,
    row: &Assessment,
    is_pressed_flat: bool,
    lowest: f64,
) -> Result<String, Rejection> {
    let (design, candidate) = (&row.design, &study.candidates[row.design.candidate]);
    let to_height = |height: f64| format!("Press to a height of {height:.3} mm");
    let free = row.values[Quantity::FreeHeight];
    let press = match candidate.preset.map(|preset| (preset.by, design[preset.slot])) {
        Some((By::Force, force)) => format!("Press with a force of {force:.1} N"),
        Some((By::Height, height)) => to_height(height),
        Some((By::Deflection, deflection)) => to_height(free - deflection),
        Some((By::Stroke, stroke)) => to_height(row.values[Quantity::PreloadHeight] - stroke),
        Some((By::Travel, share)) => {
            let case = study.case(design, study.model(design.candidate, Fidelity::Formula));
            to_height(free - share * candidate.spring.build(case)?.extent().travel)
        }
        None if is_pressed_flat && lowest >= row.values[Quantity::SolidHeight] => {
            "Press each disc flat".into()
        }
        None => to_height(lowest) + " or less",
    };
    let formed = |row: &Assessment| row.values.known(Quantity::FormedHeight);
    let formed = formed(row).or_else(|| {
        candidate
            .preset
            .and_then(|_| formed(&evaluate::try_assess(study, design, Fidelity::Plastic).ok()?))
    });
    let formed = formed.map(|height| {
        format!(" One part is expected to need forming to a height of {height:.3} mm.")
    });
    Ok(format!(
        "{press} before delivery. Every dimension and load holds after that.{}",
        formed.unwrap_or_default()
    ))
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
    figures([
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
    ])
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
