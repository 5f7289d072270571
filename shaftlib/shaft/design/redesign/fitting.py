"""A shaft turned to other diameters, with all that sits on it made to follow."""

import math
from collections.abc import Iterator
from typing import Any

from shaftlib.base.floats import TABLE_UNIT
from shaftlib.base.units import LENGTH
from shaftlib.parts.formulas.catalogue import corners
from shaftlib.parts.formulas.key_sizes import standard_length
from shaftlib.parts.formulas.keys import LONGEST_KEY
from shaftlib.parts.formulas.rings import nearest_ring
from shaftlib.shaft.design.shaft import LISTS, Shaft
from shaftlib.shaft.model import records
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.review.joints import key_of
from shaftlib.shaft.review.layout.holding import PLAY
from shaftlib.shaft.review.mounting import ROUNDING, Mount
from shaftlib.shaft.typed.entry import given, record
from shaftlib.shaft.typed.parts import ShoulderAt

from .outline import Outline, Sizes

FACE = 0.8  # the most of a step's height that a fillet may take, if it left a face before


def written(metres: float, shaft: Shaft, digits: int = 6) -> str:
    """Return a length as a design file gives it."""
    return f"{metres / TABLE_UNIT[shaft.system]:.{digits}g} {getattr(LENGTH, shaft.system)}"


def rounded_down(r: float, shaft: Shaft) -> float:
    """Return a radius to two digits."""
    step = TABLE_UNIT[shaft.system] * 10.0 ** (
        math.floor(math.log10(r / TABLE_UNIT[shaft.system]) + 1e-9) - 1
    )
    return math.floor(r / step + 1e-6) * step


class Fitting:
    """The changes that some new diameters bring."""

    def __init__(self, outline: Outline, sizes: Sizes) -> None:
        self.outline, self.sizes, self.shaft = outline, sizes, outline.review.shaft
        self.model, self.mounting = outline.model, outline.mounting

    def fitted(self) -> Shaft:
        shaft, model = self.shaft, self.model
        changes: dict[int, dict[str, Any]] = {}
        for i, (d, was) in enumerate(zip(self.sizes, self.outline.start, strict=True)):
            for part, fields in self._on_seat(i, d, d / was):
                changes.setdefault(id(part), {}).update(fields)
        added = []
        for k, r, step in model.fillets():
            if (new := self._fillet(model.profile.edges[k], r, step)) and step:
                changes[id(step)] = {"r": written(new, shaft)}
            elif new:
                added.append(
                    ShoulderAt(written(model.profile.edges[k], shaft, 12), written(new, shaft))
                )
        lists = {}
        for name in LISTS.values():
            pairs = zip(getattr(shaft, name), getattr(model, name), strict=True)
            parts = [
                p.replace(**changes[id(own)]) if changes.get(id(own)) else p for p, own in pairs
            ]
            if parts := parts + added * (name == "shoulders"):
                lists[name] = parts
        return shaft.replace(**lists)

    def _on_seat(
        self, i: int, d: float, ratio: float
    ) -> Iterator[tuple[records.Part, dict[str, Any]]]:
        outline, mounting, shaft = self.outline, self.mounting, self.shaft
        widths = {}
        for bearing in outline.on(i, mounting.bearings):
            row = bearing.part.model and outline.row(bearing, d)
            if row and row.model != bearing.part.model:
                widths[bearing] = row.width
                own = dict.fromkeys(["width", "corner", "C10", "C0"])
                yield bearing.part, own | {"model": row.model}
                if shift := self._shift(bearing, row.width):
                    yield bearing.part, {"x": written(bearing.x + shift, shaft)}
        for key in outline.on(i, mounting.keyseats):
            yield key.part, self._key(key, d)
        for ring in outline.on(i, mounting.rings):
            yield ring.part, self._ring(ring, d, widths)
        if math.isclose(ratio, 1):
            return
        yield from ((self.model.segments[k], {"d": written(d, shaft)}) for k in outline.segments[i])
        cuts = (*mounting.keyseats, *mounting.holes, *mounting.grooves, *mounting.rings)
        for mount in outline.on(i, [*cuts, *mounting.hubs]):
            for part in (part for part in mount.parts if not getattr(part, "ring", None)):
                sizes = {key: getattr(part, key, None) for key in ("d", "r", "a", "hub_diameter")}
                yield (
                    part,
                    {
                        key: written(x * ratio, shaft, 3 + (key == "d"))
                        for key, x in sizes.items()
                        if x
                    },
                )
                if getattr(part, "capacity", None):
                    yield part, {"capacity": None}  # it was that of another ring

    def _shift(self, bearing: Mount, width: float) -> float:
        """Return how far a new width moves a bearing, to keep it against its step or out of it."""
        seat, grown = bearing.seat, (width - bearing.length) / 2
        steps = (x for x in (seat.start, seat.end) if self.mounting.rises(seat, x))
        if (step := min(steps, key=bearing.gap_to, default=None)) is None:
            return 0.0
        gap = bearing.gap_to(step)
        away = grown if gap <= ROUNDING * seat.d else max(grown - gap, 0.0)
        return away * math.copysign(1, bearing.x - step) if abs(away) > 1e-9 else 0.0

    def _key(self, key: Mount, d: float) -> dict[str, Any]:
        """Give a key the standard section of its seat, and the next length that will do."""
        model, part, fields = self.model, key.part, dict[str, Any]()
        if not math.isclose(d, key.seat.d) and (part.key_width or part.key_height):
            fields = dict.fromkeys(["key_width", "key_height"])
        joints = (j for j in self.outline.review.joints if record(j.part) is part)
        if joint := next(joints, None):
            new = key_of(part.replace(**fields), d, key.tied, joint.torque.m_as("N*m"), model)
            needed = max(*new.lengths(model.design_factor), new.cut.w)
            least = standard_length(needed, model.system) * TABLE_UNIT[model.system]
            too_long = LONGEST_KEY * d < part.key_length and d < key.seat.d
            short = max(new.lengths(model.design_factor)) > part.key_length
            while too_long and (
                more := standard_length(1.001 * least, model.system) * TABLE_UNIT[model.system]
            ) <= LONGEST_KEY * d * (1 + 1e-9):
                least = more
            if (short or too_long) and least <= LONGEST_KEY * d * (1 + 1e-9):
                fields["key_length"] = written(least, self.shaft)
        return fields

    def _ring(self, ring: Mount, d: float, widths: dict[Mount, float]) -> dict[str, Any]:
        """Keep a ring against the face that it touches."""
        width = nearest_ring(ring.part.ring, d).width if ring.part.ring else ring.length
        for part in (*self.mounting.bearings, *self.mounting.hubs):
            if (
                part.length
                and part.seat == ring.seat
                and abs(part.overlap(ring)) <= PLAY * ring.seat.d
            ):
                grown = (widths.get(part, part.length) - part.length + width - ring.length) / 2
                moved = grown * math.copysign(1, ring.x - part.x)
                moved += self._shift(part, widths[part]) if part in widths else 0.0
                return {"x": written(ring.x + moved, self.shaft)} if abs(moved) > 1e-9 else {}
        return {}

    def room(self, x: float) -> float:
        """Return the largest fillet that the step at x has room for."""
        outline = self.outline
        small, large = outline.at(x)[0], outline.at(x)[-1]
        d = self.sizes[small]
        room = FACE * (self.sizes[large] - d) / 2
        for bearing in outline.on(small, self.mounting.bearings):
            row = bearing.part.model and outline.row(bearing, d)
            own = bearing.part.corner if math.isclose(d, bearing.seat.d) else None
            corner = (row and row.corner) or own or bearing.part.corner or corners(d)[0]
            width = row.width if row else bearing.length
            face = max(abs(x - bearing.x - self._shift(bearing, width)) - width / 2, 0.0)
            room = min(room, corner + face)
        return room

    def _fillet(self, x: float, r: float, part: records.Shoulder | None) -> float | None:
        """Return a step's new radius, if it needs one. Its own follows d; the shaft's stays."""
        start, near = self.outline.start, self.outline.at(x)
        own = bool(part and part.r)
        if not (own or self.model.fillet) or all(
            math.isclose(self.sizes[i], start[i]) for i in near
        ):
            return None
        new = r * self.sizes[near[0]] / start[near[0]] if own else r
        if r < (start[near[-1]] - start[near[0]]) / 2 or self.outline.on(
            near[0], self.mounting.bearings
        ):
            new = min(new, self.room(x))
        return None if math.isclose(new, r) else rounded_down(new, self.shaft)


def with_fillet(shaft: Shaft, x: float, r: float) -> Shaft:
    """Return a shaft with another radius at one step."""
    edges = record(shaft).profile.edges
    for number, part in enumerate(shaft.shoulders, 1):
        if nearest(edges, record(part).x) == nearest(edges, x):
            return shaft.replace_part("shoulder", number, r=written(r, shaft))
    own = ShoulderAt(written(x, shaft, 12), written(r, shaft))
    return shaft.replace(shoulders=[*shaft.shoulders, own])


def changes(old: Shaft, new: Shaft) -> Iterator[tuple[str, int, dict[str, Any]]]:
    """Yield each part that differs: its table, its number, and its keys that are set or dropped.

    The shaft's own keys have no table.
    """

    def differing(one: dict[str, Any], other: dict[str, Any]) -> dict[str, Any]:
        keys = (key for key in other | one if key not in LISTS.values())
        return {key: other.get(key) for key in keys if one.get(key) != other.get(key)}

    if keys := differing(given(old), given(new)):
        yield "", 0, keys
    for heading, name in LISTS.items():
        before = [given(part) for part in getattr(old, name)]
        for number, part in enumerate(getattr(new, name), 1):
            if keys := differing(before[number - 1] if before[number - 1 :] else {}, given(part)):
                yield heading, number, keys


def in_words(old: Shaft, new: Shaft) -> list[str]:
    """Return each change as the design file would have it."""
    said = []
    for heading, number, keys in changes(old, new):
        added = heading and number > len(getattr(old, LISTS[heading]))
        part = f"a new {heading}: " if added else f"{heading} {number}: " * bool(heading)
        said.append(
            part + ", ".join(f"{k} = {v}" if v is not None else f"no {k}" for k, v in keys.items())
        )
    return said
