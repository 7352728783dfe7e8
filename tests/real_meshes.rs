//! Meshes as people have them: of triangles, in other units, and lying on another axis.

use crate::real_files::{assert_alike, case, quantities};
use crate::support::{Desk, assert_near, number, repository};

#[test]
fn a_meshs_axis_and_unit_are_stated_or_asked_for() {
    let desk = case("mesh-axis-along-y");
    desk.run(&["calc", "study.yaml"]).refused(&["y-up.obj", "axis: y"]);
    desk.write("study.yaml", desk.read("study.yaml").replace("y-up.obj", "y-up.obj, axis: Y"));
    assert_alike(&quantities(&desk, "study.yaml"), &quantities(&desk, "good.yaml"), 1e-3);

    let desk = case("mesh-in-metres");
    for study in ["study.yaml", "bydeflection.yaml"] {
        desk.run(&["calc", study]).refused(&["metres.obj", "0.048 mm across", "unit: m`"]);
    }
    let study = desk.read("study.yaml");
    desk.write("study.yaml", study.replace("metres.obj", "metres.obj, unit: m"));
    assert_alike(&quantities(&desk, "study.yaml"), &quantities(&desk, "good.yaml"), 0.01);
    let in_inches = |line: &str| match line.strip_prefix("v ") {
        Some(node) => node.split(' ').fold("\nv".into(), |text, length| {
            format!("{text} {}", length.parse::<f64>().unwrap() / 25.4)
        }),
        None => format!("\n{line}"),
    };
    desk.write("metres.obj", desk.read("good.obj").lines().map(in_inches).collect::<String>());
    desk.on("calc", &study, &[]).refused(&["unit: in`"]);
}

#[test]
fn valid_files_of_every_format_give_one_force() {
    let desk = case("valid-meshes-refused");
    let [first, others @ ..] = ["neg22.msh", "v-cont.obj", "v-field.vtk"]
        .map(|mesh| number(&quantities(&desk, &format!("{mesh}.yaml"))["force_working"]));
    others.into_iter().for_each(|force| assert_near(force, first, 1e-6));
}

/// The shipped washer with each quadrilateral cut in two. In the first cell a node is added, so
/// that the triangles cannot simply be joined again, unless `halves`.
fn triangles(halves: bool) -> String {
    let text = std::fs::read_to_string(repository("meshes/wave-washer.msh")).unwrap();
    let rows = |section: &str| {
        let lines = text.split(section).nth(1).unwrap().lines().skip(2);
        lines
            .take_while(|line| !line.starts_with('$'))
            .map(|line| line.split(' ').collect::<Vec<_>>())
    };
    let nodes: Vec<Vec<f64>> =
        rows("$Nodes").map(|row| row[1..].iter().map(|x| x.parse().unwrap()).collect()).collect();
    let mut obj: String =
        nodes.iter().map(|at| format!("v {} {} {}\n", at[0], at[1], at[2])).collect();
    for (cell, row) in rows("$Elements").enumerate() {
        let [a, b, c, d] = *row.last_chunk().unwrap();
        obj += &match cell {
            0 if !halves => {
                let corner =
                    |node: &str, axis: usize| nodes[node.parse::<usize>().unwrap() - 1][axis];
                let [x, y, z] =
                    [0, 1, 2].map(|k| [a, b, c, d].map(|n| corner(n, k) / 4.0).iter().sum::<f64>());
                format!("v {x} {y} {z}\nf {a} {b} -1\nf {b} {c} -1\nf {c} {d} -1\nf {d} {a} -1\n")
            }
            _ if cell % 5 < 2 => format!("f {a} {b} {c}\nf {a} {c} {d}\n"),
            _ => format!("f {a} {b} {d}\nf {b} {c} {d}\n"),
        };
    }
    obj
}

#[test]
fn triangles_give_the_force_of_the_shipped_quadrilaterals() {
    let desk = Desk::new();
    let force = |file: &str| {
        let spring = format!("spring: {{type: mesh, file: '{file}', thickness: 0.6}}");
        desk.write("study.yaml", spring + "\nmaterial: 17-7PH\nworking: {deflection: 0.6}");
        number(&quantities(&desk, "study.yaml")["force_working"])
    };
    let expected = force("example:wave-washer");
    for (halves, tolerance) in [(true, 1e-4), (false, 0.02)] {
        desk.write("part.obj", triangles(halves));
        assert_near(force("part.obj"), expected, tolerance);
    }
}

#[test]
fn the_built_in_meshes_are_the_shipped_ones() {
    for name in ["wave-washer.msh", "wave-washer-level.msh", "diaphragm.msh"] {
        let [shipped, built_in] = ["meshes", "crates/springs/meshes"]
            .map(|folder| std::fs::read(repository(folder).join(name)).unwrap());
        assert!(shipped == built_in, "copy meshes/{name} to crates/springs/meshes");
    }
}
