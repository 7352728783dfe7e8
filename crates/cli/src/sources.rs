//! The files that a command reads, which nothing that it writes may replace.

use std::path::{Component, Path, PathBuf};

use sprung_export::formats::OUTCOME_FILES;
use sprung_study::{Error, Problem, Study, internal, sweep};

/// A study, and the file that it came from.
pub struct Sources<'a> {
    study: &'a Study,
    file: &'a Path,
    /// Whether that is saved work, which holds copies and does not know where the originals are.
    is_saved: bool,
}

impl<'a> Sources<'a> {
    pub fn typed(study: &'a Study, file: &'a Path) -> Self {
        Self { study, file, is_saved: false }
    }

    pub fn saved(study: &'a Study, file: &'a Path) -> Self {
        Self { study, file, is_saved: true }
    }

    /// Refuses a file to write, before the work, if it is a source or cannot be written.
    pub fn spare(&self, out: &Path) -> Result<(), Error> {
        self.refuse(out, "give another name")?;
        internal::refuse_unwritable(out.parent().unwrap_or(out))
    }

    /// The same for the files that a search writes or removes in a folder.
    pub fn spare_in_outcome(&self, folder: &Path) -> Result<(), Error> {
        self.spare_in(folder, &OUTCOME_FILES)
    }

    /// The same for those of a sweep.
    pub fn spare_in_sweep(&self, folder: &Path) -> Result<(), Error> {
        self.spare_in(folder, &sweep::FILES)
    }

    /// The same for those of a family of jobs.
    pub fn spare_in_family(&self, folder: &Path) -> Result<(), Error> {
        self.spare_in(folder, &sprung_export::formats::jobs::FILES)
    }

    fn spare_in(&self, folder: &Path, names: &[&str]) -> Result<(), Error> {
        let help = "rename it, or choose another `--out`";
        names.iter().try_for_each(|name| self.refuse(&folder.join(name), help))?;
        internal::refuse_unwritable(folder)
    }

    fn refuse(&self, out: &Path, help: &str) -> Result<(), Error> {
        let Some(role) = self.role(&resolved(out)) else { return Ok(()) };
        let cause = format!("is {role}, and would be overwritten");
        Err(Problem::new(out.display().to_string(), cause).suggest(help).into())
    }

    /// What the file at a resolved path is to the study, if anything.
    fn role(&self, out: &Path) -> Option<&'static str> {
        let length = out.metadata().ok().filter(|found| found.is_file())?.len();
        let is_beside = |name: &str| resolved(&self.file.with_file_name("").join(name)) == out;
        let holds = |bytes: &[u8]| {
            length == bytes.len() as u64 && std::fs::read(out).is_ok_and(|own| own == bytes)
        };
        let is_table = self.is_saved && self.file.is_file();
        let is_named = |(name, bytes): (&str, &[u8])| {
            let name = name.replace('\\', "/");
            match self.is_saved {
                true => holds(bytes) || (is_table && out.ends_with(name.trim_start_matches("./"))),
                false => is_beside(&name),
            }
        };
        let mut results = OUTCOME_FILES.into_iter().chain(sweep::FILES);
        if resolved(self.file) == out {
            Some("the file that is being read")
        } else if self.study.files().any(is_named) {
            Some("a file that the study reads")
        } else if is_table && results.any(is_beside) {
            Some("one of the results that this table belongs to")
        } else {
            None
        }
    }

    /// Refuses to write a design's `text` over the study that it is a row of, or over any search.
    pub fn spare_studies(&self, out: &Path, text: &str) -> Result<(), Error> {
        let old =
            Some(resolved(out)).filter(|out| out.is_file()).and_then(|out| Study::load(out).ok());
        let is_lost = |old: &Study| {
            old.text() != text && (old.text() == self.study.text() || old.design().is_err())
        };
        if old.as_ref().is_some_and(is_lost) {
            let problem =
                Problem::new(out.display().to_string(), "is a study, and would be overwritten");
            return Err(problem.suggest("give another name").into());
        }
        Ok(())
    }
}

/// One name for a file, whatever links and `..` lead to it, even through folders yet to be made.
fn resolved(path: &Path) -> PathBuf {
    let step = |mut reached: PathBuf, part: Component| {
        match part {
            Component::ParentDir => drop(reached.pop()),
            part => reached.push(part),
        }
        reached.canonicalize().unwrap_or(reached)
    };
    path.components().fold(Path::new(".").canonicalize().unwrap_or_default(), step)
}
