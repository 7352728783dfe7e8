//! The solver on a shallow truss pushed through a spring, whose path is known in closed form.

use super::arc::{Arc, Event};
use super::{Dof, Model, Path, Settings, System};
use crate::Failure;

/// Force `w (w - 1) (w - 2)` at a drop `w`, with a sideways mode of stiffness `sway - w`.
#[derive(Clone)]
struct Truss {
    spring: f64,
    sway: f64,
    /// Beyond this drop the model gives NaN.
    breaks_at: f64,
    /// Drop, sideways move and control.
    present: [f64; 3],
    committed: [f64; 3],
}

const DOFS: [Dof; 3] = [Dof::free(0), Dof::free(1), Dof::CONTROL];
/// Closed form: the force peaks at this, at a drop of 1 - 1/√3.
const PEAK: f64 = 0.384_900_179_459_750_5;

fn force(w: f64) -> f64 {
    w * (w - 1.0) * (w - 2.0)
}

impl Model for Truss {
    fn assemble(&mut self, system: &mut System) {
        let [w, side, control] = self.present;
        let tangent = [3.0 * w * w - 6.0 * w + 2.0, -side, -side, self.sway - w];
        system.add(&DOFS[..2], &[force(w) - 0.5 * side * side, (self.sway - w) * side], &tangent);
        let (k, push) = (self.spring, self.spring * (control - w));
        system.add(&[DOFS[0], DOFS[2]], &[-push, push], &[k, -k, -k, k]);
        let energy = 0.25 * (w * (w - 2.0)).powi(2) + 0.5 * self.spring * (control - w).powi(2);
        system.energy = if w > self.breaks_at { f64::NAN } else { energy };
    }

    fn apply(&mut self, increment: &[f64], step: f64) {
        self.present.iter_mut().zip(DOFS).for_each(|(x, dof)| *x += dof.value(increment, step));
    }

    fn commit(&mut self) {
        self.committed = self.present;
    }

    fn restore(&mut self) {
        self.present = self.committed;
    }
}

fn truss(spring: f64) -> Path<Truss> {
    let model =
        Truss { spring, sway: 100.0, breaks_at: 100.0, present: [0.0; 3], committed: [0.0; 3] };
    Path::new(model, System::new(2, [DOFS]), Settings::new(0.2))
}

#[test]
fn deflection_control_passes_through_negative_stiffness() {
    let mut path = truss(5.0);
    for w in [0.0, 0.3, 1.0, 1.7, 2.5, 0.9] {
        let point = path.advance_to(w + force(w) / 5.0).unwrap();
        let slope = 3.0 * w * w - 6.0 * w + 2.0;
        assert!((point.force - force(w)).abs() < 1e-9);
        assert!((point.tangent_rate - 5.0 * slope / (5.0 + slope)).abs() < 1e-4);
        assert!(point.stable && !point.snapped);
    }
}

#[test]
fn a_force_is_met_at_its_first_deflection() {
    for share in [0.0, 0.1, 0.9, 0.9999, 1.0001, 3.0] {
        let mut path = truss(5.0);
        let point = path.advance_to_force(share * PEAK, 4.0).unwrap();
        let drop = path.model.present[0];
        assert!(
            (force(drop) - share * PEAK).abs() < 1e-8 && (point.force - share * PEAK).abs() < 1e-9
        );
        assert!(if share < 1.0 { drop < 0.4227 } else { drop > 2.0 }, "{share}: {drop}");
    }
}

#[test]
fn a_smaller_force_releases_the_spring() {
    let mut path = truss(5.0);
    path.advance_to_force(0.3, 4.0).unwrap();
    path.advance_to_force(force(0.1), 4.0).unwrap();
    assert!((path.model.present[0] - 0.1).abs() < 1e-9);
    assert!(path.advance_to_force(0.0, 4.0).unwrap().deflection.abs() < 1e-9);
}

#[test]
fn a_force_out_of_reach_gives_the_peak() {
    let Err(Failure::ForceOutOfReach { force, .. }) = truss(5.0).advance_to_force(0.5, 1.5) else {
        panic!("0.5 is above the peak");
    };
    assert!((force / PEAK - 1.0).abs() < 1e-3, "{force}");
}

#[test]
fn a_cancelled_solve_is_a_failure_of_its_own_and_can_go_on() {
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    let flag = std::sync::Arc::new(AtomicBool::new(false));
    crate::cancel_on(flag.clone());
    let mut path = truss(5.0);
    let before = path.advance_to(0.1).unwrap();
    flag.store(true, Relaxed);
    assert_eq!(truss(5.0).advance_to(0.1).err(), Some(Failure::Cancelled));
    assert_eq!(path.advance_to(0.3).err(), Some(Failure::Cancelled));
    assert_eq!(path.advance_to_force(0.9 * PEAK, 1.5).err(), Some(Failure::Cancelled));
    assert_eq!(path.point().force, before.force);
    flag.store(false, Relaxed);
    let (resumed, undisturbed) = (path.advance_to(0.3), truss(5.0).advance_to(0.3));
    assert!((resumed.unwrap().force / undisturbed.unwrap().force - 1.0).abs() < 1e-9);
}

#[test]
fn nan_is_a_stall_at_the_last_good_point() {
    let mut path = truss(5.0);
    path.model.breaks_at = 1.0;
    let Err(Failure::Stalled { deflection, .. }) = path.advance_to(2.0) else { panic!("no stall") };
    assert!((deflection - 1.0).abs() < 1e-3, "{deflection}");
    assert!(path.advance_to(0.5).is_ok());
    assert!(matches!(path.advance_to(f64::NAN), Err(Failure::Model(_))));
}

#[test]
fn arc_length_finds_every_event_of_a_snap_back() {
    let mut path = truss(0.5);
    path.model.sway = 2.2;
    let (mut arc, mut events) = (Arc::new(0.3), Vec::new());
    while path.model.present[0] < 2.4 {
        if let Some(event) = path.advance_along(&mut arc).unwrap() {
            events.push((event, path.model.present[0], path.point().stable));
        }
    }
    // Closed form: the force turns where its slope is 0, and the control where that is -0.5.
    let (limit, turn) = ((1.0_f64 / 3.0).sqrt(), (1.0_f64 / 6.0).sqrt());
    let expected = [
        (Event::ForceTurns, 1.0 - limit, true),
        (Event::ControlTurns, 1.0 - turn, false),
        (Event::ControlTurns, 1.0 + turn, true),
        (Event::ForceTurns, 1.0 + limit, true),
        (Event::Bifurcation, 2.2, false),
    ];
    assert_eq!(events.len(), expected.len(), "{events:?}");
    for (found, expected) in events.iter().zip(expected) {
        assert!(
            found.0 == expected.0 && (found.1 - expected.1).abs() < 1e-3 && found.2 == expected.2,
            "{found:?}"
        );
    }
}

#[test]
fn a_stall_at_a_snap_back_is_passed_by_arc_length() {
    let mut path = truss(0.5);
    // Too few iterations to jump to the far branch by chance.
    path.settings.iterations = 4;
    let point = path.advance_to(2.1 + force(2.1) / 0.5).unwrap();
    assert!(point.snapped && point.stable && (point.force - force(2.1)).abs() < 1e-9);
}
