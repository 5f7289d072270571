"""The marks of an engineering sketch that every figure draws alike."""

from numbers import Complex
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from .style import GREY, INK

CENTRE_LINE: dict[str, Any] = {"color": GREY, "linewidth": 0.7, "linestyle": (0, (12, 3, 2, 3))}


def arrow(
    axes: Axes, tail: Any, head: Any, colour: str = INK, ends: str = "-|>", **look: Any
) -> None:
    """Add an arrow that reaches both its points. Each is (x, y), or x + iy for easy turning."""
    tail, head = ((p.real, p.imag) if isinstance(p, Complex) else p for p in (tail, head))
    style = {"arrowstyle": ends, "color": colour, "shrinkA": 0, "shrinkB": 0, **look}
    axes.annotate("", head, tail, arrowprops=style)


def centre_line(axes: Axes, start: float, end: float) -> Line2D:
    """Add the chain line of a shaft's axis."""
    return axes.plot([start, end], [0, 0], **CENTRE_LINE, zorder=3)[0]
