use super::*;

pub(super) const STEEL: Elastic = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };

fn bearing() -> Geometry {
    Geometry::new(61.0, 51.0, 0.6, 3.2, 4.0)
}

fn narrow(form: Form, waves: f64) -> Geometry {
    Geometry { form, ..Geometry::new(62.0, 58.0, 0.5, 2.0, waves) }
}

pub(super) fn wave(geometry: &Geometry) -> Wave {
    Wave::new(geometry, STEEL, Refinement(0)).unwrap()
}

fn force(geometry: &Geometry, deflection: f64) -> f64 {
    wave(geometry).to_deflection(deflection).unwrap().force
}

#[track_caller]
fn assert_near(computed: f64, expected: f64, tolerance: f64) {
    assert!((computed / expected - 1.0).abs() <= tolerance, "{computed} is not {expected}");
}

#[test]
fn symmetry_changes_neither_the_force_nor_the_picture() {
    for geometry in [
        narrow(Form::Closed, 3.0),
        narrow(Form::Gap, 2.0),
        narrow(Form::Gap, 2.5),
        narrow(Form::Gap, 3.0),
    ] {
        let (mut part, mut whole) =
            (wave(&geometry), wave(&Geometry { whole_ring: true, ..geometry }));
        let (ours, theirs) = (part.to_deflection(1.0).unwrap(), whole.to_deflection(1.0).unwrap());
        assert_near(ours.force, theirs.force, 1e-4);
        assert_near(ours.energy, theirs.energy, 1e-4);
        assert_near(part.stresses().mean, whole.stresses().mean, 1e-3);
        assert_near(
            part.evidence().trough_contact_radius,
            whole.evidence().trough_contact_radius,
            1e-4,
        );
        let (ours, theirs) = (part.field(), whole.field());
        assert_eq!((&ours.nodes, &ours.cells), (&theirs.nodes, &theirs.cells));
        for node in 0..ours.nodes.len() {
            assert!((ours.displacements[node][2] - theirs.displacements[node][2]).abs() < 1e-3);
            let miss = ours.stresses[1].1[node] - theirs.stresses[1].1[node];
            assert!(miss.abs() < 0.05 * part.stresses().peak, "{geometry:?} {node}: {miss}");
        }
    }
}

#[test]
fn a_narrow_expander_is_a_beam() {
    // Closed form: one shallow wave is a simply supported beam.
    let mut strip = Wave::expander(100.0, 3.0, 0.5, 2.5, 1.0, STEEL, Refinement(0)).unwrap();
    let point = strip.to_deflection(0.01).unwrap();
    assert_near(point.force, 0.01 * 4.0 * 200_000.0 * 3.0 * 0.125 / 1e6, 0.01);
    assert_near(strip.stresses().mean, 1.5 * point.force * 100.0 / (3.0 * 0.25), 0.01);
}

#[test]
fn a_continuous_turn_is_the_middle_of_a_long_open_ring() {
    // Far from its ends a gap ring carries no hoop moment either, as a closed ring does.
    let stress = |form| {
        let mut ring = wave(&Geometry { form, ..Geometry::new(70.0, 58.0, 0.3, 4.0, 5.0) });
        ring.to_deflection(2.2).unwrap();
        (ring.stresses().mean, ring.stresses().peak)
    };
    let (open, continuous, closed) =
        (stress(Form::Gap), stress(Form::Continuous), stress(Form::Closed));
    assert_near(continuous.0, open.0, 0.005);
    assert!((closed.0 / open.0 - 1.0).abs() > 0.01, "{closed:?} {open:?}");
    let [fewer, half, more] =
        [3.0, 3.5, 4.0].map(|waves| force(&narrow(Form::Continuous, waves), 0.5));
    assert!(fewer < half && half < more);
}

#[test]
fn the_free_state_has_no_force_and_the_true_initial_rate() {
    let mut washer = wave(&bearing());
    let loaded = washer.to_deflection(0.26).unwrap();
    let free = washer.to_deflection(0.0).unwrap();
    assert_eq!((free.force, free.energy, washer.stresses().peak), (0.0, 0.0, 0.0));
    assert_near(free.tangent_rate, loaded.force / 0.26, 0.02);
    assert_eq!(wave(&bearing()).to_force(0.0, 2.0).unwrap().deflection, 0.0);
}

#[test]
fn without_friction_the_path_does_not_matter_and_energy_is_the_integral_of_force() {
    for geometry in [bearing(), narrow(Form::Gap, 2.5)] {
        let end = 0.9 * (geometry.free_height - geometry.thickness);
        let (mut washer, mut last, mut work) = (wave(&geometry), Point::default(), 0.0);
        for step in 1..=90 {
            let point = washer.to_deflection(end * f64::from(step) / 90.0).unwrap();
            work += 0.5 * (point.force + last.force) * (point.deflection - last.deflection);
            last = point;
        }
        assert_near(last.energy, work, 1e-3);
        assert_near(force(&geometry, end), last.force, 2e-6);
        assert_near(wave(&geometry).to_force(last.force, 10.0).unwrap().deflection, end, 2e-6);
        let ahead = washer.to_deflection(end + 1e-5).unwrap();
        assert_near(last.tangent_rate, (ahead.force - last.force) / 1e-5, 0.01);
    }
}

#[test]
fn steps_finished_on_old_factors_are_as_exact_as_newtons() {
    // A step to a force factorises at every iteration.
    for geometry in [bearing(), Geometry::new(82.3, 63.7, 0.4, 5.8, 2.0)] {
        let mut washer = wave(&geometry);
        for share in [0.2, 0.4, 0.6] {
            let travel = geometry.free_height - geometry.thickness;
            let (ours, mut other) =
                (washer.to_deflection(share * travel).unwrap(), wave(&geometry));
            let theirs = other.to_force(ours.force, travel).unwrap();
            assert_near(ours.deflection, theirs.deflection, 1e-6);
            assert_near(ours.energy, theirs.energy, 1e-6);
            assert_near(washer.stresses().peak, other.stresses().peak, 2e-6);
            assert_near(ours.tangent_rate, theirs.tangent_rate, 1e-3);
        }
    }
}

#[test]
fn a_rolling_contact_comes_to_the_same_rest_in_one_step_or_many() {
    for waves in [3.0, 3.5, 6.0] {
        let ring = Geometry::new(43.6, 36.4, 0.45, 2.0, waves);
        let geometry = Geometry { form: Form::Gap, taper: 0.5, ..ring };
        let (direct, mut stepped) = (force(&geometry, 1.0), wave(&geometry));
        let forces =
            (1..=20).map(|step| stepped.to_deflection(0.05 * f64::from(step)).unwrap().force);
        assert_near(forces.fold(0.0, f64::max), direct, 2e-6);
        // The layout of its equations is now a kept one, which must change nothing.
        assert_eq!(force(&geometry, 1.0), direct);
    }
}

#[test]
fn near_flat_a_contact_too_wide_to_foresee_comes_to_the_same_rest() {
    let ring = Geometry::new(60.0, 38.0, 1.8, 4.0, 2.0);
    let geometry = Geometry { form: Form::Gap, taper: 0.5, ..ring };
    let mut pressed = wave(&geometry);
    let forces = [2.16, 0.66].map(|to| pressed.to_deflection(to).unwrap().force);
    assert_near(forces[1], force(&geometry, 0.66), 1e-5);
}

#[test]
fn two_elements_across_twist_as_a_real_strip_does() {
    // CalculiX. The plates still bear on the outer edge here, so the strip twists most.
    let ring =
        Geometry { form: Form::Gap, taper: 0.5, ..Geometry::new(43.6, 36.4, 0.45, 3.0, 3.0) };
    assert_near(force(&ring, 0.51), 8.010, 0.003);
}

#[test]
fn the_contact_finds_an_edge_and_tall_wide_washers_stretch() {
    let mut tall = wave(&Geometry::new(82.3, 63.7, 0.4, 5.8, 2.0));
    tall.to_deflection(0.5).unwrap();
    let early = tall.evidence();
    assert_near(early.crest_contact_radius, 63.7 / 2.0, 1e-3);
    assert_eq!(early.crest_contact_radius, early.trough_contact_radius);
    tall.to_deflection(4.3).unwrap();
    assert!(tall.evidence().membrane_share > early.membrane_share);
    assert!((0.0..1.0).contains(&tall.evidence().membrane_share));
}

#[test]
fn force_and_peak_stress_converge_with_refinement() {
    let [coarse, middle, fine] = [0, 1, 2].map(|level| {
        let mut washer = Wave::new(&bearing(), STEEL, Refinement(level)).unwrap();
        (washer.to_deflection(1.0).unwrap().force, washer.stresses().peak)
    });
    assert_near(coarse.0, fine.0, 0.005);
    assert_near(middle.0, fine.0, 0.002);
    assert_near(coarse.1, fine.1, 0.03);
    assert_near(middle.1, fine.1, 0.02);
}

#[test]
fn friction_opens_a_loop_round_the_frictionless_curve() {
    for geometry in [bearing(), narrow(Form::Gap, 2.0)] {
        let mut rubbing = wave(&Geometry { friction: 0.2, ..geometry });
        let stops =
            [0.2, 0.4, 0.6].map(|share| share * (geometry.free_height - geometry.thickness));
        let loading = stops.map(|stop| rubbing.to_deflection(stop).unwrap().force);
        rubbing.to_deflection(1.3 * stops[2]).unwrap();
        for (stop, loading) in stops.into_iter().zip(loading).rev() {
            let (unloading, smooth) =
                (rubbing.to_deflection(stop).unwrap().force, force(&geometry, stop));
            assert!(unloading < smooth && smooth < loading, "{unloading} {smooth} {loading}");
        }
        assert_eq!(rubbing.to_deflection(0.0).unwrap().force, 0.0);
    }
}

#[test]
fn the_slight_strains_of_a_first_touch_are_not_lost_to_rounding() {
    for (free_height, friction) in [(0.32, 0.2), (0.11, 0.0)] {
        let shallow = Geometry { friction, ..Geometry::new(64.0, 56.0, 0.1, free_height, 2.0) };
        assert!(wave(&shallow).to_deflection(0.0).unwrap().tangent_rate > 0.0);
    }
}

#[test]
fn a_little_friction_takes_the_work_of_sliding() {
    // Closed form, by virtual work: the force rises by 2 mu F times the slip for a unit of travel.
    let (geometry, friction) = (Geometry::new(61.0, 59.0, 0.1, 4.1, 3.0), 0.02);
    let mut smooth = wave(&geometry);
    let [before, after] = [0.79, 0.81].map(|deflection| {
        smooth.to_deflection(deflection).unwrap();
        let field = smooth.field();
        let lean = field.displacements[1][2] - field.displacements[0][2];
        field.displacements[0][0] - 0.05 * lean / (field.nodes[1][0] - field.nodes[0][0])
    });
    let rise = force(&Geometry { friction, ..geometry }, 0.8) / force(&geometry, 0.8) - 1.0;
    assert_near(rise, 2.0 * friction * (after - before) / 0.02, 0.03);
}

#[test]
fn a_thin_level_washer_buckles_whatever_is_solved_and_a_tapered_one_does_not() {
    // CalculiX: a slight dish takes 0.1% off the level washer's force at 1.44, 2% at 1.92 and 5% at
    // 2.4, and nothing off the tapered one's.
    let level = Geometry::new(60.0, 50.0, 0.2, 3.4, 4.0);
    for (geometry, refinement) in [
        (level, 0),
        (level, 1),
        (Geometry { whole_ring: true, ..level }, 0),
        (Geometry { taper: 0.5, ..level }, 0),
    ] {
        let mut washer = Wave::new(&geometry, STEEL, Refinement(refinement)).unwrap();
        let stable = [1.92, 1.44, 2.24].map(|at| washer.to_deflection(at).unwrap().stable);
        let tapered = geometry.taper > 0.0;
        assert_eq!(stable, [tapered, true, tapered], "{geometry:?}");
    }
}

#[test]
fn the_harmonics_turn_unstable_where_the_whole_ring_does() {
    let tall = Geometry::new(60.0, 46.0, 0.25, 3.25, 3.0);
    for (form, waves, buckles) in
        [(Form::Closed, 3.0, true), (Form::Gap, 2.0, false), (Form::Gap, 2.5, false)]
    {
        let geometry = Geometry { form, waves, whole_ring: true, ..tall };
        let mut whole = wave(&geometry).pressed;
        let mut harmonics = Buckling::new(geometry.outline(STEEL).unwrap(), STEEL).unwrap();
        let mut steps = (1..=16).map(|step| 0.15 * f64::from(step));
        let first = steps.clone().find(|&at| !whole.advance_to(at).unwrap().stable);
        assert_eq!(
            (steps.find(|&at| !harmonics.is_stable_to(at)), first.is_some()),
            (first, buckles)
        );
    }
}

#[test]
fn a_tapered_ring_has_its_free_height_and_its_contact_crosses_its_width() {
    let geometry = Geometry { taper: 0.5, ..bearing() };
    // Closed form: the square root of the ratio of the radii.
    assert_near(
        geometry.amplitude(25.5) / geometry.amplitude(30.5),
        (51.0_f64 / 61.0).sqrt(),
        1e-12,
    );
    let mut washer = wave(&geometry);
    assert!(washer.to_deflection(0.0).unwrap().tangent_rate > 100.0);
    let [first, later] = [0.01, 1.5].map(|deflection| {
        washer.to_deflection(deflection).unwrap();
        washer.evidence().crest_contact_radius
    });
    assert!(first > 30.4 && later < 27.0, "{first} {later}");
}

#[test]
fn what_cannot_be_solved_is_refused_with_its_cause() {
    let refusal = |geometry: Geometry, level| {
        Wave::new(&geometry, STEEL, Refinement(level)).err().unwrap().to_string()
    };
    for (geometry, cause) in [
        (Geometry { inner_diameter: 61.0, ..bearing() }, "inner diameter"),
        (Geometry { outer_diameter: f64::INFINITY, ..bearing() }, "finite"),
        (Geometry { thickness: f64::NAN, ..bearing() }, "thickness"),
        (Geometry { free_height: 0.6, ..bearing() }, "free height"),
        (Geometry { waves: 3.5, ..bearing() }, "whole number"),
        (Geometry { waves: 1.0, ..bearing() }, "from 2"),
        (Geometry { waves: 90.0, ..bearing() }, "too short"),
        (Geometry { friction: -0.1, ..bearing() }, "friction"),
        (Geometry { taper: -0.1, ..bearing() }, "taper"),
        (Geometry { taper: f64::NAN, ..bearing() }, "taper"),
        (narrow(Form::Gap, 3.2), "plus a half"),
    ] {
        assert!(refusal(geometry, 0).contains(cause), "{}", refusal(geometry, 0));
    }
    assert!(refusal(bearing(), 255).contains("too fine"));
    let mut washer = wave(&bearing());
    for deflection in [-0.1, 2.7, f64::NAN] {
        assert!(matches!(washer.to_deflection(deflection), Err(Failure::Model(_))));
    }
    assert!(matches!(washer.to_force(1e4, 2.0), Err(Failure::ForceOutOfReach { .. })));
}
