"""What lesson 15's results are held against: the textbook's form, and the library."""

from collections.abc import Callable
from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

Wt, dp, phi, phin, psi, gamma = sp.symbols("W_t d_p phi phi_n psi gamma", positive=True)
lam, f, a, L, d, kc = sp.symbols("lambda f a L d k_c", positive=True)
Ma, Tm, Fa, Fm, Kf, Kfs, Kfa = sp.symbols("M_a T_m F_a F_m K_f K_fs K_fa", positive=True)
T, Se, Sut, Sy = sp.symbols("T S_e S_ut S_y", positive=True)
h, Fx, Fy = sp.symbols("h F_x F_y", real=True)
RANGES: dict[Any, Any] = {Wt: ("200 N", "9000 N"), dp: ("60 mm", "300 mm"), f: (0.01, 0.12)}
RANGES |= dict.fromkeys((phi, phin), ("14 deg", "25 deg")) | {psi: ("5 deg", "45 deg")}
RANGES |= {gamma: ("10 deg", "80 deg"), lam: ("3 deg", "35 deg")}
RANGES |= {a: ("40 mm", "190 mm"), L: ("200 mm", "400 mm"), d: ("20 mm", "60 mm")}
RANGES |= dict.fromkeys((Ma, T, Tm), ("10 N*m", "400 N*m"))
RANGES |= dict.fromkeys((Fa, Fm), ("1 kN", "60 kN")) | dict.fromkeys((Kf, Kfs, Kfa), (1, 3))
RANGES |= {Se: ("120 MPa", "280 MPa"), Sut: ("600 MPa", "900 MPa"), Sy: ("350 MPa", "550 MPa")}


def _shaft(Wt: Any, dp: Any = None, a: Any = "0.1 m", L: Any = "0.3 m", **teeth: Any) -> sl.Shaft:
    """Return a shaft whose gear meshes on top, under a positive torque."""
    dp = sl.Q("100 mm") if dp is None else dp
    return sl.Shaft(
        "1045 CD",
        [sl.Segment("500 mm", "40 mm")],
        [sl.Bearing("0 mm", locating=True), sl.Bearing(L)],
        gears=[sl.Gear(a, dp, torque=Wt * dp / 2, **teeth)],
        torques=[sl.Torque("480 mm", -Wt * dp / 2)],
    )


def _helical(phin: Any, psi: Any) -> dict[str, Any]:
    return {"kind": "helical", "hand": "right", "pressure_angle": phin, "helix_angle": psi}


def _radial(Wt: Any, phin: Any, psi: Any) -> Any:
    return -_shaft(Wt, **_helical(phin, psi)).point_loads[0].y


def _thrust(Wt: Any, psi: Any) -> Any:
    return _shaft(Wt, **_helical("20 deg", psi)).point_loads[0].axial


def _bevel(Wt: Any, phi: Any, gamma: Any) -> Any:
    shaft = _shaft(Wt, kind="bevel", apex="left", pressure_angle=phi, cone_angle=gamma)
    return shaft.point_loads[0].axial


def _worm(Wt: Any, phin: Any, lambda_: Any, f: Any) -> Any:
    teeth = {"pressure_angle": phin, "lead_angle": lambda_, "mesh_friction": f}
    return _shaft(Wt, kind="worm", hand="left", **teeth).point_loads[0].axial


def _chain(T: Any, dp: Any) -> Any:
    sprocket, taken = sl.Sprocket("100 mm", dp, torque=T), sl.Torque("480 mm", -T)
    shaft = _shaft(T / dp).replace(gears=[], sprockets=[sprocket], torques=[taken])
    return shaft.point_loads[0].resultant


def _moment(Wt: Any, phin: Any, psi: Any, dp: Any, a: Any, L: Any) -> Any:
    return _shaft(Wt, dp, a, L, **_helical(phin, psi)).solve().moment(a, "xy", "right")


def _used(criterion: str) -> Callable[..., Any]:
    def library(
        Ma: Any, Tm: Any, Fa: Any, Fm: Any, Kf: Any, Kfs: Any, Kfa: Any, d: Any, Se: Any,
        Sut: Any, Sy: Any,
    ) -> Any:  # fmt: skip
        loads, steel = sl.Loads(Ma=Ma, Tm=Tm, Fa=Fa, Fm=Fm), sl.Material(Sut=Sut, Sy=Sy)
        return 1 / sl.safety_factor(loads, steel, d, Se, Kf, Kfs, criterion=criterion, Kfa=Kfa)

    return library


RADIAL, THRUST = Wt * sp.tan(phin) / sp.cos(psi), -Wt * sp.tan(psi)
WORM = (sp.cos(phin) * sp.cos(lam) - f * sp.sin(lam)) / (
    sp.cos(phin) * sp.sin(lam) + f * sp.cos(lam)
)
# The textbook works in stresses, where the lesson works in moments.
BENDING, SHEAR = Kf * 32 * Ma / (sp.pi * d**3), Kfs * 16 * Tm / (sp.pi * d**3)
SWING, STEADY = (Kfa * 4 * F / (sp.pi * d**2) for F in (Fa, Fm))
GOODMAN = (BENDING + SWING / kc) / Se + sp.sqrt(STEADY**2 + 3 * SHEAR**2) / Sut
YIELD = sp.sqrt((BENDING + SWING + STEADY) ** 2 + 3 * SHEAR**2) / Sy
PROOFS = {
    "radial": Proof(RADIAL, _radial, RANGES, "sl.Gear"),
    "thrust": Proof(THRUST, _thrust, RANGES, "sl.Gear", {h: 1}),
    "bevel": Proof(Wt * sp.tan(phi) * sp.sin(gamma), _bevel, RANGES, "sl.Gear"),
    "worm": Proof(Wt * WORM, _worm, RANGES, "sl.Gear"),
    "chain": Proof(2 * T / dp, _chain, RANGES, "sl.Sprocket"),
    "moment": Proof(
        (L - a) * (Fx * dp / 2 - Fy * a) / L,
        _moment,
        RANGES,
        "Shaft.solve",
        {Fx: THRUST, Fy: -RADIAL},
    ),
    "fatigue": Proof(
        GOODMAN, _used("goodman"), RANGES, "sl.safety_factor", {kc: sp.Rational("0.85")}
    ),
    "yield": Proof(YIELD, _used("yield"), RANGES, "sl.safety_factor"),
}
