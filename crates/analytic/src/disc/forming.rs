//! A quick estimate of forming and presetting, for a search to steer by.
//!
//! The section turns rigidly, as Almen and Laszlo have it, and each fibre yields in hoop stress alone.
//! From a cone slope `a` to `b`, the fibre at radius `r`, `y` above the mid-surface, is strained by
//! `(a^2 - b^2)/2 - (u + y (a - b))/r`, with `u` such that the hoop force is zero. What stays of that
//! strain lowers the force in proportion to the deflection.

use super::geometry::Geometry;

/// Gauss points on -1 to 1 for each panel across the width, and points with weights through the thickness.
const ACROSS: [f64; 2] = [-0.577_350_269, 0.577_350_269];
const PANELS: usize = 4;
const THROUGH: [(f64, f64); 6] = [
    (-0.932_469_514, 0.171_324_492),
    (-0.661_209_386, 0.360_761_573),
    (-0.238_619_186, 0.467_913_935),
    (0.238_619_186, 0.467_913_935),
    (0.661_209_386, 0.360_761_573),
    (0.932_469_514, 0.171_324_492),
];
/// Three corrections, fitted to plastic FE of random discs. A real section yields at this share of the
/// load that the fibres here do,
const EARLY: f64 = 0.97;
/// a thick one that is formed steeper within the same diameters has a longer lever,
const LEVER: f64 = 1.5;
/// and the tallest that can be made has this usage, less so much for each of thickness over width.
const TALLEST: [f64; 2] = [1.075, 0.48];
/// The hoop force is balanced once a step changes the strain by less than this share of that at yield.
const SETTLED: f64 = 0.005;
/// A disc that is formed as drawn, and loses less than this share of the depth, hardly yields.
const SLIGHT: f64 = 0.03;
/// The steps in which the formed height is raised, up to its limit.
const STEPS: usize = 12;
/// A usage below this is of no interest, and is not worked out.
const FAR_INSIDE: f64 = 0.85;

/// Metal that hardens linearly, and how far it may be worked.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the names say it")]
pub struct Workable {
    pub youngs_modulus: f64,
    pub yield_strength: f64,
    pub hardening_modulus: f64,
    /// The greatest plastic strain.
    pub most_strain: f64,
    /// A part is formed at most this many times its travel taller than drawn.
    pub most_taller: f64,
}

/// What forming and presetting make of a part.
#[derive(Clone, Copy, Debug, Default)]
pub struct Forming {
    /// The depth of the preset over the most that the part can spring back. Above 1 it cannot be made.
    pub usage: f64,
    /// The rate that it loses, as a share of the drawn part's first rate.
    pub softening: f64,
    /// The greatest plastic strain.
    pub strain: f64,
    /// How much taller than drawn it is formed, in mm.
    pub taller: f64,
}

/// Presetting a disc to `depth` mm below its drawn height.
pub fn forming(disc: &Geometry, metal: Workable, depth: f64) -> Forming {
    let (inner, outer, thickness) =
        (disc.inner_diameter / 2.0, disc.outer_diameter / 2.0, disc.actual_thickness());
    let width = outer - inner;
    let (drawn, pressed) =
        (disc.flat_deflection() / width, (disc.flat_deflection() - depth) / width);
    let panel = width / PANELS as f64;
    let radii: [f64; 2 * PANELS] = std::array::from_fn(|index| {
        inner + panel * ((index / 2) as f64 + 0.5 + ACROSS[index % 2] / 2.0)
    });
    let curvatures = radii.map(f64::recip);
    // The section's integrals of 1, 1/r, r and y^2/r.
    let (area, log) = (width * thickness, libm::log(outer / inner));
    let (inverse, first) = (thickness * log, area * (inner + outer) / 2.0);
    let (stretching, bending) = (first - area * area / inverse, log * thickness.powi(3) / 12.0);
    let first_rate = drawn * drawn * stretching + bending;
    let limit = EARLY * metal.yield_strength / metal.youngs_modulus;
    let flowing = metal.youngs_modulus / (metal.youngs_modulus + metal.hardening_modulus);
    let plastic = |strain: f64| flowing * (strain - strain.max(-limit).min(limit));

    // The usage is from the moment that is left at the drawn height, which should be none.
    let formed = |slope: f64| {
        let (stretch, turn) = ((slope * slope - pressed * pressed) / 2.0, slope - pressed);
        let mut u = stretch * area / inverse;
        let mut kept = [0.0; 3];
        for _ in 0..4 {
            // Summed through the thickness at each radius: the plastic strain, its moment, and the area that flows.
            let (mut flows, mut moments, mut areas) =
                ([0.0; 2 * PANELS], [0.0; 2 * PANELS], [0.0; 2 * PANELS]);
            for (at, weight) in THROUGH {
                let (y, weight) = (at * thickness / 2.0, weight * panel * thickness / 4.0);
                for (index, curvature) in curvatures.iter().enumerate() {
                    let flow = weight * plastic(stretch - (u + y * turn) * curvature);
                    flows[index] += flow;
                    moments[index] += flow * y;
                    areas[index] += if flow == 0.0 { 0.0 } else { weight };
                }
            }
            let dot = |a: [f64; 2 * PANELS], b: [f64; 2 * PANELS]| {
                a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>()
            };
            kept = [flows.iter().sum(), dot(flows, radii), moments.iter().sum()];
            let stiffness = (inverse - flowing * dot(areas, curvatures)).max(0.1 * inverse);
            let step = (stretch * area - u * inverse - kept[0]) / stiffness;
            u += step;
            if step.abs() < SETTLED * limit * inner {
                break;
            }
        }
        let locked =
            (slope * slope - drawn * drawn) / 2.0 * stretching - kept[1] + kept[0] * area / inverse;
        let moment = drawn * locked + (slope - drawn) * bending + kept[2];
        Forming {
            usage: 1.0 / (1.0 + moment / (first_rate * (drawn - pressed))).max(0.1),
            softening: locked / first_rate + LEVER * (slope - drawn) * thickness / width,
            strain: plastic(stretch - (u + turn * thickness / 2.0) / inner).abs(),
            taller: (slope - drawn) * width,
        }
    };

    let mut last = formed(drawn);
    if last.strain == 0.0 || depth <= 0.0 {
        return Forming::default();
    }
    // A disc that hardly yields is far inside the limit, and needs only the height that it loses.
    if last.usage < 1.0 + SLIGHT {
        let taller = depth * (1.0 - 1.0 / last.usage).max(0.0);
        return Forming { usage: FAR_INSIDE, ..formed(drawn + taller / width) };
    }
    let tallest = TALLEST[0] - TALLEST[1] * (thickness / width).min(0.6);
    let (mut found, mut least) = (None, last.usage);
    for step in 1..=STEPS {
        // Most discs need little, so the first steps are short.
        let share = (step as f64 / STEPS as f64).powi(2);
        let mut next = formed(drawn * (1.0 + metal.most_taller * share));
        let is_cracked = next.strain > metal.most_strain;
        if is_cracked {
            next = last.toward(
                next,
                ((metal.most_strain - last.strain) / (next.strain - last.strain)).max(0.0),
            );
        }
        if found.is_none() && next.usage <= 1.0 {
            found = Some(
                last.toward(next, ((last.usage - 1.0) / (last.usage - next.usage)).clamp(0.0, 1.0)),
            );
        }
        (least, last) = (least.min(next.usage), next);
        if is_cracked || (found.is_some() && least < FAR_INSIDE * tallest) {
            break;
        }
    }
    Forming { usage: (least / tallest).max(FAR_INSIDE), ..found.unwrap_or(last) }
}

impl Forming {
    fn toward(self, other: Self, share: f64) -> Self {
        let between = |from: f64, to: f64| from + share * (to - from);
        Self {
            usage: between(self.usage, other.usage),
            softening: between(self.softening, other.softening),
            strain: between(self.strain, other.strain),
            taller: between(self.taller, other.taller),
        }
    }
}
