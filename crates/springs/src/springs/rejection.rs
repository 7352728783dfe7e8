//! Why a design has no values.

use sprung_analytic::Impossible;
use sprung_fe::Failure;

use crate::design::Slot;

/// Why a design has no values.
#[derive(Debug, Clone)]
pub enum Rejection {
    /// Such a spring cannot exist, or cannot reach a working point.
    Impossible(Impossible),
    /// A working point lies outside the travel.
    Misplaced { slot: Slot, cause: Misplacement },
    /// An expression has no possible value for this design.
    Undefined(Box<sprung_input::Problem>),
    /// The material or the part lacks what a requirement or objective needs.
    Unknown(String),
    /// The design is sound as drawn, but not everywhere within its tolerances.
    Scattered(String),
    /// FE did not converge, for this reason.
    Unsolved(String),
    /// It was solved, and the result is of no use.
    Failed(String),
}

/// How a working point misses the travel, with the figure that it misses.
#[derive(Debug, Clone, Copy)]
pub enum Misplacement {
    Loose {
        deflection: f64,
        free_height: f64,
    },
    PastLimit {
        deflection: f64,
        limit: f64,
    },
    BeforePreload {
        deflection: f64,
        preload: f64,
    },
    ForceOutOfReach,
    /// No height to form leaves a part's drawn `travel` after presetting; the best falls `short`.
    Unformable {
        short: f64,
        travel: f64,
    },
}

impl From<Impossible> for Rejection {
    fn from(impossible: Impossible) -> Self {
        Self::Impossible(impossible)
    }
}

impl From<Failure> for Rejection {
    fn from(failure: Failure) -> Self {
        Self::Unsolved(failure.to_string())
    }
}

impl Misplacement {
    /// How far the design is from a possible one, to guide a search.
    pub fn excess(self) -> f64 {
        match self {
            Self::Loose { deflection, free_height } => -deflection / free_height,
            Self::PastLimit { deflection, limit } => 1.0 - limit / deflection,
            Self::BeforePreload { deflection, preload } => 1.0 - deflection / preload,
            Self::ForceOutOfReach => 0.5,
            Self::Unformable { short, travel } => short / travel,
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Loose { .. } => "give a height below the free height",
            Self::PastLimit { .. } => "press it less far, or make the spring taller",
            Self::BeforePreload { .. } => {
                "the working point is the more compressed of the two; swap them"
            }
            Self::ForceOutOfReach => "lower the force, or make the spring thicker or taller",
            Self::Unformable { .. } => {
                "draw it lower or thinner, preset it less far, or use a stronger material"
            }
        }
    }
}

impl std::fmt::Display for Misplacement {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Loose { free_height, .. } => {
                write!(formatter, "lies above the free height of {free_height:.3} mm")
            }
            Self::PastLimit { deflection, limit } => {
                write!(
                    formatter,
                    "needs a deflection of {deflection:.3} mm, and the spring can travel {limit:.3} mm"
                )
            }
            Self::BeforePreload { deflection, preload } => {
                write!(
                    formatter,
                    "its deflection of {deflection:.3} mm is less than the preload's {preload:.3} mm"
                )
            }
            Self::Unformable { short, .. } => write!(
                formatter,
                "no forming height gives this part: however tall it is formed, presetting leaves it about {short:.3} mm short of its drawn height, or cracks it"
            ),
            Self::ForceOutOfReach => {
                write!(formatter, "the spring does not reach this force within its travel")
            }
        }
    }
}
