"""Finding the row of a table of keys or fits that holds for a diameter."""

from collections.abc import Sequence

from shaftlib.base.errors import Refusal
from shaftlib.base.floats import TABLE_UNIT, System


def tabulated(x: float, system: System) -> float:
    """Return metres as millimetres or inches, without the last digits that converting disturbs.

    Otherwise a size typed at the very end of a band could fall into the next one.
    """
    return float(f"{x / TABLE_UNIT[system]:.12g}")


def band(
    d: float, system: System, rows: Sequence[Sequence[float]], what: str, start: float = 0
) -> Sequence[float]:
    """Return the first row whose leading entry, in millimetres or inches, is at least d."""
    size = tabulated(d, system)
    if not start < size <= rows[-1][0]:
        raise Refusal(
            f"d = {{d}} is outside the table of {what}, which runs from over {start:g} "
            f"up to {rows[-1][0]:g} {'in' if system == 'US' else 'mm'}."
        )
    return next(row for row in rows if size <= row[0])
