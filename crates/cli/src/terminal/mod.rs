//! What people read in a terminal.

mod contrast;
mod design;
mod fit;
mod grid;
mod jobs;
pub mod materials;
mod outcome;
pub mod output;
mod plot;
mod screen;
mod sweep;
mod validation;

use std::path::Path;

use serde_json::json;
use sprung_export::formats::json_bytes;
use sprung_export::text::printable;

pub use screen::Screen;

/// Warns at once, on standard error, of something that the results do not depend on.
pub fn notice(text: &str) {
    let mut screen = Screen::for_errors();
    screen.warnings(&[text]);
    screen.show();
}

pub fn print_json(json: &serde_json::Value) {
    output::write(&json_bytes(json));
}

/// Prints a file's text as it is, or under `key` in a JSON document.
pub fn print_text(key: &str, text: &str, json: bool) {
    if json {
        print_json(&json!({ "version": 1, key: text }));
    } else {
        output::write(text.as_bytes());
    }
}

pub fn print_wrote(path: &Path, json: bool) {
    let path = path.display().to_string();
    print_text("file", &if json { path } else { format!("Wrote {}\n", printable(&path)) }, json);
}
