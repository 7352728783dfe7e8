//! The whole strip of a wound wave spring, as solids in contact.

use super::block::{Block, Density, element_count, even};
use super::plates::Plates;
use super::step::number;
use super::writer::Writer;
use crate::wound::{Geometry, grading};
use crate::{Elastic, Failure};
use nalgebra::Vector3;

/// A deck of every turn of a wave spring as C3D20R bricks, in face-to-face contact with each other,
/// between rigid plates and within its bore or round its shaft. It has no friction.
///
/// The counts are along half a wave, rounded up to an even number, across the width and through
/// the thickness. The default is 8 x 3 x 1.
pub fn wound(
    geometry: &Geometry,
    material: Elastic,
    deflections: &[f64],
    density: Option<Density>,
) -> Result<String, Failure> {
    geometry.check()?;
    let [half_wave, across, through] = density.unwrap_or([8, 3, 1]);
    let half_wave = even(half_wave);
    let counts = [geometry.rows(half_wave), across, through];
    element_count(&counts)?;
    let Geometry { outer_diameter, inner_diameter, thickness, free_height, .. } = *geometry;
    let mut writer = Writer::new(&format!(
        "Wave spring {outer_diameter} x {inner_diameter} x {thickness}, free height {free_height}: \
         the whole strip, {} turns of {} waves.\n\
         The turns touch face to face. The rigid plates and walls are one-way springs on nodes.\n\
         Left out: friction, but for weak springs that keep each trough on its crest,\n\
         and equations that keep the end turns on the axis.",
        geometry.turns, geometry.waves
    ));
    let [rows, columns] = grading(half_wave, across);
    let block = Block::write(&mut writer, counts, |share, inward, up| {
        let row = (share * 2.0 * counts[0] as f64).round() as usize;
        let column = ((1.0 - inward) * across as f64).round() as usize;
        let [middle, normal] =
            geometry.surface(geometry.along(&rows, row), columns[column]).map(Vector3::from);
        let place = middle + normal * (0.5 * up * thickness);
        // Snap near nodes to the plate. Crests lean differently, so otherwise only one would touch it.
        let plate =
            [0.0, free_height].into_iter().find(|z| (z - place.z).abs() < 0.005 * thickness);
        place.xy().push(plate.unwrap_or(place.z))
    })?;
    let lap = half_wave * geometry.lap() as usize;
    touch_turns(&mut writer, counts, lap, 0.005 * material.youngs_modulus / thickness);

    let middle = |row: usize| block.node([2 * row, across / 2 * 2, through]);
    let crests = geometry.meetings().map(|crest| crest * half_wave);
    let kept: Vec<_> = crests.map(|row| vec![middle(row), middle(row + lap)]).collect();
    // They act along the axis too: until the crests meet, the bare helix is too soft to converge.
    springs(&mut writer, "KEEPER", &kept, 3, geometry.keeper_stiffness(material));

    let stiffness = geometry.contact_stiffness(material) / 3.0;
    let walls = [(geometry.bore, 0, 1.0), (geometry.shaft, 2 * across, -1.0)];
    for (diameter, edge, side) in walls {
        let nodes = (0..=counts[0]).map(|row| block.node([2 * row, edge, through]));
        for node in nodes.filter(|_| diameter.is_some()) {
            touch_wall(&mut writer, node, 0.5 * diameter.unwrap_or_default(), side, stiffness);
        }
    }
    // Supports that carry no load stop the spin, and the drift where no wall does.
    let [first, second] = [counts[0] / 2 - lap / 4, counts[0] / 2 + lap / 4].map(middle);
    if geometry.is_column() {
        let first = half_wave * (1 + geometry.shim_length());
        for row in [first, counts[0] - first - lap / 2] {
            let [near, far] = [row, row + lap / 2].map(middle);
            (1..=2).for_each(|axis| writer.equation(&[(near, axis, 1.0), (far, axis, 1.0)]));
        }
    } else if geometry.bore.or(geometry.shaft).is_none() {
        writer.hold(second, 1, 2);
    } else {
        springs(&mut writer, "TETHER", &[vec![second]], 2, 1e-6 * stiffness);
    }
    let spun = if geometry.is_column() { middle(0) } else { first };
    writer.equation(&Writer::along(spun, Vector3::z().cross(&writer.place(spun)).normalize()));

    let within = |face: usize, rows: std::ops::RangeInclusive<usize>| -> Vec<usize> {
        let places = rows.flat_map(|row| (0..=2 * across).map(move |column| [row, column, face]));
        places.filter(|at| at[0] % 2 + at[1] % 2 < 2).map(|at| block.node(at)).collect()
    };
    let upper = within(2 * through, 2 * (counts[0] - lap)..=2 * counts[0]);
    let step = 0.1 * geometry.travel();
    let plates = Plates { stiffness, slack: 1e-9 * stiffness, size: outer_diameter, step };
    let drive = plates.write(&mut writer, &upper, &within(0, 0..=2 * lap));
    writer.finish(material, &drive, deflections)
}

/// Pairs the lower faces with the upper ones a `lap` of elements before them. That is done a third
/// of a turn at a time, or a face would be found inside its own element.
fn touch_turns(writer: &mut Writer, [rows, across, through]: Density, lap: usize, stiffness: f64) {
    if rows <= lap {
        return;
    }
    writer.line("*SURFACE INTERACTION, NAME=TURNS\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR");
    writer.line(&number(stiffness));
    let (third, slide) = (lap / 3, lap / 12);
    for from in (lap - slide..rows).step_by(third) {
        let to = (from + third).min(rows);
        let facing = from.saturating_sub(lap + slide)..to + slide - lap;
        for (name, rows, layer, face) in
            [("UNDER", from..to, 0, 1), ("OVER", facing, through - 1, 2)]
        {
            writer.line(&format!("*SURFACE, NAME={name}{from}"));
            for cell in rows.start * across..rows.end * across {
                writer.line(&format!("{}, S{face}", cell * through + layer + 1));
            }
        }
        writer.line("*CONTACT PAIR, INTERACTION=TURNS, TYPE=SURFACE TO SURFACE");
        writer.line(&format!("UNDER{from}, OVER{from}"));
    }
}

/// A one-way spring from a node to the axis, at a node there that keeps level with it. `side` is 1
/// for a bore and -1 for a shaft.
fn touch_wall(writer: &mut Writer, node: usize, radius: f64, side: f64, stiffness: f64) {
    let place = writer.place(node);
    let centre = writer.node(Vector3::z() * place.z);
    writer.hold(centre, 1, 2);
    writer.equation(&[(centre, 3, 1.0), (node, 3, -1.0)]);
    let (set, gap) = (format!("WALL{node}"), (side * (radius - place.xy().norm())).max(0.0));
    writer.elements("SPRINGA", &set, [[node, centre]]);
    writer.line(&format!("*SPRING, ELSET={set}, NONLINEAR\n"));
    for stretch in [-radius, 0.0, radius] {
        let force = side * stiffness * (side * stretch).max(0.0);
        writer.line(&format!("{}, {}", number(force), number(stretch + side * gap)));
    }
}

/// Springs along the first few `axes`, each between two nodes or from one to the ground.
fn springs(writer: &mut Writer, name: &str, springs: &[Vec<usize>], axes: usize, stiffness: f64) {
    let Some(ends) = springs.first().map(Vec::len) else { return };
    for axis in ["1", "2", "3"].into_iter().take(axes) {
        let (set, axes) = (format!("{name}{axis}"), vec![axis; ends].join(", "));
        writer.elements(&format!("SPRING{ends}"), &set, springs);
        writer.line(&format!("*SPRING, ELSET={set}\n{axes}\n{}", number(stiffness)));
    }
}
