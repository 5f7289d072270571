"""Our pint registry: how its quantities are shown and converted, and what a unit's name means."""

import math
import re
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import pint
from pint.delegates import Formatter

from . import foreign, reading
from .errors import InputError, quoted
from .floats import System

Quantity: TypeAlias = pint.Quantity[Any]


class _Quantity(pint.UnitRegistry.Quantity):  # type: ignore[type-arg]
    """pint's quantity, shown to six digits in place of seventeen."""

    _repr_html_ = _repr_latex_ = None  # type: ignore[assignment]

    @classmethod
    def _of(cls, magnitude: Any, unit: "Unit") -> Any:
        """Make one from floats. pint's constructor spends ten times as long on what they are."""
        self = object.__new__(cls)
        self._magnitude, self._units = magnitude, unit.powers
        return self

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def __format__(self, spec: str) -> str:
        if re.fullmatch(r".?[<>^][0-9]+", spec):
            return format(str(self), spec)
        # f"{d:.3f}" would otherwise spell the unit out.
        return super().__format__(spec + "~P" if spec.endswith(tuple("efg")) else spec)

    def to(self, other: Any = None, *contexts: Any, **options: Any) -> Any:
        """Convert. Where pint cannot, as for "Nm" or after a cube root, read the unit our way."""
        try:
            return super().to(other, *contexts, **options)
        except pint.PintError:
            with suppress(InputError):
                own = unit_of(tuple(self.unit_items()))
                typed = isinstance(other, str) and len(other) <= reading.MAX_LENGTH
                new = unit_of(other if typed else tuple(registry.Quantity(1, other).unit_items()))
                if not (own.offset or new.offset) and (
                    own.roots == new.roots or (not own.tidy and radians_apart(own.roots, new.roots))
                ):
                    return registry.Quantity(self.magnitude * (own.scale / new.scale), new.unit)
            raise

    def __reduce__(self) -> Any:
        # pint would unpickle into its own registry, where a hertz is another speed.
        return unpickled, (self.magnitude, dict(self.unit_items()))


def unpickled(magnitude: Any, powers: dict[str, float]) -> Quantity:
    for name in powers:
        registry.get_name(name)  # pint makes a prefixed unit when it is first looked up
    return registry.Quantity(magnitude, registry.UnitsContainer(powers))


class _Registry(pint.UnitRegistry):  # type: ignore[type-arg]
    Quantity = _Quantity

    def load_definitions(self, *args: Any, **kwargs: Any) -> Any:
        loaded = super().load_definitions(*args, **kwargs)
        # pint has 1 Hz = 1 rad/s. A shaft at 20 Hz makes twenty whole turns a second.
        self.define("hertz = revolution / second = Hz")
        self.define("@alias turn = rev")
        return loaded


class _Formatter(Formatter):
    """Writes N·m with the same dot in every release of pint; 0.26 changed it."""

    def format_unit(self, *args: Any, **kwargs: Any) -> str:
        return super().format_unit(*args, **kwargs).replace("⋅", "·")

    def format_quantity(self, *args: Any, **kwargs: Any) -> str:
        return super().format_quantity(*args, **kwargs).replace("⋅", "·")


registry = _Registry(on_redefinition="ignore")
registry.formatter = _Formatter(registry)
registry.formatter.default_format = ".6g~P"
registry.formatter.default_sort_func = None  # N·m, not m·N
foreign.explain_mixing(registry)
made = registry.Quantity._of  # noqa: SLF001  (on a quantity, a plain name would be public)


_Powers: TypeAlias = tuple[tuple[str, float], ...]
_US_WORDS = ("inch", "foot", "thou", "yard", "pound", "kip", "slug", "horsepower", "Fahrenheit")
# pint reads a slip such as "25 pin" as picoinches, and takes "3 dB" for a number.
_UNLIKELY = re.compile("(pico|femto|atto|zepto|yocto|tera|peta|exa|zetta|yotta).|decibel|nanoinch")


class Unit(NamedTuple):
    unit: pint.Unit
    powers: Any  # the same, as pint keeps it in a quantity
    roots: frozenset[Any]  # keeps the radian, so an angle differs from a plain number
    scale: float
    offset: float
    system: System | None
    tidy: bool  # whether every power is whole, so that the unit can be written down


def radians_apart(one: frozenset[Any], other: frozenset[Any]) -> bool:
    """Return whether two units' roots are the same, but perhaps for radians."""
    return {root for root, _ in one ^ other} <= {"radian"}


def _in_roots(x: float, unit: pint.Unit) -> Any:
    return registry.Quantity(x, unit).to_root_units()


@lru_cache(maxsize=1024)
def unit_of(spelling: str | _Powers, second: bool = False) -> Unit:
    """Look a unit up, from typed text or from the names in a pint quantity."""
    typed = isinstance(spelling, str)
    powers = reading.unit_powers(spelling) if isinstance(spelling, str) else spelling
    names: dict[str, float] = {}
    for word, power in powers:
        if typed and second:
            word = reading.SECOND_MEANINGS.get(word, word)
        elif typed and word == "pound":
            word = "force_pound"
        try:
            name = registry.get_name("pound" if word == "pound_mass" else word)
        except (pint.PintError, ValueError):
            name = None
        if name is None or (typed and _UNLIKELY.match(name)):
            raise InputError(f"has the unknown unit {quoted(word)}")
        if name.startswith("degree_") and (len(powers) > 1 or power != 1):
            name = "delta_" + name
        if name:
            names[name] = names.get(name, 0) + power
    if names == {"turn": 1, "minute": -1}:
        names = {"revolutions_per_minute": 1}
    try:
        kept = registry.UnitsContainer({n: p for n, p in names.items() if p})
        unit = registry.Unit(kept)
        zero, one = (_in_roots(x, unit) for x in (0.0, 1.0))
        # pint's root unit of mass is the gram.
        scale = (one.magnitude - zero.magnitude) / 1000.0 ** dict(one.unit_items()).get("gram", 0)
    except (pint.PintError, ArithmeticError):
        raise InputError("has a unit that cannot be read") from None
    if not 0 < scale < math.inf:
        raise InputError("has a unit that cannot be read")
    # "1200 1/min" counts turns. But the 1/s that arithmetic leaves, as in √(k/m), may be rad/s.
    if one.units == registry.Unit("1/s") and (typed or names == {"minute": -1}):
        return unit_of((("revolution", 1), *names.items()))
    system: System | None = None
    if any(word in name and "metric" not in name for name in names for word in _US_WORDS):
        system = "US"
    elif not {"[length]", "[mass]", "[temperature]"}.isdisjoint(unit.dimensionality):
        system = "SI"
    # A cube root leaves powers such as 0.9999999999999999.
    roots = frozenset((root, round(p, 9)) for root, p in one.unit_items() if round(p, 9))
    tidy = all(power == round(power) for power in names.values())
    return Unit(unit, kept, roots, scale, zero.magnitude, system, tidy)
