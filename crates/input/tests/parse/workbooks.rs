//! Workbooks, read as tables.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use sprung_input::parse::{Column, Table, decode_table};
use sprung_input::units::Dimension;

#[test]
fn the_first_visible_sheet_keeps_its_numbers_and_rows() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_hidden(true).write(0, 0, "force").unwrap();
    let sheet = workbook.add_worksheet().set_active(true);
    sheet.write(0, 0, "Two\nlines").unwrap().write_row(2, 1, ["part", "Force (kN)"]).unwrap();
    sheet.write_row(3, 1, ["\"a\"\tb", "0,5"]).unwrap().write_row(5, 1, [6204.0, 1.125]).unwrap();
    let columns = [Column::text("part"), Column::number("force", Dimension::Force)];
    let read = |workbook: &mut Workbook| {
        Table::parse(
            "a.xlsx",
            &decode_table(&workbook.save_to_buffer().unwrap()).unwrap(),
            &columns,
        )
    };
    let table = read(&mut workbook).unwrap();
    assert_eq!(table.numbers("force"), Some(vec![500.0, 1125.0]));
    assert_eq!(table.text("part").unwrap(), ["\"a\"\tb", "6204"]);
    assert_eq!(table.lines(), [4, 6]);

    let (date, format) =
        (ExcelDateTime::from_ymd(2025, 3, 8).unwrap(), Format::new().set_num_format("d-mmm"));
    workbook.worksheet_from_index(1).unwrap().write_with_format(5, 2, &date, &format).unwrap();
    assert!(read(&mut workbook).unwrap_err().to_string().starts_with("a.xlsx:6: force"));
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_or_is_cut_short_is_refused() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    archive.start_file("xl/workbook.xml", stored).unwrap();
    archive.write_all(b"<workbook/>").unwrap();
    let mut bytes = archive.finish().unwrap().into_inner();
    assert!(decode_table(&bytes[..40]).unwrap_err().cause.contains("no whole `.xlsx`"));
    // The unpacked size stands 24 bytes into an entry of the archive's directory.
    let entry = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&(65_u32 << 20).to_le_bytes());
    assert!(decode_table(&bytes).unwrap_err().cause.contains("more than 64 MiB"));
}
