//! A mesh's file, with the unit and the axis that the study states or that its shape makes plain.

use sprung_fe::QuadMesh;
use sprung_fe::files::{self, Proportions};
use sprung_fe::surface::Dimensions;
use sprung_input::parse::Problem;
use sprung_input::units::{Dimension, spelling};

use crate::keys::{Field, InputReader, Section};

pub(super) const AXES: [&str; 3] = ["x", "y", "z"];

/// Built in, so that a starter runs anywhere: `file: example:diaphragm`. A published crate holds
/// only its own folder, so these are copies of those in the repository's `meshes`.
const EXAMPLES: [(&str, &[u8]); 3] = [
    ("wave-washer", include_bytes!("../../../meshes/wave-washer.msh")),
    ("wave-washer-level", include_bytes!("../../../meshes/wave-washer-level.msh")),
    ("diaphragm", include_bytes!("../../../meshes/diaphragm.msh")),
];
/// A thickness in mm below that of any real part.
const FOIL: f64 = 1e-3;

/// In thicknesses: the least size, the least width from rim to rim, and the greatest size.
struct Bounds(f64, f64, f64);

/// A standard disc is at least 15 thicknesses across and 3.5 wide.
const USUAL: Bounds = Bounds(14.0, 1.5, 1500.0);
const CREDIBLE: Bounds = Bounds(8.0, 0.6, 20_000.0);
/// With its unit stated, a mesh is refused only if it cannot be a shell at all.
const POSSIBLE: Bounds = Bounds(1.0, 0.1, f64::INFINITY);

/// The name to use in messages, and the content.
pub(super) fn bytes(field: &Field, inputs: &mut InputReader) -> Option<(String, Vec<u8>)> {
    inputs.choice(field, vec![field.text()?.into()]);
    let Some(example) = field.text()?.strip_prefix("example:") else {
        return field.file(files::LIMIT_BYTES);
    };
    let was_level = example == "wave-washer" && !field.reader.rules.true_shapes;
    let example = if was_level { "wave-washer-level" } else { example };
    match EXAMPLES.iter().find(|(name, _)| *name == example) {
        Some((name, bytes)) => Some((name.to_string(), bytes.to_vec())),
        None => field.unknown("example mesh", example, &EXAMPLES.map(|(name, _)| name)),
    }
}

/// The mesh in mm with z as its axis, for a shell at least this thick.
pub(super) fn mesh(
    section: &Section,
    (name, bytes): (String, Vec<u8>),
    thickness: f64,
) -> Option<QuadMesh> {
    let field = section.get("file")?;
    let (unit, axis) = (section.get("unit").map(millimetres), section.word("axis"));
    let mut mesh = files::parse_mesh(&bytes)
        .map_err(|error| {
            let mut problem = Problem::new(&name, error.cause).line(error.line);
            problem.suggestion = error.suggestion;
            field.reader.report(&problem.into());
        })
        .ok()?;
    if unit.is_some() || axis.is_some() {
        let axis = AXES.iter().position(|name| Some(*name) == axis).unwrap_or(2);
        let refuse =
            |error: sprung_fe::MeshError| field.refuse(format!("{name}: {error}"), "check `unit`");
        mesh = files::placed(mesh, unit.unwrap_or(Some(1.0))?, axis).map_or_else(refuse, Some)?;
    }
    let shape = Proportions::of(&mesh);
    let is_checked = field.reader.rules.interprets_files;
    if let Some(faced) =
        shape.axis.filter(|faced| *faced != 2 && !section.has("axis") && is_checked)
    {
        let faced = AXES[faced];
        return field.refuse(
            format!("{name} lies flat with {faced} as its axis, but the plates move along z"),
            format!("add `axis: {faced}`, or `axis: z` to press it on its rim"),
        );
    }
    // What no thickness could mend is the file's fault, and is refused before any search.
    if let Err(failure) = Dimensions::of(&mesh, FOIL) {
        let help = "mesh the mid-surface with as few cells as its shape allows, and check `axis`";
        return field.refuse(format!("{name}: {failure}"), help);
    }
    if is_checked {
        check_size(field, shape, thickness, unit.is_some())?;
    }
    Some(mesh)
}

fn millimetres(field: &Field) -> Option<f64> {
    let unit = field.text()?;
    let scale = spelling::scale(unit, Dimension::Length).map(|scale| scale.factor);
    scale.or_else(|| field.unknown("unit of length", unit, Dimension::Length.described().1))
}

/// Only its proportion to the thickness tells that a mesh is not in mm.
fn check_size(field: &Field, shape: Proportions, thickness: f64, is_stated: bool) -> Option<()> {
    let breaks = |Bounds(size, width, most): Bounds, unit: f64| {
        let [own_size, own_width] =
            [shape.size, shape.width].map(|length| length * unit / thickness);
        own_size < size || own_width < width || own_size > most
    };
    let figures = format!(
        "{} is {} mm across and {} mm from rim to rim, at a thickness of {thickness} mm",
        field.text()?,
        three_figures(shape.size),
        three_figures(shape.width)
    );
    let fits = |unit: &&str| {
        spelling::scale(unit, Dimension::Length).is_some_and(|scale| !breaks(USUAL, scale.factor))
    };
    let likely = ["in", "m", "cm", "um"].into_iter().find(fits).unwrap_or("m");
    let help = format!("state the unit of its coordinates, as with `unit: {likely}`");
    if breaks(if is_stated { POSSIBLE } else { CREDIBLE }, 1.0) {
        return field.refuse(format!("{figures}, so its unit or the thickness is wrong"), help);
    }
    if !is_stated && breaks(USUAL, 1.0) {
        field
            .reader
            .caution(format!("The mesh {figures}, which is unusual: {help} or `unit: mm`."));
    }
    Some(())
}

fn three_figures(length: f64) -> f64 {
    format!("{length:.2e}").parse().unwrap_or(length)
}
