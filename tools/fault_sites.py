"""The faults that faults.py can plant: one for each operator, comparison, number and the like."""

import ast
import re
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

PAIRS: list[tuple[Any, Any]] = [(ast.Add, ast.Sub), (ast.Mult, ast.Div), (ast.And, ast.Or)]
PAIRS += [(ast.Lt, ast.Gt), (ast.LtE, ast.GtE), (ast.Eq, ast.NotEq), ("sin", "cos")]
PAIRS += [("min", "max"), ("minimum", "maximum"), ("argmin", "argmax"), ("floor", "ceil")]
PAIRS += [("any", "all")]
SWAP: dict[Any, Any] = {ast.Pow: ast.Mult, "tan": "sin"} | dict(PAIRS) | {b: a for a, b in PAIRS}
NOT_ARITHMETIC = (ast.JoinedStr, ast.List, ast.ListComp, ast.Tuple)


class Fault(NamedTuple):
    path: str
    line: int
    node: int  # its place in ast.walk
    change: str

    def __str__(self) -> str:
        return f"{self.path}:{self.line}  {self.change}"


def _faulty(node: ast.AST) -> ast.AST | None:
    match node:
        case ast.BinOp(a, op, b) if type(op) in SWAP and not (_is_text(a) or _is_text(b)):
            return ast.BinOp(a, SWAP[type(op)](), b)
        case ast.AugAssign(a, op, b) if type(op) in SWAP and not _is_text(b):
            return ast.AugAssign(a, SWAP[type(op)](), b)
        case ast.BoolOp(logic, values):
            return ast.BoolOp(SWAP[type(logic)](), values)
        case ast.Compare(a, [first, *rest], others) if type(first) in SWAP:
            return ast.Compare(a, [SWAP[type(first)](), *rest], others)
        case ast.UnaryOp(ast.USub() | ast.Not(), inner):
            return inner
        case ast.Call(ast.Name("abs" | "sqrt") | ast.Attribute(_, "abs" | "sqrt"), [inner]):
            return inner
        case ast.Call(ast.Name(name), args, keywords) if name in SWAP:
            return ast.Call(ast.Name(SWAP[name]), args, keywords)
        case ast.Call(ast.Attribute(owner, name), args, keywords) if name in SWAP:
            return ast.Call(ast.Attribute(owner, SWAP[name]), args, keywords)
        case ast.Constant(float(value)):
            return ast.Constant(1.5 * value or 1.0)
        case ast.Constant(int(value)) if not isinstance(value, bool):
            return ast.Constant(value + max(1, value // 2))
    return None


def _is_text(node: ast.AST) -> bool:
    return isinstance(node, NOT_ARITHMETIC) or isinstance(getattr(node, "value", None), str)


def _changed_lines(since: str) -> set[tuple[str, int]]:
    """Return the lines that git shows as new. Those of a file that only moved are not."""
    diff = subprocess.check_output(["git", "diff", "-U0", "-M", since, "--", "*.py"]).decode()
    lines = set()
    for path, hunks in (part.split("\n", 1) for part in diff.split("\n+++ b/")[1:]):
        for start, count in re.findall(r"^@@ \S+ \+(\d+),?(\d*)", hunks, re.MULTILINE):
            lines |= {(path, int(start) + n) for n in range(int(count or 1))}
    return lines


def sites(paths: list[str], since: str | None = None) -> list[Fault]:
    """Return every fault outside messages and the files that lay out a working."""
    files = {file for p in map(Path, paths) for file in ([p] if p.is_file() else p.rglob("*.py"))}
    found = []
    for path in sorted(file.resolve().relative_to(Path.cwd()).as_posix() for file in files):
        nodes: list[Any] = list(ast.walk(ast.parse(Path(path).read_bytes())))
        words = {n for m in nodes if isinstance(m, ast.JoinedStr | ast.Raise) for n in ast.walk(m)}
        for index, node in enumerate(nodes):
            if "working" not in path and node not in words and (new := _faulty(node)):
                change = f"col {node.col_offset + 1}: {ast.unparse(node)} -> {ast.unparse(new)}"
                found.append(Fault(path, node.lineno, index, change))
    changed = _changed_lines(since) if since else None
    return [fault for fault in found if changed is None or fault[:2] in changed]


class _Planter(ast.NodeTransformer):
    def __init__(self, targets: list[ast.AST]) -> None:
        self.targets = targets

    def visit(self, node: ast.AST) -> ast.AST | None:
        self.generic_visit(node)
        return _faulty(node) if node in self.targets else node


@contextmanager
def planted(copy: Path, faults: list[Fault]) -> Iterator[None]:
    with ExitStack() as undo:
        for path in {fault.path for fault in faults}:
            file = copy / path
            nodes = list(ast.walk(ast.parse(file.read_bytes())))
            _Planter([nodes[f.node] for f in faults if f.path == path]).visit(nodes[0])
            undo.callback(file.rename(file.with_suffix(".sound")).replace, file)
            file.write_text(ast.unparse(nodes[0]), encoding="utf-8")
        yield
