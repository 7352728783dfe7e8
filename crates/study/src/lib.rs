//! Spring studies: from a YAML file to a Pareto table whose every row holds under finite elements.
//!
//! Numbers are in mm, N, MPa, g, Hz and J. Quantities and inputs are reached by the names that
//! study files use.
//!
//! ```
//! use sprung_study::{Fidelity, Study};
//!
//! let study = Study::parse(
//!     "
//! spring: {type: disc, standard: all}
//! material: 51CrV4
//! working: {deflection: 0.5 mm}
//! require: {force_working: {min: 2 kN}, travel_used: {max: 75%}}
//! minimise: [mass]
//! ",
//! )?;
//! let outcome = study.run()?;
//! let lightest = &outcome.rows[0];
//! assert_eq!(lightest.fidelity, Fidelity::Fe);
//! assert!(lightest.quantity("force_working").is_some_and(|force| force >= 2000.0));
//! # Ok::<(), sprung_study::Error>(())
//! ```

mod assess;
mod atomic;
mod cadence;
mod calculate;
mod compare;
mod delimited;
mod drawing;
mod error;
mod evaluate;
mod figure;
mod files;
mod fit;
#[doc(hidden)]
pub mod input;
mod inputs;
mod json;
mod judge;
mod material;
mod notes;
mod portrait;
mod quantity;
mod read;
mod refine;
mod requirement;
mod reword;
mod run;
mod saved;
mod scatter;
mod schema;
mod settle;
mod springs;
mod study;
#[doc(hidden)]
pub mod sweep;
mod tabulate;
mod validate;

pub use assess::Assessment;
pub use calculate::Calculation;
pub use compare::Comparison;
pub use error::Error;
pub use input::{InputError, Problem};
pub use inputs::Design;
pub use requirement::{Limits, Verdict};
pub use run::{Blocking, Control, Outcome, Progress, Status};
pub use study::{Fidelity, Study};

/// What the `sprung` command needs for its tables and files. Like everything hidden from the
/// documentation, it is no part of the stable API.
#[doc(hidden)]
pub mod display {
    pub use crate::atomic::{Replacement, replace};
    pub use crate::compare::Difference;
    pub use crate::delimited::CsvStyle;
    pub use crate::drawing::{Anchor, Callout, Outline, Point, View, bounds, clip};
    pub use crate::figure::{Cell, Column, Figure, Figures, Role, Table};
    pub use crate::fit::{Fit, FitSettings, Fitted};
    pub use crate::material::library as materials;
    pub use crate::notes::Notes;
    pub use crate::portrait::Portrait;
    pub use crate::run::Active;
    pub use crate::scatter::Band;
    pub use crate::schema::{quantities, schema, spring_types};
    pub use crate::settle::DesignFiles;
    pub use crate::validate::{Case, Finding, validate, validation_json};
    pub use sprung_fe::{CellKind, Field};
}
