//! One disc under one model.

use sprung_analytic::Impossible;
use sprung_analytic::curve::deflection_at;
use sprung_analytic::disc::{Disc, Geometry, Shin};
use sprung_analytic::friction::Friction;
use sprung_analytic::stack::Stack;
use sprung_fe::disc::Seat;

use super::group::GroupSlots;
use crate::springs::curve::{force_between, steps};
use crate::springs::fe_state::FeCurve;
use crate::springs::{Case, Corners, Model, Rejection, State};

/// Cubic pieces that stand in for a disc's FE curve while a stack is composed. The true curve is
/// itself nearly cubic.
const PIECES: usize = 6;
/// With Coulomb friction, FE turns round this share of the travel beyond the last point.
const OVERSHOOT: f64 = 0.25;

pub(super) enum Law {
    AlmenLaszlo,
    Shin(Box<Shin>),
    Fe(Box<MeshedDisc>),
}

pub(super) struct MeshedDisc {
    pub disc: Box<FeCurve<sprung_fe::disc::Disc>>,
    pub geometry: sprung_fe::disc::Geometry,

    /// Equally spaced states from free to flat, once [`One::tabulate`] has run.
    curve: Vec<State>,
}

/// One disc of a group.
pub(super) struct One {
    /// The handbook disc, whose nominal stresses go with the fatigue lines at either fidelity.
    pub nominal: Disc,
    pub stack: Stack,
    pub law: Law,
}

pub(super) fn fe_geometry(
    disc: &Geometry,
    edge_radius: f64,
    seat: Option<Seat>,
) -> Result<sprung_fe::disc::Geometry, Impossible> {
    let mut geometry = sprung_fe::disc::Geometry::new(
        disc.outer_diameter,
        disc.inner_diameter,
        disc.thickness,
        disc.free_height(),
    );
    (geometry.edge_radius, geometry.reduced_thickness) = (edge_radius, disc.reduced_thickness);
    geometry.seat = seat.unwrap_or(Seat::Rings);
    let share = 2.0 * geometry.edge_radius / disc.actual_thickness();
    if share > 1.0 {
        return Err(Impossible::new(
            "edge_radius",
            "cannot exceed half the thickness",
            "reduce it",
            share - 1.0,
        ));
    }
    Ok(geometry)
}

/// Where a loop through `deflections` turns, for discs that are `flat` at some deflection.
pub(super) fn turning_point(deflections: &[f64], flat: f64, on_plates: bool) -> f64 {
    let last = deflections.last().unwrap_or(&0.0);
    let room = if on_plates { 0.5 * (flat - last) } else { f64::INFINITY };
    last + room.min(OVERSHOOT * flat)
}

impl One {
    /// `shin` holds the friction if the formula is Shin's.
    pub(super) fn new(
        group: &GroupSlots,
        case: &Case,
        shin: Option<Friction>,
        seat: Option<Seat>,
    ) -> Result<Self, Rejection> {
        let nominal = Disc::new(group.geometry(case.design)?, case.material.elasticity)?;
        let stack = group.stack(case.design);
        let geometry = fe_geometry(nominal.geometry(), group.edge_radius(case.design), seat)?;
        let law = match (case.model, shin) {
            (Model::Fe(refinement), _) => {
                let disc =
                    sprung_fe::disc::Disc::new(&geometry, case.material.elastic(), refinement)?;
                Law::Fe(Box::new(MeshedDisc {
                    disc: FeCurve::new(disc),
                    geometry,
                    curve: Vec::new(),
                }))
            }
            (_, Some(friction)) => {
                Law::Shin(Box::new(Shin::new(nominal, friction, stack.parallel)?))
            }
            (_, None) => Law::AlmenLaszlo,
        };
        Ok(Self { nominal, stack, law })
    }

    pub(super) fn flat(&self) -> f64 {
        self.nominal.geometry().flat_deflection()
    }

    pub(super) fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        let disc = &self.nominal;
        let (force, tangent_rate, energy) = match &mut self.law {
            Law::AlmenLaszlo => {
                (disc.force(deflection), disc.tangent_rate(deflection), disc.energy(deflection))
            }
            Law::Shin(shin) => {
                (shin.force(deflection), shin.tangent_rate(deflection), shin.energy(deflection))
            }
            Law::Fe(meshed) => return meshed.disc.at_deflection(deflection),
        };
        let stress = disc.stresses(deflection);
        let corners =
            Corners { om: stress.om, i: stress.i, ii: stress.ii, iii: stress.iii, iv: stress.iv };
        Ok(State {
            deflection,
            force,
            tangent_rate,
            energy,
            stress: stress.governing(),
            corners,
            ..State::default()
        })
    }

    /// The first state that carries a force, before the curve's peak and before flat.
    pub(super) fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        let flat = self.flat();
        let deflection = match &mut self.law {
            Law::AlmenLaszlo => self.nominal.deflection_at(force),
            Law::Shin(shin) => deflection_at(|deflection| shin.force(deflection), force, flat),
            Law::Fe(meshed) => return meshed.disc.at_force(force, flat),
        };
        deflection.ok().map(|deflection| self.at_deflection(deflection)).transpose()
    }

    /// Prepares [`One::force`].
    pub(super) fn tabulate(&mut self) -> Result<(), Rejection> {
        if matches!(self.law, Law::Fe(_)) {
            let curve = steps(0.0, self.flat(), PIECES)
                .into_iter()
                .map(|at| self.at_deflection(at))
                .collect::<Result<_, _>>()?;
            if let Law::Fe(meshed) = &mut self.law {
                meshed.curve = curve;
            }
        }
        Ok(())
    }

    /// The force up to flat, cheap enough to sit inside a root search.
    pub(super) fn force(&self, deflection: f64) -> f64 {
        match &self.law {
            Law::AlmenLaszlo => self.nominal.force(deflection),
            Law::Shin(shin) => shin.force(deflection),
            Law::Fe(meshed) => force_between(&meshed.curve, deflection / self.flat()),
        }
    }
}
