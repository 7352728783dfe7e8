//! `sprung validate`

use sprung_study::internal;

use crate::answer::Answer;
use crate::options::Global;
use crate::terminal::{self, Screen};

pub fn run(global: &Global) -> Answer {
    let validation = internal::validate();
    if global.json {
        terminal::print_json(&validation.to_json());
    } else {
        let mut screen = Screen::new(Default::default());
        screen.validation(&validation);
        screen.show();
    }
    (validation.tally(None).missed == 0).into()
}
