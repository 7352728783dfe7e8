//! The files of a family.

use std::path::Path;

use sprung_study::internal::{CsvStyle, Replacement};
use sprung_study::jobs::Family;
use sprung_study::{Error, Study};

use super::workbook;
use crate::report::jobs::of_family;
use crate::text::jobs;

/// Every file that a family may write, or else removes, beside its jobs' folders.
pub const FILES: [&str; 5] =
    ["jobs.csv", "jobs.json", "jobs.xlsx", "jobs.html", "part-numbers.csv"];

/// The content of `jobs.json`.
pub fn json_bytes(family: &Family) -> Vec<u8> {
    let mut bytes = serde_json::to_vec_pretty(family).expect("a family has only text keys");
    bytes.push(b'\n');
    bytes
}

/// Replaces the files together, and gives their names.
pub fn write(
    study: &Study,
    family: &Family,
    folder: &Path,
    style: CsvStyle,
) -> Result<Vec<&'static str>, Error> {
    let [csv, json, xlsx, html, parts_csv] = FILES.map(|name| folder.join(name));
    let mut files = Replacement::default();
    files.stage(&json, &json_bytes(family))?;
    let (table, parts) = (family.table(), family.part_numbers());
    files.stage(&csv, &table.to_csv(style))?;
    files.stage(&html, &of_family(study, family, &table, parts.as_ref()))?;
    let mut notes = vec![jobs::status(family, &table)];
    notes.extend(jobs::part_numbers(family).into_iter().chain(family.warnings.iter().cloned()));
    notes.push(family.account.clone());
    let sheets: Vec<_> = [("Jobs", &table)]
        .into_iter()
        .chain(parts.iter().map(|own| ("Part numbers", own)))
        .collect();
    let workbook = workbook::tables(study, &sheets, notes).map_err(std::io::Error::other);
    files.stage(&xlsx, &workbook.map_err(Error::writing(&xlsx))?)?;
    match &parts {
        Some(parts) => files.stage(&parts_csv, &parts.to_csv(style))?,
        None => files.stage_removal(&parts_csv),
    }
    files.commit()?;
    Ok(FILES[..FILES.len() - usize::from(parts.is_none())].into())
}
