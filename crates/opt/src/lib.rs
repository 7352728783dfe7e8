//! Constrained mixed-integer Pareto search.
