//! What every waved strip offers, however it is wound.

/// The mid-surface of a waved strip or wire, whose thickness lies along its normal. A place is
/// `along` it in half waves from its start, and `across` it from -1 at the inner edge to 1 at the outer.
pub trait WaveSurface {
    /// In half waves.
    fn length(&self) -> f64;

    /// The position and the upward unit normal.
    fn surface(&self, along: f64, across: f64) -> [[f64; 3]; 2];

    /// The point straight above a place that is `distance` from the surface, measured along the
    /// normal. Faces made of these keep the part's outline in plan.
    fn above(&self, along: f64, across: f64, distance: f64) -> [f64; 3] {
        let [[x, y, z], normal] = self.surface(along, across);
        [x, y, z + distance / normal[2]]
    }
}
