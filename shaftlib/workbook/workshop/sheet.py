"""Choosing the paper and the scale, and finding each view a place."""

from functools import cache
from typing import NamedTuple

from shaftlib.base.errors import InputError
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.review.review import Review

from . import marks, titles
from .details import detail, extent
from .elevation import elevation
from .marks import Box, Mark, Point, View
from .piece import Piece

# Millimetres, lying on their long sides.
PAPERS: dict[str, dict[str, Point]] = {
    "SI": {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594),
           "A0": (1189, 841)},
    "US": {"ANSI A": (279.4, 215.9), "ANSI B": (431.8, 279.4), "ANSI C": (558.8, 431.8),
           "ANSI D": (863.6, 558.8), "ANSI E": (1117.6, 863.6)},
}  # fmt: skip
SCALES = {
    "SI": [50, 20, 10, 5, 2, *(1 / n for n in (1, 2, 5, 10, 20, 50, 100))],
    "US": [40, 20, 10, 4, 2, *(1 / n for n in (1, 2, 4, 8, 16, 32, 64, 128))],
}
MARGIN = 10.0
MOST = 150  # steps, cuts and parts: their labels would fill the largest sheet
_ON_SCREEN = 150.0  # the length of a shaft whose lettering can be read at the width of a page
_THINNEST, _SHORTEST = 10.0, 3.0  # on paper, of a seat that is easily read: our own rule


class Sheet(NamedTuple):
    paper: str
    size: Point
    scale: float
    views: list[View]  # the shaft's is the first


def ratio(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def check_count(model: Model) -> None:
    """Refuse at once what no sheet could hold."""
    cuts = model.keyseats, model.grooves, model.ring_grooves, model.holes
    steps = model.profile.steps(), model.profile.bore_steps()
    parts = model.bearings, model.wheels, model.disks, model.torques
    if (count := sum(map(len, (*cuts, *steps, *parts)))) > MOST:
        raise InputError(
            f"The shaft is too crowded to draw: it has {count} steps, cuts and parts, and the "
            f"largest sheet takes no more than {MOST}."
        )


class Layout:
    def __init__(self, piece: Piece, review: Review) -> None:
        self.piece, self.review, self.notes = piece, review, titles.notes(piece, review)
        self._elevation = cache(lambda scale: elevation(piece, 1000 * scale))

    def smallest(self) -> tuple[Sheet, Sheet]:
        """Return the smallest sheet that is easily read, at the largest scale that fits on it.

        It comes twice: for paper, and for CAD, where no view is enlarged.
        """
        piece, papers, scales = self.piece, PAPERS[self.piece.system], SCALES[self.piece.system]
        length, seats = 1000 * piece.profile.length, piece.mounting.seats
        easy = max(max(_THINNEST / s.d, _SHORTEST / (s.end - s.start)) for s in seats) / 1000
        # A slender shaft, or one narrow collar, is not worth more than the middle size of paper.
        middle = list(papers.values())[2][0] - 2 * MARGIN - 60
        easy = min(easy, next((s for s in scales if s * length <= middle), 0.0))
        for least in (easy, easy / 5):
            for paper, (wide, _) in papers.items():
                for scale in (s for s in scales if least * length <= s * length < wide):
                    sheet = self._on(paper, scale, enlarged=True)
                    if sheet and (twin := self._on(paper, scale, enlarged=False)):
                        return sheet, twin
        raise InputError(
            f"The shaft is too crowded or too large to draw: its sizes and views do not fit on "
            f"{paper}, the largest sheet."
        )

    def compact(self, scale: float) -> Sheet:
        """Return the views alone, drawn small so that their lettering is large on a screen."""
        scale = min(scale, _ON_SCREEN / (1000 * self.piece.profile.length))
        views = [self._elevation(scale), *self._details(scale, enlarged=True)]
        boxed = [(view, marks.bounds(view)) for view in views]
        wide = max(box.size[0] for _, box in boxed) + 20
        room = Box(0, -sum(box.size[1] + 10 for _, box in boxed) - 10, wide, 0)
        placed = list(zip(_packed(boxed, room, [], 5), boxed, strict=True))
        tall = 5 - min(at[1] + box.bottom for (at, _), (_, box) in placed)
        return Sheet("", (wide, tall), scale, [View((x, y + tall), v) for ((x, y), v), _ in placed])

    def _on(self, paper: str, scale: float, enlarged: bool) -> Sheet | None:
        """Return the sheet, if all fits on it. Unless `enlarged`, every view has the one scale."""
        size = PAPERS[self.piece.system][paper]
        frame = Box(MARGIN, MARGIN, size[0] - MARGIN, size[1] - MARGIN)
        main = self._elevation(scale)
        box = marks.bounds(main)
        if box.size[0] > frame.size[0] - 8 or box.size[1] > frame.size[1] - 50:
            return None
        block = titles.title_block(self.piece, self.review, ratio(scale), paper)
        corner = frame.right - titles.BLOCK
        taken = [Box(corner, MARGIN, frame.right, MARGIN + marks.bounds(block).top)]
        notes = titles.listed(self.notes, min(corner - MARGIN - 8, 260))
        words = marks.bounds(notes)
        taken.append(Box(MARGIN, MARGIN, MARGIN + 4 + words.right, MARGIN + 3 + words.size[1]))
        fixed = [
            View((corner, MARGIN), block),
            View((MARGIN + 4, MARGIN + 3 - words.bottom), notes),
            View((0, 0), [*marks.rectangle(frame, "outline")]),
        ]
        details = self._details(scale, enlarged)
        boxed = [(main, box), *((view, marks.bounds(view)) for view in details)]
        for gap in (30, 20, 12, 5):
            if views := _packed(boxed, frame, taken, gap):
                return Sheet(paper, size, scale, [*views, *fixed])
        return None

    def _details(self, scale: float, enlarged: bool) -> list[list[Mark]]:
        views = []
        for shape in self.piece.letters:
            size, room = extent(self.piece, shape)
            fitting = (s for s in SCALES[self.piece.system] if 1000 * s * size <= room)
            own = next(fitting, scale) if enlarged else scale
            views.append(detail(self.piece, shape, 1000 * own, ratio(own)))
        return views


def _packed(
    views: list[tuple[list[Mark], Box]], frame: Box, taken: list[Box], gap: float
) -> list[View]:
    """Centre the first view at the top, and put each other as high and as far left as it goes."""
    placed, taken, beside = list[View](), list(taken), max(gap, 9)
    for view, box in views:
        wide, tall = box.size
        lefts = sorted({frame.left + beside, *(other.right + beside for other in taken)})
        tops = sorted({frame.top - gap, *(other.bottom - gap for other in taken)}, reverse=True)
        if not placed:
            lefts, tops = [(frame.left + frame.right - wide) / 2], tops[:1]
        spots = (Box(x, y - tall, x + wide, y) for y in tops for x in lefts)
        inside = (s for s in spots if s.right <= frame.right - 4 and s.bottom >= frame.bottom + 4)
        spot = next((s for s in inside if all(_apart(s, other) for other in taken)), None)
        if spot is None:
            return []
        # Nothing goes beside the shaft, where it would be read as a view of its end.
        taken.append(spot if placed else spot._replace(left=frame.left, right=frame.right))
        placed.append(View((spot.left - box.left, spot.top - box.top), view))
    return placed


def _apart(a: Box, b: Box) -> bool:
    return max(a.left - b.right, b.left - a.right, a.bottom - b.top, b.bottom - a.top) >= 4
