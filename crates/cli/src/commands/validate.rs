//! `sprung validate`

use sprung_study::internal;

use crate::answer::Answer;
use crate::options::Global;

pub fn run(global: &Global) -> Answer {
    let validation = internal::validate();
    global.print(
        Default::default(),
        || validation.to_json(),
        |screen| screen.validation(&validation),
    );
    (validation.tally(None).missed == 0).into()
}
