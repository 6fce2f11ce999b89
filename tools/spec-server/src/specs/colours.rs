//! Colouring a spec, in three layers: its scan, then its patterns, then its names.

use diagnostics::{FileId, Span};
use groo_lsp::internals::service::Colour;
use spec_syntax::{Mention, NameKind};

use super::project::Project;
use super::scan::Kind;

type Layer = Vec<(Span, Colour)>;

pub(super) fn of(project: &Project, file: FileId) -> Layer {
    let names = project.names();
    let items = names.scan(file).items.iter();
    let scanned = items.filter_map(|&(span, kind)| Some((span, of_item(kind)?)));
    let patterns = names.patterns(project, file).into_iter();
    let patterns = patterns.map(|span| (span, Colour::Regexp));
    let mentions = names.mentions.iter().filter(|it| it.span.file == file);
    let named = mentions.filter_map(|it| Some((it.span.into(), of_mention(project, it)?)));
    over(named.collect(), over(patterns.collect(), scanned.collect()))
}

fn of_item(kind: Kind) -> Option<Colour> {
    Some(match kind {
        Kind::Comment => Colour::Comment,
        Kind::Literal => Colour::String,
        Kind::Directive => Colour::Keyword,
        Kind::Tag => Colour::Type,
        Kind::Reference => Colour::Variable,
        Kind::Word | Kind::Variant => return None,
    })
}

fn of_mention(project: &Project, mention: &Mention) -> Option<Colour> {
    Some(match mention.kind {
        NameKind::Token if project.slice(mention.span).starts_with('"') => Colour::String,
        NameKind::Token => Colour::EnumMember,
        NameKind::Literal => Colour::String,
        NameKind::Nonterminal => Colour::Function,
        NameKind::Parameter => Colour::Parameter,
        NameKind::Definition => Colour::Macro,
        NameKind::Mode => Colour::Namespace,
        NameKind::Undefined => return None,
    })
}

/// `top`, and what it leaves in sight of `bottom`. Each is in order.
fn over(top: Layer, bottom: Layer) -> Layer {
    let mut all = Vec::new();
    for (mut span, colour) in bottom {
        let first = top.partition_point(|(cover, _)| cover.end <= span.start);
        for (cover, _) in top[first..]
            .iter()
            .take_while(|(it, _)| it.start < span.end)
        {
            if span.start < cover.start {
                all.push((Span::new(span.start, cover.start), colour));
            }
            span.start = cover.end;
        }
        all.extend((span.start < span.end).then_some((span, colour)));
    }
    all.extend(top);
    all.sort_by_key(|(span, _)| span.start);
    all
}
