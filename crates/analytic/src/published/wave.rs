//! Lee and Wang's frame, and the maker's formulas in Mohamed et al.

use super::check::{Check, INCH, POUND_FORCE, PSI, RECOMPUTED};
use crate::wave::{Form, Geometry, Model, Section, Wave, frame};
use crate::{Elasticity, Impossible};

/// Table 1: aspect and beta.
#[rustfmt::skip]
const TORSION: [(f64, f64); 10] = [
    (1.0, 0.141), (1.5, 0.196), (1.75, 0.214), (2.0, 0.229), (2.5, 0.249),
    (3.0, 0.263), (4.0, 0.281), (6.0, 0.299), (8.0, 0.307), (10.0, 0.313),
];

/// Table 2: N, S1 and S2. Its other two columns are these over N.
const SUMS: [(f64, f64, f64); 19] = [
    (2.0, 2.8539820e-01, 7.0796339e-02),
    (3.0, 6.0390722e-02, 6.6392232e-03),
    (4.0, 2.2931017e-02, 1.4165345e-03),
    (5.0, 1.1203124e-02, 4.4269181e-04),
    (6.0, 6.3232734e-03, 1.7346826e-04),
    (7.0, 3.9230555e-03, 7.9056022e-05),
    (8.0, 2.6029827e-03, 4.0155929e-05),
    (9.0, 1.8161918e-03, 2.2136142e-05),
    (10.0, 1.3178171e-03, 1.3009381e-05),
    (11.0, 9.8667760e-04, 8.0495902e-06),
    (12.0, 7.5799985e-04, 5.1960952e-06),
    (13.0, 5.9497171e-04, 3.4751188e-06),
    (14.0, 4.7559748e-04, 2.3951638e-06),
    (15.0, 3.8617431e-04, 1.6941268e-06),
    (16.0, 3.1785851e-04, 1.2255569e-06),
    (17.0, 2.6476661e-04, 9.0427477e-07),
    (18.0, 2.2287993e-04, 6.7898031e-07),
    (19.0, 1.8938940e-04, 5.1781721e-07),
    (20.0, 1.6229096e-04, 4.0046042e-07),
];

fn washer(
    form: Form,
    mean_diameter: f64,
    width: f64,
    thickness: f64,
    waves: f64,
    free_height: f64,
) -> Geometry {
    let (outer_diameter, inner_diameter) = (mean_diameter + width, mean_diameter - width);
    Geometry::new(
        form,
        outer_diameter,
        inner_diameter,
        Section::Flat { thickness },
        free_height,
        waves,
    )
}

pub(super) fn lee_and_wang(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    const SOURCE: &str = "Lee and Wang";
    for (aspect, beta) in TORSION {
        let case = format!("table 1, beta at b/t = {aspect}");
        checks.push(Check::new(
            SOURCE,
            case,
            beta,
            frame::torsion_coefficient(aspect),
            0.001 / beta,
        ));
    }
    for (waves, bending, torsion) in SUMS {
        let (s1, s2) = frame::sums(waves);
        checks.push(Check::new(
            SOURCE,
            format!("table 2, S1 for {waves} waves"),
            bending,
            s1,
            1e-6,
        ));
        checks.push(Check::new(
            SOURCE,
            format!("table 2, S2 for {waves} waves"),
            torsion,
            s2,
            1e-6,
        ));
    }
    let (e, g, t) = (200_000.0, 77_000.0, 0.4_f64);
    let elasticity = Elasticity { youngs_modulus: e, poisson_ratio: e / (2.0 * g) - 1.0 };
    let samples =
        [(1, 3.0, 54.1, 10.3, 6.8, 3.2172, 3.2118), (2, 2.0, 36.5, 9.3, 5.8, 1.2313, 1.2265)];
    for (sample, waves, radius, b, height, printed, exact) in samples {
        let rate = Wave::new(
            washer(Form::Closed, 2.0 * radius, b, t, waves, height),
            elasticity,
            Model::Frame,
        )?
        .rate();
        let thin_strip =
            frame::rate(waves, radius, e * b * t.powi(3) / 12.0, g * b * t.powi(3) / 3.0);
        checks.extend([
            Check::new(SOURCE, format!("sample {sample} rate with beta = 1/3, N/mm"), printed, thin_strip, 1e-4),
            Check::new(RECOMPUTED, format!("Lee and Wang's sample {sample} rate, N/mm"), exact, rate, 1e-4),
            Check::new(SOURCE, format!("sample {sample} rate, N/mm"), printed, rate, 1e-4)
                .disagrees("The paper rounds the torsion coefficient up to 1/3, where we use Saint-Venant's series."),
        ]);
    }
    Ok(())
}

pub(super) fn mohamed(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    let geometry = washer(Form::Gap, 1.835 * INCH, 0.15 * INCH, 0.024 * INCH, 4.0, 0.14 * INCH);
    let wave = Wave::new(
        geometry,
        Elasticity { youngs_modulus: 30e6 * PSI, poisson_ratio: 0.3 },
        Model::Maker,
    )?;
    let deflection = 34.0 * POUND_FORCE / wave.rate();
    checks.extend([
        Check::new(
            RECOMPUTED,
            "Smalley's 1.985 in gap spring at 34 lbf: deflection, in",
            0.043,
            deflection / INCH,
            0.0005 / 0.043,
        ),
        Check::new(
            RECOMPUTED,
            "Smalley's 1.985 in gap spring at 34 lbf: stress, psi",
            106_339.0,
            wave.stress(deflection) / PSI,
            1e-4,
        ),
    ]);
    Ok(())
}
