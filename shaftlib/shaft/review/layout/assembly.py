"""The parts on the shaft: whether each fits its seat, has room, and can be got there."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from shaftlib.parts.formulas.catalogue import corners
from shaftlib.shaft.model import records
from shaftlib.shaft.results.places import place
from shaftlib.shaft.review.mounting import ROUNDING, Mount, Mounting

from .rules import Flaw, Rules, neighbours

NARROWEST = 0.15  # of d: less than a usual bearing or hub, and taken for one with no length given
OVERHANG = 0.25  # of a part's length. A little is usual, so that a nut clamps the part itself


class _Room(NamedTuple):
    """The least stretch that a part takes up."""

    start: float
    end: float
    mount: Mount


def fillets_at(bearing: Mount, mounting: Mounting) -> Iterator[tuple[float, float, float]]:
    """Yield the place and radius of each fillet that a bearing may meet, and its gap from it."""
    for x in (bearing.seat.start, bearing.seat.end):
        if (r := mounting.rises(bearing.seat, x)) and x not in mounting.reliefs:
            yield x, r, bearing.gap_to(x)


def _solid(mount: Mount) -> bool:
    """Return whether it is surely a part, and not just a load or a mass at a place."""
    if isinstance(mount.part, records.Bearing | records.Wheel):
        return True
    return bool(mount.length or mount.tied or mount.given("fit") or mount.given("joint"))


def _loose(mount: Mount) -> bool:
    """Return whether it is a mass or a torque with no length."""
    return not mount.length and mount.part.table in ("disk", "torque")


class Assembly(Rules):
    def flaws(self) -> Iterator[Flaw]:
        mounting = self.mounting
        hubs = [h for h in mounting.hubs if not h.spread and (_solid(h) or h.given("kilograms"))]
        slid = [*mounting.bearings, *(hub for hub in hubs if hub.given("joint") != "integral")]
        for mount in slid:
            yield from self._seated(mount)
            yield from self._trapped(mount)
        for bearing in mounting.bearings:
            yield from self._corner(bearing)
        for hub in hubs:
            yield from self._surrounds(hub)
            yield from self._one_plane(hub)
        for key in mounting.keyseats:
            yield from self._beside(key)
            yield from self._run_out(key)
        # A loose one may belong to the hub beside it, so it is held against the bearings alone.
        for loose in (False, True):
            group = [*mounting.bearings, *(hub for hub in hubs if _loose(hub) is loose)]
            for first, second in neighbours(map(self._room, group)):
                yield from self._clash(first, second)
        for hole in mounting.holes:
            yield from self._half_out(hole)
        yield from self._covered([*mounting.bearings, *hubs])

    def _room(self, mount: Mount) -> _Room:
        half = (mount.length or NARROWEST * mount.seat.d) / 2
        return _Room(mount.x - half, mount.x + half, mount)

    def _seated(self, mount: Mount) -> Iterator[Flaw]:
        seat, room = mount.seat, self._room(mount)
        for x, beyond in ((seat.start, seat.start - room.start), (seat.end, room.end - seat.end)):
            if beyond <= seat.slack:
                continue
            name, cure = self.named(mount), "Its x is its middle: move it, or lengthen its seat."
            if not mount.length:
                if seat.slack < x < self.profile.length - seat.slack and _solid(mount):
                    key = "width" if isinstance(mount.part, records.Bearing) else "hub_length"
                    cure += f" If it is very narrow, give its {key}."
                    yield Flaw(mount.x, f"{name} stands on the step at {self.at(x)}", cure)
            elif self.mounting.rises(seat, x):
                claim = f"{name} runs {self.size(beyond)} into the step at {self.at(x)}"
                yield Flaw(mount.x, claim, cure, not isinstance(mount.part, records.Bearing))
            elif beyond > OVERHANG * mount.length + seat.slack:
                claim = f"{name} overhangs the end of its seat by {self.size(beyond)}"
                yield Flaw(mount.x, claim, cure)

    def _trapped(self, mount: Mount) -> Iterator[Flaw]:
        if blocked := self.mounting.in_the_way(mount.x):
            left, right = blocked
            hint = ' If it is of one piece with the shaft, say joint = "integral".'
            hint *= isinstance(mount.part, records.Hub)
            cure = (
                f"Its bore of {self.size(mount.seat.d)} would have to pass {self.size(left)} from "
                f"the left, or {self.size(right)} from the right. Step down all the way to one "
                f"end, and hold that side with a ring or a spacer.{hint}"
            )
            yield Flaw(mount.x, f"{self.named(mount)} cannot be slid to its seat", cure)

    def _corner(self, bearing: Mount) -> Iterator[Flaw]:
        own = bearing.part.corner
        light, corner = (own, own) if own else corners(bearing.seat.d)
        for x, r, gap in fillets_at(bearing, self.mounting):
            if r - gap > corner + bearing.seat.slack:
                clears = "the bearing clears" if own else "a usual bearing of that bore clears"
                other = "set the bearing off with a spacer" if own else "the bearing its corner"
                sizes = " to ".join(dict.fromkeys(map(self.size, (light, corner))))
                cure = (
                    f"It has r = {self.size(r)}, and {clears} only {sizes}. Give this shoulder a "
                    f"smaller r, or {other}."
                )
                claim = f"fillet at {self.at(x)} is too large for the {self.named(bearing)}"
                yield Flaw(x, claim, cure)

    def _surrounds(self, hub: Mount) -> Iterator[Flaw]:
        """Yield each part of a hub that is too small for its bore and its keyway."""
        d, integral = hub.seat.d, hub.given("joint") == "integral"
        keys = [self.key_sizes(key) for key in hub.cuts(records.Keyseat)]
        if integral and (keys or any(hole.part.pin_material for hole in hub.cuts(records.Hole))):
            cure = "Take out one or the other."
            yield Flaw(hub.x, f"{self.named(hub)} is declared integral, but has a key or pin", cure)
        corner = max((math.hypot(w, d + 2 * keyway) for w, _, keyway in keys), default=d)
        least = d - hub.seat.slack if integral else max(corner, d + hub.seat.slack)
        for part in hub.parts:
            if not (sizes := _diameters(part, integral)):
                continue
            name, (size, what) = (
                place(part, self.model.system),
                min((x, k) for k, x in sizes.items()),
            )
            rim = 0.0 if integral else getattr(part, "tooth", 0.0)  # half a module on each side
            if size < least + rim * (what != "hub_diameter"):
                keyway = f", whose keyway reaches {self.size(corner)}" * (size > d and bool(keys))
                cut_in = ", or cut its teeth in the shaft" * (part.table == "gear" and not integral)
                cure = (
                    f"Its {what} is {self.size(max(size, 0))}, round a shaft of {self.size(d)}"
                    f"{keyway}. Make it larger or the seat smaller{cut_in}."
                )
                how = "is too small for its seat" if size < least else "has next to no rim"
                yield Flaw(hub.x, f"{name} {how}", cure, size < least)
            elif part.fit and size < (part.hub_diameter or 0) * (1 - ROUNDING):
                cure = (
                    f"Its {what} is {self.size(size)}, so its fit has less metal than is counted."
                )
                yield Flaw(hub.x, f"{name} is smaller than its hub_diameter", cure)

    def _one_plane(self, hub: Mount) -> Iterator[Flaw]:
        """Wheels at one x must be one wheel, with several meshes or belts."""
        wheels = [part for part in hub.parts if isinstance(part, records.Wheel)]
        if len(wheels) < 2:
            return
        sizes = [wheel.outside for wheel in wheels]
        alike = len({w.table for w in wheels}) == 1 and max(sizes) < min(sizes) * (1 + ROUNDING)
        meshes = [w.mesh_angle for w in wheels if isinstance(w, records.Gear)]
        if not alike or len({round(math.degrees(angle)) % 360 for angle in meshes}) < len(meshes):
            names = " and the ".join(place(wheel, self.model.system) for wheel in wheels[:2])
            cure = "Give each its own x. A gear that meshes twice has one size and two mesh angles."
            yield Flaw(hub.x, f"{names} are in the same space", cure, True)

    def _beside(self, key: Mount) -> Iterator[Flaw]:
        for hub in key.tied:
            if key.length and (gap := -hub.overlap(key)) > key.seat.d / 2 + key.seat.slack:
                claim = f"key of the {self.named(key)} is not under the {self.named(hub)}"
                cure = (
                    f"It ends {self.size(gap)} short of its middle, but is taken to drive it. "
                    "Centre it under the hub, or give the hub_length."
                )
                yield Flaw(key.x, claim, cure)

    def _half_out(self, hole: Mount) -> Iterator[Flaw]:
        for hub in hole.tied:
            out = abs(hole.x - hub.x) + (hole.part.a - hub.length) / 2
            if hub.length and hub.torque and out > hub.seat.slack:
                claim = f"{self.named(hole)} breaks out of the hub of the {self.named(hub)}"
                yield Flaw(hole.x, claim, "A pin there would be only partly held. Centre it.")

    def _run_out(self, key: Mount) -> Iterator[Flaw]:
        """A sled-runner's cutter, of radius about d, rises out of the shaft over some d/2."""
        for bearing in self.mounting.bearings if key.part.kind == "sled-runner" else ():
            if (
                key.length
                and bearing.seat == key.seat
                and 0 <= -key.overlap(bearing) < key.seat.d / 2
            ):
                claim = f"{self.named(key)} runs out under the {self.named(bearing)}"
                yield Flaw(key.x, claim, f"Leave {self.size(key.seat.d / 2)}, or use an end mill.")
                return

    def _clash(self, first: _Room, second: _Room) -> Iterator[Flaw]:
        pair = one, other = first.mount, second.mount
        if first.end - second.start <= one.seat.slack:
            return
        if not all(map(_loose, pair)):
            sure = not any(map(_loose, pair)) and _inside(one, other)
            how = "in the same space" if sure else "too close for both to fit"
            claim = f"{self.named(one)} and the {self.named(other)} are {how}"
            x = (second.start + min(first.end, second.end)) / 2
            yield Flaw(x, claim, "Move one of them along.", sure)

    def _covered(self, parts: list[Mount]) -> Iterator[Flaw]:
        """Yield each ring, key and pin that lies under a part to which it does not belong."""
        pins = [hole for hole in self.mounting.holes if any(hub.torque for hub in hole.tied)]
        ordered = sorted(filter(_solid, parts), key=lambda part: part.x)
        places, half = [p.x for p in ordered], max(part.length for part in ordered) / 2
        for cut in (*self.mounting.rings, *self.mounting.keyseats, *pins):
            reach, ring = half + cut.length / 2 + cut.seat.slack, cut.part.table == "ring_groove"
            near = ordered[bisect_left(places, cut.x - reach) : bisect_right(places, cut.x + reach)]
            if over := next((p for p in near if p not in cut.tied and _inside(cut, p)), None):
                what = "ring in the " if ring else "key of the " * bool(cut.length)
                claim = f"{what}{self.named(cut)} lies under the {self.named(over)}"
                cure = "Move it clear of that part"
                cure += (
                    f", which spans {self.size(over.start)} to {self.size(over.end)}."
                    if over.length
                    else "."
                )
                if ring and cut.length:
                    cure += (
                        f" Its x is the middle of a groove that is {self.size(cut.length)} wide."
                    )
                # With no lengths, this may only be a simplified drawing.
                yield Flaw(cut.x, claim, cure, bool(over.length if ring else cut.length))


def _diameters(part: records.Hub, integral: bool) -> dict[str, float]:
    """Return, by name, each diameter of a part that must be larger than its seat."""
    sizes = {"hub_diameter": part.hub_diameter} if part.hub_diameter else {}
    if not isinstance(part, records.Gear):
        return sizes | ({"diameter": part.outside} if part.outside else {})
    if integral:  # with no module, it may have as few as eight teeth
        return sizes | {"tip diameter": part.outside + 2 * (part.tooth or part.outside / 8)}
    return sizes | {"root diameter" if part.tooth else "pitch diameter": part.root}


def _inside(one: Mount, other: Mount) -> bool:
    """Return whether two parts share a place, going only by the lengths that are given."""
    reach, slack = (one.length + other.length) / 2, one.seat.slack
    return abs(one.x - other.x) < (reach - slack if reach > 2 * slack else slack)
