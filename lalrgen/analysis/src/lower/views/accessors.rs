//! Works out, for each label of a view, the way from a node to the children that it names.
//!
//! A tree remembers the production of each list, group and omitted rule, though it shows no node
//! for them. An accessor is therefore a table: for each symbol of each production that it can meet,
//! whether to skip it, take it or enter it. For `[values]` in
//!
//! ```text
//! return: "return" exp ++ ','[values];
//! ```
//!
//! it enters the list, and in `list -> list ',' exp` it enters, skips and takes.

use ordered::{OrderedMap, OrderedSet};
use spec_syntax::TokenName;

use super::{Planned, Planner};
use crate::codes;
use crate::grammar::{
    Accessor, Form, HelperUseId, NonterminalId, Origin, Pick, ProductionId, Slot, Step, StructId,
    Symbol, ViewType,
};

/// A nonterminal without a node, as the search for one label meets it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stop {
    rule: NonterminalId,
    /// Where its labels are, if it is a helper that several uses share.
    helper_use: Option<HelperUseId>,
    /// Whether the label stands on it, so that it names all but its punctuation.
    is_labelled: bool,
}

/// One production at one stop, or at the viewed node.
struct Route {
    /// An index into the stops. The viewed node is at 0.
    stop: usize,
    production: ProductionId,
    /// What lies at each symbol.
    ends: Vec<End>,
}

#[derive(Clone, Copy)]
enum End {
    Nothing,
    Child,
    Stop { index: usize, is_labelled: bool },
}

/// All that the search for one label finds.
#[derive(Default)]
struct Search<'g> {
    routes: Vec<Route>,
    /// For each stop, the most children that it can give, counting up to 2.
    most: Vec<usize>,
    /// The types of the children.
    types: Vec<ViewType>,
    tokens: Vec<Form>,
    /// Every label that it has passed.
    labels: Vec<&'g str>,
}

impl<'g> Planner<'g> {
    pub fn find_accessors(&mut self, view: StructId) -> Planned<()> {
        let mut names: OrderedMap<String, &str> = OrderedMap::new();
        for label in self.search(view, "")?.labels {
            let name = match label {
                // These are the methods of the trait `View`.
                "cast" | "node" => format!("{label}_"),
                _ => TokenName::Named(label.to_owned()).identifier(),
            };
            if let Some(rival) = names.insert(name.clone(), label) {
                let place = self.grammar.productions[self.views.structs[view].productions[0]].span;
                let message = format!("`[{rival}]` and `[{label}]` would both be called `{name}`");
                let error = codes::NAME_CLASH.error(message);
                self.messages.push(error.at(place, "in the view of this"));
            }
            let mut search = self.search(view, label)?;
            self.count(&mut search)?;
            let accessor = Accessor {
                label: label.to_owned(),
                name,
                ty: self.common_type(&search)?,
                is_list: search.most[0] > 1,
                steps: self.steps(&search, label),
            };
            self.views.structs[view].accessors.push(accessor);
        }
        Ok(())
    }

    fn search(&mut self, view: StructId, label: &str) -> Planned<Search<'g>> {
        let grammar = self.grammar;
        let mut search = Search::default();
        let mut stops: Vec<Option<Stop>> = vec![None];
        let (mut indices, mut seen_labels) = (OrderedMap::new(), OrderedSet::new());
        while let Some(&stop) = stops.get(search.most.len()) {
            for production in self.productions_at(stop, view, &mut search) {
                let written = &grammar.productions[production];
                self.spend(1 + written.rhs.len(), written.span)?;
                let slots = match stop.and_then(|it| it.helper_use) {
                    Some(id) => &grammar.helper_uses[id][written.alternative],
                    None => &written.slots,
                };
                let mut ends = Vec::new();
                for (&symbol, slot) in written.rhs.iter().zip(slots) {
                    let labels = slot.labels.iter().map(String::as_str);
                    search
                        .labels
                        .extend(labels.filter(|&it| seen_labels.insert(it)));
                    let is_labelled = slot.labels.iter().any(|it| it == label)
                        || (stop.is_some_and(|it| it.is_labelled) && !slot.is_punctuation);
                    ends.push(match self.stop_at(symbol, slot, is_labelled, stop) {
                        Some(next) => {
                            let index = *indices.entry(next).or_insert(stops.len());
                            stops.extend((index == stops.len()).then_some(Some(next)));
                            End::Stop { index, is_labelled }
                        }
                        None if is_labelled => self.note_child(symbol, &mut search),
                        None => End::Nothing,
                    });
                }
                let stop = search.most.len();
                search.routes.push(Route {
                    stop,
                    production,
                    ends,
                });
            }
            let has_own_node = stop.is_some_and(|it| self.own_nodes(it).next().is_some());
            search.most.push(has_own_node.into());
        }
        Ok(search)
    }

    /// The productions whose symbols are looked at.
    fn productions_at(
        &self,
        stop: Option<Stop>,
        view: StructId,
        search: &mut Search,
    ) -> Vec<ProductionId> {
        let Some(stop) = stop else {
            return self.views.structs[view].productions.clone();
        };
        search
            .types
            .extend(self.own_nodes(stop).map(ViewType::Struct));
        let mut productions = self.grammar.nonterminals[stop.rule].productions.clone();
        productions.retain(|&id| self.structs[id].is_none());
        productions
    }

    /// The named alternatives of an omitted rule, which a label on that rule names.
    fn own_nodes(&self, stop: Stop) -> impl Iterator<Item = StructId> {
        let productions = self.grammar.nonterminals[stop.rule].productions.iter();
        productions.filter_map(move |&id| self.structs[id].filter(|_| stop.is_labelled))
    }

    /// The stop at `symbol`, which is met at the stop `from`; or none if the search ends there.
    fn stop_at(
        &self,
        symbol: Symbol,
        slot: &Slot,
        is_labelled: bool,
        from: Option<Stop>,
    ) -> Option<Stop> {
        let rule = symbol.nonterminal()?;
        let nonterminal = &self.grammar.nonterminals[rule];
        if self.rule_types[rule].is_some() && (is_labelled || !nonterminal.is_choice()) {
            return None;
        }
        let same_list = from.filter(|it| it.rule == rule && nonterminal.origin == Origin::Ebnf);
        Some(Stop {
            rule,
            helper_use: same_list.map_or(slot.inner, |it| it.helper_use),
            is_labelled,
        })
    }

    fn note_child(&self, symbol: Symbol, search: &mut Search) -> End {
        match symbol {
            Symbol::Terminal(token) => search.tokens.push(Form::Token(token)),
            Symbol::Nonterminal(rule) => search.types.extend(self.rule_types[rule]),
        }
        End::Child
    }

    /// Grows each stop's count until it holds for every route.
    fn count(&mut self, search: &mut Search) -> Planned<()> {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for route in search.routes.iter().rev() {
                self.spend(
                    route.ends.len(),
                    self.grammar.productions[route.production].span,
                )?;
                let mut count = 0;
                for end in &route.ends {
                    count += match *end {
                        End::Nothing => 0,
                        End::Child => 1,
                        End::Stop { index, .. } => search.most[index],
                    };
                }
                if count.min(2) > search.most[route.stop] {
                    (search.most[route.stop], has_grown) = (count.min(2), true);
                }
            }
        }
        Ok(())
    }

    /// The table has one row for each production, so all routes through one must agree.
    fn steps(&mut self, search: &Search, label: &str) -> Vec<Step> {
        let mut rows: OrderedMap<ProductionId, Vec<Pick>> = OrderedMap::new();
        for route in search.routes.iter().filter(|it| search.most[it.stop] > 0) {
            let rule = self.grammar.productions[route.production].lhs;
            self.views.is_entered[rule] |= route.stop > 0;
            let pick = |end: &End| match *end {
                End::Child => Pick::Take,
                End::Stop { index, is_labelled } if search.most[index] > 0 => match is_labelled {
                    true => Pick::EnterOrTake,
                    false => Pick::Enter,
                },
                _ => Pick::Skip,
            };
            let row: Vec<Pick> = route.ends.iter().map(pick).collect();
            match rows.insert(route.production, row.clone()) {
                Some(other) if other != row => {
                    self.report_ambiguity(label, route.production, search)
                }
                _ => {}
            }
        }
        let mut steps = Vec::new();
        for (&production, row) in rows.iter() {
            for (position, &pick) in row.iter().enumerate() {
                steps.extend((pick != Pick::Skip).then_some(Step {
                    production,
                    position,
                    pick,
                }));
            }
        }
        steps
    }

    fn report_ambiguity(&mut self, label: &str, production: ProductionId, search: &Search) {
        let productions = &self.grammar.productions;
        let shared = &self.grammar.nonterminals[productions[production].lhs];
        let error = codes::AMBIGUOUS_LABEL
            .error(format!(
                "`[{label}]` names different parts of `{}` in one view",
                shared.name
            ))
            .at(
                productions[search.routes[0].production].span,
                "in the view of this",
            )
            .also(shared.span, "the tree does not tell two uses of this apart");
        self.messages
            .push(error.help("give one of the two labels another name"));
    }

    /// The one type of all the children; or else the smallest enum that holds them all.
    fn common_type(&mut self, search: &Search) -> Planned<ViewType> {
        let Some(&first) = search.types.first() else {
            return Ok(ViewType::Node);
        };
        if search.tokens.is_empty() && search.types.iter().all(|&ty| ty == first) {
            return Ok(first);
        }
        let mut forms = search.tokens.clone();
        for ty in &search.types {
            match *ty {
                ViewType::Struct(id) => forms.push(Form::Struct(id)),
                ViewType::Enum(id) => {
                    forms.extend(self.views.enums[id].variants.iter().map(|it| it.1))
                }
                ViewType::Node => {}
            }
        }
        let mut best = (usize::MAX, ViewType::Node);
        let mut steps = 0;
        for (id, view) in self.views.enums.entries() {
            let has = |form: &Form| {
                steps += 1 + view.variants.len() / 64;
                view.variants.iter().any(|it| it.1 == *form)
            };
            // Of two enums with the same variants, one that the label is written on wins.
            let size =
                2 * view.variants.len() + usize::from(!search.types.contains(&ViewType::Enum(id)));
            if size < best.0 && forms.iter().all(has) {
                best = (size, ViewType::Enum(id));
            }
        }
        self.spend(
            steps,
            self.grammar.productions[search.routes[0].production].span,
        )?;
        Ok(best.1)
    }
}
