"""The drawings of lesson 17."""

import math

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Rectangle
from matplotlib.ticker import NullLocator

import shaftlib as sl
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

REVERSALS = (-2, 1, -3, 5, -1, 3, -4, 4, -2)  # the example of ASTM E1049
_ROCK = ((-1, 0), (-1.2, 0.8), (-0.4, 1.6), (0.7, 1.4), (1.2, 0.6), (0.9, 0))
_LEADER = {"arrowstyle": "-", "color": GREY}


def _machine(axes: Axes) -> None:
    def part(x: float, y: float, width: float, height: float, name: str) -> None:
        axes.add_patch(Rectangle((x, y), width, height, facecolor=PALE, edgecolor=INK, zorder=3))
        axes.text(x + width / 2, y + height / 2, name, ha="center", va="center")

    for x in (8, 88):
        axes.add_patch(Circle((x, 26), 6, facecolor=STEEL, edgecolor=INK))
    for y in (20, 32):
        axes.plot([8, 88], [y, y], color=INK)
    for x, size in ((14, 2.5), (23, 3.5), (32, 2), (42, 6.8), (68, 3), (79, 2.2)):
        corners = [(x + size * dx, 32.4 + size * dy) for dx, dy in _ROCK]
        axes.add_patch(Polygon(corners, facecolor=RED if size > 5 else ORANGE, edgecolor=INK))
    axes.add_patch(Rectangle((48, 40), 3, 14, facecolor=GREY, edgecolor=INK))
    axes.text(44, 48, "a rock wedges", color=RED, ha="right")
    arrow(axes, (64, 43), (82, 43))
    axes.plot([56, 88, 88], [6, 6, 26], color=GREY, linewidth=4)
    part(38, 0, 24, 12, "motor")
    part(70, -1, 29, 14, "reducer")
    axes.set(xlim=(0, 100), ylim=(-3, 56), aspect="equal")
    axes.set_axis_off()


def conveyor() -> Picture:
    """The machine, and the kind of torque that it asks of its reducer."""
    with styled((8.4, 2.9)) as figure:
        left, right = figure.subplots(1, 2, width_ratios=(1.1, 1))
        _machine(left)
        time = [0, 1, 1.3, 3.6, 3.9, 5, 5.15, 5.6, 5.75, 7.4, 7.8, 10]
        torque = [0.3, 0.3, 0.7, 0.7, 1, 1, 3.8, 3.8, 1, 1, 0.3, 0.3]
        right.plot(time, torque, color=BLUE)
        for x, y, name in ((2.4, 0.9, "part load"), (6.7, 1.2, "full"), (9, 0.5, "light")):
            right.text(x, y, name, ha="center")
        right.text(5.9, 3.5, "jam", color=RED)
        right.set(xlim=(0, 10), ylim=(0, 4.2), xticks=[], yticks=[], xlabel="time", ylabel="torque")
        return finished(
            figure,
            """A motor drives a belt conveyor through a reducer, and a large rock wedges under a
            gate. The torque moves between light, part and full load, and is nearly four times the
            full load for as long as the jam lasts.""",
        )


def damaged_lines() -> Picture:
    """The S-N line before and after 3000 cycles at 60 kpsi, by both rules."""
    steel = sl.Material(Sut="80 kpsi", Sy="70 kpsi")
    miner, manson = (
        sl.cumulative_damage([("60 kpsi", 3000)], steel, "40 kpsi", 0.9, rule)
        for rule in ("miner", "manson")
    )
    left = miner.remaining("60 kpsi")
    with styled((8.4, 3.7)) as figure:
        axes = figure.subplots()
        axes.set(xscale="log", yscale="log", xlim=(1e3, 3e6), ylim=(32, 76))
        axes.set(xlabel="cycles left", ylabel="reversed stress (kpsi)")
        axes.set_yticks([35, 40, 50, 60, 72], ["35", "40", "50", "60", "72"])
        axes.yaxis.set_minor_locator(NullLocator())
        lines = [("new", 72, 40.0, GREY, "-")]
        parallel, turned = (worn.Se.m_as("kpsi") for worn in (miner, manson))
        lines += [("Miner: parallel", 72 * parallel / 40, parallel, BLUE, "--")]
        lines += [("Manson: turned", 72, turned, RED, "-.")]
        for name, top, limit, colour, dashes in lines:
            axes.plot([1e3, 1e6, 3e6], [top, limit, limit], dashes, color=colour, label=name)
            above = 1.012 if name == "new" else 0.95
            axes.text(1.7e6, limit * above, f"{limit:.1f}", color=colour, ha="center")
        axes.plot([left, left + 3000], [60, 60], "o-", color=INK)
        axes.annotate("$N_1$", (left + 3000, 60), (1.3e4, 65), arrowprops=_LEADER)
        axes.annotate("$N_1 - n_1$", (left, 60), (1.6e3, 51), arrowprops=_LEADER)
        axes.legend(loc="lower left")
        return finished(
            figure,
            f"""On logarithmic axes, the new S-N line falls from 72 to 40 kpsi. Both damaged lines
            pass through the life that is left at 60 kpsi. Miner's is parallel to the new line and
            ends at {parallel:.1f} kpsi. Manson's starts at 72 kpsi and ends at {turned:.1f}.""",
        )


def _history(axes: Axes, colour: str) -> None:
    axes.plot(REVERSALS, "o-", color=colour)
    for k, (letter, load) in enumerate(zip("ABCDEFGHI", REVERSALS, strict=True)):
        y = load + math.copysign(0.75, load)
        axes.text(k, y, f"{letter} {load}".replace("-", "−"), ha="center", va="center")
    axes.set(xlim=(-0.6, 8.6), ylim=(-5.5, 6.5), xticks=[], yticks=range(-5, 7))
    axes.set_yticklabels([f"{y}".replace("-", "−") * (y % 2 == 0) for y in range(-5, 7)])
    axes.set(xlabel="time", ylabel="load")


def reversals() -> Picture:
    """The standard's example, lettered for counting by hand."""
    with styled((8.4, 3.3)) as figure:
        _history(figure.subplots(), BLUE)
        return finished(
            figure,
            """A load zigzags through nine reversals, lettered A to I: −2, 1, −3, 5, −1, 3, −4, 4
            and −2.""",
        )


def counted() -> Picture:
    """The same history, with its one whole cycle lifted out of the largest swing."""
    with styled((8.4, 3.3)) as figure:
        axes = figure.subplots()
        _history(axes, GREY)
        back = 5 + 4 / 7  # where the fall from F passes the level of E
        axes.fill([4, 5, back], [-1, 3, -1], color=ORANGE, label="whole cycle E–F, range 4")
        axes.plot(
            [3, 4, back, 6], [5, -1, -1, -4], color=BLUE, linewidth=3.5, label="half D–G, range 9"
        )
        figure.legend(loc="outside upper center", ncols=2)
        return finished(
            figure,
            """The fall from D at 5 to G at −4 is half a cycle of range 9. It is interrupted at E
            by a rise to F and back, which is shaded as one whole cycle of range 4.""",
        )


def log(history: sl.History) -> Picture:
    """A history's torque against time."""
    time, torque = history.time.m_as("s"), history.torque.m_as("N*m")
    with styled((8.4, 3.2)) as figure:
        axes = figure.subplots()
        axes.plot(time, torque, color=BLUE)
        axes.set(xlabel="time (s)", ylabel="torque (N·m)", xlim=(time[0], time[-1]))
        axes.set_ylim(bottom=min(0, 1.1 * torque.min()))
        return finished(
            figure,
            f"""The logged torque over {time[-1] - time[0]:.0f} s. Its mean is {torque.mean():.0f}
            N·m, and it peaks at {torque.max():.0f} N·m after {time[torque.argmax()]:.0f} s.""",
        )


FIGURES = {
    "conveyor": conveyor,
    "lines": damaged_lines,
    "reversals": reversals,
    "counted": counted,
    "log": log,
}
