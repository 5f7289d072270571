"""Notches as the user describes them."""

from dataclasses import KW_ONLY, dataclass, fields
from typing import Any, ClassVar

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.units import LENGTH, Given

from .formulas.notches import (
    HoleShape,
    HubShape,
    KeyseatShape,
    Readings,
    RingShape,
    Shape,
    Size,
    StepShape,
)

READINGS = ("Kt", "Kts", "q", "qs", "Kf", "Kfs", "Kta", "Kfa")  # given in place of a fit


def read_factor(given: Any, name: str) -> float:
    """Read one of the READINGS."""
    value = units.number(given, name, least=int(name[0] == "K"))
    if name[0] == "q" and value > 1:
        raise InputError(f"{name} = {quoted(given)} must lie between 0 and 1.")
    return value


def readings_of(notch: Any) -> tuple[Readings, Readings, Readings]:
    """Return a notch's own factors for bending, torsion and tension, if they agree."""
    axial = Readings(notch.Kta, None if notch.Kfa else notch.q, notch.Kfa)
    own = Readings(notch.Kt, notch.q, notch.Kf), Readings(notch.Kts, notch.qs, notch.Kfs), axial
    for s, (Kt, q, Kf) in zip(("", "s", "a"), own, strict=True):
        if Kf and q is not None:
            raise InputError(f"Kf{s} and q{s} are both given, but Kf{s} already includes q{s}.")
        if Kf and Kt and Kf > Kt:
            raise InputError(f"Kf{s} = {Kf:g} is above Kt{s} = {Kt:g}. Are the two swapped?")
    return own


def keyseat_named(kind: object, name: str = "kind") -> str:
    """Return the kind of keyseat that a typed name means."""
    aliases = {"profile": "end-mill", "end-milled": "end-mill", "sled": "sled-runner"}
    return choose(kind, ("end-mill", "sled-runner"), name, aliases)


@public
@dataclass(frozen=True, kw_only=True)
class Notch:
    """A notch known by its factors. With no radius and no q, it is fully sensitive: q = 1.

    Every notch takes Kt, Kts, q and qs: a chart reading given here overrides the curve fit.
    Where a problem gives Kf or Kfs, give that, and it is used as it is.
    Kta and Kfa are the factors in tension, which shares the q of bending.
    A radius given as r_over_d scales with the shaft while it is being sized.
    """

    title: ClassVar[str] = "notch"

    Kt: float | None = None
    Kts: float | None = None
    q: float | None = None
    qs: float | None = None
    r: Given | None = None
    r_over_d: float | None = None
    Kf: float | None = None
    Kfs: float | None = None
    Kta: float | None = None
    Kfa: float | None = None

    def __post_init__(self) -> None:
        for name in READINGS:
            if (given := getattr(self, name)) is not None:
                vars(self)[name] = read_factor(given, name)
        readings_of(self)
        self._read_length("r")

    def _read_length(self, name: str) -> None:
        """Check a dimension that may be given outright or as a multiple of d."""
        length, ratio = getattr(self, name), getattr(self, f"{name}_over_d")
        if length is not None and ratio is not None:
            raise InputError(f"{name} and {name}_over_d are both given, but only one may be.")
        if length is not None:
            vars(self)[name] = length = units.read(length, LENGTH, name, "positive")
            units.single(units.si_unchecked(length), name)
        if ratio is not None:
            vars(self)[f"{name}_over_d"] = units.number(ratio, f"{name}_over_d", "positive")

    def _read_outside(self) -> None:
        self._read_length("D")
        if (ratio := vars(self)["D_over_d"]) is not None and ratio <= 1:
            raise InputError(f"D_over_d = {ratio:g} must be above 1: D is the larger one.")


@dataclass(frozen=True)
class _Step(Notch):
    D: Given | None = None
    _: KW_ONLY
    D_over_d: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._read_outside()
        if not ((self.Kt or self.Kf) and (self.Kts or self.Kfs)):
            for name in ("D", "r"):
                if not any(_size(self, name)):
                    raise InputError(
                        f"A {self.title} needs {name} or {name}_over_d, unless both Kt and Kts "
                        "are given, or Kf and Kfs."
                    )


@public
@dataclass(frozen=True)
class Shoulder(_Step):
    """A step from d up to D, with a fillet of radius r."""

    title = "shoulder"


@public
@dataclass(frozen=True)
class Groove(_Step):
    """A U-groove of radius r in a shaft of diameter D. Its root is d."""

    title = "groove"


@public
@dataclass(frozen=True)
class Keyseat(Notch):
    """An "end-mill" or "sled-runner" keyseat. The radius r of its floor defaults to 0.02 d.

    Another r changes only q, as in the solution to Shigley's problem 7-18, and is warned of.
    """

    title = "keyseat"

    kind: str = "end-mill"

    def __post_init__(self) -> None:
        super().__post_init__()
        vars(self)["kind"] = keyseat_named(self.kind)


class ReviewedKeyseat(Keyseat):
    """A keyseat in a whole shaft, which must not earn a pass by a sharper cutter."""


@public
@dataclass(frozen=True)
class RingGroove(Notch):
    """A flat-bottomed groove for a retaining ring, with corners of radius r. Its root is d.

    DIN 743 also needs the shaft's diameter D beside it, and its width.
    """

    title = "ring groove"

    _: KW_ONLY
    D: Given | None = None
    D_over_d: float | None = None
    width: Given | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._read_outside()
        if self.width is not None:
            units.si(self.width, LENGTH, "width", "positive")
            vars(self)["width"] = units.read(self.width, LENGTH, "width")


@public
@dataclass(frozen=True)
class PressedHub(Notch):
    """The edge of a hub that is pressed on. By the textbooks it has Kf = 2, a first estimate."""

    title = "press fit"


@public
@dataclass(frozen=True)
class CrossHole(Notch):
    """A hole of diameter a across the shaft. Its factors act on the stress in the gross section."""

    title = "cross hole"

    a: Given | None = None
    _: KW_ONLY
    a_over_d: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._read_length("a")
        if not any(_size(self, "a")):
            raise InputError('A cross hole needs its diameter, such as a="5 mm", or a_over_d.')
        if self.a_over_d is not None and self.a_over_d >= 1:
            raise InputError(f"a_over_d = {self.a_over_d:g} must be below 1.")


def _size(notch: Notch, name: str) -> Size:
    length, ratio = getattr(notch, name), getattr(notch, f"{name}_over_d")
    return Size(0.0 if length is None else units.si_unchecked(length), ratio or 0.0)


def read_notch(notch: Notch | None) -> Shape:
    """Return a notch argument in SI base units. None is a plain section."""
    if notch is None:
        return Shape()
    units.expect(notch, Notch, "notch", 'Shoulder(D="30 mm", r="1 mm"), Keyseat() or None')
    shared = (notch.title, *readings_of(notch), _size(notch, "r"))
    match notch:
        case _Step():
            return StepShape(*shared, _size(notch, "D"))
        case Keyseat():
            return KeyseatShape(*shared, notch.kind, isinstance(notch, ReviewedKeyseat))
        case CrossHole():
            return HoleShape(*shared, _size(notch, "a"))
        case RingGroove():
            width = 0.0 if notch.width is None else units.si(notch.width, LENGTH)
            return RingShape(*shared, _size(notch, "D"), width)
    return (HubShape if isinstance(notch, PressedHub) else Shape)(*shared)


_BY_TITLE = {
    kind.title: kind for kind in (Notch, Shoulder, Groove, ReviewedKeyseat, RingGroove, CrossHole)
}


def as_notch(shape: Shape, system: System, **typed: Given | None) -> Notch:
    """Return a notch of a whole shaft as a result. A size that was typed keeps its unit."""
    kind = _BY_TITLE[shape.title]
    values: dict[str, Any] = {field.name: None for field in fields(kind)}
    values.update(
        zip(("Kt", "q", "Kf", "Kts", "qs", "Kfs"), (*shape.bending, *shape.torsion), strict=True)
    )
    values.update(Kta=shape.axial.Kt, Kfa=shape.axial.Kf)
    for name in values.keys() & {"D", "r", "a"} - typed.keys():
        if size := getattr(shape, name).fixed:
            values[name] = units.quantity(size, LENGTH, system)
    if isinstance(shape, KeyseatShape):
        values["kind"] = shape.kind
    return units.unchecked(kind, values | typed)


def misfit(notch: Any, d: str) -> InputError:
    """Return the error for a diameter, given in words, at which a notch cannot exist."""
    if isinstance(notch, CrossHole):
        return InputError(
            f"a = {quoted(notch.a)} is the hole's diameter, so it must be smaller than {d}."
        )
    return InputError(
        f"D = {quoted(notch.D)} is the {notch.title}'s larger diameter, but is not above {d}."
    )


def check_room(notch: Notch | None, shape: Shape, d: float, typed: Given) -> None:
    """Refuse a diameter at which a notch cannot exist."""
    smallest, largest = shape.span()
    if not smallest * (1 + 1e-9) < d < largest * (1 - 1e-9):
        raise misfit(notch, f"d = {quoted(typed)}")
