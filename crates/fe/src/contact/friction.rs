//! Coulomb friction at one contact, with a small elastic slip in place of perfect sticking.

use nalgebra::{Matrix2, Vector2};

/// The friction law of every contact in a model.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Friction {
    pub coefficient: f64,
    /// The slip at which the full friction force is reached.
    pub elastic_slip: f64,
}

/// The friction history of a contact.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Grip {
    /// Where on the plate the contact would feel no friction.
    anchor: Vector2<f64>,
    /// The friction force over its limit, as the last linearisation expects it. Using it in the
    /// tangent keeps Newton's method from cycling when the slip reverses (a primal-dual method).
    share: Vector2<f64>,
}

impl Grip {
    pub fn at(anchor: Vector2<f64>) -> Self {
        Self { anchor, share: Vector2::zeros() }
    }

    /// The force over its limit at `place`, and its slope.
    fn law(&self, friction: Friction, place: Vector2<f64>) -> (Vector2<f64>, Matrix2<f64>) {
        let slip = place - self.anchor;
        let length = slip.norm();
        if length <= friction.elastic_slip {
            return (slip / friction.elastic_slip, Matrix2::identity() / friction.elastic_slip);
        }
        let along = self.share * slip.transpose() / length;
        (slip / length, (Matrix2::identity() - along.symmetric_part()) / length)
    }

    /// The force on the plate, and its slope with the normal force `load` held.
    pub fn resistance(
        &self,
        friction: Friction,
        load: f64,
        place: Vector2<f64>,
    ) -> (Vector2<f64>, Matrix2<f64>) {
        let limit = friction.coefficient * load.max(0.0);
        let (share, slope) = self.law(friction, place);
        (share * limit, slope * limit)
    }

    /// Follows a Newton correction that moves the contact from `place`.
    pub fn follow(&mut self, friction: Friction, place: Vector2<f64>, movement: Vector2<f64>) {
        let (share, slope) = self.law(friction, place);
        self.share = (share + slope * movement).cap_magnitude(1.0);
    }

    /// The grip after coming to rest at `place`: sliding drags the anchor along.
    pub fn slid(&self, friction: Friction, place: Vector2<f64>) -> Self {
        let held = (place - self.anchor).cap_magnitude(friction.elastic_slip);
        Self { anchor: place - held, share: held / friction.elastic_slip }
    }

    /// How far it has been dragged since it was `earlier`.
    pub fn distance(&self, earlier: &Self) -> f64 {
        (self.anchor - earlier.anchor).norm()
    }
}
