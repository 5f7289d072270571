"""Small displays for a lesson: tables, our figures beside the published ones, and warnings."""

import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from IPython.display import display

from shaftlib.base.errors import RangeWarning
from shaftlib.base.keywords import public
from shaftlib.base.notation import as_text, figure
from shaftlib.base.units import Q
from shaftlib.base.working import Note, Table
from shaftlib.workbook.prose import Prose
from shaftlib.workbook.sitting.record import as_published

from .proof import ProofError


class _Differing(Table):
    NOTE = "These are no longer the book's figures, as is to be expected if you changed its data."

    def markdown(self) -> str:
        return f"{super().markdown()}\n\n✎ {self.NOTE}"

    def text(self) -> str:
        return f"{super().text()}\n{self.NOTE}"


@public
def compare(
    figures: Mapping[str, tuple[Any, str]],
    tolerance: float = 0.01,
    digits: int = 4,
    *,
    strict: bool = True,
) -> Table:
    """Set our values beside published ones, and raise if any is out of tolerance.

    A published figure is text, as printed. Half its last digit is always allowed. Unless `strict`,
    a student who has put in other numbers gets a note in place of the error.

    >>> print(compare({"d": (Q("0.02727 m"), "27.3 mm")}))
       Here      Published  Difference
    d  27.27 mm  27.3 mm    -0.1 %
    """
    rows: list[list[Any]] = []
    differs = False
    for name, (value, printed) in figures.items():
        published = Q(printed)
        ours = Q(value).to(published.units)
        gap, size = ours.magnitude - published.magnitude, abs(published.magnitude)
        last = re.search(r"\d+(?:\.(\d+))?(?:e(-?\d+))?", printed.replace(" ", ""))
        rounding = 0.5 * 10.0 ** (int(last[2] or 0) - len(last[1] or "")) if last else 0.0
        if not abs(gap) <= max(tolerance * size, rounding) * (1 + 1e-9):
            if strict or as_published():
                raise ProofError(f"{name} is {as_text(ours, 6)} here, but {printed} is published.")
            differs = True
        percent = round(100 * gap / published.magnitude, 1) if size else 0.0
        shown = printed.replace("*", "·")
        here: Any = ours
        # The eye compares two figures only in one notation.
        if last and last[2] and 1e-3 * size < abs(ours.magnitude) < 1e3 * size:
            power = int(last[2])
            here = f"{figure(ours.magnitude / 10.0**power, digits)}e{power} {ours.units:~P}"
        rows.append([name, here, shown, f"{percent:+.1f} %" if percent else "0.0 %"])
    return (_Differing if differs else Table)(["", "Here", "Published", "Difference"], rows, digits)


@contextmanager
def warnings_shown() -> Iterator[None]:
    """Show each RangeWarning raised in this block as a line of output, free of file names."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RangeWarning)
        yield
    ours = [str(warning.message) for warning in caught if warning.category is RangeWarning]
    for message in dict.fromkeys(ours):
        display(Prose(f"⚠ **RangeWarning.** {Note(message).markdown()}"))
    for other in (warning for warning in caught if warning.category is not RangeWarning):
        warnings.warn_explicit(other.message, other.category, other.filename, other.lineno)
