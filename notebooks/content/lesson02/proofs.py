"""What lesson 02's results are held against: the textbook's forms, and the library."""

from collections.abc import Callable
from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

Ma, Mm, Ta, Tm, Kf, Kfs = sp.symbols("M_a M_m T_a T_m K_f K_fs", positive=True)
d, k, ny, Sy = sp.symbols("d k n_y S_y", positive=True)
RANGES: dict[Any, Any] = dict.fromkeys([Ma, Mm, Ta, Tm], ("5 N*m", "500 N*m"))
RANGES |= {Kf: (1, 3), Kfs: (1, 3), ny: (1, 4), k: (0, 0.9)}
RANGES |= {d: ("20 mm", "80 mm"), Sy: ("250 MPa", "900 MPa")}


def _stress(name: str) -> Callable[..., Any]:
    def library(Ma: Any, Mm: Any, Ta: Any, Tm: Any, Kf: Any, Kfs: Any, d: Any) -> Any:
        notch = sl.Notch(Kt=Kf, Kts=Kfs, q=1, qs=1)  # it has exactly these Kf and Kfs
        found = sl.check_section(sl.Loads(Ma, Mm, Ta, Tm), sl.material("1050 CD"), notch, d)
        return getattr(found, name)

    return library


def _cubed(theory: str) -> Callable[..., Any]:
    def library(
        Ma: Any, Mm: Any, Ta: Any, Tm: Any, Kf: Any, Kfs: Any, ny: Any, Sy: Any, k: Any
    ) -> Any:
        given = sl.Loads(Ma, Mm, Ta, Tm), sl.Material(Sut=1.5 * Sy, Sy=Sy)  # Sut plays no part
        return sl.diameter(*given, ny, Kf=Kf, Kfs=Kfs, criterion=theory, bore_ratio=k) ** 3

    return library


def _von_mises(M: Any, T: Any) -> Any:
    return sp.sqrt((32 * Kf * M / (sp.pi * d**3)) ** 2 + 3 * (16 * Kfs * T / (sp.pi * d**3)) ** 2)


M, T, SCALE = Kf * (Mm + Ma), Kfs * (Tm + Ta), ny / (sp.pi * Sy * (1 - k**4))
ENERGY, SHEAR = 16 * SCALE * sp.sqrt(4 * M**2 + 3 * T**2), 32 * SCALE * sp.sqrt(M**2 + T**2)
PROOFS = {
    "alternating": Proof(_von_mises(Ma, Ta), _stress("sigma_a"), RANGES, "sl.check_section"),
    "mean": Proof(_von_mises(Mm, Tm), _stress("sigma_m"), RANGES, "sl.check_section"),
    "energy": Proof(ENERGY, _cubed("yield"), RANGES, 'sl.diameter(…, criterion="yield")'),
    "shear": Proof(SHEAR, _cubed("yield-mss"), RANGES, 'sl.diameter(…, criterion="yield-mss")'),
}
