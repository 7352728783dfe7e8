//! The FE stress field as a picture of bounded size.

use std::f64::consts::TAU;

use sprung_study::internal::{CellKind, Field, Point, bounds, clip};
use sprung_study::units::{Dimension, Units};

use super::markup::{Markup, Name, WIDTH};
use crate::text::number::{bare, symbol};

/// Bands of stress from least to greatest. They darken steadily, so they survive printing in grey.
const BANDS: [&str; 8] =
    ["#fdf3c4", "#fbdb8c", "#f8b862", "#f0904c", "#de6747", "#bc444e", "#8c2c55", "#541c4d"];
/// With more cells than this, the picture is a mosaic of the greatest stress in each tile.
const MOST_CELLS: usize = 600;
/// The side of a tile in pixels.
const TILE: f64 = 3.0;
/// Wire is drawn in at most this many pieces.
const MOST_PIECES: usize = 400;
/// The angle in radians that one straight piece of wire may span.
const CHORD: f64 = 0.27;
const FROM_ABOVE: &str = "The part from above, with the greater value of its two faces";
/// In the picture of the yielded zone, the palest band ends at this share of the greatest strain.
const TRACE: f64 = 0.01;
const MARGIN: f64 = 28.0;
const TALLEST: f64 = 200.0;

/// A node's x and y in pixels, and its stress on a scale that gives each band a width of one.
type Node = [f64; 3];

fn band(level: f64) -> usize {
    (level as usize).min(BANDS.len() - 1)
}

/// The part at its working point, coloured by the field's first stress, and then by its plastic
/// strain if it has yielded.
pub fn write(out: &mut Markup, field: &Field, units: Units) {
    let rounded_wire = (field.kind == CellKind::Line).then(|| curved(field));
    let field = rounded_wire.as_ref().unwrap_or(field);
    let has_yielded = |(name, strains): &&(&str, Vec<f64>)| {
        *name == Field::PLASTIC_STRAIN && strains.iter().any(|strain| *strain > 0.0)
    };
    for (name, values) in
        field.stresses.first().into_iter().chain(field.stresses.iter().find(has_yielded))
    {
        coloured(out, field, (name, values), units);
    }
}

fn coloured(out: &mut Markup, field: &Field, (name, stress): (&str, &[f64]), units: Units) {
    let is_strain = name == Field::PLASTIC_STRAIN;
    let by_stress = |a: &usize, b: &usize| stress[*a].total_cmp(&stress[*b]);
    let (Some(least), Some(most)) =
        ((0..stress.len()).min_by(by_stress), (0..stress.len()).max_by(by_stress))
    else {
        return;
    };
    let is_section = field.kind != CellKind::Line && field.nodes.iter().all(|node| node[1] == 0.0);
    let [near, far] = bounds(field.nodes.iter().map(|node| [node[0], node[1]]));
    let (view, project): (_, fn([f64; 3]) -> Point) = match field.kind {
        CellKind::Line => ("The wire's centre line, seen from a little above", |[x, y, z]| {
            [x, 0.3 * y + 0.954 * z]
        }),
        _ if is_section => ("One disc's section, with its bore at the left", |[x, _, z]| [x, z]),
        _ if far[1] - near[1] > 1.2 * (far[0] - near[0]) => (FROM_ABOVE, |[x, y, _]| [y, -x]),
        _ => (FROM_ABOVE, |[x, y, _]| [x, y]),
    };
    let moved = field.nodes.iter().zip(&field.displacements);
    let places: Vec<_> =
        moved.map(|(at, by)| project(std::array::from_fn(|axis| at[axis] + by[axis]))).collect();
    let [low, high] = bounds(places.iter().copied());
    let scale = ((WIDTH - 2.0 * MARGIN) / (high[0] - low[0])).min(TALLEST / (high[1] - low[1]));
    let range = (stress[most] - stress[least]).max(1e-9);
    let node = |([x, y], value): (&Point, &f64)| {
        let (share, bands) = ((value - stress[least]) / range, BANDS.len() as f64);
        let level = if is_strain {
            (share / TRACE).min(1.0 + share * (bands - 1.0))
        } else {
            share * bands
        };
        [
            WIDTH / 2.0 + scale * (x - (low[0] + high[0]) / 2.0),
            MARGIN + scale * (high[1] - y),
            level,
        ]
    };
    let nodes: Vec<Node> = places.iter().zip(stress).map(node).collect();
    let floor = 2.0 * MARGIN + scale * (high[1] - low[1]);

    let (kind, dimension) = match name {
        _ if is_strain => ("plastic strain".into(), Dimension::Share),
        "stress" => (name.into(), Dimension::Stress),
        _ => (format!("{} stress", Name(name)), Dimension::Stress),
    };
    let (title, label, remark) = match is_strain {
        true => {
            ("The yielded zone".into(), "Plastic strain", "and the palest band has not yielded")
        }
        false => (format!("FE {kind}"), "Stress", "which can differ from the tabulated stress"),
    };
    write!(out, "<figure><h3>{title} at the working point</h3>");
    out.open_svg(floor + 50.0, &format!("{label} from finite elements"));
    let is_fine =
        field.kind != CellKind::Line && field.cells.len() > MOST_CELLS * field.kind.nodes();
    let values = if is_fine {
        "Each tile has the greatest value at its nodes"
    } else {
        "These are values at nodes"
    };
    match field.kind {
        CellKind::Line => wire(out, field, &nodes),
        _ if is_fine => mosaic(out, field, &nodes),
        _ => contours(out, field, &nodes),
    }
    let figure = |value: f64| bare(value, dimension, units);
    let levels =
        if nodes[least][1] < nodes[most][1] { [14.0, floor - 9.0] } else { [floor - 9.0, 14.0] };
    for ((index, word), level) in [(least, "min"), (most, "max")].into_iter().zip(levels) {
        let [x, y, _] = nodes[index];
        out.path("stem", [[x, y], [x, if level < y { level + 3.0 } else { level - 11.0 }]]);
        write!(out, "<circle class=\"spot\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\"/>");
        let text = format!("{word} {}", figure(stress[index]));
        out.label("note mid", [x.clamp(42.0, WIDTH - 42.0), level], &text);
    }
    let (start, step) = (40.0, (WIDTH - 80.0) / BANDS.len() as f64);
    for (index, colour) in BANDS.iter().enumerate() {
        let (x, y) = (start + step * index as f64, floor.round());
        write!(out, "<path fill=\"{colour}\" d=\"M{x} {y}h{step}v11h-{step}z\"/>");
    }
    let first = if is_strain { step } else { 0.0 };
    for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
        out.label(
            "mid",
            [start + first + share * (WIDTH - 80.0 - first), floor + 26.0],
            &figure(stress[least] + share * range),
        );
    }
    let unit = symbol(dimension, units);
    out.label("title mid", [WIDTH / 2.0, floor + 44.0], &format!("{kind} ({unit})"));
    write!(out, "</svg><figcaption>{view}. {values}, {remark}.</figcaption></figure>");
}

/// One path for each band, from the lowest up.
fn layers(out: &mut Markup, layers: &[Markup]) {
    for (colour, layer) in BANDS.iter().zip(layers).filter(|(_, layer)| !layer.0.is_empty()) {
        write!(out, "<path class=\"band\" color=\"{colour}\" d=\"{}\"/>", layer.0);
    }
}

/// Each band covers the part of a cell that is at or above it.
fn contours(out: &mut Markup, field: &Field, nodes: &[Node]) {
    let round: &[usize] =
        if field.kind == CellKind::Quad8 { &[0, 4, 1, 5, 2, 6, 3, 7] } else { &[0, 1, 2, 3] };
    let mut paths = BANDS.map(|_| Markup::default());
    for cell in field.cells.chunks_exact(field.kind.nodes()) {
        let polygon: Vec<_> = round.iter().map(|corner| nodes[cell[*corner]]).collect();
        let bands = || polygon.iter().map(|node| band(node[2]));
        let (lowest, highest) = (bands().min().unwrap_or(0), bands().max().unwrap_or(0));
        for (index, path) in paths.iter_mut().enumerate().take(highest + 1).skip(lowest) {
            path.polyline(
                clip(&polygon, |node| node[2] - index as f64).iter().map(|[x, y, _]| [*x, *y]),
            );
            path.raw("z");
        }
    }
    layers(out, &paths);
}

fn mosaic(out: &mut Markup, field: &Field, nodes: &[Node]) {
    let columns = (WIDTH / TILE) as usize + 1;
    let mut tiles: Vec<Option<usize>> = vec![None; columns * columns];
    for cell in field.cells.chunks_exact(field.kind.nodes()) {
        let [low, high] = bounds(cell.iter().map(|node| [nodes[*node][0], nodes[*node][1]]))
            .map(|corner| corner.map(|pixels| ((pixels / TILE) as usize).min(columns - 2)));
        let greatest = cell.iter().map(|node| band(nodes[*node][2])).max();
        for row in low[1]..=high[1] {
            for tile in &mut tiles[row * columns..][low[0]..=high[0]] {
                *tile = greatest.max(*tile);
            }
        }
    }
    let (mut paths, mut start) = (BANDS.map(|_| Markup::default()), 0);
    // The last column stays empty, so no run passes the end of its row.
    for run in tiles.chunk_by(|a, b| a == b) {
        if let Some(index) = run[0] {
            let [x, y, length] =
                [start % columns, start / columns, run.len()].map(|tiles| tiles as f64 * TILE);
            write!(paths[index], "M{x} {y}h{length}v{TILE}h-{length}z");
        }
        start += run.len();
    }
    layers(out, &paths);
}

/// Divides each beam of a wound wire into pieces round the axis, so that it is drawn as an arc.
fn curved(field: &Field) -> Field {
    let mut fine = field.clone();
    let Some((name, stress)) = field.stresses.first() else { return fine };
    let polar = |node: usize| {
        let [x, y, z] =
            std::array::from_fn(|axis| field.nodes[node][axis] + field.displacements[node][axis]);
        [libm::hypot(x, y), libm::atan2(y, x), z, stress[node]]
    };
    let (mut nodes, mut values, mut cells) = (Vec::new(), Vec::new(), Vec::new());
    for beam in field.cells.chunks_exact(2) {
        let (from, mut to) = (polar(beam[0]), polar(beam[1]));
        to[1] -= TAU * ((to[1] - from[1]) / TAU).round();
        let parts = ((to[1] - from[1]).abs() / CHORD).ceil().max(1.0) as usize;
        cells.extend((nodes.len()..nodes.len() + parts).flat_map(|node| [node, node + 1]));
        for share in (0..=parts).map(|part| part as f64 / parts as f64) {
            let [radius, angle, z, value] =
                std::array::from_fn(|item| from[item] + share * (to[item] - from[item]));
            nodes.push([radius * libm::cos(angle), radius * libm::sin(angle), z]);
            values.push(value);
        }
    }
    fine.displacements = vec![[0.0; 3]; nodes.len()];
    (fine.nodes, fine.cells, fine.stresses) = (nodes, cells, vec![(*name, values)]);
    fine
}

/// Pieces of a chain of beams, from the back to the front.
fn wire(out: &mut Markup, field: &Field, nodes: &[Node]) {
    let stride = (field.cells.len() / 2).div_ceil(MOST_PIECES).max(1);
    let mut pieces: Vec<_> = field.cells.chunks(2 * stride).collect();
    pieces.sort_by(|a, b| field.nodes[b[0]][1].total_cmp(&field.nodes[a[0]][1]));
    out.raw("<g class=\"wire\">");
    for piece in pieces {
        let greatest = piece.iter().map(|node| band(nodes[*node][2])).max().unwrap_or(0);
        write!(out, "<path stroke=\"{}\" d=\"", BANDS[greatest]);
        out.polyline(
            [piece[0], piece[piece.len() - 1]].map(|node| [nodes[node][0], nodes[node][1]]),
        );
        out.raw("\"/>");
    }
    out.raw("</g>");
}
