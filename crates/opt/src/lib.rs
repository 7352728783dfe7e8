//! Constrained mixed-integer Pareto search.
//!
//! Describe a [`Problem`], call [`minimise`], and pick the rows to show with [`spread`]. To report progress or
//! write checkpoints, drive a [`Search`] step by step. The same seed gives the same bits at any thread count.
//!
//! ```
//! use sprung_opt::{Band, Problem, Settings, Variable, Verdict, minimise, spread};
//!
//! /// A bar that is light and shallow, with a second moment of area within 1% of 1000.
//! struct Bar;
//!
//! impl Problem for Bar {
//!     fn variables(&self) -> &[Variable] {
//!         &[
//!             Variable::Continuous { min: 2.0, max: 40.0, resolution: 0.001 },
//!             Variable::Stepped { min: 5.0, step: 0.5, count: 31 },
//!         ]
//!     }
//!     fn objectives(&self) -> usize {
//!         2
//!     }
//!     fn bands(&self) -> &[Band] {
//!         &[Band { lower: 990.0, upper: 1010.0 }]
//!     }
//!     fn evaluate(&self, x: &[f64], objectives: &mut [f64], values: &mut [f64]) -> Verdict {
//!         let (width, depth) = (x[0], x[1]);
//!         objectives.copy_from_slice(&[width * depth, depth]);
//!         values[0] = width * depth.powi(3) / 12.0;
//!         Verdict::Evaluated
//!     }
//! }
//!
//! let front = minimise(&Bar, Settings::new(2000, 0))?.front();
//! let objectives: Vec<_> = front.iter().map(|solution| &solution.objectives).collect();
//! let rows = spread(&objectives, 10);
//! assert_eq!(rows.len(), 10);
//! assert!(rows.iter().all(|&row| Bar.bands()[0].contains(front[row].values[0])));
//! # Ok::<(), sprung_opt::Error>(())
//! ```
//!
//! Items hidden from this documentation serve the other `sprung` crates and are not stable.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod axis;
mod evaluate;
mod evolution;
mod numeric;
mod pareto;
mod plan;
mod polish;
mod problem;
mod random;
mod search;
mod seen;
mod slp;
mod space;
mod surrogate;
mod table;
mod variable;
mod violation;

pub use pareto::dominance::non_dominated;
pub use pareto::spread::{knee, spread};
#[doc(hidden)]
pub use pareto::{hypervolume::hypervolume, thinning::thinned};
pub use problem::{Band, Error, Problem, Settings, Solution, Stop, Verdict};
pub use search::{Search, minimise};
#[doc(hidden)]
pub use slp::nearby::Neighbourhood;
pub use variable::Variable;
