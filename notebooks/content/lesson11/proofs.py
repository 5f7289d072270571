"""What lesson 11's results are held against: the textbook's form, and the library."""

from collections.abc import Callable
from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

T, d, w, h, ell, n, Sy, Sc = sp.symbols("T d w h ell n S_y S_c", positive=True)
Ta, Tm, Tmin, Tmax, Se, Sut = sp.symbols("T_a T_m T_min T_max S_e S_ut", positive=True)
RANGES: dict[Any, Any] = {T: ("20 N*m", "2000 N*m"), d: ("25 mm", "80 mm"), n: (1, 4)}
RANGES |= {w: ("6 mm", "20 mm"), h: ("6 mm", "20 mm"), ell: ("15 mm", "60 mm")}
RANGES |= {Sy: ("350 MPa", "600 MPa"), Sc: ("200 MPa", "350 MPa"), Sut: ("400 MPa", "900 MPa")}
RANGES |= {Tmin: ("0 N*m", "200 N*m"), Tmax: ("250 N*m", "900 N*m")}


def _length(failure: str) -> Callable[..., Any]:
    def library(T: Any, d: Any, n: Any, w: Any, h: Any, Sy: Any, Sc: Any) -> Any:
        key, hub = sl.Material(Sut="700 MPa", Sy=Sy), sl.Material(Sut="700 MPa", Sy=Sc)
        return getattr(sl.key_length(T, d, key, n, w, h, hub_material=hub), failure)

    return library


def _used(Tmin: Any, Tmax: Any, d: Any, w: Any, ell: Any, Sut: Any) -> Any:
    steel = sl.Material(Sut=Sut, Sy=0.6 * Sut)
    return 1 / sl.key_fatigue(Tmin, Tmax, d, w, length=ell, material=steel, convention="norton").n


F = 2 * T / d
na, nm = (S * d * w * ell / (2 * sp.sqrt(3) * torque) for S, torque in ((Se, Ta), (Sut, Tm)))
de = sp.sqrt(w * ell / sp.Rational("0.0766"))
IN_FULL = {
    Ta: (Tmax - Tmin) / 2,
    Tm: (Tmax + Tmin) / 2,
    # Norton's factors for a machined surface take MPa and mm, and a proof works in Pa and m.
    Se: 4.51 * (Sut / 1e6) ** -0.265 * 1.189 * (1e3 * de) ** -0.097 * Sut / 2,
}
USED = sp.expand(sp.cancel((na + nm) / (na * nm)))
PROOFS = {
    "shear": Proof(n * F / (w * Sy / sp.sqrt(3)), _length("shear"), RANGES, "sl.key_length"),
    "crushing": Proof(2 * n * F / (h * Sc), _length("crushing"), RANGES, "sl.key_length"),
    "fatigue": Proof(USED, _used, RANGES, "sl.key_fatigue", IN_FULL),
}
