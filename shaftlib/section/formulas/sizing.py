"""Sizing a section. Se and the notch factors depend on the diameter sought, so it is iterated."""

import math
from collections.abc import Callable
from typing import NamedTuple

from shaftlib.base.floats import TABLE_UNIT, System
from shaftlib.base.tables import table

from .check import Checked, Duty, checked
from .equations import Case

SLACK = 1 - 1e-8  # a diameter that is a standard size, but for rounding, stays that size


class Pass(NamedTuple):
    """The section at a guess, and the diameters that its factors ask for."""

    at: Checked
    d_fatigue: float
    d_yield: float


class Sizer(NamedTuple):
    """The search for the d that gives a safety factor n. The bore is fixed, or a share of d."""

    duty: Duty
    n: float
    bore: float = 0.0
    bore_ratio: float = 0.0

    def at(self, d: float) -> Checked:
        return checked(self.duty, d, self.bore + self.bore_ratio * d)

    def is_safe(self, d: float) -> bool:
        section = self.at(d)
        return min(section.n, section.n_yield) >= self.n

    def needed(self, case: Case) -> float:
        return float(case.diameter(self.n, self.bore, self.bore_ratio))

    def bounds(self) -> tuple[float, float]:
        """Return the diameters between which the notch and the bore leave a section."""
        smallest, largest = self.duty.notch.span()
        return max(smallest * (1 + 1e-6), self.bore * (1 + 1e-12)), largest * (1 - 1e-6)

    def first_guess(self) -> float:
        """Return the d that would just not yield without a notch, with room for a cross hole."""
        duty, Sy = self.duty, self.duty.steel.Sy
        plain = Case("yield", duty.Ma, duty.Mm, duty.Ta, duty.Tm, 1, 1, 1, 1, Sy, Sy, Sy)
        plain = plain._replace(Fa=duty.Fa, Fm=duty.Fm)
        return max(self.needed(plain), 3 * duty.notch.span()[0])

    def solve(self, guess: float | None = None) -> tuple[float, list[Pass]]:
        """Return the diameter, and the passes that led to it."""
        passes = []

        def next_diameter(d: float) -> float:
            at = self.at(d)
            needed = self.needed(at.fatigue), self.needed(at.yielding)
            passes.append(Pass(at, *needed))
            return max(needed) * (1 + 1e-10)  # so that rounding cannot leave it short of n

        return fixed_point(next_diameter, guess or self.first_guess(), *self.bounds()), passes


def fixed_point(F: Callable[[float], float], d: float, low: float, high: float) -> float:
    """Repeat d = F(d) between two bounds, and return a d that is just large enough.

    A step in a table, or a large hole, can make the trials jump to and fro. So the guesses known
    to be too small and too large close in on the answer, and one that is no better than halving
    the gap between them is replaced by their midpoint.
    """
    d, last_move = min(max(d, low), high), math.inf
    for _ in range(200):
        needed = F(d)
        low, high = (d, high) if needed > d else (low, d)
        move = abs(needed - d)
        if move <= 1e-12 * d:
            return d
        if high - low <= 1e-13 * d:
            break
        if math.isfinite(high) and (not low < needed < high or move > last_move / 2):
            d = (low + high) / 2
        else:
            d = needed
        last_move = move
    return high


def next_preferred(d: float, system: System) -> float:
    """Return the smallest preferred size that is at least d metres, in millimetres or inches."""
    series, least = table("sizes")["preferred"][system], d / TABLE_UNIT[system] * SLACK
    beyond = math.ceil(least / series["beyond"]) * series["beyond"]
    return next((size for size in series["sizes"] if size >= least), beyond)


def next_bore(d: float) -> float | None:
    """Return the smallest standard bearing bore that is at least d metres, in millimetres."""
    bores = table("sizes")["bearings"]["bores"]
    return next((bore for bore in bores if bore >= d * 1e3 * SLACK), None)


def governing(n: float, n_yield: float) -> str:
    """Return which safety factor is the less. Some criteria tie with yield under a steady load."""
    return "yield" if n_yield < n * (1 + 1e-9) else "fatigue"
