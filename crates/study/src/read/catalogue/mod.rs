//! `spring.catalogue`: a CSV file of parts, one of which each design uses.

mod headers;
mod sizes;

use sprung_input::parse::{InputError, Problem, Table, fold};
use sprung_input::units::Dimension;
use sprung_springs::design::{Domain, Slot};
use sprung_springs::keys::{Field, Header, InputReader, Section, Sheet};

use headers::Family;
use sizes::Sizes;

/// Most parts in a catalogue.
const MOST_PARTS: usize = 100_000;
/// What a spreadsheet calls a row that sums up the others.
const SUMMARIES: [&str; 9] =
    ["total", "totals", "subtotal", "grand_total", "sum", "summe", "gesamt", "average", "mean"];

/// What a catalogue gives beside dimensions.
#[derive(Default)]
pub(super) struct Parts<'a> {
    pub price: Option<Slot>,
    pub materials: Option<PartMaterials<'a>>,
}

/// A catalogue's `material` column.
pub(super) struct PartMaterials<'a> {
    pub field: Field<'a>,
    pub choice: Slot,
    pub names: Vec<String>,
    /// For each part, its place in `names`.
    pub indices: Vec<f64>,
}

/// Supplies the spring's dimensions from its catalogue, if it has one.
pub(super) fn read<'a>(spring: &Section<'a>, inputs: &mut InputReader) -> Option<Parts<'a>> {
    let Some(field) = spring.get("catalogue") else {
        spring.forbid("part", "needs a `catalogue` to take the part from");
        spring.forbid("columns", "needs a `catalogue` to find the columns in");
        return Some(Parts::default());
    };
    let family = Family::of(spring);
    let keys = headers::keys(spring, family);
    if keys.is_empty() {
        return field.refuse("this type takes no dimension from a catalogue", "remove `catalogue`");
    }
    let columns = headers::columns(spring, &keys, family);
    let mut sheet = spring.sheet("catalogue", &columns)?;
    let mut table = sheet.parse(&columns)?;
    if family == Family::Disc {
        table = headers::settle_height(&mut sheet, table, &columns)?;
        refuse_second_height(spring, &table);
    }
    sheet.account_for(&table);
    let (file, sizes) = (&sheet.file, Sizes { sheet: &sheet, table: &table, family });
    if table.lines().len() > MOST_PARTS {
        return field
            .refuse(format!("has more than {MOST_PARTS} parts"), "keep the sizes that could fit");
    }
    let names = part_names(&table);
    let rows = chosen_rows(spring, &sheet, &names)?;
    let choice = inputs.named_choice(
        &spring.field,
        "part",
        rows.iter().map(|row| names[*row].clone()).collect(),
    );
    inputs.choice(field, vec![field.text()?.into()]);

    let mut problems: Vec<_> = rows.iter().filter_map(|row| sizes.contradiction(*row)).collect();
    let mut supply = |key: &str, numeric: (Dimension, Domain), may_lack: bool| {
        let values: Vec<_> = rows.iter().map(|row| sizes.value(spring, key, *row)).collect();
        values.iter().flatten().next()?;
        for (value, row) in values.iter().zip(&rows) {
            let fault = value
                .map_or((!may_lack).then(|| "is empty".into()), |value| numeric.1.fault(value));
            problems.extend(fault.map(|cause| {
                Problem::new(file, cause)
                    .line(table.lines()[*row])
                    .key(key)
                    .suggest("correct the cell, or remove the row")
            }));
        }
        Some(inputs.supply(
            choice,
            (&spring.field, key),
            numeric,
            values.into_iter().map(|value| value.unwrap_or(f64::NAN)).collect(),
        ))
    };
    let supplied = keys
        .iter()
        .filter_map(|key| {
            supply(key, spring.numeric(key), ["reduced_thickness", "edge_radius"].contains(key))
        })
        .count();
    let price = supply("price", (Dimension::Number, Domain::NotNegative), false);
    if !problems.is_empty() {
        field.reader.report(&InputError::new(problems));
        return None;
    }
    let header =
        Header { file: file.clone(), line: table.header_line, ignored: table.unmatched().into() };
    if supplied == 0 {
        return sheet.refuse(header.lacks(&keys[..keys.len().min(3)]));
    }
    field.reader.catalogues.borrow_mut().insert(spring.field.path.clone(), header);
    let materials = table.text("material").map(|column| {
        let mut names: Vec<String> = rows.iter().map(|row| column[*row].clone()).collect();
        names.sort();
        names.dedup();
        let indices =
            rows.iter().map(|row| names.binary_search(&column[*row]).unwrap_or(0) as f64).collect();
        PartMaterials { field: field.clone(), choice, names, indices }
    });
    Some(Parts { price, materials })
}

/// A disc's two heights say the same thing, so the study's would be dropped for the part's, or the reverse.
fn refuse_second_height(spring: &Section, table: &Table) {
    for [own, other] in [["cone_height", "free_height"], ["free_height", "cone_height"]] {
        if table.used(other).is_some()
            && table.used(own).is_none()
            && spring.field.reader.rules.interprets_files
        {
            spring.forbid(own, &format!("the catalogue gives each part's `{other}`"));
        }
    }
}

/// A distinct name for every row. One that has none, or repeats another, is known by its line.
fn part_names(table: &Table) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    let name =
        |(row, line): (usize, &usize)| match table.text("part").map(|names| names[row].trim()) {
            None | Some("") => format!("part {}", row + 1),
            Some(name) if seen.insert(fold(name)) => name.into(),
            Some(name) => format!("{name} (line {line})"),
        };
    table.lines().iter().enumerate().map(name).collect()
}

/// Whether a row of this name sums up the others.
pub(crate) fn is_summary(name: &str) -> bool {
    SUMMARIES.contains(&fold(name).split([':', '(']).next().unwrap_or("").trim_end_matches('_'))
}

fn chosen_rows(spring: &Section, sheet: &Sheet, names: &[String]) -> Option<Vec<usize>> {
    let Some(field) = spring.get("part") else {
        let is_summary = |row: &usize| sheet.interprets() && is_summary(&names[*row]);
        let (summaries, parts): (Vec<_>, Vec<_>) = (0..names.len()).partition(is_summary);
        for row in summaries {
            sheet.say(format!(
                "The row `{}` of {} is no part, and was left out.",
                names[row], sheet.file
            ));
        }
        return match parts.is_empty() {
            true => sheet.field.refuse("has no parts", "list one in each row"),
            false => Some(parts),
        };
    };
    let rows: std::collections::HashMap<_, _> =
        names.iter().enumerate().map(|(row, name)| (fold(name), row)).collect();
    let row = |item: &Field| {
        let name = item.text()?;
        // A part is known by its place too, as it is where the column of names goes unread.
        let place =
            fold(name).strip_prefix("part_").and_then(|n| n.parse::<usize>().ok()?.checked_sub(1));
        rows.get(&fold(name)).copied().or(place.filter(|row| *row < names.len())).or_else(|| {
            item.unknown(
                "part",
                name,
                &names.iter().take(200).map(String::as_str).collect::<Vec<_>>(),
            )
        })
    };
    let mut chosen = field
        .items()
        .iter()
        .map(row)
        .collect::<Vec<_>>()
        .into_iter()
        .collect::<Option<Vec<_>>>()?;
    chosen.sort_unstable();
    chosen.dedup();
    (!chosen.is_empty()).then_some(chosen)
}
