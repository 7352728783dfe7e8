//! A search's table as an Excel workbook.

use rust_xlsxwriter::{
    Chart, ChartType, DocProperties, ExcelDateTime, Format, FormatBorder, Workbook, Worksheet,
    XlsxError,
};
use sprung_study::internal::{Cell, Column, Grade, Role, Table};
use sprung_study::units::{Dimension, Units};
use sprung_study::{Assessment, Outcome, Study};

use crate::text::summary;

const DESIGNS: &str = "Designs";
const FOLDED: &str = "Designs opens on the columns that the study names. The small 2 above its row numbers unfolds the others.";
/// Excel refuses more than 32,767 units of UTF-16 in a cell, and a letter may take two.
const LONGEST_TEXT: usize = 16_000;

/// The rows with their chart, the study's text, and notes on how the search ended.
pub fn outcome(study: &Study, outcome: &Outcome, table: &Table) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = open()?;
    let designs = workbook.add_worksheet().set_name(DESIGNS)?;
    write_table(designs, table, &outcome.rows, study.units())?;
    fold_unnamed(designs, table)?;
    if let Some(chart) = chart(study, table) {
        designs.insert_chart(table.rows.len() as u32 + 2, 1, &chart)?;
    }
    let mut notes = summary::notes(study, outcome);
    notes.push(FOLDED.into());
    close(workbook, study, notes)
}

/// Tables on sheets of these names, with the study's text and notes.
pub fn tables(
    study: &Study,
    sheets: &[(&str, &Table)],
    notes: Vec<String>,
) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = open()?;
    for (name, table) in sheets {
        write_table(workbook.add_worksheet().set_name(*name)?, table, &[], study.units())?;
    }
    close(workbook, study, notes)
}

fn open() -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    // The default is the present moment, which would change the bytes at every run.
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
    Ok(workbook)
}

fn close(
    mut workbook: Workbook,
    study: &Study,
    mut notes: Vec<String>,
) -> Result<Vec<u8>, XlsxError> {
    let typed = Format::new().set_font_name("Consolas").set_num_format("@");
    write_lines(workbook.add_worksheet().set_name("Study")?, study.text().lines(), &typed)?;
    notes.push(format!("Made by sprung {}.", env!("CARGO_PKG_VERSION")));
    let wrapped = Format::new().set_text_wrap();
    write_lines(
        workbook.add_worksheet().set_name("Notes")?,
        notes.iter().map(String::as_str),
        &wrapped,
    )?;
    workbook.save_to_buffer()
}

fn clipped(text: &str) -> &str {
    text.char_indices().nth(LONGEST_TEXT).map_or(text, |(end, _)| &text[..end])
}

/// The headers and numbers are those of the CSV file. Text is written as a string, never as a formula.
fn write_table(
    sheet: &mut Worksheet,
    table: &Table,
    rows: &[Assessment],
    units: Units,
) -> Result<(), XlsxError> {
    let heading = Format::new()
        .set_bold()
        .set_background_color(0xE4_EE_F7)
        .set_border_bottom(FormatBorder::Thin);
    let (share, knee) = (Format::new().set_num_format("0.0%"), Format::new().set_bold());
    for (index, column) in table.columns.iter().enumerate() {
        let (place, header, unit) =
            (index as u16, column.header(units), column.dimension.unit(units));
        sheet.write_string_with_format(0, place, clipped(&header), &heading)?;
        sheet.set_column_width(place, (header.chars().count() + 4).clamp(9, 40) as f64)?;
        for (row, cells) in (1..).zip(&table.rows) {
            match &cells[index] {
                Cell::Number(value) if column.dimension == Dimension::Share => {
                    sheet.write_number_with_format(row, place, *value, &share)?
                }
                Cell::Number(value) => sheet.write_number(row, place, unit.from_base(*value))?,
                Cell::Text(text) => sheet.write_string(row, place, clipped(text))?,
                Cell::Flag(true) => sheet.write_boolean_with_format(row, place, true, &knee)?,
                Cell::Flag(false) => sheet.write_boolean(row, place, false)?,
                Cell::Empty => continue,
            };
        }
    }
    // The row's number takes the colour of its worst remark.
    for (number, row) in (1..).zip(rows) {
        let colour = match row.notes.grade() {
            Some(Grade::Fault) => 0xF4_B6_BE,
            Some(Grade::Caution) => 0xFB_E3_B0,
            _ => continue,
        };
        sheet.set_cell_format(number, 0, &Format::new().set_background_color(colour))?;
    }
    sheet.set_freeze_panes(1, 1)?;
    sheet.autofilter(0, 0, table.rows.len() as u32, table.columns.len() as u16 - 1)?;
    Ok(())
}

/// Folds away the columns that the study does not name. They keep their places, for scripts.
fn fold_unnamed(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let brief = summary::brief(table);
    let is_open = |column: &Column| {
        column.role == Role::Label
            || ["verified", "picked"].contains(&column.name.as_str())
            || brief.columns.iter().any(|own| own.name == column.name)
    };
    let places: Vec<_> = (0..).zip(table.columns.iter().map(is_open)).collect();
    for run in places.chunk_by(|a, b| a.1 == b.1).filter(|run| !run[0].1 && !table.rows.is_empty())
    {
        sheet.group_columns_collapsed(run[0].0, run[run.len() - 1].0)?;
    }
    Ok(())
}

fn write_lines<'a>(
    sheet: &mut Worksheet,
    lines: impl Iterator<Item = &'a str>,
    format: &Format,
) -> Result<(), XlsxError> {
    sheet.set_column_width(0, 120)?;
    for (row, line) in (0..).zip(lines) {
        sheet.write_string_with_format(row, 0, clipped(line), format)?;
    }
    Ok(())
}

/// The second objective against the first, or a lone one against the row.
fn chart(study: &Study, table: &Table) -> Option<Chart> {
    let find = |name: &str| table.columns.iter().position(|column| column.name == name);
    // A study may call the input `thickness` by its full key, `spring.thickness`.
    let mut columns: Vec<_> = study
        .objective_names()
        .into_iter()
        .filter_map(|(name, _)| find(name).or_else(|| find(name.strip_prefix("spring.")?)))
        .collect();
    if columns.is_empty() {
        columns.extend(find("force_working"));
    }
    let (x, y) = match columns[..] {
        [x, y, ..] => (x, y),
        _ => (0, *columns.first()?),
    };
    let last = Some(table.rows.len() as u32).filter(|rows| *rows > 0)?;
    let cells = |column: usize| (DESIGNS, 1, column as u16, last, column as u16);
    let mut chart = Chart::new(ChartType::Scatter);
    chart.add_series().set_categories(cells(x)).set_values(cells(y));
    chart.title().set_name("Pareto front");
    chart.x_axis().set_name((DESIGNS, 0, x as u16));
    chart.y_axis().set_name((DESIGNS, 0, y as u16));
    chart.legend().set_hidden();
    chart.show_hidden_data();
    chart.set_width(720).set_height(420);
    Some(chart)
}
