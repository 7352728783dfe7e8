//! The lowest natural frequency of a closed washer between its plates.
//!
//! The whole ring is solved, since its lowest mode seldom has the symmetry of its waves.

use super::geometry::{Form, Geometry, Outline};
use super::strip::UP;
use crate::failure::require;
use crate::modes::Vibration;
use crate::shell::{FREEDOMS, Mesh, Node, Shell};
use crate::solver::{BlockMatrix, Constraint, Model, Numbering};
use crate::{Elastic, Failure, Refinement};

/// The ring is free to drift two ways and to turn.
const RIGID_MODES: usize = 3;

/// In Hz, for a density in kg/m3. The washer is unloaded. Each crest and trough is held axially at the edge that
/// first bears on its plate, the outer or for a level wave the inner, and is free to slide and tilt there.
#[doc(hidden)]
pub fn lowest_frequency(
    geometry: &Geometry,
    material: Elastic,
    density: f64,
    refinement: Refinement,
) -> Result<f64, Failure> {
    require(geometry.form == Form::Closed, "only a closed ring has a natural frequency here")?;
    let outline = geometry.outline(material)?;
    let (mesh, constraints) = supported(&outline, 2 + usize::from(refinement.0.min(4)));
    let dofs = Numbering::new(&constraints, FREEDOMS, 0..mesh.nodes.len()).dofs;
    let inertias = inertias(&mesh);
    let (mut shell, mut system) = Shell::new(mesh, material, &constraints);
    shell.assemble(&mut system);

    // The rigid modes leave the stiffness singular, so every eigenvalue is raised by a ring's own scale.
    let radius = 0.25 * (geometry.outer_diameter + geometry.inner_diameter);
    let shift = material.youngs_modulus * (outline.thickness / (radius * radius)).powi(2);
    let mut mass = BlockMatrix::new(&(0..system.tangent.size()).collect::<Vec<_>>());
    for (dof, inertia) in dofs.iter().zip(inertias) {
        let Some(equation) = dof.equation() else { continue };
        mass.add(equation, equation, inertia);
        system.tangent.add(equation, equation, shift * inertia);
    }
    let raised = Vibration::new(system.tangent, mass, density)?.lowest(RIGID_MODES + 1)?;
    let [rigid, elastic] = [raised[RIGID_MODES - 1], raised[RIGID_MODES]];
    require(
        (rigid / raised[0] - 1.0).abs() < 1e-3 && elastic > 1.01 * rigid,
        "the ring's modes could not be told apart",
    )?;
    Ok((elastic * elastic - rigid * rigid).sqrt())
}

/// The ring in `cells` along a quarter wave and as many across, and what holds it.
fn supported(outline: &Outline, cells: usize) -> (Mesh, Vec<Constraint>) {
    let (columns, half_wave) = (2 * cells + 1, 4 * cells);
    let rows = 2 * outline.waves as usize * half_wave;
    let node = |row: usize, column: usize| {
        let offset = outline.width * (column as f64 / (columns - 1) as f64 - 0.5);
        let ([radius, angle, height], normal) =
            outline.local(row as f64 / half_wave as f64, offset).into();
        Node::polar(radius, angle, height, normal)
    };
    let grid = Mesh::grid([rows / 2, cells], true, outline.thickness, node);
    let edge = if outline.taper > 0.0 { columns - 1 } else { 0 };
    let bearing: Vec<_> =
        (0..rows).step_by(half_wave).map(|row| grid.nodes[row * columns + edge].position).collect();
    let mesh = grid.renumbered();
    let mut constraints = vec![Constraint::Free; mesh.nodes.len() * FREEDOMS];
    for (index, _) in
        mesh.nodes.iter().enumerate().filter(|(_, node)| bearing.contains(&node.position))
    {
        constraints[index * FREEDOMS + UP] = Constraint::Fixed;
    }
    (mesh, constraints)
}

/// The mass or rotary inertia of each freedom, at unit density. Nine-node cells lump it by Simpson's rule.
fn inertias(mesh: &Mesh) -> Vec<f64> {
    let mut volumes = vec![0.0; mesh.nodes.len()];
    for cell in &mesh.cells {
        cell.iter()
            .zip(mesh.shares(cell))
            .for_each(|(node, area)| volumes[*node] += area * mesh.thickness);
    }
    let rotary = mesh.thickness.powi(2) / 12.0;
    volumes
        .into_iter()
        .flat_map(|volume| [1.0, 1.0, 1.0, rotary, rotary].map(|share| share * volume))
        .collect()
}
