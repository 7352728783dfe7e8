//! `sprung materials`

use clap::Args;
use serde_json::json;
use sprung_study::internal::{self, Cell, Table};
use sprung_study::units::{Dimension, Units};
use sprung_study::{Error, Problem};

use crate::answer::Answer;
use crate::options::{Global, quantity};
use crate::terminal::{self, Screen};

const EXAMPLES: &str = "\
Examples:
  sprung materials
  sprung materials 17-7PH --temperature 150";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Show every figure of the materials whose name or alias holds this
    name: Option<String>,
    /// The temperature of the moduli, and of the share of its strength that each keeps
    #[arg(long, default_value = "20", allow_hyphen_values = true, value_parser = quantity(Dimension::Temperature))]
    temperature: f64,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let mut table = internal::materials(arguments.temperature);
    if let Some(name) = &arguments.name {
        keep_matching(&mut table, name);
        if table.rows.is_empty() {
            return Err(Problem::new("materials", format!("no material is called `{name}`"))
                .suggest("`sprung materials` lists them all")
                .into());
        }
    }
    if global.json {
        terminal::print_json(
            &json!({ "version": 1, "temperature": arguments.temperature, "materials": table.to_records() }),
        );
        return Ok(Answer::Yes);
    }
    let mut screen = Screen::new(Units::Metric);
    screen.heading(&table.title);
    if arguments.name.is_some() {
        screen.records(&table);
        screen.paragraph("No opened source backs an unconfirmed figure. Results that rest on one are labelled as estimates; replace it with `material: {base: NAME, density: ...}`.");
    } else {
        terminal::materials::list(&mut screen, &table);
    }

    screen.show();
    Ok(Answer::Yes)
}

fn keep_matching(table: &mut Table, name: &str) {
    let letters = |text: &str| {
        text.chars().filter(|letter| letter.is_alphanumeric()).collect::<String>().to_lowercase()
    };
    let naming: Vec<_> = table
        .columns
        .iter()
        .map(|column| ["name", "aliases"].contains(&column.name.as_str()))
        .collect();
    let matches = |(cell, naming): (&Cell, &bool)| matches!(cell, Cell::Text(text) if *naming && letters(text).contains(&letters(name)));
    table.rows.retain(|row| row.iter().zip(&naming).any(matches));
}
