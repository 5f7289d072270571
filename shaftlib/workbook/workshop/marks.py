"""What a sheet is made of, in millimetres of paper. Both writers draw these and nothing else."""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.ft2font import LoadFlags

Point: TypeAlias = tuple[float, float]

FONT = "DejaVu Sans"
CAPITAL = 0.729  # of that font's size
SMALL, LARGE = 2.5, 3.5  # the heights of capitals
LINE = 4.4  # from one line of small text to the next
ARROW = 2.5

# Each pen's width, and its dashes and gaps.
PENS: dict[str, tuple[float, tuple[float, ...]]] = {
    "outline": (0.5, ()),
    "thin": (0.18, ()),
    "hidden": (0.25, (3, 1)),
    "centre": (0.18, (8, 1, 1, 1)),
    "phantom": (0.25, (3, 0.7, 0.5, 0.7, 0.5, 0.7)),
}


class Line(NamedTuple):
    start: Point
    end: Point
    pen: str = "thin"


class Arc(NamedTuple):
    """It runs anticlockwise, between angles in degrees."""

    centre: Point
    r: float
    start: float = 0
    end: float = 360
    pen: str = "outline"

    def at(self, angle: float) -> Point:
        return towards(self.centre, angle, self.r)

    def points(self) -> list[Point]:
        count = math.ceil((self.end - self.start) / 4) or 1
        return [self.at(self.start + (self.end - self.start) * i / count) for i in range(count + 1)]


class Arrow(NamedTuple):
    tip: Point
    angle: float  # the way that it points

    def points(self) -> list[Point]:
        return [self.tip, *(towards(self.tip, self.angle + turn, -ARROW) for turn in (9, -9))]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def size(self) -> Point:
        return self.right - self.left, self.top - self.bottom


class Text(NamedTuple):
    """One level line of words, from the left end of its baseline."""

    at: Point
    words: str
    height: float = SMALL

    @property
    def box(self) -> Box:
        (x, y), h = self.at, self.height
        return Box(x, y - 0.33 * h, x + width(self.words, h), y + 1.28 * h)


Stroke: TypeAlias = Line | Arc | Arrow


class Dimension(NamedTuple):
    """A size as it looks, with the points from which a CAD program measures it."""

    kind: Literal["along", "across", "radius", "diameter"]
    points: tuple[Point, ...]  # both ends and one on its line; or a centre and one on its arc
    form: str  # its words, with <> for the figure
    text: Text
    strokes: tuple[Stroke, ...]


Mark: TypeAlias = Stroke | Text | Dimension


class View(NamedTuple):
    """Marks, and the place on the sheet from which they are measured."""

    origin: Point
    marks: list[Mark]


def towards(point: Point, angle: float, distance: float) -> Point:
    turn = math.radians(angle)
    return point[0] + distance * math.cos(turn), point[1] + distance * math.sin(turn)


def path(*points: Point, pen: str = "thin") -> list[Line]:
    return [Line(a, b, pen) for a, b in pairwise(points) if a != b]


def rectangle(box: Box, pen: str) -> list[Line]:
    left, bottom, right, top = box
    return path((left, bottom), (right, bottom), (right, top), (left, top), (left, bottom), pen=pen)


@cache
def _advance(letter: str) -> float:
    font = get_font(findfont(FontProperties(family=[FONT], style="normal", weight="normal")))
    font.set_size(100, 72)
    return font.load_char(ord(letter), LoadFlags.NO_HINTING).linearHoriAdvance / 65536 / 100


def width(words: str, height: float = SMALL) -> float:
    return sum(map(_advance, words)) * height / CAPITAL


def wrapped(words: str, room: float, height: float = SMALL) -> list[str]:
    """Return words as lines that fit. A word that is longer than a line is broken."""
    lines = [""]
    for word in words.split():
        if width(joined := f"{lines[-1]} {word}".strip(), height) <= room:
            lines[-1] = joined
            continue
        lines += [""] * bool(lines[-1])
        for letter in word:
            lines += [""] * (width(lines[-1] + letter, height) > room)
            lines[-1] += letter
    return lines


def flattened(marks: Iterable[Mark]) -> Iterator[Stroke | Text]:
    for mark in marks:
        yield from (*mark.strokes, mark.text) if isinstance(mark, Dimension) else (mark,)


def bounds(marks: Iterable[Mark]) -> Box:
    points: list[Point] = []
    for mark in flattened(marks):
        if isinstance(mark, Text):
            points += [mark.box[:2], mark.box[2:]]
        elif isinstance(mark, Arc):
            quarters = (angle for angle in range(0, 360, 90) if mark.start < angle < mark.end)
            points += map(mark.at, (mark.start, *quarters, mark.end))
        else:
            points += mark[:2] if isinstance(mark, Line) else mark.points()
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def arrowed(start: Point, end: Point, angle: float) -> list[Stroke]:
    """Return a dimension line that runs at an angle. If it is short, its arrows are outside."""
    if math.dist(start, end) >= 2.4 * ARROW:
        return [Line(start, end), Arrow(start, angle + 180), Arrow(end, angle)]
    line = Line(towards(start, angle, -1.5 * ARROW), towards(end, angle, 1.5 * ARROW))
    return [line, Arrow(start, angle), Arrow(end, angle + 180)]


def along(left: Point, right: Point, y: float, form: str, figure: str) -> Dimension:
    """Return a level dimension at height y. Words that do not fit on it go to its left."""
    words, (a, b) = form.replace("<>", figure), (left[0], right[0])
    strokes = arrowed((a, y), (b, y), 0)
    for x, foot in (left, right):
        way = math.copysign(1, y - foot)
        strokes.append(Line((x, foot + 0.8 * way), (x, y + way)))
    x = (a + b - width(words)) / 2
    if x < a + 1:
        x = a - ARROW - 0.7 - width(words)
        strokes.append(Line((x, y), (a, y)))
    return Dimension("along", (left, right, (a, y)), form, Text((x, y + 1.3), words), (*strokes,))


def across(low: Point, high: Point, x: float, form: str, figure: str) -> Dimension:
    """Return an upright dimension at x, with its words level and to its right."""
    strokes = arrowed((x, low[1]), (x, high[1]), 90)
    strokes += [Line((foot + 0.8, y), (x + 1, y)) for foot, y in (low, high)]
    text = Text((x + 2, (low[1] + high[1] - SMALL) / 2), form.replace("<>", figure))
    return Dimension("across", (low, high, (x, low[1])), form, text, (*strokes,))


def broken(dimensions: list[Dimension]) -> list[Dimension]:
    """Return dimensions with a gap in each upright line that would cross another's words."""
    boxes = sorted((dimension.text.box for dimension in dimensions), key=lambda box: box.bottom)

    def pieces(stroke: Stroke) -> Iterator[Stroke]:
        if not isinstance(stroke, Line) or (x := stroke.start[0]) != stroke.end[0]:
            yield stroke
            return
        low, high = sorted((stroke.start[1], stroke.end[1]))
        for box in boxes:
            if box.left - 0.5 < x < box.right + 0.5 and low < box.top and box.bottom < high:
                yield from path((x, min(low, box.bottom)), (x, box.bottom))
                low = box.top
        yield from path((x, low), (x, max(low, high)))

    return [d._replace(strokes=tuple(p for s in d.strokes for p in pieces(s))) for d in dimensions]
