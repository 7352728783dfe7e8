//! The two faces of a shell as contact sites and contacts.

use nalgebra::Vector3;

use super::shape::{quadratic, simpson};
use super::{FREEDOMS, Mesh, Pose};
use crate::contact::{PlateContact, Site};
use crate::solver::Dof;

/// A pressure `p` on one face of a plate moves that face by `13 p t / 35 E` against the mean
/// through the thickness. So the contacts are no arbitrary penalty: they stand for the squeeze that
/// the shell leaves out, and they keep the contact pressure finite as the mesh is refined.
const BEDDING: f64 = 35.0 / 13.0;

/// A site's node, and its distance from the mid-surface along the director.
pub(super) fn locate(site: usize, mesh: &Mesh) -> (usize, f64) {
    (site / 2, [0.5, -0.5][site % 2] * mesh.thickness)
}

pub(super) fn update_sites(sites: &mut [Site<FREEDOMS>], mesh: &Mesh, poses: &[Pose]) {
    for (index, site) in sites.iter_mut().enumerate() {
        let (node, offset) = locate(index, mesh);
        let pose = &poses[node];
        site.position = mesh.nodes[node].position + pose.displacement + pose.director * offset;
        (site.slopes[3], site.slopes[4]) = (pose.swing[0] * offset, pose.swing[1] * offset);
    }
}

/// Both faces at every node.
pub(super) fn sites(mesh: &Mesh, dofs: &[[Dof; FREEDOMS]], poses: &[Pose]) -> Vec<Site<FREEDOMS>> {
    let zero = Vector3::zeros();
    let mut sites = Vec::with_capacity(2 * dofs.len());
    for (node, &dofs) in mesh.nodes.iter().zip(dofs) {
        let [x, y, z] = node.axes();
        sites.extend([Site { dofs, position: zero, slopes: [x, y, z, zero, zero] }; 2]);
    }
    update_sites(&mut sites, mesh, poses);
    sites
}

/// Where the plates can bear on a shell.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Bearing {
    /// Anywhere on either face: at every node, and at `between` more points from each node to the
    /// next, along `r` and along `s`, so that a contact can roll smoothly.
    Faces { between: [usize; 2] },
    /// On one side of a cell for each plate, which it holds even when the force turns negative.
    Edges { upper: [usize; 3], lower: [usize; 3] },
    /// On a circle of the lower face and one of the upper, at these radii of the mid-surface.
    Rings { radii: [f64; 2] },
}

impl Bearing {
    pub(super) fn contacts(self, mesh: &Mesh, modulus: f64) -> Vec<PlateContact> {
        match self {
            Self::Faces { between } => face_contacts(mesh, modulus, between),
            Self::Edges { upper, lower } => {
                [edge_contacts(mesh, modulus, upper, 0), edge_contacts(mesh, modulus, lower, 1)]
                    .concat()
            }
            Self::Rings { radii: [lower, upper] } => {
                [ring_contacts(mesh, modulus, upper, 0), ring_contacts(mesh, modulus, lower, 1)]
                    .concat()
            }
        }
    }
}

/// Contacts that stand for a band as wide as the shell is thick.
fn edge_contacts(mesh: &Mesh, modulus: f64, nodes: [usize; 3], face: usize) -> [PlateContact; 3] {
    let length = (mesh.nodes[nodes[2]].position - mesh.nodes[nodes[0]].position).norm();
    std::array::from_fn(|k| PlateContact {
        sites: [2 * nodes[k] + face; 3],
        weights: [0.0, 1.0, 0.0],
        side: [1.0, -1.0][face],
        stiffness: BEDDING * modulus * length * [1.0, 4.0, 1.0][k] / 6.0,
    })
}

/// Contacts along a circle, which stand for such a band too.
fn ring_contacts(mesh: &Mesh, modulus: f64, radius: f64, face: usize) -> Vec<PlateContact> {
    let crossings = mesh.crossings(radius);
    let place = |(line, weights): &([usize; 3], [f64; 3])| -> Vector3<f64> {
        (0..3).map(|k| mesh.nodes[line[k]].position * weights[k]).sum()
    };
    let chords =
        crossings.iter().flat_map(|a| crossings.iter().map(|b| (place(a) - place(b)).norm()));
    let length = chords.fold(0.0, f64::max) / crossings.len() as f64;
    let contact = |&(line, weights): &([usize; 3], [f64; 3])| PlateContact {
        sites: line.map(|node| 2 * node + face),
        weights,
        side: [1.0, -1.0][face],
        stiffness: BEDDING * modulus * length,
    };
    crossings.iter().map(contact).collect()
}

/// Each contact has the area that Simpson's rule gives it.
fn face_contacts(mesh: &Mesh, modulus: f64, between: [usize; 2]) -> Vec<PlateContact> {
    // A line of three nodes, along `r` or along `s`, is known by its middle one.
    let mut lines = vec![[([0; 3], 0.0); 2]; mesh.nodes.len()];
    let mut areas = vec![0.0; mesh.nodes.len()];
    let at_node = |k: usize, way: usize| simpson(k * (between[way] + 1), between[way]);
    for cell in &mesh.cells {
        let shares = mesh.shares(cell);
        for (j, line) in cell.as_chunks::<3>().0.iter().enumerate() {
            let area: f64 = shares[3 * j..][..3].iter().sum();
            lines[line[1]][0] = (*line, lines[line[1]][0].1 + area);
            // What a node does not keep of its area goes to the points between, along `s`.
            let kept = at_node(j, 1) / simpson(j, 0);
            for (k, &node) in line.iter().enumerate() {
                areas[node] += area * at_node(k, 0) * kept;
                let across = &mut lines[cell[3 + k]][1];
                *across = ([cell[k], cell[3 + k], cell[6 + k]], across.1 + area * at_node(k, 0));
            }
        }
    }
    let bedding = BEDDING * modulus / mesh.thickness;
    let mut contacts = Vec::new();
    let mut add = |nodes: [usize; 3], weights: [f64; 3], area: f64| {
        let lean = mesh.nodes[nodes[1]].director.z;
        for (face, outward) in [(0, lean), (1, -lean)] {
            // A steep face may turn toward either plate.
            for side in [1.0, -1.0].into_iter().filter(|side| side * outward > -0.5) {
                let sites = nodes.map(|node| 2 * node + face);
                contacts.push(PlateContact { sites, weights, side, stiffness: bedding * area });
            }
        }
    };
    for (node, (&area, lines)) in areas.iter().zip(&lines).enumerate() {
        add([node; 3], [0.0, 1.0, 0.0], area);
        for (&(line, area), between) in lines.iter().zip(between) {
            let intervals = 2 * (between + 1);
            for k in (1..intervals).filter(|k| area > 0.0 && 2 * k != intervals) {
                let weights = quadratic(2.0 * k as f64 / intervals as f64 - 1.0);
                add(line, weights, area * simpson(k, between));
            }
        }
    }
    contacts
}
