//! The figures. The strengths and densities of disc materials are from Schnorr's handbook (2003), and wire strength
//! constants are Shigley's. Moduli and service temperatures are makers' data at second hand; where Schnorr rates an
//! alloy hotter, its modulus goes on by his ratios. A yield strength names its source. The rest is typical values that
//! no opened source backs, as `unconfirmed` lists. Where a source gives a range of strength, its lower end stands here.

use super::entry::Proof::{Listed, Share};
use super::entry::{Family, Material, Stock, Strength};
use super::hot::{ALLOY_718, ALLOY_X750, FULL_HARD_301, HALF_HARD_301, LOW_ALLOY, PH_17_7};
use crate::relaxation::Steel;

type Names = &'static [&'static str];

const CARBON: Names = &["C67S", "1.1231", "Ck67", "carbon steel"];
const CHROME_VANADIUM: Names = &[
    "51CrV4",
    "50CrV4",
    "1.8159",
    "6150",
    "AISI 6150",
    "SAE 6150",
    "SUP10",
    "chrome-vanadium",
    "spring steel",
];
const STAINLESS_302: Names = &[
    "X10CrNi18-8",
    "X12CrNi17-7",
    "1.4310",
    "302",
    "AISI 302",
    "302 stainless",
    "SUS302",
    "301",
    "AISI 301",
];
const STAINLESS_304: Names =
    &["X5CrNi18-10", "1.4301", "304", "AISI 304", "304 stainless", "SUS304"];
const STAINLESS_17_7: Names =
    &["X7CrNiAl17-7", "1.4568", "17-7PH", "17-7", "631", "AISI 631", "SUS631"];
const STAINLESS_316: Names =
    &["X5CrNiMo17-12-2", "1.4401", "316", "AISI 316", "316 stainless", "SUS316"];
const BERYLLIUM_COPPER: Names = &["CuBe2", "2.1247", "BeCu", "beryllium copper", "C17200"];
const INCONEL_718: Names = &["Inconel 718", "2.4668", "alloy 718", "718"];
const INCONEL_X750: Names = &["Inconel X-750", "2.4669", "alloy X-750", "X-750"];
const PHOSPHOR_BRONZE: Names = &["Phosphor bronze"];

const SAARSTAHL: &str = "Saarstahl's minimum for 52CrMoV4, tempered at 430 to 500 C";
const THREE_QUARTER_HARD: &str =
    "MIL-HDBK-5J table 2.7.1.0(b), AISI 301 three-quarter hard, B basis";
const FULL_HARD: &str = "MIL-HDBK-5J table 2.7.1.0(b), AISI 301 full hard, B basis";
const TH1050: &str = "MIL-HDBK-5J table 2.6.10.0(b), condition TH1050, A basis";
const AMS_5596: &str = "the minimum of AMS 5596, at second hand";

// EN 16983 computes its table for spring steel with a Poisson's ratio of 0.3.
const NOTHING: Names = &[];
const RATIO: Names = &["poisson_ratio", "shear_modulus"];
const DENSITY: Names = &["density", "poisson_ratio", "shear_modulus"];
const STRENGTH: Names = &["tensile_strength", "poisson_ratio", "shear_modulus"];
const STRENGTH_AND_DENSITY: Names =
    &["tensile_strength", "density", "poisson_ratio", "shear_modulus"];
const MODULI: Names = &["youngs_modulus", "shear_modulus", "poisson_ratio", "max_celsius"];
const MODULI_AND_DENSITY: Names =
    &["youngs_modulus", "shear_modulus", "poisson_ratio", "density", "max_celsius"];

const ANY: f64 = f64::INFINITY;

const fn wire_band(over: f64, up_to: f64, coefficient: f64, exponent: f64) -> Strength {
    Strength { over, up_to, coefficient, exponent }
}

const fn band(over: f64, up_to: f64, strength: f64) -> Strength {
    wire_band(over, up_to, strength, 0.0)
}

const DISC: Material = Material {
    name: "",
    stock: Stock::Disc,
    poisson_ratio: 0.3,
    density: 7850.0,
    min_celsius: None,
    max_celsius: None,
    spring_steel: false,
    alloy: &[],
    product: &[],
    moduli: &[],
    shear: None,
    max_thickness: None,
    strength: &[],
    proof: Share(0.9),
    family: Family::Steel,
    narrower: [None, None],
    hot: None,
    chart: None,
    unconfirmed: RATIO,
};
/// Its tensile strength is the foot of a wide range, and about the yield strength of 52CrMoV4.
const SPRING_STEEL: Material =
    Material { spring_steel: true, proof: Share(1.0), unconfirmed: NOTHING, ..DISC };
#[rustfmt::skip]
const CARBON_STEEL: Material = Material {
    moduli: &[206.0, 202.0], min_celsius: Some(-20.0), max_celsius: Some(100.0),
    strength: &[band(0.0, ANY, 1200.0)], chart: Some(Steel::Carbon), ..SPRING_STEEL
};
#[rustfmt::skip]
const CHROMIUM_STEEL: Material = Material {
    moduli: &[206.0, 202.0, 196.0], hot: Some(&LOW_ALLOY), chart: Some(Steel::Chromium), ..SPRING_STEEL
};
const STRIP: Material = Material { stock: Stock::Strip, unconfirmed: STRENGTH_AND_DENSITY, ..DISC };
const WIRE: Material =
    Material { stock: Stock::Wire, proof: Share(0.85), unconfirmed: MODULI_AND_DENSITY, ..DISC };

#[rustfmt::skip]
pub(super) static LIBRARY: &[Material] = &[
    Material {
        name: "C60S", alloy: &["C60S", "1.1211", "Ck60"], max_thickness: Some(7.0),
        strength: &[band(0.0, ANY, 1150.0)], ..CARBON_STEEL
    },
    Material {
        name: "C67S", alloy: CARBON, narrower: [Some(-10.0), None], max_thickness: Some(1.25),
        ..CARBON_STEEL
    },
    Material {
        name: "C75S", alloy: &["C75S", "1.1248", "Ck75"], max_thickness: Some(1.5), ..CARBON_STEEL
    },
    Material {
        name: "51CrV4", alloy: CHROME_VANADIUM, min_celsius: Some(-50.0), max_celsius: Some(200.0),
        narrower: [Some(-20.0), Some(150.0)], max_thickness: Some(25.0),
        strength: &[band(0.0, ANY, 1200.0)], ..CHROMIUM_STEEL
    },
    Material {
        name: "52CrMoV4", alloy: &["52CrMoV4", "1.7701", "51CrMoV4"], min_celsius: Some(-20.0),
        max_celsius: Some(150.0), max_thickness: Some(40.0), unconfirmed: &["density"],
        // Both strengths are Saarstahl's.
        strength: &[band(0.0, ANY, 1400.0)], proof: Listed(1200.0, SAARSTAHL), ..CHROMIUM_STEEL
    },
    Material {
        name: "X10CrNi18-8", alloy: STAINLESS_302, moduli: &[190.0, 185.0, 178.0],
        min_celsius: Some(-200.0), max_celsius: Some(200.0), narrower: [Some(-150.0), None],
        max_thickness: Some(2.0), density: 7900.0, strength: &[band(0.0, ANY, 1150.0)],
        // It is three-quarter hard, so it gets the weaker of the two curves on either side.
        proof: Listed(931.0, THREE_QUARTER_HARD), hot: Some(&HALF_HARD_301),
        family: Family::Stainless, ..DISC
    },
    Material {
        name: "X5CrNi18-10", alloy: STAINLESS_304, moduli: &[185.0, 179.0, 171.0],
        min_celsius: Some(-200.0), max_celsius: Some(200.0), max_thickness: Some(1.6),
        density: 7900.0, strength: &[band(0.0, ANY, 1000.0)], proof: Share(0.8),
        family: Family::Stainless, ..DISC
    },
    Material {
        name: "X7CrNiAl17-7", alloy: STAINLESS_17_7, moduli: &[200.0, 195.0, 190.0, 180.5],
        min_celsius: Some(-200.0), max_celsius: Some(300.0), narrower: [None, Some(200.0)],
        max_thickness: Some(2.5), density: 7900.0, strength: &[band(0.0, ANY, 1150.0)],
        proof: Listed(1034.0, TH1050), hot: Some(&PH_17_7), family: Family::Stainless, ..DISC
    },
    Material {
        name: "X5CrNiMo17-12-2", alloy: STAINLESS_316, moduli: &[190.0, 185.0, 178.0],
        min_celsius: Some(-200.0), max_celsius: Some(200.0), max_thickness: Some(1.6),
        density: 7950.0, strength: &[band(0.0, ANY, 1000.0)], proof: Share(0.8),
        family: Family::Stainless, ..DISC
    },
    Material {
        name: "X39CrMo17-1", alloy: &["X39CrMo17-1", "1.4122", "X35CrMo17"],
        moduli: &[209.0, 205.0, 199.0, 192.0, 182.4], min_celsius: Some(-60.0),
        max_celsius: Some(400.0), narrower: [Some(-50.0), Some(300.0)], max_thickness: Some(8.0),
        density: 7700.0, strength: &[band(0.0, ANY, 1200.0)], family: Family::Stainless, ..DISC
    },
    Material {
        name: "X30WCrV5-3", alloy: &["X30WCrV5-3", "1.2567"],
        moduli: &[206.0, 202.0, 196.0, 189.0, 178.0], min_celsius: Some(-60.0),
        max_celsius: Some(350.0), max_thickness: Some(20.0), density: 8200.0,
        unconfirmed: STRENGTH_AND_DENSITY, ..DISC
    },
    Material {
        name: "X22CrMoV12-1", alloy: &["X22CrMoV12-1", "1.4923"],
        moduli: &[209.0, 205.0, 200.0, 193.0, 181.8, 169.6], min_celsius: Some(-60.0),
        max_celsius: Some(500.0), narrower: [Some(-50.0), Some(350.0)], max_thickness: Some(8.0),
        density: 7700.0, strength: &[band(0.0, ANY, 1200.0)], ..DISC
    },
    // The handbook seems to have swapped the densities of the two copper alloys, so it backs neither.
    Material {
        name: "CuBe2", alloy: BERYLLIUM_COPPER, moduli: &[135.0, 131.0, 126.0],
        min_celsius: Some(-260.0), max_celsius: Some(200.0), narrower: [Some(-250.0), Some(150.0)],
        max_thickness: Some(3.0), density: 8250.0, strength: &[band(0.0, ANY, 1270.0)],
        unconfirmed: DENSITY, family: Family::Copper, ..DISC
    },
    Material {
        name: "CuSn8", alloy: &["CuSn8", "2.1030"], moduli: &[115.0, 110.0],
        min_celsius: Some(-50.0), max_celsius: Some(100.0), max_thickness: Some(6.0),
        density: 8800.0, strength: &[band(0.0, ANY, 590.0)], unconfirmed: DENSITY,
        family: Family::Copper, ..DISC
    },
    Material {
        name: "Inconel 718", alloy: INCONEL_718,
        moduli: &[200.0, 196.0, 190.0, 186.0, 179.0, 172.0, 165.1], min_celsius: Some(-200.0),
        max_celsius: Some(600.0), narrower: [None, Some(500.0)], max_thickness: Some(8.0),
        density: 8190.0, strength: &[band(0.0, ANY, 1240.0)], proof: Listed(1034.0, AMS_5596),
        hot: Some(&ALLOY_718), family: Family::Superalloy, ..DISC
    },
    Material {
        name: "Inconel X-750", alloy: INCONEL_X750,
        moduli: &[214.0, 207.0, 198.0, 190.0, 179.0, 170.0, 158.0], min_celsius: Some(-200.0),
        max_celsius: Some(600.0), narrower: [None, Some(500.0)], max_thickness: Some(8.0),
        density: 8280.0, strength: &[band(0.0, ANY, 1170.0)], proof: Share(0.7),
        hot: Some(&ALLOY_X750), family: Family::Superalloy, ..DISC
    },
    Material {
        name: "Nimonic 90", alloy: &["Nimonic 90", "2.4632"],
        moduli: &[206.0, 201.0, 195.0, 189.0, 181.0, 175.0, 167.0, 160.0],
        min_celsius: Some(-200.0), max_celsius: Some(700.0), narrower: [None, Some(600.0)],
        max_thickness: Some(8.0), density: 8180.0, strength: &[band(0.0, ANY, 1100.0)],
        proof: Share(0.65), family: Family::Superalloy, ..DISC
    },
    Material {
        name: "Duratherm 600", alloy: &["Duratherm 600", "Duratherm"],
        moduli: &[220.0, 215.0, 208.0, 202.0, 195.0, 188.0], min_celsius: Some(-200.0),
        max_celsius: Some(550.0), max_thickness: Some(2.0), density: 8500.0,
        strength: &[band(0.0, ANY, 1150.0)], proof: Share(0.8), family: Family::Superalloy, ..DISC
    },
    Material {
        name: "SAE 1070-1090", alloy: CARBON,
        product: &["SAE 1070", "SAE 1075", "SAE 1080", "SAE 1090", "1070", "1075", "1080", "1090"],
        moduli: &[206.8], max_celsius: Some(121.0), density: 7850.0, spring_steel: true,
        strength: &[band(0.15, 0.36, 1855.0), band(0.36, 0.53, 1758.0), band(0.53, 1.09, 1524.0),
        band(1.09, ANY, 1455.0)],
        unconfirmed: STRENGTH, ..STRIP
    },
    Material {
        name: "17-7 PH CH900", alloy: STAINLESS_17_7, product: &["CH900"], moduli: &[203.4],
        max_celsius: Some(343.0), density: 7800.0, strength: &[band(0.0, ANY, 1655.0)],
        proof: Share(0.95),
        hot: Some(&PH_17_7), family: Family::Stainless, ..STRIP
    },
    Material {
        name: "302", alloy: STAINLESS_302, moduli: &[193.1], max_celsius: Some(204.0),
        density: 7900.0, strength: &[band(0.05, 0.56, 1448.0), band(0.56, 1.19, 1379.0),
        band(1.19, 1.57, 1276.0), band(1.57, 1.88, 1207.0)], proof: Listed(1055.0, FULL_HARD),
        hot: Some(&FULL_HARD_301), unconfirmed: STRENGTH, family: Family::Stainless, ..STRIP
    },
    Material {
        name: "316", alloy: STAINLESS_316, moduli: &[193.1], max_celsius: Some(204.0),
        density: 7950.0, strength: &[band(0.05, 0.58, 1344.0), band(0.58, 1.22, 1310.0),
        band(1.22, 1.55, 1207.0)], proof: Share(0.8),
        unconfirmed: STRENGTH, family: Family::Stainless, ..STRIP
    },
    Material {
        name: "Inconel X-750 spring temper", alloy: INCONEL_X750, moduli: &[213.7],
        max_celsius: Some(371.0), density: 8280.0, strength: &[band(0.0, ANY, 1517.0)],
        hot: Some(&ALLOY_X750), unconfirmed: STRENGTH, family: Family::Superalloy, ..STRIP
    },
    Material {
        name: "Inconel 718", alloy: INCONEL_718, moduli: &[204.1], max_celsius: Some(704.0),
        density: 8190.0, strength: &[band(0.0, ANY, 1241.0)],
        proof: Listed(1034.0, AMS_5596),
        hot: Some(&ALLOY_718), unconfirmed: RATIO, family: Family::Superalloy, ..STRIP
    },
    Material {
        name: "A286", alloy: &["A286", "1.4980"], moduli: &[213.7], max_celsius: Some(538.0),
        density: 7920.0, strength: &[band(0.0, ANY, 1241.0)],
        family: Family::Superalloy, ..STRIP
    },
    Material {
        name: "Elgiloy", alloy: &["Elgiloy", "2.4711", "Phynox"], moduli: &[206.8],
        max_celsius: Some(427.0), density: 8300.0, strength: &[band(0.0, 0.1, 2068.0),
        band(0.1, 0.48, 1999.0), band(0.48, 0.64, 1931.0), band(0.64, 2.54, 1862.0)],
        proof: Share(0.8),
        family: Family::Superalloy, ..STRIP
    },
    Material {
        name: "BeCu", alloy: BERYLLIUM_COPPER, moduli: &[127.6], max_celsius: Some(204.0),
        density: 8250.0, strength: &[band(0.0, ANY, 1276.0)],
        family: Family::Copper, ..STRIP
    },
    Material {
        name: "Phosphor bronze", alloy: PHOSPHOR_BRONZE, moduli: &[103.4],
        max_celsius: Some(100.0), density: 8860.0, strength: &[band(0.0, ANY, 655.0)],
        family: Family::Copper, ..STRIP
    },
    Material {
        name: "music wire", alloy: &["music wire", "piano wire"], product: &["A228", "ASTM A228"],
        moduli: &[196.5], shear: Some(81.0), max_celsius: Some(120.0), density: 7850.0,
        strength: &[wire_band(0.1, 6.5, 2211.0, 0.145)], ..WIRE
    },
    Material {
        name: "OQ&T wire", alloy: &["oil-tempered wire", "oil-tempered", "OQ&T"],
        product: &["A229", "ASTM A229"], moduli: &[196.5], shear: Some(77.2),
        max_celsius: Some(180.0), density: 7850.0,
        strength: &[wire_band(0.5, 12.7, 1855.0, 0.187)], ..WIRE
    },
    Material {
        name: "hard-drawn wire", alloy: &["hard-drawn"], product: &["A227", "ASTM A227"],
        moduli: &[196.5], shear: Some(79.3), max_celsius: Some(120.0), density: 7850.0,
        strength: &[wire_band(0.7, 12.7, 1783.0, 0.19)], ..WIRE
    },
    Material {
        name: "chrome-vanadium wire", alloy: CHROME_VANADIUM, product: &["A232", "ASTM A232"],
        moduli: &[203.4], shear: Some(77.2), max_celsius: Some(220.0), density: 7850.0,
        strength: &[wire_band(0.8, 11.1, 2005.0, 0.168)],
        hot: Some(&LOW_ALLOY), unconfirmed: MODULI, ..WIRE
    },
    Material {
        name: "chrome-silicon wire", alloy: &["chrome-silicon"], product: &["A401", "ASTM A401"],
        moduli: &[203.4], shear: Some(77.2), max_celsius: Some(250.0), density: 7850.0,
        strength: &[wire_band(1.6, 9.5, 1974.0, 0.108)],
        hot: Some(&LOW_ALLOY), ..WIRE
    },
    Material {
        name: "302 stainless wire", alloy: STAINLESS_302, product: &["A313", "ASTM A313"],
        moduli: &[193.0], shear: Some(69.0), max_celsius: Some(250.0), density: 7900.0,
        strength: &[wire_band(0.3, 2.5, 1867.0, 0.146), wire_band(2.5, 5.0, 2065.0, 0.263),
        wire_band(5.0, 10.0, 2911.0, 0.478)],
        hot: Some(&FULL_HARD_301), unconfirmed: MODULI, family: Family::Stainless, ..WIRE
    },
    Material {
        name: "phosphor-bronze wire", alloy: PHOSPHOR_BRONZE, product: &["B159", "ASTM B159"],
        moduli: &[103.4], shear: Some(41.4), max_celsius: Some(100.0), density: 8860.0,
        strength: &[wire_band(0.1, 0.6, 1000.0, 0.0), wire_band(0.6, 2.0, 913.0, 0.028),
        wire_band(2.0, 7.5, 932.0, 0.064)],
        family: Family::Copper, ..WIRE
    },
];
