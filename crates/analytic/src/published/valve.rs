//! Yoo and Chun's valve spring, and a coil from Shigley.

use super::check::{Check, INCH, POUND_FORCE, PSI, RECOMPUTED};
use crate::Impossible;
use crate::coil::{Coil, Geometry};
use crate::fatigue::{CoilFatigue, StressRange};
use crate::surge::{Harmonic, Model, Surge};

const SOURCE: &str = "Yoo and Chun";

/// MPa in one kgf/mm2, the paper's unit of stress.
const KGF: f64 = 9.806_65;

const SPRING: Geometry = Geometry {
    wire_diameter: 5.0,
    mean_diameter: 31.7,
    active_coils: 4.3,
    total_coils: 6.3,
    free_height: 49.1,
};

/// Table 4 by order: cam rpm, amplitude in micrometres, decrement, then in kgf/mm2 the measured surge,
/// the corrected surge, the stress range and Kato's surge. The paper prints order 14 as 41.
const ORDERS: [(u32, [f64; 7]); 13] = [
    (20, [1200.0, 0.859, 0.01, 1.05, 1.17, 37.94, 0.41]),
    (19, [1263.0, 1.154, 0.011, 1.3, 1.43, 38.46, 0.5]),
    (18, [1333.0, 1.416, 0.01, 1.8, 1.94, 39.48, 0.67]),
    (17, [1411.0, 0.5, 0.01, 2.02, 0.68, 36.96, 0.24]),
    (16, [1500.0, 0.526, 0.01, 2.6, 0.72, 37.04, 0.25]),
    (15, [1600.0, 2.382, 0.011, 2.62, 2.96, 41.52, 1.03]),
    (14, [1714.0, 5.205, 0.019, 3.19, 3.75, 43.1, 1.3]),
    (13, [1846.0, 5.279, 0.018, 3.66, 4.01, 43.62, 1.39]),
    (12, [2000.0, 6.123, 0.015, 5.23, 5.58, 46.76, 1.94]),
    (11, [2182.0, 23.444, 0.04, 3.66, 8.01, 51.62, 2.78]),
    (10, [2400.0, 28.967, 0.034, 10.98, 11.5, 58.6, 3.99]),
    (9, [2666.0, 1.48, 0.01, 9.94, 2.02, 39.64, 0.7]),
    (8, [3000.0, 62.718, 0.05, 16.0, 17.75, 69.9, 5.95]),
];

pub(super) fn statics(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    let coil = Coil::new(SPRING, 8200.0 * KGF)?;
    let (set, open) = (coil.rate() * (49.1 - 42.0), coil.rate() * (49.1 - 32.48));
    let frequency = coil.natural_frequency(7800.0);
    checks.extend([
        Check::new(SOURCE, "table 2, nominal stress when set, kgf/mm2", 21.44, SPRING.nominal_stress(set) / KGF, 0.001),
        Check::new(SOURCE, "table 2, Wahl stress when set, kgf/mm2", 26.5, SPRING.stress(set) / KGF, 0.002),
        Check::new(SOURCE, "table 4, stress range of the lift alone, kgf/mm2", 35.6, SPRING.stress(open - set) / KGF, 0.002),
        Check::new(SOURCE, "table 2, Wahl stress at full lift, kgf/mm2", 62.5, SPRING.stress(open) / KGF, 0.002)
            .disagrees("The paper's own nominal 50.2 times Wahl's factor is 62.1, which its table 4 uses."),
        Check::new(RECOMPUTED, "Yoo and Chun's spring: natural frequency, Hz", 418.0, frequency, 0.002),
        Check::new(SOURCE, "measured resonance, Hz", 400.0, frequency, 0.01)
            .measured()
            .disagrees("The spring resonated lower in the engine than the formula for rigidly held ends gives."),
    ]);
    Ok(())
}

pub(super) fn surge(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    let coil = Coil::new(SPRING, 8200.0 * KGF)?;
    let lift = StressRange::between(26.5 * KGF, (26.5 + 35.6) * KGF);
    let kato = Surge::new(&coil, Model::Kato { correction: 1.0 }, 400.0, lift)?;
    let corrected = Surge::new(&coil, Model::Kato { correction: 2.88 }, 400.0, lift)?;
    let fatigue = CoilFatigue::with_limit(30.0 * KGF)?;
    let mut first_unsafe = 0;
    for (order, [speed, amplitude, decrement, measured, printed, range, printed_kato]) in ORDERS {
        let harmonic = Harmonic::new(order, amplitude / 1000.0, decrement)?;
        let resonance = corrected.resonance(harmonic);
        if fatigue.safety(resonance.range) < 1.0 {
            first_unsafe = first_unsafe.max(order);
        }
        let case = |what: &str| format!("table 4, order {order}: {what}");
        // The paper rounds to two decimals before it multiplies, so its last digit is uncertain.
        let stress = |what: &str, expected: f64, computed: f64| {
            let case = case(&format!("{what}, kgf/mm2"));
            let check =
                Check::new(SOURCE, case, expected, computed / KGF, (0.01 / expected).max(0.001));
            if order == 10 {
                check.disagrees(
                    "This row's surge is 1.3% below what its own amplitude and decrement give.",
                )
            } else {
                check
            }
        };
        let surge = stress("corrected surge", printed, resonance.surge_stress);
        checks.extend([
            Check::new(SOURCE, case("cam speed, rpm"), speed, resonance.speed, 1.0 / speed),
            stress("Kato's surge", printed_kato, kato.resonance(harmonic).surge_stress),
            if order == 8 {
                surge.disagrees("This is a misprint of 17.15, which the paper's text gives.")
            } else {
                surge
            },
            stress("stress range", range, resonance.range.upper - resonance.range.lower),
            Check::new(
                SOURCE,
                case("measured surge, kgf/mm2"),
                measured,
                resonance.surge_stress / KGF,
                0.05,
            )
            .measured()
            .disagrees(measured_reason(order)),
        ]);
    }
    let eighth = Harmonic::new(8, 0.062_718, 0.05)?;
    let hussmann = Surge::new(
        &coil,
        Model::Hussmann { density: 7800.0 },
        coil.natural_frequency(7800.0),
        lift,
    )?;
    let ratio = hussmann.resonance(eighth).surge_stress / kato.resonance(eighth).surge_stress;
    checks.extend([
        Check::new(
            SOURCE,
            "text, order 8: corrected surge, kgf/mm2",
            17.15,
            corrected.resonance(eighth).surge_stress / KGF,
            0.001,
        ),
        Check::new(
            SOURCE,
            "table 4, order printed as 41: cam speed, rpm",
            1714.0,
            corrected.speed(41),
            0.001,
        )
        .disagrees("This is a misprint of order 14."),
        Check::new(
            SOURCE,
            "highest order past the fatigue limit of 30 kgf/mm2",
            8.0,
            f64::from(first_unsafe),
            0.0,
        ),
        Check::new(RECOMPUTED, "Hussmann's surge over Kato's", 4.0, ratio, 1e-12),
    ]);
    Ok(())
}

fn measured_reason(order: u32) -> &'static str {
    match order {
        9 | 16 | 17 => {
            "The engine surged 3 to 5 times as much as the formula gives, although the paper claims 5%."
        }
        11 => {
            "The engine surged half as much as the formula gives, which the paper puts down to the push rod jumping."
        }
        _ => {
            "The correction was fitted to this engine, and still misses the 5% that the paper claims."
        }
    }
}

pub(super) fn shigley(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    const SOURCE: &str = "Shigley, example 10-4";
    const POUND_PER_CUBIC_INCH: f64 = 27_679.904_7;
    let geometry = Geometry {
        wire_diameter: 0.092 * INCH,
        mean_diameter: (0.5625 - 0.092) * INCH,
        active_coils: 21.0,
        total_coils: 23.0,
        free_height: 4.375 * INCH,
    };
    let coil = Coil::new(geometry, 11.75e6 * PSI)?;
    checks.extend([
        Check::new(SOURCE, "rate, lbf/in", 48.1, coil.rate() * INCH / POUND_FORCE, 0.002),
        Check::new(
            SOURCE,
            "natural frequency, Hz",
            281.0,
            coil.natural_frequency(0.284 * POUND_PER_CUBIC_INCH),
            0.002,
        ),
    ]);
    Ok(())
}
