//! The numbered entities of a STEP file: points, curves, surfaces, and the topology that joins them.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter, Write};

use sprung_study::internal::{Basis, Patch, Place};

/// The number of an entity.
#[derive(Clone, Copy)]
pub struct Id(usize);

impl Display for Id {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        write!(formatter, "#{}", self.0)
    }
}

/// Items in brackets, on lines short enough for any reader.
pub fn list(items: &[impl ToString]) -> String {
    let line = |items: &[_]| items.iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
    format!("({})", items.chunks(20).map(line).collect::<Vec<_>>().join(",\n"))
}

/// A real always has its decimal point.
pub fn real(value: f64) -> String {
    format!("{:.12}", (value * 1e12).round() / 1e12 + 0.0).trim_end_matches('0').into()
}

fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// The multiplicities of a basis's knots, and the knots.
fn knots(Basis { degree, spans }: Basis) -> [String; 2] {
    let counts: Vec<_> =
        (0..=spans).map(|knot| if knot % spans == 0 { degree + 1 } else { 1 }).collect();
    let knots: Vec<_> = (0..=spans).map(|knot| real(knot as f64)).collect();
    [list(&counts), list(&knots)]
}

#[derive(Default)]
pub struct Entities {
    pub text: String,
    count: usize,
    /// Faces and their edges share control points.
    points: HashMap<[String; 3], Id>,
}

impl Entities {
    pub fn add(&mut self, entity: impl Display) -> Id {
        self.count += 1;
        let _ = writeln!(self.text, "#{}={entity};", self.count);
        Id(self.count)
    }

    fn point(&mut self, place: Place) -> Id {
        let place = place.map(|along| real((along * 1e9).round() / 1e9));
        self.points.get(&place).copied().unwrap_or_else(|| {
            let id = self.add(format!("CARTESIAN_POINT('',{})", list(&place)));
            self.points.insert(place, id);
            id
        })
    }

    fn points(&mut self, places: &[Place]) -> String {
        list(&places.iter().map(|place| self.point(*place)).collect::<Vec<_>>())
    }

    fn direction(&mut self, direction: Place) -> Id {
        let length = direction.iter().map(|along| along * along).sum::<f64>().sqrt();
        self.add(format!("DIRECTION('',{})", list(&direction.map(|along| real(along / length)))))
    }

    pub fn axis(&mut self, origin: Place, direction: Place) -> Id {
        let (origin, direction) = (self.point(origin), self.direction(direction));
        self.add(format!("AXIS1_PLACEMENT('',{origin},{direction})"))
    }

    /// Axes with this origin, z and x.
    pub fn placement(&mut self, origin: Place, axis: Place, reference: Place) -> Id {
        let (origin, axis, reference) =
            (self.point(origin), self.direction(axis), self.direction(reference));
        self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{axis},{reference})"))
    }

    pub fn line(&mut self, from: Place, to: Place) -> Id {
        let direction = self.direction(std::array::from_fn(|axis| to[axis] - from[axis]));
        let (from, vector) = (self.point(from), self.add(format!("VECTOR('',{direction},1.)")));
        self.add(format!("LINE('',{from},{vector})"))
    }

    pub fn spline(&mut self, basis: Basis, points: &[Place]) -> Id {
        let (points, [counts, knots]) = (self.points(points), knots(basis));
        self.add(format!(
            "B_SPLINE_CURVE_WITH_KNOTS('',{},{points},.UNSPECIFIED.,.F.,.F.,{counts},{knots},.UNSPECIFIED.)",
            basis.degree
        ))
    }

    pub fn patch(&mut self, Patch { bases: [along, across], net }: &Patch) -> Id {
        let rows: Vec<_> = net.iter().map(|row| format!("\n{}", self.points(row))).collect();
        let ([u_counts, u_knots], [v_counts, v_knots]) = (knots(*along), knots(*across));
        self.add(format!(
            "B_SPLINE_SURFACE_WITH_KNOTS('',{},{},{},\n.UNSPECIFIED.,.F.,.F.,.F.,{u_counts},{v_counts},{u_knots},{v_knots},.UNSPECIFIED.)",
            along.degree,
            across.degree,
            list(&rows)
        ))
    }

    pub fn vertex(&mut self, place: Place) -> Id {
        let point = self.point(place);
        self.add(format!("VERTEX_POINT('',{point})"))
    }

    pub fn edge(&mut self, [from, to]: [Id; 2], curve: Id) -> Id {
        self.add(format!("EDGE_CURVE('',{from},{to},{curve},.T.)"))
    }

    /// `edges` run anticlockwise seen from outside, each forward or back. `outward` is whether the
    /// surface's own normal points out of the metal.
    pub fn face(&mut self, edges: &[(Id, bool)], surface: Id, outward: bool) -> Id {
        let orient = |(edge, forward): &(Id, bool)| {
            self.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", flag(*forward)))
        };
        let edges: Vec<_> = edges.iter().map(orient).collect();
        let edge_loop = self.add(format!("EDGE_LOOP('',{})", list(&edges)));
        let bound = self.add(format!("FACE_OUTER_BOUND('',{edge_loop},.T.)"));
        self.add(format!("ADVANCED_FACE('',({bound}),{surface},{})", flag(outward)))
    }
}
