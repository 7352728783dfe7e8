//! The roll call before a merge: every shard of one sweep, once, finished and as it was written.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use sprung_input::parse::{InputError, Problem};

use super::folder::{CHECKPOINT, MANIFEST, TABLE, problem};
use super::grid::Shard;
use super::record::{Record, Seal, Work};
use crate::disk::versioned::Unread;
use crate::error::Error;

const AGAIN: &str = "sweep this shard again, with `--resume`";

/// A shard's folder, without the parts of its record that can be large.
pub(super) struct Part<'a> {
    pub folder: &'a Path,
    pub work: Work,
    pub shard: Shard,
    pub seal: Seal,
    finished: bool,
}

/// The shards in their order, or all that is wrong with them.
pub(super) fn call(folders: &[PathBuf]) -> Result<Vec<Part<'_>>, Error> {
    let (mut parts, mut problems) = (Vec::new(), Vec::new());
    for folder in folders {
        match Part::read(folder) {
            Ok(part) => parts.push(part),
            Err(Error::Input(error)) => problems.extend_from_slice(error.problems()),
            Err(other) => return Err(other),
        }
    }
    let outdated = outdated(&parts);
    if !outdated.is_empty() {
        problems.extend(outdated);
    } else if let Some((leader, work, count)) = commonest(&parts) {
        parts.retain(|part| {
            let cause = part.foreignness(&work, count).map(|cause| {
                format!("foreign: shard {} {cause}, unlike {}", part.shard, leader.display())
            });
            let help = "leave it out, or sweep it again like the others, without `--resume`";
            problems.extend(cause.as_ref().map(|cause| problem(part.folder, cause).suggest(help)));
            cause.is_none()
        });
        parts.sort_by_key(|part| part.shard.index);
        problems.extend(missing(&parts, count));
        problems.extend(doubled(&parts));
        problems.par_extend(parts.par_iter().filter_map(Part::fault));
    }
    if problems.is_empty() { Ok(parts) } else { Err(InputError::new(problems).into()) }
}

impl<'a> Part<'a> {
    fn read(folder: &'a Path) -> Result<Self, Error> {
        // A manifest beside a checkpoint is that of an earlier sweep.
        let finished = !folder.join(CHECKPOINT).exists();
        let path = folder.join(if finished { MANIFEST } else { CHECKPOINT });
        if !path.exists() {
            let cause = match folder.is_dir() {
                true => format!("holds no sweep: it has no `{MANIFEST}`"),
                false => "is not a folder".into(),
            };
            let help =
                "name the folder that holds the shards, such as `out/study`, or each shard's own";
            return Err(problem(folder, cause).suggest(help).into());
        }
        let Record { work, shard, seal, .. } =
            Record::read(&path).map_err(|unread| match unread {
                Unread::Damaged(problem) => problem.suggest(AGAIN).into(),
                refused => Error::from(refused),
            })?;
        if !shard.exists() {
            return Err(damaged(folder));
        }
        Ok(Self { folder, work, shard, seal, finished })
    }

    fn foreignness(&self, work: &Work, count: u64) -> Option<String> {
        (self.work.difference(work).map(String::from))
            .or((self.shard.count != count).then(|| format!("is not one of {count}")))
            .or((self.work != *work).then(|| "is from another release of sprung".into()))
    }

    fn fault(&self) -> Option<Problem> {
        if !self.finished {
            let help = "wait for it to end; if it was stopped, sweep it again with `--resume`";
            let cause = format!("shard {} is unfinished", self.shard);
            return Some(problem(self.folder, cause).suggest(help));
        }
        let table = self.folder.join(TABLE);
        let cause = self.seal.fault(&table)?;
        Some(problem(&table, format!("shard {} {cause}", self.shard)).suggest(AGAIN))
    }
}

/// For a manifest that reads as one, but disagrees with itself or with its table.
pub(super) fn damaged(folder: &Path) -> Error {
    problem(&folder.join(MANIFEST), "has been altered, or no longer describes its table")
        .suggest("sweep this shard again, without `--resume`")
        .into()
}

/// One problem for each part that earlier models worked out than did some other.
fn outdated(parts: &[Part]) -> Vec<Problem> {
    let Some(newest) = parts.iter().max_by_key(|part| part.work.model_revision) else {
        return Vec::new();
    };
    let refusal = |part: &Part| {
        let cause = format!(
            "shard {} is from revision {} of the models, and {} from revision {}, so their rows may not agree",
            part.shard,
            part.work.model_revision,
            newest.folder.display(),
            newest.work.model_revision
        );
        problem(part.folder, cause)
            .suggest("sweep it again without `--resume`, with the release that swept the other")
    };
    parts
        .iter()
        .filter(|part| part.work.model_revision < newest.work.model_revision)
        .map(refusal)
        .collect()
}

/// The first folder, the work and the number of shards of the sweep that most parts belong to.
fn commonest<'a>(parts: &[Part<'a>]) -> Option<(&'a Path, Work, u64)> {
    let mut votes = HashMap::new();
    for part in parts {
        *votes.entry((&part.work, part.shard.count)).or_insert(0) += 1;
    }
    let leader = parts.iter().rev().max_by_key(|part| votes[&(&part.work, part.shard.count)])?;
    Some((leader.folder, leader.work.clone(), leader.shard.count))
}

/// One problem for each run of shards that sorted parts lack.
fn missing(parts: &[Part], count: u64) -> impl Iterator<Item = Problem> {
    let present = || parts.iter().map(|part| part.shard.index);
    let gaps = [0].into_iter().chain(present()).zip(present().chain([count + 1]));
    gaps.filter(|(before, after)| after - before > 1).map(move |(before, after)| {
        let (first, last) = (Shard { index: before + 1, count }, Shard { index: after - 1, count });
        let (name, cause) = match first == last {
            true => (format!("shard {first}"), "is missing"),
            false => (format!("shards {first} to {last}"), "are missing"),
        };
        let help = format!("name every shard's folder; `sprung sweep --shard {first}` makes one");
        Problem::new(name, cause).suggest(help)
    })
}

fn doubled(parts: &[Part]) -> impl Iterator<Item = Problem> {
    parts.windows(2).filter(|pair| pair[0].shard == pair[1].shard).map(|pair| {
        let (shard, other) = (pair[0].shard, pair[0].folder.display());
        problem(pair[1].folder, format!("shard {shard} is doubled: {other} holds it too"))
            .suggest("name each shard once")
    })
}
