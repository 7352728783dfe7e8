//! The discs of a stack, for a plastic solve.

use super::group::GroupSlots;
use super::{Discs, law};
use crate::springs::plastic::{Run, Shape, Yielding};
use crate::springs::{Case, Rejection};

impl Yielding for Discs {
    fn runs(&self, case: Case) -> Result<Vec<Run<'_>>, Rejection> {
        let run = |group: &GroupSlots| {
            let (disc, stack) = (group.geometry(case.design)?, group.stack(case.design));
            let disc = law::fe_geometry(&disc, group.edge_radius(case.design), self.solved_seat())?;
            let (series, parallel) = (stack.series.into(), stack.parallel.into());
            Ok(Run { shape: Shape::Disc(disc), series, parallel, is_standard: group.is_standard })
        };
        self.groups.iter().map(run).collect()
    }

    fn is_standard(&self) -> bool {
        self.groups.iter().any(|group| group.is_standard)
    }
}
