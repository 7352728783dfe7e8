//! Designs that once gave a wrong answer. Each input in `fixtures/designs` says what is right.

mod delivered;
mod dropped;
mod duty;
mod materials;
mod shaken;
mod tightened;

use crate::support::{repository, text_of};

fn design(name: &str) -> String {
    text_of(repository(&format!("tests/fixtures/designs/{name}.yaml")))
}
