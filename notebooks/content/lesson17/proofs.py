"""What lesson 17's results are held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

n1, N1, N2, D, f, Sut, Se = sp.symbols("n_1 N_1 N_2 D f S_ut S_e", positive=True)
s1, s2, P1, P2, t1, t2 = sp.symbols("sigma_1 sigma_2 P_1 P_2 t_1 t_2", positive=True)
u1, u2, w1, w2, p, k1 = sp.symbols("u_1 u_2 omega_1 omega_2 p k_1", positive=True)
b = sp.Symbol("b", negative=True)
RANGES: dict[Any, Any] = {Sut: ("700 MPa", "900 MPa"), Se: ("150 MPa", "250 MPa"), f: (0.8, 0.9)}
RANGES |= {n1: (100, 3000), N1: (1e4, 9e5), N2: (2e3, 9e5), D: (0.01, 0.95)}
RANGES |= {s1: ("260 MPa", "400 MPa"), s2: ("260 MPa", "500 MPa")}
RANGES |= dict.fromkeys((P1, P2), ("1 kN", "8 kN")) | {t1: (0.05, 0.95)}
RANGES |= dict.fromkeys((w1, w2), ("100 rpm", "3000 rpm"))


def _steel(Sut: Any) -> sl.Material:
    return sl.Material(Sut=Sut, Sy=0.95 * Sut)


def _miner(n1: Any, N1: Any, N2: Any, Sut: Any, Se: Any, f: Any) -> Any:
    first, second = (sl.fatigue_strength(N, _steel(Sut), Se, f) for N in (N1, N2))
    return sl.cumulative_damage([(first, n1)], _steel(Sut), Se, f).remaining(second)


def _limit(D: Any, N1: Any, Sut: Any, Se: Any, f: Any) -> Any:
    first = sl.fatigue_strength(N1, _steel(Sut), Se, f)
    return sl.cumulative_damage([(first, D * N1)], _steel(Sut), Se, f).Se


def _manson(n1: Any, sigma1: Any, sigma2: Any, Sut: Any, Se: Any, f: Any) -> Any:
    return sl.cumulative_damage([(sigma1, n1)], _steel(Sut), Se, f, "manson").remaining(sigma2)


def _mean_load(P1: Any, P2: Any, t1: Any, omega1: Any, omega2: Any) -> Any:
    duty: dict[str, Any] = {"radial": [P1, P2], "speed": [omega1, omega2], "shares": [t1, 1 - t1]}
    return sl.bearing_life(C10="60 kN", kind="cylindrical roller", **duty).load


SLOPE = -sp.log(f * Sut / Se, 10) / 3
LEFT = (s1 / (f * Sut)) ** (1 / SLOPE) - n1 / 1000  # at the first stress, in thousands
TURNED = sp.log(s1 / (f * Sut)) / sp.log(k1)
TURNS = t1 * w1 + (1 - t1) * w2
ROLLERS = {u1: t1 * w1 / TURNS, u2: (1 - t1) * w2 / TURNS, p: sp.Rational(10, 3)}
DAMAGE = "sl.cumulative_damage"
PROOFS = {
    "miner": Proof((1 - n1 / N1) * N2, _miner, RANGES, DAMAGE),
    "limit": Proof(Se * (1 - D) ** -b, _limit, RANGES, DAMAGE, {b: SLOPE}),
    "manson": Proof(1000 * (s2 / (f * Sut)) ** (1 / TURNED), _manson, RANGES, DAMAGE, {k1: LEFT}),
    "bearing": Proof(
        (u1 * P1**p + u2 * P2**p) ** (1 / p), _mean_load, RANGES, "sl.bearing_life", ROLLERS
    ),
}
