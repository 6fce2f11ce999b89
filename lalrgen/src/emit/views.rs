//! Writes the typed views that `%views` asks for, as lowering has planned them.
//!
//! Types and signatures are built as tokens. The module imports nothing but `yy`, so that a view
//! may have any name, even `Option` or `Node`.

use codegen_templates::{Code, identifier, one_line};
use proc_macro2::TokenStream;
use quote::quote;

use super::Parser;
use crate::grammar::{
    Accessor, EnumId, Form, ProductionId, Shape, ViewEnum, ViewStruct, ViewType, Views,
};

/// The module, unless the grammar does not ask for it.
pub(super) fn module(parser: &Parser) -> Option<Code> {
    let (views, text) = (parser.grammar.views.as_ref()?, parser.types.text);
    let mut writer = Writer {
        parser,
        views,
        node: quote!(yy::Node<'t, #text>),
        view: quote!(yy::View<'t, #text>),
        code: Code::at_depth(1),
    };
    let code = &mut writer.code;
    code.line("/// A type for each sort of node in the syntax tree, with a method for each label.");
    code.line("#[allow(non_camel_case_types)]");
    code.open(format_args!("pub mod {}", module_name(parser)));
    code.line("pub use ::parse_runtime::View as _;");
    code.line("use ::parse_runtime::internals::views as yy;");
    for view in &views.enums {
        writer.enumeration(view);
    }
    for view in &views.structs {
        writer.structure(view);
    }
    writer.code.close();
    Some(writer.code)
}

/// Where there are several start symbols, each has a module, and one of those may be `views`.
fn module_name(parser: &Parser) -> String {
    let (starts, rules) = (&parser.grammar.starts, &parser.grammar.nonterminals);
    let mut names = starts.iter().map(|start| &rules[start.symbol].name);
    match starts.len() > 1 && names.any(|name| name.eq_ignore_ascii_case("views")) {
        true => "yy_views".to_owned(),
        false => parser.new_name("views"),
    }
}

struct Writer<'a> {
    parser: &'a Parser<'a>,
    views: &'a Views,
    /// The type of a node, and the trait of a view.
    node: TokenStream,
    view: TokenStream,
    code: Code,
}

impl Writer<'_> {
    fn ty(&self, ty: ViewType) -> TokenStream {
        let name = identifier(match ty {
            ViewType::Node => return self.node.clone(),
            ViewType::Struct(id) => &self.views.structs[id].name,
            ViewType::Enum(id) => &self.views.enums[id].name,
        });
        quote!(#name<'t>)
    }

    fn structure(&mut self, view: &ViewStruct) {
        let (name, node) = (identifier(&view.name), &self.node);
        let first = view.productions[0];
        let rule = &self.parser.grammar.nonterminals[self.parser.grammar.productions[first].lhs];
        let doc = match self.parser.grammar.alternative_name(first) {
            Some(name) => format!(" A node of an alternative that is named `{}`.", name.text),
            None => format!(" A node of the rule `` {} ``.", rule.name),
        };
        self.code.blank();
        self.code.enumeration(quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub struct #name<'t> { node: #node }
        });
        let productions = pattern(&view.productions);
        let cast = format!(
            "::core::matches!(node.production()?, {productions}).then_some(Self {{ node }})"
        );
        self.implement_view(&view.name, &[cast], &["self.node".to_owned()]);
        if !view.accessors.is_empty() {
            self.code.blank();
            self.code.open(format_args!("impl<'t> {name}<'t>"));
            for accessor in &view.accessors {
                self.accessor(accessor);
            }
            self.code.close();
        }
    }

    fn accessor(&mut self, accessor: &Accessor) {
        let (name, ty, label) = (
            identifier(&accessor.name),
            self.ty(accessor.ty),
            &accessor.label,
        );
        let (doc, result, tail) = match accessor.is_list {
            true => ("children", quote!(impl yy::Iterator<Item = #ty> + 't), ")"),
            false => ("child", quote!(yy::Option<#ty>), ").next()"),
        };
        self.code
            .line(format_args!("/// The {doc} with the label `{label}`."));
        self.open_function(quote!(pub fn #name(self) -> #result));
        self.code
            .open("yy::labelled(self.node, |production, position| match (production, position)");
        // One arm for each position and pick, with all the productions that share them.
        let mut steps = accessor.steps.clone();
        while let Some(&first) = steps.first() {
            let mut productions = Vec::new();
            steps.retain(|step| {
                let is_alike = (step.position, step.pick) == (first.position, first.pick);
                productions.extend(is_alike.then_some(step.production));
                !is_alike
            });
            let productions = pattern(&productions);
            self.code.line(format_args!(
                "({productions}, {}) => yy::Pick::{:?},",
                first.position, first.pick
            ));
        }
        self.code.line("_ => yy::Pick::Skip,");
        self.code.close_with(tail);
        self.code.close();
    }

    fn enumeration(&mut self, view: &ViewEnum) {
        let grammar = self.parser.grammar;
        let mut variants = TokenStream::new();
        let (mut casts, mut nodes) = (Vec::new(), Vec::new());
        for (name, form) in &view.variants {
            let (doc, ty, cast, node) = match *form {
                Form::Token(token) => {
                    let columns = &self.parser.packed.terminals;
                    let column = columns.iter().position(|&it| it == token);
                    let column = column.expect("a production holds the token");
                    let doc = format!(" The token `` {} ``.", grammar.terminals[token].name);
                    (
                        doc,
                        ViewType::Node,
                        format!("(_, Some({column})) => Self::{name}(node),"),
                        "it",
                    )
                }
                Form::Struct(id) => {
                    let ViewStruct {
                        name: ty,
                        productions,
                        ..
                    } = &self.views.structs[id];
                    let productions = pattern(productions);
                    let cast =
                        format!("(Some({productions}), _) => Self::{name}({ty} {{ node }}),");
                    (
                        format!(" See [`{ty}`]."),
                        ViewType::Struct(id),
                        cast,
                        "it.node",
                    )
                }
            };
            casts.push(cast);
            nodes.push(format!("Self::{name}(it) => {node},"));
            let (name, ty) = (identifier(name), self.ty(ty));
            variants.extend(quote!(#[doc = #doc] #name(#ty),));
        }
        let name = identifier(&view.name);
        let doc = format!(
            " What can stand for the rule `` {} ``.",
            grammar.nonterminals[view.rule].name
        );
        self.code.blank();
        self.code.enumeration(quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum #name<'t> { #variants }
        });
        casts.extend(self.root_arm(view));
        casts.push("_ => return None,".to_owned());
        let cast = braced(
            "Some(match (node.production(), node.terminal())",
            casts,
            ")",
        );
        self.implement_view(&view.name, &cast, &braced("match self", nodes, ""));
        for &narrower in &view.narrower {
            self.conversion(narrower, view);
        }
    }

    /// The root has a node even if its rule is collapsed, and is then viewed as its only child.
    fn root_arm(&self, view: &ViewEnum) -> Option<String> {
        let grammar = self.parser.grammar;
        let mut passing = grammar.nonterminals[view.rule].productions.clone();
        passing.retain(|&id| grammar.productions[id].shape == Shape::Omitted);
        let is_root = grammar.starts.iter().any(|start| start.symbol == view.rule);
        let arm = "return yy::View::cast(node.children().next()?)";
        (is_root && !passing.is_empty())
            .then(|| format!("(Some({}), _) => {arm},", pattern(&passing)))
    }

    fn conversion(&mut self, narrower: EnumId, wider: &ViewEnum) {
        let from = self.ty(ViewType::Enum(narrower));
        self.code.blank();
        self.code.open(format_args!(
            "impl<'t> {} for {}<'t>",
            one_line(&quote!(yy::From<#from>)),
            wider.name
        ));
        self.open_function(quote!(fn from(view: #from) -> Self));
        self.code.line("yy::widen(view)");
        self.code.close();
        self.code.close();
    }

    fn implement_view(&mut self, name: &str, cast: &[String], node: &[String]) {
        let node_type = self.node.clone();
        self.code.blank();
        self.code.open(format_args!(
            "impl<'t> {} for {name}<'t>",
            one_line(&self.view)
        ));
        for (signature, body) in [
            (quote!(fn cast(node: #node_type) -> yy::Option<Self>), cast),
            (quote!(fn node(self) -> #node_type), node),
        ] {
            self.open_function(signature);
            body.iter().for_each(|line| self.code.line(line));
            self.code.close();
        }
        self.code.close();
    }

    /// rustc generates no code for an inline function that nothing calls.
    fn open_function(&mut self, signature: TokenStream) {
        self.code.line("#[inline]");
        self.code.open(one_line(&signature));
    }
}

/// The lines of `head { arms }tail`.
fn braced(head: &str, arms: Vec<String>, tail: &str) -> Vec<String> {
    let mut lines = vec![format!("{head} {{")];
    for arm in arms {
        lines.push(format!("    {arm}"));
    }
    lines.push(format!("}}{tail}"));
    lines
}

/// The pattern for some productions in ascending order, such as `3..=7 | 9`.
fn pattern(productions: &[ProductionId]) -> String {
    let mut ranges = Vec::new();
    for run in productions.chunk_by(|a, b| a.index() + 1 == b.index()) {
        ranges.push(match run {
            [first, .., last] => format!("{}..={}", first.index(), last.index()),
            _ => run[0].index().to_string(),
        });
    }
    ranges.join(" | ")
}
