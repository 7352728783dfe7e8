//! Discs, their stacks, and a damper's wedge.

use sprung_analytic::Impossible;
use sprung_analytic::disc::Geometry;
use sprung_analytic::stack::Stack;
use sprung_fe::shape::{DiscSection, Side, flat_width, polygon};
use sprung_input::units::Dimension;

use crate::springs::drawing::{Anchor, Callout, Outline, Point, View, axis, bounds};

/// A taller stack is not drawn disc by disc.
const MOST_DISCS: f64 = 200.0;

/// A run of equal discs.
#[derive(Clone)]
pub struct Run {
    geometry: Geometry,
    radius: f64,
    stack: Stack,
    /// From one disc to the next that lies in it.
    pub nested_pitch: f64,
    /// The right half of one disc, with its bore uppermost.
    pub outline: Vec<Side>,
    /// The same with chords for its arcs.
    section: Vec<Point>,
}

/// One disc in its stack.
pub(super) struct Placed<'a> {
    pub run: &'a Run,
    floor: f64,
    /// Whether its bore is uppermost.
    pub upright: bool,
}

impl Placed<'_> {
    /// Where a point of its run's section lies.
    pub(super) fn place(&self, [x, y]: Point) -> Point {
        [x, self.floor + if self.upright { y } else { self.run.geometry.free_height() - y }]
    }
}

/// The discs of runs on top of one another, each set facing the other way from the one below.
pub(super) fn placed(runs: &[Run], nested_pitch: fn(&Run) -> f64) -> Vec<Placed<'_>> {
    let (mut discs, mut base, mut upright) = (Vec::new(), 0.0, true);
    for run in runs {
        let (height, pitch) = (run.geometry.free_height(), nested_pitch(run));
        for _ in 0..run.stack.series {
            let floors = (0..run.stack.parallel).map(|layer| base + f64::from(layer) * pitch);
            discs.extend(floors.map(|floor| Placed { run, floor, upright }));
            base += height + f64::from(run.stack.parallel - 1) * pitch;
            upright = !upright;
        }
    }
    discs
}

impl Run {
    pub fn new(geometry: Geometry, radius: f64, stack: Stack) -> Result<Self, Impossible> {
        let Geometry { outer_diameter: outer, inner_diameter: inner, .. } = geometry;
        let (thickness, height) = (geometry.actual_thickness(), geometry.free_height());
        let flat = geometry.reduced_thickness.map_or(0.0, |_| flat_width(outer));
        let cause = "is more than a section of this width and thickness can reach";
        let section = DiscSection::new([outer, inner], thickness, height, radius, flat)
            .ok_or(Impossible::new("cone_height", cause, "lower it, or widen the disc", 1.0))?;
        let (outline, nested_pitch) = (section.outline(), section.nested_pitch());
        Ok(Self { geometry, radius, stack, nested_pitch, section: polygon(&outline), outline })
    }

    /// The edge radius, shown at the rim's upper corner, unless that is sharp.
    fn rounding(&self) -> Option<Callout> {
        let widest = self.section.iter().max_by(|a, b| a[0].total_cmp(&b[0]))?;
        let at = [-widest[0], widest[1]];
        (self.radius > 0.0).then(|| Callout::length("R", self.radius, Anchor::Leader(at)))
    }

    fn size(&self) -> Callout {
        let symbol = if self.geometry.reduced_thickness.is_some() { "t′ " } else { "t " };
        let [low, high] = bounds(self.section.iter().copied());
        let face = (low[1] + high[1] + self.geometry.actual_thickness()) / 2.0;
        let at = [-(low[0] + high[0]) / 2.0, face];
        Callout::length(symbol, self.geometry.actual_thickness(), Anchor::Leader(at))
    }

    /// The left half of the section alone, to be shown larger.
    fn detail(&self) -> View {
        let half: Vec<_> = self.section.iter().map(|[x, y]| [-x, *y]).collect();
        let Geometry { outer_diameter, inner_diameter, .. } = self.geometry;
        let (rim, bore, height) =
            (-outer_diameter / 2.0, -inner_diameter / 2.0, self.geometry.free_height());
        let thickness = self.geometry.actual_thickness();
        View {
            title: "Half section".into(),
            outlines: vec![Outline::Metal(half)],
            callouts: vec![
                self.rounding().unwrap_or_else(|| self.size()),
                Callout::between("", Anchor::Below([[rim, 0.0], [bore, height - thickness]])),
                Callout::between("l₀ ", Anchor::Right([[rim, 0.0], [bore, height]])),
            ],
        }
    }

    fn single(&self, title: String) -> View {
        stacked(title, &[Self { stack: Stack { series: 1, parallel: 1 }, ..self.clone() }])
    }
}

fn stacked(title: String, runs: &[Run]) -> View {
    // The handbook nests discs one thickness apart, and the sheet states the height that follows.
    let (mut outlines, discs) = (Vec::new(), placed(runs, |run| run.geometry.actual_thickness()));
    for disc in &discs {
        let section: Vec<_> = disc.run.section.iter().map(|point| disc.place(*point)).collect();
        // Behind the cut, the loaded edges are seen running round.
        for sign in [1.0, -1.0] {
            let edge = section.iter().max_by(|a, b| (sign * a[1]).total_cmp(&(sign * b[1])));
            let [x, y] = edge.copied().unwrap_or_default();
            outlines.insert(0, Outline::Edge(vec![[-x, y], [x, y]]));
        }
        let mirrored = section.iter().map(|[x, y]| [-x, *y]).collect();
        outlines.extend([section, mirrored].map(Outline::Metal));
    }
    let top = &discs[discs.len() - 1];
    let base = top.floor + top.run.geometry.free_height();
    let (first, last) = (&runs[0], &runs[runs.len() - 1]);
    let (rim, bore) = (first.geometry.outer_diameter / 2.0, last.geometry.inner_diameter / 2.0);
    outlines.push(axis(base, 2.0 * rim));
    let alone = runs.len() == 1 && first.stack.count() == 1.0;
    let symbol = if alone { "l₀ " } else { "L₀ " };
    let summit = if top.upright { bore } else { last.geometry.outer_diameter / 2.0 };
    let callouts = vec![
        Callout::between("Ø", Anchor::Below([[-rim, 0.0], [rim, 0.0]])),
        Callout::between("Ø", Anchor::Above([[-bore, base], [bore, base]])),
        Callout::between(symbol, Anchor::Right([[rim, 0.0], [summit, base]])),
        first.size(),
    ];
    View { title, outlines, callouts }
}

/// A lone disc with its half section, or a stack with one disc of each size.
pub fn views(runs: &[Run]) -> Vec<View> {
    let count: f64 = runs.iter().map(|run| run.stack.count()).sum();
    if count == 1.0 {
        return vec![runs[0].single("Section".into()), runs[0].detail()];
    }
    let counts = |run: &Run| match run.stack.parallel {
        1 => format!("{} in series", run.stack.series),
        nested => format!("{} × {nested} nested", run.stack.series),
    };
    let order = runs.iter().map(counts).collect::<Vec<_>>().join(", then ");
    let mut views = Vec::new();
    if count <= MOST_DISCS {
        views.push(stacked(format!("Stack in section: {order}"), runs));
    }
    let alike = runs.iter().all(|run| run.section == runs[0].section);
    if alike {
        views.extend([runs[0].single(format!("Disc, one of {count}")), runs[0].detail()]);
    } else {
        let title = |group: usize| format!("Disc of group {}, counted from below", group + 1);
        views.extend(runs.iter().enumerate().map(|(group, run)| run.single(title(group))));
    }
    views
}

/// The incline of a wedge over its travel.
pub(crate) fn wedge(degrees: f64, slope: f64, travel: f64) -> View {
    let top = [travel, slope * travel];
    let angle = Callout {
        symbol: "",
        dimension: Dimension::Angle,
        value: degrees,
        anchor: Anchor::Leader([0.15 * top[0], 0.15 * top[1]]),
    };
    View {
        title: "The wedge's incline over its travel".into(),
        outlines: vec![Outline::Metal(vec![[0.0, 0.0], [travel, 0.0], top])],
        callouts: vec![
            angle,
            Callout::between("", Anchor::Below([[0.0, 0.0], [travel, 0.0]])),
            Callout::between("", Anchor::Right([[travel, 0.0], top])),
        ],
    }
}
