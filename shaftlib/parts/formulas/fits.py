"""Limits and fits on the hole basis: the sizes between which a hole and its shaft are made."""

from typing import NamedTuple

from shaftlib.base.errors import Refusal
from shaftlib.base.floats import TABLE_UNIT, System
from shaftlib.base.tables import table

from .bands import band, tabulated

BELOW = "cdfgh"  # these shafts lie below the basic size, so their deviation fixes the upper limit


class Symbol(NamedTuple):
    """A fit's symbol in its parts: H7/s6 is 7, "s" and 6."""

    hole_grade: int
    letter: str
    grade: int

    def __str__(self) -> str:
        return f"H{self.hole_grade}/{self.letter}{self.grade}"


class Limits(NamedTuple):
    """A fit at the basic size D, which is in millimetres or inches.

    The rest are counts of micrometres or ten-thousandths of an inch from D, so sums are exact.
    """

    symbol: Symbol
    system: System
    D: float
    hole_tolerance: float
    shaft_tolerance: float
    deviation: float

    @property
    def lower(self) -> float:
        """The smallest shaft."""
        return self.deviation - self.shaft_tolerance * (self.symbol.letter in BELOW)

    @property
    def upper(self) -> float:
        """The largest shaft."""
        return self.lower + self.shaft_tolerance

    def clearances(self) -> tuple[float, float]:
        """Return those of the tightest and the loosest pair. A negative one is an interference."""
        return 0 - self.upper, self.hole_tolerance - self.lower

    @property
    def kind(self) -> str:
        tightest, loosest = self.clearances()
        return "clearance" if tightest >= 0 else "transition" if loosest > 0 else "interference"

    def size(self, count: float, start: float = 0) -> float:
        """Return a count, from some start, in millimetres or inches."""
        return float(f"{start + count / table('fits')[self.system]['per_unit']:.12g}")

    def of(self, part: str) -> tuple[float, float]:
        """Return the limits of the "hole" or the "shaft", in millimetres or inches."""
        low, high = (0, self.hole_tolerance) if part == "hole" else (self.lower, self.upper)
        return self.size(low, self.D), self.size(high, self.D)

    def verdict(self, part: str, size: float) -> str:
        """Judge a measured size, in millimetres or inches. The limits themselves are allowed."""
        low, high = self.of(part)
        return "undersize" if size < low else "oversize" if size > high else "within limits"

    def interferences(self) -> tuple[float, float]:
        """Return the least and the greatest in metres. A loose pair has none."""
        greatest, least = (self.size(0 - c) * TABLE_UNIT[self.system] for c in self.clearances())
        return max(least, 0.0), greatest


def limits(d: float, system: System, symbol: Symbol) -> Limits:
    """Look a fit up at a basic size of d metres."""
    fits, (hole_grade, letter, grade) = table("fits"), symbol
    tolerances = band(d, system, fits[system]["tolerances"], "fits")
    deviations = band(d, system, fits[system]["deviations"], "fits")
    IT = dict(zip(fits["grades"], tolerances[1:], strict=True))
    deviation = deviations[1 + fits["letters"].index(letter)]
    if letter == "k" and grade > 7:
        deviation = 0  # ISO 286 tabulates k for the fine grades; coarser ones start at D
    found = Limits(symbol, system, tabulated(d, system), IT[hole_grade], IT[grade], deviation)
    if found.of("shaft")[0] <= 0:
        raise Refusal(f"d = {{d}} is too small for {symbol}: no shaft would be left.")
    return found
