//! Numbers as people type them: either decimal mark, grouped thousands, fractions, powers of ten.

use super::Refusal;
use super::problem::quoted;

/// The number at the start of a text.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Numeral<'a> {
    /// Its value, with a [`Mark::Either`] read as a decimal mark.
    pub value: f64,
    pub mark: Mark,
    /// The rest of the text.
    pub unit: &'a str,
}

/// What a number shows of its writer's decimal mark.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Mark {
    /// Nothing.
    Unseen,
    /// This one, with no points or commas between thousands.
    Decimal(char),
    /// This one, and the other between thousands.
    Grouped(char),
    /// As in `1,250`: this mark may be either. The value if it separates thousands comes with it.
    Either(char, f64),
}

const FRACTIONS: [(char, f64); 7] =
    [('½', 0.5), ('¼', 0.25), ('¾', 0.75), ('⅛', 0.125), ('⅜', 0.375), ('⅝', 0.625), ('⅞', 0.875)];

/// Reads the number that `text` begins with. The value may be infinite.
pub(super) fn numeral(text: &str) -> Result<Numeral<'_>, Refusal> {
    let text = text.trim();
    let (sign, rest) = signed(text);
    let rest = rest.trim_start();
    let found = fraction(rest).or_else(|| decimal(rest)).ok_or_else(|| not_a_number(text))?;
    let mark = match found.mark {
        Mark::Either(mark, grouped) => Mark::Either(mark, sign * grouped),
        mark => mark,
    };
    // Adding zero turns a negative zero into zero.
    Ok(Numeral { value: sign * found.value + 0.0, mark, unit: found.unit.trim() })
}

fn not_a_number(text: &str) -> Refusal {
    let word = signed(text).1.trim_start_matches('.').to_lowercase();
    let cause = match word.as_str() {
        _ if text.is_empty() => "a number is missing".to_owned(),
        "nan" | "inf" | "infinity" | "∞" => format!("{} is not a finite number", quoted(text)),
        _ => format!("{} is not a number", quoted(text)),
    };
    Refusal::new(cause, "write a number such as 1.25 or 2e6")
}

/// The refusal of a number with a [`Mark::Either`].
pub(super) fn ambiguous(text: &str, mark: char, decimal: f64, grouped: f64) -> Refusal {
    let name = if mark == ',' { "comma" } else { "point" };
    Refusal::new(
        format!("{} is ambiguous: the {name} may mark decimals or thousands", quoted(text.trim())),
        format!("write {grouped} or {decimal:.4}"),
    )
}

fn signed(text: &str) -> (f64, &str) {
    match text.strip_prefix(['-', '−', '–', '‐', '‑']) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Splits off the leading digits.
pub(super) fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// `3/8`, `1 1/2`, `1-1/2` or `1½`.
fn fraction(text: &str) -> Option<Numeral<'_>> {
    fn simple(text: &str) -> Option<(f64, &str)> {
        if let Some(found) = FRACTIONS.iter().find_map(|&(c, x)| Some((x, text.strip_prefix(c)?))) {
            return Some(found);
        }
        let (above, rest) = digits(text);
        let (below, rest) = digits(rest.strip_prefix(['/', '⁄'])?);
        Some((above.parse::<f64>().ok()? / below.parse::<f64>().ok()?, rest))
    }
    let (value, unit) = simple(text).or_else(|| {
        let (whole, rest) = digits(text);
        let (part, unit) = simple(rest.strip_prefix('-').unwrap_or(rest.trim_start()))?;
        (part < 1.0).then_some((whole.parse::<f64>().ok()? + part, unit))
    })?;
    Some(Numeral { value, mark: Mark::Unseen, unit })
}

fn decimal(text: &str) -> Option<Numeral<'_>> {
    // Runs of digits, each with the separator before it.
    let (first, mut rest) = digits(text);
    let mut runs = Vec::new();
    while let Some(separator) = rest.chars().next() {
        let (run, after) = digits(&rest[separator.len_utf8()..]);
        let gap = separator.is_whitespace() || matches!(separator, '\'' | '’' | '_');
        match separator {
            '.' | ',' if !run.is_empty() => runs.push((separator, run)),
            _ if gap && run.len() == 3 => runs.push((' ', run)),
            _ => break,
        }
        rest = after;
    }
    if runs.is_empty() {
        if let ("10", Some((power, unit))) = (first, rest.strip_prefix('^').and_then(integer)) {
            let value = format!("1e{power}").parse().ok()?;
            return Some(Numeral { value, mark: Mark::Unseen, unit });
        }
        rest = rest.strip_prefix('.').unwrap_or(rest);
    }
    let (power, unit) = exponent(rest).unwrap_or((0, rest));

    let (groups, point, decimals) = match runs.split_last() {
        Some((&(mark, run), before)) if mark != ' ' && before.iter().all(|r| r.0 != mark) => {
            (before, Some(mark), run)
        }
        _ => (&runs[..], None, ""),
    };
    let leads_groups = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let regular = |&(separator, run): &(char, &str)| separator == groups[0].0 && run.len() == 3;
    if !(groups.is_empty() || (leads_groups && groups.iter().all(regular))) {
        return None;
    }
    let whole: String = [first].into_iter().chain(groups.iter().map(|group| group.1)).collect();
    let mark = match (groups.first().map(|group| group.0), point) {
        (Some(','), _) => Mark::Grouped('.'),
        (Some('.'), _) => Mark::Grouped(','),
        // Nobody separates thousands before an exponent.
        (None, Some(mark)) if leads_groups && decimals.len() == 3 && unit.len() == rest.len() => {
            Mark::Either(mark, format!("{whole}{decimals}").parse().ok()?)
        }
        (_, Some(mark)) => Mark::Decimal(mark),
        (_, None) => Mark::Unseen,
    };
    Some(Numeral { value: format!("{whole}.{decimals}e{power}").parse().ok()?, mark, unit })
}

/// `e6`, or `x10^6` with any multiplication sign.
fn exponent(text: &str) -> Option<(i32, &str)> {
    integer(text.strip_prefix(['e', 'E']).or_else(|| {
        text.trim_start().strip_prefix(['x', 'X', '×', '*', '·'])?.trim_start().strip_prefix("10^")
    })?)
}

fn integer(text: &str) -> Option<(i32, &str)> {
    let (sign, rest) = signed(text);
    let (run, rest) = digits(rest);
    Some(((sign * run.parse::<f64>().ok()?).clamp(-1e6, 1e6) as i32, rest))
}
