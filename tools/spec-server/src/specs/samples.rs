//! A text that a pattern matches.

use std::collections::HashSet;

use diagnostics::Source;
use lexgen::internals::spec::{CharSet, Pattern, PatternId, Patterns, Spec};
use wording::abridge;

use super::names::body;
use super::project::Project;

/// A longer sample is cut short.
const LONGEST: usize = 80;

/// Says what `pattern` matches, in Markdown, unless it is faulty.
///
/// The pattern is read in a spec of its own, with only the project's definitions. So no fault
/// elsewhere in the file is in the way.
pub(super) fn describe(project: &Project, pattern: &str) -> Option<String> {
    let (mut text, mut seen) = (String::new(), HashSet::new());
    for definition in project.names().definitions() {
        let (name, body) = (&definition.name, project.slice(body(project, definition)));
        if !body.is_empty() && seen.insert(name) {
            text += &format!("{name} {body}\n");
        }
    }
    text += &format!("%%\n{pattern} ;\n");
    let spec = Spec::read(&Source::new("", text), &mut Vec::new())?;
    let Some(pattern) = spec.rules.iter().next()?.pattern else {
        return Some("Matches at the end of the input.".to_owned());
    };
    let shown = |part| {
        sample(&spec.patterns, part)
            .map(|it| super::hover::code(&format!("{:?}", abridge(&it, LONGEST))))
    };
    Some(match (shown(pattern.head), pattern.tail.map(shown)) {
        (Some(head), None) => format!("Matches {head}, for example."),
        (Some(head), Some(Some(tail))) => format!("Matches {head} before {tail}, for example."),
        _ => "Matches nothing.".to_owned(),
    })
}

/// Takes the first alternative that has any text, and what is repeated at least once. A pattern's
/// parts have smaller ids than it has, so one pass over the ids does that without recursion.
fn sample(patterns: &Patterns, whole: PatternId) -> Option<String> {
    let mut samples: Vec<Option<String>> = Vec::new();
    for id in (0..=whole.index()).map(PatternId::new) {
        let of = |part: PatternId| samples[part.index()].clone();
        let text = match patterns[id] {
            Pattern::Empty | Pattern::Repeat { max: Some(0), .. } => Some(String::new()),
            Pattern::Char(set) => plainest(&patterns.sets()[set]).map(String::from),
            Pattern::Concat(a, b) => of(a).zip(of(b)).map(|(a, b)| a + &b),
            Pattern::Either(a, b) => of(a).filter(|it| !it.is_empty()).or(of(b)).or(of(a)),
            Pattern::Repeat { body, min, .. } => {
                let copies = (min as usize).clamp(1, LONGEST + 1);
                of(body)
                    .map(|it| it.repeat(copies))
                    .or((min == 0).then(String::new))
            }
            Pattern::Capture { body, .. } => of(body),
        };
        samples.push(text.map(|it| it.chars().take(LONGEST + 1).collect()));
    }
    samples.pop()?
}

/// A letter if there is one, or else a digit, or else what can be seen.
fn plainest(set: &CharSet) -> Option<char> {
    let mut liked = ('a'..='z')
        .chain('A'..='Z')
        .chain('1'..='9')
        .chain(' '..='~');
    liked
        .find(|&it| set.contains(it))
        .or(set.ranges.first().map(|it| it.0))
}
