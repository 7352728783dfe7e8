//! Statistics over random rings. The long ones are ignored; `docs/internals/fe-methods.md` quotes what they print.

use std::f64::consts::PI;

use rand::{Rng, SeedableRng};

use super::buckling::is_safe;
use super::tests::{STEEL, wave};
use super::*;

/// Rings over the proportions that the model is tested for, with up to `most_waves`.
fn rings(seed: u64, form: Form, taper: f64, most_waves: f64) -> impl Iterator<Item = Geometry> {
    let mut random = rand_pcg::Pcg64::seed_from_u64(seed);
    let ring = move || {
        let mut between = |low: f64, high: f64| low * (high / low).powf(random.random());
        let (diameter, waves) = (between(10.0, 300.0), between(2.0, most_waves + 1.0).floor());
        let width = diameter / between(4.0, 30.0);
        let thickness = width / between(3.0, 40.0);
        let travel = thickness * between(1.0, 16.0);
        let (outer, inner) = (diameter + width, diameter - width);
        let is_tested = travel * waves <= 0.4 * inner && PI * diameter >= 24.0 * waves * thickness;
        let waves = if form != Form::Closed && random.random() { waves + 0.5 } else { waves };
        let ring = Geometry::new(outer, inner, thickness, thickness + travel, waves);
        is_tested.then_some(Geometry { form, taper, ..ring })
    };
    std::iter::repeat_with(ring).flatten()
}

/// Those of `count` rings of all forms that fail on the way to nine tenths of their travel.
fn failures(count: usize, taper: f64, most_gap_waves: f64) -> Vec<(Geometry, Failure)> {
    let mix =
        [(Form::Closed, 7, 12.0), (Form::Continuous, 2, 12.0), (Form::Gap, 1, most_gap_waves)];
    let all = mix
        .into_iter()
        .flat_map(|(form, tenths, waves)| rings(11, form, taper, waves).take(count * tenths / 10));
    let mut random = rand_pcg::Pcg64::seed_from_u64(12);
    all.filter_map(|geometry| {
        let mut ring = wave(&geometry);
        let pressed = [random.random_range(0.1..0.8), 0.9].into_iter().try_for_each(|share| {
            let point = ring.to_deflection(share * (geometry.free_height - geometry.thickness))?;
            assert!(point.force > 0.0 && point.energy > 0.0, "{geometry:?}");
            Ok(())
        });
        Some((geometry, pressed.err()?))
    })
    .collect()
}

#[test]
fn random_washers_converge_to_nine_tenths_of_their_travel() {
    // A gap ring is solved over half its length, so many waves take long.
    let failures = [0.0, 0.5].map(|taper| failures(100, taper, 4.0)).concat();
    assert!(failures.len() <= 1, "{failures:#?}");
}

#[test]
#[ignore = "slow"]
fn all_but_one_in_a_thousand_converge() {
    let failures = failures(2000, 0.5, 5.0);
    println!("{} of 2000 rings fail: {failures:#?}", failures.len());
    assert!(failures.len() <= 2);
}

#[test]
#[ignore = "slow"]
fn the_search_mesh_is_close_to_a_converged_one() {
    for (form, count, most_waves) in [(Form::Closed, 150, 12.0), (Form::Gap, 50, 6.0)] {
        let mut errors: [Vec<f64>; 4] = Default::default();
        for geometry in rings(13, form, 0.5, most_waves).take(count) {
            // A gap ring of many or wide waves would take minutes on the finest mesh.
            let is_long = form == Form::Gap && geometry.waves > 3.0;
            let [coarse, fine] = [0, if is_long { 1 } else { 2 }].map(|level| {
                let mut ring = Wave::new(&geometry, STEEL, Refinement(level)).unwrap();
                let [low, high] = [0.3, 0.7].map(|share| {
                    let point =
                        ring.to_deflection(share * (geometry.free_height - geometry.thickness));
                    (point.unwrap().force, ring.stresses())
                });
                [low, high].map(|(force, at)| [force, high.0 - low.0, at.mean, at.peak])
            });
            for (k, errors) in errors.iter_mut().enumerate() {
                let [low, high] = [0, 1].map(|at| (coarse[at][k] / fine[at][k] - 1.0).abs());
                errors.push(low.max(high));
            }
        }
        errors.iter_mut().for_each(|errors| errors.sort_by(f64::total_cmp));
        let most = (19 * count).div_ceil(20) - 1;
        for (name, errors) in ["force", "rate", "stress_mean", "stress"].iter().zip(&errors) {
            let [most, worst] = [most, count - 1].map(|rank| 100.0 * errors[rank]);
            println!("{form:?} {name}: {most:.2}% for 19 in 20, and {worst:.2}% at worst");
        }
        assert!(errors[1][most] < 0.015);
    }
}

#[test]
#[ignore = "takes minutes"]
fn no_ring_that_is_taken_as_safe_buckles() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(14);
    for (form, count) in [(Form::Closed, 1000), (Form::Continuous, 200), (Form::Gap, 40)] {
        let near_a_limit = rings(15, form, 0.0, 9.0).filter_map(|ring| {
            let taller = |by: f64| {
                let free_height = ring.thickness + by * (ring.free_height - ring.thickness);
                Geometry { free_height, ..ring }
            };
            let by = random.random_range(1.0..3.0);
            let taper = [0.0, 0.25, 0.45, 0.55, 0.75, 1.0, 1.5][random.random_range(0..7)];
            let [own, beyond] =
                [by, 1.5 * by].map(|by| Geometry { taper, ..taller(by) }.outline(STEEL));
            own.ok().filter(|own| is_safe(own) && !beyond.is_ok_and(|beyond| is_safe(&beyond)))
        });
        let buckles = |outline: &Outline| {
            !Buckling::new(*outline, STEEL).unwrap().is_stable_to(0.9 * outline.travel())
        };
        let buckled: Vec<_> = near_a_limit.take(count).filter(buckles).collect();
        assert!(buckled.is_empty(), "{buckled:#?}");
    }
}
