"""The shaft equations: the safety factor of a diameter, and the diameter for a safety factor."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import units
from ..errors import InputError, caution, quoted
from ..keywords import public
from ..materials import Material, check_material, size_cautions
from ..units import LENGTH, STRESS, Floats, Given, Quantity
from .blocks import in_blocks
from .criteria import FATIGUE, YIELD, criterion_named, static_strength
from .loads import Loads, moments


@dataclass(frozen=True)
class Case:
    """All that a criterion needs apart from the diameter, in SI base units."""

    criterion: str
    Ma: Floats
    Mm: Floats
    Ta: Floats
    Tm: Floats
    Kf: Floats
    Kfs: Floats
    Kfm: Floats
    Kfsm: Floats
    Se: Floats
    Sut: Floats
    Sy: Floats

    def A(self) -> Floats:
        """Return the combined alternating load."""
        return combined(self.Kf, self.Ma, self.Kfs, self.Ta)

    def B(self) -> Floats:
        """Return the combined mean load."""
        return combined(self.Kfm, self.Mm, self.Kfsm, self.Tm)

    def C(self) -> Floats:
        """Return the combined peak load, for first-cycle yield."""
        M = self.Kf * self.Ma + self.Kfm * np.abs(self.Mm)
        T = self.Kfs * self.Ta + self.Kfsm * np.abs(self.Tm)
        return np.sqrt(4 * M**2 + YIELD[self.criterion][1] * T**2)

    def G(self) -> Floats:
        """Return the load over strength in 1/n = 16 G / (π d³)."""
        if self.criterion in YIELD:
            return self.C() / self.Sy
        rule = FATIGUE[self.criterion]
        return rule.function(self.A(), self.B(), self.Se, static_strength(rule, self.Sut, self.Sy))

    def diameter(self, n: Floats, bore: Floats = 0.0, bore_ratio: Floats = 0.0) -> Floats:
        """Return the outside diameter that gives a safety factor n."""
        d = np.cbrt(16 * n / (np.pi * (1 - bore_ratio**4)) * self.G())
        return _around_bore(d, bore) if np.any(bore) else d

    def safety_factor(self, d: Floats, bore: Floats = 0.0) -> Floats:
        """Return n, which is infinite where there is no load."""
        with np.errstate(divide="ignore", over="ignore"):
            return np.divide(polar_modulus(d, bore), self.G())


def combined(Kf: Floats, M: Floats, Kfs: Floats, T: Floats) -> Floats:
    """Return √(4 (Kf M)² + 3 (Kfs T)²). With one load alone, arrays are spared the root."""
    if isinstance(T, float) and T == 0 and np.ndim(Kfs) == 0:
        return 2 * Kf * np.abs(M)
    if isinstance(M, float) and M == 0 and np.ndim(Kf) == 0:
        return np.sqrt(3) * Kfs * np.abs(T)
    return np.sqrt(4 * (Kf * M) ** 2 + 3 * (Kfs * T) ** 2)


def polar_modulus(d: Floats, bore: Floats = 0.0) -> Floats:
    """Return π d³/16, less what a bore takes. A combined load over it is a von Mises stress."""
    return np.pi * d**3 * (1 - (bore / d) ** 4) / 16


def _around_bore(solid: Floats, bore: Floats) -> Floats:
    """Solve d⁴ − bore⁴ = solid³ d, for the tube that is as strong as a solid shaft."""
    d = np.maximum(solid, bore)
    for _ in range(30):  # each pass cuts the error at least fourfold
        d = (bore**4 + solid**3 * d) ** 0.25
    return d


def read_case(
    loads: Loads,
    material: Material,
    criterion: str = "goodman",
    Se: Given | None = None,
    Kf: Floats = 1,
    Kfs: Floats = 1,
    Kfm: Floats | None = None,
    Kfsm: Floats | None = None,
    **others: Floats,
) -> Case:
    """Check the arguments that both equations share. `others` must match them in shape."""
    name = criterion_named(criterion)
    values: dict[str, Any] = dict(zip(("Ma", "Mm", "Ta", "Tm"), moments(loads), strict=True))
    check_material(material)
    if Se is None and name in FATIGUE:
        raise InputError(f'Se is needed for the criterion "{name}", such as Se="210 MPa".')
    for key, K, Km in (("Kf", Kf, Kfm), ("Kfs", Kfs, Kfsm)):
        values[key] = units.number_array(K, key, least=1)
        # Local yielding can bring a mean factor below 1.
        values[key + "m"] = units.number_array(K if Km is None else Km, key + "m", least=0)
    values["Sut"] = units.si_array(material.Sut, STRESS)
    values["Sy"] = units.si_array(material.Sy, STRESS)
    values["Se"] = values["Sut"] if Se is None else units.si_array(Se, STRESS, "Se", "positive")
    units.check_shapes(**values, **others)
    if np.any(values["Se"] > values["Sut"] * (1 + 1e-9)):
        raise InputError(f"Se = {quoted(Se)} is above Sut = {quoted(material.Sut)}.")
    if name == "b106":
        if np.any(values["Mm"]) or np.any(values["Ta"]):
            raise InputError(
                'criterion = "b106" is only for reversed bending with steady torque, but Mm or Ta '
                'is not zero. "elliptic" is the same curve for any loads.'
            )
        values["Kfsm"] = 1.0
    return Case(name, **values)


def read_bore(bore: Given | None, bore_ratio: Floats | None) -> tuple[Any, Any]:
    """Return a bore in metres and a bore ratio. At least one of them is zero."""
    if bore is not None and bore_ratio is not None:
        raise InputError("bore and bore_ratio are both given, but only one of them may be.")
    ratio = units.number_array(0 if bore_ratio is None else bore_ratio, "bore_ratio", least=0)
    if np.any(ratio >= 1):
        raise InputError(f"bore_ratio = {quoted(bore_ratio)} is bore/d, so it must be below 1.")
    return units.si_array(0 if bore is None else bore, LENGTH, "bore", "non-negative"), ratio


def read_section(
    d: Given, bore: Given | None = None, bore_ratio: Floats | None = None
) -> tuple[Any, Any]:
    """Return the outside diameter and the bore, in metres."""
    outside = units.si_array(d, LENGTH, "d", "positive")
    inside, ratio = read_bore(bore, bore_ratio)
    units.check_shapes(d=outside, bore=inside, bore_ratio=ratio)
    if np.any(inside >= outside):
        raise InputError(f"bore = {quoted(bore)} must be smaller than d = {quoted(d)}.")
    return outside, ratio * outside if np.any(ratio) else inside


@public
def diameter(
    loads: Loads,
    material: Material,
    n: Floats,
    Se: Given | None = None,
    Kf: Floats = 1,
    Kfs: Floats = 1,
    Kfm: Floats | None = None,
    Kfsm: Floats | None = None,
    criterion: str = "goodman",
    *,
    bore: Given | None = None,
    bore_ratio: Floats | None = None,
) -> Quantity:
    """Return the diameter that gives a safety factor n. Any argument may be an array.

    Kfm and Kfsm act on the mean loads, and default to Kf and Kfs. The two yield criteria need
    no Se. A hollow shaft has either a fixed `bore` or a `bore_ratio`, which is bore/d.

    >>> loads = Loads(Ma="70 N*m", Ta="45 N*m", Mm="55 N*m", Tm="35 N*m")
    >>> steel = Material(Sut="700 MPa", Sy="560 MPa")
    >>> print(f"{diameter(loads, steel, n=2, Se='210 MPa', Kf=2.2, Kfs=1.8):.2f}")
    27.27 mm
    """
    n = units.number_array(n, "n", "positive")
    inside, ratio = read_bore(bore, bore_ratio)
    case = read_case(
        loads, material, criterion, Se, Kf, Kfs, Kfm, Kfsm, n=n, bore=inside, bore_ratio=ratio
    )
    unit = units.quantity(1.0, LENGTH, loads.system)  # a metre, in the reader's unit

    def block(n: Floats, bore: Floats, ratio: Floats, **values: Any) -> Floats:
        return Case(**values).diameter(n, bore, ratio) * unit.magnitude

    d = in_blocks(block, n=n, bore=inside, ratio=ratio, **vars(case))
    for sentence in size_cautions(material, np.max(d) / unit.magnitude):
        caution(sentence)
    return units.registry.Quantity(d, unit.units)


@public
def safety_factor(
    loads: Loads,
    material: Material,
    d: Given,
    Se: Given | None = None,
    Kf: Floats = 1,
    Kfs: Floats = 1,
    Kfm: Floats | None = None,
    Kfsm: Floats | None = None,
    criterion: str = "goodman",
    *,
    bore: Given | None = None,
    bore_ratio: Floats | None = None,
) -> Floats:
    """Return the safety factor of a diameter d. The other arguments are those of `diameter`.

    >>> steel = Material(Sut="700 MPa", Sy="560 MPa")
    >>> round(safety_factor(Loads(Ma="70 N*m"), steel, d="20 mm", Se="210 MPa"), 2)
    2.36
    """
    outside, inside = read_section(d, bore, bore_ratio)
    case = read_case(loads, material, criterion, Se, Kf, Kfs, Kfm, Kfsm, d=outside, bore=inside)
    n = case.safety_factor(outside, inside)
    for sentence in size_cautions(material, outside):
        caution(sentence)
    return n if np.ndim(n) else float(n)


@public
def mean_stress_factor(Kf: float, alternating: Given, mean: Given, material: Material) -> float:
    """Return Norton's Kfm, which falls below Kf once the notch yields. Stresses are nominal.

    The two formulas have one secondary source; zero is where the second runs out.
    """
    check_material(material)
    K, Sy = units.number(Kf, "Kf", least=1), units.si(material.Sy, STRESS, "Sy")
    sigma_a = units.si(alternating, STRESS, "alternating", "non-negative")
    sigma_m = abs(units.si(mean, STRESS, "mean"))
    if K * (sigma_a + sigma_m) <= Sy:
        return K
    return (Sy - K * sigma_a) / sigma_m if K * sigma_a < Sy else 0.0
