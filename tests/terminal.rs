//! What people see in a terminal.

use crate::support::{Desk, Ran, example};

#[test]
fn output_keeps_to_a_narrow_terminal_and_is_plain_in_a_pipe() {
    let (desk, design, study) = (Desk::new(), example("disc-friction"), example("standard-stack"));
    for arguments in [
        &["calc", &design][..],
        &["check", &design],
        &["run", &study, "--fidelity", "formula"],
        &["materials"],
    ] {
        for width in [40, 80] {
            let ran = Ran::from(
                desk.command(arguments).env("COLUMNS", width.to_string()).output().unwrap(),
            )
            .exits(0);
            assert!(ran.err.is_empty() && !ran.out.contains('\x1b'));
            assert!(ran.out.lines().all(|line| line.chars().count() <= width), "{}", ran.out);
        }
    }
}

#[test]
fn calc_draws_its_curve_and_disarms_a_names_control_codes() {
    let design = "name: \"a\\e[2Jb\"\nspring: {type: disc, standard: B40}\nmaterial: 51CrV4\nworking: {travel: 75%}";
    let shown = Desk::new().write("design.yaml", design).run(&["calc", "design.yaml"]).exits(0).out;
    assert!(
        shown.starts_with("a [2Jb") && shown.contains("2621 |") && shown.contains("0.8625 mm"),
        "{shown}"
    );
}
