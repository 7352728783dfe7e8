//! No command writes over what it reads, or loses what it should write.

use crate::support::{Desk, repository};

const PARTS: &str =
    "name,outer_diameter,inner_diameter,thickness,cone_height\nsmall,40,20.4,1.5,1.15\n";

fn study(table: &str) -> String {
    format!(
        "spring: {{type: disc, catalogue: {table}}}\nmaterial: 51CrV4\nworking: {{deflection: 0.5}}\nminimise: [mass]\nsearch: {{fidelity: formula}}\n"
    )
}

/// A study of `parts.csv`, with its results in `out`.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("parts.csv", PARTS).on("run", &study("parts.csv"), &["--out=out"]).exits(0);
    desk
}

#[track_caller]
fn assert_spares(desk: &Desk, command: &str, file: &str) {
    let before = desk.read(file);
    desk.run(&command.split(' ').collect::<Vec<_>>()).refused(&[file, "would be overwritten"]);
    assert_eq!(desk.read(file), before);
}

#[test]
fn a_studys_tables_are_spared() {
    let desk = desk();
    for subject in ["study.yaml", "out/pareto.json --row=1"] {
        for (command, option) in [("calc", "curve"), ("check", "curve"), ("export", "out")] {
            for name in ["parts.csv", "new/../parts.csv"] {
                assert_spares(
                    &desk,
                    &format!("{command} {subject} --{option}={name}"),
                    "parts.csv",
                );
            }
        }
    }
    desk.write("parts.csv", format!("{PARTS}added,50,25.4,2,1.4\n"));
    assert_spares(&desk, "calc out/pareto.json --row=1 --curve=parts.csv", "parts.csv");
    for _ in 0..2 {
        desk.run(&["calc", "out/pareto.json", "--row=1", "--curve=out/curve.csv"]).exits(0);
    }
}

#[test]
fn a_studys_mesh_is_spared() {
    let desk = Desk::new();
    let washer = "spring: {type: mesh, file: 'example:wave-washer', thickness: 0.5}\nmaterial: 51CrV4\nworking: {travel: 10%}";
    desk.on("mesh", washer, &["--out=part.vtk"]).exits(0);
    desk.write("study.yaml", washer.replace("example:wave-washer", "part.vtk"));
    assert_spares(&desk, "mesh study.yaml --out=part.vtk", "part.vtk");
}

#[test]
fn results_do_not_replace_a_table_of_the_same_name() {
    for (command, table) in
        [("run", "pareto.csv"), ("run", "closest.csv"), ("sweep", "designs.csv")]
    {
        let desk = Desk::new();
        desk.write(table, PARTS).write("study.yaml", study(table));
        assert_spares(&desk, &format!("{command} study.yaml --out=."), table);
        desk.run(&["sweep", "study.yaml", "--out=swept"]).exits(0);
        assert_spares(&desk, "merge swept --out=.", table);
        desk.run(&["merge", "swept"]).exits(0);
    }
}

#[test]
fn a_row_spares_its_study_and_its_fellow_results() {
    let desk = desk();
    assert_spares(&desk, "export out/pareto.json --row=1 --out=study.yaml", "study.yaml");
    assert_spares(&desk, "export out/pareto.json --row=1 --out=out/pareto.csv", "out/pareto.csv");
    assert_spares(
        &desk,
        "calc out/pareto.json --row=1 --report=out/report.html",
        "out/report.html",
    );
    std::fs::copy(repository("studies/disc-preload.yaml"), desk.path("other.yaml")).unwrap();
    assert_spares(&desk, "export out/pareto.json --row=1 --out=other.yaml", "other.yaml");
}

#[test]
fn a_side_file_is_named_and_replaces_only_its_like() {
    let desk = desk();
    for _ in 0..2 {
        let ran = desk.run(&["export", "study.yaml", "--out=row.yaml"]).exits(0);
        assert!(ran.out.contains("Wrote row-parts.csv"), "{}", ran.out);
    }
    desk.write("mine-parts.csv", "notes");
    assert_spares(&desk, "export study.yaml --out=mine.yaml", "mine-parts.csv");
    assert!(!desk.path("mine.yaml").exists());
}

/// The search would refuse this study for its lack of objectives, if it began.
#[test]
fn a_folder_that_takes_no_files_is_found_before_the_search() {
    let desk = Desk::new();
    let aimless = "spring: {type: disc, standard: all}\nmaterial: 51CrV4\nworking: {travel: 50%}";
    desk.write("blocked", "a file")
        .on("run", aimless, &["--out=blocked/out"])
        .refused(&["blocked/out: cannot write"]);
    desk.on("run", aimless, &["--out=free/out"]).refused(&["minimise"]);
    assert!(!desk.path("free").exists());
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_is_lost_is_an_error_unless_its_reader_has_left() {
    use crate::support::Ran;
    let desk = desk();
    for words in [
        &["new", "disc"][..],
        &["schema"],
        &["--help"],
        &["calc", "study.yaml"],
        &["calc", "study.yaml", "--json"],
    ] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        Ran::from(desk.command(words).stdout(full).output().unwrap())
            .refused(&["standard output: cannot write"]);
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ran = Ran::from(desk.command(words).stdout(writer).output().unwrap()).exits(0);
        assert!(!ran.err.contains("error"), "{}", ran.err);
    }
}
