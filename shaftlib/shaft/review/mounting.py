"""What sits where: each part's seat and length, and the hub that each keyseat and hole serves."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from operator import attrgetter
from typing import Any, NamedTuple

from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.results.places import place
from shaftlib.shaft.statics.loads import torque_of

ROUNDING = 1e-3  # of d: sizes nearer than this are alike, as 1.181 in is 30 mm
# How many diameters from the centre of a hub of unknown length its keyseat, or its pin, may lie.
KEY_REACH, PIN_REACH = 2.0, 0.5
_SUBSTANCE = ("torque", "value", "power", "mass", "weight", "hub_length", "fit", "joint")


class Seat(NamedTuple):
    """A stretch of one outside diameter, from one step to the next."""

    start: float
    end: float
    d: float

    @property
    def slack(self) -> float:
        return ROUNDING * self.d


def half_chord(r: float, depth: float) -> float:
    """Return how far along the shaft an arc of radius r runs while it rises by a depth."""
    return math.sqrt(depth * (2 * r - depth)) if depth < r else r


def passed_on(torques: Sequence[float]) -> float:
    """Return the most that one joint can be asked to carry by some signed torques."""
    return max(sum([abs(T) for T in torques if T * sign > 0], 0.0) for sign in (1, -1))


@dataclass(eq=False)
class Mount:
    """A part with its place on a seat. One whose length is not given starts and ends at x.

    A hub may have several parts, such as a fan's disk and its torque, or an idler's two meshes.
    """

    parts: Sequence[Any]
    x: float
    start: float
    end: float
    seat: Seat
    torques: Sequence[float] = ()  # signed
    tied: list["Mount"] = field(default_factory=list)  # a hub's keyseats and holes, or their hubs

    @property
    def part(self) -> Any:
        return self.parts[0]

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def spread(self) -> bool:
        """Whether it is a distributed torque, which needs a joint but takes up no room."""
        return isinstance(self.part, records.Distributed)

    @cached_property
    def torque(self) -> float:
        return passed_on(self.torques)

    def given(self, key: str) -> Any:
        """Return what the first of its parts to give a key gives for it."""
        return next((value for part in self.parts if (value := getattr(part, key, None))), None)

    def overlap(self, other: "Mount | Seat") -> float:
        """Return the length that it shares with another, or the gap between them as a negative."""
        return min(self.end, other.end) - max(self.start, other.start)

    def gap_to(self, x: float) -> float:
        """Return how far its nearer face is from x. With no length, it may be d long."""
        return max(abs(x - self.x) - (self.length or self.seat.d) / 2, 0.0)

    def join(self, hubs: list["Mount"]) -> None:
        self.tied = hubs
        for hub in hubs:
            hub.tied.append(self)

    def cuts(self, kind: type) -> list["Mount"]:
        return [cut for cut in self.tied if isinstance(cut.part, kind)]


class Mounting:
    """The bearings, hubs and cuts of one shaft, each list in order of x.

    Its model is under the peak load, which the joints must carry.
    """

    def __init__(self, model: Model) -> None:
        self.model, profile = model, model.profile
        starts = [0, *profile.steps()]
        self.edges = [*(profile.edges[k] for k in starts), profile.length]
        self.seats = list(map(Seat, self.edges, self.edges[1:], [profile.d[k] for k in starts]))
        self._fillets = {
            profile.edges[k]: (r, max(profile.d[k - 1 : k + 1])) for k, r, _ in model.fillets()
        }
        # The steps that have a groove in their corner, in place of a fillet.
        ends = ((self.edges[nearest(self.edges, groove.x)], groove.x) for groove in model.grooves)
        self.reliefs = {edge for edge, x in ends if abs(edge - x) <= profile.gap}
        self.bearings = self._mounts((b, b.width) for b in model.bearings)
        self.keyseats = self._mounts((seat, seat.key_length) for seat in model.keyseats)
        self.holes = self._mounts((hole, None) for hole in model.holes)
        self.rings = self._mounts((ring, ring.width) for ring in model.ring_grooves)
        self.grooves = self._mounts(
            (g, 2 * half_chord(g.r or 0.0, (self.seat(g.x).d - g.d) / 2)) for g in model.grooves
        )
        self.hubs = sorted(self._hubs(), key=lambda hub: hub.x)
        if self.hubs and (self.keyseats or self.holes):
            self._tie()

    def seat(self, x: float) -> Seat:
        """Return the seat at x, or the thinner of the two that meet there."""
        gap, count = self.model.profile.gap, len(self.seats)
        sides = (bisect_right(self.edges, at, 1, count) - 1 for at in (x - gap, x + gap))
        return min((self.seats[i] for i in sides), key=lambda seat: seat.d)

    def rises(self, seat: Seat, x: float) -> float:
        """Return the fillet's radius if the shaft steps up at this end of a seat, and else 0."""
        r, d = self._fillets.get(x, (0.0, 0.0))
        return r if d > seat.d * (1 + 1e-8) else 0.0

    def outside(self, x: float) -> float:
        """Return the larger diameter of the step at x, or 0 at an end of the shaft."""
        return self._fillets.get(x, (0.0, 0.0))[1]

    def in_the_way(self, x: float) -> tuple[float, float] | None:
        """Return the largest diameters left and right of x, if a part at x could pass neither."""
        (places, left, right), seat = self._obstacles, self.seat(x)
        both = left[bisect_left(places, x)], right[bisect_right(places, x)]
        return both if min(both) > seat.d + seat.slack else None

    @cached_property
    def _obstacles(self) -> tuple[Sequence[float], list[float], list[float]]:
        """The places of seats and integral wheels, and the largest up to each from either end."""
        found = [((seat.start + seat.end) / 2, seat.d) for seat in self.seats]
        fixed = (hub for hub in self.hubs if hub.given("joint") == "integral" and not hub.spread)
        places, sizes = zip(*sorted(found + [(h.x, h.part.outside) for h in fixed]), strict=True)
        return places, [0.0, *accumulate(sizes, max)], [0.0, *accumulate(sizes[::-1], max)][::-1]

    def bores(self, seat: Seat, start: float, end: float) -> list[float]:
        """Return the different bores under a stretch of a seat."""
        profile = self.model.profile
        on_seat = profile.within(seat.start, seat.end)
        return sorted({profile.bore[k] for k in profile.within(start, end) if k in on_seat})

    def bore(self, mount: Mount) -> float:
        """Return the largest bore under a part."""
        return self.bores(mount.seat, mount.start, mount.end)[-1]

    def named(self, mount: Mount) -> str:
        """Return a part as a sentence names it."""
        return place(mount.part, self.model.system)

    def _mount(
        self, parts: Sequence[Any], length: float | None, torques: Sequence[float] = ()
    ) -> Mount:
        x, half = parts[0].x, (length or 0.0) / 2
        return Mount(parts, x, x - half, x + half, self.seat(x), torques)

    def _mounts(self, sized: Iterable[tuple[Any, float | None]]) -> list[Mount]:
        return sorted((self._mount([part], length) for part, length in sized), key=lambda m: m.x)

    def _hubs(self) -> Iterator[Mount]:
        model, groups = self.model, list[list[Any]]()
        # One with no load, mass or size only marks a place.
        real = (part for part in model.hubs if any(getattr(part, key, 0) for key in _SUBSTANCE))
        for part in sorted(real, key=lambda part: part.x):
            if not groups or part.x - groups[-1][0].x > model.profile.gap:
                groups.append([])
            groups[-1].append(part)
        for parts in groups:
            # The first one names the hub.
            parts.sort(
                key=lambda p: (not isinstance(p, records.Wheel), not p.name, p.table == "disk")
            )
            torques = [torque_of(p, model) for p in parts if not isinstance(p, records.Disk)]
            yield self._mount(parts, max(part.hub_length or 0.0 for part in parts), torques)
        for load in model.distributed:
            if load.torque:
                x = (load.start + load.end) / 2
                yield Mount([load], x, load.start, load.end, self.seat(x), [torque_of(load, model)])

    def _tie(self) -> None:
        """Give each keyseat and hole the hubs over it, or else the nearest that has none."""
        places, half = [hub.x for hub in self.hubs], max(hub.length for hub in self.hubs) / 2
        gap = self.model.profile.gap

        def around(cut: Mount) -> list[Mount]:
            reach = cut.length / 2 + half + KEY_REACH * cut.seat.d + gap
            first, last = bisect_left(places, cut.x - reach), bisect_right(places, cut.x + reach)
            return self.hubs[first:last]

        for cut in (*self.keyseats, *self.holes):
            over = [
                h for h in around(cut) if abs(h.x - cut.x) <= max(h.length, cut.length) / 2 + gap
            ]
            # A distributed torque gets only the keys that no other torque needs.
            own = [hub for hub in over if not hub.spread]
            spare = isinstance(cut.part, records.Keyseat) and not any(hub.torque for hub in own)
            cut.join(over if spare else own)
        served = {(hub, type(cut.part)) for hub in self.hubs for cut in hub.tied}
        for cut in (*self.keyseats, *self.holes):
            if not cut.tied:
                free = (hub for hub in around(cut) if (hub, type(cut.part)) not in served)
                near = {hub: hub.overlap(cut) for hub in free if self._reaches(hub, cut)}
                nearest = max(near.values(), default=0.0)
                cut.join([hub for hub in near if near[hub] >= nearest - gap])

    def _reaches(self, hub: Mount, cut: Mount) -> bool:
        """Return whether a hub could be long enough to cover a cut that is beside its centre."""
        if not hub.torque or hub.given("joint") or hub.overlap(cut.seat) < -cut.seat.slack:
            return False
        if hub.length:
            return hub.overlap(cut) > cut.seat.slack
        reach = KEY_REACH if isinstance(cut.part, records.Keyseat) else PIN_REACH
        low, high = sorted((hub.x, cut.x))
        slack, by_x = cut.seat.slack, attrgetter("x")
        after = bisect_right(self.bearings, low + slack, key=by_x)
        clear = after >= bisect_left(self.bearings, high - slack, key=by_x)
        return clear and -hub.overlap(cut) <= reach * cut.seat.d + slack
