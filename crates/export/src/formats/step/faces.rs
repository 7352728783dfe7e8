//! The faces of a solid. Either kind is a tube: sections at stations, joined by rails from corner to corner.

use sprung_study::internal::{Ends, Patch, Place, Point, Side};

use super::entities::{Entities, Id, real};

const UP: Place = [0.0, 0.0, 1.0];
const X: Place = [1.0, 0.0, 0.0];

/// A cut across a tube. Each edge runs from the corner of its own number to the next.
#[derive(Clone)]
struct Station {
    corners: Vec<Id>,
    edges: Vec<Id>,
}

impl Station {
    /// From each side's first corner and its curve.
    fn new(out: &mut Entities, sides: &[(Place, Id)]) -> Self {
        let corners: Vec<_> = sides.iter().map(|(corner, _)| out.vertex(*corner)).collect();
        let edge = |side: usize| {
            out.edge([corners[side], corners[(side + 1) % sides.len()]], sides[side].1)
        };
        Self { edges: (0..sides.len()).map(edge).collect(), corners }
    }
}

/// The faces between two stations, from each side's rail, surface, and whether that faces outward.
fn between(out: &mut Entities, [from, to]: [&Station; 2], sides: &[(Id, Id, bool)]) -> Vec<Id> {
    let rail = |side: usize| out.edge([from.corners[side], to.corners[side]], sides[side].0);
    let rails: Vec<_> = (0..sides.len()).map(rail).collect();
    let face = |(side, (_, surface, outward)): (usize, &(Id, Id, bool))| {
        let next = rails[(side + 1) % sides.len()];
        let edges =
            [(rails[side], true), (to.edges[side], true), (next, false), (from.edges[side], false)];
        out.face(&edges, *surface, *outward)
    };
    sides.iter().enumerate().map(face).collect()
}

/// Planes, cones and rounded edges, each in two halves so that no face needs a seam.
pub fn turned(out: &mut Entities, [x, y]: Point, section: &[Side]) -> Vec<Id> {
    let ends = || section.iter().zip(section.iter().cycle().skip(1).map(|next| next.from));
    let distance = |from: Point, to: Point| real(libm::hypot(to[0] - from[0], to[1] - from[1]));
    let cuts = [1.0, -1.0].map(|way| {
        let place = |[radius, height]: Point| [x + way * radius, y, height];
        let side = |(&Side { from, centre }, to): (&Side, Point)| match centre {
            None => (place(from), out.line(place(from), place(to))),
            Some(centre) => {
                // The circle's own start is on its far side, out of the arc's way.
                let start = [way * (centre[0] - from[0]), 0.0, centre[1] - from[1]];
                let axes = out.placement(place(centre), [0.0, -way, 0.0], start);
                (place(from), out.add(format!("CIRCLE('',{axes},{})", distance(centre, from))))
            }
        };
        ends().map(side).collect::<Vec<_>>()
    });
    let stations = cuts.each_ref().map(|sides| Station::new(out, sides));
    let upright = out.axis([x, y, 0.0], UP);
    let side = |((&Side { from, centre }, to), (_, curve)): ((&Side, Point), &(Place, Id))| {
        let (outward, upward) = (to[0] - from[0], to[1] - from[1]);
        let mut axes =
            |height: f64, way: f64| out.placement([x, y, height], UP.map(|up| way * up), X);
        let rail = format!("CIRCLE('',{},{})", axes(from[1], 1.0), real(from[0]));
        let (surface, faces_out) = match centre {
            // OpenCASCADE would make the box round a torus 8% too wide.
            Some(_) => (format!("SURFACE_OF_REVOLUTION('',{curve},{upright})"), true),
            None if upward.abs() < 1e-9 => {
                (format!("PLANE('',{})", axes(from[1], 1.0)), outward < 0.0)
            }
            None if outward.abs() < 1e-9 => {
                let axes = axes(from[1], 1.0);
                (format!("CYLINDRICAL_SURFACE('',{axes},{})", real(from[0])), upward > 0.0)
            }
            None => {
                // A cone widens along its axis.
                let axes = axes(from[1], (outward * upward).signum());
                let angle = real(libm::atan2(outward.abs(), upward.abs()));
                (format!("CONICAL_SURFACE('',{axes},{},{angle})", real(from[0])), upward > 0.0)
            }
        };
        (out.add(rail), out.add(surface), faces_out)
    };
    let sides: Vec<_> = ends().zip(&cuts[0]).map(side).collect();
    let [near, far] = &stations;
    [[near, far], [far, near]].map(|half| between(out, half, &sides)).concat()
}

/// B-spline faces, and the planes that close the ends.
pub fn swept(out: &mut Entities, lengths: &[[Patch; 4]], ends: Ends) -> Vec<Id> {
    let station = |out: &mut Entities, patches: &[Patch; 4], row: usize| {
        let side = |patch: &Patch| (patch.net[row][0], out.spline(patch.bases[1], &patch.net[row]));
        let sides = patches.each_ref().map(side);
        Station::new(out, &sides)
    };
    let (first, last_row) = (station(out, &lengths[0], 0), lengths[0][0].net.len() - 1);
    let (mut faces, mut from) = (Vec::new(), first.clone());
    for (index, patches) in lengths.iter().enumerate() {
        let closes = ends == Ends::Joined && index + 1 == lengths.len();
        let to = if closes { first.clone() } else { station(out, patches, last_row) };
        let sides = patches.each_ref().map(|patch| {
            let rail: Vec<_> = patch.net.iter().map(|row| row[0]).collect();
            (out.spline(patch.bases[0], &rail), out.patch(patch), true)
        });
        faces.extend(between(out, [&from, &to], &sides));
        from = to;
    }
    if ends != Ends::Joined {
        let ends_at = [(&first, &lengths[0], 0), (&from, &lengths[lengths.len() - 1], last_row)];
        for (station, patches, row) in ends_at {
            let corners = patches.each_ref().map(|patch| patch.net[row][0]);
            faces.extend(caps(out, station, corners, ends, row == 0));
        }
    }
    faces
}

/// The planes that close a station. At the start its edges run anticlockwise seen from outside.
fn caps(out: &mut Entities, at: &Station, corners: [Place; 4], ends: Ends, start: bool) -> Vec<Id> {
    let edges: Vec<_> = at.edges.iter().map(|edge| (*edge, true)).collect();
    let loops = match ends {
        Ends::Ground => {
            let line = out.line(corners[0], corners[2]);
            let chord = out.edge([at.corners[0], at.corners[2]], line);
            vec![vec![edges[0], edges[1], (chord, false)], vec![edges[2], edges[3], (chord, true)]]
        }
        _ => vec![edges],
    };
    let cap = |(half, mut edges): (usize, Vec<(Id, bool)>)| {
        let origin = corners[2 * half];
        let [a, b] = [1, 2].map(|next| -> Place {
            std::array::from_fn(|axis| corners[(2 * half + next) % 4][axis] - origin[axis])
        });
        let normal = std::array::from_fn(|axis| {
            a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3]
        });
        let axes = out.placement(origin, normal, b);
        let plane = out.add(format!("PLANE('',{axes})"));
        if !start {
            edges = edges.into_iter().rev().map(|(edge, forward)| (edge, !forward)).collect();
        }
        out.face(&edges, plane, start)
    };
    loops.into_iter().enumerate().map(cap).collect()
}
