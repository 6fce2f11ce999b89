//! Real programs, their mutations, and random texts.

use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use lua::syntax::Lexer;

/// What a mutation puts in.
const TOKENS: &str = "and break do else elseif end false for function goto if in local nil not or \
    repeat return then until while + - // ^ # & ~ << == < > = ( ) { } [ ] :: ; : , . .. ... \
    x 1 'a' <const> <close> <x> ::x::";
const BYTES: &[u8] = b"\\\"'[]=-.0189aexz{}\n\r #\xFF";

/// The files of Debian's Lua libraries. `.ci/run` names the packages.
pub fn real_files() -> Vec<(PathBuf, Vec<u8>)> {
    let mut files = Vec::new();
    gather(Path::new("/usr/share/lua"), &mut files);
    assert!(files.len() > 100, "install the Lua packages of .ci/run");
    files.sort();
    files
}

fn gather(folder: &Path, files: &mut Vec<(PathBuf, Vec<u8>)>) {
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (path, kind) = (entry.path(), entry.file_type().unwrap());
        if kind.is_dir() {
            gather(&path, files);
        } else if kind.is_file() && path.extension().is_some_and(|it| it == "lua") {
            files.push((path.clone(), fs::read(path).unwrap()));
        }
    }
}

/// `text` with one token or one byte deleted, replaced or added.
pub fn mutation(text: &[u8], rng: &mut Rng) -> Vec<u8> {
    let tokens: Vec<_> = Lexer::new(text).flatten().collect();
    let token = rng.choice(&tokens).map_or(0..0, |it| it.span.range());
    let (old, new) = if rng.bool() || token.is_empty() {
        let words: Vec<_> = TOKENS.split(' ').collect();
        let word = rng.choice(words).unwrap();
        (token, format!(" {word} ").into_bytes())
    } else {
        let at = rng.usize(token);
        (at..at + 1, vec![*rng.choice(BYTES).unwrap()])
    };
    match rng.u8(..3) {
        0 => [&text[..old.start], &text[old.end..]].concat(),
        1 => [&text[..old.start], &new, &text[old.end..]].concat(),
        _ => [&text[..old.start], &new, &text[old.start..]].concat(),
    }
}

/// `text` with other blanks and comments after its tokens.
pub fn respaced(text: &[u8], rng: &mut Rng) -> Vec<u8> {
    let gaps = " |\t|\n|\r|\r\n|\n\r|\r \n| --a \n| --[[b]]|\n--[=[\n]=]| --\n\n";
    let gaps: Vec<_> = gaps.split('|').collect();
    let (mut respaced, mut copied) = (Vec::new(), 0);
    for token in Lexer::new(text).flatten() {
        respaced.extend(&text[copied..token.span.end]);
        respaced.extend(rng.choice(&gaps).unwrap().as_bytes());
        copied = token.span.end;
    }
    [&respaced, &text[copied..]].concat()
}

/// An assignment of what may be a number, a string, or a comment and a value.
pub fn random_literal(rng: &mut Rng) -> Vec<u8> {
    let (opener, pieces, closer) = match rng.u8(..4) {
        0 => ("0", "0|9|.|x|e|E|p|+|-|f|_", ""),
        1 => ("'", "\\|\\|\\2|5|6|0|x|z|\n|\r| |\\u{7|f|fffffff}|}|a", "'"),
        2 => ("[", "[|=[|=|]|]|]=|a|\n", "]"),
        _ => ("--", "[|[=[|[[|=|]|]=]|\n|\r|1", " 1"),
    };
    let pieces: Vec<_> = pieces.split('|').collect();
    let inside = (0..rng.usize(1..6)).map(|_| *rng.choice(&pieces).unwrap());
    format!("x = {opener}{}{closer}", String::from_iter(inside)).into_bytes()
}

/// A block with sound syntax, and with jumps and variables that may not be.
pub fn random_block(rng: &mut Rng, depth: usize) -> String {
    const STATEMENTS: &str = "goto a|::a::|::a::|goto b|::b::|;|break|local x|local x <const> = 1|\
        local y, x <close> = 1|x = 1|y, x = f(...)|function x() end|f(x)|\
        do @ end|do @ return end|while x do @ end|repeat @ until x|if x then @ else @ end|\
        for x = 1, 2 do @ end|for y, x in x do @ end|local function x(...) @ end|\
        y = function(x) @ end|local x <const> = function() @ end|repeat @ until function() @ end";
    let statements = STATEMENTS.split('|');
    let statements: Vec<_> = statements
        .filter(|it| depth > 0 || !it.contains('@'))
        .collect();
    let mut block = String::new();
    for _ in 0..rng.usize(..4) {
        for (index, piece) in rng.choice(&statements).unwrap().split('@').enumerate() {
            if index > 0 {
                block += &random_block(rng, depth - 1);
            }
            block += piece;
        }
        block.push(if rng.bool() { ' ' } else { '\n' });
    }
    block
}
