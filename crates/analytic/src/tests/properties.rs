//! Laws that hold for every design, on seeded random ones.

use super::{STEEL, close, steel_disc};
use crate::curve::{integral, loop_energy};
use crate::damper::{Wedge, WedgeFriction};
use crate::disc::{Disc, Shin};
use crate::fatigue::{DiscLines, StressRange, WaveFatigue};
use crate::friction::{Band, Friction};
use crate::wave::{Form, Geometry, Model, Section, Wave};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn discs() -> impl Strategy<Value = Disc> {
    (8.0..250.0, 1.5..3.5, 16.0..70.0, 0.2..3.0).prop_map(
        |(outer, ratio, slenderness, steepness): (f64, f64, f64, f64)| {
            let thickness = outer / (slenderness + 10.0 * steepness);
            steel_disc(outer, outer / ratio, thickness, steepness * thickness)
        },
    )
}

/// The trapezoid rule, which shares nothing with the library's quadrature.
fn work(force: impl Fn(f64) -> f64, to: f64) -> f64 {
    (0..2000)
        .map(|step| force(to * f64::from(step) / 2000.0) + force(to * f64::from(step + 1) / 2000.0))
        .sum::<f64>()
        * to
        / 4000.0
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn disc_energy_is_the_integral_of_force(disc in discs(), share in 0.01..2.0) {
        let end = share * disc.geometry().cone_height;
        let shin = Shin::new(disc, Friction::default(), 1).unwrap();
        close(disc.energy(end), work(|s| disc.force(s), end), 1e-5);
        close(shin.energy(end), work(|s| shin.force(s), end), 1e-5);
        prop_assert!((integral(|s| disc.tangent_rate(s), 0.0, end) - disc.force(end)).abs() < 1e-9 * disc.tangent_rate(0.0) * end);
    }

    #[test]
    fn a_disc_never_unloads_above_loading(disc in discs(), share in 0.0..2.0, edge in 0.0..0.5, surface in 0.0..0.05) {
        let end = share * disc.geometry().cone_height;
        let friction = Friction { edge, surface, guide: 0.01 };
        let shin = Shin::new(disc, friction, 3).unwrap();
        let schnorr = Band::around(disc.force(end), friction.factor(3.0).unwrap());
        for (band, force) in [(shin.band(end), shin.force(end)), (schnorr, disc.force(end))] {
            prop_assert!(band.unloading <= force && force <= band.loading);
        }
        close(loop_energy(|s| shin.band(s), 0.0, end), work(|s| shin.band(s).width(), end), 0.01);
    }

    #[test]
    fn a_wave_stores_its_work_and_loses_to_friction(waves in 2_u32..9, turns in 1_u32..9, share in 0.01..1.0, edge in 0.0..0.3) {
        let (waves, turns) = (f64::from(waves) + 0.5, f64::from(turns));
        let (form, section) = (Form::CrestToCrest { shim_ends: false }, Section::Flat { thickness: 0.5 });
        let geometry = Geometry { form, outer_diameter: 60.0, inner_diameter: 52.0, section, waves, turns, free_height: 3.0 * turns };
        let (wave, end) = (Wave::new(geometry, STEEL, Model::Maker).unwrap(), share * geometry.travel());
        close(wave.energy(end), work(|f| wave.force(f), end), 1e-9);
        let band = Band::around(wave.force(end), geometry.friction_factor(Friction { edge, ..Friction::default() }, end).unwrap());
        prop_assert!(band.unloading <= wave.force(end) && wave.force(end) <= band.loading);
    }

    #[test]
    fn a_wedge_loses_energy_and_locks_when_it_gives_none_back(angle in 1.0..50.0, mu in [0.0..0.3, 0.0..0.3, 0.0..0.3]) {
        let wedge = Wedge::new(angle, WedgeFriction { incline: mu[0], base: mu[1], guide: mu[2] }).unwrap();
        let band = wedge.driven_band(Band::around(1.0, 0.0));
        prop_assert!(band.unloading <= wedge.slope() && wedge.slope() <= band.loading);
        prop_assert_eq!(wedge.locks(), band.unloading <= 0.0);
    }

    #[test]
    fn life_falls_with_stress_and_agrees_with_safety(lower in 0.0..1300.0, swing in 0.0..1500.0, decades in 4.0..6.0) {
        let (range, higher) = (StressRange::between(lower, lower + swing), StressRange::between(lower, lower + swing + 1.0));
        let (lines, guide, cycles) = (DiscLines::spring_steel(2.0), WaveFatigue { tensile_strength: 1655.0 }, 10.0_f64.powf(decades));
        prop_assert!(lines.life(higher) < lines.life(range) || lines.life(higher) == 2e6);
        prop_assert!(guide.life(higher) < guide.life(range) || guide.life(higher) == 1e6);
        prop_assert_eq!(lines.life(range) >= cycles, lines.safety(range, cycles) >= 1.0);
        prop_assert_eq!(guide.life(range) >= cycles, guide.safety(range, cycles) >= 1.0);
    }
}
