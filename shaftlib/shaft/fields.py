"""Frozen records whose fields are checked as they are set.

A record keeps each value twice: as it was typed, for saving, and as an SI float, for calculating.
A quantity is made only when a field is read, since making one costs more than the arithmetic.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from types import SimpleNamespace
from typing import Any, ClassVar, Generic, Self, TypeVar

import pint

from .. import units
from ..errors import InputError, quoted
from ..keywords import key_named
from ..reading import doubts
from ..units import Kind, Sign

Out = TypeVar("Out")
REQUIRED: Any = object()


class Record:
    """Base of a shaft and its parts."""

    _fields: ClassVar[dict[str, "Field[Any]"]] = {}
    _defaults: ClassVar[dict[str, Any]] = {}
    _typed: dict[str, Any]  # only what was given
    _si: SimpleNamespace

    def __init_subclass__(cls) -> None:
        own = {name: field for name, field in vars(cls).items() if isinstance(field, Field)}
        cls._fields = own | cls._fields
        cls._defaults = {name: field.unset() for name, field in cls._fields.items()}

    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        self = super().__new__(cls)
        vars(self).update(_typed={}, _si=SimpleNamespace(**cls._defaults))
        return self

    def replace(self, **changes: Any) -> Self:
        """Return a copy with some fields changed. None gives a field its default."""
        named = {key_named(key, self._fields, "field"): value for key, value in changes.items()}
        return type(self)(**self._typed | named)

    def _doubts(self) -> list[str]:
        """Return the cautions on how its quantities were typed."""
        typed = (v for key, v in self._typed.items() if isinstance(self._fields[key], Measure))
        return [sentence for value in typed for sentence in doubts(str(value))]

    def _one_of(self, first: str, second: str, needed: bool = False) -> None:
        given = (first in self._typed) + (second in self._typed)
        if given == 2:
            raise InputError(f"{first} and {second} are both given, but only one may be.")
        if needed and not given:
            raise InputError(f"{first} or {second} is needed.")

    def _needs(self, needed: str, *users: str) -> None:
        for key in users:
            if key in self._typed and needed not in self._typed:
                raise InputError(f"{key} is given, so {needed} is needed too.")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._si == other._si

    def __hash__(self) -> int:
        return hash(tuple(vars(self._si).values()))

    def __repr__(self) -> str:
        given = (f"{name}={self._typed[name]!r}" for name in self._fields if name in self._typed)
        return f"{type(self).__name__}({', '.join(given)})"


class Field(Generic[Out]):
    """A field with no unit. `read(value, name)` checks a value and returns its plain form."""

    def __init__(self, read: Callable[[Any, str], Any], default: Any = None) -> None:
        self.read, self.default = read, default

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, record: Any, owner: Any = None) -> Out:
        if record is not None:
            return self.show(record)
        if self.default is REQUIRED:
            raise AttributeError(self.name)  # which tells dataclass that there is no default
        return None  # type: ignore[return-value]

    def __set__(self, record: Any, value: Any) -> None:
        if value is not None:
            record._typed[self.name], vars(record._si)[self.name] = self.keep(value)
        elif self.default is REQUIRED:
            raise InputError(f"{self.name} is needed.")

    def unset(self) -> Any:
        """Return the plain form of the default."""
        return None if self.default is REQUIRED else self.default

    def keep(self, value: Any) -> tuple[Any, Any]:
        """Return a value as it is saved, and as it is used."""
        plain = self.read(value, self.name)
        return plain, plain

    def show(self, record: Record) -> Any:
        """Return what a reader of the field gets."""
        return getattr(record._si, self.name)


class Measure(Field[Out]):
    """A field with a unit. It takes text or a quantity, and reads as a quantity."""

    def __init__(self, kind: Kind, sign: Sign = "any", default: Any = None) -> None:
        self.kind, self.sign, self.default = kind, sign, default

    def unset(self) -> float | None:
        return None if self.default in (None, REQUIRED) else units.si(self.default, self.kind)

    def keep(self, value: Any) -> tuple[Any, float]:
        inside = units.si(value, self.kind, self.name, self.sign)
        if isinstance(value, str):
            return value, inside
        # Reading a quantity tidies a unit that arithmetic has left.
        has_unit = isinstance(value, pint.Quantity)
        typed = spelled(units.read(value, self.kind, self.name), self.kind) if has_unit else 0
        return typed, units.si(typed, self.kind, self.name)

    def show(self, record: Record) -> Any:
        typed = record._typed.get(self.name, self.default)
        if typed == 0:
            given = (v for k, v in record._typed.items() if isinstance(record._fields[k], Measure))
            return units.quantity(0.0, self.kind, units.system_of(*given))
        return None if typed is None else units.read(typed, self.kind, self.name)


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
