"""What lesson 07's results are held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

d, n, Ma, Tm, Kf, Kt, Kts, Sut = sp.symbols("d n M_a T_m K_f K_t K_ts S_ut", positive=True)
ka, c, beta, rho, a, a_s, q = sp.symbols("k_a c beta rho a a_s q", positive=True)

Q = 1 / (1 + sp.sqrt(a) / sp.sqrt(rho * d))
KF = 1 + Q * (Kt - 1)
A, B = 2 * KF * Ma, sp.sqrt(3) * KF.subs({Kt: Kts, a: a_s}) * Tm
CUBED = 16 * n / sp.pi * (A / (ka * c * d**-beta * Sut / 2) + B / Sut)
IN_BENDING = CUBED.subs(Tm, 0)

# One steel, with the 11th edition's fits written out, in newtons and millimetres.
STEEL = sl.Material(Sut="560 MPa", Sy="420 MPa")
S = STEEL.Sut.m_as("kpsi")
CONSTANTS = {Sut: 560, ka: 3.04 * 560**-0.217, c: 1.51, beta: 0.157}
CONSTANTS[a] = 25.4 * (0.246 - 3.08e-3 * S + 1.51e-5 * S**2 - 2.67e-8 * S**3) ** 2
CONSTANTS[a_s] = 25.4 * (0.190 - 2.51e-3 * S + 1.35e-5 * S**2 - 2.67e-8 * S**3) ** 2
RANGES: dict[Any, Any] = {symbol: (value, value) for symbol, value in CONSTANTS.items()}
RANGES |= {d: (52, 150), n: (1.5, 3), Ma: (2e5, 2e6), Tm: (1e5, 2e6)}
RANGES |= {Kt: (1.5, 3), Kts: (1.2, 2.5), rho: (0.01, 0.025)}


def _first_trial(d: Any, n: Any, Ma: Any, Tm: Any, Kt: Any, Kts: Any, rho: Any) -> Any:
    loads = sl.Loads(Ma=sl.Q(Ma, "N*mm"), Tm=sl.Q(Tm, "N*mm"))
    sized = sl.size_section(
        loads, STEEL, sl.Notch(Kt=Kt, Kts=Kts, r_over_d=rho), n, guess=sl.Q(d, "mm")
    )
    return sized.trials[0].d_fatigue.m_as("mm") ** 3


PROOFS = {
    "slope": Proof(d * sp.diff(IN_BENDING, d) / (3 * IN_BENDING), where={q: Q, Kf: KF}),
    "trial": Proof(CUBED, _first_trial, RANGES, "sl.size_section", cases=20),
}
