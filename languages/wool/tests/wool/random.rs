//! Random well-typed programs, in which every kind of expression meets every other.

use corpus::large::numbered;

use crate::jvm::agree;

/// For each type: its name, its simplest expressions, and its others. In those, `$i` stands for
/// any expression of the type that starts with `i`, `$*` for one of any type, and `$T` for one of
/// the row's own type.
#[rustfmt::skip]
const TYPES: [(&str, &[&str], &[&str]); 5] = [
    ("int", &["0", "7", "200", "40000", "2147483647", "(-2147483648)", "i", "total"],
        &["$i + $i", "$i - $i", "$i * $i", "$i / ($i * 2 + 1)", "-$i", "i <- $i", "total <- $i", "o <- $i",
          "$S.length()", "$N.sum($i, $b, $O)", "$N.note($i)", "select $b : $i; $b : $i; end"]),
    ("boolean", &["true", "false", "b"],
        &["$i < $i", "$i <= $i", "$i > $i", "$i >= $i", "$i = $i", "$b ~= $b", "$O = $O", "$S = $S", "$O ~= $S",
          "$N = $N", "~$b", "isnull $*", "b <- $b", "fo <- $b", "select $b : $b; end"]),
    ("Str", &["\"\"", "\"é\"", "\"ab\"", "s", "new Str"],
        &["$S.concat($S)", "s <- $S.concat(\"xyz\").substr(1, 2)", "$N.typeName()", "$S.copy()", "select $b : $S; end"]),
    ("Node", &["n", "fn", "new Node", "new Left", "new Right"],
        &["n <- $N", "fn <- $N", "$N.copy()", "$N.outInt($i)", "$N.outStr($S)", "$N.pair($N, $S)"]),
    ("Object", &["null", "o", "fo", "this"],
        &["$S", "$N", "same($*)", "o <- $O", "select $b : $O; $b : $N; end",
          "while (fuel <- fuel - 1) > 0 loop $* pool", "while if (fuel <- fuel - 1) > 0 then $b else false fi loop $* pool"]),
];
const OF_ANY_TYPE: [&str; 2] = ["if $b then $T else $T fi", "{ $*; $*; $T; }"];

const CLASSES: &str = r#"
class Shared inherits IO {
  total : int; fn : Node <- new Left; fo : Object; fuel : int <- 6;
  same(o : Object) : Object { o }
}
class Start inherits Shared { i : int; s : Str; n : Node <- fn; b : boolean; o : Object; }
class Node inherits IO {
  note(n : int) : int { { outInt(n).outStr(" "); n + 1; } }
  sum(n : int, b : boolean, o : Object) : int { { outBool(b).outBool(isnull o); n; } }
  pair(other : Node, s : Str) : Node { other.outStr(s) }
}
class Left inherits Node { note(n : int) : int { { outStr("L"); n * 3; } } }
class Right inherits Node { mark : Object <- outStr("R"); }"#;

/// A linear congruential generator, so that a seed means the same everywhere.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn expression(&mut self, ty: usize, depth: usize) -> String {
        let (_, simplest, others) = TYPES[ty];
        if depth == 0 || self.below(8) == 0 {
            return format!("({})", simplest[self.below(simplest.len())]);
        }
        let forms = [others, &OF_ANY_TYPE].concat();
        let mut pieces = forms[self.below(forms.len())].split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (letter, rest) = piece.split_at(1);
            let part = match letter {
                "T" => ty,
                "*" => self.below(TYPES.len()),
                _ => TYPES
                    .iter()
                    .position(|(name, ..)| name.starts_with(letter))
                    .unwrap(),
            };
            text += &(self.expression(part, depth - 1) + rest);
        }
        format!("({text})")
    }

    /// An heir of `Start` whose initialisers are random. `Start`'s attributes stand for the formals.
    fn class(&mut self, number: usize) -> String {
        let attributes = (0..TYPES.len()).map(|position| {
            let ty = (number + position) % TYPES.len();
            format!("a{ty} : {} <- {};\n", TYPES[ty].0, self.expression(ty, 3))
        });
        let attributes: String = attributes.collect();
        let report =
            r#"outInt(a0).outBool(a1).outStr(a2).outStr(a3.typeName()).outBool(isnull a4)"#;
        format!("class C{number} inherits Start {{ {attributes} report() : IO {{ {report} }} }}\n")
    }

    fn method(&mut self, number: usize) -> String {
        let [i, b, s, n, o] = [0, 1, 2, 3, 4].map(|ty| self.expression(ty, 4));
        format!(
            "m{number}(i : int, s : Str, n : Node, b : boolean, o : Object) : Object {{
               first : int <- {i}; second : boolean <- {b}; third : Node <- {n}; last : Object <- {o};
               {{ outInt(first).outBool(second).outStr({s}).outStr(third.typeName());
                  outStr(if isnull last then s else last.typeName() fi).outInt(i + total).outStr(\"\\n\"); }} }}\n"
        )
    }
}

#[test]
#[ignore = "needs java"]
fn random_programs_do_the_same_on_the_jvm() {
    const METHODS: usize = 100;
    for seed in 0..5 {
        let mut random = Random(seed);
        let methods: String = (0..METHODS).map(|number| random.method(number)).collect();
        let classes: String = (0..METHODS).map(|number| random.class(number)).collect();
        let calls = numbered(METHODS, |n| {
            format!("new C{n}.report(); fuel <- 6; m{n}({n}, \"s\", fn, true, 1);\n")
        });
        let main = format!("main() : Object {{ {{ {calls} }} }}");
        let program =
            format!("class Main inherits Shared {{ {methods} {main} }} {classes} {CLASSES}");
        assert_eq!(agree(&program, 0).stdout.lines().count(), METHODS);
    }
}
