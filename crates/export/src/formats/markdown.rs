//! A search's table as Markdown.

use sprung_study::internal::Table;
use sprung_study::{Outcome, Study};

use crate::text::Strip;
use crate::text::summary;

/// Text that no renderer takes for markup, on one line.
fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '&' => safe.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '#' | '~' | '$' | '!' => {
                safe.extend(['\\', letter])
            }
            _ => safe.push(if letter.is_control() { ' ' } else { letter }),
        }
    }
    safe
}

fn line(cells: impl Iterator<Item = String>) -> String {
    format!("| {} |\n", cells.collect::<Vec<_>>().join(" | "))
}

/// The variables and the named quantities of every row, rounded for reading.
pub fn outcome(study: &Study, outcome: &Outcome, table: &Table) -> Vec<u8> {
    let (units, title) = (study.units(), escaped(study.name().unwrap_or("Spring study")));
    let mut text = format!("# {title}\n");
    text.extend(summary::notes(study, outcome).iter().map(|note| format!("\n{}\n", escaped(note))));
    if !table.rows.is_empty() {
        text.push('\n');
        let brief = summary::brief(table);
        let label = |row: usize| match outcome.picked == Some(row) {
            true => format!("{} ({})", row + 1, summary::lead_mark(study)),
            false => (row + 1).to_string(),
        };
        let mut columns =
            vec![("row".to_string(), Strip::left("", (0..brief.rows.len()).map(label)))];
        for (index, column) in brief.columns.iter().enumerate() {
            let strip = Strip::of(&brief, index, units);
            let unit = strip
                .header
                .last()
                .filter(|unit| !unit.is_empty())
                .map(|unit| format!(" ({unit})"));
            columns.push((column.name.replace('_', " ") + &unit.unwrap_or_default(), strip));
        }
        text += &line(columns.iter().map(|(header, _)| escaped(header)));
        text +=
            &line(columns.iter().map(|(_, strip)| if strip.right { "---:" } else { "---" }.into()));
        for row in 0..brief.rows.len() {
            text += &line(columns.iter().map(|(_, strip)| escaped(&strip.cells[row])));
        }
    }
    text.into_bytes()
}
