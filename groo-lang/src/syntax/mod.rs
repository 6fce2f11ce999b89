//! From text to the syntax tree.

mod actions;
pub mod ast;
mod errors;
mod markup;
pub mod operator;
mod outline;

#[allow(dead_code, reason = "only one of the parser's entries is used")]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/groo.rs"));
}

use diagnostics::{Diagnostic, FileId, Source};
use parse_runtime::{Indentation, Indented, LexError};

use actions::{Tree, named};
use ast::{Declaration, MemberKind, Name, TypeKind};
use generated::{Kind, Lexer, Token};
use markup::WithMarkup;
pub use outline::outline;

const BRACKETS: &[(Kind, Kind)] = &[
    (Kind::OpenParen, Kind::CloseParen),
    (Kind::OpenBracket, Kind::CloseBracket),
    (Kind::OpenBrace, Kind::CloseBrace),
];

/// The keywords that only a line can start with.
const LINE_STARTS: &[Kind] = &[
    Kind::Class,
    Kind::Enum,
    Kind::Var,
    Kind::If,
    Kind::Elif,
    Kind::Else,
    Kind::While,
    Kind::For,
    Kind::Break,
    Kind::Continue,
];

pub fn tokens(text: &str) -> impl Iterator<Item = Result<Token, LexError>> {
    let indentation = Indentation::new(Kind::NEWLINE, Kind::INDENT, Kind::DEDENT)
        .brackets(BRACKETS)
        .never_in_brackets(LINE_STARTS);
    Indented::new(text, WithMarkup::new(text), indentation)
}

/// Parses a program. After syntax errors there is still a tree, if each cost it only a statement.
pub fn parse<'s>(sources: &'s [Source], faults: &mut Vec<Diagnostic>) -> Option<ast::Program<'s>> {
    let (mut program, mut is_whole) = (ast::Program::default(), true);
    for (file, source) in sources.iter().enumerate() {
        is_whole &= parse_file(FileId::new(file), source.text(), &mut program, faults).is_some();
    }
    find_private_constructors(&mut program.declarations);
    is_whole.then_some(program)
}

fn parse_file<'src>(
    file: FileId,
    text: &'src str,
    program: &mut ast::Program<'src>,
    faults: &mut Vec<Diagnostic>,
) -> Option<()> {
    let tree = Tree::new(file);
    let parse = generated::parse_tokens_recovering(text, tokens(text), &tree);
    let explained = errors::explain(&parse.errors, text);
    faults.extend(explained.into_iter().map(|fault| fault.in_file(file)));

    let skipped = tree.into_skipped()?;
    let skipped = skipped.iter().map(|span| &text[span.range()]);
    // What runs over several lines, or starts with faulty indentation, may hold a method's head.
    let is_one_statement = |line: &str| !line.contains('\n') && !line.starts_with([' ', '\t']);
    if !skipped.clone().all(is_one_statement) {
        return None;
    }
    program.declarations.extend(parse.value?);
    program.has_unreadable_lines |= !parse.errors.is_empty();
    program.doubtful_names.extend(skipped.flat_map(names_in));
    Some(())
}

fn names_in(line: &str) -> impl Iterator<Item = &str> {
    let tokens = Lexer::new(line).flatten();
    let names = tokens.filter(|token| is_name(token.kind));
    names.map(|name| &line[name.span.range()])
}

fn is_name(kind: Kind) -> bool {
    matches!(kind, Kind::NAME | Kind::Private | Kind::Is | Kind::As)
}

/// `private A():` in the class `A` is a constructor, unless `private` is a type that it could return.
fn find_private_constructors(declarations: &mut [Declaration]) {
    let is_private = |name: Name| name.text == "private";
    if declarations.iter().any(|it| is_private(it.name())) {
        return;
    }
    for declaration in declarations {
        let Declaration::Class(class) = declaration else {
            continue;
        };
        let members = std::mem::take(&mut class.members).into_iter();
        let members = members.map(|member| match member.kind {
            MemberKind::Method(name, mut function)
                if name.text == class.name.text
                    && matches!(*function.result.kind, TypeKind::Named(it) if is_private(it)) =>
            {
                function.result = named(Name::new("void", name.span));
                let kind = MemberKind::Constructor(name, function);
                ast::Member {
                    is_private: true,
                    kind,
                }
            }
            _ => member,
        });
        class.members = members.collect();
    }
}
