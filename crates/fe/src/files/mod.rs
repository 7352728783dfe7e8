//! Mesh files: a user's surface in, a solved [`Field`](crate::Field) out.
//!
//! The readers are small and checked, because the parsers behind meshx allocate whatever count a
//! damaged file states, hold OBJ in single precision, and know neither gmsh 2.2 nor the legacy
//! VTK 5.1 that ParaView writes. meshx holds the triangles and mixed cells that are read, and gives
//! the topology by which they become quadrilaterals.
//!
//! ```
//! let square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n";
//! let mesh = sprung_fe::files::parse_mesh(square.as_bytes())?;
//! assert_eq!(mesh.quads(), [[0, 1, 2, 3]]);
//! # Ok::<(), sprung_fe::files::FileError>(())
//! ```

mod error;
mod gmsh;
mod legacy_vtk;
mod obj;
mod placement;
mod polygons;
mod scanner;
mod surface;
mod write;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::QuadMesh;
pub use error::FileError;
#[doc(hidden)]
pub use placement::{Proportions, placed};
pub use write::{vtk, vtu};

/// The largest mesh file that is read.
pub const LIMIT_BYTES: u64 = 64 << 20;

fn too_large() -> FileError {
    FileError::new("the file is too large: the limit is 64 MiB").suggest("use a coarser mesh")
}

/// Reads a file of at most 64 MiB with [`parse_mesh`].
pub fn read_mesh(path: &Path) -> Result<QuadMesh, FileError> {
    let unreadable = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => FileError::new("there is no such file"),
        _ if path.is_dir() => FileError::new("this is a folder, not a file"),
        _ => FileError::new(format!("cannot be read: {error}")),
    };
    let file = File::open(path).map_err(unreadable)?;
    if file.metadata().map_err(unreadable)?.len() > LIMIT_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    file.take(LIMIT_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    parse_mesh(&bytes)
}

/// Reads the surface of a gmsh file (2.2 or 4.1), a legacy VTK file or an OBJ file, told apart by
/// their content. Triangles and mixed cells become quadrilaterals. Points and lines are ignored,
/// and of a higher-order cell only the corners are used.
pub fn parse_mesh(bytes: &[u8]) -> Result<QuadMesh, FileError> {
    if bytes.len() as u64 > LIMIT_BYTES {
        return Err(too_large());
    }
    // These formats are ASCII, so the low bytes of UTF-16 hold all that matters.
    let narrowed: Vec<u8>;
    let bytes = match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => rest,
        [0xff, 0xfe, rest @ ..] | [0xfe, 0xff, _, rest @ ..] => {
            narrowed = rest.iter().step_by(2).copied().collect();
            &narrowed
        }
        _ => bytes,
    };
    let scanner = scanner::Scanner::new(bytes);
    let surface = match bytes.trim_ascii_start() {
        [] => return Err(FileError::new("the file is empty")),
        [b'$', ..] => gmsh::read(scanner)?,
        start if start.get(..14).is_some_and(|s| s.eq_ignore_ascii_case(b"# vtk DataFile")) => {
            legacy_vtk::read(scanner)?
        }
        _ if obj::is_obj(bytes) => obj::read(scanner)?,
        start => {
            let cause = match start {
                [b'(', ..] => "this .msh file is in ANSYS Fluent's format, not gmsh's",
                _ => "this is not a gmsh .msh, legacy .vtk or .obj file",
            };
            let help =
                "convert a mesh with `meshio convert FILE NEW.vtk`, or mesh a CAD file with gmsh";
            return Err(FileError::new(cause).suggest(help));
        }
    };
    surface.into_mesh()
}

#[cfg(test)]
mod tests;
