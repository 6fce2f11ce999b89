//! Notes an alternative's elements with their labels, which its productions do not keep.

use super::expand::Expander;
use crate::codes;
use crate::grammar::{Origin, Part, Snippet, Symbol, WrittenAlternative};
use crate::syntax::{Alternative, Element, Name, Term};

impl Expander<'_, '_> {
    /// `alternative` has just been expanded, so `self.resolved` has the symbols of its elements.
    pub fn written(&mut self, alternative: &Alternative) -> WrittenAlternative {
        WrittenAlternative {
            name: alternative.name.as_ref().map(snippet),
            body: match self.grammar.settings.has_views {
                true => self.sequence_part(alternative),
                false => Part::EMPTY,
            },
        }
    }

    fn sequence_part(&mut self, alternative: &Alternative) -> Part {
        let mut parts = Vec::new();
        for element in &alternative.elements {
            let part = self.part(element);
            parts.push(match &element.name {
                Some(label) => Part::Labelled(snippet(label), Box::new(part)),
                None => part,
            });
        }
        Part::Sequence(parts)
    }

    fn part(&mut self, element: &Element) -> Part {
        let optional = |part| Part::Choice(vec![Part::EMPTY, part]);
        match &element.term {
            Term::Symbol(_) => Part::Symbol(self.resolved[&element.span]),
            Term::Call { arguments, .. } => {
                for argument in arguments {
                    self.note_argument(argument);
                }
                Part::Symbol(self.resolved[&element.span])
            }
            Term::Group { alternatives, .. } => {
                let mut choices = Vec::new();
                for alternative in alternatives {
                    choices.push(self.sequence_part(alternative));
                }
                Part::Choice(choices)
            }
            Term::Optional(operand) => optional(self.part(operand)),
            Term::List {
                element,
                separator,
                may_be_empty,
            } => {
                let item = Box::new(self.part(element));
                let separator = separator.as_ref().map_or(Part::EMPTY, |it| self.part(it));
                let separator = Box::new(separator);
                let list = Part::List { item, separator };
                if *may_be_empty { optional(list) } else { list }
            }
            Term::MidRule { .. } => Part::EMPTY,
        }
    }

    /// An argument such as `expr ++ ','` is passed as a helper nonterminal. The helper gets the
    /// argument as its one written alternative, and is then like an omitted rule.
    fn note_argument(&mut self, argument: &Element) {
        let body = self.part(argument);
        let Symbol::Nonterminal(helper) = self.resolved[&argument.span] else {
            return;
        };
        let helper = &mut self.grammar.nonterminals[helper];
        if helper.origin != Origin::Ebnf || matches!(argument.term, Term::Symbol(_)) {
            return;
        }
        match helper.alternatives.first() {
            None => helper.alternatives = vec![WrittenAlternative { name: None, body }],
            Some(first) if have_same_labels(&first.body, &body) => {}
            Some(_) => {
                let error = codes::AMBIGUOUS_LABEL
                    .error("this argument differs from another only in its labels")
                    .at(argument.span, "")
                    .also(helper.span, "the parser does not tell it from this");
                self.messages.push(error.help("give both the same labels"));
            }
        }
    }
}

/// Whether two parts that stand for the same symbols also label them alike.
fn have_same_labels(first: &Part, second: &Part) -> bool {
    let (mut of_first, mut of_second) = (String::new(), String::new());
    sketch(first, &mut of_first);
    sketch(second, &mut of_second);
    of_first == of_second || !(of_first + &of_second).contains('[')
}

/// Writes a dot for each symbol, and brackets round what a label covers.
fn sketch(part: &Part, out: &mut String) {
    match part {
        Part::Symbol(_) => out.push('.'),
        Part::Sequence(parts) | Part::Choice(parts) => parts.iter().for_each(|it| sketch(it, out)),
        Part::List { item, separator } => {
            sketch(item, out);
            sketch(separator, out);
        }
        Part::Labelled(label, part) => {
            *out += &format!("[{} ", label.text);
            sketch(part, out);
            out.push(']');
        }
    }
}

fn snippet(name: &Name) -> Snippet {
    Snippet {
        text: name.text.clone(),
        span: name.span,
    }
}
