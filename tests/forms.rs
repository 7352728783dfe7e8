//! A study and its CSV files, saved again as people and Windows save them, give the same result.

use crate::support::Desk;

const STUDY: &str = "\
name: Feder für 20 °C
spring:
  type: disc
  catalogue: parts.csv
  part: B
material: 51CrV4
working: {deflection: 0.635 mm}
require:
  stress: {max: 1500 N/mm²}
";
const PARTS: &str = "\
part,outer_diameter,inner_diameter,thickness,cone_height
A,40,20.4,2.25,0.9
B,50.8,25.4,1.905,1.27
";
const CURVE: &str =
    "deflection,force\n0,0\n0.25,1150.5\n0.5,2100\n0.75,2900\n0.5,2000\n0.25,1050\n";

/// What `calc` and `fit` make of the three files.
fn results(files: [Vec<u8>; 3]) -> [String; 2] {
    let desk = Desk::new();
    for (name, content) in ["study.yaml", "parts.csv", "curve.csv"].into_iter().zip(files) {
        desk.write(name, content);
    }
    [&["calc", "study.yaml", "--json"][..], &["fit", "study.yaml", "curve.csv", "--json"]]
        .map(|command| desk.run(command).exits(0).out)
}

#[test]
fn every_encoding_and_line_ending_gives_the_same_bytes() {
    let savers: [fn(&str) -> Vec<u8>; 7] = [
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        // These letters have the same numbers in Windows-1252 as in Unicode.
        |text| text.chars().map(|letter| letter as u8).collect(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.replace(' ', "\u{a0}").into(),
    ];
    let clean = results([STUDY, PARTS, CURVE].map(Into::into));
    for save in savers {
        assert_eq!(results([STUDY, PARTS, CURVE].map(save)), clean);
    }
}

#[test]
fn every_way_of_typing_gives_the_same_bytes() {
    let clean = results([STUDY, PARTS, CURVE].map(Into::into));
    let tables: [fn(&str) -> String; 4] = [
        |text| text.replace(',', ";").replace('.', ","),
        |text| text.replace(',', "\t").to_uppercase(),
        |text| format!("Supplier's list,,\n\n{}", text.replace('\n', ",\n,,\n")),
        |text| format!("sep=;\n{}", text.replace(',', " ; ")),
    ];
    for form in tables {
        assert_eq!(results([STUDY.into(), form(PARTS).into(), form(CURVE).into()]), clean);
    }
    let inches = "Part;OD;ID;t;h0\n;in;(in);in;mm\nB;2\";1;0,075;1,27\n";
    for study in [
        STUDY.replace("0.635 mm", "1/40 IN").replace("1500 N/mm²", "1.5 gpa"),
        STUDY.replace(" {deflection: 0.635 mm}", "\n  Deflection: 0,635mm").replace("  ", "\t"),
        STUDY.replace("type: disc", "TYPE:Disc").replace("51CrV4", "“51CrV4”"),
    ] {
        assert_eq!(results([study.into(), inches.into(), CURVE.into()]), clean);
    }
}

#[test]
fn what_is_ambiguous_or_too_large_is_refused_with_the_cause() {
    let desk = Desk::new();
    desk.write("parts.csv", PARTS);
    desk.on("calc", &STUDY.replace("0.635", "0,635"), &[])
        .refused(&["study.yaml:7", "decimal comma"]);
    desk.on("calc", &STUDY.replace("{max: 1500 N/mm²}", "\n    max: 1,500"), &[])
        .refused(&["study.yaml:10", "ambiguous"]);
    let level = |n: usize| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    let bomb = (1..20).map(level).fold("a0: &a0 [x]\n".to_owned(), |text, line| text + &line);
    desk.on("calc", &bomb, &[]).refused(&["aliases"]);

    std::fs::File::create(desk.path("huge")).unwrap().set_len(1 << 30).unwrap();
    desk.run(&["calc", "huge"]).refused(&["too large"]);
    desk.on("fit", STUDY, &["huge"]).refused(&["too large"]);
    desk.on("calc", &STUDY.replace("parts.csv", "huge"), &[]).refused(&["too large"]);
    desk.write("parts.csv", "part;de;di;t;h0\nB;50;25;1,905;1\n");
    desk.on("calc", STUDY, &[]).refused(&["parts.csv:2", "thickness", "ambiguous"]);
}
