"""Parallel keys: shear across the key, crushing of its side, and fatigue in shear."""

import math
from typing import NamedTuple

from shaftlib.base.floats import margin
from shaftlib.materials.steels import Steel
from shaftlib.section.formulas.criteria import goodman

from .key_sizes import Cut

LONGEST_KEY = 1.5  # diameters: along a longer key the shaft twists, and one end takes the load


class Key(NamedTuple):
    """A key under a steady torque T, between a shaft and a hub whose steels may be known."""

    T: float
    d: float
    cut: Cut
    key: Steel
    shaft: Steel | None = None
    hub: Steel | None = None

    @property
    def F(self) -> float:
        return 2 * self.T / self.d

    @property
    def Ssy(self) -> float:
        return self.key.Sy / math.sqrt(3)

    @property
    def Sy(self) -> dict[str, float]:
        """The yield strength of each part that is known."""
        parts = {"key": self.key, "shaft": self.shaft, "hub": self.hub}
        return {part: steel.Sy for part, steel in parts.items() if steel}

    @property
    def weakest(self) -> str:
        """The part that crushes first."""
        return min(Sy := self.Sy, key=Sy.__getitem__)

    @property
    def Sc(self) -> float:
        return min(self.Sy.values())

    def lengths(self, n: float) -> tuple[float, float]:
        """Return the lengths that shear and crushing need."""
        return n * self.F / (self.cut.w * self.Ssy), 2 * n * self.F / (self.cut.h * self.Sc)

    def stresses(self, length: float) -> tuple[float, float]:
        """Return the shear stress and the crushing stress."""
        return self.F / (self.cut.w * length), 2 * self.F / (self.cut.h * length)

    def factors(self, length: float) -> tuple[float, float]:
        """Return the safety factors against shear and crushing."""
        tau, sigma = self.stresses(length)
        return margin(self.Ssy, tau), margin(self.Sc, sigma)


class SwingingKey(NamedTuple):
    """A key under a torque that swings between two values, by Norton's method."""

    T_min: float
    T_max: float
    d: float
    w: float
    length: float
    Sut: float
    Sy: float

    @property
    def d_e(self) -> float:
        """The round rotating bar that has as much highly stressed area as the key."""
        return math.sqrt(self.w * self.length / 0.0766)

    def torques(self) -> tuple[float, float]:
        """Return the alternating and the mean torque."""
        return abs(self.T_max - self.T_min) / 2, abs(self.T_max + self.T_min) / 2

    def stresses(self) -> tuple[float, float]:
        """Return the alternating and the mean von Mises stress, √3 τ."""
        a, m = (math.sqrt(3) * 2 * T / (self.d * self.w * self.length) for T in self.torques())
        return a, m

    def factors(self, Se: float) -> tuple[float, float]:
        """Return the safety factors against fatigue and against yield."""
        a, m = self.stresses()
        return margin(1.0, goodman(a, m, Se, self.Sut)), margin(self.Sy, a + m)
