"""The life of a rolling bearing, and the load that it stands at rest."""

import math
from typing import Any, NamedTuple

import numpy as np

from shaftlib.base.floats import Floats, margin
from shaftlib.base.tables import table

BALL, ROLLER = "deep-groove ball", "cylindrical roller"
PAIRED = ("tapered roller", "angular-contact ball")  # each of a pair makes thrust on the other
RATING_LIFE = 1e6  # revolutions, which nine bearings in ten reach under the load C10
OUTER_RING_TURNS = 1.2  # the rotation factor V


def life_exponent(kind: str) -> float:
    """Return the a of L = (C10/P)^a."""
    return 10 / 3 if kind.endswith("roller") else 3.0


def thrust_factors(Fa_over_C0: Floats) -> tuple[Any, Any]:
    """Return a deep-groove ball bearing's e and Y."""
    fit = table("bearings")["thrust"]
    e, Y = (np.interp(Fa_over_C0, fit["Fa_over_C0"], fit[name]) for name in ("e", "Y"))
    return e, Y


def equivalent_load(Fr: Floats, Fa: Floats, C0: float) -> Any:
    """Return the radial load that wears a deep-groove ball bearing as Fr and Fa together do.

    The table's e is where the two forms meet. Taking the larger avoids the step that its rounding
    leaves there, of up to 1.2 %.
    """
    return np.maximum(Fr, table("bearings")["thrust"]["X"] * Fr + thrust_factors(Fa / C0)[1] * Fa)


def _weibull() -> tuple[float, float, float]:
    fit = table("bearings")["weibull"]
    return fit["x0"], fit["theta"], fit["b"]


def life_factor(R: float) -> float:
    """Return the life that a share R of bearings reach, over the rating life.

    At 90 % that is 1 by definition, where the fitted curve gives 0.993.
    """
    x0, theta, b = _weibull()
    x = x0 + (theta - x0) * math.log(1 / R) ** (1 / b)
    return max(x, 1.0) if R <= 0.9 + 1e-12 else x


def survival(x: float) -> float:
    """Return the share of bearings that reach x times the rating life."""
    x0, theta, b = _weibull()
    R = math.exp(-((min(max(x - x0, 0.0) / (theta - x0), 1e3)) ** b))
    return max(R, 0.9) if x <= 1 else R


def least_static_factor(kind: str) -> float:
    """Return what C0/P0 must reach."""
    return table("bearings")["static"]["least"][kind.split()[-1]]


class Running(NamedTuple):
    """The loads on a bearing, each with its share of the revolutions."""

    kind: str
    radial: Any  # an array, as the next two are
    axial: Any  # counts for a deep-groove ball bearing only
    shares: Any
    peak: tuple[Any, Any]  # the radial and axial loads that the static check is for
    R: float = 0.9
    V: float = 1.0
    af: float = 1.0  # the application factor

    @property
    def thrusted(self) -> bool:
        return self.kind == BALL and bool(self.axial.any())

    def loads(self, C0: float) -> Any:
        """Return each equivalent load."""
        Fr = self.V * self.radial
        return self.af * (equivalent_load(Fr, self.axial, C0) if self.thrusted else Fr)

    def load(self, C0: float) -> float:
        """Return the one steady load that does the same damage."""
        a = life_exponent(self.kind)
        return float(self.shares @ self.loads(C0) ** a) ** (1 / a)

    def revolutions(self, C10: float, C0: float) -> float:
        """Return the life, at the reliability R."""
        worn = (self.load(C0) / C10) ** life_exponent(self.kind)
        return margin(RATING_LIFE * life_factor(self.R), worn)

    def required(self, revolutions: float, C0: float) -> float:
        """Return the C10 that lasts so long."""
        x = revolutions / RATING_LIFE / life_factor(self.R)
        return self.load(C0) * x ** (1 / life_exponent(self.kind))

    def reliability(self, revolutions: float, C10: float, C0: float) -> float:
        """Return the share of such bearings that last so long."""
        return survival(revolutions / self.revolutions(C10, C0) * life_factor(self.R))

    def static_load(self) -> float:
        """Return the largest P0."""
        (Fr, Fa), rule = self.peak, table("bearings")["static"]
        both = rule["X"] * Fr + rule["Y"] * Fa if self.kind == BALL else Fr
        return self.af * float(np.max(np.maximum(Fr, both)))

    def thrust_factor(self, C0: float, bore: float) -> float:
        """Return the thrust that keeps the balls in their grooves, over the largest."""
        rule, Fa = table("bearings")["static"], self.af * float(np.max(self.peak[1]))
        small = 0 < bore * 1e3 < rule["small"]["bore"] * 1.001
        allowed = (rule["small"] if small else rule)["thrust"] * C0
        return margin(allowed, Fa) if self.kind == BALL else math.inf

    def stands(self, C0: float, bore: float) -> bool:
        """Return whether it passes both static checks."""
        needed = least_static_factor(self.kind) * self.static_load()
        return min(margin(C0, needed), self.thrust_factor(C0, bore)) >= 1 - 1e-9
