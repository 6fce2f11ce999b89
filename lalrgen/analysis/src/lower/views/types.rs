//! Finds and names the structs and the enums.

use diagnostics::FileSpan;
use ordered::{OrderedMap, OrderedSet};
use spec_syntax::{TokenName, type_name};

use super::{Planned, Planner};
use crate::codes;
use crate::grammar::{
    Counts, EnumId, Form, Nonterminal, NonterminalId, ProductionId, Shape, Snippet, StructId,
    Symbol, TerminalId, ViewEnum, ViewStruct, ViewType,
};

/// The types' names so far, each with the place of what has it.
type Taken = OrderedMap<String, FileSpan>;

/// A piece of work in the search for an enum's variants.
enum Visit {
    Symbol(Symbol),
    Production(ProductionId),
}

impl Planner<'_> {
    /// Rules choose their names first, then named alternatives, then the rest.
    pub fn declare_types(&mut self) {
        let grammar = self.grammar;
        let mut taken = Taken::new();
        for (id, rule) in grammar.nonterminals.entries() {
            self.rule_types[id] = self.declare_rule(id, rule, &mut taken);
        }
        let mut named: OrderedMap<&str, StructId> = OrderedMap::new();
        for id in grammar.productions.ids() {
            if let Some(name) = grammar.alternative_name(id) {
                let declare = || self.declare_named(name, &mut taken);
                let view = *named.entry(&name.text).or_insert_with(declare);
                self.structs[id] = Some(view);
            }
        }
        for id in grammar.nonterminals.ids() {
            self.declare_unnamed(id, &mut taken);
        }
        for (production, view) in self.structs.entries() {
            if let Some(view) = *view {
                self.views.structs[view].productions.push(production);
            }
        }
    }

    fn declare_rule(
        &mut self,
        id: NonterminalId,
        rule: &Nonterminal,
        taken: &mut Taken,
    ) -> Option<ViewType> {
        if rule.counts == Counts::ZERO || (rule.shape == Shape::Omitted && !rule.is_choice()) {
            return None;
        }
        let name = self.unique(type_name(&rule.name), rule, taken);
        let is_plain = |&id: &ProductionId| {
            self.grammar.productions[id].shape == Shape::Kept
                && self.grammar.alternative_name(id).is_none()
        };
        if rule.productions.iter().all(is_plain) {
            return Some(ViewType::Struct(self.add_struct(name.clone(), name)));
        }
        Some(ViewType::Enum(self.views.enums.push(ViewEnum {
            name,
            rule: id,
            variants: Vec::new(),
            narrower: Vec::new(),
        })))
    }

    fn declare_named(&mut self, name: &Snippet, taken: &mut Taken) -> StructId {
        let ty = type_name(&name.text);
        if let Some(rival) = taken.insert(ty.clone(), name.span) {
            let error = codes::NAME_CLASH
                .error(format!("two views would be called `{ty}`"))
                .at(name.span, "")
                .also(rival, "the other one");
            let help = "give the alternative another name";
            self.messages.push(error.help(help));
        }
        self.add_struct(ty.clone(), ty)
    }

    /// Gives a struct to those productions of a rule that can have a node, and have no name.
    fn declare_unnamed(&mut self, id: NonterminalId, taken: &mut Taken) {
        let rule = &self.grammar.nonterminals[id];
        let mut ty = self.rule_types[id];
        for &production in &rule.productions {
            let shape = self.grammar.productions[production].shape;
            if shape == Shape::Omitted || self.structs[production].is_some() {
                continue;
            }
            if let Some(ViewType::Enum(own)) = ty {
                let variant = self.views.enums[own].name.clone();
                let name = self.unique(format!("{variant}Node"), rule, taken);
                ty = Some(ViewType::Struct(self.add_struct(name, variant)));
            }
            if let Some(ViewType::Struct(view)) = ty {
                self.structs[production] = Some(view);
            }
        }
    }

    fn add_struct(&mut self, name: String, variant: String) -> StructId {
        self.views.structs.push(ViewStruct {
            name,
            variant,
            productions: Vec::new(),
            accessors: Vec::new(),
        })
    }

    /// The `usual` name for a view of `rule`; or, with a warning, that name and a number.
    fn unique(&mut self, usual: String, rule: &Nonterminal, taken: &mut Taken) -> String {
        let (mut name, mut number) = (usual.clone(), 1);
        while taken.contains_key(&name) {
            number += 1;
            name = format!("{usual}{number}");
        }
        if number > 1 {
            let warning = codes::NAME_CLASH
                .warning(format!("a view of `{}` is called `{name}`", rule.name))
                .at(rule.span, "");
            let label = format!("`{usual}` is a view of this");
            self.messages.push(warning.also(taken[&usual], label));
        }
        taken.insert(name.clone(), rule.span);
        name
    }

    /// Follows the enum's rule down through each production that can pass on a single child.
    pub fn find_variants(&mut self, id: EnumId) -> Planned<()> {
        let (grammar, rule) = (self.grammar, self.views.enums[id].rule);
        let (mut forms, mut seen) = (Vec::new(), OrderedSet::new());
        let mut pending = vec![Visit::Symbol(Symbol::Nonterminal(rule))];
        while let Some(visit) = pending.pop() {
            self.spend(1 + forms.len() / 64, grammar.nonterminals[rule].span)?;
            match visit {
                Visit::Symbol(symbol) if !seen.insert(symbol) => {}
                Visit::Symbol(Symbol::Terminal(token)) => forms.push(Form::Token(token)),
                Visit::Symbol(Symbol::Nonterminal(inner)) => {
                    match self.rule_types[inner] {
                        Some(ViewType::Enum(other)) if other != id => {
                            self.views.enums[id].narrower.push(other);
                        }
                        _ => {}
                    }
                    let productions = grammar.nonterminals[inner].productions.iter();
                    pending.extend(productions.rev().map(|&it| Visit::Production(it)));
                }
                Visit::Production(production) => {
                    let own = self.structs[production].map(Form::Struct);
                    forms.extend(own.filter(|form| !forms.contains(form)));
                    self.visit_lone_children(production, &mut pending);
                }
            }
        }
        self.views.enums[id].variants = self.name_variants(&forms);
        Ok(())
    }

    /// Adds each symbol that can give the only child of `production`, and so stand in its place.
    fn visit_lone_children(&self, production: ProductionId, pending: &mut Vec<Visit>) {
        let production = &self.grammar.productions[production];
        let can_give = |symbol, count| self.grammar.counts(symbol).includes(count);
        let is_needed = |symbol| !can_give(symbol, Counts::ZERO);
        let needed = production.rhs.iter().filter(|&&it| is_needed(it)).count();
        for &symbol in production.rhs.iter().rev() {
            let can_be_alone = needed == usize::from(is_needed(symbol));
            if production.shape != Shape::Kept && can_be_alone && can_give(symbol, Counts::ONE) {
                pending.push(Visit::Symbol(symbol));
            }
        }
    }

    /// A token whose name is taken, as that of `STRING` is by a rule `string`, gains `Token`.
    fn name_variants(&self, forms: &[Form]) -> Vec<(String, Form)> {
        let mut taken = OrderedSet::new();
        for form in forms {
            if let Form::Struct(id) = *form {
                taken.insert(self.views.structs[id].variant.clone());
            }
        }
        let mut variants = Vec::new();
        for &form in forms {
            let name = match form {
                Form::Struct(id) => self.views.structs[id].variant.clone(),
                Form::Token(id) => {
                    let mut name = match &self.grammar.terminals[id].name {
                        _ if id == TerminalId::END => "End".to_owned(),
                        TokenName::Named(name) => type_name(name),
                        literal => literal.identifier(),
                    };
                    while !taken.insert(name.clone()) {
                        name += "Token";
                    }
                    name
                }
            };
            variants.push((name, form));
        }
        variants
    }
}
