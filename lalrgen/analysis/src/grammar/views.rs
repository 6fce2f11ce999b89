//! The typed views of a grammar's syntax tree, with their Rust names. `%views` asks for them.

use ids::{IdVec, define_id};

use super::{NonterminalId, ProductionId, TerminalId};

define_id! {
    /// A [`ViewStruct`].
    pub struct StructId;
}
define_id! {
    /// A [`ViewEnum`].
    pub struct EnumId;
}

/// All the views of one grammar.
#[derive(Clone, Debug, Default)]
pub struct Views {
    /// Each node of a rule is viewed by exactly one of these.
    pub structs: IdVec<StructId, ViewStruct>,
    /// The rules that several sorts of node can stand for.
    pub enums: IdVec<EnumId, ViewEnum>,
    /// Whether an accessor enters each nonterminal. The tree must then record all its productions.
    pub is_entered: IdVec<NonterminalId, bool>,
}

/// The view of the alternatives that share a name, or of those of one rule that have none.
#[derive(Clone, Debug)]
pub struct ViewStruct {
    /// The type's name.
    pub name: String,
    /// The name of its variant in an enum.
    pub variant: String,
    /// The productions whose nodes it views, in ascending order.
    pub productions: Vec<ProductionId>,
    /// One for each label.
    pub accessors: Vec<Accessor>,
}

/// The view of whatever stands in the tree for one rule.
#[derive(Clone, Debug)]
pub struct ViewEnum {
    /// The type's name.
    pub name: String,
    /// That rule.
    pub rule: NonterminalId,
    /// Each variant's name, and what it holds.
    pub variants: Vec<(String, Form)>,
    /// The enums of the rules that this rule can stand for, and which so convert to this one.
    pub narrower: Vec<EnumId>,
}

/// A sort of node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A token.
    Token(TerminalId),
    /// A node that this struct views.
    Struct(StructId),
}

/// The method that gives the children with one label.
#[derive(Clone, Debug)]
pub struct Accessor {
    /// The label as written.
    pub label: String,
    /// The method's name.
    pub name: String,
    /// What it gives for each child.
    pub ty: ViewType,
    /// Whether a node can have several such children.
    pub is_list: bool,
    /// The way to those children, in ascending order. Symbols that are not listed are skipped.
    pub steps: Vec<Step>,
}

/// The type of a child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewType {
    /// A plain `Node`: a token, or any of several things that no enum covers.
    Node,
    /// That struct.
    Struct(StructId),
    /// That enum.
    Enum(EnumId),
}

/// What an accessor does at one symbol of one production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The production of the viewed node, or of a list, group or omitted rule within it.
    pub production: ProductionId,
    /// The symbol's position in the right-hand side.
    pub position: usize,
    /// What is done.
    pub pick: Pick,
}

/// The runtime's choices at a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick {
    /// It holds no child with the label.
    Skip,
    /// It is such a child.
    Take,
    /// If it has no node of its own, its symbols are asked about in turn.
    Enter,
    /// Like `Enter`, but a node of its own is such a child.
    EnterOrTake,
}
