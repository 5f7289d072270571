"""What lesson 05's results are held against: the textbook's form, and the library."""

from collections.abc import Callable
from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

Ma, Mm, Ta, Tm, Kf, Kfs = sp.symbols("M_a M_m T_a T_m K_f K_fs", positive=True)
A, B, n, Se, Sut = sp.symbols("A B n S_e S_ut", positive=True)
IN_FULL = {
    A: sp.sqrt(4 * (Kf * Ma) ** 2 + 3 * (Kfs * Ta) ** 2),
    B: sp.sqrt(4 * (Kf * Mm) ** 2 + 3 * (Kfs * Tm) ** 2),
}
RANGES: dict[Any, Any] = dict.fromkeys([Ma, Mm, Ta, Tm], ("5 N*m", "2000 N*m"))
RANGES |= {Kf: (1, 3), Kfs: (1, 3), n: (1, 4)}
RANGES |= {Se: ("100 MPa", "300 MPa"), Sut: ("600 MPa", "1400 MPa")}


def _diameter(criterion: str) -> Callable[..., Any]:
    def library(
        Ma: Any, Mm: Any, Ta: Any, Tm: Any, Kf: Any, Kfs: Any, n: Any, Se: Any, Sut: Any
    ) -> Any:
        steel = sl.Material(Sut=Sut, Sy=0.8 * Sut)  # neither criterion uses Sy
        return sl.diameter(sl.Loads(Ma, Mm, Ta, Tm), steel, n, Se, Kf, Kfs, criterion=criterion)

    return library


CUBES = {
    "goodman": 16 * n / sp.pi * (A / Se + B / Sut),
    "gerber": 8 * n * A / (sp.pi * Se) * (1 + sp.sqrt(1 + (2 * B * Se / (A * Sut)) ** 2)),
}
PROOFS = {
    name: Proof(sp.cbrt(cube), _diameter(name), RANGES, "sl.diameter", IN_FULL)
    for name, cube in CUBES.items()
}
