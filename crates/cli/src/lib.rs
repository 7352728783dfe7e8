//! The `sprung` command: arguments, progress, tables, exports and the report.
//!
//! It is a library only so that the Python package can hold it. From Rust, use `sprung_study`.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod answer;
mod args;
mod commands;
#[doc(hidden)]
pub mod embedded;
mod files;
mod options;
mod sources;
mod subject;
mod terminal;
mod watch;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Parser;
use serde_json::json;
use sprung_study::{Error, Problem};

use answer::Answer;
use args::Arguments;
use terminal::Screen;

/// Runs the command, and gives its exit status. `program` is how a script would start it again.
#[doc(hidden)]
pub fn main(program: Vec<PathBuf>, words: Vec<OsString>) -> u8 {
    let status = answer(program, &words);
    terminal::output::delivered().map_or_else(|error| report(&error, false), |()| status)
}

fn answer(program: Vec<PathBuf>, words: &[OsString]) -> u8 {
    let mut arguments = match Arguments::try_parse_from(words) {
        Ok(arguments) => arguments,
        Err(help) if !help.use_stderr() => {
            terminal::output::record(help.print());
            return 0;
        }
        Err(usage) => {
            if words.iter().any(|argument| argument == "--json") {
                print_error(usage.to_string().lines().next().unwrap_or_default(), &[]);
            }
            usage.exit()
        }
    };
    arguments.global.program = program;
    let json = arguments.global.json;
    match args::dispatch(arguments) {
        Ok(answer) => answer as u8,
        Err(error) => report(&error, json),
    }
}

/// Prints an error, and gives its exit status.
fn report(error: &Error, json: bool) -> u8 {
    let mut screen = Screen::for_errors();
    screen.error(&error.to_string());
    screen.show();
    if json {
        let problems = if let Error::Input(error) = error { error.problems() } else { &[] };
        print_error(&error.to_string(), problems);
    }
    match error {
        Error::Solve(_) => Answer::No as u8,
        Error::Interrupted => Answer::Interrupted as u8,
        _ => 2,
    }
}

fn print_error(message: &str, problems: &[Problem]) {
    terminal::print_json(
        &json!({ "version": 1, "status": "error", "message": message, "problems": problems }),
    );
}
