//! One design in depth: its curves, the formulas beside FE, and what a report draws.

mod assembly;
mod calculation;
mod comparison;
mod drift;
mod report_figures;
mod sensitivity;

mod trace;
pub use assembly::assemble;
pub use calculation::{deck, drawing, field, field_file, solids};
pub use comparison::{Comparison, Difference, compare_with, curves};
pub use report_figures::{
    ReportFigures, affordable_portraits, named_points, objectives_of, report_figures,
};
pub use sensitivity::{Sensitivities, sensitivities};
pub use trace::Calculation;
