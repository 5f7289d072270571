"""The shapes of notches. Each knows its root radius and its static factors at a diameter d."""

import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from .. import units
from ..errors import InputError, quoted
from ..keywords import public
from ..names import choose
from ..notation import figure
from ..tables import table
from ..units import LENGTH, Given
from .concentration import BLUNTEST, cross_hole, power_law

READINGS = ("Kt", "Kts", "q", "qs", "Kf", "Kfs")  # what a user may give in place of a fit
_LOADS = {"Kt": "bending", "Kts": "torsion"}
_KEYSEAT_RADIUS = table("notches")["estimates"]["keyseat_r_over_d"]


@public
@dataclass(frozen=True, kw_only=True)
class Notch:
    """A notch known by its factors. With no radius and no q, it is fully sensitive: q = 1.

    Every notch takes Kt, Kts, q and qs: a chart reading given here overrides the curve fit.
    Where a problem gives Kf or Kfs, give that, and it is used as it is.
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

    def __post_init__(self) -> None:
        for name in READINGS:
            if (given := getattr(self, name)) is not None:
                value = vars(self)[name] = units.number(given, name, least=int(name[0] == "K"))
                if name[0] == "q" and value > 1:
                    raise InputError(f"{name} = {quoted(given)} must lie between 0 and 1.")
        for s in ("", "s"):
            Kt, q, Kf = (getattr(self, name + s) for name in ("Kt", "q", "Kf"))
            if Kf and q is not None:
                raise InputError(f"Kf{s} and q{s} are both given, but Kf{s} already includes q{s}.")
            if Kf and Kt and Kf > Kt:
                raise InputError(f"Kf{s} = {Kf:g} is above Kt{s} = {Kt:g}. Are the two swapped?")
        self._read_length("r")

    def _read_length(self, name: str) -> None:
        """Check a dimension that may be given outright or as a multiple of d."""
        length, ratio = getattr(self, name), getattr(self, f"{name}_over_d")
        if length is not None and ratio is not None:
            raise InputError(f"{name} and {name}_over_d are both given, but only one may be.")
        if length is not None:
            units.si(length, LENGTH, name, "positive")
            vars(self)[name] = units.read(length, LENGTH, name)
        if ratio is not None:
            vars(self)[f"{name}_over_d"] = units.number(ratio, f"{name}_over_d", "positive")

    def _length(self, name: str, d: float) -> float:
        """Return such a dimension in metres, or 0 if it was not given."""
        if (length := getattr(self, name)) is not None:
            return units.si(length, LENGTH)
        return (getattr(self, f"{name}_over_d") or 0.0) * d

    def _radius(self, d: float) -> float:
        """Return the root radius in metres, or 0 if it is not known."""
        return self._length("r", d)

    def _fitted_radius(self, d: float) -> float:
        """Return the radius to which `_static`'s factors belong. Their q must come from it too."""
        return self._radius(d)

    def _blunter(self, name: str, d: float) -> Callable[[float], float] | None:
        """Return Kt or Kts as a function of the radius, if a fit gives that."""
        return None

    def _outside(self, d: float) -> float:
        """Return the largest diameter that is known at the notch."""
        return d

    def _span(self) -> tuple[float, float]:
        """Return the diameters between which this notch can exist."""
        return 0.0, math.inf

    def _misfit(self, d: str) -> str:
        """Say why a diameter outside the span will not do."""
        raise NotImplementedError

    def _static(self, name: str, d: float, bore: float, cautions: list[str]) -> tuple[float, str]:
        """Return Kt or Kts, by that name, and where it comes from."""
        return 1.0, "none given"


@dataclass(frozen=True)
class _Step(Notch):
    D: Given | None = None
    _: KW_ONLY
    D_over_d: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._read_length("D")
        if self.D_over_d is not None and self.D_over_d <= 1:
            raise InputError(f"D_over_d = {self.D_over_d:g} must be above 1: D is the larger one.")
        if not ((self.Kt or self.Kf) and (self.Kts or self.Kfs)):
            for name in ("D", "r"):
                if not self._length(name, 1.0):
                    raise InputError(
                        f"A {self.title} needs {name} or {name}_over_d, unless both Kt and Kts "
                        "are given, or Kf and Kfs."
                    )

    def _fitted_radius(self, d: float) -> float:
        return min(self._radius(d), BLUNTEST * d)

    def _blunter(self, name: str, d: float) -> Callable[[float], float]:
        D_over_d = self._length("D", d) / d
        return lambda r: power_law(self.title, _LOADS[name], D_over_d, r / d, [])

    def _outside(self, d: float) -> float:
        return self._length("D", d) or d

    def _span(self) -> tuple[float, float]:
        return 0.0, math.inf if self.D is None else self._length("D", 0.0)

    def _misfit(self, d: str) -> str:
        return f"D = {quoted(self.D)} is the {self.title}'s larger diameter, but is not above {d}."

    def _static(self, name: str, d: float, bore: float, cautions: list[str]) -> tuple[float, str]:
        D_over_d, r_over_d = self._length("D", d) / d, self._radius(d) / d
        source = table("notches")["power_law"]["source"]
        return (
            power_law(self.title, _LOADS[name], D_over_d, r_over_d, cautions),
            f"{source}, at D/d = {figure(D_over_d)} and r/d = {figure(r_over_d, 3)}",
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
        aliases = {"profile": "end-mill", "end-milled": "end-mill", "sled": "sled-runner"}
        vars(self)["kind"] = choose(self.kind, ("end-mill", "sled-runner"), "kind", aliases)

    def _radius(self, d: float) -> float:
        return self._length("r", d) or _KEYSEAT_RADIUS * d

    def _static(self, name: str, d: float, bore: float, cautions: list[str]) -> tuple[float, str]:
        estimates = table("notches")["estimates"]
        usual, r_over_d = _KEYSEAT_RADIUS, self._radius(d) / d
        if not math.isclose(r_over_d, usual, rel_tol=0.1):
            cautions.append(
                f"The keyseat factors hold for r/d = {usual}, and are kept for r/d = "
                f"{figure(r_over_d, 3)}. "
                + ("The true ones are higher." if r_over_d < usual else "The true ones are lower.")
                + " Only q falls, so Kf is too low." * (self._fitted_radius(d) < usual * d)
            )
        if name in estimates[self.kind]:
            return estimates[self.kind][name], f"{estimates['source']}, {self.kind}"
        return estimates["end-mill"][name], f"borrowed from the end-mill: none for a {self.kind}"


class ReviewedKeyseat(Keyseat):
    """A keyseat in a whole shaft, which must not earn a pass by a sharper cutter."""

    def _fitted_radius(self, d: float) -> float:
        return _KEYSEAT_RADIUS * d


@public
@dataclass(frozen=True)
class RingGroove(Notch):
    """A flat-bottomed groove for a retaining ring, with corners of radius r. Its root is d."""

    title = "ring groove"

    def _fitted_radius(self, d: float) -> float:
        return self._radius(d) and table("notches")["estimates"]["ring_groove_r"] / 1e3

    def _static(self, name: str, d: float, bore: float, cautions: list[str]) -> tuple[float, str]:
        estimates = table("notches")["estimates"]
        return estimates["ring-groove"][name], f"{estimates['source']}, a first estimate"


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
        if not self._length("a", 1.0):
            raise InputError('A cross hole needs its diameter, such as a="5 mm", or a_over_d.')
        if self.a_over_d is not None and self.a_over_d >= 1:
            raise InputError(f"a_over_d = {self.a_over_d:g} must be below 1.")

    def _radius(self, d: float) -> float:
        return self._length("r", d) or self._fitted_radius(d)

    def _fitted_radius(self, d: float) -> float:
        return self._length("a", d) / 2

    def _span(self) -> tuple[float, float]:
        return self._length("a", 0.0), math.inf

    def _misfit(self, d: str) -> str:
        return f"a = {quoted(self.a)} is the hole's diameter, so it must be smaller than {d}."

    def _static(self, name: str, d: float, bore: float, cautions: list[str]) -> tuple[float, str]:
        a_over_d, source = (
            self._length("a", d) / d,
            table("notches")["hole"][_LOADS[name]]["source"],
        )
        K = cross_hole(_LOADS[name], a_over_d, bore / d, cautions)
        return K, f"{source}; gross section, at a/d = {figure(a_over_d, 3)}"


def read_notch(notch: Notch | None) -> Notch:
    """Return a notch argument. None is a plain section."""
    if notch is None:
        return Notch()
    units.expect(notch, Notch, "notch", 'Shoulder(D="30 mm", r="1 mm"), Keyseat() or None')
    return notch
