"""What lesson 00's result is held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

M, d = sp.symbols("M d", positive=True)


def _bending(M: Any, d: Any) -> Any:
    """Return the stress at the root of a 1 m overhang, whose end load makes the moment M."""
    bearings, load = [sl.Bearing("0 m"), sl.Bearing("1 m")], sl.Force("2 m", y=M / sl.Q("1 m"))
    bar = sl.Shaft("1020 CD", [sl.Segment("2 m", d)], bearings, forces=[load])
    return bar.solve().bending_stress("1 m")


RANGES = {M: ("10 N*m", "900 N*m"), d: ("10 mm", "90 mm")}
PROOFS = {
    "bending": Proof(32 * M / (sp.pi * d**3), _bending, RANGES, "shaft.solve().bending_stress")
}
