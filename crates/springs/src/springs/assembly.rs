//! The `assembly` key, which asks FE for every part of a spring in contact with the others.

use crate::keys::{InputReader, Key, Kind, Section};

pub(super) const ASSEMBLY: Key = Key::new(
    "assembly",
    Kind::Flag,
    "whether `calc`, `check` and `mesh` solve every disc or turn in contact with the others; a search stays on the single part",
);

/// Whether a spring can be solved as [`Model::Assembly`](super::Model::Assembly).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assembly {
    Lacking,
    /// On request.
    Offered,
    /// The study asks for it.
    Stated,
}

impl Assembly {
    /// Reads a block that has [`ASSEMBLY`].
    pub(super) fn read(section: &Section, inputs: &mut InputReader) -> Self {
        if inputs.flag(section, ASSEMBLY.name) == Some(true) { Self::Stated } else { Self::Offered }
    }
}
