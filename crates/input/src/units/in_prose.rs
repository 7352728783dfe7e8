//! Remarks are worded in the base units; this shows their figures in a study's own.

use super::Dimension::{self, Force, Length, Rate, Stress};
use super::Units;

const CONVERTED: [Dimension; 4] = [Length, Force, Stress, Rate];

impl Units {
    /// The product's own sentence, with each figure such as `1.250 mm` in these units.
    pub fn reword(self, remark: &str) -> String {
        if self == Self::Metric {
            return remark.into();
        }
        let mut words: Vec<String> = remark.split(' ').map(Into::into).collect();
        for index in 1..words.len() {
            let symbol = words[index].trim_end_matches(['.', ',', ';', ':', ')']);
            let dimension = CONVERTED
                .into_iter()
                .find(|dimension| dimension.unit(Self::Metric).symbol == symbol);
            if let (Some(dimension), Ok(value)) = (dimension, words[index - 1].parse::<f64>()) {
                let unit = dimension.unit(self);
                let rounded: f64 =
                    format!("{:.3e}", unit.from_base(value)).parse().unwrap_or(value);
                words[index] = format!("{}{}", unit.symbol, &words[index][symbol.len()..]);
                words[index - 1] = rounded.to_string();
            }
        }
        words.join(" ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn converts_figures_and_nothing_else() {
        // Closed form, from the definitions of the inch and the pound.
        let remark = "At 2.540 mm, 80% of 1600 MPa. Group 2 is 44.48 N";
        assert_eq!(Units::Inch.reword(remark), "At 0.1 in, 80% of 232100 psi. Group 2 is 10 lbf");
        assert_eq!(Units::Metric.reword(remark), remark);
    }
}
