//! Designs that once gave a wrong answer. Each input in `fixtures/designs` says what is right.

mod dropped;
mod materials;
