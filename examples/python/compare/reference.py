"""What CPython's own parser makes of a source, in the terms of the command's listings."""

import ast
import re
import warnings
from collections.abc import Iterator
from itertools import accumulate

STATEMENTS: dict[type[ast.AST], str] = {
    ast.AnnAssign: "annotated_assignment",
    ast.Assert: "assert_statement",
    ast.Assign: "assignment",
    ast.AsyncFor: "for_statement",
    ast.AsyncFunctionDef: "function_definition",
    ast.AsyncWith: "with_statement",
    ast.AugAssign: "augmented_assignment",
    ast.Break: "break_statement",
    ast.ClassDef: "class_definition",
    ast.Continue: "continue_statement",
    ast.Delete: "del_statement",
    ast.Expr: "expression_statement",
    ast.For: "for_statement",
    ast.FunctionDef: "function_definition",
    ast.Global: "global_statement",
    ast.If: "if_statement",
    ast.Import: "import_statement",
    ast.ImportFrom: "from_statement",
    ast.Match: "match_statement",
    ast.Nonlocal: "nonlocal_statement",
    ast.Pass: "pass_statement",
    ast.Raise: "raise_statement",
    ast.Return: "return_statement",
    ast.Try: "try_statement",
    ast.TryStar: "try_statement",
    ast.TypeAlias: "type_statement",
    ast.While: "while_statement",
    ast.With: "with_statement",
}

# The nodes whose extent shows how an expression or a pattern is grouped.
GROUPINGS: dict[type[ast.AST], str] = {
    ast.Attribute: "attribute",
    ast.Await: "await",
    ast.BinOp: "binary",
    ast.BoolOp: "boolean",
    ast.Call: "call",
    ast.Compare: "comparison",
    ast.Dict: "dictionary",
    ast.DictComp: "dictionary_comprehension",
    ast.GeneratorExp: "generator",
    ast.IfExp: "conditional",
    ast.Lambda: "lambda",
    ast.List: "list",
    ast.ListComp: "list_comprehension",
    ast.MatchClass: "class_pattern",
    ast.MatchMapping: "mapping_pattern",
    ast.MatchOr: "or_pattern",
    ast.MatchSequence: "sequence_pattern",
    ast.MatchStar: "rest_pattern",
    ast.NamedExpr: "named_expression",
    ast.Set: "set",
    ast.SetComp: "set_comprehension",
    ast.Slice: "slice",
    ast.Starred: "starred",
    ast.Subscript: "subscript",
    ast.Tuple: "tuple",
    ast.UnaryOp: "unary",
    ast.Yield: "yield",
    ast.YieldFrom: "yield_from",
}


def parse(source: bytes) -> ast.Module | str:
    """The module, or the reason why it is refused."""
    with warnings.catch_warnings(action="ignore"):
        try:
            return ast.parse(source)
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            return str(error)


def trips_on_its_own_order(source: bytes, reason: str) -> bool:
    """Whether CPython refuses what the manual allows, since it commits to an earlier alternative.

    That is so for the target `(a).b: int`, and for the pattern `C(a, _=1)`.
    """
    if "illegal target for annotation" in reason:
        return bool(re.search(rb"(?m)^\s*\(.*\)\s*[.\[(].*:", source))
    return bool(re.search(rb"case.*,\s*_\s*=", source))


def statements(node: ast.AST, depth: int = 0) -> Iterator[str]:
    """The lines that `--statements` should print for what lies within `node`."""
    for field in ("body", "handlers", "cases", "orelse", "finalbody"):
        for child in getattr(node, field, ()):
            if isinstance(child, ast.stmt):
                yield f"{'  ' * depth}{STATEMENTS[type(child)]} {child.lineno}-{child.end_lineno}"
            yield from statements(child, depth + isinstance(child, ast.stmt))


def groupings(module: ast.Module, text: bytes) -> Iterator[str]:
    """Lines that `--nodes` should have. `text` is the source in UTF-8."""
    lines = re.findall(rb"[^\r\n]*(?:\r\n|\r|\n|$)", text)
    starts = [0, 0, *accumulate(map(len, lines))]
    pending: list[ast.AST] = [module]
    while pending:
        node = pending.pop()
        kind = GROUPINGS.get(type(node))
        if kind and isinstance(node, ast.expr | ast.pattern):
            start = starts[node.lineno] + node.col_offset
            end = starts[node.end_lineno or 0] + (node.end_col_offset or 0)
            yield f"{kind} {start}-{end}"
        pending.extend(grouped_parts(node))


def grouped_parts(node: ast.AST) -> Iterator[ast.AST]:
    """The children of `node`, but for those of which the grammar makes no such node."""
    match node:
        case ast.MatchValue():
            pass
        case ast.MatchClass():
            yield from node.patterns + node.kwd_patterns
        case ast.MatchMapping():
            yield from node.patterns
        case ast.Subscript(slice=ast.Tuple(elts=[ast.Starred() as alone])):
            yield from (node.value, alone)
        case _:
            yield from ast.iter_child_nodes(node)
