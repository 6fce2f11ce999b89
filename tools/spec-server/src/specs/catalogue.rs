//! Finding the projects that a file belongs to.
//!
//! No spec says what includes it, nor which grammar a lexer is for. So the specs of the workspace, and
//! those beside a buffer, are read for their `%include`s and their tokens.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::Path;

use groo_lsp::internals::files::{Files, tidy};
use serde_json::Value;
use spec_syntax::NameKind;

use super::project::{Project, Roots, Side};

/// The most files and folders of a workspace that are looked at, the shallowest first.
const MAX_ENTRIES: usize = 20_000;
/// The most lexers in a folder that are tried for a grammar.
const MAX_CANDIDATES: usize = 32;
const SKIPPED_FOLDERS: &[&str] = &["target", "node_modules"];

#[derive(Default)]
pub(super) struct Catalogue {
    /// The lexer, or the lack of one, that the client has named for a grammar.
    named_lexers: BTreeMap<String, Option<String>>,
    /// What the rest was found from: the files' epoch, and the lines of buffers that have `%include`.
    basis: Option<(u64, Vec<String>)>,
    specs: BTreeMap<String, Entry>,
    /// The lexers of those grammars that have been asked about.
    lexers: BTreeMap<String, Option<String>>,
    /// The last lexer that was found for each grammar. It stays while no other fits, as when a
    /// renaming has reached only one of the two.
    former_lexers: BTreeMap<String, String>,
}

struct Entry {
    side: Side,
    /// All that it includes, directly or not.
    included: Vec<String>,
}

impl Catalogue {
    /// Takes the option `lexers`, which maps the path of a grammar to that of its lexer, or to false.
    pub fn configure(&mut self, files: &Files, lexers: &Value) -> Result<(), String> {
        let wrong = || "the option `lexers` must map each grammar's path to a path, or to false";
        let path = |path: &str| match files.folders().first() {
            Some(folder) if !Path::new(path).is_absolute() => tidy(&format!("{folder}/{path}")),
            _ => tidy(path),
        };
        if lexers.is_null() {
            return Ok(());
        }
        for (grammar, lexer) in lexers.as_object().ok_or_else(wrong)? {
            let lexer = match lexer {
                Value::Bool(false) => None,
                _ => Some(path(lexer.as_str().ok_or_else(wrong)?)),
            };
            if let Some((lexer, Err(reason))) = lexer.as_ref().map(|it| (it, files.get(it))) {
                return Err(format!("the option `lexers` names `{lexer}`: {reason}"));
            }
            self.named_lexers.insert(path(grammar), lexer);
        }
        Ok(())
    }

    /// The roots of every project that holds one of these files.
    pub fn roots_of(&mut self, files: &Files, names: &[&str]) -> BTreeSet<Roots> {
        self.refresh(files);
        let mut found = BTreeSet::new();
        for root in Vec::from_iter(names.iter().flat_map(|name| self.includers(name))) {
            if self.specs[&root].side == Side::Grammar {
                let lexer = self.lexer_of(files, &root);
                found.insert(Roots::new(Some(root), lexer));
                continue;
            }
            let mut grammars = self.roots_beside(&root, Side::Grammar);
            grammars.extend(self.named_lexers.keys().cloned());
            grammars.retain(|grammar| self.lexer_of(files, grammar).as_ref() == Some(&root));
            if grammars.is_empty() {
                found.insert(Roots::new(None, Some(root.clone())));
            }
            found.extend(
                grammars
                    .into_iter()
                    .map(|it| Roots::new(Some(it), Some(root.clone()))),
            );
        }
        found
    }

    fn refresh(&mut self, files: &Files) {
        let includers = files
            .buffers()
            .filter(|it| it.content().contains("%include"));
        let lines = includers.flat_map(|text| text.content().lines());
        let lines = lines
            .filter(|line| line.contains("%include"))
            .map(str::to_owned);
        let basis = Some((files.epoch(), lines.collect()));
        if basis == self.basis {
            return;
        }
        let mut names = workspace(files);
        names.extend(files.buffers().flat_map(|text| files.beside(text.name())));
        names.retain(|name| Side::by_ending(name).is_some());
        names.extend(files.buffers().map(|text| text.name().to_owned()));
        let entry = |name: String| Some((name.clone(), Entry::read(files, &name)?));
        self.specs = names.into_iter().filter_map(entry).collect();
        (self.basis, self.lexers) = (basis, BTreeMap::new());
    }

    /// The roots that include `name`, or else that file itself.
    fn includers(&self, name: &str) -> Vec<String> {
        let includers = self.specs.iter().filter(|(_, it)| it.includes(name));
        let roots = includers.map(|it| it.0).filter(|it| self.is_root(it));
        let mut roots: Vec<_> = roots.cloned().collect();
        if roots.is_empty() && self.specs.contains_key(name) {
            roots.push(name.to_owned());
        }
        roots
    }

    fn is_root(&self, name: &str) -> bool {
        !self.specs.values().any(|it| it.includes(name))
    }

    fn roots_beside(&self, name: &str, side: Side) -> Vec<String> {
        let is_beside = |other: &str| Path::new(other).parent() == Path::new(name).parent();
        let specs = self
            .specs
            .iter()
            .filter(|(other, it)| it.side == side && is_beside(other));
        specs
            .map(|it| it.0)
            .filter(|it| self.is_root(it))
            .cloned()
            .collect()
    }

    fn lexer_of(&mut self, files: &Files, grammar: &str) -> Option<String> {
        if let Some(known) = self.named_lexers.get(grammar).or(self.lexers.get(grammar)) {
            return known.clone();
        }
        let former = self.former_lexers.remove(grammar);
        let former = former.filter(|it| self.specs.contains_key(it));
        let lexer = self.guess_lexer(files, grammar).or(former);
        let pair = lexer.clone().map(|it| (grammar.to_owned(), it));
        self.former_lexers.extend(pair);
        self.lexers.insert(grammar.to_owned(), lexer.clone());
        lexer
    }

    /// The lexer with the grammar's stem. Failing that, of the lexers in its folder that have no
    /// grammar with their stem, the one that shares most named tokens with it. Those must be more
    /// than half of the tokens of one of the two.
    fn guess_lexer(&self, files: &Files, grammar: &str) -> Option<String> {
        let are_twins = |a: &str, b: &str| Path::new(a).file_stem() == Path::new(b).file_stem();
        let mut lexers = self.roots_beside(grammar, Side::Lexer);
        if let Some(twin) = lexers.iter().find(|lexer| are_twins(lexer, grammar)) {
            return Some(twin.clone());
        }
        let grammars = self.roots_beside(grammar, Side::Grammar);
        lexers.retain(|lexer| !grammars.iter().any(|other| are_twins(other, lexer)));
        lexers.truncate(MAX_CANDIDATES);
        lexers.first()?;
        let own = tokens(files, grammar, Side::Grammar);
        let scored = lexers.into_iter().filter_map(|lexer| {
            let other = tokens(files, &lexer, Side::Lexer);
            let shared = own.intersection(&other).count();
            (2 * shared > own.len().min(other.len())).then_some((shared, lexer))
        });
        scored.max().map(|(_, lexer)| lexer)
    }
}

impl Entry {
    fn read(files: &Files, name: &str) -> Option<Self> {
        let side = Side::by_ending(name).unwrap_or(match files.language_of(name) {
            Some("lex" | "flex") => Side::Lexer,
            _ => Side::Grammar,
        });
        let mut included = Vec::new();
        if files.get(name).ok()?.content().contains("%include") {
            let project = Project::load(files, Roots::only(name, side), &[])?;
            included.extend(project.texts[1..].iter().map(|it| it.name().to_owned()));
        }
        Some(Self { side, included })
    }

    fn includes(&self, name: &str) -> bool {
        self.included.iter().any(|it| it == name)
    }
}

/// The named tokens of a spec, as a lexer would spell them.
fn tokens(files: &Files, name: &str, side: Side) -> BTreeSet<String> {
    let Some(project) = Project::load(files, Roots::only(name, side), &[]) else {
        return BTreeSet::new();
    };
    let names = project.names();
    let tokens = names
        .mentions
        .iter()
        .filter(|it| it.kind == NameKind::Token);
    tokens
        .map(|it| format!("{}{}", names.token_prefix, it.name))
        .collect()
}

fn workspace(files: &Files) -> BTreeSet<String> {
    let mut folders = VecDeque::from(files.folders().to_vec());
    let (mut names, mut seen) = (BTreeSet::new(), 0);
    while let Some(folder) = folders.pop_front().filter(|_| seen < MAX_ENTRIES) {
        for entry in files.entries(&folder) {
            let own = &entry.name[folder.len() + 1..];
            seen += 1;
            if !entry.is_folder {
                names.insert(entry.name);
            } else if !own.starts_with('.') && !SKIPPED_FOLDERS.contains(&own) {
                folders.push_back(entry.name);
            }
        }
    }
    names
}
