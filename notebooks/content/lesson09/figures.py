"""The sketches of lesson 09, and the chain of diagrams from moment to deflection."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from shaftlib.workbook.drawing import BLUE, GREY, RED, Picture, arrow, finished, styled


def span() -> Picture:
    """A plain shaft under one force, with the symbols of the derivation."""
    a, b = 0.62, 0.38
    x = np.linspace(0, 1, 101)
    y = -7 * (b * x * (1 - b**2 - x**2) + np.maximum(x - a, 0) ** 3) / 6
    with styled((7.2, 2.3)) as figure:
        axes = figure.subplots()
        axes.plot([0, 1], [0, 0], color=GREY, linewidth=0.8, linestyle="--")
        axes.plot(x, y, color=BLUE, linewidth=4, solid_capstyle="butt")
        axes.plot([0, 1], [-0.022, -0.022], "^", color=GREY, markersize=13)
        axes.plot([0, 0.36], [0, 0.36 * y[1] / x[1]], color=RED, linewidth=1)
        axes.text(0.105, -0.03, r"$\theta(0)$", color=RED)
        arrow(axes, (a, 0.06), (a, y[62] + 0.008))
        axes.text(a + 0.012, 0.035, "$F$")
        arrow(axes, (0, -0.14), (0, -0.045))
        axes.text(0.012, -0.12, "$R$")
        arrow(axes, (0, 0), (0, 0.09), GREY, "->")
        arrow(axes, (1, 0), (1.08, 0), GREY, "->")
        axes.text(0.012, 0.07, "$y$")
        axes.text(1.085, 0, "$x$", va="center")
        for start, end, name in ((0, a, "$a$"), (a, 1, "$b$")):
            arrow(axes, (end, -0.19), (start, -0.19), GREY, "<->")
            axes.text((start + end) / 2, -0.18, name, ha="center")
        axes.set(xlim=(-0.04, 1.12), ylim=(-0.21, 0.1))
        axes.set_axis_off()
        return finished(
            figure,
            """A shaft on two bearings sags under a force F, a distance a from the left bearing and
            b from the right. The left reaction is R, and a tangent marks the slope there.""",
        )


def chain(
    moment: Any,
    over_I: Any,
    slope: Any,
    deflection: Any,
    marks: Sequence[Any] = (0, 40, 100, 140, 210, 275, 315),
) -> Picture:
    """Plot the lesson's own four expressions, which are in N and mm, as far as the last mark."""
    import sympy as sp

    ticks = sorted({float(mark) for mark in marks})
    x = np.linspace(0, ticks[-1], 631)
    panels = (
        (moment, 1e-3, "moment $M$ (N·m)"),
        (over_I, 1, "$M/I$ (N/mm³)"),
        (slope, 1e3, r"slope $\theta$ (mrad)"),
        (deflection, 1, "deflection $y$ (mm)"),
    )
    brackets = {"SingularityFunction": lambda x, a, n: (x >= a) * (x - a) ** n}
    with styled((8.4, 3.8)) as figure:
        grid = figure.subplots(2, 2, sharex=True)
        for axes, (formula, scale, title) in zip(grid.T.flat, panels, strict=True):
            y = scale * sp.lambdify(list(formula.free_symbols), formula, [brackets, "math"])(x)
            axes.plot(x, y, color=BLUE)
            axes.fill_between(x, y, color=BLUE, alpha=0.1, linewidth=0)
            axes.set(title=title, xticks=ticks)
        for axes in grid[1]:
            axes.set_xlabel("$x$ (mm)")
        return finished(
            figure,
            """Four diagrams along the shaft. The moment is a triangle, and M over I a sawtooth that
            jumps at each step. The slope has only slight kinks, and the deflection is smooth.""",
        )


FIGURES = {"span": span, "chain": chain}
