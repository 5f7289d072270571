"""The drawings of lesson 16."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from shaftlib.workbook.drawing import (
    BLUE,
    GEAR,
    GREY,
    INK,
    ORANGE,
    PALE,
    RED,
    SKY,
    STEEL,
    Picture,
    arrow,
    centre_line,
    finished,
    styled,
)

_Point = tuple[float, float]


def _part(axes: Axes, corners: Sequence[_Point], colour: str) -> None:
    axes.fill(*zip(*corners, strict=True), facecolor=colour, edgecolor=INK, lw=1)


def _block(axes: Axes, x: _Point, y: _Point, colour: str) -> None:
    size = x[1] - x[0], y[1] - y[0]
    axes.add_patch(Rectangle((x[0], y[0]), *size, facecolor=colour, edgecolor=INK, lw=1))


def _shaft(axes: Axes, edges: list[float], radii: list[float]) -> None:
    """Draw the upper half of a stepped shaft."""
    top = [(x, r) for k, r in enumerate(radii) for x in edges[k : k + 2]]
    _part(axes, [(edges[0], 0), *top, (edges[-1], 0)], STEEL)
    centre_line(axes, edges[0] - 3, edges[-1] + 3)


def _label(axes: Axes, words: str, part: _Point, at: _Point) -> None:
    line = {"arrowstyle": "-", "color": GREY, "shrinkB": 0}
    axes.annotate(words, part, at, arrowprops=line, ha="center", va="center")


def _locating(axes: Axes) -> None:
    _shaft(axes, [0, 8, 11, 32, 86, 98], [17.5, 15, 17.5, 23, 29])
    _block(axes, (8, 11), (15, 23), ORANGE)
    for radii in ((17.5, 25), (33, 40)):
        _block(axes, (11, 32), radii, SKY)
    axes.add_patch(Circle((21.5, 29), 6.5, facecolor="white", edgecolor=INK))
    _part(axes, [(5, 40), (32, 40), (32, 34), (43, 34), (43, 50), (5, 50)], PALE)
    cover = [(-7, 0), (-3, 0), (-3, 34), (11, 34), (11, 40), (5, 40), (5, 50), (-7, 50)]
    _part(axes, cover, "white")
    _block(axes, (66, 86), (23, 52), GEAR)
    path = [(76, 47), (78, 28), (90, 26), (90, 8), (4, 8), (4, 16), (14, 20), (28, 37), (38, 37)]
    axes.plot(*zip(*path, strict=True), color=RED, lw=2.2, zorder=4)
    for tail, head in (((54, 47), (76, 47)), ((52, 8), (46, 8)), ((38, 37), (38, 48))):
        arrow(axes, tail, head, RED, lw=2.2, mutation_scale=16)
    axes.text(55, 50, "$F_a$", color=RED)
    _label(axes, "cover", (-2, 47), (-2, 59))
    _label(axes, "housing", (24, 47), (27, 59))
    _label(axes, "gear", (80, 50), (80, 59))
    _label(axes, "retaining ring", (9.5, 17), (14, -8))
    _label(axes, "shoulder", (33, 20), (56, 31))
    axes.text(70, -8, "path of the thrust", color=RED, ha="center", va="center")
    axes.set(xlim=(-10, 102), title="Locating: held both ways")


def _floating(axes: Axes) -> None:
    _shaft(axes, [0, 20, 43, 46, 54], [25, 20, 17.5, 20])
    _block(axes, (43, 46), (17.5, 25), ORANGE)
    _block(axes, (20, 43), (20, 27), SKY)
    _block(axes, (20, 43), (34, 42), SKY)
    _block(axes, (25, 38), (27, 37), "white")
    _part(axes, [(10, 37), (20, 37), (20, 42), (49, 42), (49, 50), (10, 50)], PALE)
    cover = [(63, 0), (59, 0), (59, 37), (43, 37), (43, 42), (49, 42), (49, 50), (63, 50)]
    _part(axes, cover, "white")
    arrow(axes, (19, 10), (44, 10), BLUE, "<|-|>", lw=2, mutation_scale=14)
    _label(axes, "roller", (31.5, 33), (31.5, 59))
    axes.text(30, -8, "slides under the rollers", color=BLUE, ha="center", va="center")
    axes.set(xlim=(-5, 67), title="Floating: free to slide")


def mounting() -> Picture:
    """The two ends of a gearbox's shaft in half section, with the path of a thrust."""
    with styled((8.8, 3.5)) as figure:
        left, right = figure.subplots(1, 2, width_ratios=(112, 72))
        _locating(left)
        _floating(right)
        for axes in (left, right):
            axes.set(ylim=(-13, 64), aspect="equal")
            axes.set_axis_off()
        return finished(
            figure,
            """The upper half of a shaft in section. A gear's thrust, to the right, passes through
            a shoulder into the shaft, back to a retaining ring at the left end, across the
            locating ball bearing, and into a shoulder of the housing. At the other end, the inner
            ring of a floating roller bearing is free to slide under its rollers.""",
        )


def _section(axes: Axes) -> None:
    _shaft(axes, [0, 24, 30, 62], [24, 17, 24])
    _block(axes, (24, 29), (17, 34), ORANGE)
    _block(axes, (29, 54), (24, 40), SKY)
    axes.plot([24, 24], [17, 24], color=RED, lw=4, solid_capstyle="butt")
    arrow(axes, (50, 30), (30, 30), RED, lw=2.2, mutation_scale=16)
    axes.text(41, 33, "$F$", color=RED)
    axes.plot([13, 24], [17, 17], color=GREY, lw=0.8)
    arrow(axes, (16, 17), (16, 24), ends="<|-|>", mutation_scale=8)
    axes.text(14, 20, "$t_g$", ha="right", va="center")
    arrow(axes, (0, 28), (24, 28), ends="<|-|>")
    axes.text(12, 30, "edge\nmargin", ha="center", va="bottom")
    arrow(axes, (58, 0), (58, 24), ends="<|-|>")
    axes.text(56, 10, "$d/2$", ha="right")
    _label(axes, "ring, $s$ thick", (26.5, 33), (28, 47))
    axes.set(xlim=(-4, 66), ylim=(-3, 51))


def _wall(axes: Axes) -> None:
    axes.add_patch(Circle((0, 0), 24, facecolor=RED, edgecolor=INK))
    axes.add_patch(Circle((0, 0), 17, facecolor=STEEL, edgecolor=INK))
    arrow(axes, (-17, 0), (17, 0), ends="<|-|>")
    axes.text(0, 2.5, "$d - 2t_g$", ha="center")
    axes.text(0, 28, "the wall that it presses on", color=RED, ha="center")
    axes.set(xlim=(-32, 32), ylim=(-26, 35))


def groove() -> Picture:
    """A ring in its groove, and the groove's wall seen along the shaft."""
    with styled((7.4, 2.7)) as figure:
        left, right = figure.subplots(1, 2, width_ratios=(1.25, 1))
        _section(left)
        _wall(right)
        for axes in (left, right):
            axes.set_aspect("equal")
            axes.set_axis_off()
        return finished(
            figure,
            """A part pushes a retaining ring of thickness s against the wall of its groove, whose
            depth is exaggerated. Behind the wall lies the edge margin. Seen along the shaft, the
            wall is an annulus between the shaft's diameter and the groove's.""",
        )


FIGURES = {"mounting": mounting, "groove": groove}
