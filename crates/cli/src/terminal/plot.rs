//! A small force curve in plain characters.

use sprung_export::text::number::{bare, rounded, with_unit};
use sprung_study::internal::Table;
use sprung_study::units::Dimension::{Force, Length};

use super::screen::Screen;

const ROWS: usize = 11;
const MOST_COLUMNS: usize = 60;

/// Curves in the order that they are drawn, so that later ones lie on top.
const MARKS: [(&str, char, &str); 7] = [
    ("loading", '^', "loading"),
    ("unloading", 'v', "unloading"),
    ("fe_loading", '^', "FE loading"),
    ("fe_unloading", 'v', "FE unloading"),
    ("formula", '.', "formula"),
    ("force", '*', "force"),
    ("fe", '*', "FE"),
];

impl Screen {
    pub fn plot(&mut self, curve: &Table) {
        let Some(travel) =
            curve.numbers("deflection").and_then(|deflections| deflections.last().copied())
        else {
            return;
        };
        let curves: Vec<_> = MARKS
            .iter()
            .filter_map(|(name, mark, label)| Some((curve.numbers(name)?, *mark, *label)))
            .collect();
        let forces = || curves.iter().flat_map(|(forces, ..)| forces.iter().copied());
        let (low, high) = (forces().fold(0.0, f64::min), forces().fold(0.0, f64::max));
        if travel <= 0.0 || high <= low {
            return;
        }
        let labels = [high, low].map(|force| bare(force, Force, self.units));
        let margin = labels.iter().map(String::len).max().unwrap_or(0);
        let columns = self.width.saturating_sub(margin + 2).clamp(2, MOST_COLUMNS);
        let row_of = |forces: &[f64], column: usize| {
            let position = (column * (forces.len() - 1)) as f64 / (columns - 1) as f64;
            let before = (position as usize).min(forces.len() - 2);
            let force =
                forces[before] + (position - before as f64) * (forces[before + 1] - forces[before]);
            ((high - force) / (high - low) * (ROWS - 1) as f64).round() as usize
        };
        let mark = |row: usize, column: usize| {
            curves
                .iter()
                .rfind(|(forces, ..)| row_of(forces, column) == row)
                .map_or(' ', |(_, mark, _)| *mark)
        };
        let legend: Vec<_> =
            curves.iter().rev().map(|(_, mark, label)| format!("{mark} {label}")).collect();
        let legend =
            if legend.len() > 1 { format!(" ({})", legend.join(", ")) } else { String::new() };
        self.heading(&format!("Force in {}{legend}", Force.unit(self.units).symbol));
        for row in 0..ROWS {
            let label = match row {
                0 => &labels[0],
                _ if row == ROWS - 1 => &labels[1],
                _ => "",
            };
            let marks: String = (0..columns).map(|column| mark(row, column)).collect();
            self.line(&format!("{label:>margin$} |{marks}"), "");
        }
        self.line(&format!("{:margin$} +{}", "", "-".repeat(columns)), "");
        let (end, room) = (with_unit(travel, Length, self.units, rounded), columns - 1);
        self.line(&format!("{:margin$}  0{end:>room$}", ""), "");
    }
}
