//! Two designs or tables on the screen, for `compare`.

use sprung_export::text::number::{bare, percent, symbol};
use sprung_export::text::strip::text;
use sprung_export::text::{printable, summary};
use sprung_study::internal::{Contrast, Fronts, Pair};

use super::grid::Header::{Left, Right};
use super::screen::Screen;

impl Screen {
    pub fn contrast(&mut self, Contrast { rivals, inputs, quantities, fronts }: &Contrast) {
        for (letter, rival) in ["A: ", "B: "].into_iter().zip(rivals) {
            let row = rival.row.map(|row| format!(", row {row}")).unwrap_or_default();
            let source = summary::source(rival.fidelity);
            self.wrapped(letter, &format!("{}{row}, by {source}", rival.file), "");
        }
        if rivals[0].fidelity != rivals[1].fidelity {
            self.warnings(&["They come from different models; `--fidelity` solves both by one."]);
        }
        let differing: Vec<_> = inputs.iter().filter(|own| own.cells[0] != own.cells[1]).collect();
        match differing.is_empty() {
            true => self.paragraph("Their inputs are the same."),
            false => self.pairs("input that differs", differing),
        }
        self.pairs("quantity", quantities);
        let Some(Fronts { rows: [a, b], best, dominated }) = fronts else { return };
        self.heading("The two fronts, as saved");
        if !best.is_empty() {
            self.pairs("best", best);
        }
        self.paragraph(&match dominated {
            Some([of_a, of_b]) => format!(
                "B dominates {of_a} of A's {a} rows, and A dominates {of_b} of B's {b} rows."
            ),
            None => format!("A has {a} rows and B has {b}. They share no one set of objectives."),
        });
    }

    fn pairs<'a>(&mut self, header: &str, pairs: impl IntoIterator<Item = &'a Pair>) {
        let units = self.units;
        let line = |pair: &Pair| {
            let [a, b] = pair.cells.each_ref().map(|cell| match cell.number() {
                Some(value) => bare(value, pair.dimension, units),
                None => printable(&text(cell)).to_string(),
            });
            let change = pair.change().filter(|change| *change != 0.0).map(percent);
            [
                pair.name.clone(),
                a,
                b,
                symbol(pair.dimension, units).into(),
                change.unwrap_or_default(),
            ]
        };
        let headers = [Left(header), Right("A"), Right("B"), Left(""), Right("change")];
        self.rows(headers, pairs.into_iter().map(line));
    }
}
