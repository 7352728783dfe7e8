//! From a study's table to its jobs: a name and a study for each line.

use std::collections::HashSet;
use std::path::Path;

use sprung_input::expression::tidy;
use sprung_input::parse::{self, Guide, InputError, Problem, Table};
use sprung_input::units::{Dimension, Scale, Units};
use sprung_springs::keys::Setting;

use crate::error::Error;
use crate::read::{self, JOB};
use crate::study::{Jobs, NO_JOBS, Study};

const MOST_JOBS: usize = 100_000;
/// Every part is tried on every job.
const MOST_SHARING: usize = 500;
/// The letters of a job's name that its folder keeps.
const LONGEST_STEM: usize = 40;

/// One line of the table.
pub(super) struct Job {
    pub name: String,
    /// Its folder inside the results.
    pub folder: String,
    pub line: usize,
    /// Its row in [`List::table`].
    row: usize,
}

/// All the jobs of a study.
pub(super) struct List<'a> {
    pub study: &'a Study,
    pub asked: &'a Jobs,
    /// The study without its table.
    base: Study,
    table: Table,
    /// Those that have a column, in the study's order.
    pub parameters: Vec<(String, Dimension)>,
    pub jobs: Vec<Job>,
    pub warnings: Vec<String>,
}

impl<'a> List<'a> {
    pub(super) fn new(study: &'a Study) -> Result<Self, Error> {
        let asked =
            study.jobs.as_ref().ok_or_else(|| Problem::new(&study.file, "has no `jobs`"))?;
        let (file, base) = (&asked.name, without_table(study, asked)?);
        crate::search::need_objectives(study)?;
        let names = read::parameter_names(study);
        let fits = |name: &str, dimension| {
            let default = default_of(study, name);
            let unit = parse::unit_of(&default);
            let number = default.strip_suffix(unit).and_then(|own| own.trim().parse().ok());
            let value = parse::parse_quantity(&default, dimension).ok().or(number);
            let setting =
                Setting { name: name.into(), value: typed(value.unwrap_or(1.0), dimension) };
            read::with_settings(&base, &[setting], (file, 0)).is_ok()
        };
        let guide = Guide { named: &asked.named, ..Guide::default() };
        let table =
            Table::parse_cases(file, &asked.text, &read::job_columns(&names), guide, &fits)?;
        let column = |name: &String| Some((name.clone(), table.used(name)?.dimension?));
        let parameters = names.iter().filter_map(column).collect();
        let (jobs, warnings) = (Vec::new(), Vec::new());
        let mut list = Self { study, asked, base, table, parameters, jobs, warnings };
        list.check_columns(&names)?;
        list.name_jobs();
        let most = if asked.wants_fewest { MOST_SHARING } else { MOST_JOBS };
        if list.jobs.is_empty() {
            return Err(Problem::new(file, "has no jobs").suggest("list one in each row").into());
        } else if list.jobs.len() > most {
            let with = if asked.wants_fewest { " for `part_numbers: fewest`" } else { "" };
            let cause = format!("has more than the limit of {most} jobs{with}");
            return Err(Problem::new(file, cause).suggest("split the table").into());
        }
        Ok(list)
    }

    /// Refuses columns that would leave every job with a wrong value, and warns of those not read.
    fn check_columns(&mut self, names: &[String]) -> Result<(), InputError> {
        let (table, file) = (&self.table, &self.asked.name);
        let at_header = |cause: String| Problem::new(file, cause).line(table.header_line);
        let mut problems = Vec::new();
        let is_named = |name: &str| self.asked.named.iter().any(|own| own.key == name);
        let open = || names.iter().filter(|own| table.used(own).is_none() && !is_named(own));
        for header in table.unmatched() {
            let stem = header.split(['(', '[']).next().unwrap_or_default();
            if let Some(near) = parse::closest(stem, open().map(String::as_str)) {
                problems.push(at_header(format!("the column `{header}` names no parameter")).suggest(format!(
                    "did you mean `{near}`? If not, add `columns: {{{near}: none}}` to the study"
                )));
            }
        }
        if self.parameters.is_empty() && problems.is_empty() {
            let help = format!("head a column with one of: {}", names.join(", "));
            problems.push(at_header("no column names a parameter".into()).suggest(help));
        }
        for (name, dimension) in &self.parameters {
            let default = default_of(self.study, name);
            let unit = parse::unit_of(&default);
            let is_scaled = |own: Dimension| {
                let scaled = parse::parse_quantity(&format!("1 {unit}"), own);
                scaled.is_ok_and(|value| value != Scale::BASE.factor)
            };
            if *dimension == Dimension::Number && Dimension::ALL.into_iter().any(is_scaled) {
                let cause = format!("the column states no unit, while the default is `{default}`");
                let help = format!("head it with its unit, as in `{name} ({unit})`");
                problems.push(at_header(cause).key(name).suggest(help));
            }
            let is_set =
                |own: &Setting| parse::fold(own.name.trim_start_matches("parameters.")) == **name;
            if self.study.source.set.iter().any(is_set) {
                self.warnings.push(format!(
                    "`--set {name}` replaces only the default, and the column of {file} wins over that. For one job alone, add `--set jobs=none`."
                ));
            }
        }
        if !table.unmatched().is_empty() {
            let headers = parse::listed(table.unmatched());
            self.warnings.push(format!(
                "These columns of {file} name no parameter, and were not used: {headers}."
            ));
        }
        if problems.is_empty() { Ok(()) } else { Err(InputError::new(problems)) }
    }

    fn name_jobs(&mut self) {
        let mut seen = HashSet::new();
        for (row, &line) in self.table.lines().iter().enumerate() {
            let number = self.jobs.len() + 1;
            let name = match self.table.text(JOB).map_or("", |names| &names[row]) {
                "" => format!("job {number}"),
                name if read::is_summary(name) => {
                    let file = &self.asked.name;
                    self.warnings
                        .push(format!("The row `{name}` of {file} is no job, and was left out."));
                    continue;
                }
                name if seen.insert(name) => name.into(),
                name => format!("{name} (line {line})"),
            };
            self.jobs.push(Job { folder: folder(number, &name), name, line, row });
        }
    }

    /// One line on the columns that were read.
    pub(super) fn account(&self) -> String {
        self.table.account(&self.asked.name)
    }

    /// A job's cell in each column of parameters, in base units.
    pub(super) fn values(&self, job: &Job) -> impl Iterator<Item = Option<f64>> {
        self.parameters.iter().map(|(name, _)| self.table.number(name, job.row))
    }

    /// The study as `--set jobs=none` and a `--set` for each of the job's cells give it.
    pub(super) fn study_of(&self, job: &Job) -> Result<Study, InputError> {
        let faults = self.table.faults(job.line);
        if !faults.is_empty() {
            return Err(InputError::new(faults.to_vec()));
        }
        let setting = |((name, dimension), value): (&(String, Dimension), Option<f64>)| {
            Some(Setting { name: name.clone(), value: typed(value?, *dimension) })
        };
        let set: Vec<_> =
            self.parameters.iter().zip(self.values(job)).filter_map(setting).collect();
        if set.is_empty() {
            let problem = Problem::new(&self.asked.name, "the row has no values").line(job.line);
            return Err(problem.suggest("fill it in, or remove it").into());
        }
        read::with_settings(&self.base, &set, (&self.asked.name, job.line))
    }
}

/// It goes by the file's name alone, so that a job's message is the same from any folder.
fn without_table(study: &Study, asked: &Jobs) -> Result<Study, Error> {
    let mut source = study.source.clone();
    let table = source.files.remove(&asked.name);
    source.set.push(Setting { name: "jobs".into(), value: NO_JOBS.into() });
    let file = Path::new(&study.file).file_name().unwrap_or_default().display().to_string();
    read::revive(&file, source.clone(), study.search.clone()).or_else(|_| {
        // The same file may be the catalogue too.
        source.files.extend(table.map(|table| (asked.name.clone(), table)));
        read::revive(&file, source, study.search.clone())
    })
}

/// A parameter's default as it was typed.
pub(super) fn default_of(study: &Study, name: &str) -> String {
    let default = &study.normalised["parameters"][name];
    default.as_str().map_or_else(|| default.to_string(), Into::into)
}

/// A value in base units as it would be typed.
fn typed(value: f64, dimension: Dimension) -> String {
    match dimension {
        Dimension::Share => format!("{}%", tidy(100.0 * value)),
        _ => format!("{value} {}", dimension.unit(Units::Metric).symbol).trim().into(),
    }
}

/// The number keeps folders apart whatever their case, and from every name that Windows reserves.
fn folder(number: usize, name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_ascii_alphanumeric());
    let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    stem.truncate(LONGEST_STEM);
    format!("jobs/{number:03}-{stem}").trim_end_matches('-').into()
}
