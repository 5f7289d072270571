"""A convention is one textbook's constants and rules, kept as data in data/conventions.toml."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from shaftlib.base.names import choose
from shaftlib.base.tables import table

_ALIASES = {"shigley": "shigley11", "shigley9": "shigley10"} | {
    f"shigley{edition}th{word}": f"shigley{max(edition, 10)}"
    for edition in (9, 10, 11)
    for word in ("", "ed", "edition")
}


@dataclass(frozen=True)
class Convention:
    """One textbook's constants. The data file explains each field."""

    name: str
    title: str
    static_mean_factors: bool
    surface: Mapping[str, Sequence[float]]
    size: Mapping[str, Any]
    load: Mapping[str, float]
    temperature: Mapping[str, Any]
    fraction: Mapping[str, Any]
    neuber: Mapping[str, Any]


def convention_named(name: str) -> Convention:
    """Return the convention "shigley11", "shigley10" (also the 9th edition) or "norton"."""
    known = _conventions()
    if type(name) is str and name in known:  # as formulas ask, thousands of times
        return known[name]
    return known[choose(name, known, "convention", _ALIASES)]


@cache
def _conventions() -> dict[str, Convention]:
    listed, known = table("conventions"), {}
    for name, own in listed.items():
        fields = listed[own.get("like", name)] | own
        fields.pop("like", None)
        known[name] = Convention(name=name, **fields)
    return known
