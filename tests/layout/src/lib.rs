//! The graph of imports between the top-level modules of a crate, read from its source.

mod paths;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use graphs::Graph;
use ids::{IdVec, define_id};

define_id! {
    struct ModuleId;
}

/// For each top-level module, the modules and the other crates that its paths start with.
pub struct Imports(BTreeMap<String, BTreeSet<String>>);

impl Imports {
    /// Reads the crate in this folder of the workspace.
    pub fn of_crate(folder: &str) -> Self {
        let src = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../..")
            .join(folder)
            .join("src");
        let read = |path: PathBuf| {
            let name = path.strip_prefix(&src).unwrap().to_owned();
            (name, fs::read_to_string(&path).unwrap())
        };
        Self::of_files(rust_files(&src).into_iter().map(read).collect())
    }

    /// Reads a crate from the texts of its files, whose paths count from `src`.
    pub fn of_files(mut files: BTreeMap<PathBuf, String>) -> Self {
        // `crate::Build` is an import of the module from which the root re-exports it.
        let root = files.remove(Path::new("lib.rs")).expect("a library");
        let mut homes = BTreeMap::new();
        for path in paths::in_file(&root) {
            let path = path.strip_prefix(&["crate".to_owned()]).unwrap_or(&path);
            if let [module, .., item] = path
                && module != "internals"
            {
                homes.insert(item.clone(), module.clone());
            }
        }
        let mut imports = BTreeMap::<_, BTreeSet<_>>::new();
        files.retain(|file, _| !file.with_extension("").iter().any(|part| part == "tests"));
        for (file, text) in files {
            let file = file.with_extension("");
            let parts = file.iter().map(|part| part.to_str().unwrap());
            let module: Vec<&str> = parts.filter(|&part| part != "mod").collect();
            let targets = imports.entry(module[0].to_owned()).or_default();
            for path in paths::in_file(&text) {
                let target = top_level_name(&path, module.len());
                targets.extend(target.map(|name| homes.get(name).unwrap_or(name).clone()));
            }
            targets.remove(module[0]);
        }
        Self(imports)
    }

    /// The sets of modules that import one another.
    pub fn cycles(&self) -> Vec<BTreeSet<&str>> {
        let names: IdVec<ModuleId, &str> = self.0.keys().map(String::as_str).collect();
        let imported = |targets: &BTreeSet<String>| {
            names
                .ids()
                .filter(|&id| targets.contains(names[id]))
                .collect()
        };
        let graph: Graph<ModuleId> = self.0.values().map(imported).collect();
        let cycles = graphs::components(&graph)
            .into_iter()
            .filter(|modules| modules.len() > 1);
        cycles
            .map(|modules| modules.into_iter().map(|id| names[id]).collect())
            .collect()
    }

    /// All that `module`, which must exist, imports directly or through other modules.
    pub fn reached_from(&self, module: &str) -> BTreeSet<&str> {
        let mut reached = BTreeSet::new();
        let mut pending = Vec::from_iter(&self.0[module]);
        while let Some(name) = pending.pop() {
            if reached.insert(name.as_str()) {
                pending.extend(self.0.get(name).into_iter().flatten());
            }
        }
        reached
    }
}

/// The name at the crate's root that `path` goes through, when written in a module so many levels
/// down. The first name of a plain path counts only if it is a crate that writes Rust.
fn top_level_name(path: &[String], depth: usize) -> Option<&String> {
    let supers = path.iter().take_while(|name| *name == "super").count();
    match path[0].as_str() {
        "crate" => path[1..].iter().find(|name| *name != "internals"),
        "codegen_templates" => path.first(),
        _ => path.get(supers).filter(|_| supers == depth),
    }
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}
