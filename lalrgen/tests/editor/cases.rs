//! Specs with faults, and specs without.

use crate::Specs;

/// A lexer spec, and the code of a message about it that must have an edit.
const CURABLE_LEXERS: &[(&str, &str)] = &[
    ("no-rules-section", "  %%\na A\n"),
    ("ignored-text", "%% a A\nb B\n"),
    ("ignored-text", "%option no yywrap\n%%\na A\n"),
    ("unknown-directive", "%optoin bytes\n%%\na A\n"),
    ("unknown-option", "%option caseles\n%%\na A\n"),
    ("invalid-definition", "D := [0-9]\n%%\n{D} A\n"),
    ("unused-definition", "D [0-9] /* digit */\n%%\na A\n"),
    ("undefined-definition", "WORD a+\n%%\n{WROD} A\n"),
    ("undefined-definition", "\tD a\n%%\n{D} A\n"),
    ("undefined-mode", "%x TEXT\n%%\n<TXET>a A\n"),
    ("undefined-mode", "%%\na { lexer.begin(Mode::NEW); }\n"),
    ("nested-comment", "/* a\n  /* b */\n c */\n%%\na A\n"),
    ("nested-comment", "%%\na { /* /*/ */*/ return A; }\n"),
    ("unexpected-character", "%%\na\u{A0}A\n"),
    ("unexpected-character", "%%\n‘a A\n"),
    ("unexpected-text", "%%\n<= A\n"),
    ("unexpected-text", "%%\n<INITIAL>\ta A\n"),
    ("unexpected-text", "%%\na{return A;}\n"),
    ("unexpected-text", "%%\na{,2} A\n"),
    ("unexpected-text", "%%\n{ A\n"),
    ("unexpected-text", "%%\n| A\n"),
    ("unclosed", "%%\n\"a” A\n"),
    ("unclosed", "%%\n\" A\n"),
    ("unclosed", "%%\n[ A\n"),
    ("unclosed", "%%\n( A\n"),
    ("misplaced-operator", "%%\n) A\n"),
    ("misplaced-operator", "%%\n+ A\n"),
    ("misplaced-operator", "%%\n$ A\n"),
    ("misplaced-operator", "%%\n(a/b) A\n"),
    ("misplaced-anchor", "%%\n$a A\n"),
    ("meaningless-escape", "%%\n\\bif A\n"),
    ("meaningless-escape", "%%\n\\Qa\\b\\E A\n"),
    ("meaningless-escape", "%%\n\"\\d\" A\n"),
    ("set-operator", "%%\n[a-z&&[^q]] A\n"),
    ("invalid-capture", "%%\n(?P<x>a) A\n"),
    ("invalid-capture", "%%\n(?<Year-1>a) A\n"),
    ("invalid-capture", "%%\n(?<type>a) A\n"),
    ("misplaced-capture", "%%\na/(?<x>b) A\n"),
    ("lazy-repeat", "%%\nc++ A\n"),
    ("invalid-range", "%%\n[+-*] A\n"),
    ("unknown-class", "%%\n[[:^digti:]] A\n"),
    ("unknown-class", "%%\n\\p{Latim} A\n"),
    ("bare-posix-class", "%%\n[:space:] A\n"),
    (
        "patterns-too-large",
        "%option max-pattern-size=4\n%%\nabcde A\n",
    ),
    ("indented-rule", "%%\n  a A\nb B\n"),
    ("space-in-pattern", "%%\n[0-9] + A\n"),
    ("action-below-pattern", "%%\na\n{\n  return A;\n}\n"),
    ("ignored-text", "%%\na | b A\nc C\n"),
    ("too-many-states", "%option max-states=3\n%%\nabcde A\n"),
    (
        "shadowed-rule",
        "%%\n[a-z]+ NAME\n  <*>if { // a keyword\n  return IF; }\n",
    ),
    ("shadowed-rule", "%%\nif IF\nif ALSO\n"),
    ("empty-rule", "%%\na A\n\"\" B\n"),
    ("missing-return", "%%\na A;\n"),
    ("dangling-bar", "%%\na |\n"),
];

/// The same for grammars.
const CURABLE_GRAMMARS: &[(&str, &str)] = &[
    ("unknown-directive", "%tokne A\n%%\ns: A;\n"),
    ("unknown-directive", "%%\ns: 'a' % 'a';\n"),
    ("unknown-variable", "%define lr.tpye ielr\n%%\ns: 'a';\n"),
    (
        "invalid-value",
        "%define backend {\n  tabels\n}\n%%\ns: 'a';\n",
    ),
    (
        "conflicting-declarations",
        "%define lr.type slr\n%define lr.type lr0\n%%\ns: 'a';\n",
    ),
    ("misplaced-rule", "%token A\ns: A;\n%%\n"),
    ("misplaced-directive", "%%\ns: 'a' %empty;\n"),
    (
        "misplaced-directive",
        "%left 'a'\n%%\ns: 'a' %prec 'a' %prec 'a';\n",
    ),
    ("misplaced-name", "%%\ns: 'a'[all] ++ ',';\n"),
    ("unexpected-text", "%%\ns -> 'a';\n"),
    ("unexpected-text", "%%\ns: 'a' ! 'a';\n"),
    ("unexpected-character", "%%\ns:\u{A0}'a';\n"),
    ("ignored-text", "%%\ns: 'a', 'b';\n"),
    ("nested-comment", "%%\ns: 'a' { /* a\n /* b */\n */ };\n"),
    ("invalid-escape", "%%\ns: \"\\d\";\n"),
    ("unclosed", "%%\ns: ( 'a';\n"),
    ("empty-token", "%%\ns: 'a' | \"\";\n"),
    ("undefined-symbol", "%%\nlist: 'a' | lsit 'a';\n"),
    (
        "undefined-symbol",
        "%type <Vec<$itme>> f\n%%\ns: f('a');\nf(item): item*;\n",
    ),
    ("wrong-arguments", "%token A\n%%\ns: A('b');\n"),
    ("type-without-rules", "%type <u8> exrp\n%%\nexpr: 'a';\n"),
    (
        "missing-precedence",
        "%left MINUS\n%%\ns: 'a' %prec MINSU;\n",
    ),
    ("conflict", "%%\ne: e '+' e\n | 'n';\n"),
    ("conflict", "%define lr.type lr0\n%%\ns: 'a' | 'a' 'a';\n"),
    (
        "conflict",
        "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c';\nx: 'e';\ny: 'e';\n",
    ),
    (
        "too-many-states",
        "%define lr.max-states 2\n%%\ns: 'a' 'b';\n",
    ),
    ("conflict-count", "%expect 2\n%%\ns: 'a';\n"),
    ("unexpected-text", "# sums\nS = a\n"),
    (
        "unlikely-terminal",
        "Sum -> Term\n  | Trem + Sum\nTerm -> n\n",
    ),
    ("unlikely-terminal", "S -> a S'\n"),
    ("unlikely-terminal", "S -> a | b .\nT -> c .\n"),
    ("unlikely-terminal", "S -> a S / ε\n"),
    ("unlikely-terminal", "S -> a // base case\n"),
];

/// Specs whose faults have no one cure.
const OTHER_LEXERS: &[&str] = &[
    "a A\n",
    "%{\nuse a;\n%%\na A\n",
    "%x M M\nD {D}\nD b\nE\n%option state\n%%\n<M>{\n{D} A\n",
    "%%\n[a-z]+ NAME\nif IF\n\"\" B\n<<EOF>> C\n<<EOF>> D\n",
    "%%\na {\n  let x = ;\n}\nb {\n  f();\n  Kind::B\n}\n",
    "%%\na {\n  f(\"\n}\nb |\nc ''\n",
    "%%\na {\n\n{\n  f('\\\nb');\nc C\n",
    "%option max-states=5\n%%\n.*a.{9} A\n",
];

const OTHER_GRAMMARS: &[&str] = &[
    "%%\n",
    "%token T 1 U 1\n%left T\n%right T\n%start T\n%%\ns: x\n | <u8\n | 'a;\nT: { ;\nu: 'b';\n",
    "%token SPARE\n%left 'a'\n%%\ns: 'a' | loop;\nloop: loop 'b';\nlost: 'c';\n",
    "%parse-param { int\n n }\n%type <u8 u8> s\n%%\ns: 'a'[x] 'b' {\n  $3 +\n  $y + @\n};\n",
    "%%\ns: 'a' {\n  let x = ;\n};\n%%\nfn\n",
];

const LEXER: &str = r##"// Words and numbers.
%option state="Vec<u8>"
%top{
use std::fmt::Debug;
}
%{
/* Two
   lines. */
const NOTE: &str = "one
two \
    three";
%}
    const RAW: &str = r#"a"#;
DIGIT [0-9]  /* decimal */
%x TEXT
%%
    state.clear();
{DIGIT}+$   |
{DIGIT}+    NUMBER
(?x: [a-z]+ /* a word */
     "!"? ) WORD
\"          { // opens
              lexer.begin(Mode::TEXT);
            }
<TEXT>{
  \"        %{ lexer.begin(Mode::INITIAL); %}
  [^"]+     return Kind::WORD;
}
[ \r\n]
%%
fn unused(_: impl Debug) {} // last
"##;

const GRAMMAR: &str = r##"// A list.
%{
/// Two
/// lines.
const HELP: &str = r"one
two";
%}
%token NUMBER WORD "a word"
%define api.token.prefix {
}
%parse-param { count:
               &mut usize }
%initial-action {
    *count = 0; // none yet
}
%type <Vec<
          String>> list
%type <String> item
%%
list: item ** ',';
item: NUMBER { *count += 1; /* one
                more */ format!("{}
", $1) }
    | WORD[word] {
        $word.to_owned() // as it is
      }
%%
fn unused() {}
"##;

pub fn lexer(text: &str) -> Specs {
    let (grammar, lexer) = (None, Some(text.to_owned()));
    Specs { grammar, lexer }
}

fn grammar(text: &str) -> Specs {
    let (grammar, lexer) = (Some(text.to_owned()), None);
    Specs { grammar, lexer }
}

fn pair(grammar: &str, lexer: &str) -> Specs {
    let (grammar, lexer) = (Some(grammar.to_owned()), Some(lexer.to_owned()));
    Specs { grammar, lexer }
}

/// Each spec that has a cure, with the code of its fault.
pub fn curable() -> impl Iterator<Item = (&'static str, Specs)> {
    let lexers = CURABLE_LEXERS
        .iter()
        .map(|&(code, text)| (code, lexer(text)));
    let grammars = CURABLE_GRAMMARS
        .iter()
        .map(|&(code, text)| (code, grammar(text)));
    let unlinked = pair("%token A INDENT\n%%\ns: A INDENT;\n", "%%\na A\n");
    lexers
        .chain(grammars)
        .chain([("token-never-emitted", unlinked)])
}

/// Every spec with a fault. Each lexer is also given to a grammar.
pub fn faulty() -> Vec<Specs> {
    let mut all: Vec<_> = curable().map(|(_, specs)| specs).collect();
    all.extend(OTHER_LEXERS.iter().map(|text| lexer(text)));
    all.extend(OTHER_GRAMMARS.iter().map(|text| grammar(text)));
    let lexers = all.iter().filter_map(|specs| specs.lexer.as_deref());
    let pairs: Vec<_> = lexers
        .map(|text| pair("%token A Z\n%%\ns: A Z;\n", text))
        .collect();
    [all, pairs].concat()
}

/// Specs without a fault, in which all that can span lines does.
pub fn sound() -> [Specs; 4] {
    let textbook = "# sums\nE -> E + n\n   | n /* last */\n";
    [
        lexer(LEXER),
        grammar(GRAMMAR),
        pair(GRAMMAR, LEXER),
        grammar(textbook),
    ]
}
