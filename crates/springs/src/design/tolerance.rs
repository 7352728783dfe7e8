//! The band within which one input of a real part lies.

use super::{Design, Inputs, Slot};

/// A band on one dimension of a particular design.
#[derive(Debug, Clone)]
pub struct Tolerance {
    pub name: String,
    pub plus: f64,
    pub minus: f64,
    /// The input that moves with it.
    pub slot: Slot,
    /// Other inputs that move with it (1) or against it (-1).
    coupled: Vec<(Slot, f64)>,
}

impl Tolerance {
    pub fn new(name: &str, slot: Slot, [plus, minus]: [f64; 2]) -> Self {
        Self { name: name.into(), plus, minus, slot, coupled: Vec::new() }
    }

    /// Moves the design to `offset`, where the band runs from -1 to 1.
    pub fn shift(&self, design: &mut Design, offset: f64) {
        let change = ((self.plus - self.minus) + offset * (self.plus + self.minus)) / 2.0;
        design[self.slot] += change;
        for (slot, way) in &self.coupled {
            design[*slot] += way * change;
        }
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.coupled.iter().map(|(slot, _)| *slot).chain([self.slot])
    }
}

/// Ties together the inputs that are one measurement of the real part.
pub fn couple(tolerances: &mut [Tolerance], inputs: &Inputs, design: &Design) {
    let heights: Vec<_> = tolerances
        .iter()
        .filter(|tolerance| tolerance.name.ends_with("free_height"))
        .map(|tolerance| tolerance.slot)
        .collect();
    for tolerance in tolerances {
        let name = &inputs[tolerance.slot].name;
        let (block, key) = name.split_at(name.rfind('.').map_or(0, |dot| dot + 1));
        let beside = |key: &str| {
            inputs.slot(&format!("{block}{key}")).filter(|slot| design[*slot].is_finite())
        };
        let (with, against) = match key {
            // Both thicknesses are of one sheet; the formula would make up for a change in one alone.
            // Where the free height has its own tolerance, a thicker disc has a lower cone.
            "thickness" | "reduced_thickness" => (
                beside(if key == "thickness" { "reduced_thickness" } else { "thickness" }),
                beside("cone_height").filter(|cone| heights.contains(cone)),
            ),
            // A ring of wire grows as a whole.
            "outer_diameter" => (beside("wire_diameter").and(beside("inner_diameter")), None),
            "inner_diameter" => (beside("wire_diameter").and(beside("outer_diameter")), None),
            _ => (None, None),
        };
        tolerance.coupled = with
            .map(|slot| (slot, 1.0))
            .into_iter()
            .chain(against.map(|slot| (slot, -1.0)))
            .collect();
    }
}
