//! Random grammars with shapes and labels, and their text.

use fastrand::Rng;

pub const RULES: usize = 5;
pub const LABELS: [&str; 3] = ["x", "y", "z"];

pub enum Term {
    Named(u8),
    Quoted(u8),
    Rule(usize),
    /// The last rule has a parameter.
    Call(Box<Term>),
    Parameter,
    Optional(Box<Term>),
    List(Box<Term>, Option<Box<Term>>),
    Group(Vec<Sequence>),
}

pub type Sequence = Vec<(Term, Option<&'static str>)>;

pub struct Rule {
    pub directive: &'static str,
    /// Each alternative, and whether it is named.
    pub alternatives: Vec<(Sequence, bool)>,
}

fn term(rng: &mut Rng, rule: usize, depth: usize) -> Term {
    let inner = |rng: &mut Rng| Box::new(term(rng, rule, depth + 1));
    match rng.u8(..if depth < 2 { 12 } else { 7 }) {
        0 | 1 => Term::Named(rng.u8(..20)),
        2 | 3 => Term::Quoted(rng.u8(..20)),
        4..7 if rule == RULES => Term::Parameter,
        4 => Term::Rule(rng.usize(..RULES)),
        5 | 6 => Term::Rule(rng.usize(rule..RULES)),
        7 if rule < RULES => Term::Call(inner(rng)),
        7 | 8 => Term::Optional(inner(rng)),
        9 => Term::List(inner(rng), rng.bool().then(|| inner(rng))),
        _ => Term::Group(
            (0..rng.u8(1..3))
                .map(|_| sequence(rng, rule, depth + 1))
                .collect(),
        ),
    }
}

fn sequence(rng: &mut Rng, rule: usize, depth: usize) -> Sequence {
    let element = |rng: &mut Rng| (term(rng, rule, depth), LABELS.get(rng.usize(..6)).copied());
    (0..rng.choice([1, 1, 1, 2, 2, 3]).unwrap())
        .map(|_| element(rng))
        .collect()
}

pub fn rule(rng: &mut Rng, index: usize) -> Rule {
    let directives = ["%nterm", "%collapse", "%omit", "%omit"];
    let directive = directives[rng.usize(..if index == 0 { 1 } else { 4 })];
    let count = rng.u8(1..4);
    let alternatives = (0..count).map(|_| (sequence(rng, index, 0), rng.u8(..6) == 0));
    Rule {
        directive,
        alternatives: alternatives.collect(),
    }
}

pub fn term_text(term: &Term) -> String {
    match term {
        Term::Named(number) => format!("T{number}"),
        Term::Quoted(number) => format!("\"q{number}\""),
        Term::Rule(number) => format!("r{number}"),
        Term::Call(argument) => format!("r{RULES}({})", term_text(argument)),
        Term::Parameter => "p".to_owned(),
        Term::Optional(inner) => format!("({}?)", term_text(inner)),
        Term::List(item, None) => format!("({}+)", term_text(item)),
        Term::List(item, Some(between)) => {
            format!("({} ++ {})", term_text(item), term_text(between))
        }
        Term::Group(choices) => format!(
            "({})",
            Vec::from_iter(choices.iter().map(sequence_text)).join("|")
        ),
    }
}

fn sequence_text(sequence: &Sequence) -> String {
    let element = |(term, label): &(Term, Option<&str>)| {
        term_text(term) + &label.map_or(" ".to_owned(), |label| format!("[{label}] "))
    };
    sequence.iter().map(element).collect()
}

pub fn grammar_text(rules: &[Rule]) -> String {
    let tokens = String::from_iter((0..20).map(|number| format!(" T{number}")));
    let mut text = format!("%views %token{tokens}\n%%\n");
    for (index, rule) in rules.iter().enumerate() {
        let alternatives = rule.alternatives.iter().map(|(sequence, is_named)| {
            sequence_text(sequence) + if *is_named { "%as named" } else { "" }
        });
        let parameter = if index == RULES { "(p)" } else { "" };
        let body = Vec::from_iter(alternatives).join(" | ");
        text += &format!(
            "{} r{index}; r{index}{parameter}: {body};\n",
            rule.directive
        );
    }
    text
}
