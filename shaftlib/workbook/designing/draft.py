"""A design as it is being typed. Unlike a Shaft it may be wrong, and so can wait for more edits."""

import tomllib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.units import LENGTH
from shaftlib.materials.material import Material
from shaftlib.shaft.design.redesign.editing import WHOLE, Row, Rows
from shaftlib.shaft.design.redesign.fitting import written
from shaftlib.shaft.design.shaft import LISTS, Shaft
from shaftlib.shaft.typed.entry import Typed, given, keys_of
from shaftlib.shaft.typed.keys import REQUIRED, Key, scaled
from shaftlib.shaft.typed.steel import as_table

KINDS: dict[str, Any] = {WHOLE: Shaft} | {h: keys_of(Shaft)[n].holds for h, n in LISTS.items()}
_LONGEST = 2000  # characters that are tried as TOML


def keys_under(heading: str) -> dict[str, Key]:
    """Return the keys of one kind of part, in the order of a design file."""
    keys = keys_of(KINDS[heading])
    return {k: keys[k] for k in ("name", "x", *keys) if k in keys and not keys[k].holds}


def as_typed(value: Any) -> str:
    """Return a value as its box shows it."""
    if isinstance(value, Mapping):
        import tomlkit

        table = tomlkit.inline_table()
        table.update(value)
        return table.as_string()
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _meant(typed: str, key: Key, name: str) -> Any:
    """Read a box as the design file would, except that text needs no quotes."""
    readings: list[Any] = [typed]
    with suppress(ValueError, RecursionError):
        if len(typed) <= _LONGEST:
            flag = typed.lower() in ("true", "false")
            readings.insert(0, tomllib.loads(f"v = {typed.lower() if flag else typed}")["v"])
    for value in readings:
        with suppress(InputError):
            # A model such as 6206 is text, though it reads as a number.
            return typed if key.read(value, name)[0] == typed else value
    return readings[0]


def _values(part: Typed, heading: str) -> dict[str, Any]:
    own = {key: value for key, value in given(part).items() if key in keys_under(heading)}
    return {k: as_table(v) if isinstance(v, Material) else v for k, v in own.items()}


@dataclass(frozen=True)
class Draft:
    """The rows under each heading. Every change gives a new draft."""

    rows: Rows

    @classmethod
    def of(cls, shaft: Shaft, before: "Draft | None" = None) -> "Draft":
        """Return a shaft's draft. Its parts stand for those of the same numbers in `before`."""
        rows = {}
        for heading in KINDS:
            parts = [shaft] if heading == WHOLE else getattr(shaft, LISTS[heading])
            was = [row.origin for row in before.rows[heading]] if before else range(len(parts))
            origins = [*was, *[None] * len(parts)]
            rows[heading] = tuple(Row(_values(p, heading), origins[k]) for k, p in enumerate(parts))
        return cls(rows)

    def shaft(self) -> Shaft:
        """Return the shaft, or raise what a design file with these values would."""
        lists = {
            name: [self._made(heading, k) for k in range(len(self.rows[heading]))]
            for heading, name in LISTS.items()
            if self.rows[heading] or keys_of(Shaft)[name].default is REQUIRED
        }
        return self._made(WHOLE, 0, **lists)

    def _made(self, heading: str, k: int, **lists: Any) -> Any:
        values = dict.fromkeys(keys_under(heading)) | self.rows[heading][k].values
        try:
            return KINDS[heading](**values, **lists)
        except InputError as error:
            raise InputError(f"{heading} {k + 1}: " * (heading != WHOLE) + str(error)) from None

    def _spliced(self, heading: str, start: int, end: int, *new: Row) -> "Draft":
        rows = self.rows[heading]
        return Draft(self.rows | {heading: (*rows[:start], *new, *rows[end:])})

    def with_key(self, heading: str, k: int, name: str, typed: str) -> "Draft":
        """Return the draft with one box changed. An empty one leaves its key out."""
        values, origin = self.rows[heading][k]
        if typed := typed.strip():
            values = values | {name: _meant(typed, keys_under(heading)[name], name)}
        else:
            values = {key: value for key, value in values.items() if key != name}
        return self._spliced(heading, k, k + 1, Row(values, origin))

    def with_part(self, heading: str) -> "Draft":
        """Return the draft with an empty part, the last of its kind."""
        count = len(self.rows[heading])
        return self._spliced(heading, count, count, Row({}))

    def without(self, heading: str, k: int) -> "Draft":
        return self._spliced(heading, k, k + 1)

    def metres(self, k: int) -> float:
        """Return the length of a segment."""
        length = self.rows["segment"][k].values.get("length")
        return units.si(length, LENGTH, f"segment {k + 1}: length", "positive")

    def split(self, k: int) -> "Draft":
        """Return the draft with a segment cut in two, so that nothing else moves."""
        self.metres(k)
        values, origin = self.rows["segment"][k]
        half = values | {"length": scaled(values["length"], 0.5)}
        unnamed = {key: value for key, value in half.items() if key != "name"}
        return self._spliced("segment", k, k + 1, Row(half, origin), Row(unnamed))

    def merged(self, k: int, like: Shaft) -> "Draft":
        """Return the draft without a segment, whose length goes to the one before, or after."""
        if len(self.rows["segment"]) == 1:
            raise InputError("A shaft needs at least one segment.")
        other = k - 1 if k else 1
        length = written(self.metres(k) + self.metres(other), like, 12)
        return self.with_key("segment", other, "length", length).without("segment", k)
