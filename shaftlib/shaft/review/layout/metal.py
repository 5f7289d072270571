"""The shaft alone: whether its metal holds together, and whether its notches have room."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from shaftlib.parts.formulas.rings import RINGS
from shaftlib.section.formulas.notches import ESTIMATES
from shaftlib.shaft.results.places import place
from shaftlib.shaft.review.mounting import ROUNDING, Mount, Mounting, Seat, half_chord

from .rules import Flaw, Rules, neighbours

# Our own rules, as shares of d: the least that a ring groove takes off it, which is half the least
# in DIN 471; the wall under a spline; and the height of a step that is a shoulder, not a lead-in.
SHALLOWEST, SPLINE_WALL, SHOULDER = 0.0175, 0.08, 0.05


class _Notch(NamedTuple):
    start: float
    end: float
    kind: str
    name: str


def _leaves(key: Mount) -> bool:
    return key.overlap(key.seat) < key.length - key.seat.slack


class Metal(Rules):
    def __init__(self, mounting: Mounting) -> None:
        super().__init__(mounting)
        self.cautions: list[str] = []  # on notches that are near, as they often must be

    def flaws(self) -> Iterator[Flaw]:
        if any(self.profile.bore):
            yield from self._bores()
            yield from self._walls()
        yield from self._keys()
        yield from self._edges()
        yield from self._fillets()
        for seat, notches in self._notches().items():
            for first, second in neighbours(notches):
                yield from self._crowded(first, second, seat)

    def _bores(self) -> Iterator[Flaw]:
        profile, bores = self.profile, self.profile.bore
        for k in profile.bore_steps():
            (d, bore), x = profile.neck(k), profile.edges[k]
            if bore >= d * (1 - 1e-8):
                cure = (
                    f"A diameter of {self.size(d)} ends at a bore of {self.size(bore)}. Put a "
                    "short segment between them, with the larger diameter and the smaller bore."
                )
                yield Flaw(x, f"segments that meet at {self.at(x)} are not joined", cure, True)
        left, right = list(accumulate(bores, min)), list(accumulate(bores[::-1], min))[::-1]
        shut = (k for k, bore in enumerate(bores) if max(left[k], right[k]) < bore * (1 - ROUNDING))
        if (first := next(shut, None)) is not None:
            x, size = profile.edges[first], self.size(bores[first])
            cure = "Carry it through to one. If the shaft is welded up, check the welds."
            yield Flaw(x, f"{size} bore from {self.at(x)} cannot be drilled from either end", cure)

    def _walls(self) -> Iterator[Flaw]:
        for key in self.mounting.keyseats:
            bore = self.mounting.bore(key)
            wall, depth = (key.seat.d - bore) / 2, self.key_sizes(key)[1]
            if bore and wall < 1.5 * depth:
                through = wall <= depth + key.seat.slack
                claim = f"{self.named(key)} {'' if through else 'nearly '}cuts through the wall"
                cure = (
                    f"It is {self.size(depth)} deep, and the wall is {self.size(wall)} thick. Make "
                    "the bore smaller there, or use a press fit."
                )
                yield Flaw(key.x, claim, cure, through)
        for hub in (hub for hub in self.mounting.hubs if hub.given("joint") == "splined"):
            wall = (hub.seat.d - self.mounting.bore(hub)) / 2
            if wall < (least := SPLINE_WALL * hub.seat.d):
                claim = f"spline of the {self.named(hub)} may cut through the wall"
                yield Flaw(
                    hub.x, claim, f"Thicken it from {self.size(wall)} to {self.size(least)}."
                )

    def _keys(self) -> Iterator[Flaw]:
        for key in filter(_leaves, self.mounting.keyseats):
            cure = (
                f"It spans {self.size(key.start)} to {self.size(key.end)}, and the seat "
                f"{self.size(key.seat.start)} to {self.size(key.seat.end)}. A key is centred on "
                "its x: move it, shorten it, or lengthen the seat."
            )
            yield Flaw(key.x, f"key of the {self.named(key)} leaves its seat", cure, True)
        for key in self.mounting.keyseats:
            if key.part.key_width or key.part.key_height:
                w, depth, _ = self.key_sizes(key)
                if w > key.seat.d / 2 or depth > key.seat.d / 3:
                    cure = "The factors for a keyseat do not hold for it. A key is about d/4 wide."
                    yield Flaw(key.x, f"key of the {self.named(key)} is too large for it", cure)

    def _edges(self) -> Iterator[Flaw]:
        """Yield each ring and cross hole with too little metal between it and a free edge."""
        for cut in (*self.mounting.rings, *self.mounting.holes):
            seat, hole = cut.seat, cut.part.table == "hole"
            least = cut.part.a if hole else RINGS["margin"] * (seat.d - cut.part.d) / 2
            least = cut.part.row.margin if not hole and cut.part.row else least
            if not hole and seat.d - cut.part.d < SHALLOWEST * seat.d:
                cure = "A standard one takes about 5 % off the diameter."
                yield Flaw(cut.x, f"{self.named(cut)} is too shallow to hold a ring", cure)
            for x in (seat.start, seat.end):
                margin = max(abs(x - cut.x) - cut.length / 2, 0.0)
                if margin < least - seat.slack and not self.mounting.rises(seat, x):
                    out = hole and margin < least / 2 - seat.slack
                    how = "breaks out of" if out else "may break out of"
                    cure = f"It is {self.size(margin)} from it. Leave at least {self.size(least)}."
                    yield Flaw(cut.x, f"{self.named(cut)} {how} the end of its seat", cure, out)

    def _fillets(self) -> Iterator[Flaw]:
        for k, r, part in self.model.fillets():
            x, height = self.profile.edges[k], abs(self.profile.d[k] - self.profile.d[k - 1]) / 2
            given = self.model.fillet or (part and part.r)
            if not given or r < height * (1 - 5 * ROUNDING) or x in self.mounting.reliefs:
                continue
            seat, larger = self.mounting.seat(x), r > height * (1 + 5 * ROUNDING)
            parts = [b for b in self.mounting.bearings if larger or b.length]
            parts += [hub for hub in self.mounting.hubs if larger and not hub.spread]
            stop = any(part.seat == seat and part.gap_to(x) < r / 2 for part in parts)
            if stop or (larger and height >= SHOULDER * seat.d * (1 - ROUNDING)):
                how = "larger than" if larger else "as large as"
                cure = (
                    f"With r = {self.size(r)} on a step {self.size(height)} high, no face is left "
                    "for a part to stop against. Give this shoulder a smaller r, or raise the step."
                )
                yield Flaw(x, f"fillet at {self.at(x)} is {how} its step", cure)

    def _notches(self) -> dict[Seat, list[_Notch]]:
        """Return the stretch that each notch takes up, by the seat that it is cut in."""
        model, profile, found = self.model, self.profile, defaultdict(list)
        for k, r, _ in model.fillets():
            x, rise = profile.edges[k], (profile.d[k] - profile.d[k - 1]) / 2
            toe = x - math.copysign(half_chord(r, abs(rise)), rise)
            notch = _Notch(min(x, toe), max(x, toe), "fillet", f"fillet at {self.at(x)}")
            if x not in self.mounting.reliefs:
                found[self.mounting.seat(x)].append(notch)
        halves = [(key.part, key.length / 2) for key in self.mounting.keyseats if not _leaves(key)]
        halves += [(hole, hole.a / 2) for hole in model.holes]
        halves += [(ring.part, ring.length / 2) for ring in self.mounting.rings]
        halves += [(groove.part, groove.length / 2) for groove in self.mounting.grooves]
        for part, half in halves:
            notch = _Notch(part.x - half, part.x + half, part.table, place(part, model.system))
            found[self.mounting.seat(part.x)].append(notch)
        return found

    def _crowded(self, first: _Notch, second: _Notch, seat: Seat) -> Iterator[Flaw]:
        gap, apart = second.start - first.end, ESTIMATES["apart"] * seat.d
        if gap >= apart - seat.slack:
            return
        x = (second.start + min(first.end, second.end)) / 2
        first, second = sorted((first, second), key=lambda notch: notch.kind == "fillet")
        kinds, met = {first.kind, second.kind}, gap < seat.slack
        how = "runs into" if met else f"is only {self.size(gap)} from"
        claim = f"{first.name} {how} the {second.name}"
        cure = f"Leave {self.size(apart)} of plain shaft between them."
        # A key fills most of its seat, and a relief is a short neck, so those are often close.
        usual = not met and ("keyseat" in kinds or kinds == {"fillet"})
        if met and kinds == {"groove", "fillet"}:
            cure, usual = (
                "If it is a relief, give it the x of the step, and it is checked so.",
                True,
            )
        elif kinds == {"keyseat"} and first[:2] == second[:2]:
            claim = f"{first.name} has a twin, which is taken to be further round the shaft"
            cure, usual = "Each key is given all the torque.", True
        cure = f"Each is checked alone, but together they may be worse. {cure}"
        if usual:
            self.cautions.append(f"The {claim}. {cure}")
        else:
            yield Flaw(x, claim, cure)
