//! Solids as a STEP file (ISO 10303-21, AP214): one part with a body for each.

mod entities;
mod faces;

use sprung_study::internal::Solid;

use entities::{Entities, list};

/// Points this near, in mm, are one.
const UNCERTAINTY: &str = "1.E-05";

/// The file is always in mm, which it declares; CAD converts.
pub fn part(name: &str, solids: &[Solid]) -> Vec<u8> {
    let (mut out, name) = (Entities::default(), quoted(name));
    let mut items = vec![out.placement([0.0; 3], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0])];
    for (index, solid) in solids.iter().enumerate() {
        let faces = match solid {
            Solid::Turned(axis, section) => faces::turned(&mut out, *axis, section),
            Solid::Swept(lengths, ends) => faces::swept(&mut out, lengths, *ends),
        };
        let shell = out.add(format!("CLOSED_SHELL('',{})", list(&faces)));
        items.push(out.add(format!("MANIFOLD_SOLID_BREP('Body {}',{shell})", index + 1)));
    }
    let units = [
        "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
        "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
        "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())",
    ]
    .map(|unit| out.add(unit));
    let uncertainty = out.add(format!(
        "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({UNCERTAINTY}),{},'distance_accuracy_value','')",
        units[0]
    ));
    let space = out.add(format!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\
         GLOBAL_UNIT_ASSIGNED_CONTEXT({})REPRESENTATION_CONTEXT('',''))",
        list(&units)
    ));
    let shape = out.add(format!("ADVANCED_BREP_SHAPE_REPRESENTATION('',{},{space})", list(&items)));
    let application =
        out.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
    out.add(format!(
        "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"
    ));
    let context = out.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
    let product = out.add(format!("PRODUCT({name},{name},'',({context}))"));
    out.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
    let formation = out.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
    let stage =
        out.add(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"));
    let definition = out.add(format!("PRODUCT_DEFINITION('design','',{formation},{stage})"));
    let defined = out.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
    out.add(format!("SHAPE_DEFINITION_REPRESENTATION({defined},{shape})"));
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('The free spring'),'2;1');\n\
         FILE_NAME({name},'',(''),(''),'sprung {}','sprung','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\n\
         DATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        env!("CARGO_PKG_VERSION"),
        out.text
    )
    .into_bytes()
}

/// A user's text as a string of the format, which is ASCII. A name is cut to what CAD shows.
fn quoted(text: &str) -> String {
    let letter = |letter: char| match u32::from(letter) {
        _ if letter.is_control() => " ".into(),
        // Some readers take a doubled apostrophe before a bracket for the end.
        ..0x7f if !matches!(letter, '\'' | '\\') => letter.into(),
        code @ ..=0xffff => format!("\\X2\\{code:04X}\\X0\\"),
        code => format!("\\X4\\{code:08X}\\X0\\"),
    };
    format!("'{}'", text.chars().take(80).map(letter).collect::<String>())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_cannot_end_its_string() {
        assert_eq!(super::quoted("it'sØ\n😀"), r"'it\X2\0027\X0\s\X2\00D8\X0\ \X4\0001F600\X0\'");
    }
}
