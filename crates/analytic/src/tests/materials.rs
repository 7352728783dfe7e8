//! The library. Expected figures are the makers' and Shigley's published ones.

use super::{close, mentions};
use crate::material::{Material, Stock};

fn find(name: &str, stock: Stock) -> &'static Material {
    Material::find(name, stock).unwrap_or_else(|| panic!("{name} is missing"))
}

#[test]
fn aliases_ignore_case_spaces_and_hyphens() {
    for name in ["50CrV4", "51crv4", "1.8159", " 51 CrV-4 "] {
        assert_eq!(find(name, Stock::Disc).name, "51CrV4");
    }
    assert_eq!(find("Music Wire", Stock::Wire), find("astm a228", Stock::Wire));
    assert!(Material::find("", Stock::Disc).is_none());
    assert!(Material::find("cheese", Stock::Disc).is_none());
}

#[test]
fn the_product_form_picks_the_figures() {
    let strip = find("17-7PH", Stock::Strip);
    assert_eq!(
        (strip.youngs_modulus(20.0), strip.tensile_strength(0.5)),
        (203_400.0, Some(1655.0))
    );
    assert_eq!(find("17-7 PH", Stock::Disc).youngs_modulus(20.0), 200_000.0);
    assert_eq!(find("CH900", Stock::Disc), strip);
    for stock in [Stock::Disc, Stock::Strip, Stock::Wire] {
        assert_eq!(find("302", stock).stock, stock);
    }
    assert!(mentions(
        &find("51CrV4", Stock::Strip).warnings(Stock::Strip, 1.0, 20.0),
        "describe disc material"
    ));
}

#[test]
fn every_name_finds_its_own_entry() {
    for material in Material::all() {
        for name in material.names() {
            assert_eq!(find(name, material.stock), material, "{name}");
        }
    }
}

#[test]
fn modulus_follows_temperature_and_says_when_it_cannot() {
    let steel = find("51CrV4", Stock::Disc);
    close(steel.youngs_modulus(100.0), 202_000.0, 1e-12);
    close(steel.youngs_modulus(150.0), 199_000.0, 1e-12);
    assert!(steel.warnings(Stock::Disc, 2.0, 150.0).is_empty());
    let hot = steel.warnings(Stock::Disc, 30.0, 250.0);
    assert!(mentions(&hot, "extrapolated") && mentions(&hot, "up to 25 mm"));
    close(find("17-7PH", Stock::Strip).youngs_modulus(200.0), 203_400.0 * 190.0 / 200.0, 1e-12);
    assert!(mentions(
        &find("Elgiloy", Stock::Strip).warnings(Stock::Strip, 0.5, 200.0),
        "room temperature only"
    ));
}

#[test]
fn strength_follows_size() {
    let strip = find("SAE 1070-1090", Stock::Strip);
    assert_eq!(
        [0.36, 0.37, 5.0].map(|size| strip.tensile_strength(size)),
        [1855.0, 1758.0, 1455.0].map(Some)
    );
    close(
        find("A228", Stock::Wire).tensile_strength(2.0).unwrap(),
        2211.0 / 2.0_f64.powf(0.145),
        1e-12,
    );
    assert_eq!(find("51CrV4", Stock::Disc).tensile_strength(2.0), Some(1200.0));
    assert_eq!(find("X30WCrV5-3", Stock::Disc).tensile_strength(2.0), None);
}

#[test]
fn only_sourced_figures_count_as_confirmed() {
    assert!(find("51CrV4", Stock::Disc).unconfirmed().is_empty());
    assert!(find("CuBe2", Stock::Disc).unconfirmed().contains(&"density"));
    assert!(find("302", Stock::Strip).unconfirmed().contains(&"tensile_strength"));
}

#[test]
fn a_narrower_service_range_lies_within_the_wider() {
    for material in Material::all() {
        let [least, most] = material.narrower;
        assert!(least.is_none() || least > material.min_celsius, "{}", material.name);
        assert!(most.is_none() || most < material.max_celsius, "{}", material.name);
    }
}

#[test]
fn strength_falls_with_heat_and_gains_nothing_from_cold() {
    let kept = |celsius| find("51CrV4", Stock::Disc).retained(celsius);
    // MIL-HDBK-5J figure 2.3.1.1.1.
    close(kept(200.0).yield_strength, 0.87, 1e-12);
    close(kept(175.0).tensile_strength, 0.96, 1e-12);
    assert_eq!([kept(-40.0), kept(20.0)], [crate::material::Retained::ALL; 2]);
}
