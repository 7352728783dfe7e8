//! Wavefront OBJ: `v` and `f` lines. All else is about rendering.

use super::FileError;
use super::scanner::Scanner;
use super::surface::{Shape, Surface};

/// OBJ has no signature but its vertices.
pub(super) fn is_obj(bytes: &[u8]) -> bool {
    let mut file = Scanner::new(bytes);
    !bytes.starts_with(b"<")
        && std::iter::from_fn(|| file.next_line()).any(|mut line| line.word() == Some("v"))
}

pub(super) fn read(mut file: Scanner) -> Result<Surface, FileError> {
    let mut surface = Surface::default();
    while let Some(mut line) = file.next_line() {
        let count = surface.node_count();
        match line.word() {
            Some("v") => surface.add_node(count + 1, line.position()?, file.line)?,
            Some("f") => {
                let words = std::iter::from_fn(|| line.word()).take_while(|w| !w.starts_with('#'));
                let nodes: Option<Vec<_>> = words.take(5).map(|word| node(word, count)).collect();
                let nodes = nodes.ok_or_else(|| file.damaged("a face names no valid node"))?;
                surface.add_cell(Shape::polygon(nodes.len()), &nodes, file.line)?;
            }
            _ => {}
        }
    }
    Ok(surface)
}

/// The node in `7`, `7/2/3` or `-1`, which counts back from the last of `count` nodes.
fn node(word: &str, count: usize) -> Option<usize> {
    let number: isize = word.split('/').next()?.parse().ok()?;
    let origin = if number < 0 { count + 1 } else { 0 };
    origin.checked_add_signed(number)
}
