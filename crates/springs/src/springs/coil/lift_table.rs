//! `cam.lift_table`: a measured lift, over the angle of the cam or of the crank.

use sprung_analytic::cam::LiftTable;
use sprung_input::parse::{Column, Problem, Shaft, Table, fold};
use sprung_input::units::Dimension::{Angle, Length};

use crate::keys::{Section, Sheet};
use crate::springs::csv_curve;

/// A valve is open for about 100 to 170 degrees of the cam, and an eccentric all the way round.
const LIKELY_CRANK: std::ops::Range<f64> = 190.0..340.0;

#[rustfmt::skip]
const COLUMNS: [Column; 2] = [
    Column::number("angle", Angle).synonyms(&["cam_angle", "theta"]).phrases(&[
        "camshaft angle", "cam degrees", "camshaft degrees", "degrees cam", "cam position", "cam", "nockenwinkel", "nw",
        "degrees", "rotation", "winkel", "θ", "phi", "角度", "각도",
        "crank angle", "crankshaft angle", "crank degrees", "crankshaft degrees", "degrees crank", "crank position",
        "crank angle degrees", "crank", "kurbelwinkel", "ca", "cad", "kw", "degrees ca",
    ]),
    Column::number("lift", Length).synonyms(&["cam_lift", "tappet_lift"]).phrases(&[
        "lobe lift", "lifter lift", "lifter rise", "follower lift", "follower displacement", "rise", "displacement",
        "hub", "nockenhub", "升程", "リフト", "리프트", "intake lift", "inlet lift", "exhaust lift", "valve lift", "ventilhub",
    ]),
];

/// The tappet's lift over the cam's angle.
pub(super) fn read(cam: &Section, rocker_ratio: Option<f64>) -> Option<LiftTable> {
    let sheet = cam.sheet("lift_table", &COLUMNS)?;
    let table = sheet.parse(&COLUMNS)?;
    sheet.account_for(&table);
    let mut points = csv_curve::rising(&sheet, &table, ["angle", "lift"])?;
    if sheet.interprets() {
        if shaft(&sheet, &table, &points)? == Shaft::Crank {
            points.iter_mut().for_each(|point| point.0 /= 2.0);
            sheet.say(format!(
                "The crank degrees of {} were halved, as for a four-stroke engine.",
                sheet.file
            ));
        }
        let header = fold(&table.used("lift")?.header);
        let is_of_valve = header.starts_with("valve") || header.starts_with("ventil");
        if let Some(ratio) = rocker_ratio.filter(|_| is_of_valve) {
            points.iter_mut().for_each(|point| point.1 /= ratio);
            sheet.say(format!("The valve lift of {} was divided by the rocker ratio.", sheet.file));
        }
    }
    let refuse = |wrong: sprung_analytic::Impossible| {
        let help = match points[points.len() - 1].0 - points[0].0 > 360.1 {
            true => format!("to halve crank degrees, write {}", stating(&sheet, "crank")),
            false => wrong.suggestion.to_string(),
        };
        sheet.refuse(
            Problem::new(&sheet.file, format!("the lift table {}", wrong.cause)).suggest(help),
        )
    };
    LiftTable::new(&points).map_or_else(refuse, Some)
}

fn stating(sheet: &Sheet, shaft: &str) -> String {
    sheet.guide().stating("angle", &format!("{shaft} deg"))
}

/// What the angles are of: as their unit says, or else their header, or else the cam.
fn shaft(sheet: &Sheet, table: &Table, points: &[(f64, f64)]) -> Option<Shaft> {
    let used = table.used("angle")?;
    let stated = used.unit.iter().chain([&used.header]).find_map(|text| Shaft::named_in(text));
    if stated.is_some() {
        return stated;
    }
    let ways = format!("{} to halve them, or `unit: cam deg`", stating(sheet, "crank"));
    // A title may speak of the lobe's timing and not of the table, so it settles nothing.
    let is_crank =
        |word: &str| word != "cad" && word.len() > 2 && Shaft::named_in(word) == Some(Shaft::Crank);
    let speaks = |title: &str| {
        title.contains("°CA")
            || title.contains("°KW")
            || title.to_lowercase().split_whitespace().any(is_crank)
    };
    if let Some((line, _)) = table.titles.iter().find(|(_, title)| speaks(title)) {
        let cause = "this title speaks of the crank, but the column does not say whether its angles are crank or cam degrees";
        let problem = Problem::new(&sheet.file, cause).line(*line).key("angle");
        return sheet.refuse(problem.suggest(format!("write {ways}")));
    }
    let lifts = || points.iter().map(|point| point.1);
    let (base, top) = (lifts().fold(f64::MAX, f64::min), lifts().fold(f64::MIN, f64::max));
    let is_open = |pair: &&[(f64, f64)]| pair[0].1.min(pair[1].1) > base + 0.02 * (top - base);
    let open: f64 = points.windows(2).filter(is_open).map(|pair| pair[1].0 - pair[0].0).sum();
    let closed = lifts().filter(|lift| *lift <= base + 0.002 * (top - base)).count();
    let is_round = points[points.len() - 1].0 - points[0].0 > 350.0 && 10 * closed < points.len();
    if LIKELY_CRANK.contains(&open) && !is_round {
        // Read as a cam's, such a lobe would have a quarter of its surge, and pass when it should fail.
        let cause = format!(
            "the valve is open for {open:.0} degrees, which is long for a cam and usual for the crank"
        );
        let problem = Problem::new(&sheet.file, cause).key("angle");
        return sheet.refuse(problem.suggest(format!("write {ways}")));
    }
    Some(Shaft::Cam)
}
