//! Manufacturing tolerances of EN 16983, as the makers Mubea and Vinsco quote them.

use super::geometry::Geometry;

/// How far a value may lie above and below its nominal. Both are zero or more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    /// Above the nominal.
    pub plus: f64,
    /// Below the nominal.
    pub minus: f64,
}

/// The standard's tolerances for one disc; `None` where the disc lies outside the table.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tolerances {
    /// On the thickness, or on the reduced thickness of a disc with contact flats, mm.
    pub thickness: Option<Tolerance>,
    /// On the free height, mm.
    pub free_height: Option<Tolerance>,
    /// On the force at three quarters of the cone height, as fractions.
    pub force: Option<Tolerance>,
    /// On the outer diameter (h12), mm.
    pub outer_diameter: Option<Tolerance>,
    /// On the inner diameter (H12), mm.
    pub inner_diameter: Option<Tolerance>,
}

/// The standard's first thickness group stops short of 1.25 mm; every other band includes its top.
const UNDER_1_25: f64 = 1.25_f64.next_down();

/// Rows of greatest size, plus and minus.
type Table = [(f64, f64, f64)];

const THICKNESS: &Table = &[
    (0.6, 0.02, 0.06),
    (UNDER_1_25, 0.03, 0.09),
    (3.8, 0.04, 0.12),
    (6.0, 0.05, 0.15),
    (14.0, 0.1, 0.1),
];
const FREE_HEIGHT: &Table = &[
    (UNDER_1_25, 0.1, 0.05),
    (2.0, 0.15, 0.08),
    (3.0, 0.2, 0.1),
    (6.0, 0.3, 0.15),
    (14.0, 0.3, 0.3),
];
const FORCE: &Table =
    &[(UNDER_1_25, 0.25, 0.075), (3.0, 0.15, 0.075), (6.0, 0.1, 0.05), (14.0, 0.05, 0.05)];

/// Rows of greatest diameter and tolerance.
#[rustfmt::skip]
const GRADE_12: &[(f64, f64)] = &[
    (6.0, 0.12), (10.0, 0.15), (18.0, 0.18), (30.0, 0.21), (50.0, 0.25), (80.0, 0.3), (120.0, 0.35), (180.0, 0.4),
    (250.0, 0.46),
];

fn by_thickness(table: &Table, thickness: f64) -> Option<Tolerance> {
    table.iter().find(|row| thickness <= row.0).map(|&(_, plus, minus)| Tolerance { plus, minus })
}

fn grade_12(diameter: f64) -> Option<f64> {
    GRADE_12.iter().find(|row| diameter <= row.0).map(|row| row.1).filter(|_| diameter > 3.0)
}

impl Tolerances {
    /// Looks up the tolerances of a disc.
    pub fn of(geometry: &Geometry) -> Self {
        let actual = geometry.actual_thickness();
        Self {
            thickness: by_thickness(THICKNESS, actual).filter(|_| actual >= 0.2),
            free_height: by_thickness(FREE_HEIGHT, geometry.thickness),
            force: by_thickness(FORCE, geometry.thickness),
            outer_diameter: grade_12(geometry.outer_diameter)
                .map(|minus| Tolerance { plus: 0.0, minus }),
            inner_diameter: grade_12(geometry.inner_diameter)
                .map(|plus| Tolerance { plus, minus: 0.0 }),
        }
    }
}

/// The play between a free disc and its guide rod or sleeve, on the diameter, for the disc's inner
/// or outer diameter, mm. Beyond the table's 250 mm it grows in proportion.
#[doc(hidden)]
pub fn guide_clearance(diameter: f64) -> f64 {
    #[rustfmt::skip]
    const PLAY: [(f64, f64); 8] = [
        (16.0, 0.2), (20.0, 0.3), (26.0, 0.4), (31.5, 0.5), (50.0, 0.6), (80.0, 0.8), (140.0, 1.0), (250.0, 1.6),
    ];
    PLAY.iter().find(|row| diameter <= row.0).map_or(1.6 * diameter / 250.0, |row| row.1)
}
