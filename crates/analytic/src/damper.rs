//! The wedge of Jeong and Choi's three-axis damper, which turns sideways travel into compression of a stack.

use crate::advice::{Advice, Concern};
use crate::friction::Band;
use crate::impossible::{Impossible, below, not_negative, positive};

/// Coulomb coefficients on the three faces that slide.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WedgeFriction {
    /// Between the wedge and the follower that it lifts.
    pub incline: f64,
    /// Under the wedge.
    pub base: f64,
    /// Between the follower and its guide.
    pub guide: f64,
}

impl WedgeFriction {
    /// A coefficient for each face.
    pub fn new(incline: f64, base: f64, guide: f64) -> Self {
        Self { incline, base, guide }
    }

    /// The same coefficient on every face.
    pub fn uniform(coefficient: f64) -> Self {
        Self { incline: coefficient, base: coefficient, guide: coefficient }
    }
}

/// A wedge and its follower, both weightless.
///
/// The incline passes a force with vertical part V and horizontal part `V t`, where
/// `t = tan(angle +- atan(incline))`. The follower balances the stack's force with
/// `W = V (1 -+ guide |t|)`, and the wedge needs `H = V (t +- base)`. Upper signs are for loading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wedge {
    slope: f64,
    /// H over W.
    gain: Band,
    locking_margin: f64,
}

impl Wedge {
    /// `angle` is the incline's, in degrees from the direction of travel. A wedge that jams on loading is impossible.
    pub fn new(angle: f64, friction: WedgeFriction) -> Result<Self, Impossible> {
        let WedgeFriction { incline, base, guide } = friction;
        positive("wedge.angle", angle)?;
        for coefficient in [incline, base, guide] {
            not_negative("wedge.friction", coefficient)?;
        }
        below(
            angle + (libm::atan(incline) + libm::atan(guide)).to_degrees(),
            90.0,
            "wedge.angle",
            "is so steep that the follower jams in its guide, and no force would move it",
            "reduce the angle or the friction",
        )?;
        let alpha = angle.to_radians();
        let (up, down) =
            (libm::tan(alpha + libm::atan(incline)), libm::tan(alpha - libm::atan(incline)));
        let gain = Band {
            loading: (up + base) / (1.0 - guide * up),
            unloading: (down - base) / (1.0 + guide * down.abs()),
        };
        Ok(Self {
            slope: libm::tan(alpha),
            gain,
            locking_margin: angle - (libm::atan(incline) + libm::atan(base)).to_degrees(),
        })
    }

    /// Compression of the stack for each mm of sideways travel, and sideways force for each N without friction.
    pub fn slope(&self) -> f64 {
        self.slope
    }

    /// Degrees by which the angle exceeds the one that locks. At zero or less, the stack cannot push the wedge back.
    pub fn locking_margin(&self) -> f64 {
        self.locking_margin
    }

    /// Whether it stays where it was pushed.
    pub fn locks(&self) -> bool {
        self.locking_margin <= 0.0
    }

    /// Sideways force for the stack's force on each branch. Unloading is negative when a locked wedge must be pulled back.
    #[doc(hidden)]
    pub fn driven_band(&self, stack: Band) -> Band {
        Band {
            loading: self.gain.loading * stack.loading,
            unloading: self.gain.unloading * stack.unloading,
        }
    }

    /// Sideways force under a ram that can only push, so that a locked wedge gives nothing back.
    pub fn band(&self, stack: Band) -> Band {
        let band = self.driven_band(stack);
        Band { unloading: band.unloading.max(0.0), ..band }
    }

    /// A warning when it locks, or would if friction rose by a quarter.
    #[doc(hidden)]
    pub fn warning(&self) -> Option<Advice> {
        let angle = libm::atan(self.slope).to_degrees();
        let locking = angle - self.locking_margin;
        if self.locks() {
            return Some(Concern::WedgeLocks.says(format!(
                "The wedge locks: at {angle:.1} degrees it does not return when unloaded. It needs more than {locking:.1} degrees."
            )));
        }
        (angle < 1.25 * locking).then(|| {
            Concern::WedgeNearlyLocks.says(format!("The wedge is {:.1} degrees from locking, which a quarter more friction would use up.", self.locking_margin))
        })
    }
}
