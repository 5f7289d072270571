"""The standard sections and lengths of parallel keys."""

import math
from typing import NamedTuple

from shaftlib.base.errors import Refusal
from shaftlib.base.floats import TABLE_UNIT, System
from shaftlib.base.tables import table

from .bands import band, tabulated


class Standard(NamedTuple):
    """A row of the table of keys, in millimetres or inches."""

    w: float
    h: float
    depth: float  # of the keyseat
    source: str


def standard_key(d: float, system: System, shape: str | None = None) -> Standard:
    """Return the key for a shaft of d metres. `shape` is "square" or "rectangular"."""
    keys = table("keys")[system]
    end, w, *rest = band(d, system, keys["rows"], "keys", keys["start"])
    source = keys["source"] if end <= keys.get("source_ends", end) else keys["source_beyond"]
    if system == "SI" and shape == "square" and rest[0] != w:
        return Standard(w, w, w / 2, f"the width of {source}, made square")
    if system == "SI":
        return Standard(w, rest[0], rest[1], source)
    if shape != "rectangular":
        return Standard(w, w, w / 2, source)
    if not rest:
        raise Refusal(
            "d = {d} has no rectangular key in the table, which lists them from over "
            "7/16 up to 3 1/4 in. Use a square key, or give the width and height."
        )
    return Standard(w, rest[0], rest[0] / 2, source)


class Cut(NamedTuple):
    """A key's width and height in metres, and where each comes from."""

    w: float
    h: float
    w_source: str
    h_source: str


def key_cut(d: float, system: System, w: float | None, h: float | None, shape: str | None) -> Cut:
    """Return a key's section: as far as it is given, and otherwise the standard one."""
    for name, size in (("width", w), ("height", h)):
        if size and size >= d:
            raise Refusal(
                f"{name} = {{{name}}} must be less than the shaft's d = {{d}}; a key is about d/4."
            )
    if w is None:
        key, unit = standard_key(d, system, shape), TABLE_UNIT[system]
        return Cut(key.w * unit, h or key.h * unit, key.source, "given" if h else key.source)
    if h:
        return Cut(w, h, "given", "given")
    # Most metric keys are lower than they are wide, so calling them square would be unsafe.
    metric, across = table("keys")["SI"], tabulated(w, "SI")
    for _, width, height, _ in metric["rows"]:
        if width == across:
            return Cut(w, height * TABLE_UNIT["SI"], "given", f"{metric['source']}, for this width")
    return Cut(w, w, "given", "taken as square")


def standard_length(needed: float, system: System) -> float:
    """Return the shortest standard length of at least `needed` metres, in millimetres or inches."""
    keys, least = table("keys")[system], tabulated(needed, system)
    stepped = max(math.ceil(least / keys["length_step"]), 1) * keys["length_step"]
    return next((length for length in keys.get("lengths", []) if length >= least), stepped)
