"""What lesson 16's results are held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

P, C10, LR, LD, a, a1, R = sp.symbols("P C_10 L_R L_D a a_1 R", positive=True)
x0, theta, b, d, tg, ng, Sy = sp.symbols("x_0 theta b d t_g n_g S_y", positive=True)
RANGES: dict[Any, Any] = {P: ("1 kN", "8 kN"), C10: ("10 kN", "100 kN"), LD: (1e7, 1e9)}
RANGES |= {R: (0.901, 0.999), Sy: ("200 MPa", "900 MPa")}


def _life(P: Any, C10: Any) -> float:
    return sl.bearing_life(C10=C10, radial=P).revolutions


def _factor(R: float) -> float:
    """A bearing that carries its own rating has a rating life of a million revolutions."""
    return sl.bearing_life(C10="9 kN", radial="9 kN", reliability=R).revolutions / 1e6


def _needed(P: Any, LD: float, R: float) -> Any:
    return sl.select_bearing(
        radial=P, life=f"{LD!r} rev", reliability=R, kind="cylindrical roller"
    ).required


def _groove(Sy: Any) -> Any:
    return sl.retaining_ring("1 in", sl.Material(Sut="1000 MPa", Sy=Sy)).groove_thrust


FACTOR = x0 + (theta - x0) * sp.log(1 / R) ** (1 / b)
FIT = {x0: sp.Rational("0.02"), theta: sp.Rational("4.459"), b: sp.Rational("1.483")}
ROLLER = {a: sp.Rational(10, 3), LR: 10**6, a1: FACTOR.subs(FIT)}
# The library has grooves only in the standard's sizes. This is the 1 in one, in metres.
INCH_RING = {d: sp.Rational("0.0254"), tg: sp.Rational("0.000762"), ng: 2}
PROOFS = {
    "life": Proof(LR * (C10 / P) ** a, _life, RANGES, "sl.bearing_life", {a: 3, LR: 10**6}),
    "factor": Proof(FACTOR, _factor, RANGES, "sl.bearing_life", FIT),
    "rating": Proof(P * (LD / (a1 * LR)) ** (1 / a), _needed, RANGES, "sl.select_bearing", ROLLER),
    "groove": Proof(sp.pi * d * tg * Sy / ng, _groove, RANGES, "sl.retaining_ring", INCH_RING),
}
