//! End-to-end tests of the `sprung` command.

mod bad_input;
mod coils;
mod dampers;
mod decisions;
mod designs;
mod search;
mod support;
