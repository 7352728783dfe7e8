//! The panels that say why a design is as it is.

use sprung_study::internal::Sensitivities;

use super::markup::{Markup, Prose, Text};
use crate::text::{why, words};

pub fn sensitivities(out: &mut Markup, found: &Sensitivities) {
    let strips = why::sensitivities(found, words);
    let Some(first) = strips.first() else { return };
    write!(
        out,
        "<div class=\"panel wide\"><h3>{}</h3><div class=scroll><table><tr>",
        why::SENSITIVITIES
    );
    let class = |right: bool| if right { " class=n" } else { "" };
    for strip in &strips {
        write!(out, "<th{}>{}", class(strip.right), Text(&strip.header.join(" ")));
    }
    for row in 0..first.cells.len() {
        out.raw("<tr>");
        strips
            .iter()
            .for_each(|own| write!(out, "<td{}>{}", class(own.right), Text(&own.cells[row])));
    }
    out.raw("</table></div>");
    found.remarks.iter().for_each(|text| write!(out, "<p class=remark>{}</p>", Prose(text)));
    out.raw("</div>");
}
