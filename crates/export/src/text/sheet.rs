//! The words and figures of a specification sheet, for the page and for CAD alike.

use sprung_study::internal::{
    Branch, Cell, Figure, Grade, Size, SizeStatus, Specification, Test, TestBasis, TestRole,
};
use sprung_study::units::{Dimension, Units};
use sprung_study::{Assessment, Fidelity, Study};

use super::design::is_estimate;
use super::number::{self, decimals, rounded, with_unit};
use super::prose::words;
use super::remarks;

/// More cautions than this would not leave the sheet on one page.
const MOST_CAUTIONS: usize = 3;

pub struct Sheet {
    pub title: String,
    /// The kind of spring, its row, and the model behind its loads.
    pub subtitle: String,
    /// Why it should not be ordered.
    pub alerts: Vec<String>,
    pub dimensions: Grid,
    pub material: Grid,
    pub reference: Grid,
    pub tests: Grid,
    /// Sentences under their headings.
    pub terms: Vec<(&'static str, String)>,
}

/// A table, whose first column names its rows.
pub struct Grid {
    pub title: String,
    /// Empty if it needs none.
    pub headers: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Sheet {
    /// `number` is the row's, if the design comes from a table.
    pub fn new(
        study: &Study,
        row: &Assessment,
        order: &Specification,
        number: Option<usize>,
    ) -> Self {
        let units = study.units();
        let model = match row.fidelity {
            Fidelity::Formula => "Loads by formula alone, not verified by finite elements.",
            Fidelity::Plastic => {
                "Loads by finite elements in which the metal yields, on the first stroke."
            }
            _ => "Loads by finite elements.",
        };
        let kind =
            [Some(row.title.into()), row.candidate.clone(), number.map(|row| format!("row {row}"))];
        let missed =
            (!row.is_feasible()).then(|| format!("Not met: {}.", words(&remarks::missed(row))));
        let faults = row.faults().iter().map(|fault| format!("Unsound: {}", fault.message));
        let narrow = order
            .tests
            .iter()
            .filter(|test| !(test.accept[0]..=test.accept[1]).contains(&test.force));
        let narrow: Vec<_> = narrow.map(point).collect();
        let narrow = (row.is_feasible() && !narrow.is_empty()).then(|| {
            format!(
                "As drawn, the load misses its requirement in the worst installation: {}.",
                narrow.join("; ")
            )
        });
        let mut terms = order.terms.clone();
        terms.splice(..0, adjustment(order).map(|text| ("Adjustment", text)));
        terms.push(("Tolerances", tolerances(order)));
        let cautions: Vec<_> = row.notes.of_grade(Grade::Caution).collect();
        terms.extend(cautions.iter().take(MOST_CAUTIONS).map(|text| ("Caution", (*text).clone())));
        if cautions.len() > MOST_CAUTIONS {
            let more = cautions.len() - MOST_CAUTIONS;
            terms.push(("Caution", format!("The report of this design has {more} more.")));
        }
        Self {
            title: study.name().unwrap_or(row.title).into(),
            subtitle: format!(
                "{}. {model}",
                kind.into_iter().flatten().collect::<Vec<String>>().join(", ")
            ),
            alerts: missed
                .into_iter()
                .chain(narrow)
                .chain(faults)
                .map(|text| units.reword(&text))
                .collect(),
            dimensions: dimensions(order, units),
            material: listed("Material", &order.material.0, row, units),
            reference: listed("Whole spring, for reference", &order.reference.0, row, units),
            tests: tests(&order.tests, units),
            terms: terms
                .into_iter()
                .map(|(heading, text)| (heading, units.reword(&text)))
                .collect(),
        }
    }
}

fn sizes(order: &Specification) -> impl Iterator<Item = &Size> {
    order.parts.iter().flat_map(|part| &part.sizes)
}

fn adjustment(order: &Specification) -> Option<String> {
    let name = words(&sizes(order).find(|size| size.status == SizeStatus::Adjustable)?.name);
    Some(format!(
        "The test loads govern. To meet them the maker may adjust the {name}, beyond its tolerance if need be, and no other dimension."
    ))
}

fn tolerances(order: &Specification) -> String {
    let is_open = |size: &Size| {
        size.tolerance.is_none()
            && size.status == SizeStatus::Held
            && size.dimension == Dimension::Length
    };
    let has = |basis| order.tests.iter().any(|test| test.basis.contains(&basis));
    let sentences = [
        (order.has_standard_tolerances, "Those of the dimensions are from EN 16983."),
        (sizes(order).any(is_open), "Where a dimension has none, the maker is to state one."),
        (
            sizes(order).any(|size| size.status == SizeStatus::Assumed),
            "The loads rest on the assumed shape: the maker is to say if the part differs.",
        ),
        (
            order.tests.iter().any(|test| test.scatter.is_some()),
            "Scatter is the worst case of the tolerances at the test height, with nothing adjusted.",
        ),
        (
            has(TestBasis::Requirement),
            "A required limit allows for the installation's own tolerances.",
        ),
        (has(TestBasis::Assumed), "An assumed limit is 10% from the load, and is to be agreed."),
        (true, "Heights are between the plates or rings."),
    ];
    let said = sentences.into_iter().filter_map(|(applies, text)| applies.then_some(text));
    said.collect::<Vec<_>>().join(" ")
}

fn size(size: &Size, units: Units) -> String {
    let figure = |value: f64| number::drawn(value, size.dimension, units);
    let unit = if size.dimension == Dimension::Angle { "°" } else { "" };
    let band = match size.tolerance {
        None => String::new(),
        Some([plus, minus]) if figure(plus) == figure(minus) => format!(" ±{}", figure(plus)),
        Some([plus, minus]) => format!(" +{}/-{}", figure(plus), figure(minus)),
    };
    format!("{}{unit}{band}", figure(size.value))
}

/// A row for each dimension, and a column for each size of part.
fn dimensions(order: &Specification, units: Units) -> Grid {
    let mut firsts: Vec<&Size> = Vec::new();
    for size in sizes(order) {
        if firsts.iter().all(|known| known.name != size.name) {
            firsts.push(size);
        }
    }
    let row = |first: &Size| {
        let own =
            order.parts.iter().map(|part| part.sizes.iter().find(|own| own.name == first.name));
        let cells = own.map(|own| own.map(|own| size(own, units)).unwrap_or_default());
        let status = match first.status {
            SizeStatus::Held => "",
            SizeStatus::Adjustable => "adjustable",
            SizeStatus::Reference => "reference",
            SizeStatus::Assumed => "assumed",
        };
        [words(&first.name)].into_iter().chain(cells).chain([status.into()]).collect()
    };
    let names = order.parts.iter().map(|part| part.name.as_str());
    let headers = [""].into_iter().chain(names).chain([""]).map(String::from);
    Grid {
        title: format!("Dimensions ({})", Dimension::Length.unit(units).symbol),
        headers: headers.filter(|_| order.parts.len() > 1).collect(),
        rows: firsts.into_iter().map(row).collect(),
    }
}

fn listed(title: &str, figures: &[Figure], row: &Assessment, units: Units) -> Grid {
    let line = |Figure { name, dimension, value }: &Figure| {
        let is_estimate = is_estimate(row, name);
        let value = match value {
            Cell::Text(text) => text.clone(),
            Cell::Number(value) if *dimension == Dimension::Length => {
                format!(
                    "{} {}",
                    number::drawn(*value, *dimension, units),
                    dimension.unit(units).symbol
                )
            }
            value => with_unit(value.number().unwrap_or(0.0), *dimension, units, rounded),
        };
        let name = match name.as_str() {
            "youngs_modulus" => "Young's modulus".into(),
            "temperature" => "works at".into(),
            "stress" => "working stress".into(),
            "expanded_diameter" => "solid diameter".into(),
            name => words(name),
        };
        vec![name, format!("{}{value}", if is_estimate { "about " } else { "" })]
    };
    Grid { title: title.into(), headers: Vec::new(), rows: figures.iter().map(line).collect() }
}

/// A test's working point and the way that the spring moves there, or the part that is tested alone.
fn point(test: &Test) -> String {
    let TestRole::Point(name, branch) = &test.role else { return test.name.clone() };
    let way = match branch {
        Branch::Frictionless => "",
        Branch::Loading => ", loading",
        Branch::Unloading => ", unloading",
    };
    name.replace('_', " ") + way
}

fn tests(tests: &[Test], units: Units) -> Grid {
    let [length, force] =
        [Dimension::Length, Dimension::Force].map(|dimension| dimension.unit(units));
    let has_scatter = tests.iter().any(|test| test.scatter.is_some());
    let has_friction = tests
        .iter()
        .any(|test| matches!(test.role, TestRole::Point(_, Branch::Loading | Branch::Unloading)));
    let row = |test: &Test| {
        let places = decimals(force.unrounded(test.force));
        let scale = 10_f64.powi(places as i32);
        // An accepted band is rounded inward, so that it admits nothing that the study would not.
        let shown = |value: f64, round: fn(f64) -> f64| {
            let scaled = (force.unrounded(value) * scale * 1e6).round() / 1e6;
            format!("{:.places$}", round(scaled) / scale)
        };
        let range = |[low, high]: [f64; 2], [up, down]: [fn(f64) -> f64; 2]| {
            format!("{} to {}", shown(low, up), shown(high, down))
        };
        let mut bases = test
            .basis
            .map(|basis| match basis {
                TestBasis::Requirement => "required",
                TestBasis::Tolerances => "scatter",
                TestBasis::Standard => "EN 16983",
                TestBasis::Assumed => "assumed",
            })
            .to_vec();
        bases.dedup();
        let is_mean = has_friction && matches!(test.role, TestRole::Point(_, Branch::Frictionless));
        let mut cells = vec![
            point(test) + if is_mean { ", mean of both ways" } else { "" },
            number::drawn(test.height, Dimension::Length, units),
            shown(test.force, f64::round),
            match test.accept {
                [low, high] if low > high => "none".into(),
                accept => range(accept, [f64::ceil, f64::floor]),
            },
            bases.join(" / "),
        ];
        cells
            .extend(has_scatter.then(|| {
                test.scatter.map(|ends| range(ends, [f64::round; 2])).unwrap_or_default()
            }));
        cells
    };
    let (length, force) = (length.symbol, force.symbol);
    let mut headers = vec![
        String::new(),
        format!("height ({length})"),
        format!("load ({force})"),
        format!("accept ({force})"),
        "limits from".into(),
    ];
    headers.extend(has_scatter.then(|| format!("scatter ({force})")));
    Grid { title: "Test loads".into(), headers, rows: tests.iter().map(row).collect() }
}
