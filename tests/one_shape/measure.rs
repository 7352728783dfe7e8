//! The volume and the height of what a mesh, a deck or a STEP file holds, from its text alone.

use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

type Place = [f64; 3];

#[derive(Debug, Clone, Copy)]
pub struct Size {
    pub volume: f64,
    pub height: f64,
}

/// Gauss's three points and weights.
const GAUSS: [(f64, f64); 3] =
    [(-0.774_596_669_241_483, 5.0 / 9.0), (0.0, 8.0 / 9.0), (0.774_596_669_241_483, 5.0 / 9.0)];

/// The nodes of a 20-node brick. Those with a third coordinate of -1 make an 8-node quad.
#[rustfmt::skip]
const BRICK: [[i8; 3]; 20] = [
    [-1, -1, -1], [1, -1, -1], [1, 1, -1], [-1, 1, -1], [-1, -1, 1], [1, -1, 1], [1, 1, 1], [-1, 1, 1],
    [0, -1, -1], [1, 0, -1], [0, 1, -1], [-1, 0, -1], [0, -1, 1], [1, 0, 1], [0, 1, 1], [-1, 0, 1],
    [-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0],
];

fn cross(a: Place, b: Place) -> Place {
    [0, 1, 2].map(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

fn dot(a: Place, b: Place) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

fn range(values: impl IntoIterator<Item = f64>) -> f64 {
    let widen = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
    let (low, high) = values.into_iter().fold((f64::MAX, f64::MIN), widen);
    high - low
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', ',', '\n', '(', ')']).filter_map(|word| word.parse().ok()).collect()
}

fn slope(map: impl Fn(Place) -> Place, at: Place, axis: usize) -> Place {
    let [from, to] = [-1e-5, 1e-5]
        .map(|step| map([0, 1, 2].map(|i| at[i] + if i == axis { step } else { 0.0 })));
    [0, 1, 2].map(|i| (to[i] - from[i]) / 2e-5)
}

/// The point at natural coordinates in a serendipity brick, or in a quad as a brick's lowest face.
fn within(nodes: &[Place], at: Place) -> Place {
    let mut sum = [0.0; 3];
    let used = BRICK.iter().filter(|natural| nodes.len() == 20 || natural[2] == -1);
    for (natural, node) in used.zip(nodes) {
        let natural = natural.map(f64::from);
        let factor = |i: usize| {
            if natural[i] == 0.0 { 1.0 - at[i] * at[i] } else { (1.0 + at[i] * natural[i]) / 2.0 }
        };
        let corner = if natural.contains(&0.0) { 1.0 } else { dot(at, natural) - 2.0 };
        let weight = corner * factor(0) * factor(1) * factor(2);
        sum = [0, 1, 2].map(|i| sum[i] + weight * node[i]);
    }
    sum
}

/// A point of a quad, and its normal scaled by the area there.
fn on_quad(nodes: &[Place], [u, v]: [f64; 2]) -> [Place; 2] {
    let (map, at) = (|at| within(nodes, at), [u, v, -1.0]);
    [map(at), cross(slope(map, at, 0), slope(map, at, 1))]
}

fn over_square(value: impl Fn([f64; 2]) -> f64) -> f64 {
    GAUSS.iter().flat_map(|(u, a)| GAUSS.map(|(v, b)| a * b * value([*u, v]))).sum()
}

/// The integral of a function of position over the area of some quads.
fn over_quads(quads: &[Vec<Place>], value: impl Fn(Place) -> f64) -> f64 {
    let weighted = |[place, area]: [Place; 2]| value(place) * dot(area, area).sqrt();
    quads.iter().map(|quad| over_square(|at| weighted(on_quad(quad, at)))).sum()
}

/// The cells of a `.vtk` file.
fn cells(vtk: &str) -> Vec<Vec<Place>> {
    let block = |from: &str, to: &str| {
        numbers(
            vtk.split(from).nth(1).unwrap().split(to).next().unwrap().split_once('\n').unwrap().1,
        )
    };
    let (points, cells) = (block("POINTS", "CELLS"), block("CELLS", "CELL_TYPES"));
    let point = |node: &f64| [0, 1, 2].map(|i| points[3 * *node as usize + i]);
    cells.chunks(cells[0] as usize + 1).map(|cell| cell[1..].iter().map(point).collect()).collect()
}

/// A mesh of the mid-surface of sheet, or of the centre line of wire, of this `thickness`.
pub fn thin_mesh(vtk: &str, thickness: f64) -> Size {
    let cells = cells(vtk);
    if cells[0].len() == 2 {
        // A beam curves round the axis between its nodes.
        let arc = |a: Place, b: Place| {
            let angle = cross(a, b)[2].atan2(a[0] * b[0] + a[1] * b[1]);
            (angle * a[0].hypot(a[1])).hypot(b[2] - a[2])
        };
        let length: f64 = cells.iter().map(|ends| arc(ends[0], ends[1])).sum();
        let height = range(cells.iter().flatten().map(|node| node[2])) + thickness;
        return Size { volume: PI / 4.0 * thickness * thickness * length, height };
    }
    let corners = cells
        .iter()
        .flat_map(|quad| BRICK[..4].iter().map(|[u, v, _]| on_quad(quad, [*u, *v].map(f64::from))));
    let faces = corners.flat_map(|[place, area]| {
        [-0.5, 0.5].map(|side| place[2] + side * thickness * area[2] / dot(area, area).sqrt())
    });
    Size { volume: thickness * over_quads(&cells, |_| 1.0), height: range(faces) }
}

/// A mesh of sections in the plane of x and z, and the cone angle of its first cell.
pub fn section_mesh(vtk: &str) -> (Size, f64) {
    let cells = cells(vtk);
    let (from, to) = (cells[0][0], cells[0][1]);
    let height = range(cells.iter().flatten().map(|node| node[2]));
    let size = Size { volume: over_quads(&cells, |[radius, ..]| TAU * radius), height };
    (size, (from[2] - to[2]).atan2(to[0] - from[0]))
}

/// The spring in a deck, without its plates. A share of a ring counts as often as its force does.
pub fn deck(text: &str) -> Size {
    let cards = |keyword: &str| -> Vec<f64> {
        let cards = text.split("\n*").filter(|card| card.starts_with(keyword));
        cards.flat_map(|card| numbers(card.split_once('\n').unwrap().1)).collect()
    };
    let nodes = cards("NODE,");
    let elements = |kind: &str, count: usize| -> Vec<Vec<Place>> {
        let node = |id: &f64| [3, 2, 1].map(|back| nodes[4 * *id as usize - back]);
        let rows = cards(&format!("ELEMENT, TYPE={kind}, ELSET=BODY"));
        rows.chunks(count + 1).map(|row| row[1..].iter().map(node).collect()).collect()
    };
    let (quads, bricks) = (elements("CAX8R", 8), elements("C3D20R", 20));
    if bricks.is_empty() {
        // The top of an arc lies between nodes.
        let edges = quads.iter().flat_map(|quad| {
            (-8..=8)
                .flat_map(|u| [-1.0, 1.0].map(|v| within(quad, [f64::from(u) / 8.0, v, -1.0])[1]))
        });
        return Size {
            volume: over_quads(&quads, |[radius, ..]| TAU * radius),
            height: range(edges),
        };
    }
    let jacobian = |brick: &[Place], at: Place| {
        let [a, b, c] = [0, 1, 2].map(|axis| slope(|at| within(brick, at), at, axis));
        dot(cross(a, b), c)
    };
    let volumes = bricks.iter().flat_map(|brick| {
        GAUSS.map(|(w, weight)| weight * over_square(|[u, v]| jacobian(brick, [u, v, w])))
    });
    let copies = -numbers(text.split("force_factor =").nth(1).unwrap().lines().next().unwrap())[0];
    let height = range(bricks.iter().flatten().map(|node| node[2]));
    Size { volume: copies * volumes.sum::<f64>(), height }
}

/// The B-splines of a `degree` on `count` control points with even, clamped knots, from -1 to 1.
fn splines(degree: usize, count: usize, at: f64) -> Vec<f64> {
    let spans = count - degree;
    let knot = |index: usize| index.saturating_sub(degree).min(spans) as f64;
    let x = (at + 1.0) / 2.0 * spans as f64;
    let mut values = vec![0.0; count + 1];
    values[degree + (x as usize).min(spans - 1)] = 1.0;
    for order in 1..=degree {
        let share = |i: usize| (x - knot(i)) / (knot(i + order) - knot(i)).max(1.0);
        for i in 0..count {
            values[i] = share(i) * values[i] + (1.0 - share(i + 1)) * values[i + 1];
        }
    }
    values
}

/// The solids of a STEP file, by the divergence theorem. `flux` is a field of unit divergence, as
/// shares of x, y and z, that does not cross the planes which close a swept solid.
pub fn step(text: &str, flux: Place) -> Size {
    let entities: HashMap<_, _> =
        text.split(";\n").filter_map(|line| line.split_once('=')).collect();
    let links = |entity: &str| -> Vec<&str> {
        let ids = entity.split([',', '(', ')', '\n']).filter(|word| word.starts_with('#'));
        ids.map(|id| entities[id]).collect()
    };
    let point = |entity: &str| Place::try_from(numbers(entity)).unwrap();
    let all = |kind: &'static str| entities.values().filter(move |entity| entity.starts_with(kind));
    let (mut volume, mut heights) = (0.0, Vec::new());
    for patch in all("B_SPLINE_SURFACE") {
        let degrees = numbers(patch.lines().next().unwrap());
        let net: Vec<_> = links(patch).into_iter().map(point).collect();
        let rows = patch.matches("\n(").count();
        let columns = net.len() / rows;
        let map = |[u, v, _]: Place| {
            let (along, across) =
                (splines(degrees[0] as usize, rows, u), splines(degrees[1] as usize, columns, v));
            net.iter().enumerate().fold([0.0; 3], |sum, (k, node)| {
                [0, 1, 2].map(|i| sum[i] + along[k / columns] * across[k % columns] * node[i])
            })
        };
        // Each half of a patch is integrated alone, since one rule cannot follow half a wave.
        for middle in [-0.5, 0.5] {
            volume += 0.5
                * over_square(|[u, v]| {
                    let at = [middle + u / 2.0, v, 0.0];
                    let (place, area) = (map(at), cross(slope(map, at, 0), slope(map, at, 1)));
                    dot([0, 1, 2].map(|i| flux[i] * place[i]), area)
                });
        }
        heights.extend([[-1.0, -1.0, 0.0], [1.0, -1.0, 0.0]].map(|corner| map(corner)[2]));
    }
    // A turned solid's section is those of its edges that lie on the positive side of x.
    let is_turned = heights.is_empty();
    for edge in all("EDGE_CURVE").filter(|_| is_turned) {
        let [from, to, curve] = links(edge)[..] else { panic!("{edge}") };
        let [from, to] = [from, to].map(|vertex| point(links(vertex)[0]));
        if from[0] < 0.0 || to[0] < 0.0 {
            continue;
        }
        let squares = (from[0].powi(2) + from[0] * to[0] + to[0].powi(2)) / 3.0;
        volume += PI * squares * (to[2] - from[2]);
        if curve.starts_with("CIRCLE") {
            // Pappus, for the segment between an arc and its chord.
            let (radius, chord) = (numbers(curve)[0], (to[0] - from[0]).hypot(to[2] - from[2]));
            let angle = 2.0 * (chord / 2.0 / radius).asin();
            volume += PI * (from[0] + to[0]) * radius * radius * (angle - angle.sin()) / 2.0;
        }
        heights.push(from[2]);
    }
    Size { volume, height: range(heights) }
}
