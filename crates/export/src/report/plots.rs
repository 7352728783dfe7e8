//! The charts of one design.

use sprung_study::internal::{self, Cell, Point, Table};
use sprung_study::units::Dimension::{self, Acceleration, Force, Length, Speed, Stress};
use sprung_study::units::Units;
use sprung_study::{Assessment, Fidelity, Study};

use super::axis::{Axis, Span};
use super::chart::Style::{Line, Marker};
use super::chart::{CIRCLE, CROSS, Chart, DIAMOND, SQUARE, TRIANGLE};
use crate::text::number::{rounded, with_unit};
use crate::text::remarks::is_on;

/// Lifts the pen within a line.
const GAP: Point = [f64::NAN; 2];
/// The tallest resonances carry their order.
const LABELLED_ORDERS: usize = 5;

/// Two columns as points, with a gap for each empty cell.
fn points(table: &Table, names: [&str; 2]) -> Vec<Point> {
    let [Some(x), Some(y)] =
        names.map(|name| table.columns.iter().position(|column| column.name == name))
    else {
        return Vec::new();
    };
    table
        .rows
        .iter()
        .map(|row| [x, y].map(|index| row[index].number().unwrap_or(f64::NAN)))
        .collect()
}

/// Force against deflection. The columns of `curves` are named as in the JSON of `calc` or `check`.
pub fn force(study: &Study, row: &Assessment, curves: &[Table]) -> Chart {
    let axis = |name, dimension| Axis::new(name, dimension, study.units(), Span::FromZero);
    let title = if row.spring_type == "damper" {
        "Force curve of the vertical stack"
    } else {
        "Force curve"
    };
    let mut chart = Chart::new(title, axis("deflection", Length), axis("force", Force));
    let on_fe = row.fidelity != Fidelity::Formula;
    let line = |names: &[&str]| {
        let mut lines = curves
            .iter()
            .flat_map(|curve| names.iter().map(|name| points(curve, ["deflection", name])));
        lines.find(|line| !line.is_empty()).unwrap_or_default()
    };
    let fe = line(if on_fe { &["fe", "force"] } else { &[] });
    let model = if fe.is_empty() { "formula" } else { "fe" };
    let whose = if on_fe && fe.is_empty() { ", by formula" } else { "" };
    chart.add("FE", Line("first"), fe);
    chart.add(
        "formula",
        Line("second"),
        line(if on_fe { &["formula"] } else { &["formula", "force"] }),
    );
    for (branch, class) in [("loading", "third"), ("unloading", "fourth")] {
        chart.add(
            format!("{branch}{whose}"),
            Line(class),
            line(&[&format!("{model}_{branch}"), branch]),
        );
    }

    let targets: Vec<_> = study.target_curve().iter().map(|&(at, force)| [at, force]).collect();
    if let Some(verdict) = row.verdicts.iter().find(|own| is_on(row, own, "curve_error")) {
        let band = verdict.limits.max;
        let bar =
            |&[at, force]: &Point| [[at, force * (1.0 - band)], [at, force * (1.0 + band)], GAP];
        chart.add("", Line("stem"), targets.iter().flat_map(bar).collect());
    }
    chart.add("target", Marker(CROSS), targets);
    for (end, name, shape) in [("preload", "preload", SQUARE), ("working", "working point", CIRCLE)]
    {
        let [at, force] =
            ["deflection", "force"].map(|item| row.quantity(&format!("{item}_{end}")));
        let point = at.zip(force).filter(|(at, _)| *at > 0.0).map(|(at, force)| [at, force]);
        chart.add(name, Marker(shape), point.into_iter().collect());
    }
    let named = internal::named_points(study, row);
    chart.add("named point", Marker(DIAMOND), named.iter().map(|(_, point)| *point).collect());
    chart.labels = named.into_iter().map(|(name, point)| (point, name.into())).collect();
    chart
}

/// The chart of a detail table and a remark on it, if the table is of a kind that has one.
pub fn detail(table: &Table, row: &Assessment, units: Units) -> Option<(Chart, String)> {
    let axis = |name, dimension, span| Axis::new(name, dimension, units, span);
    let lines = |x: Axis, y: Axis, lines: &[(&str, &str, &'static str)]| {
        let mut chart = Chart::new(&table.title, x, y);
        for (column, name, class) in lines {
            chart.add(*name, Line(class), points(table, [&table.columns[0].name, column]));
        }
        chart
    };
    let first = |span| axis(&table.columns[0].name, table.columns[0].dimension, span);
    let area = |name: &str| {
        let energy =
            row.quantity(name).map(|energy| with_unit(energy, Dimension::Energy, units, rounded));
        energy.map(|energy| format!("The loop dissipates {energy}.")).unwrap_or_default()
    };
    Some(match table.name {
        "fatigue" => fatigue(table, row, units),
        "surge" => surge(table, row, units),
        "cam_lift" => {
            let lift = axis("lift", Length, Span::FromZero);
            (lines(first(Span::Tight), lift, &[("lift", "", "first")]), String::new())
        }
        "loop_vertical" | "loop_horizontal" => {
            let branches = [("loading", "loading", "first"), ("unloading", "unloading", "second")];
            let mut chart =
                lines(first(Span::FromZero), axis("force", Force, Span::FromZero), &branches);
            let mut outline = points(table, ["travel", "loading"]);
            outline.extend(points(table, ["travel", "unloading"]).into_iter().rev());
            chart.add("", Line("area"), outline);
            chart.series.rotate_right(1);
            let vertical = table.name == "loop_vertical";
            (
                chart,
                area(if vertical { "energy_dissipated" } else { "energy_dissipated_horizontal" }),
            )
        }
        "transmissibility" => {
            // A mass that sticks throughout has no curve, and a caution says so.
            if points(table, ["frequency", "up"]).iter().all(|[_, ratio]| *ratio == 1.0) {
                return None;
            }
            let ratio = axis("transmissibility", Dimension::Number, Span::Logarithmic);
            let ways = [("up", "sweeping up", "first"), ("down", "sweeping down", "second")];
            let remark = "The mass's acceleration over the base's, on logarithmic axes.";
            (lines(first(Span::Logarithmic), ratio, &ways), remark.into())
        }
        "time_response" => {
            let both = [("base_acceleration", "base", "faint"), ("acceleration", "mass", "first")];
            let acceleration = axis("acceleration", Acceleration, Span::FromZero);
            (lines(first(Span::FromZero), acceleration, &both), String::new())
        }
        _ => return None,
    })
}

/// Goodman's diagram: each site's upper stress over its lower one, under the line that it may not pass.
fn fatigue(sites: &Table, row: &Assessment, units: Units) -> (Chart, String) {
    let axis = |name| Axis::new(name, Stress, units, Span::FromZero);
    let mut chart = Chart::new(&sites.title, axis("lower stress"), axis("upper stress"));
    let line = row.notes.tables.iter().find(|table| table.name == "fatigue_line");
    let limit =
        line.map(|line| points(line, ["lower_stress", "allowed_upper_stress"])).unwrap_or_default();
    let diagonal =
        limit.first().into_iter().chain(limit.last()).map(|[lower, _]| [*lower; 2]).collect();
    chart.add("limit", Line("first"), limit);
    chart.add("no range", Line("faint"), diagonal);
    let ranges = points(sites, ["lower_stress", "upper_stress"]);
    let stems = ranges.iter().flat_map(|&[lower, upper]| [[lower, lower], [lower, upper], GAP]);
    chart.add("", Line("stem"), stems.collect());
    for (index, (cells, range)) in sites.rows.iter().zip(ranges).enumerate() {
        let name = if let Cell::Text(name) = &cells[0] { name.as_str() } else { "" };
        chart.add(name, Marker(index), vec![range]);
    }
    let life = sites.numbers("for_life").and_then(|lives| lives.first().copied());
    let remark =
        life.map(|life| format!("A point under the limit lasts {} cycles.", rounded(life)));
    let shared = if sites.rows.len() > 2 {
        " Discs of another thickness may have another limit."
    } else {
        ""
    };
    (chart, remark.unwrap_or_default() + shared)
}

/// The surge of a valve spring at each speed at which a harmonic of the cam meets its frequency.
fn surge(orders: &Table, row: &Assessment, units: Units) -> (Chart, String) {
    let speed = Axis::new("cam speed", Speed, units, Span::Tight);
    let stress = Axis::new("surge stress amplitude", Stress, units, Span::FromZero);
    let mut chart = Chart::new("Surge stress against speed", speed, stress);
    let peaks = points(orders, ["speed", "surge_stress"]);
    chart.add(
        "",
        Line("stem"),
        peaks.iter().flat_map(|&peak| [[peak[0], 0.0], peak, GAP]).collect(),
    );
    for (name, shape, fails) in [("resonance", CIRCLE, false), ("fails in fatigue", TRIANGLE, true)]
    {
        let of_kind = peaks
            .iter()
            .zip(&orders.rows)
            .filter(|(_, cells)| cells.contains(&Cell::Flag(false)) == fails);
        chart.add(name, Marker(shape), of_kind.map(|(peak, _)| *peak).collect());
    }
    let mut tallest: Vec<_> =
        peaks.into_iter().zip(orders.numbers("order").unwrap_or_default()).collect();
    tallest.sort_by(|a, b| b.0[1].total_cmp(&a.0[1]));
    chart.labels = tallest
        .iter()
        .take(LABELLED_ORDERS)
        .map(|(peak, order)| (*peak, order.to_string()))
        .collect();
    let lead = if tallest.is_empty() {
        "No order resonates in the speed range."
    } else {
        "The tallest peaks carry their order."
    };
    let safe = row
        .quantity("highest_safe_speed")
        .map(|speed| format!(" The spring is safe up to {} rpm.", rounded(speed)));
    (chart, format!("{lead}{}", safe.unwrap_or_default()))
}
