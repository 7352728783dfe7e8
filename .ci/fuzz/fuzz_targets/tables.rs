//! Each use of a table reads any file, or refuses it with a problem: catalogues, lift tables,
//! ground motions and measured curves.

#![no_main]

use sprung_study::internal::{FitSettings, fit};
use sprung_study::parse::decode;
use sprung_study::{Fidelity, Study};

const SPRINGS: [&str; 5] = [
    "spring: {type: disc, catalogue: table}",
    "spring: {type: wave, catalogue: table}",
    "spring: {type: coil, catalogue: table}",
    "spring: {type: coil, wire_diameter: 4, mean_diameter: 26, active_coils: 5, free_height: 46}
cam: {lift_table: table, rocker_ratio: 1.5, decrement: 0.03, speed: {to: 3000}}",
    "spring: {type: damper, vertical: {standard: C125}}\nexcitation: {record: table}",
];
const DUTY: &str = "material: 51CrV4\nworking: {travel: 50%}";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(spring) = SPRINGS.get(bytes.len() % 7) {
        let folder = std::env::temp_dir().join(format!("sprung-fuzz-{}", std::process::id()));
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(folder.join("table"), bytes).unwrap();
        std::fs::write(folder.join("study"), format!("{spring}\n{DUTY}")).unwrap();
        let study = Study::load(folder.join("study"));
        std::fs::remove_dir_all(folder).unwrap();
        assert!(study.map_or_else(|e| !e.to_string().is_empty(), |s| !s.accounts.is_empty()));
    } else if let Ok(text) = decode(bytes) {
        let study = Study::parse(&format!("spring: {{type: disc, standard: C50}}\n{DUTY}")).unwrap();
        let (parameters, named, fidelity) = (Vec::new(), Vec::new(), Fidelity::Formula);
        let settings = FitSettings { parameters, fidelity, frequency: 1.0, up_to: None, named };
        if let Ok(fit) = fit(&study, &study.design().unwrap(), "table", &text, &settings) {
            assert!(fit.residual.is_finite());
        }
    }
});
