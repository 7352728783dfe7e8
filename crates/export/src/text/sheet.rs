//! The words and figures of a specification sheet, for the page and for CAD alike.

use sprung_study::internal::{
    Branch, Cell, Figure, Grade, RateTest, Size, SizeStatus, Specification, Test, TestBasis,
    TestRole,
};
use sprung_study::units::{Dimension, Unit, Units};
use sprung_study::{Assessment, Fidelity, Study};

use super::design::is_estimate;
use super::number::{self, decimals, rounded, with_unit};
use super::prose::words;
use super::remarks;

const MEAN: &str = ", mean of both ways";

pub struct Sheet {
    pub title: String,
    /// The kind of spring, its row, and the model behind its loads.
    pub subtitle: String,
    /// Why it should not be ordered.
    pub alerts: Vec<String>,
    /// Whether it is verified, and if not, why.
    pub standing: String,
    pub is_verified: bool,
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
        let model = match order.fidelity {
            Fidelity::Formula => "Loads by formula alone.",
            Fidelity::Plastic => {
                "Loads by finite elements in which the metal yields, as delivered."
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
            .filter(|test| test.role != TestRole::Part)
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
        terms.extend(Some(("Tolerances", tolerances(order))).filter(|(_, text)| !text.is_empty()));
        let is_reason =
            |text: &String| order.unverified.iter().any(|reason| reason.message == *text);
        for remark in order.remarks.iter().filter(|remark| !is_reason(&remark.text)) {
            let heading = if remark.grade == Grade::Note { "Note" } else { "Caution" };
            terms.push((heading, remark.text.clone()));
        }
        let whole = if order.is_on_rings {
            "In service on rings, for reference"
        } else {
            "Whole spring in service, for reference"
        };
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
            standing: units.reword(&standing(row, order)),
            is_verified: order.unverified.is_empty(),
            dimensions: dimensions(order, units),
            material: listed("Material", &order.material.0, row, units),
            reference: listed(whole, &order.reference.0, row, units),
            tests: tests(order, units),
            terms: terms
                .into_iter()
                .map(|(heading, text)| (heading, units.reword(&text)))
                .collect(),
        }
    }
}

fn standing(row: &Assessment, order: &Specification) -> String {
    if order.unverified.is_empty() {
        return "Verified: sound, and inside every requirement by more than the model's error."
            .into();
    }
    // A fault has an alert of its own.
    let is_new = |reason: &&String| row.faults().iter().all(|fault| fault.message != **reason);
    let reasons = order.unverified.iter().map(|reason| &reason.message).filter(is_new);
    reasons.fold("Not verified.".into(), |all, reason| all + " " + reason)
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

/// The scatter within the standard's tolerances leaves out that each disc must meet its load.
fn has_scatter(order: &Specification) -> bool {
    !order.has_standard_tolerances && order.tests.iter().any(|test| test.scatter.is_some())
}

fn has_friction(order: &Specification) -> bool {
    let is_one_way =
        |test: &Test| matches!(test.role, TestRole::Point(_, Branch::Loading | Branch::Unloading));
    order.tests.iter().any(is_one_way)
}

fn tolerances(order: &Specification) -> String {
    let is_open = |size: &Size| {
        size.tolerance.is_none()
            && size.status == SizeStatus::Held
            && size.dimension == Dimension::Length
    };
    let has = |basis| order.tests.iter().any(|test| test.basis.contains(&basis));
    let is_derived =
        |test: &Test| test.role != TestRole::Part && test.basis.contains(&TestBasis::Standard);
    let sentences = [
        (order.has_standard_tolerances, "Those of the dimensions are from EN 16983."),
        (sizes(order).any(is_open), "Where a dimension has none, the maker is to state one."),
        (
            sizes(order).any(|size| size.status == SizeStatus::Assumed),
            "The loads rest on the assumed shape: the maker is to say if the part differs.",
        ),
        (
            has_scatter(order),
            "Scatter is the worst case of the tolerances at the test height, with nothing adjusted.",
        ),
        (
            has(TestBasis::Requirement),
            "A required limit allows for the installation's own tolerances.",
        ),
        (has(TestBasis::Assumed), "An assumed limit is 10% from the load, and is to be agreed."),
        (
            order.tests.iter().any(is_derived),
            "At a working point, a limit from EN 16983 is the load of discs that are each as stiff as one at that end of its band.",
        ),
        (has_friction(order), "The loads rest on friction: test with the lubricant of service."),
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

/// A figure on the rig, and its limits, to the same decimals.
struct Reading {
    unit: Unit,
    places: usize,
}

impl Reading {
    fn new(nominal: f64, unit: Unit) -> Self {
        Self { unit, places: decimals(unit.unrounded(nominal)) }
    }

    fn shown(&self, value: f64, round: fn(f64) -> f64) -> String {
        let (places, scale) = (self.places, 10_f64.powi(self.places as i32));
        let scaled = (self.unit.unrounded(value) * scale * 1e6).round() / 1e6;
        format!("{:.places$}", round(scaled) / scale + 0.0)
    }

    /// Rounded inward, so that it admits nothing that the study would not.
    fn accepted(&self, [low, high]: [f64; 2]) -> String {
        let [least, most] = [self.shown(low, f64::ceil), self.shown(high, f64::floor)];
        match (low.is_finite(), high.is_finite()) {
            _ if low > high => "none".into(),
            (true, true) => format!("{least} to {most}"),
            (true, false) => format!("at least {least}"),
            (false, true) => format!("at most {most}"),
            (false, false) => "any".into(),
        }
    }
}

fn load_row(test: &Test, order: &Specification, units: Units) -> Vec<String> {
    let reading = Reading::new(test.force, Dimension::Force.unit(units));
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
    let is_mean =
        has_friction(order) && matches!(test.role, TestRole::Point(_, Branch::Frictionless));
    let scatter =
        test.scatter.map(|ends| ends.map(|end| reading.shown(end, f64::round)).join(" to "));
    vec![
        point(test) + if is_mean { MEAN } else { "" },
        number::drawn(test.height, Dimension::Length, units),
        reading.shown(test.force, f64::round),
        reading.accepted(test.accept),
        bases.join(" / "),
        scatter.unwrap_or_default(),
    ]
}

fn rate_row(test: &RateTest, order: &Specification, units: Units) -> Vec<String> {
    let reading = Reading::new(test.rate, Dimension::Rate.unit(units));
    let with_unit = |figure: String| format!("{figure} {}", reading.unit.symbol);
    vec![
        format!("rate{}", if has_friction(order) { MEAN } else { "" }),
        test.heights.map(|height| number::drawn(height, Dimension::Length, units)).join(" to "),
        with_unit(reading.shown(test.rate, f64::round)),
        with_unit(reading.accepted(test.accept)),
        "required".into(),
        String::new(),
    ]
}

fn tests(order: &Specification, units: Units) -> Grid {
    let [length, force] =
        [Dimension::Length, Dimension::Force].map(|dimension| dimension.unit(units).symbol);
    let mut headers = vec![
        String::new(),
        format!("height between {} ({length})", if order.is_on_rings { "rings" } else { "plates" }),
        format!("load ({force})"),
        format!("accept ({force})"),
        "limits from".into(),
    ];
    headers.extend(has_scatter(order).then(|| format!("scatter ({force})")));
    let loads = order.tests.iter().map(|test| load_row(test, order, units));
    let mut rows: Vec<_> =
        loads.chain(order.rate_test.iter().map(|test| rate_row(test, order, units))).collect();
    rows.iter_mut().for_each(|row| row.truncate(headers.len()));
    let title = units.reword(&format!("Test loads at {} C", order.test_temperature));
    Grid { title, headers, rows }
}
