"""What lesson 09's results are held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

x = sp.Symbol("x", real=True)
F, b, L, EI, E, d = sp.symbols("F b L EI E d", positive=True)
ROUND = {EI: E * sp.pi * d**4 / 64}
# Every x lies left of every place that the force can have.
RANGES: dict[Any, Any] = {L: ("500 mm", "900 mm"), b: ("20 mm", "300 mm"), x: ("10 mm", "200 mm")}
RANGES |= {F: ("100 N", "9000 N"), d: ("20 mm", "80 mm"), E: ("70 GPa", "210 GPa")}


def _solved(F: Any, b: Any, L: Any, E: Any, d: Any) -> Any:
    steel = sl.Material(Sut="470 MPa", Sy="390 MPa", E=E)
    bearings = [sl.Bearing(0), sl.Bearing(L)]
    return sl.Shaft(steel, [sl.Segment(L, d)], bearings, forces=[sl.Force(L - b, y=-F)]).solve()


def _slope(F: Any, b: Any, L: Any, E: Any, d: Any) -> Any:
    return _solved(F, b, L, E, d).slope(0, plane="xy")


def _deflection(F: Any, b: Any, L: Any, E: Any, d: Any, x: Any) -> Any:
    return _solved(F, b, L, E, d).deflection(x, plane="xy")


SLOPE = -F * b * (L**2 - b**2) / (6 * EI * L)
DEFLECTION = -F * b * x * (L**2 - b**2 - x**2) / (6 * EI * L)
PROOFS = {
    "slope": Proof(SLOPE, _slope, RANGES, "solution.slope", ROUND),
    "deflection": Proof(DEFLECTION, _deflection, RANGES, "solution.deflection", ROUND),
    "routes": Proof(0),  # a difference, so that it holds for the reader's own lengths too
}
