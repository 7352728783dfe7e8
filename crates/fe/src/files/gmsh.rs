//! gmsh's ASCII formats 2.2 and 4.1. A count in the file is never trusted with an allocation.

use super::FileError;
use super::scanner::Scanner;
use super::surface::{NODE_LIMIT, Shape, Surface, too_many_nodes};

pub(super) fn read(mut file: Scanner) -> Result<Surface, FileError> {
    let mut surface = Surface::default();
    let mut in_blocks = None;
    while let Some(mut heading) = file.next_line() {
        let Some(section) = heading.word().and_then(|word| word.strip_prefix('$')) else {
            continue;
        };
        match (section, in_blocks) {
            ("MeshFormat", _) => in_blocks = Some(is_version_4(file.required_line()?)?),
            ("Nodes" | "ParametricNodes", Some(false)) => listed_nodes(&mut file, &mut surface)?,
            ("Nodes", Some(true)) => node_blocks(&mut file, &mut surface)?,
            ("Elements", Some(false)) => listed_elements(&mut file, &mut surface)?,
            ("Elements", Some(true)) => element_blocks(&mut file, &mut surface)?,
            ("Nodes" | "Elements" | "NOD", None) => {
                return Err(heading.error("no $MeshFormat comes first").suggest(SAVE_AS));
            }
            _ => {
                while !ends(file.required_line()?, section) {}
                continue;
            }
        }
        if !ends(file.required_line()?, section) {
            return Err(file.damaged(format!("${section} holds more than its count says")));
        }
    }
    Ok(surface)
}

const SAVE_AS: &str =
    "save it as ASCII in version 4.1 or 2.2: gmsh FILE -save -format msh41 -o NEW.msh";

fn ends(mut line: Scanner, section: &str) -> bool {
    line.word().and_then(|word| word.strip_prefix("$End")) == Some(section)
}

fn is_version_4(mut line: Scanner) -> Result<bool, FileError> {
    let version: f64 = line.number("a version")?;
    if line.number::<u8>("a file type")? != 0 {
        Err(line.error("binary gmsh files are not read").suggest(SAVE_AS))
    } else if version == 4.1 || (2.0..3.0).contains(&version) {
        Ok(version == 4.1)
    } else {
        Err(line.error(format!("gmsh format {version:.1} is not read")).suggest(SAVE_AS))
    }
}

/// Element types as the gmsh manual numbers them, of every order.
fn shape(code: usize) -> Shape {
    match code {
        15 | 1 | 8 | 26..=28 | 62..=66 => Shape::Ignored,
        3 | 10 | 16 | 36..=41 | 47..=51 | 57..=61 => Shape::Quad,
        2 | 9 | 20..=25 | 42..=46 | 52..=56 => Shape::Triangle,
        _ => Shape::Other(code),
    }
}

fn corners(line: &mut Scanner, shape: Shape) -> Result<Vec<usize>, FileError> {
    let count = if shape == Shape::Quad { 4 } else { 0 };
    (0..count).map(|_| line.number("a node number")).collect()
}

fn listed_nodes(file: &mut Scanner, surface: &mut Surface) -> Result<(), FileError> {
    for _ in 0..file.required_line()?.number::<usize>("a count of nodes")? {
        let mut line = file.required_line()?;
        surface.add_node(line.number("a node number")?, line.position()?, file.line)?;
    }
    Ok(())
}

fn listed_elements(file: &mut Scanner, surface: &mut Surface) -> Result<(), FileError> {
    let mut last_group = None;
    for _ in 0..file.required_line()?.number::<usize>("a count of elements")? {
        let mut line = file.required_line()?;
        line.number::<usize>("an element number")?;
        let shape = shape(line.number("an element type")?);
        let mut group = None;
        for _ in 0..line.number::<usize>("a count of tags")? {
            group = group.or(Some(line.number::<i64>("a tag")?));
        }
        let corners = corners(&mut line, shape)?;
        // This format repeats an element for each physical group that it is in.
        let repeated = group != last_group && surface.last_corners().is_some_and(|c| corners == c);
        if !repeated {
            surface.add_cell(shape, &corners, file.line)?;
        }
        last_group = group;
    }
    Ok(())
}

/// The last two numbers of a block's heading: its kind and its length.
fn block_heading(file: &mut Scanner) -> Result<(usize, usize), FileError> {
    let mut line = file.required_line()?;
    line.number::<u8>("a dimension")?;
    line.number::<i64>("an entity number")?;
    Ok((line.number("a type")?, line.number("a count")?))
}

fn node_blocks(file: &mut Scanner, surface: &mut Surface) -> Result<(), FileError> {
    for _ in 0..file.required_line()?.number::<usize>("a count of blocks")? {
        let (_, count) = block_heading(file)?;
        if count > NODE_LIMIT {
            return Err(too_many_nodes().at(file.line));
        }
        let numbers: Vec<usize> =
            (0..count).map(|_| file.number("a node number")).collect::<Result<_, _>>()?;
        for number in numbers {
            // Parametric coordinates may follow on the line.
            surface.add_node(number, file.required_line()?.position()?, file.line)?;
        }
    }
    Ok(())
}

fn element_blocks(file: &mut Scanner, surface: &mut Surface) -> Result<(), FileError> {
    for _ in 0..file.required_line()?.number::<usize>("a count of blocks")? {
        let (code, count) = block_heading(file)?;
        for _ in 0..count {
            let mut line = file.required_line()?;
            line.number::<usize>("an element number")?;
            surface.add_cell(shape(code), &corners(&mut line, shape(code))?, file.line)?;
        }
    }
    Ok(())
}
