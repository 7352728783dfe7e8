//! Ground motions in the layout of PEER's `.AT2` files: a few titles, the count and the step, then
//! the accelerations, several to a line.

use super::Problem;
use super::problem::quoted;
use crate::units::{Dimension, spelling};

/// The count and the step stand within this many lines.
const TITLE_LINES: usize = 12;
const MOST_POINTS: usize = 1_000_000;

/// An acceleration record.
#[derive(Debug, Clone, PartialEq)]
pub struct Motion {
    /// Pairs of time and acceleration, in base units.
    pub points: Vec<(f64, f64)>,
    /// One line on how the file was taken.
    pub account: String,
}

/// Reads decoded text, if it has this layout. `unit` is for titles that give none.
pub fn parse_peer(file: &str, text: &str, unit: Option<&str>) -> Option<Result<Motion, Problem>> {
    let titles: Vec<_> = text.lines().take(TITLE_LINES).map(str::to_uppercase).collect();
    let last = titles.iter().position(|line| line.contains("NPTS") && line.contains("DT"))?;
    // A table may quote its source's titles above columns of its own.
    let next = text.lines().skip(last + 1).find(|line| !line.trim().is_empty());
    let is_table = next.is_some_and(|line| numbers(line).any(|word| value(word).is_none()));
    (!is_table && !titles[last].starts_with('#')).then(|| read(file, text, &titles[..=last], unit))
}

fn read(file: &str, text: &str, titles: &[String], unit: Option<&str>) -> Result<Motion, Problem> {
    let problem =
        |line: usize, cause: String, help| Problem::new(file, cause).line(line).suggest(help);
    let last = titles.len();
    let (count, step) = count_and_step(&titles[last - 1]).ok_or_else(|| {
        let cause = format!("a PEER record needs a count from 2 to {MOST_POINTS}, and a step");
        problem(last, cause, "write them as in `NPTS= 4000, DT= .005 SEC`")
    })?;
    let stated = (1..).zip(titles).find_map(|(line, title)| {
        let (what, rest) = title.split_once("UNITS OF ")?;
        Some((line, what, rest.split_whitespace().next()?.trim_end_matches([',', '.', ';'])))
    });
    if let Some((line, ..)) =
        stated.filter(|s| s.1.contains("VELOCITY") || s.1.contains("DISPLACEMENT"))
    {
        let cause = "this PEER record is not of acceleration".into();
        return Err(problem(line, cause, "name the `.AT2` file of the same motion"));
    }
    let help = "state it once, in the title or with `columns: {acceleration: {unit: g}}`";
    let line = stated.map_or(last, |(line, ..)| line);
    let scales = [stated.map(|(.., unit)| unit), unit]
        .map(|unit| spelling::scale(unit?, Dimension::Acceleration).zip(unit));
    let (scale, unit) = match scales {
        [Some((a, _)), Some((b, _))] if a != b => Err("the title gives another unit than you do"),
        [a, b] => a.or(b).ok_or("the record states no known unit of acceleration"),
    }
    .map_err(|cause| problem(line, cause.into(), help))?;

    let mut points = Vec::new();
    for (line, typed) in (1..).zip(text.lines()).skip(last) {
        for word in numbers(typed) {
            let value = value(word).map(|value| scale.to_base(value));
            let value = value.filter(|value| value.is_finite()).ok_or_else(|| {
                problem(line, format!("{} is not a finite number", quoted(word)), "mend the file")
            })?;
            // Some files fill their last line with zeros.
            if points.len() < count {
                points.push((step * points.len() as f64, value));
            } else if value != 0.0 {
                let cause = format!("the record has more than the {count} values that NPTS gives");
                return Err(problem(line, cause, "keep one record to a file"));
            }
        }
    }
    if points.len() < count {
        let cause = format!("NPTS gives {count} values, but the record has {}", points.len());
        return Err(problem(last, cause, "the file is cut short: fetch it again"));
    }
    let unit = unit.to_lowercase();
    let account =
        format!("Read {file}: a PEER record of {count} accelerations in {unit}, {step} s apart.");
    Ok(Motion { points, account })
}

/// From `NPTS= 4000, DT= .005 SEC`, or the older `4000 .005 NPTS, DT`.
fn count_and_step(title: &str) -> Option<(usize, f64)> {
    let words: Vec<_> = title.split([' ', '\t', ',', '=', ':']).filter(|w| !w.is_empty()).collect();
    let after = |name: &str, otherwise: usize| {
        let next = words.iter().position(|word| *word == name).and_then(|at| words.get(at + 1));
        let number = |word: &&str| word.trim_end_matches("SEC").parse::<f64>().ok();
        next.and_then(number).or_else(|| number(words.get(otherwise)?))
    };
    let (count, step) = (after("NPTS", 0)?, after("DT", 1)?);
    let is_count = count.fract() == 0.0 && (2.0..=MOST_POINTS as f64).contains(&count);
    (is_count && (1e-9..1e3).contains(&step)).then_some((count as usize, step))
}

/// Fortran writes the exponent of a double with a `D`.
fn value(word: &str) -> Option<f64> {
    word.replace(['D', 'd'], "E").parse().ok()
}

/// The words of a line. In fixed columns a minus sign may touch the number before it.
fn numbers(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let touches = |pair: &[u8]| pair[0].is_ascii_digit() && pair[1] == b'-';
            let end = rest.as_bytes().windows(2).position(touches).map_or(rest.len(), |at| at + 1);
            let word;
            (word, rest) = rest.split_at(end);
            (!word.is_empty()).then_some(word)
        })
    })
}
