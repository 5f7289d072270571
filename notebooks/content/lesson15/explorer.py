"""A helical gear between two bearings: the jump in the moment, and what each effect costs."""

import math
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from shaftlib.formulas import axial_arm, combined, polar_modulus
from shaftlib.workbook.drawing import BLUE, GREY, INK, PLANES, RED
from shaftlib.workbook.exploring import Explorer, Menu, Slider

T, SPAN, D, SE, SUT = 200.0, 0.2, 0.03, 200e6, 600e6  # in SI base units
PHI = math.radians(20)
BARS = {"neither": GREY, "axial stress": BLUE, "couple": RED, "both": INK}


def _safety(M: float, F: float) -> Any:
    """Return Goodman's n for a plain section with reversed M, and steady F and T."""
    return polar_modulus(D) / (2 * M / SE + combined(1, F * axial_arm(D), 1, T) / SUT)


class Couple(Explorer):
    alt = """Left: the bending moment along a shaft with a helical gear between its bearings, which
        jumps at the gear. Right: the safety factor there, counting the thrust's axial stress, its
        couple, both or neither."""
    size = (8.6, 3.5)
    controls = (
        Slider("psi", "ψ", "deg", 0, 40, 1, 30),
        Slider("dp", "d_p", "mm", 80, 240, 10, 120),
        Slider("a", "a", "mm", 40, 160, 10, 50),
        Menu("hand", "hand", ("right", "left"), "left"),
    )

    def build(self, figure: Figure) -> None:
        chart, bars = figure.subplots(1, 2, width_ratios=(1.45, 1))
        chart.set(xlim=(0, 200), ylim=(-130, 420), xlabel="$x$ (mm)", ylabel="moment (N·m)")
        chart.axhline(0, color=GREY, linewidth=0.8)
        self._plane = self.moving(chart.plot([], [], **PLANES["xy"] | {"label": "$M_{xy}$"})[0])
        self._whole = self.moving(chart.plot([], [], color=INK, label="$M$")[0])
        self._plain = self.moving(chart.plot([], [], ":", color=GREY, label="$M$, no couple")[0])
        chart.legend(loc="upper center", ncols=3)
        bars.set(xlim=(0, 6.5), ylim=(3.6, -0.6), xlabel="safety factor $n$", title="Counting:")
        bars.set_yticks(range(len(BARS)), list(BARS))
        bars.grid(visible=False, axis="y")
        self._bars = [
            self.moving(bars.plot([], [], color=colour, linewidth=16, solid_capstyle="butt")[0])
            for colour in BARS.values()
        ]
        self._figures = [self.moving(bars.text(5.1, row, "", va="center")) for row in range(4)]

    def update(self, psi: float, dp: float, a: float, hand: str) -> None:
        radius, left, right = dp / 2e3, a / 1e3, SPAN - a / 1e3
        # The book can follow a slider through sin and cos, but not through tan.
        sin, cos = math.sin(math.radians(psi)), math.cos(math.radians(psi))
        radial, axial = math.tan(PHI) / cos, sin / cos
        Wt = T / radius
        Fx = (-1 if hand == "right" else 1) * Wt * axial
        Mxz = Wt * left * right / SPAN
        Mxy = radial * Mxz
        sides = Mxy - Fx * radius * left / SPAN, Mxy + Fx * radius * right / SPAN
        wholes, plain = [np.hypot(M, Mxz) for M in sides], np.hypot(Mxy, Mxz)
        x = [0, a, a, 1e3 * SPAN]
        self._plane.set_data(x, [0, *sides, 0])
        self._whole.set_data(x, [0, *wholes, 0])
        self._plain.set_data(x, [0, plain, plain, 0])
        # The seat under the gear is given the larger moment, with all the torque and thrust.
        factors = [_safety(M, F) for M in (plain, max(wholes)) for F in (0, Fx)]
        for row, n in enumerate(factors):
            self._bars[row].set_data([0, n], [row, row])
            self._figures[row].set_text(f"{n:.2f}")


EXPLORER = Couple
