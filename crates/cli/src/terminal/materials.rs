//! The material library, in 80 columns.

use sprung_study::internal::{Cell, Table};

use super::grid::Header::{Left, Right};
use super::screen::Screen;

pub fn list(screen: &mut Screen, table: &Table) {
    let line = |row: &Vec<Cell>| {
        let cell = |name: &str| {
            table.columns.iter().position(|column| column.name == name).map(|index| &row[index])
        };
        let number = |name: &str| cell(name).and_then(Cell::number);
        let text = |name: &str| match cell(name) {
            Some(Cell::Text(text)) => text.clone(),
            _ => String::new(),
        };
        let unconfirmed = text("unconfirmed");
        let mark = |key: &str| if unconfirmed.split(", ").any(|own| own == key) { "~" } else { "" };
        let strength =
            |key: &str| match number(&format!("{key}_min")).zip(number(&format!("{key}_kept"))) {
                Some((room, kept)) => {
                    format!("{}{:.0}", if kept < 1.0 { "~" } else { mark(key) }, room * kept)
                }
                None => "?".into(),
            };
        let [least, most] = ["min_temperature", "max_temperature"]
            .map(|name| number(name).map(|own| own.to_string()).unwrap_or_default());
        [
            text("name"),
            text("stock"),
            format!(
                "{}{:.1}",
                mark("youngs_modulus"),
                number("youngs_modulus").unwrap_or_default() / 1000.0
            ),
            format!("{}{:.0}", mark("density"), number("density").unwrap_or_default()),
            strength("tensile_strength"),
            strength("yield_strength"),
            format!("{least} to {}{most}", mark("max_celsius")),
        ]
    };
    let headers = [
        Left("name"),
        Left("stock"),
        Right("E GPa"),
        Right("kg/m3"),
        Right("Rm MPa"),
        Right("Re MPa"),
        Right("service C"),
    ];
    screen.rows(headers, table.rows.iter().map(line));
    screen.paragraph(
        "Rm and Re are the least tensile and yield strength; ~ is unconfirmed, ? unknown.",
    );
    screen.paragraph("`sprung materials NAME` gives every figure, with its aliases and sources.");
}
