"""The S-N line: the strength for a number of cycles, and the life at a stress."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pint

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import Floats, System, some
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import as_text
from shaftlib.base.reading import doubts
from shaftlib.base.units import ANGLE, STRESS, Given, Quantity
from shaftlib.base.working import Result, Working
from shaftlib.materials.conventions import convention_named
from shaftlib.materials.material import Material, read_steel
from shaftlib.materials.steels import Steel, unsized_cautions

from .equations import criterion_named
from .formulas.criteria import FATIGUE, static_strength
from .formulas.life import Line, strength_fraction
from .working.life import LOW_CYCLE, fraction_cautions, life_cautions, line_working


@dataclass(frozen=True)
class SNLine(Result):
    """The line Sf = a N^b from f Sut at a thousand cycles to Se at a million."""

    a: Quantity
    b: float
    f: float
    Se: Quantity
    Sut: Quantity
    convention: str
    cautions: tuple[str, ...]
    _of: tuple[Line, str, bool, System] = field(repr=False)

    def working(self) -> Working:
        return line_working(*self._of, self.cautions)


def read_fraction(f: float | None) -> float | None:
    """Return f, if it is given."""
    fraction = None if f is None else units.number(f, "f", "positive")
    if fraction and fraction > 1:
        raise InputError(f"f = {quoted(f)} is a fraction of Sut, so it must be at most 1.")
    return fraction


def check_line(line: Line, Se: Given, system: System) -> None:
    """Refuse a line that would not fall."""
    if line.Se >= line.f * line.Sut:
        knee = as_text(units.quantity(line.f * line.Sut, STRESS, system))
        raise InputError(
            f"Se = {quoted(Se)} must be below the 1000-cycle strength, f Sut = {knee}."
        )


def read_line(
    material: Material, Se: Given, f: float | None, convention: str, loading: str
) -> tuple[Line, Steel, System, tuple[str, ...]]:
    """Return the line, with its steel, its system and the cautions that were given."""
    rules, steel = convention_named(convention), read_steel(material)
    limit, system = units.si(Se, STRESS, "Se", "positive"), units.system_of(Se)
    axial = choose(loading, rules.load, "loading") == "axial"
    line = Line(
        steel.Sut, limit, read_fraction(f) or strength_fraction(steel.Sut, rules.name, axial)
    )
    check_line(line, Se, system)
    cautions = fraction_cautions(steel.Sut, rules.name) if f is None else []
    return line, steel, system, cautioned([*cautions, *unsized_cautions(steel)])


def read_count(cycles: Any, least: float) -> Any:
    """Return a number of cycles, which may be typed as turns."""
    if isinstance(cycles, str):
        cycles = cycles.strip().removesuffix("cycles")
        cautioned(doubts(f"{cycles[:50].strip()} cycles"))
    elif isinstance(cycles, pint.Quantity) and units.has_kind(cycles, ANGLE):
        cycles = units.si_array(cycles, ANGLE, "cycles") / math.tau  # a speed times a time
    return units.number_array(cycles, "cycles", least=least)


def read_cycles(cycles: Any) -> Any:
    """Return a life in cycles. Infinite life is allowed, and is a million on the line."""
    if isinstance(cycles, list | tuple):
        cycles = [1e6 if isinstance(N, float) and math.inf == N else N for N in cycles]
    elif isinstance(cycles, float | np.ndarray) and np.asarray(cycles).dtype.kind == "f":
        cycles = np.where(np.isposinf(cycles), 1e6, cycles)[()]
    return read_count(cycles, least=1)


def read_stresses(
    stress: Given, mean: Given, steel: Steel, criterion: str
) -> tuple[Floats, Floats, Floats]:
    """Return the amplitude, the mean and the fully reversed stress that does the same damage."""
    name = criterion_named(criterion, fatigue_only=True)
    sigma_a = units.si_array(stress, STRESS, "stress", "non-negative")
    sigma_m = units.si_array(mean, STRESS, "mean")
    units.check_shapes(stress=sigma_a, mean=sigma_m)
    static = static_strength(name, steel.Sut, steel.Sy)
    return sigma_a, sigma_m, FATIGUE[name].reversed_stress(sigma_a, np.maximum(sigma_m, 0), static)


@public
def sn_line(
    material: Material,
    Se: Given,
    f: float | None = None,
    convention: str = "shigley11",
    *,
    loading: str = "bending",
) -> SNLine:
    """Return the S-N line of a steel part, which shows its working."""
    line, _, system, cautions = read_line(material, Se, f, convention, loading)
    a, limit, Sut = (units.quantity(S, STRESS, system) for S in (line.a, line.Se, line.Sut))
    name = convention_named(convention).name
    return SNLine(a, line.b, line.f, limit, Sut, name, cautions, (line, name, bool(f), system))


@public
def fatigue_strength(
    cycles: Floats,
    material: Material,
    Se: Given,
    f: float | None = None,
    convention: str = "shigley11",
    *,
    loading: str = "bending",
) -> Quantity:
    """Return the fully reversed stress that lasts a number of cycles: Se from a million on.

    >>> steel = Material(Sut="400 MPa", Sy="220 MPa")
    >>> print(fatigue_strength([1e3, 1e6], steel, Se="150 MPa"))
    [360 150] MPa
    """
    line, _, system, _ = read_line(material, Se, f, convention, loading)
    N = read_cycles(cycles)
    cautioned([LOW_CYCLE] * some(N < 1e3))
    return units.quantity(line.strength(N), STRESS, system)


@public
def reversed_stress(
    stress: Given, mean: Given, material: Material, criterion: str = "goodman"
) -> Quantity:
    """Return the fully reversed stress that does the same damage as an amplitude with a mean.

    A compressive mean is given no credit. If the mean alone fails the part, this is infinite.
    """
    steel = read_steel(material)
    cautioned(unsized_cautions(steel))
    *_, equivalent = read_stresses(stress, mean, steel, criterion)
    return units.quantity(equivalent, STRESS, units.system_of(stress, mean))


@public
def life(
    stress: Given,
    material: Material,
    Se: Given,
    f: float | None = None,
    convention: str = "shigley11",
    *,
    mean: Given = 0,
    criterion: str = "goodman",
    loading: str = "bending",
) -> Floats:
    """Return the cycles to failure at a stress amplitude: infinite up to Se, and 0 above Sut.

    It warns if the amplitude and the mean together pass Sy.

    >>> steel = Material(Sut="400 MPa", Sy="370 MPa")
    >>> round(life("360 MPa", steel, Se="150 MPa")), life("140 MPa", steel, Se="150 MPa")
    (1000, inf)
    """
    line, steel, _, _ = read_line(material, Se, f, convention, loading)
    sigma_a, sigma_m, equivalent = read_stresses(stress, mean, steel, criterion)
    N = line.life(equivalent, sigma_a + np.maximum(sigma_m, 0))
    cautioned(life_cautions(N, sigma_a + np.abs(sigma_m), steel.Sy))
    return N if np.ndim(N) else float(N)
