use super::body::Body;
use super::element::{self, Response};
use super::model::DiscModel;
use super::*;
use crate::shape::DiscSection;
use crate::solver::{Model, System};
use crate::{Elastic, Point, Press, Refinement};
use rand::{Rng, SeedableRng};

pub(super) const STEEL: Elastic = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };

/// The disc of Shin, Lee and Oh's figure 2.
fn shin() -> Geometry {
    Geometry::new(50.0, 18.4, 1.25, 3.05)
}

/// A thick disc with contact flats and rounded corners.
fn finished() -> Geometry {
    Geometry {
        reduced_thickness: Some(7.5),
        edge_radius: 0.8,
        ..Geometry::new(125.0, 64.0, 8.0, 10.6)
    }
}

fn disc(geometry: &Geometry, level: u8) -> Disc {
    Disc::new(geometry, STEEL, Refinement(level)).unwrap()
}

pub(super) fn close(a: f64, b: f64, tolerance: f64) -> bool {
    (a - b).abs() <= tolerance * b.abs()
}

/// A model whose nodes are moved from each position as `motion` says.
fn moved(elastic: Elastic, motion: impl Fn([f64; 2]) -> [f64; 2]) -> DiscModel {
    let mut body = Body::new(&shin(), elastic, Refinement(1)).unwrap();
    body.displacements =
        body.mesh.places.iter().map(|&place| motion(body.section.position(place))).collect();
    DiscModel::new(body, 0.0)
}

fn assembled(model: &mut DiscModel) -> System {
    let mut system = model.body.system();
    model.assemble(&mut system);
    system
}

#[test]
fn patch_test_at_finite_strain() {
    let (a, b) = (0.05, -0.03);
    let model = moved(STEEL, |[r, z]| [a * r, b * z]).body;
    // Closed form: the Cauchy stress of a homogeneous stretch.
    let (radial, axial) = (a + 0.5 * a * a, b + 0.5 * b * b);
    let piola = STEEL.youngs_modulus / 1.3 * (radial + 0.3 / 0.4 * (2.0 * radial + axial));
    let field = stress::field(&model);
    assert!(field.stresses[..2].iter().flat_map(|s| &s.1).all(|s| close(
        *s,
        piola / (1.0 + b),
        1e-11
    )));

    let (mut forces, mut response) = (vec![0.0; 2 * field.nodes.len()], Response::default());
    for batch in &model.mesh.batches {
        element::respond(batch, &model.displacements, model.metal(0), false, &mut response);
        for (lane, nodes) in batch.nodes.iter().enumerate() {
            (0..16).for_each(|dof| {
                forces[2 * nodes[dof / 2] + dof % 2] += response.forces[dof / 2][dof % 2].0[lane]
            });
        }
    }
    let DiscSection { length, thickness, .. } = model.section;
    for ([s, n], force) in model.mesh.places.iter().zip(forces.chunks(2)) {
        let inside = *s > 0.0 && *s < length && n.abs() < 0.49 * thickness;
        assert_eq!(force[0].hypot(force[1]) < 1e-6, inside, "at {s}, {n}: {force:?}");
    }
}

#[test]
fn rigid_motion_strains_nothing_in_the_section() {
    let lifted = stress::field(&moved(STEEL, |_| [0.0, 7.0]).body);
    assert!(lifted.stresses[2].1.iter().all(|stress| *stress < 1e-7));
    // A turn stretches the hoops, which without Poisson's ratio stresses nothing else.
    let (sin, cos) = 0.6_f64.sin_cos();
    let turn = |[r, z]: [f64; 2]| [r * (cos - 1.0) - z * sin, r * sin + z * (cos - 1.0)];
    let turned = stress::field(&moved(Elastic { poisson_ratio: 0.0, ..STEEL }, turn).body);
    assert!(turned.stresses[0].1.iter().all(|hoop| hoop.abs() > 1e3));
    assert!(turned.stresses[1].1.iter().all(|radial| radial.abs() < 1e-7));
}

#[test]
fn energy_residual_and_tangent_agree_by_finite_differences() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(2);
    for (geometry, level) in
        [(shin(), 0), (finished(), 0), (Geometry { reduced_thickness: None, ..finished() }, 1)]
    {
        let mut disc = disc(&geometry, level);
        disc.to_deflection(1.5).unwrap();
        let model = &mut disc.path.model;
        let size = 2 * model.body.displacements.len();
        let mut noise = || (0..size).map(|_| random.random_range(-1.0..1.0)).collect::<Vec<f64>>();
        let scaled = |vector: &[f64], by: f64| vector.iter().map(|x| x * by).collect::<Vec<_>>();
        model.apply(&scaled(&noise(), 0.01), 0.02);
        let (here, direction, h) = (assembled(model), noise(), 1e-6);
        model.apply(&scaled(&direction, h), h);
        let ahead = assembled(model);
        model.apply(&scaled(&direction, -2.0 * h), -2.0 * h);
        let behind = assembled(model);

        let along = |vector: &[f64]| vector.iter().zip(&direction).map(|(a, b)| a * b).sum::<f64>();
        assert!(close(
            (ahead.energy - behind.energy) / (2.0 * h),
            along(&here.residual) + here.force,
            1e-6
        ));
        assert!(close(
            (ahead.force - behind.force) / (2.0 * h),
            along(&here.coupling) + here.stiffness,
            1e-7
        ));
        let mut product = vec![0.0; size];
        here.tangent.multiply(&direction, &mut product);
        let scale = product.iter().fold(0.0, |most, x| x.abs().max(most));
        for (row, product) in product.iter().enumerate() {
            let difference = (ahead.residual[row] - behind.residual[row]) / (2.0 * h);
            assert!((difference - product - here.coupling[row]).abs() < 1e-8 * scale, "row {row}");
        }
    }
}

#[test]
fn force_converges_at_better_than_second_order() {
    let wide = Geometry::new(100.0, 25.0, 1.0, 4.0);
    let forces = [0, 1, 2, 3].map(|level| disc(&wide, level).to_deflection(2.0).unwrap().force);
    for three in forces.windows(3) {
        assert!((three[0] - three[1]) / (three[1] - three[2]) > 4.0, "{forces:?}");
    }
}

#[test]
fn stresses_do_not_grow_with_refinement() {
    for geometry in [shin(), finished(), Geometry::new(45.0, 25.4, 3.5, 4.3)] {
        let [coarse, fine, finest] = [0, 2, 3].map(|level| {
            let mut disc = disc(&geometry, level);
            let force = disc.to_deflection(0.7).unwrap().force;
            let Stresses { om, i, ii, iii, iv } = disc.stresses();
            let peak = disc.field().stresses[2].1.iter().copied().fold(0.0, f64::max);
            ([om, i, ii, iii, iv], peak, force)
        });
        for (level, tolerance) in [(coarse, 4e-3), (fine, 2e-4)] {
            let scale = finest.0[1].abs();
            assert!(
                level.0.iter().zip(finest.0).all(|(a, b)| (a - b).abs() < tolerance * scale),
                "{level:?} {finest:?}"
            );
            assert!(close(level.2, finest.2, tolerance));
        }
        assert!(close(fine.1, finest.1, 0.01), "{fine:?} {finest:?}");
    }
}

#[test]
fn energy_is_the_integral_of_force_and_the_rate_is_its_slope() {
    let mut disc = disc(&Geometry::new(80.0, 41.0, 0.8, 3.4), 0);
    let h = 0.026;
    let points: Vec<Point> =
        (0..=200).map(|i| disc.to_deflection(h * f64::from(i)).unwrap()).collect();
    assert_eq!((points[0].force, points[0].energy), (0.0, 0.0));
    let mut work = 0.0;
    for three in points.windows(3).step_by(2) {
        work += h / 3.0 * (three[0].force + 4.0 * three[1].force + three[2].force);
        assert!(close(three[2].energy, work, 1e-7));
        let slope = (three[2].force - three[0].force) / (2.0 * h);
        assert!(
            (three[1].tangent_rate - slope).abs() < 2e-4 * points[0].tangent_rate
                && three[1].stable
        );
    }
}

#[test]
fn bad_input_is_refused_with_a_reason() {
    let with = |change: fn(&mut Geometry)| {
        let mut geometry = shin();
        change(&mut geometry);
        Disc::new(&geometry, STEEL, Refinement(0)).unwrap_err().to_string()
    };
    assert!(with(|g| g.thickness = f64::NAN).contains("positive"));
    assert!(with(|g| g.inner_diameter = 50.0).contains("inner diameter"));
    assert!(with(|g| g.inner_diameter = 48.0).contains("too narrow"));
    assert!(with(|g| g.free_height = 1.0).contains("free height"));
    assert!(with(|g| g.free_height = 12.0).contains("8 times"));
    assert!(with(|g| g.inner_diameter = 2.0).contains("20 times"));
    assert!(with(|g| g.edge_radius = 0.7).contains("edge radius"));
    assert!(with(|g| g.reduced_thickness = Some(1.3)).contains("reduced"));
    assert!(with(|g| g.edge_friction = -0.1).contains("friction"));
    assert!(Disc::new(&shin(), STEEL, Refinement(6)).is_err());
    assert!(Disc::new(&shin(), Elastic { poisson_ratio: 0.5, ..STEEL }, Refinement(0)).is_err());
}

#[test]
fn the_section_has_the_overall_dimensions() {
    for geometry in
        [shin(), Geometry { edge_radius: 0.5, ..shin() }, Geometry::new(50.0, 20.0, 2.0, 2.0)]
    {
        let (section, radius) = (geometry.section().unwrap(), geometry.edge_radius);
        let (far, level) = (section.length - radius, 0.5 * section.thickness - radius);
        let [i, ii, iii, iv] = [[radius, level], [radius, -level], [far, -level], [far, level]]
            .map(|p| section.position(p));
        assert!(close(2.0 * (ii[0] - radius), geometry.inner_diameter, 1e-11));
        assert!(close(2.0 * (iv[0] + radius), geometry.outer_diameter, 1e-11));
        assert!(
            close(i[1] + radius, geometry.free_height, 1e-11) && (iii[1] - radius).abs() < 1e-10
        );
    }
}

#[test]
fn friction_adds_eight_per_cent_that_vanishes_near_the_free_height() {
    let (mut smooth, mut rough) =
        (disc(&shin(), 0), disc(&Geometry { edge_friction: 0.4, ..shin() }, 0));
    let mut rise = |s: f64| {
        rough.to_deflection(s).unwrap().force / smooth.to_deflection(s).unwrap().force - 1.0
    };
    // Published: Shin, Lee and Oh's model gives 8.4% at first, and nothing at 3.05 mm.
    assert!((rise(0.02) - 0.084).abs() < 0.005);
    assert!(rise(3.05).abs() < 0.005);
    assert!(rise(3.6) > 0.005);
    assert!(rise(0.5) < -0.05);
}

#[test]
fn the_rate_allows_for_friction_and_a_force_can_be_asked_for() {
    let mut disc = disc(&Geometry { edge_friction: 0.3, ..shin() }, 0);
    let point = disc.to_force(1000.0, 1.8).unwrap();
    let next = disc.to_deflection(point.deflection + 1e-5).unwrap();
    assert!(close((next.force - 1000.0) / 1e-5, point.tangent_rate, 1e-3));
    disc.to_deflection(1.2).unwrap();
    let back = disc.to_force(1000.0, 1.8).unwrap();
    assert!(close(back.force, 1000.0, 1e-9) && back.deflection > point.deflection + 0.05);
}

/// A disc from the documented ranges.
pub(super) fn random_geometry(random: &mut impl Rng) -> Geometry {
    loop {
        let outer = random.random_range(6.0..600.0);
        let inner = outer / random.random_range(1.2..4.0);
        let thickness = outer / (10.0 * 13.0_f64.powf(random.random()));
        let cone = thickness * random.random_range(0.2..3.3);
        let mut geometry = Geometry::new(outer, inner, thickness, thickness + cone);
        if random.random_bool(0.5) {
            geometry.edge_radius = thickness * random.random_range(0.0..0.3);
        }
        geometry.reduced_thickness = random.random_bool(0.2).then_some(0.94 * thickness);
        if thickness.max(2.0 * cone) <= 0.25 * (outer - inner) {
            return geometry;
        }
    }
}

#[test]
fn random_discs_converge_to_twice_the_cone_height_by_any_path() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(3);
    for _ in 0..1000 {
        let geometry = random_geometry(&mut random);
        let end = 2.0 * (geometry.free_height - geometry.thickness);
        let (mut direct, mut stepped) = (disc(&geometry, 0), disc(&geometry, 0));
        let mut curve = [0.1, 0.45, 0.3, 1.0]
            .map(|share| stepped.to_deflection(share * end).expect("a stepped solve"));
        let (point, last) = (direct.to_deflection(end).expect("a direct solve"), curve[3]);
        curve.sort_by(|a, b| b.force.total_cmp(&a.force));
        assert!((point.force - last.force).abs() < 1e-7 * curve[0].force, "{geometry:?}");
        assert!(
            (point.tangent_rate - last.tangent_rate).abs() < 1e-6 * curve[0].force / end,
            "{geometry:?} {point:?} {last:?}"
        );
        assert!(close(direct.stresses().i, stepped.stresses().i, 1e-7), "{geometry:?}");
        assert!(point.stable && !point.snapped);

        let first = disc(&geometry, 0).to_deflection(0.1 * end).unwrap();
        assert!(close(
            disc(&geometry, 0).to_force(first.force, end).unwrap().deflection,
            first.deflection,
            1e-7
        ));
    }
}

#[test]
fn friction_opposes_the_motion_of_random_discs() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(4);
    for _ in 0..300 {
        let plain = random_geometry(&mut random);
        let geometry = Geometry { edge_friction: random.random_range(0.0..0.5), ..plain };
        let step = random.random_range(0.02..0.25) * (plain.free_height - plain.thickness);
        let (mut smooth, mut rough) = (disc(&plain, 0), disc(&geometry, 0));
        let force = |disc: &mut Disc, i: usize| match disc.to_deflection(i as f64 * step) {
            Ok(point) => point.force,
            Err(failure) => panic!("{geometry:?} at {i} x {step}: {failure}"),
        };
        let loading: Vec<f64> = (0..=8).map(|i| force(&mut rough, i)).collect();
        let slack = 1e-6 * loading.iter().copied().fold(0.0, f64::max);
        for i in (0..8).rev() {
            let (unloading, free) = (force(&mut rough, i), force(&mut smooth, i));
            assert!(
                unloading <= loading[i] + slack,
                "{geometry:?} at {i} x {step}: {unloading} {free} {}",
                loading[i]
            );
            // Friction also bends the section a little, so the branches need not quite enclose it.
            assert!(
                (unloading - 5e3 * slack..=loading[i] + 5e3 * slack).contains(&free),
                "{geometry:?} at {i} x {step}: {unloading} {free} {}",
                loading[i]
            );
        }
    }
}
