"""What lesson 12's results are held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

D, Delta_D, Delta_d = sp.symbols("D Delta_D Delta_d", positive=True)
delta_F = sp.Symbol("delta_F", real=True)
MICRON = sp.Rational(1, 10**6)
# The table entries from 30 to 50 mm.
GRADES = {Delta_D: 25 * MICRON, Delta_d: 16 * MICRON}
DEVIATIONS = {"H7/g6": -9 * MICRON, "H7/s6": 43 * MICRON}


def _proof(textbook: Any, code: str, result: str) -> Proof:
    def library(D: Any) -> Any:
        return getattr(sl.fit(D, code), result)

    entries = GRADES | {delta_F: DEVIATIONS[code]}
    return Proof(textbook, library, {D: ("30.1 mm", "50 mm")}, "sl.fit", entries)


PROOFS = {
    "below": _proof(D + delta_F - Delta_d, "H7/g6", "shaft_min"),
    "above": _proof(D + delta_F + Delta_d, "H7/s6", "shaft_max"),
    "interference": _proof(delta_F - Delta_D, "H7/s6", "interference_min"),
}
