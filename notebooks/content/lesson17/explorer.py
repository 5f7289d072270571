"""Two blocks of stress, one after the other, by Miner's rule and by Manson's."""

import math

from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import NullLocator

from shaftlib.workbook.drawing import BLUE, GREY, INK, ORANGE, RED, STEEL
from shaftlib.workbook.exploring import Explorer, Slider

TOP, SE = 531.0, 200.0  # the new part's strengths at a thousand and a million cycles, in MPa
SLOPE = math.log10(SE / TOP) / 3
RULES = (("Miner", BLUE, "--"), ("Manson", RED, "-."))


class TwoBlocks(Explorer):
    alt = """Left: the S-N line of a new part, and the lines that Miner's and Manson's rules leave
        after a first block, with a dot on each at the second stress. Right: for each rule, a bar
        of the two blocks' shares of life, and their sum at failure."""
    # Manson's line plunges as the life left nears a thousand cycles, so the ends stay well short.
    controls = (
        Slider("first", "σ_1", "MPa", 210, 360, 5, 320),
        Slider("second", "σ_2", "MPa", 210, 360, 5, 270),
        Slider("used", "n_1/N_1", "", 0.05, 0.6, 0.05, 0.5),
    )

    def build(self, figure: Figure) -> None:
        chart, bars = figure.subplots(1, 2, width_ratios=(1.4, 1))
        chart.set(xscale="log", yscale="log", xlim=(1e3, 2e6), ylim=(115, 560))
        chart.set(xlabel="cycles left", ylabel="reversed stress (MPa)")
        chart.set_yticks([150, 200, 300, 400, 500], ["150", "200", "300", "400", "500"])
        chart.yaxis.set_minor_locator(NullLocator())
        chart.plot([1e3, 1e6, 2e6], [TOP, SE, SE], color=GREY, label="new")
        self._block = self.moving(
            chart.plot([], [], color=ORANGE, linewidth=5, label="first block")[0]
        )
        self._lines, self._dots, self._words = [], [], []
        self._firsts: list[Rectangle] = []
        self._seconds: list[Rectangle] = []
        for row, (rule, colour, dashes) in zip((1.2, 0), RULES, strict=True):
            self._lines.append(self.moving(chart.plot([], [], dashes, color=colour, label=rule)[0]))
            self._dots.append(self.moving(chart.plot([], [], "o", color=colour)[0]))
            for shares, fill in ((self._firsts, ORANGE), (self._seconds, colour)):
                bar = Rectangle((0, row), 0, 0.35, facecolor=fill, edgecolor=STEEL)
                shares.append(self.moving(bars.add_patch(bar)))
            self._words.append(self.moving(bars.text(0.03, row + 0.45, "", color=colour)))
            bars.plot([1, 1], [row - 0.12, row + 0.4], ":", color=INK)
        chart.legend(loc="upper right")
        bars.set(xlim=(0, 1.5), ylim=(-0.2, 2.3), yticks=[], xticks=[0, 0.5, 1, 1.5])
        bars.set_xlabel("$n_1/N_1 + n_2/N_2$ at failure")
        bars.grid(False)

    def update(self, first: float, second: float, used: float) -> None:
        N1, N2 = (1e3 * (stress / TOP) ** (1 / SLOPE) for stress in (first, second))
        left = (1 - used) * N1
        self._block.set_data([left, N1], [first, first])
        # Both damaged lines pass through what is left at the first stress: only the slopes differ.
        for k, slope in enumerate((SLOPE, math.log10(first / TOP) / math.log10(left / 1e3))):
            top, limit = (first * (N / left) ** slope for N in (1e3, 1e6))
            n2 = left * (second / first) ** (1 / slope)
            self._lines[k].set_data([1e3, 1e6, 2e6], [top, limit, limit])
            self._dots[k].set_data([n2], [second])
            self._firsts[k].set_width(used)
            self._seconds[k].set_x(used)
            self._seconds[k].set_width(n2 / N2)
            self._words[k].set_text(
                f"{RULES[k][0]}: sum {used + n2 / N2:.2f}\n{n2 / 1e3:.1f} thousand cycles more"
            )


EXPLORER = TwoBlocks
