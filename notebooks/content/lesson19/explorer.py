"""DIN 743's locus, and the two ways in which an overload may reach it."""

from matplotlib.figure import Figure

from shaftlib.formulas import din_amplitude
from shaftlib.workbook.drawing import BLUE, INK, ORANGE
from shaftlib.workbook.exploring import Explorer, Slider

SUT, FK = 610.0, 538.0  # of the lesson's shoulder, in MPa
CASES = ((1, ORANGE, "--"), (2, BLUE, "-."))


class TwoCases(Explorer):
    alt = """DIN 743's locus on a Haigh diagram: a shallow fatigue line that meets a steep yield
        line. From the working point, the load line of case 1 runs straight up to it, and that of
        case 2 runs away from the origin. Each case's safety factor is written above."""
    controls = (
        Slider("amplitude", "σ_a", "MPa", 10, 200, 5, 80),
        Slider("mean", "σ_mv", "MPa", 0, 520, 10, 110),
        Slider("K", "K", "", 1.5, 4, 0.1, 2.5),
    )

    def build(self, figure: Figure) -> None:
        axes = figure.subplots()
        axes.set(xlim=(-8, 560), ylim=(0, 270))
        axes.set(xlabel="mean stress (MPa)", ylabel="amplitude (MPa)")
        self._locus = self.moving(axes.plot([], [], color=INK)[0])
        self._paths, self._words = [], []
        for case, colour, dashes in CASES:
            path = axes.plot([], [], dashes, color=colour, marker="s", markevery=[1])[0]
            self._paths.append(self.moving(path))
            words = axes.text(0.98, 1.02 - 0.11 * case, "", color=colour, ha="right")
            words.set_transform(axes.transAxes)
            self._words.append(self.moving(words))
        self._point = self.moving(axes.plot([], [], "o", color=INK)[0])

    def update(self, amplitude: float, mean: float, K: float) -> None:
        WK = 0.5 * SUT / K
        psi = WK / (2 * SUT - WK)
        corner = (FK - WK) / (1 - psi)
        self._locus.set_data([0, corner, FK], [WK, FK - corner, 0])
        self._point.set_data([mean], [amplitude])
        S1, S2 = (din_amplitude(WK, FK, psi, mean, amplitude, case) / amplitude for case in (1, 2))
        self._paths[0].set_data([mean, mean], [0, S1 * amplitude])
        self._paths[1].set_data([0, S2 * mean], [0, S2 * amplitude])
        self._words[0].set_text(f"case 1, mean fixed: S = {S1:.2f}")
        self._words[1].set_text(f"case 2, mean grows: S = {S2:.2f}")


EXPLORER = TwoCases
