"""The drawings of lesson 13."""

import numpy as np
from matplotlib.patches import Circle, Wedge

from shaftlib.workbook.drawing import (
    BLUE,
    GREY,
    INK,
    PALE,
    RED,
    STEEL,
    Picture,
    arrow,
    finished,
    styled,
)


def parts() -> Picture:
    """The hub and the shaft taken apart, with the pressure between them."""
    with styled((7.4, 2.9)) as figure:
        axes = figure.subplots()
        for x, radius, colour in ((0, 30, PALE), (0, 17.5, "white"), (85, 17.5, STEEL)):
            axes.add_patch(Circle((x, 0), radius, facecolor=colour, edgecolor=INK))
        axes.add_patch(Circle((85, 0), 8, facecolor="white", edgecolor=INK))
        for way in np.exp(1j * np.radians(np.arange(15, 360, 30))):
            arrow(axes, 10.5 * way, 17.5 * way, RED)
            arrow(axes, 85 + 24.5 * way, 85 + 17.5 * way, RED)
        for tail, head in ((-17.5, 17.5), (-37 - 30j, -37 + 30j), (77, 93)):
            arrow(axes, tail, head, ends="<|-|>")
        arrow(axes, 117 - 17.5j, 117 + 17.5j, ends="<|-|>")
        for x, x_end, y in ((-39, 0, 30), (-39, 0, -30), (85, 119, 17.5), (85, 119, -17.5)):
            axes.plot([x, x_end], [y, y], color=GREY, linewidth=0.6, zorder=0)
        labels = [(0, 3, "$d$"), (-42, 0, "$d_o$"), (85, 3.3, "$d_i$"), (126, 0, r"$d + \delta$")]
        for x, y, label in [*labels, (0, -35, "hub"), (85, -35, "shaft")]:
            axes.text(x, y, label, ha="center", va="center")
        for x, y in ((0, -7), (85, 26)):
            axes.text(x, y, "$p$", color=RED, ha="center", va="center")
        axes.set(xlim=(-48, 135), ylim=(-38, 32), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """A hub with bore d and outside diameter d o, and a shaft that is larger than the bore
            by delta and may have a bore d i. A pressure p pushes the hub outwards and the shaft
            inwards.""",
        )


def element() -> Picture:
    """The stresses on a small piece of a ring."""
    with styled((6.6, 2.2)) as figure:
        axes, half = figure.subplots(), 11
        axes.add_patch(Wedge((0, 0), 80, -half, half, width=22, facecolor=PALE, edgecolor=INK))
        for side in (1, -1):
            way = np.exp(1j * np.radians(side * half))
            axes.plot([0, 58 * way.real], [0, 58 * way.imag], ":", color=GREY, linewidth=1)
            arrow(axes, 69 * way, (69 + 10j * side) * way, RED)
            axes.text(70, 21 * side, r"$\sigma_t$", color=RED, va="center")
        arrow(axes, 58, 46, BLUE)
        arrow(axes, 80, 94, BLUE)
        axes.text(45, 0, r"$\sigma_r$", color=BLUE, ha="right", va="center")
        axes.text(95, 0, r"$\sigma_r + \mathrm{d}\sigma_r$", color=BLUE, va="center")
        arrow(axes, 58 - 4j, 80 - 4j, ends="<|-|>")
        for x, y, label in (
            (69, 0, r"$\mathrm{d}r$"),
            (24, 0, r"$\mathrm{d}\phi$"),
            (30, 9, "$r$"),
        ):
            axes.text(x, y, label, ha="center", va="center")
        axes.plot(0, 0, "+", color=INK)
        axes.set(xlim=(-3, 115), ylim=(-25, 25), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """A small piece of a ring at radius r. Radial stresses pull on its inner and outer
            faces. Hoop stresses pull on its two sides, and both lean slightly towards the axis.""",
        )


FIGURES = {"parts": parts, "element": element}
