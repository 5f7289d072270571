"""Finding `check(3, "27.3 mm")` in a cell. The code is parsed, and never run."""

import ast
import re
import warnings
from dataclasses import dataclass
from typing import Any

from shaftlib.workbook.exercises.answers import Answer
from shaftlib.workbook.exercises.feedback import Feedback

MAX_PARSED = 20_000  # characters; a longer cell is searched line by line
_START = re.compile(r"^[ \t]*(?:\w+ *= *|print\()?(check *\( *([0-9]{1,4}) *,.*)", re.MULTILINE)


@dataclass(frozen=True)
class Reply:
    """What a student wrote for one question."""

    text: str = "..."
    value: Any = ...
    literal: bool = True

    @property
    def blank(self) -> bool:
        return self.literal and self.value is ...

    def judged(self, answer: Answer) -> Feedback:
        if self.literal:
            return answer.judge(self.value)
        return Feedback(
            "unreadable",
            f"Type the value itself, as {answer.wanted()}. Marking runs no code, so it cannot "
            "look up a name or do a sum.",
        )


def _parse(source: str) -> ast.AST | None:
    if len(source) > MAX_PARSED:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _typed(node: ast.expr, lines: list[bytes]) -> str:
    # ast.get_source_segment would split the whole cell again for every answer.
    span = lines[node.lineno - 1 : node.end_lineno]
    span[-1] = span[-1][: node.end_col_offset]
    return b"".join(span)[node.col_offset :].decode()


def _reply(arguments: list[ast.expr], lines: list[bytes]) -> Reply:
    match arguments:
        case []:
            return Reply()
        case [ast.Constant(value=value) as node] if not isinstance(value, bytes | complex):
            return Reply(_typed(node, lines), value)
        case [ast.UnaryOp(ast.USub() | ast.UAdd() as op, ast.Constant(int() | float() as x))]:
            text = _typed(arguments[0], lines)
            return Reply(text, -x if isinstance(op, ast.USub) else x)
    texts = (_typed(node, lines) for node in arguments[:3])
    return Reply(", ".join(texts), literal=False)


def _calls(tree: ast.AST, source: str) -> dict[int, Reply]:
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    found: dict[int, list[list[ast.expr]]] = {}
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        match call:
            case ast.Call(ast.Name("check"), [ast.Constant(int() as number), *rest]):
                found.setdefault(number, [[]]).append([*rest, *(k.value for k in call.keywords)])
    lines = source.encode().splitlines(keepends=True)
    return {number: _last_given(attempts, lines) for number, attempts in found.items()}


def _last_given(attempts: list[list[ast.expr]], lines: list[bytes]) -> Reply:
    replies = (_reply(arguments, lines) for arguments in reversed(attempts))
    return next((reply for reply in replies if not reply.blank), Reply())


def replies_in(source: str) -> dict[int, Reply]:
    """Return the last reply that a cell gives to each question."""
    if "check" not in source:
        return {}
    if tree := _parse(source):
        return _calls(tree, source)
    # A slip elsewhere in the cell, or an IPython magic, should not cost the answer.
    lines = {int(found[2]): found[1][:500] for found in _START.finditer(source)}
    replies = {}
    for number, line in list(lines.items())[:200]:
        tree = _parse(line) or _parse(line.rstrip().removesuffix(")"))
        broken = Reply(line.partition(",")[2].strip().removesuffix(")"), literal=False)
        replies[number] = _calls(tree, line).get(number, broken) if tree else broken
    return replies
