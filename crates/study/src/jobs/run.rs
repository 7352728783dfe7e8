//! Runs the jobs of a study, or of one shard, from where an earlier run left off.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use sprung_input::parse::Problem;

use super::family::Family;
use super::journal::{JOURNAL, Journal, Record, Work};
use super::line::{JobStatus, Line};
use super::list::{List, default_of};
use super::plan::{Plan, each};
use super::sharing;
use crate::disk::atomic;
use crate::error::Error;
use crate::search::Control;
use crate::study::Study;
use crate::sweep::{Folder, Shard};

const CHECKPOINT: &str = ".checkpoint.json";

/// How many jobs a study has, or what is wrong with its table.
pub fn count(study: &Study) -> Result<usize, Error> {
    Ok(List::new(study)?.jobs.len())
}

/// Runs the jobs on the current rayon pool, and hands the family to `write` while the folder is
/// still its own. No line depends on the pool's size, on the shard or on interruptions.
pub fn run(
    study: &Study,
    plan: &Plan,
    control: &Control,
    write: impl FnOnce(&Family) -> Result<(), Error>,
) -> Result<Family, Error> {
    let list = List::new(study)?;
    list.warnings.iter().for_each(|warning| control.tell(warning));
    let work = Work::new(study, list.jobs.len(), plan.shard, plan.semicolons);
    let mut record = Record { work, lines: Default::default() };
    let _claim = plan.folder.map(|folder| Folder::hold(folder, "run")).transpose()?;
    let mut journal = None;
    if let Some(folder) = plan.folder {
        take_up(folder, &list, &mut record, control)?;
        journal = Some(Journal::open(folder, &record)?);
    }
    let resumed = record.lines.len();
    let left: Vec<_> = record.work.range().filter(|at| !record.lines.contains_key(at)).collect();
    let finished = Mutex::new((&mut record.lines, journal));
    let ended = each(&left, control, ("jobs", resumed), |&index| {
        let line = run_job(&list, index, plan, control)?;
        let (lines, journal) = &mut *finished.lock().unwrap_or_else(PoisonError::into_inner);
        journal.as_mut().map(|journal| journal.add(&line)).transpose()?;
        lines.insert(index, line);
        plan.folder.map_or(Ok(()), |folder| atomic::remove(&checkpoint(folder, index)))
    });
    drop(finished);
    match ended {
        Err(Error::Interrupted) if !record.lines.is_empty() => {}
        other => drop(other?),
    }
    conclude(&list, record, resumed, plan, control, write)
}

/// Finds the shared parts, has the family written, and clears what is left of an earlier one.
pub(super) fn conclude(
    list: &List,
    record: Record,
    resumed: usize,
    plan: &Plan,
    control: &Control,
    write: impl FnOnce(&Family) -> Result<(), Error>,
) -> Result<Family, Error> {
    let mut is_finished = record.is_finished();
    let mut shared = None;
    if list.asked.wants_fewest && is_finished && plan.shard == Shard::WHOLE {
        match sharing::fewest(list, &record.lines, plan, control) {
            Err(Error::Interrupted) => is_finished = false,
            found => shared = Some(found?),
        }
    }
    let has_reports = list.asked.keeps_reports && plan.folder.is_some();
    let family = Family::new(list, record, shared, has_reports, is_finished, resumed);
    write(&family)?;
    if let Some(folder) = plan.folder.filter(|_| is_finished) {
        remove_stale(folder, &family, plan.files);
    }
    Ok(family)
}

fn checkpoint(folder: &Path, index: usize) -> PathBuf {
    folder.join(format!("job-{}{CHECKPOINT}", index + 1))
}

/// Keeps the lines of an earlier run of the same work, if that is asked for.
fn take_up(
    folder: &Path,
    list: &List,
    record: &mut Record,
    control: &Control,
) -> Result<(), Error> {
    let (found, shard) = (Record::read(folder), record.work.shard);
    let afresh = |cause: &str| control.tell(&format!("Started afresh, since {cause}."));
    match found {
        Some(Record { work, .. })
            if shard.count > 1 && work.shard.count > 1 && work.shard.index != shard.index =>
        {
            let cause = format!("holds shard {}, which shard {shard} would replace", work.shard);
            return Err(Record::problem(folder, cause)
                .suggest("give each shard its own `--out`")
                .into());
        }
        _ if !control.resume => {}
        None if folder.join(JOURNAL).exists() => afresh("the record of the jobs was damaged"),
        None => {}
        Some(found) => {
            let other_shard = (found.work.shard != shard).then_some("is of another shard");
            match found.work.difference(&record.work).or(other_shard) {
                _ if !found.work.is_current() => {
                    afresh("the finished jobs are from a release whose models may differ");
                }
                Some(cause) if found.is_finished() => afresh(&format!("the finished run {cause}")),
                Some(cause) => {
                    let help = "run without `--resume` to start afresh, or choose another `--out`";
                    let problem = Record::problem(folder, format!("this record {cause}"));
                    return Err(problem.suggest(help).into());
                }
                None => {
                    record.lines = found.lines;
                    record.lines.retain(|_, line| !lacks_report(folder, list, line));
                    return Ok(());
                }
            }
        }
    }
    let is_checkpoint = |name: &str| {
        let number = name.strip_prefix("job-").and_then(|rest| rest.strip_suffix(CHECKPOINT));
        number.is_some_and(|number| number.parse::<usize>().is_ok())
    };
    entries(folder)
        .filter(|(name, _)| is_checkpoint(name))
        .try_for_each(|(_, own)| atomic::remove(&own))
}

pub(super) fn lacks_report(folder: &Path, list: &List, line: &Line) -> bool {
    let report = || folder.join(&list.jobs[line.index].folder).join("report.html");
    list.asked.keeps_reports && line.status != JobStatus::Error && !report().is_file()
}

/// Only a request to stop, or a file that cannot be written, ends the other jobs too.
fn run_job(list: &List, index: usize, plan: &Plan, control: &Control) -> Result<Line, Error> {
    let job = &list.jobs[index];
    let study = match list.study_of(job) {
        Ok(study) => study,
        Err(error) => return Ok(Line::failed(index, error.to_string())),
    };
    let checkpoint = plan.folder.map(|folder| checkpoint(folder, index));
    // Prices stand only in a job's own files.
    let skip_prices = plan.folder.is_none() || !list.asked.keeps_reports;
    let outcome =
        study.run_with(Control { progress: None, checkpoint, skip_prices, ..control.clone() });
    // A request to stop may have cancelled any solve, even of a search that seems whole.
    let go_on = || if control.interrupted() { Err(Error::Interrupted) } else { Ok(()) };
    go_on()?;
    let outcome = match outcome {
        Ok(outcome) => outcome,
        Err(error) => {
            let problem = Problem::new(&list.asked.name, error.to_string()).line(job.line);
            return Ok(Line::failed(index, problem.to_string()));
        }
    };
    if let Some(folder) = plan.folder.filter(|_| list.asked.keeps_reports) {
        (plan.report)(&study, &outcome, &folder.join(&job.folder))?;
        go_on()?;
    }
    let empty = list.parameters.iter().zip(list.values(job)).filter(|(_, value)| value.is_none());
    let mut said: Vec<_> = empty
        .map(|((name, _), _)| {
            format!("`{name}` is empty, so it is {}.", default_of(list.study, name))
        })
        .collect();
    match outcome.rows.is_empty() {
        true => said.push((plan.reason)(&study, &outcome)),
        false => said.extend(outcome.warnings.iter().map(|text| study.units.reword(text))),
    }
    let mut line = Line::new(index, &study, &outcome, said.join(" "));
    if list.asked.wants_fewest {
        line.offer(&outcome);
    }
    Ok(line)
}

fn entries(folder: &Path) -> impl Iterator<Item = (String, PathBuf)> + use<> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries.filter_map(|entry| Some((entry.file_name().into_string().ok()?, entry.path())))
}

/// Removes the results of jobs that the table does not link to. Any other file stays, with its folder.
fn remove_stale(folder: &Path, family: &Family, files: &[&str]) {
    let linked: std::collections::HashSet<_> = family.folders().collect();
    let is_ours = |name: &str| {
        let number = name.split('-').next().unwrap_or_default();
        number.len() >= 3 && number.bytes().all(|digit| digit.is_ascii_digit())
    };
    for (name, _) in entries(&folder.join("jobs")).filter(|(name, _)| is_ours(name)) {
        let own = [format!("jobs/{name}/{}", sharing::SHARED), format!("jobs/{name}")];
        for stale in own.iter().filter(|own| !linked.contains(*own)).map(|own| folder.join(own)) {
            files.iter().for_each(|file| drop(std::fs::remove_file(stale.join(file))));
            let _ = std::fs::remove_dir(stale);
        }
    }
    let _ = std::fs::remove_dir(folder.join("jobs"));
}
