//! Completing an item to a sentence in which a given token follows it.
//!
//! First a path from a start state is found along which the token is a lookahead, for two items at
//! once if need be. Then each item is wrapped in parent items along that path, up to the start.

use ordered::{OrderedSet, Sort};

use super::context::SearchContext;
use super::derivation::{Derivation, PartialDerivation};
use super::search::Search;
use crate::automaton::{Item, StateId};
use crate::grammar::{NonterminalId, ProductionId, Symbol, TerminalId};

/// What it takes for the token to follow an item: that it follows one of these kernel items, or,
/// for `None`, nothing more.
type Requirement = Option<Vec<Item>>;

/// The part of a sentence's tree that has been built.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Subtree {
    /// The position in the path of the state in which its root starts.
    pub position: usize,
    pub root: NonterminalId,
    /// Whether the token that must follow the dot has yet to appear.
    pub lacks_token: bool,
}

/// A node to put above a [`Subtree`].
#[derive(Clone, Copy)]
pub struct Parent {
    /// Its item, with the dot before the subtree.
    pub item: Item,
    /// Whether its later symbols are all left empty, so that the token has still to appear.
    pub lacks_token: bool,
}

/// A tree that has been completed to a sentence.
pub struct Completion {
    /// The part of it that a message shows.
    pub focus: Derivation,
    pub sentence: Derivation,
}

impl SearchContext<'_> {
    /// The states that the shortest input passes on its way to one of `ends`, such that `token` can
    /// follow each of the `items` there.
    pub fn path(
        &self,
        ends: &[StateId],
        items: &[Item],
        token: TerminalId,
    ) -> Option<Vec<StateId>> {
        let mut search = Search::<(StateId, Vec<Requirement>), StateId>::new();
        let offer =
            |search: &mut Search<_, _>, from, state, requirements: Vec<Requirement>, cost| {
                if !requirements.contains(&Some(Vec::new())) {
                    search.offer(
                        from,
                        state,
                        (state, requirements),
                        cost,
                        self.distances[state],
                    );
                }
                self.step()
            };
        for &end in ends {
            let requirements = items
                .iter()
                .map(|&item| self.requirement(end, vec![item], token));
            offer(&mut search, None, end, requirements.collect(), 0)?;
        }
        loop {
            let (visit, (state, requirements)) = search.take()?;
            if requirements.iter().all(Option::is_none) {
                return self.extend_to_start(search.trail(visit));
            }
            for &before in &self.predecessors[state] {
                let back = |items: &Vec<Item>| items.iter().map(|item| item.retreated()).collect();
                let requirements = requirements.iter().map(|requirement| {
                    self.requirement(before, back(requirement.as_ref()?), token)
                });
                offer(
                    &mut search,
                    Some(visit),
                    before,
                    requirements.collect(),
                    self.step_length(state),
                )?;
            }
        }
    }

    /// Turns a path that was found backwards around, and leads it in from a start state.
    pub fn extend_to_start(&self, mut path: Vec<StateId>) -> Option<Vec<StateId>> {
        while let Some(&nearest) = self.predecessors[*path.last()?].first() {
            path.push(nearest);
        }
        path.reverse();
        (path[0].index() < self.grammar.starts.len()).then_some(path)
    }

    /// What it takes for `token` to follow one of `items` in `state`.
    fn requirement(&self, state: StateId, mut items: Vec<Item>, token: TerminalId) -> Requirement {
        let mut kernel = Vec::new();
        let mut seen = OrderedSet::new();
        while let Some(item) = items.pop() {
            if self.grammar.is_augmenting(item.production) {
                if token == TerminalId::END {
                    return None;
                }
            } else if item.dot > 0 {
                kernel.push(item);
            } else if seen.insert(self.lhs(item)) {
                for parent in self.parents(state, self.lhs(item)) {
                    let rest = parent.advanced().rest(self.grammar);
                    if self.first.can_begin(rest, token) {
                        return None;
                    }
                    items.extend(self.first.nullable.all(rest).then_some(parent));
                }
            }
        }
        kernel.order();
        kernel.dedup();
        Some(kernel)
    }

    /// Grows `tree`, whose root starts at `path[position]`, to a whole sentence in which `token`,
    /// if there is one, follows it. Its focus is the first tree on the way that shows the token and
    /// has at least `depth` leaves before the dot.
    pub fn complete(
        &self,
        mut tree: PartialDerivation<'_>,
        path: &[StateId],
        position: usize,
        mut token: Option<TerminalId>,
        depth: usize,
    ) -> Option<Completion> {
        let subtree = Subtree {
            position,
            root: self.lhs(tree.top()),
            lacks_token: token.is_some(),
        };
        let ancestors = self.ancestors(path, subtree, token)?;
        let mut missing = depth.saturating_sub(tree.leaves_before_dot());
        let mut focus = None;
        for Parent {
            item: parent,
            lacks_token,
        } in ancestors
        {
            let is_last = self.grammar.is_augmenting(parent.production);
            if is_last || token.is_none() && missing == 0 {
                focus.get_or_insert_with(|| tree.derivation());
            }
            tree.lift(parent);
            missing = missing.saturating_sub(parent.dot as usize);
            let rest = parent.advanced().rest(self.grammar);
            if lacks_token {
                rest.iter().for_each(|_| tree.erase());
            } else if let Some(token) = token.take() {
                self.expose(&mut tree, rest, token)?;
            }
        }
        Some(Completion {
            focus: focus.unwrap_or_else(|| tree.derivation()),
            sentence: tree.derivation(),
        })
    }

    /// The ancestors of `subtree`, up to `S' -> • S`, that add the least input.
    pub fn ancestors(
        &self,
        path: &[StateId],
        subtree: Subtree,
        token: Option<TerminalId>,
    ) -> Option<Vec<Parent>> {
        let mut search = Search::<Subtree, Option<Parent>>::new();
        search.offer(None, None, subtree, 0, 0);
        loop {
            let (
                visit,
                Subtree {
                    position,
                    root: child,
                    lacks_token,
                },
            ) = search.take()?;
            let is_top = child.index() < self.grammar.starts.len();
            if is_top && (!lacks_token || token == Some(TerminalId::END)) {
                return Some(search.trail(visit).into_iter().flatten().collect());
            }
            for parent in self.parents(path[position], child) {
                self.step()?;
                let rest = parent.advanced().rest(self.grammar);
                let mut climb = |lacks_token, cost| {
                    let larger = Subtree {
                        position: position - parent.dot as usize,
                        root: self.lhs(parent),
                        lacks_token,
                    };
                    search.offer(
                        Some(visit),
                        Some(Parent {
                            item: parent,
                            lacks_token,
                        }),
                        larger,
                        cost,
                        0,
                    );
                };
                match token.filter(|_| lacks_token) {
                    None => climb(false, self.length(rest)),
                    Some(token) if self.first.can_begin(rest, token) => {
                        climb(false, self.length(rest).max(1))
                    }
                    Some(_) => {}
                }
                if lacks_token && self.first.nullable.all(rest) {
                    climb(true, 0);
                }
            }
        }
    }

    /// Expands `symbols`, which come next in `tree`, until `token` is the first leaf.
    fn expose(
        &self,
        tree: &mut PartialDerivation<'_>,
        symbols: &[Symbol],
        token: TerminalId,
    ) -> Option<()> {
        let mut search = Search::<Symbol, (Option<ProductionId>, usize)>::new();
        let enter = |search: &mut Search<_, _>, from, production, symbols: &[Symbol]| {
            for (skipped, &symbol) in self.first.nullable.leading(symbols).iter().enumerate() {
                if self.first.can_begin(&[symbol], token) {
                    self.step()?;
                    search.offer(
                        from,
                        (production, skipped),
                        symbol,
                        self.length(&symbols[skipped + 1..]),
                        0,
                    );
                }
            }
            Some(())
        };
        enter(&mut search, None, None, symbols)?;
        let goal = loop {
            let (visit, symbol) = search.take()?;
            let Symbol::Nonterminal(nonterminal) = symbol else {
                break visit;
            };
            for &id in &self.grammar.nonterminals[nonterminal].productions {
                enter(
                    &mut search,
                    Some(visit),
                    Some(id),
                    &self.grammar.productions[id].rhs,
                )?;
            }
        };
        for (production, skipped) in search.trail(goal) {
            if let Some(production) = production {
                tree.expand(production);
            }
            (0..skipped).for_each(|_| tree.erase());
        }
        Some(())
    }
}
