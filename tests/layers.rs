//! No top-level module of a crate imports one that imports it, however many steps lie between,
//! and no two source files import each other.

mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::support::repository;
use imports::mutual_imports;

type Imports = BTreeMap<String, BTreeSet<String>>;

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The code of each file under `path`, with how many modules deep it lies. Tests may use anything.
fn sources(path: &Path, depth: usize) -> Vec<(String, usize)> {
    match path.file_name().unwrap().to_str().unwrap() {
        "tests" | "tests.rs" => Vec::new(),
        _ if path.is_dir() => entries(path).flat_map(|entry| sources(&entry, depth + 1)).collect(),
        name if name.ends_with(".rs") => {
            let text = std::fs::read_to_string(path).unwrap().replace('\r', "");
            let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            let code: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
            vec![(code.join("\n"), depth - usize::from(name == "mod.rs"))]
        }
        _ => Vec::new(),
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .filter(|word| !word.is_empty())
}

/// The first name of each path that follows `root`, as in `root::name` and `root::{one, two::x}`.
fn names_after<'a>(code: &'a str, root: &'a str) -> impl Iterator<Item = &'a str> {
    code.split(root).skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => {
            let items = group[..group.find(';').unwrap()].split(',');
            items.filter_map(|item| words(item).next()).collect()
        }
        None => Vec::from_iter(words(rest).next()),
    })
}

fn imports(source: &Path) -> Imports {
    let root = ["lib.rs", "main.rs"].map(|name| std::fs::read_to_string(source.join(name)));
    let root = root.into_iter().flatten().next().unwrap();
    // A name that the root passes on belongs to the module that it came from.
    let mut homes = BTreeMap::new();
    for statement in root.split("\npub use ").chain(root.split("\nuse ")).skip(1) {
        let mut names = words(statement.split(';').next().unwrap());
        let home = names.next().unwrap();
        homes.extend(names.map(|name| (name, home)));
    }
    let stem = |path: &Path| path.file_stem().unwrap().to_str().unwrap().to_string();
    let modules: Vec<_> = entries(source).map(|path| stem(&path)).collect();
    homes.extend(modules.iter().map(|module| (module.as_str(), module.as_str())));
    let used_by = |path: PathBuf| {
        let mut used = BTreeSet::new();
        for (code, depth) in sources(&path, 1) {
            for root in ["crate::".into(), "super::".repeat(depth)] {
                let known = names_after(&code, &root).filter_map(|name| homes.get(name));
                used.extend(known.map(|home| home.to_string()));
            }
        }
        used.remove(&stem(&path));
        (stem(&path), used)
    };
    entries(source).map(used_by).collect()
}

/// The modules that are in a loop, or that lead to one.
fn tangled(mut imports: Imports) -> Imports {
    while let Some(leaf) = imports
        .iter()
        .find(|(_, used)| used.iter().all(|module| !imports.contains_key(module)))
        .map(|(module, _)| module.clone())
    {
        imports.remove(&leaf);
    }
    imports
}

#[test]
fn imports_run_one_way_in_every_crate() {
    for folder in entries(&repository("crates")) {
        let tangle = tangled(imports(&folder.join("src")));
        assert!(tangle.is_empty(), "{}: {tangle:#?}", folder.display());
    }
}

#[test]
fn the_study_crate_declares_its_modules_from_the_lowest_up() {
    let source = repository("crates/study/src");
    let root = std::fs::read_to_string(source.join("lib.rs")).unwrap();
    let place = |module: &str| root.find(&format!("mod {module};"));
    for (module, used) in imports(&source).into_iter().filter(|(module, _)| module != "lib") {
        for lower in used {
            assert!(place(&lower) < place(&module), "{module} uses {lower}");
        }
    }
}

#[test]
fn a_loop_through_the_root_or_through_super_is_found() {
    let desk = crate::support::Desk::new();
    desk.write("lib.rs", "mod a;\nmod b;\nmod c;\npub use a::Thing;\n")
        .write("a.rs", "use crate::{b::Other, c};")
        .write("b.rs", "fn f() { super::c::g() }")
        .write("c.rs", "// use crate::Thing;");
    assert!(tangled(imports(&desk.path(""))).is_empty());
    desk.write("c.rs", "use crate::Thing;");
    assert_eq!(tangled(imports(&desk.path(""))).len(), 3);
}

#[test]
fn no_two_files_import_each_other() {
    let crates = entries(&repository("crates"));
    let mut report = String::new();
    for source in crates.map(|folder| folder.join("src")) {
        for [a, b] in mutual_imports(&source) {
            report += &format!("{}: {} and {}\n", source.display(), a.display(), b.display());
        }
    }
    assert!(report.is_empty(), "these files import each other:\n{report}");
}

#[test]
fn two_files_that_import_each_other_are_found_by_any_path() {
    let desk = crate::support::Desk::new();
    std::fs::create_dir(desk.path("a")).unwrap();
    desk.write("lib.rs", "mod a; mod b; pub use a::{Thing as Renamed, make};")
        .write(
            "a/mod.rs",
            "mod make; mod thing; pub use make::make; pub use thing::Thing; struct Own;",
        )
        .write("a/make.rs", "use super::Thing; pub fn make() {}")
        .write("b.rs", "use crate::{Renamed, a::{self}}; fn f() { a::make(); }");
    for (code, expected) in [
        ("// use super::Own;\nconst A: &str = \"crate::b::f\";", None),
        ("use outside::outside; #[cfg(test)] mod tests { use crate::b::f; }", None),
        ("use super::Own;", Some(["a/mod.rs", "a/thing.rs"])),
        ("use super::*;", Some(["a/mod.rs", "a/thing.rs"])),
        ("fn g() { crate::make() }", Some(["a/make.rs", "a/thing.rs"])),
        ("use crate::b; fn g() { println!(\"{}\", b::f()) }", Some(["a/thing.rs", "b.rs"])),
        ("mod inner { use super::super::super::b::f; }", Some(["a/thing.rs", "b.rs"])),
    ] {
        desk.write("a/thing.rs", code);
        let expected = BTreeSet::from_iter(expected.map(|pair| pair.map(PathBuf::from)));
        assert_eq!(mutual_imports(&desk.path("")), expected, "{code}");
    }
}
