"""What lesson 19's results are held against: the codes' own forms, and the library."""

import math
import warnings
from functools import partial
from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.formulas import din_amplitude
from shaftlib.workbook import Proof

a, m, WK, FK, psi = sp.symbols("sigma_a sigma_mv sigma_WK sigma_FK psi", positive=True)
Sut, K, M, T, Cm, Ct, tau = sp.symbols("S_ut K M T C_m C_t tau_all", positive=True)
RANGES: dict[Any, Any] = {a: ("60 MPa", "150 MPa"), m: ("5 MPa", "100 MPa"), K: (1.2, 4)}
RANGES |= {Sut: ("500 MPa", "1100 MPa"), Cm: (1.5, 3), Ct: (1, 3), tau: ("40 MPa", "120 MPa")}
RANGES |= dict.fromkeys((M, T), ("20 N*m", "3000 N*m"))
# A mean so high that the yield line is the lower.
HIGH: dict[Any, Any] = {a: ("5 MPa", "20 MPa"), m: ("400 MPa", "450 MPa")}
HIGH |= {FK: ("460 MPa", "500 MPa")}


def _fatigue(sigmaa: Any, sigmamv: Any, Sut: Any, K: Any, case: int) -> Any:
    """A polished bar of the specimen's size has K = β."""
    d = sl.Q("7.5 mm")
    Z = math.pi * d**3 / 32
    loads, steel = sl.Loads(Ma=sigmaa * Z, Mm=sigmamv * Z), sl.Material(Sut, 0.9 * Sut)
    with warnings.catch_warnings():  # that the steel and the notch are not DIN's own
        warnings.simplefilter("ignore", sl.RangeWarning)
        return sl.din743(loads, steel, sl.Notch(Kf=K), d, "1 um", case).n


def _yielding(sigmaa: Any, sigmamv: Any, sigmaFK: Any) -> Any:
    amplitude, mean, limit = (x.m_as("MPa") for x in (sigmaa, sigmamv, sigmaFK))
    return din_amplitude(200, limit, 0.15, mean, amplitude, 2) / amplitude


def _old_code(M: Any, T: Any, Cm: Any, Ct: Any, tauall: Any) -> Any:
    loads = sl.Loads(Ma=M, Tm=T)
    return sl.asme_code(loads, sl.material("1045 CD"), Cm=Cm, Ct=Ct, allowable=tauall).d


PART = {psi: (Sut / (2 * K)) / (2 * Sut - Sut / (2 * K)), WK: Sut / (2 * K)}
LINES = "shaftlib.formulas.din_amplitude"
PROOFS = {
    "fixed": Proof((WK - psi * m) / a, partial(_fatigue, case=1), RANGES, "sl.din743", PART),
    "growing": Proof(
        WK / (1 + psi * m / a) / a, partial(_fatigue, case=2), RANGES, "sl.din743", PART
    ),
    "yield": Proof(FK / (1 + m / a) / a, _yielding, HIGH, LINES),
    "asme": Proof(
        sp.cbrt(16 / (sp.pi * tau) * sp.sqrt((Cm * M) ** 2 + (Ct * T) ** 2)),
        _old_code,
        RANGES,
        "sl.asme_code",
    ),
}
