"""The old ASME code: the largest shear stress, with shock factors, against an allowed one."""

import math
from typing import Any, NamedTuple

from shaftlib.base.floats import least_that
from shaftlib.base.tables import table
from shaftlib.materials.steels import Steel


def rules() -> dict[str, Any]:
    return table("codes")["asme"]


class Code(NamedTuple):
    """The largest loads at a section, and what the code needs besides."""

    M: float
    T: float
    F: float
    Cm: float
    Ct: float
    bore: float
    span: float  # between the bearings, if F pushes; else 0
    steel: Steel
    keyway: bool
    given: float | None  # an allowed stress in place of the steel's

    def allowable(self, d: float) -> float:
        code, steel = rules(), self.steel.in_bar(d)
        plain = self.given or min(code["of_Sy"] * steel.Sy, code["of_Sut"] * steel.Sut)
        return plain * (code["keyway"] if self.keyway else 1)

    def slenderness(self, d: float) -> float:
        return 4 * self.span / math.hypot(d, self.bore)

    def column(self, d: float) -> float:
        """Return α, for pinned ends. Euler's branch may start lower, so it is held to the first."""
        (slope, end), ratio, steel = rules()["column"], self.slenderness(d), self.steel.in_bar(d)
        euler = steel.Sy * ratio**2 / (math.pi**2 * steel.E) if ratio > end else 0.0
        return max(1 / (1 - slope * min(ratio, end)), euler)

    def torque(self, d: float) -> float:
        """Return the torque that alone would give the same shear stress."""
        thrust = self.column(d) * self.F * (d**2 + self.bore**2) / (8 * d)
        return math.hypot(self.Cm * self.M + thrust, self.Ct * self.T)

    def stress(self, d: float) -> float:
        return 16 * self.torque(d) * d / (math.pi * (d**4 - self.bore**4))

    def diameter(self) -> float:
        """Return the d at which the stress is the allowed one."""
        thinnest = max(self.bore, 1e-30)
        return least_that(lambda d: self.stress(d) <= self.allowable(d), thinnest, 1e40, 1e-13)
