//! A curve from a CSV file, such as lift against angle or acceleration against time.

use sprung_input::parse::{Problem, Table};

use crate::keys::Sheet;

/// The pairs of two columns, of which the first must rise from row to row.
pub(super) fn rising(
    sheet: &Sheet,
    table: &Table,
    [along, value]: [&str; 2],
) -> Option<Vec<(f64, f64)>> {
    let file = &sheet.file;
    let (positions, values) = (table.numbers(along)?, table.numbers(value)?);
    let problem = match positions.windows(2).position(|pair| pair[1] <= pair[0]) {
        Some(row) => Problem::new(
            file,
            format!("{} follows {}, and the {along} must rise", positions[row + 1], positions[row]),
        )
        .line(table.lines()[row + 1])
        .key(along)
        .suggest("sort the rows, and remove repeated ones"),
        None if positions.len() < 2 => {
            Problem::new(file, "has only one row").suggest("give the whole curve")
        }
        None => return Some(positions.into_iter().zip(values).collect()),
    };
    sheet.refuse(problem)
}
