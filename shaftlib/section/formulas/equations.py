"""The shaft equations: the safety factor of a diameter, and the diameter for a safety factor."""

from typing import Any, NamedTuple

import numpy as np

from shaftlib.base.floats import Floats, margin, some, where
from shaftlib.materials.conventions import convention_named

from .criteria import YIELD, inverse_factor


def combined(Kf: Floats, M: Floats, Kfs: Floats, T: Floats) -> Floats:
    """Return √(4 (Kf M)² + 3 (Kfs T)²), which is A of the alternating loads and B of the mean."""
    return (4 * (Kf * M) ** 2 + 3 * (Kfs * T) ** 2) ** 0.5


def polar_modulus(d: Floats, bore: Floats = 0.0) -> Floats:
    """Return π d³/16, less what a bore takes. A combined load over it is a von Mises stress."""
    return np.pi * d**3 * (1 - (bore / d) ** 4) / 16


def axial_arm(d: Floats, bore: Floats = 0.0) -> Floats:
    """Return Z/A, which is d/8 if solid. A force F stresses the surface as a moment F Z/A does."""
    return (d**2 + bore**2) / (8 * d)


def diameter_for(n: Floats, G: Floats, bore_ratio: Floats = 0.0) -> Floats:
    """Return the d at which 1/n = 16 G / (π d³), G being a criterion's value for A and B."""
    return np.cbrt(16 * n / (np.pi * (1 - bore_ratio**4)) * G)


def around_bore(solid: Floats, bore: Floats) -> Floats:
    """Solve d⁴ − bore⁴ = solid³ d, for the tube that is as strong as a solid shaft."""
    d = where(solid > bore, solid, bore)
    for _ in range(30):  # each pass cuts the error at least fourfold
        d = (bore**4 + solid**3 * d) ** 0.25
    return d


def axial_factor(convention: str, *others: Floats) -> float:
    """Return the kc that divides an alternating axial stress beside these moments and torques.

    With none of them, the endurance limit is the axial one, and already holds that factor.
    """
    return convention_named(convention).load["axial"] if any(map(some, others)) else 1.0


def mean_factor(Kt: float, Kf: float, convention: str) -> float:
    """Return the factor that a convention puts on a mean load: the static or the fatigue one."""
    return Kt if convention_named(convention).static_mean_factors else Kf


def yielded_mean_factor(Kf: float, alternating: float, mean: float, Sy: float) -> float:
    """Return Norton's Kfm for nominal stresses. It falls below Kf once the notch yields."""
    if Kf * (alternating + mean) <= Sy:
        return Kf
    return (Sy - Kf * alternating) / mean if Kf * alternating < Sy else 0.0


class Case(NamedTuple):
    """All that a criterion needs apart from the diameter."""

    criterion: str
    Ma: Floats
    Mm: Any  # Floats, whose abs() mypy cannot follow
    Ta: Floats
    Tm: Any
    Kf: Floats
    Kfs: Floats
    Kfm: Floats
    Kfsm: Floats
    Se: Floats
    Sut: Floats
    Sy: Floats
    Fa: Floats = 0.0
    Fm: Any = 0.0
    Kfa: Floats = 1.0
    Kfam: Floats = 1.0
    kc: float = 1.0
    arm: Floats = 0.0  # `axial_arm`, which `at` sets

    @property
    def axial(self) -> bool:
        return some(self.Fa) or some(self.Fm)

    def at(self, d: Floats, bore: Floats = 0.0) -> "Case":
        """Return the case at a diameter, on which the weight of an axial force depends."""
        return self._replace(arm=axial_arm(d, bore)) if self.axial else self

    def A(self) -> Floats:
        """Return the combined alternating load."""
        if some(self.Fa):
            M = self.Kf * self.Ma + self.Kfa * self.Fa * self.arm / self.kc
            return combined(1, M, self.Kfs, self.Ta)
        return combined(self.Kf, self.Ma, self.Kfs, self.Ta)

    def B(self) -> Floats:
        """Return the combined mean load."""
        if some(self.Fm):
            M = self.Kfm * abs(self.Mm) + self.Kfam * abs(self.Fm) * self.arm
            return combined(1, M, self.Kfsm, self.Tm)
        return combined(self.Kfm, self.Mm, self.Kfsm, self.Tm)

    def C(self) -> Floats:
        """Return the combined peak load, for first-cycle yield."""
        M = self.Kf * self.Ma + self.Kfm * abs(self.Mm)
        if self.axial:
            M = M + (self.Kfa * self.Fa + self.Kfam * abs(self.Fm)) * self.arm
        T = self.Kfs * self.Ta + self.Kfsm * abs(self.Tm)
        return (4 * M**2 + YIELD[self.criterion][1] * T**2) ** 0.5

    def G(self) -> Floats:
        """Return the load over strength in 1/n = 16 G / (π d³)."""
        if self.criterion in YIELD:
            return self.C() / self.Sy
        return inverse_factor(self.criterion, self.A(), self.B(), self.Se, self.Sut, self.Sy)

    def diameter(self, n: Floats, bore: Floats = 0.0, bore_ratio: Floats = 0.0) -> Floats:
        """Return the outside diameter that gives a safety factor n."""
        case, d = self, 1.0 + bore
        for _ in range(35 if self.axial else 1):  # each pass cuts the error at least threefold
            if self.axial:
                case = self.at(where(d > 0, d, 1.0), bore + bore_ratio * d)
            d = diameter_for(n, case.G(), bore_ratio)
            d = around_bore(d, bore) if some(bore) else d
        return d

    def safety_factor(self, d: Floats, bore: Floats = 0.0) -> Floats:
        """Return n, which is infinite where there is no load."""
        return margin(polar_modulus(d, bore), self.at(d, bore).G())
