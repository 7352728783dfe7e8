//! A solved field as a VTK file.
//!
//! The VTK model is built directly, since meshx's own meshes hold neither lines nor quadratic cells.

use meshx::io::vtk::model::{
    Attribute, Attributes, ByteOrder, CellType, Cells, DataSet, UnstructuredGridPiece, Version,
    VertexNumbers, Vtk,
};

use super::FileError;
use crate::{CellKind, Field};

/// The field as an XML `.vtu` file, with `displacement` and each stress as point data.
pub fn vtu(field: &Field) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    model(field, (1, 0))?.write_xml(&mut bytes).map_err(unwritable)?;
    // meshio turns unsigned indices into floats. Signed ones have the same bytes.
    let text = String::from_utf8(bytes).map_err(unwritable)?;
    Ok(text.replace("Array type=\"UInt64\"", "Array type=\"Int64\"").into_bytes())
}

/// The field as a legacy ASCII `.vtk` file, with the same data as [`vtu`].
pub fn vtk(field: &Field) -> Result<Vec<u8>, FileError> {
    let mut text = String::new();
    model(field, (4, 2))?.write_legacy_ascii(&mut text).map_err(unwritable)?;
    Ok(text.into_bytes())
}

fn unwritable(cause: impl std::fmt::Display) -> FileError {
    FileError::new(format!("the mesh cannot be written: {cause}"))
}

fn model(field: &Field, version: (u8, u8)) -> Result<Vtk, FileError> {
    let (nodes, per_cell) = (field.nodes.len(), field.kind.nodes());
    let complete = field.displacements.len() == nodes
        && field.stresses.iter().all(|(_, values)| values.len() == nodes)
        && field.cells.len().is_multiple_of(per_cell)
        && field.cells.iter().all(|&node| node < nodes);
    let vectors = field.nodes.iter().chain(&field.displacements).flatten();
    let mut values = vectors.chain(field.stresses.iter().flat_map(|(_, values)| values));
    if !complete || !values.all(|value| value.is_finite()) {
        return Err(unwritable("its results are incomplete or not finite"));
    }
    let count = field.cells.len() / per_cell;
    let cell_type = match field.kind {
        CellKind::Line => CellType::Line,
        CellKind::Quad => CellType::Quad,
        CellKind::Quad8 => CellType::QuadraticQuad,
    };
    let cell_verts = VertexNumbers::XML {
        connectivity: field.cells.iter().map(|&node| node as u64).collect(),
        offsets: (1..=count).map(|cell| (cell * per_cell) as u64).collect(),
    };
    let mut point =
        vec![Attribute::vectors("displacement").with_data(field.displacements.concat())];
    for (name, values) in &field.stresses {
        // A legacy file ends a name at the first space.
        point.push(Attribute::scalars(name.replace(' ', "_"), 1).with_data(values.clone()));
    }
    Ok(Vtk {
        version: Version::new(version),
        title: "sprung: lengths in mm, stresses in MPa".into(),
        byte_order: ByteOrder::BigEndian,
        file_path: None,
        data: DataSet::inline(UnstructuredGridPiece {
            points: field.nodes.concat().into(),
            cells: Cells { cell_verts, types: vec![cell_type; count] },
            data: Attributes { point, cell: Vec::new() },
        }),
    })
}
