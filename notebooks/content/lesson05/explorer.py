"""Loads and strengths on the Haigh diagram, with the diameter that each criterion asks for."""

import numpy as np
from matplotlib.figure import Figure

from shaftlib import InputError
from shaftlib.formulas import combined, diameter_for, inverse_factor, polar_modulus
from shaftlib.workbook.drawing import CRITERIA, INK
from shaftlib.workbook.exploring import Explorer, Slider

N, KF, KFS = 2.0, 2.2, 1.8  # as in the worked example
NAMES = ("goodman", "gerber")


class Haigh(Explorer):
    alt = """Left: the Goodman line, the Gerber parabola and the load line on the Haigh diagram.
        Right: bars of the diameter that each criterion needs."""
    controls = (
        Slider("Ma", "M_a", "N·m", 0, 200, 5, 70),
        Slider("Mm", "M_m", "N·m", 0, 400, 5, 55),
        Slider("Ta", "T_a", "N·m", 0, 200, 5, 45),
        Slider("Tm", "T_m", "N·m", 0, 400, 5, 35),
        Slider("Se", "S_e", "MPa", 100, 300, 5, 210),
        Slider("Sut", "S_ut", "MPa", 600, 1000, 10, 700),
    )

    def build(self, figure: Figure) -> None:
        diagram, bars = figure.subplots(1, 2, width_ratios=(2.3, 1))
        diagram.set(xlim=(-15, 1020), ylim=(-8, 350))
        diagram.set(
            xlabel=r"mean stress $\sigma_m$ (MPa)", ylabel=r"alternating stress $\sigma_a$ (MPa)"
        )
        diagram.set_title("Haigh diagram")
        bars.set(ylim=(0, 60), ylabel="diameter $d$ (mm)")
        bars.set_title(f"For $n$ = {N:g}, $K_f$ = {KF}, $K_{{fs}}$ = {KFS}")
        bars.grid(False, axis="x")
        self._load_line = self.moving(diagram.plot([], [], color=INK, lw=1, label="load line")[0])
        self._loci, self._points, self._bars, self._sizes = {}, {}, {}, {}
        for i, name in enumerate(NAMES):
            look, title = CRITERIA[name], name.title()
            self._loci[name] = self.moving(diagram.plot([], [], label=title, **look)[0])
            self._points[name] = self.moving(diagram.plot([], [], "os"[i], c=look["color"])[0])
            self._bars[name] = self.moving(bars.bar(title, 0, 0.6, color=look["color"])[0])
            self._sizes[name] = self.moving(bars.text(i, 0, "", ha="center", va="bottom"))
        diagram.plot([], [], "o", color=INK, label="working stress at $d$")
        diagram.legend(loc="upper right")
        self._gap = self.moving(bars.text(0.5, 57, "", ha="center", va="center"))

    def update(self, Ma: float, Mm: float, Ta: float, Tm: float, Se: float, Sut: float) -> None:
        if not (Ma or Mm or Ta or Tm):
            raise InputError("With no load, any diameter will do. Raise one of the four loads.")
        A, B = combined(KF, Ma, KFS, Ta), combined(KF, Mm, KFS, Tm)
        x, d = np.linspace(0, 1, 60), {}
        for name, power in zip(NAMES, (1, 2), strict=True):
            G = inverse_factor(name, A, B, Se * 1e6, Sut * 1e6, Sut * 1e6)
            d[name] = 1e3 * float(diameter_for(N, G))
            point = np.array([B, A]) / polar_modulus(d[name] / 1e3) / 1e6
            self._loci[name].set_data(Sut * x, Se * (1 - x**power))
            self._points[name].set_data(point[:1], point[1:])
            self._bars[name].set_height(d[name])
            self._sizes[name].set(y=d[name] + 0.5, text=f"{d[name]:.2f} mm")
        self._load_line.set_data([0, N * point[0]], [0, N * point[1]])  # out to the parabola
        self._gap.set_text(f"Goodman +{abs(100 * (d['goodman'] / d['gerber'] - 1)):.1f} %")


EXPLORER = Haigh
