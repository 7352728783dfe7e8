//! Names and sentences made fit to show.

use unicode_width::UnicodeWidthStr;

/// Text with spaces for its control characters, which would act on a terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

/// The name of a quantity or input, as words.
pub fn words(name: &str) -> String {
    // A candidate's name may stand in front, and hold a decimal point.
    let is_digit = |index: usize| name.as_bytes().get(index).is_some_and(u8::is_ascii_digit);
    let letter = |(index, letter): (usize, char)| match letter {
        '.' if is_digit(index.wrapping_sub(1)) && is_digit(index + 1) => letter,
        '.' | '_' => ' ',
        _ => letter,
    };
    let words: String = name.char_indices().map(letter).collect();
    match words.rsplit_once(' ') {
        // The points of a disc's section are written in capitals.
        Some((start, point @ ("om" | "i" | "ii" | "iii" | "iv"))) => {
            format!("{start} {}", point.to_uppercase())
        }
        _ => words,
    }
}

/// Breaks at spaces, and inside a word only if it is too long for a line.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in text.split_whitespace() {
        let mut line = lines.pop().unwrap_or_default();
        if !line.is_empty() && line.width() + 1 + word.width() > width {
            lines.push(std::mem::take(&mut line));
        } else if !line.is_empty() {
            line.push(' ');
        }
        for letter in word.chars() {
            if word.width() > width && line.width() >= width {
                lines.push(std::mem::take(&mut line));
            }
            line.push(letter);
        }
        lines.push(line);
    }
    lines
}
