"""What lesson 08's results are held against: the textbook's form, and the library."""

from collections.abc import Callable
from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

M, T, d, Kf, Kfs, Se, Sut, Sy = sp.symbols("M T d K_f K_fs S_e S_ut S_y", positive=True)
A, B = 2 * Kf * M, sp.sqrt(3) * Kfs * T
RANGES: dict[Any, Any] = dict.fromkeys([M, T], ("10 N*m", "900 N*m"))
RANGES |= {d: ("20 mm", "80 mm"), Kf: (1, 3), Kfs: (1, 3), Se: ("100 MPa", "250 MPa")}
RANGES |= {Sy: ("300 MPa", "500 MPa"), Sut: ("500 MPa", "900 MPa")}


def _factor(criterion: str) -> Callable[..., Any]:
    def library(M: Any, T: Any, d: Any, Kf: Any, Kfs: Any, Se: Any, Sut: Any, Sy: Any) -> Any:
        loads, steel = sl.Loads(Ma=M, Tm=T), sl.Material(Sut, Sy)
        return sl.safety_factor(loads, steel, d, Se, Kf, Kfs, criterion=criterion)

    return library


MODULUS = sp.pi * d**3 / 16
PROOFS = {
    "fatigue": Proof(MODULUS / (A / Se + B / Sut), _factor("goodman"), RANGES, "sl.safety_factor"),
    "yield": Proof(
        MODULUS * Sy / sp.sqrt(A**2 + B**2), _factor("yield"), RANGES, "sl.safety_factor"
    ),
}
