"""Parallel keys under a steady torque: shear across the key, and crushing of its side."""

import math
from dataclasses import dataclass, field

from .. import units
from ..errors import caution
from ..keywords import public
from ..materials import Material, check_material, size_cautions, strengths
from ..notation import as_text, beside
from ..units import FORCE, LENGTH, STRESS, TORQUE, Given, Kind, Quantity, System
from ..working import Result, Step, Working, remarks
from .bands import tabulated
from .key_sizes import read_section, standard_length

LONGEST = 1.5  # diameters: along a longer key the shaft twists, and one end takes the load


@dataclass(frozen=True)
class _Key:
    """What sizing a key and checking one have in common, in SI base units."""

    T: float
    d: float
    w: float
    h: float
    Sy: dict[str, float]  # of the key, and of the shaft and hub where they are known
    section: tuple[Step, Step]
    system: System
    cautions: tuple[str, ...]  # on the shaft's steel

    @property
    def F(self) -> float:
        return 2 * self.T / self.d

    @property
    def Ssy(self) -> float:
        return self.Sy["key"] / math.sqrt(3)

    @property
    def weakest(self) -> str:
        return min(self.Sy, key=self.Sy.__getitem__)

    def show(self, x: float, kind: Kind) -> Quantity:
        return units.quantity(x, kind, self.system)

    def size(self, x: float) -> Quantity:
        return units.Q(tabulated(x, self.system), getattr(LENGTH, self.system))

    def steps(self) -> list[Step]:
        load = {"T": self.show(self.T, TORQUE), "d": self.show(self.d, LENGTH)}
        Sy = {part: self.show(x, STRESS) for part, x in self.Sy.items()}
        listed = ", ".join(f"{part} {as_text(x)}" for part, x in Sy.items())
        origin = f"least Sy of: {listed}" if len(Sy) > 1 else "Sy of the key"
        return [
            *self.section,
            Step("Force on the key", "F", self.show(self.F, FORCE), "2 * T / d", load),
            Step(
                "Shear yield strength",
                "Ssy",
                self.show(self.Ssy, STRESS),
                "Sy / sqrt(3)",
                {"Sy": Sy["key"]},
                "distortion energy",
            ),
            Step("Crushing strength", "Sc", Sy[self.weakest], source=origin),
        ]

    def notes(self) -> list[str]:
        unknown = " and the ".join(part for part in ("shaft", "hub") if part not in self.Sy)
        notes = ["The force acts at the shaft's surface, on half the key's height."]
        if unknown:
            notes.append(f"Crushing is not checked in the {unknown}, whose material is not given.")
        return notes


def _read_key(
    torque: Given,
    d: Given,
    section: tuple[Step, Step],
    key: Material,
    shaft: Material | None,
    hub: Material | None,
) -> _Key:
    Sy = {"key": strengths(key)[1]}
    for part, steel in {"shaft": shaft, "hub": hub}.items():
        if steel is not None:
            check_material(steel, f"{part}_material")
            Sy[part] = strengths(steel)[1]
    w, h = (units.si(step.value, LENGTH) for step in section)
    T = abs(units.si(torque, TORQUE, "torque"))
    size = units.si(d, LENGTH)
    cautions = () if shaft is None else tuple(size_cautions(shaft, size))
    return _Key(T, size, w, h, Sy, section, units.system_of(d), cautions)


def length_cautions(length: float, d: float) -> list[str]:
    """Return the caution that a key longer than 1.5 d deserves, if it is."""
    if length <= LONGEST * d * (1 + 1e-9):
        return []
    return [
        f"The key is {beside(length / d, LONGEST)} shaft diameters long. Above {LONGEST} the load "
        "is no longer even along it: use a larger shaft, stronger steel, two keys or a spline."
    ]


@dataclass(frozen=True)
class KeyLength(Result):
    """The lengths that shear and crushing need, and the standard `length` that meets both."""

    width: Quantity
    height: Quantity
    force: Quantity
    shear: Quantity
    crushing: Quantity
    length: Quantity
    governs: str  # "shear" or "crushing"
    weakest: str  # the part that crushes first: "key", "shaft" or "hub"
    cautions: tuple[str, ...]
    _key: _Key = field(repr=False)
    _n: float = field(repr=False)

    def working(self) -> Working:
        steps = self._key.steps()
        known = {step.symbol: step.value for step in steps} | {"n": self._n}
        steps += [
            Step("Length for shear", "l_s", self.shear, "n * F / (w * Ssy)", known),
            Step("Length for crushing", "l_c", self.crushing, "2 * n * F / (h * Sc)", known),
            Step("Standard length", "l", self.length, source=f"{self.governs} governs", digits=6),
        ]
        return Working("Length of a key", [*steps, *remarks(self._key.notes(), self.cautions)])


@public
def key_length(
    torque: Given,
    d: Given,
    material: Material,
    n: float,
    width: Given | None = None,
    height: Given | None = None,
    shaft_material: Material | None = None,
    hub_material: Material | None = None,
    *,
    shape: str | None = None,
) -> KeyLength:
    """Return the length of a key, of steel `material`, that carries a torque with factor n.

    The section is the standard one for d unless given. Crushing is checked on the weakest of
    the materials given.

    >>> steel = Material(Sut="68 kpsi", Sy="57 kpsi")
    >>> key = key_length("2819 lbf*in", d="1 in", material=steel, n=1.1)
    >>> print(f"{key.shear:.3f}, {key.crushing:.3f}, {key.length}")
    0.754 in, 0.870 in, 0.875 in
    """
    section = read_section(d, width, height, shape)
    key = _read_key(torque, d, section, material, shaft_material, hub_material)
    n = units.number(n, "n", "positive")
    shear = n * key.F / (key.w * key.Ssy)
    crushing = 2 * n * key.F / (key.h * key.Sy[key.weakest])

    cautions = [*key.cautions]
    length = standard_length(max(shear, crushing), key.system, cautions)
    cautions += length_cautions(length.m_as("m"), key.d)
    return KeyLength(
        width=key.size(key.w),
        height=key.size(key.h),
        force=key.show(key.F, FORCE),
        shear=key.show(shear, LENGTH),
        crushing=key.show(crushing, LENGTH),
        length=length,
        governs="shear" if shear > crushing else "crushing",
        weakest=key.weakest,
        cautions=tuple(map(caution, cautions)),
        _key=key,
        _n=n,
    )


@dataclass(frozen=True)
class KeyCheck(Result):
    """The stresses in a given key and its safety factors, of which `n` is the smaller."""

    width: Quantity
    height: Quantity
    length: Quantity
    force: Quantity
    shear_stress: Quantity
    crushing_stress: Quantity
    n_shear: float
    n_crushing: float
    n: float
    governs: str  # "shear" or "crushing"
    weakest: str  # the part that crushes first: "key", "shaft" or "hub"
    cautions: tuple[str, ...]
    _key: _Key = field(repr=False)

    def working(self) -> Working:
        steps = self._key.steps()
        known = {step.symbol: step.value for step in steps}
        known |= {"l": self.length, "tau": self.shear_stress, "sigma": self.crushing_stress}
        loaded = self._key.T > 0
        steps += [
            Step("Shear stress", "tau", self.shear_stress, "F / (w * l)", known),
            Step("Crushing stress", "sigma", self.crushing_stress, "2 * F / (h * l)", known),
            Step("Against shear", "n_s", self.n_shear, "Ssy / tau" * loaded, known),
            Step("Against crushing", "n_c", self.n_crushing, "Sc / sigma" * loaded, known),
            Step("Safety factor", "n", self.n, source=f"{self.governs} governs"),
        ]
        return Working("Check of a key", [*steps, *remarks(self._key.notes(), self.cautions)])


@public
def check_key(
    torque: Given,
    d: Given,
    length: Given,
    material: Material,
    width: Given | None = None,
    height: Given | None = None,
    shaft_material: Material | None = None,
    hub_material: Material | None = None,
    *,
    shape: str | None = None,
) -> KeyCheck:
    """Return the safety factors of a key whose straight, load-bearing part is `length` long.

    >>> steel = Material(Sut="68 kpsi", Sy="57 kpsi")
    >>> key = check_key("2819 lbf*in", d="1 in", length="7/8 in", material=steel)
    >>> print(f"{key.n_shear:.2f}, {key.n_crushing:.2f}")
    1.28, 1.11
    """
    section = read_section(d, width, height, shape)
    key = _read_key(torque, d, section, material, shaft_material, hub_material)
    L = units.si(length, LENGTH, "length", "positive")
    tau, sigma = key.F / (key.w * L), 2 * key.F / (key.h * L)
    n_shear = key.Ssy / tau if tau else math.inf
    n_crushing = key.Sy[key.weakest] / sigma if sigma else math.inf
    return KeyCheck(
        width=key.size(key.w),
        height=key.size(key.h),
        length=key.size(L),
        force=key.show(key.F, FORCE),
        shear_stress=key.show(tau, STRESS),
        crushing_stress=key.show(sigma, STRESS),
        n_shear=n_shear,
        n_crushing=n_crushing,
        n=min(n_shear, n_crushing),
        governs="shear" if n_shear < n_crushing else "crushing",
        weakest=key.weakest,
        cautions=tuple(map(caution, [*key.cautions, *length_cautions(L, key.d)])),
        _key=key,
    )
