//! The wedge and the mass on a spring. Expected values are closed-form.

use super::{close, steel_disc};
use crate::curve::{equivalent_damping, integral};
use crate::damper::{Wedge, WedgeFriction};
use crate::dynamics::{Failure, Level, Oscillator, Pulse, Sample, Sweep, Travel};
use crate::friction::Band;
use std::f64::consts::{PI, TAU};

const FAR: Travel = Travel::Axial { extension: 100.0, compression: 100.0 };

/// 10 kg on this rate resonates at 10 Hz.
const RATE: f64 = 0.01 * (10.0 * TAU) * (10.0 * TAU);

fn linear(friction: f64) -> impl Fn(f64) -> Band {
    move |z| Band { loading: RATE * z + friction, unloading: RATE * z - friction }
}

/// Ten steep discs in series, from 15% of their travel.
fn stack(factor: f64) -> impl Fn(f64) -> Band + Copy {
    let disc = steel_disc(125.0, 64.0, 3.5, 4.5);
    move |z| Band::around(disc.force(0.675 + z / 10.0), factor)
}

fn from_rest(band: Band, rest: f64) -> Band {
    Band { loading: band.loading - rest, unloading: band.unloading - rest }
}

#[test]
fn equal_friction_on_the_wedge_adds_two_friction_angles() {
    let (angle, friction) = (30.0_f64.to_radians(), 0.18_f64.atan());
    let band = Wedge::new(30.0, WedgeFriction::uniform(0.18)).unwrap().band(Band::around(1.0, 0.0));
    close(band.loading, (angle + 2.0 * friction).tan(), 1e-12);
    close(band.unloading, (angle - 2.0 * friction).tan(), 1e-12);
    // Published: the wedges of 10 and 15 degrees locked, and gave no force back.
    for angle in [10.0, 15.0] {
        let wedge = Wedge::new(angle, WedgeFriction::uniform(0.18)).unwrap();
        assert!(
            wedge.locks()
                && wedge.warning().is_some()
                && wedge.band(Band::around(1.0, 0.0)).unloading == 0.0
        );
    }
    assert_eq!(Wedge::new(70.0, WedgeFriction::uniform(0.18)).unwrap_err().key, "wedge.angle");
}

#[test]
fn the_wedges_work_is_the_lift_plus_the_loss_on_each_face() {
    let wedge = Wedge::new(35.0, WedgeFriction { incline: 0.1, base: 0.2, guide: 0.3 }).unwrap();
    let (sine, cosine) = 35.0_f64.to_radians().sin_cos();
    let (sideways, upward) = (sine + 0.1 * cosine, cosine - 0.1 * sine);
    let normal = 1.0 / (upward - 0.3 * sideways);
    let losses = normal * (0.1 / cosine + 0.2 * upward + 0.3 * sideways * wedge.slope());
    close(wedge.band(Band::around(1.0, 0.0)).loading, wedge.slope() + losses, 1e-12);
}

#[test]
fn a_viscous_loop_gives_back_its_coefficient() {
    close(equivalent_damping(PI * 3.0 * TAU * 5.0 * 4.0, 4.0, 5.0), 3.0, 1e-12);
}

#[test]
fn a_linear_spring_has_the_textbook_transmissibility() {
    for (ratio, level) in [(0.05, Level::Displacement(1.0)), (0.3, Level::Acceleration(2.0))] {
        let oscillator =
            Oscillator::new(10.0, linear(0.0), 2.0 * ratio * (RATE * 0.01).sqrt(), FAR).unwrap();
        for point in oscillator.sweep(Sweep { from: 1.0, to: 100.0, points: 21, level }).unwrap() {
            let r = point.frequency / 10.0;
            let expected = 1.0_f64.hypot(2.0 * ratio * r) / (1.0 - r * r).hypot(2.0 * ratio * r);
            close(point.up.unwrap().transmissibility, expected, 0.003);
            close(point.down.unwrap().transmissibility, expected, 0.003);
            assert!(!point.has_two_branches());
        }
    }
}

#[test]
fn a_linear_spring_has_the_textbook_shock_response() {
    let oscillator = Oscillator::new(10.0, linear(0.0), 0.0, FAR).unwrap();
    for (pulse, duration, gain) in [
        (Pulse::HalfSine, 0.05, PI / 2.0),
        (Pulse::HalfSine, 0.1, 3.0_f64.sqrt()),
        (Pulse::Rectangle, 0.07, 2.0),
        (Pulse::Triangle, 0.05, 4.0 / PI),
        (Pulse::Haversine, 0.05, 4.0 / 3.0),
        (Pulse::Sawtooth, 0.1, 1.0),
    ] {
        let response = oscillator.respond(&pulse.record(50.0, duration), |_| ()).unwrap();
        close(response.peak_acceleration, 50.0 * gain, 5e-4);
        close(response.peak_displacement(), 10.0 * 50.0 * gain / RATE, 5e-4);
    }
}

#[test]
fn dry_friction_holds_the_mass_and_takes_equal_bites_from_each_swing() {
    let oscillator = Oscillator::new(10.0, linear(20.0), 0.0, FAR).unwrap();
    let held = oscillator.respond(&Pulse::HalfSine.record(1.9, 0.1), |_| ()).unwrap();
    assert_eq!(held.peak_displacement(), 0.0);
    close(held.peak_acceleration, 1.9, 1e-3);

    let mut last = None;
    let response = oscillator
        .respond(&Pulse::HalfSine.record(40.0, 0.01), |sample| last = Some(sample))
        .unwrap();
    close(response.greatest_displacement + response.least_displacement, 2.0 * 20.0 / RATE, 1e-3);
    assert!(
        last.is_some_and(|last| last.velocity == 0.0 && RATE * last.displacement.abs() <= 20.0)
    );
}

/// Work done by the base, and what became of it by the end, from the samples alone.
fn energy_balance(samples: &[Sample], mass: f64, law: impl Fn(f64) -> Band) -> (f64, f64) {
    let (mut input, mut spent, mut from) = (0.0, 0.0, 0.0);
    for sample in samples {
        let to = sample.displacement;
        input += mass * sample.base_acceleration * (to - from);
        spent += integral(|z| if to > from { law(z).loading } else { law(z).unloading }, from, to);
        from = to;
    }
    (input, spent + 0.5e-3 * mass * samples[samples.len() - 1].velocity.powi(2))
}

#[test]
fn energy_balances_with_friction_on_a_stack() {
    let rest = stack(0.0)(0.0).loading;
    let law = move |z| from_rest(stack(0.093)(z), rest);
    let oscillator =
        Oscillator::new(575.0, law, 0.0, Travel::Axial { extension: 6.75, compression: 38.25 })
            .unwrap();
    let mut samples = Vec::new();
    let response = oscillator
        .respond(&Pulse::HalfSine.record(30.0, 0.011), |sample| samples.push(sample))
        .unwrap();
    assert!(response.peak_displacement() > 3.0);
    let (input, spent) = energy_balance(&samples, 575.0, law);
    close(spent, input, 0.002);
    let overrun = oscillator.respond(&Pulse::HalfSine.record(300.0, 0.011), |_| ());
    assert!(matches!(overrun, Err(Failure::Overrun { displacement: 38.25, .. })));
}

#[test]
fn a_centred_mass_balances_energy_and_comes_to_rest_in_the_centre() {
    let wedge = Wedge::new(30.0, WedgeFriction::uniform(0.08)).unwrap();
    let law = move |z: f64| wedge.driven_band(stack(0.0)(z * wedge.slope()));
    let oscillator = Oscillator::new(575.0, law, 0.0, Travel::Centred(30.0)).unwrap();
    let mut samples = Vec::new();
    let response = oscillator
        .respond(&Pulse::HalfSine.record(80.0, 0.011), |sample| samples.push(sample))
        .unwrap();
    assert!(response.least_displacement < -1.0);
    let mirror = |band: Band| Band { loading: -band.unloading, unloading: -band.loading };
    let (input, spent) =
        energy_balance(&samples, 575.0, |z| if z >= 0.0 { law(z) } else { mirror(law(-z)) });
    close(spent, input, 0.01);
    let last = samples[samples.len() - 1];
    assert_eq!((last.displacement, last.velocity, last.acceleration), (0.0, 0.0, 0.0));
}

#[test]
fn a_softening_spring_jumps_where_harmonic_balance_says() {
    let (ratio, cubic, amplitude) = (0.01, -0.002, 0.15);
    let law = move |z: f64| Band::around(RATE * z * (1.0 + cubic * z * z), 0.0);
    let travel = Travel::Axial { extension: 12.0, compression: 12.0 };
    let oscillator =
        Oscillator::new(10.0, law, 2.0 * ratio * (RATE * 0.01).sqrt(), travel).unwrap();
    let level = Level::Acceleration(amplitude * RATE / 10.0);
    let curve = oscillator.sweep(Sweep { from: 8.5, to: 11.0, points: 101, level }).unwrap();
    let jump = curve.iter().find(|point| point.has_two_branches()).unwrap();
    assert!(jump.down.unwrap().transmissibility > 2.0 * jump.up.unwrap().transmissibility);
    // Sweeping down, the upper branch ends near its peak: r^2 = 1 + 3/4 cubic X^2, with X = amplitude / (2 ratio r).
    let square = (1.0 + (1.0 + 3.0 * cubic * (amplitude / (2.0 * ratio)).powi(2)).sqrt()) / 2.0;
    close(jump.frequency, 10.0 * square.sqrt(), 0.005);
}

#[test]
fn work_is_bounded() {
    let oscillator = Oscillator::new(10.0, linear(0.0), 0.0, FAR).unwrap();
    assert_eq!(oscillator.respond(&[(0.0, 0.0), (1e9, 1.0)], |_| ()), Err(Failure::TooLong));
    let sweep = Sweep { from: 1e-9, to: 1.0, points: 10, level: Level::Displacement(1.0) };
    assert_eq!(oscillator.sweep(sweep), Err(Failure::TooLong));
}

#[test]
fn sliding_without_stops_follows_den_hartogs_exact_solution() {
    let (friction, drive) = (30.0, 100.0);
    let oscillator = Oscillator::new(10.0, linear(friction), 0.0, FAR).unwrap();
    let sweep = Sweep { from: 7.0, to: 30.0, points: 7, level: Level::Acceleration(drive / 10.0) };
    for point in oscillator.sweep(sweep).unwrap() {
        let (r, steady) = (point.frequency / 10.0, point.up.unwrap());
        let loss = friction / drive * (PI / (2.0 * r)).tan() / r;
        let amplitude = drive / RATE * ((1.0 - r * r).powi(-2) - loss * loss).sqrt();
        assert!(steady.settled);
        close(steady.response.peak_displacement(), amplitude, 0.005);
    }
}

#[test]
fn an_excitation_that_is_not_finite_is_refused() {
    let oscillator = Oscillator::new(10.0, linear(0.0), 0.0, FAR).unwrap();
    let record = [(0.0, f64::NAN), (0.01, 50.0)];
    let response = oscillator.respond(&record, |_| ());
    let sweep = oscillator.sweep(Sweep {
        from: 1.0,
        to: f64::INFINITY,
        points: 2,
        level: Level::Acceleration(1.0),
    });
    assert!(
        matches!((&response, &sweep), (Err(Failure::Impossible(_)), Err(Failure::Impossible(_)))),
        "{response:?} {sweep:?}"
    );
}
