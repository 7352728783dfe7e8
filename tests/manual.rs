//! The examples, the starters and every example in the README and the docs run; and the tables in
//! the docs say what the command says. `UPDATE_DOCS=1 cargo test manual` rewrites those tables.

use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use crate::support::{Desk, example_text, list, number, repository, text_of};

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
    paths.sort();
    paths
}

fn copy(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for entry in std::fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy(&entry.path(), &to.join(entry.file_name())),
            false => drop(std::fs::copy(entry.path(), to.join(entry.file_name())).unwrap()),
        }
    }
}

/// A desk laid out like a fresh clone.
fn clone() -> Desk {
    let desk = Desk::new();
    for folder in ["studies", "meshes"] {
        copy(&repository(folder), &desk.path(folder));
    }
    desk
}

const TUTORIAL: &str = "docs/tutorial.md";

fn pages() -> Vec<(PathBuf, String)> {
    let docs = ["docs", "docs/internals"].into_iter().flat_map(|folder| files(folder, "md"));
    docs.chain([repository("README.md")]).map(|path| (path.clone(), text_of(path))).collect()
}

/// The pages whose examples each stand alone. Those of the tutorial build on each other.
fn reference_pages() -> impl Iterator<Item = (PathBuf, String)> {
    pages().into_iter().filter(|(path, _)| !path.ends_with(TUTORIAL))
}

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// Runs the `sprung` lines of a block as a shell would, and gives what each printed.
fn run_commands(desk: &Desk, path: &Path, block: &str) -> Vec<String> {
    let run = |line: &str| {
        let command = line.split(" #").next().unwrap().strip_prefix("sprung ")?;
        let (command, file) = command
            .split_once(" > ")
            .map_or((command, None), |(command, file)| (command, Some(file.trim())));
        let ran = desk.run(&command.split_whitespace().collect::<Vec<_>>());
        let status = i32::from(line.contains("exits 1"));
        assert_eq!(ran.status, status, "{}: {line}\n{}", path.display(), ran.err);
        file.map(|file| desk.write(file, &ran.out));
        Some(ran.out)
    };
    block.lines().filter_map(run).collect()
}

/// On the formula, to be quick; `tests/peers` runs them all at `fe` with the release build.
#[test]
fn every_example_runs() {
    let desk = Desk::new();
    for path in files("studies", "yaml") {
        let status = i32::from(path.ends_with("infeasible.yaml"));
        let few = text_of(&path).contains("\njobs:").then_some("--shard=1/10");
        let words = ["run", path.to_str().unwrap(), "--fidelity", "formula"];
        desk.run(&words.into_iter().chain(few).collect::<Vec<_>>()).exits(status);
    }
}

#[test]
fn every_type_has_a_starter() {
    let desk = Desk::new();
    for kind in sprung_study::internal::spring_types() {
        assert!(desk.run(&["new", kind]).exits(0).out.contains(&format!("type: {kind}\n")));
    }
    desk.run(&["new", "bearing", "--out", "study.yaml"]).exits(0);
    desk.run(&["new", "disc", "--out", "study.yaml"]).refused(&["already exists"]);
}

#[test]
fn every_study_in_the_docs_runs() {
    let desk = clone();
    for (_, page) in reference_pages() {
        for (_, study) in blocks(&page).filter(|(language, _)| *language == "yaml") {
            desk.on("run", study, &[]).exits(0);
        }
    }
}

#[test]
fn every_command_in_the_docs_runs() {
    let mut commands = 0;
    for (path, page) in reference_pages() {
        let desk = clone();
        for (_, block) in blocks(&page).filter(|(language, _)| *language == "sh") {
            commands += run_commands(&desk, &path, block).len();
        }
    }
    assert!(commands > 10, "only {commands} commands were found");
}

/// The words of a quoted output that a better solver or search would leave as they are: neither
/// its figures, nor what it says of particular rows.
fn lasting_words(output: &str) -> impl Iterator<Item = &str> {
    let words = output.split("\n\n").filter(|part| !part.contains(" rows"));
    let words = words.flat_map(|part| part.split(|letter: char| !letter.is_alphabetic()));
    words.filter(|word| !["", "grade", "caution"].contains(word))
}

/// Types the study in piece by piece, makes each edit and runs each command, as a reader does.
#[test]
fn the_tutorial_can_be_followed() {
    let (desk, page) = (Desk::new(), text_of(repository(TUTORIAL)));
    let (mut study, mut printed) = (String::new(), String::new());
    for (language, block) in blocks(&page) {
        match language {
            "yaml" => study += block,
            "diff" => {
                let [before, after] = ['-', '+'].map(|sign| {
                    let lines = block.split_inclusive('\n');
                    lines.filter_map(|line| line.strip_prefix([' ', sign])).collect::<String>()
                });
                assert!(study.contains(&before), "the study has no `{before}`");
                study = study.replace(&before, &after);
            }
            "sh" => {
                desk.write("motor.yaml", &study);
                printed = run_commands(&desk, Path::new(TUTORIAL), block).concat();
            }
            _ => {
                for word in lasting_words(block) {
                    assert!(printed.contains(word), "no `{word}` in:\n{printed}");
                }
            }
        }
    }
    assert_eq!(example_text("motor-bearing").split_once('\n').unwrap().1, study);
    let sheet = desk.read("sheet.html");
    assert!(sheet.contains("Motor bearing washer") && !sheet.contains("class=alert"));
}

/// What a link calls a heading: its words in lower case, joined by hyphens.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
}

#[test]
fn every_link_and_named_example_exists() {
    for (path, page) in pages() {
        let links = page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let is_its = |line: &str| line.starts_with('#') && anchor(line) == section;
            assert!(
                target.exists() && (section.is_empty() || text_of(&target).lines().any(is_its)),
                "{}: {link}",
                path.display()
            );
        }
        for name in
            page.split('`').filter(|name| name.starts_with("studies/") && !name.contains(' '))
        {
            assert!(repository(name).exists(), "{}: {name}", path.display());
        }
    }
}

/// Compares the text between a page's two markers with `expected`, or rewrites it on request.
fn assert_generated(page: &str, expected: &str) {
    const MARKERS: [&str; 2] =
        ["<!-- generated by tests/manual.rs -->\n", "<!-- end of generated part -->"];
    let text = text_of(repository(page));
    let (start, end) =
        (text.find(MARKERS[0]).unwrap() + MARKERS[0].len(), text.find(MARKERS[1]).unwrap());
    if std::env::var_os("UPDATE_DOCS").is_some() {
        return std::fs::write(
            repository(page),
            format!("{}{expected}{}", &text[..start], &text[end..]),
        )
        .unwrap();
    }
    assert!(text[start..end] == *expected, "{page} is out of date; it should hold:\n{expected}");
}

fn text(json: &Json) -> &str {
    json.as_str().unwrap()
}

#[test]
fn the_docs_list_every_quantity() {
    let json = Desk::new().run(&["quantities", "--json"]).json(0);
    let row = |entry: &Json| {
        format!(
            "| `{}` | {} | {} |\n",
            text(&entry["name"]),
            text(&entry["unit"]),
            text(&entry["meaning"])
        )
    };
    assert_generated(
        "docs/quantities.md",
        &format!(
            "| Name | Unit | Meaning |\n|---|---|---|\n{}",
            list(&json["quantities"]).iter().map(row).collect::<String>()
        ),
    );
}

/// The cases that agree in `key`, in the order of the first of each group.
fn grouped<'a>(cases: &[&'a Json], key: &str) -> Vec<Vec<&'a Json>> {
    let mut groups: Vec<Vec<&Json>> = Vec::new();
    for case in cases {
        match groups.iter_mut().find(|group| group[0][key] == case[key]) {
            Some(group) => group.push(case),
            None => groups.push(vec![case]),
        }
    }
    groups
}

/// The closest pass of each source, and the furthest known disagreement of each cause.
fn group_of_cases(held: &[&Json], known: &[&Json]) -> String {
    let mut page =
        "| Source | Cases | Closest to its tolerance | Error | Tolerance |\n|---|---|---|---|---|\n".to_string();
    let percent = |share: &Json| format!("{:.2}%", 100.0 * number(share).abs());
    for own in grouped(held, "source") {
        let used = |case: &Json| {
            (1e4 * number(&case["error"]).abs() / number(&case["tolerance"]).max(1e-12)).round()
                as i64
        };
        let worst = own.iter().max_by_key(|case| used(case)).unwrap();
        page += &format!(
            "| {} | {} | {} | {} | {} |\n",
            text(&worst["source"]),
            own.len(),
            text(&worst["case"]),
            percent(&worst["error"]),
            percent(&worst["tolerance"])
        );
    }
    if !known.is_empty() {
        page += &format!(
            "\nThese {} known disagreements are not counted as passes. Where several have one cause, the furthest is shown.\n\n| Source and case | Cases | Expected | Computed | Why |\n|---|---|---|---|---|\n",
            known.len()
        );
    }
    let figure = |value: &Json| format!("{:.3e}", number(value)).parse::<f64>().unwrap();
    for own in grouped(known, "reason") {
        let miss = |case: &&&Json| (1e4 * number(&case["error"]).abs()).round() as i64;
        let case = own.iter().max_by_key(miss).unwrap();
        page += &format!(
            "| {}: {} | {} | {} | {} | {} |\n",
            text(&case["source"]),
            text(&case["case"]),
            own.len(),
            number(&case["expected"]),
            figure(&case["computed"]),
            text(&case["reason"])
        );
    }
    page
}

#[test]
fn validate_passes_and_the_docs_give_its_results() {
    let json = Desk::new().run(&["validate", "--json"]).json(0);
    let (mut page, mut passed) = (String::new(), 0);
    for group in list(&json["groups"]) {
        let own = list(&json["cases"]).iter().filter(|case| case["group"] == group["group"]);
        let (held, known): (Vec<_>, Vec<_>) = own.partition(|case| case["status"] == "pass");
        assert_eq!((&group["passed"], &group["missed"]), (&held.len().into(), &0.into()));
        let (title, tables) = (text(&group["title"]), group_of_cases(&held, &known));
        page += &format!("### {title}\n\n{} cases pass and none misses.\n\n{tables}\n", held.len());
        passed += held.len();
    }
    assert_eq!((&json["passed"], &json["missed"]), (&passed.into(), &0.into()));
    page += "This is the force of Smalley's stock springs at their rated height, over their rated load.\n\n| Form | Model | Least | Median | Greatest | Within 15% |\n|---|---|---|---|---|---|\n";
    for spread in list(&json["ratings"]) {
        let [form, model] = ["form", "model"].map(|key| text(&spread[key]));
        let [least, median, greatest] =
            ["least", "median", "greatest"].map(|key| number(&spread[key]));
        page += &format!(
            "| `{form}` | `{model}` | {least:.2} | {median:.2} | {greatest:.2} | {} of {} |\n",
            spread["within_tolerance"], spread["springs"]
        );
    }
    let stock: f64 = list(&json["ratings"]).iter().map(|spread| number(&spread["springs"])).sum();
    assert_eq!(stock, 2.0 * 108.0);
    assert_generated("docs/validation.md", &page);
}

#[test]
fn the_schema_and_completions_know_the_product() {
    let desk = Desk::new();
    let schema = desk.run(&["schema"]).json(0);
    assert!(
        schema["properties"]["cam"].is_object()
            && schema["definitions"]["requirements"]["properties"]["rate"].is_object()
    );
    assert!(desk.run(&["completions", "fish"]).exits(0).out.contains("tolerance"));
    let materials = desk.run(&["materials", "50CrV4", "--json", "--temperature", "200"]).json(0);
    // Published: 196 GPa at 200 C.
    assert_eq!(materials["materials"][0]["youngs_modulus"], 196_000.0);
}
