"""Results that show their working: typeset in a notebook, as text in a terminal."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, TypeAlias

from .notation import Value, as_tex, as_text, formula, symbol


def escape(text: str) -> str:
    """Return text that Markdown shows as it is: no markup, no HTML, no link and no maths."""
    text = re.sub(
        r"[\\`*_\[\]<>&|~#$@]|:(?=//)|(?<=www)\.|^[-+=]",
        lambda found: f"&#{ord(found[0])};",
        " ".join(text.split()),
    )
    # MathJax reads the finished page, and does not pair delimiters across elements.
    return re.sub("&#(?:36|92);", r"<span>\g<0></span>", text)


@dataclass(frozen=True)
class Step:
    """One line of a hand calculation: symbol = formula = numbers = value.

    The formula is in Python's syntax, and `inputs` holds the value of each name in it.
    """

    label: str
    symbol: str
    value: Value
    formula: str = ""
    inputs: Mapping[str, Value] = field(default_factory=dict)
    source: str = ""
    digits: int = 4

    def sides(self, tex: bool) -> list[str]:
        """Return what stands between the equals signs."""
        sides = [symbol(self.symbol, tex)]
        if self.formula:
            sides += [formula(self.formula, tex, v, self.digits) for v in (None, self.inputs)]
        sides.append((as_tex if tex else as_text)(self.value, self.digits))
        return list(dict.fromkeys(sides))

    def row(self) -> str:
        name, *rest = self.sides(tex=True)
        if len(" = ".join(self.sides(tex=False))) <= 75 or len(rest) < 3:
            lines = [" = ".join([name, *rest])]
        else:
            gap = "1.9em" if r"\frac" in rest[1] else "1.4em"  # or the two lines touch
            indent = rf"\rule{{0pt}}{{{gap}}}\phantom{{{name}}} = "
            lines = [f"{name} = {rest[0]}", f"{indent}{rest[1]} = {rest[2]}"]
        maths = "<br>".join(rf"$\displaystyle {line}$" for line in lines)
        return f"| {escape(self.label)} | {maths} | {escape(self.source)} |"

    def text(self) -> str:
        source = f"  [{self.source}]" if self.source else ""
        return f"{self.label}{source}\n    {' = '.join(self.sides(tex=False))}"


@dataclass(frozen=True)
class Note:
    """A sentence in the working, such as an assumption. A caution is one that was warned of."""

    sentence: str
    caution: bool = False

    def markdown(self) -> str:
        return "**Caution.** " * self.caution + escape(self.sentence)

    def text(self) -> str:
        return textwrap.fill("Caution: " * self.caution + self.sentence, 96)


class Shown:
    """Something that displays as Markdown in a notebook and as text elsewhere."""

    def __init_subclass__(cls) -> None:
        # IPython takes a dataclass's own repr before an inherited _repr_pretty_.
        cls._repr_pretty_ = cls._repr_pretty_  # type: ignore[method-assign]

    def markdown(self) -> str:
        raise NotImplementedError

    def text(self) -> str:
        raise NotImplementedError

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self.text())

    def __str__(self) -> str:
        return self.text()


@dataclass(frozen=True)
class Table(Shown):
    """Rows of text and values. Text is shown as it is, so it may be a user's."""

    header: Sequence[str]
    rows: Sequence[Sequence[str | Value]]
    digits: int = 4

    def cells(self) -> list[list[str]]:
        return [
            [" ".join(c.split()) if isinstance(c, str) else as_text(c, self.digits) for c in row]
            for row in (self.header, *self.rows)
        ]

    def markdown(self) -> str:
        lines = [f"| {' | '.join(map(escape, row))} |" for row in self.cells()]
        return "\n".join([lines[0], "|" + ":--|" * len(self.header), *lines[1:]])

    def text(self) -> str:
        cells = self.cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


Item: TypeAlias = "Step | Note | Table | Working"


@dataclass(frozen=True)
class Working(Shown):
    """A titled run of steps, notes, tables and other workings."""

    title: str
    items: Sequence[Item]

    def steps(self) -> list[Step]:
        """Return every step, those of nested workings included."""
        nested = (i.steps() if isinstance(i, Working) else [i] for i in self.items)
        return [item for items in nested for item in items if isinstance(item, Step)]

    def markdown(self) -> str:
        blocks = [f"**{escape(self.title)}**"]
        for are_steps, run in groupby(self.items, lambda item: isinstance(item, Step)):
            if are_steps:
                steps = [item for item in run if isinstance(item, Step)]
                head = f"| Step | Working | {'Source' * any(s.source for s in steps)} |"
                blocks.append("\n".join([head, "|:--|:--|:--|", *map(Step.row, steps)]))
            else:
                blocks += [item.markdown() for item in run if not isinstance(item, Step)]
        return "\n\n".join(blocks)

    def text(self) -> str:
        body = "\n".join(item.text() for item in self.items)
        return f"{self.title}\n{textwrap.indent(body, '  ')}"


class Result(Shown):
    """Base of the frozen results. The working is built only when it is shown."""

    def working(self) -> Working:
        """Return the hand calculation behind this result."""
        raise NotImplementedError

    def markdown(self) -> str:
        return self.working().markdown()

    def text(self) -> str:
        return self.working().text()


def remarks(notes: Iterable[str] = (), cautions: Iterable[str] = ()) -> list[Note]:
    """Return a result's notes and cautions as lines of its working."""
    return [*map(Note, notes), *(Note(sentence, caution=True) for sentence in cautions)]
