"""An unbalanced disk that whirls on a light shaft, between springy bearings."""

from typing import Any

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from shaftlib.formulas import magnification, phase_lag
from shaftlib.workbook.drawing import BLUE, DISK, GREY, INK, RED, body, box
from shaftlib.workbook.exploring import Explorer, Slider

MASS, SHAFT = 20, 2400  # kg, and N/mm at midspan
RADIUS, REACH = 1.7, 7  # of the disk's symbol and of the views, in eccentricities
X = np.linspace(0, 1, 21)
# The bow under a central force, as a share of that at midspan.
_HALF = np.minimum(X, 1 - X)
BOW = 3 * _HALF - 4 * _HALF**3
RATIOS = np.concatenate([np.linspace(0, 1.6, 49), np.geomspace(1.7, 5.2, 12)])


class Whirling(Explorer):
    alt = """A disk whirls on a bowed shaft, seen from the side and along the axis, where a red dot
        marks its centre of mass. Beside them, the radius of the whirl against the speed."""
    controls = (
        Slider("N", "N", "rev/min", 300, 6000, 50, 3000),
        Slider("kb", "k_b", "N/mm", 200, 12000, 100, 10000),
        Slider("zeta", "ζ", "", 0.1, 0.4, 0.05, 0.1),
        Slider("turn", "turn", "deg", 0, 360, 10, 120, period=3),
    )
    size = (8.6, 3.1)

    def build(self, figure: Figure) -> None:
        panels = figure.subplot_mosaic("SEC", width_ratios=(1, 1, 1.35))
        side, end, curve = (panels[name] for name in "SEC")
        side.set(xlim=(-0.08, 1.08), ylim=(-REACH, REACH), title="From the side")
        side.plot([-0.08, 1.08], [0, 0], color=GREY, linewidth=0.8, linestyle="--")
        self._shaft = self.moving(side.plot([], [], color=BLUE, linewidth=4)[0])
        self._bearings = self.moving(side.plot([], [], "s", color=GREY, markersize=11)[0])
        self._edge = self.moving(body(side, box(0.5, 0, 0, 0)))
        self._edge.set(facecolor=DISK, zorder=3)
        self._heavy = self.moving(side.plot([], [], "o", color=RED, zorder=4)[0])

        end.set(xlim=(-REACH, REACH), ylim=(-REACH, REACH), aspect="equal", title="Along the axis")
        self._face = Circle((0, 0), RADIUS, facecolor=to_rgba(DISK, 0.7), edgecolor=INK)
        self._orbit = Circle((0, 0), 1, facecolor="none", edgecolor=BLUE)
        for circle in (self._face, self._orbit):
            self.moving(end.add_patch(circle))
        # The axis is drawn with the moving parts, so that the disk never hides it.
        self.moving(end.plot([-0.6, 0.6, np.nan, 0, 0], [0, 0, np.nan, -0.6, 0.6], INK, lw=1)[0])
        self._bow = self.moving(end.plot([], [], "o-", color=BLUE, markevery=[1])[0])
        self._arm = self.moving(end.plot([], [], "o-", color=RED, markevery=[1])[0])
        for view in (side, end):
            view.set_axis_off()

        curve.set(xlim=(0, 6000), ylim=(0, 7.5), xlabel="$N$ (rev/min)", ylabel="whirl $y/e$")
        curve.set(xticks=[0, 2000, 4000, 6000], yticks=[0, 1, 3, 5])
        self._curve = self.moving(curve.plot([], [], color=BLUE)[0])
        self._point = self.moving(curve.plot([], [], "o", color=INK)[0])
        self._words = self.moving(curve.text(150, 7.4, "", va="top"))

    def update(self, N: float, kb: float, zeta: float, turn: float) -> None:
        k = 1 / (1 / SHAFT + 1 / (2 * kb))
        critical = 30 / np.pi * np.sqrt(1000 * k / MASS)
        r = N / critical
        y: Any = magnification(r, zeta)
        lag = phase_lag(r, zeta)
        heavy = np.radians(turn)
        across, up = y * np.cos(heavy - lag), y * np.sin(heavy - lag)
        given = k / (2 * kb)  # the bearings' share of the whirl
        self._shaft.set_data(X, up * (given + (1 - given) * BOW))
        self._bearings.set_data([0, 1], [up * given] * 2)
        self._edge.set_xy(box(0.5, 0.08, up - RADIUS, up + RADIUS))
        self._heavy.set_data([0.5], [up + np.sin(heavy)])
        self._face.set_center((across, up))
        self._orbit.set_radius(y)
        self._bow.set_data([0, across], [0, up])
        self._arm.set_data([across, across + np.cos(heavy)], [up, up + np.sin(heavy)])
        self._curve.set_data(critical * RATIOS, magnification(RATIOS, zeta))
        self._point.set_data([N], [y])
        self._words.set_text(
            f"critical at {critical:.0f} rev/min\ny = {y:.2f} e, lag {lag * 180 / np.pi:.0f}°"
        )


EXPLORER = Whirling
