"""What lesson 13's results are held against: the textbook's form, and the library."""

from collections.abc import Callable
from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

p, d, do, di, Co, Ci, f, ell = sp.symbols("p d d_o d_i C_o C_i f ell", positive=True)
Eo, Ei, nu_o, nu_i, delta = sp.symbols("E_o E_i nu_o nu_i delta", positive=True)
RANGES: dict[Any, Any] = {di: ("1 mm", "25 mm"), d: ("30 mm", "60 mm"), do: ("65 mm", "150 mm")}
RANGES |= {delta: ("5 um", "80 um"), ell: ("20 mm", "90 mm"), f: (0.1, 0.2)}
RANGES |= dict.fromkeys([Eo, Ei], ("70 GPa", "210 GPa")) | dict.fromkeys([nu_o, nu_i], (0.2, 0.35))


def _joint(result: str) -> Callable[..., Any]:
    def library(
        di: Any,
        d: Any,
        do: Any,
        delta: Any,
        ell: Any,
        f: Any,
        Eo: Any,
        Ei: Any,
        nu_o: Any,
        nu_i: Any,
    ) -> Any:
        inner = sl.Material(Sut="600 MPa", Sy="500 MPa", E=Ei, poisson=nu_i)
        outer = sl.Material(Sut="600 MPa", Sy="500 MPa", E=Eo, poisson=nu_o)
        return getattr(sl.press_fit(d, do, delta, ell, f, inner, outer, bore=di), result)

    return library


WALLS = {Co: (do**2 + d**2) / (do**2 - d**2), Ci: (d**2 + di**2) / (d**2 - di**2)}
PRESSURE = delta / (d / Eo * (WALLS[Co] + nu_o) + d / Ei * (WALLS[Ci] - nu_i))
TORQUE = sp.pi / 2 * f * p * ell * d**2
PROOFS = {
    "pressure": Proof(PRESSURE, _joint("pressure"), RANGES, "sl.press_fit", WALLS),
    "torque": Proof(TORQUE, _joint("torque"), RANGES, "sl.press_fit", {p: PRESSURE}),
}
