//! An elitist evolutionary algorithm, with the selection of NSGA-II.

pub(crate) mod offspring;
pub(crate) mod population;
pub(crate) mod variation;
