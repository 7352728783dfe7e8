//! Reads a study, and evaluates it at given inputs.

use sprung_study::{Error, Fidelity, Study};

const STUDY: &str = "
spring:
  type: disc
  outer_diameter: 40
  inner_diameter: 20.4
  thickness: {min: 1, max: 2}
  cone_height: 1
material: 51CrV4
working: {travel: 50%}
require: {force_working: {min: 1.5 kN}}
";

fn main() -> Result<(), Error> {
    let study = Study::parse(STUDY)?;
    for thickness in [1.25, 1.5, 1.75] {
        let design = study.design_at(&[("thickness", thickness)])?;
        let row = study.assess(&design, Fidelity::Fe)?;
        let force = row.quantity("force_working").zip(row.formula("force_working"));
        if let Some((fe, formula)) = force {
            let met = if row.is_feasible() { "met" } else { "not met" };
            println!("{thickness} mm: {fe:.0} N by FE, {formula:.0} N by formula, {met}");
        }
    }
    Ok(())
}
