//! Wave springs and expanders. Expected values are closed-form.

use super::{STEEL, close, mentions};
use crate::expander::{self, Expander};
use crate::friction::Friction;
use crate::wave::{EqualCoil, Form, Geometry, Model, Section, Wave};
use std::f64::consts::PI;

const GAP: Geometry = Geometry {
    form: Form::Gap,
    outer_diameter: 60.0,
    inner_diameter: 52.0,
    section: Section::Flat { thickness: 0.5 },
    waves: 4.0,
    turns: 1.0,
    free_height: 3.0,
};

fn wave(geometry: Geometry, model: Model) -> Wave {
    Wave::new(geometry, STEEL, model).unwrap()
}

#[test]
fn the_frame_tends_to_the_straight_beam_with_many_waves() {
    for (waves, tolerance) in [(100.0, 5e-4), (1e4, 5e-8), (1e6, 1e-11)] {
        let ring = Geometry { form: Form::Closed, waves, ..GAP };
        let (frame, beam) = (wave(ring, Model::Frame), wave(ring, Model::StraightBeam));
        close(frame.rate(), beam.rate(), tolerance);
        close(frame.stress(1.0), beam.stress(1.0), tolerance);
    }
}

#[test]
fn turns_compose_in_series_and_in_parallel() {
    let turn = wave(Geometry { waves: 4.5, ..GAP }, Model::Maker);
    close(
        turn.rate(),
        206_000.0 * 4.0 * 0.125 * 4.5_f64.powi(4) / (2.9 * 56.0_f64.powi(3)) * 60.0 / 52.0,
        1e-12,
    );
    let form = Form::CrestToCrest { shim_ends: true };
    let series =
        wave(Geometry { form, waves: 4.5, turns: 5.0, free_height: 16.0, ..GAP }, Model::Maker);
    close(series.rate(), turn.rate() / 5.0, 1e-12);
    close(series.stress(5.0), turn.stress(1.0), 1e-12);
    assert_eq!((series.geometry().turn_height(), series.geometry().solid_height()), (3.0, 3.5));

    let turn = wave(GAP, Model::Maker);
    let nested =
        wave(Geometry { form: Form::Nested, turns: 3.0, free_height: 4.0, ..GAP }, Model::Maker);
    close(nested.rate(), 3.0 * turn.rate(), 1e-12);
    close(nested.stress(1.0), turn.stress(1.0), 1e-12);
    assert_eq!((nested.geometry().turn_height(), nested.geometry().travel()), (3.0, 2.5));
    let overlap = Geometry { form: Form::Overlap, ..GAP };
    assert_eq!((overlap.turn_height(), overlap.solid_height()), (3.0, 1.0));
}

#[test]
fn round_wire_uses_its_own_section() {
    let round = wave(
        Geometry { section: Section::Round { diameter: 4.0 }, free_height: 8.0, ..GAP },
        Model::Maker,
    );
    close(round.rate() / wave(GAP, Model::Maker).rate(), 12.0 * PI * 4.0 / 0.5, 1e-12);
    close(round.stress(1.0) / round.force(1.0), PI * 56.0 / (8.0 * 16.0) / (PI * 2.0), 1e-12);
}

#[test]
fn the_flat_diameter_is_the_arc_length() {
    let (x, y) = (PI * 56.0 / 8.0, 1.25);
    let r = (4.0 * y * y + x * x) / (8.0 * y);
    close(GAP.expanded_diameter(), 16.0 * r * (x / (2.0 * r)).asin() / PI + 4.0, 1e-12);
}

#[test]
fn plate_friction_does_the_work_of_the_rings_growth() {
    let radius = |free_height: f64| Geometry { free_height, ..GAP }.expanded_diameter() / 2.0;
    let slide = (radius(3.001) - radius(2.999)) / 0.002;
    let factor = GAP.friction_factor(Friction { edge: 0.1, ..Friction::default() }, 0.0).unwrap();
    // The factor is for a sine wave, and the diameter for circular arcs, which grow 8% faster.
    close(factor * 32.0 / (3.0 * PI * PI), 2.0 * 0.1 * slide, 0.01);
}

#[test]
fn counts_must_suit_the_form() {
    let crest_to_crest = Form::CrestToCrest { shim_ends: false };
    for (geometry, key) in [
        (Geometry { form: Form::Closed, waves: 3.5, ..GAP }, "waves"),
        (Geometry { form: crest_to_crest, ..GAP }, "waves"),
        (Geometry { waves: 1.0, ..GAP }, "waves"),
        (Geometry { turns: 2.0, ..GAP }, "turns"),
        (Geometry { form: Form::Nested, turns: 6.0, ..GAP }, "free_height"),
        (Geometry { section: Section::Round { diameter: 5.0 }, ..GAP }, "wire_diameter"),
    ] {
        assert_eq!(Wave::new(geometry, STEEL, Model::Maker).unwrap_err().key, key);
    }
}

#[test]
fn the_linear_range_ends_in_a_warning() {
    assert!(wave(GAP, Model::Maker).warnings(0.8 * GAP.travel()).is_empty());
    assert!(mentions(&wave(GAP, Model::Maker).warnings(2.1), "84.0%"));
    assert!(mentions(
        &wave(Geometry { free_height: 1.5, ..GAP }, Model::Maker).warnings(0.6),
        "twice the solid height"
    ));
}

#[test]
fn expanders_are_beams() {
    let strip = |waves| expander::Geometry {
        length: 100.0,
        width: 10.0,
        thickness: 1.0,
        waves,
        free_height: 5.0,
    };
    let [one, three] = [1.0, 3.0].map(|waves| Expander::new(strip(waves), 200_000.0).unwrap());
    close(one.rate(), 8.0, 1e-12);
    close(one.stress(1.0), 8.0 * 15.0, 1e-12);
    close(three.rate(), 32.0 * 81.0, 1e-12);
    close(three.stress(1.0), three.rate() * 7.5 / 9.0, 1e-12);
}

#[test]
fn the_equal_coil_has_the_rate_and_stress_asked() {
    let equal = EqualCoil::new(80.0, 20.0, 15.0, 80_000.0, 600.0).unwrap();
    close(8.0 * 80.0 * 15.0 / (PI * equal.wire_diameter.powi(3)), 600.0, 1e-12);
    close(
        80_000.0 * equal.wire_diameter.powi(4) / (8.0 * 3375.0 * equal.active_coils),
        20.0,
        1e-12,
    );
    close(equal.free_height, equal.active_coils * equal.wire_diameter + 4.0, 1e-12);
}
