//! The remarks on many rows, summed up.

use sprung_study::internal::{Column, Grade, Remark, Role};
use sprung_study::{Assessment, Verdict};

/// Runs of rows that one line lists.
const MOST_RUNS: usize = 6;

/// The grade of a row's worst remark, if it has any.
pub fn mark(row: &Assessment) -> &'static str {
    row.notes.grade().map_or("", Grade::name)
}

/// A sentence for each kind of remark of one grade, the gravest first. Those in `said` are
/// left out. A row that has no result keeps its number.
pub fn summed<'a>(
    rows: impl IntoIterator<Item = impl Into<Option<&'a Assessment>>>,
    grade: Grade,
    said: &[Remark],
) -> Vec<String> {
    let (mut kinds, mut total) = (Vec::<(&Remark, bool, Vec<usize>)>::new(), 0);
    for (number, row) in (1..).zip(rows) {
        total = number;
        let Some(row) = row.into() else { continue };
        for remark in
            row.notes.remarks().iter().filter(|own| own.grade == grade && !said.contains(own))
        {
            match kinds.iter_mut().find(|(first, ..)| first.is_like(remark)) {
                Some((first, alike, numbers)) => {
                    *alike &= *first == remark;
                    numbers.extend((numbers.last() != Some(&number)).then_some(number));
                }
                None => kinds.push((remark, true, vec![number])),
            }
        }
    }
    kinds.sort_by_key(|(first, _, numbers)| (first.rank(), std::cmp::Reverse(numbers.len())));
    let sentence = |(Remark { text, .. }, alike, numbers): (&Remark, bool, Vec<usize>)| {
        let which = match numbers[..] {
            _ if total == 1 => return text.clone(),
            [only] => format!("row {only}"),
            _ if numbers.len() == total => format!("all {total} rows"),
            _ => format!("{} of {total} rows ({})", numbers.len(), runs(&numbers)),
        };
        if alike {
            format!("{which}: {text}")
        } else {
            format!("{which}, such as row {}: {text}", numbers[0])
        }
    };
    kinds.into_iter().map(sentence).collect()
}

/// Rising numbers as `1-7, 9`.
fn runs(numbers: &[usize]) -> String {
    let run = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    let mut runs: Vec<_> = numbers.chunk_by(|a, b| a + 1 == *b).map(run).collect();
    if runs.len() > MOST_RUNS {
        runs.splice(MOST_RUNS.., ["and more".into()]);
    }
    runs.join(", ")
}

/// Whether a verdict is on this quantity. A candidate's own requirement has its name in front.
pub(crate) fn is_on(row: &Assessment, verdict: &Verdict, quantity: &str) -> bool {
    let is_own = |candidate: &String| verdict.name == format!("{candidate}.{quantity}");
    verdict.name == quantity || row.candidate.as_ref().is_some_and(is_own)
}

/// Whether a row misses the requirement that a column shows.
pub fn fails(row: &Assessment, column: &Column) -> bool {
    row.verdicts.iter().filter(|verdict| !verdict.met).any(|verdict| match verdict.worst_case {
        true => column.role == Role::WorstCase && column.quantity == verdict.name,
        false => is_on(row, verdict, &column.name),
    })
}

/// The kinds of a design's faults.
pub fn kinds(row: &Assessment) -> String {
    row.faults().iter().map(|fault| fault.kind).collect::<Vec<_>>().join(", ")
}

/// What makes a design infeasible.
pub fn missed(row: &Assessment) -> String {
    let names: Vec<_> =
        row.verdicts.iter().filter(|own| !own.met).map(|own| own.name.as_str()).collect();
    if names.is_empty() { "stability".into() } else { names.join(", ") }
}

/// How a design stands against a requirement, in a word or two.
pub fn standing(verdict: &Verdict) -> &'static str {
    match (verdict.met, verdict.prescribed) {
        (false, _) => "NOT MET",
        (true, true) => "not tested: set by the study",
        (true, false) => "met",
    }
}
