//! Texts at the edges of the language. `luac.rs` checks that Lua's compiler agrees with both lists.

pub const ACCEPTED: &[&[u8]] = &[
    b"",
    b"#!/usr/bin/env lua\nreturn",
    b"# any first line",
    b"\xEF\xBB\xBF#!lua\nn =\n#t",
    b"s = '\xFF\0' -- \xE9",
    b"s = [==[ ]] ]=] ]===]==] .. [[]] .. [=[]]=]",
    b"--[=[ ]] \n ]=] x = 1 --[[ ]] y = 2 --[= z\n--[",
    b"-- a carriage return ends this\rx = 1",
    br#"s = "\a\b\f\n\r\t\v\\\"\'\0\25x\2550\x7f\u{0}\u{007FFFFFFF}""#,
    b"s = 'a\\\r\nb\\\n\rc\\z \n\n d'",
    b"n = 1. + .5 + 3e-2 + 1.E+2 + 0XA + 0x.8p1 + 0xe+1 + 0x1P-2 + 1 .. 2",
    b"local a <const>, b <close> = 1, nil",
    b"a = b\n(c)()",
    b"f() (g)(); (h)()",
    b"t[ [[a]] ] = { [ [=[b]=] .. c] = - - -1 }",
    b"(f).x, f'a'[1], f{}:m[[]].y = -2 ^ -2, not #t == ~1",
    b"t = { 1, a = 2; [3] = 4, a, }",
    b"function a.b.c:d(e, ...) return ...; end",
    b"for i = 1, 2, 3 do break; x = 1 end for k, v in f, t do end",
    b"while a do goto next; local b; ::next:: ; ::last:: end",
    b"do ::a:: end ::a:: goto a",
    b"::a:: f = function() ::a:: end",
    b"local a <const> = 1; local a = 2; a = 3",
    b"local a <const> = {}; a.b = 1; function a.c() end; function a:d() end",
    b"local a <const> = function() a = 1 end",
    b"repeat local a <const> = 1 until true a = 2",
];

/// Each text with its first error.
pub const REFUSED: &[(&[u8], &str)] = &[
    (b"x = 3x", "1:5: this number is malformed"),
    (b"x = 1..2", "1:5: this number is malformed"),
    (b"x = 1e+5y = 2", "1:5: this number is malformed"),
    (b"x = 0x", "1:5: this number is malformed"),
    (br"x = '\256'", "1:5: this string has an invalid escape"),
    (br"x = '\xg0'", "1:5: this string has an invalid escape"),
    (
        br"x = '\u{80000000}'",
        "1:5: this string has an invalid escape",
    ),
    (b"x = 'a\nb = 1", "1:5: this string is not closed"),
    (b"x = [=[ ]] ]==]", "1:5: this long bracket is not closed"),
    (b"--[[ ]", "1:1: this long bracket is not closed"),
    (b" \xEF\xBB\xBF", "1:2: a byte order mark must come first"),
    (b"\n#!lua", "2:1: unexpected `#`"),
    (b"f() = 1", "1:5: unexpected `=`"),
    (b"(a) = 1", "1:5: unexpected `=`"),
    (b"a.b", "1:4: unexpected end of input"),
    (b"return 1 x = 2", "1:10: unexpected `x`"),
    (b"local a <const>= 1", "1:15: unexpected `>=`"),
    (b"f(1,)", "1:5: unexpected `)`"),
    (b"t = {,}", "1:6: unexpected `,`"),
    (
        b"while a do f = function() break end end",
        "1:27: `break` is outside a loop",
    ),
    (b"do ::a:: end goto a", "1:19: `a` is not a visible label"),
    (
        b"::a:: f = function() goto a end",
        "1:27: `a` is not a visible label",
    ),
    (b"::a:: do ::a:: end", "1:12: `a` is a label already"),
    (
        b"goto a local b ::a:: f()",
        "1:6: `a` lies in the scope of `b`",
    ),
    (
        b"repeat goto a local b ::a:: until b",
        "1:13: `a` lies in the scope of `b`",
    ),
    (b"function f() return ... end", "1:21: `...` is not among"),
    (
        b"local a <final>",
        "1:10: `final` is not `const` or `close`",
    ),
    (
        b"local a <close>, b <close>",
        "1:21: `close` is given to a second variable",
    ),
    (b"local a <const> = 1 b, a = 2", "1:24: `a` is a constant"),
    (
        b"local a <close> function a() end",
        "1:26: `a` is a constant",
    ),
];

#[test]
fn valid_texts_are_accepted() {
    for text in ACCEPTED {
        assert_eq!(lua::check(text), [], "{}", text.escape_ascii());
    }
}

#[test]
fn invalid_texts_are_refused_at_the_right_place() {
    for (text, expected) in REFUSED {
        let error = lua::check(text)[0].to_string();
        assert!(error.starts_with(expected), "{error}, not {expected}");
    }
}
