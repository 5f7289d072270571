"""The drawings of lesson 07."""

import numpy as np
from matplotlib.patches import Circle, Rectangle

from shaftlib.workbook import picture
from shaftlib.workbook.drawing import (
    GEAR,
    GREY,
    INK,
    PALE,
    STEEL,
    Picture,
    arrow,
    bearing_symbol,
    body,
    box,
    centre_line,
    finished,
    outline,
    styled,
)


def groove() -> Picture:
    """A relief groove between a shoulder and a bearing seat, in multiples of D."""
    root, seat, r = 0.65 / 2, 0.75 / 2, 0.05
    with styled((6.4, 2.6)) as figure:
        axes = figure.subplots()
        bend = np.linspace(0, np.pi, 20)
        x = [-0.8, 0, *(r - r * np.cos(bend)), 1.1]
        y = np.array([0.5, 0.5, *(seat - r * np.sin(bend)), seat])
        axes.fill([*x, *x[::-1]], [*y, *-y[::-1]], facecolor=STEEL, edgecolor=INK, linewidth=1.2)
        for side in (1, -1):
            axes.add_patch(Rectangle((0, side * seat), 0.4, side * 0.36, fc="white", ec=INK))
            axes.add_patch(Circle((0.2, side * (seat + 0.18)), 0.1, fc=PALE, ec=INK))
        centre_line(axes, -0.9, 1.2)
        for at, half, name in ((-0.55, 0.5, "$D$"), (r, root, "$d$ = 0.65 $D$"), (0.95, seat, "")):
            arrow(axes, (at, -half), (at, half), ends="<|-|>")
            axes.text(at + 0.04, 0.07, name)
        axes.text(1.15, 0.12, "seat, 0.75 $D$")
        axes.text(0.45, 0.6, "bearing", color=GREY)
        axes.annotate("$r = D/20$", (0.04, 0.35), (-0.75, 0.62), arrowprops={"arrowstyle": "->"})
        axes.set(xlim=(-1.0, 1.9), ylim=(-0.77, 0.77), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """A shaft of diameter D steps down to a bearing seat of 0.75 D. In the corner is a
            relief groove of radius D/20, whose root diameter d is 0.65 D.""",
        )


def gear_shaft() -> Picture:
    """The shaft of the last exercise, lettered so that it serves for any numbers."""
    gear, shoulder, span = 110, 215, 320
    with styled((7.2, 3.2)) as figure:
        axes = figure.subplots()
        body(axes, outline([-14, 40, shoulder, 400], [26, 38, 26]))
        body(axes, box(gear, 26, -62, 62)).set(facecolor=GEAR)
        body(axes, box(385, 34, -26, 26)).set(facecolor=PALE)
        centre_line(axes, -25, 415)
        for x in (0, span):
            axes.plot(*np.array(bearing_symbol(x, 26, 14)).T, color=INK, linewidth=0.8)
        axes.text(gear, 67, "gear: $T$ in", ha="center")
        axes.text(385, 33, "coupling:\n$T$ out", ha="center")
        axes.annotate(
            "shoulder", (shoulder + 1, 15), (shoulder + 5, 50), arrowprops={"arrowstyle": "->"}
        )
        axes.plot([68, gear - 13], [[62, -62]] * 2, color=GREY, linewidth=0.5)
        for x, half, at, name in ((74, 62, (57, 36), "$d_p$"), (265, 13, (260, 18), "$d$")):
            arrow(axes, (x, -half), (x, half), ends="<|-|>")
            axes.text(*at, name)
        for start, end, y, name in (
            (0, gear, -88, "$L_1$"),
            (gear, span, -88, "$L_2$"),
            (shoulder, span, -55, "$L_3$"),
        ):
            arrow(axes, (start, y), (end, y), GREY, "<->")
            axes.text((start + end) / 2, y + 4, name, ha="center")
        axes.vlines(
            [0, gear, shoulder, span], [-93, -93, -60, -93], [-30, -65, -22, -30], GREY, lw=0.5
        )
        axes.set(xlim=(-30, 425), ylim=(-97, 82), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """A shaft carries a gear, L1 from its left bearing and L2 from its right, and a
            coupling at its right end. L3 before the right bearing it steps down to d.""",
        )


FIGURES = {"overhang": lambda: picture("02.overhang"), "groove": groove, "gear_shaft": gear_shaft}
