//! The specification sheet as a contract: the drawn part passes it, and a part that passes it works.

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};

use crate::support::{Desk, assert_near, list, number, numbers, repository, text_of};

/// What the solver may differ by, between two ways to one state.
const ELASTIC_SLACK: f64 = 1e-5;
/// The same for a part that yields, whose sheet carries elastic changes over to its plastic values.
const PLASTIC_SLACK: f64 = 2e-3;

/// One row as its sheet orders it.
struct Ordered<'a> {
    design: Json,
    sheet: &'a Json,
}

impl Ordered<'_> {
    /// `calc` on the design after a change, whether or not it then meets its requirements.
    /// `None` if it does not reach a force of its duty.
    fn calc(&self, fidelity: &str, change: impl FnOnce(&mut Json)) -> Option<Json> {
        let mut design = self.design.clone();
        change(&mut design);
        let text = serde_yaml::to_string(&design).unwrap();
        let ran = Desk::new().on("calc", &text, &["--fidelity", fidelity, "--points", "2"]);
        assert!(
            ran.status < 2 || ran.err.contains("does not reach this force"),
            "{}\n{text}",
            ran.err
        );
        (ran.status < 2).then(|| serde_json::from_str(&ran.out).unwrap())
    }

    fn in_service(&self, change: impl FnOnce(&mut Json)) -> Option<Json> {
        self.calc(self.sheet["fidelity"].as_str().unwrap(), change)
    }

    /// A force on the rig over the same force in service, from elastic solves at each temperature.
    fn to_rig(&self, in_service: Option<&Json>) -> f64 {
        let force = |temperature: Option<&Json>| {
            let calc = self.calc("formula", |design| {
                let given = design.as_object_mut().unwrap();
                given
                    .retain(|key, _| ["spring", "material", "temperature"].contains(&key.as_str()));
                design["working"] = json!({"travel": 0.1});
                temperature.inspect(|own| design["temperature"] = (*own).clone());
            });
            number(&calc.unwrap()["quantities"]["force_working"])
        };
        force(Some(&self.sheet["test_temperature"])) / force(in_service)
    }

    fn may_set_when_hot(&self) -> bool {
        let is_hot = |(place, _): &(String, String)| {
            self.design.pointer(&format!("{place}/temperature")).is_some()
        };
        self.sheet["fidelity"] == "plastic"
            && (self.design["temperature"].as_f64().is_some_and(|celsius| celsius > 20.0)
                || places(&self.design).iter().any(is_hot))
    }

    /// The load of a test on a part that has met no heat, from a plastic solve at the rig's temperature.
    fn new_on_rig(&self, test: &Json) -> f64 {
        let name = test["name"].as_str().unwrap();
        let returns = name == "force_preload_unloading";
        let working = list(&self.sheet["tests"]).iter().find(|own| own["name"] == "force_loading");
        let calc = self.in_service(|design| {
            let given = design.as_object_mut().unwrap();
            given.retain(|key, _| ["spring", "material", "preset"].contains(&key.as_str()));
            design["working"] = json!({"height": test["height"]});
            if returns {
                design["preload"] = design["working"].take();
                design["working"] = json!({"height": working.unwrap()["height"]});
            }
            design["temperature"] = self.sheet["test_temperature"].clone();
        });
        let branches = ["preload_unloading", "unloading", "loading"];
        let branch = branches.into_iter().find(|end| name.ends_with(end));
        number(&calc.unwrap()["quantities"][format!("force_{}", branch.unwrap_or("working"))])
    }

    /// The requirements that a part misses in some installation, if its every force is `stiffness`
    /// times the drawn one's. Such a part goes as far under a force as the drawn one does under
    /// that force over `stiffness`.
    fn missed(&self, nominal: &Json, stiffness: f64, slack: f64) -> Vec<String> {
        let mut softer = Vec::new();
        for (place, force) in places(&self.design) {
            let given = format!("{place}/force");
            softer.extend(self.design.pointer(&given).map(|_| (given, force)));
        }
        let again = (!softer.is_empty()).then(|| {
            self.in_service(|design| {
                for (given, force) in &softer {
                    let lost = nominal["quantities"][force.replace(".force", ".relaxation")]
                        .as_f64()
                        .filter(|_| force.contains('.'));
                    let force = number(&nominal["quantities"][force]) / (1.0 - lost.unwrap_or(0.0));
                    *design.pointer_mut(given).unwrap() = (force / stiffness).into();
                }
            })
        });
        let calc = match &again {
            None => nominal,
            Some(Some(calc)) => calc,
            Some(None) => {
                let force = |name: &&String| number(&nominal["quantities"][*name]);
                let greatest = softer
                    .iter()
                    .map(|(_, name)| name)
                    .max_by(|a, b| force(a).total_cmp(&force(b)));
                return vec![greatest.unwrap().clone()];
            }
        };
        let misses = |verdict: &&Json| {
            let name = verdict["quantity"].as_str().unwrap();
            let scale = if name.contains("force") || name == "rate" { stiffness } else { 1.0 };
            let Some(value) = calc["quantities"][name].as_f64() else { return false };
            let end = |side: &str| {
                scale * calc["scatter"][name]["worst_case"][side].as_f64().unwrap_or(value)
            };
            let (limit, slack) =
                (|side: &str| verdict["required"][side].as_f64(), slack * value.abs());
            limit("min").is_some_and(|min| end("min") < min - slack)
                || limit("max").is_some_and(|max| end("max") > max + slack)
        };
        let held = list(&nominal["requirements"]).iter().filter(|verdict| {
            verdict["prescribed"] == false
                && !list(&self.sheet["not_held"]).contains(&verdict["quantity"])
        });
        held.filter(misses).map(|verdict| verdict["quantity"].as_str().unwrap().into()).collect()
    }
}

/// Where a design gives each working point, and the name of the force there.
fn places(design: &Json) -> Vec<(String, String)> {
    let ends = ["preload", "working"].into_iter().filter(|end| design.get(end).is_some());
    let named = design["points"].as_object().into_iter().flat_map(|points| points.keys());
    ends.map(|end| (format!("/{end}"), format!("force_{end}")))
        .chain(named.map(|name| (format!("/points/{name}"), format!("{name}.force"))))
        .collect()
}

/// Holds the `specification` of a feasible row against solves of the part as it is ordered.
/// `row` names it on the desk, as `["study.yaml"]` or `["out/study/pareto.json", "--row", "2"]`.
///
/// The drawn part passes every test. A part at either end of a point's band meets what is required
/// of that force, and of every height, stroke and rate. A disc at either end of the standard's band
/// meets every requirement but those that the sheet names as conflicts.
#[track_caller]
pub fn assert_sheet_holds(desk: &Desk, row: &[&str], sheet: &Json) {
    desk.run(&[&["export"], row, &["--out", "ordered.yaml"]].concat()).exits(0);
    let mut design: Json = serde_yaml::from_str(&desk.read("ordered.yaml")).unwrap();
    let given = design.as_object_mut().unwrap();
    given.retain(|key, _| !["preset", "minimise", "maximise"].contains(&key.as_str()));
    given.extend((!sheet["preset"].is_null()).then(|| ("preset".into(), sheet["preset"].clone())));
    // The rig has measured the part, so only the installation is left to scatter.
    if let Some(Json::Object(mut tolerances)) = given.remove("tolerances") {
        let installs = ["stack_up", "preload.", "working.", "points."];
        tolerances.retain(|name, _| installs.iter().any(|start| name.starts_with(start)));
        given.extend((!tolerances.is_empty()).then(|| ("tolerances".into(), tolerances.into())));
    }
    for (name, limits) in design["require"].as_object().cloned().unwrap_or_default() {
        let required = design["require"].as_object_mut().unwrap();
        match limits {
            _ if name == "yield" => drop(required.remove(&name)),
            Json::Object(mut limits) => {
                limits.remove("worst_case");
                required[&name] = limits.into();
            }
            _ => {}
        }
    }
    design.as_object_mut().unwrap().retain(|_, value| !value.is_null());

    let part = Ordered { design, sheet };
    let (nominal, to_rig) = (part.in_service(|_| ()).unwrap(), part.to_rig(None));
    let slack = if sheet["fidelity"] == "plastic" { PLASTIC_SLACK } else { ELASTIC_SLACK };
    let mut solved = BTreeMap::new();
    let mut missed = |stiffness: f64| {
        let own = solved.entry((stiffness * 1e9).round() as i64);
        own.or_insert_with(|| part.missed(&nominal, stiffness, slack)).clone()
    };
    let given: Vec<_> = places(&part.design)
        .into_iter()
        .filter(|(place, _)| part.design.pointer(&format!("{place}/force")).is_some())
        .collect();
    let tests = list(&sheet["tests"]);
    let is_tested = |name: &str| tests.iter().any(|test| test["name"] == name);
    let on_rig = |name: &str| {
        let (value, point) = (nominal["quantities"][name].as_f64()?, name.split('.').next()?);
        let own = part.design["points"][point].get("temperature");
        let lost = nominal["quantities"][format!("{point}.relaxation")].as_f64().unwrap_or(0.0);
        Some(value * own.map_or(to_rig, |own| part.to_rig(Some(own))) / (1.0 - lost))
    };
    for test in tests {
        let (name, accept) = (test["name"].as_str().unwrap(), numbers(&test["accept"]));
        let force = match on_rig(name) {
            Some(_) if part.may_set_when_hot() => part.new_on_rig(test),
            force => force.unwrap_or_else(|| number(&test["delivered"])),
        };
        assert!(
            accept[0] <= force && force <= accept[1],
            "the drawn part, at {force}, fails {test}"
        );
        assert_near(number(&test["delivered"]), force, slack);
        let is_standard = on_rig(name).is_none();
        let may_miss = |missed: &String| match is_standard {
            true => list(&sheet["conflicts"]).contains(&json!(missed)),
            false => {
                missed != name && is_tested(missed) && given.iter().all(|(_, own)| own != missed)
            }
        };
        // A stack of unequal discs, or a damper, is not as much stiffer as one of its discs is.
        for end in accept.iter().filter(|_| !is_standard || name == "one disc") {
            let missed = missed(end / number(&test["delivered"]));
            assert!(missed.iter().all(may_miss), "a part at {end} of {test} misses {missed:?}");
        }
    }

    // Two loads may lie at opposite ends of their bands, so a rate needs a test of its own.
    let is_held = |verdict: &&Json| {
        verdict["quantity"] == "rate" && !list(&sheet["not_held"]).contains(&json!("rate"))
    };
    let test = &sheet["rate_test"];
    assert!(!test.is_null() || !list(&nominal["requirements"]).iter().any(|own| is_held(&own)));
    if !test.is_null() {
        let heights = numbers(&test["heights"]);
        let load = |end: usize| part.new_on_rig(&json!({"name": "force", "height": heights[end]}));
        let rate = match part.may_set_when_hot() {
            true => (load(1) - load(0)) / (heights[0] - heights[1]),
            false => on_rig("rate").unwrap(),
        };
        let ends = list(&test["accept"]).iter().zip([-1.0, 1.0]);
        for (end, way) in ends.filter_map(|(end, way)| Some((end.as_f64()?, way))) {
            assert!(way * (end - rate) >= 0.0, "the drawn part, at {rate}, fails {test}");
            let missed = missed(end / number(&test["rate"]));
            let is_about_it = |name: &String| name == "rate" || name == "stroke";
            assert!(!missed.iter().any(is_about_it), "a part at {end} of {test} misses {missed:?}");
        }
    }
}

/// The page and the `specification` of a design.
fn export(desk: &Desk, design: &str) -> (String, Json) {
    let mut json = desk.on("export", design, &["--out", "sheet.html"]).json(0);
    (desk.read("sheet.html"), json["specification"].take())
}

/// The same, once it has been shown to hold.
#[track_caller]
fn held(design: &str) -> (String, Json) {
    let desk = Desk::new();
    let (page, sheet) = export(&desk, design);
    assert_sheet_holds(&desk, &["study.yaml"], &sheet);
    (page, sheet)
}

fn fixture(name: &str) -> String {
    text_of(repository(&format!("tests/fixtures/designs/{name}.yaml")))
}

#[track_caller]
fn assert_says(page: &str, phrases: &[&str]) {
    let text = page.split_once("<main").unwrap().1;
    phrases.iter().for_each(|words| assert!(text.contains(words), "no `{words}` in {text}"));
}

const COIL: &str = "
spring: {type: coil, wire_diameter: 3, mean_diameter: 22, active_coils: 6, free_height: 50}
material: music wire
search: {fidelity: formula}
";

#[test]
fn a_hot_disc_is_tested_at_room_temperature() {
    let (page, sheet) = held(&fixture("hot-sheet"));
    let test = &sheet["tests"][0];
    assert_eq!(sheet["test_temperature"], 20.0);
    assert_near(number(&test["force"]), 2667.0, 0.01);
    assert_says(&page, &["Test loads at 20 C", "At the working 450 C", "band of EN 16983 is not"]);
    assert_eq!(sheet["conflicts"], json!(["force_working"]));
}

#[test]
fn an_unknown_modulus_at_room_temperature_is_not_guessed() {
    let own = "{youngs_modulus: 170000, poisson_ratio: 0.3}";
    let design = fixture("hot-sheet").replace("Inconel 718", own);
    let (page, sheet) = held(&design);
    assert_eq!(sheet["test_temperature"], 450.0);
    assert_says(&page, &["Test loads at 450 C", "The modulus at 20 C is not known"]);
}

#[test]
fn the_standard_band_lies_about_the_listed_force_or_the_formulas() {
    let (_, sheet) = held(&fixture("standard-band"));
    let accept = numbers(&sheet["tests"][1]["accept"]);
    assert_near(accept[0], 31_881.05, 1e-9);
    assert_near(accept[1], 36_914.9, 1e-9);

    let special = "spring: {type: disc, outer_diameter: 50, inner_diameter: 25.4, thickness: 1.6, cone_height: 1}
material: 51CrV4\nworking: {travel: 75%}\n";
    let formula = crate::support::calc(special);
    let (_, sheet) = held(special);
    let [point, alone] = [0, 1].map(|index| &sheet["tests"][index]);
    assert_near(number(&alone["force"]), number(&formula["quantities"]["force_working"]), 1e-9);
    assert_eq!(point["accept"], alone["accept"]);
}

/// A disc at its listed force has the listed force at three quarters of its travel, and the
/// formula's share of that elsewhere.
#[test]
fn every_standard_disc_passes_its_sheet_at_the_listed_force() {
    use sprung_study::{Fidelity, Study};
    let sizes = sprung_analytic::disc::StandardSize::all();
    assert_eq!(sizes.len(), 87);
    for size in sizes {
        let text = format!(
            "spring: {{type: disc, standard: {}}}\nmaterial: 51CrV4
preload: {{travel: 25%}}\nworking: {{travel: 75%}}\npoints: {{half: {{travel: 50%}}}}",
            size.name
        );
        let study = Study::parse(&text).unwrap();
        let mut row = study.assess(&study.design().unwrap(), Fidelity::Fe).unwrap();
        let sheet = sprung_study::internal::specification(&study, &mut row).unwrap();
        assert_eq!((sheet.tests.len(), row.faults()), (4, &[][..]), "{}", size.name);
        assert_eq!(sheet.tests[3].force, size.listed_force);
        assert_eq!(sheet.tests[3].accept, sheet.tests[1].accept);
        for test in &sheet.tests {
            let share = row
                .formula(&test.name)
                .map_or(1.0, |own| own / row.formula("force_working").unwrap());
            for force in [share * size.listed_force, test.delivered] {
                assert!(
                    (test.accept[0]..=test.accept[1]).contains(&force),
                    "{}: {test:?}",
                    size.name
                );
            }
        }
    }
}

#[test]
fn a_stack_is_ordered_with_a_presetting_that_it_survives_and_the_bands_of_its_discs() {
    // One row of its front, since the search is slow.
    let row = [
        ("{min: 30, max: 40, step: 0.5}", "40"),
        ("{min: 1.5, max: 4, step: 0.1}", "2.3"),
        ("{min: 0.5, max: 1.3, step: 0.05}", "1.3"),
        ("{min: 2, max: 14}", "6"),
        ("[1, 2]", "2"),
    ];
    let design = row
        .iter()
        .fold(fixture("sheet-orders-flat"), |text, (range, own)| text.replace(range, own));
    let (page, sheet) = held(&design);
    assert_eq!((&sheet["verified"], &sheet["fidelity"]), (&json!(true), &json!("plastic")));
    assert!(number(&sheet["preset"]["height"]) > 6.0 * 2.0 * 2.3, "it does not survive flat");
    for test in list(&sheet["tests"]) {
        // The standard's band for these thicknesses is 15% or 22.5% wide.
        let accept = numbers(&test["accept"]);
        assert!(accept[1] - accept[0] < 0.25 * number(&test["force"]), "{test}");
    }
    assert_says(&page, &["the whole spring's is to be at most 55.000 mm"]);
}

#[test]
fn points_at_one_height_have_one_band() {
    let (_, sheet) = held(&format!(
        "{COIL}working: {{height: 36}}\npoints: {{same: {{deflection: 14}}}}
require: {{force_working: {{min: 150}}, same.force: {{max: 230}}}}"
    ));
    list(&sheet["tests"]).iter().for_each(|test| assert_eq!(test["accept"], json!([150.0, 230.0])));
}

#[test]
fn a_hot_and_aged_point_limits_the_load_at_its_height() {
    let (_, sheet) = held(
        "spring: {type: disc, standard: B40, series: 4}\nmaterial: 51CrV4\nworking: {height: 7.8}
points: {aged: {height: 7.8, temperature: 100, after: 1000 h}}\nrequire: {aged.force: {min: 2100}}",
    );
    let [cold, aged] = [0, 1].map(|index| &sheet["tests"][index]);
    assert_near(number(&aged["force"]), number(&cold["force"]), 1e-6);
    assert_eq!(aged["accept"], cold["accept"]);
}

/// The stiffer a stack that is tightened to a force, the more of it is lost as the joint settles.
#[test]
fn a_gland_that_is_tightened_to_a_force_has_a_greatest_rate() {
    let (_, sheet) = held(
        "spring: {type: disc, outer_diameter: 40, inner_diameter: 20.4, thickness: 1.5, cone_height: 1.1, series: 4}
material: 51CrV4\npreload: {force: 1800}\nworking: {stroke: 0}
points: {aged: {stroke: -0.6, temperature: 100, after: 1000 h}}\nrequire: {aged.force: {min: 1300}}",
    );
    assert_eq!(sheet["not_held"], json!([]));
    let (rate, tests) = (&sheet["rate_test"], &sheet["tests"]);
    let rise = number(&tests[0]["force"]) - number(&tests[2]["force"]);
    assert_near(number(&rate["rate"]), rise / 0.6, 1e-6);
}

/// Closed forms, since a coil's formula is linear.
#[test]
fn a_rate_a_stroke_and_a_height_at_a_force_limit_the_loads() {
    let ends = "preload: {height: 44}\nworking: {height: 36}\n";
    let (page, sheet) = held(&format!("{COIL}{ends}require: {{rate: {{min: 12, max: 14}}}}"));
    assert_eq!(sheet["rate_test"]["accept"], json!([12.0, 14.0]));
    assert_says(&page, &["<td>rate<td>44 to 36<td>", "12.00 to 14.00 N/mm"]);

    let ends = "preload: {force: 60}\nworking: {force: 180}\n";
    let (_, sheet) = held(&format!("{COIL}{ends}require: {{stroke: {{min: 9}}}}"));
    // Any softer, and it is solid under the working force after 26 mm.
    assert_near(number(&sheet["rate_test"]["accept"][0]), 180.0 / 26.0, 1e-4);
    assert_near(number(&sheet["rate_test"]["accept"][1]), 120.0 / 9.0, 1e-4);

    let (_, sheet) = held(&format!("{COIL}{ends}require: {{working_height: {{min: 35.5}}}}"));
    let test = &sheet["tests"][1];
    assert_near(number(&test["accept"][0]), 180.0 * (50.0 - number(&test["height"])) / 14.5, 1e-4);
}

#[test]
fn a_hot_stack_with_friction_holds_in_every_installation() {
    let (page, sheet) = held(
        "spring: {type: disc, standard: B50, series: 6, parallel: 2, friction: {edge: 0.03}}
material: 51CrV4\ntemperature: 120\nunits: inch
preload: {height: 29 mm}\nworking: {height: 26.5 mm}
tolerances: {standard: true, stack_up: 0.1 mm}
require: {force_preload_unloading: {min: 4800 N}, force_loading: {max: 10200 N}, stress: {max: 1500 MPa}}",
    );
    assert_eq!(sheet["not_held"], json!(["stress"]));
    assert_says(&page, &["do not hold the required stress", "lubricant of service"]);
}

#[test]
fn a_sheet_passes_on_the_words_of_the_study_and_every_remark_for_the_maker() {
    let design = "units: inch
spring: {type: disc, outer_diameter: 40 mm, inner_diameter: 12 mm, thickness: 0.8 mm, cone_height: 1.3 mm, series: 40, parallel: 4, seat: rings}
material: 51CrV4\nworking: {travel: 60%}\norder: {finish: 'zinc flake, 0.01 mm <max>'}";
    let desk = Desk::new();
    let (page, sheet) = export(&desk, design);
    assert_eq!(sheet["material"]["hardness"], "to be agreed");
    assert_says(&page, &["zinc flake, 0.01 mm &lt;max&gt;", "height between rings"]);
    assert_says(&page, &["snap through", "will bow", "4 discs are nested"]);
    let long = design.replace("zinc", &"z".repeat(200));
    desk.on("export", &long, &["--out", "long.html"]).refused(&["order.finish", "200 letters"]);
}
