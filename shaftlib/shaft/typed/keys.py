"""The kinds of key that a part can have. Each reads a value as it is saved, and as it is used."""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

import pint

from shaftlib.base import reading, units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.keywords import key_named
from shaftlib.base.units import Kind, Sign
from shaftlib.shaft.model.records import Level

REQUIRED: Any = MISSING
_LEVEL = replace(
    units.TORQUE,
    noun="a multiple of the rated torque, a torque or a power",
    example='1.5, "150 %", "400 N*m" or "12 kW"',
)


class Key(NamedTuple):
    """How one field is read."""

    read: Callable[[Any, str], tuple[Any, Any]]  # from a value and its name, to typed and plain
    default: Any = None  # as it would be typed
    kind: Kind | None = None  # what it measures
    holds: type | None = None  # the kind of part, if it is a list of them

    def field(self) -> Any:
        """Return the dataclass field. In a call, None stands for the default."""
        default = REQUIRED if self.default is REQUIRED else None
        return field(default=default, metadata={"key": self})


def setting(read: Callable[[Any, str], Any], default: Any = None) -> Any:
    """Return a field with no unit. `read(value, name)` checks a value and tidies it."""
    return Key(lambda value, name: (read(value, name),) * 2, default).field()


def measure(kind: Kind, sign: Sign = "any", default: Any = None) -> Any:
    """Return a field with a unit. It takes text or a quantity, and is kept as text."""

    def read(value: Any, name: str) -> tuple[Any, float]:
        inside = units.si(value, kind, name, sign)
        if isinstance(value, str):
            return value, inside
        # Reading a quantity tidies a unit that arithmetic has left.
        typed = (
            spelled(units.read(value, kind, name), kind) if isinstance(value, pint.Quantity) else 0
        )
        return typed, units.si(typed, kind, name)

    return Key(read, default, kind).field()


def level(sign: Sign, default: Any = None) -> Any:
    """Return a field for a load: a multiple of the rated one, or a torque, or a power."""

    def read(value: Any, name: str) -> tuple[Any, Level]:
        typed = value if isinstance(value, str) else None
        kind, of = _LEVEL, "torque"
        if units.has_kind(value, None):
            return typed or units.number(value, name, sign), Level(
                units.number(value, name, sign), "multiple"
            )
        if units.has_kind(value, units.POWER):
            kind, of = units.POWER, "power"
        inside = units.si(value, kind, name, sign)
        return typed or spelled(units.read(value, kind, name), kind), Level(inside, of)

    return Key(read, default).field()


def scaled(typed: Any, factor: float) -> Any:
    """Return a quantity as it was typed, multiplied, and in the same unit."""
    if typed == 0:
        return 0
    number, unit = reading.split(typed)
    return f"{number * factor:.14g} {unit}".strip()


def spelled(value: pint.Quantity[Any], kind: Kind) -> str:
    """Return a quantity as text that reads back as exactly the same."""
    number = repr(float(value.magnitude)).removesuffix(".0")
    return f"{number} {_spelled_unit(tuple(value.unit_items()), kind)}".strip()


@lru_cache(maxsize=256)
def _spelled_unit(powers: tuple[tuple[str, float], ...], kind: Kind) -> str:
    def spell(word: Callable[[str], str]) -> str:
        terms = [(word(name) + (f"^{abs(p):g}" if abs(p) != 1 else ""), p) for name, p in powers]
        below = [term for term, p in terms if p < 0]
        above = "*".join(term for term, p in terms if p > 0)
        return "/".join([above or "1", *below]) if below else above

    long = spell(lambda name: "lbm" if name == "pound" else name)
    short = spell(lambda name: "lbm" if name == "pound" else units.registry.get_symbol(name))
    try:
        return short if units.si(f"1 {short}", kind) == units.si(f"1 {long}", kind) else long
    except InputError:
        return long


def text(value: Any, name: str) -> str:
    """Read a name."""
    units.expect(value, str, name, '"Countershaft", in quotes')
    if not value.isascii() and any("\ud800" <= letter <= "\udfff" for letter in value):
        raise InputError(f"{name} = {value[:60]!a} holds a broken character.")
    return value


def flag(value: Any, name: str) -> bool:
    """Read true or false."""
    units.expect(value, bool, name, "true or false, without quotes")
    return value


def positive(value: Any, name: str) -> float:
    """Read a plain number above zero."""
    return units.number(value, name, "positive")


def share_of(what: str) -> Callable[[Any, str], float]:
    """Return the reader of a number above zero, and up to one."""

    def read(value: Any, name: str) -> float:
        if (share := positive(value, name)) > 1:
            raise InputError(
                f'{name} = {quoted(value)} is a share of {what}, such as 0.3 or "30 %".'
            )
        return share

    return read


def whole(value: Any, name: str, most: int) -> int:
    """Read a count."""
    number = units.number(value, name)
    if not (1 <= number <= most and number.is_integer()):
        raise InputError(f"{name} = {quoted(value)} must be a whole number from 1 to {most}.")
    return int(number)


def known_keys(entries: Mapping[Any, Any], known: Mapping[str, Any]) -> dict[str, Any]:
    """Return a table with its keys spelt as the known ones are. No key is ever ignored."""
    found: dict[str, Any] = {}
    for key, value in entries.items():
        name = key_named(key, known)
        if name in found:
            raise InputError(f"{name} is given twice; letter case makes no difference to a key.")
        found[name] = value
    return found
