"""What each brief asks. Its loads, bearings and design rules are those of its reference design."""

import numbers
import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.floats import TABLE_UNIT
from shaftlib.base.keywords import public
from shaftlib.base.notation import as_text
from shaftlib.base.units import LENGTH, Quantity
from shaftlib.materials.material import material
from shaftlib.shaft.design.reading import load_shaft
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.typed.entry import record
from shaftlib.shaft.typed.parts import Bearing, Segment
from shaftlib.workbook.authored import several

NEAR = 5e-5  # m: room for a length that was rounded in other units
ROUNDING = 2e-3  # and for any other value, as a share of it
SHOULDER = 1.1  # the least D/d that locates a part
# The keys of a bearing that are the student's in a detailed brief.
BOUGHT = ("model", "kind", "width", "corner", "C10", "C0")


@public
@dataclass(frozen=True)
class Seat:
    """The stretch that a part takes up, its largest bore, and the place of its key if it has one.

    A length is text such as "20 mm", or a number in the brief's own unit.
    """

    name: str
    start: float
    end: float
    largest: float
    key: float | None = None


@public
@dataclass(frozen=True)
class Terms:
    """A brief. Lengths are in millimetres or inches, as its reference design's are.

    In a `detailed` one the student also chooses each bearing from the catalogue, must hold every
    thrust with a shoulder or a standard ring, and may leave no caution on the layout.
    """

    design: str | os.PathLike[str]  # the reference design's file, whose stem names the brief
    story: str
    hint: str
    steels: tuple[str, ...]
    bar: float  # the diameter of the stock, which no segment can exceed
    seats: tuple[Seat, ...]
    detailed: bool = False

    def __post_init__(self) -> None:
        units.expect(self.detailed, bool, "detailed", "True or False")
        steels = several(self.steels, str, "steel", '"1045 CD"')
        if not [material(name) for name in steels]:
            raise InputError("A brief needs at least one steel.")
        seats = several(self.seats, Seat, "seat", "Seat(name, start, end, largest)")
        bar = self._size(self.bar, "bar")
        vars(self).update(steels=steels, bar=bar, seats=tuple(map(self._read, seats)))
        # Without these, a student could leave out a keyseat or choose a bore that nobody sells.
        for bearing in self.reference.bearings:
            if not any(self.bearing_on(seat) is bearing for seat in self.seats):
                raise InputError(f"The bearing at x = {as_text(bearing.x)} needs a Seat.")
        keys = [self.metres(seat.key) for seat in self.seats if seat.key is not None]
        for keyseat in self.reference.keyseats:
            if not any(abs(record(keyseat).x - x) <= NEAR for x in keys):
                where = as_text(self.shown(record(keyseat).x), 6)
                raise InputError(f"The keyseat at x = {where} needs a Seat with its key there.")

    def _size(self, size: Any, name: str) -> float:
        if isinstance(size, numbers.Real):
            return units.number(size, name, "non-negative")
        return round(self.shown(units.si(size, LENGTH, name, "non-negative")).magnitude, 9)

    def _read(self, seat: Seat) -> Seat:
        sizes = {k: x for k, x in vars(seat).items() if k != "name" and x is not None}
        seat = Seat(seat.name, **{k: self._size(x, f"{seat.name}: {k}") for k, x in sizes.items()})
        span = f"The seat {quoted(seat.name)}, from {seat.start:g} to {self.length(seat.end)},"
        beyond = self.metres(seat.end) > record(self.reference).profile.length + NEAR
        if beyond or seat.start >= seat.end:
            raise InputError(f"{span} must end after it starts, and lie on the shaft.")
        if seat.key is not None and not seat.start < seat.key < seat.end:
            raise InputError(f"{span} must hold the middle of its key, x = {seat.key:g}.")
        return seat

    def bearing_on(self, seat: Seat) -> Bearing | None:
        """Return the reference design's bearing that stands on a seat, if one does."""
        start, end = self.metres(seat.start) - NEAR, self.metres(seat.end) + NEAR
        return next((b for b in self.reference.bearings if start <= record(b).x <= end), None)

    @property
    def name(self) -> str:
        return Path(self.design).stem

    @cached_property
    def reference(self) -> Shaft:
        return load_shaft(self.design)

    @cached_property
    def blank(self) -> Shaft:
        """The uncut bar under the brief's loads."""
        length = self.length(round(self.reference.length.magnitude, 6))
        bar = [Segment(length, self.length(self.bar))]
        uncut: dict[str, Any] = dict.fromkeys(("keyseats", "shoulders", "ring_grooves", "fillet"))
        if self.detailed:
            uncut["bearings"] = [
                b.replace(**dict.fromkeys(BOUGHT)) for b in self.reference.bearings
            ]
        return self.reference.replace(material=self.steels[0], segments=bar, **uncut)

    def length(self, size: float) -> Quantity:
        return units.Q(size, getattr(LENGTH, self.reference.system))

    def metres(self, size: float) -> float:
        return size * TABLE_UNIT[self.reference.system]

    def shown(self, metres: float) -> Quantity:
        return units.quantity(metres, LENGTH, self.reference.system)
