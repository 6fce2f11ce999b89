//! Telling which returned names may be a header's variables, where no grammar lists the tokens.

use std::rc::Rc;

use ordered::{OrderedMap, OrderedSet};

use super::library::is_in_capitals;
use crate::spec::{Omission, OmissionKind};

/// The fewest returned names with one prefix that are taken for a family of tokens.
const FAMILY: usize = 3;

/// Takes out of `omissions` the returned names that are spelt as tokens are: in capitals, or like
/// `T_Plus` and `tPLUS` with a prefix that several share. What stays is like `last` or `CurTok`.
pub fn take_likely_tokens(omissions: &mut Vec<Omission>) -> Vec<Omission> {
    let (mut seen, mut families) = (OrderedSet::new(), OrderedMap::<Rc<str>, usize>::new());
    for Omission { kind, name, .. } in omissions.iter() {
        if *kind == OmissionKind::Token && seen.insert(name.as_str()) {
            *families.entry(prefix(name).into()).or_default() += 1;
        }
    }
    families.remove("");
    let is_likely = |name: &str| {
        is_in_capitals(name)
            || families
                .get(prefix(name))
                .is_some_and(|&size| size >= FAMILY)
    };
    let likely = omissions.extract_if(.., |it| {
        it.kind == OmissionKind::Token && is_likely(&it.name)
    });
    likely.collect()
}

/// The `T_` of `T_Plus`, or the `t` of `tPLUS`. A name with no capital has no prefix.
fn prefix(name: &str) -> &str {
    match (name.find(char::is_uppercase), name.find('_')) {
        (Some(_), Some(underscore)) => &name[..=underscore],
        (capital, _) => &name[..capital.unwrap_or(0)],
    }
}
