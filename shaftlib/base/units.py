"""Units at the edge, SI floats inside: reading arguments, and dressing results."""

import math
import numbers
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np
import pint

from . import foreign, reading
from .errors import InputError, caution, quoted
from .floats import Floats, System
from .keywords import public
from .names import choose
from .registry import Quantity as Quantity
from .registry import Unit, made, radians_apart, unit_of
from .registry import registry as registry

Given: TypeAlias = str | float | Quantity  # a dimensional argument; a bare number must be 0
_Made = TypeVar("_Made")
Sign: TypeAlias = Literal["any", "positive", "non-negative"]

# Far beyond any shaft, yet far enough from the ends of a float that no formula overflows.
SMALLEST, LARGEST = 1e-30, 1e30


@dataclass(frozen=True, eq=False)
class Kind:
    """What an argument measures: its name in messages, and its unit inside and in each system."""

    noun: str
    inside: str
    SI: str
    US: str
    example: str

    @cached_property
    def usual(self) -> dict[str, Unit]:
        """Its customary units, by their spellings."""
        found = {spelling: unit_of(spelling) for spelling in (self.SI, self.US)}
        return {spelling: unit for spelling, unit in found.items() if _fits(self, unit.roots)}


LENGTH = Kind("a length", "m", "mm", "in", '"25 mm" or "1 in"')
AREA = Kind("an area", "m^2", "mm^2", "in^2", '"150 mm^2" or "0.25 in^2"')
FORCE = Kind("a force", "N", "N", "lbf", '"7 kN" or "600 lbf"')
LINE_LOAD = Kind("a force per length", "N/m", "N/mm", "lbf/in", '"5 N/mm" or "30 lbf/in"')
MOMENT = Kind("a bending moment", "N*m", "N*m", "lbf*in", '"70 N*m" or "620 lbf*in"')
TORQUE = Kind("a torque", "N*m", "N*m", "lbf*in", '"70 N*m" or "620 lbf*in"')
STRESS = Kind("a stress", "Pa", "MPa", "kpsi", '"560 MPa" or "68 kpsi"')
MODULUS = Kind("a modulus", "Pa", "GPa", "Mpsi", '"207 GPa" or "30 Mpsi"')
MASS = Kind("a mass", "kg", "kg", "lbm", '"8 kg" or "18 lb"')
DENSITY = Kind("a density", "kg/m^3", "kg/m^3", "lbm/in^3", '"7800 kg/m^3" or "0.282 lb/in^3"')
POWER = Kind("a power", "W", "kW", "hp", '"10 kW" or "5 hp"')
SPEED = Kind("a shaft speed", "rad/s", "rad/s", "rad/s", '"1200 rpm" or "125 rad/s"')
ANGLE = Kind("an angle", "rad", "rad", "rad", '"20 deg" or "0.001 rad"')
TIME = Kind("a time", "s", "h", "h", '"12000 h"')
TEMPERATURE = Kind("a temperature", "K", "degC", "degF", '"200 °C" or "550 °F"')
EXPANSION = Kind("an expansion per degree", "1/K", "1/K", "1/degF", '"11e-6 /K" or "6e-6 /°F"')
STIFFNESS = Kind("a stiffness", "N/m", "kN/mm", "lbf/in", '"200 kN/mm" or "1e6 lbf/in"')
INERTIA = Kind(
    "a moment of inertia", "kg*m^2", "kg*m^2", "lbm*in^2", '"0.2 kg*m^2" or "700 lb*in^2"'
)
UNBALANCE = Kind("an unbalance", "kg*m", "g*mm", "oz*in", '"400 g*mm" or "0.5 oz*in"')
KINDS: tuple[Kind, ...]
KINDS = (LENGTH, AREA, FORCE, LINE_LOAD, MOMENT, STRESS, MASS, DENSITY, POWER, SPEED, ANGLE)
KINDS += (INERTIA, UNBALANCE)


def _parts(value: object, name: str, second: bool = False) -> tuple[Any, Unit]:
    """Return the magnitude and unit of a string, a quantity of any registry, or a bare number."""
    try:
        if isinstance(value, str):
            magnitude, spelling = reading.split(value)
            for sentence in reading.doubts(value):
                caution(sentence)
            return magnitude, unit_of(spelling, second)
        if isinstance(value, pint.Quantity):
            x, powers = _floats(value.magnitude), tuple(value.unit_items())
            ours = isinstance(value, registry.Quantity)
            if not ours or "minute" in dict(powers):
                foreign.check_turns(value, x, ours)
            return x, unit_of(powers)
        return _floats(value), unit_of("")
    except InputError as error:
        raise InputError(f"{name} = {quoted(value)} {error}.") from None


def _floats(value: Any) -> Floats:
    if type(value) is float:
        return value
    if isinstance(value, bytes | bytearray | memoryview):
        raise InputError("is not a number or a quantity")
    try:
        if isinstance(value, numbers.Number) and not isinstance(value, bool | complex):
            return float(value)  # type: ignore[arg-type]
        if getattr(value, "is_number", False):  # sympy's numbers
            return float(value)
        items = value if isinstance(value, list | tuple) else ()
        if not (listed := any(isinstance(item, pint.Quantity | str) for item in items)):
            array = np.asarray(value)
            if array.dtype.kind in "iuf" and array.size:
                return array.astype(float, copy=False) if array.ndim else float(array)
    except (TypeError, ValueError, OverflowError):
        listed = False
    if listed:
        raise InputError('is a list; give the numbers one unit, as in Q([20, 25], "mm")')
    raise InputError("is not a number or a quantity")


@public
def Q(value: Any, unit: str | None = None) -> Quantity:
    """Return a quantity, from text as people type it or from numbers and a unit.

    >>> print(Q("1 1/4 in"), Q("70 Nm"), Q([20, 25], "mm"), sep="; ")
    1.25 in; 70 N·m; [20 25] mm
    """
    magnitude, found = _parts(value, "quantity")
    if unit is not None:
        if found.unit != unit_of("").unit:
            raise InputError(f"quantity = {quoted(value)} already has a unit: convert with .to().")
        if not isinstance(unit, str | pint.Unit):
            raise InputError(f'unit = {quoted(unit)} must be text, such as "mm".')
        found = _typed_unit(unit) if isinstance(unit, str) else _parts(1.0 * unit, "unit")[1]
    return registry.Quantity(magnitude, found.unit)


def _typed_unit(unit: str) -> Unit:
    try:
        if len(unit) > reading.MAX_LENGTH:
            raise InputError("is too long")
        return unit_of(unit)
    except InputError as error:
        raise InputError(f"unit = {quoted(unit)} {error}.") from None


def _fits(kind: Kind, roots: frozenset[Any]) -> bool:
    return roots == unit_of(kind.inside).roots


def _computed(value: object, unit: Unit, roots: frozenset[Any]) -> bool:
    """Return whether arithmetic on quantities has left a unit that has these roots, radians apart.

    A radian is a pure number: power over speed is a torque, and T L / (G J) an angle.
    """
    compound = isinstance(value, pint.Quantity) and len([*value.unit_items()]) > 1
    return compound and radians_apart(unit.roots, roots)


def _as_kind(value: object, kind: Kind, name: str, x: Any, unit: Unit) -> tuple[Any, Unit]:
    """Return the magnitude and unit of an argument whose unit is not plainly of its kind."""
    # Only by its radians is a speed told from a frequency, which is 2π times smaller.
    if _fits(kind, unit.roots) or (
        kind is not SPEED and _computed(value, unit, unit_of(kind.inside).roots)
    ):
        customary = unit_of(kind.US if unit.system == "US" else kind.SI)
        return x * (unit.scale / customary.scale), customary
    second = _parts(value, name, second=True)[1]
    weighed = _fits(kind, second.roots) and kind in (FORCE, LINE_LOAD)  # kg, typed for a force
    if _fits(kind, second.roots) and not weighed:
        return x, second
    if not (unit.roots or np.any(x) or kind is TEMPERATURE):
        return x, unit_of(kind.SI)._replace(system=None)
    others = (k.noun for k in (*KINDS, TIME, TEMPERATURE) if _fits(k, unit.roots))
    found = f"is {next(others, f'in {unit.unit:P}')}" if unit.roots else "has no unit"
    cure = " For the weight of a kilogram, write kgf." * weighed
    if kind is INERTIA and unit.roots == unit_of("N*m^2").roots:
        cure = " WR² is the inertia itself: write its unit with lb or kg. GD² is four times it."
    elif isinstance(value, pint.Quantity) and kind is SPEED and unit.roots == {("second", -1)}:
        cure = ' Write Q(it) * Q("1 rad") if it counts radians, or * Q("1 rev") if turns.'
    elif isinstance(value, pint.Quantity) and kind is ANGLE and not unit.roots:
        cure = ' If it is in radians, write Q(it) * Q("1 rad").'
    raise InputError(
        f"{name} = {quoted(value)} {found}, but {kind.noun} is needed, "
        f"such as {kind.example}.{cure}"
    )


def _checked(value: object, kind: Kind, name: str, sign: Sign) -> tuple[Any, Unit]:
    """Return an argument's magnitude and its unit, or say what is wrong with it."""
    # Nearly all text is like "35 mm", and needs none of what follows.
    if type(value) is str and (plain := reading.PLAIN.fullmatch(value)):
        x, usual = float(plain[1]), kind.usual.get(plain[2])
        if usual and (x > 0 or sign == "any"):
            return x, usual
    magnitude, unit = _parts(value, name)
    if not (_fits(kind, unit.roots) and unit.tidy):
        magnitude, unit = _as_kind(value, kind, name, magnitude, unit)
    if kind is TEMPERATURE and "delta_" in f"{unit.unit:D}":
        raise InputError(
            f"{name} = {quoted(value)} is a difference, but a temperature is needed, "
            f"such as {kind.example}."
        )
    _check_range(magnitude, unit, value, name, sign)
    return magnitude, unit


def _inside(magnitude: Floats, unit: Unit) -> Any:
    """Return a magnitude in SI base units. An array that is in them already is not copied."""
    x = magnitude if unit.scale == 1 else magnitude * unit.scale
    return x + unit.offset if unit.offset else x


def _check_range(x: Floats, unit: Unit, value: object, name: str, sign: Sign) -> None:
    ends = (x, x) if isinstance(x, float) else (float(x.min()), float(x.max()))
    low, high = _inside(ends[0], unit), _inside(ends[1], unit)
    if not -LARGEST < low <= high < LARGEST:
        fault = "is too large" if all(map(math.isfinite, ends)) else "is not a finite number"
    elif sign == "positive" and low < SMALLEST:
        fault = "must be greater than zero" if low <= 0 else "is too small"
    elif sign == "non-negative" and low < 0:
        fault = "must not be negative"
    else:
        return
    raise InputError(f"{name} = {quoted(value)} {fault}.")


def si_array(value: object, kind: Kind, name: str = "value", sign: Sign = "any") -> Any:
    """Return a dimensional argument in SI base units: a float, or an array if it was one."""
    return _inside(*_checked(value, kind, name, sign))


def si(value: object, kind: Kind, name: str = "value", sign: Sign = "any") -> float:
    """Return a single dimensional argument in SI base units."""
    x, unit = _checked(value, kind, name, sign)
    return (x if type(x) is float else single(x, name)) * unit.scale + unit.offset


def si_each(value: object, kind: Kind, name: str, sign: Sign = "any") -> Any:
    """Do as `si_array` does, but take a list whose items each have their own unit too."""
    if isinstance(value, list | tuple) and value:
        return np.array([si(item, kind, name, sign) for item in value])
    return si_array(value, kind, name, sign)


def size(value: object, name: str = "d") -> tuple[float, System]:
    """Return the length whose system the results follow, in metres, and that system."""
    magnitude, unit = _checked(value, LENGTH, name, "positive")
    return single(_inside(magnitude, unit), name), unit.system or "SI"


def si_unchecked(value: Quantity) -> Any:
    """Return in SI base units a quantity that `read` has already checked."""
    return _inside(_floats(value.magnitude), unit_of(tuple(value.unit_items())))


def single(x: Floats, name: str) -> float:
    """Refuse an array."""
    if not isinstance(x, float):
        raise InputError(f"{name} is an array, but a single value is needed here.")
    return x


def read(value: object, kind: Kind, name: str, sign: Sign = "any") -> Quantity:
    """Return a dimensional argument as a checked quantity, in the unit that was typed."""
    return made(*_checked(value, kind, name, sign))


def number_array(value: object, name: str, sign: Sign = "any", least: float | None = None) -> Any:
    """Return an argument that has no unit as a float, or as an array if it was one."""
    magnitude, unit = _parts(value, name)
    # Speed times time is an angle: as a plain number it could be its radians or its turns.
    if _fits(ANGLE, unit.roots) or (unit.roots and not _computed(value, unit, frozenset())):
        raise InputError(f"{name} = {quoted(value)} has a unit, but a plain number is needed.")
    _check_range(magnitude, unit, value, name, sign)
    x = _inside(magnitude, unit)
    if least is not None and np.min(x) < least:
        raise InputError(f"{name} = {quoted(value)} must be at least {least:g}.")
    return x


def number(value: object, name: str, sign: Sign = "any", least: float | None = None) -> float:
    """Return a single argument that has no unit."""
    return single(number_array(value, name, sign, least), name)


def has_kind(value: object, kind: Kind | None) -> bool:
    """Return whether a value can be read, and has a unit of this kind, or with None no unit."""
    try:
        roots = _parts(value, "value")[1].roots
    except InputError:
        return False
    return _fits(kind, roots) if kind else not roots


def system_of(*values: object) -> System:
    """Return the system of the first value that shows one. Zeros, speeds and None show none."""
    for value in values:
        if isinstance(value, str | pint.Quantity):
            magnitude, unit = _parts(value, "value")
            first = magnitude if isinstance(magnitude, float) else magnitude.flat[0]
            if unit.system and (first or np.any(magnitude)):
                return unit.system
    return "SI"


def system_named(units: object) -> System:
    """Return the system that a `units=` argument names."""
    aliases = {"metric": "SI", "mm": "SI", "inch": "US", "imperial": "US", "USCS": "US"}
    return "US" if choose(units, ("SI", "US"), "units", aliases) == "US" else "SI"


def in_table(x: float, system: System) -> Quantity:
    """Return a size from a table, which is in millimetres or inches, as a quantity."""
    return made(float(x), unit_of(getattr(LENGTH, system)))


def quantity(x: Floats, kind: Kind, system: System) -> Quantity:
    """Return a value in SI base units as a quantity in a system's customary unit."""
    unit = unit_of(kind.US if system == "US" else kind.SI)
    return made((x - unit.offset if unit.offset else x) / unit.scale, unit)


def in_system(value: object, kind: Kind, system: System) -> Quantity:
    """Return a quantity in a system's customary unit."""
    return quantity(si_array(value, kind), kind, system_named(system))


def unchecked(kind: type[_Made], fields: dict[str, Any]) -> _Made:
    """Return a frozen dataclass straight from values that have been read already."""
    made = object.__new__(kind)
    made.__dict__.update(fields)
    return made


def check_shapes(**arguments: Floats | None) -> None:
    """Refuse arrays that numpy could not pair off element by element."""
    shapes = {name: x.shape for name, x in arguments.items() if isinstance(x, np.ndarray)}
    if len(shapes) < 2:
        return
    try:
        np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise InputError(f"The arrays do not match: {listed}.") from None


def expect(value: object, wanted: type, name: str, example: str) -> None:
    """Refuse an argument that is not the kind of object wanted."""
    if not isinstance(value, wanted):
        raise InputError(f"{name} = {quoted(value)} is not what is needed, such as {example}.")


@public
def torque(power: Given, speed: Given) -> Quantity:
    """Return the torque that carries a power at a speed, T = P/ω.

    >>> print(f"{torque(power='10 kW', speed='25 Hz'):.2f}")
    63.66 N·m
    """
    P, omega = si_array(power, POWER, "power"), si_array(speed, SPEED, "speed", "positive")
    check_shapes(power=P, speed=omega)
    return quantity(P / omega, TORQUE, system_of(power))
