//! Buckling of the whole ring, which a solve of its symmetric share cannot see.
//!
//! The ring is made of mirrored copies of that share, so its tangent falls apart into one small
//! problem for each harmonic round it (Bloch's theorem). They differ only in how the copies are
//! joined, so the share is condensed on to its ends once, for all of them.

use std::f64::consts::FRAC_PI_2;

use super::geometry::{Form, Outline};
use super::strip::{ACROSS, ALONG, AXIS, MIRROR, Strip};
use crate::shape::WaveTurn;
use crate::shell::{FREEDOMS, Shell, ShellPress};
use crate::solver::BlockMatrix;
use crate::{Elastic, Refinement};

/// A ring can buckle and then regain its stability, so the whole path is tried, at these many equal
/// steps of the travel. The last, where the ring is flat, is left out.
const STEPS: u32 = 20;

/// Follows a ring's path on a model of its own, so that the verdict is the same whatever the mesh,
/// the friction or the share that is solved.
#[derive(Clone)]
pub(super) struct Buckling {
    strip: Strip,
    material: Elastic,
    pressed: Option<Box<ShellPress>>,
    /// The steps that are known to be stable, and whether the next is known not to be.
    stable_steps: u32,
    buckles: bool,
}

impl Buckling {
    /// `None` for a ring too narrow and shallow to buckle.
    pub fn unless_safe(outline: Outline, material: Elastic) -> Option<Self> {
        if is_safe(&outline) { None } else { Self::new(outline, material) }
    }

    pub fn new(outline: Outline, material: Elastic) -> Option<Self> {
        let outline = Outline { friction: 0.0, whole: false, ..outline };
        let strip = Strip::new(outline, Refinement(0)).ok()?;
        Some(Self { strip, material, pressed: None, stable_steps: 0, buckles: false })
    }

    /// Whether the ring keeps its shape as far as the first step at or beyond a deflection.
    pub fn is_stable_to(&mut self, deflection: f64) -> bool {
        let step = self.strip.outline.travel() / f64::from(STEPS);
        let needed = ((deflection / step - 1e-6).ceil() as u32).min(STEPS - 1);
        while self.stable_steps < needed && !self.buckles {
            let pressed =
                self.pressed.get_or_insert_with(|| self.strip.pressed(self.material).into());
            // A path that cannot be followed has turned back, which is a snap.
            let point = pressed.advance_to(step * f64::from(self.stable_steps + 1));
            self.buckles = !(point.is_ok_and(|point| point.stable && !point.snapped)
                && is_stable(&self.strip, pressed.shell()));
            self.stable_steps += u32::from(!self.buckles);
        }
        self.stable_steps >= needed
    }
}

/// Flattening a wave strains one edge against the other, and a thin ring escapes that as a cone.
/// The limits lie below the least values at which random rings did; a test keeps them so.
pub(super) fn is_safe(outline: &Outline) -> bool {
    let Outline {
        turn: WaveTurn { radius: Some(radius), width, thickness, waves, taper, .. },
        form,
        ..
    } = *outline
    else {
        return true;
    };
    let slope = 0.5 * waves * outline.travel() / radius;
    let most_mismatch = match form {
        _ if slope > if form == Form::Gap { 0.6 } else { 0.4 } => 0.0,
        _ if outline.quarter_wave() < 8.0 * thickness || taper > 1.0 => 1.5,
        Form::Closed if taper < 0.25 => 1.5,
        Form::Closed if (taper - 0.5).abs() > 0.05 => 3.0,
        _ => 10.0,
    };
    slope * width / thickness < most_mismatch
}

/// Whether every way to break the strip's symmetry takes work.
fn is_stable(strip: &Strip, shell: &Shell) -> bool {
    let (columns, last) = strip.size();
    let width = columns * FREEDOMS;
    let is_held = |by: &[usize], at: usize| by.contains(&(at % FREEDOMS));
    if strip.is_open() {
        // The two halves move oppositely, so the join frees just what symmetry holds. Its edges
        // are pinned against drifting and turning.
        let join = strip.far_end();
        let pins = [ALONG, width - FREEDOMS + ALONG];
        let shares = |at| [f64::from(is_held(join, at) && !pins.contains(&at)), 0.0];
        return shell.condensed(&[last], columns).is_some_and(|rest| is_definite(&rest, shares));
    }
    let (Some(rest), waves) = (shell.condensed(&[0, last], columns), strip.outline.waves) else {
        return false;
    };
    (0..=waves.ceil() as u32).all(|harmonic| {
        // A mode is two fields on the share. At the crest one is symmetric and the other is not,
        // and by the axis they have turned into each other by this angle.
        let (sin, cos) = libm::sincos(FRAC_PI_2 * (f64::from(harmonic) / waves).min(1.0));
        // The ring is free to turn, and to drift sideways.
        let pin = [ALONG, ACROSS].get(harmonic as usize).map(|way| columns / 2 * FREEDOMS + way);
        is_definite(&rest, |at| match at < width {
            _ if pin == Some(at) => [0.0; 2],
            true if is_held(MIRROR, at) => [0.0, 1.0],
            true => [1.0, 0.0],
            false if is_held(AXIS, at) => [-sin, cos],
            false => [cos, sin],
        })
    })
}

/// Whether a square `stiffness`, summed over two fields, is positive definite. Each unknown moves
/// its freedom by its `shares` in the two; one with no share is held.
fn is_definite(stiffness: &[f64], shares: impl Fn(usize) -> [f64; 2]) -> bool {
    let size = stiffness.len().isqrt();
    let free: Vec<_> =
        (0..size).map(|at| (at, shares(at))).filter(|own| own.1 != [0.0; 2]).collect();
    let mut matrix = BlockMatrix::new(&vec![0; free.len()]);
    for (row, &(i, a)) in free.iter().enumerate() {
        let entries = free[..=row]
            .iter()
            .map(|&(j, b)| stiffness[i * size + j] * (a[0] * b[0] + a[1] * b[1]));
        matrix.add_row(row, entries.enumerate());
    }
    matrix.factorise() == Some(0)
}
