//! A table of jobs: each line is that job run alone, however the work is divided or stopped.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde_json::{Value as Json, json};
use sprung_study::Study;

use crate::support::{Desk, assert_near, list, number};

const STUDY: &str = "
parameters: {load: 2000, travel: 1}
jobs: family.csv
spring:
  type: disc
  outer_diameter: 50
  inner_diameter: 25.4
  thickness: [1.25, 1.5, 2, 2.5, 3]
  cone_height: [1.1, 1.3, 1.5]
  series: [1, 2, 3, 4]
material: 51CrV4
working: {deflection: = travel}
require: {force_working: {min: = load, max: = 1.9 * load}}
minimise: [mass]
search: {fidelity: formula}
";
const TABLE: &str = "job,load (kN),travel\nA,1,1\nB,1.5,1.5\nC,2,0.6\nD,3,2\nE,4,1\nF,6,1.5\n";

fn family(table: &str) -> Desk {
    let desk = Desk::new();
    desk.write("study.yaml", STUDY).write("family.csv", table);
    desk
}

fn run(desk: &Desk, options: &str, status: i32) -> Json {
    let words = ["run", "study.yaml", "--json"].into_iter().chain(options.split_whitespace());
    desk.run(&words.collect::<Vec<_>>()).json(status)
}

/// Every result under a folder. The record lists jobs as they finish, and so is left out.
fn files(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut found = BTreeMap::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            found.extend(
                files(&entry.path())
                    .into_iter()
                    .map(|(own, bytes)| (format!("{name}/{own}"), bytes)),
            );
        } else if name != "jobs.record.jsonl" {
            found.insert(name, std::fs::read(entry.path()).unwrap());
        }
    }
    found
}

#[test]
fn a_line_is_its_job_run_alone_on_any_threads_and_in_shards() {
    let desk = family(TABLE);
    let whole = run(&desk, "--out one --threads 1 --set part_numbers=fewest", 0);
    run(&desk, "--out three --threads 3 --set part_numbers=fewest", 0);
    for shard in 1..=2 {
        desk.run(&["merge", "out/study"]).exits(2);
        run(&desk, &format!("--shard {shard}/2 --set part_numbers=fewest"), 0);
    }
    desk.run(&["merge", "out/study", "--out", "joined"]).exits(0);
    let expected = files(&desk.path("one"));
    assert!(expected == files(&desk.path("three")) && expected == files(&desk.path("joined")));

    let set = ["part_numbers=fewest", "jobs=none", "load=3000 N", "travel=2"]
        .map(|own| format!("--set={own}"));
    let words = ["run", "study.yaml", "--json", "--out=alone"]
        .into_iter()
        .chain(set.iter().map(String::as_str));
    let alone = desk.run(&words.collect::<Vec<_>>()).json(0);
    assert_eq!(whole["jobs"][3]["parameters"], json!({"load": 3000.0, "travel": 2}));
    assert_eq!(whole["jobs"][3]["design"].to_string(), alone["designs"][0].to_string());
    for (name, bytes) in files(&desk.path("alone")) {
        assert!(bytes == expected[&format!("jobs/004-D/{name}")], "{name}");
    }
    assert!(desk.read("one/jobs.html").contains("href=\"jobs/004-D/report.html\""));
    let script = desk.run(&["slurm", "study.yaml", "--shards", "2"]).exits(0).out;
    assert!(script.contains("Runs 6 jobs") && script.contains("' run '"), "{script}");
}

#[test]
fn units_are_read_from_headers_rows_and_cells() {
    for table in [
        "Job;Load [kN];travel_in\nA;1,5;0,05\n",
        "Sizes for 2025\n\njob,load,travel\n,kN,in\nA,1.5,0.05\n",
        "job,load,travel\nA,1.5 kN,0.05 in\n",
        "job,load,unit,travel (in)\nA,1.5,kN,0.05\n",
    ] {
        let result = run(&family(table), "--set keep=table", 0);
        assert_eq!(
            result["jobs"][0]["parameters"],
            json!({"load": 1500.0, "travel": 1.27}),
            "{table}"
        );
    }
    let pounds = run(&family("job,load (lb)\nA,500\n"), "--set keep=table", 0);
    assert_near(number(&pounds["jobs"][0]["parameters"]["load"]), 2224.1108, 1e-7);
    family("Lengths in inches\njob,travel\nA,0.05\n")
        .run(&["run", "study.yaml"])
        .refused(&["states no unit"]);
    let desk = family("job,load\nA,500\n");
    desk.on("run", &STUDY.replace("load: 2000", "load: 450 lbf"), &[]).refused(&["`load (lbf)`"]);
}

#[test]
fn a_bad_line_is_reported_at_its_row_and_the_others_go_on() {
    let desk = family(
        "job,load,travel,customer\nA,2000,,x\nB,heavy,1,x\nC,2000,-1,x\nD,9e5,1,x\nE,2,5,1,x\nF,1500,1,x\n",
    );
    let result = run(&desk, "", 1);
    let jobs = list(&result["jobs"]);
    let statuses: Json = jobs.iter().map(|job| job["status"].clone()).collect();
    assert_eq!(statuses, json!(["ok", "error", "error", "infeasible", "error", "ok"]));
    let said = [
        "`travel` is empty, so it is 1",
        "family.csv:3: load",
        "family.csv:4",
        "force_working",
        "family.csv:6",
    ];
    for (job, words) in jobs.iter().zip(said) {
        assert!(job["message"].as_str().unwrap().contains(words), "{}", job["message"]);
    }
    assert_eq!(jobs[3]["blocking"][0]["quantity"], "force_working");
    assert!(result["warnings"][0].as_str().unwrap().contains("`customer`"));
    family("job,laod,travel\nA,1,1\n")
        .run(&["run", "study.yaml"])
        .refused(&["`laod`", "did you mean `load`"]);
}

#[test]
fn a_name_stays_text_and_inside_the_results() {
    let long = "x".repeat(300);
    let names =
        ["../../up", "CON", "con", "a.", "a", "=1+1", "<script>x</script>", "/", "軸受", &long];
    let desk =
        family(&names.iter().fold("job,load\n".into(), |all, name| format!("{all}{name},2000\n")));
    let result = run(&desk, "--out deep/out", 0);
    assert!(list(&result["jobs"]).iter().zip(names).all(|(job, name)| job["job"] == name));
    let all = files(&desk.path(""));
    let reports = all.keys().filter(|name| name.ends_with("/report.html"));
    let reports: BTreeSet<_> = reports.map(|name| name.to_lowercase()).collect();
    assert_eq!(reports.len(), names.len());
    assert!(reports.iter().all(|name| name.starts_with("deep/out/jobs/0") && name.len() < 80));
    assert!(desk.read("deep/out/jobs.csv").contains("\n'=1+1,"));
    assert!(!desk.read("deep/out/jobs.html").contains("<script>"));

    // The workbook is a table of jobs too, and the reports of the run before it go.
    std::fs::copy(desk.path("deep/out/jobs.xlsx"), desk.path("again.xlsx")).unwrap();
    let again = run(
        &desk,
        "--out deep/out --set jobs=again.xlsx --set keep=table --set columns.travel=none",
        0,
    );
    assert_eq!(again["jobs"], result["jobs"]);
    assert!(!desk.path("deep/out/jobs").exists());
}

#[test]
fn the_table_is_never_overwritten_and_other_commands_use_the_defaults() {
    let desk = family(TABLE);
    desk.write("jobs.csv", TABLE);
    desk.run(&["run", "study.yaml", "--set", "jobs=jobs.csv", "--out", "."])
        .refused(&["would be overwritten"]);
    let fixed = ["spring.thickness=1.5", "spring.cone_height=1.5", "spring.series=1"]
        .map(|own| format!("--set={own}"));
    let design = desk.on("calc", STUDY, &fixed.each_ref().map(String::as_str)).json(0);
    assert!(design["warnings"].to_string().contains("no line of family.csv"));
}

#[test]
fn a_killed_run_resumes_with_no_finished_job_done_again() {
    let desk = family(TABLE);
    run(&desk, "--out out --threads 1", 0);
    let (expected, record) = (files(&desk.path("out")), desk.read("out/jobs.record.jsonl"));
    // As a kill leaves it: two jobs are recorded, and the third in part.
    let cut = &record[..record.match_indices('\n').nth(2).unwrap().0 + 100];
    let marked = "out/jobs/002-B/report.html";
    let resume = |record: &str| {
        desk.write("out/jobs.record.jsonl", record).write(marked, "kept");
        desk.run(&["run", "study.yaml", "--out", "out", "--resume"])
    };
    assert!(resume(cut).exits(0).out.contains("finished already: 2"));
    assert_eq!(desk.read(marked), "kept");
    desk.write(marked, &expected["jobs/002-B/report.html"]);
    assert!(expected == files(&desk.path("out")));

    let older = cut.replacen("\"model_revision\":", "\"model_revision\":9", 1);
    assert!(resume(&older).exits(0).err.contains("Started afresh"));
    assert!(expected == files(&desk.path("out")));
    desk.write("family.csv", TABLE.replace("B,1.5", "B,1.6"));
    resume(cut).refused(&["different study, table"]);
}

#[test]
fn the_fewest_part_numbers_are_those_of_brute_force() {
    let desk = family(TABLE);
    let result = run(&desk, "--set part_numbers=fewest --set keep=table", 0);
    let jobs = list(&result["jobs"]);
    // A part serves a job if a study of that part alone, with its count in series free, has a row.
    let mass = |(thickness, cone): (f64, f64), job: &Json| {
        let text = (STUDY.replace("jobs: family.csv", ""))
            .replace("{load: 2000, travel: 1}", &job["parameters"].to_string())
            .replace("[1.25, 1.5, 2, 2.5, 3]", &thickness.to_string())
            .replace("[1.1, 1.3, 1.5]", &cone.to_string());
        Study::parse(&text).unwrap().run().ok()?.rows.first()?.quantity("mass")
    };
    let parts = [1.25, 1.5, 2.0, 2.5, 3.0]
        .into_iter()
        .flat_map(|own| [1.1, 1.3, 1.5].map(|cone| (own, cone)));
    let served = |part| {
        jobs.iter().fold(0_u32, |bits, job| bits << 1 | u32::from(mass(part, job).is_some()))
    };
    let served: Vec<_> = parts.map(served).collect();
    let reach = |subset: u32| {
        (0..15).filter(|at| subset >> at & 1 == 1).fold(0, |bits, at| bits | served[at])
    };
    let least = (0..1 << 15)
        .filter(|subset| reach(*subset) == 0b11_1111)
        .map(u32::count_ones)
        .min()
        .unwrap();

    let shared = &result["part_numbers"];
    assert_eq!(
        (list(&shared["parts"]).len(), &shared["proven_fewest"]),
        (least as usize, &json!(true))
    );
    assert!(least > 1 && f64::from(least) < number(&shared["unshared"]), "{shared}");
    for job in jobs {
        let inputs = &shared["parts"][number(&job["shared"]["part_number"]) as usize - 1]["inputs"];
        let with_part =
            mass((number(&inputs["thickness"]), number(&inputs["cone_height"])), job).unwrap();
        let own = number(&job["design"]["quantities"]["mass"]);
        assert_eq!(number(&job["shared"]["design"]["quantities"]["mass"]), with_part);
        assert_near(1.0 + number(&job["shared"]["losses"]["mass"]), with_part / own, 1e-12);
    }
}
