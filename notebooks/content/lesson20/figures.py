"""Springy bearings, the tilted disk, Holzer's search and the lagging bow, for lesson 20."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp
from matplotlib.patches import Arc, Circle

from shaftlib.workbook.drawing import (
    BLUE,
    DISK,
    GREEN,
    GREY,
    INK,
    RED,
    STEEL,
    Picture,
    arrow,
    body,
    box,
    centre_line,
    finished,
    outline,
    styled,
)


def springs() -> Picture:
    """The three parts of the deflection under a central force."""
    x = np.linspace(0, 1, 41)
    half = np.minimum(x, 1 - x)
    shapes = {
        "The shaft bends": 3 * half - 4 * half**3,
        "The bearings give": 0.6 + 0 * x,
        "The shaft shears": 1.4 * half,
    }
    with styled((8.4, 1.7)) as figure:
        for axes, (title, y) in zip(figure.subplots(1, 3), shapes.items(), strict=True):
            axes.plot([0, 1], [0, 0], color=GREY, linewidth=0.8, linestyle="--")
            axes.plot(x, -y, color=BLUE, linewidth=4)
            arrow(axes, (0.5, 0.8 - y[20]), (0.5, 0.06 - y[20]))
            for end in (0, 1):
                if y[0]:
                    coil = 0.04 * np.array([0, 1, -1, 1, -1, 1, -1, 0])
                    axes.plot(end + coil, np.linspace(-y[0], -1.2, 8), color=GREY, linewidth=1.2)
                    axes.plot([end - 0.07, end + 0.07], [-1.2, -1.2], color=GREY)
                else:
                    axes.plot(end, -0.15, "^", color=GREY, markersize=11)
            axes.set(xlim=(-0.15, 1.15), ylim=(-1.3, 0.3), title=title)
            axes.set_axis_off()
        return finished(
            figure,
            """Three ways in which a force at midspan moves the shaft: it bends to a curve, it sinks
            as a whole on two springs, and it shears into a shallow V.""",
        )


def overhung() -> Picture:
    """A disk on a bent cantilever, with the two parts of its angular momentum."""
    x = np.linspace(0, 4, 40)
    y = x**2 * (12 - x) / 128
    tilt = np.arctan(3 / 8)
    tip = np.array([4, 1])
    along, across = np.array([np.cos(tilt), np.sin(tilt)]), np.array([-np.sin(tilt), np.cos(tilt)])
    with styled((6.4, 2.5)) as figure:
        axes = figure.subplots()
        body(axes, box(-0.15, 0.3, -0.6, 0.6))
        centre_line(axes, 0, 6.6)
        axes.plot(x, y, color=BLUE, linewidth=4)
        corners = [tip + a * along + b * across for a, b in box(0, 0.14, -0.7, 0.7)]
        body(axes, np.array(corners)).set(facecolor=DISK, zorder=3)
        for head, colour, name in (
            (tip + 2 * along, RED, r"$I_p\Omega$"),
            (tip - 1.5 * across, GREEN, r"$I_d\,\omega\,\theta$"),
        ):
            arrow(axes, tuple(tip), tuple(head), colour)
            axes.text(head[0] + 0.08, head[1], name, va="center")
        axes.plot([4, 6.5], [1, 1], color=GREY, linewidth=0.6)
        axes.add_patch(Arc((4, 1), 2.4, 2.4, theta2=np.degrees(tilt), color=INK))
        axes.text(5.3, 1.13, r"$\theta$")
        arrow(axes, (6.3, 0), (6.3, 1), ends="<->")
        axes.text(6.2, 0.5, "$y$", ha="right", va="center")
        arrow(axes, (0, -0.8), (4, -0.8), GREY, "<->")
        axes.text(2, -0.7, "$L$", ha="center")
        axes.set(xlim=(-0.4, 6.7), ylim=(-0.95, 1.95), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """A disk at the tip of a bent cantilever has moved out by y and tilted by theta. One
            part of its angular momentum points along its own axis, and the other along a diameter,
            back towards the bearing axis.""",
        )


def whirls(spin: Any) -> Picture:
    """The Campbell diagram of a formula that gives the spin for each frequency of whirl."""
    w = np.linspace(-3.5, 5.4, 4000)
    s = sp.lambdify(list(spin.free_symbols), spin)(w)
    s[(s < -0.05) | (s > 3.2)] = np.nan
    with styled((7.4, 3.1)) as figure:
        axes = figure.subplots()
        axes.plot(s[w > 0], w[w > 0], color=BLUE, label="forward")
        axes.plot(s[w < 0], -w[w < 0], color=RED, linestyle="--", label="backward")
        axes.plot([0, 3], [0, 3], color=GREY, linewidth=1, label="once a turn")
        at = w[1:][(np.diff(np.sign(s - w)) > 0) & (w[1:] > 0)]
        axes.plot(at, at, "o", color=INK, label="critical speed")
        axes.set(xlim=(0, 3), ylim=(0, 5.4), xlabel="spin $s$", ylabel="whirl $|w|$")
        axes.legend(loc="upper left", ncols=2)
        return finished(
            figure,
            """Each of two frequencies at rest splits in two as the spin rises: a forward one that
            climbs, and a backward one that falls. Only the lower forward curve meets the
            once-a-turn line.""",
        )


def twisted() -> Picture:
    """Two disks that twist against each other, above the angle along the shaft."""
    with styled((6.4, 2.2)) as figure:
        axes = figure.subplots()
        body(axes, outline([0, 300], [10]))
        for x, radius, angle, k in ((0, 22, 30, 1), (300, 32, -15, 2)):
            body(axes, box(x, 14, -radius, radius)).set(facecolor=DISK, zorder=3)
            axes.text(x + (-22, 12)[k - 1], 0, f"$I_{k}$", va="center")
            arrow(axes, (x, -62), (x, angle - 62), BLUE)
            axes.text(x + (-22, 12)[k - 1], angle / 2 - 62, rf"$\theta_{k}$", va="center")
        axes.text(150, 12, "$k_t = GJ/L$", ha="center")
        axes.plot([0, 300], [-62, -62], color=GREY, linewidth=0.6)
        axes.plot([0, 300], [-32, -77], color=BLUE)
        axes.plot(200, -62, "o", color=INK)
        axes.text(200, -54, "node", ha="center")
        axes.set(xlim=(-30, 335), ylim=(-82, 36), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """A small disk and a large one at the ends of a shaft. They twist in opposite senses,
            the small one further, and a node nearer the large one stands still.""",
        )


def residual(left_over: Callable[[Any], Any]) -> Picture:
    """The torque that Holzer's march leaves over, against the trial frequency."""
    omega = np.linspace(1, 3600, 3600)
    torque = left_over(omega) / 1e3
    with styled((7.4, 2.9)) as figure:
        axes = figure.subplots()
        axes.axhline(0, color=INK, linewidth=0.6)
        axes.plot(omega, torque, color=BLUE)
        roots = omega[1:][np.diff(np.sign(torque)) != 0]
        axes.plot(roots, 0 * roots, "o", color=INK)
        axes.set_yscale("symlog", linthresh=10)
        ticks = [-1e4, -100, 0, 100, 1e4]
        axes.set_yticks(ticks, [f"{tick:.0f}".replace("-", "−") for tick in ticks])
        axes.set(xlim=(0, 3600), xlabel=r"trial $\omega$ (rad/s)", ylabel="left over (kN·m)")
        return finished(
            figure,
            """The torque left over at the far end, on a compressed scale, against the trial
            frequency. It passes through zero at each natural frequency.""",
        )


def lag() -> Picture:
    """The disk along its axis, with its heavy side ahead of the bow."""
    centre, heavy = np.array([2.2, 0]), np.array([2.2 + 0.55, 0.8])
    with styled((5.4, 2.3)) as figure:
        axes = figure.subplots()
        axes.add_patch(Circle((2.2, 0), 1.3, facecolor=STEEL, edgecolor=GREY, alpha=0.5))
        axes.plot([0, 3.4], [0, 0], color=GREY, linewidth=0.6)
        axes.plot([0, 2.2], [0, 0], "o-", color=BLUE, markevery=[1])
        axes.plot(*np.array([centre, heavy]).T, "o-", color=RED, markevery=[1])
        axes.plot(0, 0, "+", color=INK, markersize=14)
        axes.add_patch(Arc((2.2, 0), 0.9, 0.9, theta2=55, color=INK))
        arrow(axes, (2.2, -0.25), (1.2, -0.25))
        arrow(axes, (2.2, 0), (2.2, -1))
        arrow(axes, tuple(heavy), tuple(1.4 * heavy))
        axes.add_patch(Arc((0, 0), 0.8, 0.8, theta1=50, theta2=160, color=INK, linewidth=1.2))
        arrow(axes, (-0.34, 0.22), (-0.44, -0.08))
        for x, y, name in (
            (1.3, 0.15, "$y$"),
            (2.2, 0.45, "$e$"),
            (2.72, 0.15, r"$\phi$"),
            (1.35, -0.65, "$ky$"),
            (2.3, -0.8, r"$c\,\Omega\,y$"),
            (3.9, 1, "pull"),
            (-0.55, 0.45, r"$\Omega$"),
            (-0.5, -0.3, "bearing\naxis"),
        ):
            axes.text(x, y, name, va="top" if "\n" in name else "baseline")
        axes.set(xlim=(-1.1, 4.7), ylim=(-1.35, 1.35), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """The shaft's centre lies y from the bearing axis, and the centre of mass e from that,
            at the angle phi ahead of the bow. The spring pulls inwards, the drag acts against the
            motion, and the mass pulls straight away from the axis.""",
        )


FIGURES = {
    "springs": springs,
    "overhung": overhung,
    "whirls": whirls,
    "twisted": twisted,
    "residual": residual,
    "lag": lag,
}
