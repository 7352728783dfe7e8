//! Lines, paragraphs and remarks, wrapped to the terminal's width and plain in a pipe.

use std::io::{IsTerminal, Write};
use std::path::Path;

use sprung_export::text::{printable, wrap};
use sprung_study::internal::Grade;
use sprung_study::units::Units;
use unicode_width::UnicodeWidthStr;

/// Prose is wrapped here even where there is more room.
const PROSE_WIDTH: usize = 110;
const LEAST_WIDTH: usize = 20;

pub(super) const BOLD: &str = "1";
pub(super) const DIM: &str = "2";
const RED: &str = "1;31";
const YELLOW: &str = "33";

/// Text on its way to standard output, or to standard error.
pub struct Screen {
    text: String,
    pub(super) units: Units,
    /// Unlimited in a pipe, unless `COLUMNS` is set.
    pub(super) width: usize,
    colour: bool,
    errors: bool,
}

impl Screen {
    pub fn new(units: Units) -> Self {
        let width =
            terminal_size::terminal_size_of(std::io::stdout()).map(|(width, _)| width.0.into());
        Self::open(units, std::io::stdout().is_terminal(), width, false)
    }

    pub fn for_errors() -> Self {
        Self::open(Units::Metric, std::io::stderr().is_terminal(), None, true)
    }

    fn open(units: Units, is_terminal: bool, width: Option<usize>, errors: bool) -> Self {
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let width = variable("COLUMNS")
            .and_then(|columns| columns.parse().ok())
            .or(width)
            .filter(|width| *width > 0);
        let colour = is_terminal
            && variable("NO_COLOR").is_none()
            && variable("TERM").as_deref() != Some("dumb")
            // A Windows console must be asked to obey colour codes, and an old one refuses.
            && (variable("TERM").is_some() | (anstyle_query::windows::enable_ansi_colors() != Some(false)));
        Self {
            text: String::new(),
            units,
            width: width.unwrap_or(usize::MAX).max(LEAST_WIDTH),
            colour,
            errors,
        }
    }

    /// Writes it all. A failure on standard error has nowhere to be told.
    pub fn show(self) {
        if self.errors {
            let _ = std::io::stderr().write_all(self.text.as_bytes());
        } else {
            super::output::write(self.text.as_bytes());
        }
    }

    pub(super) fn line(&mut self, text: &str, style: &str) {
        match self.colour && !style.is_empty() {
            true => self.text.push_str(&format!("\x1b[{style}m{}\x1b[0m\n", text.trim_end())),
            false => self.text.push_str(&format!("{}\n", text.trim_end())),
        }
    }

    /// An empty line, unless one has just been written or nothing has.
    pub(super) fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    /// Text that hangs under its first line's `prefix`.
    pub(super) fn wrapped(&mut self, prefix: &str, text: &str, style: &str) {
        let indent = " ".repeat(prefix.width());
        for (index, line) in
            wrap(&printable(text), self.width.min(PROSE_WIDTH) - prefix.width()).iter().enumerate()
        {
            self.line(&format!("{}{line}", if index == 0 { prefix } else { &indent }), style);
        }
    }

    pub fn heading(&mut self, text: &str) {
        self.gap();
        self.wrapped("", text, BOLD);
    }

    pub fn paragraph(&mut self, text: &str) {
        self.gap();
        self.wrapped("", text, "");
    }

    /// Quiet lines that stand before a command's own output.
    pub fn preface<'a>(&mut self, lines: impl IntoIterator<Item = &'a String>) {
        for line in lines {
            // In a pipe each stays whole, for `grep`.
            match self.width {
                usize::MAX => self.line(&printable(line), DIM),
                _ => self.wrapped("", line, DIM),
            }
        }
        self.gap();
    }

    /// A paragraph that says the answer is no.
    pub fn alert(&mut self, text: &str) {
        self.gap();
        self.wrapped("", text, RED);
    }

    pub fn warnings<T: AsRef<str>>(&mut self, warnings: &[T]) {
        self.remarks(Grade::Caution, warnings);
    }

    /// Remarks of one grade, each under that grade's name.
    pub fn remarks(&mut self, grade: Grade, texts: impl IntoIterator<Item = impl AsRef<str>>) {
        let style = match grade {
            Grade::Fault => RED,
            Grade::Caution => YELLOW,
            Grade::Note => "",
        };
        for (index, text) in texts.into_iter().enumerate() {
            if index == 0 {
                self.gap();
            }
            self.wrapped(&format!("{}: ", grade.name()), &self.units.reword(text.as_ref()), style);
        }
    }

    /// A message of one or more problems, whose lines stay whole so that editors can follow them.
    pub fn error(&mut self, message: &str) {
        for line in message.lines().map(printable) {
            let first = !line.is_empty() && !line.starts_with(' ');
            self.line(
                &format!("{}{line}", if first { "error: " } else { "" }),
                if first { RED } else { "" },
            );
        }
    }

    pub fn wrote(&mut self, folder: &Path, names: &[&str]) {
        self.paragraph(&format!("Wrote {} to {}", names.join(", "), folder.display()));
    }
}
