//! Joins shards of jobs into what one run would have written.

use std::path::{Path, PathBuf};

use sprung_input::parse::Problem;

use super::family::Family;
use super::journal::{JOURNAL, Journal, Record};
use super::line::JobStatus;
use super::list::List;
use super::plan::Plan;
use super::run::{conclude, lacks_report};
use crate::disk::atomic::Replacement;
use crate::error::Error;
use crate::read;
use crate::search::Control;
use crate::study::Study;
use crate::sweep::{self, Folder, Shard};

/// Every shard of one run, finished.
pub struct Shards {
    /// The study that they carry.
    pub study: Study,
    /// Whether they were written with semicolons.
    pub semicolons: bool,
    parts: Vec<(PathBuf, Record)>,
}

impl Shards {
    /// The shards in or under these folders, in any order; `None` if none of them holds jobs.
    pub fn find(named: &[PathBuf]) -> Result<Option<Self>, Error> {
        let folders = sweep::shard_folders(named);
        if !folders.iter().any(|folder| folder.join(JOURNAL).exists()) {
            return Ok(None);
        }
        let mut parts: Vec<(PathBuf, Record)> = Vec::new();
        for folder in folders {
            let refuse = |cause: &str, help| Record::problem(&folder, cause).suggest(help);
            let again = "run this shard again, with `--resume`";
            let record =
                Record::read(&folder).ok_or_else(|| refuse("is missing or damaged", again))?;
            let differs = parts.first().and_then(|(_, first)| {
                let is_other = first.work.shard.count != record.work.shard.count;
                record
                    .work
                    .difference(&first.work)
                    .or(is_other.then_some("is of another count of shards"))
            });
            if !record.work.is_current() {
                return Err(refuse("is from a release whose models may differ", again).into());
            } else if let Some(cause) = differs {
                return Err(refuse(cause, "name only the shards of one run").into());
            } else if parts.iter().any(|(_, own)| own.work.shard == record.work.shard) {
                return Err(refuse("repeats another shard", "name each shard once").into());
            } else if !record.is_finished() {
                let cause =
                    format!("has {} of its {} jobs", record.lines.len(), record.work.range().len());
                return Err(refuse(&cause, again).into());
            }
            parts.push((folder, record));
        }
        parts.sort_by_key(|(_, record)| record.work.shard.index);
        let (folder, Record { work, .. }) = &parts[0];
        let is_at = |index: &u64| {
            parts.get(*index as usize - 1).map(|own| own.1.work.shard.index) == Some(*index)
        };
        if let Some(index) = (1..=work.shard.count).find(|index| !is_at(index)) {
            let problem =
                Problem::new("merge", format!("shard {index}/{} is missing", work.shard.count));
            return Err(problem.suggest("run it, or name its folder too").into());
        }
        let study = read::revive(&work.file, work.source.clone(), work.search.clone())?;
        if study.fingerprint() != work.fingerprint || List::new(&study)?.jobs.len() != work.total {
            return Err(Record::problem(folder, "is damaged")
                .suggest("run the shards again")
                .into());
        }
        Ok(Some(Self { study, semicolons: work.semicolons, parts }))
    }

    /// Gathers the lines and reports in the plan's folder, and hands the family to `write`.
    pub fn merge(
        &self,
        plan: &Plan,
        control: &Control,
        write: impl FnOnce(&Family) -> Result<(), Error>,
    ) -> Result<Family, Error> {
        let list = List::new(&self.study)?;
        let lines = || {
            self.parts
                .iter()
                .flat_map(|(from, own)| own.lines.values().map(move |line| (from, line)))
        };
        if let Some((from, line)) = lines().find(|(from, line)| lacks_report(from, &list, line)) {
            let cause = format!("the report of `{}` is missing", list.jobs[line.index].name);
            return Err(Record::problem(from, cause)
                .suggest("run this shard again, with `--resume`")
                .into());
        }
        let mut work = self.parts[0].1.work.clone();
        work.shard = Shard::WHOLE;
        let whole =
            Record { work, lines: lines().map(|(_, own)| (own.index, own.clone())).collect() };
        let _claim = plan.folder.map(|folder| Folder::hold(folder, "run")).transpose()?;
        if let Some(out) = plan.folder {
            if let Some(held) = Record::read(out).filter(|held| held.work.shard.count > 1) {
                let cause = format!(
                    "holds shard {}, which the merged table would replace",
                    held.work.shard
                );
                return Err(Record::problem(out, cause).suggest("choose another `--out`").into());
            }
            for (from, line) in lines().filter(|(_, line)| line.status != JobStatus::Error) {
                let own = &list.jobs[line.index].folder;
                if list.asked.keeps_reports {
                    copy(&from.join(own), &out.join(own), plan.files)?;
                }
            }
            Journal::open(out, &whole)?;
        }
        conclude(&list, whole, 0, plan, control, write)
    }
}

fn copy(from: &Path, to: &Path, names: &[&str]) -> Result<(), Error> {
    let mut files = Replacement::default();
    for name in names {
        match std::fs::read(from.join(name)) {
            Ok(bytes) => files.stage(&to.join(name), &bytes)?,
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                files.stage_removal(&to.join(name))
            }
            Err(error) => {
                let file = from.join(name).display().to_string();
                return Err(Problem::new(file, format!("cannot be read: {error}")).into());
            }
        }
    }
    files.commit()
}
