//! From the folders that a user names to the folders of the shards. No Windows shell expands `*`.

use std::path::{Path, PathBuf};

use super::folder::{CHECKPOINT, MANIFEST};

/// Each of `named`, or the shards that it stands for.
pub(crate) fn shard_folders(named: &[PathBuf]) -> Vec<PathBuf> {
    let or_itself = |path: &PathBuf| {
        let found = if path.exists() { shards_under(path) } else { matching(path) };
        if found.is_empty() { vec![path.clone()] } else { found }
    };
    named.iter().flat_map(or_itself).collect()
}

/// The folders in `parent` whose name passes a test, in order.
fn folders(parent: &Path, wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    let entries = parent.read_dir().into_iter().flatten().flatten();
    let entries = entries.filter(|entry| entry.file_name().to_str().is_some_and(&wanted));
    let mut found: Vec<_> =
        entries.map(|entry| entry.path()).filter(|path| path.is_dir()).collect();
    found.sort();
    found
}

/// What a pattern such as `out/shard-*-of-8` stands for.
fn matching(pattern: &Path) -> Vec<PathBuf> {
    let ends = pattern.file_name().and_then(|name| name.to_str()?.split_once('*'));
    let Some((start, end)) = ends else { return Vec::new() };
    let fits = |name: &str| name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end));
    folders(crate::disk::atomic::folder_of(pattern), fits)
}

/// The shards in a parent folder, unless it holds a finished sweep of its own that is newer than all.
fn shards_under(parent: &Path) -> Vec<PathBuf> {
    let written =
        |folder: &Path, name| folder.join(name).metadata().and_then(|m| m.modified()).ok();
    let saved = |folder: &Path| written(folder, CHECKPOINT).or(written(folder, MANIFEST));
    let mut shards = folders(parent, |name| name.starts_with("shard-"));
    if shards.is_empty() && saved(parent).is_none() {
        shards = folders(parent, |_| true);
        shards.retain(|folder| saved(folder).is_some());
    }
    let own = written(parent, MANIFEST).filter(|_| written(parent, CHECKPOINT).is_none());
    if own.is_some() && shards.iter().all(|shard| saved(shard) < own) { Vec::new() } else { shards }
}
