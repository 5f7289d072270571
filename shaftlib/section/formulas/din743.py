"""DIN 743: the strength of a part under each kind of load, and its two safety factors."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from shaftlib.base.floats import Floats, margin
from shaftlib.materials.steels import Steel

from .din_notches import Effect, effect, rules, size_step
from .notches import RingShape, Shape

LOADS = {"axial": "F", "bending": "M", "torsion": "T"}
NOISE = 1e-9  # of the largest stress: a smaller amplitude is rounding, and counts as none


def din_amplitude(
    WK: Floats, FK: Floats, psi: Floats, mean: Floats, amplitude: Floats, case: int
) -> Any:
    """Return the amplitude that DIN 743 allows: the lower of its fatigue line and its yield line.

    In case 1 the mean stress stays as it is. In case 2 it grows in step with the amplitude.
    """
    if case == 1:
        return np.maximum(np.minimum(WK - psi * mean, FK - mean), 0.0)
    ratio = mean / amplitude
    return np.minimum(WK / (1 + psi * ratio), FK / (1 + ratio))


def roughness_factor(Rz: float, Sut: float) -> float:
    """Return KF in bending and tension."""
    micrometres = max(Rz * 1e6, rules()["Rz"][0])
    return min(1 - 0.22 * math.log10(micrometres) * (math.log10(Sut / 20e6) - 1), 1.0)


def needs_roughness(notch: Shape) -> bool:
    """The tests of keyseats and press fits include their surface."""
    return notch.title not in rules()["hubs"]


def is_steel(steel: Steel) -> bool:
    low, high = rules()["steel_E"]
    return low <= steel.E / 1e9 <= high and steel.Sut <= rules()["steel_Sut"] * 1e6


class Strength(NamedTuple):
    """What a section stands under one kind of load, as nominal stresses."""

    modulus: float  # the load that gives a unit of stress
    notch: Effect
    K2: float
    KF: float
    K: float
    WK: float  # the fully reversed amplitude
    psi: float
    K2F: float
    gamma: float
    FK: float  # at which it yields


class Part(NamedTuple):
    """A section. Its steel has the strengths of its own bar, so K1 is already in them."""

    steel: Steel
    notch: Shape
    d: float
    bore: float
    Rz: float
    case: int
    under: dict[str, Strength]

    def stresses(self, loads: Mapping[str, Any], part: str) -> dict[str, Any]:
        """Return the nominal stress of each load's amplitude, "a", or of its mean, "m"."""
        return {k: abs(loads[F + part]) / self.under[k].modulus for k, F in LOADS.items()}

    def means(self, loads: Mapping[str, Any]) -> dict[str, Any]:
        """Return the one mean stress that all three loads share. In torsion it is a shear."""
        m = self.stresses(loads, "m")
        sigma = ((m["axial"] + m["bending"]) ** 2 + 3 * m["torsion"] ** 2) ** 0.5
        return {"axial": sigma, "bending": sigma, "torsion": sigma / math.sqrt(3)}

    def usage(self, loads: Mapping[str, Any]) -> dict[str, Any]:
        """Return each amplitude over the allowed one. A load with no amplitude is left out."""
        a, means, used = self.stresses(loads, "a"), self.means(loads), {}
        least = NOISE * (sum(a.values()) + means["bending"])
        for load, s in self.under.items():
            acts = a[load] > least
            amplitude = np.where(acts, a[load], 1.0)
            allowed = din_amplitude(s.WK, s.FK, s.psi, means[load], amplitude, self.case)
            used[load] = np.where(acts, margin(amplitude, allowed), 0.0)
        return used

    def n(self, loads: Mapping[str, Any]) -> Any:
        return _together(self.usage(loads))

    def n_yield(self, peak: Mapping[str, Any]) -> Any:
        """`peak` holds the largest F, M and T."""
        return _together({k: x / self.under[k].FK for k, x in self.stresses(peak, "").items()})


def _together(used: Mapping[str, Any]) -> Any:
    return margin(1.0, np.hypot(used["axial"] + used["bending"], used["torsion"]))


def part_of(steel: Steel, notch: Shape, d: float, bore: float, Rz: float, case: int) -> Part:
    """Find every factor of a section."""
    din, under, ring = rules(), {}, isinstance(notch, RingShape)
    Z = math.pi * (d**4 - bore**4) / (32 * d)
    moduli = {"axial": math.pi * (d**2 - bore**2) / 4, "bending": Z, "torsion": 2 * Z}
    rough = roughness_factor(Rz, steel.Sut) if needs_roughness(notch) else 1.0
    if ring:  # its specimen was not polished
        rough /= roughness_factor(din["ring"]["Rz"] / 1e6, steel.Sut)
    for load, modulus in moduli.items():
        found, twisted = effect(notch, load, d, steel), load == "torsion"
        K2 = 1.0 if load == "axial" else 1 - 0.2 * size_step(d)
        KF = 0.575 * rough + 0.425 if twisted else rough
        K = found.used / K2 + 1 / KF - 1
        WK = din["reversed"][load] * steel.Sut / K
        # Only a notch that runs round the shaft holds back yield.
        sharp = 1.0 if twisted else found.beta if ring else found.alpha or 1.0
        gamma = max([1.0, *(factor for start, factor in din["gamma"] if sharp >= start)])
        K2F = din["hollow" if bore else "solid"][load]
        FK = K2F * gamma * steel.Sy / (math.sqrt(3) if twisted else 1)
        psi = WK / (2 * steel.Sut - WK)
        under[load] = Strength(modulus, found, K2, KF, K, WK, psi, K2F, gamma, FK)
    return Part(steel, notch, d, bore, Rz, case, under)
