"""What lesson 20's results are held against: the textbook's form, and the library."""

from typing import Any

import sympy as sp

import shaftlib as sl
from shaftlib.workbook import Proof

L, d, E, EI, m, kb, nu, kappa, G, Ac = sp.symbols("L d E EI m k_b nu kappa G A_c", positive=True)
D, I1, I2, kt, e, r, zeta = sp.symbols("D I_1 I_2 k_t e r zeta", positive=True)
RANGES: dict[Any, Any] = {L: ("120 mm", "600 mm"), d: ("20 mm", "60 mm"), m: ("1 kg", "50 kg")}
RANGES |= {E: ("70 GPa", "210 GPa"), nu: (0.25, 0.35), kb: ("1 kN/mm", "500 kN/mm")}
RANGES |= dict.fromkeys([I1, I2], ("0.01 kg*m^2", "2 kg*m^2"))
RANGES |= {D: (0.01, 1), e: ("0.005 mm", "0.1 mm"), r: (0.1, 4), zeta: (0.01, 0.4)}


def _metal(E: Any, nu: float = 0.3) -> sl.Material:
    return sl.Material(Sut="470 MPa", Sy="390 MPa", E=E, poisson=nu)  # strength plays no part


def _sprung(L: Any, d: Any, E: Any, nu: float, m: Any, kb: Any) -> Any:
    bearings = [sl.Bearing(x, stiffness=kb) for x in (0 * L, L)]
    disks = [sl.Disk(L / 2, mass=m)]
    shaft = sl.Shaft(
        _metal(E, nu), [sl.Segment(L, d)], bearings, disks=disks, shear_deflection=True
    )
    return shaft.critical_speeds(shaft_mass=False)[0]


def _overhung(L: Any, d: Any, E: Any, m: Any, D: float) -> Any:
    """Return w², with a stub ten times as thick, between two bearings, for the clamp."""
    steps, bearings = [sl.Segment(L, 10 * d), sl.Segment(L, d)], [sl.Bearing(0), sl.Bearing(L)]
    Id = D * m * L**2
    thin = sl.Disk(2 * L, mass=m, polar_inertia=2 * Id, diametral_inertia=Id)
    shafts = (
        sl.Shaft(_metal(E), steps, bearings, disks=[x]) for x in (thin, sl.Disk(2 * L, mass=m))
    )
    tilting, point = (shaft.critical_speeds(shaft_mass=False)[0] for shaft in shafts)
    return (tilting / point) ** 2


def _two_disks(L: Any, d: Any, E: Any, nu: float, I1: Any, I2: Any) -> Any:
    ends = [sl.Torque(x, "0 N*m", polar_inertia=inertia) for x, inertia in ((0 * L, I1), (L, I2))]
    bearings = [sl.Bearing(0), sl.Bearing(L)]
    shaft = sl.Shaft(_metal(E, nu), [sl.Segment(L, d)], bearings, torques=ends)
    return shaft.torsional_frequencies(1, shaft_mass=False)[0]


def _response(e: Any, r: float, zeta: float) -> Any:
    critical = sl.Q("1500 rpm")
    return sl.unbalance_response(e, speed=r * critical, critical=critical, damping=zeta).radius


SHEAR_MODULUS = E / (2 * (1 + nu))
ROUND = {EI: E * sp.pi * d**4 / 64, Ac: sp.pi * d**2 / 4, G: SHEAR_MODULUS}
ROUND |= {kappa: 6 * (1 + nu) / (7 + 6 * nu), kt: SHEAR_MODULUS * sp.pi * d**4 / (32 * L)}
SPRUNG = 1 / sp.sqrt(m * (L**3 / (48 * EI) + L / (4 * kappa * G * Ac) + 1 / (2 * kb)))
FORWARD = 2 * (3 * D - 1 + sp.sqrt((3 * D - 1) ** 2 + 3 * D)) / (3 * D)
TWO_DISKS = sp.sqrt(kt * (I1 + I2) / (I1 * I2))
RESPONSE = e * r**2 / sp.sqrt((1 - r**2) ** 2 + (2 * zeta * r) ** 2)
PROOFS = {
    "springs": Proof(SPRUNG, _sprung, RANGES, "shaft.critical_speeds", ROUND),
    "overhung": Proof(FORWARD, _overhung, RANGES, "shaft.critical_speeds", tolerance=0.001),
    "two_disks": Proof(TWO_DISKS, _two_disks, RANGES, "shaft.torsional_frequencies", ROUND),
    "response": Proof(RESPONSE, _response, RANGES, "sl.unbalance_response"),
}
