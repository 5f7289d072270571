"""The drawing of lesson 11."""

from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle, Rectangle

from shaftlib.workbook.drawing import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    PALE,
    RED,
    STEEL,
    Picture,
    arrow,
    finished,
    styled,
)

_Point = tuple[float, float]


def _end_view(axes: Axes) -> None:
    axes.add_patch(Circle((0, 0), 34, facecolor=PALE, edgecolor=INK))
    axes.add_patch(Circle((0, 0), 20, facecolor=STEEL, edgecolor=INK))
    axes.add_patch(Rectangle((-5, 14.5), 10, 10, facecolor=ORANGE, edgecolor=INK))
    arrow(axes, (-20, 0), (20, 0), ends="<|-|>")
    axes.text(0, 2, "$d$", ha="center")
    axes.add_patch(Arc((0, 0), 26, 26, theta1=225, theta2=325, color=RED, linewidth=1.8))
    arrow(axes, (-7, -11.3), (-11.5, -6.8), RED)
    axes.text(0, -9, "$T$", color=RED, ha="center")
    axes.text(0, -29, "hub", ha="center")
    axes.annotate("key", (2, 22), (27, 31), arrowprops={"arrowstyle": "-"})
    axes.annotate("shaft", (-12, 9), (-43, 27), arrowprops={"arrowstyle": "-"})
    axes.set(xlim=(-44, 40), ylim=(-36, 36))


def _free_body(axes: Axes) -> None:
    def back(x: float, y: float) -> _Point:
        return x + 26, y + 15

    def face(corners: list[_Point], colour: str) -> None:
        axes.fill(*zip(*corners, strict=True), facecolor=colour, edgecolor=INK)

    face([(0, 0), (24, 0), (24, 24), (0, 24)], ORANGE)
    face([(0, 24), (24, 24), back(24, 24), back(0, 24)], "#F3CF80")
    face([(24, 0), (24, 12), back(24, 12), back(24, 0)], ORANGE)
    face([(24, 12), (24, 24), back(24, 24), back(24, 12)], RED)
    axes.plot([0, 24, 50], [12, 12, 27], color=BLUE, linestyle="--", linewidth=2.2)
    arrow(axes, (-17, 6), (0, 6))
    axes.text(-18, 6, "$F$, from\nthe shaft", ha="right", va="center")
    arrow(axes, (60, 25), (37, 25))
    axes.text(61, 25, "$F$, from\nthe hub", va="center")
    axes.text(-2, 14, "shears here", color=BLUE, ha="right")
    line = {"arrowstyle": "-", "color": GREY}
    axes.annotate("crushes here", (46, 33), (54, 41), color=RED, arrowprops=line)
    arrow(axes, (0, -4), (24, -4), ends="<|-|>")
    axes.text(12, -9.5, "$w$", ha="center")
    arrow(axes, (27, -3), (53, 12), ends="<|-|>")
    axes.text(42, 0, r"$\ell$")
    arrow(axes, (6, 0), (6, 24), ends="<|-|>")
    axes.text(8, 16, "$h$")
    axes.set(xlim=(-36, 82), ylim=(-14, 48))


def joint() -> Picture:
    """A keyed hub seen along the shaft, and the key as a free body."""
    with styled((8.4, 2.9)) as figure:
        left, right = figure.subplots(1, 2, width_ratios=(1, 1.65))
        _end_view(left)
        _free_body(right)
        for axes in (left, right):
            axes.set_aspect("equal")
            axes.set_axis_off()
        return finished(
            figure,
            """A key lies half in a shaft of diameter d and half in the hub. Drawn alone, with
            width w, height h and length l, it is pushed by the shaft on its lower half and by the
            hub on the opposite upper half. It shears in the middle, or crushes at the sides.""",
        )


FIGURES = {"joint": joint}
