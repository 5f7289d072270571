"""Rainflow counting: the cycles that an irregular history holds."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pint

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.keywords import public
from shaftlib.base.notation import figure
from shaftlib.base.working import Note, Result, Table, Working

from .formulas.damage import counted, from_largest

MOST_SAMPLES = 5_000_000
LISTED = 20


@dataclass(frozen=True, eq=False)
class Cycles(Result):
    """Counted cycles, the largest first, in the history's unit. A count may be a half."""

    ranges: Any
    means: Any
    counts: Any

    @property
    def amplitudes(self) -> Any:
        """Half of each range."""
        return self.ranges / 2

    @property
    def blocks(self) -> list[tuple[Any, float, Any]]:
        """Each (amplitude, cycles, mean), as `cumulative_damage` takes those of a stress."""
        return list(zip(self.amplitudes, self.counts.tolist(), self.means, strict=True))

    def working(self) -> Working:
        columns = (column[:LISTED] for column in (self.ranges, self.amplitudes, self.means))
        rows = list(zip(*columns, self.counts, strict=False))
        rest = f" The {LISTED} largest kinds are listed." * (len(self.counts) > LISTED)
        said = Note(f"There are {figure(self.counts.sum(), 8)} cycles.{rest}")
        listed = Table(["Range", "Amplitude", "Mean", "Cycles"], rows)
        return Working("Rainflow count", [said, listed] if rows else [said])


@public
def rainflow(values: Any, repeating: bool = False) -> Cycles:
    """Count the cycles of a history by ASTM E1049. It may be plain numbers, or one quantity.

    If it is `repeating`, it is counted from its largest peak to the same peak, so no half is left.

    >>> cycles = rainflow([-2, 1, -3, 5, -1, 3, -4, 4, -2], repeating=True)
    >>> cycles.ranges.tolist(), cycles.counts.tolist()
    ([9.0, 7.0, 4.0, 3.0], [1.0, 1.0, 1.0, 1.0])
    """
    units.expect(repeating, bool, "repeating", "True or False")
    unit = units.Q(values).units if isinstance(values, pint.Quantity) else None
    x = units.number_array(values if unit is None else values.magnitude, "values")
    if np.ndim(x) != 1 or not 2 <= len(x) <= MOST_SAMPLES:
        raise InputError(f"values must be one list of 2 to {MOST_SAMPLES:,} numbers.")
    x = x[from_largest(x)] if repeating else x
    first, last, count = counted(x)
    # Complex numbers sort by range and then by mean, and far sooner than rows do.
    kinds, which = np.unique(
        abs(x[first] - x[last]) + 0.5j * (x[first] + x[last]), return_inverse=True
    )
    ranges, means = (
        part if unit is None else units.registry.Quantity(part, unit)
        for part in (kinds.real[::-1], kinds.imag[::-1])
    )
    return Cycles(ranges, means, np.bincount(which, count)[::-1])
