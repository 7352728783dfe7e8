//! One module for each command.

pub mod calc;
pub mod check;
pub mod compare;
pub mod export;
pub mod fit;
pub mod jobs;
pub mod materials;
pub mod merge;
pub mod mesh;
pub mod new;
pub mod run;
pub mod slurm;
pub mod sweep;
pub mod validate;
