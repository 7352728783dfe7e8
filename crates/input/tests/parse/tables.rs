use sprung_input::parse::{Column, InputError, Table};
use sprung_input::units::Dimension;

const CURVE: [Column; 2] = [
    Column::number("deflection", Dimension::Length).synonyms(&["travel", "extension"]),
    Column::number("force", Dimension::Force).synonyms(&["load"]),
];

fn curve(text: &str) -> Result<[Vec<f64>; 2], InputError> {
    let table = Table::parse("t.csv", text, &CURVE)?;
    Ok(["deflection", "force"].map(|name| table.numbers(name).unwrap()))
}

#[test]
fn every_saved_form_gives_the_same_numbers() {
    for text in [
        "deflection_mm,force_N\n0.254,1250\n1.27,980\n",
        "LOAD (kN),Note,Travel [in]\r\n1.25,\"a, b\",0.01\r\n0.98,,0.05",
        "Force and deflection test\nOperator;X\n\nDeflection, mm;Force, N\n0,254;1250\n;\n1,27;980\n",
        "deflection\tforce\n(mm)\t(kN)\n0,254\t1,250\n1,27\t0,98\n",
        "sep=;\ndeflection;force;;\n0,254;1.250;;\n1,27;980;;note\n",
        "deflection,force\n0.254,\"1,250\"\n1.27,980\n",
        "deflection,force\n\"0,254\",1 250\n\"1,27\",980\n",
        "deflection,force\n0.01 in,1.25 kN\n0.05\",980 N\n",
        "# deflection, force\ndeflection,force\n0.254,1250\n# pause\n1.27,980\n",
        "# Deflection in mm,Force / kN\n0.254,1.250\n1.27,0.980\n",
        "deflection (mm)   force (N)\n  0.254   1250\n  1.27   980\n",
        ",,\n,\"Deflection\n(mm)\", \"Force\"\n,0.254,1250\n,1.27,980\n",
        "Extension (%),Travel,Load (kN),Force\n1,0.254,7,1250\n2,1.27,7,980\n",
        "```csv\nｔｒａｖｅｌ,Load（kN）\n0.254,1.25\n1.27,0.98\n```\n",
        "0.254,1250\n1.27,980\n",
        "0,254;1250\n1,27;980\n",
    ] {
        assert_eq!(curve(text), Ok([vec![0.254, 1.27], vec![1250.0, 980.0]]), "{text}");
    }
}

#[test]
fn what_could_be_misread_is_refused_with_line_and_cause() {
    for (text, start, cause) in [
        ("deflection;force\n1;1,250\n", "t.csv:2: force:", "ambiguous"),
        ("deflection;force\n1;1.250\n", "t.csv:2: force:", "ambiguous"),
        ("deflection;force\n1;980,5\n2;1.250\n", "t.csv:3: force:", "ambiguous"),
        ("deflection,force\n\n\n0,5,10\n", "t.csv:4:", "3 cells"),
        ("deflection,force,\n0,5,10\n", "t.csv:2:", "3 cells"),
        ("Deflection, mm,Force, N\n0,5,10,2\n", "t.csv:1: deflection:", "stands apart"),
        ("All lengths in inches\ndeflection,force\n1,2\n", "t.csv:1: deflection:", "`inches`"),
        ("in,lbf\ndeflection,force\n1,2\n", "t.csv:1: deflection:", "`in`"),
        ("deflection,force (mm)\n1,2\n", "t.csv:1: force:", "is for a length"),
        ("deflection,force\nmm,tons\n1,2\n", "t.csv:2: force:", "unknown unit"),
        ("deflection,force_N\nmm,kN\n1,2\n", "t.csv:2: force:", "different units"),
        ("deflection,force\n1 in,2\n2,3\n", "t.csv:3: deflection:", "no unit"),
        ("travel,extension,force\n1,2,3\n", "t.csv:1: deflection:", "both"),
        ("deflection,froce\n1,2\n", "t.csv:1: force:", "rename `froce`"),
        ("deflection,force\n#DIV/0!,2\n", "t.csv:2: deflection:", "not a number"),
        ("deflection,force\n1,NaN\n", "t.csv:2: force:", "finite"),
        ("deflection,force\n1\n", "t.csv:2: force:", "empty"),
        ("deflection,force,note\n1,2,\"a\n3,4,b\n", "t.csv:2:", "quote"),
        ("deflection,force\n", "t.csv:1:", "no rows"),
        ("1,10\n2,20\n", "t.csv:1:", "`deflection_mm,force_N`"),
        ("a,b\n1,10\n2,5\n", "t.csv:", "no header"),
        ("\n\n", "t.csv:", "empty"),
    ] {
        let message = curve(text).expect_err(text).to_string();
        assert!(message.starts_with(start) && message.contains(cause), "{text}\n{message}");
    }
    assert_eq!(curve("deflection,force (s)\nx,2\n1,\n").unwrap_err().problems().len(), 3);
}

#[test]
fn a_catalogue_keeps_text_gaps_lines_and_other_headers() {
    let columns = [
        Column::text("name"),
        Column::number("outer_diameter", Dimension::Length).synonyms(&["D"]),
        Column::number("inner_diameter", Dimension::Length).synonyms(&["d"]),
        Column::number("rate", Dimension::Rate).optional(),
        Column::number("mass", Dimension::Mass).optional(),
    ];
    let text = "Name,d,D,rate_N_per_mm,Price\n#10,5,9,,1\n# old,1,2,3,4\n\n'=A,6,12,30,2\n";
    let table = Table::parse("t.csv", text, &columns).unwrap();
    assert_eq!(table.text("name").unwrap(), ["#10", "=A"]);
    assert_eq!(table.numbers("outer_diameter"), Some(vec![9.0, 12.0]));
    assert_eq!([0, 1].map(|row| table.number("rate", row)), [None, Some(30.0)]);
    assert_eq!(table.numbers("mass"), None);
    assert_eq!((table.lines(), table.unmatched()), (&[2, 5][..], &["Price".to_owned()][..]));
}

#[test]
fn prices_may_carry_one_currency() {
    let columns = [Column::number("price", Dimension::Number)];
    let prices = |text| Table::parse("t.csv", text, &columns).map(|table| table.numbers("price"));
    for text in ["Price (EUR)\n0.5\n2", "price\n$\n0.5\n2", "price\n0,5 €\n2 €", "price\n$0.5\n2"]
    {
        assert_eq!(prices(text), Ok(Some(vec![0.5, 2.0])), "{text}");
    }
    assert!(prices("price\n$0.5\n2 €").is_err() && prices("price (mm)\n1").is_err());
}

#[test]
fn an_overlong_line_is_refused() {
    assert!(curve(&",".repeat(70_000)).unwrap_err().to_string().contains("64 KiB"));
}
