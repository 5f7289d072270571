"""The standard sections and lengths of parallel keys."""

import math
from dataclasses import dataclass, field

from .. import units
from ..errors import InputError, quoted
from ..keywords import public
from ..names import choose
from ..notation import as_text
from ..tables import table
from ..units import LENGTH, Given, Quantity, System
from ..working import Result, Step, Working
from .bands import band, tabulated


@dataclass(frozen=True)
class KeySection(Result):
    """A key's width and height, and the depth of its keyseat in a shaft of diameter d."""

    d: Quantity
    width: Quantity
    height: Quantity
    depth: Quantity
    _source: str = field(repr=False)

    def working(self) -> Working:
        steps = [
            Step("Width", "w", self.width, source=self._source),
            Step("Height", "h", self.height, source=self._source),
            Step("Depth of the keyseat", "t", self.depth),
        ]
        return Working(f"Key for a {as_text(self.d, 6)} shaft", steps)


@public
def key_section(d: Given, shape: str | None = None) -> KeySection:
    """Return the standard key for a shaft, from the table of d's own unit system.

    An inch key is "square" unless `shape` is "rectangular". The metric series has one section
    for each diameter; shape="square" makes it as high as it is wide, which is not standard.

    >>> for key in key_section("50 mm"), key_section("1 in"), key_section("1 in", "rectangular"):
    ...     print(key.width, "×", key.height)
    14 mm × 9 mm
    0.25 in × 0.25 in
    0.25 in × 0.1875 in
    """
    metres, system = units.si(d, LENGTH, "d", "positive"), units.system_of(d)
    if shape is not None:
        shape = choose(shape, ("square", "rectangular"), "shape", {"flat": "rectangular"})
    keys = table("keys")[system]
    end, w, *rest = band(d, keys["rows"], "keys", keys["start"])
    source = keys["source"] if end <= keys.get("source_ends", end) else keys["source_beyond"]
    if system == "SI":
        h, depth = rest
        if shape == "square" and h != w:
            h, depth, source = w, w / 2, f"the width of {source}, made square"
    elif shape != "rectangular":
        h, depth = w, w / 2
    elif rest:
        h, depth = rest[0], rest[0] / 2
    else:
        raise InputError(
            f"d = {quoted(d)} has no rectangular key in the table, which lists them from over "
            "7/16 up to 3 1/4 in. Use a square key, or give the width and height."
        )
    sizes = (tabulated(metres, system), w, h, depth)
    shaft, width, height, seat = (units.Q(x, getattr(LENGTH, system)) for x in sizes)
    return KeySection(shaft, width, height, seat, source)


def read_section(
    d: Given, width: Given | None, height: Given | None, shape: str | None
) -> tuple[Step, Step]:
    """Return a key's width and height as lines of working: as given, or else the standard ones."""
    diameter, system = units.si(d, LENGTH, "d", "positive"), units.system_of(d)

    def given(label: str, value: Given) -> Step:
        size = units.si(value, LENGTH, label.lower(), "positive")
        if size >= diameter:
            raise InputError(
                f"{label.lower()} = {quoted(value)} must be less than the shaft's d = {quoted(d)}; "
                "a key is about d/4."
            )
        return Step(label, label[0].lower(), units.quantity(size, LENGTH, system), source="given")

    if shape is not None and (width is not None or height is not None):
        raise InputError(f"shape = {quoted(shape)} picks a standard key: omit width and height.")
    if width is None:
        w, h, _ = key_section(d, shape).working().steps()
        return w, h if height is None else given("Height", height)
    w = given("Width", width)
    if height is not None:
        return w, given("Height", height)
    # Most metric keys are lower than they are wide, so calling them square would be unsafe.
    metric, across = table("keys")["SI"], tabulated(units.si(width, LENGTH), "SI")
    for _, b, standard, _ in metric["rows"]:
        if b == across:
            high = units.in_system(units.Q(standard, "mm"), LENGTH, system)
            return w, Step("Height", "h", high, source=f"{metric['source']}, for this width")
    return w, Step("Height", "h", w.value, source="taken as square")


def standard_length(needed: float, system: System, cautions: list[str]) -> Quantity:
    """Return the shortest standard length that is at least `needed` metres."""
    keys, least = table("keys")[system], tabulated(needed, system)
    listed, step = keys.get("lengths", []), keys["length_step"]
    length = next((length for length in listed if length >= least), None)
    if length is None:
        length = max(math.ceil(least / step), 1) * step
        if listed:
            cautions.append(
                f"The standard key lengths end at {listed[-1]} mm; beyond that a length is "
                f"rounded up to the next {step} mm."
            )
    return units.Q(float(length), getattr(LENGTH, system))
