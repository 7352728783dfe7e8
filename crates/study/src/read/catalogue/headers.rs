//! The headers under which makers list a part's dimensions.

use sprung_input::parse::{Column, Named, Problem, Table};
use sprung_input::units::Dimension;
use sprung_springs::keys::{Kind, Section, Sheet};

/// What the first edition took from a catalogue.
const FIRST_KEYS: [&str; 18] = [
    "outer_diameter",
    "inner_diameter",
    "thickness",
    "cone_height",
    "free_height",
    "reduced_thickness",
    "edge_radius",
    "wire_diameter",
    "waves",
    "turns",
    "bore",
    "shaft",
    "mean_diameter",
    "active_coils",
    "total_coils",
    "fatigue_limit",
    "length",
    "width",
];

/// The kinds of part whose symbols differ.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Disc,
    Coil,
    /// Waved strip or wire, and whatever else.
    Strip,
}

impl Family {
    pub(super) fn of(spring: &Section) -> Self {
        let declares = |name| spring.keys.iter().any(|key| key.name == name);
        match (declares("cone_height"), declares("active_coils")) {
            (true, _) => Self::Disc,
            (_, true) => Self::Coil,
            _ => Self::Strip,
        }
    }
}

/// The keys of `spring` that a catalogue may give.
pub(super) fn keys(spring: &Section, family: Family) -> Vec<&'static str> {
    let is_of_part = |name: &&str| match *name {
        // How parts are stacked is the study's choice, and makers use "series" for a product line.
        "series" | "parallel" => false,
        // Only a wave spring is sold by the bore and the shaft that it fits.
        "bore" | "shaft" => family == Family::Strip,
        name => spring.field.reader.rules.interprets_files || FIRST_KEYS.contains(&name),
    };
    let inputs = spring.keys.iter().filter(|key| matches!(key.kind, Kind::Input(..)));
    inputs.map(|key| key.name).filter(is_of_part).collect()
}

/// The columns of those keys, of sizes from which one follows, and of the part's name, material and price.
pub(super) fn columns(
    spring: &Section,
    keys: &[&'static str],
    family: Family,
) -> Vec<Column<'static>> {
    let others: &[_] = match family {
        _ if !spring.field.reader.rules.interprets_files => &[],
        Family::Coil => &["outer_diameter", "inner_diameter"],
        Family::Strip if keys.contains(&"inner_diameter") => &["radial_wall"],
        _ => &[],
    };
    let own = keys.iter().map(|key| size(key, spring.numeric(key).0, family));
    let others = others.iter().map(|key| size(key, Dimension::Length, family));
    let names = &["name", "part_number", "part_no", "article", "number", "designation", "sku"];
    let labels = [
        Column::text("part").synonyms(names).phrases(&[
            "article number",
            "stock number",
            "catalog number",
            "catalogue number",
            "order number",
            "item number",
            "p/n",
            "artikelnummer",
            "artikel nr",
            "model",
            "code",
            "型号",
            "型式",
            "品番",
            "품번",
        ]),
        Column::text("material"),
        Column::number("price", Dimension::Number).synonyms(&["cost", "unit_price"]),
    ];
    own.chain(others).chain(labels).map(Column::optional).collect()
}

/// Synonyms and phrases match in any letter case, and symbols only in their own.
#[rustfmt::skip]
fn size(key: &'static str, dimension: Dimension, family: Family) -> Column<'static> {
    let column = Column::number(key, dimension);
    let by_family = |disc, coil, strip| -> &'static [&'static str] {
        match family { Family::Disc => disc, Family::Coil => coil, Family::Strip => strip }
    };
    match key {
        "outer_diameter" => column.checked()
            .synonyms(&["de", "od", "outside_diameter"])
            .phrases(&["external diameter", "ext diameter", "diameter outer", "diameter outside", "outer", "outside", "da", "do", "o/d", "außendurchmesser", "aussendurchmesser", "外径", "외경"])
            .symbols(by_family(&["D"], &[], &["D"])),
        "inner_diameter" => column.checked()
            .synonyms(&["di", "id", "inside_diameter"])
            .phrases(&["internal diameter", "int diameter", "diameter inner", "diameter inside", "inner", "inside", "i/d", "innendurchmesser", "内径", "내경"])
            .symbols(by_family(&["d"], &[], &["d"])),
        "thickness" => column.checked()
            .synonyms(&["t"])
            .phrases(&["material thickness", "stock thickness", "strip thickness", "wire thickness", "metal thickness", "dicke", "厚度", "板厚", "厚さ", "두께"])
            .symbols(by_family(&["δ", "s"], &[], &[])),
        "reduced_thickness" => column
            .synonyms(&["t'", "t_reduced"])
            .phrases(&["thickness t'", "thickness reduced", "red thickness", "t red", "tr", "t1"]),
        "cone_height" => column
            .synonyms(&["h0"])
            .phrases(&["dish height", "dish", "free cone height", "inside height", "cone", "ho", "内锥高"])
            .symbols(&["h"]),
        "free_height" => column
            .synonyms(&["l0", "overall_height", "free_length"])
            .phrases(&["lo", "total height", "unloaded height", "unloaded length", "free overall height", "overall length", "oh", "oah", "lf", "bauhöhe", "自由高度", "自由高さ", "自由長", "자유높이", "자유장", "height"])
            .symbols(by_family(&["H0", "Ho", "HO", "H"], &["H0", "Ho", "H", "L"], &["H0", "Ho", "H"])),
        "wire_diameter" => column.checked()
            .phrases(&["wire size", "wire", "drahtdurchmesser", "线径", "線径", "선경"])
            .symbols(by_family(&[], &["d"], &[])),
        "mean_diameter" => column.checked()
            .phrases(&["mean coil diameter", "coil diameter", "pitch diameter", "dm", "中径"])
            .symbols(&["D"]),
        "active_coils" => column
            .phrases(&["number of active coils", "active turns", "number of active turns", "effective coils", "working coils", "na", "有效圈数", "有効巻数"])
            .symbols(&["n", "N"]),
        "total_coils" => column
            .phrases(&["total number of coils", "total turns", "coils total", "nt", "n1", "总圈数", "総巻数"]),
        "waves" => column.phrases(&["number of waves", "waves per turn", "number of waves per turn", "waves/turn", "wave count", "wave number", "wellenzahl", "波数", "山数"]),
        "turns" => column.phrases(&["number of turns", "active turns", "windungen", "圈数", "巻数"]),
        "radial_wall" => column.phrases(&["radial width", "wall", "strip width"]).symbols(&["b"]),
        _ => column,
    }
}

/// Makers write a disc's overall height `H0` or `H`, and its cone's `h0` or `h`. When one stands
/// alone, the table is read again if its case and its numbers say so, or refused if they say nothing.
pub(super) fn settle_height(sheet: &mut Sheet, table: Table, columns: &[Column]) -> Option<Table> {
    let lone = match ["cone_height", "free_height"].map(|key| table.used(key)) {
        [Some(used), None] | [None, Some(used)] if sheet.interprets() => used,
        _ => return Some(table),
    };
    let symbol =
        |header: &str| header.split(|c: char| !c.is_alphanumeric()).next().map(String::from);
    let own = symbol(&lone.header).unwrap_or_default();
    let is_capital = ["H0", "H₀", "Ho", "HO", "H"].contains(&own.as_str());
    if !(is_capital || own == "h") || sheet.named(&lone.key).is_some_and(|n| n.column.is_some()) {
        return Some(table);
    }
    let is_too_low = (0..table.lines().len()).any(|row| {
        let sizes = table.number(&lone.key, row).zip(table.number("thickness", row));
        sizes.is_some_and(|(height, thickness)| height <= thickness)
    });
    let other_case = |c: char| if is_capital { c.is_lowercase() } else { c.is_uppercase() };
    let case_tells = (table.used.iter())
        .any(|used| used.dimension.is_some() && used.header.starts_with(other_case));
    let [as_cone, as_overall] =
        ["cone_height", "free_height"].map(|key| sheet.guide().naming(key, &lone.header));
    let key = if is_too_low || (case_tells && !is_capital) {
        "cone_height"
    } else if case_tells {
        sheet.caution(&format!(
            "`{own}` is read as the overall height, as makers write it. If it is the cone's, write {as_cone}."
        ));
        "free_height"
    } else {
        let cause = format!("`{own}` may be either the overall height or the cone height");
        let problem = Problem::new(&sheet.file, cause).line(table.header_line);
        return sheet.refuse(problem.suggest(format!("write {as_overall}, or {as_cone}")));
    };
    if key == lone.key {
        return Some(table);
    }
    let unit = [key, &lone.key].into_iter().find_map(|key| sheet.named(key)?.unit.clone());
    sheet.named.push(Named {
        key: key.into(),
        column: Some((lone.position + 1).to_string()),
        unit,
    });
    sheet.parse(columns)
}
