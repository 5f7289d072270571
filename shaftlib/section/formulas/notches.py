"""The shapes of notches. Each knows its root radius and its static factors at a diameter d."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from shaftlib.base.tables import table

from .concentration import BLUNTEST, cross_hole, power_law

ESTIMATES = table("notches")["estimates"]
KEYSEAT_RADIUS = ESTIMATES["keyseat_r_over_d"]
STATIC = {"bending": "Kt", "torsion": "Kts", "axial": "Kta"}


class Size(NamedTuple):
    """A dimension in metres, or as a multiple of d. It is 0 if it is not known."""

    fixed: float = 0.0
    over_d: float = 0.0

    def at(self, d: float) -> float:
        return self.fixed or self.over_d * d


class Readings(NamedTuple):
    """The factors for one kind of load that a user gives in place of the fits'."""

    Kt: float | None = None
    q: float | None = None
    Kf: float | None = None


_UNKNOWN, _UNREAD = Size(), Readings()


@dataclass(frozen=True)
class Shape:
    """A notch known only by its factors. With none given, it is a plain section."""

    title: str = "notch"
    bending: Readings = _UNREAD
    torsion: Readings = _UNREAD
    axial: Readings = _UNREAD
    r: Size = _UNKNOWN

    def static(self, load: str, d: float, bore: float) -> float:
        """Return Kt, for "bending", Kts, for "torsion", or Kta, for "axial"."""
        return 1.0

    def fits_tension(self) -> bool:
        """Return whether it has a Kta of its own. If not, the factors of bending stand in."""
        return False

    def radius(self, d: float) -> float:
        """Return the root radius, or 0 if it is not known."""
        return self.r.at(d)

    def fitted_radius(self, d: float) -> float:
        """Return the radius to which `static`'s factors belong. Their q must come from it too."""
        return self.radius(d)

    def outside(self, d: float) -> float:
        """Return the largest diameter that is known at the notch."""
        return d

    def span(self) -> tuple[float, float]:
        """Return the diameters between which this notch can exist."""
        return 0.0, math.inf


@dataclass(frozen=True)
class StepShape(Shape):
    """A "shoulder" or a "groove", from d up to D."""

    D: Size = _UNKNOWN

    def static(self, load: str, d: float, bore: float) -> float:
        return power_law(self.title, load, self.D.at(d) / d, self.r.at(d) / d)

    def fits_tension(self) -> bool:
        return any(self.D) and any(self.r)

    def fitted_radius(self, d: float) -> float:
        return min(self.r.at(d), BLUNTEST * d)

    def outside(self, d: float) -> float:
        return self.D.at(d) or d

    def span(self) -> tuple[float, float]:
        return 0.0, self.D.fixed or math.inf


@dataclass(frozen=True)
class KeyseatShape(Shape):
    """An "end-mill" or "sled-runner" keyseat. What the second lacks is the first one's."""

    kind: str = "end-mill"
    usual_q: bool = False  # in a whole shaft, a sharper cutter must not earn a pass
    keys: int = 1  # side by side, which only DIN 743 counts

    def static(self, load: str, d: float, bore: float) -> float:
        return (ESTIMATES["end-mill"] | ESTIMATES[self.kind])[STATIC[load]]

    def radius(self, d: float) -> float:
        return self.r.at(d) or KEYSEAT_RADIUS * d

    def fitted_radius(self, d: float) -> float:
        return KEYSEAT_RADIUS * d if self.usual_q else self.radius(d)


@dataclass(frozen=True)
class RingShape(Shape):
    """A flat-bottomed groove for a retaining ring."""

    D: Size = _UNKNOWN
    width: float = 0.0

    def static(self, load: str, d: float, bore: float) -> float:
        return ESTIMATES["ring-groove"][STATIC[load]]

    def fitted_radius(self, d: float) -> float:
        return self.radius(d) and ESTIMATES["ring_groove_r"] / 1e3

    def outside(self, d: float) -> float:
        return self.D.at(d) or d

    def span(self) -> tuple[float, float]:
        return 0.0, self.D.fixed or math.inf


class HubShape(Shape):
    """The edge of a hub that is pressed on."""

    def static(self, load: str, d: float, bore: float) -> float:
        return 1.0 if load == "torsion" else ESTIMATES["hub_edge"]


@dataclass(frozen=True)
class HoleShape(Shape):
    """A hole of diameter a across the shaft."""

    a: Size = _UNKNOWN

    def static(self, load: str, d: float, bore: float) -> float:
        return cross_hole(load, self.a.at(d) / d, bore / d)

    def fits_tension(self) -> bool:
        return True

    def radius(self, d: float) -> float:
        return self.r.at(d) or self.fitted_radius(d)

    def fitted_radius(self, d: float) -> float:
        return self.a.at(d) / 2

    def span(self) -> tuple[float, float]:
        return self.a.fixed, math.inf
