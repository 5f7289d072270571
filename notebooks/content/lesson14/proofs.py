"""What lesson 14's results are held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

F, L, E, n, Kf, Se, theta_all = sp.symbols("F L E n K_f S_e theta_all", positive=True)
RANGES: dict[Any, Any] = {F: ("1 kN", "20 kN"), L: ("100 mm", "900 mm"), E: ("190 GPa", "210 GPa")}
RANGES |= {n: (1, 3), Kf: (1, 3), Se: ("100 MPa", "200 MPa"), theta_all: (0.0005, 0.003)}


def _for_strength(F: Any, L: Any, n: Any, Kf: Any, Se: Any) -> Any:
    return sl.diameter(sl.Loads(Ma=F * L / 4), sl.material("1020 CD"), n, Se, Kf)


def _for_stiffness(F: Any, L: Any, E: Any, theta_all: Any) -> Any:
    """Return a trial diameter, times the factor that its review says would just meet the limit."""
    ends = [sl.Bearing(at, slope_limit=f"{theta_all} rad") for at in (0, L)]
    metal = sl.Material(Sut="470 MPa", Sy="390 MPa", E=E)
    trial = sl.Shaft(metal, [sl.Segment(L, "50 mm")], ends, forces=[sl.Force(L / 2, y=F)])
    return sl.review(trial).scale * sl.Q("50 mm")


STRONG = sp.cbrt(32 * n * Kf * (F * L / 4) / (sp.pi * Se))
STIFF = sp.root(64 / sp.pi * F * L**2 / (16 * E * theta_all), 4)
PROOFS = {
    "strength": Proof(STRONG, _for_strength, RANGES, "sl.diameter"),
    "stiffness": Proof(STIFF, _for_stiffness, RANGES, "sl.review"),
}
