"""Compares the example's command with `ast.parse`. It must be run by CPython 3.12."""

import argparse
import gc
import io
import random
import re
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
import warnings
from collections import Counter
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import batched
from pathlib import Path

import reference
import samples

# CPython refuses these for reasons that the README lists as limits.
KNOWN_LIMITS = re.compile(
    "unknown Unicode character name|nested too deeply|too many nested|too many levels"
    "|Exceeds the limit|too complex|maximum recursion"
)


def listings(command: Path, flag: str, paths: Iterable[Path]) -> dict[str, str]:
    """What the command prints for each file that it accepts."""
    # With a second file, even an empty one, each listing has a heading.
    ran = subprocess.run([command, flag, "-", *paths], input=b"", capture_output=True, check=False)
    if ran.returncode not in (0, 1):
        raise RuntimeError(f"{command} has crashed: {ran.stderr[-1000:]!r}")
    parts = re.split(r"(?m)^# (.*)\n", ran.stdout.decode())
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def judge(source: bytes, statements: str | None, nodes: str) -> str:
    """One of the three good verdicts, or else the difference."""
    module = reference.parse(source)
    if isinstance(module, str):
        if statements is None:
            return "refused"
        is_known = KNOWN_LIMITS.search(module) or reference.trips_on_its_own_order(source, module)
        return "known" if is_known else f"accepted, but CPython says: {module}"
    if statements is None:
        return "refused, but CPython accepts it"

    wanted = list(reference.statements(module))
    given = statements.replace("elif_clause", "if_statement").splitlines()
    if given != wanted:
        pairs = zip([*given, None], [*wanted, None], strict=False)
        return next(f"has {ours}, not {theirs}" for ours, theirs in pairs if ours != theirs)

    one_kind_of_line_end = source.replace(b"\r", b"\n")
    encoding, _ = tokenize.detect_encoding(io.BytesIO(one_kind_of_line_end).readline)
    entries = set(map(str.lstrip, nodes.splitlines()))
    for entry in reference.groupings(module, source.decode(encoding).encode()):
        if entry not in entries:
            return f"lacks {entry}"
    return "accepted"


def judge_all(command: Path, paths: tuple[Path, ...]) -> list[str]:
    statements = listings(command, "--statements", paths)
    nodes = listings(command, "--nodes", (path for path in paths if str(path) in statements))
    return [
        judge(path.read_bytes(), statements.get(str(path)), nodes.get(str(path), ""))
        for path in paths
    ]


def compare(command: Path, title: str, paths: list[Path], good: set[str]) -> bool:
    """Prints the counts and the differences, and tells whether all verdicts are among `good`."""
    # Syntax trees have no cycles, and looking for them would take most of the time.
    with ProcessPoolExecutor(initializer=gc.disable) as pool:
        batches = pool.map(partial(judge_all, command), batched(paths, 100))
        verdicts = [verdict for batch in batches for verdict in batch]
    bad = [pair for pair in zip(paths, verdicts, strict=True) if pair[1] not in good]
    counts = Counter(verdict for verdict in verdicts if verdict in good)
    print(f"{title}: {dict(counts)}, and {len(bad)} differences", flush=True)
    for path, verdict in bad[:40]:
        source = path.read_bytes()
        print(f"  {source if len(source) < 400 else path!r}: {verdict}")
    return bool(paths) and not bad


def compare_texts(command: Path, title: str, texts: Iterable[str], good: set[str]) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        paths = []
        for index, text in enumerate(dict.fromkeys(texts)):
            paths.append(Path(folder, f"{index}.py"))
            paths[-1].write_bytes(text.encode(errors="surrogatepass"))
        return compare(command, title, paths, good)


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path, help="the example's command")
    parser.add_argument("tests", type=Path, help="CPython's folder Lib/test")
    parser.add_argument("--mutations", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-files", action="store_true", help="try only the small sources")
    options = parser.parse_args()
    if sys.version_info[:2] != (3, 12):
        parser.error("this is not Python 3.12")
    warnings.simplefilter("ignore")

    library = Path(sysconfig.get_path("stdlib"))
    valid, invalid = samples.own_cases("valid.txt"), samples.own_cases("invalid.txt")
    real = [
        statement
        for path in [library / "dataclasses.py", options.tests / "test_grammar.py"]
        + [options.tests / "test_patma.py", options.tests / "test_fstring.py"]
        for statement in samples.short_statements(path)
    ]
    chance = random.Random(options.seed)
    originals = (chance.choice(chance.choice([valid, real])) for _ in range(options.mutations))
    mutations = (samples.mutate(original, chance) for original in originals)

    command, agreed = options.command, {"accepted", "refused"}
    outcomes = [
        compare_texts(command, "valid cases", valid, {"accepted"}),
        compare_texts(command, "invalid cases", invalid, {"refused"}),
        compare_texts(
            command, "cases in tests", samples.cases_in_tests(options.tests), agreed | {"known"}
        ),
        compare_texts(command, "mutations", mutations, agreed | {"known"}),
    ]
    if not options.no_files:
        for folder in (library, options.tests):
            outcomes.append(compare(command, str(folder), sorted(folder.rglob("*.py")), agreed))
    return all(outcomes)


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
