"""The drawings of lesson 07."""

import numpy as np
from matplotlib.patches import Circle, Rectangle

from shaftlib.workbook import picture
from shaftlib.workbook.drawing import (
    GREY,
    INK,
    PALE,
    STEEL,
    Picture,
    arrow,
    centre_line,
    finished,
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


FIGURES = {"overhang": lambda: picture("02.overhang"), "groove": groove}
