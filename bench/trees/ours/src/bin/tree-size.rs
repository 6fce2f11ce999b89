//! Prints the number of nodes in the tree of a text, and the memory that the tree asks for.

use std::alloc::System;

use cap::Cap;
use parse_runtime::Visit;
use trees_ours::{Language, for_chosen_language};

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

fn main() {
    for_chosen_language!(weigh);
}

fn weigh<L: Language>() {
    let text = trees_trial::input();
    let before = HEAP.allocated();
    let tree = L::parse(&text).expect("the text is valid");
    let [kept, peak] = [HEAP.allocated(), HEAP.max_allocated()].map(|it| (it - before) as f64);

    let visits = tree.root().walk();
    let nodes = visits.filter(|it| !matches!(it, Visit::Leave(_))).count() as f64;
    let bytes = text.len() as f64;
    println!(
        "{nodes} {:.1} {:.1} {:.1}",
        kept / nodes,
        peak / nodes,
        kept / bytes
    );
}
