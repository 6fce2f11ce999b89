//! Derives a sentence from a grammar as it is written, and notes the labels of each child.

use fastrand::Rng;
use lalrgen::internals::grammar::Grammar;

use super::grammars::{RULES, Rule, Sequence, Term, term_text};

/// A node of the model's tree, as its parent sees it.
#[derive(Default)]
pub struct Child {
    pub name: String,
    pub children: Vec<Child>,
    pub labels: Vec<&'static str>,
    is_punctuation: bool,
}

pub struct Deriver<'a> {
    pub rules: &'a [Rule],
    pub grammar: &'a Grammar,
    pub rng: &'a mut Rng,
    pub words: Vec<String>,
    pub steps: usize,
}

impl Deriver<'_> {
    /// Nothing if the derivation runs on for too long.
    fn term(&mut self, term: &Term, argument: Option<&Term>) -> Option<Vec<Child>> {
        self.steps = self.steps.checked_sub(1)?;
        Some(match term {
            Term::Named(_) | Term::Quoted(_) => {
                let name = term_text(term).replace('"', "");
                self.words.push(name.clone());
                vec![Child {
                    name,
                    ..Child::default()
                }]
            }
            Term::Rule(index) => self.rule(*index, None)?,
            Term::Call(argument) => self.rule(RULES, Some(argument))?,
            Term::Parameter => self.term(argument?, None)?,
            Term::Optional(_) if self.rng.bool() => Vec::new(),
            Term::Optional(inner) => self.term(inner, argument)?,
            Term::List(item, separator) => {
                let mut children = self.term(item, argument)?;
                while self.rng.bool() {
                    for separator in separator.iter() {
                        let separator = self.term(separator, argument)?.into_iter();
                        children.extend(separator.map(|it| Child {
                            is_punctuation: true,
                            ..it
                        }));
                    }
                    children.extend(self.term(item, argument)?);
                }
                children
            }
            Term::Group(choices) => {
                let choice = self.rng.choice(choices)?;
                self.sequence(choice, argument)?
            }
        })
    }

    fn sequence(&mut self, sequence: &Sequence, argument: Option<&Term>) -> Option<Vec<Child>> {
        let has_punctuation = sequence.iter().any(|it| !is_quoted(&it.0, argument));
        let mut children = Vec::new();
        for (term, label) in sequence {
            for mut child in self.term(term, argument)? {
                child.labels.extend(label.filter(|_| !child.is_punctuation));
                child.is_punctuation |= has_punctuation && is_quoted(term, argument);
                children.push(child);
            }
        }
        Some(children)
    }

    pub fn rule(&mut self, index: usize, argument: Option<&Term>) -> Option<Vec<Child>> {
        let (rule, name) = (&self.rules[index], format!("r{index}"));
        let (sequence, is_named) = self.rng.choice(&rule.alternatives)?;
        let mut children = self.sequence(sequence, argument)?;
        match rule.directive {
            "%omit" if !is_named => {
                // Whether the lone child of a choice is punctuation is not modelled.
                let mut rules = self.grammar.nonterminals.iter();
                let is_choice = rules.any(|it| it.is_choice() && it.node_name() == Some(&name));
                let is_odd = is_choice && matches!(&children[..], [only] if only.is_punctuation);
                return (!is_odd).then_some(children);
            }
            "%collapse" if !is_named && children.len() < 2 => {
                for child in &mut children {
                    (child.labels, child.is_punctuation) = (Vec::new(), false);
                }
            }
            _ => {
                children = vec![Child {
                    name: if *is_named { "named".into() } else { name },
                    children,
                    ..Child::default()
                }]
            }
        }
        Some(children)
    }
}

fn is_quoted(term: &Term, argument: Option<&Term>) -> bool {
    let is_quoted = |term| is_quoted(term, argument);
    match term {
        Term::Quoted(_) => true,
        Term::Named(_) | Term::Rule(_) | Term::Call(_) => false,
        Term::Parameter => argument.is_some_and(is_one_quoted_token),
        Term::Optional(inner) => is_quoted(inner),
        Term::List(item, separator) => {
            is_quoted(item) && separator.as_deref().is_none_or(is_quoted)
        }
        Term::Group(choices) => choices.iter().flatten().all(|it| is_quoted(&it.0)),
    }
}

fn is_one_quoted_token(term: &Term) -> bool {
    match term {
        Term::Group(choices) => {
            matches!(&choices[..], [only] if only.len() == 1 && is_one_quoted_token(&only[0].0))
        }
        _ => matches!(term, Term::Quoted(_)),
    }
}
