//! Why a design has no values, worded for the user.

use sprung_springs::design::{Design, Slot};
use sprung_springs::springs::Rejection;

use crate::error::Error;
use crate::study::Study;

/// A rejection as an error that points into the file.
pub(crate) fn blame(study: &Study, design: &Design, rejection: &Rejection) -> Error {
    let candidate = &study.candidates[design.candidate];
    let inputs = &candidate.inputs;
    let (slot, cause, help) = match rejection {
        Rejection::Unsolved(_) | Rejection::Failed(_) | Rejection::Scattered(_) => {
            let reason = &reason(study, design, rejection);
            return Error::Solve(format!("{}: {}", study.file, study.units.reword(reason)));
        }
        Rejection::Undefined(problem) => return (**problem).clone().into(),
        Rejection::Unknown(cause) => {
            (candidate.materials.choice, cause.clone(), "give the missing figure under `material`")
        }
        Rejection::Impossible(impossible) => {
            let suffix = format!(".{}", impossible.key);
            let nested =
                || inputs.list.iter().position(|input| input.name.ends_with(&suffix)).map(Slot);
            // The first input is `spring.type`.
            let slot = inputs.slot(impossible.key).or_else(nested).unwrap_or(Slot(0));
            (slot, impossible.cause.into(), impossible.suggestion)
        }
        Rejection::Misplaced { slot, cause } => (*slot, cause.to_string(), cause.help()),
    };
    let mut problem = inputs[slot].place.clone().suggest(help);
    problem.cause = study.units.reword(&cause);
    problem.into()
}

/// A rejection in a few words, for a table cell or a count.
pub(crate) fn reason(study: &Study, design: &Design, rejection: &Rejection) -> String {
    match rejection {
        Rejection::Impossible(impossible) => {
            format!("{}: {}", impossible.key, impossible.cause)
        }
        Rejection::Misplaced { slot, cause } => {
            format!("{}: {cause}", study.candidates[design.candidate].inputs[*slot].name)
        }
        Rejection::Undefined(problem) => {
            format!("{}: {}", problem.key.as_deref().unwrap_or_default(), problem.cause)
        }
        Rejection::Unsolved(reason) => format!("FE failed: {reason}"),
        Rejection::Unknown(reason) | Rejection::Scattered(reason) | Rejection::Failed(reason) => {
            reason.clone()
        }
    }
}
