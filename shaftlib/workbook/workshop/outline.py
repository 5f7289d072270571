"""The shaft from the side, with its keyseats and holes facing the reader.

The datum is at (0, 0), and k is millimetres of paper to a metre of shaft.
"""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby

from shaftlib.shaft.review.mounting import Mount, half_chord

from .marks import Arc, Line, path
from .piece import Channel, Fillet, Piece, Slot


def fillet_arc(fillet: Fillet, k: float) -> Arc:
    """Return the upper arc. One too large for its step ends at the step's corner."""
    rise, r = (fillet.high.d - fillet.low.d) / 2, fillet.r
    run = half_chord(r, rise)
    sweep, y = math.degrees(math.asin(min(run / r, 1))), (fillet.low.d / 2 + r) * k
    if fillet.low.start < fillet.high.start:
        return Arc(((fillet.x - run) * k, y), r * k, 270, 270 + sweep)
    return Arc(((fillet.x + run) * k, y), r * k, 270 - sweep, 270)


def groove_side(cut: Channel, x: float, side: int, top: float, k: float) -> list[Line | Arc]:
    """Return half of a groove, from its middle at x up to a surface at the radius `top`."""
    pen = "outline" if cut.width else "phantom"
    r, root, half = cut.r * cut.rounded, cut.root / 2, cut.drawn / 2
    run = half_chord(r, cut.depth)
    flat, wall = (x + side * (half - run)) * k, (x + side * half) * k
    marks: list[Line | Arc] = [*path((x * k, root * k), (flat, root * k), pen=pen)]
    if r:
        sweep = side * math.degrees(math.asin(min(run / r, 1)))
        start, end = sorted((270, 270 + sweep))
        marks.append(Arc((flat, (root + r) * k), r * k, start, end, pen))
    return [*marks, *path((wall, (root + min(r, cut.depth)) * k), (wall, top * k), pen=pen)]


def remaining(
    start: float, end: float, taken: Iterable[tuple[float, float]]
) -> Iterator[tuple[float, float]]:
    """Yield what is left of a stretch when others are taken out of it."""
    for low, high in (*sorted(taken), (end, end)):
        if min(low, end) > start:
            yield start, min(low, end)
        start = max(start, high)


def bores(piece: Piece) -> Iterator[tuple[float, float, float]]:
    """Yield the start, end and size of each stretch of one bore."""
    profile = piece.profile
    steps = profile.bore_steps()
    for _, run in groupby(range(len(profile.d)), lambda i: sum(i >= step for step in steps)):
        first, *_, last = [*run] * 2
        if profile.bore[first]:
            yield profile.edges[first], profile.edges[last + 1], profile.bore[first]


def outline(piece: Piece, k: float) -> list[Line | Arc]:
    upper = list(_upper(piece, k))
    marks = [*upper, *map(_mirrored, upper)]
    marks.append(Line((-4, 0), (piece.profile.length * k + 4, 0), "centre"))
    for key, slot in piece.keyseats:
        marks += _keyseat(piece, key, slot, k)
    for hole in piece.model.holes:
        x, r = hole.x * k, hole.a / 2 * k
        marks += [Arc((x, 0), r), Line((x, -r - 2), (x, r + 2))]
    return marks


def _mirrored(mark: Line | Arc) -> Line | Arc:
    if isinstance(mark, Line):
        return Line((mark.start[0], -mark.start[1]), (mark.end[0], -mark.end[1]), mark.pen)
    x, y = mark.centre
    return Arc((x, -y), mark.r, 360 - mark.end, 360 - mark.start, mark.pen)


def _upper(piece: Piece, k: float) -> Iterator[Line | Arc]:
    profile, gap = piece.profile, piece.profile.gap

    def radius(x: float) -> float:
        return max(profile.d[i] for i in profile.beside(x)) / 2

    grooves = [(x - cut.drawn / 2, x + cut.drawn / 2) for x, cut in piece.grooves]
    for x, cut in piece.grooves:
        for side in (-1, 1):
            if profile.holds(wall := x + side * cut.drawn / 2):
                yield from groove_side(cut, x, side, radius(wall), k)
                pen = "outline" if cut.width else "phantom"
                yield Line((wall * k, 0), (wall * k, (cut.root / 2 + cut.depth) * k), pen)
    arcs = [(fillet, fillet_arc(fillet, k)) for fillet in piece.fillets]
    yield from (arc for _, arc in arcs)
    for seat in piece.mounting.seats:
        ends = [(fillet.x, arc.centre[0] / k) for fillet, arc in arcs if fillet.low == seat]
        for a, b in remaining(seat.start, seat.end, [*grooves, *((min(e), max(e)) for e in ends)]):
            yield Line((a * k, seat.d / 2 * k), (b * k, seat.d / 2 * k), "outline")
    for edge in piece.mounting.edges:
        roots = [cut.root / 2 for x, cut in piece.grooves if abs(x - edge) < cut.drawn / 2 - gap]
        yield Line((edge * k, 0), (edge * k, min(roots, default=radius(edge)) * k), "outline")
    for start, end, bore in bores(piece):
        y = bore / 2 * k
        yield Line((start * k, y), (end * k, y), "hidden")
        inner = (x for x in (start, end) if gap < x < profile.length - gap)
        yield from (Line((x * k, 0), (x * k, y), "hidden") for x in inner)


def key_reach(key: Mount, slot: Slot) -> tuple[float, float]:
    """Return the straight part as it is drawn. One of no known length is only a token."""
    half = (slot.length or min(slot.d, key.seat.end - key.seat.start) / 3) / 2
    return key.x - half, key.x + half


def _keyseat(piece: Piece, key: Mount, slot: Slot, k: float) -> Iterator[Line | Arc]:
    pen = "outline" if slot.length and slot.width else "phantom"
    half, seat, rises = (slot.width or slot.d / 4) / 2, key.seat, piece.mounting.rises
    # Where the shaft ends or steps down, the cutter runs out into the air.
    low = 0.0 if rises(seat, seat.start) else seat.start
    high = piece.profile.length if rises(seat, seat.end) else seat.end
    start, end = key_reach(key, slot)
    start, end = max(start, low), min(end, high)
    upper: list[Line | Arc] = [Line((start * k, half * k), (end * k, half * k), pen)]
    for x, side, room in ((start, -1, start - low), (end, 1, high - end)):
        if room <= 0:
            continue
        if slot.kind == "end-mill":
            sweep = math.degrees(math.asin(min(room / half, 1)))
            first, last = sorted((90, 90 - side * sweep))
            upper.append(Arc((x * k, 0), half * k, first, last, pen))
        else:
            out = (x + side * min(room, slot.d / 2)) * k
            upper += path((x * k, 0), (x * k, half * k))
            upper += path((x * k, half * k), (out, half * k), (out, 0), pen="phantom")
    yield from (*upper, *map(_mirrored, upper))
