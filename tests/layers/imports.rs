//! Which source files of a crate import which, with every path followed to the file that defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A path's segments. That of a module runs from the crate's root, which has none.
type Names = Vec<String>;

#[derive(Default)]
struct Module {
    file: PathBuf,
    /// What each name that `use` brings in stands for.
    bindings: BTreeMap<String, Names>,
    /// Every path in its `use` statements and its code.
    paths: Vec<Names>,
}

#[derive(Default)]
struct Modules(BTreeMap<Names, Module>);

fn tokens(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

/// How many tokens the item or statement at the start has.
fn item_length(code: &[TokenTree]) -> usize {
    let is_body = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => false,
    };
    code.iter().position(|token| is(token, ";") || is_body(token)).map_or(code.len(), |at| at + 1)
}

/// The path at the start of some code, and what follows it.
fn leading_path(mut code: &[TokenTree]) -> (Names, &[TokenTree]) {
    let mut path = Names::new();
    while let [TokenTree::Ident(name), rest @ ..] = code {
        path.push(name.to_string());
        match rest {
            [first, second, rest @ ..] if is(first, ":") && is(second, ":") => code = rest,
            _ => return (path, rest),
        }
    }
    (path, code)
}

impl Module {
    fn read_use(&mut self, prefix: &[String], tree: &[TokenTree]) {
        let (own, rest) = leading_path(tree);
        let mut path = [prefix, &own].concat();
        if let [TokenTree::Group(group), ..] = rest {
            let branches = tokens(group.stream());
            for branch in branches.split(|token| is(token, ",")).filter(|branch| !branch.is_empty())
            {
                self.read_use(&path, branch);
            }
            return;
        }
        path.pop_if(|last| last == "self");
        let name = match rest {
            [star, ..] if is(star, "*") => {
                return self.paths.push([path, vec!["*".into()]].concat());
            }
            [word, name, ..] if is(word, "as") => name.to_string(),
            _ => path.last().cloned().unwrap_or_default(),
        };
        if path != [name.as_str()] {
            self.bindings.insert(name, path.clone());
        }
        self.paths.push(path);
    }
}

impl Modules {
    fn read_file(&mut self, root: &Path, module: &[String], file: PathBuf) {
        let code = std::fs::read_to_string(&file).unwrap().parse().unwrap();
        self.0.insert(module.to_vec(), Module { file, ..Module::default() });
        self.read(root, module, &tokens(code));
    }

    /// Notes the paths and the child modules in some code. Tests may use anything.
    fn read(&mut self, root: &Path, module: &[String], mut code: &[TokenTree]) {
        while let [first, rest @ ..] = code {
            let own = self.0.get_mut(module).unwrap();
            code = match (first, rest) {
                (TokenTree::Group(group), _)
                    if group.to_string().replace(' ', "") == "[cfg(test)]" =>
                {
                    &rest[item_length(rest)..]
                }
                (TokenTree::Group(group), _) => {
                    self.read(root, module, &tokens(group.stream()));
                    rest
                }
                (_, [TokenTree::Ident(_), ..]) if is(first, "use") => {
                    own.read_use(&[], rest);
                    &rest[item_length(rest)..]
                }
                (_, [TokenTree::Ident(name), body, rest @ ..]) if is(first, "mod") => {
                    let (child, file) = ([module, &[name.to_string()]].concat(), own.file.clone());
                    if let TokenTree::Group(body) = body {
                        self.0.insert(child.clone(), Module { file, ..Module::default() });
                        self.read(root, &child, &tokens(body.stream()));
                    } else {
                        let stem = root.join(child.join("/"));
                        let files = [stem.with_extension("rs"), stem.join("mod.rs")];
                        self.read_file(
                            root,
                            &child,
                            files.into_iter().find(|file| file.exists()).unwrap(),
                        );
                    }
                    rest
                }
                (TokenTree::Ident(_), _) => {
                    let (path, rest) = leading_path(code);
                    own.paths.extend((path.len() > 1).then_some(path));
                    rest
                }
                _ => rest,
            };
        }
    }

    /// The file that defines what a path in `module` names. A module itself is no import, and
    /// anything from another crate stays with the file that named it.
    fn home(&self, module: &[String], path: &[String]) -> Option<&Path> {
        let (name, rest) = path.split_first()?;
        let (own, child) = (&self.0[module], [module, &path[..1]].concat());
        let is_child = self.0.contains_key(&child);
        // `use name::name` from another crate would lead back to itself.
        let bound = own.bindings.get(name).filter(|bound| bound[0] != *name || is_child);
        match name.as_str() {
            "crate" => self.home(&[], rest),
            "self" => self.home(module, rest),
            "super" => self.home(module.split_last()?.1, rest),
            // A function may have its module's name, and then it is the last of a path.
            _ if is_child && (bound.is_none() || !rest.is_empty()) => self.home(&child, rest),
            _ => bound.map_or(Some(&own.file), |bound| self.home(module, &[bound, rest].concat())),
        }
    }
}

/// The pairs of files in a `source` folder that import each other. Passing a name on counts as
/// importing it, so a `mod.rs` must not define what the children that it re-exports use.
pub fn mutual_imports(source: &Path) -> BTreeSet<[PathBuf; 2]> {
    let mut pairs = BTreeSet::new();
    for root in ["lib.rs", "main.rs"].map(|name| source.join(name)) {
        let mut modules = Modules::default();
        if root.exists() {
            modules.read_file(source, &[], root);
        }
        let mut imports = BTreeSet::new();
        for (name, module) in &modules.0 {
            let homes = module.paths.iter().filter_map(|path| modules.home(name, path));
            imports.extend(homes.map(|home| [module.file.as_path(), home]));
        }
        let mutual = imports.iter().filter(|&&[a, b]| a < b && imports.contains(&[b, a]));
        pairs.extend(mutual.map(|pair| pair.map(|file| file.strip_prefix(source).unwrap().into())));
    }
    pairs
}
