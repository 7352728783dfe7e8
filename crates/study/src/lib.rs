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

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

#[doc(hidden)]
pub use sprung_input::{parse, units};

// Each module uses only those above it. `docs/architecture.md` gives their jobs.
mod error;

mod disk;

mod study;

mod read;

mod evaluate;

mod inspect;

mod search;

mod documents;
mod fit;
#[doc(hidden)]
pub mod sweep;
mod validate;

#[doc(hidden)]
pub mod jobs;

pub use error::Error;
pub use evaluate::{Assessment, Unverified, Verdict};
pub use inspect::{Calculation, Comparison};
pub use search::{Blocking, Control, Outcome, Progress, Status};
pub use sprung_input::{InputError, Problem};
pub use sprung_springs::{Design, Fault, Limits};
pub use study::{Fidelity, Study};

/// What the `sprung` command needs for its tables and files. Like everything hidden from the
/// documentation, it is no part of the stable API.
#[doc(hidden)]
pub mod internal {
    pub use crate::disk::atomic::{Replacement, refuse_unwritable, remove, replace};
    pub use crate::documents::contrast::{Contrast, Fronts, Pair, Rival};
    pub use crate::documents::{
        DesignFiles, RateTest, Specification, design_files, holds_results, specification,
    };
    pub use crate::evaluate::{
        Band, Batch, Delivery, Listed, Presetting, evaluate_listed, table, verify,
    };
    pub use crate::fit::{Fit, FitSettings, Fitted, fit};
    pub use crate::inspect::{
        Difference, ReportFigures, Sensitivities, affordable_portraits, assemble, compare_with,
        curves, deck, drawing, field, field_file, named_points, objectives_of, report_figures,
        sensitivities, solids,
    };
    pub use crate::read::schema::{quantities, schema, spring_types};
    pub use crate::read::{load_with, parameter_names, parse_as, with_settings};
    pub use crate::search::{Active, ActiveKind, Price, Prices, Relaxation};
    pub use crate::validate::{
        Assembled, Case, Finding, Group, Spread, Tally, Validation, validate,
    };
    pub use sprung_fe::{CellKind, Field, cancel_on};
    pub use sprung_springs::design::{Grade, Notes, Remark, library as materials};
    pub use sprung_springs::keys::Setting;
    pub use sprung_springs::springs::drawing::{
        Anchor, Callout, Outline, Point, View, bounds, clip,
    };
    pub use sprung_springs::springs::order::{
        Branch, Part, Size, SizeStatus, Test, TestBasis, TestRole,
    };
    pub use sprung_springs::springs::solid::{Basis, Ends, Patch, Place, Side, Solid};
    pub use sprung_springs::starters::{Starter, starters};
    pub use sprung_springs::table::{Cell, Column, CsvStyle, Figure, Figures, Role, Table};
}
