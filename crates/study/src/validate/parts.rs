//! The product, with its defaults, against tested parts and makers' ratings.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use sprung_analytic::disc::{StandardSize, Tolerances};
use sprung_analytic::published::Check;
use sprung_springs::design::Quantity;

use super::{Case, Group};
use crate::error::Error;
use crate::evaluate;
use crate::study::{Fidelity, Study};

/// Smalley's metric stock springs, from the public transcription in thk570/Machine-Design-Guides.
const CATALOGUE: &str = include_str!("../../data/wave-catalogue.csv");
/// How near a wave spring should come to a test or a rating.
const WAVE_TOLERANCE: f64 = 0.15;

/// One quantity of a design, as `calc` would give it.
fn quantity(design: &str, fidelity: Fidelity, quantity: Quantity) -> Result<f64, Error> {
    let study = Study::parse(design)?;
    let design = study.design()?;
    let values = evaluate::evaluate(&study, &design, study.model(0, fidelity));
    Ok(values.map_err(|rejection| evaluate::blame(&study, &design, &rejection))?[quantity])
}

fn case(check: Result<Check, Error>) -> Case {
    let case = check.map_or_else(|error| Case::failed(&error), Case::from);
    Case { group: Group::Parts, ..case }
}

/// Lee and Wang's two washers, whose tests the paper finds to agree with these rates.
pub(super) fn tested_washers() -> Vec<Case> {
    let samples = [(1, [118.5, 97.9, 6.8, 3.0], 3.2172), (2, [82.3, 63.7, 5.8, 2.0], 1.2313)];
    let mut cases = Vec::new();
    for (sample, [outer, inner, height, waves], tested) in samples {
        cases.extend((1..=8).map(|tenths| {
            let design = format!(
                "spring: {{type: wave, outer_diameter: {outer}, inner_diameter: {inner}, thickness: 0.4, free_height: {height}, waves: {waves}}}
material: {{youngs_modulus: 200000, poisson_ratio: 0.3}}
working: {{travel: {tenths}0%}}"
            );
            let name = format!("sample {sample}: FE secant rate to {tenths}0% of the travel, N/mm");
            let check = |rate| Check::new("Lee and Wang's tests", name, tested, rate, WAVE_TOLERANCE);
            case(quantity(&design, Fidelity::Fe, Quantity::Rate).map(check))
        }));
    }
    cases
}

/// Every standard disc against the band within which a delivered one must meet its test force.
pub(super) fn standard_discs() -> Vec<Case> {
    let disc = |size: &StandardSize| {
        let design = format!(
            "spring: {{type: disc, standard: {}}}
material: {{youngs_modulus: 206000, poisson_ratio: 0.3}}
working: {{deflection: {}}}",
            size.name,
            0.75 * size.geometry.cone_height
        );
        let force = quantity(&design, Fidelity::Fe, Quantity::ForceWorking)?;
        let side = Tolerances::of(&size.geometry)
            .force
            .map_or(0.0, |band| if force > size.listed_force { band.plus } else { band.minus });
        let name = format!("{} FE force at 0.75 h0, N", size.name);
        Ok(Check::new("EN 16983's acceptance bands", name, size.listed_force, force, side))
    };
    StandardSize::all().iter().map(disc).map(case).collect()
}

/// A row of the catalogue. The bore and the shaft are fits.
#[derive(Deserialize)]
pub(super) struct Stock {
    pub part: String,
    #[serde(rename = "type")]
    pub form: String,
    bore: f64,
    shaft: f64,
    thickness: f64,
    radial_wall: f64,
    waves: f64,
    pub turns: f64,
    free_height: f64,
    work_height: f64,
    pub load: f64,
}

impl Stock {
    pub(super) fn all() -> Vec<Self> {
        csv::Reader::from_reader(CATALOGUE.as_bytes()).into_deserialize().flatten().collect()
    }

    /// The force at the rated height over the rated load.
    pub(super) fn over_rating(&self, fidelity: Fidelity) -> Result<f64, Error> {
        let Self { form, bore, shaft, thickness, radial_wall, waves, turns, .. } = self;
        let outer =
            if form == "crest_to_crest" { (bore + shaft) / 2.0 + radial_wall } else { *bore };
        let design = format!(
            "spring: {{type: wave, form: {form}, outer_diameter: {outer}, inner_diameter: {}, thickness: {thickness}, waves: {waves}, turns: {turns}, free_height: {}}}
material: 17-7PH
working: {{height: {}}}",
            outer - 2.0 * radial_wall,
            self.free_height,
            self.work_height
        );
        Ok(quantity(&design, fidelity, Quantity::ForceWorking)? / self.load)
    }
}

/// How one model's forces spread round the rated loads of the stock springs of one form.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Spread {
    /// As a study names it.
    pub form: &'static str,
    /// `formula`, which is the maker's, or `fe`.
    pub model: &'static str,
    /// How many there are.
    pub springs: usize,
    /// How many of them come within 15% of their rating.
    pub within_tolerance: usize,
    /// The least force, as a share of the rated load.
    pub least: f64,
    /// The median.
    pub median: f64,
    /// The greatest.
    pub greatest: f64,
}

impl Spread {
    fn of(form: &'static str, fidelity: Fidelity) -> Result<Self, Error> {
        let stock: Vec<_> = Stock::all().into_iter().filter(|stock| stock.form == form).collect();
        let mut shares: Vec<f64> =
            stock.par_iter().map(|stock| stock.over_rating(fidelity)).collect::<Result<_, _>>()?;
        shares.sort_by(f64::total_cmp);
        let (springs, near) = (shares.len(), |share: &&f64| (*share - 1.0).abs() <= WAVE_TOLERANCE);
        Ok(Self {
            form,
            model: fidelity.name(),
            springs,
            within_tolerance: shares.iter().filter(near).count(),
            least: shares[0],
            median: (shares[(springs - 1) / 2] + shares[springs / 2]) / 2.0,
            greatest: shares[springs - 1],
        })
    }

    fn check(&self) -> Check {
        let Self { form, model, springs, median, .. } = *self;
        let name =
            format!("{springs} {form} springs: median force over the rated load, by {model}");
        let check = Check::new("Smalley's ratings", name, 1.0, median, WAVE_TOLERANCE);
        match (model, form) {
            ("fe", "nested" | "crest_to_crest") => check.disagrees(
                "FE finds a turn stiffer than the maker's formula, from which the ratings come. They are no tests, so which is nearer the part is not known.",
            ),
            _ => check,
        }
    }
}

/// The spread of each form's stock springs by formula and by FE, and each median as a case.
pub(super) fn stock_springs() -> (Vec<Case>, Vec<Spread>) {
    let (mut cases, mut spreads) = (Vec::new(), Vec::new());
    for form in ["gap", "overlap", "nested", "crest_to_crest"] {
        for fidelity in [Fidelity::Formula, Fidelity::Fe] {
            let spread = Spread::of(form, fidelity);
            spreads.extend(spread.iter().cloned());
            cases.push(case(spread.map(|spread| spread.check())));
        }
    }
    (cases, spreads)
}
