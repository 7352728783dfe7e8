//! `sprung run` and `sprung merge`, for a study with `jobs`.

use std::path::Path;

use sprung_export::formats::{self, OUTCOME_FILES};
use sprung_study::internal::{CsvStyle, Replacement};
use sprung_study::jobs::{self, Family, JobStatus, Plan, Shards};
use sprung_study::sweep::Shard;
use sprung_study::{Control, Error, Outcome, Study};

use crate::answer::Answer;
use crate::files::Formats;
use crate::options::Global;
use crate::terminal::{self, Screen};

/// Where the lines come from.
pub enum Work<'a> {
    Run(&'a Study, Shard),
    Merge(&'a Shards),
}

/// A family, and the files that were written of it.
pub type Written = (Family, Vec<&'static str>);

/// Works the family out, and writes it if there is a folder. Nothing is printed.
pub fn work(
    work: &Work,
    folder: Option<&Path>,
    formats: Formats,
    control: &Control,
) -> Result<Written, Error> {
    let (study, shard, semicolons) = match *work {
        Work::Run(study, shard) => (study, shard, formats.delimiter.semicolons),
        Work::Merge(shards) => (&shards.study, Shard::WHOLE, shards.semicolons),
    };
    let style = CsvStyle { units: study.units(), semicolons };
    let report = |study: &Study, outcome: &Outcome, folder: &Path| {
        let mut files = Replacement::default();
        formats::outcome(&mut files, study, outcome, folder, style, formats.markdown)?;
        files.commit()
    };
    let reason = &sprung_export::text::jobs::reason;
    let plan = Plan { folder, shard, semicolons, report: &report, files: &OUTCOME_FILES, reason };
    let mut written = Vec::new();
    let write = |family: &Family| {
        if let Some(folder) = folder {
            written = formats::jobs::write(study, family, folder, style)?;
        }
        Ok(())
    };
    let family = match work {
        Work::Run(..) => jobs::run(study, &plan, control, write)?,
        Work::Merge(shards) => shards.merge(&plan, control, write)?,
    };
    Ok((family, written))
}

/// Prints a family whose files are written. A shard's answer is only that it has finished.
pub fn announce(
    study: &Study,
    (family, written): &Written,
    folder: &Path,
    global: &Global,
) -> Answer {
    global.account([&family.account]);
    if global.json {
        terminal::output::write(&formats::jobs::json_bytes(family));
    } else {
        let mut screen = Screen::new(study.units());
        screen.family(study, family);
        screen.wrote(folder, written);
        screen.show();
    }
    let all_served = family.jobs.iter().all(|job| job.status() == JobStatus::Ok);
    match family.is_finished {
        true => (all_served || family.shard != Shard::WHOLE).into(),
        false => Answer::Interrupted,
    }
}
