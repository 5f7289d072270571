"""Our own Markdown, and tables, as a cell's output."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from shaftlib.base.keywords import public
from shaftlib.base.working import Shown, Table


@dataclass(frozen=True, repr=False)
class Prose(Shown):
    """Markdown with maths. Whatever a user typed must pass through `escape` on its way in."""

    source: str

    def markdown(self) -> str:
        return self.source

    def text(self) -> str:
        return self.source.replace("**", "")

    __repr__ = text


@public
def table(header: Sequence[str], rows: Iterable[Iterable[Any]], digits: int = 4) -> Table:
    """Return a table of text, numbers and quantities, shown to engineering precision."""
    return Table(list(header), [list(row) for row in rows], digits)
