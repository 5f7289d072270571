"""The workshop drawing of a shaft, to be shown or saved."""

import os
from functools import cached_property
from pathlib import Path
from typing import Any

from shaftlib.base.errors import InputError, quiet
from shaftlib.base.files import write_atomically
from shaftlib.base.floats import System
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.units import expect
from shaftlib.shaft.design.reading import load_shaft
from shaftlib.shaft.design.shaft import Shaft, review
from shaftlib.shaft.review.review import Review
from shaftlib.shaft.typed.entry import record
from shaftlib.workbook.drawing.labels import shortened
from shaftlib.workbook.drawing.style import Bundle, Picture, bundled, png

from .piece import UNITS, Piece
from .plotting import plain_style, plotted, printed
from .sheet import Layout, Sheet, check_count, ratio
from .titles import verdict


class Blueprint:
    """A drawing on a standard sheet. A notebook shows it as a picture."""

    def __init__(self, layout: Layout) -> None:
        self._layout, (self._sheet, self._full_size) = layout, layout.smallest()
        self._title = shortened(layout.piece.model.title, 120)

    @property
    def scale(self) -> str:
        """The scale of the main view, such as "1:2"."""
        return ratio(self._sheet.scale)

    @property
    def sheet(self) -> str:
        """The size of paper on which it is to that scale, such as "A3"."""
        return self._sheet.paper

    @property
    def alt(self) -> str:
        """The words that stand in for the picture."""
        piece = self._layout.piece
        unit, sizes = UNITS[piece.system], (piece.figure(s.d) for s in piece.mounting.seats)
        return (
            f"Workshop drawing of {self._title}, at {self.scale} on {self.sheet}. It is "
            f"{piece.figure(piece.profile.length)} {unit} long, and its diameters from the left "
            f"are {', '.join(sizes)} {unit}. {verdict(self._layout.review)}."
        )

    @property
    def png(self) -> bytes:
        """The picture."""
        return self._picture.png

    @cached_property
    def views(self) -> Picture:
        """The views without their sheet, to no scale, and large enough to read on a screen."""
        return self._shown(self._layout.compact(self._sheet.scale))

    @cached_property
    def _picture(self) -> Picture:
        return self._shown(self._sheet)

    def _shown(self, sheet: Sheet) -> Picture:
        with plain_style():
            figure = plotted(sheet)
            figure.canvas.draw()
            return Picture(png(figure), self.alt, figure)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a .pdf, .svg or .dxf file, whole or not at all. It never replaces a design."""
        if not isinstance(path, os.PathLike):
            expect(path, str, "path", '"shaft.pdf"')
        kind = Path(path).suffix.lower()[1:]
        if kind not in ("pdf", "svg", "dxf"):
            raise InputError(f"{path} is not written: a drawing's name ends in .pdf, .svg or .dxf.")
        if _is_design(Path(path)):
            raise InputError(f"{path} is a design file. Give the drawing another name.")
        data = self._dxf() if kind == "dxf" else printed(self._sheet, kind, self._title)
        write_atomically(path, data)

    def _dxf(self) -> bytes:
        from .dxf import as_dxf  # ezdxf is slow to import

        return as_dxf(self._full_size, self._layout.piece.system)

    def __repr__(self) -> str:
        return self.alt

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        return bundled(self._picture)


def _is_design(path: Path) -> bool:
    """A link may lead to one, and one may have been given a drawing's name."""
    if not os.path.isfile(path):
        return False
    try:
        with quiet():
            load_shaft(path)
    except InputError:
        return path.resolve().suffix.lower() == ".toml"
    return True


def _system(units: object) -> System:
    aliases = dict.fromkeys(["SI", "metric"], "mm") | dict.fromkeys(["US", "inch", "inches"], "in")
    return "SI" if choose(units, ("mm", "in"), "units", aliases) == "mm" else "US"


@public
def blueprint(shaft: Shaft | Review, units: str | None = None) -> Blueprint:
    """Return the workshop drawing of a shaft, in "mm" or "in", or else in the shaft's own units.

    Its title block gives the verdict of the shaft's review, or of the review that is passed.
    """
    if not isinstance(shaft, Review):
        expect(shaft, Shaft, "shaft", 'load_shaft("countershaft.toml") or Shaft(…)')
    model = record(shaft.shaft if isinstance(shaft, Review) else shaft)
    system = model.system if units is None else _system(units)
    check_count(model)
    with quiet():  # the sheet says what matters to a workshop
        judged = shaft if isinstance(shaft, Review) else review(shaft)
        return Blueprint(Layout(Piece(model, system), judged))
