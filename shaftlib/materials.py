"""Steels: from the tables, from a hardness, or from strengths given outright."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from . import units
from .errors import InputError, caution, quoted
from .keywords import public
from .names import choose, plain
from .tables import table
from .units import DENSITY, EXPANSION, MODULUS, STRESS, Floats, Given, Kind, Quantity
from .working import Result, Step, Working, remarks

GRAVITY = 9.80665  # m/s², the value that defines the pound-force
_WEIGHT_DENSITY = Kind("a weight density", "N/m^3", "kN/m^3", "lbf/in^3", '"76.5 kN/m^3"')


@public
@dataclass(frozen=True, init=False)
class Material(Result):
    """A shaft material. All but the strengths default to steel's.

    >>> print(Material(Sut="700 MPa", Sy="560 MPa").E)
    207 GPa
    """

    Sut: Quantity
    Sy: Quantity
    E: Quantity
    density: Quantity
    poisson: float
    expansion: Quantity
    name: str
    source: str
    cautions: tuple[str, ...]

    def __init__(
        self,
        Sut: Given,
        Sy: Given,
        E: Given | None = None,
        density: Given | None = None,
        poisson: float | None = None,
        expansion: Given | None = None,
        name: str = "",
        source: str = "given",
        cautions: tuple[str, ...] = (),
    ) -> None:
        ultimate = units.si_array(Sut, STRESS, "Sut", "positive")
        yielding = units.si_array(Sy, STRESS, "Sy", "positive")
        units.check_shapes(Sut=ultimate, Sy=yielding)
        if np.any(yielding > ultimate * (1 + 1e-9)):
            raise InputError(
                f"Sy = {quoted(Sy)} is above Sut = {quoted(Sut)}, but a material yields before "
                "it breaks. Are the two swapped?"
            )
        steel, system = table("steels")["elastic"], units.system_of(Sut)
        nu = units.number(steel["poisson"] if poisson is None else poisson, "poisson", "positive")
        if nu >= 0.5:
            raise InputError(f"poisson = {quoted(poisson)} must be below 0.5.")
        if E is None:
            E = units.in_system(steel["E"], MODULUS, system)
        if density is None:
            density = units.in_system(_mass_density(steel["density"]), DENSITY, system)
        if expansion is None:
            expansion = units.in_system(steel["expansion"], EXPANSION, system)
        stiffness = units.si_array(E, MODULUS, "E", "positive")
        if np.max(stiffness) <= np.min(ultimate):
            raise InputError(
                f"E = {quoted(E)} is not above Sut = {quoted(Sut)}. Is a unit wrong? "
                f"Steel has E = {MODULUS.example}."
            )
        vars(self).update(
            Sut=units.read(Sut, STRESS, "Sut"),
            Sy=units.read(Sy, STRESS, "Sy"),
            E=units.read(E, MODULUS, "E", "positive"),
            density=_mass_density(density),
            poisson=nu,
            expansion=units.read(expansion, EXPANSION, "expansion", "positive"),
            name=name,
            source=source,
            cautions=cautions,
        )

    @property
    def G(self) -> Quantity:
        """The shear modulus, E / (2 (1 + ν))."""
        return self.E / (2 * (1 + self.poisson))

    def working(self) -> Working:
        steps = [
            Step("Tensile strength", "Sut", self.Sut, source=self.source),
            Step("Yield strength", "Sy", self.Sy, source=self.source),
            Step("Young's modulus", "E", self.E),
            Step("Density", "rho", self.density),
        ]
        return Working(self.name or "Material", [*steps, *remarks(cautions=self.cautions)])


def _mass_density(density: Given) -> Quantity:
    """Read a density, which the textbooks give as a weight per volume."""
    try:
        return units.read(density, DENSITY, "density", "positive")
    except InputError as error:
        try:
            weight = units.si(density, _WEIGHT_DENSITY, "density", "positive")
        except InputError:
            raise error from None
    return units.quantity(weight / GRAVITY, DENSITY, units.system_of(density))


@public
def steel_names() -> list[str]:
    """Return the names that `material` knows."""
    return list(_groups())


@cache
def _groups() -> dict[str, dict[str, Any]]:
    """Return each tabulated steel's group, with a grade's hot-rolled and cold-drawn together."""
    groups = {name: group for group in table("steels")["group"] for name in group["steels"]}
    return dict(sorted(groups.items(), key=lambda item: ("QT" in item[0], item[0][:4])))


def tabulated_sizes(material: Material) -> dict[str, Any] | None:
    """Return the table's group for a steel that has its strengths from there."""
    group = _groups().get(material.name) if isinstance(material.name, str) else None
    return group if group and material.source == group["source"] else None


def size_cautions(material: Material, d: Floats) -> list[str]:
    """Return the caution that a tabulated steel deserves in a bar of d metres, if any."""
    group = tabulated_sizes(material)
    if not group or np.max(d) * 1e3 <= group["far_beyond"] * (1 + 1e-9):
        return []
    return [
        f"The strengths of {material.name} are those of {group['sizes']}, and do not hold above "
        f"about {group['far_beyond']:.0f} mm ({group['far_beyond'] / 25.4:.0f} in): "
        f"{group['reason']}. So this errs on the unsafe side. Give your own bar's Sut and Sy."
    ]


@public
def material(name: str, units: str = "SI") -> Material:
    """Return a steel from the tables. Their MPa and kpsi columns are rounded separately.

    >>> print(material("1020 CD").Sut, material("AISI 1020 cold drawn", units="US").Sut)
    470 MPa 68 kpsi
    """
    if isinstance(name, str) and name not in _groups():
        key = re.sub("^(aisi|sae)|steel$", "", plain(name[:200]))
        key = re.sub("cold(drawn|rolled)", "cd", key).replace("hotrolled", "hr")
        key = re.sub(r"(quenched|q)(and)?(tempered|t)(at)?(\d+)c?$", r"qt\5", key)
        name = next((known for known in steel_names() if plain(known) == key), name)
    try:
        name = choose(name, _groups(), "material")
    except InputError as error:
        raise InputError(
            f"{error} For another steel, give its strengths: Material(Sut=…, Sy=…), or Sut and Sy "
            "under [material] in a design file."
        ) from None
    return _from_table(name, _system_named(units))


_system_named = units.system_named  # `material` has an argument that hides the module


@cache
def _from_table(name: str, system: units.System) -> Material:
    group = _groups()[name]
    Sut, Sy = (f"{x} {getattr(STRESS, system)}" for x in group["steels"][name][system])
    return Material(Sut=Sut, Sy=Sy, name=name, source=group["source"])


@public
def material_from_hardness(HB: float, Sy: Given | None = None, units: str = "SI") -> Material:
    """Return a steel with Sut = 3.4 HB MPa (about 0.5 HB kpsi), from its Brinell hardness.

    Hardness does not fix the yield strength. Without `Sy`, it is taken as 0.54 Sut, the
    lowest ratio among the tabulated steels, which is safe but far too low for a hardened one.

    >>> print(material_from_hardness(200).Sut)
    680 MPa
    """
    return _from_hardness(HB, Sy, _system_named(units))


def _from_hardness(HB: float, Sy: Given | None, system: units.System) -> Material:
    fit, hardness = table("steels")["hardness"], units.number(HB, "HB", "positive")
    low, high = fit["range"]
    cautions = []
    if not low <= hardness <= high:
        cautions.append(
            caution(
                f"HB = {hardness:g} is outside {low} to {high}, the span of the tabulated steels; "
                f"Sut is estimated at HB = {min(hardness, high):g}."
            )
        )
    Sut = units.quantity(fit["MPa_per_HB"] * min(hardness, high) * 1e6, STRESS, system)
    source = f"estimate: Sut = {fit['MPa_per_HB']} HB MPa"
    if Sy is None:
        Sy, source = fit["yield_ratio"] * Sut, f"{source}, Sy = {fit['yield_ratio']} Sut"
    name = f"Steel of {hardness:g} HB"
    return Material(Sut=Sut, Sy=Sy, name=name, source=source, cautions=tuple(cautions))


def strengths(material: Material) -> tuple[float, float]:
    """Return Sut and Sy in pascals, for a calculation that takes one material."""
    check_material(material)
    return units.si(material.Sut, STRESS, "Sut"), units.si(material.Sy, STRESS, "Sy")


def check_material(material: object, name: str = "material") -> None:
    """Refuse anything but a Material."""
    units.expect(material, Material, name, 'material("1020 CD") or Material(Sut=…, Sy=…)')
