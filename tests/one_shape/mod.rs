//! The mesh, the CalculiX deck and the STEP solid of a spring have one volume and one height.

mod measure;

use std::f64::consts::PI;

use crate::support::Desk;
use measure::Size;

const RING: &str = "type: wave, outer_diameter: 46, inner_diameter: 38, thickness: 0.5";
/// Fields that cross no plane through the axis and no level one, and no upright one.
const RADIAL: [f64; 3] = [0.5, 0.5, 0.0];
const AXIAL: [f64; 3] = [0.0, 0.0, 1.0];

/// The text of the file with this ending that a command writes for a spring.
fn written(spring: &str, ending: &str) -> String {
    let (desk, name) = (Desk::new(), format!("part.{ending}"));
    let study = format!("spring: {{{spring}}}\nmaterial: 51CrV4\nworking: {{travel: 2%}}");
    desk.on(if ending == "step" { "export" } else { "mesh" }, &study, &["--out", &name]).exits(0);
    desk.read(&name)
}

fn deck(spring: &str) -> Size {
    measure::deck(&written(spring, "inp"))
}

fn solid(spring: &str) -> Size {
    measure::step(&written(spring, "step"), RADIAL)
}

fn thin_mesh(spring: &str, thickness: f64) -> Size {
    measure::thin_mesh(&written(spring, "vtk"), thickness)
}

/// Each volume is within a `share` of the first, and each height within 0.05% of `height`.
#[track_caller]
fn agree(spring: &str, height: f64, share: f64, sizes: &[Size]) {
    for size in sizes {
        assert!((size.volume / sizes[0].volume - 1.0).abs() < share, "{spring}: {sizes:?}");
        assert!((size.height / height - 1.0).abs() < 5e-4, "{spring}: {sizes:?}");
    }
}

#[test]
fn a_disc_has_one_shape() {
    for (radius, flat) in [(0.0, 0.0), (0.8, 0.0), (0.0, 125.0 / 150.0), (0.8, 125.0 / 150.0)] {
        let flats = if flat > 0.0 { ", reduced_thickness: 7.5" } else { "" };
        let spring = format!(
            "type: disc, outer_diameter: 125, inner_diameter: 64, thickness: 8, free_height: 10.6, edge_radius: {radius}{flats}"
        );
        let solid = solid(&spring);
        // The deck blends a flat into its arc, which takes off a little more metal.
        let share = if radius * flat > 0.0 { 6e-4 } else { 1e-4 };
        agree(&spring, 10.6, share, &[solid, deck(&spring)]);
        // The mesh is the whole rectangle, since its edges are part of the contact. Closed form:
        // rounding takes four fillets from that, and grinding two triangles, which overlap them.
        let (mesh, angle) = measure::section_mesh(&written(&spring, "vtk"));
        let ((sin, cos), round) = (angle.sin_cos(), PI * (125.0 + 64.0) / 2.0);
        // On a sharp corner, the stated width is that in plan of the face which is ground away.
        let flat = flat / (cos * cos);
        let areas = [(4.0 - PI) * radius * radius, flat * flat * sin * cos];
        let heights = [2.0 * radius * (sin + cos - 1.0), 2.0 * flat * sin * cos];
        for (lost, [a, b]) in
            [((mesh.volume - solid.volume) / round, areas), (mesh.height - solid.height, heights)]
        {
            assert!((a.max(b) - 1e-4..a + b + 1e-4).contains(&lost), "{spring}: {lost}, {a}, {b}");
        }
    }
}

#[test]
fn a_stack_has_one_shape() {
    let spring =
        "type: disc, standard: B40, edge_radius: 0, series: 2, parallel: 2, assembly: true";
    let (mesh, angle) = measure::section_mesh(&written(spring, "vtk"));
    agree(spring, 2.0 * (2.65 + 1.5 / angle.cos()), 1e-4, &[solid(spring), deck(spring), mesh]);
}

#[test]
fn a_wave_spring_of_every_form_has_one_shape() {
    let crest = "form: crest_to_crest, waves: 2.5, assembly: true";
    for (form, height) in [
        ("waves: 3", 3.5),
        ("waves: 6, taper: 0", 3.0),
        ("form: gap, waves: 3.5", 3.0),
        ("form: gap, waves: 3, assembly: true", 3.0),
        ("form: overlap, waves: 3, assembly: true", 3.0),
        ("form: overlap, waves: 3, overlap: 10%, assembly: true", 3.0),
        ("form: nested, waves: 3, turns: 2, assembly: true", 4.0),
        (&format!("{crest}, turns: 2"), 7.0),
        (&format!("{crest}, turns: 3"), 9.0),
        (&format!("{crest}, turns: 2, shim_ends: true"), 8.0),
    ] {
        let spring = &format!("{RING}, {form}, free_height: {height}");
        let share = match form {
            // The solid's gap is a thousandth of a turn, and FE's has no width.
            _ if form.contains("gap") => 1.1e-3,
            // The solid's raised end is cut upright, and FE's square to the sloping strip.
            _ if form.contains("overlap") => 6e-4,
            _ => 3e-4,
        };
        agree(spring, height, share, &[solid(spring), deck(spring), thin_mesh(spring, 0.5)]);
    }
}

#[test]
fn round_wire_has_one_shape() {
    for form in ["closed", "gap"] {
        let spring = &format!(
            "type: wave, form: {form}, outer_diameter: 46, inner_diameter: 43, wire_diameter: 1.5, waves: 3, free_height: 5"
        );
        // Straight beams and parabolic bricks fall just inside a circle.
        agree(spring, 5.0, 3e-3, &[solid(spring), deck(spring), thin_mesh(spring, 1.5)]);
    }
}

#[test]
fn an_expander_and_a_slotted_disc_have_one_shape() {
    let spring = "type: expander, length: 100, width: 6, thickness: 0.5, waves: 3, free_height: 3";
    let solid = measure::step(&written(spring, "step"), AXIAL);
    agree(spring, 3.0, 3e-4, &[solid, thin_mesh(spring, 0.5)]);

    let spring = "type: slotted, outer_diameter: 100, inner_diameter: 40, thickness: 1, free_height: 5, slots: 8, slot_length: 15, slot_width: 4";
    agree(spring, 5.0, 3e-4, &[deck(spring), thin_mesh(spring, 1.0)]);
}

/// FE has only the active coils, and the solid its closed and ground ends as well.
#[test]
fn the_active_coils_of_a_coil_have_one_shape() {
    let spring = |active: f64| {
        let height = 6.0 + 7.0 * active;
        format!(
            "type: coil, wire_diameter: 3, mean_diameter: 22, active_coils: {active}, free_height: {height}"
        )
    };
    let [short, long] = [2.0, 4.0].map(|active| solid(&spring(active)));
    let two = Size { volume: long.volume - short.volume, height: long.height - short.height + 3.0 };
    let (mut deck, mesh) = (deck(&spring(2.0)), thin_mesh(&spring(2.0), 3.0));
    // Closed form: the deck's ends are square to the wire, so they lean by the helix angle.
    deck.height += 3.0 * (1.0 - (7.0 / (22.0 * PI)).atan().cos());
    agree(&spring(2.0), 17.0, 3e-3, &[two, deck, mesh]);
}
