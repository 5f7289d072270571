"""What each thrust pushes against: a shoulder, a ring, or nothing."""

from collections.abc import Iterator
from typing import NamedTuple

from shaftlib.shaft.model import records
from shaftlib.shaft.statics.loads import thrust_takers
from shaftlib.shaft.statics.solving import Statics

from .mounting import Mount, Mounting

LOWEST = 1.04  # D/d of a step that a chamfered part can push against, by our own rule


class Push(NamedTuple):
    """The largest force with which a part pushes one way along the shaft."""

    mount: Mount
    way: int  # 1 is along +x
    force: float
    stop: float | None  # the x of the first face in its way
    ring: Mount | None  # if that face is a ring's
    gap: float  # the room that it has before it gets there


def pushes(statics: Statics, mounting: Mounting) -> list[Push]:
    """Return each hub and bearing that pushes, under the peak loads."""
    if not statics.thrusted:
        return []
    return [push for way in (-1, 1) for push in _pushes(statics.at_peaks(), mounting, way)]


def _pushes(cases: list[Statics], mounting: Mounting, way: int) -> Iterator[Push]:
    gap = mounting.model.profile.gap
    for hub in mounting.hubs:
        if hub.spread or hub.given("joint") == "integral":
            continue
        own = ([a.axial for a in case.loads if abs(a.part.x - hub.x) <= gap] for case in cases)
        if (force := max(way * sum(thrusts) for thrusts in own)) > 0:
            yield _stopped(hub, way, force, mounting)
    if (force := max(-way * case.thrust for case in cases)) > 0:
        takers = thrust_takers(mounting.model)
        for bearing in (b for b in mounting.bearings if any(b.part is t for t in takers)):
            yield _stopped(bearing, way, force, mounting)


def _stopped(mount: Mount, way: int, force: float, mounting: Mounting) -> Push:
    seat, ring = mount.seat, None
    ahead = [r for r in mounting.rings if r.seat == seat and way * (r.x - mount.x) > 0]
    if ahead:
        ring = ahead[0 if way > 0 else -1]
        stop = ring.start if way > 0 else ring.end
    elif mounting.outside(stop := seat.end if way > 0 else seat.start) < LOWEST * seat.d:
        return Push(mount, way, force, None, None, 0.0)
    # Parts that lie between pass the thrust on.
    solid = (
        m
        for m in (*mounting.hubs, *mounting.bearings)
        if not isinstance(m.part, records.Distributed)
    )
    between = sum(
        m.length or seat.d for m in solid if 0 < (m.x - mount.x) / (stop - mount.x or 1) < 1
    )
    return Push(mount, way, force, stop, ring, max(mount.gap_to(stop) - between, 0.0))
