//! Searches the study file that is named, and reads each row's verdict.

use sprung_study::{Error, Study};

fn main() -> Result<(), Error> {
    let file = std::env::args().nth(1).unwrap_or("studies/disc-preload.yaml".into());
    let outcome = Study::load(file)?.run()?;
    for blocking in &outcome.blocking {
        println!("`{}` is in the way; the nearest is {}", blocking.quantity, blocking.nearest);
    }
    for (number, row) in (1..).zip(&outcome.rows) {
        println!("row {number}: {}", if row.is_verified() { "verified" } else { "not verified" });
        for verdict in &row.verdicts {
            let margin = 100.0 * verdict.margin;
            println!("  {} is {:.4}, with a margin of {margin:.1}%", verdict.name, verdict.value);
        }
        row.warnings().iter().for_each(|warning| println!("  {warning}"));
    }
    Ok(())
}
