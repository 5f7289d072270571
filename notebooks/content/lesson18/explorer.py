"""A stepped shaft beside the fully stressed one that it wraps."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from shaftlib.workbook.drawing import BLUE, RED, body, centre_line, outline
from shaftlib.workbook.exploring import Explorer, Menu, Slider

MOST = 8  # steps on each side


def needed(xi: Any, torque: float) -> Any:
    """Return d over its largest value. `torque` is the torque's share of that section's d³."""
    return (torque + (1 - torque) * xi) ** (1 / 3)


def ideal_mass(torque: float) -> float:
    """Return the mean of `needed` squared, from ξ = 0 to 1."""
    return 0.6 * (1 - torque ** (5 / 3)) / (1 - torque)


class Steps(Explorer):
    alt = """Left: a stepped shaft with its load in the middle, round the curved outline of a
        fully stressed one. Right: its mass against the number of steps, above the taper's."""
    controls = (
        Menu("steps", "steps a side", tuple(str(k) for k in range(1, MOST + 1)), "2"),
        Slider("torque", "torque's share", "", 0, 0.8, 0.02, 0),
    )

    def build(self, figure: Figure) -> None:
        sketch, plot = figure.subplots(1, 2, width_ratios=(1.2, 1))
        sketch.set(xlim=(-0.05, 2.05), ylim=(-0.6, 1.05), yticks=[], xlabel="along the shaft")
        sketch.set_xticks([0, 1, 2], ["bearing", "load", "bearing"])
        sketch.spines["left"].set_visible(False)
        sketch.grid(False)
        centre_line(sketch, -0.05, 2.05)
        self._body = self.moving(body(sketch, outline([0, 1], [1])))
        self._tapers = [self.moving(sketch.plot([], [], c=RED, ls="--", zorder=4)[0]) for _ in "UD"]
        self._verdict = self.moving(sketch.text(0, 1.03, "", va="top", linespacing=1.4))
        plot.set(xlim=(0.6, MOST + 0.4), ylim=(50, 105), xticks=range(1, MOST + 1))
        plot.set(xlabel="steps a side", ylabel="mass, % of uniform")
        self._masses = self.moving(plot.plot([], [], ".-", color=BLUE)[0])
        self._least = self.moving(plot.plot([], [], color=RED, linestyle="--")[0])
        self._point = self.moving(plot.plot([], [], "o", color=BLUE, markersize=10)[0])

    def update(self, steps: str, torque: float) -> None:
        k, counts = int(steps), range(1, MOST + 1)
        sizes = [[needed(i / each, torque) for i in range(1, each + 1)] for each in counts]
        masses = [100 * sum(d**2 for d in own) / len(own) for own in sizes]
        # Always as many corners, so that the book can move them.
        own = [sizes[k - 1][min(i, k - 1)] for i in range(MOST)]
        edges = [min(i / k, 1) for i in range(MOST + 1)]
        self._body.set_xy(outline([*edges, *(2 - x for x in edges[-2::-1])], [*own, *own[::-1]]))
        xi = np.linspace(0, 1, 25) ** 3
        radii = [needed(float(x), torque) / 2 for x in xi]
        for line, side in zip(self._tapers, (1, -1), strict=True):
            line.set_data([*xi, *(2 - xi[::-1])], [side * r for r in (*radii, *radii[::-1])])
        least = 100 * ideal_mass(torque)
        self._masses.set_data(list(counts), masses)
        self._least.set_data([0, MOST + 1], [least, least])
        self._point.set_data([k], [masses[k - 1]])
        self._verdict.set_text(f"Stepped: {masses[k - 1]:.1f} %\nDashed taper: {least:.1f} %")


EXPLORER = Steps
