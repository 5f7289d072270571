"""A sheet as DXF. The shaft is at full size, with its datum at the origin."""

import io
import re
from typing import Any

import ezdxf
from ezdxf.filemanagement import new

from shaftlib.base.floats import TABLE_UNIT, System

from .marks import ARROW, PENS, SMALL, Arc, Arrow, Dimension, Line, Point, Stroke, Text, width
from .piece import PLACES
from .sheet import Sheet

_STYLE = "SHAFTLIB"
_INSUNITS = {"SI": 4, "US": 1}
# A CAD program reads %%c, %<…>% and \U+2205 as codes, so such a text is written in pieces.
_CODES = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=.)")


def as_dxf(sheet: Sheet, system: System) -> bytes:
    # ezdxf has this one switch to leave out the time and its random ids.
    options: Any = vars(ezdxf)["options"]
    before, options.write_fixed_meta_data_for_testing = (
        options.write_fixed_meta_data_for_testing,
        True,
    )
    try:
        document, stream = _Writer(sheet, system).document, io.StringIO()
        # It would add these in the order of a set, which changes from run to run.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return stream.getvalue().encode()


class _Writer:
    def __init__(self, sheet: Sheet, system: System) -> None:
        self.document: Any = new("R2010", units=_INSUNITS[system])
        self.k = 1 / (1000 * sheet.scale * TABLE_UNIT[system])  # units to a millimetre of paper
        self._styles(system)
        space, (x0, y0) = self.document.modelspace(), sheet.views[0].origin
        for (x, y), marks in sheet.views:
            self.origin = x - x0, y - y0
            for mark in marks:
                if isinstance(mark, Dimension):
                    self._dimension(space, mark)
                else:
                    self._draw(space, mark)
        self.origin = -x0, -y0
        space.dxf.limmin, space.dxf.limmax = self._at((0, 0)), self._at(sheet.size)
        wide, tall = sheet.size
        self.document.set_modelspace_vport(1.1 * tall * self.k, self._at((wide / 2, tall / 2)))

    def _styles(self, system: System) -> None:
        document, k = self.document, self.k
        document.header["$MEASUREMENT"] = int(system == "SI")
        document.header["$LWDISPLAY"] = 1
        document.styles.add(_STYLE, font="DejaVuSans.ttf")
        for pen, (thick, dashes) in PENS.items():
            layer = document.layers.add(pen.upper(), lineweight=round(100 * thick))
            if dashes:
                pattern = [dash * k * (-1) ** i for i, dash in enumerate(dashes)]
                document.linetypes.add(pen.upper(), [sum(dashes) * k, *pattern])
                layer.dxf.linetype = pen.upper()
        for name in ("TEXT", "DIMENSIONS"):
            document.layers.add(name, lineweight=18)
        sizes = {"dimtxt": SMALL, "dimasz": ARROW, "dimexo": 0.8, "dimexe": 1, "dimgap": 1}
        settings = {name: size * k for name, size in sizes.items()}
        settings |= {"dimdec": PLACES[system], "dimzin": 8, "dimdsep": ord("."), "dimlfac": 1}
        settings |= {"dimtad": 1, "dimtih": 1, "dimtoh": 1, "dimtmove": 1, "dimscale": 1}
        document.dimstyles.new(_STYLE, settings).dxf.dimtxsty = _STYLE
        document.header["$DIMSTYLE"] = _STYLE

    def _at(self, point: Point) -> Point:
        return (point[0] + self.origin[0]) * self.k, (point[1] + self.origin[1]) * self.k

    def _draw(self, space: Any, mark: Stroke | Text, layer: str = "") -> None:
        own = {"layer": layer or getattr(mark, "pen", "text").upper()}
        if isinstance(mark, Line):
            space.add_line(self._at(mark.start), self._at(mark.end), own)
        elif isinstance(mark, Arrow):
            space.add_solid([self._at(point) for point in mark.points()], own)
        elif isinstance(mark, Arc) and mark.end - mark.start == 360:
            space.add_circle(self._at(mark.centre), mark.r * self.k, own)
        elif isinstance(mark, Arc):
            space.add_arc(self._at(mark.centre), mark.r * self.k, mark.start, mark.end, True, own)
        else:
            x, y = mark.at
            for words in _CODES.split(mark.words):
                place = {"insert": self._at((x, y)), "style": _STYLE}
                escaped = words.replace("^", "^ ")
                space.add_text(escaped, height=mark.height * self.k, dxfattribs=own | place)
                x += width(words, mark.height)

    def _dimension(self, space: Any, mark: Dimension) -> None:
        """Add a true dimension. Its block holds the sheet's own strokes, which are known clear."""
        first, second, *base = map(self._at, mark.points)
        common = {"dimstyle": _STYLE, "dxfattribs": {"layer": "DIMENSIONS"}}
        # A CAD program puts its own R or Ø before a radius or a diameter.
        if mark.kind == "radius":
            made = space.add_radius_dim(first, second, text=mark.form[1:], **common)
        elif mark.kind == "diameter":
            made = space.add_diameter_dim(first, second, text=mark.form[1:], **common)
        else:
            angle = 90 * (mark.kind == "across")
            made = space.add_linear_dim(*base, first, second, text=mark.form, angle=angle, **common)
        entity, box = made.dimension, mark.text.box
        block = self.document.blocks.new_anonymous_block("D")
        for part in (*mark.strokes, mark.text):
            self._draw(block, part, "DIMENSIONS")
        entity.dxf.geometry = block.name
        entity.dxf.text_midpoint = self._at(
            ((box.left + box.right) / 2, (box.bottom + box.top) / 2)
        )
        entity.set_flag_state(entity.USER_LOCATION_OVERRIDE, True, name="dimtype")
