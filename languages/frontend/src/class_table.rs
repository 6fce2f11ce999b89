//! A program's classes by name.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use diagnostics::{Diagnostic, FileId};
use ids::{Id, IdVec};
use vroom::ir::{self, Location};

use crate::{Faults, Hierarchy, Name};

/// The start of a class declaration.
#[derive(Clone, Copy, Debug)]
pub struct ClassHeader<'s> {
    /// The file that holds the declaration.
    pub file: FileId,
    /// The class's name.
    pub name: Name<'s>,
    /// The class that it says it extends.
    pub parent: Option<Name<'s>>,
}

impl ClassHeader<'_> {
    fn place(&self) -> Location {
        let (file, span) = (self.file, self.name.span);
        Location { file, span }
    }
}

/// The classes of a language in which all are global. Ids count the built-in classes first, then
/// the declared ones in their order. A class that repeats a name has an id, but is never found.
#[derive(Clone, Debug)]
pub struct ClassTable<'s, C> {
    names: IdVec<C, &'s str>,
    /// None for a built-in class.
    places: IdVec<C, Option<Location>>,
    ids: HashMap<&'s str, C>,
    hierarchy: Hierarchy<C>,
    is_incomplete: IdVec<C, bool>,
}

impl<'s, C: Id + Eq> ClassTable<'s, C> {
    /// Reports repeated names, unknown parents and cycles; `verb` is the language's "extends".
    /// Every class that has no other parent extends `root`, if the language has one.
    pub fn new(
        built_in: &[&'s str],
        declared: &[ClassHeader<'s>],
        root: Option<C>,
        verb: &str,
        faults: &mut Faults<'_>,
    ) -> Self {
        let names = built_in.iter().copied();
        let names: IdVec<C, _> = names.chain(declared.iter().map(|c| c.name.text)).collect();
        let header_of = |class: C| declared.get(class.index().checked_sub(built_in.len())?);
        let ids = index_names(&names, header_of, faults);

        let mut is_incomplete = IdVec::filled(false, names.len());
        let mut parents = IdVec::filled(root, names.len());
        for class in names.ids() {
            if Some(class) == root {
                parents[class] = None;
            } else if let Some(header) = header_of(class)
                && let Some(parent) = header.parent
            {
                parents[class] = ids.get(parent.text).copied().or_else(|| {
                    faults.set_file(header.file);
                    let others = names.iter().filter(|&&name| name != header.name.text);
                    faults.unknown("class", parent, others.copied());
                    is_incomplete[class] = true;
                    root
                });
            }
        }

        let (hierarchy, cycles) = Hierarchy::new(parents, root);
        for cycle in cycles {
            is_incomplete[cycle.classes[0]] = true;
            if let Some(header) = header_of(cycle.classes[0]) {
                let message = format!("class `{}` inherits from itself", header.name);
                let fault = Diagnostic::error(message).at(header.name.span, "");
                faults.set_file(header.file);
                faults.add(fault.note(cycle.describe(verb, |class| names[class])));
            }
        }
        for &class in hierarchy.top_down() {
            is_incomplete[class] |= hierarchy.parent(class).is_some_and(|up| is_incomplete[up]);
        }
        Self {
            places: names
                .ids()
                .map(|class| header_of(class).map(ClassHeader::place))
                .collect(),
            names,
            ids,
            hierarchy,
            is_incomplete,
        }
    }

    /// Which class extends which.
    pub fn hierarchy(&self) -> &Hierarchy<C> {
        &self.hierarchy
    }

    /// Every class, in the order of declaration.
    pub fn ids(&self) -> impl Iterator<Item = C> {
        self.names.ids()
    }

    /// What a class is called.
    pub fn name(&self, class: C) -> &'s str {
        self.names[class]
    }

    /// Where a class is declared, unless it is built in.
    pub fn place(&self, class: C) -> Option<Location> {
        self.places[class]
    }

    /// What all the classes are called.
    pub fn names(&self) -> impl Iterator<Item = &'s str> {
        self.names.iter().copied()
    }

    /// The class of this name.
    pub fn find(&self, name: &str) -> Option<C> {
        self.ids.get(name).copied()
    }

    /// Like [`ClassTable::find`], and reports a name that is no class's.
    pub fn resolve(&self, name: Name<'_>, faults: &mut Faults<'_>) -> Option<C> {
        self.find(name.text).or_else(|| {
            faults.unknown("class", name, self.names());
            None
        })
    }

    /// Whether an error has cost `class` some of its ancestors. That it lacks a member, or does
    /// not fit a type, is then no news.
    pub fn is_incomplete(&self, class: C) -> bool {
        self.is_incomplete[class]
    }

    /// Whether an object of `class` may stand for an `ancestor`, or might have but for an error.
    pub fn conforms(&self, class: C, ancestor: C) -> bool {
        self.hierarchy.is_subclass(class, ancestor) || self.is_incomplete(class)
    }

    /// Reports "class `A` has no method `f`", where `noun` is "method", unless that is no news.
    pub fn report_missing<'k>(
        &self,
        class: C,
        noun: &str,
        name: Name<'_>,
        known: impl IntoIterator<Item = &'k str>,
        faults: &mut Faults<'_>,
    ) {
        if !self.is_incomplete(class) {
            let message = format!("class `{}` has no {noun} `{name}`", self.name(class));
            faults.misspelt(message, name, known);
        }
    }

    /// Declares every class in `program`, and gives their ids there.
    pub fn lower(&self, program: &mut ir::Program) -> IdVec<C, ir::ClassId> {
        self.hierarchy.lower(program, |class| self.name(class))
    }

    /// The class that starts the program: the one `chosen` by `--main`, or else the first that
    /// `declares` an entry. `entry_of` gives the entry that a class declares or inherits, and
    /// `wanted` describes one, as in "a method `void main()`".
    pub fn choose_main<T>(
        &self,
        chosen: Option<&str>,
        wanted: &str,
        entry_of: impl Fn(C) -> Option<T>,
        declares: impl Fn(C, &T) -> bool,
    ) -> Result<(C, T), Diagnostic> {
        let error_at = |place: Option<Location>, message: String| match place {
            Some(Location { file, span }) => Diagnostic::error(message).in_file(file).at(span, ""),
            None => Diagnostic::error(message),
        };
        let Some(name) = chosen else {
            let mut entries = self
                .ids()
                .filter_map(|class| Some((class, entry_of(class)?)));
            let first = entries.find(|(class, entry)| declares(*class, entry));
            return first.ok_or_else(|| {
                let first = self.places.iter().flatten().copied().next();
                error_at(first, "the program has no place to start".into())
                    .help(format!("give one of its classes {wanted}"))
            });
        };
        let class = self.find(name).ok_or_else(|| {
            Diagnostic::error(format!("`--main` names the unknown class `{name}`"))
                .suggest(name, self.names())
        })?;
        let entry = entry_of(class).ok_or_else(|| {
            error_at(
                self.places[class],
                format!("class `{name}` cannot start the program"),
            )
            .help(format!("give it {wanted}"))
        })?;
        Ok((class, entry))
    }
}

/// Maps each name to the first class that has it, and reports the others.
fn index_names<'s, 'h, C: Id>(
    names: &IdVec<C, &'s str>,
    header_of: impl Fn(C) -> Option<&'h ClassHeader<'h>>,
    faults: &mut Faults<'_>,
) -> HashMap<&'s str, C> {
    let mut ids = HashMap::new();
    for (class, &name) in names.entries() {
        match (ids.entry(name), header_of(class)) {
            (Entry::Occupied(first), Some(header)) => {
                let earlier = header_of(*first.get()).map(ClassHeader::place);
                faults.set_file(header.file);
                faults.redeclared("class", header.name, earlier);
            }
            (entry, _) => {
                entry.or_insert(class);
            }
        }
    }
    ids
}
