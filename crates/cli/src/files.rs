//! The options that ask for files, and say how they are written.

use std::path::{Path, PathBuf};

use clap::Args;
use sprung_export::{formats, report};
use sprung_study::internal::{self, CsvStyle, Replacement, Table};
use sprung_study::{Assessment, Comparison, Error, Outcome, Problem, Study};

use crate::options::Global;
use crate::terminal;

/// An error that is about a file as a whole.
pub fn refusal(path: &Path, cause: &str, help: &str) -> Error {
    Problem::new(path.display().to_string(), cause).suggest(help).into()
}

/// Writes a text to `path` and says so, or with no path prints it, under `key` if as JSON.
pub fn write_or_print(
    path: Option<&Path>,
    key: &str,
    text: &str,
    global: &Global,
) -> Result<(), Error> {
    match path {
        Some(path) => {
            internal::replace(path, text.as_bytes())?;
            terminal::print_wrote(path, global.json);
        }
        None => terminal::print_text(key, text, global.json),
    }
    Ok(())
}

/// The ending of a file's name, in small letters.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The folder that results go to: the one asked for, or `out/` and the study's name.
pub fn out_folder(out: Option<&Path>, study: &Path) -> PathBuf {
    out.map_or_else(
        || Path::new("out").join(study.file_stem().unwrap_or("study".as_ref())),
        Into::into,
    )
}

/// Takes a name with one of these endings, so that a slip cannot overwrite the study.
pub fn ending_in(
    endings: &'static [&'static str],
) -> impl Fn(&str) -> Result<PathBuf, String> + Clone {
    move |name| match endings.contains(&extension(name.as_ref()).as_str()) {
        true => Ok(name.into()),
        false => Err(format!("end the name in `.{}`", endings.join("` or `."))),
    }
}

/// A force curve in the format that `path` names: SVG, or else CSV.
pub fn curve(
    study: &Study,
    row: &Assessment,
    curve: &Table,
    path: &Path,
    style: CsvStyle,
) -> Vec<u8> {
    if extension(path) == "svg" {
        report::curve_svg(study, row, curve)
    } else {
        curve.to_csv(style)
    }
}

/// Options that ask for files beside the printed result.
#[derive(Args)]
pub struct Extras {
    /// Write a report with the drawing, curves and margins to this `.html` file
    #[arg(long, value_name = "FILE", value_parser = ending_in(&["html", "htm"]))]
    report: Option<PathBuf>,
    /// Write the force curve to this `.csv` or `.svg` file
    #[arg(long, value_name = "FILE", value_parser = ending_in(&["csv", "svg"]))]
    curve: Option<PathBuf>,
    #[command(flatten)]
    delimiter: Delimiter,
}

impl Extras {
    pub fn any(&self) -> bool {
        self.report.is_some() || self.curve.is_some()
    }

    /// The files that were asked for.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.report.iter().chain(&self.curve)
    }

    /// Writes the files that were asked for, together.
    pub fn write(
        &self,
        study: &Study,
        row: &Assessment,
        table: &Table,
        comparison: Option<&Comparison>,
    ) -> Result<(), Error> {
        let mut replacement = Replacement::default();
        if let Some(path) = &self.report {
            replacement.stage(path, &report::of_design(study, row, comparison))?;
        }
        if let Some(path) = &self.curve {
            replacement.stage(path, &curve(study, row, table, path, self.delimiter.csv(study)))?;
        }
        replacement.commit()
    }
}

/// The option on how CSV is written.
#[derive(Args, Clone, Copy, Default)]
pub struct Delimiter {
    /// Write CSV with semicolons and decimal commas
    #[arg(long)]
    pub semicolons: bool,
}

impl Delimiter {
    pub fn csv(&self, study: &Study) -> CsvStyle {
        CsvStyle { units: study.units(), semicolons: self.semicolons }
    }
}

/// Options on how a search's table is written.
#[derive(Args, Clone, Copy, Default)]
pub struct Formats {
    #[command(flatten)]
    pub delimiter: Delimiter,
    /// Also write the table as Markdown, to `pareto.md`
    #[arg(long)]
    pub markdown: bool,
}

impl Formats {
    /// Stages a search's files, and gives their names.
    pub fn stage(
        &self,
        files: &mut Replacement,
        study: &Study,
        outcome: &Outcome,
        folder: &Path,
    ) -> Result<Vec<&'static str>, Error> {
        formats::outcome(files, study, outcome, folder, self.delimiter.csv(study), self.markdown)
    }
}
