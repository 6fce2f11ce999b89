//! A program that uses the name of a newer keyword or built-in for its own ends keeps its meaning.

use crate::harness::{Folder, GRI};

const WORDS: &str = "private is as _ character isInt isFloat fixed arguments printError \
    split trim upper lower replace startsWith endsWith code join sort has remove keys";
const KEYWORDS: usize = 3;

/// Each prints 7, whichever name `WORD` is.
const USES: [&str; 4] = [
    "\
class WORD:
    int n = 1
class Heir extends WORD:
class MainClass:
    WORD a = WORD()
    WORD b
    WORD[] c = {a}
    WORD, int d = (a, 1)
    (WORD, WORD) e = (a, a)
    WORD -> int f = (WORD x) -> int: return x.n
    void -> WORD g = WORD
    WORD h(): return Heir()
    WORD MainClass(WORD x): return x
    void main():
        var (x, y) = d, z = ((WORD, WORD) pair, WORD[] more) -> int: return more[0].n
        print(x.n + y + f(a) + g().n + h().n + MainClass(a).n + z(e, c))
",
    "\
class Other:
    int WORD = 3
    int twice(): return WORD + this.WORD
class Base:
    int WORD(int n): return n
class MainClass extends Base:
    int WORD(int n): return super.WORD(n)
    void main():
        print(WORD(Other().twice()) + this.WORD(Other().WORD) / 3)
",
    "\
class MainClass:
    int first(int WORD, int other): return WORD
    int last(int other, int[] WORD): return WORD[other]
    int variables():
        var WORD
        WORD = 1
        return (WORD) - -WORD
    int patterns():
        for (WORD, other) in {(1, 2)}:
            if WORD < other: return WORD
        var (other, WORD) = (1, 2)
        return 0
    void main():
        var f = (int WORD) -> int: return WORD
        var g = ((int, int) WORD, int other) -> int: return other
        var h = (int other, int -> int WORD) -> int: return WORD(other)
        var i = (int[] WORD) -> int: return WORD.length
        print(first(f(1), 0) + last(0, {g((0, 0), 1)}) + h(1, f) + i({0}) + variables() + patterns())
",
    "\
enum WORD:
    WORD = 3
    Other
class MainClass:
    WORD chosen = WORD.WORD
    void main():
        print(chosen + WORD.Other)
",
];

#[test]
fn newer_words_are_still_names() {
    for (position, word) in WORDS.split(' ').enumerate() {
        for program in USES.map(|it| it.replace("WORD", word)) {
            // After the checker, nothing knows a name.
            let engine = if position < KEYWORDS { "" } else { GRI };
            let outcome = Folder::with(&program).groo(&format!("run {engine} a.groo"));
            assert_eq!(
                (&*outcome.stdout, &*outcome.stderr),
                ("7\n", ""),
                "{program}"
            );
        }
    }
}

#[test]
fn the_keywords_work_beside_their_namesakes() {
    let program = "\
class as:
class is extends as:
class private extends is:
    private private[string] all = {:}
    private (int, int) pair = (3, 4)
    private(): return
    private(int n):
        all[\"\"] = this
        print(pair[0] + pair[1] * all.length)
class MainClass:
    private private hidden = private(1)
    private[int] shown = {1: private()}
    void main():
        print(((as x, is y) -> bool: x as is is private and y is is)(hidden, shown[1]))
";
    assert_eq!(
        Folder::with(program).groo("run a.groo").success(),
        "7\nTrue\n"
    );
}
