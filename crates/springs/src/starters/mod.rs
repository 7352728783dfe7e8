//! The commented studies that `sprung new` writes: one for each type of spring, and one for each job.
//!
//! In their text, `<metric|inch>` stands for the one or the other, so that both have round figures.

use sprung_input::units::Units;

use crate::springs::TYPES;

/// A study that runs as it is.
#[derive(Debug, Clone, Copy)]
pub struct Starter {
    /// What `sprung new` calls it.
    pub name: &'static str,
    /// What it designs.
    pub about: &'static str,
    template: &'static str,
}

const fn job(name: &'static str, about: &'static str, template: &'static str) -> Starter {
    Starter { name, about, template }
}

const JOBS: [Starter; 7] = [
    job(
        "bearing-preload",
        "A wave washer behind a ball bearing",
        include_str!("bearing-preload.yaml"),
    ),
    job("bolted-joint", "Discs that keep a bolt tight", include_str!("bolted-joint.yaml")),
    job("drawbar", "A disc stack that clamps a spindle's tool", include_str!("drawbar.yaml")),
    job(
        "gland",
        "Discs that keep a hot gland's packing tight for years",
        include_str!("gland.yaml"),
    ),
    job("seal", "A wave spring that loads a face seal", include_str!("seal.yaml")),
    job("clutch", "A disc that keeps its force as linings wear", include_str!("clutch.yaml")),
    job(
        "valve-washer",
        "A compressor's valve washer that must not resonate",
        include_str!("valve-washer.yaml"),
    ),
];

/// Those of the types, and then those of the jobs.
pub fn starters() -> Vec<Starter> {
    TYPES.iter().map(|kind| job(kind.name, kind.title, kind.starter)).chain(JOBS).collect()
}

impl Starter {
    /// The study, in these units.
    pub fn text(&self, units: Units) -> String {
        let (mut text, mut rest) = (String::new(), self.template);
        while let Some((before, after)) = rest.split_once('<')
            && let Some((both, after)) = after.split_once('>')
            && let Some((metric, inch)) = both.split_once('|')
        {
            text.extend([before, if units == Units::Inch { inch } else { metric }]);
            rest = after;
        }
        text + rest
    }
}
