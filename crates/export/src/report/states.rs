//! Force in each state of the duty, as bars against the limits on it.

use sprung_study::Assessment;
use sprung_study::internal::{Cell, Table};
use sprung_study::units::Dimension::{Force, Length, Temperature};
use sprung_study::units::Units;

use super::axis::{Axis, Span};
use super::markup::{Markup, Text, WIDTH};
use crate::text::design::estimate_mark;
use crate::text::number::{rounded, with_unit};
use crate::text::remarks::is_on;

const MARGINS: [f64; 2] = [8.0, WIDTH - 8.0];
/// The height that a state takes: its words, and its bar under them.
const LINE: f64 = 44.0;
/// From the top of a line to the edges of its bar.
const BAR: [f64; 2] = [22.0, 36.0];
/// A state's name is cut at this many letters.
const LONGEST_NAME: usize = 16;

/// One line of the chart. Forces are in N.
struct Bar {
    words: String,
    figure: String,
    force: f64,
    /// Before it relaxed.
    fresh: Option<f64>,
    worst_case: Option<[f64; 2]>,
    limits: Vec<f64>,
}

impl Bar {
    fn new(cells: &[Cell], row: &Assessment, units: Units) -> Option<Self> {
        let [Cell::Text(name), celsius, hours, height, force, lost] = cells else { return None };
        let quantity = match name.as_str() {
            "preload" | "working" => format!("force_{name}"),
            _ => format!("{name}.force"),
        };
        let shown =
            |cell: &Cell, dimension| Some(with_unit(cell.number()?, dimension, units, rounded));
        let name: String = name.chars().take(LONGEST_NAME).collect();
        let after =
            hours.number().map(|hours| format!(", {} h", rounded(hours))).unwrap_or_default();
        let limits = row.verdicts.iter().filter(|own| is_on(row, own, &quantity));
        Some(Self {
            words: format!(
                "{name}: {}, {}{after}",
                shown(height, Length)?,
                shown(celsius, Temperature)?
            ),
            figure: shown(force, Force)? + estimate_mark(row, &quantity),
            force: force.number()?,
            fresh: lost
                .number()
                .filter(|lost| *lost < 1.0)
                .zip(force.number())
                .map(|(lost, force)| force / (1.0 - lost)),
            worst_case: row
                .scatter
                .iter()
                .find(|band| band.name == quantity && !band.shares.is_empty())
                .map(|band| band.worst_case),
            limits: limits
                .flat_map(|own| [own.limits.min, own.limits.max])
                .filter(|limit| limit.is_finite())
                .collect(),
        })
    }

    fn forces(&self) -> impl Iterator<Item = f64> {
        let spread = self.worst_case.into_iter().flatten();
        [self.force].into_iter().chain(self.fresh).chain(spread).chain(self.limits.iter().copied())
    }

    fn write(&self, out: &mut Markup, top: f64, across: impl Fn(f64) -> f64) {
        let [upper, lower] = BAR.map(|edge| top + edge);
        let outline = |from: f64, to: f64| {
            [[from, upper], [to, upper], [to, lower], [from, lower], [from, upper]]
                .map(|[force, y]| [across(force), y])
        };
        out.label("note", [MARGINS[0] + 3.0, top + 16.0], &self.words);
        out.label("note end", [MARGINS[1], top + 16.0], &self.figure);
        out.path("metal", outline(0.0, self.force));
        self.fresh.inspect(|fresh| out.path("fourth", outline(self.force, *fresh)));
        if let Some(ends) = self.worst_case {
            let middle = (upper + lower) / 2.0;
            out.path("stem", ends.map(|force| [across(force), middle]));
            ends.into_iter().for_each(|force| {
                out.path("stem", [-3.0, 3.0].map(|side| [across(force), middle + side]))
            });
        }
        for limit in &self.limits {
            out.path("limit", [upper - 3.0, lower + 4.0].map(|y| [across(*limit), y]));
        }
    }
}

/// Draws the table `states` of a row.
pub fn write(out: &mut Markup, table: &Table, row: &Assessment, units: Units) {
    let bars: Vec<_> = table.rows.iter().filter_map(|cells| Bar::new(cells, row, units)).collect();
    let axis = Axis::new("force", Force, units, Span::FromZero);
    let scale = axis.fit(bars.iter().flat_map(Bar::forces));
    let across = |share: f64| MARGINS[0] + share * (MARGINS[1] - MARGINS[0]);
    let bottom = LINE * bars.len() as f64;

    write!(out, "<figure><h3>{}</h3>", Text(&table.title));
    out.open_svg(bottom + 40.0, &table.title);
    for (share, label) in scale.ticks() {
        out.path("grid", [0.0, bottom].map(|y| [across(share), y]));
        out.label(if share > 0.96 { "end" } else { "mid" }, [across(share), bottom + 16.0], label);
    }
    out.path("frame", [[MARGINS[0], 0.0], [MARGINS[0], bottom], [MARGINS[1], bottom]]);
    out.label("title mid", [across(0.5), bottom + 34.0], &axis.title);
    for (index, bar) in bars.iter().enumerate() {
        bar.write(out, LINE * index as f64, |force| across(scale.share(force)));
    }
    let keys = [
        (true, "Forces are without friction."),
        (bars.iter().any(|bar| !bar.limits.is_empty()), "A thick stroke is a required limit."),
        (bars.iter().any(|bar| bar.worst_case.is_some()), "A whisker spans the worst case."),
        (bars.iter().any(|bar| bar.fresh.is_some()), "The dotted part is lost by relaxation."),
    ];
    let keys: Vec<_> =
        keys.into_iter().filter_map(|(is_used, key)| is_used.then_some(key)).collect();
    write!(out, "</svg><figcaption>{}</figcaption></figure>", keys.join(" "));
}
