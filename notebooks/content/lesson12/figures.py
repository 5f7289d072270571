"""The tolerance zones of lesson 12."""

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from shaftlib import fit
from shaftlib.workbook.drawing import (
    GREY,
    INK,
    ORANGE,
    PALE,
    SKY,
    STEEL,
    Picture,
    arrow,
    finished,
    styled,
)


def _dimension(axes: Axes, x: float, low: float, high: float, label: str) -> None:
    arrow(axes, (x, high), (x, low), ends="<|-|>", mutation_scale=8)
    axes.text(x + 1.2, (low + high) / 2, label, va="center")


def zones() -> Picture:
    """A hole and a shaft, resting on one line, with their tolerances much enlarged."""
    with styled((8.2, 3.0)) as figure:
        axes = figure.subplots()

        def block(x: float, low: float, high: float, colour: str) -> None:
            axes.add_patch(Rectangle((x, low), 24, high - low, facecolor=colour, edgecolor=INK))

        block(10, -7, 0, PALE)
        block(10, 44, 51, PALE)
        block(10, 36, 44, SKY)
        block(66, 0, 22, STEEL)
        block(66, 22, 29, ORANGE)
        axes.plot([0, 125], [36, 36], color=INK, linewidth=1, linestyle="--")
        axes.plot([0, 125], [0, 0], color=GREY, linewidth=0.7)
        for start, end, y in ((34, 52, 44), (90, 108, 29), (90, 108, 22)):
            axes.plot([start, end], [y, y], color=GREY, linewidth=0.7)
        _dimension(axes, 3, 0, 36, "$D$")
        _dimension(axes, 38, 36, 44, r"$\Delta_D$")
        _dimension(axes, 94, 29, 36, r"$\delta_F$ (negative here)")
        _dimension(axes, 94, 22, 29, r"$\Delta_d$")
        for x, y, label in (
            (53, 44, r"$D_{\max}$"),
            (109, 28, r"$d_{\max}$"),
            (109, 22, r"$d_{\min}$"),
            (100, 39, r"basic size, and $D_{\min}$"),
        ):
            axes.text(x, y, label, va="center")
        for x, y, label in ((22, 18, "hole"), (78, 11, "shaft"), (22, 47, "hub")):
            axes.text(x, y, label, ha="center", va="center")
        axes.set(xlim=(-1, 128), ylim=(-8, 52))
        axes.set_axis_off()
        return finished(
            figure,
            """A hole and a shaft side by side. The hole's tolerance zone starts at the basic size D
            and runs upwards. The shaft's zone lies below the basic size, apart from it by the
            fundamental deviation.""",
        )


def letters() -> Picture:
    """Where each letter puts a grade 6 shaft of 35 mm, against the H7 hole."""
    fits = {letter: fit("35 mm", f"H7/{letter}6") for letter in "cdfghknpsu"}
    with styled((8.0, 2.9)) as figure:
        axes = figure.subplots()
        axes.axhspan(0, fits["h"].hole_tolerance.m_as("um"), color=SKY, alpha=0.5, label="H7 hole")
        axes.axhline(0, color=INK, linewidth=1, linestyle="--")
        axes.bar(
            list(fits),
            [f.shaft_tolerance.m_as("um") for f in fits.values()],
            0.55,
            [(f.shaft_min - f.d).m_as("um") for f in fits.values()],
            color=ORANGE,
            edgecolor=INK,
            label="grade 6 shaft",
        )
        axes.set(ylim=(-150, 90), xlabel="shaft letter", ylabel="size less 35 mm (µm)")
        axes.legend(loc="lower right")
        return finished(
            figure,
            """Tolerance zones of equal height for a 35 mm shaft. From c to h they lie below the H7
            hole's zone, k and n overlap it, and p, s and u lie above it.""",
        )


FIGURES = {"zones": zones, "letters": letters}
