//! A closed washer's own lowest mode between its plates.

use super::slots::Slots;
use crate::design::{Notes, Quantity};
use crate::springs::{Case, OwnMode, Rejection};

/// FE's distance from CalculiX solids, as `docs/fe.md` measures it, with room for other sizes.
const ACCURACY: f64 = 0.02;

impl OwnMode for Slots {
    fn frequency(&self, case: Case) -> Result<Option<f64>, Rejection> {
        let (geometry, material) = (self.geometry(case.design), case.material);
        let Some(density) = material.density else { return Ok(None) };
        let Some(refinement) = case.model.refinement() else {
            return Ok(Some(geometry.lowest_frequency(material.elasticity, density)));
        };
        let ring = self.shell(&geometry, case.design);
        Ok(Some(sprung_fe::wave::lowest_frequency(&ring, material.elastic(), density, refinement)?))
    }

    fn accuracy(&self) -> f64 {
        ACCURACY
    }

    fn notes(&self, case: Case, notes: &mut Notes) {
        notes.assumptions.push("`natural_frequency` is the washer's own lowest mode, unloaded, with its crests and troughs held on frictionless plates.".into());
        let material = case.material.material;
        if let Some(base) = material.base.filter(|base| {
            base.unconfirmed().contains(&"density") && !material.own.contains(&"density")
        }) {
            notes.estimate(
                &[Quantity::NaturalFrequency],
                &format!("the density of {} is unconfirmed", base.name),
            );
        }
    }
}
