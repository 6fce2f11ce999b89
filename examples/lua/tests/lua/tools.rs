//! The formatter and the lint.

use fastrand::Rng;
use lua::syntax::views::If;
use parse_runtime::View;

use crate::{cases, inputs};

fn formatted(text: &str) -> String {
    String::from_utf8(lua::format(text.as_bytes()).unwrap()).unwrap()
}

/// The tokens and the comments, in order.
fn words(text: &[u8]) -> Vec<Vec<u8>> {
    let tree = lua::syntax::parse(text).unwrap();
    let words = tree.leaves().map(|leaf| leaf.text().trim_ascii().to_vec());
    words.filter(|word| !word.is_empty()).collect()
}

/// Formats `text`, and checks that its words stay and that a second run changes nothing.
pub fn format_soundly(text: &[u8]) -> Vec<u8> {
    let once = lua::format(text).unwrap();
    let twice = lua::format(&once).unwrap();
    assert!(words(&once) == words(text), "{}", text.escape_ascii());
    assert!(twice == once, "{}", text.escape_ascii());
    once
}

#[test]
fn spaces_are_set() {
    for (text, expected) in [
        (
            "local a<const>,b=-1,not#t",
            "local a <const>, b = -1, not #t",
        ),
        (
            "f (a , { } ,{1;[ 2 ]=3}) : g'x' . y [1]=- - z",
            "f(a, {}, { 1; [2] = 3 }):g 'x'.y[1] = - -z",
        ),
        ("t[ [[k]] ]=1 ..( 2 )", "t[ [[k]] ] = 1 .. (2)"),
        (
            ":: a ::goto a ;f=function (...)end",
            "::a:: goto a; f = function(...) end",
        ),
        ("f(--[[a]]1--[[b]])--c  ", "f( --[[a]] 1 --[[b]] ) --c"),
    ] {
        assert_eq!(formatted(text), format!("{expected}\n"));
    }
}

#[test]
fn lines_are_indented() {
    let expected = "\
#!/bin/lua
-- top
each(list, function(item)
  if item then
    -- nothing yet
  elseif a
    and b
  then
    do
      s = a ..
        b ..
        c
    end

  else
    t = {
      [[
]],
      -- last
    }
  end
end)
";
    let flat: String = expected
        .lines()
        .map(|it| it.trim().to_owned() + "\n")
        .collect();
    assert_eq!(formatted(&flat), expected);
    let crlf = |text: &str| text.replace('\n', "\r\n");
    assert_eq!(formatted(&crlf(&flat)), crlf(expected));
}

#[test]
fn formatting_keeps_every_word_and_is_stable() {
    let mut rng = Rng::with_seed(4);
    for text in cases::ACCEPTED {
        format_soundly(text);
        for _ in 0..20 {
            format_soundly(&inputs::respaced(text, &mut rng));
        }
    }
}

#[test]
fn broken_input_is_not_formatted() {
    assert_eq!(lua::format(b"if a then\nx = ").unwrap_err().line(), 2);
}

#[test]
fn the_lint_finds_what_is_never_read() {
    let text = b"\
local a, _b, c <close> = 1
local function f(unread) local a = a; a = 2 end
repeat local d until d
local self; function t:m() return self end";
    let found: Vec<_> = lua::lint(text).iter().map(ToString::to_string).collect();
    assert_eq!(
        found,
        [
            "2:16: `f` is never read",
            "2:32: `a` is never read",
            "4:7: `self` is never read"
        ]
    );
}

#[test]
fn the_views_serve_broken_input() {
    let text = b"local unread = 1\nif a print(b) end\nbreak";
    let found: Vec<_> = lua::check(text).iter().map(|it| it.line).collect();
    assert_eq!((found, lua::lint(text).len()), (vec![2, 3], 1));

    let tree = lua::syntax::parse_recovering(text).value.unwrap();
    let choice = tree.root().descendants().find_map(If::cast).unwrap();
    assert_eq!(choice.body().unwrap().node().text(), b"print(b)");

    let mut rng = Rng::with_seed(5);
    for text in cases::ACCEPTED {
        for _ in 0..10 {
            let broken = inputs::mutation(&inputs::mutation(text, &mut rng), &mut rng);
            let is_refused = lua::syntax::parse(&broken).is_err();
            assert!(!is_refused || !lua::check(&broken).is_empty());
        }
    }
}

#[test]
fn any_depth_is_safe() {
    let depth = 10_000;
    for (open, close) in [
        ("(", ")"),
        ("{\n", "}"),
        ("1 .. ", ""),
        ("function() return ", " end"),
    ] {
        let text = format!("x = {}1{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(lua::check(text.as_bytes()), []);
        assert!(lua::format(text.as_bytes()).unwrap().len() < 200 * depth);
    }
}
