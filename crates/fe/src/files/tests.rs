use super::*;
use crate::{CellKind, Field};

const OBJ: &str = "# two cells\nv 0 0 0\nv 1 0 0\nv 2 0 0\nv 0 1 0\nv 1 1 0\nv 2 1 0.5 1\nvn 0 0 1\nl 1 2\nf 1/1/1 2//1 5 4\nf -5 -4 -1 -2 # last\n";
const GMSH_2: &str = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n2 1 \"$Nodes\"\n$EndPhysicalNames\n$Nodes\n6\n60 0 0 0\n2 1 0 0\n30 2 0 0\n4 0 1 0\n5 1 1 0\n1 2 1 0.5\n$EndNodes\n$Elements\n5\n1 15 2 0 1 60\n2 1 2 0 1 60 2\n3 3 2 1 1 60 2 5 4\n4 3 2 2 1 60 2 5 4\n5 3 2 1 1 2 5 1 30\n$EndElements\n";
const GMSH_4: &str = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n2 7 1 60\n1 1 1 2\n60\n2\n0 0 0 0.5\n1 0 0 0.7\n2 1 0 5\n30\n4\n5\n1\n9\n2 0 0\n0 1 0\n1 1 0\n2 1 0.5\n7 7 7\n$EndNodes\n$Elements\n2 2 1 2\n2 1 3 1\n1 60 2 5 4\n2 1 16 1\n2 2 30 1 5 9 9 9 9\n$EndElements\n";
const VTK_2: &str = "# vtk DataFile Version 2.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 float\n0 0 0 1 0 0 2 0 0\n0 1 0 1 1 0 2 1 0.5\nCELLS 3 13\n2 0 1\n4 0 1 3 4\n4 1 2 5 4\nCELL_TYPES 3\n3\n8\n9\n";
const VTK_5: &str = "# vtk DataFile Version 5.1\nPOINTS\nASCII\nDATASET POLYDATA\nPOINTS 6 float\n0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 2 1 0.5\nMETADATA\nINFORMATION 0\n\nPOLYGONS 3 8\nOFFSETS vtktypeint64\n0 4 8\nCONNECTIVITY vtktypeint64\n0 1 4 3 1 2 5 4\nCELL_DATA 2\n";
const SAMPLES: [&str; 5] = [OBJ, GMSH_2, GMSH_4, VTK_2, VTK_5];

fn field() -> Field {
    let xy = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [0.0, 1.0], [1.0, 1.0]];
    Field {
        nodes: xy.map(|[x, y]| [x, y, 0.0]).into_iter().chain([[2.0, 1.0, 0.5]]).collect(),
        kind: CellKind::Quad,
        cells: vec![0, 1, 4, 3, 1, 2, 5, 4],
        displacements: vec![[0.0, 0.0, -0.25]; 6],
        stresses: vec![("von Mises", vec![812.5; 6])],
    }
}

fn binary_vtk() -> Vec<u8> {
    let integers = |values: &[i32]| values.iter().flat_map(|v| v.to_be_bytes()).collect();
    let parts: [Vec<u8>; 6] = [
        b"# vtk DataFile Version 4.2\nx\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 double\n"
            .into(),
        field().nodes.concat().iter().flat_map(|x| x.to_be_bytes()).collect(),
        b"\nCELLS 2 10\n".into(),
        integers(&[4, 0, 1, 4, 3, 4, 1, 2, 5, 4]),
        b"\nCELL_TYPES 2\n".into(),
        integers(&[9, 9]),
    ];
    parts.concat()
}

#[test]
fn every_format_gives_the_same_mesh() {
    let mut files = vec![binary_vtk(), vtk(&field()).unwrap()];
    files.push(GMSH_2.replace("Nodes", "ParametricNodes").replace("0.5", "0.5 1 1 0.3").into());
    for text in SAMPLES {
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        files.push(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.extend([text.into(), marked.into(), text.replace('\n', "\r").into()]);
    }
    for bytes in files {
        let shown = String::from_utf8_lossy(&bytes);
        let mesh = parse_mesh(&bytes).unwrap_or_else(|error| panic!("{shown}\n{error}"));
        assert_eq!((mesh.nodes, mesh.quads.concat()), (field().nodes, field().cells), "{shown}");
    }
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, from, to, expected) in [
        (OBJ, "5 4\n", "5 9\n", "line 10: a cell uses node 9, which is missing"),
        (OBJ, "5 4\n", "5\n", "line 10: unsupported cell: a triangle"),
        (OBJ, "5 4\n", "4 5\n", "line 10: the cell at (0.500, 0.500, 0.000) is not convex"),
        (OBJ, "0.5", "0,5", "line 7: expected a coordinate, found `0,5`"),
        (OBJ, "0.5", "nan", "line 7: the position of node 6 is not finite"),
        (OBJ, "f ", "# ", "the mesh has no quadrilaterals"),
        (GMSH_2, "2.2 0", "2.2 1", "line 2: binary gmsh"),
        (GMSH_2, "30 2 0 0", "2 2 0 0", "line 12: node 2 is defined twice"),
        (GMSH_2, "$Elements\n5", "$Elements\n4", "line 23: $Elements holds more"),
        (GMSH_2, "\n6\n", "\n99999999999999\n", "line 16: expected a node number"),
        (GMSH_4, "4.1", "4", "line 2: gmsh format 4.0"),
        (GMSH_4, "2 1 16 1", "3 1 5 1", "line 28: unsupported cell: type 5"),
        (GMSH_4, "2 1 0 5", "2 1 0 99999999999", "line 11: the mesh has more than the limit"),
        (VTK_2, "CELLS 3", "CELLS 99999999999", "line 8: the mesh lists more than the limit"),
        (VTK_2, "POINTS 6", "POINTS 99999999999", "line 8: expected a number"),
        (VTK_5, "0 4 8", "0 8 4", "line 12: the OFFSETS"),
        ("<?xml?>", "", "", "this is not a gmsh"),
        (" \n", "", "", "the file is empty"),
    ] {
        let message =
            parse_mesh(text.replace(from, to).as_bytes()).expect_err(expected).to_string();
        assert!(message.starts_with(expected), "{expected}\n{message}");
    }
}

#[test]
fn a_file_cut_short_never_gives_part_of_the_mesh() {
    for bytes in [GMSH_2.into(), GMSH_4.into(), VTK_2.into(), VTK_5.into(), binary_vtk()] {
        for end in 0..bytes.len() {
            assert!(parse_mesh(&bytes[..end]).ok().is_none_or(|mesh| mesh.quads.len() == 2));
        }
    }
}

#[test]
fn folders_and_large_files_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("large.msh");
    assert!(read_mesh(folder.path()).unwrap_err().cause.contains("folder"));
    assert!(read_mesh(&path).unwrap_err().cause.contains("no such file"));
    File::create(&path).unwrap().set_len(1 << 30).unwrap();
    assert!(read_mesh(&path).unwrap_err().cause.contains("64 MiB"));
}

#[test]
fn written_files_carry_the_results_or_are_refused() {
    let legacy = String::from_utf8(vtk(&field()).unwrap()).unwrap();
    assert!(legacy.contains("VECTORS displacement") && legacy.contains("-0.25"));
    assert!(legacy.contains("SCALARS von_Mises") && legacy.contains("812.5"));
    let xml = String::from_utf8(vtu(&field()).unwrap()).unwrap();
    assert!(xml.contains("<VTKFile type=\"UnstructuredGrid\"") && xml.contains("\"von_Mises\""));
    assert!(xml.contains("type=\"Int64\" Name=\"connectivity\""));
    let mut broken = field();
    broken.stresses[0].1[3] = f64::NAN;
    assert!(vtu(&broken).is_err() && vtk(&broken).is_err());
}
