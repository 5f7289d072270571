"""The S-N line: the strength for a number of cycles, and the life at a stress."""

import math
from typing import NamedTuple

import numpy as np

from shaftlib.base.floats import Floats, polynomial, where
from shaftlib.materials.conventions import convention_named

from .criteria import FRACTURE_EXCESS
from .endurance import specimen_limit


def strength_fraction(Sut: float, convention: str, axial: bool = False) -> float:
    """Return f, the fraction of Sut that a specimen stands for a thousand cycles."""
    fit, MPa = convention_named(convention).fraction, Sut / 1e6
    low, high = fit["range"]
    if MPa < low:
        return fit["below"]["axial" if axial else "bending"]
    if MPa > high:
        return fit["beyond"]
    if "coefficients" in fit:
        return polynomial(fit["coefficients"], MPa)
    # The line from the fracture strength at one reversal to Se′ at two million.
    fracture = Sut + FRACTURE_EXCESS
    return fracture / Sut * 2e3 ** (-math.log10(fracture / specimen_limit(Sut)) / math.log10(2e6))


class Line(NamedTuple):
    """Sf = a N^b, from f Sut at a thousand cycles to Se at a million.

    Below a thousand, a second straight line runs up to Sut at one cycle.
    """

    Sut: float
    Se: float
    f: float

    @property
    def a(self) -> float:
        return (self.f * self.Sut) ** 2 / self.Se

    @property
    def b(self) -> float:
        return -math.log10(self.f * self.Sut / self.Se) / 3

    @property
    def b_low(self) -> float:
        return min(math.log10(self.f) / 3, -1e-12)  # f = 1 would make the line flat

    def strength(self, N: Floats) -> Floats:
        """Return the fully reversed stress that lasts N cycles."""
        high_cycle = where(N < 1e6, self.a * N**self.b, self.Se)
        return where(N < 1e3, self.Sut * N**self.b_low, high_cycle)

    def life(self, stress: Floats, peak: Floats) -> Floats:
        """Return the cycles that a fully reversed stress lasts.

        A peak above Sut breaks the part at once, which SWT and Morrow alone would not show.
        """
        Sut, Se, knee = self.Sut, self.Se, self.f * self.Sut
        high_cycle = np.maximum((_within(stress, Se, knee) / self.a) ** (1 / self.b), 1e3)
        low_cycle = (_within(stress, knee, Sut) / Sut) ** (1 / self.b_low)
        N = where(stress <= knee * (1 + 1e-12), high_cycle, low_cycle)
        N = where(stress <= Se * (1 + 1e-12), math.inf, N)
        return where(np.maximum(stress, peak) > Sut * (1 + 1e-12), 0.0, N)


def _within(x: Floats, low: float, high: float) -> Floats:
    return where(x < low, low, where(x > high, high, x))
