//! Relaxation between and beyond its data. The charts' own values are among the published checks.

use super::close;
use crate::disc::StandardSize;
use crate::relaxation::{Loss, Reading, Relaxation, Steel};

const HOUR: f64 = 3600.0;

fn b(celsius: f64, stress: f64, hours: f64) -> Loss {
    Steel::Chromium.loss(28.0, celsius, stress, hours * HOUR)
}

#[test]
fn between_readings_the_loss_is_linear_in_stress_temperature_and_log_time() {
    // Series B at -1000 MPa: 0.5% at 20 C and 3.8% at 100 C after 1000 h, 2.7% after 48 h; 5.2% at -1250 MPa.
    for (loss, expected) in [
        (b(100.0, -1125.0, 1000.0), 0.045),
        (b(60.0, -1000.0, 1000.0), 0.0215),
        (b(100.0, -1000.0, 48_000.0_f64.sqrt()), 0.0325),
    ] {
        let Loss::Within(share) = loss else { panic!("{loss:?}") };
        close(share, expected, 1e-9);
    }
}

#[test]
fn beyond_them_it_is_an_estimate_and_far_beyond_there_is_none() {
    for loss in [
        b(150.0, 1000.0, 100.0),
        b(0.0, 1000.0, 100.0),
        b(100.0, 1600.0, 100.0),
        b(100.0, 400.0, 100.0),
        b(100.0, 1000.0, 1.0),
        b(100.0, 1000.0, 1e5),
    ] {
        assert!(matches!(loss, Loss::Extrapolated(share) if share > 0.0), "{loss:?}");
    }
    assert!(matches!(Steel::Carbon.loss(8.0, 100.0, 1000.0, 48.0 * HOUR), Loss::Extrapolated(_)));
    // A straight line through 20 and 100 C would give 5.9%.
    assert!(b(150.0, 1000.0, 1000.0).share() > Some(0.07));
    assert_eq!(b(201.0, 1000.0, 100.0), Loss::NoData);
}

#[test]
fn loss_never_falls_with_heat_stress_or_time() {
    let share = |[celsius, stress, decades]: [f64; 3]| {
        b(celsius, stress, 10.0_f64.powf(decades)).share().unwrap()
    };
    for step in 0..1000 {
        let at = [
            20.0 * f64::from(step % 10),
            190.0 * f64::from(step / 10 % 10),
            0.5 * f64::from(step / 100),
        ];
        for (axis, rise) in [20.0, 190.0, 0.5].into_iter().enumerate() {
            let mut further = at;
            further[axis] += rise;
            assert!(share(further) >= share(at) - 1e-12, "{at:?} to {further:?}");
        }
    }
}

#[test]
fn every_standard_size_falls_in_its_own_series() {
    for size in StandardSize::all() {
        let slenderness = size.geometry.outer_diameter / size.geometry.thickness;
        let Loss::Within(share) = Steel::Chromium.loss(slenderness, 100.0, -1000.0, 1000.0 * HOUR)
        else {
            panic!("{}", size.name)
        };
        close(share, [0.035, 0.038, 0.053][usize::from(size.name.as_bytes()[0] - b'A')], 1e-9);
    }
}

#[test]
fn one_reading_shows_no_trend_to_hotter_or_later() {
    let one =
        Relaxation::new(vec![Reading { celsius: 300.0, stress: 800.0, seconds: HOUR, loss: 0.04 }]);
    assert_eq!(one.loss(300.0, 800.0, HOUR), Loss::Within(0.04));
    assert_eq!(one.loss(250.0, 400.0, 60.0), Loss::Extrapolated(0.02));
    assert_eq!(
        [one.loss(301.0, 800.0, HOUR), one.loss(300.0, 800.0, 2.0 * HOUR)],
        [Loss::NoData; 2]
    );
}
