"""Small sources to try: the example's own cases, those in CPython's tests, and mutations."""

import ast
import doctest
import random
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

CASES = Path(__file__).parent.parent / "tests" / "cases"

# These hold sources, valid or not, in their strings.
TESTS_OF_SYNTAX = """
    ast eof exceptions fstring genexps grammar named_expressions patma positional_only_arg
    source_encoding string_literals syntax tokenize unpack unpack_ex unparse with
"""

PIECE = re.compile(r"\w+|[ \t]+|\*\*|//|[-+*:=!<>]=|->|\.\.\.|.", re.DOTALL)
MARKS = "** := == += -> ... ''' {{ }} !r f' \\N \\x"
WORDS = """
    _ and as async await case class def del elif else except for from if import in is lambda match
    None not type with x yield
"""
INSERTIONS = [
    *"()[]{},:;.=*/@-~<|!'\"\\#_0159abefjrux \t\f\n\r\0é€",
    *MARKS.split(),
    *WORDS.split(),
    *(f" {word} " for word in WORDS.split()),
    *("\\\n", "\r\n", "\n    "),
]


def own_cases(name: str) -> list[str]:
    """The cases of one file in tests/cases, which says how it is written."""
    lines = (CASES / name).read_text(encoding="utf-8").splitlines()
    visible = str.maketrans("⏎⇥␍␌", "\n\t\r\f")
    cases = (line.partition("  ⇒ ")[0] for line in lines if line and not line.startswith("##"))
    return [case.translate(visible) for case in cases]


def cases_in_tests(folder: Path) -> Iterator[str]:
    """Each string and each doctest in CPython's tests of syntax."""
    for name in TESTS_OF_SYNTAX.split():
        path = folder / f"test_{name}.py"
        if not path.exists():
            path = folder / f"test_{name}" / f"test_{name}.py"
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                yield node.value
                yield textwrap.dedent(node.value)
                if node.value.count(">>> ") > 1:
                    yield from (
                        it.source for it in doctest.DocTestParser().get_examples(node.value)
                    )


def short_statements(path: Path) -> Iterator[str]:
    """The statements of a valid file that have a few lines, without their indentation."""
    text = path.read_text(encoding="utf-8")
    lines = text.split("\n")
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.stmt) and (node.end_lineno or 0) - node.lineno < 6:
            yield textwrap.dedent("\n".join(lines[node.lineno - 1 : node.end_lineno])) + "\n"


def mutate(source: str, chance: random.Random) -> str:
    """Deletes, inserts, replaces, repeats or swaps a few tokens or characters."""
    pieces = PIECE.findall(source) if chance.random() < 0.7 else list(source)
    for _ in range(chance.choice([1, 1, 1, 2, 3])):
        pieces.append("")
        at, other = chance.randrange(len(pieces)), chance.randrange(len(pieces))
        match chance.randrange(5):
            case 0:
                del pieces[at : at + chance.choice([1, 1, 2, 3])]
            case 1:
                pieces.insert(at, chance.choice(INSERTIONS))
            case 2:
                pieces[at] = chance.choice(INSERTIONS)
            case 3:
                pieces[at:at] = pieces[other : other + chance.randint(1, 5)]
            case _:
                pieces[at], pieces[other] = pieces[other], pieces[at]
    return "".join(pieces)
