//! Room in the matrix for the rows of nodes that touch each other.
//!
//! Only the crests of a crest-to-crest spring touch at first, and room for every contact that might
//! close later would make the factors several times as dear. So room is made as it is needed.

use std::collections::BTreeSet;

use crate::shell::FREEDOMS;
use crate::solver::{BlockMatrix, Dof, Numbering, least_degree};

/// A row of nodes, and a row of cells that it bears on.
pub(super) type Meeting = [usize; 2];

#[derive(Debug, Clone)]
pub(super) struct Pattern {
    /// The first equation of each row of nodes.
    starts: Vec<usize>,
    /// The unknowns in a row, and its equations, which fill whole blocks of four.
    unknowns: usize,
    equations: usize,
    expected: BTreeSet<Meeting>,
    /// Those that the matrix has room for.
    meetings: BTreeSet<Meeting>,
    /// Whether to give up room that is no longer needed, at the next chance.
    tidying: bool,
}

/// The rows of nodes that each cell and each meeting couple.
fn cliques(rows: usize, meetings: &BTreeSet<Meeting>) -> impl Iterator<Item = Vec<usize>> {
    let cell = |row: usize| vec![2 * row, 2 * row + 1, 2 * row + 2];
    let meeting = move |&[row, facing]: &Meeting| [cell(facing), vec![row]].concat();
    (0..rows / 2).map(cell).chain(meetings.iter().map(meeting))
}

impl Pattern {
    /// Orders the rows for the meetings that are `expected`.
    pub fn new([rows, columns]: [usize; 2], expected: BTreeSet<Meeting>) -> Self {
        let unknowns = columns * FREEDOMS;
        let (equations, mut starts) = (unknowns.next_multiple_of(4), vec![0; rows]);
        for (place, row) in least_degree(rows, cliques(rows, &expected)).into_iter().enumerate() {
            starts[row] = place * equations;
        }
        Self { starts, unknowns, equations, meetings: expected.clone(), expected, tidying: false }
    }

    pub fn numbering(&self) -> Numbering {
        let dofs = self.starts.iter().flat_map(|&start| start..start + self.unknowns);
        let equations = self.starts.len() * self.equations;
        Numbering { dofs: dofs.map(Dof::free).collect(), equations }
    }

    /// The equations that only fill a block.
    pub fn padding(&self) -> impl Iterator<Item = usize> {
        self.starts.iter().flat_map(|&start| start + self.unknowns..start + self.equations)
    }

    /// Makes room for these meetings and their neighbours, and returns whether the pattern changed.
    pub fn admit(&mut self, meetings: impl Iterator<Item = Meeting>) -> bool {
        let rows = self.starts.len();
        let near = |&[row, facing]: &Meeting| {
            (row.saturating_sub(1)..(row + 2).min(rows)).map(move |row| [row, facing])
        };
        let needed: BTreeSet<_> = meetings.filter(|own| !self.expected.contains(own)).collect();
        let spare = self.meetings.len() - self.expected.len();
        let shrinks = std::mem::take(&mut self.tidying) && spare > 4 * needed.len() + 8;
        if shrinks {
            self.meetings.clone_from(&self.expected);
        }
        let new: Vec<_> = needed.difference(&self.meetings).flat_map(near).collect();
        self.meetings.extend(&new);
        shrinks || !new.is_empty()
    }

    pub fn tidy(&mut self) {
        self.tidying = true;
    }

    pub fn matrix(&self) -> BlockMatrix {
        let cliques = || cliques(self.starts.len(), &self.meetings);
        let mut first = vec![usize::MAX; self.starts.len() * self.equations];
        for clique in cliques() {
            let lowest = clique.iter().fold(usize::MAX, |least, &row| least.min(self.starts[row]));
            for equation in clique.iter().flat_map(|&row| self.equations_of(row)) {
                first[equation] = first[equation].min(lowest);
            }
        }
        let blocks = |clique: Vec<usize>| {
            clique.into_iter().flat_map(|row| self.equations_of(row).step_by(4))
        };
        BlockMatrix::sparse(&first, cliques().map(blocks))
    }

    fn equations_of(&self, row: usize) -> std::ops::Range<usize> {
        self.starts[row]..self.starts[row] + self.equations
    }
}
