//! Where the smooth surface passes over the middle of each edge of a faceted mesh.
//!
//! A curve of curvature vector `k` passes `k l^2 / 8` from the middle of a chord of length `l`.
//! Each end of an edge gives an estimate of `k`: from the line of edges through it and, for the part
//! along the normal, from a quadratic fitted to the nodes round it.

use nalgebra::{Matrix5, Vector3, Vector5};

use super::features::{Features, is_kink};
use crate::QuadMesh;
use crate::quad_mesh::Edge;

/// A line that turns by fewer radians than this within the surface is straight.
const STRAIGHT: f64 = 0.02;

/// The surface's second fundamental form at a node.
struct Bowl {
    normal: Vector3<f64>,
    axes: [Vector3<f64>; 2],
    /// Of `x^2`, `x y` and `y^2` in the height along `normal`.
    coefficients: [f64; 3],
}

impl Bowl {
    fn fit(mesh: &QuadMesh, features: &Features, node: usize) -> Option<Self> {
        if !features.is_smooth(node) {
            return None;
        }
        let (cells, origin) = (features.adjacency.cells_at(node), features.points[node]);
        let normal =
            cells.iter().map(|&cell| features.normals[cell]).sum::<Vector3<f64>>().normalize();
        let neighbour = features.beyond(features.node_edges[node][0], node);
        let second = normal.cross(&(features.points[neighbour] - origin)).normalize();
        let axes = [second.cross(&normal), second];
        let (mut matrix, mut heights) = (Matrix5::zeros(), Vector5::zeros());
        for other in cells.iter().flat_map(|&cell| mesh.quads[cell]).filter(|&other| other != node)
        {
            let offset = features.points[other] - origin;
            let [x, y] = axes.map(|axis| axis.dot(&offset));
            let terms = Vector5::new(x * x, x * y, y * y, x, y);
            matrix += terms * terms.transpose();
            heights += terms * normal.dot(&offset);
        }
        let fitted = matrix.cholesky()?.solve(&heights);
        Some(Self { normal, axes, coefficients: [fitted[0], fitted[1], fitted[2]] })
    }

    fn curvature(&self, direction: &Vector3<f64>) -> Vector3<f64> {
        let ([x, y], [xx, xy, yy]) = (self.axes.map(|axis| axis.dot(direction)), self.coefficients);
        self.normal * (2.0 * (xx * x * x + xy * x * y + yy * y * y))
    }
}

/// How a line of edges turns where it leaves `edge` through `node`: the next edge, the angle and
/// the curvature vector.
fn turn(features: &Features, edge: usize, node: usize) -> Option<(usize, f64, Vector3<f64>)> {
    let next = features.onward(edge, node)?;
    let [back, on] = [edge, next]
        .map(|edge| features.points[features.beyond(edge, node)] - features.points[node]);
    let curvature = (back.normalize() + on.normalize()) * (2.0 / (back.norm() + on.norm()));
    Some((next, (-back).angle(&on), curvature))
}

/// The curvature vector of the line through one end of an edge, unless it ends or kinks there.
fn line_curvature(features: &Features, edge: usize, node: usize) -> Option<Vector3<f64>> {
    let (next, angle, curvature) = turn(features, edge, node)?;
    let beside = [edge, next]
        .into_iter()
        .filter_map(|edge| turn(features, edge, features.beyond(edge, node)));
    (!is_kink(angle, beside.map(|turn| turn.1))).then_some(curvature)
}

fn mean(estimates: [Option<Vector3<f64>>; 2]) -> Vector3<f64> {
    let count = estimates.iter().flatten().count().max(1);
    estimates.iter().flatten().sum::<Vector3<f64>>() / count as f64
}

/// The point over the middle of each edge.
pub(super) fn middles(mesh: &QuadMesh, features: &Features) -> Vec<Vector3<f64>> {
    let bowls: Vec<_> =
        (0..features.points.len()).map(|node| Bowl::fit(mesh, features, node)).collect();
    let middle = |(index, edge): (usize, &Edge)| {
        let [from, to] = edge.ends.map(|node| features.points[node]);
        let direction = (to - from).normalize();
        let lines = edge.ends.map(|node| line_curvature(features, index, node));
        let curvature = if features.sharp[index] {
            mean(lines)
        } else {
            let normal: Vector3<f64> = edge.sides.iter().map(|side| features.normals[side.0]).sum();
            let sideways = normal.cross(&direction).normalize();
            // Within the surface, follow a line only as far as both ends agree that it bends.
            let [a, b] = lines.map(|line| line.map_or(0.0, |line| line.dot(&sideways)));
            let swerve = if a * b > 0.0 { a.signum() * a.abs().min(b.abs()) } else { 0.0 };
            // A line that runs true gives the curvature exactly. One that zigzags leaves it to the fit.
            let runs_true = (a - b).abs() <= a.abs().min(b.abs()) + STRAIGHT / (to - from).norm();
            let across = [0, 1].map(|end| match lines[end] {
                Some(line) if runs_true => Some(line - sideways * line.dot(&sideways)),
                _ => Some(bowls[edge.ends[end]].as_ref()?.curvature(&direction)),
            });
            mean(across) + sideways * swerve
        };
        let curvature = curvature - direction * direction.dot(&curvature);
        let length = (to - from).norm();
        // No more than a turn of 45 degrees at each end, whatever a poor stencil suggests.
        0.5 * (from + to) - (curvature * (length * length / 8.0)).cap_magnitude(0.1 * length)
    };
    features.adjacency.edges.iter().enumerate().map(middle).collect()
}
