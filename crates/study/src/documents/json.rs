//! The JSON documents. Scripts depend on every name here.

use serde_json::{Map, Value as Json, json};
use sprung_springs::design::Grade;
use sprung_springs::table::{Figures, Table};

use crate::disk::versioned::{FORMAT_VERSION, MODEL_REVISION};
use crate::evaluate::{Assessment, Band};
use crate::inspect::{Calculation, Comparison, Sensitivities};
use crate::search::{Blocking, Outcome, Price, Relaxation, Status};
use crate::study::Study;

/// Inputs as a study would nest them: `friction.edge` in a map, `groups.2.thickness` in a list.
pub(crate) fn nested(inputs: &Figures) -> Json {
    let mut root = json!({});
    for figure in &inputs.0 {
        let mut place = &mut root;
        for (depth, key) in figure.name.split('.').enumerate() {
            place = match key.parse::<usize>().ok().filter(|position| {
                depth > 0 && *position > 0 && !figure.name.starts_with("points.")
            }) {
                Some(position) => {
                    let mut items =
                        if let Json::Array(items) = place.take() { items } else { Vec::new() };
                    items.resize(items.len().max(position), json!({}));
                    *place = items.into();
                    &mut place[position - 1]
                }
                None => &mut place[key],
            };
        }
        *place = figure.value.to_json(figure.dimension);
    }
    root
}

/// The value that [`nested`] put under a dotted name.
pub(crate) fn nested_value<'a>(root: &'a Json, name: &str) -> Option<&'a Json> {
    name.split('.').try_fold(root, |place, key| match place {
        Json::Array(items) => items.get(key.parse::<usize>().ok()?.checked_sub(1)?),
        _ => place.get(key),
    })
}

fn band(band: &Band) -> (String, Json) {
    let mut json = json!({ "nominal": band.nominal, "worst_case": { "min": band.worst_case[0], "max": band.worst_case[1] } });
    if let Some([mean, deviation, low, high]) = band.statistics {
        json["statistical"] =
            json!({ "mean": mean, "standard_deviation": deviation, "min": low, "max": high });
    }
    json["shares"] = band
        .shares
        .iter()
        .map(|(input, share)| json!({ "input": input, "share": share }))
        .collect();
    (band.name.clone(), json)
}

impl Assessment {
    /// Adds what every document says of a design after its numbers.
    fn add_remarks(&self, json: &mut Json) {
        json["margins"] = self
            .verdicts
            .iter()
            .map(|verdict| (verdict.name.clone(), json!(verdict.margin)))
            .collect();
        if !self.scatter.is_empty() {
            json["scatter"] = self.scatter.iter().map(band).collect();
        }
        if let Some(size) = &self.notes.nearest_standard {
            json["nearest_standard"] = json!(size);
        }
        json["estimates"] = self
            .notes
            .estimates
            .iter()
            .map(|(name, reason)| (name.to_string(), json!(reason)))
            .collect();
        json["warnings"] = json!(self.warnings());
        json["faults"] = json!(self.faults());
        json["notes"] = json!(self.notes.of_grade(Grade::Note).collect::<Vec<_>>());
        json["grade"] = json!(self.notes.grade().map(Grade::name));
        json["verified"] = json!(self.is_verified());
        json["unverified"] = json!(self.unverified());
        if let Some(delivery) = &self.delivery {
            json["delivered"] = json!({ "preset": delivery.presetting.to_json(), "formed_height": delivery.formed_height, "quantities": self.delivered.to_json() });
        }
        let measured = self.verdicts.iter().filter(|verdict| verdict.allowance > 0.0);
        json["allowances"] =
            measured.map(|verdict| (verdict.name.clone(), json!(verdict.allowance))).collect();
    }

    /// The document of `calc` or `check`.
    fn document(&self, quantities: Json, curve: &Table) -> Json {
        let mut json = json!({ "version": FORMAT_VERSION, "fidelity": self.fidelity, "inputs": nested(&self.inputs) });
        (json["quantities"], json["curve"]) = (quantities, curve.to_json());
        let verdict = |verdict: &crate::Verdict| json!({ "quantity": verdict.name, "required": verdict.limits.to_json(), "worst_case": verdict.worst_case, "value": verdict.value, "met": verdict.met, "prescribed": verdict.prescribed });
        json["requirements"] = self.verdicts.iter().map(verdict).collect();
        json["details"] = self
            .notes
            .tables
            .iter()
            .map(|table| (table.name.to_string(), table.to_json()))
            .collect();
        json["assumptions"] = json!(self.notes.assumptions);
        self.add_remarks(&mut json);
        json
    }

    /// One entry of a run's `designs`.
    fn row(&self, index: usize, [knee, picked]: [Option<usize>; 2]) -> Json {
        let [knee, picked] = [knee, picked].map(|marked| marked == Some(index));
        let mut json = json!({ "row": index + 1, "knee": knee, "picked": picked });
        if let Some(candidate) = &self.candidate {
            json["candidate"] = json!(candidate);
        }
        (json["inputs"], json["quantities"]) = (nested(&self.inputs), self.quantities.to_json());
        if let Some(formula) = &self.formula {
            json["formula"] = formula.to_json();
        }
        if let Some(error) = self.mesh_error {
            json["mesh_error"] = json!(error);
        }
        self.add_remarks(&mut json);
        json
    }
}

impl Calculation {
    /// The document that `sprung calc --json` prints.
    pub fn to_json(&self) -> Json {
        self.assessment.document(self.assessment.quantities.to_json(), &self.curve)
    }
}

impl Comparison {
    /// The document that `sprung check --json` prints.
    pub fn to_json(&self) -> Json {
        let entry = |difference: crate::inspect::Difference| {
            let json = json!({ "formula": difference.formula, "fe": difference.fe, "difference": difference.share() });
            (difference.name, json)
        };
        let mut json = self
            .assessment
            .document(self.differences().into_iter().map(entry).collect(), &self.curve);
        json["formulas"] = self
            .formulas
            .iter()
            .map(|(name, figures)| (name.to_string(), figures.to_json()))
            .collect();
        (json["mesh_error"], json["explanation"]) =
            (json!(self.mesh_error), json!(self.explanation));
        let Sensitivities { inputs, results, remarks } = &self.sensitivities;
        let along = |slopes: &[Option<f64>]| -> Json {
            inputs
                .iter()
                .zip(slopes)
                .filter_map(|(input, slope)| Some((input.clone(), (*slope)?)))
                .collect()
        };
        json["sensitivities"] =
            results.iter().map(|(name, slopes)| (name.clone(), along(slopes))).collect();
        json["sensitivity_notes"] = json!(remarks);
        if let Some(whole) = &self.assembly {
            let entry = |figure: &sprung_springs::table::Figure| {
                let name = &figure.name;
                let json = json!({ "single": self.assessment.quantity(name), "assembly": figure.value.number(), "difference": self.assembly_difference(name) });
                (name.clone(), json)
            };
            let quantities = whole.assessment.quantities.0.iter().map(entry).collect();
            json["assembly"] = whole.assessment.document(quantities, &whole.curve);
        }
        json
    }
}

fn blocking(blocking: &Blocking) -> Json {
    json!({
        "quantity": blocking.quantity,
        "required": blocking.required.to_json(),
        "nearest": blocking.nearest,
        "relaxation": blocking.relaxation.to_json(),
        "alone": blocking.alone,
        "fault": blocking.fault,
        "waiver": blocking.waiver(),
    })
}

fn eased(own: &Relaxation) -> Json {
    json!({ "name": own.name, "kind": own.kind, "side": own.side(), "limit": own.limit, "relaxed_to": own.relaxed_to })
}

impl Outcome {
    /// The content of `pareto.json`, for the study that gave this outcome.
    pub fn to_json(&self, study: &Study) -> Json {
        self.document(study, &self.rows, [self.knee, self.picked])
    }

    /// The content of `closest.json`: as `pareto.json`, with the closest designs for rows.
    #[doc(hidden)]
    pub fn closest_json(&self, study: &Study) -> Json {
        self.document(study, &self.closest, [None; 2])
    }

    fn document(&self, study: &Study, rows: &[Assessment], marked: [Option<usize>; 2]) -> Json {
        let study = self.study(study);
        let status = match self.status {
            Status::Ok => "ok",
            Status::Infeasible => "infeasible",
            Status::Interrupted => "interrupted",
        };
        let active = |active: &crate::search::Active| json!({ "name": active.name, "kind": active.kind, "side": active.side(), "rows": active.rows });
        // Large values are moved in; `json!` would copy them.
        let unpriced = [("none_nearby", &self.prices.free), ("unsettled", &self.prices.unsettled)];
        let unpriced = unpriced.into_iter().flat_map(|(reason, all)| {
            all.iter().map(move |own| {
                let mut json = eased(own);
                json["reason"] = reason.into();
                json
            })
        });
        let price = |Price { relaxation, gains }: &Price| {
            let named = |(objective, gain): &(usize, f64)| {
                (study.objectives[*objective].measure.name.clone(), *gain)
            };
            let mut json = eased(relaxation);
            json["gains"] = gains.iter().map(named).collect();
            json
        };
        let entries: [(&str, Json); 14] = [
            ("version", FORMAT_VERSION.into()),
            ("status", status.into()),
            ("evaluations", self.evaluations.into()),
            ("failures", self.failures.into()),
            ("impossible", self.impossible.into()),
            ("study", study.to_json()),
            (
                "designs",
                rows.iter().enumerate().map(|(index, row)| row.row(index, marked)).collect(),
            ),
            ("blocking", self.blocking.iter().map(blocking).collect()),
            ("active", self.active.iter().map(active).collect()),
            ("warnings", json!(self.warnings)),
            ("source", json!(study.source)),
            ("model_revision", MODEL_REVISION.into()),
            ("prices", self.prices.stated.iter().map(price).collect()),
            ("unpriced", unpriced.collect()),
        ];
        entries
            .into_iter()
            .map(|(key, value)| (key.to_string(), value))
            .collect::<Map<_, _>>()
            .into()
    }
}
