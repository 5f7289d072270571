"""A lesson's code cells as it was published: which names each one sets."""

import ast
import difflib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from shaftlib.workbook import course


@dataclass(frozen=True)
class Cell:
    id: str | None
    source: str
    names: frozenset[str]
    data: str  # what it assigns, whatever its layout and comments

    def resembles(self, other: "Cell") -> bool:
        """Return whether one could be the other with its numbers changed."""
        return self.names == other.names and (
            difflib.SequenceMatcher(None, self.source, other.source, False).ratio() > 0.7
        )


def bound_names(node: ast.AST) -> Iterator[str]:
    """Yield the global names that code binds."""
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        yield node.name
    elif isinstance(node, ast.alias):
        yield node.asname or node.name
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    elif not isinstance(node, ast.comprehension | ast.Lambda):
        for child in ast.iter_child_nodes(node):
            yield from bound_names(child)


def read(source: str, id: str | None) -> Cell:
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):  # or IPython's own syntax
        tree = ast.parse("")
    sets = (node for node in tree.body if isinstance(node, ast.Assign | ast.With | ast.For))
    return Cell(
        id, source.strip(), frozenset(bound_names(tree)) - {"_"}, "".join(map(ast.dump, sets))
    )


@cache
def published(number: str) -> tuple[Cell, ...]:
    files = [file for file in course.lessons() if file.name.startswith(number)]
    cells = [cell for file in files for cell in json.loads(file.read_bytes())["cells"]]
    return tuple(read("".join(c["source"]), c.get("id")) for c in cells if c["cell_type"] == "code")
