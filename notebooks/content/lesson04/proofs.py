"""What lesson 04's Kf is held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

Kt, r, S, Sut = sp.symbols("K_t r S S_ut", positive=True)
ROOT = 0.246 - 3.08e-3 * S + 1.51e-5 * S**2 - 2.67e-8 * S**3
# The fit is in kpsi and inches, and a proof in pascals and metres.
IN_SI = {S: Sut / sl.Q("1 kpsi").m_as("Pa"), r: r / 0.0254}
RANGES = {Kt: (1.2, 5), r: ("0.1 mm", "4 mm"), Sut: ("350 MPa", "1500 MPa")}


def _Kf(Kt: Any, r: Any, Sut: Any) -> Any:
    return sl.notch_factors(sl.Notch(Kt=Kt, r=r), sl.Material(Sut=Sut, Sy=0.8 * Sut), d="50 mm").Kf


PROOFS = {
    "neuber": Proof(1 + (Kt - 1) / (1 + ROOT / sp.sqrt(r)), _Kf, RANGES, "sl.notch_factors", IN_SI)
}
