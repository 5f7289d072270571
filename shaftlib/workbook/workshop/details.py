"""The small views: a section through each keyseat, and a detail of each groove."""

import math
from collections.abc import Iterator

from . import marks
from .marks import LARGE, LINE, Arc, Arrow, Dimension, Line, Mark, Text
from .outline import groove_side, remaining
from .piece import Channel, Piece, Slot, starred

_HATCH = 2.0  # between its lines


def extent(piece: Piece, shape: Slot | Channel) -> tuple[float, float]:
    """Return the size that picks a view's scale, and the most that it should take on paper."""
    if isinstance(shape, Slot):
        return max(slot.d for _, slot in piece.keyseats), 42  # so sections compare by eye
    return max(shape.drawn, shape.depth), 16


def detail(piece: Piece, shape: Slot | Channel, k: float, scale: str) -> list[Mark]:
    """Return a view, with its heading and remarks below it."""
    letter = piece.letters[shape]
    if isinstance(shape, Slot):
        drawn, heading = list(_section(piece, shape, k)), f"{letter}–{letter}"
        remarks = list(_of_keyseat(piece, shape))
    else:
        drawn, heading = list(_groove(piece, shape, k)), f"Groove {letter}"
        remarks = list(_of_groove(piece, shape))
    box = marks.bounds(drawn)
    x, y = box.left, box.bottom - 6.5
    drawn.append(Text((x, y), f"{heading} ({scale})", LARGE))
    return [*drawn, *(Text((x, y - 0.6 - LINE * i), line) for i, line in enumerate(remarks, 1))]


def _of_keyseat(piece: Piece, slot: Slot) -> Iterator[str]:
    corner = f"floor corners R{piece.figure(slot.r)}{starred(slot.given[1])}"
    yield f"{slot.kind.capitalize()}, {corner}"
    if not slot.depth:
        yield "DEPTH NOT GIVEN" if slot.width else "WIDTH AND DEPTH NOT GIVEN"
    if not slot.length:
        yield "LENGTH NOT GIVEN"
    elif slot.kind != "end-mill":
        yield "Run-out beyond the straight part"
    elif slot.width:
        yield f"{piece.figure(slot.length + slot.width)} over its round ends"


def _of_groove(piece: Piece, cut: Channel) -> Iterator[str]:
    if cut.ring is None:
        yield "Relief, against the shoulder" if cut.wall else "U-groove"
        return
    yield f"For a {cut.ring or 'retaining'} ring"
    if not cut.width:
        yield "WIDTH NOT GIVEN"
    if not cut.r:
        yield "Corner radius not given"
    elif not cut.rounded:
        yield f"NO ROOM FOR ITS R{piece.figure(cut.r)}"


def _section(piece: Piece, slot: Slot, k: float) -> Iterator[Mark]:
    """Seen from the left, a keyseat that faced the reader is on the right."""
    R, bore = slot.d / 2 * k, slot.bore / 2 * k
    half, floor = slot.width / 2 * k * bool(slot.depth), R - slot.depth * k
    lip = math.sqrt(R**2 - half**2)
    # A wide and shallow one is only a flat.
    flat = min(half, math.sqrt(max(R**2 - floor**2, 0))) if floor > lip else half
    opening = math.degrees(math.asin(flat / R))
    yield Arc((0, 0), R, opening, 360 - opening)
    yield from (Line((-R - 2, 0), (R + 2, 0), "centre"), Line((0, -R - 2), (0, R + 2), "centre"))
    if bore:
        yield Arc((0, 0), bore)
    yield from _hatching(R, bore, floor, half)
    if not slot.depth:
        return
    r, edge = min(slot.r * k, half, max(lip - floor, 0)), max(lip, floor)
    yield Line((floor, r - flat), (floor, flat - r), "outline")
    for side, start in ((1, 90), (-1, 180)):
        yield from marks.path((floor + r, side * flat), (edge, side * flat), pen="outline")
        if r:
            yield Arc((floor + r, side * (flat - r)), r, start, start + 90)
    form = f"<>{starred(slot.given[0])}"
    yield marks.across((lip, -half), (lip, half), R + 7, form, piece.figure(slot.width))
    yield marks.along((floor, half), (R, 0), R + 5, "<>*", piece.figure(slot.depth))


def _hatching(R: float, bore: float, floor: float, half: float) -> Iterator[Line]:
    """Each line is y = x + c, less what lies in the bore or the keyseat."""

    def chord(r: float, c: float) -> tuple[float, float]:
        reach = math.sqrt(max(2 * r**2 - c**2, 0)) / 2
        return -c / 2 - reach, -c / 2 + reach

    count = int(R / _HATCH)
    for i in range(-count, count + 1):
        c = i * _HATCH * math.sqrt(2)
        air = [chord(bore, c), (max(floor, -half - c), half - c)]
        for a, b in remaining(*chord(R, c), [(a, b) for a, b in air if a < b]):
            yield Line((a, a + c), (b, b + c))


def _groove(piece: Piece, cut: Channel, k: float) -> Iterator[Mark]:
    top, root, half = cut.d / 2 * k, cut.root / 2 * k, cut.drawn / 2 * k
    reach, bottom = half + 7, root - 4
    heights = {side: top + 4 * (side == cut.wall) for side in (-1, 1)}
    arcs: list[Arc] = []
    for side, y in heights.items():
        drawn = groove_side(cut, 0, side, y / k, k)
        arcs += [mark for mark in drawn if isinstance(mark, Arc)]
        yield from (*drawn, Line((side * half, y), (side * reach, y), "outline"))
    # The rest of the shaft is broken away.
    zigzag = [(-3.0, bottom), (-2.3, bottom + 1), (-1.3, bottom - 1), (-0.6, bottom)]
    corners = (-reach, heights[-1]), (-reach, bottom), *zigzag, (reach, bottom), (reach, heights[1])
    yield from marks.path(*corners)
    if cut.width:
        form = "(<>)" if cut.ring is None else "<>"  # a U-groove's follows from its other sizes
        ends = (-half, heights[-1]), (half, heights[1])
        yield marks.along(*ends, max(heights.values()) + 5, form, piece.figure(cut.width))
    yield marks.across((0, root), (half, top), reach + 4, "(<>)", piece.figure(cut.depth))
    if arcs:
        arc = arcs[-1]
        angle = (arc.start + arc.end) / 2
        tip, form = arc.at(angle), f"R<>{starred(cut.r_given)}"
        knee = marks.towards(tip, angle, (tip[1] - bottom + 6) / -math.sin(math.radians(angle)))
        text = Text((knee[0] + 1, knee[1] + 1), form.replace("<>", piece.figure(cut.r)))
        strokes = Arrow(tip, angle + 180), Line(tip, knee), Line(knee, (text.box.right, knee[1]))
        yield Dimension("radius", (arc.centre, tip), form, text, strokes)
