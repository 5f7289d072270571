"""What lesson 06's results are held against: the textbook's form, and the library."""

from collections.abc import Callable
from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

Ma, Mm, Ta, Tm = sp.symbols("M_a M_m T_a T_m", positive=True)
Kf, Kfs, Kfm, Kfsm = sp.symbols("K_f K_fs K_fm K_fsm", positive=True)
A, B, n, Se, Sy, Sut = sp.symbols("A B n S_e S_y S_ut", positive=True)
sigma_a, sigma_m, sigma_f = sp.symbols("sigma_a sigma_m sigma_f", positive=True)
IN_FULL = {
    A: sp.sqrt(4 * (Kf * Ma) ** 2 + 3 * (Kfs * Ta) ** 2),
    B: sp.sqrt(4 * (Kf * Mm) ** 2 + 3 * (Kfs * Tm) ** 2),
}
RANGES: dict[Any, Any] = dict.fromkeys([Ma, Mm, Ta, Tm], ("5 N*m", "2000 N*m"))
RANGES |= dict.fromkeys([Kf, Kfs, Kfm, Kfsm, n], (1, 3))
RANGES |= dict.fromkeys([sigma_a, sigma_m], ("20 MPa", "400 MPa"))
RANGES |= {Se: ("100 MPa", "300 MPa"), Sy: ("350 MPa", "600 MPa")}
RANGES |= {Sut: ("600 MPa", "1400 MPa"), sigma_f: ("950 MPa", "1750 MPa")}


def _cubed(criterion: str) -> Callable[..., Any]:
    def library(
        Ma: Any,
        Mm: Any,
        Ta: Any,
        Tm: Any,
        Kf: Any,
        Kfs: Any,
        n: Any,
        Se: Any,
        Sy: Any,
        sigma_f: Any,
    ) -> Any:
        # The library estimates Morrow's strength from Sut, which the other three do not use.
        steel = sl.Material(Sut=sigma_f - sl.Q("345 MPa"), Sy=Sy)
        loads = sl.Loads(Ma, Mm, Ta, Tm)
        return sl.diameter(loads, steel, n, Se, Kf, Kfs, criterion=criterion) ** 3

    return library


def _norton(
    Ma: Any,
    Mm: Any,
    Ta: Any,
    Tm: Any,
    Kf: Any,
    Kfs: Any,
    Kfm: Any,
    Kfsm: Any,
    n: Any,
    Se: Any,
    Sut: Any,
) -> Any:
    loads, steel = sl.Loads(Ma, Mm, Ta, Tm), sl.Material(Sut=Sut, Sy=0.8 * Sut)
    return sl.diameter(loads, steel, n, Se, Kf, Kfs, Kfm, Kfsm, criterion="norton") ** 3


def _b106(Ma: Any, Tm: Any, Kf: Any, Kfs: Any, n: Any, Se: Any, Sy: Any, Sut: Any) -> Any:
    loads, steel = sl.Loads(Ma=Ma, Tm=Tm), sl.Material(Sut=Sut, Sy=Sy)
    return sl.diameter(loads, steel, n, Se, Kf, Kfs, criterion="b106") ** 3


def _reversed(sigma_a: Any, sigma_m: Any, Sy: Any, Sut: Any) -> Any:
    return sl.reversed_stress(sigma_a, sigma_m, sl.Material(Sut=Sut, Sy=Sy))


BRACKETS = {
    "soderberg": A / Se + B / Sy,
    "elliptic": sp.sqrt(A**2 / Se**2 + B**2 / Sy**2),
    "morrow": A / Se + B / sigma_f,
    "swt": sp.sqrt(A**2 + A * B) / Se,
}
SWINGING = sp.sqrt((Kf * Ma) ** 2 + 3 * (Kfs * Ta) ** 2 / 4)
STEADY = sp.sqrt((Kfm * Mm) ** 2 + 3 * (Kfsm * Tm) ** 2 / 4)
B106 = sp.sqrt((Kf * Ma / Se) ** 2 + 3 * (Tm / Sy) ** 2 / 4)
PROOFS = {
    name: Proof(16 * n / sp.pi * G, _cubed(name), RANGES, "sl.diameter", IN_FULL)
    for name, G in BRACKETS.items()
} | {
    "norton": Proof(
        32 * n / sp.pi * (SWINGING / Se + STEADY / Sut), _norton, RANGES, "sl.diameter"
    ),
    "b106": Proof(32 * n / sp.pi * B106, _b106, RANGES, "sl.diameter"),
    "reversed": Proof(sigma_a / (1 - sigma_m / Sut), _reversed, RANGES, "sl.reversed_stress"),
}
