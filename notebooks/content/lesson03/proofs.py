"""What lesson 03's S-N line is held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

N, f, Sut, Se, sigma_a = sp.symbols("N f S_ut S_e sigma_a", positive=True)
a, b = (f * Sut) ** 2 / Se, -sp.log(f * Sut / Se, 10) / 3
RANGES: dict[Any, Any] = {Sut: ("600 MPa", "1400 MPa"), Se: ("100 MPa", "280 MPa"), f: (0.77, 0.9)}
RANGES |= {N: (1e3, 1e6), sigma_a: ("290 MPa", "450 MPa")}


def _strength(N: Any, Sut: Any, Se: Any, f: Any) -> Any:
    return sl.fatigue_strength(N, sl.Material(Sut=Sut, Sy=0.8 * Sut), Se, f)


def _life(sigma_a: Any, Sut: Any, Se: Any, f: Any) -> Any:
    return sl.life(sigma_a, sl.Material(Sut=Sut, Sy=0.8 * Sut), Se, f)


PROOFS = {
    "strength": Proof(a * N**b, _strength, RANGES, "sl.fatigue_strength"),
    "life": Proof((sigma_a / a) ** (1 / b), _life, RANGES, "sl.life"),
}
