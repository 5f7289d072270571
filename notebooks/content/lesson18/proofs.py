"""What lesson 18's results are held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

P, omega, e, dp, M, n, Se, xi = sp.symbols("P omega e d_p M_max n S_e xi", positive=True)
RANGES: dict[Any, Any] = {P: ("1 kW", "90 kW"), omega: ("70 rad/s", "300 rad/s"), e: (4, 40)}
RANGES |= {dp: ("60 mm", "300 mm"), M: ("50 N*m", "900 N*m"), xi: (0.05, 1)}
RANGES |= {n: (1, 3), Se: ("100 MPa", "200 MPa")}


def _tangential(P: Any, omega: Any, e: Any, dp: Any) -> Any:
    ends, gears = [sl.Bearing(0), sl.Bearing("1 m")], [sl.Gear(0, dp, power=P)]
    drive: Any = {"gears": gears, "torques": [sl.Torque("1 m", power=-P)], "speed": omega / e**0.5}
    return sl.Shaft("1020 CD", [sl.Segment("1 m", "30 mm")], ends, **drive).point_loads[0].z


def _taper(Mmax: Any, n: Any, Se: Any, xi: Any) -> Any:
    return sl.diameter(sl.Loads(Ma=xi * Mmax), sl.material("1020 CD"), n, Se)


PROOFS = {
    "force": Proof(2 * P * sp.sqrt(e) / (omega * dp), _tangential, RANGES, "sl.Shaft"),
    "taper": Proof(sp.cbrt(32 * n * M * xi / (sp.pi * Se)), _taper, RANGES, "sl.diameter"),
}
