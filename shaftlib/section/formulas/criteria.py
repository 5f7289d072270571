"""The fatigue criteria, on von Mises stresses in pascals. Each returns 1/n.

Every stress falls with d³ and every criterion is proportional to the stresses. So the same
functions, given the combined loads A and B, return the G of 1/n = 16 G / (π d³).
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shaftlib.base.floats import Floats, where

FRACTURE_EXCESS = 345e6  # Pa: a steel's true fracture strength is about Sut + 345 MPa


def goodman(alternating: Floats, mean: Floats, Se: Floats, Sut: Floats) -> Floats:
    """Return 1/n on the straight line from Se to Sut."""
    return alternating / Se + mean / Sut


def gerber(alternating: Floats, mean: Floats, Se: Floats, Sut: Floats) -> Floats:
    """Return 1/n on the Gerber parabola.

    The textbook form divides by the alternating stress; this one also holds when that is zero.
    """
    half = alternating / (2 * Se)
    return half + np.sqrt(half**2 + (mean / Sut) ** 2)


def elliptic(alternating: Floats, mean: Floats, Se: Floats, Sy: Floats) -> Floats:
    """Return 1/n on the ellipse from Se to Sy."""
    return np.sqrt((alternating / Se) ** 2 + (mean / Sy) ** 2)


def soderberg(alternating: Floats, mean: Floats, Se: Floats, Sy: Floats) -> Floats:
    """Return 1/n on the straight line from Se to Sy."""
    return alternating / Se + mean / Sy


def morrow(alternating: Floats, mean: Floats, Se: Floats, sigma_f: Floats) -> Floats:
    """Return 1/n on the straight line from Se to the true fracture strength."""
    return alternating / Se + mean / sigma_f


def swt(alternating: Floats, mean: Floats, Se: Floats, Sut: Floats) -> Floats:
    """Return 1/n by Smith, Watson and Topper. It uses no static strength."""
    return np.sqrt(alternating * (alternating + mean)) / Se


@dataclass(frozen=True)
class Criterion:
    """A criterion, with its formulas as the working prints them.

    In the formulas {a} is the alternating and {m} the mean stress, and {S} the fatigue strength.
    """

    title: str
    function: Callable[[Floats, Floats, Floats, Floats], Floats]
    static: str  # the strength at which the locus meets the mean-stress axis
    formula: str  # 1/n
    power: tuple[int, int] | None = (1, 1)  # the locus is (σa/Se)^i + (σm/static)^j = 1
    reversed_formula: str = ""  # the fully reversed stress that does the same damage

    def reversed_stress(self, alternating: Floats, mean: Floats, static: Floats) -> Floats:
        """Return the Se that would put this stress on the locus: infinite if none would."""
        if self.power is None:
            return np.sqrt(alternating * (alternating + mean))
        i, j = self.power
        room = 1 - (mean / static) ** j
        return where(room > 0, alternating / where(room > 0, room, 1.0) ** (1 / i), np.inf)


def _line(title: str, function: Callable[..., Floats], static: str) -> Criterion:
    formula = f"{{a}} / {{S}} + {{m}} / {static}"
    return Criterion(title, function, static, formula, (1, 1), f"{{a}} / (1 - {{m}} / {static})")


def _ellipse(title: str) -> Criterion:
    formula = "sqrt(({a} / {S})**2 + ({m} / Sy)**2)"
    return Criterion(title, elliptic, "Sy", formula, (2, 2), "{a} / sqrt(1 - ({m} / Sy)**2)")


FATIGUE = {
    "goodman": _line("DE-Goodman", goodman, "Sut"),
    "gerber": Criterion(
        "DE-Gerber",
        gerber,
        "Sut",
        "{a} / (2 * {S}) + sqrt(({a} / (2 * {S}))**2 + ({m} / Sut)**2)",
        (1, 2),
        "{a} / (1 - ({m} / Sut)**2)",
    ),
    "elliptic": _ellipse("DE-ASME elliptic"),
    "soderberg": _line("DE-Soderberg", soderberg, "Sy"),
    "morrow": _line("DE-Morrow", morrow, "sigma_f"),
    "swt": Criterion(
        "DE-SWT", swt, "Sut", "sqrt({a} * ({a} + {m})) / {S}", None, "sqrt({a} * ({a} + {m}))"
    ),
    # Goodman's line, for use with separate factors Kfm and Kfsm on the mean terms.
    "norton": _line("Norton's general form", goodman, "Sut"),
    # The ellipse, for reversed bending with a steady torque that carries no factor.
    "b106": _ellipse("ASME B106"),
}

# First-cycle yield compares √(σ² + k τ²) with Sy. These are each theory's name and k.
YIELD = {"yield": ("distortion energy", 3), "yield-mss": ("maximum shear stress", 4)}


def static_strength(criterion: str, Sut: Floats, Sy: Floats) -> Floats:
    """Return the strength that a criterion sets against the mean stress."""
    static = FATIGUE[criterion].static
    return Sut + FRACTURE_EXCESS if static == "sigma_f" else Sy if static == "Sy" else Sut


def inverse_factor(
    criterion: str, alternating: Floats, mean: Floats, Se: Floats, Sut: Floats, Sy: Floats
) -> Floats:
    """Return 1/n by the fatigue criterion of that name."""
    return FATIGUE[criterion].function(alternating, mean, Se, static_strength(criterion, Sut, Sy))
