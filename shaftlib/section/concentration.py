"""Curve fits for the static stress-concentration factors. `load` is "bending" or "torsion"."""

from functools import cache
from typing import Any

import numpy as np

from ..notation import beside, figure
from ..tables import table
from .endurance import polynomial

BLUNTEST = table("notches")["power_law"]["range"][1]  # r/d


@cache
def _columns(shape: str, load: str) -> Any:
    return np.array(table("notches")[shape][load]["rows"]).T


def power_law(
    shape: str, load: str, D_over_d: float, r_over_d: float, cautions: list[str]
) -> float:
    """Return Kt = A (r/d)^b for a "shoulder" or "groove", interpolated between rows of D/d."""
    name = f"The {shape} fit for {load}"
    low, high = table("notches")["power_law"]["range"]
    if r_over_d > high * (1 + 1e-9):
        cautions.append(f"The {shape} fits end at r/d = {high}, whose factors are used beyond it.")
    elif r_over_d < low * (1 - 1e-9):
        cautions.append(
            f"The {shape} fits start at r/d = {low}, and are extended to {beside(r_over_d, low)}."
        )
    ratios, A, b = _columns(shape, load)
    # The rows were fitted one by one and cross here and there, but a deeper step is never milder.
    Kt = np.maximum.accumulate(np.maximum(A * min(r_over_d, high) ** b, 1))
    if np.isinf(ratios[-1]) and D_over_d > ratios[-2]:
        return float(np.interp(1 / D_over_d, [0, 1 / ratios[-2]], [Kt[-1], Kt[-2]]))
    if not ratios[0] * (1 - 1e-9) <= D_over_d <= ratios[-1] * (1 + 1e-9):
        edge, side = (ratios[0], "starts") if D_over_d < ratios[0] else (ratios[-1], "ends")
        given = beside(D_over_d, edge, 4)
        cautions.append(f"{name} {side} at D/d = {edge:g}, whose factor is used for {given}.")
    return float(np.interp(D_over_d, ratios, Kt))


def cross_hole(load: str, a_over_d: float, bore_over_d: float, cautions: list[str]) -> float:
    """Return the factor on the gross section of a bar or tube with a hole across it."""
    hole = table("notches")["hole"]
    fit = hole[load]
    x, e = min(a_over_d, fit["largest"]), min(bore_over_d, hole["largest_bore"])
    K = fit["scale"] * polynomial([polynomial(row, e) for row in fit["rows"]], x)
    if bore_over_d > e * (1 + 1e-9):
        cautions.append(f"The cross-hole fits end at bore/d = {e}, whose factors are used beyond.")
    if a_over_d > x * (1 + 1e-9):
        K *= ((1 - x) / (1 - a_over_d)) ** 2
        cautions.append(
            f"The cross-hole fit for {load} ends at a/d = {x}. At {beside(a_over_d, x)} its last "
            f"value is raised with the square of the width lost, to {figure(K, 3)}."
        )
    return K
