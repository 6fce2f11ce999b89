//! The two warnings for a spec whose code is not run: what cannot be followed, and what was left out.

use diagnostics::Diagnostic;
use ordered::{OrderedMap, OrderedSet, Sort};
use wording::{count, list};

use crate::codes;
use crate::spec::{Omission, OmissionKind, Spec, Unfollowable};

/// The most places that one warning underlines.
pub(crate) const MAX_PLACES: usize = 12;
/// The most names that a warning lists besides.
const MAX_NAMES: usize = 100;

impl Spec {
    /// Adds the warnings for a lexer that does only what the effects of its actions say.
    pub fn warn_of_ignored_code(&self, messages: &mut Vec<Diagnostic>) {
        messages.extend(unfollowable_actions(self.unfollowable()));
        messages.extend(omissions(&self.omissions));
    }

    /// Adds the warning for a lexer that runs its code as Rust, which has no `REJECT`.
    pub fn warn_of_reject(&self, messages: &mut Vec<Diagnostic>) {
        let rejecting = self.unfollowable().filter(|action| action.rejects);
        messages.extend(unfollowable_actions(rejecting));
    }

    /// What is known of each action that has no effect, and of such code before the first rule.
    pub fn unfollowable(&self) -> impl Iterator<Item = &Unfollowable> {
        let effects = self.on_entry.iter().chain(&self.effects);
        effects.filter_map(|effect| effect.as_ref().err())
    }
}

fn unfollowable_actions<'a>(actions: impl Iterator<Item = &'a Unfollowable>) -> Option<Diagnostic> {
    let actions: Vec<_> = actions.collect();
    // Many actions may fail at one place, if that is in `YY_USER_ACTION`.
    let places: OrderedMap<_, _> = actions.iter().map(|it| (it.span, &it.reason)).collect();
    let subject = count(actions.len(), "action");
    let message = format!("{subject} cannot be followed without running code");
    let mut warning = codes::UNFOLLOWABLE_ACTION.warning(message);
    for (&span, &reason) in places.iter().take(MAX_PLACES) {
        warning = warning.also(span, reason);
    }
    if places.len() > MAX_PLACES {
        warning = warning.note(format!("the first {MAX_PLACES} are shown"));
    }
    warning = warning.note("a match of such a rule is an error, and ends the input");
    for action in actions.iter().take(MAX_PLACES) {
        warning = action.cure(warning);
    }
    if actions.iter().any(|action| action.rejects) {
        warning =
            warning.help("in place of `REJECT`, use trailing context (`a/b`), a mode, or `yyless`");
    }
    (!actions.is_empty()).then_some(warning)
}

fn omissions(all: &[Omission]) -> Option<Diagnostic> {
    let mut seen = OrderedSet::new();
    let mut distinct: Vec<_> = all.iter().collect();
    distinct.retain(|it| it.kind == OmissionKind::Exit || seen.insert((it.kind, &it.name)));
    // Calls and returned names are the commonest omissions, and the least likely to matter.
    distinct.order_by_key(|it| {
        (
            it.kind == OmissionKind::Call,
            it.kind == OmissionKind::Token,
        )
    });
    let (shown, rest) = distinct.split_at(distinct.len().min(MAX_PLACES));
    let message = "some code is passed over, as if it changed no token";
    let mut warning = codes::CODE_PASSED_OVER.warning(message);
    for omission in shown {
        warning = warning.also(omission.span, label(omission));
    }
    if !rest.is_empty() {
        let named = rest.iter().filter(|it| !it.name.is_empty()).take(MAX_NAMES);
        let mut items: Vec<_> = named.map(|it| format!("`{}`", it.name)).collect();
        let unnamed = rest.len() - items.len();
        items.extend((unnamed > 0).then(|| count(unnamed, "more place")));
        warning = warning.note(format!("the same goes for {}", list(items, "and")));
    }
    let note = "headers are not read; a macro or function that this spec defines is followed";
    (!all.is_empty()).then(|| warning.note(note))
}

fn label(Omission { kind, name, .. }: &Omission) -> String {
    match kind {
        OmissionKind::Call => format!("what `{name}` does is not known"),
        OmissionKind::Exit => "this may end the program, and is taken not to".to_owned(),
        OmissionKind::Undefined => format!("`{name}` is taken as undefined"),
        OmissionKind::Token => format!("`{name}` is taken as a token, and not as a variable"),
        OmissionKind::Width => format!("`{name}` is taken to be wide enough for a token"),
        OmissionKind::ModeChange => format!("`{name}` changes the mode, but no action calls it"),
    }
}
