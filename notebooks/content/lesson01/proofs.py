"""What lesson 01's results are held against: the textbook's forms, and the library."""

from collections.abc import Callable
from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

T, dp, phi, xa, xb, xg, L = sp.symbols("T d_p phi x_a x_b x_g L", positive=True)
x, alpha, k, wy, wz = sp.symbols("x alpha k w_y w_z", real=True)
bracket = sp.SingularityFunction

RANGES: dict[Any, Any] = {xa: ("0.05 m", "0.2 m"), xb: ("0.3 m", "0.5 m"), L: ("0.55 m", "0.7 m")}
RANGES |= {xg: ("0.75 m", "0.9 m"), x: ("0.01 m", "0.75 m"), T: ("10 N*m", "500 N*m")}
RANGES |= {dp: ("50 mm", "300 mm"), phi: ("14 deg", "25 deg"), alpha: ("0 deg", "360 deg")}
RANGES |= {wy: ("-9 N/mm", "9 N/mm"), wz: ("-9 N/mm", "9 N/mm"), k: (2, 6)}


def _roll(xa: Any, xb: Any, L: Any, T: Any, wy: Any = 0, wz: Any = 0, **drive: Any) -> Any:
    strip = sl.Distributed(start=xa, end=xb, y=wy, z=wz, torque=-T)
    bar, bearings = [sl.Segment("1 m", d="30 mm")], [sl.Bearing(0), sl.Bearing(L)]
    return sl.Shaft("1020 CD", bar, bearings, distributed=[strip], **drive)


def _by_belt(xa: Any, xb: Any, L: Any, xg: Any, T: Any, dp: Any, k: Any) -> Any:
    pulley = sl.Pulley(xg, dp, torque=T, tension_ratio=k)
    return _roll(xa, xb, L, T, pulleys=[pulley]).point_loads[0].resultant


def _by_gear(plane: str) -> Callable[..., Any]:
    def library(
        xa: Any, xb: Any, L: Any, xg: Any, T: Any, dp: Any, phi: Any, alpha: Any,
        wy: Any, wz: Any, x: Any,
    ) -> Any:  # fmt: skip
        gear = sl.Gear(xg, dp, torque=T, pressure_angle=phi, mesh_angle=alpha)
        return _roll(xa, xb, L, T, wy, wz, gears=[gear]).solve().moment(x, plane)

    return library


def _cut(F: Any, w: Any) -> Any:
    """Return the moment in one plane as each force to the left of a cut, times its arm."""
    total, middle = w * (xb - xa), (xa + xb) / 2
    R1, R2 = (F * (xg - L) - total * (L - middle)) / L, -(F * xg + total * middle) / L
    points = R1 * x + R2 * bracket(x, L, 1) + F * bracket(x, xg, 1)
    return points + w / 2 * (bracket(x, xa, 2) - bracket(x, xb, 2))


Wt, Wr = 2 * T / dp, 2 * T / dp * sp.tan(phi)
Mxy = _cut(-Wt * sp.sin(alpha) - Wr * sp.cos(alpha), wy)
Mxz = _cut(Wt * sp.cos(alpha) - Wr * sp.sin(alpha), wz)
ON_THE_SHAFT = {bracket(x, 0, 1): x}
PROOFS = {
    "belt": Proof(Wt * (k + 1) / (k - 1), _by_belt, RANGES, "sl.Pulley"),
    "xy": Proof(Mxy, _by_gear("xy"), RANGES, "shaft.solve().moment", ON_THE_SHAFT),
    "xz": Proof(Mxz, _by_gear("xz"), RANGES, "shaft.solve().moment", ON_THE_SHAFT),
}
