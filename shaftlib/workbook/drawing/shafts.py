"""A shaft drawn to scale, seen from +z: x runs to the right, y up, and z towards the reader.

Coordinates are in the shaft's own unit of length, millimetres or inches. The shaft is to scale.
So are the widths that are given. The rest of a bearing, and an arrow, is a symbol sized in points,
and a large wheel is broken off.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Polygon
from numpy.typing import NDArray

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.notation import as_text, figure
from shaftlib.base.units import LENGTH, Quantity
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.model.records import Gear
from shaftlib.shaft.results.loads import PointLoad
from shaftlib.shaft.review.review import LISTED, Review
from shaftlib.shaft.statics.loads import HANDS
from shaftlib.shaft.typed.entry import record
from shaftlib.shaft.typed.parts import Part

from .labels import LINE, Label, place_labels, shortened, spread
from .marks import centre_line
from .screens import is_narrow
from .style import BLUE, DISK, GEAR, GREEN, GREY, INK, ORANGE, PULLEY, PURPLE, RED, STEEL

Points: TypeAlias = NDArray[np.float64]

FORCE_COLOUR, TORQUE_COLOUR = BLUE, RED
_SPROCKET = "#C6E3F5"
_ABOVE, _BELOW = 28, 22  # points between the shaft and each row of labels
_ARROW, _WHEEL = 24, 19  # points that an arrow, and at most a wheel, stand out from the shaft
_ROOM = _ABOVE + _BELOW + 3 * LINE + 2  # the height of all but the shaft
FLAG_ROOM = 22  # points below a drawing, for the numbers of its findings
FLAG_KEY = "① layout finding"
_MARGIN = 0.035  # of the width, at each end


def along(shaft: Shaft, length: Quantity) -> Any:
    """Return a length, or an array of them, in the drawing's coordinates."""
    return units.in_system(length, LENGTH, shaft.system).magnitude


def outline(edges: Sequence[float], diameters: Sequence[float]) -> Points:
    """Return the corners of a stepped shaft, as for a kept Polygon's `set_xy`.

    >>> outline([0, 30], [10]).tolist()
    [[0.0, 5.0], [30.0, 5.0], [30.0, -5.0], [0.0, -5.0]]
    """
    if len(edges) != len(diameters) + 1:
        raise InputError("edges must be the x of both ends and of each step between diameters.")
    x, r = np.repeat(edges, 2)[1:-1], np.repeat(diameters, 2) / 2
    return np.column_stack([[*x, *x[::-1]], [*r, *-r[::-1]]])


def outline_of(shaft: Shaft) -> Points:
    """Return the corners of a Shaft, without its notches."""
    return outline(along(shaft, shaft.edges), [along(shaft, s.d) for s in shaft.segments])


def box(x: float, width: float, low: float, high: float) -> Points:
    """Return the corners of a rectangle that is centred on x."""
    left, right = x - width / 2, x + width / 2
    return np.array([(left, low), (right, low), (right, high), (left, high)])


def bearing_symbol(x: float, d: float, size: float, width: float | None = None) -> Points:
    """Return one line, with gaps, that draws a crossed box on each side of a seat of diameter d."""
    corners = box(x, width or size, d / 2, d / 2 + size)[[0, 1, 2, 3, 0, 2, 1, 3]]
    return np.vstack([corners, [(np.nan, np.nan)], corners * (1, -1)])


def wheel_symbol(x: float, diameter: float, width: float, reach: float) -> Points:
    """Return the corners of a wheel seen edge on, with a ragged edge if it passes `reach`."""
    if diameter / 2 <= reach:
        return box(x, width, -diameter / 2, diameter / 2)
    ragged = np.array([(-0.5, -0.3), (-0.2, 0), (0.2, -0.6), (0.5, -0.3)])
    top = ragged * (width, min(width, reach / 3)) + (0, reach)
    return np.vstack([top, -top]) + np.array([x, 0])


def body(axes: Axes, corners: Points) -> Polygon:
    """Add a shaft's outline to some axes, in the style of the drawings, and return it."""
    polygon = Polygon(corners, facecolor=STEEL, edgecolor=INK, linewidth=1, zorder=2)
    axes.add_patch(polygon)
    return polygon


def height_needed(shaft: Shaft, width: float, thickest: float = 0.75) -> float:
    """Return the height in inches of axes that show a shaft at their whole width.

    A stubby shaft is drawn smaller instead, so that it is at most `thickest` inches across.
    """
    profile = record(shaft).profile
    to_scale = width * (1 - 2 * _MARGIN) * max(profile.d) / profile.length
    return min(to_scale, thickest) + _ROOM / 72


@dataclass(frozen=True)
class Drawing:
    """What an explorer needs of a finished drawing."""

    body: Polygon
    point: float  # the size of a printer's point, in the drawing's coordinates
    labels: tuple[Any, ...]


def draw_shaft(
    axes: Axes, shaft: Shaft, *, loads: bool = True, labels: bool = True, diameters: bool = True
) -> Drawing:
    """Draw a shaft and all that it carries, and set the axes' limits so that it is to scale.

    Call this when the other axes have their labels: it fixes the layout, to know its own size.
    """
    page = axes.get_figure(root=True)
    assert page is not None
    axes.set_axis_off()
    if engine := page.get_layout_engine():
        axes.set_xlim(0, along(shaft, shaft.length))
        engine.execute(page)
        page.set_layout_engine("none")
    width, height = (pixels * 72 / page.dpi for pixels in axes.bbox.size)
    above, below = (_ABOVE + 2 * LINE, _BELOW + LINE) if labels else (_ARROW + 2, _WHEEL + 2)
    length = along(shaft, shaft.length)
    thickest = max(along(shaft, segment.d) for segment in shaft.segments)
    spare = max(height - above - below, height / 8)
    pt = max(length / (width * (1 - 2 * _MARGIN)), thickest / spare)
    middle = (above - below) / 2
    axes.set_xlim((length - width * pt) / 2, (length + width * pt) / 2)
    axes.set_ylim((middle - height / 2) * pt, (middle + height / 2) * pt)

    sketch = _Sketch(shaft, pt, thickest / 2)
    polygon = body(axes, outline_of(shaft))
    centre_line(axes, -8 * pt, length + 8 * pt)
    sketch.segments(diameters)
    sketch.notches()
    sketch.bearings()
    sketch.wheels()
    if loads:
        sketch.loads()
    sketch.add_to(axes)
    texts = []
    if labels:
        texts += place_labels(axes, sketch.above(), sketch.R + _ABOVE * pt, pt)
        texts += place_labels(axes, sketch.below, -sketch.R - _BELOW * pt, pt, terse=True)
    return Drawing(polygon, pt, tuple(texts))


def flag_findings(axes: Axes, review: Review, pt: float) -> None:
    """Mark the place of each finding on the layout, with the number that the review gives it."""
    shaft, (low, high) = review.shaft, axes.get_xlim()
    numbered = sorted(enumerate(review.layout[:LISTED], 1), key=lambda pair: pair[1].x)
    places = [along(shaft, finding.x) for _, finding in numbered]
    foot = axes.get_ylim()[0]
    y = foot - FLAG_ROOM / 2 * pt
    for (k, finding), x, centre in zip(
        numbered, places, spread(places, [21 * pt] * len(places), low, high), strict=True
    ):
        colour = RED if finding.fatal else ORANGE
        look: dict[str, Any] = {"color": colour, "clip_on": False, "zorder": 8}
        # The mark is clear of the forces on the axis, and its leader skips the row of labels.
        mark = -along(shaft, shaft.diameter(finding.x)) / 3
        path = [(x, mark), (x, foot + (LINE + 2) * pt), (np.nan, np.nan), (x, foot), (centre, y)]
        axes.plot(*np.transpose(path), linewidth=0.9, linestyle=":", **look)
        axes.plot(x, mark, "X" if finding.fatal else "^", ms=7, mec="white", mew=0.6, **look)
        ring = "square,pad=0.15" if finding.fatal else "circle,pad=0.15"
        shape = {"boxstyle": ring, "fc": "white", "ec": colour}
        axes.text(centre, y, str(k), ha="center", va="center", zorder=9, bbox=shape)
    if not is_narrow():
        axes.text(high + 9 * pt, y, FLAG_KEY, va="center", color=GREY)


def _named(part: Part) -> str:
    kind, name = record(part).noun, shortened(part.name)
    return name if len(name) > 2 else f"{kind} {name}".strip()


def _components(**values: Quantity) -> str:
    """Return text such as "Fy 282, Fz −103 lbf", without the values that are zero."""
    given = [(name, value) for name, value in values.items() if value.magnitude]
    words = [f"{name} {figure(value.magnitude)}" for name, value in given[:-1]]
    words += [f"{name} {as_text(value)}" for name, value in given[-1:]]
    return ", ".join(words).replace(" -", " −")


class _Sketch:
    """Shapes are gathered by their look, so that two thousand parts make only a few artists."""

    def __init__(self, shaft: Shaft, pt: float, R: float) -> None:
        self.shaft, self.pt, self.R = shaft, pt, R
        self.model: Model = record(shaft)
        self.unit: float = units.quantity(1.0, LENGTH, shaft.system).magnitude  # in one metre
        self.lines: dict[tuple[str, float, str, float], list[Any]] = defaultdict(list)
        self.faces: dict[tuple[str, str, float], list[Any]] = defaultdict(list)
        self.below: list[Label] = []
        self.tops: dict[int, Label] = {}  # by the identity of a part

    def add_to(self, axes: Axes) -> None:
        for (face, edge, z), shapes in self.faces.items():
            faces = PolyCollection(shapes, facecolor=face, edgecolor=edge, linewidth=0.8, zorder=z)
            axes.add_collection(faces, autolim=False).set_clip_on(False)
        for (colour, lw, dashes, z), paths in self.lines.items():
            lines = LineCollection(paths, color=colour, linewidth=lw, linestyle=dashes, zorder=z)
            axes.add_collection(lines, autolim=False).set_clip_on(False)

    def above(self) -> list[Label]:
        return list(self.tops.values())

    def at(self, metres: float) -> tuple[float, float]:
        """Return x, and the shaft's radius there."""
        profile = self.model.profile
        return metres * self.unit, profile.d[profile.thinner(metres)] * self.unit / 2

    def segments(self, diameters: bool) -> None:
        profile = self.model.profile
        for k, ends in enumerate(pairwise(profile.edges)):
            (left, right), r = np.multiply(ends, self.unit), profile.d[k] * self.unit / 2
            if k:
                step = min(profile.d[k - 1 : k + 1]) * self.unit / 2
                self.lines[INK, 0.6, "-", 2.2].append([(left, -step), (left, step)])
            if ri := profile.bore[k] * self.unit / 2:
                bore = box((left + right) / 2, right - left, -ri, ri)
                self.faces["#F1F3F5", "none", 2.1].append(bore)
                self.lines[INK, 0.7, "--", 2.2] += [bore[:2], bore[2:]]
            if diameters:
                text = f"Ø{figure(2 * r)}" + (f"/{figure(2 * ri)}" if ri else "")
                self.below.append(Label(self.clear_place(*ends), -r, [text], GREY, rank=2))

    def clear_place(self, left: float, right: float) -> float:
        """Return the middle of the longest stretch of a segment on which nothing sits."""
        s = self.model
        parts = (*s.bearings, *s.wheels, *s.disks, *s.keyseats, *s.grooves, *s.holes)
        taken = sorted([left, right, *(p.x for p in parts if left < p.x < right)])
        return sum(max(pairwise(taken), key=lambda ends: ends[1] - ends[0])) / 2 * self.unit

    def notches(self) -> None:
        shaft, pt, cut = self.model, self.pt, self.faces["white", INK, 2.5]
        for seat in shaft.keyseats:
            x, r = self.at(seat.x)
            # A design that gives no key says nothing of the seat's length.
            half = (seat.key_length or 0) * self.unit / 2 or 0.75 * r
            slot = box(x, 2 * half, 0.7 * r, r)
            slot[:, 0] = slot[:, 0].clip(0, shaft.profile.length * self.unit)
            self.faces[GREY, INK, 2.5].append(slot)
        for groove in (*shaft.grooves, *shaft.ring_grooves):
            (x, r), root = self.at(groove.x), groove.d * self.unit / 2
            width = max((getattr(groove, "width", 0) or 2 * (groove.r or 0)) * self.unit, 2.5 * pt)
            if getattr(groove, "ring", None):
                self.faces[INK, INK, 4] += [
                    box(x, width / 2, k * root, k * (r + 4 * pt)) for k in (1, -1)
                ]
            cut += [box(x, width, root, r), box(x, width, -r, -root)]
            self.lines[INK, 0.5, "-", 2.5].append(box(x, width, -root, root)[[1, 2, 3, 0]])
        for hole in shaft.holes:
            cut.append(self.arc(self.at(hole.x)[0], 0, hole.a * self.unit / 2, 0, 360))
        for part in (*shaft.keyseats, *shaft.grooves, *shaft.ring_grooves, *shaft.holes):
            x, r = self.at(part.x)
            kind = part.noun
            texts = [f"{kind} {shortened(part.name)}".strip(), kind.removeprefix("ring ")]
            self.below.append(Label(x, -r, texts, INK, rank=1))

    def bearings(self) -> None:
        size = 9 * self.pt
        for bearing in self.model.bearings:
            x, r = self.at(bearing.x)
            width = (bearing.width or 0) * self.unit
            self.lines[INK, 0.8, "-", 4].append(bearing_symbol(x, 2 * r, size, width))
            if bearing.locating:  # a housing that grips its outer ring
                jaws = box(x, (width or size) + 5 * self.pt, r + size / 2, r + size + 2.5 * self.pt)
                self.lines[INK, 1.8, "-", 4] += [jaws[[1, 2, 3, 0]] * (1, k) for k in (1, -1)]
            name = shortened(bearing.name)
            texts = [name if "bearing" in name.lower() else f"bearing {name}".strip(), name]
            if bearing.model:
                texts[:1] = [f"{name}, {bearing.model}".lstrip(", ")]
            self.below.append(Label(x, -r - size, texts, INK))

    def wheels(self) -> None:
        shaft, pt = self.shaft, self.pt
        reach = self.R + _WHEEL * pt
        sized: list[tuple[Any, float, str]] = [
            *((gear, record(gear).pitch_diameter, GEAR) for gear in shaft.gears),
            *((pulley, record(pulley).diameter, PULLEY) for pulley in shaft.pulleys),
            *((wheel, record(wheel).pitch_diameter, _SPROCKET) for wheel in shaft.sprockets),
            *((disk, 0.0, DISK) for disk in shaft.disks),
        ]
        for part, metres, colour in sized:
            x, r = self.at(record(part).x)
            diameter = max(metres * self.unit, 2 * r + 4 * pt) if metres else 2 * r + 30 * pt
            width = (record(part).hub_length or 0) * self.unit
            corners = wheel_symbol(x, diameter, width or 13 * pt, reach)
            self.faces[colour, INK, 1].append(corners)
            if isinstance(gear := record(part), Gear) and gear.kind != "spur":
                self.teeth(gear, corners)
            name, mass = _named(part), part.mass if part.weight is None else part.weight
            texts = [name] if metres else [f"{name}\n{as_text(mass)}", name]
            self.tops[id(part)] = Label(x, min(diameter / 2, reach), texts, INK)

        for hub in (torque for torque in self.model.torques if torque.hub_length):
            x, r = self.at(hub.x)
            outside = (hub.hub_diameter or 0) * self.unit or 2 * r + 12 * pt
            width = (hub.hub_length or 0) * self.unit
            self.faces[DISK, INK, 1.1].append(wheel_symbol(x, outside, width, reach))

    def teeth(self, gear: Gear, corners: Points) -> None:
        """Slope a bevel gear's rim towards its apex, or show the slant of the near side's teeth."""
        (x, r), pt = self.at(gear.x), self.pt
        half, top = np.ptp(corners[:, 0]) / 2, corners[:, 1].max()
        if gear.kind == "bevel":
            towards = (corners[:, 0] - x) / half * (1 if gear.apex == "right" else -1)
            corners[:, 1] *= 1 - (towards + 1) / 2 * 0.7 * (1 - r / top)
            return
        # A right hand falls to the right, and a worm's thread does so steeply.
        steep, hand = gear.kind == "worm", HANDS[gear.hand or ""]
        if steep:
            starts = np.arange(-half, half - 2 * pt, 4 * pt)
            threads = [[(x + at, top * hand), (x + at + 2 * pt, -top * hand)] for at in starts]
            self.lines[INK, 0.6, "-", 2.3] += threads
            return
        drop, layer = min(0.4 * half, 4 * pt), 2.3 if gear.joint == "integral" else 1.5
        for y in np.arange(-top + 7 * pt + drop, top - 7 * pt - drop, 4.5 * pt):
            rise = (drop * hand, 0, -drop * hand) if hand else (drop, -drop, drop)
            self.lines[INK, 0.5, "-", layer].append(
                np.column_stack([(x - half, x, x + half), np.add(y, rise)])
            )

    def arc(self, x: float, y: float, r: float, start: float, end: float) -> Points:
        angle = np.radians(np.linspace(start, end, 25))
        return np.column_stack([x + r * np.cos(angle), y + r * np.sin(angle)])

    def arrow(self, path: Any, colour: str, lw: float = 1.5) -> None:
        """Add a line whose last point is the tip of an arrowhead."""
        path, size = np.array(path, float), 4 * lw * self.pt
        tip = path[-1]
        shank = path[np.hypot(*(path - tip).T) >= size]
        ahead = tip - (shank[-1] if len(shank) else path[0])
        ahead *= size / np.hypot(*ahead)
        base, across = tip - ahead, 0.38 * np.array([-ahead[1], ahead[0]])
        self.lines[colour, lw, "-", 5].append([*shank, base])
        self.faces[colour, colour, 5].append([tip, base + across, base - across])

    def force(self, x: float, r: float, y: float, z: float, small: bool = False) -> None:
        pt = self.pt
        if y:
            ends = [(x, r), (x, self.R + 14 * pt if small else self.R + _ARROW * pt)]
            self.arrow(ends if y > 0 else ends[::-1], FORCE_COLOUR, 1 if small else 1.5)
        if z:  # the arrow's point comes towards the reader, or its feathers go away
            size = (3 if small else 4.2) * pt
            self.faces["white", FORCE_COLOUR, 6].append(self.arc(x, 0, size, 0, 360))
            if z > 0:
                self.faces[FORCE_COLOUR, FORCE_COLOUR, 7].append(self.arc(x, 0, size / 4, 0, 360))
            else:
                cross = box(x, 1.4 * size, -0.7 * size, 0.7 * size)
                self.lines[FORCE_COLOUR, 1, "-", 7] += [cross[[0, 2]], cross[[1, 3]]]

    def torque(self, x: float, r: float, T: float) -> None:
        """About +x, y turns towards z, so the side nearest the reader moves down."""
        if T:
            near = self.arc(0, 0, 1, 105, -75) if T > 0 else self.arc(0, 0, 1, -105, 75)
            size = np.array([7 * self.pt, r + 8 * self.pt])
            self.arrow(near * size + np.array([x + 6 * self.pt, 0]), TORQUE_COLOUR, 1.3)

    def couple(self, x: float, r: float, xy: float, xz: float) -> None:
        """A positive couple turns +x upwards (xy), or towards the reader (xz)."""
        size = r + 9 * self.pt
        if xy:
            self.arrow(self.arc(x, 0, size, 20, 160)[:: 1 if xy > 0 else -1], GREEN, 1.3)
        if xz:
            near = self.arc(0, 0, 1, 20, -200) * (size, 6 * self.pt) + (x, 0)
            self.arrow(near[:: 1 if xz > 0 else -1], PURPLE, 1.3)

    def loads(self) -> None:
        for load in self.shaft.point_loads:
            self.point_load(load)
        for part in self.shaft.distributed:
            si, pt = record(part), self.pt
            count = int(np.clip((si.end - si.start) * self.unit / (22 * pt), 1, 30)) + 1
            for metres in np.linspace(si.start, si.end, count):
                self.force(*self.at(metres), si.y, si.z, small=True)
            top, (x, r) = self.R + 14 * pt, self.at((si.start + si.end) / 2)
            ends = [(si.start * self.unit, top), (si.end * self.unit, top)]
            self.lines[FORCE_COLOUR if si.y or si.z else TORQUE_COLOUR, 1, "-", 5].append(ends)
            self.torque(x, r, si.torque)
            self.describe(part, x, top, part.torque, _components(wy=part.y, wz=part.z))

    def point_load(self, load: PointLoad) -> None:
        x, r = self.at(record(load.part).x)
        self.force(x, r, load.y.magnitude, load.z.magnitude)
        self.torque(x, r, load.torque.magnitude)
        if load.kind == "couple":
            self.couple(x, r, load.xy.magnitude, load.xz.magnitude)
        sizes = _components(Fx=load.axial, Fy=load.y, Fz=load.z)
        sizes = sizes or _components(Cxy=load.xy, Cxz=load.xz)
        wheel = self.tops.get(id(load.part))
        if Fx := load.axial.magnitude:  # a gear's is drawn at its mesh, which shows its couple
            y = math.cos(record(load.part).mesh_angle) * (wheel.y - 3 * self.pt) if wheel else 0.0
            self.arrow([(x, y), (x + math.copysign(26 * self.pt, Fx), y)], FORCE_COLOUR)
        top = self.R + _ARROW * self.pt if load.y.magnitude else r + 9 * self.pt
        self.describe(load.part, x, max(top, wheel.y if wheel else 0), load.torque, sizes)

    def describe(self, part: Part, x: float, y: float, torque: Quantity, sizes: str) -> None:
        name, T = _named(part), _components(T=torque)
        first = ", ".join(filter(None, [name, T if sizes else ""]))
        self.tops[id(part)] = Label(x, y, [f"{first}\n{sizes or T}".strip(), name], INK)
