"""What lesson 10's results are held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

L, d, di, E, rho, m1, m2 = sp.symbols("L d d_i E rho m_1 m_2", positive=True)
d11, d12, d22 = sp.symbols("delta_11 delta_12 delta_22", positive=True)
RANGES: dict[Any, Any] = {L: ("0.5 m", "2 m"), d: ("25 mm", "60 mm"), di: ("1 mm", "22 mm")}
RANGES |= {E: ("70 GPa", "210 GPa"), rho: ("2700 kg/m^3", "8000 kg/m^3")}
RANGES |= dict.fromkeys([m1, m2], ("1 kg", "50 kg"))


def _shaft(L: Any, d: Any, di: Any, E: Any, rho: Any, disks: Any = ()) -> Any:
    steel = sl.Material(Sut="470 MPa", Sy="390 MPa", E=E, density=rho)  # strength plays no part
    return sl.Shaft(steel, [sl.Segment(L, d, di)], [sl.Bearing(0), sl.Bearing(L)], disks=disks)


def _tube(L: Any, d: Any, di: Any, E: Any, rho: Any) -> Any:
    return _shaft(L, d, di, E, rho).critical_speeds()[0]


def _two_disks(L: Any, d: Any, E: Any, m1: Any, m2: Any) -> Any:
    disks = [sl.Disk(7 * L / 31, mass=m1), sl.Disk(20 * L / 31, mass=m2)]
    return _shaft(L, d, 0, E, None, disks).critical_speeds(shaft_mass=False)[0] ** -2


def _influence(x: int, b: int) -> Any:
    """Return a uniform shaft's coefficient, for distances in 31sts of its span."""
    return b * x * (31**2 - b**2 - x**2) * (L / 31) ** 3 / (6 * 31 * E * sp.pi * d**4 / 64)


TUBE = (sp.pi / L) ** 2 * d / 4 * sp.sqrt(E / rho) * sp.sqrt(1 + (di / d) ** 2)
ROOT = (m1 * d11 + m2 * d22 + sp.sqrt((m1 * d11 - m2 * d22) ** 2 + 4 * m1 * m2 * d12**2)) / 2
UNIFORM = {d11: _influence(7, 24), d12: _influence(7, 11), d22: _influence(20, 11)}
PROOFS = {
    "tube": Proof(TUBE, _tube, RANGES, "shaft.critical_speeds", tolerance=0.001),
    "two_disks": Proof(ROOT, _two_disks, RANGES, "shaft.critical_speeds", UNIFORM),
}
