"""The diameters that a shaft could have, and the shaft that it would then be. All in SI."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from shaftlib.base.floats import TABLE_UNIT, System
from shaftlib.base.tables import table
from shaftlib.parts.formulas.bearings import BALL
from shaftlib.parts.formulas.catalogue import Listed, listed, with_bore
from shaftlib.parts.formulas.rings import nearest_ring
from shaftlib.shaft.model.profile import profile_of
from shaftlib.shaft.review.mounting import ROUNDING, Mount
from shaftlib.shaft.review.review import Review, checks_in
from shaftlib.shaft.review.speed import SPEED_MARGIN, approach
from shaftlib.shaft.statics.solving import Statics

SHOULDER = 1.1  # D/d that a step keeps, unless it had less
WALL = 1.1  # d/bore that a tube keeps, unless it had less

Sizes = tuple[float, ...]  # a diameter for each seat


@cache
def fine_series(system: System) -> Sizes:
    series = table("sizes")["fine"][system]
    sizes = list(series["sizes"])
    for last, step in series["steps"]:
        sizes += [sizes[-1] + step * k for k in range(1, round((last - sizes[-1]) / step) + 1)]
    return tuple(size * TABLE_UNIT[system] for size in sizes)


def _bores(system: System) -> Sizes:
    """Return the bearing bores, as they are written in a system. They are metric in either."""
    unit, bores = TABLE_UNIT[system], table("sizes")["bearings"]["bores"]
    bores = [*bores, *range(bores[-1] + 10, 200, 10), *range(200, 1001, 20)]
    return tuple(float(f"{mm / 1e3 / unit:.5g}") * unit for mm in bores)


class Outline:
    """A reviewed shaft as a row of seats: stretches of one diameter, which change as one."""

    def __init__(self, review: Review, growing: bool = False) -> None:
        self.growing = growing  # then each seat keeps its size or takes a larger one
        self.review, checks = review, checks_in(review)
        self.model, self.mounting = checks.strength.model, checks.strength.mounting
        self.seats, profile = self.mounting.seats, self.model.profile
        self.segments = [profile.within(seat.start, seat.end) for seat in self.seats]
        self.start: Sizes = tuple(seat.d for seat in self.seats)
        self.lengths = np.array([seat.end - seat.start for seat in self.seats])
        self._bearings = checks.bearings
        self.row = cache(self._row)
        self.fixed = [self._fixed(i) for i in range(len(self.seats))]
        self.sizes = cache(self._sizes)

    def on(self, i: int, mounts: Sequence[Mount]) -> list[Mount]:
        return [mount for mount in mounts if mount.seat == self.seats[i]]

    def at(self, x: float) -> list[int]:
        """Return the seat at x, or at a step the thinner and then the thicker."""
        gap = 1e-5 * self.model.profile.length
        near = (i for i, seat in enumerate(self.seats) if seat.start - gap <= x <= seat.end + gap)
        return sorted(near, key=self.start.__getitem__)

    def _fixed(self, i: int) -> str:
        """Say why a seat cannot change, if it cannot."""
        if any(self.model.segments[k].locked for k in self.segments[i]):
            return "it is locked"
        for bearing in self.on(i, self.mounting.bearings):
            if bearing.part.C10 and not bearing.part.model:
                return f"the ratings given for the {self.mounting.named(bearing)} are of this bore"
        for hub in self.on(i, self.mounting.hubs):
            integral = hub.part.table == "gear" and hub.given("joint") == "integral"
            if integral and hub.part.root < 1.02 * self.start[i]:
                return f"it is the root of the teeth of the {self.mounting.named(hub)}"
        return ""

    def _sizes(self, i: int) -> Sizes:
        """Return the diameters that a seat may have, the smallest first."""
        if self.fixed[i]:
            return (self.start[i],)
        system, bearings = self.model.system, self.on(i, self.mounting.bearings)
        sizes = _bores(system) if bearings else fine_series(system)
        if bearings and self.start[i] < sizes[0]:  # below the table, every millimetre is made
            sizes = (*(d for d in fine_series(system) if d < sizes[0]), *sizes)
        bore = max(self.model.segments[k].bore for k in self.segments[i])
        rings = [ring.part.ring for ring in self.on(i, self.mounting.rings) if ring.part.ring]
        if rings and not bearings:
            sizes = tuple(
                sorted(
                    {
                        nearest_ring(rings[0], d).shaft
                        for d in (*fine_series("SI"), *fine_series("US"))
                    }
                )
            )
        sizes = tuple(
            d
            for d in sizes
            if d >= min(WALL * bore, self.start[i] * (1 - 1e-9))
            and all(nearest_ring(ring, d).fits(d) for ring in rings)
            and all(self.row(b, d) for b in bearings if b.part.model)
        )
        if self.growing or not sizes:
            return (self.start[i], *(d for d in sizes if d > self.start[i] * (1 + ROUNDING)))
        return sizes

    def _row(self, bearing: Mount, d: float) -> Listed | None:
        """Return what a catalogue bearing becomes on another seat: one of its kind that serves."""
        own = listed()[bearing.part.model]
        rows = (row for row in with_bore(d) if row.kind == own.kind)
        return min(
            rows,
            key=lambda r: (not self._serves(bearing, r), r.series != own.series),
            default=None,
        )

    def _serves(self, bearing: Mount, row: Listed) -> bool:
        at = list(self._bearings.rated())[self.mounting.bearings.index(bearing)]
        return row.serves(at.running, (self.model.life or 0.0) * at.speed / math.tau)

    def least_bore(self, bearing: Mount, i: int) -> float | None:
        """Return the seat's size below the first on which its catalogue bearing lasts.

        That one is still worth a trial, since the loads move a little with the sizes.
        """
        sizes = self.sizes(i)
        rows = (self.row(bearing, d) for d in sizes)
        first = next((k for k, row in enumerate(rows) if row and self._serves(bearing, row)), 0)
        return sizes[first - 1] if first else None

    def least_beside(self, small: int, large: int, d: float) -> float:
        """Return the least diameter of a seat, when the thinner one beside it has d."""
        least = d * min(self.start[large] / self.start[small], SHOULDER)
        step = self.seats[max(small, large)].start
        for bearing in self.on(small, self.mounting.bearings):
            if bearing.gap_to(step) > d / 10 or bearing.part.held_by == "spacer":
                continue
            if bearing.part.model and (row := self.row(bearing, d)):
                least = max(least, row.shoulder)
            elif light := next((row for row in with_bore(d) if row.kind == BALL), None):
                least = max(least, min(light.shoulder, d * self.start[large] / self.start[small]))
        return least * (1 - 2e-4)  # sizes in inches are rounded

    def steps(self) -> Iterator[tuple[int, int]]:
        """Yield the thinner and the thicker seat of each step, from the left."""
        for i in range(len(self.seats) - 1):
            yield (i, i + 1) if self.start[i] < self.start[i + 1] else (i + 1, i)

    def stepped(self, sizes: Sequence[float]) -> Sizes | None:
        """Return some sizes with each seat raised as its thinner neighbours need, if it can be."""
        raised = list(sizes)
        for small, large in sorted(self.steps(), key=lambda step: self.start[step[0]]):
            if (least := self.least_beside(small, large, raised[small])) > raised[large]:
                if raised[small] == self.start[small] and raised[large] == self.start[large]:
                    continue  # as it was
                if not (fitting := [d for d in self.sizes(large) if d >= least]):
                    return None
                raised[large] = fitting[0]
        return tuple(raised)

    def bulk(self, sizes: Any) -> Any:
        """Return Σ L d², which orders shafts as their mass does. The last axis is that of seats."""
        return np.square(sizes) @ self.lengths

    def flexibility(self, sizes: Sizes) -> Any:
        """Return each slope and deflection over its limit, as y + iz, and the same for the speed.

        Each is a sum of terms, one for each seat; exactly so on two bearings and with no weight.
        """
        model = self.model
        ds = [d for d, members in zip(sizes, self.segments, strict=True) for _ in members]
        segments = tuple(s.replace(d=d) for s, d in zip(model.segments, ds, strict=True))
        model = replace(model, segments=segments, profile=profile_of(segments))
        loads = model.spectrum.running if model.spectrum else [1.0]
        used = [
            statics.curve(c.kind).at(c.x.m_as("m"))
            * model.stiffness_factor
            / c.limit.to_base_units().m
            for statics in (Statics(model.under(load)) for load in loads)
            for c in self.review.stiffness
        ]
        # The speed is slow to find, and far from its limit on most shafts.
        thinned = min(np.divide(sizes, self.start)) ** 2
        near = (
            s.kind
            for s in checks_in(self.review).speed.findings
            if s.margin * thinned < 4 * SPEED_MARGIN or s.mode > 1
        )
        return np.array(
            [*used, max([0.0, *(approach(model, kind).use ** 2 for kind in near)]) + 0j]
        )
