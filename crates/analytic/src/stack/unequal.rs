//! Groups of different discs in series.

use super::equal::Stack;
use crate::curve::{first_peak, integral};
use crate::impossible::{Impossible, below, not_negative, positive};
use crate::numeric::{SLACK, rising_root};

/// The most groups in an [`Unequal`] stack.
pub const MOST_GROUPS: usize = 8;

/// A run of equal discs within an [`Unequal`] stack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Group {
    /// How its discs are arranged.
    pub stack: Stack,
    /// The deflection at which one of its discs is flat or meets a stop, mm.
    pub travel: f64,
}

/// A group with the end of the rising part of its curve: one disc's deflection and the group's force.
#[derive(Clone, Copy, Debug)]
struct Member {
    group: Group,
    top: f64,
    top_force: f64,
}

/// Groups of different discs in series. They share one force and go flat in turn, so the curve is progressive.
///
/// `law(group, deflection)` is the force of one disc of a group. To get a friction branch, build
/// the stack from that branch's law. A disc whose force peaks before flat snaps through, and the
/// stack's curve then depends on its history, so the curve ends at the first such peak.
#[derive(Clone, Copy, Debug)]
pub struct Unequal<Law> {
    law: Law,
    members: [Option<Member>; MOST_GROUPS],
    greatest_force: f64,
    snaps: bool,
}

impl<Law: Fn(usize, f64) -> f64> Unequal<Law> {
    /// Composes one to [`MOST_GROUPS`] groups.
    pub fn new(groups: &[Group], law: Law) -> Result<Self, Impossible> {
        if !(1..=MOST_GROUPS).contains(&groups.len()) {
            return Err(Impossible::new(
                "groups",
                "needs one to eight groups of discs",
                "join equal discs in one group",
                1.0,
            ));
        }
        let mut members = [None; MOST_GROUPS];
        let (mut last_flat, mut first_snap) = (0.0_f64, f64::INFINITY);
        for (index, &group) in groups.iter().enumerate() {
            Stack::new(group.stack.series, group.stack.parallel)?;
            positive("cone_height", group.travel)?;
            let top = first_peak(|deflection| law(index, deflection), group.travel);
            let top_force = f64::from(group.stack.parallel) * law(index, top);
            members[index] = Some(Member { group, top, top_force });
            last_flat = last_flat.max(top_force);
            if top < group.travel {
                first_snap = first_snap.min(top_force);
            }
        }
        Ok(Self {
            law,
            members,
            greatest_force: last_flat.min(first_snap),
            snaps: first_snap.is_finite(),
        })
    }

    /// The force at the end of the curve: when the last group goes flat, or the first snaps through.
    #[cfg(test)]
    pub(crate) fn greatest_force(&self) -> f64 {
        self.greatest_force
    }

    /// The deflection at the end of the curve, mm.
    pub fn greatest_deflection(&self) -> f64 {
        self.total_deflection(self.greatest_force)
    }

    /// The deflection of one disc of `group` when the stack carries `force`; zero if there is no such group.
    pub fn disc_deflection(&self, group: usize, force: f64) -> f64 {
        let Some(Some(member)) = self.members.get(group) else { return 0.0 };
        if force >= member.top_force {
            return member.top;
        }
        let share = force / f64::from(member.group.stack.parallel);
        rising_root(|deflection| (self.law)(group, deflection) - share, 0.0, member.top)
    }

    fn total_deflection(&self, force: f64) -> f64 {
        let members = self.members.iter().flatten().enumerate();
        members
            .map(|(index, member)| {
                f64::from(member.group.stack.series) * self.disc_deflection(index, force)
            })
            .sum()
    }

    fn within(&self, key: &'static str, value: f64, limit: f64) -> Result<(), Impossible> {
        not_negative(key, value)?;
        let (cause, suggestion) = if self.snaps {
            (
                "passes the point where a disc snaps through",
                "reduce it, or keep cone height under 1.3 thicknesses",
            )
        } else {
            ("is more than the stack takes before every disc is flat", "reduce it, or add discs")
        };
        below(value, limit * SLACK, key, cause, suggestion)
    }

    /// Deflection of the stack under a force, mm.
    pub fn deflection(&self, force: f64) -> Result<f64, Impossible> {
        self.within("force", force, self.greatest_force)?;
        Ok(self.total_deflection(force))
    }

    /// Force of the stack at a deflection, N.
    pub fn force(&self, deflection: f64) -> Result<f64, Impossible> {
        self.within("deflection", deflection, self.greatest_deflection())?;
        Ok(rising_root(|force| self.total_deflection(force) - deflection, 0.0, self.greatest_force))
    }

    /// Energy stored under a force, N mm. It is summed disc by disc, so the curve's kinks cost no accuracy.
    pub fn energy(&self, force: f64) -> f64 {
        let stored = |(index, member): (usize, &Member)| {
            let end = self.disc_deflection(index, force);
            member.group.stack.count()
                * integral(|deflection| (self.law)(index, deflection), 0.0, end)
        };
        self.members.iter().flatten().enumerate().map(stored).sum()
    }
}
