"""A sheet as a matplotlib figure of the paper's own size, and as PDF or SVG."""

import io
from collections import defaultdict
from contextlib import AbstractContextManager

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D

from .marks import CAPITAL, FONT, PENS, Arrow, Line, Text, flattened
from .sheet import Sheet

_POINTS = 72 / 25.4  # in a millimetre


def plain_style() -> AbstractContextManager[None]:
    """Unhinted letters are as wide as they were measured, and a fixed salt fixes an SVG's ids."""
    settings = {"text.hinting": "no_hinting", "svg.hashsalt": "shaftlib"}
    return matplotlib.style.context(["default", settings, {"lines.scale_dashes": False}])


def plotted(sheet: Sheet) -> Figure:
    """Return the figure, not yet drawn. Call this inside `plain_style`."""
    wide, tall = sheet.size
    figure = Figure((wide / 25.4, tall / 25.4), dpi=120 if wide < 600 else 80)
    FigureCanvasAgg(figure)
    paper = Affine2D().scale(1 / 25.4) + figure.dpi_scale_trans
    lines, arrows = defaultdict(list), []
    for origin, marks in sheet.views:
        for mark in flattened(marks):
            if isinstance(mark, Text):
                x, y = np.add(mark.at, origin)
                size = mark.height / CAPITAL * _POINTS
                figure.text(
                    x, y, mark.words, transform=paper, size=size, family=FONT, parse_math=False
                )
            elif isinstance(mark, Arrow):
                arrows.append(np.add(mark.points(), origin))
            else:
                points = mark[:2] if isinstance(mark, Line) else mark.points()
                lines[mark.pen].append(np.add(points, origin))
    for pen, paths in lines.items():
        width, dashes = PENS[pen]
        style = (0, tuple(dash * _POINTS for dash in dashes)) if dashes else "-"
        drawn = LineCollection(paths, colors="black", linewidths=width * _POINTS, linestyles=style)
        drawn.set_capstyle("butt" if dashes else "round")
        figure.add_artist(drawn).set_transform(paper)
    figure.add_artist(PolyCollection(arrows, facecolors="black", linewidths=0, transform=paper))
    return figure


def printed(sheet: Sheet, kind: str, title: str) -> bytes:
    """Return a "pdf" or an "svg", with no date in it."""
    stream, undated = io.BytesIO(), "CreationDate" if kind == "pdf" else "Date"
    with plain_style():
        plotted(sheet).savefig(stream, format=kind, metadata={"Title": title, undated: None})
    return stream.getvalue()
