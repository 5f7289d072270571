"""What is to be made: each cut and fit with its sizes in metres, and which of them are assumed."""

import math
from collections.abc import Iterator
from string import ascii_uppercase
from typing import NamedTuple

from shaftlib.base.errors import Refusal
from shaftlib.base.floats import TABLE_UNIT, System
from shaftlib.parts.fits import read_symbol
from shaftlib.parts.formulas.fits import limits
from shaftlib.parts.formulas.key_sizes import standard_key
from shaftlib.parts.formulas.rings import RINGS
from shaftlib.shaft.model.model import SHARP, Model
from shaftlib.shaft.review.layout.rules import Rules
from shaftlib.shaft.review.mounting import Mount, Mounting, Seat, half_chord
from shaftlib.workbook.drawing.labels import shortened

ASSUMED = "*"
UNITS = {"SI": "mm", "US": "in"}
PLACES = {"SI": 3, "US": 4}  # decimals, which are those of the tables of fits
# Our own choices, where the design gives none: fits, and Ra in micrometres and in microinches.
_BEARING, _HUB, _CLAMPED = "H7/k6", "H7/k6", "H7/h6"
ROUGHNESS = {"bearing": (0.8, 32), "hub": (1.6, 63), "ground": (0.8, 32), "machined": (3.2, 125)}
_LETTERS = [letter for letter in ascii_uppercase if letter not in "IOQR"]


class Fillet(NamedTuple):
    x: float
    r: float
    low: Seat
    high: Seat
    given: bool


class Slot(NamedTuple):
    """A keyseat's section. With no key to go by, its width and depth are 0."""

    d: float
    bore: float
    width: float
    depth: float
    r: float
    kind: str
    length: float  # of the straight part, or 0
    given: tuple[bool, bool]  # its width, and its r


class Channel(NamedTuple):
    """A groove's section. What the design does not give is 0."""

    d: float
    root: float
    width: float
    r: float
    ring: str | None  # the standard, or "" for any other ring; None for a U-groove
    wall: int  # of a relief: 1 if its shoulder is on the right, and -1 if on the left
    r_given: bool

    @property
    def depth(self) -> float:
        return (self.d - self.root) / 2

    @property
    def rounded(self) -> bool:
        """Whether it has a radius, and room for it."""
        most = min(self.depth, self.width / 2 or math.inf) * (1 + 1e-9)
        return self.ring is None or 0 < self.r <= most

    @property
    def drawn(self) -> float:
        """Its width, or one that stands in for it."""
        return self.width or 2 * self.depth


class Fit(NamedTuple):
    """One class of fit on a seat, and the parts that sit on it."""

    grade: str  # such as k6
    limits: tuple[float, float] | None  # None beyond the table
    given: bool
    parts: list[Mount]


class Piece:
    """One shaft, and the units in which it is drawn."""

    def __init__(self, model: Model, system: System) -> None:
        self.model, self.system, self.profile = model, system, model.profile
        self.mounting = mounting = Mounting(model)
        self.fillets = list(self._fillets())
        self.keyseats = [(key, self._slot(key)) for key in mounting.keyseats]
        cuts = sorted((*mounting.rings, *mounting.grooves), key=lambda cut: cut.x)
        self.grooves = [self._channel(cut) for cut in cuts]
        self.fits = {seat: self._fits(seat) for seat in mounting.seats}
        # Cuts that are alike share a view.
        views: list[Slot | Channel] = [slot for _, slot in self.keyseats]
        views += [cut for _, cut in self.grooves]
        self.letters = {shape: _letter(k) for k, shape in enumerate(dict.fromkeys(views))}

    def figure(self, metres: float) -> str:
        """Return a size in the drawing's units, without them."""
        size = metres / TABLE_UNIT[self.system]
        text = f"{size * (1 + 1e-12):.{PLACES[self.system]}f}".rstrip("0").rstrip(".")
        return text if float(text) else "0" if abs(metres) <= self.profile.gap else f"{size:.2g}"

    def between(self, low: float, high: float) -> str:
        """Return limits. Those from the other system's table are rounded inwards."""
        places = PLACES[self.system]
        step = TABLE_UNIT[self.system] / 10**places
        counts = math.floor(high / step + 1e-6), math.ceil(low / step - 1e-6)
        return "/".join(f"{count / 10**places:.{places}f}" for count in counts)

    def roughness(self, surface: str) -> str:
        micrometres, microinches = ROUGHNESS[surface]
        size = f"{micrometres} µm" if self.system == "SI" else f"{microinches} µin"
        return f"Ra {size}{ASSUMED}"

    def named(self, mount: Mount) -> str:
        # To a workshop, a torque is the hub that brings it.
        noun = "hub" if mount.part.table in ("torque", "distributed") else mount.part.noun
        name = shortened(mount.part.name, 18)
        enough = noun in name.lower() or (noun in ("hub", "disk") and name[2:])
        return name if enough else f"{noun} {name}".strip()

    def located(self, mount: Mount) -> str:
        """Return a part's name, with the stretch that it covers if that is known."""
        if not mount.length:
            return f"{self.named(mount)} at {self.figure(mount.x)}"
        return f"{self.named(mount)} from {self.figure(mount.start)} to {self.figure(mount.end)}"

    def _fillets(self) -> Iterator[Fillet]:
        seats = self.mounting.seats
        for (k, r, part), *pair in zip(self.model.fillets(), seats, seats[1:], strict=False):
            if (x := self.profile.edges[k]) not in self.mounting.reliefs:
                low, high = sorted(pair, key=lambda seat: seat.d)
                yield Fillet(x, r, low, high, bool(self.model.fillet or (part and part.r)))

    def _slot(self, key: Mount) -> Slot:
        part, d = key.part, key.seat.d
        width, depth, _ = Rules(self.mounting).key_sizes(key)
        try:
            standard_key(d, self.model.system)
        except Refusal:
            if not (part.key_width and part.key_height):
                width, depth = part.key_width or 0.0, 0.0
        given = bool(part.key_width), bool(part.r)
        r, length = part.r or SHARP * d, part.key_length or 0.0
        return Slot(d, self.mounting.bore(key), width, depth, r, part.kind, length, given)

    def _channel(self, cut: Mount) -> tuple[float, Channel]:
        """Return a groove's middle, and its section. A relief lies against its shoulder."""
        part, seat, wall = cut.part, cut.seat, 0
        if part.table == "ring_groove":
            sizes = part.width or 0.0, part.r or 0.0
            given = not part.row or part.r != RINGS["corner"] * part.row.thickness
            return cut.x, Channel(seat.d, part.d, *sizes, part.ring or "", 0, given)
        for end, side in ((seat.start, -1), (seat.end, 1)):
            if abs(end - cut.x) <= self.profile.gap and self.mounting.rises(seat, end):
                wall = side
        half = half_chord(part.r, (seat.d - part.d) / 2)
        return cut.x - wall * half, Channel(seat.d, part.d, 2 * half, part.r, None, wall, True)

    def _fits(self, seat: Seat) -> list[Fit]:
        found: dict[str, Fit] = {}
        for mount in (*self.mounting.bearings, *self.mounting.hubs):
            if mount.seat != seat or not (name := mount.given("fit") or _usual_fit(mount)):
                continue
            symbol, system = read_symbol(name), self.model.system
            try:
                low, high = limits(seat.d, system, symbol).of("shaft")
                sizes = low * TABLE_UNIT[system], high * TABLE_UNIT[system]
            except Refusal:
                sizes = None
            grade = f"{symbol.letter}{symbol.grade}"
            fit = found.get(grade, Fit(grade, sizes, False, []))
            given = fit.given or bool(mount.given("fit"))
            found[grade] = Fit(grade, sizes, given, [*fit.parts, mount])
        return list(found.values())


def _usual_fit(mount: Mount) -> str | None:
    if mount.part.table == "bearing":
        return _BEARING
    if mount.spread or mount.given("joint") in ("integral", "splined"):
        return None
    return _CLAMPED if mount.given("joint") else _HUB


def _letter(k: int) -> str:
    rounds, k = divmod(k, len(_LETTERS))
    return f"{_LETTERS[k]}{rounds or ''}"


def starred(given: bool) -> str:
    return "" if given else ASSUMED
