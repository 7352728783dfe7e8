//! A design's views and specification as a DXF file of AutoCAD 2000, the first version with `$INSUNITS`.

use std::fmt::{Display, Write};

use sprung_study::internal::{Outline, Point, View};
use sprung_study::units::{Dimension, Unit, Units};

use crate::text::callout::{self, Align};
use crate::text::sheet::{Grid, Sheet};
use crate::text::{printable, wrap};

/// Each layer's name and colour.
const LAYERS: [(&str, u8); 6] = [
    ("0", 7),
    ("SECTION", 7),
    ("EDGES", 8),
    ("CENTRE", 1),
    ("DIMENSIONS", 3),
    ("SPECIFICATION", 7),
];
/// The handles of the objects that others refer to. Those of all the rest follow them.
const ROOT: u32 = 1;
const GROUPS: u32 = 2;
const PLOT_STYLES: u32 = 3;
const PLOT_STYLE: u32 = 4;
const SPACES: [(u32, &str); 2] = [(5, "*Model_Space"), (6, "*Paper_Space")];

/// Letters in a line of the specification.
const LINE: usize = 100;

struct Writer {
    text: String,
    last_handle: u32,
    unit: Unit,
    /// Where the present view's origin lies, in mm.
    origin: Point,
}

/// The views one under another at full size, and the sheet to their right. The first keeps its own origin.
pub fn drawing(sheet: &Sheet, views: &[View], units: Units) -> Vec<u8> {
    let unit = Dimension::Length.unit(units);
    let mut body = Writer { text: String::new(), last_handle: SPACES[1].0, unit, origin: [0.0; 2] };
    let size = |view: &View| {
        let [low, high] = view.bounds();
        (high[0] - low[0]).max(high[1] - low[1])
    };
    let em = views.iter().map(size).fold(0.0, f64::max) / 40.0;
    body.section("CLASSES", |_| {});
    body.section("TABLES", Writer::tables);
    body.section("BLOCKS", Writer::blocks);
    body.section("ENTITIES", |body| {
        let mut floor = None;
        for view in views {
            let [low, high] = view.bounds();
            body.origin[1] = floor.map_or(0.0, |floor| floor - high[1]);
            floor = Some(body.origin[1] + low[1] - 11.0 * em);
            body.view(view, em, units);
        }
        let right = views.iter().map(|view| view.bounds()[1][0]).fold(0.0, f64::max);
        body.origin = [right + 12.0 * em, views.first().map_or(0.0, |view| view.bounds()[1][1])];
        body.sheet(sheet, em);
    });
    body.section("OBJECTS", Writer::objects);
    // The codes are those of `$INSUNITS` and `$MEASUREMENT`.
    let (code, metric) = if units == Units::Inch { (1, 0) } else { (4, 1) };
    let seed = body.last_handle + 1;
    let header = format!(
        "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n9\n$DWGCODEPAGE\n3\nANSI_1252\n9\n$HANDSEED\n5\n{seed:X}\n9\n$INSUNITS\n70\n{code}\n9\n$MEASUREMENT\n70\n{metric}\n0\nENDSEC\n"
    );
    format!("{header}{}0\nEOF\n", body.text).into_bytes()
}

/// Text as the file's ASCII holds it. Nothing in a user's text may act as a code.
fn coded(text: &str) -> String {
    let letters: Vec<_> = printable(text).chars().take(2 * LINE).collect();
    let code = |(index, letter): (usize, &char)| match letter {
        'Ø' => "%%c".into(),
        '°' => "%%d".into(),
        '±' => "%%p".into(),
        '₀' => "0 =".into(),
        '′' => "'".into(),
        '×' => "x".into(),
        '^' => "^ ".into(),
        '%' if matches!(letters.get(index + 1), Some('%' | '<' | 'Ø' | '°' | '±')) => {
            "% ".into()
        }
        '\\' => "/".into(),
        _ if letter.is_ascii() => letter.to_string(),
        _ => format!("\\U+{:04X}", u32::from(*letter).min(0xfffd)),
    };
    letters.iter().enumerate().map(code).collect()
}

impl Writer {
    fn tag(&mut self, code: u16, value: impl Display) -> &mut Self {
        let _ = write!(self.text, "{code}\n{value}\n");
        self
    }

    fn pointer(&mut self, code: u16, handle: u32) -> &mut Self {
        self.tag(code, format_args!("{handle:X}"))
    }

    fn length(&mut self, code: u16, millimetres: f64) -> &mut Self {
        let value = (self.unit.unrounded(millimetres) * 1e10).round() / 1e10;
        self.tag(code, value + 0.0)
    }

    fn point(&mut self, code: u16, [x, y]: Point) -> &mut Self {
        let [left, bottom] = self.origin;
        self.length(code, left + x).length(code + 10, bottom + y)
    }

    fn section(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        content(self.tag(0, "SECTION").tag(2, name));
        self.tag(0, "ENDSEC");
    }

    fn handle(&mut self) -> u32 {
        self.last_handle += 1;
        self.last_handle
    }

    fn object(&mut self, kind: &str, handle: u32, owner: u32) -> &mut Self {
        self.tag(0, kind)
            .pointer(if kind == "DIMSTYLE" { 105 } else { 5 }, handle)
            .pointer(330, owner)
    }

    fn entity(&mut self, kind: &str, owner: u32, layer: &str, class: &str) -> &mut Self {
        let handle = self.handle();
        self.object(kind, handle, owner).tag(100, "AcDbEntity").tag(8, layer).tag(100, class)
    }

    /// The tables that a reader expects, with the entries that it expects in them.
    fn tables(&mut self) {
        let tables: [(&str, &str, &[&str]); 9] = [
            ("VPORT", "Viewport", &[]),
            ("LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"]),
            ("LAYER", "Layer", &LAYERS.map(|(name, _)| name)),
            ("STYLE", "TextStyle", &["Standard"]),
            ("VIEW", "View", &[]),
            ("UCS", "UCS", &[]),
            ("APPID", "RegApp", &["ACAD"]),
            ("DIMSTYLE", "DimStyle", &["Standard"]),
            ("BLOCK_RECORD", "Block", &SPACES.map(|(_, name)| name)),
        ];
        for (kind, class, names) in tables {
            let table = self.handle();
            self.tag(0, "TABLE").tag(2, kind).pointer(5, table).pointer(330, 0);
            self.tag(100, "AcDbSymbolTable").tag(70, names.len());
            if kind == "DIMSTYLE" {
                self.tag(100, "AcDbDimStyleTable");
            }
            for (index, name) in names.iter().enumerate() {
                let handle = if kind == "BLOCK_RECORD" { SPACES[index].0 } else { self.handle() };
                self.object(kind, handle, table).tag(100, "AcDbSymbolTableRecord");
                self.tag(100, format_args!("AcDb{class}TableRecord")).tag(2, name);
                match kind {
                    "BLOCK_RECORD" => &mut *self,
                    "LTYPE" => self.tag(70, 0).tag(3, "").tag(72, 65).tag(73, 0).tag(40, 0),
                    "LAYER" => self
                        .tag(70, 0)
                        .tag(62, LAYERS[index].1)
                        .tag(6, "Continuous")
                        .pointer(390, PLOT_STYLE),
                    "STYLE" => self.tag(70, 0).tag(40, 0).tag(41, 1).tag(3, "txt"),
                    _ => self.tag(70, 0),
                };
            }
            self.tag(0, "ENDTAB");
        }
    }

    fn blocks(&mut self) {
        for (record, name) in SPACES {
            self.entity("BLOCK", record, "0", "AcDbBlockBegin").tag(2, name).tag(70, 0);
            self.point(10, [0.0; 2]).tag(3, name).tag(1, "");
            self.entity("ENDBLK", record, "0", "AcDbBlockEnd");
        }
    }

    fn objects(&mut self) {
        self.object("DICTIONARY", ROOT, 0).tag(100, "AcDbDictionary");
        self.tag(3, "ACAD_GROUP")
            .pointer(350, GROUPS)
            .tag(3, "ACAD_PLOTSTYLENAME")
            .pointer(350, PLOT_STYLES);
        self.object("DICTIONARY", GROUPS, ROOT).tag(100, "AcDbDictionary");
        self.object("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT).tag(100, "AcDbDictionary");
        self.tag(3, "Normal").pointer(350, PLOT_STYLE);
        self.tag(100, "AcDbDictionaryWithDefault").pointer(340, PLOT_STYLE);
        self.object("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES);
    }

    fn polyline(&mut self, layer: &str, points: &[Point], closed: bool) {
        self.entity("LWPOLYLINE", SPACES[0].0, layer, "AcDbPolyline")
            .tag(90, points.len())
            .tag(70, u8::from(closed));
        for point in points {
            self.point(10, *point);
        }
    }

    fn line(&mut self, layer: &str, [from, to]: [Point; 2]) {
        self.entity("LINE", SPACES[0].0, layer, "AcDbLine").point(10, from).point(11, to);
    }

    fn label(&mut self, layer: &str, text: &str, place: Point, align: Align, em: f64) {
        self.entity("TEXT", SPACES[0].0, layer, "AcDbText").point(10, place).length(40, 0.7 * em);
        self.tag(1, coded(text)).tag(72, align as u8).point(11, place).tag(100, "AcDbText");
    }

    /// Writes cells at these distances in letters from the origin, which then moves down a line.
    fn cells(&mut self, cells: impl IntoIterator<Item = (usize, impl AsRef<str>)>, em: f64) {
        for (indent, text) in cells.into_iter().filter(|(_, text)| !text.as_ref().is_empty()) {
            let place = [0.7 * em * indent as f64, 0.0];
            self.label("SPECIFICATION", text.as_ref(), place, Align::Start, em);
        }
        self.origin[1] -= 1.4 * em;
    }

    fn paragraph(&mut self, text: &str, em: f64) {
        wrap(text, LINE).iter().for_each(|line| self.cells([(0, line)], em));
    }

    fn grid(&mut self, grid: &Grid, em: f64) {
        let rows = || [&grid.headers].into_iter().chain(&grid.rows).filter(|row| !row.is_empty());
        let width =
            |column: usize| rows().map(|row| row[column].chars().count()).max().unwrap_or(0) + 2;
        self.origin[1] -= em;
        self.paragraph(&grid.title, em);
        for row in rows() {
            self.cells((0..row.len()).map(|column| (0..column).map(width).sum()).zip(row), em);
        }
    }

    fn sheet(&mut self, sheet: &Sheet, em: f64) {
        for text in
            [&sheet.title, &sheet.subtitle, &sheet.standing].into_iter().chain(&sheet.alerts)
        {
            self.paragraph(text, em);
        }
        for grid in [&sheet.dimensions, &sheet.material, &sheet.reference, &sheet.tests] {
            self.grid(grid, em);
        }
        self.origin[1] -= em;
        for (heading, text) in &sheet.terms {
            self.paragraph(&format!("{heading}: {text}"), em);
        }
    }

    fn view(&mut self, view: &View, em: f64, units: Units) {
        for outline in &view.outlines {
            match outline {
                Outline::Metal(points) => self.polyline("SECTION", points, true),
                Outline::Edge(points) => self.polyline("EDGES", points, false),
                Outline::Axis(ends) => self.line("CENTRE", *ends),
                Outline::Wire(centre, radius) | Outline::Circle(centre, radius) => {
                    let layer =
                        if matches!(outline, Outline::Wire(..)) { "SECTION" } else { "EDGES" };
                    self.entity("CIRCLE", SPACES[0].0, layer, "AcDbCircle")
                        .point(10, *centre)
                        .length(40, *radius);
                }
            }
        }
        let [low, high] = view.bounds();
        for callout in &view.callouts {
            let drawn = callout::draw(callout, [low, high], em, units);
            drawn.lines.iter().for_each(|line| self.line("DIMENSIONS", *line));
            self.label("DIMENSIONS", &drawn.text, drawn.place, drawn.align, em);
        }
        let title = format!("{} ({})", view.title, self.unit.symbol);
        self.label(
            "DIMENSIONS",
            &title,
            [(low[0] + high[0]) / 2.0, low[1] - 5.0 * em],
            Align::Middle,
            em,
        );
    }
}
