//! Runs the command in a scratch folder.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value as Json;
use tempfile::TempDir;

/// A file of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// A file's text with line feeds, as it is even where a checkout has Windows line endings.
pub fn text_of(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

/// An example under `studies/`, by its name.
pub fn example(name: &str) -> String {
    repository(&format!("studies/{name}.yaml")).display().to_string()
}

pub fn example_text(name: &str) -> String {
    text_of(example(name))
}

/// A scratch folder that commands run in.
pub struct Desk(TempDir);

/// What a command did.
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        // `SPRUNG` names a release build, for long runs of the property tests.
        let program = std::env::var_os("SPRUNG").unwrap_or(env!("CARGO_BIN_EXE_sprung").into());
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env_remove("COLUMNS");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.command(arguments).output().unwrap().into()
    }

    /// Runs a command with `--json` on a study given as text.
    pub fn on(&self, command: &str, study: &str, options: &[&str]) -> Ran {
        self.write("study.yaml", study).run(&[&[command, "study.yaml", "--json"], options].concat())
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(!err.contains("panicked"), "{err}");
        Self { status: output.status.code().unwrap_or(-1), out, err }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(
            self.status,
            status,
            "{}{}",
            self.err,
            self.out.chars().take(2000).collect::<String>()
        );
        self
    }

    /// The document printed by a command that ended with `status`.
    #[track_caller]
    pub fn json(self, status: i32) -> Json {
        serde_json::from_str(&self.exits(status).out).unwrap()
    }

    /// Asserts exit status 2, with each of `words` in the message.
    #[track_caller]
    pub fn refused(self, words: &[&str]) {
        let ran = self.exits(2);
        for word in words {
            assert!(ran.err.contains(word), "no `{word}` in: {}", ran.err);
        }
    }
}

/// `sprung calc --json` on a design that meets its requirements.
#[track_caller]
pub fn calc(design: &str) -> Json {
    Desk::new().on("calc", design, &[]).json(0)
}

/// `sprung check --json` on a design that meets its requirements.
#[track_caller]
pub fn check(design: &str) -> Json {
    Desk::new().on("check", design, &[]).json(0)
}

#[track_caller]
pub fn number(json: &Json) -> f64 {
    json.as_f64().unwrap_or_else(|| panic!("not a number: {json}"))
}

#[track_caller]
pub fn numbers(json: &Json) -> Vec<f64> {
    list(json).iter().map(number).collect()
}

#[track_caller]
pub fn list(json: &Json) -> &[Json] {
    json.as_array().unwrap_or_else(|| panic!("not a list: {json}"))
}

/// Asserts that `actual` is within the share `tolerance` of `expected`.
#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance * expected.abs(),
        "{actual} is not within {tolerance} of {expected}"
    );
}
