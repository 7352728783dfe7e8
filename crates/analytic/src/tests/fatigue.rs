//! Fatigue. Expected values are points of the tabled lines, or closed-form from them.

use super::close;
use crate::fatigue::{CoilFatigue, DiscLines, SAFETY_CAP, STATIC_CYCLES, StressRange, WaveFatigue};

#[test]
fn disc_lines_pass_through_their_table() {
    let lines = DiscLines::spring_steel(2.0);
    // Schnorr's figure 19; 1e6 cycles lie half way between two lines.
    for (cycles, intercept, slope) in
        [(1e5, 954.0, 0.501), (5e5, 816.0, 0.509), (1e6, 762.0, 0.508), (2e6, 708.0, 0.507)]
    {
        let range = StressRange::between(200.0, intercept + slope * 200.0);
        close(lines.life(range), cycles, 1e-9);
        close(lines.safety(range, cycles), 1.0, 1e-12);
    }
    let allowed = |thickness| DiscLines::spring_steel(thickness).allowed_upper(0.0, 2e6).round();
    assert_eq!([1.2, 1.25, 6.0, 6.1].map(allowed), [738.0, 708.0, 708.0, 705.0]);
    assert_eq!(lines.life(StressRange::between(200.0, 809.0)), 2e6);
    assert_eq!(lines.allowed_upper(1200.0, 2e6), 1254.0);
}

#[test]
fn disc_life_is_defined_at_the_edges() {
    let lines = DiscLines::spring_steel(2.0);
    let life = |lower, upper| lines.life(StressRange { lower, upper });
    assert_eq!([life(-3000.0, -10.0), life(0.0, 0.0), life(1200.0, 1200.0)], [2e6; 3]);
    assert_eq!(lines.safety(StressRange::between(-500.0, 0.0), 2e6), SAFETY_CAP);
    assert!(life(1200.0, 1255.0) < STATIC_CYCLES);
    assert!(life(0.0, 3000.0) > life(0.0, 3001.0) && life(0.0, 3001.0) > 0.0);
}

#[test]
fn a_users_lines_are_sorted_and_checked() {
    let lines = DiscLines::new(&[(1e7, 500.0), (1e5, 700.0)], 0.4, 1000.0).unwrap();
    close(lines.life(StressRange::between(100.0, 640.0)), 1e6, 1e-9);
    assert_eq!(lines.life(StressRange::between(0.0, 100.0)), 1e7);
    assert_eq!(
        DiscLines::new(&[(1e5, 500.0), (1e7, 700.0)], 0.4, 1000.0).unwrap_err().key,
        "stress"
    );
    assert!(DiscLines::new(&[(1e5, 500.0)], 0.4, 1000.0).is_err());
}

#[test]
fn wave_life_passes_through_its_bands() {
    let guide = WaveFatigue { tensile_strength: 1200.0 };
    for (ratio, life) in
        [(0.4, 3e4), (0.5, 5e4), (0.56, 7.5e4), (0.61, 1e5), (0.68, 2e5), (0.7, 1e6), (0.9, 1e6)]
    {
        close(guide.life(StressRange::between(200.0, 1200.0 - 1000.0 * ratio)), life, 1e-9);
    }
    assert_eq!(guide.life(StressRange::between(1300.0, 2400.0)), 0.5);
    assert!(
        guide.set_warning(1000.0, false).is_none() && guide.set_warning(1000.0, true).is_some()
    );
    assert!(guide.set_warning(1201.0, false).is_some());
}

#[test]
fn the_goodman_line_passes_through_zimmerlis_point() {
    for (peened, amplitude, mean) in [(false, 241.0, 379.0), (true, 398.0, 534.0)] {
        let line = CoilFatigue::zimmerli(1800.0, peened).unwrap();
        close(line.allowed_upper(mean - amplitude), mean + amplitude, 1e-12);
        close(line.safety(StressRange::between(mean - amplitude, mean + amplitude)), 1.0, 1e-12);
        close(line.safety(StressRange::between(1206.0, 1206.0)), 1.0, 1e-12);
    }
    assert!(CoilFatigue::zimmerli(850.0, true).is_err());
    close(
        CoilFatigue::with_limit(300.0).unwrap().safety(StressRange::between(200.0, 600.0)),
        1.5,
        1e-12,
    );
}
