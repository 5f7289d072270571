"""The rating that each ball bearing of a series has, beside the rating that it needs."""

from matplotlib.figure import Figure

from shaftlib import catalogue_bearing
from shaftlib.formulas import life_factor, thrust_factors
from shaftlib.workbook.drawing import BLUE, INK, RED
from shaftlib.workbook.exploring import Explorer, Menu, Slider, branching

SPEED, X = 500, 0.56  # rev/min, and the share of the radial load that counts beside a thrust
CODES = range(4, 17)  # a model's last two digits, which are a fifth of its bore
BORES = [5 * code for code in CODES]
SERIES = {
    name: [catalogue_bearing(f"{prefix}{code:02}") for code in CODES]
    for name, prefix in (("02, light", 62), ("03, medium", 63))
}
RATINGS = {
    name: [(row.model, row.C10.m_as("kN"), row.C0.m_as("kN")) for row in rows]
    for name, rows in SERIES.items()
}


class BearingChoice(Explorer):
    alt = """The rating that each ball bearing of a series has, and the rating that it needs for
        the loads and life, against its bore. A ring marks the first that has enough."""
    size = (8.0, 3.7)
    controls = (
        Slider("Fr", "F_r", "kN", 1, 5, 0.25, 3),
        Slider("Fa", "F_a", "kN", 0, 3, 0.25, 0, ahead=[k / 4 for k in range(13)]),
        Slider("t", "t", "h", 5000, 20000, 1000, 10000),
        Slider("R", "R", "%", 90, 99, 1, 90),
        Menu("series", "series", tuple(SERIES), "02, light"),
    )

    def build(self, figure: Figure) -> None:
        axes = figure.subplots()
        axes.set(xlim=(17, 83), ylim=(0, 155), xlabel="bore (mm)", ylabel="rating $C_{10}$ (kN)")
        axes.set_title(f"Deep-groove ball bearings at {SPEED} rev/min")
        self._has = self.moving(axes.plot([], [], "o-", color=BLUE, label="has")[0])
        self._needs = self.moving(axes.plot([], [], "--", color=RED, label="needs")[0])
        self._ring = self.moving(axes.plot([], [], "o", color=INK, mfc="none", ms=14)[0])
        axes.legend(loc="upper right", ncols=2)
        self._answer = self.moving(axes.text(18.5, 151, "", va="top"))

    @branching
    def first_to_serve(self, series: str, needs: list[float]) -> tuple[float, float, str]:
        """Return its bore and rating, and the words for it. With none, a place off the axes."""
        for bore, (model, C10, _), needed in zip(BORES, RATINGS[series], needs, strict=True):
            if needed <= C10:
                has, wants = (self.written(C, "kN", 1) for C in (C10, needed))
                return bore, C10, f"The {model} has {has},\nand needs {wants}."
        return 0, 0, "None of these has enough."

    def update(self, Fr: float, Fa: float, t: float, R: float, series: str) -> None:
        over_load = (60 * SPEED * t / 1e6 / branching(life_factor)(R / 100)) ** (1 / 3)
        weights = [float(thrust_factors(Fa / C0)[1]) for _, _, C0 in RATINGS[series]]
        # The book can follow Python's max on a slider's value, but not numpy's.
        needs = [max(Fr, X * Fr + Y * Fa) * over_load for Y in weights]
        self._has.set_data(BORES, [C10 for _, C10, _ in RATINGS[series]])
        self._needs.set_data(BORES, needs)
        bore, C10, words = self.first_to_serve(series, needs)
        self._ring.set_data([bore], [C10])
        self._answer.set_text(words)


EXPLORER = BearingChoice
