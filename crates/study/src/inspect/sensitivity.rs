//! How each result moves with each dimension, by differences on one frozen mesh.

use rayon::prelude::*;
use sprung_fe::FrozenMesh;
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, InputRole, Inputs, Quantity, Slot, Values};
use sprung_springs::springs::Model;

use crate::evaluate::{self, Assessment};
use crate::study::Study;

/// The share by which a dimension is moved each way.
const STEP: f64 = 0.003;
/// A mesh whose usual error is above this gives slopes that are several percent off, so a finer one is used,
const COARSE: f64 = 0.0025;
/// unless even its own solves take more than this many microseconds.
const SLOW: f64 = 25_000.0;
/// The finer mesh has about a third of the difference between the two left in it, so this keeps 2%.
const AGREED: f64 = 0.06;
/// Slopes on the two sides that differ by more than this share of a result's steepest, or of one, are no one slope.
const KINK: f64 = 0.15;
/// A result below this is zero, but for the solver's noise.
const ZERO: f64 = 1e-9;

/// The percent by which each result changes for one percent more of each dimension.
#[derive(Debug, Clone, Default)]
pub struct Sensitivities {
    /// The dimensions, by the names of their inputs.
    pub inputs: Vec<String>,
    /// Each result, with its slope along each dimension if it has one.
    pub results: Vec<(String, Vec<Option<f64>>)>,
    /// What is left out and why, and what else a reader must know.
    pub remarks: Vec<String>,
}

/// The sensitivities of an assessed design, under the model that assessed it.
pub fn sensitivities(study: &Study, row: &Assessment) -> Sensitivities {
    let (spring, model) = (
        &study.candidates[row.design.candidate].spring,
        study.model(row.design.candidate, row.fidelity),
    );
    let mut coarse = under(study, row, model);
    if model == Model::Formula || spring.accuracy(&row.design).mesh <= COARSE {
        return coarse.with_gaps_named();
    }
    let is_quick = evaluate::effort(study, row.design.candidate, model) <= SLOW;
    let Some(mut finer) =
        is_quick.then(|| under(study, row, model.refined(1))).filter(|own| !own.results.is_empty())
    else {
        coarse.remarks.push("These are from the search mesh, since a finer one is too slow or cannot be solved. A force's may be several percent off, and a peak stress's far more.".into());
        return coarse.with_gaps_named();
    };
    for (name, slopes) in &mut finer.results {
        let rough = coarse.results.iter().find(|own| own.0 == *name);
        for (place, slope) in slopes.iter_mut().enumerate() {
            let rough = rough.and_then(|own| own.1[place]);
            *slope = slope.filter(|own| {
                rough.is_some_and(|rough| (own - rough).abs() <= AGREED * own.abs().max(1.0))
            });
        }
    }
    finer.remarks.push("A shell's peak stress moves from node to node, so its slopes and those of the safety on it are rough: on a finer mesh they may differ by 0.5.".into());
    finer.with_gaps_named()
}

impl Sensitivities {
    fn with_gaps_named(mut self) -> Self {
        if self.results.iter().any(|(_, slopes)| slopes.contains(&None)) {
            self.remarks.push("A slope is missing where a result has a kink or a jump at this design, or where two meshes disagree on it.".into());
        }
        self
    }
}

fn under(study: &Study, row: &Assessment, model: Model) -> Sensitivities {
    let (design, inputs) = (&row.design, &study.candidates[row.design.candidate].inputs);
    let (middle, mesh) = FrozenMesh::record(|| evaluate::evaluate(study, design, model));
    let Ok(middle) = middle else {
        let remarks =
            vec!["There are no sensitivities, since a single part cannot be solved.".into()];
        return Sensitivities { remarks, ..Sensitivities::default() };
    };

    let sample = |slot: Slot, steps: f64| {
        let moved = moved(inputs, design, slot, steps * STEP)?;
        Some((steps * STEP, mesh.hold(|| evaluate::evaluate(study, &moved, model)).ok()?))
    };
    // A design at the end of its travel has neighbours on one side only.
    let samples = |slot: &Slot| match rayon::join(|| sample(*slot, -1.0), || sample(*slot, 1.0)) {
        (Some(below), Some(above)) => Some([below, above]),
        (Some(near), None) => Some([near, sample(*slot, -2.0)?]),
        (None, Some(near)) => Some([near, sample(*slot, 2.0)?]),
        (None, None) => None,
    };
    let slots = dimensions(inputs, design);
    let samples: Vec<Option<[(f64, Values); 2]>> = slots.par_iter().map(samples).collect();

    let mut found = Sensitivities {
        inputs: slots.iter().map(|slot| inputs[*slot].name.clone()).collect(),
        ..Sensitivities::default()
    };
    let [mut zero, mut capped, mut apart] = [const { Vec::new() }; 3];
    for (place, (name, _)) in study.value_names().enumerate() {
        let name = name.into_owned();
        let Some(value) = middle.get(place) else {
            apart.extend(row.values.get(place).map(|_| name));
            continue;
        };
        let along = |samples: &Option<[(f64, Values); 2]>| {
            let [first, second] = samples
                .as_ref()?
                .each_ref()
                .map(|(step, values)| Some((*step, values.get(place)? / value)));
            Some(slope([first?, second?]))
        };
        let slopes = smooth(&samples.iter().map(along).collect::<Vec<_>>());
        let has_cap =
            matches!(Quantity::ALL.get(place), Some(Quantity::Life | Quantity::BucklingSafety));
        match value.abs() < ZERO {
            true => zero.push(name),
            false if has_cap && slopes.iter().flatten().all(|own| *own == 0.0) => capped.push(name),
            false => found.results.push((name, slopes)),
        }
    }
    let tied = (0..inputs.list.len()).map(Slot).filter(|slot| inputs.is_tied(*slot));
    let tied: Vec<_> = tied.map(|slot| inputs[slot].name.clone()).collect();
    let lists = [
        ("Left out, since nothing is a share of zero", zero),
        ("Left out, since capped at the end of a model's range", capped),
        ("Left out, since each takes a plastic solve or a count of parts", apart),
        ("These follow their expressions when another dimension moves", tied),
    ];
    for (lead, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
        found.remarks.push(format!("{lead}: `{}`.", names.join("`, `")));
    }

    found
}

/// The lengths and angles of the spring itself, and its coils.
fn dimensions(inputs: &Inputs, design: &Design) -> Vec<Slot> {
    let is_dimension = |slot: &Slot| {
        let input = &inputs[*slot];
        let is_smooth = matches!(input.dimension, Dimension::Length | Dimension::Angle)
            || input.role == InputRole::Coils;
        input.in_spring && is_smooth && input.labels.is_empty() && design[*slot].is_normal()
    };
    (0..inputs.list.len()).map(Slot).filter(is_dimension).collect()
}

/// The design as if this `share` more had been typed for one input. A standard part's other
/// dimensions stay, and expressions follow.
fn moved(inputs: &Inputs, design: &Design, slot: Slot, share: f64) -> Option<Design> {
    let mut moved = design.clone();
    moved[slot] *= 1.0 + share;
    inputs.follow(&mut moved, |own| own == slot || !inputs.is_tied(own));
    inputs[slot].domain.fault(moved[slot]).is_none().then_some(moved)
}

/// The slope at the design, from two steps and the result after each, all as shares of its own.
/// Also gives how far the slopes to the two differ.
fn slope(samples: [(f64, f64); 2]) -> [f64; 2] {
    let [(first, _), (second, _)] = samples;
    // A steep power is straight in logarithms, and a small difference is straight as it is.
    let plain = samples.map(|(step, ratio)| (ratio - 1.0) / step);
    let logarithmic = samples.map(|(step, ratio)| libm::log(ratio) / libm::log1p(step));
    let bend = |[a, b]: [f64; 2]| (a - b).abs();
    let [a, b] = if bend(logarithmic) < bend(plain) { logarithmic } else { plain };
    [(a * second - b * first) / (second - first), bend([a, b])]
}

/// One result's slopes, without those at a kink.
fn smooth(slopes: &[Option<[f64; 2]>]) -> Vec<Option<f64>> {
    let steepest = slopes.iter().flatten().map(|[slope, _]| slope.abs()).fold(1.0, f64::max);
    // Further figures would be the solver's noise.
    let kept = |[slope, bend]: [f64; 2]| {
        (bend <= KINK * steepest).then(|| (1e4 * slope).round() / 1e4 + 0.0)
    };
    slopes.iter().map(|own| own.and_then(kept)).collect()
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::{FrozenMesh, Quantity, sensitivities, slope, smooth};
    use crate::evaluate;
    use crate::study::{Fidelity, Study};
    use sprung_springs::design::Design;

    /// The greatest gap to plain central differences on a finer mesh, as a share of the slope or of one.
    fn gap(study: &Study, design: &Design, level: u8) -> f64 {
        let row = evaluate::assess_as_shaped(study, design, Fidelity::Fe).unwrap();
        let (found, inputs) =
            (sensitivities(study, &row), &study.candidates[design.candidate].inputs);
        let fine = |design: &Design| {
            study.figures(
                &evaluate::evaluate(study, design, study.model(0, Fidelity::Fe).refined(level))
                    .unwrap(),
            )
        };
        let (middle, mut worst) = (fine(design), (0.0, String::new()));
        for (place, input) in found.inputs.iter().enumerate() {
            let [below, above] = [0.9975, 1.0025].map(|factor| {
                let mut moved = design.clone();
                moved[inputs.slot(input).unwrap()] *= factor;
                fine(&moved)
            });
            for (name, slopes) in &found.results {
                let of = |figures: &sprung_springs::table::Figures| figures.number(name).unwrap();
                let expected = (of(&above) - of(&below)) / (0.005 * of(&middle));
                let gap = slopes[place]
                    .map_or(0.0, |own| (own - expected).abs() / expected.abs().max(1.0));
                if gap > 0.02 {
                    println!("  {name} by {input}: {:?} for {expected:.4}", slopes[place]);
                }
                if gap > worst.0 {
                    worst =
                        (gap, format!("{name} by {input}: {:?} for {expected:.4}", slopes[place]));
                }
            }
        }
        let missing =
            found.results.iter().flat_map(|own| &own.1).filter(|own| own.is_none()).count();
        println!("{}: {:.4} in {}; {missing} missing", study.file, worst.0, worst.1);
        assert!(2 * missing < found.results.len() * found.inputs.len());
        worst.0
    }

    #[test]
    fn a_jump_in_the_count_of_elements_leaves_no_trace() {
        // The strip is 0.3 of its mean radius wide at an inner diameter of 34 mm, where it gains an element.
        let stress = |inner: f64| {
            let text = format!(
                "spring: {{type: wave, outer_diameter: 46, inner_diameter: {inner}, thickness: 0.8, waves: 3, free_height: 3, taper: 0}}\nmaterial: 17-7PH\nworking: {{deflection: 0.4}}"
            );
            let study = Study::parse(&text).unwrap();
            evaluate::evaluate(&study, &study.design().unwrap(), study.model(0, Fidelity::Fe))
                .unwrap()[Quantity::Stress]
        };
        let (above, mesh) = FrozenMesh::record(|| stress(34.0001));
        assert!((stress(33.9999) / above - 1.0).abs() > 1e-3);
        assert!((mesh.hold(|| stress(33.9999)) / above - 1.0).abs() < 1e-4);
    }

    #[test]
    fn a_disc_is_within_two_percent_of_a_fine_mesh() {
        let study = Study::parse(
            "{spring: {type: disc, standard: B40}, material: 51CrV4, working: {force: 2 kN}}",
        )
        .unwrap();
        assert!(gap(&study, &study.design().unwrap(), 2) < 0.02);
    }

    /// `STUDIES` may name other examples. One with variables is taken in the middle of its ranges.
    #[test]
    #[ignore = "solves every type many times on a fine mesh"]
    fn each_type_beside_a_fine_mesh() {
        let usual = "disc-progressive valve-spring damper wave-round-wire wave-bearing expander slotted-clutch";
        for name in std::env::var("STUDIES").unwrap_or(usual.into()).split(' ') {
            let path =
                Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../studies/{name}.yaml"));
            let study = Study::load(&path).unwrap();
            let gap = gap(&study, &study.candidates[0].inputs.middle(0), 2);
            // `docs/why.md` promises no more, and lists what this prints of the others.
            assert!(gap < 0.02 || !["disc", "coil"].contains(&study.candidates[0].kind.name));
        }
    }

    #[test]
    fn a_slope_is_exact_for_powers_and_lines_and_missing_at_a_kink() {
        let slope = |samples| smooth(&[Some(slope(samples))])[0];
        for steps in [[-0.005, 0.005], [0.005, 0.01]] {
            let of = |result: fn(f64) -> f64| slope(steps.map(|step| (step, result(1.0 + step))));
            assert_eq!(of(|x| x.powi(-40)), Some(-40.0));
            assert_eq!(of(|x| 1.0 + 300.0 * (x - 1.0)), Some(300.0));
            assert_eq!(of(|x| x.max(x.powi(3) - 0.012)).is_none(), steps[0] > 0.0);
        }
        assert_eq!(slope([(-0.005, 1.0), (0.005, 1.005)]), None);
    }
}
