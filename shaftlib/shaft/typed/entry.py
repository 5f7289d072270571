"""The one place where what was typed is kept, for saving and for messages."""

import inspect
from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cache
from typing import Any, ClassVar, Self, TypeVar, dataclass_transform

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.keywords import key_named, public
from shaftlib.base.reading import doubts

from .keys import REQUIRED, Key

_Class = TypeVar("_Class", bound=type)
_Typed = TypeVar("_Typed", bound="Typed")


@dataclass(slots=True)
class Entry:
    """A shaft or a part: the keys that were given, as they were typed, and its plain record."""

    given: dict[str, Any]
    record: Any


class Typed:
    """Base of a shaft and its parts, which are dataclasses that hold nothing but an Entry."""

    _record: ClassVar[type]
    _entry: Entry

    def __post_init__(self) -> None:
        kind: Any = type(self)
        (keys, defaults), arguments = _schema(kind), vars(self)
        given, plain = {}, defaults.copy()
        for name, value in arguments.items():
            if value is not None and name in keys:  # a user's subclass may add fields
                given[name], plain[name] = keys[name].read(value, name)
        if len(plain) < len(keys):
            raise InputError(f"{next(name for name in keys if name not in plain)} is needed.")
        for name in keys:
            arguments.pop(name, None)
        arguments["_entry"] = Entry(given, self._as_record(given, plain))

    def _as_record(self, given: dict[str, Any], plain: dict[str, Any]) -> Any:
        return units.unchecked(self._record, plain)

    def __getattr__(self, name: str) -> Any:
        """Return a field. A quantity is made anew, so changing it changes nothing here."""
        keys = keys_of(type(self))
        if name not in keys:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        given, kind = self._entry.given, keys[name].kind
        value = given.get(name, keys[name].default)
        if kind is None or value is None:
            return value
        if value == 0:  # takes the system of the others
            return units.quantity(0.0, kind, units.system_of(*_measures(self)))
        return units.read(value, kind, name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *keys_of(type(self))]

    def replace(self, **changes: Any) -> Self:
        """Return a copy with some fields changed. None gives a field its default."""
        keys = keys_of(type(self))
        if not changes.keys() <= keys.keys():
            changes = {key_named(key, keys, "field"): value for key, value in changes.items()}
        return type(self)(**self._entry.given | changes)

    def _one_of(self, first: str, second: str, needed: bool = False) -> None:
        count = (first in self._entry.given) + (second in self._entry.given)
        if count == 2:
            raise InputError(f"{first} and {second} are both given, but only one may be.")
        if needed and not count:
            raise InputError(f"{first} or {second} is needed.")

    def _needs(self, needed: str, *users: str) -> None:
        for key in users:
            if key in self._entry.given and needed not in self._entry.given:
                raise InputError(f"{key} is given, so {needed} is needed too.")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and record(self) == record(other)

    def __hash__(self) -> int:
        return hash(record(self))

    def __repr__(self) -> str:
        typed = self._entry.given
        listed = (f"{name}={typed[name]!r}" for name in keys_of(type(self)) if name in typed)
        return f"{type(self).__name__}({', '.join(listed)})"


@dataclass_transform(frozen_default=True, eq_default=False)
def keyed(kind: _Class) -> _Class:
    """Make a subclass of Typed a frozen dataclass, whose fields are looked up in its Entry."""
    dataclass(frozen=True, eq=False, repr=False)(kind)
    for name in vars(kind).keys() & keys_of(kind).keys():
        delattr(kind, name)  # the default None, which would hide what was given
    return public(kind)


def keys_of(kind: Any) -> dict[str, Key]:
    """Return the keys of a shaft or a kind of part, its own before those that it inherits."""
    return _schema(kind)[0]


@cache
def _schema(kind: Any) -> tuple[dict[str, Key], dict[str, Any]]:
    """Return the keys, and the plain value of each one's default."""
    found = {field.name: field.metadata["key"] for field in fields(kind) if "key" in field.metadata}
    names = (name for base in kind.__mro__ for name in inspect.get_annotations(base))
    keys = {name: found[name] for name in names if name in found}
    return keys, {
        name: None if key.default is None else key.read(key.default, name)[1]
        for name, key in keys.items()
        if key.default is not REQUIRED
    }


# Functions, since an attribute with no underscore would be a promise to users.


def given(typed: Typed) -> dict[str, Any]:
    """Return the keys that were given, as they were typed."""
    return typed._entry.given  # noqa: SLF001


def record(typed: Typed) -> Any:
    """Return a part's record, or a shaft's model."""
    return typed._entry.record  # noqa: SLF001


def revised(typed: _Typed, changes: dict[str, Any]) -> _Typed:
    """Do as `replace` does, but sooner, for keys that were given."""
    copy = units.unchecked(type(typed), given(typed) | changes)
    copy.__post_init__()
    return copy


def heading(kind: Any) -> str:
    """Return the heading of a kind of part in the design file."""
    return kind._record.table  # noqa: SLF001


def lists_of(shaft: Typed) -> list[tuple[Any, ...]]:
    """Return each of a shaft's lists of parts that was given, the segments first."""
    keys = keys_of(type(shaft))
    return [parts for name, parts in given(shaft).items() if keys[name].holds]


def doubts_of(typed: Typed) -> list[str]:
    """Return the cautions on how the quantities of a shaft or a part were typed."""
    return [sentence for value in _measures(typed) for sentence in doubts(str(value))]


def _measures(typed: Typed) -> Iterator[Any]:
    keys = keys_of(type(typed))
    return (value for name, value in given(typed).items() if keys[name].kind)
