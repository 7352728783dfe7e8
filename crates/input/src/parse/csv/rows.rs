//! Text into rows of trimmed cells.

use crate::parse::text::CODE_FENCE;

/// Stands for any run of spaces and tabs.
pub(super) const SPACES: u8 = b' ';

#[derive(Debug, Clone)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    /// Cells up to the last that holds anything.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn is_comment(&self) -> bool {
        let first = self.cell(0);
        // A spreadsheet's failed cell (`#N/A`, `#DIV/0!`, `#NAME?`) is a fault in a row of data.
        let failed = first.strip_prefix('#').is_some_and(|code| {
            let shouted = !code.contains(|c: char| c.is_lowercase() || c == ' ');
            matches!(code, "N/A" | "NV") || (shouted && code.ends_with(['!', '?']))
        });
        let overflowed = first.len() > 2 && self.width() > 1 && first.bytes().all(|b| b == b'#');
        ["#", "//", CODE_FENCE].iter().any(|mark| first.starts_with(mark)) && !failed && !overflowed
    }
}

/// The rows that hold anything.
pub(super) fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let all: Box<dyn Iterator<Item = Row>> = if delimiter == SPACES {
        Box::new((1..).zip(text.lines()).map(|(line, typed)| Row { line, cells: words(typed) }))
    } else {
        Box::new(delimited(text, delimiter))
    };
    all.filter(|row| row.width() > 0)
}

fn delimited(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    // With rows of any length, reading valid UTF-8 from memory cannot fail.
    builder.from_reader(text.as_bytes()).into_records().flatten().map(move |record| {
        // A record's position lies before the empty lines that precede it.
        let line = record.position().map_or(0, |at| {
            let rest = text.as_bytes().get(at.byte() as usize..).unwrap_or_default();
            at.line() as usize + rest.iter().take_while(|&&byte| byte == b'\n').count()
        });
        Row { line, cells: record.iter().map(unquoted).collect() }
    })
}

/// Quotes outlive the CSV reader when a space stands before them.
fn unquoted(cell: &str) -> String {
    let inner = cell.strip_prefix(' ').and_then(|c| c.trim().strip_prefix('"')?.strip_suffix('"'));
    inner.unwrap_or(cell).trim().to_owned()
}

/// Splits only at tabs and at two spaces or more.
pub(super) fn wide_cells(line: &str) -> Vec<String> {
    let cells = line.split('\t').flat_map(|part| part.split("  ")).map(str::trim);
    cells.filter(|cell| !cell.is_empty()).map(Into::into).collect()
}

/// Splits at spaces, keeping a bracketed unit with its name and a comment mark with its first word.
fn words(line: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match words.last_mut() {
            Some(last)
                if last == "#" || (word.starts_with(['(', '[']) && !last.ends_with([')', ']'])) =>
            {
                last.extend([" ", word]);
            }
            _ => words.push(word.to_owned()),
        }
    }
    words
}
