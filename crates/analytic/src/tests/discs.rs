//! Discs and stacks. Expected values are closed-form unless marked.

use super::{STEEL, close, mentions, steel_disc};
use crate::curve::{deflection_at, first_peak, integral};
use crate::disc::{Disc, Duty, Geometry, Shin, StandardSize, Tolerance, Tolerances};
use crate::friction::{Band, Friction};
use crate::stack::{Group, Stack, Unequal};

#[test]
fn standard_sizes_are_found_as_people_write_them() {
    for (written, name) in
        [("B40", "B40"), ("A 12.5", "A12.5"), ("a 12,5", "A12.5"), ("DIN 2093 - C 250", "C250")]
    {
        assert_eq!(StandardSize::find(written).map(|size| size.name), Some(name));
    }
    for written in ["", "B", "D40", "B41", "Ø40"] {
        assert!(StandardSize::find(written).is_none());
    }
}

#[test]
fn tolerance_bands_meet_where_the_standard_says() {
    // Published.
    let of = |thickness| Tolerances::of(&Geometry::from_cone_height(50.0, 25.4, thickness, 1.0));
    assert_eq!(of(1.2).thickness, Some(Tolerance { plus: 0.03, minus: 0.09 }));
    assert_eq!(of(1.25).thickness, Some(Tolerance { plus: 0.04, minus: 0.12 }));
    assert_eq!(of(3.0).force, Some(Tolerance { plus: 0.15, minus: 0.075 }));
    assert_eq!(of(3.0).outer_diameter, Some(Tolerance { plus: 0.0, minus: 0.25 }));
    assert_eq!((of(0.1).thickness, of(15.0).free_height), (None, None));
}

#[test]
fn contact_flats_keep_the_force_at_the_test_point() {
    let flats = StandardSize::find("A250").unwrap().geometry;
    let plain = Geometry { reduced_thickness: None, ..flats };
    let force = |geometry| Disc::new(geometry, STEEL).unwrap().force(0.75 * flats.cone_height);
    close(force(flats), force(plain), 1e-12);
    close(flats.flat_deflection(), 19.6 - 13.1, 1e-12);
}

#[test]
fn all_five_stresses_match_the_standards_own_form() {
    let (d, t, h, x) = (2.0_f64, 2.0, 0.7, 0.4);
    let (l, pi) = (d.ln(), std::f64::consts::PI);
    let (k1, k2, k3) =
        (0.25 / (pi * (3.0 - 2.0 / l)), 6.0 / pi * (1.0 / l - 1.0) / l, 3.0 / pi / l);
    let (c, u) = (4.0 * 206_000.0 / (0.91 * k1 * 2500.0) * t * t * x, h - x / 2.0);
    let stresses = steel_disc(50.0, 25.0, t, h * t).stresses(x * t);
    close(stresses.om, -3.0 * c / pi, 1e-12);
    close(stresses.i, -c * (k2 * u + k3), 1e-12);
    close(stresses.ii, -c * (k2 * u - k3), 1e-12);
    close(stresses.iii, -c / d * ((k2 - 2.0 * k3) * u - k3), 1e-12);
    close(stresses.iv, -c / d * ((k2 - 2.0 * k3) * u + k3), 1e-12);
}

#[test]
fn a_stress_range_includes_a_turn_within_the_stroke() {
    let disc = steel_disc(50.0, 25.0, 1.0, 1.6);
    let least =
        (0..=1000).map(|step| disc.stresses(0.0012 * f64::from(step)).ii).fold(0.0, f64::min);
    assert!(least < -10.0);
    close(disc.stress_ranges(0.0, 1.2)[0].lower, least, 1e-5);
}

#[test]
fn a_steep_disc_takes_a_force_before_its_peak() {
    let disc = steel_disc(50.0, 25.0, 1.0, 2.0);
    let peak = 2.0 - (2.0_f64 / 3.0).sqrt();
    close(disc.peak_deflection().unwrap(), peak, 1e-12);
    close(first_peak(|s| disc.force(s), 2.0), peak, 1e-5);
    close(disc.deflection_at(disc.force(1.0)).unwrap(), 1.0, 1e-10);
    close(deflection_at(|s| disc.force(s), disc.force(1.0), 2.0).unwrap(), 1.0, 1e-10);
    close(disc.deflection_at(2.0 * disc.force(peak)).unwrap_err().excess, 0.5, 1e-6);
}

#[test]
fn impossible_discs_name_their_key() {
    let thick_flats = Geometry {
        reduced_thickness: Some(2.1),
        ..Geometry::from_cone_height(50.0, 25.0, 2.0, 1.0)
    };
    for (geometry, key) in [
        (Geometry::from_cone_height(50.0, 50.0, 1.0, 1.0), "inner_diameter"),
        (Geometry::from_cone_height(50.0, 25.0, f64::NAN, 1.0), "thickness"),
        (Geometry::from_cone_height(50.0, 25.0, 1.0, 0.0), "cone_height"),
        (Geometry::from_cone_height(50.0, 25.0, 1.0, 13.0), "cone_height"),
        (Geometry::from_cone_height(1e300, 25.0, 1.0, 1.0), "thickness"),
        (thick_flats, "reduced_thickness"),
    ] {
        let refusal = Disc::new(geometry, STEEL).unwrap_err();
        assert_eq!(refusal.key, key);
        assert!(refusal.excess > 0.0 && refusal.excess.is_finite());
    }
}

#[test]
fn advice_is_silent_on_its_limits_and_speaks_past_them() {
    let duty = Duty {
        preload: 0.15 * 1.15,
        working: 0.75 * 1.15,
        series: 10,
        parallel: 3,
        cycled: true,
        spring_steel: true,
    };
    assert_eq!(steel_disc(40.0, 20.4, 1.5, 1.15).warnings(&duty), []);
    let steep = steel_disc(40.0, 12.0, 0.9, 2.6);
    let warnings = [
        steep.warnings(&Duty { working: 2.5, series: 30, parallel: 4, ..duty }),
        steep.warnings(&Duty { series: 1, ..duty }),
        steel_disc(40.0, 20.4, 1.0, 1.35).warnings(&duty),
        steep.range_warnings(),
        steep.seat_warning(2.5).into_iter().collect(),
    ]
    .concat();
    for words in ["3.33", "44.44", "96.2%", "snap", "unevenly", "tall", "nested", "at least 15%"] {
        assert!(mentions(&warnings, words), "{words}: {warnings:#?}");
    }
    // Published: A80 reaches 1679 MPa.
    assert!(mentions(&steel_disc(80.0, 41.0, 5.0, 1.7).warnings(&duty), "1679 MPa"));
}

#[test]
fn shin_follows_the_published_equation_on_both_sides_of_the_turn() {
    let disc = steel_disc(50.0, 18.4, 1.25, 1.8);
    let shin = Shin::new(disc, Friction { edge: 0.3, ..Friction::default() }, 1).unwrap();
    let slant = 15.8_f64.hypot(1.8);
    let beta = (1.8 / slant).asin();
    let diagonal = beta + (1.25 / slant).atan();
    for s in [0.3, 1.8, 3.6] {
        let angle = diagonal - (beta - ((1.8 - s) / slant).asin());
        let force = |sign: f64| {
            disc.force(s) * diagonal.cos() / (angle.cos() + sign * 0.3 * angle.sin().abs())
        };
        close(shin.band(s).loading, force(-1.0), 1e-12);
        close(shin.band(s).unloading, force(1.0), 1e-12);
        close(
            shin.tangent_rate(s - 0.1),
            (shin.force(s - 0.1 + 1e-5) - shin.force(s - 0.1 - 1e-5)) / 2e-5,
            1e-6,
        );
    }
}

#[test]
fn schnorr_friction_adds_up_and_cannot_reach_one() {
    let friction = Friction { edge: 0.03, surface: 0.02, guide: 0.01 };
    let band = Band::around(920.0, friction.factor(3.0).unwrap());
    close(band.loading, 1000.0, 1e-12);
    close(band.unloading, 920.0 / 1.08, 1e-12);
    assert_eq!(friction.factor(50.0).unwrap_err().key, "friction");
}

#[test]
fn unequal_groups_go_flat_in_turn() {
    // Linear discs of 100 N/mm with 1 mm of travel: two in series, then three nested.
    let groups = [Stack { series: 2, parallel: 1 }, Stack { series: 1, parallel: 3 }]
        .map(|stack| Group { stack, travel: 1.0 });
    let stack = Unequal::new(&groups, |_, s| 100.0 * s).unwrap();
    close(stack.deflection(100.0).unwrap(), 2.0 + 1.0 / 3.0, 1e-12);
    close(stack.force(2.5).unwrap(), 150.0, 1e-10);
    close(stack.force(3.0).unwrap(), 300.0, 1e-10);
    close(stack.energy(300.0), 5.0 * 50.0, 1e-12);
    assert!(stack.force(3.01).is_err());
}

#[test]
fn an_unequal_stack_stores_its_work_and_ends_at_a_snap() {
    let discs = [
        steel_disc(50.0, 25.4, 2.0, 1.4),
        steel_disc(50.0, 25.4, 1.25, 1.6),
        steel_disc(50.0, 25.4, 1.0, 2.0),
    ];
    let groups = discs.map(|disc| Group {
        stack: Stack { series: 2, parallel: 1 },
        travel: disc.geometry().cone_height,
    });
    let stable = Unequal::new(&groups[..2], |group, s| discs[group].force(s)).unwrap();
    close(
        stable.energy(stable.force(5.5).unwrap()),
        integral(|s| stable.force(s).unwrap(), 0.0, 5.5),
        2e-3,
    );
    let snapping = Unequal::new(&groups, |group, s| discs[group].force(s)).unwrap();
    close(snapping.greatest_force(), discs[2].force(discs[2].peak_deflection().unwrap()), 1e-9);
    assert!(snapping.force(9.0).unwrap_err().cause.contains("snaps"));
}
