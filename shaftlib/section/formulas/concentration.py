"""Curve fits for the static stress-concentration factors.

`load` is "bending", "torsion" or "axial".
"""

import math

from shaftlib.base.floats import polynomial
from shaftlib.base.tables import table

SHARPEST, BLUNTEST = table("notches")["power_law"]["range"]  # r/d


def power_law_rows(shape: str, load: str) -> list[tuple[float, float, float]]:
    """Return each D/d with the A and b of Kt = A (r/d)^b, for a "shoulder" or a "groove"."""
    return [(ratio, A, b) for ratio, A, b in table("notches")[shape][load]["rows"]]


def power_law(shape: str, load: str, D_over_d: float, r_over_d: float) -> float:
    """Return Kt = A (r/d)^b, interpolated between the rows of D/d, and level beyond them."""
    x, last_ratio, last_Kt = min(r_over_d, BLUNTEST), 0.0, 1.0
    for ratio, A, b in table("notches")[shape][load]["rows"]:
        # The rows were fitted one by one and cross a little, but a deeper step is never milder.
        Kt = max(A * x**b, last_Kt)
        if D_over_d > ratio:
            last_ratio, last_Kt = ratio, Kt
        elif not last_ratio:
            return Kt
        elif math.isinf(ratio):  # between a row and infinity, interpolate in d/D
            return Kt + (last_Kt - Kt) * last_ratio / D_over_d
        else:
            return last_Kt + (Kt - last_Kt) * (D_over_d - last_ratio) / (ratio - last_ratio)
    return last_Kt


def _strip(a: float, d: float) -> float:
    """Return the area that a strip of width a takes out of the middle of a circle."""
    a = min(a, d)
    return d and (a * math.sqrt(d**2 - a**2) + d**2 * math.asin(a / d)) / 2


def cross_hole(load: str, a_over_d: float, bore_over_d: float) -> float:
    """Return the factor on the gross section of a bar or tube with a hole across it."""
    hole = table("notches")["hole"]
    if load == "axial":
        gross = math.pi / 4 * (1 - bore_over_d**2)
        return hole[load]["net"] / (
            1 - (_strip(a_over_d, 1) - _strip(a_over_d, bore_over_d)) / gross
        )
    fit = hole[load]
    x, e = min(a_over_d, fit["largest"]), min(bore_over_d, hole["largest_bore"])
    K = fit["scale"] * polynomial([polynomial(row, e) for row in fit["rows"]], x)
    # Beyond the fit, its last value rises with the square of the width lost.
    return K * ((1 - x) / (1 - a_over_d)) ** 2
