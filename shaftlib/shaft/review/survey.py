"""Finding the sections that may fail, and the loads on the worse side of each. All in SI."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from shaftlib.base.floats import System
from shaftlib.parts.fits import read_symbol
from shaftlib.parts.formulas.fits import limits
from shaftlib.section.formulas.check import Checked, Duty, checked
from shaftlib.section.formulas.endurance import Service, marin
from shaftlib.section.formulas.equations import Case
from shaftlib.section.formulas.notches import (
    ESTIMATES,
    HoleShape,
    KeyseatShape,
    Readings,
    RingShape,
    Shape,
    Size,
    StepShape,
)
from shaftlib.section.notches import readings_of
from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.statics.solving import Statics

from .mounting import Mount, Mounting

_BESIDE = 5e-6  # m: a load nearer than this to a notch is at the notch


class Load(NamedTuple):
    """The moment in both planes, the size of the torque, and the axial force."""

    M: complex
    T: float
    F: float
    x: float | None = None  # where the moment is taken, along a key


class Metal(NamedTuple):
    notch: Shape
    d: float
    bore: float


class Site(NamedTuple):
    """A notch, whose metal may differ on its two sides."""

    x: float
    kind: str
    part: records.Placed | None
    left: Metal
    right: Metal
    cut: Mount | None = None  # a keyseat or a hole, which carries the torque of its hubs


class Spot(NamedTuple):
    """A checked section, with its place."""

    x: float
    kind: str
    part: records.Placed | None
    side: str
    load: Load
    at: Checked


def _readings(part: records.Cut | None) -> tuple[Readings, Readings, Readings]:
    return readings_of(part) if part else (Readings(), Readings(), Readings())


def _cut(part: records.Cut, d: float, bore: float) -> Metal:
    """Return what a notch leaves of a segment."""
    given = _readings(part)
    match part:
        case records.Keyseat():
            seat = KeyseatShape("keyseat", *given, Size(part.r or 0.0), part.kind, usual_q=True)
            return Metal(seat, d, bore)
        case records.RingGroove():
            return Metal(RingShape("ring groove", *given, Size(part.r or 0.0)), part.d, bore)
        case records.Groove():
            return Metal(StepShape("groove", *given, Size(part.r or 0.0), Size(d)), part.d, bore)
    assert isinstance(part, records.Hole)
    return Metal(HoleShape("cross hole", *given, a=Size(part.a)), d, bore)


def _grips(part: records.Hub, d: float, system: System) -> bool:
    """Return whether a hub squeezes the shaft, so that its edges are notches."""
    if part.hub_Kf or part.joint == "clamped":
        return True
    return bool(part.fit) and limits(d, system, read_symbol(part.fit)).kind == "interference"


def bore_notches(model: Model) -> dict[int, records.Shoulder]:
    """Return, by its edge, each step in the bore for which a shoulder gives all the factors."""
    own = (s for s in model.shoulders if (s.Kt or s.Kf) and (s.Kts or s.Kfs))
    at = {nearest(model.profile.edges, part.x): part for part in own}
    return {k: at[k] for k in model.profile.bore_steps() if k in at} if at else {}


class Survey:
    """The sections of one solved shaft."""

    def __init__(self, statics: Statics, mounting: Mounting) -> None:
        self.mounting = mounting
        self.model, self.profile = model, profile = statics.model, statics.model.profile
        self.moment, self.torque = statics.curve("moment"), statics.curve("torque")
        self.axial = statics.curve("worst axial") if statics.thrusted else None
        self.x = self.moment.x
        self.segments = profile.segments_of(self.x)
        self.service = Service(
            model.convention, model.finish, model.reliability, T=model.temperature
        )
        Se = {d: marin(model.material.Sut, d, self.service).Se for d in set(profile.d)}
        pieces = [(profile.d[k], profile.bore[k], Se[profile.d[k]]) for k in self.segments]
        self.pieces = np.array(pieces).T

    def spots(self) -> Iterator[Spot]:
        """Yield every step, every notch and the worst plain section."""
        yield from map(self._worse, self.sites())
        yield self.plain()

    def sites(self) -> Iterator[Site]:
        """Yield every step and every notch."""
        model, profile = self.model, self.profile
        for k, r, step in model.fillets():
            small, large = sorted((k - 1, k), key=profile.d.__getitem__)
            notch = StepShape("shoulder", *_readings(step), Size(r), Size(profile.d[large]))
            metal = Metal(notch, profile.d[small], profile.bore[small])
            yield Site(profile.edges[k], "shoulder", step, metal, metal)
        yield from self._bore_steps()
        cuts = {id(cut.part): cut for cut in (*self.mounting.keyseats, *self.mounting.holes)}
        for part in (*model.keyseats, *model.grooves, *model.ring_grooves, *model.holes):
            if (cut := cuts.get(id(part))) and cut.length:
                first = second = _cut(part, cut.seat.d, self.mounting.bore(cut))
            else:
                left, right = profile.beside(part.x)
                first = second = _cut(part, profile.d[left], profile.bore[left])
                if left != right:
                    second = _cut(part, profile.d[right], profile.bore[right])
            yield Site(part.x, part.noun, part, first, second, cut)
        for hub in self.mounting.hubs:
            yield from self._edges(hub)

    def _bore_steps(self) -> Iterator[Site]:
        """Yield the ring of metal at a step in the bore, if it has factors or is thinnest."""
        profile, own = self.model.profile, bore_notches(self.model)
        for k in profile.bore_steps():
            (d, bore), part = profile.neck(k), own.get(k)
            walls = min(profile.d[j] - profile.bore[j] for j in (k - 1, k))
            if bore < d * (1 - 1e-8) and (part or d - bore < walls * (1 - 1e-8)):
                r = Size((part and part.r) or 0.0)
                metal = Metal(Shape("notch", *_readings(part), r), d, bore)
                yield Site(profile.edges[k], "bore step", part, metal, metal)

    def _edges(self, hub: Mount) -> Iterator[Site]:
        """Yield the edges of a hub that squeezes the shaft. Where its seat ends, so does that."""
        model, profile, seat = self.model, self.model.profile, hub.seat
        if hub.spread or not any(_grips(part, seat.d, model.system) for part in hub.parts):
            return
        Kf = hub.given("hub_Kf") or ESTIMATES["hub_edge"]
        notch = Shape("notch", Readings(Kf=Kf), Readings(Kf=1))
        for x in sorted({max(hub.start, seat.start), min(hub.end, seat.end)}):
            if seat.slack < x < profile.length - seat.slack:
                metal = Metal(notch, seat.d, max(self.mounting.bores(seat, x, x)))
                yield Site(x, "hub edge", hub.part, metal, metal)

    def loads(self, site: Site) -> tuple[Load, Load]:
        """Return the loads on a site's left and on its right. A keyseat has its key's largest."""
        cut = site.cut
        least = max(map(self._passed_on, cut.tied), default=0.0) if cut else 0.0
        if not (cut and cut.length):
            return self._beside(site.x, -1, least), self._beside(site.x, 1, least)
        start, end = max(cut.start, 0.0), min(cut.end, self.x[-1])
        x, M = self.moment.largest_over(start, end)
        T = max(abs(self.torque.largest_over(start, end)[1]), least)
        F = self.axial.largest_over(start, end)[1].real if self.axial else 0.0
        return (load := Load(M, T, F, x)), load

    def _passed_on(self, hub: Mount) -> float:
        """Return the torque in the shaft on a hub's more loaded side."""
        if not hub.torque:
            return 0.0
        left, right = (hub.start, hub.end) if hub.spread else (hub.x, hub.x)
        return max(self._beside(left, -1).T, self._beside(right, 1).T)

    def _beside(self, x: float, direction: int, least_T: float = 0.0) -> Load:
        """Return the loads just left (−1) or right (+1) of x."""
        i = bisect_right(self.x, x + direction * _BESIDE, 1, len(self.x) - 1) - 1
        return self.on_piece(i, min(max(x, self.x[i]), self.x[i + 1]), least_T)

    def on_piece(self, i: int, x: float, least_T: float = 0.0) -> Load:
        F = self.axial.pieces[i][0] if self.axial else 0.0
        return Load(self.moment.on(i, x), max(abs(self.torque.on(i, x)), least_T), F)

    def _worse(self, site: Site) -> Spot:
        """Check a notch on each side that may be the worse."""
        one, other = self.loads(site)
        sides = {"left": (one, site.left), "right": (other, site.right)}
        if site.left is site.right:  # then a side with no larger load need not be checked
            pairs = [(abs(one.M), abs(other.M)), (one.T, other.T), (abs(one.F), abs(other.F))]
            more = {"left" if a > b else "right" for a, b in pairs if not math.isclose(a, b)}
            sides = {s: sides[s] for s in sides if s in more} or {"both": sides["left"]}
        spots = [
            Spot(site.x, site.kind, site.part, side, load, self.check(load, metal))
            for side, (load, metal) in sides.items()
        ]
        return min(spots, key=lambda s: min(s.at.n, s.at.n_yield)) if spots[1:] else spots[0]

    def check(self, load: Load, metal: Metal) -> Checked:
        model = self.model
        duty = Duty(
            abs(load.M), 0.0, 0.0, load.T, model.material, metal.notch, model.criterion,
            self.service, Fm=load.F,
        )  # fmt: skip
        return checked(duty, metal.d, metal.bore)

    def plain_factors(self, i: Any, x: Any) -> tuple[Any, Any]:
        """Return n and n_yield with no notch, on the pieces i at the places x."""
        (d, bore, Se), steel = self.pieces[:, i], self.model.material
        M, T = abs(self.moment.on(i, x)), abs(self.torque.on(i, x))
        F = self.axial.on(i, x).real if self.axial else 0.0
        fatigue = Case(self.model.criterion, M, 0, 0, T, 1, 1, 1, 1, Se, steel.Sut, steel.Sy, Fm=F)
        yielding = fatigue._replace(criterion="yield")
        return fatigue.safety_factor(d, bore), yielding.safety_factor(d, bore)

    def worst_places(self) -> tuple[Any, Any]:
        """Return each piece's worst place with no notch, found by closing in on it, and its n."""
        pieces = np.arange(len(self.segments))
        low, high = np.array(self.x[:-1]), np.array(self.x[1:])
        # Without a distributed load, the worst place is at one end of a piece.
        curved = any(piece[2] for piece in self.moment.pieces) or self.model.distributed
        for points in [33, 17, 17, 17, 17] if curved else [2]:
            x = np.linspace(low, high, points, axis=1)
            n = np.minimum(*self.plain_factors(pieces[:, None], x))
            worst = n.argmin(axis=1)
            low = x[pieces, np.maximum(worst - 1, 0)]
            high = x[pieces, np.minimum(worst + 1, points - 1)]
        return x[pieces, worst], n[pieces, worst]

    def plain_side(self, i: int, x: float) -> tuple[str, Metal]:
        """Return on which side of x a piece lies, and its metal."""
        side, k = (
            "right" if x == self.x[i] else "left" if x == self.x[i + 1] else "both",
            self.segments[i],
        )
        return side, Metal(Shape(), self.profile.d[k], self.profile.bore[k])

    def plain(self) -> Spot:
        """Return the worst plain section."""
        places, least = self.worst_places()
        i = int(np.argmax(least <= least.min() * (1 + 1e-12)))
        (side, metal), load = self.plain_side(i, x := float(places[i])), self.on_piece(i, x)
        return Spot(x, "plain", None, side, load, self.check(load, metal))
