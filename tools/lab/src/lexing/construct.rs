//! From a description to an automaton.

use diagnostics::{Diagnostic, Source};
use ids::IdVec;
use lexgen::internals::automaton::{
    Construction, Dfa, Direction, NodeId, StateId, TooLarge, Tree, minimize,
};
use lexgen::internals::compiled::EmptyMatch;
use lexgen::internals::read::read_regex;
use lexgen::internals::spec::{Encoding, Limits, ModeId, Patterns, RuleId, Spec, Switches};

use super::nfa::Members;
use super::{Automaton, Description, Nfa, Notation, Start, Symbols, Syntax, jflap};

/// The limit on states holds for up to so many classes. With more, it shrinks in proportion.
const ORDINARY_CLASSES: usize = 256;

/// How the DFA of a regex or a spec is made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Straight from the tree, as `lexgen` does.
    #[default]
    Followpos,
    /// By Thompson's NFA and the subset construction.
    Thompson,
}

/// How to make an [`Automaton`].
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The construction.
    pub method: Method,
    /// The one mode of a spec to take, in place of all.
    pub mode: Option<String>,
    /// Whether to read the bytes of UTF-8, as a spec with `%option bytes` always does.
    pub bytes: bool,
    /// The most DFA states, in place of the spec's limit or the usual one.
    pub max_states: Option<usize>,
    /// How a spec is read.
    pub switches: Switches,
}

/// An automaton before it is deterministic. It has a tree, an NFA or both.
struct Loaded {
    spec: Option<Spec>,
    symbols: Symbols,
    starts: Vec<Start>,
    syntax: Option<Syntax>,
    nfa: Option<Nfa>,
}

impl Automaton {
    /// Reads and builds it, adding errors and warnings to `messages`. Gives nothing after an error.
    pub fn new(
        description: &Description,
        options: &Options,
        messages: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let source = description.source();
        let loaded = match description.notation {
            Notation::Regex => load_regex(&source, options, messages)?,
            Notation::Spec => {
                let spec = Spec::read_with(source, options.switches, messages)?;
                load_spec(spec, EmptyMatch::Allowed, options, messages)?
            }
            Notation::Jflap => {
                let (symbols, nfa) = jflap::read(&source, options, messages)?;
                Loaded::new(symbols, None, Some(nfa))
            }
        };
        loaded
            .finish(options)
            .map_err(|error| messages.push(error))
            .ok()
    }

    /// The automaton of a spec as its lexer runs it, where no match is empty.
    pub fn of_lexer(spec: Spec, options: &Options, messages: &mut Vec<Diagnostic>) -> Option<Self> {
        let loaded = load_spec(spec, EmptyMatch::Forbidden, options, messages)?;
        loaded
            .finish(options)
            .map_err(|error| messages.push(error))
            .ok()
    }
}

pub(super) fn raising(limit: usize) -> String {
    format!(
        "raise the limit with `--max-states {}`",
        limit.saturating_mul(5)
    )
}

fn load_regex(
    source: &Source,
    options: &Options,
    messages: &mut Vec<Diagnostic>,
) -> Option<Loaded> {
    let (patterns, pattern) = read_regex(source, messages)?;
    let mut tree = Tree::default();
    let body = tree.add_pattern(&patterns, pattern, Direction::Forward);
    let root = tree.add_end(body, RuleId::new(0));
    Loaded::of_tree(patterns, tree, vec![vec![root]], options, messages)
}

fn load_spec(
    spec: Spec,
    empty: EmptyMatch,
    options: &Options,
    messages: &mut Vec<Diagnostic>,
) -> Option<Loaded> {
    let is_wanted = |name: &String| options.mode.as_ref().is_none_or(|wanted| wanted == name);
    let (tree, all_roots) = spec.tree(empty);
    let (mut starts, mut roots) = (Vec::new(), Vec::new());
    for ((mode, declared), [elsewhere, line_start]) in
        spec.modes.entries().zip(all_roots.as_chunks().0)
    {
        let mut add = |at_line_start, rules: &Vec<NodeId>| {
            let anchor = if at_line_start == Some(true) { "^" } else { "" };
            let name = format!("{anchor}{}", declared.name);
            starts.push(Start {
                mode,
                at_line_start,
                name,
            });
            roots.push(rules.clone());
        };
        if is_wanted(&declared.name) && elsewhere == line_start {
            add(None, elsewhere);
        } else if is_wanted(&declared.name) {
            add(Some(true), line_start);
            add(Some(false), elsewhere);
        }
    }
    if let Some(wanted) = options.mode.as_ref().filter(|_| starts.is_empty()) {
        let error = Diagnostic::error(format!("the spec has no mode `{wanted}`"));
        messages.push(error.suggest(wanted, spec.modes.iter().map(|mode| mode.name.as_str())));
        return None;
    }
    let bytes = options.bytes || spec.options.encoding == Encoding::Bytes;
    let options = Options {
        bytes,
        ..options.clone()
    };
    let loaded = Loaded::of_tree(spec.patterns.clone(), tree, roots, &options, messages)?;
    Some(Loaded {
        spec: Some(spec),
        starts,
        ..loaded
    })
}

impl Loaded {
    fn new(symbols: Symbols, syntax: Option<Syntax>, nfa: Option<Nfa>) -> Self {
        let start = Start {
            mode: ModeId::INITIAL,
            at_line_start: None,
            name: "INITIAL".to_owned(),
        };
        Self {
            spec: None,
            symbols,
            starts: vec![start],
            syntax,
            nfa,
        }
    }

    fn of_tree(
        patterns: Patterns,
        tree: Tree,
        starts: Vec<Vec<NodeId>>,
        options: &Options,
        messages: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let (symbols, alphabet) = Symbols::of(&patterns, &tree, options)
            .map_err(|error| messages.push(error))
            .ok()?;
        let syntax = Syntax {
            tree,
            starts,
            patterns,
            alphabet,
        };
        let nfa = (options.method == Method::Thompson).then(|| syntax.thompson());
        Some(Self::new(symbols, Some(syntax), nfa))
    }

    fn finish(self, options: &Options) -> Result<Automaton, Diagnostic> {
        let limits = self
            .spec
            .as_ref()
            .map_or(Limits::default(), |spec| spec.options.limits);
        let limit = options.max_states.unwrap_or(limits.states);
        let (dfa, members) = self.determinise(limit).map_err(|refusal| {
            refusal
                .to_diagnostic(limit, self.spec.as_ref())
                .help(raising(limit))
        })?;
        let minimal = minimize(&dfa);
        Ok(Automaton {
            was_deterministic: self.syntax.is_none() && self.nfa.iter().all(Nfa::is_deterministic),
            merged: merged_states(&dfa, &minimal),
            spec: self.spec,
            symbols: self.symbols,
            starts: self.starts,
            syntax: self.syntax,
            nfa: self.nfa,
            dfa,
            members,
            minimal,
        })
    }

    fn determinise(&self, limit: usize) -> Result<(Dfa, Members), TooLarge> {
        let classes = self.symbols.classes.len();
        let allowed = limit.saturating_mul(ORDINARY_CLASSES) / classes.max(ORDINARY_CLASSES);
        let built = match (&self.nfa, &self.syntax) {
            (None, Some(syntax)) => by_followpos(syntax, allowed),
            (nfa, _) => nfa
                .as_ref()
                .unwrap_or(&Nfa::default())
                .subsets(classes, allowed),
        };
        built.map_err(|refusal| TooLarge {
            out_of_work: refusal.out_of_work || allowed < limit,
            ..refusal
        })
    }
}

fn by_followpos(syntax: &Syntax, limit: usize) -> Result<(Dfa, Members), TooLarge> {
    let built = Construction::new(&syntax.tree, &syntax.alphabet, &syntax.starts, limit)?;
    let indices = |state| {
        built
            .positions(state)
            .map(|position| position.index())
            .collect()
    };
    let members = built.dfa.states().map(indices).collect();
    Ok((built.dfa, members))
}

/// Walks both automata side by side, to see which states of `dfa` each minimal state stands for.
fn merged_states(dfa: &Dfa, minimal: &Dfa) -> IdVec<StateId, Vec<StateId>> {
    let mut images = IdVec::<StateId, _>::filled(None, dfa.state_count());
    for (&start, &image) in dfa.starts.iter().zip(&minimal.starts) {
        images[start] = Some(image);
    }
    let mut merged = IdVec::filled(Vec::new(), minimal.state_count());
    // States are numbered breadth first, so each is reached before its turn.
    for state in dfa.states() {
        let Some(image) = images[state] else { continue };
        merged[image].push(state);
        for pair in dfa.row(state).iter().zip(minimal.row(image)) {
            if let (&Some(target), &Some(image)) = pair {
                images[target] = Some(image);
            }
        }
    }
    merged
}
