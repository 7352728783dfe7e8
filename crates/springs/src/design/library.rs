//! The material library as a table.

use sprung_analytic::material::Material as Entry;
use sprung_analytic::relaxation::Steel;
use sprung_input::units::Dimension;

use super::figures::lists_strength;
use crate::table::{Cell, Table};

/// The material library at a temperature. Strengths are at room temperature, beside the shares kept at this one.
pub fn library(celsius: f64) -> Table {
    use Dimension::{Density, Length, Number, Share, Stress, Temperature};
    let columns = [
        ("name", Number),
        ("stock", Number),
        ("youngs_modulus", Stress),
        ("shear_modulus", Stress),
        ("poisson_ratio", Number),
        ("density", Density),
        ("tensile_strength_min", Stress),
        ("tensile_strength_max", Stress),
        ("min_temperature", Temperature),
        ("max_temperature", Temperature),
        ("max_size", Length),
        ("aliases", Number),
        ("unconfirmed", Number),
        ("origin", Number),
        ("yield_strength_min", Stress),
        ("yield_strength_max", Stress),
        ("yield_origin", Number),
        ("caution_below", Temperature),
        ("caution_above", Temperature),
        ("tensile_strength_kept", Share),
        ("yield_strength_kept", Share),
        ("hot_strength_origin", Number),
        ("relaxation_origin", Number),
    ];
    let mut table = Table::new("materials", format!("Materials at {celsius} C"), &columns);
    let row = |entry: &Entry| {
        let (strength, (thinnest, thickest)) = (entry.tensile_range(), entry.size_range());
        let proof = [thickest.unwrap_or(f64::MAX), thinnest.unwrap_or(0.0)]
            .map(|size| entry.yield_strength(size));
        let unsourced =
            proof[0].filter(|_| entry.yield_source().is_none()).map(|_| &"yield_strength");
        let unconfirmed: Vec<_> = entry.unconfirmed().iter().chain(unsourced).copied().collect();
        let kept = lists_strength(entry, celsius).then(|| entry.retained(celsius));
        vec![
            entry.name.into(),
            entry.stock.name().into(),
            entry.youngs_modulus(celsius).into(),
            entry.shear_modulus(celsius).into(),
            entry.poisson_ratio.into(),
            entry.density.into(),
            strength.map(|range| range.0).into(),
            strength.map(|range| range.1).into(),
            entry.min_celsius.into(),
            entry.max_celsius.into(),
            entry.size_range().1.into(),
            Cell::Text(entry.names().skip(1).collect::<Vec<_>>().join(", ")),
            Cell::Text(unconfirmed.join(", ")),
            entry.origin().into(),
            proof[0].into(),
            proof[1].into(),
            entry.yield_source().map_or(Cell::Empty, Cell::from),
            entry.narrower[0].into(),
            entry.narrower[1].into(),
            kept.map(|kept| kept.tensile_strength).into(),
            kept.map(|kept| kept.yield_strength).into(),
            entry.hot.map_or(Cell::Empty, |hot| hot.source.into()),
            entry.chart.map_or(Cell::Empty, |_| Steel::SOURCE.into()),
        ]
    };
    table.rows = Entry::all().iter().map(row).collect();
    table
}
