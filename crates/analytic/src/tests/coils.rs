//! Coils, cams and surge. Expected values are closed-form unless marked.

use super::{close, mentions};
use crate::cam::{ArcCam, ArcGeometry, Flank, Lift, LiftTable};
use crate::coil::{Coil, Geometry};
use crate::fatigue::{CoilFatigue, StressRange};
use crate::surge::{Harmonic, Model, Surge};
use std::f64::consts::TAU;

const SPRING: Geometry = Geometry {
    wire_diameter: 5.0,
    mean_diameter: 31.7,
    active_coils: 4.3,
    total_coils: 6.3,
    free_height: 49.1,
};
const LOBE: ArcGeometry = ArcGeometry {
    base_radius: 16.0,
    nose_radius: 4.0,
    lift: 6.6,
    opening: Flank::Angle(60.0),
    closing: Flank::Angle(70.0),
};

#[test]
fn buckling_starts_at_the_textbook_slenderness() {
    let coil =
        |ratio: f64| Coil::new(Geometry { free_height: ratio * 31.7, ..SPRING }, 79_300.0).unwrap();
    // Published: steel between parallel plates is stable under 5.26 diameters.
    assert_eq!(coil(5.25).buckling_deflection(207_000.0), None);
    assert!(coil(5.27).buckling_deflection(207_000.0).is_some());
    let (first, second) = (207.0 / (2.0 * 127.7), TAU * TAU / 2.0 * 127.7 / 365.6);
    close(
        coil(8.0).buckling_deflection(207_000.0).unwrap(),
        253.6 * first * (1.0 - (1.0 - second / 16.0).sqrt()),
        1e-12,
    );
    assert!(mentions(&coil(8.0).warnings(100.0, Some(207_000.0)), "buckles"));
    assert_eq!(
        Coil::new(Geometry { free_height: 31.0, ..SPRING }, 79_300.0).unwrap_err().key,
        "free_height"
    );
}

#[test]
fn an_arc_cam_is_smooth_and_its_series_matches_a_plain_sum() {
    let cam = ArcCam::new(LOBE).unwrap();
    close(cam.lift(0.0), 6.6, 1e-12);
    assert!(cam.lift(-60.0) == 0.0 && cam.lift(69.0) > 0.0 && cam.lift(180.0) == 0.0);
    let lifts: Vec<f64> = (0..36_000).map(|step| cam.lift(f64::from(step) / 100.0)).collect();
    assert!(lifts.windows(3).all(|three| (three[0] - 2.0 * three[1] + three[2]).abs() < 1e-5));
    for order in [1, 2, 8, 19] {
        let sum = |wave: fn(f64) -> f64| {
            lifts
                .iter()
                .zip(0..)
                .map(|(lift, step)| lift * wave(TAU * f64::from(order * step) / 36_000.0))
                .sum::<f64>()
        };
        close(cam.amplitude(order as u32), sum(f64::cos).hypot(sum(f64::sin)) / 18_000.0, 1e-6);
    }
}

#[test]
fn a_flank_is_the_same_by_angle_or_by_radius() {
    let radius = 16.0 + (18.6_f64.powi(2) - 144.0) / (2.0 * (12.0 - 9.3));
    let by_radius = ArcCam::new(ArcGeometry { opening: Flank::Radius(radius), ..LOBE }).unwrap();
    close(by_radius.amplitude(9), ArcCam::new(LOBE).unwrap().amplitude(9), 1e-9);
    close(by_radius.lift(-55.0), (radius - 16.0) * (1.0 - 5.0_f64.to_radians().cos()), 1e-9);
    assert_eq!(
        ArcCam::new(ArcGeometry { closing: Flank::Angle(45.0), ..LOBE }).unwrap_err().key,
        "closing_angle"
    );
}

#[test]
fn a_table_of_the_lobe_with_uneven_angles_recovers_the_cams_series() {
    let cam = ArcCam::new(LOBE).unwrap();
    let angles = (0..=66).map(|step| f64::from(2 * step - 61) + 0.5 * f64::from(step % 3));
    let mut points: Vec<_> = angles.map(|angle| (angle, 16.0 + cam.lift(angle))).collect();
    let lobe = LiftTable::new(&points).unwrap();
    points.extend([(180.0, 16.002), (299.0, 16.0)]);
    let whole_turn = LiftTable::new(&points).unwrap();
    // Some orders fall near a zero of the series, so the bound is absolute: a tenth of a micrometre.
    // The 2 micrometre bump on the base circle is a real part of the lowest orders, which are left out.
    for order in 4..=20 {
        for table in [&lobe, &whole_turn] {
            assert!((table.amplitude(order) - cam.amplitude(order)).abs() < 1e-4, "order {order}");
        }
    }
    close(lobe.lift(380.3), cam.lift(20.3), 1e-5);
    assert_eq!((lobe.lift(200.0), lobe.resolved_order()), (0.0, 36));
}

#[test]
fn a_table_without_a_base_circle_is_periodic() {
    let lift = |degrees: f64| {
        3.0 * (degrees + 1.0).to_radians().cos() + 0.1 * (7.0 * degrees).to_radians().sin()
    };
    let points: Vec<_> =
        (0..72).map(|step| 5.0 * f64::from(step)).map(|angle| (angle, lift(angle))).collect();
    let table = LiftTable::new(&points).unwrap();
    close(table.amplitude(1), 3.0, 1e-6);
    close(table.amplitude(7), 0.1, 5e-4);
    assert!(LiftTable::new(&points[..20]).unwrap_err().cause.contains("valve open"));
    let crank: Vec<_> = points.iter().map(|&(angle, lift)| (2.0 * angle, lift)).collect();
    assert!(LiftTable::new(&crank).unwrap_err().suggestion.contains("crank"));
}

#[test]
fn the_safe_speed_stops_short_of_the_first_failing_order() {
    // Published: Yoo and Chun's orders 10 and 8.
    let harmonics =
        [Harmonic::new(10, 0.028_967, 0.034).unwrap(), Harmonic::new(8, 0.062_718, 0.05).unwrap()];
    let coil = Coil::new(SPRING, 80_414.5).unwrap();
    let surge = Surge::new(
        &coil,
        Model::Kato { correction: 2.88 },
        400.0,
        StressRange::between(260.0, 609.0),
    )
    .unwrap();
    let speed = |limit, from| {
        surge.highest_safe_speed(
            &harmonics,
            |range| CoilFatigue::with_limit(limit).unwrap().safety(range),
            from,
        )
    };
    close(speed(294.0, 0.0), 0.95 * 3000.0, 1e-12);
    close(speed(250.0, 0.0), 0.95 * 2400.0, 1e-12);
    close(speed(250.0, 2500.0), 0.95 * 3000.0, 1e-12);
    close(speed(400.0, 0.0), 0.95 * 24_000.0 / 7.0, 1e-12);
    assert_eq!(speed(170.0, 0.0), 0.0);
    assert_eq!(
        [3000.0, 2999.0, 2000.0]
            .map(|to| surge.worst(&harmonics, 1200.0, to).map(|worst| worst.speed)),
        [Some(3000.0), Some(2400.0), None]
    );
}

#[test]
fn a_straight_flank_is_refused() {
    let geometry = ArcGeometry::new(16.0, 4.0, 6.6, Flank::Radius(f64::INFINITY));
    let amplitude = ArcCam::new(geometry).map(|cam| cam.amplitude(8));
    assert_eq!(amplitude.map_err(|refusal| refusal.key), Err("opening_radius"));
}
