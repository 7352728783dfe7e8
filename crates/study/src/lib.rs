//! Spring studies: from a YAML file to verified Pareto tables.

pub mod input;
